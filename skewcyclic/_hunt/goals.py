"""The cells that a hunt aims at, and what a code needs in order to close one."""

import functools
import itertools
import math

import numpy as np

from .._support.checks import Array
from .._weights.bounds import sphere_sizes

# It stands for a distance that no code has.
OUT_OF_REACH = 1000


class Goals:
    """The cells that a hunt aims at. A cell is *open* while our distance is below the wanted one.

    Args:
        wanted: At [n, k], that distance, or 0.
        excess: How far it is above the table.

    Attributes:
        needed: At [n, k], the least distance with which a code closes some cell.
    """

    def __init__(self, q: int, ours: Array, wanted: Array, excess: int) -> None:
        self._q = q
        self.excess = excess
        lengths, self._dimensions = np.nonzero(ours < wanted)
        self._redundancies = lengths - self._dimensions
        self._distances = wanted[lengths, self._dimensions]
        # Shortening keeps the redundancy n − k, and lengthening raises it. Puncturing lowers it and d alike.
        size = len(ours)
        by_redundancy = np.full((size, size), OUT_OF_REACH)
        by_redundancy[self._redundancies, self._dimensions] = self._distances
        by_redundancy = np.minimum.accumulate(by_redundancy, axis=1)
        if q == 2:  # a parity bit makes an odd distance even
            is_even = by_redundancy[1:] % 2 == 0
            by_redundancy[:-1] = np.minimum(by_redundancy[:-1], by_redundancy[1:] - is_even)
        by_redundancy = np.minimum.accumulate(by_redundancy[::-1])[::-1]
        steps = np.arange(size)[:, None]
        by_redundancy = np.minimum.accumulate(by_redundancy - steps) + steps
        n, k = np.tril_indices(size)
        self.needed: Array = np.full((size, size), OUT_OF_REACH)
        self.needed[n, k] = by_redundancy[n - k, k]

    def closed_by(self, n: Array, k: Array, d: Array) -> Array:
        """For each of these codes, how many cells it would close."""
        if self._q == 2:
            n, d = n + d % 2, d + d % 2
        punctured = np.maximum((n - k)[:, None] - self._redundancies, 0)
        closes = (k[:, None] >= self._dimensions) & (d[:, None] - punctured >= self._distances)
        return np.asarray(closes.sum(axis=1))


@functools.cache
def low_weight_words(q: int, n: int, k: int, d: int) -> float:
    """How many words below d a random code has, up to scalars. With orbits of m, e^(−this/m) of the codes have none."""
    if q == 2 and d % 2 == 0:  # it is a random code of even weights
        words = 2 * sum(math.comb(n, weight) for weight in range(2, d, 2))
    else:
        words = sum(itertools.islice(sphere_sizes(n, q), 1, d)) // (q - 1)
    return float(words * (q**k - 1) / q**n)
