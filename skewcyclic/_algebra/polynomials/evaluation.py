"""Operator evaluation in F_q[x; σ], with annihilators and interpolation.

A point is a pair (a, b) with a ≠ 0. With the operator D_a(b) = σ(b)·a, the value of f there is Σ f_i·D_a^i(b). That is
linear in b over the field that σ fixes, and (f·g)(a, b) = f(a, g(a, b)).

References:
    Martínez-Peñas, "Skew and linearized Reed–Solomon codes and maximum sum rank distance codes over any division ring",
    arXiv:1710.03109.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..._support.running.stopping import check_abandoned
from .arithmetic import ONE, ZERO, PolynomialRing


class Points(NamedTuple):
    """Points of evaluation, as two int64 arrays of one shape."""

    a: Array
    b: Array


def _apply_operator(polys: PolynomialRing, a: Array, values: Array) -> Array:
    """D_a of each value."""
    check_abandoned()
    return polys.field.multiply(polys.sigma(values), a)


def moore_matrix(polys: PolynomialRing, points: Points, count: int) -> Array:
    """The values of x^(count − 1), …, x, 1 at the points, as rows."""
    matrix = np.empty((count, len(points.b)), polys.field.dtype)
    values = points.b
    for row in matrix[::-1]:
        row[...] = values
        values = _apply_operator(polys, points.a, values)
    return matrix


def evaluate(polys: PolynomialRing, f: Array, points: Points) -> Array:
    """The value of f at each point."""
    field = polys.field
    total, of_power = np.zeros_like(points.b), points.b
    for coefficient in f[::-1].tolist():
        total = field.add(total, field.multiply(of_power, coefficient))
        of_power = _apply_operator(polys, points.a, of_power)
    return total


class _NewtonStep(NamedTuple):
    """One point at which the annihilator of the earlier points is not zero."""

    number: int
    values: Array  # those of that annihilator, at this point and at the later ones
    factor: Array  # the x − c whose product with that annihilator vanishes at this point too


def _newton_steps(polys: PolynomialRing, points: Points) -> Iterator[_NewtonStep]:
    """The step for each point that is independent of the earlier ones. For the value Δ it has c = D_a(Δ)/Δ."""
    field = polys.field
    index, values = 0, points.b
    while values.any():
        skipped = int((values != 0).argmax())
        index, values = index + skipped, values[skipped:]
        images = _apply_operator(polys, points.a[index:], values)
        minus_c = field.negate(field.multiply(int(images[0]), field.inverse(int(values[0]))))
        yield _NewtonStep(index, values, np.array([1, minus_c], np.int64))
        values = field.add(images, field.multiply(values, minus_c))


def rank_of_points(polys: PolynomialRing, points: Points) -> int:
    """The most points that are independent, which is the degree of their annihilator."""
    return sum(1 for _ in _newton_steps(polys, points))


def _times_linear_factor(polys: PolynomialRing, factor: Array, f: Array) -> Array:
    """(x − c)·f, which is σ(f)·x − c·f."""
    return polys.field.add(np.append(polys.sigma(f), 0), np.append(0, polys.field.multiply(f, int(factor[1]))))


def annihilator(polys: PolynomialRing, points: Points) -> Array:
    """The monic polynomial of the least degree that is zero at all the points."""
    result = ONE
    for step in _newton_steps(polys, points):
        result = _times_linear_factor(polys, step.factor, result)
    return result


def interpolate(polys: PolynomialRing, points: Points, values: Array) -> tuple[Array, Array]:
    """Newton's polynomial for the values at the independent points, and by how much it misses each value."""
    field = polys.field
    f, vanishing, missing = ZERO, ONE, values.copy()
    for index, of_vanishing, factor in _newton_steps(polys, points):
        scale = field.multiply(int(missing[index]), field.inverse(int(of_vanishing[0])))
        f = polys.add(f, field.multiply(vanishing, scale))
        missing[index:] = field.subtract(missing[index:], field.multiply(of_vanishing, scale))
        vanishing = _times_linear_factor(polys, factor, vanishing)
    return f, missing


def dual_points(polys: PolynomialRing, points: Points) -> Points:
    """The points of the dual codes of n independent points. They belong to the opposite ring.

    Their b are the one check on the values of the polynomials of a degree below n − 1. The annihilators of the first
    0, 1, …, n − 2 points span those, and their values are a triangular matrix.
    """
    field = polys.field
    triangle = [step.values.astype(field.dtype) for step in _newton_steps(polys, points)]
    check = np.ones(len(points.b), np.int64)
    for index in reversed(range(len(check) - 1)):
        check_abandoned()
        row = triangle[index]
        of_later = int(field.sum(field.multiply(check[index + 1 :], row[1:]), None))
        check[index] = field.negate(field.multiply(of_later, field.inverse(int(row[0]))))
    return Points(polys.sigma(points.a, -1), check)
