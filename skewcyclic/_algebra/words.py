"""Batches of words over R or over F_p, seen alike as rows over F_p whose coordinates come in blocks."""

import math
from dataclasses import dataclass
from typing import Any

import galois
import numpy as np

from .._support import checks
from .._support.checks import Array
from .fields import Field, field_array, field_symbols, prime_field
from .ring import Ring


@dataclass(frozen=True)
class Alphabet:
    """F_p, with one coordinate to a symbol, or R, with the two coordinates a, b."""

    p: int
    block: int
    own_field: Field | None = None  # a user's GF(p) with another primitive element

    @property
    def order(self) -> int:
        return int(self.p**self.block)

    @property
    def field(self) -> Field:
        return self.own_field or prime_field(self.p)

    def read(self, value: Any, name: str, length: int, ignored: Array | None = None) -> tuple[Array, tuple[int, ...]]:
        """Checked rows, which may share memory with `value`, and the batch shape.

        Where `ignored` is true, a number that is no symbol is read as 0.
        """
        if hasattr(value, "coeffs"):
            raise TypeError(
                f"Argument '{name}' must be an array, not a polynomial. Pass its coeffs, with zeros in front up to "
                f"{length} symbols."
            )
        if ignored is not None:
            value = _blank(value, ignored, self.p)
        data = Ring(self.p)._pairs(value, name) if self.block == 2 else field_symbols(value, name, self.p)[..., None]
        shape = data.shape[:-1]
        if shape[-1:] != (length,):
            image = self.block == 2 and length and shape and shape[-1] > length and shape[-1] % length == 0
            hint = " A word of a Gray image goes to code.gray_image(ell)." if image else ""
            raise ValueError(
                f"Argument '{name}' must have {length} symbols on its last axis, but its shape is {shape}.{hint}"
            )
        return data.reshape(math.prod(shape[:-1]), length * self.block), shape[:-1]

    def write(self, rows: Array, batch: tuple[int, ...]) -> Any:
        """`rows` as the user's kind of array, with no copy."""
        shape = (*batch, rows.shape[1] // self.block)
        if self.block == 2:
            return Ring(self.p)._wrap(rows.reshape(*shape, 2))
        return field_array(rows.reshape(shape), self.field)


def _blank(value: Any, ignored: Array, p: int) -> Any:
    if isinstance(value, galois.FieldArray) or not isinstance(value, np.ndarray | list | tuple):
        return value
    try:
        array = np.asarray(value)
    except (TypeError, ValueError):  # not plain numbers; the caller reads it or says what is wrong
        return value
    if array.dtype.kind not in "uif" or ignored.shape not in (array.shape, array.shape[-1:]):
        return value
    junk = ignored & checks.outside(array, p)
    return np.where(junk, 0, array) if junk.any() else value
