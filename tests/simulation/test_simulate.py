import dataclasses
import json
import math
import signal
from fractions import Fraction

import galois
import numpy as np
import pytest
import scipy

import skewcyclic as sc

from ..helpers import LENGTH_12, S3, killed_when, paper_code, worked_example

IMAGE = paper_code().gray_image(2)
CHANNELS = [sc.SymmetricChannel(0.003), sc.SymmetricChannel(0.1), sc.ErasureChannel(0.2, 0.01), sc.PSKChannel(5)]


def tail(n, t, chance):
    chance = Fraction(chance)
    return float(sum(math.comb(n, w) * chance**w * (1 - chance) ** (n - w) for w in range(t + 1, n + 1)))


def holds(point, rate):
    low, high = point.interval(0.9999)
    return low <= rate <= high and high - low < 0.3 * rate


@pytest.mark.parametrize("code", [IMAGE, paper_code(), worked_example(), sc.design_code(S3, 80, 13)], ids=repr)
def test_a_bounded_decoder_has_the_binomial_tail(code):
    point = sc.simulate(code, sc.SymmetricChannel(0.08), target_errors=3000, seed=1)[0]
    assert holds(point, tail(code.n, code.decoder.radius, 0.08)) and 3000 <= point.frame_errors < 5000
    for chance in (0, 1e-7, 0.08, 1):
        assert sc.exact_fer(code, chance) == pytest.approx(tail(code.n, code.decoder.radius, chance), rel=1e-11, abs=0)


def test_a_complete_decoder_has_the_rate_of_its_coset_weights():
    decoder = sc.SyndromeDecoder(IMAGE)

    def expected(chance):
        return float(
            1
            - sum(count * (chance / 2) ** w * (1 - chance) ** (24 - w) for w, count in enumerate(decoder.coset_weights))
        )

    point = sc.simulate(decoder, sc.SymmetricChannel(0.08), target_errors=3000, seed=1)[0]
    assert holds(point, expected(Fraction(0.08))) and point.failures == 0
    assert sc.exact_fer(decoder, [0.08, 1e-7]) == pytest.approx(
        [expected(Fraction(x)) for x in (0.08, 1e-7)],
        rel=1e-11,
        abs=0,
    )


def test_undetected_errors_are_the_miscorrections_of_radius_zero():
    code = sc.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], 3)
    assert sc.undetected_error_probability(code, 1e-5) == pytest.approx(8 * 0.5e-5**3 * (1 - 1e-5), rel=1e-12, abs=0)
    point = sc.simulate(sc.SyndromeDecoder(code, 0), sc.SymmetricChannel(0.3), target_errors=None, seed=1)[0]
    assert point.miscorrections / point.frames == pytest.approx(
        sc.undetected_error_probability(code, point.channel),
        rel=0.03,
    )


def test_eb_n0_counts_information_bits():
    codes = {
        "uncoded": sc.LinearCode([[1]], 2),
        "repeated": sc.OrderedStatisticsDecoder(sc.LinearCode([[1] * 5], 2), 1),
    }
    for point in sc.simulate(codes, sc.PSKChannel(3, soft=True), target_errors=3000, seed=1):
        assert holds(point, math.erfc(math.sqrt(10**0.3)) / 2) and point.ser == point.fer


def test_codes_of_galois_work_as_they_are(bch):
    for code in (bch, galois.ReedSolomon(15, 11)):
        channels = [sc.FixedErrorChannel(code.t), sc.FixedErrorChannel(code.t + 1), sc.ErasureChannel(0.01)]
        inside, outside, erased = sc.simulate(code, channels, max_frames=100, seed=1)
        assert (inside.frame_errors, outside.frame_errors, erased.frame_errors) == (0, 100, 0)
        assert outside.q == code.field.order


def test_a_users_channel_and_decoder(tmp_path):
    class Stubborn:
        code = IMAGE

        def decode(self, received, errors):
            return received[:, :14], np.zeros(len(received), int)

    def blank_first(words, seed):
        received = words.copy()
        received[:, 0] = 0
        return received

    results = sc.simulate(Stubborn(), blank_first, target_errors=3000, seed=1, checkpoint=tmp_path / "run.json")
    assert holds(results[0], 2 / 3) and results[0].symbol_errors == results[0].miscorrections
    results.to_csv(tmp_path / "run.csv")
    assert "blank_first" in sc.Results.from_csv(tmp_path / "run.csv")[0].channel


@pytest.mark.filterwarnings("ignore:The codes have alphabets")
@pytest.mark.filterwarnings("ignore:The soft decoder")
def test_one_seed_gives_the_same_counts_anywhere(dask_executor):
    codes = {"image": IMAGE, "ring": paper_code(), "soft": sc.OrderedStatisticsDecoder(IMAGE, 1)}
    options = {"max_frames": 3000, "target_errors": 50, "seed": 1}
    alone = sc.simulate(codes, CHANNELS, **options, workers=1)
    assert alone == sc.simulate(codes, CHANNELS, **options, workers=4)
    assert alone == sc.simulate(codes, CHANNELS, **options, executor=dask_executor)
    assert alone["ring"][1] == sc.simulate({"ring": paper_code()}, CHANNELS[1], **options)[0]
    assert alone != sc.simulate(codes, CHANNELS, **options | {"seed": 2})


def test_a_channel_or_a_code_that_is_given_twice_is_a_replicate():
    channel, options = sc.SymmetricChannel(0.1), {"max_frames": 20_000, "target_errors": None, "seed": 1}
    results = sc.simulate([IMAGE, IMAGE], [channel, sc.SymmetricChannel(0.1)], **options)
    assert len({(point.failures, point.symbol_errors) for point in results}) == 4
    assert results[0] == sc.simulate(IMAGE, channel, **options)[0]
    table, sets = sc.simulate([IMAGE, sc.InformationSetDecoder(IMAGE)], channel, **options)
    assert (table.failures, table.symbol_errors) == (sets.failures, sets.symbol_errors)


def test_ctrl_c_warns_at_the_line_of_the_call():
    def interrupting(words, seed):
        raise KeyboardInterrupt

    with pytest.warns(UserWarning, match="Interrupted") as caught:
        results = sc.simulate(IMAGE, interrupting, workers=1)
    assert results.interrupted and caught[0].filename == __file__


@pytest.mark.parametrize("signal_number", [signal.SIGKILL, signal.SIGINT])
def test_a_killed_run_resumes_to_the_same_counts(tmp_path, signal_number):
    path, frames = tmp_path / "run.json", 3 * 10**6
    script = f"""
import signal, skewcyclic as sc, skewcyclic._support.running.experiment as experiment
experiment._SAVE_EVERY = 0  # so that the signal is likely to come during a write
code = sc.SkewCyclicCode(12, sc.SkewPolyRing(3)({LENGTH_12!r})).gray_image(2)
channel = sc.SymmetricChannel(0.05)
print(sc.simulate(code, channel, max_frames={frames}, target_errors=None, seed=1, checkpoint={str(path)!r})[0].frames)
"""

    def stored():
        return json.loads(path.read_text())["state"].get("0", [0, [0]])[1][0] if path.exists() else 0

    printed = killed_when(script, lambda: stored() > 1000, signal_number)
    assert 1000 < stored() < frames and printed == ("" if signal_number == signal.SIGKILL else f"{stored()}\n")
    options = {"max_frames": frames, "target_errors": None}
    resumed = sc.simulate(IMAGE, sc.SymmetricChannel(0.05), **options, checkpoint=path)
    assert resumed == sc.simulate(IMAGE, sc.SymmetricChannel(0.05), **options, seed=1)


def test_a_checkpoint_extends_and_refuses_another_experiment(tmp_path):
    options = {"codes": {"a": IMAGE}, "channels": CHANNELS, "max_frames": 1000, "target_errors": 20, "seed": 1}
    path = tmp_path / "run.json"
    sc.simulate(**options, checkpoint=path)
    before = path.read_bytes()
    for change, problem in [
        ({"seed": 2}, "seed is '1' there and '2' here"),
        ({"channels": CHANNELS[:1]}, "channels is"),
        ({"codes": {"a": sc.LinearCode(IMAGE.G[::-1])}}, "code a is"),
        ({"codes": {"b": IMAGE}}, "labels is"),
        ({"max_frames": 10}, "max_frames is 1000 there"),
    ]:
        with pytest.raises(ValueError, match=problem):
            sc.simulate(**options | change, checkpoint=path)
    assert path.read_bytes() == before
    longer = options | {"max_frames": 5000, "target_errors": 200}
    assert sc.simulate(**longer, checkpoint=path) == sc.simulate(**longer)
    for content, problem in [
        (before[:100], "not JSON"),
        (before.replace(b'"format": 4', b'"format": 99'), "format 99"),
        (before.replace(b"1000", b"1001"), "damaged"),
    ]:
        path.write_bytes(content)
        with pytest.raises(ValueError, match=problem):
            sc.simulate(**options, checkpoint=path)


def test_a_timeout_ends_an_endless_run():
    point = sc.simulate(IMAGE, sc.SymmetricChannel(0), max_frames=10**15, timeout=0)[0]
    assert point.frames == 0 and math.isnan(point.fer) and point.fer_interval == (0, 1)


@pytest.mark.parametrize(("errors", "frames"), [(0, 50), (1, 10**9), (7, 40), (40, 40), (500, 2000)])
def test_intervals_leave_two_and_a_half_percent_on_each_side(errors, frames):
    def at_most(count, chance):
        logs = (
            math.log(math.comb(frames, i)) + i * math.log(chance) + (frames - i) * math.log1p(-chance)
            for i in range(count + 1)
        )
        return sum(map(math.exp, logs))

    low, high = sc.Point("", None, None, 2, 1, frames, errors, 0, 0).fer_interval
    assert low == 0 if errors == 0 else at_most(errors - 1, low) == pytest.approx(0.975, rel=1e-5)
    assert high == 1 if errors == frames else at_most(errors, high) == pytest.approx(0.025, rel=1e-4)


@pytest.mark.parametrize("frames", [2 * 10**9, 10**10, 10**12, 10**15, 10**18])
def test_intervals_hold_for_very_many_frames(frames):
    if frames > 10**15 and scipy.__version__.startswith("1.12."):
        pytest.skip("the incomplete beta function of this SciPy loses its digits past 10^15")

    def interval(errors):
        return sc.Point("", None, None, 2, 1, frames, errors, 0, 0).fer_interval

    # Few errors follow Poisson's law, and many follow the normal one.
    assert interval(0)[1] * frames == pytest.approx(-math.log(0.025), rel=1e-8)
    for errors, ends in [(39, [27.73281, 53.31428]), (100, [81.36399, 121.62679]), (1000, [938.97302, 1063.95214])]:
        assert [end * frames for end in interval(errors)] == pytest.approx(ends, rel=1e-6)
    half_width = 1.959964 * math.sqrt(0.01 * 0.99 / frames)
    assert [(end - 0.01) / half_width for end in interval(frames // 100)] == pytest.approx([-1, 1], rel=1e-3)


def test_sampling_by_weight_gives_the_whole_curve():
    decoder, chances = sc.SyndromeDecoder(IMAGE), [1e-8, 1e-3, 0.1]
    profile, exact = (
        sc.sample_by_weight(decoder, max_weight=12, target_errors=2000, seed=1),
        sc.exact_fer(decoder, chances),
    )
    low, high = profile.fer_interval(chances)
    assert (low < exact).all() and (exact < high).all() and (high < 1.5 * low).all()
    assert profile.fer(chances) == pytest.approx(exact, rel=0.1, abs=0)


@pytest.mark.parametrize(
    ("codes", "channels", "problem"),
    [
        (CHANNELS, IMAGE, "come second"),
        (IMAGE, [0.1], "SymmetricChannel"),
        (IMAGE, [], "at least one"),
        (IMAGE, lambda words, seed: 0, "must return"),
    ],
)
def test_bad_arguments(codes, channels, problem):
    with pytest.raises((TypeError, ValueError), match=problem):
        sc.simulate(codes, channels)


def test_a_decoder_may_name_the_argument_for_its_counts_as_either_version_of_galois_does():
    class Old:
        code = sc.BCH(15, 7)

        def decode(self, words, errors=False):
            return self.code.decode(words, errors=errors)

    class New(Old):
        def decode(self, words, return_errors=False):
            return self.code.decode(words, errors=return_errors)

    old, new = sc.simulate([Old(), New()], sc.SymmetricChannel(0.1), max_frames=300, target_errors=None, seed=1)
    assert dataclasses.replace(new, label=old.label) == old and 0 < old.frame_errors < 300


def test_a_wrapper_round_galois_counts_as_galois_does_past_the_radius(bch):
    class Wrapper:
        code = bch

        def __init__(self, spoil=lambda words: words):
            self.spoil = spoil

        def decode(self, words, errors):
            return bch.decode(self.spoil(words), None, "message", errors)

    channel = sc.FixedErrorChannel(5)
    with pytest.raises(ValueError, match="must have elements"):
        bch.decode(channel(bch.field.Zeros((150, 26)), seed=1))
    theirs, wrapped = sc.simulate([bch, Wrapper()], channel, max_frames=150, target_errors=None, seed=1)
    assert dataclasses.replace(wrapped, label=theirs.label) == theirs and theirs.frame_errors == 150
    with pytest.raises(ValueError, match="must have elements"):
        sc.simulate(Wrapper(lambda words: np.asarray(words) + 1), channel, max_frames=10)
