"""Where the chances of hard decisions are known, `simulate` draws those and no Gaussian noise."""

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._channels import gaussian, transitions
from skewcyclic._channels.signals import Circle, Grid
from skewcyclic._channels.symmetry import digit_errors

from ..helpers import paper_code, random_code

FRAMES = 40_000


def over_ring(q):
    return sc.design_code(sc.SkewPolyRing(q, frobenius=0), 15, 5)


@pytest.mark.parametrize(
    ("make", "channel"),
    [
        (lambda: random_code(2, 7, 15), sc.PSKChannel(2)),
        (lambda: random_code(2, 7, 15), sc.GaussianChannel(2, "qpsk", interleave=True)),
        (lambda: random_code(2, 7, 15), sc.GaussianChannel(6, sc.Constellation([0, 1j]), fading="rayleigh")),
        (lambda: random_code(8, 3, 7), sc.GaussianChannel(3, "bpsk")),
        (lambda: random_code(9, 3, 7), sc.GaussianChannel(2, "3psk")),
        (lambda: over_ring(2), sc.GaussianChannel(3, "qam")),
        (lambda: over_ring(4), sc.GaussianChannel(7, "bpsk", fading="rayleigh")),
        (paper_code, sc.GaussianChannel(3, "3psk")),
        (paper_code, sc.PSKChannel(7)),
        (paper_code, sc.GaussianChannel(10, "pam")),
        (paper_code, sc.GaussianChannel(9, "qam", fading="rayleigh")),
        (paper_code, sc.GaussianChannel(5, "9qam", interleave=True)),
        (lambda: over_ring(2), sc.PSKChannel(4)),
        (lambda: over_ring(2), sc.GaussianChannel(6, "8psk")),  # labels straddle the symbols
        (lambda: over_ring(16), sc.GaussianChannel(16, "qam")),
        (lambda: over_ring(4).puncture(1), sc.GaussianChannel(14, "64qam", fading="rayleigh")),  # the last is padded
        (lambda: random_code(2, 7, 15), sc.GaussianChannel(6, "16qam")),
        (lambda: random_code(5, 3, 7), sc.GaussianChannel(9, "psk", fading="rayleigh")),
    ],
)
def test_the_counts_are_those_of_the_long_way(make, channel, monkeypatch):
    code = make()
    options = {"max_frames": FRAMES, "target_errors": None, "seed": 1}
    tuned = channel.for_rate(code.rate)
    long_way = sc.simulate(code, lambda words, seed: tuned(words, seed), **options)[0]
    monkeypatch.setattr(gaussian.SignalChannel, "_samples", None)
    ours = sc.simulate(code, channel, workers=1, **options)[0]
    assert ours == sc.simulate(code, channel, workers=2, **options)[0] and ours.frame_errors > 1000
    for name, most_in_a_frame in ("failures", 1), ("miscorrections", 1), ("symbol_errors", code.k):
        x, y = getattr(ours, name), getattr(long_way, name)
        assert abs(x - y) <= 4 * np.sqrt((x + y) * most_in_a_frame)


@pytest.mark.parametrize(
    ("channel", "q"),
    [
        (sc.PSKChannel(2), 4),
        (sc.GaussianChannel(2, "qpsk", fading="rayleigh"), 2),
        (sc.GaussianChannel(2, "4pam"), 2),
        (sc.GaussianChannel(2, "16qam"), 2),
        (sc.GaussianChannel(2, "pam"), 3),
        (sc.GaussianChannel(2, "psk"), 5),
    ],
)
def test_digits_have_no_one_chance_where_digits_depend_on_each_other_or_on_what_was_sent(channel, q):
    assert digit_errors(gaussian.modem_of(channel, q, 12)) is None


SIGNALS = [Circle(9, is_gray=False), Circle(8, is_gray=True), Grid(4, 4), Grid(3, 3), Grid(5, 1), Grid(4, 2)]


@pytest.mark.parametrize("fades", [False, True])
@pytest.mark.parametrize("signals", SIGNALS, ids=str)
def test_a_transition_matrix_is_that_of_noisy_samples(signals, fades):
    rng, count, snr = np.random.default_rng(1), 20_000, 4
    sent = np.repeat(np.arange(signals.order), count)
    noise, gains = rng.normal(0, np.sqrt(0.5), (2, len(sent), 2)).view(complex)[..., 0]
    received = signals.nearest(signals.points(sent) + noise / np.sqrt(snr) / (gains if fades else 1))
    seen = np.bincount(sent * signals.order + received, minlength=signals.order**2)
    expected = count * transitions.transition_matrix(signals, snr, fades).ravel()
    assert (abs(seen - expected) <= 4.5 * np.sqrt(expected) + 2).all()


@pytest.mark.parametrize(("snr", "fades"), [(0.1, False), (600, False), (3, True), (1e9, True)])
@pytest.mark.parametrize("signals", SIGNALS, ids=str)
def test_a_transition_matrix_keeps_the_digits_of_a_small_error_rate(signals, snr, fades):
    matrix = transitions.transition_matrix(signals, snr, fades)
    error_rate = matrix[~np.eye(signals.order, dtype=bool)].sum() / signals.order
    assert error_rate == pytest.approx(signals.symbol_error_rate(snr, fades), rel=1e-5, abs=0)
    assert np.allclose(matrix.sum(axis=1), 1)


class GivenNumbers:
    """A generator whose bytes and fractions are known beforehand."""

    def __init__(self, first_bytes, fraction):
        self.integers = lambda *_, **__: first_bytes.view("<u8")
        self.random = lambda count: np.full(count, fraction)


@pytest.mark.parametrize("last_row", [[0.001, 0.6, 0.399], [0.1, 0.1, 0.8], [0.5, 0.5, 0]])
@pytest.mark.parametrize("fraction", [0, 1e-12, 0.3, 1 - 1e-9])
def test_the_kernels_invert_the_distribution_function_for_every_first_byte(fraction, last_row):
    matrix = np.array([[0.5, 0.25, 0.25], [1e-13, 1 - 2e-13, 1e-13], last_row])
    item_of_label = np.array([0, 256, 513], np.uint16)
    sent, first_bytes = np.indices((3, 256), np.uint8).reshape(2, -1)
    items = item_of_label[sent]
    transitions.draw(transitions.tables_of(matrix, item_of_label), items, GivenNumbers(first_bytes, fraction))
    for label, byte, item in zip(sent.tolist(), first_bytes.tolist(), items, strict=True):
        outcomes = np.roll(np.arange(3), -label - 1)
        passed = np.count_nonzero(matrix[label, outcomes].cumsum()[:-1] <= (byte + fraction) / 256)
        assert item == item_of_label[outcomes[passed]]


@pytest.mark.parametrize("length", [1, 63, 64, 65, 200])
def test_a_draw_changes_every_item_that_it_should_and_nothing_behind_them(length):
    always_the_other = transitions.tables_of(np.array([[0.0, 1], [1, 0]]), np.arange(2))
    items = np.zeros(length + 64, np.uint8)
    transitions.draw(always_the_other, items[:length], np.random.default_rng(1))
    assert items.tolist() == [1] * length + [0] * 64


@pytest.mark.parametrize("modulation", ["bpsk", "2pam", sc.Constellation([3, 1])])
def test_soft_values_on_two_real_points_are_those_of_real_gaussian_noise(modulation):
    channel = sc.GaussianChannel(1, modulation, soft=True, rate=0.5)
    constellation, n0 = channel._constellation(2), channel.n0(2)
    bits = sc.OrePolyRing(2).field.Random((400, 500), seed=1)
    soft = channel(bits, seed=2)
    first, second = constellation.points.real
    samples = (soft[..., 0] - soft[..., 1]) * n0 / (2 * (first - second)) + (first + second) / 2
    assert np.allclose(soft, constellation.log_likelihoods(samples, n0))
    noise = (samples - constellation.modulate(bits).real) / np.sqrt(n0 / 2)
    assert abs(noise.mean()) < 0.01 and abs(noise.var() - 1) < 0.015 and abs((noise > 3).mean() - 0.00135) < 0.0003
    assert np.array_equal(soft.argmax(axis=2), sc.GaussianChannel(1, modulation, rate=0.5)(bits, seed=2))
