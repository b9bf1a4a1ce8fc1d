"""The pairs of a code and a channel that one call simulates, with the random stream and the progress of each."""

import uuid
import zlib
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from .._channels.discrete import AnyChannel
from .checkpoints.fingerprints import OpaqueError, fingerprint, is_users
from .checkpoints.naming import description, digest
from .codec import Codec
from .frames import Counts


class Case(NamedTuple):
    label: str
    codec: Codec
    channel: AnyChannel
    channel_text: str
    repeat: int  # how many earlier cases have this decoder and this channel

    def stream(self, batch: int) -> tuple[int, ...]:
        """The key of a batch's random stream.

        It does not depend on other decoders or channels, so adding one changes no count, and two decoders of a code
        meet the same noise. A case that is given again is a replicate, with a stream of its own.
        """
        key = zlib.crc32(self.channel_text.encode()), batch
        return (*key, self.repeat) if self.repeat else key

    def stream_name(self, entropy: int) -> str:
        """The name of the random stream in results. Its letters keep a spreadsheet from rounding the number."""
        return f"seed-{entropy}-repeat-{self.repeat}" if self.repeat else f"seed-{entropy}"


class Done(NamedTuple):
    """How far one case is. A batch that `max_frames` or a timeout cut short is apart, so that a later run redoes it."""

    batches: int
    whole: Counts
    cut: Counts

    @classmethod
    def in_state(cls, state: dict[str, Any], index: int) -> "Done":
        batches, whole, cut = state.get(str(index), (0, (), ()))
        return cls(batches, Counts.from_stored(whole), Counts.from_stored(cut))

    @property
    def counts(self) -> Counts:
        return self.whole.plus(self.cut)


def identity_of(codecs: dict[str, Codec], channels: list[AnyChannel]) -> dict[str, Any]:
    """What a checkpoint knows the codes and the channels by."""
    return {
        "labels": list(codecs),
        "code": {label: codec.identity for label, codec in codecs.items()},
        "channels": [description(channel) for channel in channels],
    }


class Slot(NamedTuple):
    """A case, as far as an identity tells it."""

    label: str
    place: int  # of its channel in the list
    repeat: int


def slots_of(identity: dict[str, Any]) -> Iterator[Slot]:
    """The slots of a simulation, in the order of its cases."""
    seen: Counter[tuple[str, str]] = Counter()
    for label in identity["labels"]:
        for place, text in enumerate(identity["channels"]):
            kind = identity["code"][label], text
            yield Slot(label, place, seen[kind])
            seen[kind] += 1


def cases_of(codecs: dict[str, Codec], channels: list[AnyChannel], identity: dict[str, Any]) -> list[Case]:
    return [
        Case(label, codecs[label], channels[place], identity["channels"][place], repeat)
        for label, place, repeat in slots_of(identity)
    ]


def setups_of(cases: list[Case]) -> list[str]:
    """For each case, a hash of what its label, its channel's text and its decoder's name leave open."""
    fingerprints: dict[int, str] = {}

    def fingerprint_of(value: Any) -> str:
        if id(value) not in fingerprints:
            try:
                fingerprints[id(value)] = fingerprint(value) if is_users(value) else digest(value)
            except OpaqueError:
                fingerprints[id(value)] = uuid.uuid4().hex  # nothing can be shown to be the same
        return fingerprints[id(value)]

    setups = []
    for case in cases:
        users = [value for value in (case.codec.decoder, case.channel) if is_users(value)]
        setups.append(f"setup-{digest(*map(fingerprint_of, [case.codec.code, *users]))}")
    return setups
