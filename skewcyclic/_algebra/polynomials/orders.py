"""Orders of polynomials, and the minimal polynomials of roots of unity. All is for σ = 1."""

import itertools
from typing import NamedTuple

import galois
import numpy as np

from ..._support.checks import Array
from ..digits import to_digits
from ..fields.embeddings import conway_generator, conway_root
from ..fields.field import Field
from .arithmetic import ONE, PolynomialRing, degree, times_power_of_x

_X = times_power_of_x(ONE, 1)
# galois follows Matlab, which takes the first primitive polynomial but for these binary ones.
_MATLAB_EXCEPTIONS = {7: 0b10001001, 14: 0b100010001000011, 16: 0b10001000000001011}


class Period(NamedTuple):
    """x^length is this constant modulo a polynomial."""

    length: int
    constant: int


def period_of(g: Array, field: Field, longest: int) -> Period | None:
    """The least length for which the monic g divides some x^length − λ with λ ≠ 0. None if it is over `longest`."""
    r = degree(g)
    if r == 0 or g[-1] == 0:
        return None
    # Entry j is the top coefficient of x^j modulo g. That remainder is a constant c exactly if entries j, j + 1, …
    # are r − 1 zeros and then c.
    series = PolynomialRing(field).quotient(times_power_of_x(ONE, longest + r), g)
    places = np.flatnonzero(series)
    after_zeros = places[1:][np.diff(places) == r]
    return Period(int(after_zeros[0]), int(series[after_zeros[0]])) if len(after_zeros) else None


def first_primitive_polynomial(field: Field, m: int) -> Array:
    """The modulus that `galois.BCH` takes for the extension of degree m."""
    q, polys = field.order, PolynomialRing(field)
    if q == 2 and m in _MATLAB_EXCEPTIONS:
        return to_digits(np.array([_MATLAB_EXCEPTIONS[m]]), 2, m + 1).astype(np.int64)
    units = q**m - 1
    primes = galois.factors(units)[0] if units > 1 else []

    def is_primitive(f: Array) -> bool:
        """Whether the polynomial is primitive. Only a field has an element of this order."""
        is_one = [np.array_equal(polys.power_modulo(_X, units // divisor, f), ONE) for divisor in (1, *primes)]
        return is_one[0] and not any(is_one[1:])

    monic = (
        np.array([1, *(number // q**i % q for i in reversed(range(m)))], np.int64) for number in itertools.count(1)
    )
    return next(f for f in monic if f[-1] and is_primitive(f))


def minimal_polynomial(element: int, extension: Field, field: Field) -> Array:
    """The minimal polynomial of an element over a subfield. The two fields meet as their Conway polynomials say."""
    conjugates = {extension.power(element, field.order**i) for i in range(extension.degree // field.degree)}
    factors = (np.array([1, extension.negate(conjugate)], np.int64) for conjugate in conjugates)
    coefficients = PolynomialRing(extension).product(factors)
    if field.degree == 1:  # these elements have the same numbers in both
        return coefficients
    image = conway_root(extension, field.order)
    assert image is not None
    theirs, ours = (
        each.powers(generator, field.order - 1).tolist()
        for each, generator in ((extension, image), (field, conway_generator(field)))
    )
    in_field = dict(zip(theirs, ours, strict=True)) | {0: 0}
    return np.array([in_field[coefficient] for coefficient in coefficients.tolist()], np.int64)
