"""Constellations and the Gaussian channel, against their definitions and the closed forms of the textbooks."""

import math
import pickle

import galois
import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._channels.discrete import uncoded_bit_rate, uncoded_rate

from ..helpers import integers, paper_code
from .test_channels import close

C = sc.Constellation
CONSTELLATIONS = [
    *map(C.psk, (2, 3, 8, 9)),
    *map(C.pam, (2, 5, 8, 512)),
    *map(C.qam, (2, 4, 9, 16, 32, 49, 256)),
    C([0, 3, 2j, -1 - 1j]),
]


@pytest.mark.parametrize("c", CONSTELLATIONS, ids=repr)
def test_decisions_and_log_likelihoods_are_those_of_the_definition(c):
    rng = np.random.default_rng(1)
    samples, gains = rng.normal(size=(2, 40, 5)) + 1j * rng.normal(size=(2, 40, 5))
    n0 = rng.uniform(0.1, 2, 5)
    assert np.mean(np.abs(c.points) ** 2) == pytest.approx(1) and not c.points.flags.writeable
    for factors in (None, gains, 2j):
        distances = np.abs(samples[..., None] - np.expand_dims(1 if factors is None else factors, -1) * c.points) ** 2
        assert np.array_equal(c.demodulate(samples, factors), distances.argmin(axis=-1))
        expected = -distances / n0[:, None] - np.log(np.pi * n0[:, None])
        assert np.allclose(c.log_likelihoods(samples, n0, factors), expected)
    assert np.array_equal(c.demodulate(c.modulate(np.arange(c.order))), np.arange(c.order))
    assert c.demodulate(c.modulate(1)) == 1 and c.log_likelihoods(1, 1).shape == (c.order,)
    assert np.ptp(c.log_likelihoods(1j, 1, gains=0)) == 0 and 0 <= c.demodulate(1j, gains=0) < c.order
    assert pickle.loads(pickle.dumps(c)) == eval(repr(c), {"Constellation": C}) == c


@pytest.mark.parametrize("c", [C.psk(4), C.psk(32), C.pam(4), C.pam(512), C.qam(8), C.qam(64)], ids=repr)
def test_neighbours_differ_in_one_bit(c):
    distances = np.abs(c.points[:, None] - c.points) + 9 * np.eye(c.order)
    assert {int(i ^ j).bit_count() for i, j in np.argwhere(np.isclose(distances, distances.min()))} == {1}


def test_a_plus_ub_is_at_a_b():
    words = sc.Ring(5).Random(50, seed=1)
    assert np.allclose(C.qam(25).modulate(words), (integers(words.a) - 2 + 1j * (integers(words.b) - 2)) / 2)


def test_the_psk_calls_keep_their_labels():
    assert np.allclose(sc.psk_modulate(galois.GF(4)([0, 1, 2, 3])), [1, 1j, -1, -1j])
    assert np.allclose(C.psk(4).points, [1, 1j, -1j, -1])
    words = sc.Ring(3).Random(100, seed=1)
    assert np.array_equal(sc.PSKChannel(2, True, 0.5)(words, 1), sc.GaussianChannel(2, soft=True, rate=0.5)(words, 1))


@pytest.mark.parametrize("fading", [None, "rayleigh"])
@pytest.mark.parametrize(
    ("modulation", "q"),
    [("psk", 2), ("psk", 3), ("psk", 8), ("pam", 3), ("pam", 8), ("qam", 8), ("qam", 9), ("qam", 16), ("qam", 25)],
)
def test_symbol_errors_have_their_closed_form(modulation, q, fading):
    words = sc.Ring(q).field.Random(200_000, seed=1)
    received = sc.GaussianChannel(5, modulation, fading=fading, rate=1)(words, seed=2)
    expected = uncoded_rate(sc.GaussianChannel(5, modulation, fading=fading), q, 1)
    assert close(integers(received) != integers(words), expected)
    soft = sc.GaussianChannel(5, modulation, True, fading, 1)(words, seed=2)
    posterior = np.exp(soft - soft.max(axis=1, keepdims=True)).sum(axis=1) ** -1
    assert np.array_equal(soft.argmax(axis=1), received) and close(integers(received == words), posterior.mean())


@pytest.mark.parametrize("db", [-3, 6, 14])
def test_the_closed_forms_are_those_of_the_textbooks(db):
    ebn0 = 10 ** (db / 10)
    on_an_axis = 0.75 * math.erfc(math.sqrt(0.4 * ebn0))
    for channel, q, expected in [
        (sc.GaussianChannel(db, "pam"), 4, on_an_axis),
        (sc.GaussianChannel(db, "qam"), 16, 2 * on_an_axis - on_an_axis**2),
        (sc.GaussianChannel(db, fading="rayleigh"), 2, (1 - math.sqrt(ebn0 / (1 + ebn0))) / 2),
    ]:
        assert uncoded_rate(channel, q, 1) == pytest.approx(expected, rel=1e-6, abs=0)


def test_points_of_ones_own_have_the_rate_of_the_same_points():
    words = sc.Ring(3).Random(200_000, seed=1)
    channel = sc.GaussianChannel(5, C(7j * C.qam(9).points), fading="rayleigh", rate=1)
    expected = uncoded_rate(sc.GaussianChannel(5, "qam", fading="rayleigh"), 9, 1)
    assert close(integers(channel(words, seed=1)) != integers(words), expected)


@pytest.mark.parametrize("code", [paper_code(), sc.design_code(sc.OrePolyRing(16, 0), 15, 5)], ids=["R", "RS"])
def test_soft_decoding_beats_hard_decoding(code):
    codes = [code, sc.OrderedStatisticsDecoder(code, 1)]
    hard, soft = sc.simulate(codes, sc.GaussianChannel(10, "qam", True, "rayleigh"), max_frames=2000, seed=1)
    assert 2 * soft.fer_interval[1] < hard.fer_interval[0]


@pytest.mark.parametrize("kind", [sc.PSKChannel, sc.GaussianChannel])
def test_a_call_with_no_rate_warns(kind):
    words = sc.Ring(3).Random(100, seed=1)
    with pytest.warns(UserWarning, match="rate=code.rate") as caught:
        received = kind(3)(words, seed=1)
    assert np.array_equal(received, kind(3, rate=1)(words, seed=1)) and caught[0].filename == __file__


@pytest.mark.parametrize(
    ("call", "problem"),
    [
        (lambda: C.qam(3), "square number"),
        (lambda: C.psk(1), "'q'"),
        (lambda: C(4), r"psk\(q\)"),
        (lambda: C([[0, 1], [1, 0]]), "1j"),
        (lambda: C([1, 2, 1]), "more than once"),
        (lambda: C([1, np.nan]), "finite"),
        (lambda: C.qam(9).modulate(galois.GF(3)([1])), "9 points.*3 different"),
        (lambda: C.qam(9).modulate([9]), "0 to 8"),
        (lambda: C.qam(9).log_likelihoods([1, 1], [1, 0]), "'n0'"),
        (lambda: C.qam(9).log_likelihoods([1, 1], 1j), "'n0'"),
        (lambda: C.qam(9).log_likelihoods([1, 1], [[1], [1]]), "'n0'.*shape"),
        (lambda: C.qam(9).demodulate([1, 1], [1, 1, 1]), "'gains'.*shape"),
        (lambda: C.psk(2**40).points, "modulate"),
        (lambda: sc.GaussianChannel(1, True), "'modulation'"),
        (lambda: sc.GaussianChannel(1, fading="rice"), "'fading'"),
        (lambda: sc.simulate(paper_code(), sc.GaussianChannel(1, C.qam(16))), "16 points.*9 different"),
    ],
)
def test_bad_input(call, problem):
    with pytest.raises((TypeError, ValueError), match=problem):
        call()


@pytest.mark.parametrize(
    ("q", "channel"),
    [
        *(
            (q, sc.GaussianChannel(2, modulation, fading=fading))
            for modulation, q in [("psk", 2), ("psk", 16), ("pam", 8), ("qam", 4), ("qam", 32), ("qam", 64)]
            for fading in (None, "rayleigh")
        ),
        (8, sc.PSKChannel(2)),
        (512, sc.SymmetricChannel(0.1)),
        (4, sc.GilbertElliottChannel(0.1, 0.3)),
    ],
    ids=str,
)
def test_bit_errors_have_their_closed_form(q, channel):
    (point,) = sc.simulate(sc.LinearCode([[1]], q), channel, max_frames=200_000, target_errors=None, seed=1)
    expected = uncoded_bit_rate(channel, q)
    assert point.ber == pytest.approx(expected, abs=4.5 * math.sqrt(expected / point.frames))


def test_the_bit_error_rate_of_gray_qpsk_is_that_of_bpsk():
    expected = math.erfc(math.sqrt(10**0.7)) / 2
    for modulation in ("psk", "qam"):
        assert uncoded_bit_rate(sc.GaussianChannel(7, modulation), 4) == pytest.approx(expected, rel=1e-6)


def test_bits_are_counted_over_the_ring_and_only_for_powers_of_2(tmp_path):
    code = sc.RingCode(sc.Ring(4)([["1", "0"], ["0", "u"]]))
    flip = sc.Ring(4)([3, 0], [1, 2])
    results = sc.simulate(code, lambda words, seed: words + flip, max_frames=10)
    results += sc.simulate(paper_code(), sc.SymmetricChannel(0.1), max_frames=10)
    results.to_csv(tmp_path / "run.csv")
    for points in (results, sc.Results.from_csv(tmp_path / "run.csv"), pickle.loads(pickle.dumps(results[1:]))):
        assert [point.ber for point in points] == [4 / 6, None][-len(points) :]


@pytest.mark.parametrize("mark", [-1, 4, 256])
def test_a_value_that_is_no_symbol_has_no_more_wrong_bits_than_a_symbol(mark, tmp_path):
    class GivesUp:
        code = sc.LinearCode([[1, 1]], 4)

        def decode(self, received, errors):
            return np.full((len(received), 1), mark), np.full(len(received), -1)

    sc.simulate(GivesUp(), sc.SymmetricChannel(0), max_frames=100, seed=1).to_csv(tmp_path / "run.csv")
    (point,) = sc.Results.from_csv(tmp_path / "run.csv")
    assert point.ser == 1 and 0.5 <= point.ber <= 1


@pytest.mark.parametrize(
    "use",
    [
        lambda code, channel: channel.for_rate(1)(code.encode(code.random_messages(2, seed=1))),
        lambda code, channel: sc.simulate(code, [channel, channel], max_frames=1000, target_errors=None, seed=1),
        lambda code, channel: sc.exact_fer(code, channel),
        lambda code, channel: sc.normal_approximation(code, channel),
    ],
)
def test_a_default_of_over_16_points_gets_a_warning(use):
    code = sc.design_code(sc.OrePolyRing(256, 0), 15, 5)
    with pytest.warns(UserWarning, match="256-PSK.*'bpsk'") as caught:
        use(code, sc.GaussianChannel(7))
    assert len(caught) == 1 and caught[0].filename == __file__
    use(code, sc.GaussianChannel(7, "psk"))
    use(sc.design_code(sc.OrePolyRing(16, 0), 15, 5), sc.GaussianChannel(7))


def test_the_default_is_stored_as_its_name():
    default, named = sc.GaussianChannel(7), sc.GaussianChannel(7, "psk")
    assert default == named and repr(default) == repr(named) and b"Default" not in pickle.dumps(default)


def test_scale_takes_the_samples_of_a_users_points_to_ours():
    points = np.array([-3, -1, 1, 3])
    pam = sc.Constellation(points)
    assert pam.scale == pytest.approx(5**-0.5) and sc.Constellation.pam(4).scale == 1
    assert pam.demodulate((points + 0.9) * pam.scale).tolist() == [0, 1, 2, 3]
    values = pam.log_likelihoods(0.4 * pam.scale, 2 * pam.scale**2)
    assert np.diff(values) == pytest.approx(np.diff(-((0.4 - points) ** 2) / 2))
    assert pickle.loads(pickle.dumps(sc.GaussianChannel(3, pam))).modulation.scale == pam.scale
    assert pam == sc.Constellation(pam.points) and sc.Constellation(pam.points).scale == 1


@pytest.mark.parametrize("name", ["psk:2", "psk:8", "pam:4", "qam:4", "qam:32", "qam:256"])
@pytest.mark.parametrize("n0", [2, 0.05, 1e-6])
def test_bit_llrs_are_the_sums_over_the_points_and_undo_modulate_bits(name, n0, monkeypatch):
    monkeypatch.setattr("skewcyclic._channels.demapping._METRICS_IN_A_CALL", 70)
    family, points = name.split(":")
    constellation, rng = getattr(sc.Constellation, family)(int(points)), np.random.default_rng(1)
    size = int(points).bit_length() - 1
    bits = rng.integers(2, size=(3, 5 * size - (size > 1)))
    gains = rng.normal(size=(3, 1)) + 1j
    samples = gains * constellation.modulate_bits(bits) + 1e-3 * rng.normal(size=(3, 5))
    tables = constellation.log_likelihoods(samples, n0, gains)[..., None, :]
    is_one = np.arange(int(points)) >> np.arange(size)[::-1, None] & 1 == 1
    of_zero, of_one = (np.logaddexp.reduce(np.where(mask, tables, -np.inf), axis=-1) for mask in (~is_one, is_one))
    llrs = constellation.bit_llrs(samples, n0, gains)
    assert llrs == pytest.approx((of_zero - of_one).reshape(3, -1), rel=1e-6, abs=1e-8)
    assert n0 > 1e-6 or np.array_equal(llrs < 0, np.pad(bits, ((0, 0), (0, int(size > 1)))))


def test_modulate_bits_refuses_what_is_no_bit():
    with pytest.raises(ValueError, match="from 0 to 1"):
        sc.Constellation.qam(4).modulate_bits([0, 2])
    with pytest.raises(ValueError, match="not bits"):
        sc.Constellation.qam(9).modulate_bits([0, 1])
