"""Whether the counts in a checkpoint belong to the call at hand.

Beside the counts, the state of a simulation has these keys:

- "contents": the fingerprint of each object of the user's. Another object is another experiment, and is refused.
- "decoders": the decoder that ran for each label. If it has changed, the counts cannot be added to.
- "no soft values": the labels and the user's channels for which a soft decoder got hard decisions.
- "set aside": such counts, which are kept for the record while their points start again.
"""

from typing import Any

from ..._channels.discrete import AnyChannel
from ..._support.alerts import warn
from ..._support.running.experiment import Experiment
from ..cases import Case, Done
from ..codec import Codec
from ..frames import Counts
from . import format_1
from .fingerprints import OpaqueError, fingerprint, given_name, is_users
from .naming import description

_HOW_TO_NAME = (
    "To vouch for it by a name, set its attribute checkpoint_name, as in channel.checkpoint_name = 'noisy 0.01', "
    "and change that name whenever you change the object."
)


def channel_role(place: int) -> str:
    return f"channel {place + 1}"


def users_objects(codecs: dict[str, Codec], channels: list[AnyChannel]) -> dict[str, Any]:
    """The objects that neither their definition nor a given name stands for, by their role."""
    roles: dict[str, Any] = {channel_role(place): channel for place, channel in enumerate(channels)}
    for label, codec in codecs.items():
        roles[f"the decoder of {label!r}"] = codec.decoder
        if codec.code is not codec.decoder and not given_name(codec.decoder):
            roles[f"the code of {label!r}"] = codec.code
    return {role: value for role, value in roles.items() if is_users(value)}


def check_fingerprints(experiment: Experiment, objects: dict[str, Any]) -> None:
    """Refuse a checkpoint that was made with other objects."""
    fingerprints = {}
    for role, value in objects.items():
        try:
            fingerprints[role] = fingerprint(value)
        except OpaqueError as error:
            raise TypeError(
                f"A checkpoint cannot tell {role}, {description(value)}, from another, since it holds a {error}. "
                f"{_HOW_TO_NAME}"
            ) from None
    for role, stored in experiment.state.get("contents", {}).items():
        if fingerprints.get(role) != stored:
            advice = f" If it holds a counter or a cache, that counts too. {_HOW_TO_NAME}"
            raise experiment.refusal(f"{role} has other values or other code than it had there", advice)
    experiment.state["contents"] = fingerprints


def stale_points(experiment: Experiment, cases: list[Case]) -> dict[int, str]:
    """The cases whose stored counts may come from another decoder or another object, each with the reason."""
    state = experiment.state
    judge_of_format_1 = format_1.Judge()
    reasons = {}
    for index, case in enumerate(cases):
        if str(index) not in state:
            continue
        if experiment.stored_format == 1:
            if reason := judge_of_format_1.reason_to_redo(case):
                reasons[index] = reason
        elif (ran := state["decoders"][case.label]) != case.codec.decoder_summary:
            reasons[index] = f"it ran with {ran}, and now it is {case.codec.decoder_summary}"
    return reasons


def set_aside_stale_counts(experiment: Experiment, cases: list[Case], reasons: dict[int, str]) -> None:
    """Let each of the `stale_points` start again."""
    state = experiment.state
    lines = []
    for index, reason in reasons.items():
        case, counts = cases[index], Done.in_state(state, index).counts
        del state[str(index)]
        record = {"label": case.label, "channel": case.channel_text, "reason": reason, **counts._asdict()}
        state.setdefault("set aside", []).append(record)
        errors = counts.frame_errors
        lines.append(f"{case.label} on {case.channel_text}, {errors:,} errors in {counts.frames:,} frames: {reason}")
    state["decoders"] = {case.label: case.codec.decoder_summary for case in cases}
    if lines:
        warn(
            "Some points of the checkpoint cannot go on exactly, and start again. Their counts stay in the file, "
            f"under 'set aside'. {'; '.join(lines)}."
        )


def keep_cut_batches(experiment: Experiment, cases: list[Case]) -> None:
    """A batch that `max_frames` cut short is done again in full, which repeats its frames.

    But an earlier format may have drawn its noise in another way, or had larger batches. Such frames would not come
    back, so their batch is closed as it is, and the next has a random stream of its own.
    """
    for index, case in enumerate(cases):
        done = Done.in_state(experiment.state, index)
        if not done.cut.frames:
            continue
        had_other_noise = experiment.stored_format < case.codec.first_format_with_its_noise(case.channel)
        if had_other_noise or done.cut.frames > case.codec.largest_batch(case.channel):
            experiment.state[str(index)] = Done(done.batches + 1, done.counts, Counts())
