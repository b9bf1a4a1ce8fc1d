"""Pseudo-random numbers that are the same everywhere. NumPy's generators may change, and a code's words may not."""

import hashlib
import math

import numpy as np

from ..._support.checks import Array


def fixed_numbers(seed: str, shape: tuple[int, ...], bound: int) -> Array:
    """Numbers below `bound`, from the output of SHAKE-256."""
    octets = hashlib.shake_256(seed.encode()).digest(8 * math.prod(shape))
    return np.asarray(np.frombuffer(octets, "<u8") % np.uint64(bound), np.int64).reshape(shape)


def fixed_permutation(seed: str, length: int) -> Array:
    return np.argsort(fixed_numbers(seed, (length,), 2**62), kind="stable")
