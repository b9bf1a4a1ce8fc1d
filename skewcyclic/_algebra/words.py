"""Batches of words over R or over F_p, seen alike as rows over F_p whose coordinates come in blocks."""

import math
from dataclasses import dataclass
from typing import Any

import galois
import numpy as np

from .._support import checks
from .._support.checks import Array
from .border import GaloisField, field_array, field_symbols, galois_field
from .ring import Ring, read_pairs, wrap_pairs


@dataclass(frozen=True)
class Alphabet:
    """F_p, with one coordinate to a symbol, or R, with the two coordinates a, b."""

    p: int
    block: int
    own_field: GaloisField | None = None  # a user's GF(p) with another primitive element

    @property
    def order(self) -> int:
        return int(self.p**self.block)

    @property
    def field(self) -> GaloisField:
        return self.own_field or galois_field(self.p)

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
        try:
            if self.block == 2:
                data = read_pairs(Ring(self.p), value, name)
            else:
                data = field_symbols(value, name, self.p)[..., None]
        except (TypeError, ValueError) as error:
            if advice := self._advice(value, length):
                raise type(error)(f"{error} {advice}") from None
            raise
        shape = data.shape[:-1]
        if shape[-1:] != (length,):
            image = self.block == 2 and length and shape and shape[-1] > length and shape[-1] % length == 0
            hint = " A word of a Gray image goes to code.gray_image(ell)." if image else ""
            raise ValueError(
                f"Argument '{name}' must have {length} symbols on its last axis, but its shape is {shape}.{hint}"
            )
        return data.reshape(math.prod(shape[:-1]), length * self.block), shape[:-1]

    def _advice(self, value: Any, length: int) -> str:
        """What to do with numbers that are no symbols, where they look like another stage of a link."""
        try:
            array = np.asarray(value)
        except (TypeError, ValueError):
            return ""
        if isinstance(value, galois.FieldArray) or array.dtype.kind not in "uifc":
            return ""
        from_numbers = f"Ring({self.p}).Integers(numbers)"
        then = f", and then {from_numbers}" if self.block == 2 else ""
        if array.dtype.kind == "c":
            return f"For samples of PSK, first take psk_demodulate(samples, {self.order}){then}."
        if array.dtype.kind == "f" and array.shape[-2:] == (length, self.order):
            soft = "give them to OrderedStatisticsDecoder(code), or " if self.block == 1 else ""
            return f"For log-likelihoods, {soft}take the hard decisions values.argmax(axis=-1){then}."
        if array.dtype.kind == "f" and self.order == 2 and array.shape[-1:] == (length,):
            return (
                "For log-likelihood ratios log P(0)/P(1), take the hard decisions ratios < 0, "
                "or use OrderedStatisticsDecoder(code)."
            )
        if self.block == 2 and not checks.outside(array, self.order).any():
            return f"For the numbers a + {self.p}b of a + ub, as psk_demodulate() gives them, pass {from_numbers}."
        return ""

    def write(self, rows: Array, batch: tuple[int, ...]) -> Any:
        """`rows` as the user's kind of array, with no copy."""
        shape = (*batch, rows.shape[1] // self.block)
        if self.block == 2:
            return wrap_pairs(Ring(self.p), rows.reshape(*shape, 2))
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
