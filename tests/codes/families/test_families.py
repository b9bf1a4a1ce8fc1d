"""The textbook families, against their computed distances."""

import itertools
from dataclasses import replace

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._catalogue.bch_designs import Design, designs_of_length
from skewcyclic._catalogue.fitting import span
from skewcyclic._codes.families.curves import INFINITY, Branch, CurveCode, subfield_elements
from skewcyclic._codes.families.goppa import goppa_bound, goppa_rows

from ...helpers import field_of_order


@pytest.mark.parametrize(("q", "n"), [(2, 31), (2, 28), (3, 20), (4, 17), (5, 26), (7, 16), (9, 10)])
def test_the_designs_are_those_of_design_code(q, n):
    F, field = sc.OrePolyRing(q, 0), field_of_order(q)
    designs = [Design(*row) for row in designs_of_length(field, n, n).tolist()]
    assert all(design.code(field).k == design.k for design in designs)
    for constant, d in itertools.product(F.field(np.arange(1, q)), range(2, n + 1, 3)):
        try:
            k = sc.design_code(F, n, d, constant=constant).k
        except ValueError:  # only the zero code
            continue
        assert any(design.k >= k and design.d >= d for design in designs)


def test_the_hermitian_curve():
    roots = [0, *(x for x in subfield_elements(9).tolist() if field_of_order(81).power(x, 2) == 2)]
    curve = CurveCode(9, 4, 1, (*(Branch(root, 1, 0) for root in roots), Branch(INFINITY, -3, 9)))
    assert (curve.genus, *map(len, curve.places), curve.dimension) == (3, 28, 0, 7)
    assert span(curve.rows(0), field_of_order(9)).d == curve.designed_distance(0) == 19
    assert str(curve).startswith("y^4 = (x)(x + a")


@pytest.mark.parametrize(("q", "e"), [(3, 2), (4, 3), (5, 4), (7, 6), (8, 7), (9, 4)])
def test_goppas_bound_holds_on_random_curves(q, e):
    rng, square = np.random.default_rng(q), field_of_order(q * q)
    for _ in range(6):
        of_degree_2 = int(rng.choice(np.setdiff1d(np.arange(q * q), subfield_elements(q))))
        exponents = [1, *rng.integers(1, e, 2).tolist()]
        roots = [0, 1, min(of_degree_2, square.power(of_degree_2, q))]
        finite = [Branch(root, exponent, int(rng.integers(2))) for root, exponent in zip(roots, exponents, strict=True)]
        curve = CurveCode(q, e, 1, (*finite, Branch(INFINITY, -sum(exponents) - exponents[2], 0)))
        pairs = min(len(curve.places[1]), 6)
        for poles in (0, 2):
            code = replace(curve, branches=(*finite, curve.branches[-1]._replace(poles=poles)))
            if code.designed_distance(pairs) > 0:
                linear = span(code.rows(pairs), field_of_order(q))
                assert linear.k == code.dimension >= code.degree_of_divisor + 1 - code.genus
                assert linear.d >= code.designed_distance(pairs)


@pytest.mark.parametrize(
    ("order", "polynomial", "parameters", "bound"),
    [(64, [1, *[0] * 8, 1], (55, 16, 19), 19), (8, [1, 1, 1], (8, 2, 5), 5), (16, [1, 0, 1], (15, 11, 3), 3)],
)
def test_goppa_codes(order, polynomial, parameters, bound):
    code = span(goppa_rows(order, polynomial), field_of_order(2))
    assert (code.n, code.k, code.d) == parameters and goppa_bound(order, polynomial) == bound
