"""Reading polynomials in u and x from text."""

import re
from typing import NamedTuple, NoReturn

from .._support.limits import MAX_LENGTH, MAX_NESTING
from .fields import Field
from .pairs import Pair, PairRing
from .terms import Terms, add_terms, dense, multiply_terms

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_TOKEN = re.compile(
    r"""(?P<skip>\s+|\\left|\\right|\\[,;!\ ]|[\u200b\ufeff])
    |(?P<number>[0-9]+) | (?P<superscript>[⁰¹²³⁴⁵⁶⁷⁸⁹]+) | (?P<x>[xX]) | (?P<u>[uU])
    |(?P<power>\^|\*\*) | (?P<times>[*·⋅×∗]|\\cdot|\\times|\\ast)
    |(?P<plus>\+) | (?P<minus>[-−–]) | (?P<open>[({]) | (?P<close>[)}]) | (?P<other>.)""",
    re.VERBOSE | re.DOTALL,
)
_CLOSERS = {"(": ")", "{": "}"}
# Python takes long over a larger number, or refuses it.
_MOST_DIGITS = 600

_X: Terms = {1: (1, 0)}
_U: Terms = {0: (0, 1)}


class _Token(NamedTuple):
    kind: str
    text: str
    position: int


def parse(text: str, pairs: PairRing) -> Pair:
    """The polynomial of R[x; θ] that `text` spells. Products keep their written order."""
    return dense(_Parser(text, pairs, allow_x=True).whole())


def parse_element(text: str, field: Field) -> tuple[int, int]:
    """The (a, b) of the element a + ub of R that `text` spells."""
    return _Parser(text, PairRing(field, 1), allow_x=False).whole().get(0, (0, 0))


def _tokens(text: str) -> list[_Token]:
    """In order, without spaces and the dollar signs round LaTeX."""
    matches = (match for match in _TOKEN.finditer(text) if match.lastgroup != "skip")
    tokens = [_Token(str(match.lastgroup), match[0], match.start()) for match in matches]
    while len(tokens) > 1 and tokens[0].text == tokens[-1].text == "$":
        tokens = tokens[1:-1]
    return [*tokens, _Token("end", "", len(text))]


class _Parser:
    """Recursive descent over: sum = product (± product)*, product = (±* atom [^ n])+."""

    def __init__(self, text: str, pairs: PairRing, allow_x: bool) -> None:
        self.text = text
        self.pairs = pairs
        self.allow_x = allow_x
        self.tokens = _tokens(text)[::-1]  # a stack, with the next one on top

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
        while (token := self.next).kind in ("times", "x", "u", "open"):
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
            return self.constant(self.number())
        if token.kind not in ("u", "open") and not (token.kind == "x" and self.allow_x):
            self.expected("a number, u, x or a bracket" if self.allow_x else "a number, u or a bracket")
        self.tokens.pop()
        if token.kind != "open":
            return _X if token.kind == "x" else _U
        if depth == MAX_NESTING:
            self.fail(f"brackets may be nested {MAX_NESTING} deep at most", token)
        inner = self.sum(depth + 1)
        self.close(token)
        return inner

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
        result = self.constant(1)
        for bit in f"{exponent:b}":
            result = self.multiply(result, result, token)
            if bit == "1":
                result = self.multiply(result, base, token)
        return result

    def multiply(self, f: Terms, g: Terms, token: _Token) -> Terms:
        return self.within_limit(multiply_terms(f, g, self.pairs), token)

    def within_limit(self, terms: Terms, token: _Token) -> Terms:
        if max(terms, default=0) > MAX_LENGTH:
            self.fail(f"the degree may be {MAX_LENGTH:,} at most", token)
        return terms
