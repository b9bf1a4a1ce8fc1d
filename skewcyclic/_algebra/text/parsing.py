"""Reading polynomials in α, u and x from text."""

import re
import reprlib
from collections.abc import Collection, Mapping
from typing import NamedTuple, NoReturn

from ..._support.alerts import warn
from ..._support.limits import MAX_LENGTH, MAX_NESTING
from ..fields import embeddings
from ..fields.field import Field
from ..polynomials.pairs import Pair, PairRing
from . import printing
from .tabulated import HOW_TO_READ_DIGITS
from .terms import Terms, add_terms, dense, multiply_terms

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_TOKEN = re.compile(
    r"""(?P<skip>\s+|\\left|\\right|\\[,;!\ ]|[\u200b\ufeff])
    |(?P<number>[0-9]+) | (?P<superscript>[⁰¹²³⁴⁵⁶⁷⁸⁹]+) | (?P<gap>Z\(\s*[0-9]{1,10}\s*(?:\^\s*[0-9]{1,2}\s*)?\))
    |(?P<alpha>[αω]|\\alpha|\\omega|(?:\$|[A-Z])\.1(?![0-9])) | (?P<sage>z_?[0-9]+|z_\{[0-9]+\}) | (?P<letter>[awtz])
    |(?P<x>[xX](?:_1(?![0-9]))?) | (?P<u>[uU])
    |(?P<power>\^|\*\*) | (?P<times>[*·⋅×∗]|\\cdot|\\times|\\ast)
    |(?P<plus>\+) | (?P<minus>[-−–]) | (?P<open>[({]) | (?P<close>[)}]) | (?P<other>.)""",
    re.VERBOSE | re.DOTALL,
)
# The variable is no name: "x = 1" is an equation.
_NAME_IN_FRONT = re.compile(r"\A([\s$]*)((?![xXuU]\b)[A-Za-z][\w{}']{0,20}\s*(?:\([xX]\)\s*)?:?=)")
_FINAL_MARK = re.compile(r"(?:;;?|[.,])(?=[\s$]*\Z)")
_WITH_PREFIX_OF_A_BASE = re.compile(r"\s*0[xXob][0-9A-Fa-f]+\s*")
_DIGITS_OF_A_TABLE = re.compile(r"\s*[0-9A-Fa-f][0-9A-Fa-f\s]+")
_CLOSERS = {"(": ")", "{": "}"}
# Python takes long over a larger number, or refuses it.
_MOST_DIGITS = 600

_X: Terms = {1: (1, 0)}
_U: Terms = {0: (0, 1)}


class _Token(NamedTuple):
    kind: str
    text: str
    position: int


def parse(text: str, pairs: PairRing, variables: str = "ux") -> Pair:
    """The polynomial of R[x; θ] that `text` spells in these variables. Products keep their written order."""
    bare = _without_statement(text)
    if _WITH_PREFIX_OF_A_BASE.fullmatch(bare):
        raise ValueError(f"{reprlib.repr(text)} is a number, and no polynomial in x. {HOW_TO_READ_DIGITS}")
    try:
        f = dense(_PolynomialParser(bare, pairs, variables).whole())
    except ValueError as error:
        if _DIGITS_OF_A_TABLE.fullmatch(bare):
            raise ValueError(f"{error}\n{HOW_TO_READ_DIGITS}") from None
        raise
    if f.length <= 1 and _is_run_of_digits(bare, pairs.field):
        _warn_of_constant(reprlib.repr(text), printing.polynomial_text(f, pairs.field), pairs.field)
    return f


def _is_run_of_digits(text: str, field: Field) -> bool:
    """Whether the text of a constant has no operator, and is no way in which anyone writes a single element."""
    tokens = _tokens(text, ())
    if any(token.kind in ("x", "plus", "minus", "times", "power", "superscript") for token in tokens):
        return False
    numbers = [token.text for token in tokens if token.kind == "number"]
    names_of_alpha = [token for token in tokens if token.kind in ("alpha", "letter")]
    has_odd_number = any(int(number) >= field.characteristic or re.match("0.", number) for number in numbers)
    return has_odd_number or len(names_of_alpha) > 1


def _warn_of_constant(typed: str, constant: str, field: Field) -> None:
    warn(
        f"{typed} is the constant {constant} over {field}: digits are not read as coefficients. {HOW_TO_READ_DIGITS} "
        f"If you mean the constant, write {constant}."
    )


def read_constant(number: int, field: Field, name: str) -> int:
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


def _without_statement(text: str) -> str:
    """The text with a name in front and a final mark blanked, as in "g(x) = x + 1;". Positions stay right."""
    text = _NAME_IN_FRONT.sub(lambda match: match[1] + " " * len(match[2]), text)
    return _FINAL_MARK.sub(lambda match: " " * len(match[0]), text)


def two_readings(number: int, field: Field) -> str:
    """Why a number of p or more is not read over an extension field."""
    p = field.characteristic
    of_galois = printing.element_text(abs(number), 0, field) if abs(number) < field.order else "no element"
    return (
        f"over GF({field.order}) the number {abs(number)} has two readings: it is {abs(number) % p} modulo {p}, and "
        f"{of_galois} as an integer of galois. Use numbers below {p}, powers of α in text, or a galois array"
    )


def read_integer(number: int, field: Field, name: str) -> int:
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
    return _PolynomialParser(text, PairRing(field, 1), variables, alpha, defined).whole().get(0, (0, 0))


class Names(NamedTuple):
    """The names of the elements in a text."""

    of_alpha: list[str]
    defined: list[str]
    orders_of_conway_roots: list[int]


def names_of_elements(text: str, field: Field, defined: Collection[str]) -> Names:
    """A text with a letter that means nothing has none."""
    tokens = _tokens(text, defined)
    if any(token.kind == "other" for token in tokens):
        tokens = []
    return Names(
        [token.text for token in tokens if token.kind in ("alpha", "letter")],
        [token.text for token in tokens if token.kind == "defined"],
        [_order_of_root(token, field) for token in tokens if token.kind in ("gap", "sage")],
    )


def _order_of_root(token: _Token, field: Field) -> int:
    """The r of GAP's Z(r). Sage calls Z(p^m) zm, but in a smaller field that is more likely a power with a lost ^."""
    numbers = re.findall("[0-9]+", token.text)
    if token.kind == "sage":
        return field.order if numbers == [str(field.degree)] else 0
    return int(int(numbers[0]) ** int(numbers[1])) if len(numbers) == 2 else int(numbers[0])


def _tokens(text: str, defined: Collection[str]) -> list[_Token]:
    """The tokens of a text in order, without spaces and the dollar signs round LaTeX."""
    pattern = _TOKEN
    if defined:
        names = "|".join(map(re.escape, sorted(defined, key=len, reverse=True)))
        pattern = re.compile(rf"(?P<defined>(?:{names})(?![A-Za-tv-z0-9_]))|{_TOKEN.pattern}", _TOKEN.flags)
    matches = (match for match in pattern.finditer(text) if match.lastgroup != "skip")
    tokens = [_Token(str(match.lastgroup), match[0], match.start()) for match in matches]
    while len(tokens) > 1 and tokens[0].text == tokens[-1].text == "$":
        tokens = tokens[1:-1]
    return [*tokens, _Token("end", "", len(text))]


class _PolynomialParser:
    """Recursive descent over: sum = product (± product)*, product = (±* atom [^ n])+."""

    def __init__(
        self,
        text: str,
        pairs: PairRing,
        variables: str,
        alpha: int | None = None,
        defined: Mapping[str, int] | None = None,
    ) -> None:
        self.text = text
        self.value_of_alpha = alpha or pairs.field.alpha
        self.pairs = pairs
        self.variables = variables
        self.name_of_alpha = ""
        self.has_square_of_u = False
        self.defined = defined or {}
        self.names = {"gap", "alpha", "defined", *variables}
        if pairs.field.degree > 1:  # over a prime field, a letter is more likely meant for x
            self.names |= {"letter", "sage"}
        self.tokens = _tokens(text, self.defined)[::-1]  # a stack, with the next one on top

    @property
    def next(self) -> _Token:
        return self.tokens[-1]

    def fail(self, problem: str, token: _Token) -> NoReturn:
        start = max(0, token.position - 40)
        excerpt = re.sub(r"\s", " ", self.text[start : token.position + 30])
        caret = " " * (token.position - start) + "^"
        raise ValueError(f"Cannot read the text at position {token.position}: {problem}.\n  {excerpt}\n  {caret}")

    def expected(self, what: str) -> NoReturn:
        found = "the end" if self.next.kind == "end" else repr(self.next.text[:20])
        self.fail(f"expected {what}, but found {found}", self.next)

    def whole(self) -> Terms:
        terms = self.sum(0)
        if self.next.kind != "end":
            self.expected("+, -, * or the end")
        if self.has_square_of_u:
            warn(
                f"A term of {reprlib.repr(self.text.strip())} is dropped, since u² = 0 in F_q + uF_q. If your source "
                "has another rule, such as u² = u, it works over another ring, and its codes are not these."
            )
        return terms

    def sum(self, depth: int) -> Terms:
        total: Terms = {}
        while True:
            add_terms(total, self.product(depth), self.pairs)
            if self.next.kind not in ("plus", "minus"):
                return total

    def product(self, depth: int) -> Terms:
        result = self.factor(depth)
        # A number does not follow without a sign: "x2" is more likely a lost ^ than 2x.
        while (token := self.next).kind in ("times", "open", "x", "u", "gap", "sage", "alpha", "letter", "defined"):
            if token.kind == "times":
                self.tokens.pop()
            result = self.multiply(result, self.factor(depth), token)
        return result

    def factor(self, depth: int) -> Terms:
        is_negative = False
        while self.next.kind in ("plus", "minus"):
            if self.tokens.pop().kind == "minus":
                is_negative = not is_negative
        result = self.atom(depth)
        token = self.next
        if token.kind in ("power", "superscript"):
            result = self.power(result, self.exponent(), token)
        return self.multiply(self.constant(-1), result, token) if is_negative else result

    def atom(self, depth: int) -> Terms:
        token = self.next
        if token.kind == "number":
            number = self.number()
            if self.pairs.field.degree > 1 and number >= self.pairs.field.characteristic:
                self.fail(two_readings(number, self.pairs.field), token)
            return self.constant(number)
        if token.kind != "open" and token.kind not in self.names:
            alpha = ["α"] if "letter" in self.names else []
            self.expected(", ".join(["a number", *alpha, *self.variables]) + " or a bracket")
        self.tokens.pop()
        if token.kind in ("x", "u"):
            return _X if token.kind == "x" else _U
        if token.kind != "open":
            return {0: (self.element(token), 0)}
        if depth == MAX_NESTING:
            self.fail(f"brackets may be nested {MAX_NESTING} deep at most", token)
        inner = self.sum(depth + 1)
        self.close(token)
        return inner

    def element(self, token: _Token) -> int:
        if token.kind == "defined":
            return self.defined[token.text]
        if token.kind != "gap":
            if self.name_of_alpha not in ("", token.text):
                self.fail(
                    f"both {self.name_of_alpha} and {token.text[:20]} stand for α, and the variable must be x", token
                )
            self.name_of_alpha = token.text
        return self.conway_root(token) if token.kind in ("gap", "sage") else self.value_of_alpha

    def conway_root(self, token: _Token) -> int:
        field = self.pairs.field
        root = embeddings.conway_root(field, _order_of_root(token, field))
        if root is None and token.kind == "sage":
            self.fail(f"{token.text[:20]} is no name of α in GF({field.order}); for a power write z^", token)
        if root is None:
            self.fail(f"{token.text} does not lie in GF({field.order})", token)
        return root

    def close(self, opener: _Token) -> None:
        if self.next.text != _CLOSERS[opener.text]:
            self.expected(f"{_CLOSERS[opener.text]!r} for the bracket at position {opener.position}")
        self.tokens.pop()

    def number(self) -> int:
        token = self.tokens.pop()
        if len(token.text) > _MOST_DIGITS:
            self.fail(f"a number may have {_MOST_DIGITS} digits at most", token)
        return int(token.text.translate(_SUPERSCRIPTS))

    def exponent(self) -> int:
        if self.next.kind == "superscript":
            return self.number()
        self.tokens.pop()
        opener = self.tokens.pop() if self.next.kind == "open" else None
        if self.next.kind != "number":
            self.expected("a whole exponent of 0 or more")
        value = self.number()
        if opener:
            self.close(opener)
        return value

    def constant(self, number: int) -> Terms:
        return {0: (self.pairs.field.from_integer(number), 0)}

    def power(self, base: Terms, exponent: int, token: _Token) -> Terms:
        if base == _X:
            return self.within_limit({exponent: (1, 0)}, token)
        if list(base) == [0] and base[0][1] == 0:
            element = self.pairs.field.power(base[0][0], exponent)
            return {0: (element, 0)}
        result = self.constant(1)
        for bit in f"{exponent:b}":
            result = self.multiply(result, result, token)
            if bit == "1":
                result = self.multiply(result, base, token)
        return result

    def multiply(self, f: Terms, g: Terms, token: _Token) -> Terms:
        product = multiply_terms(f, g, self.pairs)
        if not product and all(any(map(any, factor.values())) for factor in (f, g)):  # both are multiples of u
            self.has_square_of_u = True
        return self.within_limit(product, token)

    def within_limit(self, terms: Terms, token: _Token) -> Terms:
        if max(terms, default=0) > MAX_LENGTH:
            self.fail(f"the degree may be {MAX_LENGTH:,} at most", token)
        return terms
