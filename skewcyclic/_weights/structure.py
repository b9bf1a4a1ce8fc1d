"""What a distance computation can use beside symmetries: divisible weights and MDS codes."""

import numpy as np

from .._algebra import linalg
from .._algebra.description import Description
from .._support.checks import Array
from .._support.limits import LimitError


def weight_divisor(code: Description) -> int:
    """A number that divides every weight. Over GF(2) and GF(3), the weight of c is c·c modulo the order."""
    q = code.field.order
    basis = code.echelon.rows
    weights = np.count_nonzero(basis, axis=1)
    if q > 3 or (weights % q).any():
        return 1
    # (c + e)·(c + e) = c·c + 2·c·e + e·e, and over GF(2) that holds modulo 4 too.
    is_self_orthogonal = code.dimension <= code.redundancy and not code.field.matmul(basis, basis.T).any()
    if q == 3:
        return 3 if is_self_orthogonal else 1
    return 4 if is_self_orthogonal and not (weights % 4).any() else 2


def _has_no_proportional_rows(matrix: Array, inverses: Array, code: Description) -> bool:
    normalized = code.field.multiply(matrix, inverses[:, :1])
    return len(np.unique(normalized, axis=0)) == len(matrix)


def is_reed_solomon(code: Description) -> bool:
    """Whether it is a generalized Reed–Solomon code, perhaps extended. Then d = n − k + 1.

    With G = [I | A] that holds if A has no zero, and the matrix of the inverses of its entries has the rank 2 at most
    and no singular 2 × 2 submatrix, as Roth and Seroussi showed.
    """
    if code.is_over_ring or not 0 < code.k < code.n <= code.field.order + 1:
        return False
    if code.has_large_matrix and code.distance_floor() == code.redundancy + 1:  # that tells sooner than G does
        return True
    try:
        parity = code.echelon.rows[:, code.echelon.others]
    except LimitError:
        return False
    if not parity.all():
        return False
    if min(parity.shape) == 1:
        return True
    inverses = code.field.inverses(parity)
    # At the rank 2, a 2 × 2 submatrix is singular only if its whole rows or its whole columns are proportional.
    return (
        linalg.rank(inverses, code.field) == 2
        and _has_no_proportional_rows(inverses, parity, code)
        and _has_no_proportional_rows(inverses.T, parity.T, code)
    )
