"""The skew polynomial ring R[x; θ] and its elements, as users see them.

The functions at the end are the way from these objects to the plain pairs that the rest of the package works on.
"""

from __future__ import annotations

import reprlib
from collections.abc import Callable
from typing import Any, Self, TypeAlias, TypeVar, cast

import galois
import numpy as np

from .._support import checks
from .._support.checks import Array, Seed
from .._support.limits import MAX_BYTES, MAX_LENGTH, check_bytes
from .._support.pickling import Defined
from . import parsing, printing
from .border import GALOIS_LOCK
from .elements import NotAUnitError
from .pairs import Pair, PairRing
from .polynomials import ONE, ZERO, degree, trim, widen
from .ring import ArrayLike, Ring, RingArray, field_of, join_parts, read_pairs

T = TypeVar("T")

# What a product takes for each coefficient of its result, with the arrays of the FFT.
_BYTES_OF_A_COEFFICIENT = 128


class SkewPolyRing(Defined):
    """R[x; θ] over R = F_p + uF_p, with θ(u) = s·u, so that x·u = s·u·x. Call it to make polynomials.

    Args:
        p: A prime below 2^31.
        s: Any integer that p does not divide. With s = 1 the ring is commutative.

    Examples:
        >>> S = sc.SkewPolyRing(5, s=2)
        >>> print(S("xu"), S.e)
        2ux 4
    """

    def __init__(self, p: int, s: int = -1) -> None:
        if isinstance(p, Ring):
            raise TypeError(f"Argument 'p' must be the prime itself, as in SkewPolyRing({p.p}, s=-1), not a ring.")
        self._ring = Ring(p)
        field = field_of(self._ring)
        self._pairs = PairRing(field, field.from_integer(checks.integer(s, "s")))
        if self.s == 0:
            raise ValueError(f"Argument 's' must be nonzero modulo p = {p}, such as -1, not {s}.")

    @property
    def ring(self) -> Ring:
        """The ring R of the coefficients."""
        return self._ring

    @property
    def p(self) -> int:
        """The characteristic."""
        return self._ring.p

    @property
    def s(self) -> int:
        """The s of θ(u) = s·u, in 1..p−1."""
        return self._pairs.s

    @property
    def e(self) -> int:
        """The order of θ. If it is over 1, the centre of the ring is F_p[x^e]."""
        return self._pairs.field.multiplicative_order(self.s)

    @property
    def x(self) -> SkewPoly:
        """The polynomial x."""
        return wrap_polynomial(self, Pair(np.array([1, 0], np.int64), ZERO))

    @property
    def u(self) -> SkewPoly:
        """The constant polynomial u."""
        return wrap_polynomial(self, Pair(ZERO, ONE))

    def theta(self, v: ArrayLike, power: int = 1) -> RingArray:
        """θ^power of each element of `v`. The power may be negative."""
        field = self._pairs.field
        elements = read_pairs(self._ring, v, "v")
        factor = field.power(self.s, checks.integer(power, "power"))
        return join_parts(self._ring, elements[..., 0], field.scale(elements[..., 1], factor))

    def Random(self, degree: int, seed: Seed = None) -> SkewPoly:
        """A uniformly random nonzero polynomial of exactly this degree."""
        rng = checks.generator(seed)
        coefficients = self._ring.Random(checks.integer(degree, "degree", 0, 2**24) + 1, rng)
        coefficients[0] = self._ring.Integers(rng.integers(1, self._ring.order))
        return self(coefficients)

    def __call__(self, value: PolyLike) -> SkewPoly:
        """A polynomial from text, from coefficients (highest degree first) or from a `galois.Poly`."""
        pair = read_polynomial(self, value, "value")
        return wrap_polynomial(self, pair, typed=_as_typed(value) if pair.length <= 1 else None)

    def _definition(self) -> tuple[Any, ...]:
        return self._pairs.field.order, self.s

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SkewPolyRing) and (other is self or other._pairs == self._pairs)

    def __hash__(self) -> int:
        return hash(self._pairs)

    def __repr__(self) -> str:
        return f"SkewPolyRing({self._pairs.field.order}, s={self.s})"

    def _repr_latex_(self) -> str:
        ring = printing.ring_latex(self._pairs.field)
        return rf"$({ring})[x; \theta],\ \theta(u) = {printing.element_text(0, self.s)}$"


def _is_operand(value: object) -> bool:
    if isinstance(value, RingArray | galois.FieldArray):
        return value.ndim == 0
    return isinstance(value, SkewPoly | galois.Poly | int | np.integer)


def _operator(
    operation: Callable[[SkewPoly, SkewPoly], T],
    *,
    reflected: bool = False,
) -> Callable[[SkewPoly, Operand], T]:
    def method(self: SkewPoly, other: Operand) -> T:
        if not _is_operand(other):
            return cast(T, NotImplemented)
        operand = self._like(read_polynomial(self.parent, other, "other"))
        return operation(operand, self) if reflected else operation(self, operand)

    return method


class SkewPoly(Defined):
    """An immutable polynomial a(x) + u·b(x) of R[x; θ]. Make one by calling a `SkewPolyRing`.

    `divmod`, `//` and `%` are the right division. `S(str(f)) == f`.

    Examples:
        >>> S = sc.SkewPolyRing(3, s=-1)
        >>> g = S("x^3 + ux^2 + x + 1")
        >>> print(S("x^8 - 1") % g, "|", g * S.u, "|", S.u * g)
        0 | 2ux^3 + 2ux + u | ux^3 + ux + u
    """

    _parent: SkewPolyRing
    _pair: Pair
    _typed: str | None  # see `_as_typed`

    __array_ufunc__ = None

    def __init__(self, *arguments: Any) -> None:
        raise TypeError('A SkewPoly is made by calling its ring, as in SkewPolyRing(3, s=-1)("x + u").')

    @property
    def parent(self) -> SkewPolyRing:
        """The skew polynomial ring that it belongs to."""
        return self._parent

    @property
    def degree(self) -> int:
        """The degree. That of the zero polynomial is 0, as in galois."""
        return max(0, self._pair.length - 1)

    @property
    def coeffs(self) -> RingArray:
        """A copy of the coefficients, highest degree first."""
        a, b = (widen(part, self.degree + 1) for part in self._pair)
        return join_parts(self._parent.ring, a, b)

    @property
    def a(self) -> galois.Poly:
        """The part a of a + u·b."""
        return self._galois(self._pair.residue)

    @property
    def b(self) -> galois.Poly:
        """The part b of a + u·b."""
        return self._galois(self._pair.u_part)

    @property
    def is_unit(self) -> bool:
        """Whether it has an inverse. The units are c + u·h(x) with c ≠ 0."""
        return degree(self._pair.residue) == 0

    @property
    def is_central(self) -> bool:
        """Whether it commutes with every polynomial."""
        return self._parent.s == 1 or self == self.partaker()

    def partaker(self) -> SkewPoly:
        """The f′ over F_p with f·u = u·f′, which is a(sx)."""
        return self._like(Pair(self._pairs.past_u(self._pair.residue), ZERO))

    def inverse(self) -> SkewPoly:
        """The inverse of a unit c + u·h, which is 1/c − u·h/c²."""
        if not self.is_unit:
            raise NotAUnitError(f"Only c + u·h(x) with c ≠ 0 has an inverse, not {checks.describe(self)}.")
        return self._like(self._pairs.inverse(self._pair))

    def right_divmod(self, g: PolyLike) -> tuple[SkewPoly, SkewPoly]:
        """(q, r) with self = q·g + r and r of lower degree than g, whose leading coefficient is a unit."""
        quotient, remainder = self._pairs.right_divide(self._pair, self._divisor(g))
        return self._like(quotient), self._like(remainder)

    def left_divmod(self, g: PolyLike) -> tuple[SkewPoly, SkewPoly]:
        """(q, r) with self = g·q + r and r of lower degree than g, whose leading coefficient is a unit."""
        quotient, remainder = self._pairs.left_divide(self._pair, self._divisor(g))
        return self._like(quotient), self._like(remainder)

    @property
    def _pairs(self) -> PairRing:
        return arithmetic_of(self._parent)

    def _like(self, pair: Pair) -> SkewPoly:
        return wrap_polynomial(self._parent, pair)

    def _galois(self, part: Array) -> galois.Poly:
        with GALOIS_LOCK:
            return galois.Poly(part.tolist() or [0], field=self._parent.ring.field)

    def _divisor(self, g: PolyLike) -> Pair:
        divisor = read_polynomial(self._parent, g, "g")
        if not divisor.has_unit_lead:
            lead = self._like(divisor).coeffs[0]
            raise NotAUnitError(f"The divisor 'g' must have a unit as its leading coefficient, not {lead}.")
        return divisor

    def _plus(self, other: SkewPoly) -> SkewPoly:
        return self._like(self._pairs.add(self._pair, other._pair))

    def _minus(self, other: SkewPoly) -> SkewPoly:
        return self._like(self._pairs.subtract(self._pair, other._pair))

    def _times(self, other: SkewPoly) -> SkewPoly:
        return self._like(self._pairs.multiply(self._pair, other._pair))

    def _quotient(self, other: SkewPoly) -> SkewPoly:
        return self.right_divmod(other)[0]

    def _remainder(self, other: SkewPoly) -> SkewPoly:
        return self.right_divmod(other)[1]

    __add__ = __radd__ = _operator(_plus)
    __sub__ = _operator(_minus)
    __rsub__ = _operator(_minus, reflected=True)
    __mul__ = _operator(_times)
    __rmul__ = _operator(_times, reflected=True)
    __divmod__ = _operator(right_divmod)
    __rdivmod__ = _operator(right_divmod, reflected=True)
    __floordiv__ = _operator(_quotient)
    __rfloordiv__ = _operator(_quotient, reflected=True)
    __mod__ = _operator(_remainder)
    __rmod__ = _operator(_remainder, reflected=True)

    def __neg__(self) -> SkewPoly:
        return self._like(self._pairs.subtract(Pair(ZERO, ZERO), self._pair))

    def __pos__(self) -> SkewPoly:
        return self

    def __pow__(self, exponent: int) -> SkewPoly:
        exponent = checks.integer(exponent, "exponent")
        base = pair_of(self.inverse() if exponent < 0 else self)
        final_degree = degree(base.residue) * abs(exponent)
        advice = f"Use a smaller 'exponent': codes have lengths up to {MAX_LENGTH:,}."
        check_bytes(f"A power of degree {final_degree:,}", _BYTES_OF_A_COEFFICIENT * final_degree, MAX_BYTES, advice)
        result = Pair(ONE, ZERO)
        for bit in f"{abs(exponent):b}":
            result = self._pairs.multiply(result, result)
            if bit == "1":
                result = self._pairs.multiply(result, base)
        return self._like(result)

    def __eq__(self, other: object) -> bool:
        if not _is_operand(other):
            return False
        try:
            return all(map(np.array_equal, self._pair, read_polynomial(self._parent, other, "other")))
        except TypeError:  # it belongs to another ring
            return False

    def __hash__(self) -> int:
        a, b = self._pair
        if len(a) <= 1 and not len(b):  # it equals an int, and so must hash like that
            return hash(int(a.sum()))
        return hash((a.tobytes(), b.tobytes()))

    def __bool__(self) -> bool:
        return self._pair.length > 0

    def _definition(self) -> tuple[Any, ...]:
        return self._parent, self.coeffs

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        parent, coefficients = definition
        return cast(Self, parent(coefficients))

    def __str__(self) -> str:
        return printing.polynomial_text(self._pair)

    def __repr__(self) -> str:
        return f"{self._parent!r}('{self}')"

    def _repr_latex_(self) -> str:
        return f"${printing.polynomial_text(self._pair, latex=True)}$"


PolyLike: TypeAlias = SkewPoly | galois.Poly | ArrayLike
Operand: TypeAlias = SkewPoly | galois.Poly | RingArray | galois.FieldArray | int | np.integer[Any]


def check_ring(S: object) -> SkewPolyRing:
    return checks.instance(S, "S", SkewPolyRing, " It comes first, as in SkewPolyRing(3, s=-1).")


def arithmetic_of(S: SkewPolyRing) -> PairRing:
    return S._pairs  # noqa: SLF001


def pair_of(f: SkewPoly) -> Pair:
    return f._pair  # noqa: SLF001


def wrap_polynomial(S: SkewPolyRing, pair: Pair, typed: str | None = None) -> SkewPoly:
    """The inverse of `pair_of`."""
    f = object.__new__(SkewPoly)
    f._parent, f._pair, f._typed = S, pair, typed
    return f


def read_polynomial(S: SkewPolyRing, value: object, name: str) -> Pair:
    """A user's argument as a polynomial of S."""
    if isinstance(value, SkewPoly):
        if value.parent != S:
            raise TypeError(
                f"Argument '{name}' must be a polynomial of {S!r}, not of {value.parent!r}. "
                "To move f to the ring S, use S(f.coeffs) or S(str(f))."
            )
        return pair_of(value)
    if isinstance(value, str):
        return parsing.parse(value, arithmetic_of(S))
    if isinstance(value, int | np.integer):
        value = field_of(S.ring).from_integer(int(value))
    elif isinstance(value, galois.Poly):
        value = value.coeffs
    coefficients = read_pairs(S.ring, value, name)
    if coefficients.ndim > 2:
        raise ValueError(f"Argument '{name}' must be one row of coefficients, not of shape {coefficients.shape[:-1]}.")
    a, b = coefficients.reshape(-1, 2).T
    return Pair(trim(a), trim(b))


def _as_typed(constant: object) -> str | None:
    """What a user wrote for a constant, before it was reduced modulo p. None if it came from an array or arithmetic."""
    if isinstance(constant, SkewPoly):
        return constant._typed  # noqa: SLF001
    if isinstance(constant, int) and constant.bit_length() > 64:
        return f"{constant:#x}"  # Python refuses to print a long int in decimal
    return str(constant).strip() if isinstance(constant, str | int | np.integer) else None


def warning_for_constant(f: SkewPoly, alone: bool) -> str | None:
    """Text for a generator that is likely a polynomial typed as a number, such as "1011" or 0x769.

    0 and 1 stand for the zero code and the whole space, and multiples of u for the code of u. A unit that arithmetic
    gave counts only if it is `alone`.
    """
    typed = _as_typed(f)
    if f.degree > 0 or typed in ("0", "1") or (f and not f.is_unit):
        return None
    if typed is None and not (alone and f.is_unit and f != 1):
        return None
    return (
        f"The generator {reprlib.repr(typed or str(f))} is the constant {f} modulo {f.parent.p}, which generates "
        f"{'the whole space' if f else 'the zero code'}. Digits are not read as coefficients. Type a polynomial as "
        "S('x^3 + x + 1') or S([1, 0, 1, 1]), and one in octal or hex as S(galois.Poly.Int(0xB, field=S.ring.field)). "
        f"If you mean the constant, write S({int(bool(f))})."
    )
