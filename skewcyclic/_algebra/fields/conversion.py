"""Conversion to and from galois: its classes of arrays, and arrays on their way in and out."""

import functools
import threading
from collections.abc import Iterator
from typing import Any, TypeAlias, TypeGuard

import galois
import numpy as np

from ..._support.checks import Array
from ..._support.running.stopping import compiling

GaloisField: TypeAlias = type[galois.FieldArray]

# galois compiles through module globals and flips a flag on the field class while it computes,
# so only one of our threads may be inside it.
GALOIS_LOCK = threading.RLock()
# The compiled products of galois overflow in this field, and are wrong. Those in Python are right.
_OVERFLOWS_IN_GALOIS = 2**63


@functools.cache
def galois_field(order: int, modulus: int | None = None, root: int | None = None) -> GaloisField:
    """`galois.GF(order)`, without the second or two that galois spends on compiling one self-check.

    The irreducible polynomial and the primitive element are galois's integers for them. None takes its default.
    """
    options: dict[str, Any] = {"irreducible_poly": modulus, "primitive_element": root}
    with GALOIS_LOCK, compiling():
        if order == 2:  # its class always exists, but the self-check is still to come
            mode = galois.GF2.ufunc_mode
            field = galois.GF(2, compile="python-calculate", **options)
            field.compile(mode)
            return field
        if order == _OVERFLOWS_IN_GALOIS:
            return galois.GF(order, compile="python-calculate", **options)
        if any(getattr(field, "order", None) == order for field in galois.FieldArray.__subclasses__()):
            return galois.GF(order, **options)  # it may be the user's, and keeps its mode
        field = galois.GF(order, compile="python-calculate", **options)
        field.compile("auto")
        return field


def is_galois_field(value: object) -> TypeGuard[GaloisField]:
    return isinstance(value, type) and issubclass(value, galois.FieldArray) and value is not galois.FieldArray


def classes_in(value: object) -> Iterator[GaloisField]:
    """The classes of the galois arrays that a user's argument is, or holds in lists."""
    if isinstance(value, galois.FieldArray):
        yield type(value)
    elif isinstance(value, list | tuple) and not set(map(type, value)) <= {int}:
        for item in value:
            yield from classes_in(item)


def field_array(array: Array, field: GaloisField) -> galois.FieldArray:
    """A galois view of valid entries of the field's own type."""
    if array.flags.c_contiguous and array.size and array.dtype != object:
        # A view would make galois read every entry again, which takes as long as encoding.
        return np.ndarray.__new__(field, array.shape, array.dtype, array)
    return array.view(field)
