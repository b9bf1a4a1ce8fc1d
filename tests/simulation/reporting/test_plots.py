"""What a plot shows, and that all of it can be seen."""

import io
import itertools
import sys

import matplotlib.pyplot as plt
import numpy as np
import pytest

import skewcyclic as sc

from .test_results import CHANNELS, IMAGE, Jammer, results


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    plt.close("all")


def names(axes):
    return [text.get_text() for text in axes.get_legend().get_texts()]


def many_codes(count, label="code"):
    channels = [sc.PSKChannel(db) for db in (2, 6, 14)]
    return sc.Results(
        sc.Point(
            f"{label} {k}",
            channel,
            channel.parameter,
            4,
            k,
            10**5,
            errors * k,
            0,
            errors,
            bit_errors=errors,
            message_bits=2 * k,
        )
        for k in range(5, 5 + count)
        for channel, errors in zip(channels, (1000, 10, 0), strict=True)
    )


@pytest.mark.parametrize("rate", ["fer", "ser"])
def test_plot(rate):
    labels = ["_a", r"$\nonsense$ <"]
    axes = results(labels, [sc.SymmetricChannel(e) for e in (0.01, 0.03, 0.1)]).plot(rate=rate)
    axes.figure.savefig(io.BytesIO())
    assert [text.get_text() for text in axes.get_legend().get_texts()][:3] == [*labels, "uncoded"]
    assert axes.get_yscale() == "log" and axes.get_xlabel() == "Symbol error probability"
    assert len(axes.collections) == (2 if rate == "fer" else 0)


def test_a_plot_with_no_errors_at_all():
    axes = results(["a"], CHANNELS[1:2]).plot(rate="ser")
    axes.figure.savefig(io.BytesIO())
    assert axes.get_ylim() == (1e-6, 1)


def test_without_matplotlib_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.pyplot", None)
    with pytest.raises(ImportError, match=r"skewcyclic\[plot\]"):
        results(["a"]).plot()


@pytest.mark.parametrize(
    ("settings", "x", "axis", "curves"),
    [
        ([(0.01, 0.5), (0.01, 0.2)], None, "burst ends", {"a": [0.2, 0.5]}),
        ([(0.01, 0.1), (0.02, 0.2)], None, "burst starts", {"a": [0.01, 0.02]}),
        ([(0.01, 0.1, 0, 0.3), (0.01, 0.1, 0, 0.4)], None, "within a burst", {"a": [0.3, 0.4]}),
        (
            list(itertools.product((0.01, 0.02), (0.2, 0.5))),
            "to_good",
            "burst ends",
            {"a, to_bad=0.01": [0.2, 0.5], "a, to_bad=0.02": [0.2, 0.5]},
        ),
    ],
)
def test_the_x_axis_is_what_varies(settings, x, axis, curves):
    axes = results(["a"], [sc.GilbertElliottChannel(*values) for values in settings]).plot(uncoded=False, x=x)
    assert axes.get_xlabel().endswith(axis)
    assert {line.get_label(): line.get_xdata().tolist() for line in axes.lines[: len(curves)]} == curves


def test_x_names_any_number_of_a_users_channel():
    run = sc.simulate(IMAGE, [Jammer(5, power) for power in (2, 3)], seed=1)
    assert run.plot(x="power").lines[0].get_xdata().tolist() == [2, 3]
    with pytest.raises(ValueError, match=r"no such number. It has \['probability'\]"):
        results(["a"], CHANNELS[:1]).plot(x="to_good")


def test_the_legend_names_what_differs_between_curves():
    qam, pam = (results([name], [sc.GaussianChannel(db, name) for db in (1, 2)])[1:] for name in ("qam", "pam"))
    assert names((qam + pam).plot(uncoded=False)) == ["qam, 3-QAM", "pam, 3-PAM"]


@pytest.mark.parametrize(("count", "label"), [(2, "very long " * 15), (10, "code"), (40, "code")])
@pytest.mark.parametrize("is_ours", [True, False])
def test_the_legend_stays_in_the_figure(count, label, is_ours):
    axes = many_codes(count, label).plot(None if is_ours else plt.subplots()[1])
    axes.figure.canvas.draw()
    assert all(axes.figure.bbox.contains(*corner) for corner in axes.get_legend().get_window_extent().corners())
    assert [name for name in names(axes) if "uncoded" in name] == ["uncoded, 10 bits, 4-PSK in natural order"]


@pytest.mark.parametrize("rate", ["fer", "ser", "ber"])
def test_the_uncoded_line_leaves_the_axis_alone(rate):
    limits = []
    for uncoded in (True, False):
        axes = many_codes(2).plot(rate=rate, uncoded=uncoded)
        axes.figure.canvas.draw()
        limits.append(axes.get_ylim())
    assert limits[0] == limits[1] and limits[0][0] > 1e-6


def test_marks_for_no_errors_stand_apart():
    axes = many_codes(4).plot()
    axes.figure.canvas.draw()
    boxes = [line.get_window_extent() for line in axes.lines if line.get_marker() == "v" and len(line.get_xdata())]
    assert len(boxes) == 4 and not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))
    assert all(axes.bbox.contains(*corner) for box in boxes for corner in box.corners())


def test_bit_errors_need_a_power_of_2():
    with pytest.raises(ValueError, match="no bit error rate"):
        results(["a"]).plot(rate="ber")


@pytest.mark.parametrize(
    ("channel", "name"),
    [
        (sc.GaussianChannel(6, "psk"), "256-PSK"),
        (sc.GaussianChannel(6, "qam"), "256-QAM"),
        (sc.GaussianChannel(6, sc.Constellation.pam(256)), "256-PAM"),
        (sc.PSKChannel(6), "256-PSK in natural order"),
    ],
)
def test_tables_and_legends_name_the_constellation(channel, name, tmp_path):
    code = sc.design_code(sc.OrePolyRing(256, frobenius=0), 15, 5)
    sc.simulate({"RS": code}, channel, max_frames=10, seed=1).to_csv(tmp_path / "run.csv")
    results = sc.Results.from_csv(tmp_path / "run.csv")
    assert all(f"6 dB, {name}" in table for table in (repr(results), results.to_latex(), results._repr_html_()))
    assert [text.get_text() for text in results.plot().get_legend().get_texts()] == [f"RS, {name}", f"uncoded, {name}"]


@pytest.fixture(scope="module")
def five_curves():
    bch, over_r, rs = sc.BCH(31, 16).extend(), sc.design_code(sc.Ring(4), 15, 5), sc.ReedSolomon(15, 11)
    codes = {"a": bch, "b": sc.SoftDecoder(bch), "c": sc.SoftDecoder(over_r), "d": rs, "e": sc.ChaseDecoder(rs)}
    channels = [sc.GaussianChannel(db, "bpsk", soft=True) for db in (1, 3, 11, 12, 13)]
    return sc.simulate(codes, channels, max_frames=1000, seed=1)


def test_a_colour_is_a_code_and_a_style_a_kind(five_curves):
    axes = five_curves.plot(ml_bound=True, normal_approximation=True, bounds=True, exact=True)
    kinds = ["exact", "ML lower bound", "normal approximation", "random-coding bound", "converse bound"]
    others = ["uncoded, 16 bits, BPSK", "no errors: upper bound"]
    assert names(axes) == [*(f"{label}, BPSK" for label in "abcde"), *kinds, *others]
    a, b, c, d, e = (line.get_color() for line in axes.lines[:5])
    of_kinds = [[line for line in axes.lines if line.get_label().startswith(kind)] for kind in kinds]
    assert [[line.get_color() for line in lines] for lines in of_kinds] == [[a, d], [b, c, e], *[[a, c, d]] * 3]
    dashes = [{str(line._unscaled_dash_pattern) for line in lines} for lines in of_kinds]
    assert all(len(patterns) == 1 for patterns in dashes) and len(set.union(*dashes)) == len(kinds)
    axes.figure.canvas.draw()
    legend = axes.get_legend().get_window_extent()
    assert axes.figure.get_figwidth() < 4.5 and not legend.overlaps(axes.xaxis.label.get_window_extent())


def test_the_lines_have_the_values_of_their_calls_also_from_a_file(five_curves, tmp_path):
    five_curves["d"].to_csv(tmp_path / "run.csv")
    axes = sc.Results.from_csv(tmp_path / "run.csv").plot(bounds=True, exact=True)
    lines = {line.get_label().partition(",")[0]: line for line in axes.lines}
    calls = {"exact": sc.exact_fer, "random-coding bound": sc.random_coding_bound, "converse bound": sc.converse_bound}
    for kind, call in calls.items():
        x, y = lines[kind].get_data()
        channels = [sc.GaussianChannel(db, "bpsk", soft=True) for db in x]
        assert (x[0], x[-1]) == (1, 11) and y == pytest.approx(call(sc.ReedSolomon(15, 11), channels), 1e-9, 0)


@pytest.mark.parametrize(
    ("channels", "shown"),
    [
        ([sc.GaussianChannel(db, "bpsk") for db in (20, 0, 15, 30)], 15),
        ([sc.SymmetricChannel(e) for e in (0.3, 1e-7, 1e-6, 1e-8)], 1e-6),
        ([sc.SymmetricChannel(e) for e in (1e-7, 1e-6, 1e-8)], 1e-6),
    ],
)
def test_a_curve_shows_its_first_point_with_no_errors_and_the_axis_ends_there(channels, shown):
    results = sc.simulate(sc.BCH(15, 7), channels, max_frames=1000, seed=1)
    axes = results.plot(exact=True, normal_approximation=True)
    axes.figure.canvas.draw()
    ((x, y),) = np.concatenate([line.get_xydata() for line in axes.lines if line.get_marker() == "v"])
    assert x == shown and y / 5 < axes.get_ylim()[0] < y == pytest.approx(3.7e-3, 0.01)


def test_the_legend_says_where_a_line_is_that_cannot_be_seen():
    results = sc.simulate(sc.BCH(63, 36), [sc.GaussianChannel(db, "bpsk", True) for db in (4, 4.5)], seed=1)
    hidden = [name for name in names(results.plot(bounds=True)) if name.endswith("the axes)")]
    assert hidden[:2] == ["random-coding bound (below the axes)", "converse bound (below the axes)"]


def test_several_codes_on_several_channels_have_a_marker_for_each_channel():
    channels = [sc.GaussianChannel(db, name) for name in ("bpsk", "16qam") for db in (1, 2)]
    codes = {"a": sc.BCH(15, 7), "b": sc.BCH(15, 5), "c": sc.BCH(15, 11)}
    axes = sc.simulate(codes, channels, seed=1).plot(uncoded=False)
    assert names(axes) == ["a", "b", "c", "BPSK", "16-QAM"]
    assert [(line.get_color(), line.get_marker()) for line in axes.lines] == list(
        itertools.product([line.get_color() for line in axes.lines[::2]], "os")
    )


def test_the_lines_for_no_code_on_two_constellations_carry_the_same_information():
    channel = sc.GaussianChannel(3, "psk")
    results = sc.simulate([sc.BCH(15, 7), sc.BCH(13, 10, field=3)], channel, seed=1)
    binary, ternary = (line for line in results.plot().lines if "uncoded" in line.get_label())
    assert [binary.get_label(), ternary.get_label()] == ["uncoded, 7 bits, 2-PSK", "uncoded, 7 bits, 3-PSK"]
    (of_a_symbol,) = sc.simulate(sc.LinearCode([[1]], 3), channel, target_errors=4000, seed=1)
    assert ternary.get_ydata()[0] == pytest.approx(1 - (1 - of_a_symbol.fer) ** (7 / np.log2(3)), 0.05)


@pytest.mark.parametrize("draw", ["ours", "semilogy", "plot"])
def test_what_the_axes_show_already_stays_in_sight(draw):
    axes = many_codes(1).plot() if draw == "ours" else plt.subplots()[1]
    if draw != "ours":
        getattr(axes, draw)([2, 6], [0.1, 4e-5])
    many_codes(1)[:1].plot(axes).figure.canvas.draw()
    assert axes.get_ylim()[0] < 4e-5 and axes.get_ylim()[1] > 0.05


def test_lines_that_cannot_be_drawn(five_curves):
    with pytest.raises(ValueError, match="No point has an exact_fer"):
        five_curves["b"].plot(exact=True)
    with pytest.raises(ValueError, match="normal_approximation"):
        sc.simulate(sc.BCH(15, 7), sc.FixedErrorChannel(3), seed=1).plot(bounds=True)
    with pytest.raises(ValueError, match="frame error rates"):
        five_curves.plot(rate="ber", bounds=True)
