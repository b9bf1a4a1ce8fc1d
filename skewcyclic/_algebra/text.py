"""Polynomials in u and x as text, in and out."""

import re
from typing import NamedTuple, NoReturn, TypeAlias

import numpy as np

from .._support.limits import MAX_LENGTH, MAX_NESTING
from . import pairs
from . import polynomials as poly
from .fields import Field
from .pairs import Pair

# While it is read a polynomial is sparse, degree → (a, b), so that a long sum takes linear time.
_Terms: TypeAlias = dict[int, tuple[int, int]]

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_TOKEN = re.compile(
    r"""(?P<skip>\s+|\\left|\\right|\\[,;!\ ]|[\u200b\ufeff])
    |(?P<number>[0-9]+) | (?P<superscript>[⁰¹²³⁴⁵⁶⁷⁸⁹]+) | (?P<x>[xX]) | (?P<u>[uU])
    |(?P<power>\^|\*\*) | (?P<times>[*·⋅×∗]|\\cdot|\\times|\\ast)
    |(?P<plus>\+) | (?P<minus>[-−–]) | (?P<open>[({]) | (?P<close>[)}]) | (?P<other>.)""",
    re.VERBOSE | re.DOTALL,
)
_CLOSERS = {"(": ")", "{": "}"}


class _Token(NamedTuple):
    kind: str
    text: str
    position: int


def parse(text: str, p: int, s: int) -> Pair:
    """The polynomial of R[x; θ] that `text` spells. Products keep their written order."""
    return _dense(_Parser(text, p, s, allow_x=True).whole())


def parse_element(text: str, field: Field) -> tuple[int, int]:
    """The (a, b) of the element a + ub of R that `text` spells."""
    return _Parser(text, field.order, 1, allow_x=False).whole().get(0, (0, 0))


def _dense(terms: _Terms) -> Pair:
    table = np.zeros((max(terms, default=0) + 1, 2), np.int64)
    if terms:
        table[list(terms)] = list(terms.values())
    return poly.trim(table[::-1, 0]), poly.trim(table[::-1, 1])


def _sparse(f: Pair) -> _Terms:
    length = max(map(len, f))
    coefficients = zip(*(poly.widen(part, length)[::-1].tolist() for part in f), strict=True)
    return {degree: (a, b) for degree, (a, b) in enumerate(coefficients) if a or b}


class _Parser:
    """Recursive descent over: sum = product (± product)*, product = (±* atom [^ n])+."""

    def __init__(self, text: str, p: int, s: int, allow_x: bool) -> None:
        self.text, self.p, self.s, self.allow_x = text, p, s, allow_x
        matches = _TOKEN.finditer(text)
        self.tokens = [_Token(str(m.lastgroup), m[0], m.start()) for m in matches if m.lastgroup != "skip"]
        while len(self.tokens) > 1 and self.tokens[0].text == self.tokens[-1].text == "$":
            self.tokens = self.tokens[1:-1]
        self.tokens = [_Token("end", "", len(text)), *reversed(self.tokens)]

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

    def whole(self) -> _Terms:
        terms = self.sum(0)
        if self.next.kind != "end":
            self.expected("+, -, * or the end")
        return terms

    def sum(self, depth: int) -> _Terms:
        total: _Terms = {}
        while True:
            for degree, (a, b) in self.product(depth).items():
                old = total.get(degree, (0, 0))
                total[degree] = (old[0] + a) % self.p, (old[1] + b) % self.p
            if self.next.kind not in ("plus", "minus"):
                return {degree: pair for degree, pair in total.items() if any(pair)}

    def product(self, depth: int) -> _Terms:
        result = self.factor(depth)
        # A number does not follow without a sign: "x2" is more likely a lost ^ than 2x.
        while (token := self.next).kind in ("times", "x", "u", "open"):
            if token.kind == "times":
                self.tokens.pop()
            result = self.multiply(result, self.factor(depth), token)
        return result

    def factor(self, depth: int) -> _Terms:
        negative = False
        while self.next.kind in ("plus", "minus"):
            negative ^= self.tokens.pop().kind == "minus"
        result, token = self.atom(depth), self.next
        if token.kind in ("power", "superscript"):
            base, result = result, {0: (1, 0)}
            for bit in f"{self.exponent():b}":
                result = self.multiply(result, result, token)
                if bit == "1":
                    result = self.multiply(result, base, token)
        return self.multiply({0: (self.p - 1, 0)}, result, token) if negative else result

    def atom(self, depth: int) -> _Terms:
        token = self.next
        if token.kind == "number":
            return {0: (self.number() % self.p, 0)}
        if token.kind not in ("u", "open") and not (token.kind == "x" and self.allow_x):
            self.expected("a number, u, x or a bracket" if self.allow_x else "a number, u or a bracket")
        self.tokens.pop()
        if token.kind != "open":
            return {1: (1, 0)} if token.kind == "x" else {0: (0, 1)}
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
        if len(token.text) > 600:
            self.fail("a number may have 600 digits at most", token)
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

    def multiply(self, f: _Terms, g: _Terms, token: _Token) -> _Terms:
        p, s = self.p, self.s
        if min(len(f), len(g)) > 1:
            result = _sparse(pairs.multiply(_dense(f), _dense(g), p, s))
        else:
            products = (
                (i + j, (a * c % p, (a * d * pow(s, i, p) + b * c) % p))
                for i, (a, b) in f.items()
                for j, (c, d) in g.items()
            )
            result = {degree: pair for degree, pair in products if any(pair)}
        if max(result, default=0) > MAX_LENGTH:
            self.fail(f"the degree may be {MAX_LENGTH:,} at most", token)
        return result


def element_text(a: int, b: int, plus: str = "+") -> str:
    parts = [str(a)] * (a != 0) + ["u" if b == 1 else f"{b}u"] * (b != 0)
    return plus.join(parts) or "0"


def polynomial_text(f: Pair, latex: bool = False) -> str:
    terms = []
    for degree, (a, b) in reversed(_sparse(f).items()):
        coefficient = element_text(a, b, " + ")
        if degree:
            power = "x" if degree == 1 else f"x^{{{degree}}}" if latex else f"x^{degree}"
            coefficient = f"({coefficient})" if a and b else "" if coefficient == "1" else coefficient
            terms.append(coefficient + power)
        else:
            terms.append(coefficient)
    return " + ".join(terms) or "0"


def ring_latex(field: Field) -> str:
    name = rf"\mathbb{{F}}_{{{field.order}}}"
    return f"{name} + u{name}"
