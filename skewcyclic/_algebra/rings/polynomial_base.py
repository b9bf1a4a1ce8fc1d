"""What the two public rings of polynomials share, F_q[x; σ] and R[x; θ], and what their elements do.

The functions at the end are the way from these objects to the plain polynomials that the rest of the package works on.
"""

from __future__ import annotations

import abc
from collections.abc import Callable
from typing import Any, Generic, Literal, Protocol, Self, TypeAlias, TypeVar, cast

import galois
import numpy as np

from ..._support import checks
from ..._support.alerts import warn
from ..._support.checks import Array
from ..._support.integers import power_by_squaring
from ..._support.limits import MAX_BYTES, MAX_LENGTH, LimitError, check_bytes
from ..._support.naming import stored_as
from ..._support.pickling import Defined
from ..fields.field import Field, Scalars
from ..finite_rings.twists import LARGEST_ORDER
from ..polynomials.pairs import Pair, PairRing
from ..text import parsing, printing
from ..text.tabulated import HOW_TO_READ_DIGITS, coefficients_of_digits
from .arrays import ArrayLike, RingArray
from .elements import NotAUnitError, needs_dual_numbers
from .pair_arithmetic import PairArithmetic

P = TypeVar("P", bound="Polynomial")
Plain = TypeVar("Plain")
# A `Pair`, or over a `FiniteRing` an array of coefficients.
AnyPlain: TypeAlias = Pair | Array

# What a product takes for each coefficient of its result, with the arrays of the FFT.
_BYTES_OF_A_COEFFICIENT = 128


class Arithmetic(Protocol[Plain]):
    """The arithmetic of a ring of polynomials, on their plain form. Coefficients are rows of coordinates."""

    @property
    def scalars(self) -> Scalars: ...
    @property
    def frobenius(self) -> int: ...
    @property
    def order_of_automorphism(self) -> int | None: ...
    @property
    def variables(self) -> tuple[str, ...]: ...
    def from_coefficients(self, coefficients: Array) -> Plain: ...
    def coefficients(self, f: Plain) -> Array: ...
    def length(self, f: Plain) -> int: ...
    def has_unit_lead(self, f: Plain) -> bool: ...
    def least_degree_of_power(self, f: Plain, exponent: int) -> int: ...
    def add(self, f: Plain, g: Plain) -> Plain: ...
    def subtract(self, f: Plain, g: Plain) -> Plain: ...
    def multiply(self, f: Plain, g: Plain) -> Plain: ...
    def right_divide(self, f: Plain, g: Plain) -> tuple[Plain, Plain]: ...
    def left_divide(self, f: Plain, g: Plain) -> tuple[Plain, Plain]: ...
    def inverse(self, f: Plain) -> Plain | None: ...
    def text(self, f: Plain, latex: bool = False) -> str: ...
    def parse(self, text: str) -> Plain: ...


def _over_field(arithmetic: Arithmetic[Plain], *coefficients: int) -> Plain:
    return arithmetic.from_coefficients(np.array(coefficients, np.int64)[:, None])


@stored_as("_Parent")
class Parent(Defined, Generic[P]):
    """A ring of polynomials."""

    def __init__(self, arithmetic: Arithmetic[Any], kind: type[P]) -> None:
        self._arithmetic = arithmetic
        self._kind = kind

    @property
    def p(self) -> int:
        """The prime of the characteristic.

        Returns:
            The prime p, also for a field of the order p^m and for the integers modulo p^e.

        Examples:
            >>> sc.SkewPolyRing(9).p
            3
        """
        return self._arithmetic.scalars.prime

    @property
    def frobenius(self) -> int:
        """The f of σ(c) = c^(p^f). With 0, σ is the identity.

        Returns:
            A number below the degree of the field or the Galois ring, and so 0 over a prime field.

        Examples:
            >>> sc.OrePolyRing(8, frobenius=2).frobenius, sc.OrePolyRing(3).frobenius
            (2, 0)
        """
        return self._arithmetic.frobenius

    @property
    def e(self) -> int:
        """The order of the automorphism, σ or θ. So x^e is central.

        Returns:
            The least e ≥ 1 for which x^e commutes with every coefficient. With a derivation, only θ^e = 1 holds.

        Raises:
            LimitError: If over a `FiniteRing` it is more than 65,536.

        Examples:
            >>> sc.SkewPolyRing(5, s=2).e, sc.OrePolyRing(8).e
            (4, 3)
        """
        if (order := self._arithmetic.order_of_automorphism) is None:
            raise LimitError(f"The order of θ is over the limit of {LARGEST_ORDER:,}. Its codes do not need it.")
        return order

    @property
    def x(self) -> P:
        """The polynomial x.

        Returns:
            A polynomial of this ring, from which arithmetic builds others.

        Examples:
            >>> S = sc.SkewPolyRing(3)
            >>> print(S.x**2 - 1)
            x^2 + 2
        """
        return wrap_polynomial(self, _over_field(self._arithmetic, 1, 0))

    def __call__(self, value: PolyLike) -> P:
        """A polynomial from text, from coefficients (highest degree first) or from a `galois.Poly`.

        Args:
            value: The text, the coefficients or the polynomial.

        Returns:
            A polynomial of this ring.

        Raises:
            ValueError: If the text cannot be read, or a coefficient is no element of the field.
            TypeError: If it is a polynomial of another ring.

        Examples:
            >>> F = sc.OrePolyRing(4)
            >>> F("x^2 + α") == F([1, 0, 2])
            True
        """
        return wrap_polynomial(self, read_plain(self, value, "value"))

    def from_digits(self, digits: str, base: int | None = None, order: Literal["desc", "asc"] = "desc") -> P:
        """A polynomial as a table of codes prints it: a run of digits, or over GF(2) a number in octal or hexadecimal.

        Args:
            digits: One character for each coefficient, which is galois's integer for it. The letters A, B, … are
                10, 11, …. Over R the coefficients lie in the field.
            base: 2, 8 or 16 if the digits are a number whose bits are the coefficients. Those start at its highest 1.
            order: "desc" if the highest degree is written first, or "asc" if the constant term is. Tables have both.

        Returns:
            A polynomial of this ring.

        Raises:
            ValueError: If a character is no digit of the base or the field, or a base is given for another field.

        Examples:
            >>> print(sc.OrePolyRing(2).from_digits("5343", base=8))
            x^11 + x^9 + x^7 + x^6 + x^5 + x + 1
            >>> print(sc.OrePolyRing(3).from_digits("1102", order="asc"))
            2x^3 + x + 1
        """
        coefficients = coefficients_of_digits(digits, base, self._arithmetic.scalars)
        if checks.choice(order, "order", ("desc", "asc")) == "asc":
            coefficients = coefficients[::-1]
        return wrap_polynomial(self, self._arithmetic.from_coefficients(coefficients[:, None]))

    @abc.abstractmethod
    def _coefficients(self, value: object, name: str) -> Array:
        """A user's array, checked, with the coordinates on a last axis."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Parent) and other._kind is self._kind and other._arithmetic == self._arithmetic

    def __hash__(self) -> int:
        return hash(self._arithmetic)


def _is_operand(value: object) -> bool:
    if isinstance(value, RingArray | galois.FieldArray):
        return value.ndim == 0
    return isinstance(value, Polynomial | galois.Poly | int | np.integer)


@stored_as("_Polynomial")
class Polynomial(Defined):
    """An immutable element of a `Parent`."""

    _parent: Parent[Any]
    _value: AnyPlain

    __array_ufunc__ = None

    @property
    def degree(self) -> int:
        """The degree.

        Returns:
            The highest power of x in it. For the zero polynomial it is 0, as in galois.

        Examples:
            >>> sc.SkewPolyRing(3)("ux^2 + 1").degree
            2
        """
        return max(0, self._arithmetic.length(self._value) - 1)

    @property
    @abc.abstractmethod
    def coeffs(self) -> RingArray | galois.FieldArray: ...

    @property
    def is_unit(self) -> bool:
        """Whether this polynomial has an inverse.

        Returns:
            True for the constants c ≠ 0, and over R for all c + u·h(x). Over a `FiniteRing` it is found by solving.

        References:
            Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.

        Examples:
            >>> S = sc.SkewPolyRing(3)
            >>> S("ux^2 + 1").is_unit, S("x + 1").is_unit
            (True, False)
        """
        return self._arithmetic.inverse(self._value) is not None

    @property
    def is_central(self) -> bool:
        """Whether this polynomial commutes with every other.

        Returns:
            True if f·g = g·f for every g of its ring.

        Examples:
            >>> S = sc.SkewPolyRing(3)
            >>> S("x^2 - 1").is_central, S("x^3 - 1").is_central
            (True, False)
        """
        generators = map(self._parent, ["α", *self._arithmetic.variables])
        return all(self * other == other * self for other in generators)

    def inverse(self) -> Self:
        """The inverse of a unit.

        Returns:
            The g with self·g = g·self = 1.

        Raises:
            NotAUnitError: If there is none.

        Examples:
            >>> print(sc.SkewPolyRing(3)("ux^2 + 1").inverse())
            2ux^2 + 1
        """
        if (inverse := self._arithmetic.inverse(self._value)) is None:
            raise NotAUnitError(
                f"Only a unit has an inverse, such as a nonzero constant or over R that plus u·h(x), and not "
                f"{checks.describe(self)}."
            )
        return self._like(inverse)

    def right_divmod(self, g: PolyLike) -> tuple[Self, Self]:
        """Divide on the right.

        Args:
            g: The divisor.

        Returns:
            (q, r) with self = q·g + r, where r has a lower degree than g.

        Raises:
            NotAUnitError: If the leading coefficient of g is no unit.

        References:
            Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.

        Examples:
            >>> print(*sc.SkewPolyRing(3)("x^2 + 1").right_divmod("x + u"), sep=" | ")
            x + u | 1
        """
        quotient, remainder = self._arithmetic.right_divide(self._value, self._divisor(g))
        return self._like(quotient), self._like(remainder)

    def left_divmod(self, g: PolyLike) -> tuple[Self, Self]:
        """Divide on the left.

        Args:
            g: The divisor.

        Returns:
            (q, r) with self = g·q + r, where r has a lower degree than g.

        Raises:
            NotAUnitError: If the leading coefficient of g is no unit.

        Examples:
            >>> print(*sc.SkewPolyRing(3)("ux^2 + 1").left_divmod("x + 1"), sep=" | ")
            2ux + 2u | 1 + u
        """
        quotient, remainder = self._arithmetic.left_divide(self._value, self._divisor(g))
        return self._like(quotient), self._like(remainder)

    @property
    def _arithmetic(self) -> Arithmetic[Any]:
        return any_arithmetic_of(self._parent)

    def _like(self, plain: AnyPlain) -> Self:
        return cast(Self, wrap_polynomial(self._parent, plain))

    def _divisor(self, g: PolyLike) -> AnyPlain:
        arithmetic, divisor = self._arithmetic, read_plain(self._parent, g, "g")
        if not arithmetic.has_unit_lead(divisor):
            lead = self._like(arithmetic.from_coefficients(arithmetic.coefficients(divisor)[:1]))
            raise NotAUnitError(f"The divisor 'g' must have a unit as its leading coefficient, not {lead}.")
        return divisor

    def _operand(self, other: object) -> AnyPlain:
        """The other side of an operator. There an int is plainly a constant, and is reduced with no warning."""
        if isinstance(other, int | np.integer):
            other = parsing.read_integer(int(other), self._arithmetic.scalars, "other")
        return read_plain(self._parent, other, "other")

    def _combine(self, operation: Callable[[Any, Any], AnyPlain], other: Operand, reflected: bool = False) -> Self:
        if not _is_operand(other):
            return cast(Self, NotImplemented)
        operand = self._operand(other)
        return self._like(operation(operand, self._value) if reflected else operation(self._value, operand))

    def _quotient(self, f: AnyPlain, g: AnyPlain) -> AnyPlain:
        return plain_of(self._like(f).right_divmod(self._like(g))[0])

    def _remainder(self, f: AnyPlain, g: AnyPlain) -> AnyPlain:
        return plain_of(self._like(f).right_divmod(self._like(g))[1])

    def __add__(self, other: Operand) -> Self:
        return self._combine(self._arithmetic.add, other)

    def __radd__(self, other: Operand) -> Self:
        return self._combine(self._arithmetic.add, other, reflected=True)

    def __sub__(self, other: Operand) -> Self:
        return self._combine(self._arithmetic.subtract, other)

    def __rsub__(self, other: Operand) -> Self:
        return self._combine(self._arithmetic.subtract, other, reflected=True)

    def __mul__(self, other: Operand) -> Self:
        return self._combine(self._arithmetic.multiply, other)

    def __rmul__(self, other: Operand) -> Self:
        return self._combine(self._arithmetic.multiply, other, reflected=True)

    def __floordiv__(self, other: Operand) -> Self:
        return self._combine(self._quotient, other)

    def __rfloordiv__(self, other: Operand) -> Self:
        return self._combine(self._quotient, other, reflected=True)

    def __mod__(self, other: Operand) -> Self:
        return self._combine(self._remainder, other)

    def __rmod__(self, other: Operand) -> Self:
        return self._combine(self._remainder, other, reflected=True)

    def __divmod__(self, other: Operand) -> tuple[Self, Self]:
        if not _is_operand(other):
            return NotImplemented
        return self.right_divmod(self._like(self._operand(other)))

    def __rdivmod__(self, other: Operand) -> tuple[Self, Self]:
        if not _is_operand(other):
            return cast(tuple[Self, Self], NotImplemented)
        return self._like(self._operand(other)).right_divmod(self)

    def __neg__(self) -> Self:
        return self._like(self._arithmetic.subtract(_over_field(self._arithmetic), self._value))

    def __pos__(self) -> Self:
        return self

    def __pow__(self, exponent: int) -> Self:
        exponent = checks.integer(exponent, "exponent")
        base = plain_of(self.inverse() if exponent < 0 else self)
        final_degree = self._arithmetic.least_degree_of_power(base, abs(exponent))
        advice = f"Use a smaller 'exponent': codes have lengths up to {MAX_LENGTH:,}."
        check_bytes(f"A power of degree {final_degree:,}", _BYTES_OF_A_COEFFICIENT * final_degree, MAX_BYTES, advice)
        one = _over_field(self._arithmetic, 1)
        return self._like(power_by_squaring(base, abs(exponent), one, self._arithmetic.multiply))

    def __eq__(self, other: object) -> bool:
        if not _is_operand(other):
            return False
        try:
            ours, theirs = map(self._arithmetic.coefficients, (self._value, self._operand(other)))
            return np.array_equal(ours, theirs)
        except (TypeError, ValueError):  # it belongs to another ring, or is an int with two readings
            return False

    def __hash__(self) -> int:
        coefficients = self._arithmetic.coefficients(self._value)
        if not coefficients.ravel()[1:].any() and len(coefficients) <= 1:  # it equals an int, and must hash like that
            return hash(int(coefficients.sum()))
        return hash(coefficients.tobytes())

    def __bool__(self) -> bool:
        return self._arithmetic.length(self._value) > 0

    def _definition(self) -> tuple[Any, ...]:
        return self._parent, self.coeffs

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        parent, coefficients = definition
        return cast(Self, parent(coefficients))

    def __str__(self) -> str:
        return printed(self)

    def __repr__(self) -> str:
        return f"{self._parent!r}('{self}')"

    def _repr_latex_(self) -> str:
        return f"${printed(self, latex=True)}$"


PolyLike: TypeAlias = Polynomial | galois.Poly | ArrayLike
Operand: TypeAlias = Polynomial | galois.Poly | RingArray | galois.FieldArray | int | np.integer[Any]


def any_arithmetic_of(parent: Parent[Any]) -> Arithmetic[Any]:
    return parent._arithmetic  # noqa: SLF001


def arithmetic_of(parent: Parent[Any], what: str = "This call") -> PairRing:
    """The arithmetic of a ring over F_q + uF_q or over a field that is not large. Any other is refused as `what`."""
    arithmetic = any_arithmetic_of(parent)
    if not isinstance(arithmetic, PairArithmetic):
        raise needs_dual_numbers(what)
    arithmetic.scalars.refuse_large(what)
    return arithmetic.pairs


def plain_of(f: Polynomial) -> AnyPlain:
    return f._value  # noqa: SLF001


def pair_of(f: Polynomial, what: str = "This call") -> Pair:
    if not isinstance(plain := plain_of(f), Pair):
        raise needs_dual_numbers(what)
    return plain


def printed(f: Polynomial, latex: bool = False) -> str:
    return any_arithmetic_of(parent_of(f)).text(plain_of(f), latex)


def parent_of(f: Polynomial) -> Parent[Any]:
    return f._parent  # noqa: SLF001


def wrap_polynomial(parent: Parent[P], plain: AnyPlain) -> P:
    """The inverse of `plain_of`."""
    f = object.__new__(parent._kind)  # noqa: SLF001
    f._parent, f._value = parent, plain
    return f


def read_plain(parent: Parent[Any], value: object, name: str) -> AnyPlain:
    """A user's argument as a polynomial of this ring."""
    arithmetic: Arithmetic[AnyPlain] = any_arithmetic_of(parent)
    if isinstance(value, Polynomial):
        if parent_of(value) != parent:
            raise TypeError(
                f"Argument '{name}' must be a polynomial of {parent!r}, not the {type(value).__name__} of "
                f"{parent_of(value)!r}. To move f to the ring S, use S(f.coeffs) or S(str(f))."
            )
        return plain_of(value)
    if isinstance(value, str):
        return arithmetic.parse(value)
    if isinstance(value, int | np.integer):
        value = parsing.read_constant(int(value), arithmetic.scalars, name)
    elif isinstance(value, galois.Poly):
        value = value.coeffs
    coefficients = parent._coefficients(value, name)  # noqa: SLF001
    if coefficients.ndim > 2:
        raise ValueError(f"Argument '{name}' must be one row of coefficients, not of shape {coefficients.shape[:-1]}.")
    return arithmetic.from_coefficients(np.atleast_2d(coefficients))


def read_polynomial(parent: Parent[Any], value: object, name: str) -> Pair:
    """`read_plain`, for a ring over F_q + uF_q or over the field."""
    return pair_of(wrap_polynomial(parent, read_plain(parent, value, name)))


def warn_of_constant_generator(f: Pair, field: Field) -> None:
    """A unit other than 1 as the only generator of a code is more likely a polynomial that was typed as a number."""
    if f.length == 1 and f.has_unit_lead and (f.residue[0] != 1 or len(f.u_part)):
        warn(
            f"The generator is the constant {printing.polynomial_text(f, field)}, which generates the whole space. "
            f"{HOW_TO_READ_DIGITS} If you mean the whole space, write 1."
        )
