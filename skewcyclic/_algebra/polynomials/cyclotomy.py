"""The roots of x^m − λ over F_q, for m prime to q, and their minimal polynomials."""

import functools
import math
from collections.abc import Collection

import galois
import numpy as np

from ..._support.arrays import frozen
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..fields.field import Field
from .arithmetic import ONE, PolynomialRing, degree, stretch, times_power_of_x, trim
from .recurrences import shortest_recurrences

# `Roots` keeps the zeros of so many divisors. For a long code, finding them takes a second.
_DIVISORS_KEPT = 8


def cosets(m: int, q: int, shift: int = 0) -> tuple[Array, Array]:
    """The orbits of i → q·i + shift modulo m: the number of each i's orbit, and the least member of each."""
    labels = [-1] * m
    leaders: list[int] = []
    for start in range(m):
        if labels[start] >= 0:
            continue
        member = start
        while labels[member] < 0:
            labels[member] = len(leaders)
            member = (member * q + shift) % m
        leaders.append(start)
    return np.array(labels, np.int64), np.array(leaders, np.int64)


def cosets_of_roots(m: int, field: Field, constant: int) -> tuple[Array, Array]:
    """`cosets` for the roots of x^m − λ, as `Roots` numbers them."""
    shift = 0 if constant == 1 else (field.order - 1) // field.multiplicative_order(constant)
    return cosets(m, field.order, shift)


def _cyclotomic(m: int, polys: PolynomialRing) -> Array:
    """Φ_m. For a prime r, Φ_(dr)(x) is Φ_d(x^r) if r divides d, and otherwise Φ_d(x^r) / Φ_d(x)."""
    f = np.array([1, polys.field.negate(1)], np.int64)
    d = 1
    primes = galois.factors(m)[0] if m > 1 else []
    for prime in primes:
        f = polys.quotient(stretch(f, prime), f)
        d *= prime
    return stretch(f, m // d)


def _of_primitive_roots(m: int, constant: int, polys: PolynomialRing) -> Array:
    """The factor of x^m − λ whose roots have the order r·m, where r is that of λ.

    Let m′ be the largest divisor of m that is prime to r, and c^m′ = λ. The (m/m′)-th power of such a root is c times
    a primitive m′-th root of unity.
    """
    r = polys.field.multiplicative_order(constant)
    coprime_part = m // math.gcd(m, r ** m.bit_length())
    inverse_of_c = polys.field.power(constant, -pow(coprime_part, -1, r))
    return stretch(polys.monic(polys.twist(_cyclotomic(coprime_part, polys), inverse_of_c)), m // coprime_part)


def _fixed_pattern(m: int, constant: int, field: Field) -> Array:
    """Coefficients b_i of x^i such that the terms of each coset are their own q-th power modulo x^m − λ.

    As x^(q·i) is λ^(q·i // m)·x^(q·i % m), each gives the next. A coset on which that does not close is 0.
    """
    pattern = np.ones(m, np.int64)
    if constant == 1:
        return pattern
    labels, leaders = cosets(m, field.order)
    is_open = np.zeros(len(leaders), bool)
    for label, (member, size) in enumerate(zip(leaders.tolist(), np.bincount(labels).tolist(), strict=True)):
        coefficient = 1
        for _ in range(size):
            pattern[member] = coefficient
            wraps, member = divmod(member * field.order, m)
            coefficient = field.multiply(coefficient, field.power(constant, wraps))
        is_open[label] = coefficient != 1
    return np.where(is_open[labels], 0, pattern)


def _factor_from_a_random_field(f: Array, order: int, d: int, polys: PolynomialRing) -> Array:
    """A factor of f, whose irreducible factors have the degree d and whose roots have this order.

    About one h in d is irreducible, and then the power (q^d − 1)/order of x modulo h is often such a root. Its minimal
    polynomial is the recurrence of any digit of its powers. A division confirms the result, so h needs no test.
    """
    q, rng = polys.field.order, np.random.default_rng(0)
    while True:
        h = np.append(1, rng.integers(q, size=d))
        root = polys.power_modulo(times_power_of_x(ONE, 1), (q**d - 1) // order, h)
        if not np.array_equal(polys.power_modulo(root, order, h), ONE):
            continue
        powers = [ONE]
        while len(powers) < 2 * d:
            powers.append(polys.remainder(polys.multiply(powers[-1], root), h))
        (recurrence,), (length,) = shortest_recurrences(np.array([[power[-1] for power in powers]]), polys.field)
        if length == d and polys.divides(recurrence[: d + 1], f):
            return np.asarray(recurrence[: d + 1])


def _primitive_factor(m: int, constant: int, wanted_degree: int, polys: PolynomialRing) -> Array:
    """An irreducible factor of `_of_primitive_roots`, by Berlekamp's method.

    A polynomial that is its own q-th power takes a value in F_q at every root, and that value tells the factors apart.
    """
    field = polys.field
    q = field.order
    if constant == 1 and wanted_degree == 1:
        return np.array([1, field.negate(field.power(field.alpha, (q - 1) // m))], np.int64)
    f = _of_primitive_roots(m, constant, polys)
    # Euclid's algorithm takes about a division for each degree of f. The other way takes about d·r trials.
    r = field.multiplicative_order(constant)
    divisions_in_a_trial = 2 * wanted_degree * q.bit_length()
    if wanted_degree > 1 and wanted_degree * r * divisions_in_a_trial < degree(f):
        return _factor_from_a_random_field(f, r * m, wanted_degree, polys)
    labels, leaders = cosets(m, q)
    pattern = _fixed_pattern(m, constant, field)
    rng = np.random.default_rng(0)
    while degree(f) > wanted_degree:
        coefficients = field.multiply(rng.integers(q, size=len(leaders))[labels], pattern)
        part = polys.split(f, polys.remainder(trim(coefficients[::-1]), f), q)
        if 0 < degree(part) < degree(f):
            f = min(part, polys.quotient(f, part), key=len)
    return f


class Roots:
    """The roots of x^m − λ, where λ has the order r.

    One root δ has the order r·m, and ζ = δ^r is a primitive m-th root of unity. Root number i is δ^first·ζ^i.

    Attributes:
        first: 0 if λ is 1, so that δ is ζ and the roots are its powers. Otherwise 1.
        labels: For each i, the number of its coset, which holds the roots with one minimal polynomial.
        leaders: The least member of each coset.
        sizes: The number of members of each.
        factors: The minimal polynomial of each coset's roots. Their product is x^m − λ.
        minimal_polynomial: That of δ.
    """

    def __init__(self, m: int, field: Field, constant: int = 1) -> None:
        self.m = m
        self.field = field
        self._constant = constant
        self._r = r = field.multiplicative_order(constant)
        self.first = 0 if constant == 1 else 1
        self.labels, self.leaders = cosets_of_roots(m, field, constant)
        self.sizes = np.bincount(self.labels)
        self._polys = PolynomialRing(field)
        self._latest_zeros: dict[bytes, Array] = {}
        exponents = self.first + r * self.leaders
        primitive = np.flatnonzero(np.gcd(exponents, m) == 1).tolist()
        found = self._minimal_polynomials(exponents, int(self.sizes[primitive[0]]))
        # The δ with the least polynomial gives listings one order, whatever NumPy's random stream is.
        best = min(primitive, key=lambda label: found[label].tolist())
        renumbered = (self.first * self.leaders[best] + self.leaders * (exponents[best] % m)) % m
        self.factors = [found[label] for label in self.labels[renumbered]]
        self.minimal_polynomial = found[best]

    def _times_power_of_constant(self, x: Array, exponents: Array) -> Array:
        if self._constant == 1:
            return x
        distinct, places = np.unique(exponents % self._r, return_inverse=True)
        factors = np.array([self.field.power(self._constant, exponent) for exponent in distinct.tolist()], np.int64)
        return self.field.multiply(x, factors[places].reshape(exponents.shape))

    def _minimal_polynomials(self, exponents: Array, degree_of_delta: int) -> list[Array]:
        """The minimal polynomial of δ to each exponent, for any one choice of δ."""
        # With δ a root of f, the constant digits of 1, δ, δ², … are the series (f // x) / f in 1/x, and δ^m is λ.
        # Every i-th of them follows the minimal polynomial of δ^i.
        f = _primitive_factor(self.m, self._constant, degree_of_delta, self._polys)
        digits = self._polys.quotient(times_power_of_x(f[:-1], self.m), f)
        found = [f] * len(exponents)
        label_of_delta = self.labels[(1 - self.first) % self.m]
        others = np.delete(np.arange(len(exponents)), label_of_delta)
        steps = np.arange(2 * self.sizes[others].max(initial=0), dtype=np.int64)
        whole_turns, rests = np.divmod(exponents[others, None], self.m)
        wraps, places = np.divmod(steps * rests, self.m)
        terms = self._times_power_of_constant(digits[places], wraps + steps * whole_turns)
        recurrences, lengths = shortest_recurrences(terms, self.field)
        for label, recurrence, length in zip(others.tolist(), recurrences, lengths.tolist(), strict=True):
            found[label] = recurrence[: length + 1]
        return found

    @lazy
    def _powers_of_delta(self) -> Array:
        return np.ascontiguousarray(self._polys.powers_of_x(self.minimal_polynomial, self.m)[:, ::-1])

    def digits(self, of_delta: Array | int, of_zeta: Array, count: int | None = None) -> Array:
        """On a last axis, the first `count` digits of δ^of_delta·ζ^of_zeta in the basis 1, δ, δ², …."""
        wraps, places = np.divmod(of_delta + self._r * (of_zeta % self.m), self.m)
        return self._times_power_of_constant(self._powers_of_delta[:, :count][places], wraps[..., None])

    def divisor(self, labels: Collection[int]) -> Array:
        """The product of the factors of these cosets. `zeros` then knows it with no division."""
        f = self._polys.product(self.factors[label] for label in labels)
        self._keep_zeros(f, np.isin(self.labels, list(labels)))
        return f

    def zeros(self, f: Array) -> Array:
        """For each i, whether a divisor f of x^m − λ is 0 at root number i."""
        is_zero = self._latest_zeros.get(f.tobytes())
        if is_zero is not None:
            return is_zero
        if 2 * degree(f) > self.m:  # each root belongs to f or to its cofactor, which is shorter
            modulus = self._polys.subtract(times_power_of_x(ONE, self.m), np.array([self._constant]))
            is_zero = ~self.zeros(self._polys.quotient(modulus, f))
        else:
            is_zero = np.array([self._polys.divides(factor, f) for factor in self.factors])[self.labels]
        self._keep_zeros(f, is_zero)
        return is_zero

    def _keep_zeros(self, f: Array, is_zero: Array) -> None:
        latest = list(self._latest_zeros.items())[1 - _DIVISORS_KEPT :]
        self._latest_zeros = dict([*latest, (f.tobytes(), frozen(is_zero))])


@functools.lru_cache(16)
def roots(m: int, field: Field, constant: int = 1) -> Roots:
    return Roots(m, field, constant)
