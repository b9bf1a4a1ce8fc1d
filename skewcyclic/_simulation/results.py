"""What a simulation counted, and its file."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, Self, overload

from .._support import checks, display, tables
from .._support.files import PathLike
from .._support.pickling import Defined
from . import plotting
from .channels import ErasureChannel, FixedErrorChannel, GilbertElliottChannel, SymmetricChannel
from .intervals import clopper_pearson
from .link import description
from .psk import PSKChannel

if TYPE_CHECKING:
    from matplotlib.axes import Axes

FORMAT = 2
_CHANNELS: dict[str, Any] = {
    kind.__name__: kind
    for kind in (SymmetricChannel, FixedErrorChannel, ErasureChannel, GilbertElliottChannel, PSKChannel)
}
_WORDS = {"true": True, "false": False, "none": None}
_COUNTS = ("q", "k", "frames", "failures", "miscorrections", "symbol_errors")
_NEEDED = ("label", "channel", "parameter", "options", *_COUNTS)
_TEXTS = ("decoder", "decoder_note")
_COLUMNS = (*_NEEDED, "frame_errors", "fer", "fer_low", "fer_high", "ser", *_TEXTS, "format")


@dataclass(frozen=True)
class Point(Defined):
    """The counts for one code and one channel.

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
        decoder: The decoder that ran, and its reach. It is empty in results of format 1.
        decoder_note: Says if its radius is below t, or is not known to reach it. Tables and legends show it.
            `==` compares neither this nor `decoder`.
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

    @property
    def frame_errors(self) -> int:
        """The failures and the miscorrections."""
        return self.failures + self.miscorrections

    @property
    def fer(self) -> float:
        """The frame error rate. It is NaN if no frame was sent."""
        return self.frame_errors / self.frames if self.frames else math.nan

    @property
    def ser(self) -> float:
        """The share of wrong message symbols."""
        return self.symbol_errors / (self.frames * self.k) if self.frames else math.nan

    @property
    def fer_interval(self) -> tuple[float, float]:
        """`interval(0.95)`."""
        return self.interval()

    def interval(self, confidence: float = 0.95) -> tuple[float, float]:
        """The Clopper–Pearson interval for the frame error rate. With no errors it is about (0, 3.7/frames)."""
        return clopper_pearson(self.frame_errors, self.frames, checks.real(confidence, "confidence", 0, 1 - 1e-15))

    @property
    def _caption(self) -> str:
        return f"{self.label} ({self.decoder_note})" if self.decoder_note else self.label

    def _channel_text(self) -> tuple[str, str]:
        """The kind of channel, and its settings other than the parameter."""
        if _CHANNELS.get(type(self.channel).__name__) is not type(self.channel):
            return self.channel if isinstance(self.channel, str) else description(self.channel), ""
        settings = ((field, getattr(self.channel, field.name)) for field in dataclasses.fields(self.channel)[1:])
        return type(self.channel).__name__, " ".join(f"{f.name}={value}" for f, value in settings if value != f.default)

    def _record(self) -> dict[str, Any]:
        (channel, options), (low, high) = self._channel_text(), self.fer_interval
        rates = {"fer": self.fer, "fer_low": low, "fer_high": high, "ser": self.ser}
        record = vars(self) | {
            "channel": channel,
            "options": options,
            "frame_errors": self.frame_errors,
            "format": FORMAT,
        }
        record |= rates if self.frames else dict.fromkeys(rates)
        return {name: record[name] for name in _COLUMNS}

    def _definition(self) -> tuple[Any, ...]:
        return tuple(vars(self).values())

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        positional = len(dataclasses.fields(cls)) - len(_TEXTS)  # format 1 ends there
        return cls(*definition[:positional], **dict(zip(_TEXTS, definition[positional:], strict=False)))


def _point_in(row: tables.Row) -> Point:
    channel: Any = row.text("channel")
    kind = next((kind for name, kind in _CHANNELS.items() if name.casefold() == channel.casefold()), None)
    parameter = row.number("parameter") if kind or row.text("parameter") else None
    if kind:
        first = row.integer("parameter") if kind is FixedErrorChannel else parameter
        pairs = (option.replace(",", ".").casefold().partition("=")[::2] for option in row.text("options").split())
        try:
            channel = kind(first, **{name: _WORDS[text] if text in _WORDS else float(text) for name, text in pairs})
        except (TypeError, ValueError) as error:
            row.fail(f"'parameter' and 'options' give no {kind.__name__}: {error}")
    counts = [row.integer(name, {"q": 2, "k": 1}.get(name, 0)) for name in _COUNTS]
    point = Point(
        row.text("label"),
        channel,
        parameter,
        *counts,
        decoder=row.text("decoder"),
        decoder_note=row.text("decoder_note"),
    )
    if point.frame_errors > point.frames or point.symbol_errors > point.frames * point.k:
        row.fail(f"it has more errors than its {point.frames} frames can hold.")
    if "frame_errors" in row.cells and row.integer("frame_errors") != point.frame_errors:
        row.fail("'frame_errors' is not the sum of 'failures' and 'miscorrections'.")
    return point


class Results(Defined, Sequence[Point]):
    """The points of a simulation, code after code. It prints as a table, and `results["label"]` selects a code.

    Attributes:
        interrupted: Whether Ctrl-C ended the run.
    """

    def __init__(self, points: Iterable[Point] = (), interrupted: bool = False) -> None:
        self._points, self.interrupted = (
            tuple(checks.instance(point, "points", Point) for point in points),
            interrupted,
        )

    @overload
    def __getitem__(self, key: int) -> Point: ...
    @overload
    def __getitem__(self, key: slice | str) -> Results: ...
    def __getitem__(self, key: int | slice | str) -> Point | Results:
        if not isinstance(key, str):
            return Results(self._points[key], self.interrupted) if isinstance(key, slice) else self._points[key]
        if not (points := [point for point in self._points if point.label == key]):
            raise KeyError(f"There is no label {key!r}, only {list(dict.fromkeys(p.label for p in self._points))}.")
        return Results(points, self.interrupted)

    def __len__(self) -> int:
        return len(self._points)

    def __add__(self, other: Results) -> Results:
        return Results([*self, *other], self.interrupted or other.interrupted)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Results) and self._points == other._points

    def to_csv(self, path: PathLike) -> None:
        """Write one row for each point. The file is never left half written."""
        tables.write_rows(path, _COLUMNS, (point._record() for point in self))

    @classmethod
    def from_csv(cls, path: PathLike) -> Self:
        """Read a file of `to_csv`, also after a spreadsheet saved it. The rates are computed from the counts."""
        rows = tables.read_rows(path, _NEEDED, ("frame_errors", "format"), after_format_1=_TEXTS)
        tables.check_records(rows, FORMAT, "channel")
        return cls(map(_point_in, rows))

    def plot(self, ax: Axes | None = None, rate: Literal["fer", "ser"] = "fer", uncoded: bool = True) -> Axes:
        """Draw the curves on a log scale, and return the Matplotlib axes.

        Frame error rates get their intervals as bands, and a point with no errors is a triangle at its upper end.

        Args:
            ax: The axes to draw on. None makes a new figure.
            rate: "fer" or "ser".
            uncoded: Whether to add the rate of messages that are sent without a code.
        """
        return plotting.draw(self, ax, checks.choice(rate, "rate", ("fer", "ser")), checks.flag(uncoded, "uncoded"))

    def _rows(self) -> list[list[object]]:
        rows: list[list[object]] = [
            ["code", "channel", "frames", "failures", "miscorrections", "FER", "95% interval", "SER"]
        ]
        for point in self:
            (name, options), (low, high) = point._channel_text(), point.fer_interval
            parts = (name.removesuffix("Channel"), "" if point.parameter is None else f"{point.parameter:g}", options)
            counts = (f"{count:,}" for count in (point.frames, point.failures, point.miscorrections))
            rates = f"{point.fer:.2e}", f"{low:.2e} to {high:.2e}", f"{point.ser:.2e}"
            rows.append([point._caption, " ".join(filter(None, parts)), *counts, *rates])
        return rows

    def _definition(self) -> tuple[Any, ...]:
        return self._points, self.interrupted

    def __repr__(self) -> str:
        return display.text_table(self._rows(), left=(0, 1))

    def _repr_html_(self) -> str:
        return display.html_table(self._rows())
