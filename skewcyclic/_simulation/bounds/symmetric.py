"""The two bounds as finite sums, for a channel that erases some symbols and changes others to any other alike.

Given the erasures, such a channel is a symmetric one on the symbols that are left. So each bound is the mean of that
for a shorter word. All terms are positive, and are made from logarithms, so that none cancels or overflows.

References:
    Polyanskiy, Poor and Verdú (2010), for q = 2.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..._support.running.stopping import check_abandoned
from .sizes import Size

# e to this power is 0 as a float.
_UNDERFLOW = -750
# Numbers of erasures are left out once their chances together are below this share of the bound.
_NEGLIGIBLE = 1e-15


class _Spheres(NamedTuple):
    """The error patterns of each weight, from the likeliest on. All are logarithms."""

    chances: Array  # of the whole sphere
    sizes: Array
    balls: Array  # the sizes up to this sphere


def _log_binomials(log_factorials: Array, n: int, chance: float) -> tuple[Array, Array]:
    """The logarithms of C(n, w), and of the chance of w hits in n trials."""
    from scipy import special  # only now, since the import takes a quarter of a second

    hits = np.arange(n + 1 if chance else 1)
    ways = log_factorials[n] - log_factorials[hits] - log_factorials[n - hits]
    return ways, ways + special.xlogy(hits, chance) + special.xlog1py(n - hits, -chance)


def _spheres(log_factorials: Array, q: int, n: int, wrong: float) -> _Spheres:
    ways, chances = _log_binomials(log_factorials, n, wrong)
    sizes = ways + np.arange(len(ways)) * math.log(q - 1)
    if wrong > 1 - 1 / q:  # then the right symbol is the least likely one
        chances, sizes = chances[::-1], sizes[::-1]
    end = np.flatnonzero(chances > _UNDERFLOW)[-1] + 1
    return _Spheres(chances[:end], sizes[:end], np.logaddexp.accumulate(sizes[:end]))


def _union(size: Size, n: int, spheres: _Spheres) -> float:
    """Each of the other codewords is at least as likely as the one that was sent if it lies in the ball."""
    expected_rivals = size.log_of_other_words + spheres.balls - n * math.log(size.q)
    return float(np.exp(spheres.chances + np.minimum(expected_rivals, 0)).sum())


def _sphere_packing(size: Size, n: int, spheres: _Spheres) -> float:
    """At best, each codeword is decoded from its q^n/M likeliest patterns. The others are errors."""
    with np.errstate(divide="ignore"):
        left_out = spheres.balls + np.log(-np.expm1(np.minimum(size.log_of_cosets(n) - spheres.balls, 0)))
    return float(np.exp(spheres.chances + np.minimum(left_out - spheres.sizes, 0)).sum())


def _mean_over_erasures(bound: Callable[[Size, int, _Spheres], float], size: Size, lost: float, wrong: float) -> float:
    from scipy import special

    log_factorials = special.gammaln(np.arange(size.n + 1) + 1)
    chances = np.exp(_log_binomials(log_factorials, size.n, lost)[1])
    total = 0.0
    for erasures in np.argsort(-chances).tolist():
        if chances[erasures] * size.n <= _NEGLIGIBLE * total:
            break
        check_abandoned()
        n = size.n - erasures
        total += chances[erasures] * bound(size, n, _spheres(log_factorials, size.q, n, wrong))
    return min(float(total), 1.0)


def random_coding_union(size: Size, lost: float, wrong: float) -> float:
    return _mean_over_erasures(_union, size, lost, wrong)


def meta_converse(size: Size, lost: float, wrong: float) -> float:
    return _mean_over_erasures(_sphere_packing, size, lost, wrong)
