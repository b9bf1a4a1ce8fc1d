"""What every soft decoder does, and how near `SoftDecoder` and `ChaseDecoder` come to maximum likelihood."""

import itertools
import pickle

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._algebra.digits import joined_tables
from skewcyclic._decoders.soft import matching, near_ml
from skewcyclic._decoders.soft.values import SymbolCosts

from ...helpers import S3, codewords, integers, order, paper_code, random_code, symbols

BINARY = sc.OrePolyRing(2)
DECODERS = [sc.SoftDecoder, sc.ChaseDecoder, sc.OrderedStatisticsDecoder]


def scores(soft, words):
    """The log-likelihood of each word under each table."""
    return soft[:, np.arange(words.shape[1]), words].sum(axis=2)


def bits_of(words, q):
    m = q.bit_length() - 1
    return (integers(words)[..., None] >> np.arange(m)[::-1] & 1).reshape(*words.shape[:-1], words.shape[-1] * m)


def tables_of(llrs, q):
    signs = 0.5 - bits_of(np.arange(q)[:, None], q)
    return llrs.reshape(len(llrs), -1, signs.shape[1]) @ signs.T


def with_repeats(q, k, n):
    matrix = np.random.default_rng(1).integers(q, size=(k, n))
    matrix[:, 1], matrix[:, 2] = matrix[:, 0], 0
    return sc.LinearCode(matrix, q)


SMALL_CODES = {
    "binary": lambda: with_repeats(2, 9, 24),
    "binary of a high rate": lambda: with_repeats(2, 11, 15),
    "binary with many checks": lambda: with_repeats(2, 6, 150),
    "ternary": lambda: with_repeats(3, 6, 14),
    "GF(5)": lambda: with_repeats(5, 4, 6),
    "GF(17)": lambda: with_repeats(17, 2, 6),
    "GF(4)": lambda: with_repeats(4, 5, 8),
    "GF(9)": lambda: with_repeats(9, 3, 8),
    "zero": lambda: sc.LinearCode(np.zeros((1, 4), int), 3),
    "all words": lambda: sc.LinearCode(np.eye(3, dtype=int), 4),
    "over R, not free": lambda: sc.design_code(S3, 8, 8, 5),
    "over R, of a high rate": lambda: sc.design_code(sc.Ring(2), 7, 3, 2).puncture(1),
    "over F_4 + uF_4": lambda: sc.RingCode(sc.Ring(4).Random((2, 5), seed=1)),
}


@pytest.fixture
def _no_exhaustive_search(monkeypatch):
    """So that small codes get the search that long ones get."""
    monkeypatch.setattr(near_ml, "_EXHAUSTIVE_UP_TO", 0)


@pytest.mark.parametrize("name", SMALL_CODES)
@pytest.mark.usefixtures("_no_exhaustive_search")
def test_with_enough_effort_it_is_maximum_likelihood(name):
    code = SMALL_CODES[name]()
    words, soft = integers(codewords(code)), np.random.default_rng(2).normal(size=(40, code.n, order(code)))
    decoded, counts = sc.SoftDecoder(code, 16).decode(soft, output="codeword", errors=True)
    assert np.array_equal(integers(decoded), words[scores(soft, words).argmax(axis=1)])
    assert np.array_equal(counts, (integers(decoded) != soft.argmax(axis=2)).sum(axis=1))


@pytest.mark.parametrize("kind", DECODERS)
@pytest.mark.parametrize("name", ["binary", "GF(4)", "over R, of a high rate", "over F_4 + uF_4"])
@pytest.mark.usefixtures("_no_exhaustive_search")
def test_llrs_give_what_their_tables_give(kind, name):
    code = SMALL_CODES[name]()
    q, rng = order(code), np.random.default_rng(3)
    llrs = rng.normal(size=(30, code.n * (q.bit_length() - 1)))
    decoder = pickle.loads(pickle.dumps(kind(code)))
    expected, counts = decoder.decode(tables_of(llrs, q), errors=True)
    for scale in (1, 2.0**-60, 2.0**60):
        messages, found = decoder.decode_llrs(scale * llrs, errors=True)
        assert np.array_equal(integers(messages), integers(expected)) and np.array_equal(found, counts)


def test_a_code_with_few_words_gets_maximum_likelihood_whatever_the_values():
    code, rng = random_code(3, 4, 40), np.random.default_rng(1)
    soft, words = rng.normal(size=(50, 40, 3)) * 10.0 ** rng.integers(-4, 4, (50, 40, 1)), integers(codewords(code))
    assert np.array_equal(
        sc.SoftDecoder(code).decode(soft, output="codeword"), words[scores(soft, words).argmax(axis=1)]
    )


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@pytest.mark.parametrize(("p", "m"), [(2, 2), (2, 4), (3, 2), (3, 3), (5, 2)])
def test_the_quick_test_for_sums_over_digits_misses_none_and_refuses_noise(p, m, dtype):
    rng = np.random.default_rng(1)
    of_digits = rng.normal(size=(200, 1, m, p)).astype(dtype)
    of_digits[::4, 0, -1, 1] = -np.inf
    soft = SymbolCosts.of(joined_tables(of_digits)[:, :, None].astype(float), None)
    sums = np.flatnonzero(matching._costs_of_digits(soft, p, m)[1])
    assert len(sums) > 150 and all(matching._may_be_sums_over_digits(soft.select([i]), p) for i in sums)
    assert not matching._may_be_sums_over_digits(SymbolCosts.of(rng.normal(size=(20, 1, 1, p**m)), None), p)


def test_a_word_is_decoded_the_same_whatever_else_is_in_its_batch():
    code = random_code(4, 20, 40)
    rng = np.random.default_rng(1)
    soft = tables_of(rng.normal(size=(12, 80)), 4)
    soft[::2] = rng.normal(size=(6, 40, 4))  # these are no sums over their bits
    decoder = sc.SoftDecoder(code, 0.01)
    assert np.array_equal(decoder.decode(soft), [decoder.decode(values) for values in soft])


@pytest.mark.parametrize("kind", DECODERS)
@pytest.mark.parametrize("batch", [(), (0,), (2, 3)])
@pytest.mark.usefixtures("_no_exhaustive_search")
def test_known_bits_lost_bits_and_shapes(kind, batch):
    code = sc.design_code(sc.Ring(2), 15, 7).shorten(1).interleave(2)
    decoder, messages = kind(code), code.random_messages(batch, seed=1)
    llrs = np.where(bits_of(code.encode(messages), 4), -np.inf, np.inf)
    before = llrs.copy()
    assert np.array_equal(integers(decoder.decode_llrs(llrs)), integers(messages)) and np.array_equal(llrs, before)
    llrs[..., 5] *= -1
    words, counts = decoder.decode_llrs(llrs, "codeword", errors=True)
    assert np.array_equal(counts, np.full(batch, -1)) and np.array_equal(bits_of(words, 4), llrs < 0)
    llrs[..., :8] = 0
    assert np.array_equal(integers(decoder.decode_llrs(llrs)), integers(messages))
    llrs[..., :24] = np.nan
    decoded, counts = decoder.decode_llrs(llrs, errors=True, erasures=np.arange(code.n) < 12)
    assert np.array_equal(integers(decoded), integers(messages)) and np.array_equal(counts, np.zeros(batch))


@pytest.mark.parametrize("kind", DECODERS)
def test_a_position_with_no_possible_symbol_is_a_failure(kind):
    soft = np.zeros((2, 8, 9))
    soft[0, 3] = -np.inf
    assert kind(paper_code(8)).decode(soft, errors=True)[1].tolist() == [-1, 0]


def test_llrs_of_a_narrow_type_do_not_overflow():
    llrs = np.array([-128, 100, 20], np.int8)
    assert sc.SoftDecoder(sc.LinearCode([[1, 1, 1]], 2)).decode_llrs(llrs).tolist() == [1]


@pytest.mark.parametrize(
    ("llrs", "problem"),
    [
        (np.full(16, np.nan), "nan at bit 0"),
        (np.zeros(18), r"pass llrs\[..., :16\]"),
        (np.zeros((8, 4)), r"use decode\(\)"),
        (np.zeros(16, np.uint8), "with a sign"),
        (np.zeros(16, complex), "bit_llrs"),
    ],
)
def test_bad_llrs(llrs, problem):
    with pytest.raises((TypeError, ValueError), match=problem):
        sc.SoftDecoder(SMALL_CODES["GF(4)"]()).decode_llrs(llrs)


def test_other_refusals():
    code = SMALL_CODES["GF(4)"]()
    with pytest.raises(ValueError, match="no power of 2"):
        sc.SoftDecoder(paper_code()).decode_llrs(np.zeros(12))
    with pytest.raises(ValueError, match="use decode_llrs"):
        sc.SoftDecoder(code).decode(np.zeros(16))
    for effort in (0, -1, float("nan"), 129):
        with pytest.raises(ValueError, match="effort"):
            sc.SoftDecoder(code, effort)
    with pytest.raises(sc.LimitError, match="ChaseDecoder"):
        sc.SoftDecoder(sc.CyclicCode(20_000, BINARY("x^10000 + 1")))
    with pytest.raises(sc.LimitError, match=r"2\^21 trials"):
        sc.ChaseDecoder(sc.design_code(BINARY, 63, 5), 21)


def noisy(code, ebn0_db, modulation, frames):
    words = code.encode(code.random_messages(frames, seed=1))
    return words, sc.GaussianChannel(ebn0_db, modulation, soft=True, rate=code.rate)(words, seed=2)


@pytest.mark.parametrize(
    ("make", "ebn0_db", "modulation"),
    [
        (lambda: sc.design_code(BINARY, 127, 21).extend(), 1.5, "bpsk"),
        (lambda: random_code(4, 28, 56), 1.5, "bpsk"),
        (lambda: random_code(3, 30, 60), 1.5, "3psk"),
        (lambda: sc.design_code(sc.Ring(4), 31, 7), 4, "16qam"),
    ],
)
def test_most_errors_on_a_long_code_are_those_of_maximum_likelihood(make, ebn0_db, modulation):
    code = make()
    words, soft = noisy(code, ebn0_db, modulation, 1000)
    decoded = sc.SoftDecoder(code).decode(soft, output="codeword")
    sent, found = (np.take_along_axis(soft, integers(x)[..., None], 2).sum(axis=(1, 2)) for x in (words, decoded))
    assert not code.detect(decoded).any() and np.sum(found > sent) >= 3 * np.sum(found < sent) + 10


def chase_by_definition(code, values, positions):
    hard, costs = values.argmax(axis=1), np.sort(values.max(axis=1, keepdims=True) - values)
    weakest, runners_up = np.argsort(costs[:, 1]), np.argsort(values)[:, -2]
    trials = np.tile(hard, (2**positions, 1))
    for trial, choice in zip(trials, itertools.product([False, True], repeat=positions), strict=True):
        changed = weakest[:positions][list(choice)]
        trial[changed] = runners_up[changed]
    counts = [] if order(code) == 2 else range(2, min(2 * positions, code.d - 1) + 1, 2)
    erased = [np.isin(np.arange(code.n), weakest[:count]) for count in [0] * len(trials) + list(counts)]
    trials = np.vstack([trials, *[hard for _ in counts]])
    words, errors = code.decode(symbols(code, trials), np.array(erased), "codeword", True)
    found = integers(words)[errors >= 0]
    return found[scores(values[None], found).argmax()] if len(found) else hard


@pytest.mark.parametrize(
    ("make", "modulation"),
    [
        (lambda: sc.design_code(BINARY, 63, 9).extend(), "bpsk"),
        (lambda: sc.design_code(sc.OrePolyRing(16, 0), 15, 7).shorten(2), "qpsk"),
        (lambda: sc.design_code(S3, 26, 7), "3psk"),
    ],
)
@pytest.mark.parametrize("positions", [0, 3])
def test_chase_gives_the_likeliest_result_of_its_trials(make, modulation, positions):
    code = make()
    _, soft = noisy(code, 3.5, modulation, 30)
    decoded, counts = sc.ChaseDecoder(code, positions).decode(soft, output="codeword", errors=True)
    assert np.array_equal(integers(decoded), [chase_by_definition(code, values, positions) for values in soft])
    assert np.array_equal(counts < 0, code.detect(decoded))


def test_chase_takes_an_interleaved_code_that_corrects_no_error():
    code = sc.LinearCode([[1, 0, 1], [0, 1, 1]], 2).interleave(2)
    assert sc.ChaseDecoder(code).decode_llrs([3, 3, -1, 3, 3, -2], "codeword").tolist() == [0] * 6


@pytest.mark.parametrize("kind", DECODERS)
def test_soft_values_may_have_any_common_factor(kind):
    decoder = kind(sc.design_code(BINARY, 63, 11))
    llrs = np.clip(np.random.default_rng(1).normal(4, 3, (40, 63)).round(), -7, 7)
    llrs[0], llrs[1, 5] = np.where(np.arange(63) % 30 == 1, -7, 7), np.inf
    expected, errors = decoder.decode_llrs(llrs, errors=True)
    assert errors[0] == 3 and not expected[0].any()
    for factor in 2.0**1021, 2.0**140, 2.0**-160, 2.0**-1074:
        decoded, counts = decoder.decode_llrs(llrs * factor, errors=True)
        assert (decoded == expected).all() and (counts == errors).all()
    with_known_bits = np.where(np.arange(63) < 5, 1e308, llrs[2:])
    assert (decoder.decode_llrs(with_known_bits) == decoder.decode_llrs(with_known_bits.clip(max=1e9))).all()
    tables = np.stack([llrs[2:], -llrs[2:]], axis=-1)  # the difference of two entries overflows
    assert (decoder.decode(tables * 2.0**1021) == expected[2:]).all()
