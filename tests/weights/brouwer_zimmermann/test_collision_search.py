"""A collision search against plain enumeration. A missed word would be a wrong distance."""

import itertools
import math
import tracemalloc
from collections import Counter

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._support.running.stopping import Stop
from skewcyclic._weights.brouwer_zimmermann import collision_costs, collision_search
from skewcyclic._weights.brouwer_zimmermann.choices import Level
from skewcyclic._weights.brouwer_zimmermann.collision_costs import Block, CollisionSearch
from skewcyclic._weights.brouwer_zimmermann.level_problem import LevelProblem
from skewcyclic._weights.distribution import cheapest as distribution
from skewcyclic._weights.planning import Planner

from ... import reference
from ...helpers import field_of_order

# q, and the most rows whose span can be listed quickly.
FIELDS = [(2, 9), (3, 7), (4, 6), (5, 5), (7, 5), (8, 4), (9, 4), (17, 3), (257, 2)]
WHOLE = 10**6


def joined(rows, q, weight, collisions, offset=None):
    """The messages that the tasks give, with the largest limit that the blocks allow."""
    field = field_of_order(q)
    problem = LevelProblem(Level(field, *rows.shape, weight), rows.astype(field.dtype), -1, offset)
    limit = sum(block.threshold + 1 for block in collisions.blocks)
    answers = (task(limit) for task in collision_search.tasks(problem, collisions, 0, Stop()))
    return [answer.message for answer in answers if answer.message is not None]


def weights_of(messages, rows, q, offset=None):
    if offset is not None:
        messages, rows = np.hstack([messages, np.ones((len(messages), 1), int)]), np.vstack([rows, offset])
    return np.count_nonzero(reference.matmul(messages, rows, q), axis=1)


def random_blocks(rng, q, checks, limit):
    """Their thresholds are just enough for the limit, which is at most the number of checks."""
    blocks = []
    while limit:
        share = int(rng.integers(1, min(limit, 3 if q < 100 else 1) + 1))
        size = int(rng.integers(share, max(share, min(checks - limit + share, int(math.log(700, q)))) + 1))
        blocks.append(Block(size, share - 1))
        checks, limit = checks - size, limit - share
    return tuple(blocks)


@pytest.mark.parametrize(("q", "k"), FIELDS)
def test_every_shape_of_collision_search_gives_the_lightest_word_of_each_level(q, k):
    rng = np.random.default_rng(q)
    outcomes = Counter()
    for checks, height in [(3, k), (12, max(2, k - 1)), (64, k), (70, max(2, k - 1))]:
        # Few columns are not zero, so that long rows have sums of a low weight too.
        rows = rng.integers(q, size=(height, checks)) * (rng.permutation(checks) < 16)
        messages = reference.vectors(height, q)
        for offset in (None, rng.integers(q, size=checks) * rows.any(axis=0)):
            weights = weights_of(messages, rows, q, offset)
            for weight, scales_table in itertools.product(range(2, height + 1), (False, True)):
                of_level = weights[np.count_nonzero(messages, axis=1) == weight]
                side = math.isqrt(len(of_level))
                pieces = rng.choice([side // 2 + 1, 2 * side, WHOLE], 2).tolist()
                least = int(of_level.min())
                for limit in {least, least + 1} & set(range(1, checks + 1)):
                    collisions = CollisionSearch(random_blocks(rng, q, checks, limit), scales_table, *pieces)
                    found = joined(rows, q, weight, collisions, offset)
                    outcomes[bool(found)] += 1
                    assert bool(found) == (least < limit)
                    if found:
                        assert (np.count_nonzero(found, axis=1) == weight).all()
                        assert (weights_of(np.array(found), rows, q, offset) == least).all()
    assert outcomes[True] and outcomes[False]


def planted(rng, q, k, support, checks):
    """Random rows, of which one combination on the support is `checks`, and its coefficients."""
    rows = rng.integers(q, size=(k, len(checks)))
    message = np.zeros(k, int)
    message[support] = rng.integers(1, q, len(support))
    message[support[0]] = 1
    field = field_of_order(q)
    others = message * (np.arange(k) != support[0])
    rows[support[0]] = field.subtract(checks, reference.matmul(others[None], rows, q)[0].astype(int))
    return rows, message


@pytest.mark.parametrize("q", [2, 3, 4, 5, 9])
@pytest.mark.parametrize("thresholds", [(0, 0, 0, 0), (1, 1, 0), (2, 2), (1, 2, 1)])
def test_a_word_that_only_one_block_can_see_is_found(q, thresholds):
    """Every other block has one nonzero check too many, and this one as many as it allows."""
    rng = np.random.default_rng(q)
    blocks = tuple(Block(4, threshold) for threshold in thresholds)
    for seeing, scales_table in itertools.product(range(len(blocks)), (False, True)):
        counts = [threshold + (index != seeing) for index, threshold in enumerate(thresholds)]
        is_set = np.concatenate([*(rng.permutation(4) < count for count in counts), np.zeros(60, bool)])
        rows, _ = planted(rng, q, 12, np.sort(rng.permutation(12)[:4]), is_set * rng.integers(1, q, len(is_set)))
        (message,) = joined(rows, q, 4, CollisionSearch(blocks, scales_table, WHOLE, WHOLE))
        assert np.array_equal(reference.matmul(message[None], rows, q)[0] != 0, is_set)


@pytest.mark.parametrize(("k", "weight"), [(7, 2), (7, 3), (6, 4), (7, 4), (7, 5), (6, 6)])
def test_a_word_is_found_once_wherever_its_rows_are(k, weight):
    rng = np.random.default_rng(k)
    for support in itertools.combinations(range(k), weight):
        rows, message = planted(rng, 3, k, list(support), np.zeros(40, int))
        (found,) = joined(rows, 3, weight, CollisionSearch((Block(2, 0),), bool(rng.integers(2)), 11, 7))
        assert np.array_equal(found * found[support[0]] % 3, message)


def test_a_bucket_of_many_tiles_is_compared_in_many_calls(monkeypatch):
    monkeypatch.setattr(collision_costs, "VISITS_IN_A_CALL", 1)
    rng = np.random.default_rng(1)
    for _ in range(20):
        rows, message = planted(rng, 3, 30, np.sort(rng.permutation(30)[:4]), np.arange(40) == 30)
        (found,) = joined(rows, 3, 4, CollisionSearch((Block(2, 1),), True, WHOLE, WHOLE))
        assert np.array_equal(found != 0, message != 0)


@pytest.mark.parametrize("q", [2, 3, 4, 7, 256, 65537])
def test_the_blocks_of_a_plan_are_a_proof_and_its_pieces_fit(q):
    planned = 0
    for checks, limit, max_bytes in itertools.product((1, 7, 48, 130), (1, 2, 5, 12, 40), (2**17, 2**30)):
        level = Level(field_of_order(q), 30, checks, 2 if q > 256 else 7)
        if priced := collision_costs.cheapest_collision_search(level, limit, max_bytes):
            planned += 1
            assert sum(block.threshold + 1 for block in priced.collisions.blocks) >= limit
            assert sum(block.size for block in priced.collisions.blocks) <= checks
            assert collision_costs.bytes_of_a_task(level, priced.collisions) <= max_bytes
    assert planned >= 10


def test_collision_searches_stay_within_max_bytes():
    matrix = np.random.default_rng(1).integers(5, size=(28, 56))
    expected = sc.LinearCode(matrix, 5).d
    code = sc.LinearCode(matrix, 5, max_bytes=2**22)
    tracemalloc.start()
    try:
        assert code.minimum_distance(workers=8) == expected
        assert tracemalloc.get_traced_memory()[1] < 2**22
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(("q", "n", "k"), [(2, 30, 16), (3, 24, 15), (4, 18, 11), (7, 12, 7), (9, 10, 6), (3, 20, 19)])
def test_the_columns_of_h_give_the_distance(q, n, k, only_levels, monkeypatch):
    monkeypatch.setattr(Planner, "cheapest_plan", lambda self, sets: self._plan_on_columns())
    for seed in range(4):
        code = sc.LinearCode(np.random.default_rng(seed).integers(q, size=(k, n)), q)
        bounds = code.distance_bounds(None)
        counts = distribution.macwilliams(reference.weight_counts(reference.row_span(np.array(code.H), q)), q)
        assert bounds.lower == bounds.upper == reference.least_weight(list(counts))
        assert bounds.word in code
