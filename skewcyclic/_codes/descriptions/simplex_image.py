"""A code over R, concatenated with the [q + 1, 2, q] simplex code. That multiplies every Hamming weight by q.

The torsion code tells the minimum distance, but not which words have a given weight, or lie outside a subcode.
"""

from dataclasses import dataclass

import numpy as np

from ..._algebra.alphabets import FieldAlphabet
from ..._algebra.description import Description
from ..._support.arrays import frozen
from ..._support.checks import Array
from ..._support.limits import check_bytes
from .subspaces import Encoded


@dataclass(frozen=True, eq=False)
class SimplexImage(Encoded):
    """The symbol a + ub has the entries a, and then b + c·a for each element c."""

    parent: Description

    @property
    def ring_code(self) -> Description:
        return self.parent

    @property
    def cyclic_generator(self) -> None:
        return None

    def floor_from_structure(self) -> int:
        return self.parent.symbol_weight * self.parent.distance_proxy.distance_floor()


def simplex_image_of(code: Description) -> SimplexImage:
    field = code.field
    length = code.n * (field.order + 1)
    what = f"The {code.dimension:,} × {length:,} matrix over {field} that has the weights of this code over R"
    size = max(code.dimension, 1) * length * field.dtype.itemsize
    check_bytes(what, size, code.max_bytes, "Raise the code's 'max_bytes', or ask its Gray image.")
    elements = np.arange(field.order, dtype=field.dtype)
    rows = np.empty((code.dimension, code.n, field.order + 1), field.dtype)
    for row, word in zip(rows, code.basis().astype(field.dtype), strict=True):
        a, b = word[::2, None], word[1::2, None]
        row[:, :1], row[:, 1:] = a, field.add(field.multiply(a, elements), b)
    matrix = frozen(rows.reshape(code.dimension, length))
    return SimplexImage(FieldAlphabet(field), length, code.max_bytes, matrix, code)


def symbols_of(words: Array, n: int) -> Array:
    """The coordinates of the n symbols over R that these words of the image stand for."""
    return words.reshape(len(words), n, words.shape[1] // n)[..., :2].reshape(len(words), 2 * n)
