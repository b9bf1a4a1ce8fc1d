"""The least weight outside a subcode, against enumeration."""

import itertools
import pickle

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._decoders.base import space_of
from skewcyclic._support.running.stopping import Stop
from skewcyclic._weights import costs
from skewcyclic._weights.brouwer_zimmermann import symmetries
from skewcyclic._weights.distance import DistanceSearch
from skewcyclic._weights.effort import Effort
from skewcyclic._weights.low_weight import stern
from skewcyclic._weights.low_weight.canteaut_chabaud import CanteautChabaud
from skewcyclic._weights.planning import Planner
from skewcyclic._weights.subcodes import checks_of_subcode

from ..helpers import (
    S3,
    PicklingExecutor,
    codewords,
    interrupted_until_done,
    paper_code,
    random_code,
    random_matrix,
    skew_ring,
)

SHAPES = [(2, 14, 30), (2, 13, 20), (2, 9, 300), (3, 9, 22), (3, 8, 90), (4, 7, 18), (5, 6, 14), (9, 4, 12), (17, 3, 9)]


def with_light_subcode(q, k, n, seed):
    """The subcode has a few rows of the weight 2 or 3."""
    rng = np.random.default_rng(seed)
    rows = random_matrix(q, (k, n), seed)
    light = 1 + seed % (k - 1)
    rows[:light] = rng.integers(1, q, (light, n)) * (rng.random((light, n)).argsort(axis=1) < 2 + seed % 2)
    return sc.LinearCode(rows, q), sc.LinearCode(rows[:light], q)


def by_enumeration(code, subcode):
    words = codewords(code)
    return sc.hamming_weight(words)[subcode.detect(words)].min()


def check(code, subcode):
    bounds = code.distance_bounds(None, outside=subcode)
    assert bounds.lower == bounds.upper == by_enumeration(code, subcode) == code.minimum_distance(outside=subcode)
    assert bounds.word in code and bounds.word not in subcode and sc.hamming_weight(bounds.word) == bounds.upper


@pytest.mark.parametrize(("q", "k", "n"), SHAPES)
def test_levels_find_the_lightest_word_outside(q, k, n, only_levels):
    for seed in range(6):
        check(*with_light_subcode(q, k, n, seed))


@pytest.mark.parametrize(("q", "k", "n"), SHAPES)
def test_the_whole_search_finds_it_and_leaves_d_alone(q, k, n):
    code, subcode = with_light_subcode(q, k, n, 2)
    assert code.d <= 2
    check(code, subcode)
    assert code.d == np.flatnonzero(code.weight_distribution())[1]


@pytest.mark.parametrize(("q", "k", "n"), [(2, 14, 22), (3, 9, 15), (4, 7, 12)])
def test_the_columns_of_h_find_it(q, k, n, only_levels, monkeypatch):
    monkeypatch.setattr(Planner, "cheapest_plan", lambda self, sets: self._plan_on_columns())
    for seed in range(6):
        check(*with_light_subcode(q, k, n, seed))


def test_a_count_of_weights_finds_it(monkeypatch):
    monkeypatch.setattr(DistanceSearch, "_cost_of_counting", lambda self, effort: 0.0)
    for seed in range(4):
        check(*with_light_subcode(3, 8, 30, seed))


def test_a_large_field_takes_ranks():
    code, subcode = with_light_subcode(65537, 5, 12, 0)
    counts = np.array(code.weight_distribution(), object) - subcode.weight_distribution()
    assert code.minimum_distance(outside=subcode) == np.flatnonzero(counts)[0] > code.d


def test_both_searches_for_light_words_skip_the_subcode():
    code, subcode = with_light_subcode(3, 20, 44, 4)
    space, least = space_of(code), code.minimum_distance(outside=subcode)
    checks = checks_of_subcode(space, np.asarray(subcode.G))
    plan = stern.best_round(space.field, 20, 44, 20, 1e9, 2**30)
    matrix = np.hstack([space.echelon.rows, checks.syndromes(space.echelon.rows)])
    for word in (
        CanteautChabaud(space, True, checks).lighter_word(300, 45, 0),
        stern.lighter_word(matrix, plan, 20, Stop(), range(60)),
    ):
        assert word in code and word not in subcode and least <= np.count_nonzero(word) <= least + 2


@pytest.mark.parametrize(
    "make", [lambda: sc.design_code(sc.OrePolyRing(2), 21, 5), lambda: paper_code(8).gray_image(2)]
)
def test_a_symmetry_counts_only_if_the_subcode_has_it(make, only_levels):
    """All but a few of the lightest words lie in the subcode."""
    code = make()
    words = codewords(code)
    light = words[np.argsort(sc.hamming_weight(words), kind="stable")]
    for seed in range(5):
        rows = light[1:][np.random.default_rng(seed).permutation(3 * code.k)[: code.k - 1]]
        subcode = sc.LinearCode(rows)
        check(code, subcode)
    of_code, of_both = (symmetries.find(space_of(code), True, other) for other in (None, space_of(subcode)))
    assert len(set(of_code.orbits)) < len(set(of_both.orbits))


@pytest.mark.parametrize(
    ("S", "n", "constant"),
    [
        (sc.OrePolyRing(4), 8, 1),
        (sc.OrePolyRing(3), 12, -1),
        (S3, 4, 1),
        (S3, 3, "1+u"),
        (skew_ring(2, 1), 6, 1),
        (skew_ring(4, 2, 1), 3, 1),
    ],
    ids=ascii,
)
def test_nested_skew_cyclic_codes(S, n, constant, only_levels):
    codes = [code for code in sc.iter_codes(S, n, constant=constant) if code.size < 7000]
    pairs = [(code, subcode) for code, subcode in itertools.product(codes[::3], codes) if subcode < code]
    assert len(pairs) > 3
    for code, subcode in pairs[:: 1 + len(pairs) // 12]:
        check(code, subcode)


def test_over_r_the_lightest_word_need_not_be_a_multiple_of_u():
    for q in (3, 257):
        R = sc.Ring(q)
        code = sc.RingCode(R([["1", "u", "u", "0"]]))
        assert (code.d, code.minimum_distance(outside=sc.RingCode(R([["u", "0", "0", "0"]])))) == (1, 3)


def test_derived_and_pickled_codes():
    code, subcode = with_light_subcode(3, 4, 9, 1)
    assert code.interleave(2).d == code.d
    for derive in (lambda c: c.extend(), lambda c: c.interleave(2), lambda c: pickle.loads(pickle.dumps(c))):
        check(derive(code), derive(subcode))
    ring = paper_code(8).shorten(2)
    check(ring, sc.RingCode(ring.G[1:]))


def test_a_reed_solomon_code_needs_no_search():
    code, subcode = (sc.design_code(sc.OrePolyRing(256, 0), 255, d) for d in (61, 101))
    assert code.minimum_distance(outside=subcode, max_words=0) == 61


def test_it_goes_on_from_a_checkpoint_of_the_same_subcode(only_levels, tmp_path, monkeypatch):
    path = tmp_path / "distance.json"

    def call():
        code, subcode = with_light_subcode(3, 10, 30, 2)
        return code.minimum_distance(outside=subcode, checkpoint=path, workers=1)

    d, tries = interrupted_until_done(call, monkeypatch)
    code, subcode = with_light_subcode(3, 10, 30, 2)
    assert d == by_enumeration(code, subcode) and tries > 2
    for other in (None, sc.LinearCode(subcode.G[:1])):
        with pytest.raises(ValueError, match="different experiment"):
            with_light_subcode(3, 10, 30, 2)[0].minimum_distance(outside=other, checkpoint=path)


def test_an_executor_gives_the_same(only_levels, monkeypatch):
    monkeypatch.setattr(costs, "EXECUTOR_FROM", 0)
    monkeypatch.setattr(Effort, "tasks", lambda self, cost: 3)
    code, subcode = with_light_subcode(3, 9, 22, 3)
    with PicklingExecutor(2) as executor:
        assert code.minimum_distance(outside=subcode, executor=executor) == by_enumeration(code, subcode)


def test_bounds_and_limits_of_a_hard_code():
    code, subcode = with_light_subcode(3, 100, 200, 2)
    bounds = code.distance_bounds(0.05, outside=subcode)
    assert bounds.lower < bounds.upper and bounds.word not in subcode
    with pytest.raises(sc.LimitError, match="outside its subcode is from"):
        code.minimum_distance(outside=subcode, max_words=1e6)


def test_what_is_no_smaller_subcode_is_refused():
    code = random_code(3, 3, 8)
    for outside, error, message in [
        (code, ValueError, "whole code"),
        (random_code(3, 2, 8, seed=2), ValueError, "does not lie in"),
        (random_code(3, 2, 9), ValueError, "one length"),
        (paper_code(8), TypeError, "one alphabet"),
        (code.G[:1], TypeError, "must be a code"),
    ]:
        with pytest.raises(error, match=message):
            code.minimum_distance(outside=outside)
    assert code.minimum_distance(outside=sc.LinearCode(0 * code.G)) == code.d
