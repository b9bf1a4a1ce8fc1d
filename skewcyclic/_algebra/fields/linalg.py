"""Linear algebra over a field, on plain arrays."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._kernels.field import rows
from ..._kernels.lanes import pad_rows
from ..._support.checks import Array
from ..._support.running.parallel import slices
from ..._support.running.stopping import compiling
from .conversion import GALOIS_LOCK
from .field import Field

# Up to this many entries galois reduces a matrix in milliseconds.
_GALOIS_ENTRIES = 800
# One call of a kernel touches about this many entries, so that Ctrl-C gets in.
_ENTRIES_IN_A_CALL = 2**27
# A test of many rows takes this many entries at a time, and those of a small matrix all at once.
_ENTRIES_OF_A_PART = 2**23
_SMALL_MATRIX = 2000


class Echelon(NamedTuple):
    """Independent rows that form an identity matrix on the columns `pivots`."""

    rows: Array
    pivots: Array

    @property
    def others(self) -> Array:
        """The columns that are no pivots."""
        is_other = np.ones(self.rows.shape[1], bool)
        is_other[self.pivots] = False
        return is_other.nonzero()[0]


def eliminate(matrix: Array, field: Field, columns: Array | None = None) -> Echelon:
    """The nonzero rows of the reduced matrix, whose pivots are sought in the order of `columns`.

    This is for long codes and inner loops, where galois's `row_reduce` takes too long.
    """
    order = np.arange(matrix.shape[1]) if columns is None else np.array(columns, np.int64)
    work = pad_rows(matrix, field.dtype)
    pivots = np.zeros(len(work), np.int64)
    multiples = rows.scratch_for_multiples(work)
    rank = 0
    for part in slices(len(order), work.size, _ENTRIES_IN_A_CALL):
        rank = rows.eliminate(field.kernel, work, order[part], rank, pivots, multiples)
    return Echelon(work[:rank, : matrix.shape[1]].copy(), pivots[:rank])


def rank(matrix: Array, field: Field) -> int:
    return len(eliminate(matrix, field).pivots)


def row_reduce(matrix: Array, field: Field) -> Echelon:
    """The nonzero rows of the reduced row echelon form."""
    if field.is_large or not 0 < matrix.size <= _GALOIS_ENTRIES:
        return eliminate(matrix, field)
    with GALOIS_LOCK, compiling():
        reduced = np.asarray(field.galois(matrix).row_reduce(), field.dtype)
    reduced = reduced[reduced.any(axis=1)]
    return Echelon(reduced, (reduced != 0).argmax(axis=1))


def inverse(square: Array, field: Field) -> Array:
    """The inverse of an invertible matrix. Reducing [A | I] gives [I | 1/A]."""
    size = len(square)
    return eliminate(np.hstack([square, np.eye(size, dtype=square.dtype)]), field).rows[:, size:]


def spans(echelon: Echelon, words: Array, field: Field, order: Array | None = None) -> bool:
    """Whether each word is the combination of the rows that its entries at the pivots give.

    Args:
        order: The positions from which the words take their entries first, if they are to be permuted.
    """
    pivots, others = echelon.pivots, echelon.others
    parity = echelon.rows.take(others, axis=1)  # at the pivots, the combination is the word in any case
    if order is not None:
        pivots, others = order[pivots], order[others]
    return all(
        (field.matmul(part.take(pivots, axis=1), parity) == part.take(others, axis=1)).all()
        for part in _growing_parts(words)
    )


def are_orthogonal(x: Array, y: Array, field: Field) -> bool:
    """Whether every row of x has the inner product zero with every row of y."""
    return not any(field.matmul(part, y.T).any() for part in _growing_parts(x))


def _growing_parts(rows: Array) -> Iterator[Array]:
    """The rows of a test that all must pass. Of a large matrix the first comes alone, since it mostly tells."""
    first = 1 if rows.size > _SMALL_MATRIX else len(rows)
    yield rows[:first]
    for part in slices(len(rows) - first, rows.shape[1], _ENTRIES_OF_A_PART):
        yield rows[first:][part]


def weights(rows: Array) -> Array:
    """The Hamming weight of each row."""
    counts = np.empty(len(rows), np.int64)
    for part in slices(len(rows), rows.shape[1], _ENTRIES_OF_A_PART):
        counts[part] = np.count_nonzero(rows[part], axis=1)
    return counts


def complement(echelon: Echelon, field: Field) -> Array:
    """A basis of the vectors orthogonal to the rows: [I | P] gives [−Pᵀ | I]."""
    others = echelon.others
    basis = np.zeros((len(others), echelon.rows.shape[1]), field.dtype)
    basis[np.arange(len(others)), others] = 1
    for part in slices(len(others), len(echelon.pivots), _ENTRIES_OF_A_PART):
        basis[part, echelon.pivots] = field.negate(echelon.rows[:, others[part]].T)
    return basis


def null_space(matrix: Array, field: Field) -> Array:
    """The basis in reduced row echelon form of the x with matrix @ x = 0."""
    if matrix.size and max(matrix.shape) ** 2 <= _GALOIS_ENTRIES and not field.is_large:
        with GALOIS_LOCK, compiling():
            return np.asarray(field.galois(matrix).null_space(), field.dtype)
    # Pivots taken from the right leave the complement in echelon form.
    from_the_right = np.arange(matrix.shape[1])[::-1]
    return complement(eliminate(matrix, field, from_the_right), field)


def leading_ones(words: Array, field: Field) -> Array:
    """Of each nonzero word, the multiple whose first nonzero entry is 1."""
    if field.order == 2 or len(words) == 0:
        return words
    leading = words[np.arange(len(words)), (words != 0).argmax(axis=1)]
    if field.order < len(words):  # then it is quicker to invert each element once
        of_every_element = field.inverses(np.arange(field.order))
        inverses = of_every_element[leading]
    else:
        inverses = field.inverses(leading)
    return field.multiply(words, inverses[:, None])


def distinct_words(words: Array, field: Field) -> Array:
    """One of each set of scalar multiples, with 1 as its first nonzero entry, in the order of their entries."""
    if len(words) == 0:
        return words
    words = leading_ones(words, field)
    in_order = np.ascontiguousarray(words, field.dtype.newbyteorder(">"))
    _, firsts = np.unique(in_order.view(f"V{in_order[0].nbytes}"), return_index=True)
    return words[firsts]
