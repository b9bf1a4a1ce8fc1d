"""The canonical form < g + u·w, u·a > of a code, on plain polynomials."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from .._algebra import cyclotomy
from .._algebra import polynomials as poly
from .._algebra.fields import prime_field
from .._algebra.pairs import Pair
from .._algebra.polynomials import PolynomialRing
from .._support.checks import Array


class Form(NamedTuple):
    """Monic a | g | x^n − 1, and w of lower degree than a with a | h(sx)·w, where h = (x^n − 1)/g."""

    g: Array
    w: Array
    a: Array

    @property
    def generators(self) -> tuple[Pair, Pair]:
        return Pair(self.g, self.w), Pair(poly.ZERO, self.a)


def canonical_form(generators: Iterable[Pair], n: int, p: int, s: int) -> Form:
    """Euclid's algorithm on the residues. What it leaves over are multiples of u, and those give a."""
    g, w, a = cyclotomy.cycle(n, p), poly.ZERO, cyclotomy.cycle(n, p)
    for residue, rest in generators:
        while len(residue):
            quotient, smaller = PolynomialRing(prime_field(p)).divide(g, residue)
            # q*(f0 + u·f1) = q·f0 + u·q(sx)·f1
            carried = PolynomialRing(prime_field(p)).subtract(
                w,
                PolynomialRing(prime_field(p)).multiply(PolynomialRing(prime_field(p)).twist(quotient, s), rest),
            )
            g, w, residue, rest = residue, rest, smaller, carried
        a = PolynomialRing(prime_field(p)).gcd(PolynomialRing(prime_field(p)).gcd(a, g), rest)
        w = PolynomialRing(prime_field(p)).remainder(w, a)
    return Form(PolynomialRing(prime_field(p)).monic(g), w * pow(int(g[0]), -1, p) % p, a)


def dual_form(form: Form, n: int, p: int, s: int) -> Form:
    """The residue code of the dual is the dual of the torsion code, and the other way round."""
    g, a = (
        PolynomialRing(prime_field(p)).monic(PolynomialRing(prime_field(p)).quotient(cyclotomy.cycle(n, p), f)[::-1])
        for f in (form.a, form.g)
    )
    k1, w = len(a) - 1, poly.ZERO
    if len(form.w):
        # Row i of the code is x^i·g + u·s^i·x^i·w. The new w cancels its product with the new g.
        products = poly.widen(prime_field(p).convolve(form.w[::-1], g), 2 * n + 1)[::-1][len(form.w) - 1 :][:k1]
        targets = (-products * prime_field(p).powers(s, k1) % p)[::-1]
        w = PolynomialRing(prime_field(p)).quotient(poly.trim(np.concatenate([targets, 0 * form.g[1:]])), form.g[::-1])
    return Form(g, w, a)


def spanning_set(first: Pair, a: Array, n: int, p: int, s: int) -> Array:
    """The paper's minimal spanning set x^i*(g + u·w), u·x^j·a, of shape (k, n, 2), highest degree first."""
    g, w = first
    k1, k2 = n + 1 - len(g), len(g) - len(a)
    free = PolynomialRing(prime_field(p)).shifts(g, k1, n)
    rows = np.zeros((k1 + k2, n, 2), free.dtype)
    rows[:k1, :, 0] = free
    if len(w):
        for row, scale in enumerate(prime_field(p).powers(s, k1)[::-1]):
            rows[row, row + len(g) - len(w) : row + len(g), 1] = w * scale % p
    rows[k1:, :, 1] = PolynomialRing(prime_field(p)).shifts(a, k2, n)
    return rows


def basis(form: Form, n: int, p: int, s: int) -> Array:
    """A basis over F_p, of shape (dimension, n, 2)."""
    rows = spanning_set(Pair(form.g, form.w), form.a, n, p, s)
    times_u = np.zeros_like(rows[: n + 1 - len(form.g)])
    times_u[..., 1] = rows[: len(times_u), :, 0]
    return np.concatenate([rows, times_u])
