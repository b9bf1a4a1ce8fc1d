"""Words over Z_m on signal points."""

import numpy as np
import pytest

import skewcyclic as sc

from ..modular_twin import octacode


@pytest.mark.parametrize("m", [4, 8, 9, 16])
@pytest.mark.parametrize("kind", ["gaussian", "natural"])
def test_the_symbol_j_lies_at_the_j_th_point(m, kind):
    R, ebn0_db = sc.FiniteRing(f"Z{m}"), {4: 7.5, 16: 13}.get(m, 9)
    make = sc.PSKChannel if kind == "natural" else lambda *x, **y: sc.GaussianChannel(*x, modulation=f"{m}psk", **y)
    sent = R.Random((2000, 30), 1)
    received = make(ebn0_db, rate=1)(sent, 2)
    assert set((received - sent).to_integers().ravel().tolist()) == {0, 1, m - 1}
    soft = make(ebn0_db, rate=1, soft=True)(sent, 2)
    assert np.array_equal(soft.argmax(axis=-1), received.to_integers())


@pytest.mark.parametrize("channel", [sc.GaussianChannel(5, "qpsk"), sc.GaussianChannel(5, "bpsk"), sc.PSKChannel(5)])
def test_the_octacode_corrects_two_bits_of_its_image(channel):
    repetition = sc.SyndromeDecoder(sc.LinearCode([[1] * 16], field=2), 2)
    expected = sc.exact_fer(repetition, sc.GaussianChannel(5, "bpsk", rate=0.5))
    (point,) = sc.simulate(octacode().with_metric("lee"), channel, max_frames=60_000, target_errors=None, seed=1)
    low, high = point.interval(0.999)
    assert low < expected < high and "Lee" in point.decoder


def test_the_bits_of_a_symbol_are_those_on_the_channel():
    uncoded = sc.RingCode(sc.FiniteRing("Z4").Identity(8))
    gray, natural = sc.simulate(
        uncoded, [sc.GaussianChannel(4, "qpsk"), sc.PSKChannel(4)], max_frames=50_000, target_errors=None, seed=1
    )
    assert gray.ber == pytest.approx(0.0125, rel=0.04) and natural.ber == pytest.approx(1.5 * 0.0125, rel=0.05)


def test_exact_rate_in_the_hamming_metric():
    code, channel = octacode(), sc.GaussianChannel(5, "qpsk")
    low, high = sc.simulate(code, channel, max_frames=30_000, target_errors=None, seed=1)[0].interval(0.999)
    assert low < sc.exact_fer(code, channel) < high
