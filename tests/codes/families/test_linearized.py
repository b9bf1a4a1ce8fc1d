"""Gabidulin codes and linearized Reed–Solomon codes."""

import pickle
import re

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._decoders import costs

from ... import reference
from ...rank_twin import minus, plain_field, plus, rank_modulo, subfield_elements, sum_rank

# The field, its automorphism, the blocks and k.
CODES = [
    (256, 1, [8], 3),
    (256, 3, [7], 2),
    (256, 2, [4, 3, 4], 4),
    (27, 1, [3, 3], 2),
    (625, 3, [4, 1, 4, 2], 5),
    (13, 0, [1] * 9, 4),
    (2**16, 1, [16], 4),
    (2**43, 1, [12], 5),
    (2**62, 31, [2] * 5, 3),
    (2**63, 3, [6, 5], 4),
]


def make(order, frobenius, blocks, k):
    F = sc.OrePolyRing(order, frobenius)
    return sc.GabidulinCode(F, blocks[0], k) if len(blocks) == 1 else sc.LinearizedRSCode(F, blocks, k)


@pytest.fixture(scope="module", params=CODES, ids=str)
def code(request):
    return make(*request.param)


def weights(code, words):
    return sum_rank(words, code.fixed_field.order, code.blocks)


class Damage:
    """Sums of products value·pattern, each within one random block of a word."""

    def __init__(self, code, words, seed):
        self.code, self.received, self.rng = code, words, np.random.default_rng(seed)
        self.block_of = np.repeat(np.arange(len(code.blocks)), code.blocks)

    def add(self, count):
        """For each block, the values and the patterns of so many products."""
        code, field, shape = self.code, plain_field(self.received), (len(self.received), count)
        blocks = self.rng.integers(len(code.blocks), size=shape)
        values = self.rng.integers(field.order, size=shape)
        patterns = subfield_elements(field, code.fixed_field.order, (*shape, code.n), self.rng)
        patterns *= self.block_of == blocks[..., None]
        self.received = plus(self.received, field.sum(field.multiply(patterns, values[..., None]), 1))
        coordinates = np.asarray(code.to_matrix(patterns))[..., -1, :]
        numbers = range(len(code.blocks))
        return [values * (blocks == i) for i in numbers], [coordinates[..., self.block_of == i] for i in numbers]


def test_known_words_and_weights():
    gabidulin = sc.GabidulinCode(sc.OrePolyRing(16), 4, 2)
    assert gabidulin.encode([7, 3]).tolist() == [4, 9, 5, 9] and gabidulin.decode([13, 9, 12, 0]).tolist() == [7, 3]
    assert gabidulin.weight_distribution() == [1, 0, 0, 225, 30] and gabidulin.metric == "rank"
    blocks = sc.LinearizedRSCode(sc.OrePolyRing(9), [2, 2], 2)
    assert blocks.encode([7, 4]).tolist() == [2, 3, 3, 0] and blocks.decode([2, 3, 8, 7]).tolist() == [7, 4]
    assert blocks.weight_distribution() == [1, 0, 0, 64, 16] and blocks.metric == "sum-rank"


@pytest.mark.parametrize("arguments", [(16, 1, [3], 2), (16, 2, [2, 1, 2], 3), (27, 2, [3, 2], 2), (9, 1, [2, 2], 3)])
def test_the_distribution_is_that_of_its_matrix(arguments):
    code = make(*arguments)
    plain = sc.LinearCode(code.G).with_metric("sum-rank", over=code.fixed_field, blocks=code.blocks)
    assert plain == code and hash(plain) == hash(code)
    assert plain.weight_distribution() == code.weight_distribution() and plain.d == code.d


def test_a_word_is_the_values_of_its_message(code):
    message, F = code.random_messages(seed=1), code.parent
    field = plain_field(message)
    a = field.powers(field.alpha, len(code.blocks)).repeat(code.blocks)
    assert np.array_equal(code.encode(message), F(message).operator_eval(code.points, a))
    bounds = code.distance_bounds()
    assert code.d == code.n - code.k + 1 == bounds.lower == bounds.upper == weights(code, bounds.word[None])[0]
    counts = code.weight_distribution()
    assert sum(counts) == code.size and np.flatnonzero(counts)[1] == code.d


def test_the_dual_is_of_the_same_kind(code):
    dual, field = code.dual(), plain_field(code.G)
    assert type(dual) is type(code) and (dual.k, dual.blocks) == (code.n - code.k, code.blocks)
    assert not field.matmul(np.asarray(code.G), np.asarray(dual.G).T).any() and np.array_equal(code.H, dual.G)
    assert dual.dual() == code and not code.syndrome(code.G).any()
    messages = dual.random_messages(20, seed=1)
    damage = Damage(dual, dual.encode(messages), seed=2)
    damage.add(dual.t)
    assert np.array_equal(pickle.loads(pickle.dumps(dual)).decode(damage.received), messages)
    if field.degree % 2 == 0:
        conjugate = field.conjugate(np.asarray(code.dual(form="hermitian").G), field.degree // 2)
        assert not field.matmul(np.asarray(code.G), conjugate.T).any()


def test_matrices_have_the_rank_of_their_word(code):
    damage = Damage(code, code.field.Zeros((2, code.n)), seed=1)
    damage.add(2)
    arrays = code.to_matrix(damage.received)
    assert type(arrays) is code.fixed_field and arrays.shape == (2, code.parent.e, code.n)
    assert np.array_equal(code.from_matrix(arrays), damage.received)
    assert np.array_equal(code.weight(damage.received), weights(code, damage.received))
    if code.fixed_field.is_prime_field:
        blocks = np.split(np.array(arrays[0], np.int64), np.cumsum(code.blocks)[:-1], axis=1)
        assert sum(rank_modulo(block, code.fixed_field.order) for block in blocks) == code.weight(damage.received[0])


def test_errors_and_lost_symbols_up_to_the_bound(code):
    messages = code.random_messages(30, seed=1)
    words = code.encode(messages)
    for lost in range(code.d):
        damage = Damage(code, words, seed=lost)
        damage.add((code.d - 1 - lost) // 2)
        erased = damage.rng.random(words.shape).argsort(axis=1) < lost
        expected = weights(code, code.field(minus(damage.received, words).view(np.ndarray) * ~erased))
        received = np.where(erased, 1, damage.received.view(np.ndarray))
        decoded, counts = code.decode(received, erased if lost else None, errors=True)
        assert np.array_equal(decoded, messages) and np.array_equal(counts, expected)
        for i in range(3):
            word, count = code.decode(received[i], erased[i] if lost else None, "codeword", True)
            assert np.array_equal(word, words[i]) and count == expected[i]


def test_row_and_column_erasures_up_to_the_bound(code):
    messages, checks = code.random_messages(12, seed=1), code.n - code.k
    for seed in range(12):
        damage = Damage(code, code.encode(messages), seed)
        t = damage.rng.integers(checks // 2 + 1)
        rows, columns, lost = damage.rng.multinomial(checks - 2 * t, [0.4, 0.4, 0.2])
        damage.add(t)
        (values, _), (_, patterns) = damage.add(rows), damage.add(columns)
        erased = damage.rng.random((12, code.n)).argsort(axis=1) < lost
        if isinstance(code, sc.GabidulinCode):
            (values,), (patterns,) = values, patterns
        received = np.where(erased, -1, np.asarray(damage.received, np.int64))
        decoded, counts = code.decode(received, erased, errors=True, row_erasures=values, column_erasures=patterns)
        assert np.array_equal(decoded, messages) and counts.min() >= 0 and counts.max() <= t


def test_erasures_may_be_shared_padded_and_repeated():
    code = make(256, 1, [8], 3)
    words = code.encode(code.random_messages((2, 3), seed=1))
    arrays = np.array(code.to_matrix(words))
    arrays[..., [0, 5], :] = arrays[..., 2] = 0
    arrays[..., 3, 6] ^= 1
    known = {"row_erasures": [128, 0, 4, 132], "column_erasures": np.eye(9, 8, dtype=int)[[2, 8, 2]]}
    decoded, counts = code.decode(code.from_matrix(arrays), output="codeword", errors=True, **known)
    assert np.array_equal(decoded, words) and (counts == 1).all()
    assert code.decode(words[0, 0], errors=True, row_erasures=[], column_erasures=np.zeros((0, 8)))[1] == 0
    assert code.decode(words[0, 0], errors=True, row_erasures=[1, 2, 4, 8, 16, 32])[1] == -1
    assert code.decode(words[:0], row_erasures=[1]).shape == (0, 3, 3)


@pytest.mark.parametrize("arguments", [(16, 1, [4], 1), (16, 1, [4], 2), (9, 1, [2, 2], 1), (9, 1, [2, 2], 2)])
@pytest.mark.parametrize("is_halted_by_flag", [False, True])
def test_it_accepts_exactly_the_words_within_the_radius(arguments, is_halted_by_flag, monkeypatch):
    code = make(*arguments)
    q, received = code.field.order, code.field(reference.vectors(code.n, code.field.order))
    if is_halted_by_flag:
        monkeypatch.setattr(costs, "CALL", 100)
        received = received[::101]
    words = np.asarray(code.encode(reference.vectors(code.k, q)))
    distances = np.min([code.weight(minus(received, word)) for word in words], axis=0)
    decoded, counts = code.decode(received, output="codeword", errors=True)
    assert np.array_equal(counts, np.where(distances <= code.t, distances, -1))
    assert np.array_equal(code.weight(minus(received, decoded)), np.maximum(counts, 0))
    assert np.array_equal(code.detect(decoded), counts < 0)


def test_the_hamming_view_keeps_the_decoder(code):
    hamming = pickle.loads(pickle.dumps(code.with_metric("hamming")))
    assert hamming.designed_distance == hamming.d == code.d and np.array_equal(hamming.G, code.G)
    assert type(hamming.with_metric("sum-rank", over=code.fixed_field, blocks=code.blocks).decoder) is type(
        code.decoder
    )
    for view in hamming, hamming.shorten(1), hamming.puncture(2):
        decoder, messages = sc.WelchBerlekampDecoder(view), view.random_messages(10, seed=1)
        words = view.encode(messages)
        decoded, counts = decoder.decode(sc.FixedErrorChannel(decoder.radius)(words, seed=2), errors=True)
        assert np.array_equal(decoded, messages) and (counts == view.t).all()
    assert (sc.WelchBerlekampDecoder(hamming).decode(plus(hamming.G, 1), errors=True)[1] <= hamming.t).all()


@pytest.mark.parametrize("k", [0, 4])
def test_the_zero_code_and_the_whole_space(k):
    code = make(16, 1, [4], k)
    assert (code.d, code.dual().k, sum(code.weight_distribution())) == (5 - k, 4 - k, 16**k)
    word, count = code.decode([1, 2, 3, 0], output="codeword", errors=True)
    assert (word.tolist(), count) == (([1, 2, 3, 0], 0) if k else ([0] * 4, 2))


def test_own_points_pickles_and_prepare():
    code = sc.GabidulinCode(sc.OrePolyRing(27), 3, 1, points=["α^2", 5, 1])
    copy = pickle.loads(pickle.dumps(code))
    assert copy == code != make(27, 1, [3], 1) and np.array_equal(copy.points, code.points)
    decoder = pickle.loads(pickle.dumps(code.decoder))
    decoder.prepare()
    assert decoder.decode(plus(code.encode([7]), 1), errors=True)[1] == 1


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        ((256, 1, [9], 2), "2**9, frobenius=1"),
        ((256, 2, [5, 5], 2), "2**10, frobenius=2"),
        ((256, 1, [4, 4], 2), "2**8, frobenius=2"),
        ((27, 1, [3, 3, 3], 2), "3**6, frobenius=2"),
        ((27, 1, [21], 2), "2**21, frobenius=1"),
        ((7, 0, [1] * 7, 2), "7**2, frobenius=0"),
    ],
)
def test_a_field_that_is_too_small_names_one_that_serves(arguments, advice):
    with pytest.raises(ValueError, match=re.escape(f"OrePolyRing({advice})")):
        make(*arguments)
    assert sc.LinearizedRSCode(eval(f"sc.OrePolyRing({advice})"), *arguments[2:]).n == sum(arguments[2])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda F: sc.GabidulinCode(F, 64, 2), r"GF\(2\^64\).*shorter"),
        (lambda F: sc.GabidulinCode(F, 3, 2, [1, 2, 3]), r"span only 2 of 3.*GF\(16\) would do"),
        (lambda F: sc.GabidulinCode(F, 3, 2, [1, 2]), "one row of n = 3"),
        (lambda F: sc.GabidulinCode(F, 3, 4), "'k' must be from 0 to 3"),
        (lambda F: sc.GabidulinCode(sc.SkewPolyRing(4), 2, 1), "with_metric"),
        (lambda F: sc.GabidulinCode(F, 4, 2, max_bytes=4), "generator matrix"),
        (lambda F: sc.LinearizedRSCode(F, [], 0), "at least one"),
        (lambda F: sc.GabidulinCode(F, 4, 2).from_matrix([[0] * 4] * 3), r"\(\.\.\., 4, 4\)"),
        (lambda F: sc.GabidulinCode(F, 4, 2).decode([0] * 4, column_erasures=[1, 0, 0, 0]), r"\(μ, 4\)"),
        (lambda F: sc.GabidulinCode(F, 4, 2).decode([0] * 4, column_erasures=[[2, 0, 0, 0]]), "from 0 to 1"),
        (lambda F: sc.GabidulinCode(F, 4, 2).decode([0] * 4, row_erasures=[[1], [2]]), "batch axes"),
        (lambda F: make(16, 2, [2, 2], 1).decode([0] * 4, row_erasures=[[1]]), "each of the 2 blocks"),
        (lambda F: sc.WelchBerlekampDecoder(sc.GabidulinCode(F, 4, 2).with_metric("rank", over=4)), "code.decoder"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call(sc.OrePolyRing(16))
