"""A finite commutative ring as a product of local rings, one for each primitive idempotent.

The Frobenius map a → a^q is linear over F_q. Its high powers kill exactly the radical, and the elements that it fixes
are the combinations of the primitive idempotents, as in Berlekamp's algorithm.
"""

import functools
import math
from dataclasses import dataclass

import numpy as np

from ..._support.checks import Array
from ..._support.lazy import lazy
from ..fields import linalg
from ..fields.arguments import LARGEST_EXTENSION
from ..fields.embeddings import value_at
from ..fields.extension_fields import conway_field
from ..fields.towers import Tower, tower_of
from ..polynomials import factoring
from ..polynomials.arithmetic import PolynomialRing, degree
from ..spans import Span, independent_rows, kernel_of
from .algebra import Algebra


def _ideal_product(algebra: Algebra, ideal: Span, elements: Array) -> Span:
    products = algebra.multiply(ideal.rows[:, None], elements)
    return Span.of(products.reshape(-1, algebra.dimension), algebra.field)


@dataclass(frozen=True, eq=False)
class LocalRing:
    """The ideal of one primitive idempotent. It holds a copy of its residue field L.

    Attributes:
        radical: The nilpotent elements, which are its maximal ideal.
        subfield: That copy of L.
    """

    algebra: Algebra
    idempotent: Array
    radical: Span
    subfield: Span

    @property
    def degree(self) -> int:
        """The degree of L over the base field."""
        return self.subfield.dimension

    @property
    def dimension(self) -> int:
        return self.degree + self.radical.dimension

    @lazy
    def tower(self) -> Tower | None:
        """L as one of our fields, over the base field. None if it is too large for one."""
        base = self.algebra.field
        if self.degree == 1:
            return tower_of(base, base)
        order = base.order**self.degree
        return tower_of(conway_field(order), base) if order <= LARGEST_EXTENSION else None

    @lazy
    def field_basis(self) -> Array:
        """The elements of the `subfield` that stand for the basis of the `tower`. The last is the idempotent."""
        algebra, base = self.algebra, self.algebra.field
        if self.degree == 1:
            return self.idempotent[None]
        for coefficients in factoring.arbitrary_polynomials(PolynomialRing(base), self.degree):
            generator = algebra.mapped(coefficients, self.subfield.rows)
            minimal = algebra.minimal_polynomial(generator, self.idempotent)
            if degree(minimal) == self.degree:
                break
        powers = algebra.powers(generator, self.degree, self.idempotent)
        if self.tower is None:
            return powers[::-1]
        # The isomorphism takes the generator to a root of its minimal polynomial.
        large = self.tower.large
        in_large = self.tower.join(np.pad(minimal[:, None], ((0, 0), (self.degree - 1, 0))))[:, 0]
        root = int(np.flatnonzero(value_at(in_large.tolist(), np.arange(large.order), large) == 0)[0])
        powers_of_root = self.tower.split(large.powers(root, self.degree)[:, None])
        return algebra.mapped(linalg.inverse(powers_of_root, base), powers)

    def embedded(self, elements: Array) -> Array:
        """The elements of the ring that stand for those of the field `tower.large`."""
        assert self.tower is not None
        coordinates = self.tower.split(elements.reshape(-1, 1))
        return self.algebra.mapped(coordinates, self.field_basis).reshape(*elements.shape, self.algebra.dimension)

    def multiples_over_subfield(self, elements: Array) -> Array:
        """Each element times each of the `field_basis`, in rows. They span over F_q what the elements span over L."""
        return self.algebra.multiply(elements[:, None], self.field_basis).reshape(-1, self.algebra.dimension)

    def _basis_over_subfield(self, ideal: Span, modulo: Span) -> Array:
        """Elements whose classes are a basis of the quotient of two ideals over L."""
        rows = np.vstack([modulo.rows, self.multiples_over_subfield(ideal.rows)])
        taken = independent_rows(rows, self.algebra.field)[modulo.dimension :: self.degree]
        return np.asarray(ideal.rows[(taken - modulo.dimension) // self.degree])

    @lazy
    def radical_powers(self) -> list[Span]:
        """The radical, its square, and so on down to zero."""
        powers = [self.radical]
        while powers[-1].dimension:
            powers.append(_ideal_product(self.algebra, powers[-1], self.radical_generators))
        return powers

    @lazy
    def radical_generators(self) -> Array:
        """The fewest elements that generate the radical."""
        return self._basis_over_subfield(self.radical, _ideal_product(self.algebra, self.radical, self.radical.rows))

    @lazy
    def layers(self) -> Array:
        """A basis over L, of which all elements from any one on span an ideal. Those are a composition series."""
        powers = self.radical_powers
        return np.vstack([self.idempotent, *map(self._basis_over_subfield, powers, powers[1:])])

    @lazy
    def socle(self) -> Array:
        """A basis over L of the elements that the radical kills."""
        algebra = self.algebra
        whole = self.radical + self.subfield
        products = algebra.multiply(whole.rows[:, None], self.radical_generators).reshape(whole.dimension, -1)
        return self._basis_over_subfield(whole.preimage(products), Span.zero(algebra.dimension, algebra.field))


class Decomposition:
    """The local rings of an algebra, in the order of the numbers of their idempotents."""

    def __init__(self, algebra: Algebra) -> None:
        self.algebra = algebra
        field = algebra.field
        frobenius = algebra.power(algebra.basis, field.order)
        high_power = frobenius
        for _ in range(int(math.log(algebra.dimension, field.order)) + 1):  # until q^j is past the dimension
            high_power = algebra.mapped(high_power, frobenius)
        self.radical = kernel_of(high_power, field)
        separable = Span.of(high_power, field)
        fixed = kernel_of(field.subtract(frobenius, algebra.basis), field)
        idempotents = sorted(self._primitive_idempotents(fixed), key=lambda e: e.tolist()[::-1])
        self.local_rings = [
            LocalRing(algebra, e, *(_ideal_product(algebra, part, e[None]) for part in (self.radical, separable)))
            for e in idempotents
        ]

    def _primitive_idempotents(self, fixed: Span) -> list[Array]:
        """A fixed element z is a scalar in each local ring, and 1 − (z − c)^(q − 1) is 1 in those where it is c."""
        algebra, field = self.algebra, self.algebra.field
        idempotents = algebra.one[None]
        for z in fixed.rows:
            if len(idempotents) == fixed.dimension:
                break
            minimal = algebra.minimal_polynomial(z, algebra.one)
            linear_factors = factoring.factors(minimal, PolynomialRing(field), algebra.dimension)
            differences = np.array([field.add(z, field.scale(algebra.one, int(f[1]))) for f in linear_factors])
            nonzero = algebra.power(differences, field.order - 1)
            indicators = field.subtract(np.broadcast_to(algebra.one, nonzero.shape), nonzero)
            products = algebra.multiply(idempotents[:, None], indicators)
            idempotents = products[products.any(axis=2)]
        return list(idempotents)

    @property
    def idempotents(self) -> Array:
        return np.array([local.idempotent for local in self.local_rings])

    @property
    def is_frobenius(self) -> bool:
        return all(len(local.socle) == 1 for local in self.local_rings)

    @property
    def has_fields(self) -> bool:
        """Whether each residue field is small enough to be one of ours."""
        return all(local.tower is not None for local in self.local_rings)

    @property
    def is_chain_ring(self) -> bool:
        return len(self.local_rings) == 1 and len(self.local_rings[0].radical_generators) <= 1

    @lazy
    def layer_basis(self) -> Array:
        """A basis of the ring over F_q: for each local ring, its `layers` times its `field_basis`."""
        return np.vstack([local.multiples_over_subfield(local.layers) for local in self.local_rings])

    @lazy
    def to_layers(self) -> Array:
        """The matrix that takes an element to its coordinates in the `layer_basis`."""
        return linalg.inverse(self.layer_basis, self.algebra.field)

    @lazy
    def layer_slices(self) -> list[list[slice]]:
        """For each local ring, the coordinates in the `layer_basis` of each of its layers."""
        start, found = 0, []
        for local in self.local_rings:
            firsts = range(start, start + local.dimension, local.degree)
            found.append([slice(first, first + local.degree) for first in firsts])
            start += local.dimension
        return found

    def _residues(self, x: Array, number: int) -> Array:
        """The coordinates of each element in the residue field of the local ring of this number."""
        return self.algebra.mapped(x, self.to_layers[:, self.layer_slices[number][0]])

    def in_residue_field(self, x: Array, number: int) -> Array:
        """The elements in the residue field of the local ring of this number, which must have a `tower`."""
        tower = self.local_rings[number].tower
        assert tower is not None
        return tower.join(self._residues(x, number).reshape(-1, tower.degree)).reshape(x.shape[:-1])

    def are_units(self, x: Array) -> Array:
        numbers = range(len(self.local_rings))
        return np.asarray(np.all([self._residues(x, number).any(axis=-1) for number in numbers], axis=0))

    @lazy
    def unit_exponent(self) -> int:
        """A number N with a^N = 1 for every unit a. For a nilpotent r, (1 + r)^(p^j) is 1 + r^(p^j)."""
        field = self.algebra.field
        power_of_p = 1
        while power_of_p < max(len(local.radical_powers) for local in self.local_rings):
            power_of_p *= field.characteristic
        return power_of_p * math.lcm(*(field.order**local.degree - 1 for local in self.local_rings))

    def inverses(self, units: Array) -> Array:
        return self.algebra.power(units, self.unit_exponent - 1)


@functools.lru_cache(64)
def decomposition_of(algebra: Algebra) -> Decomposition:
    return Decomposition(algebra)
