"""The skew polynomial ring F_q[x; σ] over a field and its elements, as users see them."""

from __future__ import annotations

from typing import Any, Self, cast

import galois
import numpy as np

from ..._support import checks
from ..._support.checks import Array, Seed
from ..._support.naming import public
from ..fields.arguments import check_field, field_argument
from ..fields.conversion import GaloisField, field_array
from ..fields.field import Field
from ..polynomials import evaluation, factoring
from ..polynomials.arithmetic import ZERO, Bezout, PolynomialRing, widen
from ..polynomials.pairs import Pair, PairRing
from ..text import printing
from ..text.parsing import read_scalars
from .arrays import ArrayLike
from .pair_arithmetic import PairArithmetic
from .polynomial_base import (
    Parent,
    PolyLike,
    Polynomial,
    any_arithmetic_of,
    pair_of,
    parent_of,
    read_polynomial,
    wrap_polynomial,
)


@public
class OrePolyRing(Parent["OrePoly"]):
    """F_q[x; σ], in which x·c = σ(c)·x with σ(c) = c^(p^frobenius). Call it to make polynomials.

    Args:
        field: The order q, or a field of galois. GF(2^m) with 16 < m < 64 serves these polynomials, `GabidulinCode`,
            `LinearizedRSCode` and `skew_bch_code`. Its elements print as sums of powers of α.
        frobenius: With 0, and over a prime field, σ is the identity and the ring is F_q[x].

    Raises:
        ValueError: If the order is no prime below 2^31, no prime power up to 2^16 and no power of 2 up to 2^63.

    References:
        Boucher, Geiselmann and Ulmer, arXiv:math/0604603, for skew cyclic codes over a field.

    Examples:
        >>> F = sc.OrePolyRing(4)
        >>> print(F("xα"), F.e)
        α^2x 2
    """

    def __init__(self, field: int | GaloisField, frobenius: int = 1) -> None:
        ours = check_field(field, "field", may_be_large=True)
        pairs = PairRing(ours, 1, checks.integer(frobenius, "frobenius") % ours.degree)
        super().__init__(PairArithmetic(pairs, ("x",)), OrePoly)

    @property
    def field(self) -> GaloisField:
        """The galois field of the coefficients.

        Returns:
            The class of `coeffs`.

        Examples:
            >>> sc.OrePolyRing(4).field.order
            4
        """
        return polynomial_ring(self).field.galois

    def Random(self, degree: int, seed: Seed = None) -> OrePoly:
        """A uniformly random nonzero polynomial of exactly this degree.

        Args:
            degree: Its degree.
            seed: For the same polynomial in every run.

        Returns:
            A polynomial of this ring, which need not be monic.

        Examples:
            >>> sc.OrePolyRing(4).Random(5, seed=1).degree
            5
        """
        rng = checks.generator(seed)
        q = polynomial_ring(self).field.order
        coefficients = rng.integers(q, size=checks.integer(degree, "degree", 0, 2**24) + 1)
        coefficients[0] = rng.integers(1, q)
        return self(coefficients)

    def annihilator(self, b: ArrayLike, a: ArrayLike = 1) -> OrePoly:
        """The polynomial of the least degree whose `operator_eval` is zero at all the given points.

        With one a, its degree is the dimension of the span of the b over the field that σ fixes, and its roots are that
        span. With several, those dimensions add up over the different norms of the a.

        Args:
            b: One element or a row of them, as galois's integers or as text.
            a: A nonzero element, or one for each b.

        Returns:
            A monic polynomial. It right-divides every other that is zero at those points.

        Raises:
            ValueError: If an a is zero, or the shapes do not fit.

        Examples:
            >>> print(sc.OrePolyRing(16).annihilator([1, 2, 3]).coeffs)
            [1 7 6]
        """
        polys = polynomial_ring(self)
        return ore_polynomial(self, evaluation.annihilator(polys, _read_row_of_points(polys.field, b, a)))

    def interpolate(self, b: ArrayLike, values: ArrayLike, a: ArrayLike = 1) -> OrePoly:
        """The polynomial of the least degree whose `operator_eval` has these values at the given points.

        Args:
            b: One element or a row of them, as galois's integers or as text.
            values: One for each b.
            a: A nonzero element, or one for each b.

        Returns:
            The only such polynomial whose degree is below that of the `annihilator` of the points.

        Raises:
            ValueError: If a point depends on the others and its value does not follow from theirs, if an a is zero, or
                if the shapes do not fit.

        Examples:
            >>> print(sc.OrePolyRing(16).interpolate([1, 2, 4, 8], [4, 9, 5, 9]).coeffs)
            [7 3]
        """
        polys = polynomial_ring(self)
        points = _read_row_of_points(polys.field, b, a)
        wanted = np.array(read_scalars(polys.field, values, "values"), np.int64, ndmin=1)
        if wanted.shape != points.b.shape:
            raise ValueError(
                f"Argument 'values' must have the shape of the points, {points.b.shape}, not {wanted.shape}."
            )
        f, missing = evaluation.interpolate(polys, points, wanted)
        if missing.any():
            raise ValueError(
                f"No polynomial has these values. Point {np.flatnonzero(missing)[0]} depends on the earlier ones over "
                f"GF({polys.fixed_order}), the field that σ fixes, and their values give it another."
            )
        return ore_polynomial(self, f)

    def _coefficients(self, value: object, name: str) -> Array:
        return read_scalars(polynomial_ring(self).field, value, name)[..., None]

    def _definition(self) -> tuple[Any, ...]:
        return polynomial_ring(self).field.definition, self.frobenius

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        field, frobenius = definition
        return cls(field_argument(field), frobenius)

    def __repr__(self) -> str:
        field = polynomial_ring(self).field
        return f"OrePolyRing({field.source}" + (f", frobenius={self.frobenius})" if field.degree > 1 else ")")

    def _repr_latex_(self) -> str:
        field = printing.field_latex(polynomial_ring(self).field)
        if self.frobenius == 0:
            return f"${field}[x]$"
        return rf"${field}[x; \sigma],\ \sigma(c) = c^{{{self.p**self.frobenius}}}$"


@public
class OrePoly(Polynomial):
    """An immutable polynomial of F_q[x; σ]. Make one by calling an `OrePolyRing`.

    `divmod`, `//` and `%` are the right division. The names of gcds and lcms are those of Sage, and each is monic.

    Examples:
        >>> F = sc.OrePolyRing(4)
        >>> f, g = F("x^2 + 1"), F("x^2 + αx + α")
        >>> print(f.right_gcd(g), "|", *f.factors(), sep="  ")
        x + α  |  x + α^2  x + α
    """

    def __init__(self, *arguments: Any) -> None:
        raise TypeError('An OrePoly is made by calling its ring, as in OrePolyRing(4)("x + α").')

    @property
    def parent(self) -> OrePolyRing:
        """The ring that it belongs to.

        Returns:
            The `OrePolyRing` that made it.

        Examples:
            >>> sc.OrePolyRing(4)("x + α").parent
            OrePolyRing(4, frobenius=1)
        """
        return cast(OrePolyRing, parent_of(self))

    @property
    def coeffs(self) -> galois.FieldArray:
        """A copy of the coefficients, highest degree first.

        Returns:
            A galois array of the length `degree` + 1.

        Examples:
            >>> print(sc.OrePolyRing(4)("x^2 + α").coeffs)
            [1 0 2]
        """
        field = self._polys.field
        return field_array(widen(self._plain, self.degree + 1).astype(field.dtype), field.galois)

    def monic(self) -> OrePoly:
        """The multiple of this polynomial that has the leading coefficient 1.

        Returns:
            c·self, for a constant c on the left. Zero stays zero.

        Examples:
            >>> print(sc.OrePolyRing(4)("αx + 1").monic())
            x + α^2
        """
        return ore_polynomial(self.parent, self._polys.monic(self._plain))

    def operator_eval(self, b: ArrayLike, a: ArrayLike = 1) -> galois.FieldArray:
        """The value Σ f_i·D^i(b) of this polynomial f, for the operator D(b) = σ(b)·a.

        With a = 1 it is the linearized polynomial Σ f_i·σ^i(b). With b = 1 it is the remainder of f by x − a.

        Args:
            b: Elements in any shape, as galois's integers or as text.
            a: Elements in a shape that broadcasts with it.

        Returns:
            A galois array of their common shape.

        Raises:
            ValueError: If a number is no element, or the shapes do not fit.

        Examples:
            >>> print(sc.OrePolyRing(16)([1, 7, 3]).operator_eval(5, a=2))
            6
        """
        field = self._polys.field
        points = _read_points(field, b, a)
        values = evaluation.evaluate(self._polys, self._plain, evaluation.Points(points.a.ravel(), points.b.ravel()))
        return field_array(values.astype(field.dtype).reshape(points.b.shape), field.galois)

    def right_gcd(self, g: PolyLike) -> OrePoly:
        """The greatest common right divisor.

        Args:
            g: The other polynomial.

        Returns:
            The monic d of the highest degree with self = a·d and g = b·d.

        Examples:
            >>> print(sc.OrePolyRing(4)("x^2 + 1").right_gcd("(x + 1)(x + α)"))
            x + α
        """
        return ore_polynomial(self.parent, self._polys.gcd(self._plain, self._read(g)))

    def left_gcd(self, g: PolyLike) -> OrePoly:
        """The greatest common left divisor.

        Args:
            g: The other polynomial.

        Returns:
            The monic d of the highest degree with self = d·a and g = d·b.

        Examples:
            >>> print(sc.OrePolyRing(4)("x^2 + 1").left_gcd("(x + 1)(x + α)"))
            x + 1
        """
        return self._from_opposite(self._polys.opposite.gcd(*self._both_in_opposite(g)))

    def right_xgcd(self, g: PolyLike) -> tuple[OrePoly, OrePoly, OrePoly]:
        """The right gcd as a combination of the two, by the extended Euclidean algorithm.

        Args:
            g: The other polynomial.

        Returns:
            (d, a, b) with d = a·self + b·g.

        Examples:
            >>> F = sc.OrePolyRing(4)
            >>> f, g = F("x^2 + 1"), F("x^2 + αx + α")
            >>> d, a, b = f.right_xgcd(g)
            >>> d == a * f + b * g == f.right_gcd(g)
            True
        """
        d, a, b, _ = (ore_polynomial(self.parent, f) for f in self._bezout(g))
        return d, a, b

    def left_xgcd(self, g: PolyLike) -> tuple[OrePoly, OrePoly, OrePoly]:
        """The left gcd as a combination of the two, by the extended Euclidean algorithm.

        Args:
            g: The other polynomial.

        Returns:
            (d, a, b) with d = self·a + g·b.

        Examples:
            >>> F = sc.OrePolyRing(4)
            >>> f, g = F("x^2 + 1"), F("x^2 + αx + α")
            >>> d, a, b = f.left_xgcd(g)
            >>> d == f * a + g * b == f.left_gcd(g)
            True
        """
        d, a, b, _ = map(self._from_opposite, self._polys.opposite.bezout(*self._both_in_opposite(g)))
        return d, a, b

    def left_lcm(self, g: PolyLike) -> OrePoly:
        """The least common left multiple.

        Args:
            g: The other polynomial.

        Returns:
            The monic m = a·self = b·g of the lowest degree. It is zero only if one of the two is.

        Examples:
            >>> print(sc.OrePolyRing(4)("x + 1").left_lcm("x + α"))
            x^2 + 1
        """
        return ore_polynomial(self.parent, self._bezout(g).lcm)

    def right_lcm(self, g: PolyLike) -> OrePoly:
        """The least common right multiple.

        Args:
            g: The other polynomial.

        Returns:
            The monic m = self·a = g·b of the lowest degree. It is zero only if one of the two is.

        Examples:
            >>> print(sc.OrePolyRing(4)("x").right_lcm("x + α"))
            x^2 + αx
        """
        return self._from_opposite(self._polys.opposite.bezout(*self._both_in_opposite(g)).lcm)

    def factors(self, *, max_degree: int = factoring.MAX_DEGREE) -> list[OrePoly]:
        """The irreducible factors of this polynomial.

        With σ ≠ 1 there are mostly many such lists, with the same degrees. This is always the same one.

        Args:
            max_degree: A higher degree is refused, unless σ = 1 and factors of a low degree make up the excess.

        Returns:
            Monic irreducible polynomials whose product, in order, is `monic()`.

        Raises:
            ValueError: For the zero polynomial.
            LimitError: If the degree is over `max_degree`.

        References:
            Giesbrecht, "Factoring in skew-polynomial rings over finite fields", Journal of Symbolic Computation.

        Examples:
            >>> print(*sc.OrePolyRing(3)("x^4 - 1").factors(), sep=" | ")
            x + 1 | x + 2 | x^2 + 1
        """
        if not self:
            raise ValueError("The zero polynomial has no factors.")
        max_degree = checks.integer(max_degree, "max_degree", 0)
        found = factoring.factors(self._polys.monic(self._plain), self._polys, max_degree)
        return [ore_polynomial(self.parent, f) for f in found]

    @property
    def _polys(self) -> PolynomialRing:
        return polynomial_ring(self.parent)

    @property
    def _plain(self) -> Array:
        return pair_of(self).residue

    def _read(self, g: PolyLike) -> Array:
        return read_polynomial(self.parent, g, "g").residue

    def _bezout(self, g: PolyLike) -> Bezout:
        return self._polys.bezout(self._plain, self._read(g))

    def _both_in_opposite(self, g: PolyLike) -> tuple[Array, Array]:
        return self._polys.to_opposite(self._plain), self._polys.to_opposite(self._read(g))

    def _from_opposite(self, f: Array) -> OrePoly:
        return ore_polynomial(self.parent, self._polys.opposite.to_opposite(f))

    def _definition(self) -> tuple[Any, ...]:
        return self.parent, self._plain.tolist()


def _read_points(field: Field, b: ArrayLike, a: ArrayLike) -> evaluation.Points:
    of_a, of_b = read_scalars(field, a, "a"), read_scalars(field, b, "b")
    shape = checks.common_shape(a=of_a.shape, b=of_b.shape)
    return evaluation.Points(*(np.broadcast_to(array, shape).astype(np.int64) for array in (of_a, of_b)))


def _read_row_of_points(field: Field, b: ArrayLike, a: ArrayLike) -> evaluation.Points:
    """A user's points, as two rows of one length. No a may be zero."""
    points = _read_points(field, b, a)
    if points.b.ndim > 1:
        raise ValueError(f"Arguments 'b' and 'a' must give one row of points, not the shape {points.b.shape}.")
    if not points.a.all():
        raise ValueError("Argument 'a' must not hold 0.")
    return evaluation.Points(points.a.ravel(), points.b.ravel())


def polynomial_ring(F: OrePolyRing) -> PolynomialRing:
    """The arithmetic of a public ring. Unlike `arithmetic_of`, it takes a large field too."""
    return cast(PairArithmetic, any_arithmetic_of(F)).pairs.polys


def ore_polynomial(F: OrePolyRing, f: Array) -> OrePoly:
    return wrap_polynomial(F, Pair(f, ZERO))


def ore_ring(polys: PolynomialRing) -> OrePolyRing:
    return OrePolyRing(field_argument(polys.field.definition), polys.frobenius)
