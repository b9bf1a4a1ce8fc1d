"""R[x; θ] on pairs (f0, f1) of plain polynomials, which stand for f0 + u·f1."""

from typing import TypeAlias

from .._support.checks import Array
from . import polynomials as poly

Pair: TypeAlias = tuple[Array, Array]


def add(f: Pair, g: Pair, p: int, sign: int = 1) -> Pair:
    return poly.add(f[0], g[0], p, sign), poly.add(f[1], g[1], p, sign)


def multiply(f: Pair, g: Pair, p: int, s: int) -> Pair:
    """(f0 + u·f1)(g0 + u·g1) = f0·g0 + u·(f0(sx)·g1 + f1·g0)."""
    twisted = poly.multiply(poly.twist(f[0], s, p), g[1], p)
    return poly.multiply(f[0], g[0], p), poly.add(twisted, poly.multiply(f[1], g[0], p), p)


def right_divide(f: Pair, g: Pair, p: int, s: int) -> tuple[Pair, Pair]:
    """(q, r) with f = q*g + r: solve modulo u, and then for the part in u."""
    q0, r0 = poly.divide(f[0], g[0], p)
    q1, r1 = poly.divide(poly.add(f[1], poly.multiply(poly.twist(q0, s, p), g[1], p), p, -1), g[0], p)
    return (q0, q1), (r0, r1)


def left_divide(f: Pair, g: Pair, p: int, s: int) -> tuple[Pair, Pair]:
    """(q, r) with f = g*q + r."""
    q0, r0 = poly.divide(f[0], g[0], p)
    q1, r1 = poly.divide(poly.add(f[1], poly.multiply(g[1], q0, p), p, -1), poly.twist(g[0], s, p), p)
    return (q0, q1), (r0, r1)
