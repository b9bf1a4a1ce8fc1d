"""Arithmetic on single numbers, for kernels."""

from typing import Any

import numpy as np

from .jit import helper


@helper
def mod(x: Any, p: int) -> Any:
    """x modulo p for |x| below both 2^62 and 2^50·p. Unlike `%`, a loop of these vectorizes."""
    rest = x - np.int64(np.floor(x * (1.0 / p))) * p
    rest += p if rest < 0 else 0
    return rest - (p if rest >= p else 0)


@helper
def inverse(x: Any, p: int) -> int:
    """The inverse of x in 1..p−1 modulo p, by Euclid's algorithm."""
    if x == 1 or x == p - 1:
        return np.int64(x)  # type: ignore[return-value]
    rest, next_rest, factor, next_factor = p, np.int64(x), 0, 1
    while next_rest:
        quotient = rest // next_rest
        rest, next_rest = next_rest, rest - quotient * next_rest  # type: ignore[assignment]
        factor, next_factor = next_factor, factor - quotient * next_factor  # type: ignore[assignment]
    return factor + p if factor < 0 else factor


@helper
def scramble(counter: Any) -> Any:
    """31 pseudo-random bits for each value of a counter, by the mixing steps of SplitMix64."""
    z = np.uint64(counter) * np.uint64(0x9E3779B97F4A7C15)
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.int64(z >> np.uint64(33))
