"""The skew polynomial ring R[x; θ] and its elements, as users see them."""

from __future__ import annotations

from typing import Any, Self, cast

import galois

from ..._support import checks
from ..._support.checks import Array, Seed
from ..._support.lazy import lazy
from ..._support.naming import public
from ..fields.arguments import field_argument
from ..fields.conversion import GALOIS_LOCK, GaloisField
from ..polynomials.arithmetic import ONE, ZERO, widen
from ..polynomials.pairs import Pair, PairRing
from ..text import printing
from .ore import OrePoly, OrePolyRing, ore_ring
from .polynomial_base import Parent, PolyLike, Polynomial, arithmetic_of, pair_of, parent_of, wrap_polynomial
from .ring import ArrayLike, Ring, RingArray, field_of, join_parts, read_pairs
from .scalars import Unit, read_unit


@public
class SkewPolyRing(Parent["SkewPoly"]):
    """R[x; θ] over R = F_q + uF_q, with θ(a + ub) = σ(a) + u·s·σ(b), so that x·u = s·u·x. Call it to make polynomials.

    Args:
        p: The order q, which is a prime below 2^31 or a prime power up to 2^16, or a field of galois.
        s: A nonzero element of the field, as an integer, as text or as an array scalar.
        frobenius: σ(c) is c^(p^frobenius). With 0, and over a prime field, σ is the identity. If s is 1 too, the ring
            is commutative.

    Raises:
        ValueError: If the order is none of those, or s is zero.

    References:
        Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.

    Examples:
        >>> S = sc.SkewPolyRing(5, s=2)
        >>> print(S("xu"), S.e)
        2ux 4
        >>> print(sc.SkewPolyRing(4, s="α")("x(α + u)"))
        (α^2 + αu)x
    """

    def __init__(self, p: int | GaloisField, s: Unit = -1, *, frobenius: int = 1) -> None:
        if isinstance(p, Ring):
            example = f"SkewPolyRing({field_of(p).source}, s=-1)"
            raise TypeError(f"Argument 'p' must be the prime itself or the field, as in {example}, not a ring.")
        self._ring = Ring(p)
        field = field_of(self._ring)
        twist, _ = read_unit(field, s, "s")
        super().__init__(PairRing(field, twist, checks.integer(frobenius, "frobenius") % field.degree), SkewPoly, "ux")

    @property
    def ring(self) -> Ring:
        """The ring R of the coefficients.

        Returns:
            The `Ring`, which makes words and matrices.

        Examples:
            >>> print(sc.SkewPolyRing(3).ring)
            F_3 + uF_3
        """
        return self._ring

    @property
    def residue_ring(self) -> OrePolyRing:
        """F_q[x; σ], which is this ring modulo u.

        Returns:
            The ring of the generators of the residue and torsion codes.

        Examples:
            >>> sc.SkewPolyRing(4).residue_ring
            OrePolyRing(4, frobenius=1)
        """
        return self._residue_ring

    @lazy
    def _residue_ring(self) -> OrePolyRing:
        return ore_ring(arithmetic_of(self).polys)

    @property
    def s(self) -> int | galois.FieldArray:
        """The s of θ(u) = s·u.

        Returns:
            An int from 1 to p − 1, or over an extension field an array scalar.

        Examples:
            >>> sc.SkewPolyRing(5, s=-1).s
            4
        """
        pairs = arithmetic_of(self)
        return pairs.s if pairs.field.degree == 1 else pairs.field.galois(pairs.s)

    @property
    def u(self) -> SkewPoly:
        """The constant polynomial u.

        Returns:
            A polynomial of this ring, of degree 0.

        Examples:
            >>> S = sc.SkewPolyRing(3)
            >>> print(S.x * S.u)
            2ux
        """
        return wrap_polynomial(self, Pair(ZERO, ONE))

    def theta(self, v: ArrayLike, power: int = 1) -> RingArray:
        """Apply the automorphism θ to each element.

        Args:
            v: Elements of R, in any shape.
            power: How often to apply it. It may be negative.

        Returns:
            An array of the same shape.

        Examples:
            >>> print(sc.SkewPolyRing(5, s=2).theta(["1+u", "3"]))
            [1+2u 3]
        """
        elements = read_pairs(self._ring, v, "v")
        a, b = arithmetic_of(self).theta(elements[..., 0], elements[..., 1], checks.integer(power, "power"))
        return join_parts(self._ring, a, b)

    def Random(self, degree: int, seed: Seed = None) -> SkewPoly:
        """A uniformly random nonzero polynomial of exactly this degree.

        Args:
            degree: Its degree.
            seed: For the same polynomial in every run.

        Returns:
            A polynomial of this ring. Its leading coefficient need not be a unit.

        Examples:
            >>> sc.SkewPolyRing(3).Random(5, seed=1).degree
            5
        """
        rng = checks.generator(seed)
        coefficients = self._ring.Random(checks.integer(degree, "degree", 0, 2**24) + 1, rng)
        coefficients[0] = self._ring.Integers(rng.integers(1, self._ring.order))
        return self(coefficients)

    def __call__(self, value: PolyLike) -> SkewPoly:
        """A polynomial from text, from coefficients (highest degree first), or from one over the field.

        Args:
            value: The text, the coefficients, an `OrePoly` of `residue_ring`, or a `galois.Poly`.

        Returns:
            A polynomial of this ring.

        Raises:
            ValueError: If the text cannot be read, or a coefficient is no element of R.
            TypeError: If it is a polynomial of another ring.

        Examples:
            >>> S = sc.SkewPolyRing(3)
            >>> S("x^2 + ux + 2") == S(["1", "u", "2"])
            True
        """
        if isinstance(value, OrePoly) and value.parent == self.residue_ring:
            return wrap_polynomial(self, pair_of(value))
        return super().__call__(value)

    def _coefficients(self, value: object, name: str) -> Array:
        return read_pairs(self._ring, value, name)

    def _definition(self) -> tuple[Any, ...]:
        pairs = arithmetic_of(self)
        if pairs.field.degree == 1:
            return pairs.field.definition, pairs.s
        return pairs.field.definition, pairs.s, pairs.frobenius

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        field, s, *frobenius = definition
        if not frobenius:
            return cls(field_argument(field), s)
        ring = Ring(field_argument(field))
        return cls(ring.field, ring(s), frobenius=frobenius[0])

    def __repr__(self) -> str:
        pairs = arithmetic_of(self)
        text = f"SkewPolyRing({pairs.field.source}, s={printing.argument_text(pairs.s, 0, pairs.field)}"
        return text + (f", frobenius={self.frobenius})" if pairs.field.degree > 1 else ")")

    def _repr_latex_(self) -> str:
        pairs = arithmetic_of(self)
        text = rf"$({printing.ring_latex(pairs.field)})[x; \theta],\ \theta(u) = "
        text += printing.element_text(0, pairs.s, pairs.field, latex=True)
        if self.frobenius:
            text += rf",\ \theta(\alpha) = \alpha^{{{self.p**self.frobenius}}}"
        return text + "$"


@public
class SkewPoly(Polynomial):
    """An immutable polynomial a(x) + u·b(x) of R[x; θ]. Make one by calling a `SkewPolyRing`.

    `divmod`, `//` and `%` are the right division. `S(str(f)) == f`.

    Examples:
        >>> S = sc.SkewPolyRing(3, s=-1)
        >>> g = S("x^3 + ux^2 + x + 1")
        >>> print(S("x^8 - 1") % g, "|", g * S.u, "|", S.u * g)
        0 | 2ux^3 + 2ux + u | ux^3 + ux + u
    """

    def __init__(self, *arguments: Any) -> None:
        raise TypeError('A SkewPoly is made by calling its ring, as in SkewPolyRing(3, s=-1)("x + u").')

    @property
    def parent(self) -> SkewPolyRing:
        """The skew polynomial ring that it belongs to.

        Returns:
            The `SkewPolyRing` that made it.

        Examples:
            >>> sc.SkewPolyRing(3)("x + u").parent
            SkewPolyRing(3, s=2)
        """
        return cast(SkewPolyRing, parent_of(self))

    @property
    def coeffs(self) -> RingArray:
        """A copy of the coefficients, highest degree first.

        Returns:
            An array over R of the length `degree` + 1.

        Examples:
            >>> print(sc.SkewPolyRing(3)("x^2 + 1 + u").coeffs)
            [1 0 1+u]
        """
        a, b = (widen(part, self.degree + 1) for part in pair_of(self))
        return join_parts(self.parent.ring, a, b)

    @property
    def a(self) -> galois.Poly:
        """The part a of a + u·b.

        Returns:
            A polynomial of galois.

        Examples:
            >>> print(sc.SkewPolyRing(3)("x^2 + ux + 1 + 2u").a)
            x^2 + 1
        """
        return self._galois(pair_of(self).residue)

    @property
    def b(self) -> galois.Poly:
        """The part b of a + u·b.

        Returns:
            A polynomial of galois.

        Examples:
            >>> print(sc.SkewPolyRing(3)("x^2 + ux + 1 + 2u").b)
            x + 2
        """
        return self._galois(pair_of(self).u_part)

    def partaker(self) -> SkewPoly:
        """What it becomes when u moves from its right to its left. The name is the paper's.

        Returns:
            The f′ over F_q with f·u = u·f′, which is a(sx).

        References:
            Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.

        Examples:
            >>> print(sc.SkewPolyRing(5, s=2)("x^2 + x + u").partaker())
            4x^2 + 2x
        """
        return wrap_polynomial(self.parent, Pair(arithmetic_of(self.parent).past_u(pair_of(self).residue), ZERO))

    def _galois(self, part: Array) -> galois.Poly:
        with GALOIS_LOCK:
            return galois.Poly(part.tolist() or [0], field=self.parent.ring.field)
