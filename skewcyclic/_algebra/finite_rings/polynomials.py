"""R[x; θ, δ] over any finite ring. A polynomial is its coefficients, of shape (length, m), highest degree first.

The first coefficient is not zero, and the zero polynomial has none.
"""

import itertools
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from ..._support.checks import Array
from ..._support.limits import MAX_BYTES, check_bytes
from ..._support.running.stopping import check_abandoned
from ..fields.field import Scalars
from ..spans import solution
from ..text import grammar, parsing, printing
from .algebra import Algebra
from .decomposition import decomposition_of
from .groebner import rank_of
from .submodules import as_rows, as_words
from .twists import AdditiveMap, Twist


def trimmed(coefficients: Array) -> Array:
    nonzero = np.flatnonzero(coefficients.any(axis=1))
    return coefficients[nonzero[0] if len(nonzero) else len(coefficients) :]


def widened(coefficients: Array, length: int) -> Array:
    """The coefficients with zeros in front up to `length`."""
    wide = np.zeros((length, coefficients.shape[1]), coefficients.dtype)
    wide[length - len(coefficients) :] = coefficients
    return wide


def polynomial_text(f: Array, algebra: Algebra, latex: bool = False) -> str:
    texts = []
    for exponent, coefficient in zip(range(len(f) - 1, -1, -1), f, strict=True):
        terms = algebra.terms(coefficient, latex)
        if exponent == 0:
            texts += terms
        elif terms:
            factor = f"({' + '.join(terms)})" if len(terms) > 1 else terms[0]
            texts.append(("" if factor == "1" else factor) + printing.power_text("x", exponent, latex))
    return " + ".join(texts) or "0"


def presentation_latex(algebra: Algebra) -> str:
    """The ring as a quotient by its Gröbner basis, for math mode."""
    base = algebra.base
    relations = (
        " + ".join(algebra.term_text(m, f[m], latex=True) for m in sorted(f, key=rank_of, reverse=True))
        for f in algebra.presentation.groebner_basis[bool(base.modulus) :]
    )
    letters = ", ".join(printing.name_text(letter, latex=True) for letter in algebra.own_letters)
    of_base = (
        rf"\mathrm{{GR}}({base.scalars.order}, {base.degree})" if base.modulus else printing.field_latex(base.scalars)
    )
    return of_base + (f"[{letters}]/({', '.join(relations)})" if letters else "")


@dataclass(frozen=True)
class SkewArithmetic:
    """The arithmetic that `rings/polynomial_base.py` asks for."""

    twist: Twist

    @property
    def algebra(self) -> Algebra:
        return self.twist.algebra

    @property
    def scalars(self) -> Scalars:
        return self.twist.scalars

    @property
    def frobenius(self) -> int:
        return self.twist.frobenius

    @property
    def order_of_automorphism(self) -> int | None:
        return self.twist.order

    @property
    def variables(self) -> tuple[str, ...]:
        return *self.algebra.letters, "x"

    def from_coefficients(self, coefficients: Array) -> Array:
        """The polynomial whose coefficients have these coordinates. Any that are left out at the end are zero."""
        missing = self.algebra.dimension - coefficients.shape[1]
        return trimmed(np.pad(coefficients, ((0, 0), (0, missing))).astype(self.scalars.dtype))

    def coefficients(self, f: Array) -> Array:
        return f

    def length(self, f: Array) -> int:
        return len(f)

    def has_unit_lead(self, f: Array) -> bool:
        return len(f) > 0 and bool(decomposition_of(self.algebra).are_units(f[0]))

    def least_degree_of_power(self, f: Array, exponent: int) -> int:
        """A lower bound on the degree of a power, from the highest coefficient that is a unit."""
        units = np.flatnonzero(decomposition_of(self.algebra).are_units(f))
        return int(len(f) - 1 - units[0]) * exponent if len(units) else 0

    def add(self, f: Array, g: Array) -> Array:
        length = max(len(f), len(g))
        return trimmed(self.scalars.add(widened(f, length), widened(g, length)))

    def subtract(self, f: Array, g: Array) -> Array:
        return self.add(f, self.scalars.negate(g))

    def _shifts(self, g: Array) -> Iterator[Array]:
        """The coefficients of g, x·g, x²·g and so on. With δ = 0 they leave out the zeros at the end."""
        while True:
            check_abandoned()
            yield g
            g = self.twist.times_x(g) if self.twist.has_derivation else self.twist.theta(g)

    def _products(self, f: Array, g: Array) -> Array:
        """The coefficients of f·g, for each g of a batch. Neither is zero."""
        product = np.zeros((*g.shape[:-2], len(f) + g.shape[-2] - 1, g.shape[-1]), self.scalars.dtype)
        for top, shift in zip(reversed(range(len(f))), self._shifts(g), strict=False):
            if f[top].any():
                target = product[..., top : top + shift.shape[-2], :]
                target[...] = self.scalars.add(target, self.algebra.scale(shift, f[top]))
        return product

    def multiply(self, f: Array, g: Array) -> Array:
        if len(f) == 0 or len(g) == 0:
            return f[:0]
        check_bytes("A product of polynomials", 8 * (f.size + g.size), MAX_BYTES, "Use a smaller exponent.")
        return trimmed(self._products(f, g))

    def right_divide(self, f: Array, g: Array) -> tuple[Array, Array]:
        """(q, r) with f = q·g + r. Each step takes a multiple of some x^i·g from the rest."""
        algebra, steps = self.algebra, max(0, len(f) - len(g) + 1)
        longest = len(f) if self.twist.has_derivation else len(g)
        check_bytes("A division of polynomials", steps * longest * g[0].nbytes, MAX_BYTES, "Use lower degrees.")
        shifts = list(itertools.islice(self._shifts(g), steps))[::-1]
        leads = np.array([shift[0] for shift in shifts], g.dtype).reshape(steps, algebra.dimension)
        inverses = decomposition_of(algebra).inverses(leads)
        quotient, rest = np.zeros_like(leads), f.copy()
        for top, shift in enumerate(shifts):
            quotient[top] = algebra.scale(rest[top], inverses[top])
            target = rest[top : top + len(shift)]
            target[...] = self.scalars.subtract(target, algebra.scale(shift, quotient[top]))
        return trimmed(quotient), trimmed(rest)

    def left_divide(self, f: Array, g: Array) -> tuple[Array, Array]:
        """(q, r) with f = g·q + r. The leading coefficient of g·c is that of g times θ^d(c), for the degree d of g."""
        algebra, scalars = self.algebra, self.scalars
        m, steps = algebra.dimension, max(0, len(f) - len(g) + 1)
        inverse, undo = decomposition_of(algebra).inverses(g[0]), self.twist.theta.power(1 - len(g))
        times_g = AdditiveMap.of(lambda constants: as_rows(self._products(g, constants[:, None])), 1, algebra)
        quotient, rest = np.zeros((steps, m), scalars.dtype), f.copy()
        for top in range(steps):
            check_abandoned()
            quotient[top] = undo(algebra.scale(rest[top], inverse))
            target = rest[top : top + len(g)]
            target[...] = scalars.subtract(target, as_words(times_g(quotient[top]), algebra))
        return trimmed(quotient), trimmed(rest)

    def inverse(self, f: Array) -> Array | None:
        """The g with g·f = 1, or None.

        Modulo p the ring is a free right module of a rank N over F_p[x], on which f acts by a matrix. So by Cramer's
        rule the degree of g is there at most N − 1 times that of f. Each further power of p adds N times that of f.
        """
        algebra, m = self.algebra, self.algebra.dimension
        if len(f) <= 1 or self.has_unit_lead(f):
            return decomposition_of(algebra).inverses(f) if len(f) == 1 and self.has_unit_lead(f) else None
        count = (m * self.scalars.degree * self.scalars.exponent - 1) * (len(f) - 1) + 1
        length = count + len(f) - 1
        size = count * m * (count + length) * m * f.itemsize
        check_bytes("The search for the inverse of this polynomial", size, MAX_BYTES, "Use a lower degree.")
        shifts = itertools.accumulate(range(count - 1), lambda g, _: self.twist.times_x(g), initial=f)
        rows = algebra.expand(np.array([widened(shift, length) for shift in shifts])[::-1])
        found = solution(rows, widened(algebra.one[None], length).ravel(), self.scalars)
        return None if found is None else trimmed(algebra.from_coefficients(as_words(found, algebra)))

    def text(self, f: Array, latex: bool = False) -> str:
        return polynomial_text(f, self.algebra, latex)

    def parse(self, text: str) -> Array:
        return _PolynomialParser(parsing.without_statement(text, self.algebra.letters), self).whole()


class ElementParser(grammar.Parser[Array]):
    """The parser of elements of a ring."""

    def __init__(self, text: str, algebra: Algebra) -> None:
        super().__init__(text, algebra.scalars, "", algebra.letters)
        self.algebra = algebra

    def constant(self, element: int) -> Array:
        return self.scalars.scale(self.algebra.one, element)

    def variable(self, name: str) -> Array:
        return np.array(self.algebra.generators[self.algebra.letters.index(name)])

    def sum_of(self, values: Iterable[Array]) -> Array:
        return self.scalars.sum(np.array(list(values)), 0).astype(self.scalars.dtype)

    def multiply(self, f: Array, g: Array, token: grammar.Token) -> Array:
        return self.algebra.scale(f, g)


class _PolynomialParser(grammar.Parser[Array]):
    """The parser of skew polynomials. Products keep their written order."""

    def __init__(self, text: str, polys: SkewArithmetic) -> None:
        super().__init__(text, polys.scalars, "x", polys.algebra.letters)
        self.polys = polys
        self.x = polys.from_coefficients(np.array([[1], [0]]))

    def constant(self, element: int) -> Array:
        return self.polys.from_coefficients(np.array([[element]]))

    def variable(self, name: str) -> Array:
        algebra = self.polys.algebra
        return self.x if name == "x" else trimmed(algebra.generators[[algebra.letters.index(name)]])

    def sum_of(self, values: Iterable[Array]) -> Array:
        total = self.constant(0)
        for f in values:
            total = self.polys.add(total, f)
        return total

    def power(self, base: Array, exponent: int, token: grammar.Token) -> Array:
        if base is not self.x:
            return super().power(base, exponent, token)
        self.check_degree(exponent, token)
        return self.polys.from_coefficients(np.eye(exponent + 1, 1, dtype=np.uint8))

    def multiply(self, f: Array, g: Array, token: grammar.Token) -> Array:
        self.check_degree(len(f) + len(g) - 2, token)
        return self.polys.multiply(f, g)
