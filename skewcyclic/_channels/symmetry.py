"""Where the hard decisions of a Gaussian channel are wrong independently, and whatever was sent."""

from typing import NamedTuple

import numpy as np

from .discrete import at_least_one
from .gaussian import Modem
from .signals import Circle, Grid, Signals

_TOLERANCE = 1e-9


class SymbolErrors(NamedTuple):
    chance: float
    are_uniform: bool  # whether all wrong symbols are equally likely


class _Polygon(NamedTuple):
    """Points at equal steps on a circle, with any centre."""

    squared_radius: float
    has_independent_bits: bool  # for 4 points, whether they have Gray labels


def _polygon_of(signals: Signals) -> _Polygon | None:
    if isinstance(signals, Circle):
        return _Polygon(1, signals.is_gray and signals.count == 4)
    if isinstance(signals, Grid) and signals.width > 2:
        return None
    points = signals.points(np.arange(signals.order))
    points = points - points.mean()
    if abs(points[0]) < _TOLERANCE or not np.allclose((points / points[0]) ** len(points), 1, 0, _TOLERANCE):
        return None
    return _Polygon(float(abs(points[0]) ** 2), len(points) == 4 and abs(points[0] + points[3]) < _TOLERANCE)


def symbol_errors(modem: Modem) -> SymbolErrors | None:
    """The chance that a symbol is wrong. None unless all have one chance, independently of each other."""
    signals, labelling, snr, fades = modem
    polygon = _polygon_of(signals)
    if polygon is None:
        return None
    snr *= polygon.squared_radius
    if labelling.has_whole_labels:
        order, labels = signals.order, labelling.symbol_digits // labelling.label_digits
    elif polygon.has_independent_bits and not fades:  # it is BPSK on each axis, with half the energy
        order, labels, snr = 2, labelling.symbol_digits, snr / 2
    else:
        return None
    chance = at_least_one(Circle(order, is_gray=False).symbol_error_rate(snr, fades), labels)
    return SymbolErrors(chance, are_uniform=labels == 1 and order <= 3)


def digit_errors(modem: Modem) -> float | None:
    """The chance that a digit is wrong. None unless digits are wrong independently, with uniform wrong values."""
    signals, labelling, snr, fades = modem
    polygon = _polygon_of(signals) if signals.order <= 4 else None
    if polygon is None:
        return None
    if signals.order == labelling.p:
        return Circle(signals.order, is_gray=False).symbol_error_rate(snr * polygon.squared_radius, fades)
    if polygon.has_independent_bits and not fades:
        return Circle(2, is_gray=False).symbol_error_rate(snr * polygon.squared_radius / 2, fades)
    return None
