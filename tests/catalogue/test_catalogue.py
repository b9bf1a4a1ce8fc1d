import random

import pytest

import skewcyclic as sc
from skewcyclic._catalogue.stored import Stored, catalogue_entries, stored_codes
from skewcyclic._catalogue.tables import stored_propagations
from skewcyclic._support.text.tables import Row


@pytest.mark.parametrize("p", [3, 5, 7])
def test_a_sample_of_the_distances(p):
    findings = sc.catalogue(p)
    assert len(findings) > 300
    for finding in [*random.Random(p).sample(findings, 30), *sc.catalogue(p, source="paper")]:
        assert finding.image.d == finding.d, finding


def test_lookup():
    assert sc.best_code(3, 24, 14).d == max(finding.d for finding in sc.catalogue(3, 24, 14))
    with pytest.raises(ValueError, match=r"no \[23, 12\].*nearest"):
        sc.best_code(3, 23, 12)
    with pytest.raises(ValueError, match=r"best_linear_code\(2, 128, 64\)"):
        sc.best_code(2, 128, 64)


def test_a_weak_example_of_the_paper_is_not_served_as_the_best_in_silence():
    with pytest.warns(UserWarning, match=r"\[36, 30, 2\].*prints d = 4.*Better"):
        assert sc.best_code(5, 36, 30).d == 2
    with pytest.warns(UserWarning, match=r"\[22, 10, 6\]. Better"):
        assert sc.best_code(3, 22, 10).d == 6


def test_it_lists_only_the_papers_kind_of_code_although_the_store_has_better_ones():
    findings = sc.catalogue()
    assert len(findings) == 1295
    assert {(type(f.code), type(f.ell), str(f.code.constant)) for f in findings} == {(sc.SkewCyclicCode, int, "1")}
    of_gf3 = stored_propagations(3).full.distances
    assert any(f.d < of_gf3[f.parameters[:2]] for f in findings if f.code.ring.p == 3)


def test_a_better_code_of_that_kind_from_the_hunt_takes_the_place_of_an_entry():
    entry = next(stored for stored in stored_codes(3) if stored.source == "search")

    def from_hunt(**cells):
        return Stored(Row("", entry.row.cells | {"source": "hunt", "d": str(entry.start.d + 1)} | cells))

    better = from_hunt()
    assert catalogue_entries([entry, better]) == [better]
    for other in (from_hunt(constant="2"), from_hunt(gray_map="1 1 / 1 2"), from_hunt(over="field"), from_hunt(n="99")):
        assert catalogue_entries([entry, other]) == [entry]
