import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._decoders.base import space_of
from skewcyclic._support.running.stopping import Stop
from skewcyclic._weights.distance import DistanceSearch
from skewcyclic._weights.effort import Effort
from skewcyclic._weights.low_weight import stern

from ...helpers import field_of_order


def with_planted_word(q, n, k, weight):
    rng = np.random.default_rng(q)
    matrix = rng.integers(q, size=(k, n))
    matrix[0] = (rng.permutation(n) < weight) * rng.integers(1, q, n)
    return sc.LinearCode(matrix, q)


@pytest.mark.parametrize(("q", "n", "k", "weight"), [(2, 300, 220, 9), (3, 160, 120, 8), (4, 130, 100, 7)])
def test_stern_rounds_find_a_planted_word(q, n, k, weight, monkeypatch):
    monkeypatch.setattr(stern, "_LEAST_GAIN", 1e-6)
    code = with_planted_word(q, n, k, weight)
    plan = stern.best_round(field_of_order(q), k, n, weight, 1e9, 2**30)
    found = (stern.lighter_word(space_of(code).echelon.rows, plan, weight + 1, Stop(), [i]) for i in range(200))
    word = next(word for word in found if word is not None)
    assert word in code and np.count_nonzero(word) == weight


def test_short_codes_and_little_work_are_left_to_canteaut_chabaud():
    assert stern.best_round(field_of_order(3), 28, 56, 11, 1e9, 2**30) is None
    assert stern.best_round(field_of_order(2), 900, 1024, 22, 1e6, 2**30) is None


def test_the_word_that_is_found_does_not_depend_on_the_workers():
    code = space_of(sc.LinearCode(np.random.default_rng(1).integers(2, size=(300, 400)), 2))
    searches = [DistanceSearch(code) for _ in range(2)]
    for search, workers in zip(searches, (1, 3), strict=True):
        search.look_for_word(1e7, 0, Effort())
        search.look_for_word(1e9, 0, Effort(workers))
        assert search.low_weight_search.stern_rounds
    assert np.array_equal(*(search.proof.word for search in searches))


def test_canteaut_chabaud_keeps_a_share_for_the_words_that_stern_cannot_meet(monkeypatch):
    monkeypatch.setattr(stern, "lighter_word", lambda *arguments: None)
    search = DistanceSearch(space_of(sc.LinearCode(np.random.default_rng(1).integers(2, size=(300, 400)), 2)))
    for _ in range(5):
        search.look_for_word(2e8, 0, Effort())
    assert search.low_weight_search.stern_rounds and search.low_weight_search.canteaut_chabaud.rounds
