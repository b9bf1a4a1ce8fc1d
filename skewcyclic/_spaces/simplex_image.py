"""A code with m coordinates to a symbol, concatenated with the simplex code of the dimension m.

That multiplies every Hamming weight by q^(m − 1). Over R the torsion code tells the minimum distance, but not which
words have a given weight, or lie outside a subcode.
"""

from dataclasses import dataclass

import numpy as np

from .._algebra.digits import to_digits
from .._algebra.fields.field import Field
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.limits import check_bytes, rounded
from .._support.running.stopping import check_abandoned
from .alphabets import FieldAlphabet
from .base import Bounds, CodeSpace, Structure, with_structure
from .subspaces import Encoded


def simplex_weight(field: Field, block: int) -> int:
    """The weight of each nonzero word of the simplex code."""
    return int(field.order ** (block - 1))


def _simplex_length(field: Field, block: int) -> int:
    return int((field.order**block - 1) // (field.order - 1))


@dataclass(frozen=True, eq=False)
class SimplexImage(Structure):
    """Each symbol of a word of `ring_code` becomes a word of the simplex code. For a + ub it is a and each b + c·a."""

    ring_code: CodeSpace

    @property
    def scale(self) -> int:
        return simplex_weight(self.ring_code.field, self.ring_code.block)

    def lower_bound(self, bound_of: Bounds) -> int:
        return self.scale * bound_of(self.ring_code)


def projective_points(field: Field, block: int) -> Array:
    """The vectors whose last nonzero coordinate is 1, as rows. They are the columns of the simplex code."""
    q = field.order
    numbers = np.concatenate([q**last + np.arange(q**last) for last in range(block)])
    return to_digits(numbers[:, None], q, block)[:, ::-1]


def simplex_rows(words: Array, field: Field, max_bytes: int, advice: str, block: int = 2) -> Array:
    """The read-only image of rows of coordinates."""
    count, n = len(words), words.shape[1] // block
    length = n * _simplex_length(field, block)
    what = f"The {count:,} × {rounded(length)} matrix over {field} that has the weights of this code"
    check_bytes(what, max(count, block) * length * field.dtype.itemsize, max_bytes, advice)
    generator = projective_points(field, block).T
    rows = np.empty((count, length), field.dtype)
    for row, word in zip(rows, words, strict=True):
        check_abandoned()
        row[:] = field.matmul(word.reshape(n, block), generator).ravel()
    return frozen(rows)


def simplex_image_of(code: CodeSpace) -> Encoded:
    advice = "Raise the code's 'max_bytes', or ask its Gray image."
    matrix = simplex_rows(code.basis(), code.field, code.max_bytes, advice, code.block)
    image = Encoded(FieldAlphabet(code.field), matrix.shape[1], code.max_bytes, matrix)
    return with_structure(image, SimplexImage(code))


def symbols_of(words: Array, n: int, field: Field, block: int = 2) -> Array:
    """The coordinates of the n symbols that these words of the image stand for."""
    unit_vectors = [_simplex_length(field, last) for last in range(block)]
    return words.reshape(len(words), n, words.shape[1] // n)[..., unit_vectors].reshape(len(words), block * n)
