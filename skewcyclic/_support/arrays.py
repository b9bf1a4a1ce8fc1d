"""Plain arrays of unsigned integers: read-only copies, stored bytes, sums that cannot overflow, and short rows."""

import functools
import hashlib
from typing import Any

import numpy as np
import numpy.typing as npt

from .checks import Array
from .running.parallel import slices

_MANY_ROWS = 1000
_SHORT_ROW = 64  # bytes
# Python makes a bytes object in one go, during which neither Ctrl-C nor another thread gets in.
_LARGEST_BYTES_OBJECT = 2**22


class _Storage(np.ndarray[Any, np.dtype[np.uint8]]):
    """The bytes of a large frozen array. Only a read-only view of them is ever handed out."""


def _is_frozen(array: Array) -> bool:
    owner = getattr(array.base, "base", None)
    return isinstance(owner, bytes) or (isinstance(owner, memoryview) and isinstance(owner.obj, _Storage))


def frozen(array: Array) -> Array:
    """The entries in an array that nobody can make writable. One that is so already is not copied."""
    if _is_frozen(array) and array.flags.c_contiguous:
        return array[...]
    if array.nbytes <= _LARGEST_BYTES_OBJECT:
        return np.frombuffer(array.tobytes(), array.dtype).reshape(array.shape)
    storage = _Storage(array.nbytes, np.uint8)
    copy = np.frombuffer(storage, array.dtype).reshape(array.shape)
    for part in slices(len(array), array[0].nbytes, _LARGEST_BYTES_OBJECT):
        copy[part] = array[part]
    return np.frombuffer(storage.data.toreadonly(), array.dtype).reshape(array.shape)


def stored_bytes(array: Array) -> bytes:
    """The entries in little-endian order, as pickles hold them."""
    return array.astype(array.dtype.newbyteorder("<")).tobytes()


def from_stored_bytes(content: bytes, dtype: npt.DTypeLike, shape: tuple[int, ...]) -> Array:
    return np.frombuffer(content, np.dtype(dtype).newbyteorder("<")).astype(dtype).reshape(shape)


def subtract_modulo(x: Array, y: Array, modulus: int) -> Array:
    """x − y in their unsigned type. Where it wraps round, adding the modulus wraps it back."""
    correction = (x < y) * x.dtype.type(modulus)
    return np.asarray(np.add(np.subtract(x, y), correction))


def add_modulo(x: Array, y: Array, modulus: int) -> Array:
    """x + y in their unsigned type, as x − (modulus − y)."""
    return subtract_modulo(x, np.asarray(modulus - y, y.dtype), modulus)


def digest(array: Array) -> str:
    """A hash of whole numbers below 2^32 and their shape, which is the same for any type and on any machine."""
    hasher = hashlib.sha256(repr(array.shape).encode())
    entries = array.reshape(-1)
    for part in slices(len(entries), 1):
        hasher.update(entries[part].astype("<u4").data)
    return hasher.hexdigest()[:32]


def as_symbols(coordinates: Array, block: int) -> Array:
    """A view of contiguous coordinates, with the `block` coordinates of each symbol as one item.

    The item is a number where NumPy has one of that size, as it has for one or two coordinates. Any other item can
    only be moved and compared.
    """
    size = coordinates.itemsize * block
    return coordinates.view(f"u{size}" if size in (1, 2, 4, 8) else f"V{size}")


def nonzero_rows(matrix: Array) -> Array:
    """`matrix.any(axis=1)` for whole numbers. NumPy is slow along a short row, so that is read in wide pieces."""
    length = matrix.shape[1] * matrix.itemsize
    if len(matrix) <= _MANY_ROWS or not 0 < length <= _SHORT_ROW or matrix.strides[1] != matrix.itemsize:
        return np.asarray(matrix.any(axis=1))
    size = next(size for size in (8, 4, 2, 1) if size <= length)
    starts = [*range(0, length - size, size), length - size]  # the last may overlap the one before
    columns = (matrix.view(np.uint8)[:, start : start + size].view(f"u{size}")[:, 0] for start in starts)
    return np.asarray(functools.reduce(np.bitwise_or, columns) != 0)


def copy_rows(target: Array, source: Array) -> None:
    """target[...] = source, for a C-contiguous target. NumPy copies a short row faster as one item."""
    if (
        len(source) > _MANY_ROWS
        and source.size
        and source.dtype == target.dtype
        and source.strides[1] == source.itemsize
    ):
        whole_row = np.dtype((np.void, source.shape[1] * source.itemsize))
        target, source = target.view(whole_row), source.view(whole_row)
    target[...] = source
