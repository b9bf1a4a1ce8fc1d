"""The border with galois: its classes of arrays, and arrays on their way in and out."""

import functools
import threading
from typing import TypeAlias

import galois
import numpy as np

from .._support import checks
from .._support.checks import Array

GaloisField: TypeAlias = type[galois.FieldArray]

# galois compiles through module globals and flips a flag on the field class while it computes,
# so only one of our threads may be inside it.
GALOIS_LOCK = threading.RLock()


@functools.cache
def galois_field(order: int) -> GaloisField:
    """`galois.GF(order)`, without the second or two that galois spends on compiling one self-check."""
    with GALOIS_LOCK:
        if any(getattr(field, "order", None) == order for field in galois.FieldArray.__subclasses__()):
            return galois.GF(order)  # it may be the user's, and keeps its mode
        field = galois.GF(order, compile="python-calculate")
        field.compile("auto")
        return field


def field_symbols(value: object, name: str, order: int) -> Array:
    """`value` as a plain array over the field of this order. It may share memory with `value`."""
    _check_field(value, name, order)
    return checks.symbols(value, name, order)


def _check_field(value: object, name: str, order: int) -> None:
    if isinstance(value, galois.FieldArray) and type(value).order != order:
        raise TypeError(f"Argument '{name}' must be over GF({order}), not over {type(value).name}.")
    if isinstance(value, list | tuple) and not set(map(type, value)) <= {int}:
        for item in value:
            _check_field(item, name, order)


def field_array(array: Array, field: GaloisField) -> galois.FieldArray:
    """A galois view of valid entries of the field's own type."""
    if array.flags.c_contiguous and array.size and array.dtype != object:
        # A view would make galois read every entry again, which takes as long as encoding.
        return np.ndarray.__new__(field, array.shape, array.dtype, array)
    return array.view(field)
