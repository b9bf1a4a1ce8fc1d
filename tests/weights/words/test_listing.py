"""`words_of_weight`, by each of its ways, against enumeration."""

import math

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._weights import costs
from skewcyclic._weights.brouwer_zimmermann.choices import Choices
from skewcyclic._weights.planning import Planner
from skewcyclic._weights.words import by_supports, listing
from skewcyclic._weights.words.by_levels import LevelListing

from ...helpers import BICYCLES, bicycle_checks, codewords, field_of_order, integers, over_ring, paper_code, random_code

CODES = {
    "binary": lambda: random_code(2, 9, 20),
    "ternary, high rate": lambda: random_code(3, 7, 10),
    "GF(4)": lambda: random_code(4, 5, 12),
    "GF(9)": lambda: random_code(9, 4, 8),
    "GF(17)": lambda: random_code(17, 3, 7),
    "the whole space": lambda: sc.LinearCode(np.eye(4, dtype=int), 3),
    "zero and equal columns": lambda: sc.LinearCode(random_code(3, 4, 6).G[:, [0, 0, 1, 2, 3, 4, 5]]).extend().extend(),
    "cyclic": lambda: sc.design_code(sc.OrePolyRing(2), 15, 5),
    "interleaved": lambda: random_code(3, 3, 5).interleave(2),
    "over R": lambda: paper_code(8).dual(),
    "over R, not free": lambda: sc.RingCode(sc.Ring(4)([["1", "u", "α", "0", "1"], ["0", "u", "u", "αu", "0"]])),
}


def check_every_weight(code, weights=None):
    every = codewords(code)
    coordinates = np.stack([every.a, every.b], axis=-1).reshape(len(every), -1) if over_ring(code) else every
    coordinates = np.asarray(coordinates)
    starts_with_1 = coordinates[np.arange(len(every)), (coordinates != 0).argmax(axis=1)] <= 1
    for weight in weights or range(code.n + 1):
        expected = integers(every[starts_with_1 & (sc.hamming_weight(every) == weight)])
        words = code.words_of_weight(weight)
        assert type(words) is type(every) and words.shape == expected.shape
        assert sorted(integers(words).tolist()) == sorted(expected.tolist())


@pytest.mark.parametrize("name", CODES)
def test_levels_list_every_word(name, only_levels, monkeypatch):
    monkeypatch.setattr(by_supports, "cost", lambda *_: math.inf)
    check_every_weight(CODES[name]())


@pytest.mark.parametrize("name", list(CODES)[1:4])
def test_the_columns_of_h_list_every_word(name, only_levels, monkeypatch):
    monkeypatch.setattr(Planner, "cheapest_plan", lambda self, sets: self._plan_on_columns())
    check_every_weight(CODES[name](), range(1, 7))


@pytest.mark.parametrize("name", [name for name in CODES if name not in ("binary", "cyclic", "GF(4)")])
def test_supports_list_every_word(name, monkeypatch):
    monkeypatch.setattr(listing, "_SUPPORTS_FROM_ORDER", 0)
    monkeypatch.setattr(by_supports, "cost", lambda *_: -1)
    check_every_weight(CODES[name]())


@pytest.mark.parametrize("name", ["binary", "GF(4)", "zero and equal columns", "interleaved", "over R, not free"])
def test_clusters_list_every_word(name, monkeypatch):
    monkeypatch.setattr(costs, "share_of_sparse_checks", lambda *_: 10 * costs.of_basis_round(20, 40))
    monkeypatch.setattr(LevelListing, "cost", math.inf)
    monkeypatch.setattr(LevelListing, "words", None)
    check_every_weight(CODES[name](), range(1, 4 if "R" in name else 7))


@pytest.mark.parametrize("q", [2, 5, 9, 2**31 - 1])
def test_many_choices_at_once_are_those_of_one(q):
    field = field_of_order(q)
    for choices in (make(field, 7, 4) for make in (Choices.up_to_scalars, Choices.up_to_sign, Choices.every)):
        for first in (0, choices.total // 2, choices.total - 17):
            expected = [choices.message(first + offset, 8) for offset in range(17)]
            assert (choices.messages(first, np.arange(17), 8) == expected).all()


def test_large_fields_sparse_checks_and_the_zero_code():
    assert len(random_code(2**31 - 1, 3, 7).words_of_weight(5)) == math.comb(7, 5)
    assert len(sc.RingCode(sc.Ring(65537)([["1", "u", "0"], ["0", "0", "u"]])).words_of_weight(1)) == 2
    checks, stabilizers = bicycle_checks(*BICYCLES[144])
    words = sc.LinearCode.from_checks(checks, 2).words_of_weight(10, max_words=1e10)
    overlaps = stabilizers @ stabilizers.T
    assert len(words) == np.count_nonzero(overlaps == 1) // 2 and words[-1] in sc.LinearCode(stabilizers, 2)
    assert sc.LinearCode([[0, 0]], 3).words_of_weight(1).shape == (0, 2)


def test_a_list_is_whole_or_refused():
    code = random_code(3, 12, 24)
    count = code.weight_distribution()[9] // 2
    assert len(code.words_of_weight(9, limit=count)) == count
    for limit in (1, count - 1):
        with pytest.raises(sc.LimitError, match=f"more than {limit:,} words of weight 9.*'limit'"):
            code.words_of_weight(9, limit=limit)
    with pytest.raises(sc.LimitError, match="max_bytes"):
        sc.LinearCode(code.G, max_bytes=5000).words_of_weight(9)
    with pytest.raises(sc.LimitError, match="max_words"):
        random_code(3, 100, 200).words_of_weight(40, max_words=1e8)
    with pytest.raises(ValueError, match="'w'"):
        code.words_of_weight(25)


def test_a_reed_solomon_code_answers_with_no_search():
    code = sc.design_code(sc.OrePolyRing(256, 0), 255, 33)
    assert code.words_of_weight(32, max_words=0).shape == (0, 255)
    with pytest.raises(sc.LimitError, match="'limit'"):
        code.words_of_weight(33)
