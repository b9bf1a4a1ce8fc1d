"""The modulus x^n − 1: its factors, its divisors, and the BCH bound of the codes that those generate."""

import functools
import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._support.checks import Array
from .._support.integers import round_up
from .._support.lazy import lazy
from . import cyclotomy
from .fields import Field
from .pairs import PairRing
from .polynomials import PolynomialRing, degree, trim, widen


class Run(NamedTuple):
    """Zeros ζ^(step·j) of a cyclic code, for j = offset, offset + 1, …, and `length` of them."""

    length: int
    step: int
    offset: int


@dataclass(frozen=True)
class Modulus:
    """x^n − 1 = (x^period − 1)^multiplicity, where the multiplicity is the power of the characteristic in n."""

    field: Field
    n: int

    @lazy
    def polys(self) -> PolynomialRing:
        return PolynomialRing(self.field)

    @property
    def polynomial(self) -> Array:
        f = np.zeros(self.n + 1, np.int64)
        f[0] = 1
        f[self.n] = self.field.negate(1)
        return f

    @property
    def multiplicity(self) -> int:
        return math.gcd(self.n, self.field.characteristic ** self.n.bit_length())

    @property
    def period(self) -> int:
        return self.n // self.multiplicity

    @property
    def roots(self) -> cyclotomy.Roots:
        """Its distinct roots and irreducible factors."""
        return cyclotomy.roots(self.period, self.field)

    def cofactor(self, divisor: Array) -> Array:
        """The h with x^n − 1 = h·divisor."""
        return self.polys.quotient(self.polynomial, divisor)

    def dimension(self, divisor: Array) -> int:
        """That of the cyclic code of its multiples."""
        return self.n - degree(divisor)

    def shift(self, word: Array, steps: int) -> Array:
        """x^steps times a word, highest degree first. The steps may be negative."""
        return np.roll(word, -steps)

    def longest_run(self, divisor: Array) -> Run:
        """The best run of zeros of a divisor, over all primitive roots and offsets."""
        m = self.period
        roots = self.roots
        is_zero = roots.zeros(self._of_full_multiplicity(divisor))
        if is_zero.all():
            return Run(m, 1, 0)
        best = Run(0, 1, 0)
        for step in roots.leaders.tolist():
            if math.gcd(step, m) > 1:
                continue
            gaps = np.flatnonzero(~is_zero[np.arange(m, dtype=np.int64) * step % m])
            lengths = np.diff(gaps, append=gaps[0] + m) - 1
            if lengths.max() > best.length:
                best = Run(int(lengths.max()), step, int(gaps[lengths.argmax()] + 1) % m)
        return best

    def bch_bound(self, divisor: Array) -> int:
        """A lower bound on the distance of the cyclic code of its multiples."""
        return self.longest_run(divisor).length + 1

    def _of_full_multiplicity(self, divisor: Array) -> Array:
        """The largest f for which f(x^M) divides `divisor`, where M is the multiplicity.

        Only its zeros count for a BCH bound: every M-th symbol of a codeword is a word of the code of f.
        """
        phases = widen(divisor, round_up(len(divisor), self.multiplicity)).reshape(-1, self.multiplicity).T
        squarefree = Modulus(self.field, self.period).polynomial
        return functools.reduce(self.polys.gcd, map(trim, phases), squarefree)

    def generator_of(self, reduced: Array) -> Array | None:
        """The generator polynomial of the code with this reduced row echelon form, if that is cyclic."""
        k = len(reduced)
        if k == 0:
            return self.polynomial
        g = trim(reduced[-1])
        if self.dimension(g) != k or not self.polys.divides(g, self.polynomial):
            return None
        # In a cyclic code, the row that starts at x^i is x^i − (x^i modulo g).
        remainders = self.polys.powers_of_x(g, self.n)[::-1]
        return g if np.array_equal(reduced[:, k:], self.field.negate(remainders[:k])) else None

    def __str__(self) -> str:
        return f"x^{self.n} - 1"


@dataclass(frozen=True)
class Ambient:
    """R[x; θ] modulo the left ideal of x^n − 1. The skew cyclic codes are its left submodules."""

    pairs: PairRing
    modulus: Modulus

    @classmethod
    def of_length(cls, pairs: PairRing, n: int) -> "Ambient":
        return cls(pairs, Modulus(pairs.field, n))

    @property
    def field(self) -> Field:
        return self.pairs.field

    @property
    def polys(self) -> PolynomialRing:
        return self.pairs.polys

    @property
    def n(self) -> int:
        return self.modulus.n

    @property
    def twist_fixes_modulus(self) -> bool:
        """Whether x → sx fixes x^n − 1, and so permutes its factors. That is whether s^n = 1."""
        return self.field.power(self.pairs.s, self.n) == 1
