"""The span of some rows over the scalars, held as its echelon form. That form is the same for equal spans.

Sums, meets and kernels rest on one property of the form: the rows whose pivots lie past a column span all words of the
span that are zero up to that column. Over a field it is the reduced row echelon form, and modulo p^e it is Howell's,
whose pivots are powers of p.

References:
    Howell, "Spans in the module (Z_m)^s", Linear and Multilinear Algebra 19 (1986) 67–77.
"""

import functools
from dataclasses import dataclass
from typing import Self

import numpy as np

from .._kernels.field import howell
from .._kernels.field.modular import Modular
from .._kernels.lanes import aligned_zeros, pad_rows, padded
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.running.parallel import slices
from .fields import linalg
from .fields.field import Field, Scalars
from .fields.prime_fields import IntegersModulo

# One call of a kernel touches about this many entries, so that Ctrl-C gets in.
_ENTRIES_IN_A_CALL = 2**27


@functools.singledispatch
def echelon_form(scalars: Scalars, rows: Array) -> linalg.Echelon:
    """The echelon form of the rows. Each kind of scalars registers its own."""
    raise TypeError(f"{scalars} has no echelon form.")


@echelon_form.register
def _reduced_row_echelon_form(field: Field, rows: Array) -> linalg.Echelon:
    return linalg.eliminate(rows, field)


@echelon_form.register
def _howell_form(scalars: IntegersModulo, rows: Array) -> linalg.Echelon:
    count, width = rows.shape
    most_pivots = min(width, count * scalars.exponent)  # each may add a row
    work = aligned_zeros((count + most_pivots + 1, padded(max(width, 1))), scalars.dtype)
    work[:count, :width] = rows
    pivots, rank = np.zeros(most_pivots, np.int64), 0
    for part in slices(width, work.size, _ENTRIES_IN_A_CALL):
        rank, count = howell.eliminate(scalars.kernel, scalars.prime, work, part.start, part.stop, rank, count, pivots)
    return linalg.Echelon(work[:rank, :width].copy(), pivots[:rank])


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
    def echelon(self) -> linalg.Echelon:
        return linalg.Echelon(self.rows, self.pivots)

    @property
    def pivot_entries(self) -> Array:
        return np.asarray(self.rows[np.arange(len(self.rows)), self.pivots], np.int64)

    @property
    def orders(self) -> Array:
        """The order of each row modulo the later ones. Each word has one set of coefficients below these."""
        return np.asarray(self.scalars.order // self.pivot_entries)

    @property
    def dimension(self) -> int:
        """The logarithm of the number of words, to the order of the residue field. Over a field it counts the rows."""
        return len(self.rows) if self.scalars.exponent == 1 else self._dimension

    @lazy
    def _dimension(self) -> int:
        return round(float(np.log(self.orders).sum() / np.log(self.scalars.prime)))

    @property
    def width(self) -> int:
        return int(self.rows.shape[1])

    def remainders(self, words: Array) -> Array:
        """The words modulo the span. Two have the same remainder exactly if their difference lies in it."""
        words = words.astype(self.scalars.dtype, copy=False)
        if self.dimension == 0:
            return words
        if self.scalars.exponent == 1:
            return self.scalars.subtract(words, self.scalars.matmul(words[..., self.pivots], self.rows))
        work, rows = (pad_rows(x.reshape(-1, self.width), words.dtype) for x in (words, self.rows))
        for part in slices(len(work), rows.size, _ENTRIES_IN_A_CALL):
            howell.reduce(Modular(self.scalars.order), work[part], rows, np.array(self.pivots, np.int64))
        return np.ascontiguousarray(work[:, : self.width]).reshape(words.shape)

    def new_rows(self, rows: Array) -> Array:
        """The numbers of the rows that this span and the earlier rows do not span."""
        if self.scalars.exponent == 1:  # then the remainder is linear
            return independent_rows(self.remainders(rows), self.scalars)
        numbers = independent_rows(np.vstack([self.rows, rows]), self.scalars) - len(self.rows)
        return np.asarray(numbers[numbers >= 0])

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


def relative_orders(rows: Array, scalars: Scalars) -> Array:
    """The order of each row modulo the earlier ones. A word of their span has one set of coefficients below these."""
    orders = np.full(len(rows), scalars.order)
    if scalars.exponent == 1:
        orders[np.delete(np.arange(len(rows)), echelon_form(scalars, rows.T).pivots)] = 1
    else:  # a relation that ends in a row tells which multiple of it the earlier ones span
        relations = kernel_of(rows[::-1], scalars)
        orders[len(rows) - 1 - relations.pivots] = relations.pivot_entries
    return orders


def independent_rows(rows: Array, scalars: Scalars) -> Array:
    """The numbers of the rows that the earlier ones do not span."""
    return np.flatnonzero(relative_orders(rows, scalars) > 1)


def combinations(rows: Array, orders: Array, scalars: Scalars) -> Array:
    """All sums of the rows with coefficients below the orders. That of the first row runs fastest."""
    words = np.zeros((1, rows.shape[1]), scalars.dtype)
    for row, order in zip(rows, orders.tolist(), strict=True):
        multiples = scalars.multiply(np.arange(order)[:, None], row.astype(np.int64)).astype(scalars.dtype)
        words = scalars.add(multiples[:, None], words[None]).reshape(-1, rows.shape[1])
    return words


class Solver:
    """Finds how some rows combine to a word. The coefficients are those below the `relative_orders`."""

    def __init__(self, rows: Array, scalars: Scalars) -> None:
        # A remainder is least in its first columns, so those belong to the last rows.
        negated = scalars.negate(np.eye(len(rows), dtype=scalars.dtype)[::-1])
        self._pairs = Span.of(np.hstack([rows, negated]), scalars)
        self._count, self._width = rows.shape

    def __call__(self, words: Array) -> tuple[Array, Array]:
        """The coefficients of each word, and what is left of it. That is zero exactly if the rows span the word."""
        remainders = self._pairs.remainders(np.pad(words, ((0, 0), (0, self._count))))
        return remainders[:, self._width :][:, ::-1], remainders[:, : self._width]


def solution(rows: Array, word: Array, scalars: Scalars) -> Array | None:
    """An x with x @ rows = word. None if there is none."""
    coefficients, left_over = Solver(rows, scalars)(word[None])
    return None if left_over.any() else coefficients[0]


def inverse_matrix(square: Array, scalars: Scalars) -> Array:
    """The inverse of an invertible matrix. The echelon form of [A | I] is [I | 1/A]."""
    return echelon_form(scalars, np.hstack([square, np.eye(len(square), dtype=square.dtype)])).rows[:, len(square) :]
