"""Demapping: from noisy samples to the soft values of the digits of their labels."""

import math
from typing import NamedTuple

import numpy as np

from .._kernels.soft.real_samples import write_log_densities
from .._support.checks import Array
from .._support.limits import MAX_BYTES, check_bytes
from .._support.running.parallel import slices
from .signals import Grid, Signals

# The values that are worked on together, so that they stay in the cache.
_VALUES_AT_ONCE = 2**15
# The imaginary part of exp(πi) in floats is below this.
_ROUNDING = 1e-15


class Samples(NamedTuple):
    """Noisy samples, each gain·point + noise. `n0` and `gains` broadcast to the shape of `values`.

    The values are complex, except that a channel gives only their real parts where it has `real_points`.
    """

    values: Array
    n0: Array | float
    gains: Array | None


def real_points(signals: Signals) -> tuple[float, float] | None:
    """The two points of BPSK, where only the real part of the noise counts. None for any other signals."""
    if signals.order != 2:
        return None
    first, second = signals.points(np.arange(2)).tolist()
    return (first.real, second.real) if max(abs(first.imag), abs(second.imag)) < _ROUNDING else None


def log_densities(points: tuple[float, float], samples: Array, n0: float) -> Array:
    """`Constellation.log_likelihoods` for real points and samples."""
    tables = np.empty((samples.size, len(points)))
    write_log_densities(points, samples.reshape(-1), 1 / n0, -math.log(math.pi * n0), tables)
    return tables.reshape(*samples.shape, len(points))


def is_square(signals: Signals) -> bool:
    """Whether the two halves of a label go on the two axes, where their noise is independent."""
    return isinstance(signals, Grid) and signals.width == signals.height


def _independent_parts(signals: Signals, values: int) -> list[Array]:
    """Points for each part of a label, the most significant first. The label's point is their sum."""
    if isinstance(signals, Grid) and is_square(signals) and _is_power(signals.width, values):
        levels = signals.points(np.arange(signals.width)).real
        return [1j * levels, levels + 0j]
    check_bytes("The array of points", 16 * signals.order, MAX_BYTES, "Use hard decisions.")
    return [signals.points(np.arange(signals.order))]


def _is_power(number: int, base: int) -> bool:
    while number % base == 0:
        number //= base
    return number == 1


def _marginals(metrics: Array, values: int) -> list[Array]:
    """For each digit group of a label and each of its values, the logarithm of the sum over the labels that have it.

    `metrics` has a row of log-likelihoods for each label.
    """
    labels, count = metrics.shape
    if labels == values:
        return [metrics]
    tables = []
    higher = 1  # the values that the more significant digit groups have together
    while higher < labels:
        by_value = metrics.reshape(higher, values, -1, count)
        largest = by_value.max(axis=(0, 2), keepdims=True)
        with np.errstate(invalid="ignore"):  # a value that a padding digit cannot have gives NaN
            tables.append(largest[0, :, 0] + np.log(np.exp(by_value - largest).sum(axis=(0, 2))))
        higher *= values
    return tables


def group_log_likelihoods(signals: Signals, samples: Samples, values: int, padding: int = 1) -> Array:
    """The log-likelihoods of the digit groups of each label, up to a constant for each group.

    Their shape is (*samples.shape, groups, values).

    Args:
        values: Those of one digit group. The number of points is a power of it.
        padding: Each label is known to be a multiple of this. The digit groups that are then zero get no useful value.
    """
    shape = samples.values.shape
    gains = np.ones((), complex) if samples.gains is None else samples.gains
    # |y − g·x|² is |y|² + |g|²·|x|² − 2·Re(y·ḡ·x̄), whose first term is the same for all points.
    matched = np.ravel(samples.values * (2 * gains.conj() / samples.n0))
    powers = np.broadcast_to(np.abs(gains) ** 2 / samples.n0, shape).ravel()
    groups = round(np.log(signals.order) / np.log(values))
    limit = max(MAX_BYTES, 32 * matched.nbytes)
    check_bytes("The array of log-likelihoods", 8 * len(matched) * groups * values, limit, "Use hard decisions.")
    tables = np.empty((len(matched), groups, values))
    group = groups
    for points in reversed(_independent_parts(signals, values)):
        is_ruled_out = np.arange(len(points)) % padding != 0
        padding = max(1, padding // len(points))
        group -= round(np.log(len(points)) / np.log(values))
        for part in slices(len(matched), len(points), _VALUES_AT_ONCE):
            metrics = np.outer(points.real, matched[part].real)
            metrics += np.outer(points.imag, matched[part].imag)
            metrics -= np.outer(np.abs(points) ** 2, powers[part])
            metrics[is_ruled_out] = -np.inf
            for offset, table in enumerate(_marginals(metrics, values)):
                tables[part, group + offset] = table.T
    return tables.reshape(*shape, groups, values)
