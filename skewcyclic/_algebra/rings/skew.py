"""The skew polynomial ring R[x; θ, δ] and its elements, as users see them."""

from __future__ import annotations

from typing import Any, Self, cast

import galois
import numpy as np

from ..._support import checks
from ..._support.checks import Array, Seed
from ..._support.lazy import lazy
from ..._support.limits import MAX_LENGTH
from ..._support.naming import public
from ..._support.running.stopping import check_abandoned
from ..fields.arguments import field_argument
from ..fields.conversion import GALOIS_LOCK, GaloisField
from ..fields.field import Field
from ..finite_rings.ambient import FiniteAmbient
from ..finite_rings.decomposition import decomposition_of
from ..finite_rings.hensel import hensel_lift
from ..finite_rings.polynomials import SkewArithmetic, presentation_latex, widened
from ..finite_rings.twists import Twist, checked_twist
from ..polynomials.arithmetic import ZERO, PolynomialRing
from ..polynomials.pairs import Pair, PairRing
from ..text import printing
from .arrays import (
    ArrayLike,
    BaseRing,
    RingArray,
    algebra_of,
    coordinates_of,
    field_of,
    join_parts,
    read_elements,
    scalars_of,
    wrap_coordinates,
)
from .dual_numbers import Ring
from .elements import NotAUnitError
from .finite_ring import FiniteRing
from .ore import OrePoly, OrePolyRing, ore_ring
from .pair_arithmetic import PairArithmetic
from .polynomial_base import (
    Parent,
    PolyLike,
    Polynomial,
    any_arithmetic_of,
    arithmetic_of,
    pair_of,
    parent_of,
    plain_of,
    wrap_polynomial,
)
from .scalars import Unit, read_element, read_unit
from .twist_arguments import Images, read_twist, twist_arguments


@public
class SkewPolyRing(Parent["SkewPoly"]):
    """R[x; θ] over R = F_q + uF_q, with θ(a + ub) = σ(a) + u·s·σ(b), so that x·u = s·u·x. Call it to make polynomials.

    Over a `FiniteRing` it is R[x; θ, δ], with x·a = θ(a)·x + δ(a).

    Args:
        p: The order q, which is a prime below 2^31 or a prime power up to 2^16, or a field of galois. Or else a
            `FiniteRing`.
        s: A nonzero element of the field, as an integer, as text or as an array scalar. A `FiniteRing` takes none.
        theta: Over a `FiniteRing`, a dict with θ of each generator. One that is not named is fixed.
        delta: Over a `FiniteRing`, a dict with δ of each generator, and of "α". What is not named goes to 0.
        frobenius: σ(c) is c^(p^frobenius). With 0, and over a prime field, σ is the identity. If s is 1 too, the ring
            is commutative. On a Galois ring, σ is that power of its Frobenius map, which takes α to α^p.

    Raises:
        ValueError: If the order is none of those, s is zero, or θ or δ breaks a relation of the ring.

    References:
        Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.

    Examples:
        >>> S = sc.SkewPolyRing(5, s=2)
        >>> print(S("xu"), S.e)
        2ux 4
        >>> print(sc.SkewPolyRing(4, s="α")("x(α + u)"))
        (α^2 + αu)x
        >>> print(sc.SkewPolyRing(sc.FiniteRing(2, "u^2, v^2"), theta={"u": "v", "v": "u"})("xu"))
        vx
    """

    _ring: BaseRing

    def __init__(
        self,
        p: int | GaloisField | FiniteRing,
        s: Unit = -1,
        *,
        theta: Images | None = None,
        delta: Images | None = None,
        frobenius: int = 1,
    ) -> None:
        if isinstance(p, Ring):
            example = f"SkewPolyRing({field_of(p).source}, s=-1)"
            raise TypeError(f"Argument 'p' must be the prime itself or the field, as in {example}, not a ring.")
        self._ring = p if isinstance(p, FiniteRing) else Ring(p)
        base = algebra_of(self._ring).base
        frobenius = checks.integer(frobenius, "frobenius") % base.degree
        if isinstance(p, FiniteRing):
            if not (isinstance(s, int) and s == -1):
                raise TypeError("Argument 's' is for F_q + uF_q. Over a FiniteRing, give θ as in theta={'u': '-u'}.")
            super().__init__(SkewArithmetic(read_twist(p, theta, delta, frobenius)), SkewPoly)
        elif theta is not None or delta is not None:
            raise TypeError(f"Arguments 'theta' and 'delta' need a ring, such as FiniteRing({base.source}, 'u^2').")
        else:
            field = field_of(self._ring)
            twist, _ = read_unit(field, s, "s")
            super().__init__(PairArithmetic(PairRing(field, twist, frobenius), ("u", "x")), SkewPoly)

    @property
    def ring(self) -> BaseRing:
        """The ring R of the coefficients.

        Returns:
            The `Ring` or the `FiniteRing`, which makes words and matrices.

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
        return ore_ring(arithmetic_of(self, "The residue ring").polys)

    @property
    def s(self) -> int | galois.FieldArray:
        """The s of θ(u) = s·u.

        Returns:
            An int from 1 to p − 1, or over an extension field an array scalar.

        Examples:
            >>> sc.SkewPolyRing(5, s=-1).s
            4
        """
        pairs = arithmetic_of(self, "The s of θ(u) = s·u")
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
        return self(self._ring.u)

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
        elements = read_elements(self._ring, v, "v")
        power = checks.integer(power, "power")
        if twist := twist_of(self):
            return wrap_coordinates(self._ring, twist.theta.power(power)(elements))
        return join_parts(self._ring, *arithmetic_of(self).theta(elements[..., 0], elements[..., 1], power))

    def delta(self, v: ArrayLike) -> RingArray:
        """Apply the derivation δ to each element.

        Args:
            v: Elements of R, in any shape.

        Returns:
            An array of the same shape. It is zero unless the ring was given a `delta`.

        Examples:
            >>> S = sc.SkewPolyRing(sc.FiniteRing(3, "u^3"), delta={"u": 1})
            >>> print(S.delta(["u", "u^2"]), S("xu"))
            [1 2u] ux + 1
        """
        elements, twist = read_elements(self._ring, v, "v"), twist_of(self)
        return wrap_coordinates(self._ring, twist.delta(elements) if twist else np.zeros_like(elements))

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
        while not coefficients[0]:
            coefficients[0] = self._ring.Random((), rng)
        return self(coefficients)

    def hensel_lift(self, f: PolyLike, n: int, *, constant: Unit = 1) -> SkewPoly:
        """The divisor of x^n − 1 over the ring that reduces to a divisor over the residue field.

        It is unique if p does not divide n, and θ and δ do nothing. Otherwise it is one of the right divisors.

        Args:
            f: The divisor over the residue field, as text, coefficients or a polynomial over that field.
            n: The length.
            constant: The λ of x^n − λ, in the place of 1.

        Returns:
            A monic polynomial of the same degree, which equals f modulo the nilpotent elements.

        Raises:
            ValueError: If f is no divisor over the residue field, or the lemma gives no lift.

        References:
            Hammons, Kumar, Calderbank, Sloane and Solé, "The Z_4-linearity of Kerdock, Preparata, Goethals, and related
            codes", IEEE Trans. Inform. Theory 40 (1994) 301–319.

        Examples:
            >>> print(sc.SkewPolyRing(sc.FiniteRing("Z4")).hensel_lift("x^3 + x + 1", 7))
            x^3 + 2x^2 + x + 3
        """
        ring, twist = self._ring, any_twist_of(self)
        ambient = read_finite_ambient(ring, twist, checks.integer(n, "n", 1, MAX_LENGTH), constant)
        coefficients = lifted(self, f).coeffs
        if not (len(coefficients) and coefficients[0].is_unit):
            raise ValueError(f"Argument 'f' must have a unit as its leading coefficient, unlike {self(coefficients)}.")
        return self(wrap_coordinates(ring, hensel_lift(coordinates_of(coefficients / coefficients[0]), ambient)))

    def __call__(self, value: PolyLike) -> SkewPoly:
        """A polynomial from text, from coefficients (highest degree first), or from one over the field.

        Args:
            value: The text, the coefficients, an `OrePoly` with the same σ, or a `galois.Poly`.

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
        scalars = scalars_of(self._ring)
        if (
            isinstance(value, OrePoly)
            and isinstance(scalars, Field)
            and value.parent == ore_ring(PolynomialRing(scalars, self.frobenius))
        ):
            value = value.coeffs
        return super().__call__(value)

    def _coefficients(self, value: object, name: str) -> Array:
        return read_elements(self._ring, value, name)

    def _definition(self) -> tuple[Any, ...]:
        if twist := twist_of(self):
            return self._ring, twist.frobenius, twist.images, twist.derivatives
        pairs = arithmetic_of(self)
        if pairs.field.degree == 1:
            return pairs.field.definition, pairs.s
        return pairs.field.definition, pairs.s, pairs.frobenius

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        if isinstance(definition[0], FiniteRing):
            return cast(Self, skew_ring_of(checked_twist(algebra_of(definition[0]), *definition[1:]), definition[0]))
        field, s, *frobenius = definition
        if not frobenius:
            return cls(field_argument(field), s)
        ring = Ring(field_argument(field))
        return cls(ring.field, ring(s), frobenius=frobenius[0])

    def __repr__(self) -> str:
        base = algebra_of(self._ring).base
        if twist := twist_of(self):
            arguments = [repr(self._ring), *(f"{name}={x!r}" for name, x in twist_arguments(twist).items() if x)]
        else:
            arguments = [base.source, f"s={printing.argument_text(arithmetic_of(self).s, 0, field_of(self._ring))}"]
        if base.degree > 1:
            arguments.append(f"frobenius={self.frobenius}")
        return f"SkewPolyRing({', '.join(arguments)})"

    def _repr_latex_(self) -> str:
        if twist := twist_of(self):
            maps = r"\theta, \delta" if twist.has_derivation else r"\theta"
            text = f"$({presentation_latex(twist.algebra)})[x; {maps}]"
            for name, images in twist_arguments(twist, latex=True).items():
                for letter, image in images.items():
                    text += rf",\ \{name}({printing.name_text(letter, latex=True)}) = {image}".replace("α", r"\alpha")
        else:
            pairs = arithmetic_of(self)
            text = rf"$({printing.ring_latex(pairs.field)})[x; \theta],\ \theta(u) = "
            text += printing.element_text(0, pairs.s, pairs.field, latex=True)
        if self.frobenius:
            text += rf",\ \theta(\alpha) = \alpha^{{{self.p**self.frobenius}}}"
        return text + "$"


@public
class SkewPoly(Polynomial):
    """An immutable polynomial of R[x; θ, δ], such as a(x) + u·b(x). Make one by calling a `SkewPolyRing`.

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
        ring, coefficients = self.parent.ring, any_arithmetic_of(self.parent).coefficients(plain_of(self))
        return wrap_coordinates(ring, widened(coefficients, self.degree + 1).astype(scalars_of(ring).dtype))

    @property
    def a(self) -> galois.Poly:
        """The part a of a + u·b.

        Returns:
            A polynomial of galois.

        Examples:
            >>> print(sc.SkewPolyRing(3)("x^2 + ux + 1 + 2u").a)
            x^2 + 1
        """
        return self._galois(pair_of(self, "Use .coeffs: the part .a of a + u·b").residue)

    @property
    def b(self) -> galois.Poly:
        """The part b of a + u·b.

        Returns:
            A polynomial of galois.

        Examples:
            >>> print(sc.SkewPolyRing(3)("x^2 + ux + 1 + 2u").b)
            x + 2
        """
        return self._galois(pair_of(self, "Use .coeffs: the part .b of a + u·b").u_part)

    def operator_eval(self, b: ArrayLike, a: ArrayLike = 1) -> RingArray:
        """The value Σ f_i·D^i(b) of this polynomial f, for the operator D(b) = θ(b)·a + δ(b).

        With b = 1 it is the remainder of f by x − a.

        Args:
            b: Elements of the ring, in any shape.
            a: Elements in a shape that broadcasts with it.

        Returns:
            An array over the ring, of their common shape.

        Raises:
            ValueError: If a number is no element, or the shapes do not fit.

        Examples:
            >>> print(sc.SkewPolyRing(3)("x^2 + ux + 1").operator_eval(["1", "u"], a="1+u"))
            [2+u 2u]
        """
        S = self.parent
        of_a, of_power = (wrap_coordinates(S.ring, read_elements(S.ring, *given)) for given in ((a, "a"), (b, "b")))
        total = S.ring.Zeros(checks.common_shape(a=of_a.shape, b=of_power.shape))
        for coefficient in self.coeffs[::-1]:
            check_abandoned()
            total = total + coefficient * of_power
            of_power = S.theta(of_power) * of_a + S.delta(of_power)
        return total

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
        residue = pair_of(self, "The partaker").residue
        return wrap_polynomial(self.parent, Pair(arithmetic_of(self.parent).past_u(residue), ZERO))

    def _galois(self, part: Array) -> galois.Poly:
        with GALOIS_LOCK:
            return galois.Poly(part.tolist() or [0], field=self.parent.ring.field)


def twist_of(S: object) -> Twist | None:
    """θ and δ of a skew polynomial ring over a `FiniteRing`. None for anything else."""
    arithmetic = any_arithmetic_of(S) if isinstance(S, SkewPolyRing) else None
    return arithmetic.twist if isinstance(arithmetic, SkewArithmetic) else None


def any_twist_of(S: SkewPolyRing) -> Twist:
    """`twist_of`, also over F_q + uF_q."""
    if twist := twist_of(S):
        return twist
    return checked_twist(algebra_of(S.ring), S.frobenius, ((0, arithmetic_of(S).s),), ((0, 0), (0, 0)))


def read_finite_ambient(
    ring: BaseRing, twist: Twist, n: int, constant: object, name: str = "constant"
) -> FiniteAmbient:
    unit = read_element(ring, constant, name)
    if not decomposition_of(twist.algebra).are_units(unit):
        raise NotAUnitError(f"Argument '{name}' must be a unit of {ring}, not {constant}.")
    return FiniteAmbient(twist, n, tuple(unit.tolist()))


def lifted(S: SkewPolyRing, f: PolyLike) -> SkewPoly:
    """S(f). Modulo p^e it also takes a polynomial over the residue field, and gives one that reduces to that."""
    ring = S.ring
    if not isinstance(f, OrePoly | galois.Poly) or scalars_of(ring).exponent == 1:
        return S(f)
    if type(f.coeffs).order == ring.p:
        return S(np.array(f.coeffs))
    local, *others = decomposition_of(algebra_of(ring)).local_rings
    if others or local.tower is None:
        raise TypeError(f"A polynomial must be text or lie over GF({ring.p}), since {ring} has no one residue field.")
    return S(wrap_coordinates(ring, local.embedded(local.tower.large.read(f.coeffs, "f"))))


def skew_ring_of(twist: Twist, ring: FiniteRing) -> SkewPolyRing:
    """The inverse of `twist_of`."""
    arguments = twist_arguments(twist)
    return SkewPolyRing(ring, theta=arguments["theta"], delta=arguments["delta"], frobenius=twist.frobenius)
