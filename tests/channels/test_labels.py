"""Any code on any constellation of its prime, against the definitions and the closed forms."""

import math
import pickle

import numpy as np
import pytest
from scipy import special

import skewcyclic as sc
from skewcyclic._channels.labels import interleaver

from ..helpers import S3, field_of_order, integers


def Q(x):
    return math.erfc(x / math.sqrt(2)) / 2


def random_words(q, shape, over_ring=False):
    numbers = np.random.default_rng(1).integers(q * q if over_ring else q, size=shape)
    return sc.Ring(q).Integers(numbers) if over_ring else field_of_order(q).galois(numbers)


def digits(numbers, p, count):
    return numbers[..., None] // p ** np.arange(count)[::-1] % p


@pytest.mark.parametrize(
    "constellation",
    [*map(sc.Constellation.qam, (4, 8, 64)), sc.Constellation.psk(8), sc.Constellation([1, 2j, -1, 3 - 1j])],
)
@pytest.mark.parametrize("n0", [1e-4, 0.3])
def test_bit_llrs_sum_over_all_points(constellation, n0):
    rng = np.random.default_rng(1)
    samples, gains = rng.normal(size=(2, 2, 3, 5, 2)).view(complex)[..., 0]
    b = constellation.order.bit_length() - 1
    tables = constellation.log_likelihoods(samples, n0, gains)
    expected = [
        special.logsumexp(tables[..., bit == 0], axis=-1) - special.logsumexp(tables[..., bit == 1], axis=-1)
        for bit in digits(np.arange(constellation.order), 2, b).T
    ]
    assert np.allclose(constellation.bit_llrs(samples, n0, gains), np.stack(expected, -1).reshape(2, 3, 5 * b))
    assert constellation.bit_llrs(np.zeros((0, 5)), n0).shape == (0, 5 * b)


def test_bit_llrs_need_bits():
    with pytest.raises(ValueError, match="9 points are not bits"):
        sc.Constellation.qam(9).bit_llrs([0j], 1)


# The field, whether over R, the constellation, and the digits that stay together.
LINKS = [
    (2, False, sc.Constellation.qam(16), 1),
    (4, False, sc.Constellation.qam(64), 2),
    (4, False, sc.Constellation.psk(8), 1),
    (4, True, sc.Constellation.psk(2), 1),
    (16, False, sc.Constellation.qam(4), 2),
    (16, False, sc.Constellation.qam(256), 4),
    (3, False, sc.Constellation.qam(9), 1),
    (9, True, sc.Constellation.psk(9), 2),
    (3, True, sc.Constellation.psk(3), 1),
]


@pytest.mark.parametrize(("q", "over_ring", "constellation", "together"), LINKS)
@pytest.mark.parametrize(("fading", "interleave"), [(None, False), ("rayleigh", False), ("rayleigh", True)])
def test_a_channel_follows_its_definition(q, over_ring, constellation, together, fading, interleave):
    words, p = random_words(q, (3, 7), over_ring), 3 if q % 3 == 0 else 2
    m, b = round(math.log(q, p)) * (1 + over_ring), round(math.log(constellation.order, p))
    size, padding = 1 if interleave else together, -7 * m % b
    places = interleaver(7 * m) if interleave else np.arange(7 * m)
    stream = np.pad(digits(integers(words), p, m).reshape(3, -1)[:, places], ((0, 0), (0, padding)))
    points = constellation.modulate(stream.reshape(3, -1, b) @ p ** np.arange(b)[::-1])
    n0 = points.shape[1] / (0.5 * 7 * m * math.log2(p)) / 10**0.4  # all the energy over the bits, at 4 dB
    rng = np.random.default_rng(5)
    noise, gains = (rng.normal(0, math.sqrt(v / 2), (*points.shape, 2)).view(complex)[..., 0] for v in (n0, 1))
    gains = gains if fading else 1
    if constellation.order == 2 and not fading:  # only the real part is drawn
        noise = np.random.default_rng(5).standard_normal(points.shape, np.float32).astype(float) * math.sqrt(n0 / 2)
    samples = gains * points + noise

    hard = digits(constellation.demodulate(samples, gains), p, b).reshape(3, -1)[:, np.argsort(places)]
    channel = sc.GaussianChannel(4, constellation, False, fading, 0.5, interleave=interleave)
    assert np.array_equal(digits(integers(channel(words, seed=5)), p, m).reshape(3, -1), hard)

    tables = constellation.log_likelihoods(samples, n0, gains)
    labels, numbers = np.arange(constellation.order), np.arange(p**m)
    tables[:, -1, labels % p**padding != 0] = -np.inf
    expected = np.zeros((3, 7, p**m))
    for sent_at in range(0, 7 * m, size):
        (point, in_label), (symbol, in_symbol) = divmod(sent_at, b), divmod(places[sent_at], m)
        of_labels = digits(labels, p, b)[:, in_label : in_label + size]
        agree = (digits(numbers, p, m)[:, None, in_symbol : in_symbol + size] == of_labels).all(axis=2)
        expected[:, symbol] += special.logsumexp(np.where(agree, tables[:, point, None], -np.inf), axis=2)
    soft = sc.GaussianChannel(4, constellation, True, fading, 0.5, interleave=interleave)(words, seed=5)
    assert np.allclose(soft - soft[..., :1], expected - expected[..., :1])


@pytest.mark.parametrize("soft", [False, True])
@pytest.mark.parametrize("shape", [(), (0,), (0, 3), (2, 1, 3)])
def test_any_shape_of_words(shape, soft):
    output = sc.GaussianChannel(3, "8psk", soft, rate=1, interleave=True)(random_words(4, shape), seed=1)
    assert output.shape == ((*shape, 4) if soft else shape)


def test_the_interleaver_never_changes():
    assert interleaver(10).tolist() == [0, 2, 9, 1, 7, 6, 3, 4, 5, 8]


def test_uncoded_bit_error_rates_are_the_closed_forms():
    bits, snr = random_words(2, (500, 400)), 10**0.5
    x = math.sqrt(4 * snr / 5)
    for modulation, fading, expected in [
        ("bpsk", None, Q(math.sqrt(2 * snr))),
        ("qpsk", None, Q(math.sqrt(2 * snr))),
        ("bpsk", "rayleigh", (1 - math.sqrt(snr / (1 + snr))) / 2),
        ("16qam", None, (3 * Q(x) + 2 * Q(3 * x) - Q(5 * x)) / 4),
    ]:
        received = sc.GaussianChannel(5, modulation, fading=fading, rate=1)(bits, seed=1)
        assert np.mean(received != bits) == pytest.approx(expected, abs=4 * math.sqrt(expected / bits.size))


def test_names():
    assert sc.GaussianChannel(1, "16-QAM") == sc.GaussianChannel(1, "16qam") != sc.GaussianChannel(1, "QAM")
    assert sc.GaussianChannel(10, "BPSK", rate=0.5).n0(256) == pytest.approx(0.2)
    for name in ("bqam", "1psk", "6qam", "-psk", "16apsk", 16):
        with pytest.raises(ValueError, match=r"modulation|QAM|at least|from 2"):
            sc.GaussianChannel(1, name)


def test_another_prime_is_refused_with_a_constellation_that_fits():
    with pytest.raises(ValueError, match="Use modulation='3psk' or '9qam'"):
        sc.simulate(sc.design_code(S3, 8, 4), sc.GaussianChannel(3, "qpsk"))
    with pytest.raises(ValueError, match="Use modulation='bpsk'"):
        sc.GaussianChannel(3, "6psk", rate=1)(random_words(2, 4))


def test_a_channel_without_an_interleaver_has_the_text_that_checkpoints_know():
    text = "GaussianChannel(ebn0_db=1.0, modulation='qam', soft=False, fading=None, rate=None"
    plain, interleaved = sc.GaussianChannel(1, "qam"), sc.GaussianChannel(1, "qam", interleave=True)
    assert (repr(plain), repr(interleaved)) == (f"{text})", f"{text}, interleave=True)")
    assert pickle.loads(pickle.dumps([plain, interleaved])) == [plain, interleaved]
