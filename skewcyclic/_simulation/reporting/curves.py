"""Which curves a plot has, what they are called, and what is on its x axis."""

import dataclasses
import numbers
from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

from ..._channels.discrete import uncoded_bit_rate, uncoded_rate
from ..._channels.gaussian import SignalChannel, modem_of
from ..._support import checks
from . import captions
from .points import Point, caption
from .records import has_settings

# The attribute that every channel with an x axis has. For one of ours it is the first setting.
_PARAMETER = "parameter"
_AXIS_NAMES = {
    "to_good": "Probability that a burst ends",
    "error_good": "Symbol error probability between bursts",
    "error_bad": "Symbol error probability within a burst",
    "error_probability": "Symbol error probability beside erasures",
    "rate": "Code rate in Eb/N0",
}
# Settings that make no difference to words that are sent without a code.
_ONLY_FOR_CODES = ("soft", "rate", "interleave")
_MOST_UNCODED_LINES = 3


class Mark(NamedTuple):
    x: float
    point: Point


@dataclasses.dataclass
class Curve:
    """Points of one code on one family of channels, in the order of x.

    Attributes:
        attribute: That of the channels which is on the x axis.
        settings: The phrases for the other settings that all its channels share, by attribute.
    """

    attribute: str
    marks: list[Mark]
    settings: dict[str, str]

    @property
    def first(self) -> Point:
        return self.marks[0].point

    @property
    def has_axis(self) -> bool:
        """Whether the curve has a parameter. If not, its points stand at their places."""
        return all(_value(mark.point, self.attribute) is not None for mark in self.marks)

    @property
    def axis_name(self) -> str:
        if self.attribute == _PARAMETER:
            return self.first.parameter_name or "Channel parameter"
        return _AXIS_NAMES.get(self.attribute, self.attribute) if has_settings(self.first.channel) else self.attribute


def _setting_names(channel: Any) -> list[str]:
    return [field.name for field in dataclasses.fields(channel)] if has_settings(channel) else []


def _value(point: Point, attribute: str) -> float | None:
    value = point.parameter if attribute == _PARAMETER else getattr(point.channel, attribute, None)
    return float(value) if isinstance(value, numbers.Real) and not isinstance(value, bool) else None


def _varies(points: list[Point], attribute: str) -> bool:
    """Whether an attribute is a number that differs among the points of some code."""
    if any(_value(point, attribute) is None for point in points):
        return False
    return len({(point.label, _value(point, attribute)) for point in points}) > len({point.label for point in points})


def _attribute_on_axis(points: list[Point], x: str | None) -> str:
    """The attribute on the x axis, for the points of one family of channels."""
    settings = _setting_names(points[0].channel)
    if x is None:
        return next((name for name in [_PARAMETER, *settings[1:]] if _varies(points, name)), _PARAMETER)
    for point in points:
        if _value(point, x) is None:
            choices = [name for name in settings or [_PARAMETER] if _value(point, name) is not None]
            raise ValueError(f"Argument 'x' is {x!r}, but {point.channel} has no such number. It has {choices}.")
    return _PARAMETER if [x] == settings[:1] else x


def _other_settings(point: Point, attribute: str) -> dict[str, str]:
    if not has_settings(point.channel):
        return {}
    on_axis = _setting_names(point.channel)[0] if attribute == _PARAMETER else attribute
    return {name: phrase for name, phrase in captions.phrases(point).items() if name != on_axis}


def _curve(points: list[Point], attribute: str) -> Curve:
    marks = []
    for place, point in enumerate(points):  # a channel with no parameter stands at its place
        value = _value(point, attribute)
        marks.append(Mark(place if value is None else value, point))
    settings = [_other_settings(point, attribute) for point in points]
    differing = captions.keys_that_differ(settings)
    shared = {name: phrase for name, phrase in settings[0].items() if name not in differing}
    return Curve(attribute, sorted(marks, key=lambda mark: mark.x), shared)


def _curves_of_code(points: list[Point], attribute: str) -> list[Curve]:
    """The curves of a code: one for each choice of the other settings, unless those move along with x."""
    groups: dict[Hashable, list[Point]] = defaultdict(list)
    for point in points:
        groups[tuple(_other_settings(point, attribute).values())].append(point)
    is_one_sweep = len(groups) == len({_value(point, attribute) for point in points}) == len(points)
    if is_one_sweep:
        whole = _curve(points, attribute)
        moving = _other_settings(points[0], attribute).keys() - whole.settings.keys()
        if all(_value(point, name) is not None for point in points for name in moving):
            return [whole]
    return [_curve(group, attribute) for group in groups.values()]


def curves_of(points: Sequence[Point], x: str | None) -> list[Curve]:
    if x is not None:
        checks.instance(x, "x", str, ' It names an attribute of the channels, as in x="to_good".')
    families: dict[str, list[Point]] = defaultdict(list)
    groups: dict[tuple[str, Hashable], list[Point]] = defaultdict(list)
    for point in points:
        family = captions.family(point)
        families[family].append(point)
        groups[family, (caption(point), point.decoder, point.q, point.k)].append(point)
    attributes = {family: _attribute_on_axis(members, x) for family, members in families.items()}
    return [curve for (family, _), group in groups.items() for curve in _curves_of_code(group, attributes[family])]


def differences_of(details: list[dict[str, str]]) -> list[list[str]]:
    """For each dict, the phrases in which it differs from another that has the same key, and the constellation."""
    differing = captions.keys_that_differ(details) | {"modulation"}
    return [[phrase for key, phrase in detail.items() if key in differing] for detail in details]


def channel_details(curve: Curve) -> dict[str, str]:
    return {"family": captions.family(curve.first), **curve.settings}


def curve_names(curves: list[Curve]) -> list[str]:
    """The label, and whatever else sets the curve apart."""
    details = []
    for curve in curves:
        first = curve.first
        detail = {f"decoder of {caption(first)}": first.decoder or "decoder not recorded"}
        detail[f"size of {caption(first)}"] = f"k = {first.k}"
        if captions.family(first) != "Gaussian":  # Eb/N0 alone means the same for every alphabet
            detail["q"] = f"q = {first.q}"
        details.append(detail | channel_details(curve))
    differences = differences_of(details)
    return [", ".join([caption(curve.first), *phrases]) for curve, phrases in zip(curves, differences, strict=True)]


def _uncoded(point: Point, rate: str, k: int) -> float | None:
    if rate == "ber":
        return uncoded_bit_rate(point.channel, point.q)
    return uncoded_rate(point.channel, point.q, k if rate == "fer" else 1)


def _depends_on_alphabet(point: Point, rate: str) -> bool:
    """Whether an uncoded line needs q in its name. The bits on a constellation are alike for every alphabet."""
    if not isinstance(point.channel, SignalChannel):
        return True
    return rate != "ber" and modem_of(point.channel, point.q, 1).signals.order != point.q


def uncoded_lines(curves: list[Curve], rate: str) -> dict[str, list[tuple[float, float]]]:
    """The uncoded line of each alphabet and channel, by its name. Its frames are as short as the shortest message."""
    groups: dict[tuple[tuple[str, str], ...], list[Curve]] = defaultdict(list)
    for curve in curves:
        if has_settings(curve.first.channel):
            channel = {key: phrase for key, phrase in channel_details(curve).items() if key not in _ONLY_FOR_CODES}
            alphabet = {"q": f"q = {curve.first.q}"} if _depends_on_alphabet(curve.first, rate) else {}
            groups[tuple((alphabet | channel).items())].append(curve)
    has_one_k = len({curve.first.k for curve in curves}) == 1
    lines: dict[str, list[tuple[float, float]]] = {}
    for group, phrases in zip(groups.values(), differences_of([dict(key) for key in groups]), strict=True):
        k = min(curve.first.k for curve in group)
        size = [f"k = {k}"] if rate == "fer" and not has_one_k else []
        point_at = {x: point for curve in group for x, point in curve.marks}
        line = [(x, y) for x in sorted(point_at) if (y := _uncoded(point_at[x], rate, k))]
        if line and len(lines) < _MOST_UNCODED_LINES:
            lines[", ".join(["uncoded", *size, *phrases])] = line
    return lines
