"""The modulus x^n − λ: its right divisors, and the BCH bound of the codes that those generate.

References:
    The manual of GAP's package GUAVA, under BCHCode, for the BCH bound.
"""

import functools
import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..._support.integers import round_up
from ..._support.lazy import lazy
from ..._support.running.stopping import check_abandoned
from ..fields.field import Field
from ..inner_products import InnerProduct
from ..text import printing
from . import cyclotomy
from .arithmetic import ONE, PolynomialRing, degree, times_power_of_x, trim, widen
from .pairs import Pair, PairRing

# With fewer zeros than this to each other root, ruling out a stride takes less time than measuring all its runs.
_ZEROS_TO_A_GAP = 2


class RunOfZeros(NamedTuple):
    """The zeros of a code with the numbers stride·j in `Roots`, for j = offset, offset + 1, …, and `length` of them."""

    length: int
    stride: int
    offset: int


@dataclass(frozen=True)
class Modulus:
    """x^n − λ in F_q[x; σ]. What concerns its roots holds for σ = 1 only."""

    field: Field
    n: int
    constant: int = 1
    frobenius: int = 0

    @lazy
    def polys(self) -> PolynomialRing:
        return PolynomialRing(self.field, self.frobenius)

    @property
    def dual(self) -> "Modulus":
        """The modulus of the duals of its codes."""
        return replace(self, constant=self.field.inverse(self.constant))

    def conjugate(self, inner: InnerProduct) -> "Modulus":
        """The modulus of the conjugates of its codes."""
        return replace(self, constant=inner.conjugate(self.constant))

    @property
    def polynomial(self) -> Array:
        f = np.zeros(self.n + 1, np.int64)
        f[0] = 1
        f[self.n] = self.field.negate(self.constant)
        return f

    @property
    def multiplicity(self) -> int:
        """The power M of the characteristic in n = M·period. Each root has it."""
        return math.gcd(self.n, self.field.characteristic ** self.n.bit_length())

    @property
    def period(self) -> int:
        return self.n // self.multiplicity

    @property
    def roots(self) -> cyclotomy.Roots:
        """The roots of y^period − λ, where y stands for x^M."""
        return cyclotomy.roots(self.period, self.field, self.constant)

    def cofactor(self, divisor: Array) -> Array:
        """The h with x^n − λ = h·divisor."""
        return self.polys.quotient(self.polynomial, divisor)

    def dimension(self, divisor: Array) -> int:
        """The dimension of the code of the multiples of a divisor."""
        return self.n - degree(divisor)

    def dual_generator(self, divisor: Array) -> Array:
        """The generator of the dual. Its product with the mirror of `divisor` lacks the terms x^deg to x^(n−1)."""
        if degree(divisor) == 0:
            return self.dual.polynomial
        return self.polys.monic(self.polys.quotient(times_power_of_x(ONE, self.n), self.polys.mirror(divisor)))

    def shift(self, word: Array, strides: int) -> Array:
        """x^strides times a word, highest degree first. The strides may be negative."""
        return np.roll(word, -strides)

    def longest_run(self, divisor: Array) -> RunOfZeros:
        """The best run of zeros of a divisor, over all primitive roots and offsets."""
        m = self.period
        is_zero = self.roots.zeros(self._of_full_multiplicity(divisor))
        if is_zero.all():
            return RunOfZeros(m, 1, 0)
        best = RunOfZeros(0, 1, 0)
        zeros, others, twice = np.flatnonzero(is_zero), np.flatnonzero(~is_zero), np.tile(is_zero, 2)

        def has_longer_run(stride: int) -> bool:
            starts = zeros
            for j in range(best.length, 0, -1):  # most starts soon fail
                starts = starts[twice[j * stride % m :][starts]]
                if len(starts) == 0:
                    return False
            return True

        # The strides q·stride and −stride give the same runs as stride.
        labels, leaders = cyclotomy.cosets(m, self.field.order)
        strides = leaders[(np.gcd(leaders, m) == 1) & (leaders <= leaders[labels[-leaders % m]])]
        for stride in strides.tolist():
            if best.length == len(zeros):
                break
            check_abandoned()
            if len(zeros) < _ZEROS_TO_A_GAP * len(others) and not has_longer_run(stride):
                continue
            gaps = np.sort(others * pow(stride, -1, m) % m)  # the j for which root number stride·j is no zero
            lengths = np.diff(gaps, append=gaps[0] + m) - 1
            if lengths.max() > best.length:
                best = RunOfZeros(int(lengths.max()), stride, int(gaps[lengths.argmax()] + 1) % m)
        return best

    def bch_bound(self, divisor: Array) -> int:
        """A lower bound on the distance of the cyclic code of its multiples."""
        return self.longest_run(divisor).length + 1

    def _of_full_multiplicity(self, divisor: Array) -> Array:
        """The largest f for which f(x^M) divides `divisor`, where M is the multiplicity.

        Only its zeros count for a BCH bound: every M-th symbol of a codeword is a word of the code of f.
        """
        if self.multiplicity == 1:
            return np.asarray(divisor, np.int64)
        phases = widen(divisor, round_up(len(divisor), self.multiplicity)).reshape(-1, self.multiplicity).T
        squarefree = replace(self, n=self.period).polynomial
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
        return _text(self.n, self.constant, 0, self.field)


def _text(n: int, a: int, b: int, field: Field) -> str:
    constant = printing.element_text(a, b, field)
    return f"x^{n} - ({constant})" if b else f"x^{n} - {constant}"


@dataclass(frozen=True)
class Ambient:
    """R[x; θ] modulo the left ideal of x^n − λ, for λ = λ0 + u·λ1. The skew cyclic codes are its left submodules."""

    pairs: PairRing
    modulus: Modulus  # x^n − λ0
    u_constant: int = 0  # λ1

    @classmethod
    def of_length(cls, pairs: PairRing, n: int, constant: tuple[int, int] = (1, 0)) -> "Ambient":
        return cls(pairs, Modulus(pairs.field, n, constant[0], pairs.frobenius), constant[1])

    @property
    def constant(self) -> tuple[int, int]:
        return self.modulus.constant, self.u_constant

    @property
    def polynomial(self) -> Pair:
        return Pair(self.modulus.polynomial, trim(np.array([self.field.negate(self.u_constant)])))

    @property
    def dual(self) -> "Ambient":
        """The ambient space of the duals of its codes, for 1/λ = 1/λ0 − u·λ1/λ0²."""
        factor = self.field.negate(self.field.power(self.modulus.constant, -2))
        return Ambient(self.pairs, self.modulus.dual, self.field.multiply(self.u_constant, factor))

    def conjugate(self, inner: InnerProduct) -> "Ambient":
        """The ambient space of the conjugates of its codes. Their shift has the conjugate of s."""
        pairs = replace(self.pairs, s=inner.conjugate(self.pairs.s))
        return Ambient(pairs, self.modulus.conjugate(inner), inner.conjugate(self.u_constant))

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
        """Whether x → sx fixes x^n − λ0 for σ = 1, and so permutes its factors. That is whether s^n = 1."""
        return self.field.power(self.pairs.s, self.n) == 1

    def __str__(self) -> str:
        return _text(self.n, *self.constant, self.field)
