"""The m-th roots of unity over F_q, for m prime to q, and their minimal polynomials."""

import functools

import galois
import numpy as np

from .._support.checks import Array
from .._support.lazy import lazy
from .fields import Field
from .polynomials import ONE, ZERO, PolynomialRing, degree, stretch, times_power_of_x, trim


def _cosets(m: int, q: int) -> tuple[Array, Array]:
    """The orbits of i → q·i modulo m: the number of each i's orbit, and the least member of each."""
    labels = [-1] * m
    leaders: list[int] = []
    for start in range(m):
        if labels[start] >= 0:
            continue
        member = start
        while labels[member] < 0:
            labels[member] = len(leaders)
            member = member * q % m
        leaders.append(start)
    return np.array(labels, np.int64), np.array(leaders, np.int64)


def _cyclotomic(m: int, polys: PolynomialRing) -> Array:
    """Φ_m. For a prime r, Φ_(dr)(x) is Φ_d(x^r) if r divides d, and otherwise Φ_d(x^r) / Φ_d(x)."""
    f = np.array([1, polys.field.negate(1)], np.int64)
    d = 1
    primes = galois.factors(m)[0] if m > 1 else []
    for prime in primes:
        f = polys.quotient(stretch(f, prime), f)
        d *= prime
    return stretch(f, m // d)


def _primitive_factor(labels: Array, polys: PolynomialRing) -> Array:
    """An irreducible factor of Φ_m, by Berlekamp's method. `labels` are those of the cosets modulo m.

    A polynomial whose coefficients are constant on cosets takes a value in F_q at every root of
    x^m − 1, and that value tells the factors apart.
    """
    m = len(labels)
    q = polys.field.order
    wanted_degree = np.count_nonzero(labels == labels[1 % m])
    f = _cyclotomic(m, polys)
    rng = np.random.default_rng(0)
    while degree(f) > wanted_degree:
        coefficients = rng.integers(q, size=labels.max() + 1)[labels]
        probe = polys.remainder(trim(coefficients[::-1]), f)
        part = polys.split(f, probe, q)
        if 0 < degree(part) < degree(f):
            f = min(part, polys.quotient(f, part), key=len)
    return f


def _recurrence(terms: Array, polys: PolynomialRing) -> Array:
    """The shortest recurrence of `terms`, of degree half their number at most, by Euclid's algorithm."""
    rest, next_rest = times_power_of_x(ONE, len(terms)), trim(terms)
    factor, next_factor = ZERO, ONE
    while 2 * len(next_rest) > len(terms):
        quotient, smaller = polys.divide(rest, next_rest)
        rest, next_rest = next_rest, smaller
        factor, next_factor = next_factor, polys.subtract(factor, polys.multiply(quotient, next_factor))
    return polys.monic(next_factor)


class Roots:
    """The powers ζ^i of a primitive m-th root of unity.

    Attributes:
        labels: For each i, the number of its cyclotomic coset.
        leaders: The least member of each coset.
        sizes: The number of members of each.
        factors: The minimal polynomial of each coset's roots. Their product is x^m − 1.
        minimal_polynomial: That of ζ.
    """

    def __init__(self, m: int, field: Field) -> None:
        self.m = m
        self.field = field
        self.labels, self.leaders = _cosets(m, field.order)
        self.sizes = np.bincount(self.labels)
        self._polys = PolynomialRing(field)
        found = self._minimal_polynomials()
        # The ζ with the least polynomial gives listings one order, whatever NumPy's random stream is.
        primitive = np.flatnonzero(np.gcd(self.leaders, m) == 1).tolist()
        best = min(primitive, key=lambda label: found[label].tolist())
        self.factors = [found[label] for label in self.labels[self.leaders * self.leaders[best] % m]]
        self.minimal_polynomial = found[best]

    def _minimal_polynomials(self) -> list[Array]:
        """That of each coset, for any one choice of ζ."""
        # With ζ a root of f, the constant digits of 1, ζ, ζ², … are the series (f // x) / f in 1/x.
        # Every i-th of them follows the minimal polynomial of ζ^i.
        f = _primitive_factor(self.labels, self._polys)
        digits = self._polys.quotient(times_power_of_x(f[:-1], self.m), f)
        return [
            _recurrence(digits[np.arange(2 * size, dtype=np.int64) * leader % self.m], self._polys)
            for size, leader in zip(self.sizes, self.leaders, strict=True)
        ]

    @lazy
    def powers(self) -> Array:
        """Row i holds the digits of ζ^i in the basis 1, ζ, ζ², …."""
        return np.ascontiguousarray(self._polys.powers_of_x(self.minimal_polynomial, self.m)[:, ::-1])

    def zeros(self, f: Array) -> Array:
        """For each i, whether f(ζ^i) = 0."""
        divides = [self._polys.divides(factor, f) for factor in self.factors]
        return np.array(divides)[self.labels]


@functools.lru_cache(16)
def roots(m: int, field: Field) -> Roots:
    return Roots(m, field)
