"""The NumPy versions that spare a small job the compiling."""

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._algebra.fields.linear_map import LinearMap
from skewcyclic._algebra.polynomials.arithmetic import PolynomialRing
from skewcyclic._decoders.base import space_of
from skewcyclic._decoders.tables.syndrome_table import SyndromeTable
from skewcyclic._kernels.before_compiling import before_compiling

from ..helpers import LENGTH_12, field_of_order, paper_code, python, random_code, random_matrix


def both_ways(work, monkeypatch):
    asked = []
    with monkeypatch.context() as patch:
        patch.setattr(before_compiling, "covers", lambda *arguments: asked.append(arguments) or True)
        patch.setattr(before_compiling, "is_open", lambda kernel: True)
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


@pytest.mark.parametrize(
    "make",
    [
        lambda: paper_code(8),
        lambda: random_code(3, 4, 9),
        lambda: random_code(4, 2, 7),
        lambda: random_code(2, 4, 4),
        lambda: sc.design_code(sc.OrePolyRing(2), 7, 3),
    ],
)
@pytest.mark.parametrize("depth", [0, 1, 2, 3])
def test_a_table_has_the_same_leaders(make, depth, monkeypatch):
    code = space_of(make())

    def work():
        rows = random_matrix(code.field.order, (64, code.width))
        table = SyndromeTable(code, depth)
        return table.correct(rows), rows, table.t, SyndromeTable(code, depth, stops_at_repeat=True).t

    assert all(np.array_equal(x, y) for x, y in both_ways(work, monkeypatch))


@pytest.mark.parametrize(
    "make",
    [
        lambda: sc.design_code(sc.OrePolyRing(2), 63, 9),
        lambda: sc.design_code(sc.OrePolyRing(3), 26, 6).shorten(2),
        lambda: sc.design_code(sc.OrePolyRing(5), 12, 5, constant=-1),
        lambda: sc.design_code(sc.OrePolyRing(9, 0), 8, 5),
        lambda: sc.design_code(sc.OrePolyRing(17), 16, 4),
    ],
)
def test_berlekamp_massey(make, monkeypatch):
    code = make()
    decoder = sc.BerlekampMasseyDecoder(code)
    received = sc.SymmetricChannel(decoder.radius / code.n)(code.encode(code.random_messages(64, seed=1)), seed=1)
    assert {-1, 0, decoder.radius} <= set(decoder.decode(received, errors=True)[1])
    assert all(np.array_equal(x, y) for x, y in both_ways(lambda: decoder.decode(received, errors=True), monkeypatch))


def test_a_small_job_compiles_nothing_and_a_long_one_does():
    script = f"""
import skewcyclic as sc
from skewcyclic._kernels.cache import KernelCache
used, load = set(), KernelCache.load_overload
KernelCache.load_overload = lambda self, *arguments: used.add(self._function.__name__) or load(self, *arguments)
code = sc.SkewCyclicCode(12, sc.SkewPolyRing(3)({LENGTH_12!r})).gray_image(2)
messages = code.random_messages(10, seed=1)
for repeats in 1, 5000:
    for _ in range(repeats):
        assert (code.decode(sc.FixedErrorChannel(2)(code.encode(messages), seed=1)) == messages).all()
    print(sorted(used))
"""
    assert python(script).splitlines() == ["[]", "['apply_table', 'grow', 'subtract_leaders']"]
