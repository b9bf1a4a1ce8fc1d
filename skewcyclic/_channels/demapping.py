"""Demapping: from noisy samples to the soft values of the digits of their labels."""

import math
from typing import Any, NamedTuple

import numpy as np

from .._kernels.soft.demapping import write_llrs
from .._kernels.soft.real_samples import write_log_densities
from .._support.checks import Array
from .._support.limits import MAX_BYTES, check_bytes
from .._support.running.parallel import slices
from .signals import Grid, Signals

# The values that are worked on together, so that they stay in the cache.
_VALUES_AT_ONCE = 2**15
# One call of the kernel handles so many pairs of a sample and a point, so that Ctrl-C gets in.
_METRICS_IN_A_CALL = 2**22
# The imaginary part of exp(πi) in floats is below this.
_ROUNDING = 1e-15


class Samples(NamedTuple):
    """Noisy samples, each gain·point + noise. `n0` and `gains` broadcast to the shape of `values`.

    The values are complex, except that a channel gives only their real parts where it has `real_points`.
    """

    values: Array
    n0: Array | float
    gains: Array | None

    def as_rows(self) -> "Samples":
        """The samples as a matrix, with all axes but the last merged. One number for `n0` stays one."""
        shape = self.values.shape

        def rows(array: Array | float) -> Array:
            return np.broadcast_to(array, shape).reshape(math.prod(shape[:-1]), shape[-1])

        n0 = rows(self.n0) if np.ndim(self.n0) else self.n0
        return Samples(rows(self.values), n0, None if self.gains is None else rows(self.gains))

    def select(self, index: Any) -> "Samples":
        """Some of the samples. The arrays must have one shape, as after `as_rows`."""
        n0 = np.asarray(self.n0)[index] if np.ndim(self.n0) else self.n0
        return Samples(self.values[index], n0, None if self.gains is None else self.gains[index])

    def matched(self) -> tuple[Array, Array]:
        """2·y·ḡ/n0 for each sample y with the gain g, and |g|²/n0 for each or for all. Both are flat.

        |y − g·x|² is |y|² + |g|²·|x|² − 2·Re(y·ḡ·x̄), whose first term is the same for all points x.
        """
        if self.gains is None:
            matched, powers = self.values * (2 / self.n0), np.array(1 / self.n0, ndmin=1)
        else:
            matched = self.values * (2 * self.gains.conj() / self.n0)
            powers = np.array(np.abs(self.gains) ** 2 / self.n0, ndmin=1)
        if 1 != powers.size != matched.size:
            powers = np.array(np.broadcast_to(powers, matched.shape))
        return matched.ravel(), powers.ravel()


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
    matched, powers = samples.matched()
    powers = np.broadcast_to(powers, matched.shape)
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


class BitDemapper:
    """The LLRs of the bits of 2^b signal points. They are `group_log_likelihoods` of bits, with far less overhead."""

    def __init__(self, signals: Signals) -> None:
        self._parts = np.array(_independent_parts(signals, 2))
        self._bits = signals.order.bit_length() - 1

    def llrs(self, samples: Samples, zeros: int = 0) -> Array:
        """The LLRs of the samples of each row, side by side. The `zeros` that fill its last label are left out."""
        *batch, length = samples.values.shape
        matched, powers = samples.matched()
        llrs = self._of_each(matched, powers, 1).reshape(*batch, length * self._bits)
        if zeros == 0:
            return llrs
        last = slice(length - 1, None, length)
        of_last = self._of_each(matched[last].copy(), powers if len(powers) == 1 else powers[last].copy(), 2**zeros)
        llrs[..., -self._bits :] = of_last.reshape(*batch, self._bits)
        return llrs[..., :-zeros]

    def _of_each(self, matched: Array, powers: Array, padding: int) -> Array:
        llrs, scratch = np.empty(len(matched) * self._bits), np.empty((2, self._parts.shape[1]))
        if len(matched) * self._parts.size <= _METRICS_IN_A_CALL:  # for one frame, the loop would take as long
            write_llrs(self._parts, matched, powers, padding, scratch, llrs)
            return llrs
        for part in slices(len(matched), self._parts.size, _METRICS_IN_A_CALL):
            theirs = powers if len(powers) == 1 else powers[part]
            write_llrs(self._parts, matched[part], theirs, padding, scratch, llrs[part.start * self._bits :])
        return llrs
