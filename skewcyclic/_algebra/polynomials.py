"""F_p[x] on plain int64 arrays, highest degree first. Zero is the empty array.

galois compiles its polynomial arithmetic anew in every process, for 5 seconds or more.
"""

from collections.abc import Iterable

import numpy as np

from .._kernels import polynomials as kernels
from .._support.checks import Array, storage
from .fields import prime_field

ZERO: Array = np.zeros(0, np.int64)
ONE: Array = np.ones(1, np.int64)


def trim(f: Array) -> Array:
    nonzero = f.nonzero()[0]
    return f[nonzero[0] :].astype(np.int64) if len(nonzero) else ZERO


def widen(f: Array, length: int) -> Array:
    """The coefficients of f, or of each row, with zeros in front up to `length`."""
    wide = np.zeros((*f.shape[:-1], length), np.int64)
    wide[..., length - f.shape[-1] :] = f
    return wide


def cycle(n: int, p: int) -> Array:
    """x^n − 1."""
    f = np.zeros(n + 1, np.int64)
    f[0], f[n] = 1, p - 1
    return f


def add(f: Array, g: Array, p: int, sign: int = 1) -> Array:
    """f + sign·g."""
    total = widen(f, max(len(f), len(g)))
    total[len(total) - len(g) :] += sign * g
    return trim(total % p)


def convolve(f: Array, g: Array, p: int) -> Array:
    """f·g, or each row of f times g, untrimmed."""
    length = f.shape[-1] + len(g) - 1
    if f.size == 0 or len(g) == 0:
        return np.zeros((*f.shape[:-1], max(length, 0)), np.int64)
    return prime_field(p).convolve(f, g)


def multiply(f: Array, g: Array, p: int) -> Array:
    return convolve(f, g, p) if len(f) and len(g) else ZERO


def product(factors: Iterable[Array], p: int) -> Array:
    level = list(factors) or [ONE]
    while len(level) > 1:  # pairwise, so that long products are few
        pairs = [multiply(f, g, p) for f, g in zip(level[::2], level[1::2], strict=False)]
        level = pairs + level[2 * len(pairs) :]
    return level[0]


def divide_rows(rows: Array, g: Array, p: int) -> tuple[Array, Array]:
    """The untrimmed quotient and remainder of each row. A remainder has deg g entries."""
    work = widen(rows, max(rows.shape[1], len(g) - 1))
    kernels.divide(work, np.array(g, np.int64), p)
    split = work.shape[1] - len(g) + 1
    return work[:, :split], work[:, split:]


def divide(f: Array, g: Array, p: int) -> tuple[Array, Array]:
    if len(f) < len(g):
        return ZERO, f
    quotient, rest = divide_rows(f[None], g, p)
    return quotient[0], trim(rest[0])


def quotient(f: Array, g: Array, p: int) -> Array:
    return divide(f, g, p)[0]


def remainder(f: Array, g: Array, p: int) -> Array:
    return divide(f, g, p)[1]


def monic(f: Array, p: int) -> Array:
    return f * pow(int(f[0]), -1, p) % p if len(f) else f


def gcd(f: Array, g: Array, p: int) -> Array:
    while len(g):
        f, g = g, remainder(f, g, p)
    return monic(f, p)


def twist(f: Array, s: int, p: int) -> Array:
    """f(sx), also of each row."""
    return np.asarray(f * prime_field(p).powers(s, f.shape[-1])[::-1] % p) if s != 1 else f


def power_modulo(f: Array, exponent: int, modulus: Array, p: int) -> Array:
    result = ONE
    for bit in f"{exponent:b}":
        result = remainder(multiply(result, result, p), modulus, p)
        if bit == "1":
            result = remainder(multiply(result, f, p), modulus, p)
    return result


def powers_of_x(modulus: Array, count: int, p: int) -> Array:
    """Row i is x^i modulo a monic `modulus`, for i below `count`."""
    table = np.zeros((count, len(modulus) - 1), storage(p))
    if table.size:
        kernels.powers_of_x(np.array(modulus, np.int64), p, table)
    return table


def shifts(f: Array, count: int, n: int, p: int) -> Array:
    """The words of length n of x^(count−1)·f, …, x·f, f."""
    if count == 0:
        return np.zeros((0, n), storage(p))
    band = np.zeros(n + count - 1, storage(p))
    band[n - len(f) : n] = f
    return np.lib.stride_tricks.sliding_window_view(band, n)[::-1].copy()
