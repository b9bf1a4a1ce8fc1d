"""The additive group of a ring as a direct sum of cyclic groups, by Smith's normal form of its relations."""

from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..fields.field import Scalars
from ..spans import inverse_matrix
from . import groebner
from .relations import Presentation


class AdditiveGroup(NamedTuple):
    """A basis of a ring. `algebra.py` explains the steps.

    Attributes:
        basis: Each basis element as a combination of the monomials.
        monomials: The coordinates of each monomial.
        is_trivial: Whether the monomials are a basis, and every step is 1. So it is over a field.
    """

    basis: Array
    monomials: Array
    steps: Array
    is_trivial: bool


def _relations(presentation: Presentation, scalars: Scalars) -> Array:
    """Rows that span the combinations of the monomials that are zero in the ring."""
    monomials, basis = presentation.monomials, presentation.groebner_basis
    rows = []
    for place, monomial in enumerate(monomials):
        powers = [g[groebner.leading(g)] for g in basis if groebner.divides(groebner.leading(g), monomial)]
        if powers:
            lower_terms = groebner.remainder({monomial: min(powers)}, basis, scalars)
            rows.append([scalars.negate(lower_terms.get(other, 0)) for other in monomials])
            rows[-1][place] = min(powers)
    return np.array(rows, np.int64).reshape(len(rows), len(monomials))


def additive_group(presentation: Presentation, scalars: Scalars) -> AdditiveGroup:
    count, modulus = len(presentation.monomials), scalars.order
    relations = _relations(presentation, scalars)
    basis, orders = np.eye(count, dtype=np.int64), np.full(count, modulus)
    if len(relations) == 0:
        return AdditiveGroup(basis, basis, np.ones(count, scalars.dtype), is_trivial=True)
    while relations.any():
        # Take the last entry with the least power of p. That spares the element 1, since its order is the modulus.
        powers = np.gcd(relations, modulus)
        power = int(powers.min())
        column, row = np.argwhere(power == powers.T)[-1]
        relation = scalars.scale(relations[row], scalars.inverse(int(relations[row, column]) // power))
        basis[column], orders[column] = relation // power, power
        relations = scalars.subtract(relations, scalars.multiply(relations[:, column, None] // power, relation))
    is_kept = orders > 1
    steps = (modulus // orders[is_kept]).astype(scalars.dtype)
    monomials = scalars.multiply(inverse_matrix(basis, scalars)[:, is_kept], steps)
    return AdditiveGroup(basis[is_kept], monomials, steps, is_trivial=False)
