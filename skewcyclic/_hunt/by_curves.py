"""Kummer curves with many rational places for their genus, and the codes that they give."""

import functools
import itertools
from collections.abc import Iterator
from dataclasses import replace

import galois
import numpy as np

from .._algebra.fields.arguments import check_field
from .._catalogue.recipes import Recipe
from .._codes.families.curves import INFINITY, Branch, CurveCode, subfield_elements
from .._support.checks import Array
from .state import LONGEST, HuntState

_GENERATIONS = 30
_DRAWS = 30_000
# The chance that a branch is lost in a change, and that a new one is drawn among the rational places.
_LOST_BRANCHES = 0.25
_RATIONAL_BRANCHES = 0.5
_HIGHEST_GENUS = 16
_PARENTS_OF_A_GENUS = 60
_CURVES_OF_A_GENUS = 6
_DIVISORS = 400


@functools.cache
def _line(q: int) -> tuple[Array, Array, Array]:
    """The finite places of the line up to the degree 2, the rational ones first: a root and the degree of each.

    Then, for each of them and each x in GF(q), the logarithm of its polynomial at x, or 0 at its own root.
    """
    square, rational = check_field(q * q, "q"), subfield_elements(q)
    elements = np.arange(square.order)
    conjugates = square.conjugate(elements, square.degree // 2)
    roots = np.concatenate([rational, elements[elements < conjugates]])
    degrees = np.where(conjugates[roots] == roots, 1, 2)
    logarithms = square.logarithms(square.alpha)
    differences = square.subtract(np.tile(rational, (len(roots), 1)), roots[:, None])
    # The polynomial of the degree 2 is the norm of x − root, and the α of GF(q) is the norm of the α of GF(q²).
    return roots, degrees, logarithms[differences] // np.where(degrees == 1, q + 1, 1)[:, None]


def _genus_and_places(q: int, e: int, curves: Array) -> tuple[Array, Array]:
    """The genus and the number of places of each curve.

    A row has the exponent of f at each place of `_line`, and then the logarithm of its factor.

    A curve that is reducible gets the genus −1.
    """
    _, degrees, logarithms = _line(q)
    exponents, of_factor = curves[:, :-1], curves[:, -1:]
    sheets = np.gcd(np.column_stack([exponents, exponents @ degrees]), e)
    genus = (e - sheets) @ np.append(degrees, 1) // 2 - e + 1
    # Above a rational x lie the roots z of z^sheets = the unit part of f.
    units = of_factor + np.pad(exponents @ logarithms, ((0, 0), (0, 1)))
    at_rational = sheets[:, [*range(q), -1]]
    places = (at_rational * (units % at_rational == 0)).sum(axis=1)
    return np.where(np.gcd.reduce(sheets, axis=1) == 1, genus, -1), places


def _mutated(q: int, e: int, parents: Array, rng: np.random.Generator) -> Array:
    """Mutated curves. Each loses some branches, gets up to three others, and gets a new factor."""
    curves = parents[rng.integers(len(parents), size=_DRAWS)]
    curves *= rng.random(curves.shape) > _LOST_BRANCHES
    for _ in range(3):
        places = np.where(rng.random(_DRAWS) < _RATIONAL_BRANCHES, q, curves.shape[1] - 1)
        curves[np.arange(_DRAWS), rng.integers(places)] = rng.integers(e, size=_DRAWS) * rng.integers(2, size=_DRAWS)
    curves[:, -1] = rng.integers(q - 1, size=_DRAWS)
    return np.asarray(curves)


def _fittest(q: int, e: int, curves: Array, count: int) -> Array:
    """So many of each genus, with the most rational places."""
    genus, places = _genus_and_places(q, e, curves)
    order = np.argsort(-places, kind="stable")
    of_each_genus = (curves[order[genus[order] == g][: 4 * count]] for g in range(1, _HIGHEST_GENUS + 1))
    return np.vstack([rows[np.sort(np.unique(rows, axis=0, return_index=True)[1])[:count]] for rows in of_each_genus])


def good_curves(q: int, e: int, rng: np.random.Generator) -> Iterator[CurveCode]:
    """Curves y^e = f(x) of each genus. Random changes of f lead to ever more rational places."""
    roots, degrees, _ = _line(q)
    field = check_field(q, "q")
    curves = np.zeros((1, len(roots) + 1), np.int64)
    for _ in range(_GENERATIONS):
        curves = _fittest(q, e, np.vstack([_mutated(q, e, curves, rng), curves]), _PARENTS_OF_A_GENUS)
    for *exponents, of_factor in _fittest(q, e, curves, _CURVES_OF_A_GENUS).tolist():
        finite = (
            Branch(root, exponent, 0) for root, exponent in zip(roots.tolist(), exponents, strict=True) if exponent
        )
        factor = int(subfield_elements(q)[field.power(field.alpha, of_factor)])
        yield CurveCode(q, e, factor, (*finite, Branch(INFINITY, -int(degrees @ exponents), 0)))


def _best_divisors(curve: CurveCode, highest: int, rng: np.random.Generator) -> Iterator[CurveCode]:
    """For each degree up to the highest, the random divisor with the most functions."""
    best: dict[int, CurveCode] = {}
    for degree in rng.integers(highest + 1, size=_DIVISORS).tolist():
        poles = rng.integers(curve.e, size=len(curve.branches)).tolist()
        *finite, infinity = (branch._replace(poles=count) for branch, count in zip(curve.branches, poles, strict=True))
        surplus = replace(curve, branches=(*finite, infinity)).degree_of_divisor - degree
        infinity = infinity._replace(poles=infinity.poles - surplus // np.gcd(curve.e, infinity.exponent).item())
        code = replace(curve, branches=(*finite, infinity))
        rival = best.get(code.degree_of_divisor)
        if code.dimension > (rival.dimension if rival else 0):
            best[code.degree_of_divisor] = code
    return iter(best.values())


def curve_codes(state: HuntState) -> Iterator[Recipe]:
    q, rng = state.q, np.random.default_rng(0)
    orders = (int(e) for e in galois.divisors(q - 1) if e > 1)
    for curve in itertools.chain.from_iterable(good_curves(q, e, rng) for e in orders):
        rational, of_degree_2 = map(len, curve.places)
        most_pairs = min(of_degree_2, (LONGEST[q] - rational) // 3)
        for code in _best_divisors(curve, rational + 2 * most_pairs, rng):
            k, degree = code.dimension, code.degree_of_divisor
            for pairs in range(most_pairs + 1):
                n, d = rational + 3 * pairs, rational + 2 * pairs - degree
                if k <= n and d > state.ours[n, k]:
                    details = {"e": code.e, "factor": code.factor, "branches": code.branches, "pairs": pairs}
                    yield Recipe.of("curve", n, k, d, **details)
