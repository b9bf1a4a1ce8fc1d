"""The compiled function of a corrector gives for one word what its steps give for a batch, also past the radius."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._decoders import parity
from skewcyclic._decoders.base import guarantee_of
from skewcyclic._spaces.alphabets import Alphabet

from ..helpers import S3, damage, integers, order, paper_code, random_code, symbols
from .test_contract import CODES, DECODERS, without_tables

BINARY, BYTES, OCTAL = sc.OrePolyRing(2), sc.OrePolyRing(256, 0), sc.OrePolyRing(8, 0)
Algebraic = sc.BerlekampMasseyDecoder


def with_tail(distance_of_subcode, length_of_tail):
    code, subcode = (sc.design_code(BINARY, 31, distance) for distance in (5, distance_of_subcode))
    tail = sc.LinearCode(np.tile(np.eye(code.k - subcode.k, dtype=int), length_of_tail), 2)
    return sc.InheritedDecoder(sc.construction_x(code, subcode, tail))


def doubly_extended(k):
    points = OCTAL.field.elements
    return Algebraic(sc.LinearCode([[*map(int, points**i), int(i == k - 1)] for i in range(k)], 8))


DERIVED = {
    "shortened": lambda: Algebraic(sc.design_code(BINARY, 127, 9).shorten([0, 1, 70])),
    "punctured": lambda: Algebraic(sc.design_code(BINARY, 127, 9).puncture([3, 126])),
    "extended": lambda: Algebraic(sc.design_code(BINARY, 63, 7).extend()),
    "interleaved and punctured": lambda: Algebraic(sc.design_code(OCTAL, 7, 5).interleave(3).puncture(1)),
    "over R, every step": lambda: sc.TwoStageDecoder(
        sc.design_code(S3, 80, 9).shorten(3).extend().puncture([5]).interleave(2)
    ),
    "a table, punctured": lambda: sc.InheritedDecoder(CODES["free"]().puncture(1)),
    "a scaled image": lambda: without_tables(CODES["free"]().gray_image([[1, 0], [2, 2]])),
    "a tail": lambda: with_tail(9, 4),
    "a tail with no checks": lambda: with_tail(7, 1),
    "concatenation over R": lambda: sc.InheritedDecoder(
        sc.concatenate(CODES["case 3"](), sc.best_linear_code(3, 4, 2))
    ),
    "concatenation over GF(4)": lambda: sc.InheritedDecoder(
        sc.concatenate(sc.design_code(sc.OrePolyRing(16, 0), 15, 7), sc.best_linear_code(4, 5, 2))
    ),
    "(u | u + v)": lambda: sc.InheritedDecoder(
        sc.matrix_product([sc.design_code(BINARY, 63, 7), sc.design_code(BINARY, 63, 14)], [[1, 1], [0, 1]])
    ),
    "digits": lambda: sc.InheritedDecoder(sc.design_code(OCTAL, 7, 5).subfield_image()),
    "digits over R": lambda: sc.InheritedDecoder(CODES["free"]().subfield_image()),
    "the locators 0 and ∞": lambda: doubly_extended(4),
    "complete": lambda: sc.SyndromeDecoder(random_code(3, 4, 9)),
}
# Three coordinates to a symbol have no compiled function.
ALL = {name: make for name, make in DECODERS.items() if not name.startswith("triples")} | DERIVED


def damaged_in_every_way(code, distance, count=200):
    """Words on both sides of 2v + e < distance, some with many erasures, and their mask."""
    rng = np.random.default_rng(1)
    errors = rng.integers(distance // 2 + 2, size=(count, 1))
    erasures = np.maximum(distance - 2 * errors + rng.integers(-3, 2, (count, 1)), 0)
    erasures[::4] = rng.integers(code.n - code.k + 2, size=erasures[::4].shape)
    ranks = rng.random((count, code.n)).argsort(axis=1)
    sent = integers(code.encode(code.random_messages(count, seed=1)))
    received = np.where(ranks < errors + erasures, rng.integers(order(code), size=sent.shape), sent)
    return symbols(code, received), (ranks >= errors) & (ranks < errors + erasures)


def check_against_steps(decoder, monkeypatch, count=200):
    corrector = guarantee_of(decoder).corrector
    received, erased = damaged_in_every_way(decoder.code, corrector.distance, count)
    alphabet = corrector.code.alphabet
    for way in decoder._fast_paths.values():
        way.prepare()
    for mask in None, erased:
        rows = np.array(alphabet.read(received, "", decoder.code.n).rows)
        counts = corrector.correct_batch(rows, mask).tolist()
        words, messages = (
            integers(alphabet.write(np.array(x), (count,))) for x in (rows, corrector.code.messages(rows))
        )
        assert len(set(counts)) > 1
        in_a_batch = decoder.decode(received, mask, "codeword", errors=True)
        assert np.array_equal(integers(in_a_batch[0]), words) and in_a_batch[1].tolist() == counts
        with monkeypatch.context() as patch:
            patch.setattr(Alphabet, "read", None)  # the general path starts there
            for output, expected in [("codeword", words), ("message", messages)][: 2 if decoder.code.k else 1]:
                results = [
                    decoder.decode(received[i], None if mask is None else mask[i], output, True) for i in range(count)
                ]
                assert [count for _, count in results] == counts
                assert np.array_equal([integers(word) for word, _ in results], expected)


@pytest.mark.parametrize("make", ALL.values(), ids=ALL)
def test_one_word_and_a_batch_get_what_the_steps_give(make, monkeypatch):
    check_against_steps(make(), monkeypatch)


@pytest.mark.parametrize("limit", ["_SMALL_MATRIX", "_MOST_UNKNOWNS"])
def test_more_erasures_than_a_compiled_function_has_room_for_go_the_long_way(limit, monkeypatch):
    monkeypatch.setattr(parity, limit, 10)
    decoder = Algebraic(sc.design_code(BINARY, 127, 9).shorten(20))
    messages = decoder.code.random_messages(20, seed=1)
    received, erased = damage(decoder.code, decoder.code.encode(messages), 0, 12)
    way = decoder._fast_paths["message", True]
    way.prepare()
    assert way(received[0], erased[0]) is None and way(received[0], erased[0] & False) is not None
    assert np.array_equal(decoder.decode(received, erased), messages)
    assert np.array_equal(decoder.decode(received[0], erased[0]), messages[0])


@pytest.mark.parametrize(
    ("make", "lost"),
    [
        (lambda: sc.design_code(BYTES, 255, 33), 32),
        (lambda: sc.design_code(BYTES, 255, 5).shorten(241), 2),
        (lambda: sc.design_code(BYTES, 255, 5).shorten(241), 5),
        (paper_code, 1),
        (lambda: paper_code().gray_image(2), 7),
    ],
)
def test_the_same_erasures_in_many_words_are_filled_as_in_few(make, lost):
    code = make()
    words = code.encode(code.random_messages(600, seed=1))
    for seed, probability in enumerate([0, 0.5 / code.n]):
        mask = np.random.default_rng(seed).permutation(code.n) < lost
        received = sc.SymmetricChannel(probability)(words, seed=1)
        received[:, mask] = symbols(code, 1)
        decoded, counts = code.decode(received, mask, "codeword", errors=True)
        assert guarantee_of(code.decoder).corrector.checks._last_filler.mask == mask.tobytes()
        for half in slice(300), slice(300, None):
            expected, their_counts = code.decode(received[half], mask, "codeword", errors=True)
            assert np.array_equal(decoded[half], expected) and np.array_equal(counts[half], their_counts)


def test_bad_options_for_one_word():
    code = paper_code()
    word = code.ring.Zeros(12)
    assert [code.decode(word, errors=flag)[1] for flag in (True, True, np.True_)] == [0, 0, 0]
    for options, error, text in [
        ({"output": "parity"}, ValueError, "'output' must be"),
        ({"output": ["message"]}, ValueError, "'output' must be"),
        ({"errors": 1}, TypeError, "'errors' must be True or False"),
        ({"erasures": np.zeros(12, int)}, TypeError, "mask of booleans"),
        ({"erasures": np.zeros(1, bool)}, ValueError, "shape of the words"),
    ]:
        with pytest.raises(error, match=text):
            code.decode(word, **options)


def test_threads_decode_single_words_of_one_code():
    code = sc.design_code(S3, 80, 9).shorten(3)
    before = pickle.dumps(code.decoder)
    messages = code.random_messages(2000, seed=1)
    received, erased = damage(code, code.encode(messages), 3, 2)
    untouched = integers(received)
    with ThreadPoolExecutor(4) as pool:
        decoded = list(pool.map(lambda word, mask: integers(code.decode(word, mask)), received, erased))
    assert np.array_equal(decoded, integers(messages)) and np.array_equal(integers(received), untouched)
    assert pickle.dumps(code.decoder) == before
