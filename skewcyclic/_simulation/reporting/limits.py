"""The lines of a plot that show how good a curve could be."""

import dataclasses
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ..._channels.gaussian import GaussianChannel
from ..._channels.labels import prime_and_exponent
from ..._channels.psk import PSKChannel
from ..approximation import best_rate
from ..bounds.sizes import Size
from .curves import Curve, channel_details, curve_names, differences_of
from .points import Point

# A normal approximation is drawn through this many values of Eb/N0.
_STEPS = 16


class LimitLine(NamedTuple):
    name: str
    curve: int  # the number of the one whose colour it has
    points: list[tuple[float, float]]


def ml_bounds(curves: list[Curve]) -> list[LimitLine]:
    lines = []
    for number, (curve, name) in enumerate(zip(curves, curve_names(curves), strict=True)):
        pairs = [(x, p.ml_errors / p.frames) for x, p in curve.marks if p.ml_errors is not None and p.frames]
        if pairs:
            lines.append(LimitLine(f"ML lower bound, {name}", number, pairs))
    if not lines:
        raise ValueError("No point has ml_errors. They need a soft decoder on a soft channel, and results of format 3.")
    return lines


def _size(point: Point) -> tuple[int, int, int]:
    if point.length is None or point.message_digits is None:
        raise ValueError(
            f"The results for {point.label!r} are of an earlier format, which lacks the length of the code. "
            "Run simulate() again with its checkpoint, or draw sc.normal_approximation(code, channels) yourself."
        )
    return point.q, point.length, point.message_digits


def _approximation(curves: list[Curve]) -> list[tuple[float, float]]:
    """The normal approximation for curves of one size of code, on one family of channels."""
    channel_at = {x: point.channel for curve in curves for x, point in curve.marks}
    first, xs = curves[0].first.channel, sorted(channel_at)
    if curves[0].axis_name == GaussianChannel.parameter_name and isinstance(first, GaussianChannel | PSKChannel):
        between = {
            x: dataclasses.replace(first, ebn0_db=x) for x in [*xs, *np.linspace(xs[0], xs[-1], _STEPS).tolist()]
        }
        if channel_at.items() <= between.items():  # no other setting moves along with Eb/N0
            channel_at = between
    size = _size(curves[0].first)
    return [(x, best_rate(channel_at[x], Size(*size))) for x in sorted(channel_at)]


def normal_approximations(curves: list[Curve]) -> list[LimitLine]:
    """The normal approximation for each size of code and each channel."""
    groups: dict[tuple[tuple[str, str], ...], list[int]] = defaultdict(list)
    for number, curve in enumerate(curves):
        q, n, message_digits = _size(curve.first)
        p, symbol_digits = prime_and_exponent(q) or (q, 1)
        details = {"size": f"[{n * symbol_digits}, {message_digits}] over GF({p})"}
        if not isinstance(curve.first.channel, GaussianChannel | PSKChannel):  # on a constellation, only digits count
            details["q"] = f"q = {q}"
        groups[tuple((details | channel_details(curve)).items())].append(number)
    lines = []
    for numbers, phrases in zip(groups.values(), differences_of([dict(key) for key in groups]), strict=True):
        name = ", ".join(["normal approximation", *phrases])
        lines.append(LimitLine(name, numbers[0], _approximation([curves[number] for number in numbers])))
    return lines
