"""One code of each class, and equivalence to a constacyclic code, against comparing all pairs."""

import itertools

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._codes.equivalence import constacyclic

from ..helpers import S3, paper_code, random_code, scrambled


@pytest.mark.parametrize("kind", ["permutation", "monomial", "semilinear"])
def test_the_first_of_each_class_is_kept(kind):
    codes = list(sc.iter_codes(sc.OrePolyRing(4), 6, 3))
    expected = [c for i, c in enumerate(codes) if not any(earlier.is_equivalent(c, kind) for earlier in codes[:i])]
    assert sc.inequivalent_codes(iter(codes), kind) == expected and 1 < len(expected) < len(codes)


def test_codes_over_r_and_findings_count_by_their_images():
    code = paper_code(8)
    image = code.gray_image(2)
    items = [code, scrambled(image), sc.Finding(code, 3, 6, False), sc.Finding(code, 2, 4, False), code.gray_image(3)]
    assert sc.inequivalent_codes(items) == [code, items[2]]
    assert sc.inequivalent_codes(items, ell=3) == items[:2]
    best = sc.search(S3, 4, dimension=[2, 4])
    assert sc.inequivalent_codes([best, best]) == sc.inequivalent_codes(best) == list(best.values())
    assert sc.inequivalent_codes([]) == []
    for wrong in (code, [code.G], 3):
        with pytest.raises(TypeError, match="'codes'"):
            sc.inequivalent_codes(wrong)


@pytest.fixture(params=["listed group", "random elements", "comparison"])
def each_way(request, monkeypatch):
    if request.param != "listed group":
        monkeypatch.setattr(constacyclic, "_POSITIONS_IN_A_GROUP", 0)
    if request.param == "comparison":
        monkeypatch.setattr(constacyclic, "_random_elements", lambda *_: [])


@pytest.mark.parametrize(("q", "n", "k"), [(2, 8, 4), (3, 8, 4), (4, 6, 3), (5, 4, 2)])
def test_it_agrees_with_a_look_at_every_constacyclic_code(q, n, k, each_way):
    F = sc.OrePolyRing(q, 0)
    by_constant = {c: list(sc.iter_codes(F, n, k, constant=F.field(c))) for c in range(1, q)}
    quasi = (sc.QuasiTwistedCode(n // 2, [F(1), F(list(f))]) for f in [(1, 1, 1), (1, 1), (1, 0, 1)])
    answers = set()
    for code in [*itertools.chain(*(codes[:2] for codes in by_constant.values())), *quasi, random_code(q, k, n)]:
        code = scrambled(code)
        constants = [c for c, codes in by_constant.items() if any(map(code.is_equivalent, codes))]
        for constant in (None, 1, q - 1):
            found = sc.equivalent_constacyclic_code(code, constant and F.field(constant))
            answers.add(found is None)
            assert (found is not None) == (constant in constants if constant else bool(constants))
            if found is not None:
                assert found in by_constant[constant or int(found.constant)] and code.is_equivalent(found)
    assert answers == {True, False}


def test_large_groups_and_leads():
    hamming = sc.design_code(sc.OrePolyRing(2), 63, 3)
    assert sc.equivalent_constacyclic_code(scrambled(hamming)).d == 3
    assert sc.equivalent_constacyclic_code(sc.design_code(sc.OrePolyRing(2), 23, 5).extend()) is None
    assert sc.equivalent_constacyclic_code(sc.best_code(3, 24, 15)) is None
    assert sc.equivalent_constacyclic_code(sc.SkewCyclicCode(4, S3("u(x + 1)"))).k == 3


def test_a_code_that_is_constacyclic_as_it_stands_needs_no_group():
    reed_solomon = sc.design_code(sc.OrePolyRing(256, 0), 255, 33)
    negacyclic = sc.random_code(sc.OrePolyRing(3), 200, 100, seed=1, constant=-1)
    everything = sc.LinearCode(np.eye(3, dtype=int), 3)
    for code in (reed_solomon, negacyclic, everything, everything.dual()):
        assert sc.equivalent_constacyclic_code(sc.LinearCode(code.G)) == code
