"""The weight distribution from the ranks of sets of positions (Greene's theorem), for short codes and large p."""

import math

import numpy as np

from .._kernels.ranks import tally_ranks
from .._support.checks import Array
from .._support.limits import as_float
from .effort import Effort, Stopped

_MAX_LENGTH = 256


def cost(k: int, n: int, block: int) -> float:
    if n > _MAX_LENGTH:
        return math.inf
    return 1e7 + as_float(sum(math.comb(n, size) for size in range(k + 1))) * (2000 + 20 * k * n * block)


def count_weights(basis: Array, p: int, block: int, effort: Effort) -> list[int]:
    """How many words of each weight the independent rows of `basis` span."""
    k, n = len(basis), basis.shape[1] // block
    stack = np.zeros((k + 2, *basis.shape), np.int64)
    stack[0] = basis
    state, tally, depth = np.zeros((k + 2, 3), np.int64), np.zeros((k + 1, n + 1, k + 1), np.int64), 0
    while depth >= 0:
        if effort.stop:
            raise Stopped
        depth = tally_ranks(stack, state, depth, block, p, tally, 10**8 // (basis.size + 100))
    # p^(k − rank) words vanish on a set. Summed over all sets of one size, that is Σ A_w·C(n − w, size).
    vanishing = [0] * (n + 1)
    for chosen, spare, rank in np.argwhere(tally).tolist():
        for extra in range(spare + 1):
            vanishing[chosen + extra] += int(tally[chosen, spare, rank]) * math.comb(spare, extra) * p ** (k - rank)
    counts: list[int] = []
    for size in range(n, -1, -1):
        counts.append(vanishing[size] - sum(count * math.comb(n - w, size) for w, count in enumerate(counts)))
    return counts
