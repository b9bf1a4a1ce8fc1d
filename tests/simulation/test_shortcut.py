"""Where hard decisions are those of a symmetric channel, `simulate` draws the errors and no Gaussian noise."""

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._channels import gaussian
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
def test_there_is_none_where_digits_depend_on_each_other_or_on_what_was_sent(channel, q):
    assert digit_errors(gaussian.modem_of(channel, q, 12)) is None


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
