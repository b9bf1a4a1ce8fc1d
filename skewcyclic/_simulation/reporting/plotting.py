"""Error-rate curves in Matplotlib."""

from __future__ import annotations

import types
from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

from . import legends, limits
from .curves import Curve, curve_names, curves_of, uncoded_lines
from .legends import Entry
from .points import Point

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D

RATE_NAMES = {"fer": "Frame error rate", "ser": "Symbol error rate", "ber": "Bit error rate"}
_MARKERS = "osD^PX*h"
_DASHES: tuple[Literal["--", ":", "-."], ...] = ("--", ":", "-.")
_GREY = "0.45"
_HIGHEST_RATE_SHOWN = 1.5
_LOWEST_RATE_SHOWN = 1e-15
# The marks for no errors at one x stand in a row. These are in typographic points.
_MARK_SIZE = 6
_WIDEST_ROW = 34
_POINTS_IN_AN_INCH = 72


class Extras(NamedTuple):
    """The lines beside the curves."""

    uncoded: bool
    ml_bound: bool
    normal_approximation: bool


def pyplot() -> types.ModuleType:
    try:
        import matplotlib.pyplot
    except ImportError:
        raise ImportError('Plots need Matplotlib. Install it with: pip install "skewcyclic[plot]"') from None
    return matplotlib.pyplot


def _draw_curve(axes: Axes, curve: Curve, rate: str, marker: str) -> Line2D:
    x, y = np.array([(mark.x, getattr(mark.point, rate)) for mark in curve.marks]).T
    (line,) = axes.plot(x, np.where(y > 0, y, np.nan), marker=marker, markersize=5)
    if rate == "fer":
        low, high = np.array([mark.point.fer_interval for mark in curve.marks]).T
        axes.fill_between(x, low, high, where=(y > 0).tolist(), color=line.get_color(), alpha=0.2, linewidth=0)
        has_errors = np.pad(y > 0, 1)
        is_alone = has_errors[1:-1] & ~has_errors[:-2] & ~has_errors[2:]
        if is_alone.any():  # a band needs two points
            axes.vlines(x[is_alone], low[is_alone], high[is_alone], color=line.get_color(), alpha=0.3, linewidth=3)
    return line


def _mark_no_errors(axes: Axes, curves: list[Curve], lines: list[Line2D]) -> None:
    """A triangle at the upper end of each interval. Those at one x are moved apart on the page."""
    from matplotlib.transforms import ScaledTranslation

    rows: dict[float, list[tuple[Point, Line2D]]] = defaultdict(list)
    for curve, line in zip(curves, lines, strict=True):
        for x, point in curve.marks:
            if point.fer == 0:
                rows[x].append((point, line))
    for x, row in rows.items():
        step = min(_MARK_SIZE + 1, _WIDEST_ROW / len(row))
        for place, (point, line) in enumerate(row):
            (mark,) = axes.plot(x, point.fer_interval[1], "v", color=line.get_color(), markerfacecolor="none")
            inches = (place - (len(row) - 1) / 2) * step / _POINTS_IN_AN_INCH
            shift = ScaledTranslation(inches, 0, axes.figure.dpi_scale_trans)
            mark.set(markersize=min(_MARK_SIZE, step), transform=axes.transData + shift)


def _set_up_axes(axes: Axes, curves: list[Curve], rate: str) -> None:
    if not any(np.any(np.asarray(line.get_ydata(), float) > 0) for line in axes.lines):
        axes.set_ylim(1e-6, 1)  # a log scale needs some positive range
    axes.set_yscale("log")
    xs = [mark.x for curve in curves for mark in curve.marks]
    x_names = dict.fromkeys(curve.axis_name for curve in curves)
    spans_a_decade = 0 < 10 * min(xs) <= max(xs)
    if spans_a_decade and all("probability" in name.lower() for name in x_names):
        axes.set_xscale("log")
    if axes.get_ylim()[1] > _HIGHEST_RATE_SHOWN:
        axes.set_ylim(top=_HIGHEST_RATE_SHOWN, auto=None)
    axes.set_xlabel(" / ".join(x_names), parse_math=False)
    axes.set_ylabel(RATE_NAMES[rate])
    axes.grid(True, which="both", alpha=0.25)


def _draw_uncoded(axes: Axes, curves: list[Curve], rate: str) -> list[Entry]:
    from matplotlib.lines import Line2D

    entries = []
    is_out_of_view = False
    for dashes, (name, pairs) in zip(_DASHES, uncoded_lines(curves, rate).items(), strict=False):
        x, y = zip(*pairs, strict=True)
        line = Line2D(x, y, linestyle=dashes, color=_GREY, marker="_" if len(x) == 1 else "")
        axes.add_artist(line)  # unlike plot, this leaves the limits of the axes alone
        entries.append(Entry(name, line))
        is_out_of_view |= min(y) > axes.get_ylim()[1]
    if is_out_of_view:
        axes.text(0.5, 0.99, "↑ uncoded", transform=axes.transAxes, color=_GREY, ha="center", va="top")
    return entries


def _draw_ml_bounds(axes: Axes, lines: list[Line2D], bounds: list[limits.LimitLine]) -> list[Entry]:
    entries = []
    for name, curve, pairs in bounds:
        x, y = np.array(pairs).T
        (line,) = axes.plot(x, np.where(y > 0, y, np.nan), ":", marker=".", color=lines[curve].get_color())
        entries.append(Entry(name, line))
    return entries


def _make_room_below(axes: Axes, approximations: list[limits.LimitLine]) -> None:
    """So that the start of each line is in sight."""
    starts = [max(line.points, key=lambda point: point[1]) for line in approximations]
    axes.update_datalim([(x, y / 2) for x, y in starts if y > _LOWEST_RATE_SHOWN])


def _draw_approximations(axes: Axes, lines: list[Line2D], approximations: list[limits.LimitLine]) -> list[Entry]:
    from matplotlib.lines import Line2D

    entries = []
    for name, curve, pairs in approximations:
        x, y = zip(*pairs, strict=True)
        color = lines[curve].get_color()
        line = Line2D(x, y, linestyle="-.", linewidth=0.8, color=color, marker="_" if len(x) == 1 else "")
        axes.add_artist(line)  # it may fall far below the curves, which keep the axes
        entries.append(Entry(name, line))
    return entries


def _check_points(points: Sequence[Point], rate: str) -> None:
    if not points:
        raise ValueError("There are no points to plot.")
    for point in points:
        if getattr(point, rate) is None:
            raise ValueError(
                f"{point.label!r} has no bit error rate: its {point.q} symbols are no power of 2, or its bits were "
                'not counted. Plot "ser", or select other codes.'
            )


def draw(points: Sequence[Point], ax: Axes | None, rate: str, extras: Extras, x: str | None) -> Axes:
    _check_points(points, rate)
    curves = curves_of(points, x)
    if (extras.ml_bound or extras.normal_approximation) and rate != "fer":
        raise ValueError(f'The ML bound and the normal approximation are frame error rates. Plot "fer", not "{rate}".')
    ml_bounds = limits.ml_bounds(curves) if extras.ml_bound else []
    approximations = limits.normal_approximations(curves) if extras.normal_approximation else []
    axes: Axes = pyplot().subplots(figsize=(6.4, 4.4), layout="constrained")[1] if ax is None else ax
    lines = [_draw_curve(axes, curve, rate, _MARKERS[i % len(_MARKERS)]) for i, curve in enumerate(curves)]
    entries = list(map(Entry, curve_names(curves), lines))
    has_bounds = rate == "fer" and any(point.fer == 0 for point in points)
    if has_bounds:
        _mark_no_errors(axes, curves, lines)
    entries += _draw_ml_bounds(axes, lines, ml_bounds)
    if approximations:
        _make_room_below(axes, approximations)
    _set_up_axes(axes, curves, rate)
    entries += _draw_approximations(axes, lines, approximations)
    if extras.uncoded:
        entries += _draw_uncoded(axes, curves, rate)
    if has_bounds:
        (line,) = axes.plot([], [], "v", color=_GREY, markerfacecolor="none")
        entries.append(Entry("no errors: upper bound", line))
    if ax is None:
        legends.add_to_own_figure(axes, entries)
    else:
        legends.add_to_users_axes(axes, entries)
    return axes
