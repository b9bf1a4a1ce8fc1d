"""The channel parameter at which a curve has a given frame error rate."""

import itertools
import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from statistics import NormalDist
from typing import Any

from ..._support.naming import public
from ..._support.pickling import Defined
from .curves import Curve, curve_names, curves_of
from .points import Point

_HIGHEST_RATE = 1 - 1e-12


@public
@dataclass(frozen=True)
class Requirement(Defined):
    """Where a curve has the frame error rate that `Results.required` asked for. It unpacks as (value, low, high).

    Attributes:
        value: The channel parameter, such as Eb/N0 in dB.
        low: The lower end of its interval. If the points set no limit on that side, it is −inf, or 0 for a
            probability.
        high: The upper end, or +inf.

    Examples:
        >>> value, low, high = sc.Requirement(3.1, 3.0, 3.25)
        >>> print(sc.Requirement(value, low, high))
        3.1 (3 to 3.25)
    """

    value: float
    low: float
    high: float

    def __iter__(self) -> Iterator[float]:
        return iter((self.value, self.low, self.high))

    def __float__(self) -> float:
        return self.value

    def __str__(self) -> str:
        return f"{self.value:.3g} ({self.low:.3g} to {self.high:.3g})"

    def _definition(self) -> tuple[Any, ...]:
        return tuple(self)


def _probit(rate: float) -> float:
    return NormalDist().inv_cdf(min(rate, _HIGHEST_RATE))


def _crossing(
    xs: Sequence[float], rates: Sequence[float], at: int, fer: float, scale: Callable[[float], float]
) -> float:
    """Between the points `at` and `at + 1`, on a straight line in this scale of the rates."""
    if rates[at + 1] == 0:  # that line would fall straight down
        return xs[at]
    first, second = scale(rates[at]), scale(rates[at + 1])
    share = (first - scale(fer)) / (first - second) if first != second else 0.0
    return xs[at] + share * (xs[at + 1] - xs[at])


def _falls(rates: Sequence[float], fer: float) -> list[int]:
    """The points from which the rates fall to `fer` or past it."""
    return [i for i, (first, second) in enumerate(itertools.pairwise(rates)) if first >= fer >= second]


def _falling_requirement(xs: list[float], points: list[Point], fer: float) -> Requirement | None:
    """The requirement for rates that fall as x rises. Of several crossings, the last is the safe one."""
    rates = [point.fer for point in points]
    falls = _falls(rates, fer)
    if not falls or (rates[falls[-1] + 1] == 0 and rates[falls[-1]] != fer):
        return None
    value = _crossing(xs, rates, falls[-1], fer, math.log)
    # A curve bends between its points. On the scale of normal quantiles it is nearly straight, which tells how much.
    bend = abs(_crossing(xs, rates, falls[-1], fer, _probit) - value)
    lows, highs = zip(*(point.fer_interval for point in points), strict=True)
    low = _crossing(xs, lows, _falls(lows, fer)[0], fer, math.log) if lows[0] >= fer else -math.inf
    high = _crossing(xs, highs, _falls(highs, fer)[-1], fer, math.log) if highs[-1] <= fer else math.inf
    return Requirement(value, low - 2 * bend, high + 2 * bend)


def _refusal(name: str, points: list[Point], fer: float) -> ValueError:
    rates = [point.fer for point in points if point.frame_errors]
    seen = f"its rates are from {min(rates):.2g} to {max(rates):.2g}" if rates else "it has no errors"
    return ValueError(
        f"The curve {name!r} does not cross the rate {fer:g} between two points with errors: {seen}. "
        "Nothing is extrapolated. Simulate more channels or more frames, or select other curves as results[label]."
    )


def _requirement(name: str, curve: Curve, fer: float) -> Requirement:
    if not curve.has_axis:
        raise ValueError(f"The channels of {name!r} have no attribute 'parameter', so there is no value to give.")
    marks = [mark for mark in curve.marks if mark.point.frames]
    points = [mark.point for mark in marks]
    if len({mark.x for mark in marks}) < len(marks):
        raise ValueError(f"The curve {name!r} has several points at one channel parameter. Add them up with + first.")
    if len(marks) < 2:
        raise _refusal(name, points, fer)
    # Against a probability, a curve is straightest with the logarithm of that too.
    is_logarithmic = "probability" in curve.axis_name.lower()
    if is_logarithmic:
        marks = [mark for mark in marks if mark.x > 0]
    sign = 1 if points[0].fer >= points[-1].fer else -1
    xs = [sign * (math.log(mark.x) if is_logarithmic else mark.x) for mark in marks[::sign]]
    found = _falling_requirement(xs, [mark.point for mark in marks[::sign]], fer)
    if found is None:
        raise _refusal(name, points, fer)
    value, *ends = (math.exp(sign * x) if is_logarithmic else sign * x for x in found)
    return Requirement(value, *sorted(ends))


def requirements(points: Sequence[Point], fer: float, x: str | None) -> dict[str, Requirement]:
    """The requirement of each curve, by its label, or where a label has several curves, by its name in a legend."""
    curves = curves_of(points, x)
    labels = Counter(curve.first.label for curve in curves)
    names = [
        curve.first.label if labels[curve.first.label] == 1 else name
        for curve, name in zip(curves, curve_names(curves), strict=True)
    ]
    return {name: _requirement(name, curve, fer) for name, curve in zip(names, curves, strict=True)}
