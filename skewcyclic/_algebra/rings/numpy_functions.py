"""The NumPy functions that an array over R supports."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..._support.checks import Array

# These only move elements, or add zeros, so they act on a and on b alike.
_MOVING = {
    *(np.roll, np.flip, np.fliplr, np.flipud, np.reshape, np.ravel, np.transpose, np.swapaxes, np.moveaxis),
    *(np.squeeze, np.expand_dims, np.broadcast_to, np.tile, np.repeat, np.take, np.delete, np.diag),
    *(np.copy, np.zeros_like),
}
_JOINING = {np.concatenate, np.stack, np.hstack, np.vstack}
# These ask only which elements are zero.
_COUNTING = {np.count_nonzero, np.nonzero, np.flatnonzero, np.any, np.all}
_MEASURING = {np.shape, np.ndim, np.size}


def apply(
    function: Any, args: Any, kwargs: Any, pairs: Callable[[object], Array], join: Callable[[Array, Array], object]
) -> object:
    """Call `function` on arrays over R. `pairs` gives an array's (a, b) on a last axis, and `join` undoes it."""
    if not args or "out" in kwargs or "dtype" in kwargs:
        return NotImplemented
    first, *rest = args
    if function in _MOVING:
        data = pairs(first)
        return join(*(function(data[..., i], *rest, **kwargs) for i in (0, 1)))
    if function in _JOINING:
        items = [pairs(item) for item in first]
        return join(*(function([item[..., i] for item in items], *rest, **kwargs) for i in (0, 1)))
    if function in _COUNTING:
        data = pairs(first)
        return function(np.logical_or(data[..., 0], data[..., 1]), *rest, **kwargs)
    if function in _MEASURING:
        return function(pairs(first)[..., 0], *rest, **kwargs)
    if function is np.sum:
        return first.sum(*rest, **kwargs)
    if function is np.where and len(rest) == 2:
        x, y = map(pairs, rest)
        return join(*(np.where(first, x[..., i], y[..., i]) for i in (0, 1)))
    if function is np.array_equal:
        try:
            return np.array_equal(pairs(first), pairs(rest[0]))
        except (TypeError, ValueError):  # one of them is not over this ring
            return False
    return NotImplemented
