"""The confidence of `SoftDecoder`, the words that it rejects, and its fast path for one word."""

import itertools
import pickle

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._kernels.jit import kernel
from skewcyclic._kernels.soft.tails import chance_above, count_up_to, tilted

from ...helpers import codewords, integers, order, paper_code, random_code, symbols


def extended_bch(n, k):
    return sc.BCH(n - 1, k).extend()


def over_r():
    return sc.design_code(sc.Ring(4), 15, 5)


def send(code, ebn0_db, count, modulation="bpsk"):
    words = code.encode(code.random_messages(count, seed=1))
    return words, sc.GaussianChannel(ebn0_db, modulation, soft=True, rate=code.rate)(words, seed=2)


def noisy_llrs(code, deviation, count):
    bits = np.asarray(code.subfield_image().encode(code.subfield_image().random_messages(count, seed=1)))
    return 2 / deviation**2 * np.random.default_rng(2).normal(1.0 - 2 * bits, deviation)


@pytest.mark.parametrize(
    ("make", "ebn0_db", "modulation", "count"),
    [
        (lambda: extended_bch(32, 26), 4, "bpsk", 15_000),
        (lambda: extended_bch(32, 16), 2, "bpsk", 8000),
        (lambda: extended_bch(64, 45), 2.5, "bpsk", 6000),
        (lambda: extended_bch(128, 64), 1, "bpsk", 3000),
        (over_r, 3, "bpsk", 8000),
        (over_r, 5, "16qam", 4000),
        (paper_code, 3, "qam", 4000),
    ],
)
def test_it_predicts_the_number_of_errors(make, ebn0_db, modulation, count):
    code = make()
    words, soft = send(code, ebn0_db, count, modulation)
    decoder = sc.SoftDecoder(code)
    decoded = decoder.decode(soft, output="codeword")
    confidence, is_wrong = decoder.confidence(soft, decoded), (integers(decoded) != integers(words)).any(axis=1)
    assert is_wrong.sum() > 250 and (1 - confidence).sum() == pytest.approx(is_wrong.sum(), rel=0.2)
    assert is_wrong[confidence > 0.99].mean() < 0.01


@pytest.mark.parametrize(
    ("make", "modulation"),
    [
        (lambda: sc.BCH(15, 11).extend(), "bpsk"),
        (lambda: sc.BCH(63, 7), "bpsk"),
        (lambda: random_code(3, 5, 12), "psk"),
        (lambda: sc.RingCode(sc.Ring(2)([["1", "0", "1", "1+u", "1"], ["0", "u", "u", "0", "u"]])), "qpsk"),
    ],
)
def test_it_is_near_the_exact_posterior_of_any_codeword(make, modulation):
    code = make()
    sent, soft = send(code, 2, 200, modulation)
    every = integers(codewords(code))
    masses = np.exp(soft[:, np.arange(code.n), every].sum(axis=2))
    posterior = masses / masses.sum(axis=1, keepdims=True)
    decoder = sc.SoftDecoder(code)
    for rank in -1, -2:
        chosen = posterior.argsort(axis=1)[:, rank]
        errors = decoder.confidence(soft, symbols(code, every[chosen])) - posterior[np.arange(200), chosen]
        assert np.abs(errors).mean() < 0.015
    assert decoder.confidence(soft, sent).shape == (200,) and order(code) == soft.shape[-1]


@kernel
def both_tails(costs, bound) -> tuple[float, float]:
    plain = tilted(costs, 1.0)
    return chance_above(costs, plain, bound), count_up_to(costs, plain, bound)


@pytest.mark.parametrize("bound", [4.0, 8.0, 12.0, 16.0])
def test_the_saddle_points_are_near_the_exact_sums(bound):
    costs = np.random.default_rng(1).uniform(0, 5, (11, 3)) * [0, 1, 1]
    totals = np.array([sum(string) for string in itertools.product(*costs)])
    exact = np.exp(-totals[totals > bound]).sum() / np.exp(-totals).sum(), np.count_nonzero(totals <= bound)
    assert np.exp(both_tails(costs, bound)) == pytest.approx(exact, rel=0.25)


@pytest.mark.parametrize("make", [lambda: extended_bch(64, 36), over_r, lambda: extended_bch(32, 21).interleave(3)])
def test_a_doubtful_word_fails_and_comes_back_as_its_hard_decisions(make):
    code = make()
    _, soft = send(code, 3, 300)
    plain, strict = sc.SoftDecoder(code), pickle.loads(pickle.dumps(sc.SoftDecoder(code, min_confidence=0.99)))
    decoded = plain.decode(soft, output="codeword")
    words, errors = strict.decode(soft, output="codeword", errors=True)
    has_failed = errors == -1
    assert np.array_equal(has_failed, plain.confidence(soft, decoded) < 0.99) and 0 < has_failed.sum() < 250
    assert np.array_equal(integers(words), np.where(has_failed[:, None], soft.argmax(axis=2), integers(decoded)))
    assert not plain.confidence(soft, words)[has_failed].any()


def test_a_frame_has_the_product_of_the_confidences_of_its_words():
    code = extended_bch(32, 21)
    llrs, decoder = noisy_llrs(code, 0.7, 3), sc.SoftDecoder(code)
    words = decoder.decode_llrs(llrs, "codeword")
    of_frame = sc.SoftDecoder(code.interleave(3)).confidence(llrs.T.ravel(), words.T.ravel())
    assert type(of_frame) is float and of_frame == pytest.approx(decoder.confidence(llrs, words).prod())


def test_lost_certain_tiny_and_huge_values():
    code = extended_bch(32, 16)
    decoder, zero, ones = sc.SoftDecoder(code), np.zeros(32, int), np.ones(32)
    assert decoder.confidence(0 * ones, zero) == pytest.approx(2**-16, rel=0.01)
    assert decoder.confidence(1e-200 * ones, zero) < 1e-4
    assert decoder.confidence(ones, zero, erasures=np.ones(32, bool)) < 1e-4
    for size in 50, 1e300, np.inf:
        assert decoder.confidence(size * ones, zero) == 1 and decoder.confidence(size * ones, zero + 1) == 0
    assert decoder.confidence(9 * ones, zero, erasures=np.asarray(code.words_of_weight(8)[0], bool)) == pytest.approx(
        0.5, 0.01
    )
    strict = sc.SoftDecoder(code, min_confidence=0.9)
    assert strict.decode_llrs(np.outer([1e-200, 0, 5, 1e300], ones), errors=True)[1].tolist() == [-1, -1, 0, 0]
    assert decoder.confidence(np.zeros((0, 32)), np.zeros((0, 32), int)).shape == (0,)


def test_a_codeword_that_the_search_misses_gets_its_confidence_too():
    code = sc.BCH(255, 131)
    llrs = np.full(255, 8.0) + np.linspace(0, 1, 255)
    llrs[-12:] = -9.5  # errors at the most reliable positions
    decoder = sc.SoftDecoder(code, 0.1)
    assert decoder.decode_llrs(llrs).any() and decoder.confidence(llrs, code.decode(llrs < 0, output="codeword")) > 0.99


@pytest.mark.parametrize("scale", [0.01, 3, 1000])
def test_noise_of_any_scale_passes_as_seldom_as_asked(scale):
    code = extended_bch(64, 36)
    decoder = sc.SoftDecoder(code, 0.25, false_alarm=0.01)
    noise = np.random.default_rng(1).normal(0, scale, (2000, 64))
    assert 0.002 < (decoder.decode_llrs(noise, errors=True)[1] >= 0).mean() < 0.018
    two_errors = scale * (np.linspace(1, 1.1, 64) * np.where(np.arange(64) < 2, -1, 1))
    assert decoder.decode_llrs(two_errors, errors=True)[1] == 2


def test_a_simulation_counts_a_rejected_word_as_a_failure(tmp_path):
    code, channel = extended_bch(32, 21), sc.GaussianChannel(3, "bpsk", soft=True)
    decoders = {"plain": sc.SoftDecoder(code), "strict": sc.SoftDecoder(code, min_confidence=0.99)}
    options = {"max_frames": 3000, "target_errors": 3000, "seed": 1, "checkpoint": tmp_path / "run"}
    plain, strict = sc.simulate(decoders, channel, **options)
    assert plain.failures == 0 and strict.failures > plain.miscorrections > 10 * strict.miscorrections
    assert strict.decoder == "SoftDecoder, effort 1, min_confidence 0.99"
    with pytest.raises(ValueError, match="strict"):
        sc.simulate(decoders | {"strict": sc.SoftDecoder(code, min_confidence=0.9)}, channel, **options)


@pytest.mark.parametrize("options", [{}, {"min_confidence": 0.9, "false_alarm": 0.1}])
@pytest.mark.parametrize("make", [lambda: extended_bch(64, 36), lambda: sc.BCH(63, 36, systematic=False), over_r])
def test_one_word_gives_what_a_batch_gives(make, options):
    code = make()
    decoder = sc.SoftDecoder(code, **options)
    llrs = noisy_llrs(code, 0.8, 60)
    llrs[10:20] = np.rint(llrs[10:20])
    llrs[20, :5], llrs[21], llrs[22], llrs[23] = np.inf, 1e-90 * llrs[21], 1e90 * llrs[22], np.inf * llrs[23]
    for output in "message", "codeword":
        words, counts = decoder.decode_llrs(llrs, output, errors=True)
        singles = [decoder.decode_llrs(row, output, errors=True) for row in llrs]
        assert [count for _, count in singles] == counts.tolist() and type(singles[0][0]) is type(words)
        assert np.array_equal([integers(word) for word, _ in singles], integers(words))
    assert decoder._llr_path._idle
    llrs[0, 7] = np.nan
    with pytest.raises(ValueError, match="nan at bit 7"):
        decoder.decode_llrs(llrs[0])
    with pytest.raises(ValueError, match="'output'"):
        decoder.decode_llrs(llrs[1], "bits")


@pytest.mark.parametrize(
    ("call", "text"),
    [
        (lambda code: sc.SoftDecoder(code, min_confidence=99), "from 0 to 1"),
        (lambda code: sc.SoftDecoder(code, false_alarm=0.01), "with the chance 0.125"),
        (lambda code: sc.SoftDecoder(code).confidence(np.ones(7), [0] * 4), "7 symbols"),
        (lambda code: sc.SoftDecoder(code).confidence(np.ones((2, 7)), [0] * 7), r"batch of shape \(2,\)"),
        (lambda code: sc.SoftDecoder(code).confidence(np.full((7, 2), np.inf), [0] * 7), "'llrs' may hold -inf"),
    ],
)
def test_bad_input(call, text):
    with pytest.raises(ValueError, match=text):
        call(sc.BCH(7, 4))


@pytest.mark.parametrize("make", [lambda: extended_bch(64, 36), lambda: over_r().interleave(2)])
def test_chase_with_a_fallback_gives_the_likelier_of_both_answers(make):
    code = make()
    _, soft = send(code, 1, 200)
    search = sc.SoftDecoder(code, 0.02)
    both = pickle.loads(pickle.dumps(sc.ChaseDecoder(code, 2, fallback=search)))

    def likelihoods(decoder):
        words, errors = decoder.decode(soft, output="codeword", errors=True)
        return np.where(errors < 0, -np.inf, np.take_along_axis(soft, integers(words)[..., None], 2).sum(axis=(1, 2)))

    of_trials, of_search = likelihoods(sc.ChaseDecoder(code, 2)), likelihoods(search)
    assert (likelihoods(both) >= np.maximum(of_trials, of_search) - 1e-9).all()
    assert (of_trials < of_search).any()
    strict = sc.ChaseDecoder(code, 2, fallback=sc.SoftDecoder(code, min_confidence=0.9))
    words, errors = strict.decode(soft, output="codeword", errors=True)
    assert (errors < 0).any() and (search.confidence(soft, words)[errors >= 0] > 0.5).all()
    with pytest.raises(ValueError, match="must be a decoder of"):
        sc.ChaseDecoder(sc.BCH(7, 4), fallback=search)
