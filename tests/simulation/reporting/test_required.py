"""`Results.required`, and the lines of a plot that show what is possible."""

import dataclasses
import math

import pytest
from scipy import optimize

import skewcyclic as sc

BCH = sc.design_code(sc.OrePolyRing(2), 15, 5)


def bpsk(ebn0_db):
    return sc.GaussianChannel(ebn0_db, "bpsk")


def curve(errors_by_x, frames=10**4, channel=bpsk, label="a"):
    return [sc.Point(label, channel(x), x, 2, 7, frames, errors, 0, 0) for x, errors in errors_by_x.items()]


@pytest.mark.parametrize(
    ("channel", "xs", "fer"),
    [(bpsk, [3, 5, 7], 1e-2), (bpsk, [-2, 2], 0.3), (sc.SymmetricChannel, [0, 0.005, 0.02, 0.1], 1e-3)],
)
@pytest.mark.parametrize("frames", [10**5, 10**12])
def test_the_interval_holds_the_true_value_also_between_far_points(channel, xs, fer, frames):
    points = curve({x: round(frames * sc.exact_fer(BCH, channel(x))) for x in xs}, frames, channel)
    value, low, high = sc.Results(points).required(fer=fer)["a"]
    true = optimize.brentq(lambda x: sc.exact_fer(BCH, channel(x)) - fer, xs[0], xs[-1])
    assert low < true < high and low < value < high and high - low < (xs[-1] - xs[0]) / 2


def test_it_interpolates_the_logarithm_and_leaves_an_end_open_that_the_points_do_not_limit():
    required = sc.Results(curve({2: 1000, 3: 10})).required
    assert required(0.01)["a"].value == pytest.approx(2.5)
    assert (required(0.001)["a"].value, required(0.001)["a"].high, required(0.1)["a"].low) == (3, math.inf, -math.inf)


def test_a_noisy_curve_gets_its_last_crossing():
    value, low, _ = sc.Results(curve({1: 100, 2: 9, 3: 11, 4: 1})).required(1e-3)["a"]
    assert 1 < low < 2 and 3 < value < 3.1


@pytest.mark.parametrize(
    ("errors", "fer"), [({2: 100, 3: 10}, 1e-4), ({2: 100, 3: 10}, 0.5), ({2: 100, 3: 0}, 1e-3), ({2: 10}, 1e-3)]
)
def test_it_does_not_extrapolate(errors, fer):
    with pytest.raises(ValueError, match=r"'a' does not cross.*Nothing is extrapolated"):
        sc.Results(curve(errors)).required(fer)


def test_other_refusals():
    points = curve({2: 100, 3: 10})
    with pytest.raises(ValueError, match="above 0"):
        sc.Results(points).required(0)
    with pytest.raises(ValueError, match="several points"):
        sc.Results(points * 2).required(0.005)
    with pytest.raises(ValueError, match="no attribute 'parameter'"):
        sc.Results(dataclasses.replace(p, channel="mine", parameter=None) for p in points).required(0.005)


def test_a_label_with_two_curves_gets_the_names_of_the_legend():
    errors = {2: 100, 3: 10}
    points = curve(errors) + curve(errors, channel=lambda x: sc.GaussianChannel(x, "16qam")) + curve(errors, label="b")
    assert list(sc.Results(points).required(0.005)) == ["a, BPSK", "a, 16-QAM", "b"]


def test_a_plot_shows_both_limits_also_from_a_file(tmp_path):
    channels = [sc.GaussianChannel(x, "bpsk", soft=True) for x in (1, 3)]
    codes = {"soft": sc.OrderedStatisticsDecoder(BCH, 0), "hard": BCH}
    sc.simulate(codes, channels, seed=1).to_csv(tmp_path / "run.csv")
    results = sc.Results.from_csv(tmp_path / "run.csv")
    axes = results.plot(ml_bound=True, normal_approximation=True)
    lines = {line.get_label(): line.get_ydata() for line in axes.lines}
    assert list(lines["ML lower bound, soft, BPSK"]) == [p.ml_errors / p.frames for p in results["soft"]]
    approximation = lines["normal approximation, BPSK"]
    assert [approximation[0], approximation[-1]] == pytest.approx(sc.normal_approximation(BCH, channels))
    assert len(lines) == 5 and axes.get_ylim()[0] < approximation[0]
    with pytest.raises(ValueError, match="No point has ml_errors"):
        results["hard"].plot(ml_bound=True)
    with pytest.raises(ValueError, match="frame error rates"):
        results.plot(rate="ber", ml_bound=True)
    with pytest.raises(ValueError, match="lacks the length"):
        sc.Results(curve({2: 100})).plot(normal_approximation=True)


def test_codes_of_two_alphabets_on_one_modem_share_one_line_for_no_code():
    results = sc.simulate([BCH, sc.design_code(sc.Ring(2), 7, 3)], bpsk(3), seed=1)
    wrong_bit = math.erfc(10**0.15) / 2

    def uncoded(rate):
        return [line.get_ydata()[0] for line in results.plot(rate=rate).lines if "uncoded" in line.get_label()]

    assert uncoded("ber") == pytest.approx([wrong_bit], 1e-5)
    assert uncoded("fer") == pytest.approx([1 - (1 - wrong_bit) ** 7], 1e-5)
