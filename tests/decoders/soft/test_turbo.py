"""Turbo decoding: its kernel against a plain list, and its error rates against published ones."""

import itertools
import pickle

import numba
import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._decoders.base import space_of
from skewcyclic._decoders.soft.turbo import new_scratch, short_code_of
from skewcyclic._kernels.soft.competitors import find_competitors

from ...helpers import codewords, integers, python, random_code
from .test_soft_output import bits_of, noisy_llrs

HAMMING = sc.BCH(31, 26).extend()
SQUARE = sc.product_code(HAMMING, HAMMING)


def square(n, k):
    return sc.product_code(*[sc.BCH(n, k).extend()] * 2)


@numba.njit(_nrt=False)
def best_cost(code, scratch):
    return find_competitors(code, scratch)


def plain_list(code, llrs, test_bits):
    """The errors of the codewords with one change at most on the information set, beside those at the test bits."""
    H, pivots, others = np.array(code.H), [], []
    for position in np.abs(llrs).argsort():
        is_new = len(H) and sc.LinearCode(H[:, [*pivots, position]].T, 2).k > len(pivots)
        (pivots if is_new else others).append(position)
    errors = integers(codewords(code)) ^ (llrs < 0)
    return errors[errors[:, others[test_bits:]].sum(axis=1) <= 1]


@pytest.mark.parametrize(("k", "n"), [(11, 16), (1, 5), (6, 6), (10, 32), (9, 33), (8, 75)])
def test_the_kernel_finds_the_competitors_in_its_list(k, n):
    code = random_code(2, k, n)
    short = short_code_of(space_of(code))
    scratch = new_scratch(short)
    rng = np.random.default_rng(1)
    for _ in range(6):
        scratch.llrs[:n] = llrs = rng.permutation(np.arange(n) + rng.random(n) / 2 + 1) * rng.choice([-1, 1], n)
        errors = plain_list(code, llrs, len(short.test_bits))
        costs = errors @ np.abs(llrs)
        assert best_cost(short, scratch) == pytest.approx(costs.min(), rel=1e-5)
        assert np.array_equal(scratch.is_flipped[:n], errors[costs.argmin()])
        competitors = np.where(errors != errors[costs.argmin()], costs[:, None], np.inf).min(axis=0)
        assert np.allclose(scratch.competitors[:n], competitors, rtol=1e-5)


@pytest.mark.parametrize(
    ("n", "k", "ebn0_db", "published", "frames"),
    [
        (31, 26, 2.25, 1.8e-2, 6000),
        (31, 26, 2.5, 3.0e-3, 30_000),
        (31, 21, 1.75, 1.9e-2, 1000),
        (31, 21, 2, 1.9e-3, 4000),
        (63, 57, 2.75, 7.0e-2, 500),
        (63, 57, 3, 1.3e-3, 5000),
    ],
)
def test_it_loses_no_more_frames_than_the_reference_curves_of_aff3ct(n, k, ebn0_db, published, frames):
    channel = sc.GaussianChannel(ebn0_db, "bpsk", soft=True)
    (point,) = sc.simulate(sc.TurboDecoder(square(n, k)), channel, max_frames=frames, target_errors=None, seed=1)
    assert point.fer <= published and point.decoder == "TurboDecoder, 8 iterations"


def skew_code():
    return sc.CyclicCode(14, next(sc.right_divisors(sc.OrePolyRing(4), 14, 3)))


CODES = {
    "unlike codes": lambda: sc.product_code(sc.BCH(63, 51), sc.BCH(15, 11).extend()),
    "skew": lambda: sc.product_code(skew_code(), sc.design_code(sc.OrePolyRing(4, 0), 15, 4)),
    "Reed–Solomon": lambda: sc.product_code(sc.ReedSolomon(15, 13), sc.ReedSolomon(15, 11)),
    "over R": lambda: sc.product_code(sc.design_code(sc.Ring(2), 15, 4), sc.design_code(sc.Ring(2), 15, 5, 3)),
    "Gray images": lambda: sc.product_code(*[sc.design_code(sc.Ring(2), 15, 5, 3).gray_image(2)] * 2),
    "no checks in a row": lambda: sc.product_code(sc.LinearCode(np.eye(2), 2), sc.BCH(63, 36)),
    "shortened": lambda: SQUARE.shorten(100),
    "punctured": lambda: SQUARE.shorten(4).puncture(list(range(0, 1000, 33))),
    "interleaved": lambda: sc.product_code(sc.ReedSolomon(15, 11), sc.ReedSolomon(15, 13)).shorten(3).interleave(3),
}


@pytest.mark.parametrize("name", CODES)
def test_any_product_of_characteristic_2(name):
    code = CODES[name]()
    decoder = pickle.loads(pickle.dumps(sc.TurboDecoder(code, 6)))
    sent, llrs = noisy_llrs(code, 40, 5)
    words, counts = decoder.decode_llrs(llrs, "codeword", errors=True)
    assert decoder.iterations == 6 and np.array_equal(bits_of(code, words), sent)
    assert np.array_equal(counts, ((llrs < 0) != sent).reshape(40, code.n, -1).any(axis=2).sum(axis=1))
    assert np.array_equal(decoder.decode_llrs(llrs, "llrs") < 0, sent)
    assert np.array_equal(integers(code.encode(decoder.decode_llrs(llrs[0]))), integers(words[0]))
    assert sc.simulate(decoder, sc.GaussianChannel(9, "16qam", soft=True), max_frames=30, seed=1)[0].frame_errors == 0


@pytest.mark.parametrize("iterations", [1, 8])
def test_an_answer_is_a_codeword_and_a_failure_the_hard_decisions(iterations):
    _, llrs = noisy_llrs(SQUARE, 300, 1.5 if iterations > 1 else 3)
    words, counts = sc.TurboDecoder(SQUARE, iterations).decode_llrs(llrs, "codeword", errors=True)
    assert 10 < (counts < 0).sum() < 290 and np.array_equal(SQUARE.detect(words), counts < 0)
    assert np.array_equal(integers(words)[counts < 0], llrs[counts < 0] < 0)


@pytest.mark.parametrize("scale", [2.0**-300, 2.0**-10, 2.0**30, 2.0**900])
def test_the_scale_changes_nothing(scale):
    _, llrs = noisy_llrs(SQUARE, 50, 1.75)
    decoder = sc.TurboDecoder(SQUARE)
    assert np.array_equal(decoder.decode_llrs(scale * llrs), decoder.decode_llrs(llrs))


def test_hard_decisions_far_past_t():
    messages = SQUARE.random_messages(50, seed=1)
    received = sc.FixedErrorChannel(30)(SQUARE.encode(messages), seed=2)
    assert np.array_equal(sc.TurboDecoder(SQUARE).decode_llrs(1 - 2 * integers(received)), messages)


@pytest.mark.parametrize("known", [np.inf, 1e9])
def test_known_and_lost_bits(known):
    sent, llrs = noisy_llrs(SQUARE, 30, 0)
    is_known = np.random.default_rng(2).random(llrs.shape) < 0.6
    llrs[is_known] = known * (1 - 2 * sent[is_known])
    decoder, erased = sc.TurboDecoder(SQUARE), np.arange(1024) < 64
    assert np.array_equal(decoder.decode_llrs(llrs, "codeword", erasures=erased), sent)


def test_what_cannot_be_decided_is_a_failure():
    decoder = sc.TurboDecoder(SQUARE)
    lightest = integers(SQUARE.distance_bounds().word) == 1
    impossible = np.where(np.arange(1024) == 0, -np.inf, np.inf)
    words = np.array([np.zeros(1024), np.where(lightest, 0, 1.0), impossible])
    assert decoder.decode_llrs(words, errors=True)[1].tolist() == [-1, -1, -1]


def test_a_link_takes_it_for_a_long_product():
    link = sc.Link(SQUARE, "qpsk", crc="CRC-32")
    samples = link.transmit(bytes(range(link.payload_bytes)))
    noise = np.random.default_rng(1).normal(0, 0.4, (len(samples), 2)) @ [1, 1j]
    assert isinstance(link.decoder, sc.TurboDecoder)
    assert link.receive(samples + noise, n0=0.32) == (bytes(range(link.payload_bytes)), True)


def test_a_link_searches_only_a_product_that_is_very_short():
    decoders = [sc.Link(sc.product_code(sc.BCH(15, 11), sc.BCH(n, k))).decoder for n, k in ((7, 4), (15, 11))]
    assert list(map(type, decoders)) == [sc.SoftDecoder, sc.TurboDecoder]


def test_ctrl_c_ends_a_long_frame():
    script = (
        "import numpy as np, os, signal, threading, skewcyclic as sc\n"
        "decoder = sc.TurboDecoder(sc.product_code(*[sc.ReedSolomon(255, 223)] * 2), 1000)\n"
        "decoder.decode_llrs(np.ones(8 * 255**2))\n"
        "threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()\n"
        "try: decoder.decode_llrs(np.random.default_rng(1).normal(size=8 * 255**2))\n"
        "except KeyboardInterrupt: print('stopped')"
    )
    assert python(script, timeout=120) == "stopped\n"  # the whole frame would take minutes


def test_a_checkpoint_knows_the_iterations(tmp_path):
    options = {"seed": 1, "checkpoint": tmp_path / "run.json", "target_errors": None}
    channel = sc.GaussianChannel(2, "bpsk", soft=True)
    for frames, workers in itertools.product((200, 500), (1, 2)):
        resumed = sc.simulate(sc.TurboDecoder(SQUARE), channel, max_frames=frames, workers=workers, **options)
    assert resumed == sc.simulate(sc.TurboDecoder(SQUARE), channel, max_frames=500, seed=1, target_errors=None)
    with pytest.raises(ValueError, match="different experiment"):
        sc.simulate(sc.TurboDecoder(SQUARE, 4), channel, max_frames=500, **options)


def test_refusals():
    for code in HAMMING, SQUARE.extend(), SQUARE.dual(), SQUARE.interleave(2).shorten(1):
        with pytest.raises(ValueError, match=r"must come from product_code.*SoftDecoder"):
            sc.TurboDecoder(code)
    with pytest.raises(ValueError, match="characteristic 2"):
        sc.TurboDecoder(sc.product_code(random_code(3, 2, 4), random_code(3, 2, 4)))
    with pytest.raises(ValueError, match="'iterations'"):
        sc.TurboDecoder(SQUARE, 0)
