"""Uniformly random symbols."""

import functools
import math

import numpy as np

from .checks import Array, storage


@functools.cache
def _digit_groups(order: int, size: int) -> Array:
    """Every run of `size` digits, each as one machine word."""
    return np.asarray(np.indices((order,) * size, np.uint8).reshape(size, -1).T.copy().view(f"u{size}")[:, 0])


def uniform(rng: np.random.Generator, order: int, shape: tuple[int, ...]) -> Array:
    """Numbers below `order`, in the type `storage(order)`. A draw costs 3 ns, so one serves several small ones."""
    size, count = next((size for size in (8, 4, 2) if order**size <= 2**14), 1), math.prod(shape)
    if size == 1:
        return rng.integers(order, size=shape, dtype=storage(order))
    groups = _digit_groups(order, size)
    return groups.take(rng.integers(len(groups), size=-(-count // size))).view(np.uint8)[:count].reshape(shape)
