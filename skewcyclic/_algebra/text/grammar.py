"""The tokens and the grammar of all text that spells a polynomial. A subclass of `Parser` says what it means."""

import abc
import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Generic, NamedTuple, NoReturn, TypeVar

from ..._support.integers import power_by_squaring
from ..._support.limits import MAX_LENGTH, MAX_NESTING
from ..fields import embeddings
from ..fields.field import Field, Scalars, as_field
from . import printing

Value = TypeVar("Value")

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
_SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉"
# The name of a generator of a ring: a Latin or a Greek letter but α and ω, with or without an index.
_NAME = re.compile(rf"[A-Za-zβ-ψ](?:_?[0-9]+|_\{{[0-9]+\}}|[{_SUBSCRIPTS}]+)?")
_NOT_A_NAME = re.compile(r"\\[A-Za-z]+|Z\([\s0-9^]+\)")
_WITHIN_A_PRODUCT = ("times", "open", "x", "u", "gap", "sage", "alpha", "letter", "defined", "generator")
_CLOSERS = {"(": ")", "{": "}"}
# Python takes long over a larger number, or refuses it.
_MOST_DIGITS = 600


class Token(NamedTuple):
    kind: str
    text: str
    position: int


def two_readings(number: int, scalars: Scalars) -> str:
    """Why a number of p or more is not read over an extension field."""
    p = scalars.characteristic
    of_galois = printing.element_text(abs(number), 0, scalars) if abs(number) < scalars.order else "no element"
    return (
        f"over GF({scalars.order}) the number {abs(number)} has two readings: it is {abs(number) % p} modulo {p}, and "
        f"{of_galois} as an integer of galois. Use numbers below {p}, powers of α in text, or a galois array"
    )


def order_of_root(token: Token, field: Field) -> int:
    """The r of GAP's Z(r). Sage calls Z(p^m) zm, but in a smaller field that is more likely a power with a lost ^."""
    numbers = re.findall("[0-9]+", token.text)
    if token.kind == "sage":
        return field.order if numbers == [str(field.degree)] else 0
    return int(int(numbers[0]) ** int(numbers[1])) if len(numbers) == 2 else int(numbers[0])


def normal_name(text: str) -> str:
    """The one spelling of a generator's name. It is u_1 for u1, u_{1} and u₁."""
    index = text[1:].strip("_{}").translate(str.maketrans(_SUBSCRIPTS, "0123456789"))
    return f"{text[0]}_{index}" if index else text


def names_in(text: str) -> list[str]:
    """The letters of a text, with their indices, in the order in which they first come."""
    return list(dict.fromkeys(map(normal_name, _NAME.findall(_NOT_A_NAME.sub(" ", text)))))


def _spellings(name: str) -> str:
    """The pattern of all texts that have this `normal_name`."""
    letter, _, index = name.partition("_")
    if not index:
        return letter
    lowered = index.translate(str.maketrans("0123456789", _SUBSCRIPTS))
    return rf"{letter}(?:_?{index}|_\{{{index}\}}|{lowered})(?![0-9{_SUBSCRIPTS}])"


def tokens_of(text: str, defined: Collection[str], generators: Sequence[str] = ()) -> list[Token]:
    """The tokens of a text in order, without spaces and the dollar signs round LaTeX."""
    pattern = _TOKEN
    if defined:
        names = "|".join(map(re.escape, sorted(defined, key=len, reverse=True)))
        pattern = re.compile(rf"(?P<defined>(?:{names})(?![A-Za-tv-z0-9_]))|{pattern.pattern}", _TOKEN.flags)
    if generators:
        names = "|".join(map(_spellings, sorted(generators, key=len, reverse=True)))
        pattern = re.compile(rf"(?P<generator>{names})|{pattern.pattern}", _TOKEN.flags)
    matches = (match for match in pattern.finditer(text) if match.lastgroup != "skip")
    tokens = [Token(str(match.lastgroup), match[0], match.start()) for match in matches]
    while len(tokens) > 1 and tokens[0].text == tokens[-1].text == "$":
        tokens = tokens[1:-1]
    return [*tokens, Token("end", "", len(text))]


class Parser(abc.ABC, Generic[Value]):
    """Recursive descent over: sum = product (± product)*, product = (±* atom [^ n])+.

    Args:
        variables: Which of the letters u and x have their usual meaning.
        generators: The names of the generators of a ring. They come before any other meaning of a letter.
        alpha: What the usual names of α stand for. None means the field's.
        defined: Elements of the field by their names.
    """

    def __init__(
        self,
        text: str,
        scalars: Scalars,
        variables: str,
        generators: Sequence[str] = (),
        alpha: int | None = None,
        defined: Mapping[str, int] | None = None,
    ) -> None:
        self.text = text
        self.scalars = scalars
        self.value_of_alpha = alpha or scalars.alpha
        self.variables = variables
        self.generators = generators
        self.name_of_alpha = ""
        self.defined = defined or {}
        self.names = {"gap", "alpha", "defined", "generator", *variables}
        if scalars.degree > 1:  # over a prime field, a letter is more likely meant for x
            self.names |= {"letter", "sage"}
        elif scalars.exponent > 1:  # only a Galois ring has an α, and there it is a generator
            self.names -= {"gap", "alpha"}
            self.names |= {"alpha", "letter"} if "α" in generators else set()
        self.tokens = tokens_of(text, self.defined, generators)[::-1]  # a stack, with the next one on top

    @abc.abstractmethod
    def constant(self, element: int) -> Value: ...

    @abc.abstractmethod
    def variable(self, name: str) -> Value: ...

    @abc.abstractmethod
    def sum_of(self, values: Iterable[Value]) -> Value: ...

    @abc.abstractmethod
    def multiply(self, f: Value, g: Value, token: Token) -> Value: ...

    def power(self, base: Value, exponent: int, token: Token) -> Value:
        return power_by_squaring(base, exponent, self.constant(1), lambda f, g: self.multiply(f, g, token))

    def check_degree(self, degree: int, token: Token) -> None:
        if degree > MAX_LENGTH:
            self.fail(f"the degree may be {MAX_LENGTH:,} at most", token)

    def whole(self) -> Value:
        value = self.sum(0)
        if self.next.kind != "end":
            self.expected("+, -, * or the end")
        return value

    def sum(self, depth: int) -> Value:
        return self.sum_of(self.products(depth))

    def products(self, depth: int) -> Iterator[Value]:
        yield self.product(depth)
        while self.next.kind in ("plus", "minus"):
            yield self.product(depth)

    @property
    def next(self) -> Token:
        return self.tokens[-1]

    def fail(self, problem: str, token: Token) -> NoReturn:
        start = max(0, token.position - 40)
        excerpt = re.sub(r"\s", " ", self.text[start : token.position + 30])
        caret = " " * (token.position - start) + "^"
        raise ValueError(f"Cannot read the text at position {token.position}: {problem}.\n  {excerpt}\n  {caret}")

    def expected(self, what: str) -> NoReturn:
        found = "the end" if self.next.kind == "end" else repr(self.next.text[:20])
        self.fail(f"expected {what}, but found {found}", self.next)

    def product(self, depth: int) -> Value:
        result = self.factor(depth)
        # A number does not follow without a sign: "x2" is more likely a lost ^ than 2x.
        while (token := self.next).kind in _WITHIN_A_PRODUCT:
            if token.kind == "times":
                self.tokens.pop()
            result = self.multiply(result, self.factor(depth), token)
        return result

    def factor(self, depth: int) -> Value:
        is_negative = False
        while self.next.kind in ("plus", "minus"):
            if self.tokens.pop().kind == "minus":
                is_negative = not is_negative
        result = self.atom(depth)
        token = self.next
        if token.kind in ("power", "superscript"):
            result = self.power(result, self.exponent(), token)
        return self.multiply(self.constant(self.scalars.from_integer(-1)), result, token) if is_negative else result

    def atom(self, depth: int) -> Value:
        token = self.next
        if token.kind == "number":
            number = self.number()
            if self.scalars.degree > 1 and number >= self.scalars.characteristic:
                self.fail(two_readings(number, self.scalars), token)
            return self.constant(self.scalars.from_integer(number))
        if token.kind != "open" and token.kind not in self.names:
            alpha = ["α"] if self.scalars.degree > 1 else []
            self.expected(", ".join(["a number", *alpha, *self.generators, *self.variables]) + " or a bracket")
        self.tokens.pop()
        if token.kind in ("x", "u"):
            return self.variable(token.kind)
        if token.kind == "generator":
            return self.variable(normal_name(token.text))
        if token.kind != "open":
            element = self.element(token)
            return self.variable("α") if "α" in self.generators else self.constant(element)
        if depth == MAX_NESTING:
            self.fail(f"brackets may be nested {MAX_NESTING} deep at most", token)
        inner = self.sum(depth + 1)
        self.close(token)
        return inner

    def element(self, token: Token) -> int:
        if token.kind == "defined":
            return self.defined[token.text]
        if token.kind != "gap":
            if self.name_of_alpha not in ("", token.text):
                self.fail(
                    f"both {self.name_of_alpha} and {token.text[:20]} stand for α, and the variable must be x", token
                )
            self.name_of_alpha = token.text
        return self.conway_root(token) if token.kind in ("gap", "sage") else self.value_of_alpha

    def conway_root(self, token: Token) -> int:
        field = as_field(self.scalars)
        root = embeddings.conway_root(field, order_of_root(token, field))
        if root is None and token.kind == "sage":
            self.fail(f"{token.text[:20]} is no name of α in GF({field.order}); for a power write z^", token)
        if root is None:
            self.fail(f"{token.text} does not lie in GF({field.order})", token)
        return root

    def close(self, opener: Token) -> None:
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
