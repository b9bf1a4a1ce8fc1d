"""Linear algebra over a field, on plain arrays."""

from typing import NamedTuple

import numpy as np

from .._kernels import products, rows
from .._kernels.lanes import LANES, aligned_zeros, pad_rows
from .._support.checks import Array
from .._support.parallel import slices
from .border import GALOIS_LOCK
from .fields import Field

# Up to this many entries galois reduces a matrix in milliseconds.
_GALOIS_ENTRIES = 800
# One call of a kernel touches about this many entries, or vectors of a table, so that Ctrl-C gets in.
_ENTRIES_IN_A_CALL = 2**30
_LOOKUPS_IN_A_CALL = 2**24
_LARGEST_TABLE = 2**28
# A product of floats is faster when its words fit in the cache.
_ENTRIES_IN_THE_CACHE = 2**15


class Echelon(NamedTuple):
    """Independent rows that form an identity matrix on the columns `pivots`."""

    rows: Array
    pivots: Array

    @property
    def others(self) -> Array:
        """The columns that are no pivots."""
        return np.delete(np.arange(self.rows.shape[1]), self.pivots)


def eliminate(matrix: Array, field: Field, columns: Array | None = None) -> Echelon:
    """The nonzero rows of the reduced matrix, whose pivots are sought in the order of `columns`.

    This is for long codes and inner loops, where galois's `row_reduce` takes too long.
    """
    order = np.arange(matrix.shape[1]) if columns is None else np.array(columns, np.int64)
    work = pad_rows(matrix, field.dtype)
    pivots = np.zeros(len(work), np.int64)
    multiples = rows.room_for_multiples(work)
    rank = 0
    for part in slices(len(order), work.size, _ENTRIES_IN_A_CALL):
        rank = rows.eliminate(field.kernel, work, order[part], rank, pivots, multiples)
    return Echelon(work[:rank, : matrix.shape[1]].copy(), pivots[:rank])


def rank(matrix: Array, field: Field) -> int:
    return len(eliminate(matrix, field).pivots)


def row_reduce(matrix: Array, field: Field) -> Echelon:
    """The nonzero rows of the reduced row echelon form."""
    if not 0 < matrix.size <= _GALOIS_ENTRIES:
        return eliminate(matrix, field)
    with GALOIS_LOCK:
        reduced = np.asarray(field.galois(matrix).row_reduce(), field.dtype)
    reduced = reduced[reduced.any(axis=1)]
    return Echelon(reduced, (reduced != 0).argmax(axis=1))


def inverse(square: Array, field: Field) -> Array:
    """That of an invertible matrix. Reducing [A | I] gives [I | 1/A]."""
    size = len(square)
    return eliminate(np.hstack([square, np.eye(size, dtype=square.dtype)]), field).rows[:, size:]


def complement(echelon: Echelon, field: Field) -> Array:
    """A basis of the vectors orthogonal to the rows: [I | P] gives [−Pᵀ | I]."""
    others = echelon.others
    basis = np.zeros((len(others), echelon.rows.shape[1]), field.dtype)
    basis[np.arange(len(others)), others] = 1
    basis[:, echelon.pivots] = field.negate(echelon.rows[:, others].T)
    return basis


def null_space(matrix: Array, field: Field) -> Array:
    """The basis in reduced row echelon form of the x with matrix @ x = 0."""
    if matrix.size and max(matrix.shape) ** 2 <= _GALOIS_ENTRIES:
        with GALOIS_LOCK:
            return np.asarray(field.galois(matrix).null_space(), field.dtype)
    # Pivots taken from the right leave the complement in echelon form.
    from_the_right = np.arange(matrix.shape[1])[::-1]
    return complement(eliminate(matrix, field, from_the_right), field)


def _tabulate_strips(matrix: Array, field: Field) -> products.Strips | None:
    """The multiples of the rows, for the kernel. None if it does not serve this field, or they take too much room."""
    largest_order = products.LARGEST_PRIME if field.degree == 1 else products.LARGEST_ORDER
    if field.order > largest_order or not matrix.size:
        return None
    padded = pad_rows(matrix, np.uint8)
    strips = padded.reshape(len(padded), padded.shape[1] // LANES, LANES)
    is_used = np.asarray(strips.any(axis=2))
    firsts = is_used.argmax(axis=0)
    ends = np.where(is_used.any(axis=0), len(is_used) - is_used[::-1].argmax(axis=0), 0)
    heights = ends - firsts
    if heights.sum() * field.order * LANES > _LARGEST_TABLE:
        return None
    entries = np.concatenate([strips[firsts[j] : ends[j], j] for j in range(len(firsts))])
    multiples = aligned_zeros((len(entries), field.order, LANES), np.uint8)
    for factor in range(1, field.order):
        multiples[:, factor] = field.scale(entries, factor)
    return products.Strips(multiples, firsts, ends, np.cumsum(heights) - heights)


class LinearMap:
    """Multiplication of many words by one matrix, prepared once."""

    def __init__(self, matrix: Array, field: Field) -> None:
        self._field = field
        self._width = matrix.shape[1]
        self._matrix: products.Strips | Array = _tabulate_strips(matrix, field) or matrix

    def __call__(self, words: Array) -> Array:
        """The products of the rows of `words`, which must hold elements of the field, in a new array."""
        count = len(words)
        width = self._width
        flat = np.empty(count * width + LANES, self._field.dtype)
        out = flat[: count * width].reshape(count, width)
        if isinstance(self._matrix, products.Strips):
            apply = products.apply_table if self._field.degree == 1 else products.apply_table_in_any_field
            for part in slices(count, len(self._matrix.multiples), _LOOKUPS_IN_A_CALL):
                source = np.require(words[part], np.uint8, ["C", "W"])
                apply(self._field.kernel, source, self._matrix, flat[part.start * width :], width)
        else:
            for part in slices(count, words.shape[1] + width, max(_ENTRIES_IN_THE_CACHE, self._matrix.size)):
                out[part] = self._field.matmul(words[part], self._matrix)
        return out
