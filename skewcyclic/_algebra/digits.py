"""Numbers as their digits, the most significant first, and the soft values of such numbers."""

import math
from collections.abc import Sequence

import numpy as np

from .._support.checks import Array, storage


def to_digits(numbers: Array, base: int, count: int) -> Array:
    """The digits of each number on the last axis, `count` for each, in the smallest type that holds a digit."""
    if count == 1:
        return numbers.astype(storage(base), copy=False)
    digits = np.empty((*numbers.shape, count), storage(base))
    rest = numbers
    for place in reversed(range(count)):
        higher = rest // base
        digits[..., place] = rest - higher * base
        rest = higher
    return digits.reshape(*numbers.shape[:-1], numbers.shape[-1] * count)


def from_digits(digits: Array, base: int, count: int) -> Array:
    """The inverse of `to_digits`, in the smallest type that holds such a number."""
    groups = digits.reshape(*digits.shape[:-1], digits.shape[-1] // count, count)
    numbers = groups[..., 0].astype(storage(base**count))
    for place in range(1, count):
        numbers *= base
        numbers += groups[..., place].astype(numbers.dtype, copy=False)
    return numbers


def to_mixed_radix(numbers: Array, radices: Sequence[int]) -> Array:
    """The digits of each number on a new last axis, the least significant first. Each has a base of its own."""
    digits = np.empty((*numbers.shape, len(radices)), storage(max(radices)))
    rest = numbers.astype(np.int64)
    for place, radix in enumerate(radices):
        rest, digits[..., place] = np.divmod(rest, radix)
    return digits


def from_mixed_radix(digits: Array, radices: Sequence[int]) -> Array:
    """The inverse of `to_mixed_radix`, in the smallest type that holds such a number."""
    places = np.cumprod([1, *radices[:-1]])
    return np.asarray(digits.astype(np.int64) @ places).astype(storage(math.prod(radices)))


def joined_tables(tables: Array) -> Array:
    """The log-likelihoods of a number, from those of its independent digit groups, of shape (..., groups, values).

    The first digit group is the most significant. Costs, which add as log-likelihoods do, are joined alike.
    """
    joined = tables[..., -1, :]
    with np.errstate(over="ignore"):
        for group in reversed(range(tables.shape[-2] - 1)):
            sums = tables[..., group, :, None] + joined[..., None, :]
            joined = sums.reshape(*sums.shape[:-2], sums.shape[-2] * sums.shape[-1])
    return joined
