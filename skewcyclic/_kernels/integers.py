"""Machine integers in kernels."""

from collections.abc import Callable
from typing import Any, cast

import numpy as np

from .jit import helper

# Casts to int64 and uint64. Numba makes a float of a sum of the two, and checks a signed index for being negative.
signed = cast(Callable[[Any], int], np.int64)
unsigned = cast(Callable[[Any], int], np.uint64)
# An odd number near 2^64 divided by the golden ratio, whose multiples spread evenly.
SPREAD = 0x9E3779B97F4A7C15


@helper
def random_below(bound: int, counter: int) -> int:
    """A pseudo-random number below `bound` for each value of a counter, by the mixing steps of SplitMix64."""
    z = unsigned(counter) * unsigned(SPREAD)
    z = (z ^ (z >> unsigned(30))) * unsigned(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> unsigned(27))) * unsigned(0x94D049BB133111EB)
    top_31_bits = signed(z >> unsigned(33))
    return (top_31_bits * bound) >> 31
