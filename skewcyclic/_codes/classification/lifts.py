"""The w that make < g + u·w, u·a > a canonical form: those of lower degree than a with a | h(sx)·w + λ1.

Each is a row of deg a coefficients.
"""

import numpy as np

from ..._algebra.polynomials.affine import Affine, over_prime_field
from ..._algebra.polynomials.arithmetic import ONE, ZERO, degree, trim, widen
from ..._algebra.polynomials.modulus import Ambient
from ..._support.checks import Array
from ..._support.limits import MAX_BYTES, check_bytes

# Of the system of equations, with its copies.
_BYTES_OF_AN_ENTRY = 32


def only_lift(g: Array, a: Array, ambient: Ambient) -> Array:
    """The only w for σ = 1 and an a that is prime to h(sx). It is −λ1/h(sx) modulo a."""
    if ambient.u_constant == 0:
        return ZERO
    polys = ambient.polys
    inverse = polys.bezout(ambient.pairs.past_u(ambient.modulus.cofactor(g)), a).of_f
    return polys.remainder(polys.multiply(inverse, ambient.polynomial.u_part), a)


def _multiples(f: Array, a: Array, ambient: Ambient) -> Array:
    """A basis over F_p of the commutative multiples of f that have a lower degree than a."""
    plain = ambient.polys.commutative
    return over_prime_field(plain.shifts(f, degree(a) - degree(f), degree(a)), plain.fixed_basis, ambient.field)


def commutative_lifts(g: Array, a: Array, least: Array, ambient: Ambient) -> Affine:
    """The space of the w for σ = 1 and a family that has codes. `least` is a/c."""
    return Affine(widen(only_lift(g, a, ambient), degree(a)), _multiples(least, a, ambient))


def skew_lifts(g: Array, a: Array, ambient: Ambient) -> Affine | None:
    """The space of the w for any σ, by linear algebra over F_p. None if there is none."""
    polys = ambient.polys
    unknowns = ambient.field.degree * degree(a)
    size = _BYTES_OF_AN_ENTRY * unknowns * max(unknowns, ambient.n)
    check_bytes(f"Solving for the {unknowns:,} digits of w", size, MAX_BYTES, "Use a shorter length or frobenius=0.")
    every_w = Affine(np.zeros(degree(a), np.int64), _multiples(ONE, a, ambient))
    twisted_h = ambient.pairs.past_u(ambient.modulus.cofactor(g))
    # The directions are c·x^i, in blocks for each c. Multiplying by x^i on the right is a plain shift.
    width = len(twisted_h) + degree(a)
    scaled = (polys.multiply(twisted_h, c * ONE) for c in polys.commutative.fixed_basis)
    products = np.concatenate([polys.commutative.shifts(f, degree(a), width) for f in scaled])
    at_zero = widen(polys.remainder(trim(ambient.u_constant * ONE), a), degree(a))
    return every_w.zeros_of(Affine(at_zero, polys.divide_rows(products, a)[1]), ambient.field)
