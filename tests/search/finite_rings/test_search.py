"""The search over a `FiniteRing`, and for the Gray map."""

import itertools
import pickle
import warnings

import numpy as np
import pytest

import skewcyclic as sc

from ...helpers import S3, PicklingExecutor, finite_skew_ring as skew, interrupt_after_each_batch

SWAPPED = skew(2, "u^2, v^2", theta={"u": "v", "v": "u"})
GRAY = "a + bu + cv + duv -> (a+b+c+d, c+d, b+d, d)"
SIGNS = skew(3, "v^2 = 1", theta={"v": "-v"})


def best_distances(codes, maps):
    best = {}
    for code, gray_map in itertools.product(codes, maps):
        best[code.dimension] = max(code.gray_image(gray_map).d, best.get(code.dimension, 0))
    best.pop(0, None)
    return best


def distances(results):
    assert all(f.parameters == (f.image.n, f.image.k, f.image.d) for f in results.values())
    return {k: finding.d for k, finding in results.items()}


def stored_copies(results, folder):
    results.to_csv(folder / "best.csv")
    results.to_json(folder / "best.json")
    from_files = sc.SearchResults.from_csv(folder / "best.csv"), sc.SearchResults.from_json(folder / "best.json")
    return *from_files, pickle.loads(pickle.dumps(results))


@pytest.mark.parametrize(
    ("S", "n", "gray_map", "options"),
    [
        (SWAPPED, 2, GRAY, {}),
        (SWAPPED, 3, GRAY, {"free": False}),  # the order of θ does not divide n
        (SWAPPED, 6, GRAY, {"self_dual": True, "free": False}),
        (SWAPPED, 6, GRAY, {"free": True}),
        (SIGNS, 6, "a + bv -> (a, b)", {"lcd": True}),
        (SIGNS, 4, [[1, 1, 0], [1, 2, 1]], {"constant": "v", "self_orthogonal": False}),
        (skew(4, "v^2 = v"), 4, "av + b(1 + v) -> (a + αb, αa + b)", {"dual_containing": True}),
        (skew(9, "a^2 = 1"), 2, [[1, 0], [0, 1]], {"constant": "a", "form": "hermitian", "lcd": False}),
        (skew(4, "w^2 = α w", theta={"w": "αw"}), 2, [[1, 0], [0, 1]], {"constant": "α"}),
        (skew(3, "u^3", delta={"u": 1}), 3, np.eye(3, dtype=int), {}),
        (skew(4, "u^2", delta={"α": "u"}), 2, [[1, 1], [0, 1]], {}),
        (skew(2, "u^2, v^2, uv", theta={"u": "v", "v": "u"}), 2, np.eye(3, dtype=int), {}),
        (skew(4, ""), 6, [[1]], {}),
    ],
    ids=ascii,
)
def test_it_finds_the_best_of_the_listed_codes_and_stores_them(S, n, gray_map, options, tmp_path):
    expected = best_distances(sc.iter_codes(S, n, **options), [gray_map])
    best = sc.search(S, n, gray_map, **options)
    assert distances(best) == expected and expected and all(finding.exhaustive for finding in best.values())
    for copy in stored_copies(best, tmp_path):
        assert copy == best and str(copy) == str(best) and copy.to_latex() == best.to_latex()
        assert [(f.code.parent, f.code.constant) for f in copy.values()] == [
            (S, S.ring(options.get("constant", 1)))
        ] * len(best)


def test_the_best_code_of_length_6_is_not_free():
    best, free = sc.search(SWAPPED, 6, GRAY)[12], sc.search(SWAPPED, 6, GRAY, free=True)[12]
    assert (best.parameters, best.code.is_free, free.d, free.among) == ((24, 12, 8), False, 4, "free")
    assert "x^6" in best._repr_html_()


def one_to_one_maps(q, m):
    matrices = np.array(list(itertools.product(range(q), repeat=m * m))).reshape(-1, m, m)
    return [matrix for matrix in matrices if sc.LinearCode(matrix, q).k == m]


@pytest.mark.parametrize(
    ("S", "n", "options"),
    [
        (SIGNS, 4, {}),
        (skew(3, "v^2 = v"), 4, {"dual_containing": True}),
        (skew(2, "u^3"), 2, {}),
        (skew(4, "v^2 = v"), 2, {"self_orthogonal": True, "form": "hermitian"}),
        (S3, 3, {"constant": "2 + u"}),
        (S3, 4, {"self_dual": True}),
        (sc.SkewPolyRing(4, "α"), 2, {}),
    ],
    ids=ascii,
)
def test_any_takes_the_best_of_all_maps(S, n, options, tmp_path):
    maps = one_to_one_maps(S.ring.field.order, len(S.ring.basis))
    if options.keys() - {"constant"}:
        maps = [matrix for matrix in maps if S.ring.keeps_duals(matrix, form=options.get("form", "euclidean"))]
    if not maps:
        with pytest.raises(ValueError, match="no Gray map that keeps duals"):
            sc.search(S, n, "any", **options)
        return
    best = sc.search(S, n, "any", **options)
    assert distances(best) == best_distances(list(sc.iter_codes(S, n, **options)), maps)
    assert all(f.code.parent == S and f.exhaustive for f in best.values()) and best
    assert all(copy == best for copy in stored_copies(best, tmp_path))
    if options.get("dual_containing"):
        assert all(f.image.is_dual_containing for f in best.values())


@pytest.mark.parametrize("form", ["euclidean", "hermitian"])
def test_maps_that_are_too_many_to_list_are_drawn(form):
    S = skew(9, "v^4 = 1")
    with pytest.raises(sc.LimitError, match="Gray maps of this ring are too many"):
        sc.search(S, 2, "any")
    best = sc.search(S, 4, "any", dimension=[10, 12], dual_containing=True, form=form, samples=600, seed=1)
    assert distances(best).keys() == {10, 12}
    assert all(f.image.dual(form=form) <= f.image and not f.exhaustive for f in best.values())


def test_a_map_that_does_not_keep_duals_is_pointed_out():
    with pytest.warns(UserWarning, match="does not keep duals"):
        sc.search(SIGNS, 4, [[1, 1], [0, 1]], dual_containing=True)
    with pytest.raises(ValueError, match="no default Gray map"):
        sc.search(SIGNS, 4)
    with pytest.raises(ValueError, match="one-to-one"):
        sc.search(SIGNS, 4, [[1, 1], [2, 2]])


@pytest.mark.parametrize(
    ("S", "n", "gray_map", "options"),
    [
        (SIGNS, 20, "any", {"dimension": [10, 20], "samples": 2000}),
        (skew(4, "v^2 = v"), 100, [[1, 1], [1, 2]], {"dimension": 6, "samples": 100}),
        (SWAPPED, 16, GRAY, {"dimension": 9, "samples": 300}),  # past the limit
    ],
    ids=ascii,
)
def test_a_sample_depends_on_the_seed_alone(S, n, gray_map, options):
    expected = sc.search(S, n, gray_map, seed=1, workers=1, **options)
    with PicklingExecutor(2) as executor:
        assert sc.search(S, n, gray_map, seed=1, executor=executor, workers=2, **options) == expected
    assert distances(expected) and not all(finding.exhaustive for finding in expected.values())


@pytest.mark.parametrize("options", [{}, {"samples": 700, "seed": 1}])
def test_it_goes_on_from_its_checkpoint_after_ctrl_c(options, tmp_path, monkeypatch):
    def search(S=SIGNS, **more):
        return sc.search(S, 12, "any", dimension=[11, 12], workers=1, **options, **more)

    expected = search()
    with monkeypatch.context() as patch:
        interrupt_after_each_batch(patch)
        for _ in range(3):
            with pytest.warns(UserWarning, match="Interrupted"):
                assert search(checkpoint=tmp_path / "search.json").interrupted
    assert search(checkpoint=tmp_path / "search.json") == expected
    with pytest.raises(ValueError, match="theta"):
        search(skew(3, "v^2 = 1"), checkpoint=tmp_path / "search.json")


def test_too_many_codes_need_a_budget():
    with pytest.raises(sc.LimitError, match="'samples' or 'timeout'"):
        sc.search(SWAPPED, 16, GRAY)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "The timeout ended the search")
        assert not any(f.exhaustive for f in sc.search(SWAPPED, 64, GRAY, timeout=0.3, seed=1).values())


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("v -> 2v", "v -> v + 1", "breaks the relation"),
        ("v -> 2v", "v", "one image"),
        ("finite ring", "ring", "need 'finite ring'"),
        ("v^2 = 1", "v^2 = v^2", "infinite"),
        ("1 0 / 0 1", "1 0 / 1 0", "one-to-one"),
    ],
)
def test_a_damaged_row_is_explained(old, new, message, tmp_path):
    path = tmp_path / "best.csv"
    sc.search(SIGNS, 4, [[1, 0], [0, 1]], dimension=4).to_csv(path)
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(ValueError, match=f"line 2.*{message}"):
        sc.SearchResults.from_csv(path)
