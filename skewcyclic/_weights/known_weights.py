"""What a distance computation can use beside symmetries: divisible weights and MDS codes."""

from .._algebra.fields import linalg
from .._spaces.base import CodeSpace, designed_distance
from .._spaces.reed_solomon import reed_solomon_form
from .._spaces.simplex_image import SimplexImage


def weight_divisor(code: CodeSpace) -> int:
    """A number that divides every weight. Over GF(2) and GF(3), the weight of c is c·c modulo the order."""
    q = code.field.order
    if image := code.find(SimplexImage):
        return image.scale
    basis = code.echelon.rows
    weights = linalg.weights(basis)
    if q > 3 or (weights % q).any():
        return 1
    # (c + e)·(c + e) = c·c + 2·c·e + e·e, and over GF(2) that holds modulo 4 too.
    is_self_orthogonal = code.dimension <= code.redundancy and linalg.are_orthogonal(basis, basis, code.field)
    if q == 3:
        return 3 if is_self_orthogonal else 1
    return 4 if is_self_orthogonal and not (weights % 4).any() else 2


def is_reed_solomon(code: CodeSpace) -> bool:
    """Whether a code is a generalized Reed–Solomon code, perhaps extended. Then d = n − k + 1."""
    if code.is_over_ring or not 0 < code.k < code.n <= code.field.order + 1:
        return False
    if code.has_large_matrix and designed_distance(code) == code.redundancy + 1:  # that tells sooner than G does
        return True
    return reed_solomon_form(code) is not None
