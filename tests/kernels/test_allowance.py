"""The plain twins that spare a small job the compiling."""

import numpy as np
import pytest

from skewcyclic._algebra.fields.linear_map import LinearMap
from skewcyclic._algebra.polynomials.arithmetic import PolynomialRing
from skewcyclic._kernels.allowance import allowance

from ..helpers import field_of_order, random_matrix


def both_ways(work, monkeypatch):
    asked = []
    with monkeypatch.context() as patch:
        patch.setattr(allowance, "covers", lambda *arguments: asked.append(arguments) or True)
        plain = work()
    assert asked
    return zip(plain, work(), strict=True)


@pytest.mark.parametrize(("q", "frobenius"), [(2, 0), (5, 0), (2**31 - 1, 0), (8, 1), (9, 1), (9, 0)])
def test_polynomials_and_products(q, frobenius, monkeypatch):
    polys, rows = PolynomialRing(field_of_order(q), frobenius), random_matrix(q, (4, 12))
    g = np.append(q - 1, random_matrix(q, 5, seed=2)).astype(np.int64)

    def work():
        divisions = [*polys.divide_rows(rows, g), *polys.divide_rows(rows[:, :3], g), *polys.divide_rows(rows, g[:1])]
        return [*divisions, polys.powers_of_x(polys.monic(g), 20, g[2:]), LinearMap(rows.T, polys.field)(rows)]

    assert all(x.dtype == y.dtype and np.array_equal(x, y) for x, y in both_ways(work, monkeypatch))
