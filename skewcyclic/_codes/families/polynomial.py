"""The multiples of any polynomial, as in a CRC or a shortened cyclic code."""

from typing import cast, overload

import galois
import numpy as np

from ..._algebra.fields.conversion import GaloisField
from ..._algebra.polynomials.arithmetic import degree
from ..._algebra.polynomials.modulus import Modulus
from ..._algebra.polynomials.orders import period_of
from ..._algebra.rings.arrays import coordinates_of, wrap_coordinates
from ..._algebra.rings.ore import OrePoly, OrePolyRing, ore_polynomial
from ..._algebra.rings.polynomial_base import arithmetic_of, pair_of, read_polynomial, warn_of_constant_generator
from ..._algebra.rings.skew import SkewPoly
from ..._spaces.alphabets import FieldAlphabet
from ..._spaces.base import with_structure
from ..._spaces.modifications import Modified, Shortening
from ..._spaces.subspaces import Cyclic, Multiples, MultiplesOf
from ..._support import checks
from ..._support.arrays import frozen
from ..._support.limits import MAX_BYTES, MAX_LENGTH, check_bytes
from ..._support.naming import public
from ..._support.text.display import shortened
from ..constructions.origin import KnownDistance, Origin, parameters_text, rebuilds
from ..cyclic import CyclicCode
from ..linear import LinearCode, linear_code
from ..ring_code import RingCode
from ..skew_cyclic import SkewCyclicCode


@rebuilds("polynomial")
def _over_field(g: OrePoly, k: int, max_bytes: int) -> LinearCode:
    """The multiples of a monic g over the field. A shortened cyclic code gets its parent's bound and decoder."""
    polys, coefficients = arithmetic_of(g.parent).polys, pair_of(g).residue
    field, n = polys.field, k + g.degree
    alphabet = FieldAlphabet(field)
    period = period_of(coefficients, field, MAX_LENGTH) if polys.is_fixed_by_sigma(coefficients) else None
    space = Multiples(alphabet, n, max_bytes, polys, coefficients)
    if period and period.length == n:
        return CyclicCode(n, g, field.galois(period.constant), max_bytes=max_bytes)
    if period and period.length > n:
        ideal = Modulus(field, period.length, period.constant)
        modification = Shortening(field, period.length, 1, frozen(np.arange(period.length - n)))
        parent = Cyclic(alphabet, period.length, max_bytes, ideal, coefficients)
        space = with_structure(space, Modified(parent, modification))
    origin = Origin(
        "polynomial",
        (g, k, max_bytes),
        lambda: [f"Take the multiples of {shortened(str(g))} in {g.parent!r}, as {parameters_text(space)}."],
        lambda: KnownDistance(MultiplesOf(polys, coefficients, n).designed_bound(), []),
    )
    return linear_code(space, LinearCode, origin)


def _over_ring(g: SkewPoly, k: int, max_bytes: int) -> RingCode:
    """The multiples of a monic g over R.

    They are a shortened skew cyclic code if g divides some x^n − λ as soon as its residue does.
    """
    S, n = g.parent, k + g.degree
    field = arithmetic_of(S).field
    period = period_of(pair_of(g).residue, field, MAX_LENGTH)
    if period and period.length >= n and (rest := S.x**period.length % g).degree == 0 and rest.is_unit:
        return SkewCyclicCode(period.length, g, constant=rest.coeffs[0], max_bytes=max_bytes).shorten(period.length - n)
    advice = "Raise 'max_bytes'."
    check_bytes(f"The {k:,} × {n:,} generator matrix", 2 * k * n * field.dtype.itemsize, max_bytes, advice)
    rows = np.zeros((k, n, 2), field.dtype)
    rows[np.arange(k), np.arange(k), 0] = 1
    parity = g - S.x**g.degree  # for each row from the last one up, minus its power of x modulo g
    for row in reversed(range(k)):
        if parity:
            rows[row, n - 1 - parity.degree :] = coordinates_of(parity.coeffs)
        parity = S.x * parity % g
    return RingCode(wrap_coordinates(S.ring, rows), max_bytes=max_bytes)


@overload
def polynomial_code(g: SkewPoly, k: int, *, max_bytes: int = MAX_BYTES) -> RingCode: ...
@overload
def polynomial_code(g: OrePoly | galois.Poly, k: int, *, max_bytes: int = MAX_BYTES) -> LinearCode: ...
@public
def polynomial_code(
    g: SkewPoly | OrePoly | galois.Poly, k: int, *, max_bytes: int = MAX_BYTES
) -> RingCode | LinearCode:
    """The multiples of g of the length k + deg g, such as a CRC or a shortened cyclic code.

    It is systematic: the word of m is m·x^r − (m·x^r modulo g), for r = deg g. So over GF(2) the parity is the CRC with
    the initial value 0, no reflection and no final XOR. g need not divide any short x^n − 1.

    Args:
        g: An `OrePoly`, a `galois.Poly`, or over R a `SkewPoly`. Its leading coefficient must be a unit.
        k: The number of symbols in a message. The length may be up to 65,536.
        max_bytes: The most memory for one matrix or table of this code.

    Returns:
        A `LinearCode`, or over R a `RingCode`. A shortened BCH or Reed–Solomon code keeps its algebraic decoder.

    Raises:
        TypeError: If `g` is no polynomial.
        ValueError: If its leading coefficient is no unit, or the length is too large.

    Examples:
        >>> crc = sc.polynomial_code(sc.OrePolyRing(2)("x^3 + x + 1"), 5)
        >>> print(crc.encode([1, 0, 0, 1, 1], output="parity"), crc.detect([1, 0, 0, 1, 1, 0, 0, 0]))
        [1 0 0] True
    """
    if isinstance(g, galois.Poly):
        F = OrePolyRing(cast(GaloisField, g.field), frobenius=0)
        g = ore_polynomial(F, read_polynomial(F, g, "g").residue)
    if not isinstance(g, OrePoly | SkewPoly):
        raise TypeError(
            f"Argument 'g' must be an OrePoly, a SkewPoly or a galois.Poly, not {checks.describe(g)}. "
            "Make one as OrePolyRing(2)('x^3 + x + 1') or OrePolyRing(2).from_digits('B', base=16)."
        )
    if not g or not pair_of(g).has_unit_lead:
        raise ValueError(f"Argument 'g' must have a unit as its leading coefficient, unlike {shortened(str(g))}.")
    k = checks.integer(k, "k", 1, MAX_LENGTH - degree(pair_of(g).residue))
    max_bytes = checks.integer(max_bytes, "max_bytes", 0)
    warn_of_constant_generator(pair_of(g), arithmetic_of(g.parent).field)
    if isinstance(g, SkewPoly):
        return _over_ring(g.parent(g.coeffs[:1]).inverse() * g, k, max_bytes)
    return _over_field(g.monic(), k, max_bytes)
