"""The two encoders of a skew cyclic code and their inverses, by polynomial arithmetic on rows.

A row holds a0, b0, a1, b1, … of its symbols a + ub, highest degree first.
"""

from collections.abc import Callable

import numpy as np

from .._algebra import linalg
from .._algebra import polynomials as poly
from .._algebra.fields import prime_field
from .._algebra.pairs import Pair
from .._algebra.polynomials import PolynomialRing
from .._support.checks import Array, storage
from .._support.parallel import slices


class Tabulated:
    """A linear function of rows, which turns into a matrix once it has been used enough to pay for that."""

    def __init__(self, function: Callable[[Array], Array], inputs: int, outputs: int, p: int, cost: int) -> None:
        self._function, self._inputs, self._outputs, self._p, self._cost = function, inputs, outputs, p, cost
        self._rows_seen = 0
        self._map: linalg.LinearMap | None = None

    def direct(self, rows: Array) -> Array:
        result = np.empty((len(rows), self._outputs), storage(self._p))
        for part in slices(len(rows), self._inputs + self._outputs + self._cost // 2000):
            result[part] = self._function(rows[part].astype(np.int64))
        return result

    def __call__(self, rows: Array) -> Array:
        self._rows_seen += len(rows)
        if self._map is None and self._rows_seen > self._inputs and self._inputs * self._outputs <= 2**25:
            self._map = linalg.LinearMap(self.direct(np.eye(self._inputs, dtype=np.uint8)), prime_field(self._p))
        return self._map(rows) if self._map else self.direct(rows)


class Encoder:
    """For the generators g + u·w, with a unit leading coefficient, and u·a."""

    def __init__(self, first: Pair, a: Array, n: int, p: int, s: int, systematic: bool) -> None:
        (self._g, self._w), self._a, self._n, self._p, self._s = first, a, n, p, s
        self._k1, self._k2 = n + 1 - len(self._g), len(self._g) - len(a)
        self._copies = systematic and self._k2 == 0
        width, cost = 2 * (self._k1 + self._k2), n * len(self._g)
        self.encode = Tabulated(self._systematic if systematic else self._multiply, width, 2 * n, p, cost)
        self._recover = Tabulated(self._read_off if systematic else self._divide, 2 * n, width, p, cost)
        self.lift = Tabulated(
            lambda a: self._lift(PolynomialRing(prime_field(p)).divide_rows(a, self._g)[0]),
            n,
            n,
            p,
            cost,
        )

    def messages(self, words: Array) -> Array:
        return words[:, : 2 * self._k1] if self._copies else self._recover(words)

    def _product(self, rows: Array, f: Array) -> Array:
        return PolynomialRing(prime_field(self._p)).multiply_rows(rows, f, self._n)

    def _lift(self, quotients: Array) -> Array:
        """The part in u of q*(g + u·w), which is q(sx)·w."""
        return self._product(PolynomialRing(prime_field(self._p)).twist(quotients, self._s), self._w)

    def _split(self, messages: Array) -> tuple[Array, Array, Array]:
        end = 2 * self._k1
        return messages[:, :end:2], messages[:, 1:end:2], messages[:, end::2]

    def _join(self, m0: Array, m1: Array, j: Array) -> Array:
        return _interleave(np.hstack([m0, j]), np.hstack([m1, 0 * j]))

    def _multiply(self, messages: Array) -> Array:
        """The paper's encoder: c = m*(g + u·w) + u·j·a."""
        m0, m1, j = self._split(messages)
        b = self._lift(m0) + self._product(m1, self._g) + self._product(j, self._a)
        return _interleave(self._product(m0, self._g), b % self._p)

    def _divide(self, words: Array) -> Array:
        """The paper's recovery: divide by g + u·w, and the remainder by u·a."""
        m0 = PolynomialRing(prime_field(self._p)).divide_rows(words[:, ::2], self._g)[0]
        m1, rest = PolynomialRing(prime_field(self._p)).divide_rows(
            (words[:, 1::2] - self._lift(m0)) % self._p,
            self._g,
        )
        return self._join(m0, m1, PolynomialRing(prime_field(self._p)).divide_rows(rest, self._a)[0])

    def _multiple(self, top: Array, f: Array) -> tuple[Array, Array]:
        """The quotient by f, and the word, of the multiple of f that starts with `top`."""
        shifted = np.pad(top, ((0, 0), (0, len(f) - 1)))
        quotient, rest = PolynomialRing(prime_field(self._p)).divide_rows(shifted, f)
        return quotient, poly.widen(np.hstack([top, -rest % self._p]), self._n)

    def _systematic(self, messages: Array) -> Array:
        m0, m1, j = self._split(messages)
        quotient, a = self._multiple(m0, self._g)
        b = self._multiple(m1, self._g)[1] + self._multiple(j, self._a)[1]
        if len(self._w):
            b += poly.widen(PolynomialRing(prime_field(self._p)).divide_rows(self._lift(quotient), self._a)[1], self._n)
        return _interleave(a, b % self._p)

    def _read_off(self, words: Array) -> Array:
        m0, m1, _ = self._split(words)
        return self._join(
            m0,
            m1,
            PolynomialRing(prime_field(self._p)).divide_rows(words[:, 1::2], self._g)[1][:, : self._k2],
        )


def _interleave(a: Array, b: Array) -> Array:
    return np.stack([a, b], axis=-1).reshape(len(a), 2 * a.shape[1])
