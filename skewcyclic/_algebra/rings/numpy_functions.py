"""The NumPy functions that an array over a ring supports."""

import functools
from collections.abc import Callable
from typing import Any

import numpy as np

from ..._support.checks import Array

# These only move elements, or add zeros, so they act on all coordinates alike.
_MOVING = {
    *(np.roll, np.flip, np.fliplr, np.flipud, np.reshape, np.ravel, np.transpose, np.swapaxes, np.moveaxis),
    *(np.squeeze, np.expand_dims, np.broadcast_to, np.tile, np.repeat, np.take, np.delete, np.diag),
    *(np.copy, np.zeros_like),
}
_JOINING = {np.concatenate, np.stack, np.hstack, np.vstack}
# These ask only which elements are zero.
_COUNTING = {np.count_nonzero, np.nonzero, np.flatnonzero, np.any, np.all}
_MEASURING = {np.shape, np.ndim, np.size}


def are_nonzero(coordinates: Array) -> Array:
    """True for each element with a coordinate that is not zero. NumPy's `any` is slow along so short an axis."""
    first, *others = _parts(coordinates)
    return np.asarray(functools.reduce(np.logical_or, others, first) if others else first != 0)


def _parts(coordinates: Array) -> list[Array]:
    return [coordinates[..., i] for i in range(coordinates.shape[-1])]


def apply(
    function: Any, args: Any, kwargs: Any, read: Callable[[object], Array], join: Callable[..., object]
) -> object:
    """Call `function` on arrays over a ring. `read` gives the coordinates of one, and `join` makes one of its parts."""
    if not args or "out" in kwargs or "dtype" in kwargs:
        return NotImplemented
    first, *rest = args
    if function in _MOVING:
        return join(*(function(part, *rest, **kwargs) for part in _parts(read(first))))
    if function in _JOINING:
        items = [_parts(read(item)) for item in first]
        return join(*(function(list(parts), *rest, **kwargs) for parts in zip(*items, strict=True)))
    if function in _COUNTING:
        return function(are_nonzero(read(first)), *rest, **kwargs)
    if function in _MEASURING:
        return function(read(first)[..., 0], *rest, **kwargs)
    if function is np.sum:
        return first.sum(*rest, **kwargs)
    if function is np.where and len(rest) == 2:
        x, y = (_parts(read(choice)) for choice in rest)
        return join(*(np.where(first, *parts) for parts in zip(x, y, strict=True)))
    if function is np.array_equal:
        try:
            return np.array_equal(read(first), read(rest[0]))
        except (TypeError, ValueError):  # one of them is not over this ring
            return False
    return NotImplemented
