"""The right divisors of x^n − λ0 for σ ≠ 1, built from their shapes with no trial division.

The part of the words for a factor N is a module over the e × e matrices over O = K[y]/N^M. Multiplying it by an element
of rank 1 leaves a copy of O^rank, whose submodules generate those of the part (Morita). So a cell of `shapes.py` gives
generators, and the right gcd of the generators of all parts is the divisor.

References:
    Boucher, Geiselmann and Ulmer, arXiv:math/0604603, for skew cyclic codes over a field.
"""

import functools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..._algebra.polynomials import factoring
from ..._algebra.polynomials.affine import Affine, over_prime_field
from ..._algebra.polynomials.arithmetic import PolynomialRing, degree, stretch, trim, widen
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.limits import LimitError
from .families import Factors
from .numbering import Chosen
from .shapes import Cell, FreePlace, find_cell

# The work grows with the cube of the length, and is up to a minute here.
_LONGEST = 2048


class Generator(NamedTuple):
    """A word whose first order·deg N shifts are a basis of what it generates."""

    word: Array
    order: int


class Part:
    """The part of the words that belongs to one factor N.

    Args:
        is_summand: Whether its words will be added to those of other moduli. All then need the same element of rank 1.
    """

    def __init__(self, factors: Factors, index: int, is_summand: bool = False) -> None:
        self._is_summand = is_summand
        self._factors = factors
        self._index = index
        self._polys = factors.ambient.polys
        self._modulus = factors.ambient.modulus.polynomial
        self._degree = int(factors.degrees[index])
        self._Q = factors.residue_order(index)
        self._central = stretch(factors.polynomials[index], self._polys.e)
        # Each cache belongs to this object, and goes with it.
        self.members = functools.lru_cache(256)(self._members)
        self.submodule = functools.lru_cache(1024)(self._submodule)

    def _times(self, f: Array, word: Array) -> Array:
        return self._polys.remainder(self._polys.multiply(f, word), self._modulus)

    def _of_rank_1(self) -> Array:
        """An element that has the rank 1 modulo N^M.

        The cofactor of an irreducible divisor of N has the rank 1 modulo N, and so has a multiple z. If z is not
        nilpotent there, all its eigenvalues but one are multiples of N, and those are gone from z^M.
        """
        polys = self._polys
        M = self._factors.shapes.multiplicity
        divisor = factoring.irreducible_divisor(self._central, self._factors.polynomials[self._index], polys)
        cofactor = polys.quotient(self._central, divisor)
        multiples = (
            polys.multiply(cofactor, trim(r)) for r in factoring.arbitrary_polynomials(polys, self._degree + 1)
        )
        z = next(z for z in multiples if not polys.divides(self._central, polys.multiply(z, z)))
        return polys.power_modulo(z, M, polys.product([self._central] * M))

    @lazy
    def _basis(self) -> list[Generator]:
        """A basis of the copy of the free module O^rank in this part, where O is the chain ring K[y]/N^M."""
        polys = self._polys
        factors = self._factors
        M = factors.shapes.multiplicity
        # The other factors, each to the power M, are zero on their own parts and a unit on this one.
        others = polys.commutative.product([f for i, f in enumerate(factors.polynomials) if i != self._index] * M)
        generator = polys.remainder(stretch(others, polys.e), self._modulus)
        if polys.e == 1 or (factors.shapes.rank == 1 and not self._is_summand):
            return [Generator(generator, M)]
        of_rank_1 = self._of_rank_1()
        rows = factoring.arbitrary_polynomials(polys, degree(self._modulus))
        basis: list[Generator] = []
        span = self._modulus
        while len(basis) < factors.shapes.rank:
            word = self._times(of_rank_1, self._times(trim(next(rows)), generator))
            larger = polys.gcd(span, word)
            if degree(span) - degree(larger) == M * self._degree:
                basis.append(Generator(word, M))
                span = larger
        return basis

    def _members_within(self, outer: Sequence[Generator], cell: Cell) -> list[Affine]:
        polys = self._polys
        n = degree(self._modulus)

        @functools.cache
        def at(place: FreePlace) -> Array:
            word, order = outer[place.column]
            return (
                word if place.layer == order else self._times(self._central, at(place._replace(layer=place.layer + 1)))
            )

        def times_digits(place: FreePlace) -> Array:
            times_powers_of_y = polys.powers_of_x(self._modulus, self._degree * polys.e, at(place))[:: polys.e]
            return over_prime_field(times_powers_of_y, polys.fixed_basis, polys.field)

        no_rows = np.zeros((0, n), np.int64)
        return [Affine(widen(at(row.pivot), n), np.vstack([no_rows, *map(times_digits, row.free)])) for row in cell]

    def _members(self, cell: Cell) -> list[Affine]:
        """For each generator of the submodules of a cell of the whole part, the words that it can be."""
        return self._members_within(self._basis, cell) if cell else []

    def _submodule(self, *chain: tuple[int, int]) -> list[Generator]:
        """The generators of the last of a chain of submodules. Each is a shape and a number within the one before."""
        *outer, (shape, number) = chain
        shapes = self._factors.shapes
        cell, number = find_cell(shapes.shape(outer[-1][0] if outer else 0), shapes.shape(shape), self._Q, number)
        choices = self._members_within(self.submodule(*outer), cell) if outer else self.members(cell)
        generators = []
        for row, words in zip(cell, choices, strict=True):
            number, own = divmod(number, words.size(self._polys.field))
            generators.append(Generator(trim(words.numbered(own, self._polys.field)), row.pivot.layer))
        return generators


@functools.lru_cache(8)
def parts_of(factors: Factors) -> list[Part]:
    if factors.ambient.n > _LONGEST:
        raise LimitError(
            f"With σ ≠ 1, codes are built up to the length {_LONGEST:,}, not {factors.ambient.n:,}. count_codes() goes "
            "further, and so does a ring with frobenius=0."
        )
    return [Part(factors, index) for index in range(len(factors.polynomials))]


@functools.lru_cache(256)
def _gcd(polys: PolynomialRing, f: bytes, g: bytes) -> Array:
    return polys.gcd(np.frombuffer(f, np.int64), np.frombuffer(g, np.int64))


def _divisor(factors: Factors, *chain: tuple[Array, Array]) -> Array:
    """The divisor from one submodule of each part.

    The first part changes most often, so it goes last, and the rest is in the cache.
    """
    ambient = factors.ambient
    divisor = ambient.modulus.polynomial
    for index, part in reversed(list(enumerate(parts_of(factors)))):
        for word, _ in part.submodule(*((int(shapes[index]), int(numbers[index])) for shapes, numbers in chain)):
            divisor = _gcd(ambient.polys, divisor.tobytes(), word.tobytes())
    return divisor


def divisors(factors: Factors, chosen: Chosen) -> tuple[Array, Array]:
    """The g and the a of one family, for any σ."""
    is_skew = factors.ambient.pairs.frobenius != 0
    torsion = chosen.alpha, chosen.torsion
    a = _divisor(factors, torsion) if is_skew else factors.product(chosen.alpha)
    if np.array_equal(chosen.gamma, chosen.alpha):
        return a, a
    if (chosen.gamma == factors.shapes.count - 1).all():
        return factors.ambient.modulus.polynomial, a
    return _divisor(factors, torsion, (chosen.gamma, chosen.residue)) if is_skew else factors.product(chosen.gamma), a
