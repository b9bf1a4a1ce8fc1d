"""The rank and the sum-rank metric on any code, against a list of its words."""

import pickle

import numpy as np
import pytest

import skewcyclic as sc

from ...helpers import random_code
from ...rank_twin import sum_rank

R4 = sc.Ring(4)
CODES = {
    "low rate": lambda: (random_code(16, 2, 5), 2, None),
    "high rate": lambda: (random_code(8, 3, 4), 2, None),
    "over a subfield": lambda: (random_code(16, 2, 5, seed=2), 4, [2, 2, 1]),
    "odd, high rate": lambda: (random_code(9, 3, 5), 3, [3, 2]),
    "odd, low rate": lambda: (random_code(27, 1, 5), 3, [3, 2]),
    "over the field itself": lambda: (random_code(5, 3, 5), 5, [1, 2, 2]),
    "over R": lambda: (sc.SkewCyclicCode(6, sc.SkewPolyRing(3)("x^4 + x^2 + 1")), 3, None),
    "over R, not free": lambda: (sc.RingCode(R4([["1", "α", "u", "αu"], ["0", "u", "αu", "u"]])), 2, [2, 2]),
    "over R, high rate": lambda: (sc.RingCode(sc.Ring(2).Random((4, 6), seed=3)), 2, [2, 2, 2]),
    "over a finite ring": lambda: (sc.RingCode(sc.FiniteRing(2, "u^3")([["1", "u", "u^2", "1+u"]])), 2, None),
    "shortened": lambda: (sc.ReedSolomon(7, 4).shorten(2), 2, [3, 2]),
}


class Case:
    def __init__(self, name):
        self.hamming, self.over, self.blocks = CODES[name]()
        self.code = self.hamming.with_metric("sum-rank" if self.blocks else "rank", over=self.over, blocks=self.blocks)
        drawn = self.hamming.encode(self.hamming.random_messages(20 * self.code.size, seed=1))
        numbers = drawn.to_integers() if isinstance(drawn, sc.RingArray) else np.asarray(drawn)
        self.words = drawn[np.unique(numbers, axis=0, return_index=True)[1]]
        assert len(self.words) == self.code.size
        self.weights = self.weight(self.words)

    def weight(self, words):
        return sum_rank(words, self.over, self.blocks)

    def random_words(self, count):
        alphabet = self.words.ring if isinstance(self.words, sc.RingArray) else type(self.words)
        return alphabet.Random((count, self.code.n), seed=2)


@pytest.fixture(scope="module", params=CODES)
def case(request):
    return Case(request.param)


def test_weights_distance_and_distribution(case):
    code, words = case.code, case.random_words(50)
    assert np.array_equal(code.weight(words), case.weight(words)) and code.weight(case.words[0]) == 0
    counts = code.weight_distribution()
    assert counts == np.bincount(case.weights, minlength=len(counts)).tolist() and type(counts[1]) is int
    assert code.d == case.weights[1:].min()
    bounds = pickle.loads(pickle.dumps(code)).distance_bounds(None)
    assert bounds.lower == bounds.upper == code.d == code.weight(bounds.word) and bounds.word in code


@pytest.mark.parametrize("by_supports", [False, True])
@pytest.mark.parametrize("lost", [0, 1])
def test_it_decodes_exactly_the_words_within_the_radius(case, by_supports, lost, monkeypatch):
    monkeypatch.setattr("skewcyclic._decoders.rank.search._SUPPORT", 1e-3 if by_supports else 1e12)
    code, received = pickle.loads(pickle.dumps(case.code)), case.random_words(60)
    received[:20, 1:] = case.words[-1, 1:]
    erased = np.arange(code.n) >= code.n - lost
    decoded, counts = code.decode(received, erased, output="codeword", errors=True)
    for word, answer, count in zip(received, decoded, counts, strict=True):
        differences = case.words - word
        differences[:, erased] = 0
        distances = code.weight(differences)
        is_unique = np.count_nonzero(distances == distances.min()) == 1
        if 2 * distances.min() + lost < code.d or (distances.min() == 0 and is_unique):
            assert count == distances.min() and np.all(answer == case.words[distances.argmin()])
        else:
            assert count == -1 and np.all(answer == word)


def test_it_keeps_its_metric(case):
    code = case.code
    assert pickle.loads(pickle.dumps(code)) == code != case.hamming and code.with_metric("hamming") is case.hamming
    assert code.dual().dual() == code and (code + code.dual()).metric == code.metric
    assert pickle.loads(pickle.dumps(code.decoder)).radius == code.t and f"over={case.over}" in repr(code)


def test_blocks_of_one_symbol_give_the_hamming_metric():
    code = random_code(9, 5, 8)
    assert code.with_metric("sum-rank", blocks=[1] * 8).weight_distribution() == code.weight_distribution()
    assert code.with_metric("rank") == code.with_metric("sum-rank", over=code.field.prime_subfield, blocks=[8])
    with pytest.raises(TypeError, match="one alphabet"):
        code.with_metric("rank") + code.with_metric("rank", over=9)


def test_the_zero_code_and_the_whole_space():
    whole = sc.LinearCode(np.eye(3, dtype=int), 4).with_metric("rank")
    assert (whole.d, whole.weight_distribution()) == (1, [1, 21, 42])
    assert (whole.dual().d, whole.dual().weight_distribution()) == (3, [1, 0, 0])
    assert whole.dual().decode([1, 1, 0], errors=True)[1] == 1


def test_a_large_code_is_refused_and_still_has_bounds():
    code = random_code(256, 8, 16).with_metric("rank")
    for call in code.minimum_distance, code.weight_distribution:
        with pytest.raises(sc.LimitError, match="max_words"):
            call()
    with pytest.raises(sc.LimitError, match="GabidulinCode"):
        code.decode([0] * 16)
    bounds = code.distance_bounds(timeout=0.3)
    assert bounds.lower == 1 and code.weight(bounds.word) == bounds.upper <= 8
    assert not code.decode([1] + [0] * 15, erasures=np.arange(16) == 0).any()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"metric": "rank", "over": 8}, "2 or 4 or 16, not 8"),
        ({"metric": "rank", "blocks": [2, 2]}, "'sum-rank', and no other"),
        ({"metric": "sum-rank"}, "needs the argument 'blocks'"),
        ({"metric": "sum-rank", "blocks": [2, 3]}, "add up to n = 4"),
        ({"metric": "sum-rank", "blocks": 2}, "list of lengths"),
        ({"metric": "hamming", "over": 2}, "'over' is for"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises((TypeError, ValueError), match=message):
        random_code(16, 2, 4).with_metric(**arguments)


def test_what_means_another_metric_refuses():
    code = random_code(16, 2, 4).with_metric("rank")
    for call in sc.SyndromeDecoder, sc.InformationSetDecoder, sc.SoftDecoder, lambda code: sc.exact_fer(code, 0.1):
        with pytest.raises(TypeError, match="metric"):
            call(code)
    with pytest.raises(TypeError, match="needs a field"):
        sc.RingCode(sc.FiniteRing("Z4")([[1, 2]])).with_metric("rank")
