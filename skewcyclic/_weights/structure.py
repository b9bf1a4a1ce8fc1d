"""What a distance computation can use: symmetries, each one verified, divisible weights and MDS codes."""

from collections.abc import Iterator

import galois
import numpy as np

from .._algebra import linalg
from .._algebra.description import Description
from .._support.checks import Array
from .._support.limits import LimitError

# The twists s for which a symmetry is sought.
_TWISTS_BELOW = 32


def _gray_permutations(code: Description) -> Iterator[Array]:
    """The permutations that often fix a Gray image. The skew shift alone is not among them."""
    ell = code.ell
    symbol, place = np.divmod(np.arange(code.n, dtype=np.int64), ell)
    this_symbol = symbol * ell
    next_symbol = (this_symbol + ell) % code.n
    reversed_place = ell - 1 - place
    yield this_symbol + reversed_place
    yield next_symbol + reversed_place  # for s = −1: shift, and multiply by 1 − (ℓ−1)u
    if ell == code.field.characteristic:  # then the places are the elements of the prime field
        yield this_symbol + code.field.add(place, 1)  # multiply by 1 + u
        for s in range(2, min(ell - 1, _TWISTS_BELOW)):
            yield next_symbol + code.field.multiply(place, s)


def _is_symmetry(code: Description, permutation: Array, others: Array) -> bool:
    """A word is in the code if its entries at the pivots, times the reduced matrix, give those at the `others`."""
    reduced, pivots = code.echelon
    parity = reduced[:, others]
    for rows in (reduced[:1], reduced):  # the first row alone mostly tells
        if not np.array_equal(code.field.matmul(rows[:, permutation[pivots]], parity), rows[:, permutation[others]]):
            return False
    return True


def _joined(labels: Array, permutations: list[Array]) -> Array:
    """Merge the classes of positions, each labelled by its least one, until the permutations keep them."""
    while True:
        before = labels
        for permutation in permutations:
            least = np.arange(len(labels))
            np.minimum.at(least, labels, labels[permutation])
            labels = least[labels]
        if np.array_equal(before, labels):
            return labels


def orbits(code: Description) -> Array:
    """For each position, the least one to which a found symmetry of the code carries it."""
    others = code.echelon.others
    positions = np.arange(code.n)
    steps = galois.divisors(code.n)[:-1]
    period = next((step for step in steps if _is_symmetry(code, np.roll(positions, step), others)), code.n)
    candidates = _gray_permutations(code) if code.ell > 1 else ()
    symmetries = [permutation for permutation in candidates if _is_symmetry(code, permutation, others)]
    return _joined(positions % period, symmetries)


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
