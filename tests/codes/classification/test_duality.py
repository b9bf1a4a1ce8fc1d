"""The filters on duality, in both forms, against the inner products of each code's matrix."""

import itertools

import pytest

import skewcyclic as sc
from skewcyclic._algebra.inner_products import read_form
from skewcyclic._codes.classification.duality import PROPERTIES
from skewcyclic._codes.classification.properties import has_property
from skewcyclic._decoders.base import space_of

from ...helpers import S3, over_ring, skew_ring

SPACES = [
    (sc.OrePolyRing(4, 0), 5, 1),
    (sc.OrePolyRing(4, 0), 6, 1),
    (sc.OrePolyRing(4, 0), 6, "α"),
    (sc.OrePolyRing(4), 6, 1),
    (sc.OrePolyRing(4), 5, "α"),
    (sc.OrePolyRing(9, 0), 4, "α"),
    (sc.OrePolyRing(9), 4, -1),
    (sc.OrePolyRing(16), 2, 1),
    (skew_ring(4, 1), 2, 1),
    (skew_ring(4, 1), 4, "1+u"),
    (skew_ring(4, 1), 2, "1+αu"),
    (skew_ring(4, 2), 3, 1),
    (skew_ring(4, 2), 3, "α+u"),
    (skew_ring(4, 1, 1), 2, 1),
    (skew_ring(4, 2, 1), 2, 1),
    (skew_ring(4, 2, 1), 2, "1+αu"),
    (skew_ring(4, 2, 1), 3, "α"),
    (skew_ring(9, 2), 2, 1),
    (skew_ring(9, 3, 1), 2, "1+u"),
    (S3, 4, 1),
    (S3, 4, "1+u"),
    (skew_ring(3, 1), 3, 1),
    (skew_ring(2, 1), 4, "1+u"),
]


def by_matrix(code):
    return sc.RingCode(code.G) if over_ring(code) else sc.LinearCode(code.G)


def properties(code, form):
    hull = code.hull(form=form).dimension
    inside, contains = hull == code.dimension, hull == code.dual().dimension
    return {"self_orthogonal": inside, "dual_containing": contains, "self_dual": inside and contains, "lcd": hull == 0}


@pytest.mark.parametrize(("S", "n", "constant"), SPACES, ids=ascii)
def test_filters_give_the_codes_with_the_property(S, n, constant):
    codes = {code: by_matrix(code) for code in sc.iter_codes(S, n, constant=constant)}
    field = space_of(next(iter(codes))).field
    for form in ("euclidean", "hermitian")[: 2 - field.degree % 2]:
        facts = {code: properties(plain, form) for code, plain in codes.items()}
        for (code, plain), name in itertools.product(codes.items(), PROPERTIES):
            answers = {has_property(either, name, read_form(form, field)) for either in (code, plain)}
            assert answers == {facts[code][name]}
        assert form == "hermitian" or all(c.is_dual_containing == facts[c]["dual_containing"] for c in codes)
        filters = [{name: value} for name in PROPERTIES for value in (True, False)]
        filters += [{"dual_containing": True, "self_orthogonal": value} for value in (True, False)]
        for wishes in filters:
            expected = {code for code in codes if wishes.items() <= facts[code].items()}
            options = wishes | {"constant": constant, "form": form}
            listed = list(sc.iter_codes(S, n, **options))
            assert set(listed) == expected and len(listed) == len(expected) == sc.count_codes(S, n, **options)
            assert not expected or sc.random_code(S, n, seed=1, **options) in expected


@pytest.mark.parametrize("name", ["dual_containing", "self_orthogonal"])
def test_a_search_finds_the_best_of_the_filtered_codes(name, tmp_path):
    S, wishes = sc.SkewPolyRing(4), {name: True, "form": "hermitian"}
    best = sc.search(S, 4, checkpoint=tmp_path / "search.json", **wishes)
    distances = [(code.dimension, code.gray_image(2).d) for code in sc.iter_codes(S, 4, **wishes) if code.dimension]
    assert {k: finding.d for k, finding in best.items()} == dict(sorted(distances))
    best.to_csv(tmp_path / "best.csv")
    read = sc.SearchResults.from_csv(tmp_path / "best.csv")
    assert read == best and read[4].among == f"Hermitian {name.replace('_', '-')}" and read[4].exhaustive
    with pytest.raises(ValueError, match="hermitian"):
        sc.search(S, 4, checkpoint=tmp_path / "search.json", **{name: True})


def test_a_quasi_twisted_search_takes_the_form():
    options = {"dimension": [2, 4], "samples": 300, "seed": 1}
    best = sc.search(sc.OrePolyRing(4, 0), 6, index=2, dual_containing=True, form="hermitian", **options)
    assert list(best) == [4] and best[4].code.dual(form="hermitian") <= best[4].code


def test_a_form_needs_a_filter_and_a_square():
    with pytest.raises(ValueError, match="needs one of"):
        sc.count_codes(sc.OrePolyRing(4), 4, form="hermitian")
    with pytest.raises(ValueError, match="square"):
        sc.iter_codes(S3, 4, self_dual=True, form="hermitian")
