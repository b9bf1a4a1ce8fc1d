"""The span of some rows over the scalars, held as its echelon form. That form is the same for equal spans.

Sums, meets and kernels rest on one property of the form: the rows whose pivots lie past a column span all words of the
span that are zero up to that column.
"""

import functools
from dataclasses import dataclass
from typing import Self

import numpy as np

from .._support.checks import Array
from .._support.lazy import lazy
from .fields import linalg
from .fields.field import Field, Scalars


@functools.singledispatch
def echelon_form(scalars: Scalars, rows: Array) -> linalg.Echelon:
    """The echelon form of the rows. Each kind of scalars registers its own."""
    raise TypeError(f"{scalars} has no echelon form.")


@echelon_form.register
def _reduced_row_echelon_form(field: Field, rows: Array) -> linalg.Echelon:
    return linalg.eliminate(rows, field)


@dataclass(frozen=True, eq=False)
class Span:
    scalars: Scalars
    rows: Array
    pivots: Array

    @classmethod
    def of(cls, rows: Array, scalars: Scalars) -> Self:
        return cls(scalars, *echelon_form(scalars, rows))

    @classmethod
    def zero(cls, width: int, scalars: Scalars) -> Self:
        return cls(scalars, np.zeros((0, width), scalars.dtype), np.zeros(0, np.int64))

    @classmethod
    def whole(cls, width: int, scalars: Scalars) -> Self:
        return cls(scalars, np.eye(width, dtype=scalars.dtype), np.arange(width))

    @property
    def dimension(self) -> int:
        return len(self.rows)

    @property
    def width(self) -> int:
        return int(self.rows.shape[1])

    def remainders(self, words: Array) -> Array:
        """The words modulo the span. Two have the same remainder exactly if their difference lies in it."""
        words = words.astype(self.scalars.dtype, copy=False)
        if self.dimension == 0:
            return words
        return self.scalars.subtract(words, self.scalars.matmul(words[..., self.pivots], self.rows))

    def holds(self, words: Array) -> bool:
        return not self.remainders(words).any()

    def with_rows(self, rows: Array) -> Self:
        return self.of(np.vstack([self.rows, rows]), self.scalars)

    def preimage(self, images: Array, target: "Span | None" = None) -> Self:
        """The words that a linear map takes into `target`, or else to zero. `images` has the image of each row."""
        pairs = np.hstack([images, self.rows])
        if target is not None:
            pairs = np.vstack([np.pad(target.rows, ((0, 0), (0, self.width))), pairs])
        rows, pivots = echelon_form(self.scalars, pairs)
        start = images.shape[1]
        return type(self)(self.scalars, rows[pivots >= start, start:], pivots[pivots >= start] - start)

    def __add__(self, other: "Span") -> Self:
        return self.with_rows(other.rows)

    def __and__(self, other: "Span") -> Self:
        return self.preimage(self.rows, other)

    def __le__(self, other: "Span") -> bool:
        return other.holds(self.rows)

    @lazy
    def key(self) -> bytes:
        """Bytes that are equal exactly for equal spans of one width."""
        return self.rows.tobytes()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Span) and self.rows.shape == other.rows.shape and self.key == other.key

    def __hash__(self) -> int:
        return hash(self.key)


def kernel_of(matrix: Array, scalars: Scalars) -> Span:
    """The x with x @ matrix = 0."""
    return Span.whole(len(matrix), scalars).preimage(matrix)


def independent_rows(rows: Array, scalars: Scalars) -> Array:
    """The numbers of the rows that the earlier ones do not span."""
    return echelon_form(scalars, rows.T).pivots


def solution(rows: Array, word: Array, scalars: Scalars) -> Array | None:
    """An x with x @ rows = word. None if there is none."""
    pairs = Span.of(np.hstack([rows, np.eye(len(rows), dtype=rows.dtype)]), scalars)
    left_over, negated = np.split(pairs.remainders(np.pad(word, (0, len(rows)))), [len(word)])
    return None if left_over.any() else scalars.negate(negated)
