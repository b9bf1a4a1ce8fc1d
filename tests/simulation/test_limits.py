"""The bound on maximum likelihood, the normal approximation, and exact rates on Gaussian channels."""

import math

import numpy as np
import pytest
from scipy import integrate, stats

import skewcyclic as sc

from ..helpers import S3, paper_code, random_code

BINARY = sc.OrePolyRing(2)
GOLAY = sc.design_code(BINARY, 23, 5)
RS = sc.design_code(sc.OrePolyRing(16, 0), 15, 5)
OVER_R = sc.design_code(sc.Ring(2), 7, 3)


def run(codes, channel, frames=600, **options):
    return sc.simulate(codes, channel, max_frames=frames, target_errors=None, seed=1, **options)


@pytest.mark.parametrize(
    ("code", "modulation"),
    [(GOLAY, "16qam"), (OVER_R.interleave(2), "bpsk"), (paper_code(8), "3psk"), (random_code(4, 3, 7), "8psk")],
)
def test_all_errors_of_maximum_likelihood_count_and_those_of_a_weak_decoder_are_a_lower_bound(code, modulation):
    decoders = [sc.SoftDecoder(code, 4), sc.OrderedStatisticsDecoder(code, 0), sc.ChaseDecoder(code, 1), code]
    best, weak, chase, hard = run(decoders, sc.GaussianChannel(1, modulation, soft=True))
    assert best.ml_errors == best.frame_errors > 0 and hard.ml_errors is None
    assert all(0 < point.ml_errors <= best.ml_errors < point.frame_errors for point in (weak, chase))


def test_a_users_decoder_and_channel_give_the_same_counts_as_ours():
    channel, ours = sc.GaussianChannel(1, "qpsk", soft=True, rate=RS.rate), sc.ChaseDecoder(RS, 2)

    class Mine:
        code, soft = RS, True

        def decode(self, values, errors):
            result = ours.decode(values, errors=errors)
            values[...] = 0  # which would make every answer as likely as any other
            return result

    expected, found = run([ours, Mine()], channel, 128)
    assert 0 < found.ml_errors == expected.ml_errors < found.miscorrections == expected.miscorrections


@pytest.mark.filterwarnings("ignore:The soft decoder")
def test_hard_output_gives_no_bound():
    assert run(sc.SoftDecoder(GOLAY), sc.SymmetricChannel(0.2))[0].ml_errors is None


def test_the_counts_do_not_depend_on_the_workers_and_add_up(dask_executor):
    decoders = [sc.SoftDecoder(paper_code(8)), sc.ChaseDecoder(paper_code(8))]
    channel = sc.GaussianChannel(2, "3psk", soft=True, interleave=True)
    alone = run(decoders, channel, workers=1)
    assert run(decoders, channel, executor=dask_executor).to_records() == alone.to_records()
    more = sc.simulate(decoders, channel, max_frames=100, seed=2)
    assert (alone + more)[0].ml_errors == alone[0].ml_errors + more[0].ml_errors
    assert "ML errors" in str(alone) and "3-PSK, interleaved" in str(alone)


def by_formula(n, bits, capacity, dispersion):
    return stats.norm.sf((n * capacity - bits + math.log2(n) / 2) / math.sqrt(n * dispersion))


def test_the_normal_approximation_on_bpsk_and_on_discrete_channels():
    snr = 2 * GOLAY.rate * 10**0.3

    def moment(power):
        def term(z):
            return (
                stats.norm.pdf(z) * (1 - np.logaddexp2(0, (-2 * snr + 2 * z * math.sqrt(snr)) / math.log(2))) ** power
            )

        return integrate.quad(term, -12, 12)[0]

    expected = by_formula(23, 12, moment(1), moment(2) - moment(1) ** 2)
    assert sc.normal_approximation(GOLAY, sc.GaussianChannel(3, "bpsk", soft=True)) == pytest.approx(expected, 1e-6)
    p = stats.norm.sf(math.sqrt(snr))
    expected = by_formula(23, 12, 1 - stats.entropy([p, 1 - p], base=2), p * (1 - p) * math.log2((1 - p) / p) ** 2)
    hard = [sc.GaussianChannel(3, "bpsk"), sc.GaussianChannel(3, "2pam"), sc.SymmetricChannel(p)]
    assert sc.normal_approximation(GOLAY.decoder, hard) == pytest.approx([expected] * 3, 1e-5)
    assert sc.normal_approximation(RS, sc.ErasureChannel(0.2)) == pytest.approx(stats.norm.sf(1 / math.sqrt(15 * 0.16)))
    assert sc.normal_approximation(RS, [sc.SymmetricChannel(0), sc.ErasureChannel(1)]).tolist() == [0, 1]
    with pytest.raises(TypeError, match="no memory"):
        sc.normal_approximation(RS, sc.GilbertElliottChannel(0.1, 0.5))


@pytest.mark.parametrize("constellation", [sc.Constellation.psk(3), sc.Constellation.qam(9)])
@pytest.mark.parametrize("fading", [None, "rayleigh"])
def test_the_normal_approximation_has_the_information_density_of_the_channel(constellation, fading):
    code = sc.design_code(S3, 8, 8, 5)  # it is not free
    one_point_each = sc.Ring(3).Random(200_000, seed=1)
    sent = one_point_each if constellation.order == 9 else one_point_each.a
    numbers = sent.to_integers() if constellation.order == 9 else np.asarray(sent)
    soft = sc.GaussianChannel(1, constellation, True, fading, code.rate)(sent, seed=2)
    joint = np.histogram2d(numbers, soft.argmax(axis=1), constellation.order)[0] / len(numbers)
    of_soft = -np.log2(np.exp(soft - soft[np.arange(len(soft)), numbers, None]).mean(axis=1))
    of_hard = np.log2(joint / joint.sum(axis=0) / joint.sum(axis=1)[:, None])[numbers, soft.argmax(axis=1)]
    uses = 8 if constellation.order == 9 else 16
    for is_soft, densities in ((True, of_soft), (False, of_hard)):
        expected = by_formula(uses, math.log2(code.size), densities.mean(), densities.var())
        for points in (constellation, sc.Constellation(constellation.points)):
            found = sc.normal_approximation(code, sc.GaussianChannel(1, points, is_soft, fading))
            assert found == pytest.approx(expected, 0.04)


def test_the_exact_rate_of_a_reed_solomon_code_on_bpsk_is_the_closed_form():
    wrong_symbol = 1 - stats.norm.cdf(math.sqrt(2 * RS.rate * 10**0.7)) ** 4
    rates = sc.exact_fer(RS, [sc.GaussianChannel(7, "bpsk"), sc.GaussianChannel(7, "qpsk", soft=True), wrong_symbol])
    assert rates == pytest.approx([stats.binom.sf(2, 15, wrong_symbol)] * 3, 1e-6)


@pytest.mark.parametrize(
    ("decoder", "channel"),
    [
        (RS, sc.GaussianChannel(4, "bpsk")),
        (RS, sc.GaussianChannel(10, "qpsk", fading="rayleigh")),
        (RS, sc.PSKChannel(11)),
        (RS.interleave(2), sc.GaussianChannel(5, "4qam", interleave=True)),
        (OVER_R, sc.GaussianChannel(9, "bpsk", fading="rayleigh", interleave=True)),
        (sc.SyndromeDecoder(GOLAY.shorten(6)), sc.GaussianChannel(1, "qpsk")),
        (GOLAY, sc.GaussianChannel(5, sc.Constellation([0, 1]))),
        (sc.SyndromeDecoder(paper_code(8).gray_image(2)), sc.GaussianChannel(2, "3psk")),
        (paper_code(8), sc.GaussianChannel(3, "3psk", rate=0.9)),
    ],
)
def test_exact_rates_on_gaussian_channels_are_those_of_a_simulation(decoder, channel):
    low, high = run(decoder, channel, 30_000)[0].interval(0.9999)
    assert 0.02 < low < sc.exact_fer(decoder, channel) < high < 0.9


@pytest.mark.parametrize(
    ("decoder", "channel", "problem"),
    [
        (RS, sc.GaussianChannel(4, "16qam"), "no symmetric channel"),
        (GOLAY, sc.GaussianChannel(4, "8psk"), "no symmetric channel"),
        (GOLAY, sc.GaussianChannel(4, "qpsk", fading="rayleigh"), "no symmetric channel"),
        (GOLAY, sc.GaussianChannel(4, sc.Constellation([1, 1j, -1, -1j])), "no symmetric channel"),
        (sc.SyndromeDecoder(OVER_R), sc.GaussianChannel(4, "bpsk"), "past t"),
    ],
)
def test_other_gaussian_channels_are_refused(decoder, channel, problem):
    with pytest.raises(ValueError, match=problem):
        sc.exact_fer(decoder, channel)
