"""The skew polynomial ring R[x; θ] and its elements."""

from __future__ import annotations

import reprlib
from collections.abc import Callable
from typing import Any, Self

import galois
import numpy as np

from .._support import checks
from .._support.checks import Array, Seed
from .._support.limits import MAX_BYTES, MAX_LENGTH, check_bytes
from .._support.pickling import Defined
from . import pairs, text
from . import polynomials as poly
from .border import GALOIS_LOCK
from .elements import NotAUnitError
from .fields import prime_field
from .pairs import Pair
from .ring import Ring, RingArray, join_parts, read_pairs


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
        self._s = checks.integer(s, "s") % self._ring.p
        if self._s == 0:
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
        return self._s

    @property
    def e(self) -> int:
        """The order of θ. If it is over 1, the centre of the ring is F_p[x^e]."""
        return prime_field(self.p).multiplicative_order(self._s)

    @property
    def x(self) -> SkewPoly:
        """The polynomial x."""
        return self._wrap((np.array([1, 0], np.int64), poly.ZERO))

    @property
    def u(self) -> SkewPoly:
        """The constant polynomial u."""
        return self._wrap((poly.ZERO, poly.ONE))

    def theta(self, v: Any, power: int = 1) -> RingArray:
        """θ^power of each element of `v`. The power may be negative."""
        data = read_pairs(self._ring, v, "v")
        factor = pow(self._s, checks.integer(power, "power"), self.p)
        return join_parts(self._ring, data[..., 0], data[..., 1].astype(np.int64) * factor % self.p)

    def Random(self, degree: int, seed: Seed = None) -> SkewPoly:
        """A uniformly random nonzero polynomial of exactly this degree."""
        rng = checks.generator(seed)
        coefficients = self._ring.Random(checks.integer(degree, "degree", 0, 2**24) + 1, rng)
        coefficients[0] = self._ring.Integers(rng.integers(1, self._ring.order))
        return self(coefficients)

    def __call__(self, value: Any) -> SkewPoly:
        """A polynomial from text, from coefficients (highest degree first) or from a `galois.Poly`."""
        f = self._wrap(self._pair(value, "value"))
        if isinstance(value, SkewPoly):
            f._typed = value._typed
        elif isinstance(value, str | int | np.integer) and f.degree == 0:
            f._typed = f"{value:#x}" if isinstance(value, int) and value.bit_length() > 64 else str(value).strip()
        return f

    def _pair(self, value: Any, name: str) -> Pair:
        if isinstance(value, SkewPoly):
            if value._parent != self:
                raise TypeError(
                    f"Argument '{name}' must be a polynomial of {self!r}, not of {value._parent!r}. "
                    "To move f to the ring S, use S(f.coeffs) or S(str(f))."
                )
            return value._pair
        if isinstance(value, str):
            return text.parse(value, self.p, self._s)
        if isinstance(value, int | np.integer):
            value = int(value) % self.p
        data = read_pairs(self._ring, value.coeffs if isinstance(value, galois.Poly) else value, name)
        if data.ndim > 2:
            raise ValueError(f"Argument '{name}' must be one row of coefficients, not of shape {data.shape[:-1]}.")
        a, b = data.reshape(-1, 2).T
        return poly.trim(a), poly.trim(b)

    def _wrap(self, pair: Pair) -> SkewPoly:
        f = object.__new__(SkewPoly)
        f._parent, f._pair = self, pair
        return f

    def _definition(self) -> tuple[Any, ...]:
        return self.p, self._s

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SkewPolyRing) and other._definition() == self._definition()

    def __hash__(self) -> int:
        return hash((SkewPolyRing, self.p, self._s))

    def __repr__(self) -> str:
        return f"SkewPolyRing({self.p}, s={self._s})"

    def _repr_latex_(self) -> str:
        ring = self._ring._repr_latex_().strip("$")
        return rf"$({ring})[x; \theta],\ \theta(u) = {text.element_text(0, self._s)}$"


def check_ring(S: object) -> SkewPolyRing:
    return checks.instance(S, "S", SkewPolyRing, " It comes first, as in SkewPolyRing(3, s=-1).")


def warning_for_constant(f: SkewPoly, alone: bool) -> str | None:
    """Text for a generator that is likely a polynomial typed as a number, such as "1011" or 0x769.

    0 and 1 stand for the zero code and the whole space, and multiples of u for the code of u. A unit that arithmetic
    gave counts only if it is `alone`.
    """
    if f.degree > 0 or f._typed in ("0", "1") or (f and not f.is_unit):
        return None
    if f._typed is None and not (alone and f.is_unit and f != 1):
        return None
    return (
        f"The generator {reprlib.repr(f._typed or str(f))} is the constant {f} modulo {f.parent.p}, which generates "
        f"{'the whole space' if f else 'the zero code'}. Digits are not read as coefficients. Type a polynomial as "
        "S('x^3 + x + 1') or S([1, 0, 1, 1]), and one in octal or hex as S(galois.Poly.Int(0xB, field=S.ring.field)). "
        f"If you mean the constant, write S({int(bool(f))})."
    )


def _operator(operation: Callable[[SkewPoly, SkewPoly], Any], reflected: bool = False) -> Callable[..., Any]:
    def method(self: SkewPoly, other: Any) -> Any:
        if not _is_operand(other):
            return NotImplemented
        operand = self._parent._wrap(self._parent._pair(other, "other"))
        return operation(operand, self) if reflected else operation(self, operand)

    return method


def _is_operand(value: object) -> bool:
    if isinstance(value, RingArray | galois.FieldArray):
        return value.ndim == 0
    return isinstance(value, SkewPoly | galois.Poly | int | np.integer)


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
    _typed: str | None = None  # for a constant from text or an int, what that was before it was reduced modulo p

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
        return max(1, *map(len, self._pair)) - 1

    @property
    def coeffs(self) -> RingArray:
        """A copy of the coefficients, highest degree first."""
        return join_parts(self._parent.ring, *(poly.widen(part, self.degree + 1) for part in self._pair))

    @property
    def a(self) -> galois.Poly:
        """The part a of a + u·b."""
        return self._galois(self._pair[0])

    @property
    def b(self) -> galois.Poly:
        """The part b of a + u·b."""
        return self._galois(self._pair[1])

    def _galois(self, part: Array) -> galois.Poly:
        with GALOIS_LOCK:
            return galois.Poly(part.tolist() or [0], field=self._parent.ring.field)

    @property
    def is_unit(self) -> bool:
        """Whether it has an inverse. The units are c + u·h(x) with c ≠ 0."""
        return len(self._pair[0]) == 1

    @property
    def is_central(self) -> bool:
        """Whether it commutes with every polynomial."""
        return self._parent.s == 1 or self == self.partaker()

    @property
    def _has_unit_lead(self) -> bool:
        return len(self._pair[0]) == self.degree + 1

    def partaker(self) -> SkewPoly:
        """The f′ over F_p with f·u = u·f′, which is a(sx)."""
        S = self._parent
        return S._wrap((poly.twist(self._pair[0], S.s, S.p), poly.ZERO))

    def inverse(self) -> SkewPoly:
        """The inverse of a unit c + u·h, which is 1/c − u·h/c²."""
        if not self.is_unit:
            raise NotAUnitError(f"Only c + u·h(x) with c ≠ 0 has an inverse, not {checks.describe(self)}.")
        p = self._parent.p
        c = pow(int(self._pair[0][0]), -1, p)
        return self._parent._wrap((poly.ONE * c, self._pair[1] * (-c * c % p) % p))

    def right_divmod(self, g: Any) -> tuple[SkewPoly, SkewPoly]:
        """(q, r) with self = q·g + r and r of lower degree than g, whose leading coefficient is a unit."""
        return self._divide(pairs.right_divide, g)

    def left_divmod(self, g: Any) -> tuple[SkewPoly, SkewPoly]:
        """(q, r) with self = g·q + r and r of lower degree than g, whose leading coefficient is a unit."""
        return self._divide(pairs.left_divide, g)

    def _divide(self, division: Callable[..., tuple[Pair, Pair]], g: Any) -> tuple[SkewPoly, SkewPoly]:
        S = self._parent
        divisor = S._wrap(S._pair(g, "g"))
        if not divisor._has_unit_lead:
            raise NotAUnitError(
                f"The divisor 'g' must have a unit as its leading coefficient, not {divisor.coeffs[0]}."
            )
        quotient, rest = division(self._pair, divisor._pair, S.p, S.s)
        return S._wrap(quotient), S._wrap(rest)

    def _plus(self, other: SkewPoly, sign: int = 1) -> SkewPoly:
        return self._parent._wrap(pairs.add(self._pair, other._pair, self._parent.p, sign))

    def _times(self, other: SkewPoly) -> SkewPoly:
        S = self._parent
        return S._wrap(pairs.multiply(self._pair, other._pair, S.p, S.s))

    __add__ = __radd__ = _operator(_plus)
    __sub__ = _operator(lambda f, g: f._plus(g, -1))
    __rsub__ = _operator(lambda f, g: f._plus(g, -1), reflected=True)
    __mul__ = _operator(_times)
    __rmul__ = _operator(_times, reflected=True)
    __divmod__ = _operator(right_divmod)
    __rdivmod__ = _operator(right_divmod, reflected=True)
    __floordiv__ = _operator(lambda f, g: f.right_divmod(g)[0])
    __rfloordiv__ = _operator(lambda f, g: f.right_divmod(g)[0], reflected=True)
    __mod__ = _operator(lambda f, g: f.right_divmod(g)[1])
    __rmod__ = _operator(lambda f, g: f.right_divmod(g)[1], reflected=True)

    def __neg__(self) -> SkewPoly:
        return self._parent(0)._plus(self, -1)

    def __pos__(self) -> SkewPoly:
        return self

    def __pow__(self, exponent: int) -> SkewPoly:
        exponent = checks.integer(exponent, "exponent")
        base, result = self.inverse() if exponent < 0 else self, self._parent(1)
        degree = (len(base._pair[0]) - 1) * abs(exponent)
        advice = f"Use a smaller 'exponent': codes have lengths up to {MAX_LENGTH:,}."
        check_bytes(f"A power of degree {degree:,}", 128 * degree, MAX_BYTES, advice)
        for bit in f"{abs(exponent):b}":
            result = result._times(result)
            if bit == "1":
                result = result._times(base)
        return result

    def __eq__(self, other: object) -> bool:
        if not _is_operand(other):
            return False
        try:
            return all(map(np.array_equal, self._pair, self._parent._pair(other, "other")))
        except TypeError:  # it belongs to another ring
            return False

    def __hash__(self) -> int:
        a, b = self._pair
        return hash(int(a.sum())) if len(a) <= 1 and not len(b) else hash((a.tobytes(), b.tobytes()))

    def __bool__(self) -> bool:
        return any(map(len, self._pair))

    def _definition(self) -> tuple[Any, ...]:
        return self._parent, self.coeffs

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        parent, coefficients = definition
        return parent(coefficients)  # type: ignore[no-any-return]

    def __str__(self) -> str:
        return text.polynomial_text(self._pair)

    def __repr__(self) -> str:
        return f"{self._parent!r}('{self}')"

    def _repr_latex_(self) -> str:
        return f"${text.polynomial_text(self._pair, latex=True)}$"
