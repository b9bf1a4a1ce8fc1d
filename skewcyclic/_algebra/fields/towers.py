"""A field as a vector space over one of its subfields."""

import functools
from dataclasses import dataclass

import numpy as np

from ..._support.checks import Array
from ..digits import from_digits, to_digits
from . import linalg
from .embeddings import base_p_digits, value_at
from .field import Field
from .prime_fields import prime_field


@dataclass(frozen=True, eq=False)
class Tower:
    """A field as a space over a subfield, in the basis …, x², x, 1 for the root x of the large field's modulus.

    Both ways are linear over F_p, so each is a matrix that acts on digits.
    """

    large: Field
    small: Field
    to_large: Array
    to_small: Array

    @property
    def degree(self) -> int:
        return self.large.degree // self.small.degree

    def _mapped(self, rows: Array, source: Field, matrix: Array, target: Field) -> Array:
        if self.large.key == self.small.key:
            return np.ascontiguousarray(rows, target.dtype)
        p = source.characteristic
        digits = source.digits(rows).reshape(-1, self.large.degree)
        mapped = prime_field(p).matmul(digits, matrix).reshape(-1, target.degree) @ p ** np.arange(target.degree)
        width = rows.shape[1] * source.degree // target.degree
        return np.asarray(mapped.reshape(len(rows), width), target.dtype)

    def embedded(self, elements: Array) -> Array:
        """Elements of the subfield, in any shape, as elements of the large field."""
        if self.small.degree == 1 or self.large.key == self.small.key:
            return elements.astype(self.large.dtype)
        p = self.small.characteristic
        digits = prime_field(p).matmul(self.small.digits(elements), self.to_large[-self.small.degree :])
        return np.asarray(digits @ p ** np.arange(self.large.degree), self.large.dtype)

    def split(self, rows: Array) -> Array:
        """Each element of the large field as its coordinates, side by side."""
        if self.small.degree == 1:  # then they are its digits
            return to_digits(rows, self.small.order, self.degree)
        return self._mapped(rows, self.large, self.to_small, self.small)

    def join(self, rows: Array) -> Array:
        """The inverse of `split`."""
        if self.small.degree == 1:
            return from_digits(rows, self.small.order, self.degree).astype(self.large.dtype, copy=False)
        return self._mapped(rows, self.small, self.to_large, self.large)


def _root_of_modulus(small: Field, large: Field) -> int:
    """The image of the small field's x. Between Conway polynomials it is the norm of α, as in GAP and Magma."""
    if small.degree == 1:
        return 1
    if small.key == large.key:
        return small.characteristic
    norm = large.primitive_root_of_unity(small.order - 1)
    modulus = base_p_digits(small.key[1], small)
    if value_at(modulus, np.array([norm]), large)[0] == 0:
        return norm
    small.refuse_large("A subfield of a field whose modulus is not Conway's")
    subfield = large.powers(norm, small.order)[1:]
    return int(subfield[value_at(modulus, subfield, large) == 0][0])


@functools.lru_cache(16)
def tower_of(large: Field, small: Field) -> Tower:
    p = large.characteristic
    of_small = large.powers(_root_of_modulus(small, large), small.degree)
    basis = [p**power for power in reversed(range(large.degree // small.degree))]
    to_large = large.digits(np.concatenate([large.multiply(of_small, element) for element in basis]))
    return Tower(large, small, to_large, linalg.inverse(to_large, prime_field(p)))
