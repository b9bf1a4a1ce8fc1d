"""Linear algebra over F_p on plain arrays."""

import numpy as np

from .._kernels import products, rows
from .._kernels.lanes import LANES, aligned_zeros, pad_rows
from .._support.checks import Array, storage
from .._support.parallel import slices
from .fields import GALOIS_LOCK, prime_field

# Up to this many entries galois reduces a matrix in milliseconds.
_GALOIS_ENTRIES = 800


def room_for_multiples(matrix: Array) -> Array:
    """The scratch rows that the elimination kernels need for a padded `matrix`."""
    return aligned_zeros((rows.SMALL_PRIME, matrix.shape[1]), matrix.dtype)


def eliminate(matrix: Array, p: int, columns: Array | None = None) -> tuple[Array, Array]:
    """The nonzero rows of the reduced matrix, and its pivots, sought in the order of `columns`.

    This is for long codes and inner loops, where galois's `row_reduce` takes too long.
    """
    order = np.arange(matrix.shape[1]) if columns is None else np.array(columns, np.int64)
    work = pad_rows(matrix, storage(p))
    pivots, multiples, rank = np.zeros(len(work), np.int64), room_for_multiples(work), 0
    for part in slices(len(order), work.size, 2**30):
        rank = rows.eliminate(work, order[part], rank, p, pivots, multiples)
    return work[:rank, : matrix.shape[1]].copy(), pivots[:rank]


def rank(matrix: Array, p: int) -> int:
    return len(eliminate(matrix, p)[1])


def row_reduce(matrix: Array, p: int) -> tuple[Array, Array]:
    """The nonzero rows of the reduced row echelon form, and their pivots."""
    if not 0 < matrix.size <= _GALOIS_ENTRIES:
        return eliminate(matrix, p)
    with GALOIS_LOCK:
        reduced = np.asarray(prime_field(p)(matrix).row_reduce(), storage(p))
    reduced = reduced[reduced.any(axis=1)]
    return reduced, (reduced != 0).argmax(axis=1)


def complement(reduced: Array, pivots: Array, p: int) -> Array:
    """A basis of the vectors orthogonal to a reduced matrix: [I | P] gives [−Pᵀ | I]."""
    n = reduced.shape[1]
    others = np.delete(np.arange(n), pivots)
    basis = np.zeros((len(others), n), storage(p))
    basis[np.arange(len(others)), others] = 1
    basis[:, pivots] = negate(reduced[:, others].T, p)
    return basis


def null_space(matrix: Array, p: int) -> Array:
    """The basis in reduced row echelon form of the x with matrix @ x = 0."""
    n = matrix.shape[1]
    if matrix.size and max(matrix.shape) ** 2 <= _GALOIS_ENTRIES:
        with GALOIS_LOCK:
            return np.asarray(prime_field(p)(matrix).null_space(), storage(p))
    # Pivots taken from the right leave the complement in echelon form.
    return complement(*eliminate(matrix, p, np.arange(n)[::-1]), p)


def negate(x: Array, p: int) -> Array:
    return np.asarray((p - x) * (x != 0), x.dtype)


def subtract(x: Array, y: Array, p: int) -> Array:
    """x − y in their unsigned type: where it wraps round, adding p wraps it back."""
    return np.asarray(np.add(np.subtract(x, y), (x < y) * x.dtype.type(p)))


def add(x: Array, y: Array, p: int) -> Array:
    return subtract(x, np.asarray(p - y, y.dtype), p)


def matmul(x: Array, y: Array, p: int) -> Array:
    """x @ y modulo p as int64. It is exact: factors are split until BLAS's floats cannot round."""
    top_x, top_y = int(x.max(initial=0)), int(y.max(initial=0))
    if top_x * top_y * x.shape[-1] < 2**53:
        return np.asarray((x.astype(np.float64) @ y.astype(np.float64)).astype(np.int64) % p)
    bits = max(top_x, top_y).bit_length() // 2
    mask = (1 << bits) - 1
    if top_x >= top_y:
        high, low = matmul(x >> bits, y, p), matmul(x & mask, y, p)
    else:
        high, low = matmul(x, y >> bits, p), matmul(x, y & mask, p)
    return np.asarray(((high << bits) + low) % p)


class LinearMap:
    """Multiplication of many words by one matrix, prepared once."""

    def __init__(self, matrix: Array, p: int) -> None:
        self._p, self._width = p, matrix.shape[1]
        self._matrix: Array | None = matrix
        if p < 128 and matrix.size:
            work = pad_rows(matrix, np.uint8)
            strips = work.reshape(len(work), work.shape[1] // LANES, LANES)
            used = np.asarray(strips.any(axis=2))
            first, end = used.argmax(axis=0), (len(used) - used[::-1].argmax(axis=0)) * used.any(axis=0)
            if (end - first).sum() * p * LANES <= 2**28:
                entries = np.concatenate([strips[first[j] : end[j], j] for j in range(len(first))])
                self._table = aligned_zeros((len(entries), p, LANES), np.uint8)
                for value in range(1, p):
                    self._table[:, value] = add(self._table[:, value - 1], entries, p)
                self._spans = np.stack([first, end, np.cumsum(end - first) - (end - first)], axis=1)
                self._matrix = None

    def __call__(self, words: Array) -> Array:
        """The products of the rows of `words`, whose entries must be in 0..p−1, in a new array."""
        count, width, p = len(words), self._width, self._p
        flat = np.empty(count * width + LANES, storage(p))
        out = flat[: count * width].reshape(count, width)
        if self._matrix is not None:
            for part in slices(count, words.shape[1] + width, max(2**15, self._matrix.size)):
                out[part] = matmul(words[part], self._matrix, p)
            return out
        for part in slices(count, len(self._table), 2**24):
            source = np.require(words[part], np.uint8, ["C", "W"])
            target = flat[part.start * width :]
            products.apply_table(source, self._table, self._spans, p, target, width)
        return out
