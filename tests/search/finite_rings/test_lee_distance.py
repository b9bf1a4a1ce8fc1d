"""The search over Z/p^e and Galois rings, which ranks by the Lee distance of the image."""

import itertools
import pickle

import numpy as np
import pytest

import skewcyclic as sc

from ...helpers import finite_skew_ring, interrupt_after_each_batch
from ...modular_twin import codewords, lee_weights

MAP = [[0, 1], [1, 1]]


def best_distances(S, n, maps, **wishes):
    best, m = {}, S.ring.characteristic
    for code in sc.iter_codes(S, n, **wishes):
        coordinates = codewords(code).coordinates.astype(int)
        for rows in maps if code.k else []:
            weights = lee_weights(m)[coordinates @ rows % m].sum(axis=(1, 2))
            best[code.dimension] = max(best.get(code.dimension, 0), np.sort(weights)[1])
    return best


@pytest.mark.parametrize(
    ("S", "n", "rows", "wishes"),
    [
        (finite_skew_ring("Z4", ""), 6, None, {}),
        (finite_skew_ring("Z4", ""), 7, None, {"self_orthogonal": True}),
        (finite_skew_ring("Z9", ""), 4, None, {"constant": -1}),
        (finite_skew_ring("GR(4, 2)", ""), 2, MAP, {}),
        (finite_skew_ring("Z4", "u^2 = 2", theta={"u": "u + 2"}, delta={"u": "2 + 2u"}), 2, MAP, {"free": False}),
        (finite_skew_ring("Z4", "2u, u^2"), 3, [[1, 1], [0, 2]], {}),
    ],
)
def test_it_finds_the_best_and_files_keep_it(S, n, rows, wishes, tmp_path):
    found = sc.search(S, n, rows or 2, **wishes)
    assert {k: finding.d for k, finding in found.items()} == best_distances(S, n, [rows or [[1]]], **wishes)
    assert all(finding.exhaustive and finding.image.d == finding.d for finding in found.values())
    assert "Lee d" in found.table() and "d_L" in found.to_latex()
    found.to_csv(tmp_path / "a.csv")
    found.to_json(tmp_path / "a.json")
    assert sc.SearchResults.from_csv(tmp_path / "a.csv") == sc.SearchResults.from_json(tmp_path / "a.json") == found
    assert pickle.loads(pickle.dumps(found)) == found


def test_any_map():
    S = finite_skew_ring("Z4", "u^2")
    matrices = np.array(list(itertools.product(range(4), repeat=4))).reshape(-1, 2, 2)
    invertible = [rows for rows in matrices if round(np.linalg.det(rows)) % 2]
    assert {k: finding.d for k, finding in sc.search(S, 3, "any").items()} == best_distances(S, 3, invertible)
    for finding in sc.search(finite_skew_ring("Z4", "u^2 = 1"), 2, "any", self_dual=True).values():
        assert finding.image.is_self_dual
    with pytest.raises(ValueError, match="Give a map"):
        sc.search(finite_skew_ring("Z4", "2u, u^2"), 2, "any")


def test_samples_go_on_from_a_checkpoint(tmp_path, monkeypatch):
    S = finite_skew_ring("Z4", "u^2", theta={"u": "-u"})
    options = {"dimension": [8, 9], "samples": 300, "seed": 1, "workers": 1}
    whole = sc.search(S, 6, MAP, **options)
    with monkeypatch.context() as patch, pytest.warns(UserWarning, match="Interrupted"):
        interrupt_after_each_batch(patch)
        assert sc.search(S, 6, MAP, checkpoint=tmp_path / "a.json", **options).interrupted
    assert sc.search(S, 6, MAP, checkpoint=tmp_path / "a.json", **options) == whole
    with pytest.raises(ValueError, match="different experiment"):
        sc.search(finite_skew_ring(4, "u^2", theta={"u": "-u"}), 6, MAP, checkpoint=tmp_path / "a.json", **options)


def test_tables_of_linear_codes_do_not_apply():
    with pytest.raises(ValueError, match="Lee distances"):
        sc.search(finite_skew_ring("Z4", ""), 3).table({(2, 3, 1): 3})
