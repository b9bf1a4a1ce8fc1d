"""A code over R, concatenated with the [q + 1, 2, q] simplex code. That multiplies every Hamming weight by q.

The torsion code tells the minimum distance, but not which words have a given weight, or lie outside a subcode.
"""

from dataclasses import dataclass

import numpy as np

from ..._algebra.fields.field import Field
from ..._support.arrays import frozen
from ..._support.checks import Array
from ..._support.limits import check_bytes
from ..._support.running.stopping import check_abandoned
from ..alphabets import FieldAlphabet
from ..base import Bounds, CodeSpace, Structure, with_structure
from ..subspaces import Encoded


@dataclass(frozen=True, eq=False)
class SimplexImage(Structure):
    """Each symbol a + ub of a word of `ring_code` becomes the entries a, and then b + c·a for each element c."""

    ring_code: CodeSpace

    def lower_bound(self, bound_of: Bounds) -> int:
        return self.ring_code.field.order * bound_of(self.ring_code)


def simplex_rows(pairs: Array, field: Field, max_bytes: int, advice: str) -> Array:
    """The read-only image of rows of pairs (a, b), in which each pair that is not zero weighs q."""
    count, n = len(pairs), pairs.shape[1] // 2
    length = n * (field.order + 1)
    what = f"The {count:,} × {length:,} matrix over {field} that has the weights of this code"
    check_bytes(what, max(count, 1) * length * field.dtype.itemsize, max_bytes, advice)
    elements = np.arange(field.order, dtype=field.dtype)
    rows = np.empty((count, n, field.order + 1), field.dtype)
    for row, word in zip(rows, pairs.astype(field.dtype, copy=False), strict=True):
        check_abandoned()
        a, b = word[::2, None], word[1::2, None]
        row[:, :1], row[:, 1:] = a, field.add(field.multiply(a, elements), b)
    return frozen(rows.reshape(count, length))


def simplex_image_of(code: CodeSpace) -> Encoded:
    matrix = simplex_rows(
        code.basis(), code.field, code.max_bytes, "Raise the code's 'max_bytes', or ask its Gray image."
    )
    image = Encoded(FieldAlphabet(code.field), matrix.shape[1], code.max_bytes, matrix)
    return with_structure(image, SimplexImage(code))


def symbols_of(words: Array, n: int) -> Array:
    """The coordinates of the n symbols over R that these words of the image stand for."""
    return words.reshape(len(words), n, words.shape[1] // n)[..., :2].reshape(len(words), 2 * n)
