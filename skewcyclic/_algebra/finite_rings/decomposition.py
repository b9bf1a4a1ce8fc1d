"""A finite commutative ring as a product of local rings, one for each primitive idempotent.

The Frobenius map a → a^q is linear over F_q. Its high powers kill exactly the radical, and the elements that it fixes
are the combinations of the primitive idempotents, as in Berlekamp's algorithm. Modulo p^e all of that is lifted from
the ring modulo p.
"""

import functools
import itertools
import math
from dataclasses import dataclass

import numpy as np

from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.limits import LARGEST_EXTENSION
from ..fields import linalg
from ..fields.embeddings import value_at
from ..fields.extension_fields import conway_field
from ..fields.field import as_field
from ..fields.towers import Tower, tower_of
from ..polynomials import factoring
from ..polynomials.arithmetic import PolynomialRing, degree
from ..spans import Span, echelon_form, kernel_of
from .algebra import Algebra, presented_algebra
from .relations import Base


def _ideal_product(algebra: Algebra, ideal: Span, elements: Array) -> Span:
    products = algebra.multiply(ideal.rows[:, None], elements)
    return Span.of(products.reshape(-1, algebra.dimension), algebra.scalars)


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
    def order(self) -> int:
        return int(self.algebra.scalars.residue_field.order**self.dimension)

    @property
    def residue_order(self) -> int:
        return int(self.algebra.scalars.residue_field.order**self.degree)

    @property
    def whole(self) -> Span:
        return self.radical + self.subfield

    @property
    def dimension(self) -> int:
        return self.degree + self.radical.dimension

    @lazy
    def tower(self) -> Tower | None:
        """L as one of our fields, over the base field. None if it is too large for one."""
        base = self.algebra.scalars.residue_field
        if self.degree == 1:
            return tower_of(base, base)
        return tower_of(conway_field(self.residue_order), base) if self.residue_order <= LARGEST_EXTENSION else None

    @lazy
    def field_basis(self) -> Array:
        """The elements of the `subfield` that stand for the basis of the `tower`. The last is the idempotent."""
        algebra, base = self.algebra, as_field(self.algebra.scalars)
        if self.degree == 1:
            return self.idempotent[None]
        # The α of a Galois ring goes first, so that it stands for the α of its residue field.
        alpha = algebra.scale(algebra.generators[: bool(algebra.base.modulus)], self.idempotent)
        combinations = factoring.arbitrary_polynomials(PolynomialRing(base), self.degree)
        for generator in itertools.chain(alpha, (algebra.mapped(c, self.subfield.rows) for c in combinations)):
            minimal = algebra.minimal_polynomial(generator, self.idempotent)
            if degree(minimal) == self.degree:
                break
        powers = algebra.powers(generator, self.degree, self.idempotent)
        if self.tower is None:
            return powers[::-1]
        # The isomorphism takes the generator to a root of its minimal polynomial.
        large = self.tower.large
        in_large = self.tower.embedded(minimal)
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
        taken = modulo.new_rows(self.multiples_over_subfield(ideal.rows))[:: self.degree]
        return np.asarray(ideal.rows[taken // self.degree])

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
        algebra, whole = self.algebra, self.whole
        products = algebra.multiply(whole.rows[:, None], self.radical_generators).reshape(len(whole.rows), -1)
        return self._basis_over_subfield(whole.preimage(products), Span.zero(algebra.dimension, algebra.scalars))


@dataclass(frozen=True, eq=False)
class _LiftedLocalRing(LocalRing):
    """A local ring modulo p^e, which holds no field. Its `subfield` is the span of lifts of a basis of L."""

    lifted_basis: Array

    @property
    def degree(self) -> int:
        return len(self.lifted_basis)

    @lazy
    def field_basis(self) -> Array:
        return self.lifted_basis


def _primitive_idempotents(algebra: Algebra, fixed: Span) -> list[Array]:
    """A fixed element z is a scalar in each local ring, and 1 − (z − c)^(q − 1) is 1 in those where it is c."""
    field = as_field(algebra.scalars)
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


def _local_rings_over_field(algebra: Algebra) -> list[LocalRing]:
    field = algebra.scalars
    frobenius = algebra.power(algebra.basis, field.order)
    high_power = frobenius
    for _ in range(int(math.log(algebra.dimension, field.order)) + 1):  # until q^j is past the dimension
        high_power = algebra.mapped(high_power, frobenius)
    radical, separable = kernel_of(high_power, field), Span.of(high_power, field)
    fixed = kernel_of(field.subtract(frobenius, algebra.basis), field)
    return [
        LocalRing(algebra, e, *(_ideal_product(algebra, part, e[None]) for part in (radical, separable)))
        for e in _primitive_idempotents(algebra, fixed)
    ]


def _lifted_local_rings(algebra: Algebra) -> list[LocalRing]:
    scalars, p = algebra.scalars, algebra.scalars.prime
    modulo_p = presented_algebra(Base(scalars.residue_field, tuple(c % p for c in algebra.base.modulus)), algebra.texts)
    lifts = np.array([algebra.element({monomial: 1}) for monomial in modulo_p.presentation.monomials])
    found: list[LocalRing] = []
    for local in decomposition_of(modulo_p).local_rings:
        # From a ≡ b modulo p follows a^(p^(e − 1)) = b^(p^(e − 1)), and so that power of a lift is idempotent.
        e = algebra.power(algebra.mapped(local.idempotent, lifts), scalars.socle)
        nilpotent = np.vstack([algebra.mapped(local.radical.rows, lifts), scalars.scale(algebra.basis, p)])
        basis = np.vstack([algebra.scale(algebra.mapped(local.field_basis[:-1], lifts), e), e])
        radical = Span.of(algebra.scale(nilpotent, e), scalars)
        found.append(_LiftedLocalRing(algebra, e, radical, Span.of(basis, scalars), basis))
    return found


class Decomposition:
    """The local rings of an algebra, in the order of the numbers of their idempotents."""

    def __init__(self, algebra: Algebra) -> None:
        self.algebra = algebra
        found = _local_rings_over_field(algebra) if algebra.scalars.exponent == 1 else _lifted_local_rings(algebra)
        self.local_rings = sorted(found, key=lambda local: local.idempotent.tolist()[::-1])

    @lazy
    def radical(self) -> Span:
        return functools.reduce(Span.__add__, (local.radical for local in self.local_rings))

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
        """For each local ring, its `layers` times its `field_basis`. Over a field that is a basis of the ring."""
        return np.vstack([local.multiples_over_subfield(local.layers) for local in self.local_rings])

    @lazy
    def to_layers(self) -> Array:
        """A linear form for each row of the `layer_basis`, as a column. Over a field they give the coordinates in it.

        Modulo p^e a form is p^(e − 1) on its row, 0 on the later ones, and less than that on the earlier ones. So its
        highest digit, which `layer_entries` takes, is the coordinate of an element that starts in that layer.
        """
        scalars, count = self.algebra.scalars, len(self.layer_basis)
        pairs = np.hstack([self.layer_basis[::-1].T, np.eye(self.algebra.dimension, dtype=scalars.dtype)])
        return np.ascontiguousarray(echelon_form(scalars, pairs).rows[:count, count:][::-1].T)

    def layer_entries(self, values: Array) -> Array:
        """The scalars of the residue field that values of the forms `to_layers` stand for."""
        scalars = self.algebra.scalars
        return values if scalars.exponent == 1 else (values // scalars.socle).astype(scalars.residue_field.dtype)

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
        return self.layer_entries(self.algebra.mapped(x, self.to_layers[:, self.layer_slices[number][0]]))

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
        """A number N with a^N = 1 for every unit a.

        For a nilpotent r, (1 + r)^(p^j) is 1 + r^(p^j) modulo p. Each further power p gains a factor p.
        """
        scalars = self.algebra.scalars
        power_of_p = 1
        while power_of_p < max(len(local.radical_powers) for local in self.local_rings):
            power_of_p *= scalars.prime
        return power_of_p * scalars.socle * math.lcm(*(local.residue_order - 1 for local in self.local_rings))

    def inverses(self, units: Array) -> Array:
        return self.algebra.power(units, self.unit_exponent - 1)


@functools.lru_cache(64)
def decomposition_of(algebra: Algebra) -> Decomposition:
    return Decomposition(algebra)
