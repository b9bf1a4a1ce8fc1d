"""The mean and the variance of a channel's information density, for inputs that are equally likely.

The information density of an input x and an output y is log2 P(y | x)/P(y). Its mean is the capacity C for such inputs,
and its variance the dispersion V. Integrals over the noise and the fading are sums over equal steps, which converge
very fast for such smooth functions.
"""

import math
from typing import NamedTuple

import numpy as np

from .._support.checks import Array
from .._support.limits import LimitError
from .._support.running.parallel import slices
from .gaussian import Modem
from .signals import Circle, Grid, Signals, gain_powers
from .transitions import transition_matrix

# The noise is followed to this many standard deviations, in steps of these sizes on a line and in the plane.
_DEVIATIONS = 7
_STEP_ON_LINE = 0.1
_STEP_IN_PLANE = 0.25
# Hard decisions for a user's points are counted on this many rays from each, at this many distances.
_RAYS, _DISTANCES = 360, 1200
# The terms of all the sums for one channel. They take some seconds.
_MOST_TERMS = 2e9


class Information(NamedTuple):
    """The capacity and the dispersion in bits, for one use of a channel."""

    capacity: float
    dispersion: float


def of_densities(densities: Array, weights: Array) -> Information:
    """Capacity and dispersion, from the values of the information density and their chances, which sum to 1."""
    mean = float((weights * densities).sum())
    return Information(mean, float((weights * (densities - mean) ** 2).sum()))


def _of_transitions(matrix: Array) -> Information:
    """matrix[x, y] is P(y | x)."""
    x, y = np.nonzero(matrix > 0)
    return of_densities(np.log2(matrix[x, y] / matrix.mean(axis=0)[y]), matrix[x, y] / len(matrix))


def _mixture(parts: list[Information], weights: Array) -> Information:
    """Capacity and dispersion of a mixture of channels, by the law of total variance."""
    capacities, dispersions = np.array(parts).T
    of_means = of_densities(capacities, weights)
    return Information(of_means.capacity, of_means.dispersion + float(weights @ dispersions))


def _check_terms(terms: float, signals: Signals) -> None:
    if terms > _MOST_TERMS:
        raise LimitError(
            f"The capacity of {signals.order:,} such points takes {terms:.1e} terms, over the limit of "
            f"{_MOST_TERMS:.0e}. Use fewer points, or a named constellation."
        )


def _noise(on_line: bool) -> tuple[Array, Array]:
    """Values of complex noise of the power 1, or of its real part, with their chances."""
    step = _STEP_ON_LINE if on_line else _STEP_IN_PLANE
    axis = np.arange(-_DEVIATIONS, _DEVIATIONS + step / 2, step)
    deviations = axis + 0j if on_line else np.add.outer(axis, 1j * axis).ravel()
    deviations = deviations[np.abs(deviations) <= _DEVIATIONS]
    weights = np.exp(-(np.abs(deviations) ** 2) / 2)
    return deviations / math.sqrt(2), weights / weights.sum()


def _of_points(points: Array, sent: Array, snr: float) -> Information:
    """Soft output. The points that are `sent` stand for all."""
    noise, weights = _noise(on_line=not points.imag.any())
    parts = []
    for point in sent:
        offsets = (point - points) * math.sqrt(snr)
        densities = np.empty(len(noise))
        for part in slices(len(noise), len(points)):
            # P(y | other point)/P(y | this one) is exp(|z|² − |z + offset|²), and at most exp(|z|²).
            exponents = -(np.abs(offsets) ** 2) - 2 * np.outer(noise[part], offsets.conj()).real
            densities[part] = -np.log2(np.exp(exponents).mean(axis=1))
        parts.append(of_densities(densities, weights))
    return _mixture(parts, np.full(len(parts), 1 / len(parts)))


def _soft(signals: Signals, snr: float, fades: bool) -> Information:
    powers, weights = gain_powers(snr, fades)
    if isinstance(signals, Grid):
        _check_terms(len(powers) * len(_noise(True)[0]) * (signals.width**2 + signals.height**2), signals)
        independent = [(levels + 0j, levels) for levels in signals.axes()]
    else:
        sent = 1 if isinstance(signals, Circle) else signals.order
        _check_terms(len(powers) * len(_noise(False)[0]) * sent * signals.order, signals)
        points = signals.points(np.arange(signals.order))
        independent = [(points, points[:sent])]
    by_power = []
    for power in powers.tolist():
        capacities, dispersions = zip(*(_of_points(*each, snr * power) for each in independent), strict=True)
        by_power.append(Information(sum(capacities), sum(dispersions)))
    return _mixture(by_power, weights)


def _transitions_by_rays(signals: Signals, snr: float, fades: bool) -> Array:
    """Noise over the gain is farther than r with the chance exp(−snr·r²), or with fading 1/(1 + snr·r²)."""
    borders = np.geomspace(1e-4, 1e10 if fades else _DEVIATIONS**2, _DISTANCES + 1)  # of snr·r²
    beyond = 1 / (1 + borders) if fades else np.exp(-borders)
    beyond[0] = 1
    angles = 2 * np.pi * (np.arange(_RAYS) + 0.5) / _RAYS
    noise = np.outer(np.sqrt(np.sqrt(borders[1:] * borders[:-1]) / snr), np.exp(1j * angles)).ravel()
    weights = np.repeat(-np.diff(beyond) / _RAYS, _RAYS)
    points = signals.points(np.arange(signals.order))
    return np.array([np.bincount(signals.nearest(point + noise), weights, len(points)) for point in points])


def _hard(signals: Signals, snr: float, fades: bool) -> Information:
    """The decoder gets the decisions alone, and not the gains."""
    if isinstance(signals, Circle):
        _check_terms(signals.order * 10**4, signals)
        chances = signals.turn_chances(snr, fades)
        chances = chances[chances > 0]
        return of_densities(np.log2(chances * signals.order), chances)
    if isinstance(signals, Grid):
        _check_terms(100 * signals.order**2, signals)
        return _of_transitions(transition_matrix(signals, snr, fades))
    _check_terms(_RAYS * _DISTANCES * signals.order**2, signals)
    return _of_transitions(_transitions_by_rays(signals, snr, fades))


def of_modem(modem: Modem, is_soft: bool) -> Information:
    """Capacity and dispersion for one signal point."""
    return (_soft if is_soft else _hard)(modem.signals, modem.snr, modem.fades)


def of_symbols(q: int, lost: float, wrong: float) -> Information:
    """Capacity and dispersion of a symbol that is erased with the chance `lost`, or else errs with `wrong`."""
    outcomes = [(1.0, lost), (q * (1 - wrong), (1 - lost) * (1 - wrong)), (q * wrong / (q - 1), (1 - lost) * wrong)]
    ratios, chances = np.array([outcome for outcome in outcomes if outcome[1] > 0]).T
    return of_densities(np.log2(ratios), chances)
