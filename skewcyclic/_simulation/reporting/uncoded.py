"""The lines of a plot for words that are sent without a code."""

import math
from collections import defaultdict

from ..._channels.discrete import uncoded_bit_rate, uncoded_rate
from ..._channels.gaussian import SignalChannel, modem_of
from ..._channels.labels import base_and_digits
from .curves import Curve, channel_details, differences_of
from .points import Point
from .records import has_settings

# Settings that make no difference to words that are sent without a code.
_ONLY_FOR_CODES = ("soft", "rate", "interleave")
_MOST_LINES = 3
_ROUNDING = 1e-9


def _message_bits(point: Point) -> float:
    """The information in one of its messages. It is no whole number for an odd characteristic."""
    if point.message_digits is None:
        return point.message_bits or point.k * math.log2(point.q)
    p, _ = base_and_digits(point.q)
    return point.message_digits * math.log2(p)


def _channel_symbols(point: Point) -> int:
    """How many different symbols the channel itself takes: its signal points, or else those of the code."""
    return modem_of(point.channel, point.q, 1).signals.order if isinstance(point.channel, SignalChannel) else point.q


def _frame_rate(point: Point, bits: float) -> float | None:
    """The chance that so many bits do not all arrive. A part of a symbol counts with its share."""
    q = _channel_symbols(point)
    symbols = bits / math.log2(q)
    whole_symbols = math.ceil(symbols - _ROUNDING)
    rate = uncoded_rate(point.channel, q, whole_symbols)
    return rate if rate is None or rate >= 1 else -math.expm1(math.log1p(-rate) * symbols / whole_symbols)


def _rate(point: Point, rate: str, bits: float) -> float | None:
    if rate == "fer":
        return _frame_rate(point, bits)
    return uncoded_bit_rate(point.channel, point.q) if rate == "ber" else uncoded_rate(point.channel, point.q, 1)


def _depends_on_alphabet(point: Point, rate: str) -> bool:
    """Whether a line needs q in its name. The bits on a constellation are alike for every alphabet."""
    if not isinstance(point.channel, SignalChannel):
        return True
    return rate == "ser" and _channel_symbols(point) != point.q


def uncoded_lines(curves: list[Curve], rate: str) -> dict[str, list[tuple[float, float]]]:
    """The line for each channel, by its name. The frames of all lines hold as many bits as the shortest message."""
    groups: dict[tuple[tuple[str, str], ...], list[Curve]] = defaultdict(list)
    for curve in curves:
        if has_settings(curve.first.channel):
            channel = {key: phrase for key, phrase in channel_details(curve).items() if key not in _ONLY_FOR_CODES}
            alphabet = {"q": f"q = {curve.first.q}"} if _depends_on_alphabet(curve.first, rate) else {}
            groups[tuple((alphabet | channel).items())].append(curve)
    sizes = [_message_bits(curve.first) for curve in curves]
    bits = min(sizes)
    size = [f"{round(bits, 1):g} bits"] if rate == "fer" and max(sizes) > bits + _ROUNDING else []
    lines: dict[str, list[tuple[float, float]]] = {}
    for group, phrases in zip(groups.values(), differences_of([dict(key) for key in groups]), strict=True):
        point_at = {x: point for curve in group for x, point in curve.marks}
        line = [(x, y) for x in sorted(point_at) if (y := _rate(point_at[x], rate, bits))]
        if line and len(lines) < _MOST_LINES:
            lines[", ".join(["uncoded", *size, *phrases])] = line
    return lines
