"""The canonical form < g + u·w, u·a > of a code, on plain polynomials.

References:
    Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..._algebra.polynomials.arithmetic import ZERO, degree, times_power_of_x, trim
from ..._algebra.polynomials.modulus import Ambient
from ..._algebra.polynomials.pairs import Pair
from ..._support.checks import Array


class Form(NamedTuple):
    """Monic right divisors a | g | x^n − λ0 = h·g, and w of lower degree than a with a | h(sx)·w + λ1."""

    g: Array
    w: Array
    a: Array

    @property
    def generators(self) -> tuple[Pair, Pair]:
        return Pair(self.g, self.w), Pair(ZERO, self.a)


def canonical_form(generators: Iterable[Pair], ambient: Ambient) -> Form:
    """Euclid's algorithm on the residues. What it leaves over are multiples of u, and those give a."""
    field = ambient.field
    polys = ambient.polys
    first = ambient.polynomial
    a = first.residue
    for other in generators:
        while len(other.residue):
            # q*(f0 + u·f1) = q·f0 + u·q(sx)·f1
            quotient, smaller = polys.divide(first.residue, other.residue)
            carried = polys.multiply(ambient.pairs.past_u(quotient), other.u_part)
            first, other = other, Pair(smaller, polys.subtract(first.u_part, carried))
        # The code holds u·first = u·g, and `other` is a multiple of u by now.
        a = polys.gcd(polys.gcd(a, first.residue), other.u_part)
        first = Pair(first.residue, polys.remainder(first.u_part, a))
    scale = field.inverse(int(first.residue[0]))
    return Form(field.multiply(first.residue, scale), field.multiply(first.u_part, scale), a)


def dual_form(form: Form, ambient: Ambient) -> Form:
    """The residue code of the dual is the dual of the torsion code, and the other way round."""
    dual_g = ambient.modulus.dual_generator(form.a)
    dual_a = ambient.modulus.dual_generator(form.g)
    if degree(dual_g) == ambient.n:  # the first generator is the modulus itself
        return Form(dual_g, ambient.polys.remainder(ambient.dual.polynomial.u_part, dual_a), dual_a)
    return Form(dual_g, _dual_w(form, dual_g, ambient), dual_a)


def _dual_w(form: Form, dual_g: Array, ambient: Ambient) -> Array:
    """The w′ of degree below k1 that makes g′ + u·w′ orthogonal to the k1 rows x^i*(g + u·w) of the code.

    The part in u of that inner product is <x^i·g, w′> + <(sx)^i·w, g′>, and it must be 0.
    """
    if len(form.w) == 0:
        return ZERO
    polys = ambient.polys
    k1 = ambient.modulus.dimension(form.g)
    # Coefficient i of this polynomial is what <x^i·g, w′> must be.
    targets = ambient.field.negate(ambient.pairs.past_u(polys.inner_products(form.w, dual_g, k1)))
    # So w′·g♯ is targets·x^(deg g) plus lower terms, which a division by g♯ leaves as the remainder.
    return polys.quotient(trim(times_power_of_x(targets, degree(form.g))), polys.mirror(form.g))


def spanning_set(first: Pair, a: Array, ambient: Ambient) -> Array:
    """The paper's minimal spanning set x^i*(g + u·w), u·x^j·a, of shape (k, n, 2), highest degree first."""
    g, w = first
    field = ambient.field
    n = ambient.n
    k1 = ambient.modulus.dimension(g)
    k2 = degree(g) - degree(a)
    rows = np.zeros((k1 + k2, n, 2), field.dtype)
    rows[:k1, :, 0] = ambient.polys.shifts(g, k1, n)
    if len(w):
        # x^i*u·w = u·(sx)^i·w, and the first row has the highest i.
        for row, scale in enumerate(ambient.polys.norms(ambient.pairs.s, k1)[::-1]):
            end = row + len(g)
            rows[row, end - len(w) : end, 1] = field.multiply(ambient.polys.sigma(w, k1 - 1 - row), scale)
    rows[k1:, :, 1] = ambient.polys.shifts(a, k2, n)
    return rows


def basis(form: Form, ambient: Ambient) -> Array:
    """A basis over the field, of shape (dimension, n, 2): the spanning set, and u times its first k1 rows."""
    rows = spanning_set(Pair(form.g, form.w), form.a, ambient)
    k1 = ambient.modulus.dimension(form.g)
    times_u = np.zeros_like(rows[:k1])
    times_u[..., 1] = rows[:k1, :, 0]
    return np.concatenate([rows, times_u])
