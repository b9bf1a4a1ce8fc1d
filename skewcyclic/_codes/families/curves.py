"""Algebraic-geometry codes from a Kummer curve y^e = f(x), where e divides q − 1.

A word has the values of a function of L(G) at the rational places, for a divisor G that y → ζy keeps. Such an L(G) is
spanned by functions y^i·h(x), so it takes polynomials alone. Some places of the degree 2 may follow, each with its
value in GF(q²) written as a word of a [3, 2, 2] code. A function has at most deg G zeros, which gives Goppa's bound:
d ≥ (rational places) + 2·(places of the degree 2) − deg G.

All arithmetic is in GF(q²), in which f splits.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..._algebra.fields.arguments import check_field
from ..._algebra.fields.field import Field
from ..._algebra.polynomials.arithmetic import ZERO, PolynomialRing
from ..._algebra.polynomials.pairs import Pair
from ..._algebra.text import printing
from ..._support.checks import Array
from ..._support.lazy import lazy

# It stands for x = ∞ among the elements of GF(q²).
INFINITY = -1


class Branch(NamedTuple):
    """A place of the line, and what f and G have there."""

    root: int  # in GF(q²), where it stands for its conjugate too
    exponent: int  # the order of f
    poles: int  # the coefficient in G of each place above it


class Place(NamedTuple):
    """A place of the curve. With t = x − root, or 1/x at infinity, z is the value of y^r/t^s for r/s = e/exponent."""

    x: int
    z: int


def subfield_elements(q: int) -> Array:
    """For each element of GF(q), its number in GF(q²). Conway polynomials make α the norm of the α there."""
    field, square = check_field(q, "q"), check_field(q * q, "q")
    elements = np.zeros(q, np.int64)
    elements[field.powers(field.alpha, q - 1)] = square.powers(square.power(square.alpha, q + 1), q - 1)
    return elements


@dataclass(frozen=True)
class CurveCode:
    """The code of a curve and a divisor. The last of the `branches` is infinity, and `factor` is f's leading one."""

    q: int
    e: int
    factor: int
    branches: tuple[Branch, ...]

    @lazy
    def _square(self) -> Field:
        return check_field(self.q**2, "q")

    def _conjugate(self, x: int) -> int:
        return x if x == INFINITY else self._square.power(x, self.q)

    def _roots(self, branch: Branch) -> set[int]:
        return {branch.root, self._conjugate(branch.root)}

    def _sheets(self, branch: Branch) -> int:
        """The number of points of the curve above it."""
        return math.gcd(self.e, branch.exponent)

    @property
    def genus(self) -> int:
        """The genus, by the formula of Riemann and Hurwitz."""
        ramification = sum(len(self._roots(branch)) * (self.e - self._sheets(branch)) for branch in self.branches)
        return ramification // 2 - self.e + 1

    @property
    def degree_of_divisor(self) -> int:
        return sum(branch.poles * len(self._roots(branch)) * self._sheets(branch) for branch in self.branches)

    def _branch_at(self, x: int) -> Branch:
        return next((branch for branch in self.branches if x in self._roots(branch)), Branch(x, 0, 0))

    def _unit_part(self, exponents: list[int], x: int) -> int:
        """At x, the product of the finite branches to these powers, without the factor that vanishes there."""
        square, value = self._square, 1
        for branch, exponent in zip(self.branches[:-1], exponents, strict=False):
            for root in self._roots(branch) - {x} if x != INFINITY else ():
                value = square.multiply(value, square.power(square.subtract(x, root), exponent))
        return value

    def _all_places(self) -> Iterator[Place]:
        square = self._square
        elements = np.arange(square.order)
        powers = square.powers_of_each(elements, self.e + 1)
        for x in range(INFINITY, square.order):
            unit = square.multiply(self.factor, self._unit_part([branch.exponent for branch in self.branches], x))
            yield from (Place(x, z) for z in elements[powers[:, self._sheets(self._branch_at(x))] == unit].tolist())

    @lazy
    def places(self) -> tuple[list[Place], list[Place]]:
        """The rational ones, and one point for each place of the degree 2."""
        conjugates = {place: Place(*map(self._conjugate, place)) for place in self._all_places()}
        rational = [place for place, conjugate in conjugates.items() if place == conjugate]
        return rational, [place for place, conjugate in conjugates.items() if place < conjugate]

    def _poles_of_cofactor(self, branch: Branch, i: int) -> tuple[int, bool]:
        """The order of the pole that h may have for y^i·h in L(G), and whether y^i·h then has all of G's pole."""
        sheets = self._sheets(branch)
        poles, rest = divmod(branch.poles + i * branch.exponent // sheets, self.e // sheets)
        return poles, rest == 0

    def _numerator_degree(self, i: int) -> int:
        """h is a polynomial of at most this degree, divided by its poles at the finite branches."""
        return sum(self._poles_of_cofactor(branch, i)[0] * len(self._roots(branch)) for branch in self.branches)

    @property
    def dimension(self) -> int:
        """The dimension of L(G)."""
        return sum(max(0, self._numerator_degree(i) + 1) for i in range(self.e))

    def _values(self, i: int, places: list[Place]) -> Array:
        """The values of the functions y^i·h, each scaled by the pole of G at its place."""
        square, top = self._square, self._numerator_degree(i)
        denominator = [-self._poles_of_cofactor(branch, i)[0] for branch in self.branches]
        values = np.zeros((top + 1, len(places)), np.int64)
        for column, (x, z) in enumerate(places):
            branch = self._branch_at(x)
            if self._poles_of_cofactor(branch, i)[1]:
                of_y = square.power(z, i // (self.e // self._sheets(branch)))
                numerators = np.eye(top + 1, dtype=np.int64)[top] if x == INFINITY else square.powers(x, top + 1)
                values[:, column] = square.multiply(numerators, square.multiply(of_y, self._unit_part(denominator, x)))
        return values

    def __str__(self) -> str:
        """The equation over GF(q)."""
        field, polys = check_field(self.q, "q"), PolynomialRing(self._square)
        in_subfield = {element: number for number, element in enumerate(subfield_elements(self.q).tolist())}
        factors = [printing.element_text(in_subfield[self.factor], 0, field)] if self.factor != 1 else []
        for branch in self.branches[:-1]:
            f = polys.product(np.array([1, self._square.negate(root)]) for root in self._roots(branch))
            text = printing.polynomial_text(Pair(np.array([in_subfield[c] for c in f.tolist()]), ZERO), field)
            factors.append(f"({text})" + (f"^{branch.exponent}" if branch.exponent > 1 else ""))
        return f"y^{self.e} = {''.join(factors)}".replace("α", "a")

    def designed_distance(self, pairs: int) -> int:
        return len(self.places[0]) + 2 * pairs - self.degree_of_divisor

    def rows(self, pairs: int) -> Array:
        """A generator matrix over GF(q), with so many places of the degree 2. It needs a positive designed distance."""
        square = self._square
        rational, of_degree_2 = self.places
        places = rational + of_degree_2[:pairs]
        values = np.vstack([self._values(i, places) for i in range(self.e) if self._numerator_degree(i) >= 0])
        # No two of 1, α and α² have their ratio in GF(q), so at most one of the three traces of a value is zero.
        scaled = square.multiply(
            values[:, len(rational) :].repeat(3, axis=1), np.tile(square.powers(square.alpha, 3), pairs)
        )
        traces = square.add(scaled, square.conjugate(scaled, square.degree // 2))
        in_subfield = np.zeros(square.order, check_field(self.q, "q").dtype)
        in_subfield[subfield_elements(self.q)] = np.arange(self.q)
        return np.asarray(in_subfield[np.hstack([values[:, : len(rational)], traces])])
