"""The canonical form < g + u·w, u·a > of a code, on plain polynomials."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from .._algebra import polynomials as poly
from .._algebra.fields import prime_field
from .._algebra.pairs import Pair
from .._support.checks import Array


class Form(NamedTuple):
    """Monic a | g | x^n − 1, and w of lower degree than a with a | h(sx)·w, where h = (x^n − 1)/g."""

    g: Array
    w: Array
    a: Array

    @property
    def generators(self) -> tuple[Pair, Pair]:
        return (self.g, self.w), (poly.ZERO, self.a)


def canonical_form(generators: Iterable[Pair], n: int, p: int, s: int) -> Form:
    """Euclid's algorithm on the residues. What it leaves over are multiples of u, and those give a."""
    g, w, a = poly.cycle(n, p), poly.ZERO, poly.cycle(n, p)
    for residue, rest in generators:
        while len(residue):
            quotient, smaller = poly.divide(g, residue, p)
            # q*(f0 + u·f1) = q·f0 + u·q(sx)·f1
            carried = poly.add(w, poly.multiply(poly.twist(quotient, s, p), rest, p), p, -1)
            g, w, residue, rest = residue, rest, smaller, carried
        a = poly.gcd(poly.gcd(a, g, p), rest, p)
        w = poly.remainder(w, a, p)
    return Form(poly.monic(g, p), w * pow(int(g[0]), -1, p) % p, a)


def dual_form(form: Form, n: int, p: int, s: int) -> Form:
    """The residue code of the dual is the dual of the torsion code, and the other way round."""
    g, a = (poly.monic(poly.quotient(poly.cycle(n, p), f, p)[::-1], p) for f in (form.a, form.g))
    k1, w = len(a) - 1, poly.ZERO
    if len(form.w):
        # Row i of the code is x^i·g + u·s^i·x^i·w. The new w cancels its product with the new g.
        products = poly.widen(poly.convolve(form.w[::-1], g, p), 2 * n + 1)[::-1][len(form.w) - 1 :][:k1]
        targets = (-products * prime_field(p).powers(s, k1) % p)[::-1]
        w = poly.quotient(poly.trim(np.concatenate([targets, 0 * form.g[1:]])), form.g[::-1], p)
    return Form(g, w, a)


def spanning_set(first: Pair, a: Array, n: int, p: int, s: int) -> Array:
    """The paper's minimal spanning set x^i*(g + u·w), u·x^j·a, of shape (k, n, 2), highest degree first."""
    g, w = first
    k1, k2 = n + 1 - len(g), len(g) - len(a)
    free = poly.shifts(g, k1, n, p)
    rows = np.zeros((k1 + k2, n, 2), free.dtype)
    rows[:k1, :, 0] = free
    if len(w):
        for row, scale in enumerate(prime_field(p).powers(s, k1)[::-1]):
            rows[row, row + len(g) - len(w) : row + len(g), 1] = w * scale % p
    rows[k1:, :, 1] = poly.shifts(a, k2, n, p)
    return rows


def basis(form: Form, n: int, p: int, s: int) -> Array:
    """A basis over F_p, of shape (dimension, n, 2)."""
    rows = spanning_set((form.g, form.w), form.a, n, p, s)
    times_u = np.zeros_like(rows[: n + 1 - len(form.g)])
    times_u[..., 1] = rows[: len(times_u), :, 0]
    return np.concatenate([rows, times_u])
