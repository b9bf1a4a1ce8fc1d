"""Polynomials over a field as plain int64 arrays, highest degree first. Zero is the empty array.

galois compiles its polynomial arithmetic anew in every process, for 5 seconds or more.
"""

import functools
import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..._kernels.before_compiling import before_compiling
from ..._kernels.field import polynomials as kernels
from ..._support.checks import Array
from ..._support.integers import power_by_squaring
from ..._support.lazy import lazy
from ..._support.running.halting import with_halt_flag
from ..._support.running.parallel import slices
from ..._support.running.stopping import check_abandoned
from ..fields.field import Field

ZERO: Array = np.zeros(0, np.int64)
ONE: Array = np.ones(1, np.int64)
# The nanoseconds in NumPy for one step of a division, and for each of its products.
_NUMPY_STEP, _NUMPY_PRODUCT = 20_000, 20
# One call of a kernel fills this many entries of a table, so that Ctrl-C gets in.
_ENTRIES_IN_A_CALL = 2**24


def degree(f: Array) -> int:
    """The degree of f, which is −1 for zero."""
    return len(f) - 1


def trim(f: Array) -> Array:
    """The polynomial with these coefficients, which may start with zeros."""
    nonzero = f.nonzero()[0]
    return f[nonzero[0] :].astype(np.int64) if len(nonzero) else ZERO


def shifts_of(f: Array, length: int) -> Array:
    """The matrix whose row i is i zeros, then f, and then zeros up to `length`."""
    count = length - degree(f)
    return np.asarray(np.tile(np.pad(f, (0, count)), count)[: count * length].reshape(count, length))


def widen(f: Array, length: int) -> Array:
    """The coefficients of f, or of each row, with zeros in front up to `length`."""
    wide = np.zeros((*f.shape[:-1], length), np.int64)
    wide[..., length - f.shape[-1] :] = f
    return wide


def times_power_of_x(f: Array, exponent: int) -> Array:
    """The coefficients of f·x^exponent, or of each row times that."""
    return np.concatenate([f, np.zeros((*f.shape[:-1], exponent), f.dtype)], axis=-1)


def stretch(f: Array, step: int) -> Array:
    """f(x^step)."""
    stretched = np.zeros(degree(f) * step + 1, np.int64)
    stretched[::step] = f
    return stretched


def exponents(f: Array) -> Array:
    """The exponent of x at each coefficient."""
    return np.arange(f.shape[-1])[::-1]


class Bezout(NamedTuple):
    """gcd = of_f·f + of_g·g, and lcm is the least common left multiple of f and g. Both are monic."""

    gcd: Array
    of_f: Array
    of_g: Array
    lcm: Array


@dataclass(frozen=True)
class PolynomialRing:
    """The arithmetic of F_q[x; σ], in which x·c = σ(c)·x with σ(c) = c^(p^frobenius).

    Divisors stand on the right, as in f = q·g + r, unless a name says otherwise.
    """

    field: Field
    frobenius: int = 0  # below the degree of the field

    @lazy
    def e(self) -> int:
        """The order of σ."""
        return self.field.degree // math.gcd(self.field.degree, self.frobenius)

    @property
    def fixed_order(self) -> int:
        """The order of the field K of the elements that σ fixes. The centre of the ring is K[x^e]."""
        return int(self.field.characteristic ** (self.field.degree // self.e))

    @lazy
    def fixed_basis(self) -> list[int]:
        """A basis of K over F_p: the first powers of a primitive element of K."""
        field = self.field
        if field.degree == self.e:
            return [1]
        primitive = field.primitive_root_of_unity(self.fixed_order - 1)
        return list(field.powers(primitive, field.degree // self.e).tolist())

    @lazy
    def commutative(self) -> "PolynomialRing":
        return PolynomialRing(self.field)

    def sigma(self, x: Array, power: Array | int = 1) -> Array:
        """σ^power of each entry."""
        return self.field.conjugate(x, power * self.frobenius) if self.frobenius else x

    def is_fixed_by_sigma(self, f: Array) -> bool:
        return np.array_equal(self.sigma(f), f)

    def norms(self, element: int, count: int) -> Array:
        """The coefficients c·σ(c)···σ^(i−1)(c) of (c·x)^i, for i below `count`."""
        field = self.field
        if self.frobenius == 0:
            return field.powers(element, count)
        first = [1]
        for _ in range(self.e):
            first.append(field.multiply(element, field.conjugate(first[-1], self.frobenius)))
        rounds, rest = np.divmod(np.arange(count), self.e)
        return field.multiply(field.powers(first[-1], count // self.e + 1)[rounds], np.array(first)[rest])

    @lazy
    def opposite(self) -> "PolynomialRing":
        """F_q[x; 1/σ]. `to_opposite` reverses products, so what is left here is right there."""
        return PolynomialRing(self.field, -self.frobenius % self.field.degree)

    def to_opposite(self, f: Array) -> Array:
        """The coefficients in the opposite ring: each c·x^i is x^i·σ^−i(c). That ring's method is the inverse."""
        return self.sigma(f, -exponents(f))

    def mirror(self, f: Array) -> Array:
        """The f♯ for which the inner product of x^i·f and v is the coefficient of x^(i + deg f) in v·f♯."""
        return self.to_opposite(f)[::-1]

    def _products(self, f: Array, g: Array) -> Array:
        """f·g, or that of each row. The terms of f whose degree is i modulo e meet σ^i(g)."""
        if self.frobenius == 0:
            return self.field.convolve(f, g)
        classes = exponents(f) % self.e
        parts = (self.field.convolve(f * (classes == i), self.sigma(g, i)) for i in range(min(self.e, f.shape[-1])))
        return functools.reduce(self.field.add, parts)

    def add(self, f: Array, g: Array) -> Array:
        length = max(len(f), len(g))
        return trim(self.field.add(widen(f, length), widen(g, length)))

    def subtract(self, f: Array, g: Array) -> Array:
        length = max(len(f), len(g))
        return trim(self.field.subtract(widen(f, length), widen(g, length)))

    def multiply(self, f: Array, g: Array) -> Array:
        return self._products(f, g) if len(f) and len(g) else ZERO

    def multiply_rows(self, rows: Array, g: Array, length: int) -> Array:
        """Each row of coefficients times g, with zeros in front up to `length`."""
        if rows.size == 0 or len(g) == 0:
            return np.zeros((len(rows), length), np.int64)
        return widen(self._products(rows, g), length)

    def product(self, factors: Iterable[Array]) -> Array:
        level = list(factors) or [ONE]
        while len(level) > 1:  # pairwise, so that long products are few
            products = [self.multiply(f, g) for f, g in zip(level[::2], level[1::2], strict=False)]
            level = products + level[2 * len(products) :]
        return level[0]

    def divide_rows(self, rows: Array, g: Array) -> tuple[Array, Array]:
        """The untrimmed quotient and remainder of each row. A remainder has deg g entries."""
        work = widen(rows, max(rows.shape[1], degree(g)))
        split = work.shape[1] - degree(g)
        if before_compiling.covers(kernels.divide, split * (_NUMPY_STEP + _NUMPY_PRODUCT * len(work) * len(g))):
            self._divide_in_numpy(work, g)
            return work[:, :split], work[:, split:]
        sigma = kernels.Sigma(self.frobenius, self.field.degree)
        divide = functools.partial(kernels.divide, self.field.kernel, sigma, work, np.array(g, np.int64))
        with_halt_flag(divide, len(work) * split * len(g))  # a product takes a nanosecond or two
        return work[:, :split], work[:, split:]

    def _divide_in_numpy(self, work: Array, g: Array) -> None:
        """Divide in place as `kernels.divide` does, but in NumPy."""
        field, steps = self.field, work.shape[1] - degree(g)
        check_abandoned()
        for i in range(steps):
            divisor = field.conjugate(g, (steps - 1 - i) * self.frobenius)
            work[:, i] = field.scale(work[:, i], field.inverse(int(divisor[0])))
            rest = work[:, i + 1 : i + len(g)]
            rest[...] = field.subtract(rest, field.multiply(work[:, i, None], divisor[1:]))

    def divide(self, f: Array, g: Array) -> tuple[Array, Array]:
        if len(f) < len(g):
            return ZERO, f
        quotients, remainders = self.divide_rows(f[None], g)
        return quotients[0], trim(remainders[0])

    def left_divide(self, f: Array, g: Array) -> tuple[Array, Array]:
        """(q, r) with f = g·q + r."""
        quotient, remainder = self.opposite.divide(self.to_opposite(f), self.to_opposite(g))
        return self.opposite.to_opposite(quotient), self.opposite.to_opposite(remainder)

    def quotient(self, f: Array, g: Array) -> Array:
        return self.divide(f, g)[0]

    def remainder(self, f: Array, g: Array) -> Array:
        return self.divide(f, g)[1]

    def divides(self, divisor: Array, f: Array) -> bool:
        return len(self.remainder(f, divisor)) == 0

    def monic(self, f: Array) -> Array:
        return self.field.multiply(f, self.field.inverse(int(f[0]))) if len(f) else f

    def inner_products(self, f: Array, v: Array, count: int) -> Array:
        """The inner products of v with x^(count−1)·f, …, x·f, f."""
        product = self.multiply(v, self.mirror(f))
        from_the_degree_of_f = product[: len(product) - degree(f)]
        return widen(from_the_degree_of_f[max(0, len(from_the_degree_of_f) - count) :], count)

    def gcd(self, f: Array, g: Array) -> Array:
        while len(g):
            f, g = g, self.remainder(f, g)
        return self.monic(f)

    def bezout(self, f: Array, g: Array) -> Bezout:
        """Euclid's algorithm on rows (rest, of_f, of_g), each with rest = of_f·f + of_g·g."""
        row, next_row = [f, ONE, ZERO], [g, ZERO, ONE]
        while len(next_row[0]):
            quotient = self.quotient(row[0], next_row[0])
            reduced = [self.subtract(x, self.multiply(quotient, y)) for x, y in zip(row, next_row, strict=True)]
            row, next_row = next_row, reduced
        scale = self.field.inverse(int(row[0][0])) if len(row[0]) else 1
        gcd, of_f, of_g = (self.field.multiply(entry, scale) for entry in row)
        return Bezout(gcd, of_f, of_g, self.monic(self.multiply(next_row[1], f)))  # the last rest is 0

    def twist(self, f: Array, s: int) -> Array:
        """f(sx), also of each row."""
        if s == 1:
            return f
        return self.field.multiply(f, self.norms(s, f.shape[-1])[::-1])

    def power_modulo(self, f: Array, exponent: int, modulus: Array) -> Array:
        """A power of f modulo a polynomial that divides its product with f, as it does if either is central."""
        return power_by_squaring(f, exponent, ONE, lambda g, h: self.remainder(self.multiply(g, h), modulus))

    def split(self, f: Array, probe: Array, order: int) -> Array:
        """The divisor of f on which `probe` takes one half of the values of the field of this order.

        That half is the nonzero squares, or in characteristic 2 the elements of trace 1.
        """
        if order % 2:
            indicator = self.power_modulo(probe, order // 2, f)
        else:
            indicator = square = probe
            for _ in range(order.bit_length() - 2):
                square = self.remainder(self.multiply(square, square), f)
                indicator = self.add(indicator, square)
        return self.gcd(f, self.subtract(indicator, ONE))

    def powers_of_x(self, modulus: Array, count: int, f: Array = ONE) -> Array:
        """Row i is x^i·f modulo a monic `modulus` of higher degree than f, for i below `count`."""
        table = np.zeros((count, degree(modulus)), self.field.dtype)
        if table.size == 0:
            return table
        field, modulus = self.field, np.array(modulus, np.int64)
        table[0] = power = widen(f, degree(modulus))
        if before_compiling.covers(kernels.multiply_by_x, count * (_NUMPY_STEP + _NUMPY_PRODUCT * len(modulus))):
            for i in range(1, count):
                shifted = field.conjugate(np.append(power, 0), self.frobenius)
                table[i] = power = field.subtract(shifted, field.multiply(modulus, int(shifted[0])))[1:]
        else:
            for part in slices(count - 1, len(modulus), _ENTRIES_IN_A_CALL):
                kernels.multiply_by_x(field.kernel, self.frobenius, modulus, table[part.start : part.stop + 1])
        return table

    def shifts(self, f: Array, count: int, n: int) -> Array:
        """The words of length n of x^(count−1)·f, …, x·f, f."""
        if count == 0:
            return np.zeros((0, n), self.field.dtype)
        band = np.zeros(n + count - 1, self.field.dtype)
        band[n - len(f) : n] = f
        rows = np.lib.stride_tricks.sliding_window_view(band, n)[::-1].copy()
        return self.sigma(rows, np.arange(count)[::-1, None])
