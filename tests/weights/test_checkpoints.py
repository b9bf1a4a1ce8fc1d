"""A distance that is stopped, killed or sent to an executor."""

import json
import pickle
from concurrent.futures import Executor, Future

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._weights import costs
from skewcyclic._weights.brouwer_zimmermann import collision_search, enumeration
from skewcyclic._weights.distance import DistanceSearch
from skewcyclic._weights.distribution import cheapest as distribution
from skewcyclic._weights.effort import Effort

from ..helpers import interrupted_until_done, killed_when, paper_code


def random_code(q, n, k, seed=1):
    return sc.LinearCode(np.random.default_rng(seed).integers(q, size=(k, n)), q)


def state(path):
    return json.loads(path.read_text())["state"] if path.exists() else {}


def test_a_killed_distance_resumes(tmp_path):
    path = tmp_path / "distance.json"
    script = f"""
import numpy as np, skewcyclic as sc
sc.LinearCode(np.random.default_rng(2).integers(3, size=(52, 104)), 3).minimum_distance(workers=1, checkpoint="{path}")
"""
    killed_when(script, lambda: (state(path).get("begun") or {}).get("weight") == 8)
    stored = state(path)
    bounds = random_code(3, 104, 52, 2).distance_bounds(0, checkpoint=path)
    assert 16 <= bounds.lower < bounds.upper and state(path) == stored
    assert random_code(3, 104, 52, 2).minimum_distance(checkpoint=path) == 18


def interrupted_again_and_again(make, path, monkeypatch, every):
    """The distance, from new objects that each get Ctrl-C after a few tasks, and the states in between."""
    states = []

    def attempt():
        try:
            return make().minimum_distance(workers=1, checkpoint=path)
        except KeyboardInterrupt:
            states.append(state(path))
            raise

    d, tries = interrupted_until_done(attempt, monkeypatch, every)
    assert tries <= 300
    return d, states


@pytest.mark.parametrize("is_cyclic", [False, True])
def test_no_task_of_a_level_is_lost_or_done_twice(is_cyclic, only_levels, tmp_path, monkeypatch):
    def make():
        return sc.random_code(sc.OrePolyRing(4), 30, 14, seed=1) if is_cyclic else random_code(3, 36, 18)

    tasks = []
    compare, enumerated = collision_search._compare, enumeration._Enumerator.compare
    monkeypatch.setattr(Effort, "tasks", lambda self, cost: 3)
    monkeypatch.setattr(
        collision_search, "_compare", lambda *a: tasks.append((a[0].rows.tobytes(), *a[2:4])) or compare(*a)
    )
    monkeypatch.setattr(enumeration._Enumerator, "compare", lambda *a: tasks.append(a[1:3]) or enumerated(*a))
    expected = make().minimum_distance(workers=1)
    in_one_go = tasks.copy()
    tasks.clear()
    d, states = interrupted_again_and_again(make, tmp_path / "distance.json", monkeypatch, 2)
    assert d == expected and tasks == in_one_go and any(entry.get("begun") for entry in states)


@pytest.mark.parametrize(("q", "n", "k"), [(3, 120, 15), (65537, 14, 5)])
def test_a_count_of_all_weights_resumes(q, n, k, tmp_path, monkeypatch):
    """Over a small field it counts words, and over a large one ranks."""
    counts = []
    weight_counts = distribution.weight_counts
    expected = random_code(q, n, k).weight_distribution()
    monkeypatch.setattr(DistanceSearch, "_cost_of_counting", lambda self, effort: 1.0)
    monkeypatch.setattr(distribution, "weight_counts", lambda *a: counts.append(list(weight_counts(*a))) or counts[-1])
    monkeypatch.setattr(Effort, "tasks", lambda self, cost: 7)
    monkeypatch.setattr(costs, "rank_steps_in_a_call", lambda span: 300)
    _, states = interrupted_again_and_again(lambda: random_code(q, n, k), tmp_path / "distance.json", monkeypatch, 2)
    assert counts[-1] == expected and len({str(entry.get("counted")) for entry in states}) > 3


@pytest.mark.parametrize(("q", "n", "k"), [(3, 72, 36), (4, 60, 30), (3, 150, 16), (2, 130, 96)])
def test_a_cluster_gives_the_same_distance(q, n, k, dask_client, monkeypatch):
    monkeypatch.setattr(costs, "EXECUTOR_FROM", 2e7)
    executor = dask_client.get_executor(pure=False)
    submitted = []
    submit = executor.submit
    monkeypatch.setattr(executor, "submit", lambda *a: submitted.append(1) or submit(*a))
    assert random_code(q, n, k).minimum_distance(executor=executor) == random_code(q, n, k).d and submitted


def test_a_level_that_an_executor_never_does_proves_nothing():
    class Idle(Executor):
        def submit(self, *arguments):
            return Future()

    code = random_code(3, 104, 52, 2)
    assert code.distance_bounds(0.5, executor=Idle()).lower <= 14


def test_work_in_memory_and_in_the_file_is_both_kept(tmp_path):
    path = tmp_path / "distance.json"
    code = random_code(3, 60, 30)
    assert code.distance_bounds(0, checkpoint=path).lower == 1
    assert code.d == code.minimum_distance(checkpoint=path) == state(path)["lower"]
    bounds = random_code(3, 60, 30).distance_bounds(0, checkpoint=path)
    assert bounds.lower == bounds.upper == code.d and bounds.word in code


def test_every_kind_of_code_takes_a_checkpoint(tmp_path):
    reed_solomon = sc.design_code(sc.OrePolyRing(16, 0), 15, 5)
    codes = [paper_code(), paper_code().interleave(2), reed_solomon, sc.LinearCode(np.zeros((1, 4), int), 3)]
    for number, code in enumerate(codes):
        for _ in range(2):
            assert code.minimum_distance(checkpoint=tmp_path / f"{number}.json") == code.d


def test_the_file_of_another_code_or_experiment_is_refused_and_kept(tmp_path):
    path, of_search = tmp_path / "distance.json", tmp_path / "search.json"
    random_code(3, 20, 10).minimum_distance(checkpoint=path)
    sc.search(sc.SkewPolyRing(3), 4, checkpoint=of_search)
    before = path.read_text(), of_search.read_text()
    with pytest.raises(ValueError, match="hash of the code"):
        random_code(3, 20, 10, seed=2).minimum_distance(checkpoint=path)
    with pytest.raises(ValueError, match="search checkpoint"):
        random_code(3, 20, 10).minimum_distance(checkpoint=of_search)
    with pytest.raises(TypeError, match="'executor'"):
        random_code(3, 20, 10).minimum_distance(executor=4)
    assert (path.read_text(), of_search.read_text()) == before


@pytest.mark.parametrize(
    "derive",
    [
        lambda code: code,
        lambda code: code.shorten(1),
        lambda code: pickle.loads(pickle.dumps(code)).puncture(1),
        lambda code: sc.construction_x(code, sc.LinearCode(code.G[1:]), sc.LinearCode([[1]], 3)),
    ],
)
def test_a_stored_distance_is_no_proof_for_the_bare_matrix(derive, tmp_path):
    path = tmp_path / "d.json"
    stored = derive(sc.best_linear_code(3, 24, 12))
    stored.minimum_distance(checkpoint=path)
    bare = sc.LinearCode(stored.G)
    assert bare.distance_bounds(0, checkpoint=path).lower < stored.d
    assert (
        bare.minimum_distance(checkpoint=path)
        == sc.LinearCode(stored.G).d
        == json.loads(path.read_text())["state"]["lower"]
    )


def test_a_stored_code_goes_on_from_its_own_bound_and_keeps_a_proof(tmp_path):
    path = tmp_path / "d.json"
    assert sc.best_linear_code(3, 48, 24).minimum_distance(checkpoint=path) == 15
    bare = sc.LinearCode(sc.best_linear_code(3, 48, 24).G)
    assert bare.distance_bounds(0, checkpoint=path).lower < 15
    resumed = sc.best_linear_code(3, 48, 24).distance_bounds(0, checkpoint=path)
    assert resumed.lower == resumed.upper == 15
    assert bare.minimum_distance(checkpoint=path) == sc.best_linear_code(3, 48, 24).minimum_distance(checkpoint=path)
    assert sc.LinearCode(bare.G).distance_bounds(0, checkpoint=path).lower == 15
