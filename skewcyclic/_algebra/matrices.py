"""Linear algebra over R on plain arrays whose last axis is the pair (a, b) of a + ub."""

import numpy as np

from .._support.checks import Array
from . import linalg
from .fields import prime_field


def expand(matrix: Array) -> Array:
    """The matrix over F_p that acts on words a0, b0, a1, b1, … as `matrix` acts on words over R."""
    height, width, _ = matrix.shape
    expanded = np.zeros((height, 2, width, 2), matrix.dtype)
    expanded[:, 0] = matrix
    expanded[:, 1, :, 1] = matrix[..., 0]
    return expanded.reshape(2 * height, 2 * width)


def standard_form(matrix: Array, p: int) -> Array:
    """The unique generators of the row span: rows with the pivot 1, then rows with the pivot u."""
    height, n, _ = matrix.shape
    # Over F_p the span is that of the rows and u times the rows. Put all of a before all of b.
    halves = expand(matrix).reshape(2 * height, n, 2).transpose(0, 2, 1).reshape(2 * height, 2 * n)
    reduced, pivots = linalg.row_reduce(halves, prime_field(p))
    needed = ~np.isin(pivots - n, pivots[pivots < n])  # the others lie in u times the unit rows
    return np.stack([reduced[needed, :n], reduced[needed, n:]], axis=-1)


def null_space(matrix: Array, p: int) -> Array:
    """The standard form of the x with matrix @ x = 0."""
    basis = linalg.null_space(expand(matrix.transpose(1, 0, 2)).T, prime_field(p))
    return standard_form(basis.reshape(len(basis), matrix.shape[1], 2), p)


def matmul(x: Array, y: Array, p: int) -> Array:
    a, b, c, d = x[..., 0], x[..., 1], y[..., 0], y[..., 1]
    mixed = (prime_field(p).matmul(a, d) + prime_field(p).matmul(b, c)) % p
    return np.stack([prime_field(p).matmul(a, c), mixed], axis=-1).astype(x.dtype)
