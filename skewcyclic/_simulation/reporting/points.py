"""What a simulation counted for one code and one channel."""

from __future__ import annotations

import dataclasses
import math
from dataclasses import dataclass
from typing import Any, Self

from ..._support import checks
from ..._support.naming import public
from ..._support.pickling import Defined
from .intervals import clopper_pearson

# The last fields, by the format that they came with.
ADDED = {
    2: ("decoder", "decoder_note", "bit_errors", "message_bits", "parameter_name", "seeds", "setup"),
    3: ("ml_errors", "length", "message_digits"),
    4: ("exact_fer",),
}
AFTER_FORMAT_1 = (*ADDED[2], *ADDED[3], *ADDED[4])


@public
@dataclass(frozen=True)
class Point(Defined):
    """The counts for one code and one channel. `==` compares the attributes up to `symbol_errors`.

    Attributes:
        label: The name of the code.
        channel: The channel. Read from a file, a user's own channel is its description.
        parameter: The channel's value on the x axis, if it has one.
        q: The number of channel symbols.
        k: The number of symbols in a message.
        frames: The words that were sent.
        failures: Those for which the decoder reported failure.
        miscorrections: Those for which it silently gave a wrong message.
        symbol_errors: The wrong message symbols, also those in failed frames.
        decoder: The decoder that ran, and what it guarantees. It is empty in results of format 1.
        decoder_note: Says if its radius may be below t, or if it got no soft values. Tables and legends show it.
        bit_errors: The wrong message bits. None unless q is a power of 2, and in results of format 1.
        message_bits: The number of bits in a message, in the same cases.
        parameter_name: What the x axis calls `parameter`, if the channel says.
        seeds: The random streams that the frames came from, such as "seed-1". It is empty in results of format 1.
        setup: A hash of the code and of the user's own objects. Only the counts of one setup add up.
        ml_errors: The frame errors whose answer is at least as likely as the word sent, by the channel's soft values.
            Maximum likelihood on those values makes them too, so `ml_errors / frames` estimates a lower bound on its
            rate. It is None for a hard decoder, on a channel with hard output, and for errors stored before format 3.
        length: The n of the code. It is None before format 3, and for mixed alphabets, which q does not describe.
        message_digits: The code has p^message_digits words, where q is a power of p. It is None before format 3.
        exact_fer: What `exact_fer` gives for its decoder and its channel. It is None where that has no rate, or would
            need a search or a large table of its own. It is None before format 4 too.

    Examples:
        >>> code = sc.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], field=3)
        >>> point = sc.simulate(code, sc.FixedErrorChannel(2), max_frames=100, target_errors=None, seed=1)[0]
        >>> point.frames, point.failures, point.miscorrections
        (100, 0, 100)
    """

    label: str
    channel: Any
    parameter: float | None
    q: int
    k: int
    frames: int
    failures: int
    miscorrections: int
    symbol_errors: int
    decoder: str = dataclasses.field(default="", kw_only=True, compare=False)
    decoder_note: str = dataclasses.field(default="", kw_only=True, compare=False)
    bit_errors: int | None = dataclasses.field(default=None, kw_only=True, compare=False)
    message_bits: int | None = dataclasses.field(default=None, kw_only=True, compare=False)
    parameter_name: str = dataclasses.field(default="", kw_only=True, compare=False)
    seeds: tuple[str, ...] = dataclasses.field(default=(), kw_only=True, compare=False)
    setup: str = dataclasses.field(default="", kw_only=True, compare=False)
    ml_errors: int | None = dataclasses.field(default=None, kw_only=True, compare=False)
    length: int | None = dataclasses.field(default=None, kw_only=True, compare=False)
    message_digits: int | None = dataclasses.field(default=None, kw_only=True, compare=False)
    exact_fer: float | None = dataclasses.field(default=None, kw_only=True, compare=False)

    def __post_init__(self) -> None:
        if not self.parameter_name:
            object.__setattr__(self, "parameter_name", str(getattr(self.channel, "parameter_name", "")))

    @property
    def frame_errors(self) -> int:
        """The number of frames that went wrong.

        Returns:
            The sum of `failures` and `miscorrections`.

        Examples:
            >>> counts = {"frames": 1000, "failures": 20, "miscorrections": 70, "symbol_errors": 300}
            >>> point = sc.Point("example", sc.SymmetricChannel(0.1), 0.1, q=3, k=6, **counts)
            >>> point.frame_errors
            90
        """
        return self.failures + self.miscorrections

    @property
    def fer(self) -> float:
        """The frame error rate.

        Returns:
            `frame_errors` over `frames`. It is NaN if no frame was sent.

        Examples:
            >>> counts = {"frames": 1000, "failures": 20, "miscorrections": 70, "symbol_errors": 300}
            >>> point = sc.Point("example", sc.SymmetricChannel(0.1), 0.1, q=3, k=6, **counts)
            >>> point.fer
            0.09
        """
        return self.frame_errors / self.frames if self.frames else math.nan

    @property
    def ser(self) -> float:
        """The symbol error rate.

        Returns:
            The share of wrong message symbols, in all frames. It is NaN if no frame was sent.

        Examples:
            >>> counts = {"frames": 1000, "failures": 20, "miscorrections": 70, "symbol_errors": 300}
            >>> point = sc.Point("example", sc.SymmetricChannel(0.1), 0.1, q=3, k=6, **counts)
            >>> point.ser
            0.05
        """
        return self.symbol_errors / (self.frames * self.k) if self.frames else math.nan

    @property
    def ber(self) -> float | None:
        """The bit error rate.

        Returns:
            The share of wrong message bits. None unless q is a power of 2, and where the bits were not counted.

        Examples:
            >>> repetition = sc.LinearCode([[1, 1, 1]], field=2)
            >>> sc.simulate(repetition, sc.FixedErrorChannel(2), max_frames=100, seed=1)[0].ber
            1.0
        """
        if self.q == 2:
            return self.ser
        if self.bit_errors is None or self.message_bits is None:
            return None
        return self.bit_errors / (self.frames * self.message_bits) if self.frames else math.nan

    @property
    def fer_interval(self) -> tuple[float, float]:
        """The 95% interval of the frame error rate.

        Returns:
            What `interval(0.95)` gives.

        Examples:
            >>> counts = {"frames": 1000, "failures": 20, "miscorrections": 70, "symbol_errors": 300}
            >>> point = sc.Point("example", sc.SymmetricChannel(0.1), 0.1, q=3, k=6, **counts)
            >>> [round(bound, 3) for bound in point.fer_interval]
            [0.073, 0.109]
        """
        return self.interval()

    def interval(self, confidence: float = 0.95) -> tuple[float, float]:
        """The Clopper–Pearson interval of the frame error rate.

        Args:
            confidence: The chance that such an interval holds the true rate.

        Returns:
            Its two ends. With no errors, and at 95%, they are about (0, 3.7/frames).

        References:
            The manual of SciPy, under BinomTestResult.proportion_ci, for the interval of Clopper and Pearson.

        Examples:
            >>> counts = {"frames": 1000, "failures": 20, "miscorrections": 70, "symbol_errors": 300}
            >>> point = sc.Point("example", sc.SymmetricChannel(0.1), 0.1, q=3, k=6, **counts)
            >>> [round(bound, 3) for bound in point.interval(0.99)]
            [0.068, 0.116]
        """
        return clopper_pearson(self.frame_errors, self.frames, checks.real(confidence, "confidence", 0, 1 - 1e-15))

    def _definition(self) -> tuple[Any, ...]:
        return tuple(vars(self).values())

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        positional = len(dataclasses.fields(cls)) - len(AFTER_FORMAT_1)
        return cls(*definition[:positional], **dict(zip(AFTER_FORMAT_1, definition[positional:], strict=False)))


def caption(point: Point) -> str:
    """The name of its code in tables and legends."""
    return f"{point.label} ({point.decoder_note})" if point.decoder_note else point.label
