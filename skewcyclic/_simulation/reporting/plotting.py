"""Error-rate curves in Matplotlib. A colour means a code, and the style of a line the kind of curve."""

from __future__ import annotations

import itertools
import types
from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from . import legends, limits
from .curves import Curve, channel_names, code_names, curve_names, curves_of, up_to_first_without_errors
from .legends import Entry
from .points import Point
from .uncoded import uncoded_lines

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D

RATE_NAMES = {"fer": "Frame error rate", "ser": "Symbol error rate", "ber": "Bit error rate"}
# In inches. At the 3.5 of one column of a paper, its text still has 7 to 8 points.
_FIGURE = (4.2, 3.1)
_MARKERS = "osD^PX*h"
_STYLES: dict[str, dict[str, Any]] = {
    limits.EXACT: {"linestyle": (0, (7, 1)), "linewidth": 1.2},
    limits.ML_BOUND: {"linestyle": (0, (0.8, 1.2)), "linewidth": 2.6},  # wider than the curve, which often lies on it
    limits.APPROXIMATION: {"linestyle": (0, (6, 2, 1, 2)), "linewidth": 0.9},
    limits.RANDOM_CODING_BOUND: {"linestyle": (0, (3.5, 2.5)), "linewidth": 0.9},
    limits.CONVERSE_BOUND: {"linestyle": (0, (1, 1.5)), "linewidth": 1.1},
}
_UNCODED_DASHES = ((0, (10, 3)), (0, (10, 2, 2, 2)), (0, (10, 2, 2, 2, 2, 2)))
# The colours of what belongs to no code, and of what belongs to all.
_GREY, _BLACK = "0.55", "0.1"
_HIGHEST_RATE_SHOWN = 1.5
# The axis goes this many times beyond the rates that were measured.
_MARGIN = 2.5
# The marks for no errors at one x stand in a row. These are in typographic points.
_MARK_SIZE = 6
_WIDEST_ROW = 28
_ROOM_FOR_A_ROW = 0.08  # as a share of the x axis
_POINTS_IN_AN_INCH = 72


class Extras(NamedTuple):
    """The lines beside the curves."""

    uncoded: bool
    ml_bound: bool
    normal_approximation: bool
    bounds: bool
    exact: bool


def pyplot() -> types.ModuleType:
    try:
        import matplotlib.pyplot
    except ImportError:
        raise ImportError('Plots need Matplotlib. Install it with: pip install "skewcyclic[plot]"') from None
    return matplotlib.pyplot


def _new_line(x: Any = (), y: Any = (), **style: Any) -> Line2D:
    """A line that is in no axes yet. A single point shows as a dash."""
    from matplotlib.lines import Line2D

    if len(x) == 1:
        style |= {"marker": "_", "markersize": 12}
    return Line2D(x, y, **style)


def _draw_curve(axes: Axes, curve: Curve, rate: str, **style: Any) -> Line2D:
    x, y = np.array([(mark.x, getattr(mark.point, rate)) for mark in curve.marks]).T
    (line,) = axes.plot(x, np.where(y > 0, y, np.nan), markersize=4, linewidth=1.2, **style)
    if rate == "fer":
        low, high = np.array([mark.point.fer_interval for mark in curve.marks]).T
        axes.fill_between(x, low, high, where=(y > 0).tolist(), color=line.get_color(), alpha=0.15, linewidth=0)
        has_errors = np.pad(y > 0, 1)
        is_alone = has_errors[1:-1] & ~has_errors[:-2] & ~has_errors[2:]
        if is_alone.any():  # a band needs two points
            axes.vlines(x[is_alone], low[is_alone], high[is_alone], color=line.get_color(), alpha=0.3, linewidth=3)
    return line


def _draw_curves(axes: Axes, curves: list[Curve], rate: str) -> tuple[list[Line2D], list[Entry]]:
    """The line of each curve, and their entries. Where several codes meet several channels, a marker is a channel."""
    codes, channels, names = code_names(curves), channel_names(curves), curve_names(curves)
    is_grid = 1 < len(set(codes)) < len(curves)
    colour_keys, marker_keys = (codes, channels) if is_grid else (names, names)
    markers = dict(zip(dict.fromkeys(marker_keys), itertools.cycle(_MARKERS), strict=False))
    colours: dict[str, Any] = {}
    lines = []
    for curve, name, colour_key, marker_key in zip(curves, names, colour_keys, marker_keys, strict=True):
        colour = {"color": colours[colour_key]} if colour_key in colours else {}  # or else the next one of the axes
        lines.append(_draw_curve(axes, curve, rate, marker=markers[marker_key], label=legends.plain(name), **colour))
        colours[colour_key] = lines[-1].get_color()
    if not is_grid:
        return lines, list(map(Entry, names, lines))
    of_codes = [Entry(code, _new_line(color=colour)) for code, colour in colours.items()]
    of_channels = [
        Entry(channel, _new_line(color=_BLACK, linestyle="", marker=marker, markersize=4))
        for channel, marker in markers.items()
    ]
    return lines, of_codes + of_channels


def _mark_no_errors(axes: Axes, curves: list[Curve], lines: list[Line2D]) -> None:
    """A triangle at the upper end of each interval. Those at one x are moved apart on the page."""
    from matplotlib.transforms import ScaledTranslation

    axes.set_xmargin(_ROOM_FOR_A_ROW)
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


def _range_so_far(axes: Axes) -> tuple[float, ...]:
    """The ends of the y axis that keep in sight what a user's axes already show."""
    if not axes.has_data():
        return ()
    if axes.get_yscale() == "log":
        return axes.get_ylim()
    return (axes.dataLim.minposy / _MARGIN, axes.dataLim.ymax) if axes.dataLim.ymax > 0 else ()


def _set_range_of_rates(axes: Axes, curves: list[Curve], rate: str, earlier: tuple[float, ...]) -> None:
    """Let the axis span what was measured, and the limits that it had for an `earlier` plot."""
    points = [mark.point for curve in curves for mark in curve.marks]
    rates = [point.fer_interval[1] if rate == "fer" and point.fer == 0 else getattr(point, rate) for point in points]
    rates = [value for value in rates if value > 0]
    ends = [*earlier, *([min(rates) / _MARGIN, min(max(rates) * _MARGIN, _HIGHEST_RATE_SHOWN)] if rates else [])]
    if not ends:
        axes.set_ylim(1e-6, 1)  # a log scale needs some positive range
    axes.set_yscale("log")
    if ends:
        axes.set_ylim(min(ends), max(ends), auto=None)


def _set_up_axes(axes: Axes, curves: list[Curve], rate: str) -> None:
    xs = [mark.x for curve in curves for mark in curve.marks]
    x_names = dict.fromkeys(curve.axis_name for curve in curves)
    spans_a_decade = 0 < 10 * min(xs) <= max(xs)
    if spans_a_decade and all("probability" in name.lower() for name in x_names):
        axes.set_xscale("log")
    axes.set_xlabel(" / ".join(x_names), parse_math=False)
    axes.set_ylabel(RATE_NAMES[rate])
    axes.grid(True, which="major", alpha=0.3)
    axes.grid(True, which="minor", alpha=0.1)


def _where_hidden(axes: Axes, lines: list[Line2D]) -> str:
    """Words for the legend, if all the lines lie too low to be seen."""
    rates = np.nan_to_num(np.concatenate([np.asarray(line.get_ydata()) for line in lines]))
    return " (below the axes)" if rates.max() < axes.get_ylim()[0] else ""


def _draw_uncoded(axes: Axes, curves: list[Curve], rate: str) -> list[Entry]:
    entries = []
    for dashes, (name, pairs) in zip(_UNCODED_DASHES, uncoded_lines(curves, rate).items(), strict=False):
        line = _new_line(*zip(*pairs, strict=True), linestyle=dashes, linewidth=1, color=_GREY, label=name)
        axes.add_artist(line)  # unlike plot, this leaves the limits of the axes alone
        entries.append(Entry(name, line))
    if any(np.min(line.get_ydata()) > axes.get_ylim()[1] for _, line in entries):
        axes.text(0.5, 0.99, "↑ uncoded", transform=axes.transAxes, color=_GREY, ha="center", va="top", size="small")
    return entries


def _draw_limits(axes: Axes, lines: list[Line2D], limit_lines: list[limits.LimitLine]) -> list[Entry]:
    """Each line has the style of its kind and the colour of its first code. The legend has only the kinds."""
    of_kinds: dict[str, list[Line2D]] = defaultdict(list)
    for kind, phrases, numbers, pairs in limit_lines:
        x, y = np.array(pairs).T
        is_for_all = len(numbers) == len(lines) > 1
        colour = _BLACK if is_for_all else lines[numbers[0]].get_color()
        label = legends.plain(", ".join([kind, *phrases]))
        line = _new_line(x, np.where(y > 0, y, np.nan), color=colour, label=label, zorder=1.9, **_STYLES[kind])
        axes.add_artist(line)  # it may fall far below the curves, which keep the axes
        of_kinds[kind].append(line)
        if kind == limits.EXACT and len(x) == len(np.asarray(lines[numbers[0]].get_xdata())):
            lines[numbers[0]].set_linestyle("")  # the exact line joins its points
    return [
        Entry(kind + _where_hidden(axes, drawn), _new_line(color=_BLACK, **_STYLES[kind]))
        for kind, drawn in of_kinds.items()
    ]


def _limit_lines(curves: list[Curve], rate: str, extras: Extras) -> list[limits.LimitLine]:
    wanted = {
        limits.exact_rates: extras.exact,
        limits.ml_bounds: extras.ml_bound,
        limits.normal_approximations: extras.normal_approximation,
        limits.bounds: extras.bounds,
    }
    if any(wanted.values()) and rate != "fer":
        raise ValueError(f'Bounds, approximations and exact rates are frame error rates. Plot "fer", not "{rate}".')
    return [line for lines_of, is_wanted in wanted.items() if is_wanted for line in lines_of(curves)]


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
    curves = list(map(up_to_first_without_errors, curves_of(points, x)))
    limit_lines = _limit_lines(curves, rate, extras)
    axes: Axes = pyplot().subplots(figsize=_FIGURE, layout="constrained")[1] if ax is None else ax
    earlier = _range_so_far(axes)
    lines, entries = _draw_curves(axes, curves, rate)
    has_marks = rate == "fer" and any(point.fer == 0 for point in points)
    if has_marks:
        _mark_no_errors(axes, curves, lines)
    _set_up_axes(axes, curves, rate)
    _set_range_of_rates(axes, curves, rate, earlier)
    entries += _draw_limits(axes, lines, limit_lines)
    if extras.uncoded:
        entries += _draw_uncoded(axes, curves, rate)
    if has_marks:
        mark = _new_line(linestyle="", marker="v", color=_BLACK, markerfacecolor="none")
        entries.append(Entry("no errors: upper bound", mark))
    if ax is None:
        legends.add_to_own_figure(axes, entries)
    else:
        legends.add_to_users_axes(axes, entries)
    return axes
