"""Polynomials over a field as plain int64 arrays, highest degree first. Zero is the empty array.

galois compiles its polynomial arithmetic anew in every process, for 5 seconds or more.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from .._kernels import polynomials as kernels
from .._support.checks import Array
from .fields import Field

ZERO: Array = np.zeros(0, np.int64)
ONE: Array = np.ones(1, np.int64)


def degree(f: Array) -> int:
    """That of zero is −1."""
    return len(f) - 1


def trim(f: Array) -> Array:
    """The polynomial with these coefficients, which may start with zeros."""
    nonzero = f.nonzero()[0]
    return f[nonzero[0] :].astype(np.int64) if len(nonzero) else ZERO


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


@dataclass(frozen=True)
class PolynomialRing:
    """The arithmetic of F_q[x]."""

    field: Field

    def add(self, f: Array, g: Array) -> Array:
        length = max(len(f), len(g))
        return trim(self.field.add(widen(f, length), widen(g, length)))

    def subtract(self, f: Array, g: Array) -> Array:
        length = max(len(f), len(g))
        return trim(self.field.subtract(widen(f, length), widen(g, length)))

    def multiply(self, f: Array, g: Array) -> Array:
        return self.field.convolve(f, g) if len(f) and len(g) else ZERO

    def multiply_rows(self, rows: Array, g: Array, length: int) -> Array:
        """Each row of coefficients times g, with zeros in front up to `length`."""
        if rows.size == 0 or len(g) == 0:
            return np.zeros((len(rows), length), np.int64)
        return widen(self.field.convolve(rows, g), length)

    def product(self, factors: Iterable[Array]) -> Array:
        level = list(factors) or [ONE]
        while len(level) > 1:  # pairwise, so that long products are few
            products = [self.multiply(f, g) for f, g in zip(level[::2], level[1::2], strict=False)]
            level = products + level[2 * len(products) :]
        return level[0]

    def divide_rows(self, rows: Array, g: Array) -> tuple[Array, Array]:
        """The untrimmed quotient and remainder of each row. A remainder has deg g entries."""
        work = widen(rows, max(rows.shape[1], degree(g)))
        kernels.divide(self.field.kernel, work, np.array(g, np.int64))
        split = work.shape[1] - degree(g)
        return work[:, :split], work[:, split:]

    def divide(self, f: Array, g: Array) -> tuple[Array, Array]:
        if len(f) < len(g):
            return ZERO, f
        quotients, remainders = self.divide_rows(f[None], g)
        return quotients[0], trim(remainders[0])

    def quotient(self, f: Array, g: Array) -> Array:
        return self.divide(f, g)[0]

    def remainder(self, f: Array, g: Array) -> Array:
        return self.divide(f, g)[1]

    def divides(self, divisor: Array, f: Array) -> bool:
        return len(self.remainder(f, divisor)) == 0

    def monic(self, f: Array) -> Array:
        return self.field.multiply(f, self.field.inverse(int(f[0]))) if len(f) else f

    def reciprocal(self, f: Array) -> Array:
        """The monic polynomial whose roots are the inverses of those of f, none of which may be 0."""
        return self.monic(f[::-1])

    def gcd(self, f: Array, g: Array) -> Array:
        while len(g):
            f, g = g, self.remainder(f, g)
        return self.monic(f)

    def twist(self, f: Array, s: int) -> Array:
        """f(sx), also of each row."""
        if s == 1:
            return f
        return self.field.multiply(f, self.field.powers(s, f.shape[-1])[::-1])

    def power_modulo(self, f: Array, exponent: int, modulus: Array) -> Array:
        result = ONE
        for bit in f"{exponent:b}":
            result = self.remainder(self.multiply(result, result), modulus)
            if bit == "1":
                result = self.remainder(self.multiply(result, f), modulus)
        return result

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

    def powers_of_x(self, modulus: Array, count: int) -> Array:
        """Row i is x^i modulo a monic `modulus`, for i below `count`."""
        table = np.zeros((count, degree(modulus)), self.field.dtype)
        if table.size:
            kernels.powers_of_x(self.field.kernel, np.array(modulus, np.int64), table)
        return table

    def shifts(self, f: Array, count: int, n: int) -> Array:
        """The words of length n of x^(count−1)·f, …, x·f, f."""
        if count == 0:
            return np.zeros((0, n), self.field.dtype)
        band = np.zeros(n + count - 1, self.field.dtype)
        band[n - len(f) : n] = f
        return np.lib.stride_tricks.sliding_window_view(band, n)[::-1].copy()
