"""Irreducible factors in F_q[x; σ].

Let σ have the order e and the fixed field K. Then y = x^e is central. Each irreducible polynomial but x divides N(y)
for one irreducible N over K, and has the degree of N. So the work is to factor over K, and then to split the divisors
of each N(y). Both use random elements, in the way of Cantor and Zassenhaus.

References:
    Giesbrecht, "Factoring in skew-polynomial rings over finite fields", Journal of Symbolic Computation.
    The manual of galois, under Poly.equal_degree_factors, for the algorithm of Cantor and Zassenhaus.
"""

import functools
import hashlib
import itertools
from collections.abc import Callable, Iterator

import numpy as np

from ..._support.checks import Array
from ..._support.limits import MAX_BYTES, LimitError, check_bytes
from ..._support.running.parallel import progress
from ..fields import linalg
from .arithmetic import ONE, PolynomialRing, degree, stretch, trim

_X: Array = np.array([1, 0], np.int64)
# The time grows as the cube of the degree, and is some minutes at this limit.
MAX_DEGREE = 4096
# Past the limit, this many products go to the factors of a low degree, which are all that x^n − 1 often has.
_PRODUCTS_BEFORE_REFUSAL = 10**9


def _refusal(of_f: int, max_degree: int) -> LimitError:
    return LimitError(
        f"Factoring a polynomial of degree {of_f:,} is over the limit of {max_degree:,}, since the time grows as the "
        "cube of the degree. Raise 'max_degree', or split it by a gcd first."
    )


def arbitrary_polynomials(polys: PolynomialRing, length: int) -> Iterator[Array]:
    """Endless pseudo-random rows of coefficients. Unlike NumPy's streams, they are the same in every version."""
    for number in itertools.count():
        octets = hashlib.shake_128(b"%d" % number).digest(8 * length)
        yield (np.frombuffer(octets, "<u8") % np.uint64(polys.field.order)).astype(np.int64)


def _equal_degree_factors(f: Array, size: int, polys: PolynomialRing) -> list[Array]:
    """The factors of a product f of distinct irreducible polynomials over K, each of the degree `size`."""
    if degree(f) <= size:
        return [f] if degree(f) else []
    plain = polys.commutative
    # Traces are uniform in K.
    probes = (
        trim(functools.reduce(polys.field.add, (polys.sigma(row, i) for i in range(polys.e))))
        for row in arbitrary_polynomials(polys, degree(f))
    )
    parts = (plain.split(f, probe, polys.fixed_order**size) for probe in probes)
    part = next(part for part in parts if 0 < degree(part) < degree(f))
    return _equal_degree_factors(part, size, polys) + _equal_degree_factors(plain.quotient(f, part), size, polys)


def _distinct_factors(
    f: Array, polys: PolynomialRing, max_degree: int, advance: Callable[[float], object]
) -> list[Array]:
    """The distinct irreducible factors over K of a monic f over K.

    With Q = |K|^size, those whose degree divides `size` divide y^Q − y.
    """
    plain = polys.commutative
    whole_degree = degree(f)
    products = 0
    found = []
    size = 0
    power_of_y = _X
    while degree(f) >= 2 * (size + 1):
        terms = max(np.count_nonzero(power_of_y), np.count_nonzero(f))  # a division skips zeros
        products += int(terms) * degree(f) * (polys.fixed_order.bit_length() + 1)
        if degree(f) > max_degree and products > _PRODUCTS_BEFORE_REFUSAL:
            raise _refusal(whole_degree, max_degree)
        advance(1)
        size += 1
        power_of_y = plain.power_modulo(power_of_y, polys.fixed_order, f)
        common = plain.gcd(f, plain.subtract(power_of_y, _X))
        found += _equal_degree_factors(common, size, polys)
        while degree(common):
            f = plain.quotient(f, common)
            common = plain.gcd(f, common)
    if degree(f):
        found.append(f)
    return sorted(found, key=lambda factor: (len(factor), factor.tolist()))


def over_fixed_field(f: Array, polys: PolynomialRing) -> Array:
    """The least multiple over K of a monic commutative polynomial: the lcm of its conjugates."""
    plain = polys.commutative
    multiple = f
    for i in range(1, polys.e):
        conjugate = polys.sigma(f, i)
        multiple = plain.multiply(multiple, plain.quotient(conjugate, plain.gcd(multiple, conjugate)))
    return multiple


def _bound(f: Array, polys: PolynomialRing) -> Array:
    """The least Z over K for which a monic f divides Z(y). It comes from the first relation among 1, y, y², …."""
    if polys.e == 1:
        return f
    count = polys.e * degree(f) + 1
    size = count * degree(f) * polys.field.dtype.itemsize
    check_bytes(f"Factoring a polynomial of degree {degree(f):,}", size, MAX_BYTES, "Split it by a gcd first.")
    powers_of_y = polys.powers_of_x(f, count)[:: polys.e]
    relation = linalg.complement(linalg.eliminate(powers_of_y.T, polys.field), polys.field)[0]
    return over_fixed_field(trim(relation[::-1]), polys)


def irreducible_divisor(f: Array, central: Array, polys: PolynomialRing) -> Array:
    """An irreducible divisor of a monic f that divides N(y), where N is `central` and is irreducible over K.

    With N(y) = f·cofactor, each cofactor·r acts on the remainders modulo f as a matrix over the field K[y]/N. That
    matrix often has an eigenvalue in one half of the field, and another outside it.
    """
    multiple = stretch(central, polys.e)
    rows = arbitrary_polynomials(polys, degree(multiple))
    while degree(f) > degree(central):
        probe = polys.remainder(polys.multiply(polys.quotient(multiple, f), trim(next(rows))), f)
        part = polys.split(f, probe, polys.fixed_order ** degree(central))
        if degree(part):
            f = part
    return f


def factors(f: Array, polys: PolynomialRing, max_degree: int) -> list[Array]:
    """Monic irreducible polynomials whose product, in order, is the monic f."""
    without_x = np.trim_zeros(f, "b")
    from_the_right = [_X] * (len(f) - len(without_x))
    f = without_x
    if polys.e > 1 and degree(f) > max_degree:  # then the first step alone is cubic
        raise _refusal(degree(f), max_degree)
    if degree(f):
        bound = _bound(f, polys)
        with progress("Factoring", degree(bound) // 2, "degrees") as advance:
            central_factors = _distinct_factors(bound, polys, max_degree, advance)
        with progress("Splitting", degree(f), "degrees") as advance:
            for central in reversed(central_factors):
                multiple = stretch(central, polys.e)
                while degree(common := polys.gcd(f, multiple)):
                    from_the_right.append(irreducible_divisor(common, central, polys))
                    f = polys.quotient(f, from_the_right[-1])
                    advance(degree(central))
    assert np.array_equal(f, ONE)
    return from_the_right[::-1]
