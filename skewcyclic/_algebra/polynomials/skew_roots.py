"""The roots of x^n − 1 in F[x; σ], from which skew BCH codes take their zeros.

They lie in an extension L of F. There σ has the order m and fixes GF(q), with n = ℓ·m for an ℓ that divides q − 1 and
is prime to m. For ζ of the order ℓ and a normal element β, root i is the point (ζ^i, σ^i(β)).

References:
    Gómez-Torrecillas, Lobillo and Navarro (2017), for ℓ = 1.
    Martínez-Peñas, "Sum-rank BCH codes and cyclic-skew-cyclic codes", arXiv:2009.04949.
"""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.limits import MAX_LENGTH
from ..fields.arguments import check_field, is_order_of_a_field
from ..fields.field import Field
from ..fields.towers import Tower, tower_of
from .arithmetic import PolynomialRing
from .evaluation import Points, annihilator, rank_of_points


def first_normal_element(polys: PolynomialRing) -> int:
    """The least of galois's integers whose conjugates under σ are independent over the fixed field.

    That can be past 2^30, so the digits are chosen from the top. A set of elements has no normal one if the conjugates
    of all of them together still span too little.
    """
    field, m = polys.field, polys.e
    p = field.characteristic

    def first_with(top: int, free_digits: int) -> int | None:
        generators = np.array([top, *(p**place for place in range(free_digits))], np.int64)
        conjugates = polys.sigma(np.tile(generators, m), np.arange(m).repeat(len(generators)))
        if rank_of_points(polys, Points(np.ones_like(conjugates), conjugates)) < m:
            return None
        if free_digits == 0:
            return top
        choices = (first_with(top + digit * p ** (free_digits - 1), free_digits - 1) for digit in range(p))
        return next(filter(None, choices), None)

    normal = first_with(0, field.degree)
    assert normal is not None  # by the normal basis theorem
    return normal


@dataclass(frozen=True)
class SkewRoots:
    """The n roots in the extension of F that has this degree over the prime field, where σ(c) = c^(p^frobenius)."""

    field: Field
    n: int
    degree: int
    frobenius: int

    @lazy
    def large(self) -> PolynomialRing:
        """The polynomials over the extension."""
        order = self.field.characteristic**self.degree
        extension = self.field if order == self.field.order else check_field(order, "L", may_be_large=True)
        return PolynomialRing(extension, self.frobenius)

    @property
    def tower(self) -> Tower:
        return tower_of(self.large.field, self.field)

    @lazy
    def _normal_element(self) -> int:
        return first_normal_element(self.large)

    def _roots(self, numbers: Array) -> Points:
        large, ell = self.large, self.n // self.large.e
        zeta = large.field.primitive_root_of_unity(ell)
        of_normal = large.sigma(np.full(len(numbers), self._normal_element), numbers % large.e)
        return Points(large.field.powers(zeta, ell)[numbers % ell], of_normal)

    def generator(self, first: int, count: int) -> Array:
        """The monic polynomial over F of the least degree that has `count` roots from this number on."""
        tower, run = self.tower, self._roots(first + np.arange(count))
        over_f = (np.arange(tower.degree) * self.field.degree).repeat(count)
        conjugates = Points(*(tower.large.conjugate(np.tile(part, tower.degree), over_f) for part in run))
        coefficients = annihilator(self.large, conjugates)
        return tower.split(coefficients[:, None])[:, -1].astype(np.int64)

    def points_of_checks(self, first: int) -> Points:
        """The point (A, B) of each position, for which D_A^i(B) is the value of its power of x at root first + i.

        The value of x^j at root i is ζ^(i·j)·σ^(i+j)(β).
        """
        exponents = np.arange(self.n)[::-1]
        factors = self._roots(exponents * first).a
        return Points(self._roots(exponents).a, self.large.field.multiply(self._roots(exponents + first).b, factors))


def _extensions(polys: PolynomialRing) -> Iterator[tuple[int, int, int]]:
    """The degree, the order m and the least `frobenius` of each way to extend σ, with the smallest field first."""
    p, step = polys.field.characteristic, polys.field.degree
    degrees = itertools.takewhile(lambda D: is_order_of_a_field(p**D, may_be_large=True), itertools.count(step, step))
    for degree in degrees:
        least_by_order = {degree // math.gcd(degree, j): j for j in reversed(range(polys.frobenius, degree, step))}
        for m, frobenius in sorted(least_by_order.items()):
            yield degree, m, frobenius


def all_skew_roots(polys: PolynomialRing, n: int) -> Iterator[SkewRoots]:
    """The roots in each extension that has them, with the smallest first."""
    for degree, m, frobenius in _extensions(polys):
        ell, rest = divmod(n, m)
        if rest == 0 and math.gcd(ell, m) == 1 and (polys.field.characteristic ** (degree // m) - 1) % ell == 0:
            yield SkewRoots(polys.field, n, degree, frobenius)


def lengths_with_skew_roots(polys: PolynomialRing) -> list[int]:
    """All n for which `all_skew_roots` gives some, in rising order."""
    lengths: set[int] = set()
    for degree, m, _ in _extensions(polys):
        ells, units = np.arange(1, MAX_LENGTH // m + 1), polys.field.characteristic ** (degree // m) - 1
        divisors = ells[units % ells == 0]
        lengths.update((m * divisors[np.gcd(divisors, m) == 1]).tolist())
    return sorted(lengths)
