"""The LLRs after decoding, against the sums over all codewords."""

import numpy as np
import pytest
from scipy import special

import skewcyclic as sc

from ...helpers import codewords, integers, order, random_code

HAMMING = sc.BCH(15, 11).extend()
DECODERS = {
    "search": sc.SoftDecoder,
    "Chase": sc.ChaseDecoder,
    "both": lambda code: sc.ChaseDecoder(code, 2, fallback=sc.SoftDecoder(code)),
}
CODES = {
    "extended Hamming": lambda: HAMMING,
    "BCH": lambda: sc.BCH(15, 7),
    "Reed–Solomon": lambda: sc.ReedSolomon(7, 5),
    "over R": lambda: sc.design_code(sc.Ring(2), 7, 3),
    "over R, not free": lambda: sc.design_code(sc.Ring(2), 7, 4, 3),
    "interleaved": lambda: sc.BCH(7, 4).interleave(3),
    "derived": lambda: sc.BCH(31, 26).shorten(14).puncture(0),
}


def bits_of(code, words):
    size = order(code).bit_length() - 1
    return (integers(words)[..., None] >> np.arange(size)[::-1] & 1).reshape(*words.shape[:-1], -1)


def noisy_llrs(code, count, ebn0_db, seed=1):
    sent = bits_of(code, code.encode(code.random_messages(count, seed=seed)))
    variance = 1 / (2 * code.rate * 10 ** (ebn0_db / 10))
    return sent, 2 / variance * np.random.default_rng(seed).normal(1 - 2 * sent, np.sqrt(variance))


def sums_by_bit(code, log_masses):
    """The LLRs, from the logarithm of the mass of each codeword."""
    bits = bits_of(code, codewords(code))
    sides = [
        np.stack([special.logsumexp(log_masses[:, column == value], axis=1) for column in bits.T], axis=1)
        for value in (0, 1)
    ]
    return sides[0] - sides[1]


def exact_llrs(code, llrs):
    return sums_by_bit(code, -llrs @ bits_of(code, codewords(code)).T)


def mean_error(llrs, exact):
    return np.abs(special.expit(llrs) - special.expit(exact)).mean()


@pytest.mark.parametrize("kind", DECODERS)
@pytest.mark.parametrize("name", CODES)
def test_the_chance_of_each_bit_is_near_the_exact_one(name, kind):
    code = CODES[name]()
    _, llrs = noisy_llrs(code, 120, 2)
    exact = exact_llrs(code, llrs)
    limit = 0.025 if (kind, name) == ("Chase", "Reed–Solomon") else 0.01
    assert mean_error(DECODERS[kind](code).decode_llrs(llrs, output="llrs"), exact) < limit < mean_error(llrs, exact)


@pytest.mark.parametrize("kind", ["search", "Chase"])
def test_the_accuracy_that_the_manual_states(kind):
    _, llrs = noisy_llrs(HAMMING, 300, 2)
    assert mean_error(DECODERS[kind](HAMMING).decode_llrs(llrs, "llrs"), exact_llrs(HAMMING, llrs)) < 0.001


@pytest.mark.parametrize("scale", [1e-3, 1, 50, 1e6])
def test_a_code_with_few_words_is_exact_at_any_size(scale):
    code = random_code(2, 5, 12)
    llrs = scale * np.random.default_rng(1).normal(size=(30, 12))
    assert np.allclose(sc.SoftDecoder(code).decode_llrs(llrs, "llrs"), exact_llrs(code, llrs), 1e-9, 1e-9)


@pytest.mark.parametrize("kind", DECODERS)
def test_symbols_whose_bits_share_their_noise(kind):
    code = sc.ReedSolomon(7, 3)
    sent = code.encode(code.random_messages(60, seed=1))
    soft = sc.GaussianChannel(5, "8psk", soft=True, rate=code.rate)(sent, seed=2)
    exact = sums_by_bit(code, soft[:, np.arange(7), integers(codewords(code))].sum(axis=2))
    assert mean_error(DECODERS[kind](code).decode(soft, output="llrs"), exact) < 0.01


@pytest.mark.parametrize(("kind", "ebn0_db"), [("search", 1), ("Chase", 3), ("both", 1)])
def test_on_a_long_code_it_predicts_its_own_wrong_bits(kind, ebn0_db):
    code = sc.BCH(127, 64).extend()
    sent, llrs = noisy_llrs(code, 700, ebn0_db)
    after = DECODERS[kind](code).decode_llrs(llrs, "llrs")
    assert 0.75 < special.expit(-np.abs(after)).sum() / ((after < 0) != sent).sum() < 1.3


@pytest.mark.parametrize("kind", DECODERS)
@pytest.mark.parametrize("known", [np.inf, 1e9, 1e300])
def test_known_and_lost_bits(kind, known):
    sent, llrs = noisy_llrs(HAMMING, 80, 2)
    llrs[:, :3] = known * (1 - 2 * sent[:, :3])
    erased = np.arange(16) == 5
    after = DECODERS[kind](HAMMING).decode_llrs(llrs, "llrs", erasures=erased)
    assert (after[:, :3] * (1 - 2 * sent[:, :3]) >= known / 2).all() and np.isfinite(after[:, 3:]).all()
    assert mean_error(after, exact_llrs(HAMMING, np.where(erased, 0, llrs.clip(-99, 99)))) < 0.01


@pytest.mark.parametrize("kind", DECODERS)
def test_input_that_says_nothing_or_fits_no_codeword(kind):
    decoder = DECODERS[kind](HAMMING)
    assert np.abs(decoder.decode_llrs(np.zeros(16), "llrs")).max() < 0.1
    impossible = np.where(np.arange(16) == 0, -np.inf, np.inf)
    after, count = decoder.decode_llrs(impossible, "llrs", errors=True)
    assert count == -1 and np.array_equal(after, impossible)


@pytest.mark.parametrize("kind", DECODERS)
@pytest.mark.parametrize("batch", [(), (0,), (2, 3)])
def test_shapes_and_counts_are_those_of_other_outputs(kind, batch):
    decoder = DECODERS[kind](HAMMING)
    llrs = np.random.default_rng(1).integers(-9, 10, (*batch, 16)).astype(np.int8)
    after, counts = decoder.decode_llrs(llrs, "llrs", errors=True)
    assert after.shape == llrs.shape and after.dtype == np.float64
    assert np.array_equal(counts, decoder.decode_llrs(llrs, errors=True)[1])


def test_a_doubtful_word_fails_and_keeps_its_soft_output():
    decoder = sc.SoftDecoder(sc.LinearCode([[1, 1, 1]], 2), min_confidence=0.9)
    after, count = decoder.decode_llrs([1.0, 1.0, -3.0], "llrs", errors=True)
    assert count == -1 and np.allclose(after, -1)


def test_a_bit_that_no_codeword_changes_is_certain():
    assert sc.SoftDecoder(sc.LinearCode([[1, 1, 0]], 2)).decode_llrs([1, 2, -3], "llrs").tolist() == [3, 3, np.inf]
    assert (sc.SoftDecoder(sc.LinearCode([[0, 0]], 2)).decode_llrs([1, -2], "llrs") == np.inf).all()


def test_refusals():
    with pytest.raises(ValueError, match=r"no soft output\. Use SoftDecoder"):
        sc.OrderedStatisticsDecoder(HAMMING).decode_llrs(np.ones(16), "llrs")
    with pytest.raises(ValueError, match="no power of 2"):
        sc.SoftDecoder(random_code(3, 2, 4)).decode(np.zeros((4, 3)), output="llrs")
    with pytest.raises(ValueError, match="'output'"):
        HAMMING.decode(np.zeros(16, int), output="llrs")
