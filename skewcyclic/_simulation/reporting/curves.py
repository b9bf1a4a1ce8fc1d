"""Which curves a plot has, what they are called, and what is on its x axis."""

import dataclasses
import numbers
from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

from ..._support import checks
from ..sweeps import is_better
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


def _code_details(curve: Curve) -> dict[str, str]:
    first = curve.first
    details = {f"decoder of {caption(first)}": first.decoder or "decoder not recorded"}
    details[f"size of {caption(first)}"] = f"k = {first.k}"
    if captions.family(first) != "Gaussian":  # Eb/N0 alone means the same for every alphabet
        details["q"] = f"q = {first.q}"
    return details


def code_names(curves: list[Curve]) -> list[str]:
    """For each curve the label, and whatever else sets its code and its decoder apart."""
    differences = differences_of(list(map(_code_details, curves)))
    return [", ".join([caption(curve.first), *phrases]) for curve, phrases in zip(curves, differences, strict=True)]


def channel_names(curves: list[Curve]) -> list[str]:
    """For each curve, what sets its channels apart. It may be empty."""
    return [", ".join(phrases) for phrases in differences_of(list(map(channel_details, curves)))]


def curve_names(curves: list[Curve]) -> list[str]:
    pairs = zip(code_names(curves), channel_names(curves), strict=True)
    return [f"{code}, {channel}" if channel else code for code, channel in pairs]


def up_to_first_without_errors(curve: Curve) -> Curve:
    """The curve with only one of its points that have no errors: that on the worst channel."""
    without = [mark for mark in curve.marks if mark.point.fer == 0]
    worst = [
        mark for mark in without if not any(is_better(mark.point.channel, other.point.channel) for other in without)
    ]
    with_errors = [mark for mark in curve.marks if mark.point.fer > 0]
    if with_errors:  # of a user's channels, the worst is the nearest to the highest rate
        highest = max(with_errors, key=lambda mark: mark.point.fer)
        worst.sort(key=lambda mark: abs(mark.x - highest.x))
    return dataclasses.replace(curve, marks=[mark for mark in curve.marks if mark.point.fer != 0 or mark is worst[0]])
