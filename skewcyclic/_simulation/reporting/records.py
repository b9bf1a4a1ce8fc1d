"""A point as a row of a file, and back."""

import dataclasses
from collections.abc import Iterable
from typing import Any, NamedTuple

from ..._channels.constellation import Constellation, constellation_from_text, constellation_text
from ..._channels.discrete import Channel, ErasureChannel, FixedErrorChannel, GilbertElliottChannel, SymmetricChannel
from ..._channels.gaussian import GaussianChannel
from ..._channels.psk import PSKChannel
from ..._channels.rank import CrisscrossChannel, RankErrorChannel
from ..._support.files import PathLike
from ..._support.text import tables
from ..checkpoints.naming import description
from .points import ADDED, AFTER_FORMAT_1, Point

FORMAT = 4
# The channels that a file can give back as objects.
_CHANNELS: tuple[type[Channel], ...] = (
    SymmetricChannel,
    FixedErrorChannel,
    ErasureChannel,
    GilbertElliottChannel,
    PSKChannel,
    GaussianChannel,
    RankErrorChannel,
    CrisscrossChannel,
)
_WITH_WHOLE_PARAMETER = (FixedErrorChannel, RankErrorChannel, CrisscrossChannel)
_WORDS = {"true": True, "false": False, "none": None}
# The least value of each column of whole numbers.
_COUNTS = {"q": 2, "k": 1, "frames": 0, "failures": 0, "miscorrections": 0, "symbol_errors": 0}
_NEEDED = ("label", "channel", "parameter", "options", *_COUNTS)
_COLUMNS = (*_NEEDED, "frame_errors", "fer", "fer_low", "fer_high", "ser", "ber", *AFTER_FORMAT_1, "format")


class ChannelText(NamedTuple):
    kind: str
    options: str  # the settings other than the parameter, where they are not the default


def _option_text(value: object) -> str:
    if isinstance(value, tuple):  # the lengths of blocks
        return "+".join(map(str, value))
    return constellation_text(value) if isinstance(value, Constellation) else str(value)


def has_settings(channel: Any) -> bool:
    """Whether a channel is one of ours, whose fields say all about it."""
    return type(channel) in _CHANNELS


def channel_text(channel: Any) -> ChannelText:
    if isinstance(channel, str):  # a user's channel, as it was read from a file
        return ChannelText(channel, "")
    if not has_settings(channel):
        return ChannelText(description(channel), "")
    _, *others = dataclasses.fields(channel)
    changed = [field.name for field in others if getattr(channel, field.name) != field.default]
    return ChannelText(
        type(channel).__name__, " ".join(f"{name}={_option_text(getattr(channel, name))}" for name in changed)
    )


def record(point: Point) -> dict[str, Any]:
    kind, options = channel_text(point.channel)
    low, high = point.fer_interval
    rates = {"fer": point.fer, "fer_low": low, "fer_high": high, "ser": point.ser, "ber": point.ber}
    cells = vars(point) | {"channel": kind, "options": options, "frame_errors": point.frame_errors, "format": FORMAT}
    cells["seeds"] = " ".join(point.seeds)
    cells |= rates if point.frames else dict.fromkeys(rates)
    return {name: cells[name] for name in _COLUMNS}


def _option_from_text(name: str, text: str) -> object:
    if text in _WORDS:
        return _WORDS[text]
    if name == "blocks":
        return [int(length) for length in text.split("+")]
    if name == "over":
        return int(text)
    if name == "modulation" and ":" in text:
        return constellation_from_text(text)
    return text if name in ("modulation", "fading") else float(text)


def _options_in(row: tables.Row) -> dict[str, object]:
    options = (option.partition("=") for option in row.text("options").replace(",", ".").casefold().split())
    return {name: _option_from_text(name, text) for name, _, text in options}


def _channel_in(row: tables.Row, kind: Any) -> Channel:
    parameter = row.integer("parameter") if kind in _WITH_WHOLE_PARAMETER else row.number("parameter")
    try:
        channel: Channel = kind(parameter, **_options_in(row))
    except (TypeError, ValueError) as error:
        row.fail(f"'parameter' and 'options' give no {kind.__name__}: {error}")
    return channel


def _optional_integer(row: tables.Row, column: str, least: int) -> int | None:
    return row.integer(column, least) if row.text(column) else None


def _point_in(row: tables.Row) -> Point:
    name = row.text("channel")
    kind = next((kind for kind in _CHANNELS if kind.__name__.casefold() == name.casefold()), None)
    parameter = row.number("parameter") if kind or row.text("parameter") else None
    point = Point(
        row.text("label"),
        _channel_in(row, kind) if kind else name,
        parameter,
        *(row.integer(column, least) for column, least in _COUNTS.items()),
        decoder=row.text("decoder"),
        decoder_note=row.text("decoder_note"),
        bit_errors=_optional_integer(row, "bit_errors", 0),
        message_bits=_optional_integer(row, "message_bits", 1),
        parameter_name=row.text("parameter_name"),
        seeds=tuple(row.text("seeds").casefold().split()),
        setup=row.text("setup").casefold(),
        ml_errors=_optional_integer(row, "ml_errors", 0),
        length=_optional_integer(row, "length", 1),
        message_digits=_optional_integer(row, "message_digits", 1),
        exact_fer=row.number("exact_fer") if row.text("exact_fer") else None,
    )
    if not 0 <= (point.exact_fer or 0) <= 1:
        row.fail("'exact_fer' must be from 0 to 1.")
    if (point.ml_errors or 0) > point.miscorrections:
        row.fail("'ml_errors' must be at most 'miscorrections'.")
    bits_sent = point.frames * (point.message_bits or 0)
    if point.bit_errors is not None and not point.symbol_errors <= point.bit_errors <= bits_sent:
        row.fail("'bit_errors' must be from 'symbol_errors' to 'frames' times 'message_bits'.")
    if point.frame_errors > point.frames or point.symbol_errors > point.frames * point.k:
        row.fail(f"it has more errors than its {point.frames} frames can hold.")
    if "frame_errors" in row.cells and row.integer("frame_errors") != point.frame_errors:
        row.fail("'frame_errors' is not the sum of 'failures' and 'miscorrections'.")
    return point


def write_points(path: PathLike, points: Iterable[Point]) -> None:
    tables.write_rows(path, _COLUMNS, map(record, points))


def read_points(path: PathLike) -> list[Point]:
    rows = tables.read_rows(path, _NEEDED, ("frame_errors", "format"), added=ADDED)
    tables.check_records(rows, FORMAT, "channel")
    return [_point_in(row) for row in rows]
