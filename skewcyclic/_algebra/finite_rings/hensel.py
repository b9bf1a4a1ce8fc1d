"""Hensel's lemma: from a divisor of x^n − λ modulo the radical to one over the ring."""

import functools

import numpy as np

from ..._support.checks import Array
from ..._support.running.stopping import check_abandoned
from ..spans import Span, solution
from .ambient import FiniteAmbient
from .decomposition import decomposition_of
from .polynomials import SkewArithmetic, widened
from .submodules import as_rows, as_words, scaled
from .twists import Twist, additive_generators, to_prime_ring


def _products_modulo(q: Array, polynomials: Array, f: Array, twist: Twist) -> Array:
    """The right remainders of q times each of some polynomials, by a monic f that has one coefficient more."""
    algebra, scalars = twist.algebra, twist.scalars
    total = np.zeros_like(polynomials)
    for coefficient in q[::-1]:
        check_abandoned()
        total = scalars.add(total, algebra.scale(polynomials, coefficient))
        shifted = twist.times_x(polynomials)
        polynomials = scalars.subtract(shifted[:, 1:], algebra.multiply(shifted[:, :1], f[1:]))
    return total


def _polynomials_over(ideal: Span, length: int) -> Array:
    """Rows that span, over the prime ring, the polynomials of this length whose coefficients lie in an ideal."""
    return np.kron(np.eye(length, dtype=ideal.rows.dtype), additive_generators(ideal.rows, ideal.scalars))


def hensel_lift(f: Array, ambient: FiniteAmbient) -> Array:
    """A monic right divisor of x^n − λ that is the monic f modulo the radical J.

    Let x^n − λ = q·f + r, with r over J^i. Then f + g leaves a remainder over J^(i + 1) if g lies over J^i, and q·g is
    r modulo f and that ideal. This is a linear equation for g.
    """
    twist, algebra, scalars = ambient.twist, ambient.algebra, ambient.scalars
    polys, radical, degree = SkewArithmetic(twist), decomposition_of(algebra).radical, len(f) - 1
    digits = functools.partial(to_prime_ring, scalars=scalars)
    quotient, rest = polys.right_divide(ambient.polynomial, f)
    if not radical.holds(rest):
        raise ValueError(
            f"Argument 'f' must divide {ambient} over the residue field, but {polys.text(f)} leaves the remainder "
            f"{polys.text(rest)}."
        )
    ideal, given = radical, f
    while len(rest):
        smaller = scaled(ideal, radical.rows, algebra)
        unknowns = _polynomials_over(ideal, degree)
        images = as_rows(_products_modulo(quotient, as_words(unknowns, algebra), f, twist))
        rows = np.vstack([images, _polynomials_over(smaller, degree)])
        found = solution(digits(rows), digits(widened(rest, degree).ravel()), scalars.prime_ring)
        if found is None or ideal.dimension == 0:
            raise ValueError(
                f"Hensel's lemma gives no lift of {polys.text(given)} to a right divisor of {ambient}. A lift is sure "
                f"to exist if {scalars.prime} does not divide n, and θ and δ do nothing. See iter_codes(free=True)."
            )
        f = polys.add(f, as_words(algebra.mapped(found[: len(unknowns)], unknowns), algebra))
        quotient, rest = polys.right_divide(ambient.polynomial, f)
        ideal = smaller
    return f
