"""Plain arrays of unsigned integers: read-only copies, stored bytes, and sums that cannot overflow."""

import hashlib

import numpy as np
import numpy.typing as npt

from .checks import Array

_MANY_ROWS = 1000


def frozen(array: Array) -> Array:
    """The entries in an array that nobody can make writable. One that is so already is not copied."""
    if isinstance(getattr(array.base, "base", None), bytes) and array.flags.c_contiguous:
        return array[...]
    return np.frombuffer(array.tobytes(), array.dtype).reshape(array.shape)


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
    return hashlib.sha256(repr(array.shape).encode() + array.astype("<u4").tobytes()).hexdigest()[:32]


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
