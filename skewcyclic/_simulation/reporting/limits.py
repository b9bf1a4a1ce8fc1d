"""The lines of a plot that are not simulated: how good a curve could be, and what it is exactly."""

import dataclasses
from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..._channels.gaussian import GaussianChannel
from ..._channels.psk import PSKChannel
from ..approximation import best_rate
from ..bounds.calls import CONVERSE, RANDOM_CODING
from ..bounds.sizes import Size
from .curves import Curve, channel_details, curve_names, differences_of
from .points import Point

EXACT, ML_BOUND, APPROXIMATION = "exact", "ML lower bound", "normal approximation"
RANDOM_CODING_BOUND, CONVERSE_BOUND = "random-coding bound", "converse bound"
# A line for a size of code is drawn through this many values of Eb/N0.
_STEPS = 16


class LimitLine(NamedTuple):
    kind: str
    phrases: list[str]  # what sets it apart from others of its kind
    curves: list[int]  # the numbers of those that it is for
    points: list[tuple[float, float]]


def _of_each_curve(curves: list[Curve], kind: str, rate_of: Callable[[Point], float | None]) -> list[LimitLine]:
    lines = []
    for number, (curve, name) in enumerate(zip(curves, curve_names(curves), strict=True)):
        if pairs := [(x, rate) for x, point in curve.marks if (rate := rate_of(point)) is not None]:
            lines.append(LimitLine(kind, [name], [number], pairs))
    return lines


def ml_bounds(curves: list[Curve]) -> list[LimitLine]:
    def rate_of(point: Point) -> float | None:
        return point.ml_errors / point.frames if point.ml_errors is not None and point.frames else None

    if lines := _of_each_curve(curves, ML_BOUND, rate_of):
        return lines
    raise ValueError("No point has ml_errors. They need a soft decoder on a soft channel, and results of format 3 on.")


def exact_rates(curves: list[Curve]) -> list[LimitLine]:
    if lines := _of_each_curve(curves, EXACT, lambda point: point.exact_fer):
        return lines
    raise ValueError(
        "No point has an exact_fer. That needs one of our hard decoders on a channel that sc.exact_fer() takes, and "
        "results of format 4. For older results, run simulate() again with its checkpoint."
    )


def _size(point: Point) -> Size:
    if point.length is None or point.message_digits is None:
        raise ValueError(
            f"The results for {point.label!r} are for mixed alphabets, or of an earlier format, which lacks the length "
            "of the code. For the latter, run simulate() again with its checkpoint."
        )
    return Size(point.q, point.length, point.message_digits)


def _channels_along(curves: list[Curve]) -> dict[float, object]:
    """The channel at each x of these curves, and for Eb/N0 at more values in between."""
    channel_at = {x: point.channel for curve in curves for x, point in curve.marks}
    first, xs = curves[0].first.channel, sorted(channel_at)
    if curves[0].axis_name == GaussianChannel.parameter_name and isinstance(first, GaussianChannel | PSKChannel):
        between = {
            x: dataclasses.replace(first, ebn0_db=x) for x in [*xs, *np.linspace(xs[0], xs[-1], _STEPS).tolist()]
        }
        if channel_at.items() <= between.items():  # no other setting moves along with Eb/N0
            channel_at = between
    return {x: channel_at[x] for x in sorted(channel_at)}


def _groups_of_one_size(curves: list[Curve]) -> list[tuple[list[int], list[str]]]:
    """The numbers of the curves for each size of code and each channel, with the phrases that set them apart."""
    groups: dict[tuple[tuple[str, str], ...], list[int]] = defaultdict(list)
    for number, curve in enumerate(curves):
        size = _size(curve.first)
        details = {"size": f"[{size.digits}, {size.message_digits}] over GF({size.p})"}
        if not isinstance(curve.first.channel, GaussianChannel | PSKChannel):  # on a constellation, only digits count
            details["q"] = f"q = {size.q}"
        groups[tuple((details | channel_details(curve)).items())].append(number)
    return list(zip(groups.values(), differences_of([dict(key) for key in groups]), strict=True))


def _line(
    kind: str, rate_of: Callable[[object, Size], float], curves: list[Curve], numbers: list[int], phrases: list[str]
) -> LimitLine:
    size, channel_at = _size(curves[numbers[0]].first), _channels_along([curves[number] for number in numbers])
    return LimitLine(kind, phrases, numbers, [(x, rate_of(channel, size)) for x, channel in channel_at.items()])


def normal_approximations(curves: list[Curve]) -> list[LimitLine]:
    return [_line(APPROXIMATION, best_rate, curves, *group) for group in _groups_of_one_size(curves)]


def bounds(curves: list[Curve]) -> list[LimitLine]:
    """Both bounds for each size of code, on each channel that has them."""
    lines, refusals = [], []
    for group in _groups_of_one_size(curves):
        try:
            lines.append(_line(RANDOM_CODING_BOUND, RANDOM_CODING, curves, *group))
            lines.append(_line(CONVERSE_BOUND, CONVERSE, curves, *group))
        except (TypeError, ValueError) as refusal:
            refusals.append(str(refusal))
    if not lines:
        raise ValueError(refusals[0])
    return lines
