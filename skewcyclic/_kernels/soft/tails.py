"""Sums over all strings of digits on one side of a cost, by a saddle point.

costs[g, v] ≥ 0 is the cost of the value v in digit group g, and each group has a value with no cost. A string costs the
sum over its groups, and e^−cost is its *mass*. Under the *tilt* s, a string has a chance in proportion to e^(−s·cost).
The tilt for which the mean cost is the bound makes the costs near the bound about normal.
"""

import math
from typing import NamedTuple

from ..._support.checks import Array
from ..jit import helper

# A value whose tilted cost is above this adds nothing to a sum of floats that starts at 1.
_NEGLIGIBLE = 40.0
_MOST_STEPS = 40
# The tilt is good enough when the bound is within this many standard deviations of the mean.
_TOLERANCE = 0.1
# From here on the asymptote of Mills's ratio takes the place of a product that would overflow.
_FAR = 20.0


class Tilted(NamedTuple):
    tilt: float
    log_sum: float  # of e^(−tilt·cost) over all strings
    mean: float  # of the cost
    variance: float


@helper
def tilted(costs: Array, tilt: float) -> Tilted:
    log_sum = mean = variance = 0.0
    product = 1.0  # of the sums of several groups, to save logarithms
    for group in range(len(costs)):
        total = first = second = 0.0
        for cost in costs[group]:
            if cost == 0:
                total += 1
            elif tilt * cost < _NEGLIGIBLE:
                weight = math.exp(-tilt * cost)
                total, first, second = total + weight, first + weight * cost, second + weight * cost * cost
        mean += first / total
        variance += second / total - (first / total) ** 2
        product *= total
        if product > 1e200:
            log_sum, product = log_sum + math.log(product), 1.0
    return Tilted(tilt, log_sum + math.log(product), mean, max(variance, 0.0))


@helper
def saddle_point(costs: Array, start: Tilted, bound: float) -> Tilted:
    """The tilt above 0 whose mean is nearest to the bound. It is Newton's method on log(mean), within a bracket."""
    point, low, high = start, 0.0, math.inf
    for _ in range(_MOST_STEPS):
        if (point.mean - bound) ** 2 <= _TOLERANCE**2 * point.variance:
            break
        if point.mean > bound:
            low = point.tilt
        else:
            high = point.tilt
        tilt = point.tilt + math.log(point.mean / bound) * point.mean / point.variance
        if point.variance == 0:  # every cost is negligible at this tilt
            tilt = min(point.tilt / 8, 1 / bound)
        if not low < tilt < high:
            tilt = 2 * low if high == math.inf else (low + high) / 2 if low else high / 8
        if tilt * bound < _TOLERANCE**2:  # even the uniform mean is below the bound
            break
        point = tilted(costs, tilt)
    return point


@helper
def _log_of_share(point: Tilted, slope: float, bound: float) -> float:
    """The logarithm of the sum of e^(−slope·|cost − bound|) over the strings on one side of the bound."""
    x = slope * math.sqrt(point.variance)
    mean_on_one_side = (
        math.exp(x * x / 2) * math.erfc(x / math.sqrt(2)) / 2 if x < _FAR else 1 / (x * math.sqrt(2 * math.pi))
    )
    return point.log_sum + point.tilt * bound + math.log(mean_on_one_side)


@helper
def chance_above(costs: Array, plain: Tilted, bound: float) -> float:
    """The logarithm of the share of the mass in the strings that cost more than the bound. `plain` has the tilt 1."""
    if bound == math.inf:
        return -math.inf
    if bound <= 0:
        return 0.0
    point = saddle_point(costs, plain, bound)
    smaller_side = min(_log_of_share(point, abs(1 - point.tilt), bound) - bound - plain.log_sum, math.log(0.5))
    return smaller_side if point.tilt < 1 else math.log1p(-math.exp(smaller_side))


@helper
def count_up_to(costs: Array, plain: Tilted, bound: float) -> float:
    """The logarithm of the number of strings that cost no more than the bound. `plain` has the tilt 1."""
    without_cost = tilted(costs, math.inf).log_sum
    if bound <= 0:
        return without_cost
    point = saddle_point(costs, plain, bound)
    return max(_log_of_share(point, point.tilt, bound), without_cost)
