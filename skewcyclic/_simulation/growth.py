"""A checkpoint that goes on with more codes or channels than it had."""

from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from .._support.experiment import Experiment
from .channels import AnyChannel
from .link import Link
from .naming import description
from .resuming import channel_role


class _Channel(NamedTuple):
    text: str
    occurrence: int  # how many earlier channels have this text


def identity_of(links: dict[str, Link], channels: list[AnyChannel]) -> dict[str, Any]:
    return {
        "labels": list(links),
        "code": {label: link.identity for label, link in links.items()},
        "channels": [description(channel) for channel in channels],
    }


def is_part(stored: dict[str, Any], identity: dict[str, Any]) -> bool:
    """Whether each stored code and channel is still there, in any order."""
    has_codes = stored["code"].items() <= identity["code"].items()
    return has_codes and Counter(stored["channels"]) <= Counter(identity["channels"])


def _channels(identity: dict[str, Any]) -> list[_Channel]:
    texts = identity["channels"]
    return [_Channel(text, texts[:place].count(text)) for place, text in enumerate(texts)]


def _cases(identity: dict[str, Any]) -> Iterator[tuple[tuple[str, _Channel], int]]:
    """In the order of `cases_of`, each with its `repeat`."""
    seen: Counter[tuple[str, str]] = Counter()
    channels = _channels(identity)
    for label in identity["labels"]:
        for channel in channels:
            kind = identity["code"][label], channel.text
            yield (label, channel), seen[kind]
            seen[kind] += 1


def move_counts(experiment: Experiment, identity: dict[str, Any]) -> None:
    """The state knows cases and channels by their places. Give each the place that it has now."""
    stored, state = experiment.stored_identity, experiment.state
    now = {case: (index, repeat) for index, (case, repeat) in enumerate(_cases(identity))}
    moved = {}
    for index, (case, repeat) in enumerate(_cases(stored)):
        new_index, new_repeat = now[case]
        if new_repeat != repeat:
            label, channel = case
            raise experiment.refusal(
                f"{label!r} on {channel.text} has a replicate in front of it here, which takes its noise",
                " Or put the new replicate last.",
            )
        if str(index) in state:
            moved[str(new_index)] = state.pop(str(index))
    state.update(moved)

    channels = _channels(identity)
    new_roles = {
        channel_role(place): channel_role(channels.index(channel)) for place, channel in enumerate(_channels(stored))
    }
    state["contents"] = {new_roles.get(role, role): content for role, content in state.get("contents", {}).items()}
