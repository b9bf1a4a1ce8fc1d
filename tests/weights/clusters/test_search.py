"""The search over connected clusters, against enumeration."""

import json

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._decoders.base import space_of
from skewcyclic._support.running.stopping import Stop
from skewcyclic._weights import costs
from skewcyclic._weights.brouwer_zimmermann.level_problem import WordList
from skewcyclic._weights.clusters import tasks
from skewcyclic._weights.clusters.search import ClusterSearch
from skewcyclic._weights.distance import DistanceSearch
from skewcyclic._weights.effort import Effort
from skewcyclic._weights.low_weight.basis import LowWeightBasis

from ...helpers import BICYCLES, PicklingExecutor, bicycle_checks, codewords, interrupted_until_done, random_code

SHAPES = [(2, 24, 14), (2, 90, 80), (3, 16, 9), (4, 13, 7), (5, 11, 6), (9, 9, 5), (17, 8, 5)]


def sparse_checks(q, n, rows, seed):
    rng = np.random.default_rng(seed)
    weights = rng.integers(2, 4 if n > 50 else 6, (rows, 1))
    checks = rng.integers(1, q, (rows, n)) * (rng.random((rows, n)).argsort(axis=1) < weights)
    checks[np.arange(rows), np.arange(rows)] = 1
    return checks


@pytest.fixture
def only_clusters(only_levels, monkeypatch):
    monkeypatch.setattr(costs, "share_of_sparse_checks", lambda *_: 10 * costs.of_basis_round(100, 200))
    monkeypatch.setattr(costs, "BLOCK_ROTATIONS_FROM", 0)
    monkeypatch.setattr(ClusterSearch, "cost_up_to", lambda self, weight: -1 if self.checks else np.inf)
    monkeypatch.setattr(DistanceSearch, "_do_level", lambda *_: pytest.fail("It did a level."))


@pytest.mark.parametrize(("q", "n", "rows"), [shape for shape in SHAPES if shape[1] < 50])
@pytest.mark.parametrize("split", [tasks.TaskSplit(1, 1), tasks.TaskSplit(3, 2), tasks.TaskSplit(5, 4)])
def test_the_tasks_meet_each_word_once(q, n, rows, split):
    checks = sparse_checks(q, n, rows, 1)
    code = sc.LinearCode.from_checks(checks, q)
    field, heaviest = space_of(code).field, 6
    graph = tasks.tanner_graph(checks, np.arange(n))
    problem = tasks.ClusterProblem(field, graph, heaviest, np.zeros((0, n)), WordList(4, 10**6), 1000)
    words = np.vstack([tasks.run_task(problem, split, number, Stop()).words for number in range(split.tasks)])
    assert len(np.unique(words, axis=0)) == len(words) == sum(code.weight_distribution()[4:7]) // (q - 1) > 0
    assert not code.detect(words).any()


@pytest.mark.parametrize(("q", "n", "rows"), SHAPES)
def test_clusters_alone_give_the_distance(q, n, rows, only_clusters):
    for seed in range(4):
        code = sc.LinearCode.from_checks(sparse_checks(q, n, rows, seed), q)
        words = codewords(code)
        words = words[np.argsort(sc.hamming_weight(words), kind="stable")]
        subcode = sc.LinearCode(words[1 : code.k])
        assert code.d == sc.hamming_weight(words[1])
        bounds = code.distance_bounds(None, outside=subcode)
        assert bounds.lower == bounds.upper == sc.hamming_weight(words[subcode.detect(words)][0])
        assert bounds.word in code and bounds.word not in subcode


def torus(q, size):
    x, z = bicycle_checks((size, size), [(0, 0)] * (q - 1) + [(1, 0)], [(0, 0)] * (q - 1) + [(0, 1)], q)
    return sc.LinearCode.from_checks(x, q), sc.LinearCode(z, q)


@pytest.mark.parametrize("q", [2, 3])
def test_rotations_of_blocks_spare_starts(q, only_clusters):
    code, subcode = torus(q, 6)
    search = DistanceSearch(space_of(code), subcode=space_of(subcode), tries_clusters=True)
    search.run(Effort())
    assert search.proof.upper == 6 and search.clusters.checks.graph.may_start.sum() == 2


def test_a_rotation_must_keep_the_subcode(only_clusters):
    """Of the 36 squares of a torus, any 35 span all."""
    stars, squares = bicycle_checks((6, 6), [(0, 0), (1, 0)], [(0, 0), (0, 1)])
    for left_out in ([7, 20], [28, 33]):
        subcode = sc.LinearCode(np.delete(squares, left_out, axis=0), 2)
        assert sc.LinearCode.from_checks(stars, 2).minimum_distance(outside=subcode) == 4


def test_sparse_checks_are_found_in_a_dense_matrix():
    checks, _ = bicycle_checks(*BICYCLES[144])
    dense = space_of(sc.LinearCode(checks, 2))
    basis = LowWeightBasis(dense.echelon.rows, dense.field)
    assert basis.weights.max() > 20
    for _ in range(8):
        basis.improve(Stop())
    assert set(basis.weights) == {6} and sc.LinearCode(basis.rows, 2) == sc.LinearCode(checks, 2)


def test_the_plan_takes_clusters_only_for_sparse_checks():
    code, subcode = torus(2, 13)
    order = np.random.default_rng(1).permutation(code.n)
    code, subcode = (sc.LinearCode(each.G[:, order]) for each in (code, subcode))
    assert code.minimum_distance(outside=subcode, max_words=1e11) == 13
    dense = DistanceSearch(space_of(random_code(2, 55, 110)), tries_clusters=True)
    dense.run(Effort())
    assert dense.clusters.spent < dense.spent_on_levels / 10


def test_a_weight_goes_on_from_a_checkpoint_and_on_an_executor(only_clusters, tmp_path, monkeypatch):
    path, begun = tmp_path / "distance.json", []
    monkeypatch.setattr(ClusterSearch, "_split", lambda self, weight, effort: tasks.TaskSplit(4, 2))
    monkeypatch.setattr(ClusterSearch, "has_done_much", True)
    monkeypatch.setattr(costs, "EXECUTOR_FROM", 0)

    def call():
        if path.exists():
            begun.append((json.loads(path.read_text())["state"]["part 1"].get("clusters") or {}).get("begun"))
        code, subcode = torus(2, 5)
        return code.minimum_distance(outside=subcode, checkpoint=path, executor=executor)

    with PicklingExecutor(2) as executor:
        d, _ = interrupted_until_done(call, monkeypatch, every=7)
    assert d == 5 and executor.used and any(entry and entry[1] for entry in begun)
