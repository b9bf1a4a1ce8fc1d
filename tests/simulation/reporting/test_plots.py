"""What a plot shows, and that all of it can be seen."""

import io
import itertools
import sys

import matplotlib.pyplot as plt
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
    assert [name for name in names(axes) if "uncoded" in name] == ["uncoded, k = 5, 4-PSK in natural order"]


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
