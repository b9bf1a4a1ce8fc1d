"""Reading polynomials in α, u and x from text."""

import re
import reprlib
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple, cast

from ..._support.alerts import warn
from ..._support.checks import Array
from ..fields.field import Field, Scalars
from ..polynomials.pairs import Pair, PairRing
from . import printing
from .grammar import Parser, Token, order_of_root, tokens_of, two_readings
from .tabulated import HOW_TO_READ_DIGITS
from .terms import Terms, add_terms, dense, multiply_terms

# The variable is no name: "x = 1" is an equation.
_NAME_IN_FRONT = re.compile(r"\A([\s$]*)((?![xXuU]\b)[A-Za-z][\w{}']{0,20}\s*(?:\([xX]\)\s*)?:?=)")
_FINAL_MARK = re.compile(r"(?:;;?|[.,])(?=[\s$]*\Z)")
_WITH_PREFIX_OF_A_BASE = re.compile(r"\s*0[xXob][0-9A-Fa-f]+\s*")
_DIGITS_OF_A_TABLE = re.compile(r"\s*[0-9A-Fa-f][0-9A-Fa-f\s]+")

_X: Terms = {1: (1, 0)}
_U: Terms = {0: (0, 1)}


def parse(text: str, pairs: PairRing, variables: str = "ux") -> Pair:
    """The polynomial of R[x; θ] that `text` spells in these variables. Products keep their written order."""
    bare = without_statement(text)
    if _WITH_PREFIX_OF_A_BASE.fullmatch(bare):
        raise ValueError(f"{reprlib.repr(text)} is a number, and no polynomial in x. {HOW_TO_READ_DIGITS}")
    try:
        f = dense(_PairParser(bare, pairs, variables).whole())
    except ValueError as error:
        if _DIGITS_OF_A_TABLE.fullmatch(bare):
            raise ValueError(f"{error}\n{HOW_TO_READ_DIGITS}") from None
        raise
    if f.length <= 1 and _is_run_of_digits(bare, pairs.field):
        _warn_of_constant(reprlib.repr(text), printing.polynomial_text(f, pairs.field), pairs.field)
    return f


def _is_run_of_digits(text: str, field: Field) -> bool:
    """Whether the text of a constant has no operator, and is no way in which anyone writes a single element."""
    tokens = tokens_of(text, ())
    if any(token.kind in ("x", "plus", "minus", "times", "power", "superscript") for token in tokens):
        return False
    numbers = [token.text for token in tokens if token.kind == "number"]
    names_of_alpha = [token for token in tokens if token.kind in ("alpha", "letter")]
    has_odd_number = any(int(number) >= field.characteristic or re.match("0.", number) for number in numbers)
    return has_odd_number or len(names_of_alpha) > 1


def _warn_of_constant(typed: str, constant: str, field: Scalars) -> None:
    warn(
        f"{typed} is the constant {constant} over {field}: digits are not read as coefficients. {HOW_TO_READ_DIGITS} "
        f"If you mean the constant, write {constant}."
    )


def read_constant(number: int, field: Scalars, name: str) -> int:
    """The element for a Python int that stands in the place of a whole polynomial. It may be meant as digits."""
    try:
        element = read_integer(number, field, name)
    except ValueError as error:
        raise ValueError(f"{error} {HOW_TO_READ_DIGITS}") from None
    if number >= field.characteristic:
        # Python refuses to print a very long int in decimal.
        typed = str(number) if number.bit_length() <= 64 else reprlib.repr(hex(number))
        _warn_of_constant(typed, str(element), field)
    return element


def without_statement(text: str, generators: Collection[str] = ()) -> str:
    """The text with a name in front and a final mark blanked, as in "g(x) = x + 1;". Positions stay right.

    Args:
        generators: The names of the generators of a ring. With one of those in front, the text is an equation.
    """
    name = _NAME_IN_FRONT.match(text)
    if name and name[2].rstrip(":= ") not in generators:
        text = name[1] + " " * len(name[2]) + text[name.end() :]
    return _FINAL_MARK.sub(lambda match: " " * len(match[0]), text)


def read_integer(number: int, field: Scalars, name: str) -> int:
    """The element that a Python int in arithmetic stands for."""
    if field.degree > 1 and abs(number) >= field.characteristic:
        raise ValueError(f"Argument '{name}' is ambiguous: {two_readings(number, field)}.")
    return field.from_integer(number)


def parse_element(
    text: str, field: Field, variables: str = "u", alpha: int | None = None, defined: Mapping[str, int] | None = None
) -> tuple[int, int]:
    """The (a, b) of the element a + ub of R that `text` spells.

    Args:
        alpha: What the usual names of α stand for. None means the field's.
        defined: Elements by their names. These come before any other meaning of a name.
    """
    return _PairParser(text, PairRing(field, 1), variables, alpha, defined).whole().get(0, (0, 0))


class Names(NamedTuple):
    """The names of the elements in a text."""

    of_alpha: list[str]
    defined: list[str]
    orders_of_conway_roots: list[int]


def names_of_elements(text: str, field: Field, defined: Collection[str]) -> Names:
    """A text with a letter that means nothing has none."""
    tokens = tokens_of(text, defined)
    if any(token.kind == "other" for token in tokens):
        tokens = []
    return Names(
        [token.text for token in tokens if token.kind in ("alpha", "letter")],
        [token.text for token in tokens if token.kind == "defined"],
        [order_of_root(token, field) for token in tokens if token.kind in ("gap", "sage")],
    )


class _PairParser(Parser[Terms]):
    """The parser of polynomials over F_q + uF_q, or over the field."""

    def __init__(
        self,
        text: str,
        pairs: PairRing,
        variables: str,
        alpha: int | None = None,
        defined: Mapping[str, int] | None = None,
    ) -> None:
        super().__init__(text, pairs.field, variables, alpha=alpha, defined=defined)
        self.pairs = pairs
        self.has_square_of_u = False

    def whole(self) -> Terms:
        terms = super().whole()
        if self.has_square_of_u:
            warn(
                f"A term of {reprlib.repr(self.text.strip())} is dropped, since u² = 0 in F_q + uF_q. If your source "
                "has another rule, such as u² = u, it works over another ring, and its codes are not these. "
                "FiniteRing makes that ring."
            )
        return terms

    def constant(self, element: int) -> Terms:
        return {0: (element, 0)}

    def variable(self, name: str) -> Terms:
        return _X if name == "x" else _U

    def sum_of(self, values: Iterable[Terms]) -> Terms:
        total: Terms = {}
        for terms in values:
            add_terms(total, terms, self.pairs)
        return total

    def power(self, base: Terms, exponent: int, token: Token) -> Terms:
        if base == _X:
            self.check_degree(exponent, token)
            return {exponent: (1, 0)}
        if list(base) == [0] and base[0][1] == 0:
            return self.constant(self.pairs.field.power(base[0][0], exponent))
        return super().power(base, exponent, token)

    def multiply(self, f: Terms, g: Terms, token: Token) -> Terms:
        product = multiply_terms(f, g, self.pairs)
        if not product and all(any(map(any, factor.values())) for factor in (f, g)):  # both are multiples of u
            self.has_square_of_u = True
        self.check_degree(max(product, default=0), token)
        return product


def read_scalars(scalars: Scalars, value: object, name: str) -> Array:
    """A user's array of scalars. In its lists an entry may also be text over a field, or negative modulo p^e."""

    def with_numbers(item: object) -> object:
        if isinstance(item, list | tuple):
            return list(map(with_numbers, item))
        if isinstance(scalars, Field):
            return parse_element(item, scalars, "")[0] if isinstance(item, str) else item
        is_negative = isinstance(item, int) and -scalars.order < item < 0  # papers write −1 for 3 in Z_4
        return scalars.from_integer(cast(int, item)) if is_negative else item

    return scalars.read(with_numbers(value), name)
