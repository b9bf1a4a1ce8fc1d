"""The factors of x^n − 1 over F_p, their roots, and the BCH bound."""

import functools
import math
from typing import NamedTuple

import galois
import numpy as np

from .._support.checks import Array
from . import polynomials as poly
from .fields import prime_field
from .polynomials import PolynomialRing, stretch


def split_length(n: int, p: int) -> tuple[int, int]:
    """(m, M) with n = m·M, m prime to p and M a power of p, so that x^n − 1 = (x^m − 1)^M."""
    multiplicity = math.gcd(n, p ** n.bit_length())
    return n // multiplicity, multiplicity


@functools.lru_cache(64)
def cosets(m: int, p: int) -> tuple[Array, Array]:
    """The orbits of i → p·i modulo m: the number of each i's orbit, and the least member of each."""
    labels, leaders = [-1] * m, list[int]()
    for start in range(m):
        if labels[start] < 0:
            i = start
            while labels[i] < 0:
                labels[i], i = len(leaders), i * p % m
            leaders.append(start)
    return np.array(labels, np.int64), np.array(leaders, np.int64)


def _cyclotomic(m: int, p: int) -> Array:
    """Φ_m, from Φ_(dq)(x) = Φ_d(x^q) / Φ_d(x) for a prime q that does not divide d."""
    f, done = cycle(1, p), 1
    for q in galois.factors(m)[0] if m > 1 else ():
        f, done = PolynomialRing(prime_field(p)).quotient(stretch(f, q), f), done * q
    return stretch(f, m // done)


def cycle(n: int, p: int) -> Array:
    """x^n − 1."""
    f = np.zeros(n + 1, np.int64)
    f[0], f[n] = 1, p - 1
    return f


def _primitive_factor(m: int, p: int) -> Array:
    """An irreducible factor of Φ_m, by Berlekamp's method.

    A polynomial whose coefficients are constant on cosets takes a value in F_p at every root of
    x^m − 1, and whether that value is a square tells the factors apart.
    """
    labels, leaders = cosets(m, p)
    degree = int(np.count_nonzero(labels == labels[1 % m]))
    f, rng = _cyclotomic(m, p), np.random.default_rng(0)
    while len(f) - 1 > degree:
        probe = PolynomialRing(prime_field(p)).remainder(poly.trim(rng.integers(p, size=len(leaders))[labels][::-1]), f)
        part = PolynomialRing(prime_field(p)).gcd(
            f,
            PolynomialRing(prime_field(p)).subtract(
                PolynomialRing(prime_field(p)).power_modulo(probe, p // 2, f),
                poly.ONE,
            ),
        )
        if 1 < len(part) < len(f):
            f = min(part, PolynomialRing(prime_field(p)).quotient(f, part), key=len)
    return f


def _recurrence(terms: Array, p: int) -> Array:
    """The shortest recurrence of `terms`, of degree half their number at most, by Euclid's algorithm."""
    rest, next_rest = np.eye(1, len(terms) + 1, dtype=np.int64)[0], poly.trim(terms)
    factor, next_factor = poly.ZERO, poly.ONE
    while 2 * len(next_rest) > len(terms):
        quotient, smaller = PolynomialRing(prime_field(p)).divide(rest, next_rest)
        rest, next_rest = next_rest, smaller
        factor, next_factor = (
            next_factor,
            PolynomialRing(prime_field(p)).subtract(
                factor,
                PolynomialRing(prime_field(p)).multiply(quotient, next_factor),
            ),
        )
    return PolynomialRing(prime_field(p)).monic(next_factor)


class Roots:
    """The m-th roots of unity ζ^i over F_p, for m prime to p.

    Attributes:
        labels: For each i, the number of its cyclotomic coset.
        leaders: The least member of each coset.
        factors: The minimal polynomial of each coset's roots. Their product is x^m − 1.
        modulus: The minimal polynomial of ζ.
    """

    def __init__(self, m: int, p: int) -> None:
        self.m, self.p = m, p
        self.labels, self.leaders = cosets(m, p)
        self.sizes = np.bincount(self.labels)
        # The constant digits of 1, ζ, ζ², … are the series (f // x) / f in 1/x. Every i-th of
        # them follows the minimal polynomial of ζ^i.
        f = _primitive_factor(m, p)
        digits = PolynomialRing(prime_field(p)).quotient(np.concatenate([f[:-1], np.zeros(m, np.int64)]), f)
        found = [
            _recurrence(digits[np.arange(2 * size, dtype=np.int64) * leader % m], p)
            for size, leader in zip(self.sizes, self.leaders, strict=True)
        ]
        # The ζ with the least polynomial gives listings one order, whatever NumPy's random stream is.
        primitive = np.flatnonzero(np.gcd(self.leaders, m) == 1).tolist()
        best = min(primitive, key=lambda label: found[label].tolist())
        self.factors = [found[label] for label in self.labels[self.leaders * self.leaders[best] % m]]
        self.modulus = found[best]

    @functools.cached_property
    def powers(self) -> Array:
        """Row i holds the digits of ζ^i in the basis 1, ζ, ζ², …."""
        return np.ascontiguousarray(PolynomialRing(prime_field(self.p)).powers_of_x(self.modulus, self.m)[:, ::-1])

    def zeros(self, f: Array) -> Array:
        """For each i, whether f(ζ^i) = 0."""
        divides = [not len(PolynomialRing(prime_field(self.p)).remainder(f, factor)) for factor in self.factors]
        return np.array(divides)[self.labels]


@functools.lru_cache(16)
def roots(m: int, p: int) -> Roots:
    return Roots(m, p)


class Run(NamedTuple):
    """Zeros ζ^(step·j) of a cyclic code, for j = offset, offset + 1, …, and `length` of them."""

    length: int
    step: int
    offset: int


def longest_run(g: Array, n: int, p: int) -> Run:
    """The best run for the BCH bound, length + 1, over all primitive roots and offsets.

    If p divides n, only zeros of full multiplicity M count. They give a factor f(x^M) of g,
    and then every M-th symbol of a codeword is a word of the code of f.
    """
    m, multiplicity = split_length(n, p)
    field = roots(m, p)
    phases = poly.widen(g, -(-len(g) // multiplicity) * multiplicity).reshape(-1, multiplicity).T
    common = functools.reduce(
        lambda f, phase: PolynomialRing(prime_field(p)).gcd(f, poly.trim(phase)),
        phases,
        cycle(m, p),
    )
    zeros = field.zeros(common)
    if zeros.all():
        return Run(m, 1, 0)
    best = Run(0, 1, 0)
    for step in field.leaders.tolist():
        if math.gcd(step, m) == 1:
            gaps = np.flatnonzero(~zeros[np.arange(m, dtype=np.int64) * step % m])
            lengths = np.diff(gaps, append=gaps[0] + m) - 1
            if lengths.max() > best.length:
                best = Run(int(lengths.max()), step, int(gaps[lengths.argmax()] + 1) % m)
    return best


def cyclic_generator(reduced: Array, p: int) -> Array | None:
    """The generator polynomial of the code with this reduced row echelon form, if that is cyclic."""
    k, n = reduced.shape
    if k == 0:
        return cycle(n, p)
    g = poly.trim(reduced[-1])
    if len(g) != n - k + 1 or len(PolynomialRing(prime_field(p)).remainder(cycle(n, p), g)):
        return None
    parity = prime_field(p).negate(
        PolynomialRing(prime_field(p)).powers_of_x(g, n)[: n - k - 1 : -1] if k < n else reduced[:, n:]
    )
    return g if np.array_equal(reduced[:, k:], parity) else None
