"""The search over other fields, for other constants and Gray maps, and with filters."""

import pickle

import galois
import pytest

import skewcyclic as sc

from ..helpers import S3

F4 = sc.OrePolyRing(4)
S4 = sc.SkewPolyRing(4, "α")
MATRIX = [[1, 2], [3, 2]]


@pytest.mark.parametrize(
    ("S", "n", "ell", "options"),
    [
        (F4, 12, 1, {}),
        (F4, 12, 1, {"self_orthogonal": True}),
        (F4, 10, 1, {"lcd": False}),
        (sc.OrePolyRing(9), 6, 1, {"constant": "α^2"}),
        (sc.OrePolyRing(3), 20, 1, {"constant": -1, "self_dual": True}),
        (S4, 4, MATRIX, {}),
        (S4, 4, 2, {"constant": "1+u", "free": False}),
        (S4, 4, 2, {"self_orthogonal": True, "self_dual": False}),
        (S3, 8, [[1, 1], [1, 2]], {"lcd": True}),
        (S3, 12, 3, {"self_dual": True}),
        (S3, 6, 2, {"constant": "2+u"}),
        (S3, 6, 2, {"self_orthogonal": False}),
    ],
    ids=ascii,
)
def test_it_finds_the_best_of_the_listed_codes_and_stores_them(S, n, ell, options, tmp_path):
    expected = {}
    for code in sc.iter_codes(S, n, **options):
        d = (code if ell == 1 else code.gray_image(ell)).d
        expected[code.dimension] = max(d, expected.get(code.dimension, 0))
    expected.pop(0, None)
    best = sc.search(S, n, ell, **options)
    assert {k: finding.d for k, finding in best.items()} == expected and expected
    assert all(f.exhaustive and f.parameters == (f.image.n, f.image.k, f.image.d) for f in best.values())
    best.to_csv(tmp_path / "best.csv")
    best.to_json(tmp_path / "best.json")
    for copy in (
        sc.SearchResults.from_csv(tmp_path / "best.csv"),
        sc.SearchResults.from_json(tmp_path / "best.json"),
        pickle.loads(pickle.dumps(best)),
    ):
        assert copy == best and str(copy) == str(best) and repr(list(copy.values())) == repr(list(best.values()))


def test_it_finds_the_code_of_boucher_geiselmann_and_ulmer():
    finding = sc.search(F4, 30, dimension=16)[16]
    assert finding.parameters == (30, 16, 9) and finding.exhaustive and finding.image is finding.code


def test_a_finding_names_its_filters():
    best = sc.search(S3, 4, free=False, self_dual=True)
    assert best[4].among == "not free and self-dual" and "only codes that are not free and self-dual" in str(best)


@pytest.mark.parametrize(
    ("S", "n", "options"),
    [(F4, 24, {}), (S4, 12, {"constant": "1+u"}), (S3, 24, {"self_orthogonal": True})],
    ids=ascii,
)
def test_samples_depend_on_the_seed_alone(S, n, options, dask_executor):
    options |= {"dimension": 12, "samples": 40, "seed": 1}
    best = sc.search(S, n, workers=1, **options)
    assert not best[12].exhaustive and best[12].image.d == best[12].d
    assert sc.search(S, n, executor=dask_executor, **options) == best


def test_files_and_checkpoints_know_the_modulus_of_the_field(tmp_path):
    GF = galois.GF(9, irreducible_poly="x^2 + 1", primitive_element="x + 1", verify=False)
    path = tmp_path / "checkpoint.json"
    best = sc.search(sc.OrePolyRing(GF), 4, checkpoint=path)
    assert sc.search(sc.OrePolyRing(GF), 4, checkpoint=path, timeout=0) == best
    best.to_csv(tmp_path / "best.csv")
    assert sc.SearchResults.from_csv(tmp_path / "best.csv")[2].image.field is GF
    for S, options, difference in [
        (sc.OrePolyRing(9), {}, "p is"),
        (sc.OrePolyRing(GF, 0), {}, "frobenius is 1"),
        (sc.OrePolyRing(GF), {"constant": -1}, "constant is"),
        (sc.OrePolyRing(GF), {"lcd": False}, "without is"),
    ]:
        with pytest.raises(ValueError, match=f"different experiment: {difference}"):
            sc.search(S, 4, checkpoint=path, **options)


def test_a_gray_map_is_refused_where_it_has_no_use():
    with pytest.raises(ValueError, match="the code itself"):
        sc.search(F4, 4, MATRIX)
    with pytest.raises(ValueError, match="rank 2"):
        sc.search(S4, 4, [[1, 1], [1, 1]])
