"""The classical codes with d = n − k + 1."""

import numpy as np

from ..._algebra.fields import linalg
from ..._algebra.fields.field import Field
from ..._support.checks import Array


def _reed_solomon(field: Field, n: int, k: int) -> Array:
    """The values of the polynomials of a degree below k at 0, 1, α, α², …, and for n = q + 1 their top coefficient."""
    points = np.append(0, field.powers(field.alpha, min(n, field.order) - 1))
    at_infinity = np.eye(1, k, k - 1, field.dtype)
    return np.vstack([field.powers_of_each(points, k), at_infinity])[:n].T


def _hyperoval(field: Field) -> Array:
    """A generator matrix of the hyperoval code.

    For even q all tangents of a conic meet in (0, 1, 0), so no three of these q + 2 points lie on a line.
    """
    return np.column_stack([_reed_solomon(field, field.order + 1, 3), [0, 1, 0]]).astype(field.dtype)


def _dual(rows: Array, field: Field) -> Array:
    return linalg.complement(linalg.eliminate(rows, field), field)


def mds_code(field: Field, n: int, k: int) -> tuple[str, Array]:
    """The name of an [n, k] MDS code, and rows that span it.

    Past n = q + 1, k must be 1, n − 1 or n, or that of a hyperoval or its dual.
    """
    ones = np.ones((1, n), field.dtype)
    if k == n:
        return "code of all words", np.eye(n, dtype=field.dtype)
    if k == 1:
        return "repetition code", ones
    if k == n - 1:
        return "code of the words that sum to zero", _dual(ones, field)
    if n <= field.order + 1:
        return "Reed-Solomon code on the points 0, 1, a, a^2, ..., infinity", _reed_solomon(field, n, k)
    if k == 3:
        return "hyperoval code", _hyperoval(field)
    return "dual of the hyperoval code", _dual(_hyperoval(field), field)
