"""Exact confidence intervals for a rate.

References:
    The manual of SciPy, under BinomTestResult.proportion_ci, for the interval of Clopper and Pearson.
"""

import functools
import math
from collections.abc import Callable

# This many halvings narrow any range of logarithms to a rounding error.
_HALVINGS = 64


def _least_rate(is_reached: Callable[[float], bool], low: float, high: float) -> float:
    """The rate between `low` and `high` from which on `is_reached` holds, by bisection on its logarithm."""
    for _ in range(_HALVINGS):
        middle = math.sqrt(low * high)
        if is_reached(middle):
            high = middle
        else:
            low = middle
    return high


@functools.lru_cache(4096)
def clopper_pearson(hits: int, trials: int, confidence: float) -> tuple[float, float]:
    """The rates at which so many hits or more, and so many or fewer, each have the chance (1 − confidence) / 2.

    At the rate x, the chance of h hits or more is the incomplete beta function I_x(h, trials − h + 1). SciPy's own
    inverse of it is not used: in SciPy 1.17 it is off by a factor of 2 for 1,000 hits in 10^9 trials.
    """
    from scipy import special  # only now, since the import takes a quarter of a second

    tail = (1 - confidence) / 2
    misses = trials - hits
    if trials == 0:
        return 0.0, 1.0
    # By Chernoff's bound, both ends lie this near the hits for any tail above 10^−16.
    margin = 10 * math.sqrt(hits) + 80
    least = max(hits - margin, tail / 2) / trials
    most = min((hits + margin) / trials, 1.0)
    low, high = 0.0, 1.0
    if hits:
        low = _least_rate(lambda x: special.betainc(float(hits), float(misses + 1), x) >= tail, least, hits / trials)
    if misses:
        high = _least_rate(
            lambda x: special.betaincc(float(hits + 1), float(misses), x) <= tail, max(least, hits / trials), most
        )
    return low, high
