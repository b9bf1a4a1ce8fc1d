"""Error-rate curves in Matplotlib."""

from __future__ import annotations

import types
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

import numpy as np

from .channels import Channel, uncoded_rate
from .points import Point, caption
from .records import channel_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D

_MARKERS = "osD^PX*h"
_DASHES = ("--", ":", "-.")
_GREY = "0.45"


class _Mark(NamedTuple):
    x: float
    point: Point


_Curve: TypeAlias = list[_Mark]


def pyplot() -> types.ModuleType:
    try:
        import matplotlib.pyplot
    except ImportError:
        raise ImportError('Plots need Matplotlib. Install it with: pip install "skewcyclic[plot]"') from None
    return matplotlib.pyplot


def _curves(points: Sequence[Point]) -> dict[str, _Curve]:
    """One for each code and kind of channel, by its name. A channel with no parameter stands at its place."""
    groups: dict[tuple[str, str], _Curve] = {}
    for point in points:
        if isinstance(point.channel, Channel):
            kind = " ".join(channel_text(point.channel)).strip().replace("Channel", "")
        else:
            kind = "other"
        curve = groups.setdefault((caption(point), kind), [])
        curve.append(_Mark(len(curve) if point.parameter is None else point.parameter, point))
    codes = [code for code, _ in groups]
    curves = {}
    for (code, kind), curve in groups.items():
        name = f"{code}, {kind}" if codes.count(code) > 1 else code
        curves[name] = sorted(curve, key=lambda mark: mark.x)
    return curves


def _draw_curve(axes: Axes, curve: _Curve, rate: str, marker: str) -> Line2D:
    x, y = np.array([(mark.x, getattr(mark.point, rate)) for mark in curve]).T
    (line,) = axes.plot(x, np.where(y > 0, y, np.nan), marker=marker, markersize=5)
    if rate == "fer":
        low, high = np.array([mark.point.fer_interval for mark in curve]).T
        axes.fill_between(x, low, high, where=(y > 0).tolist(), color=line.get_color(), alpha=0.2, linewidth=0)
        if (y == 0).any():
            axes.plot(x[y == 0], high[y == 0], "v", color=line.get_color(), markerfacecolor="none")
    return line


def _uncoded_lines(curves: Iterable[_Curve], rate: str) -> dict[str, list[tuple[float, float]]]:
    """The distinct ones, by their names."""
    lines: dict[str, list[tuple[float, float]]] = {}
    for curve in curves:
        first = curve[0].point
        if not isinstance(first.channel, Channel):
            continue
        k = first.k if rate == "fer" else 1
        line = [(x, y) for x, point in curve if (y := uncoded_rate(point.channel, first.q, k))]
        name = f"uncoded, k = {k}, q = {first.q}" if k > 1 else f"uncoded, q = {first.q}"
        if name in lines:
            name += f", {' '.join(channel_text(first.channel))}"
        if line and line not in lines.values():
            lines[name] = line
    return {"uncoded": next(iter(lines.values()))} if len(lines) == 1 else lines


def _set_up_axes(axes: Axes, marks: list[_Mark], x_names: list[str], rate: str) -> None:
    if not any(np.any(np.asarray(line.get_ydata(), float) > 0) for line in axes.lines):
        axes.set_ylim(1e-6, 1)  # a log scale needs some positive range
    axes.set_yscale("log")
    axes.set_ylim(top=min(axes.get_ylim()[1], 1.5))
    spans_a_decade = 0 < 10 * min(mark.x for mark in marks) <= max(mark.x for mark in marks)
    if spans_a_decade and all("probability" in name.lower() for name in x_names):
        axes.set_xscale("log")
    axes.set_xlabel(" / ".join(x_names), parse_math=False)
    axes.set_ylabel("Frame error rate" if rate == "fer" else "Symbol error rate")
    axes.grid(True, which="both", alpha=0.25)


def _add_legend(axes: Axes, entries: list[tuple[str, Line2D]]) -> None:
    # Matplotlib would drop a label that starts with _, and typeset what stands between two $.
    legend = axes.legend([line for _, line in entries], ["label"] * len(entries))
    for text, (name, line) in zip(legend.get_texts(), entries, strict=True):
        text.set(text=name, parse_math=False, usetex=False)
        line.set_label(name.replace("$", r"\$"))


def draw(points: Sequence[Point], ax: Axes | None, rate: str, uncoded: bool) -> Axes:
    if not points:
        raise ValueError("There are no points to plot.")
    axes: Axes = pyplot().subplots(figsize=(6.4, 4.4), layout="constrained")[1] if ax is None else ax
    curves = _curves(points)
    entries = []
    for i, (name, curve) in enumerate(curves.items()):
        entries.append((name, _draw_curve(axes, curve, rate, _MARKERS[i % len(_MARKERS)])))
    if uncoded:
        for i, (name, pairs) in enumerate(_uncoded_lines(curves.values(), rate).items()):
            (line,) = axes.plot(*zip(*pairs, strict=True), _DASHES[i % len(_DASHES)], color=_GREY)
            entries.append((name, line))
    if rate == "fer" and any(point.fer == 0 for point in points):
        (line,) = axes.plot([], [], "v", color=_GREY, markerfacecolor="none")
        entries.append(("no errors: upper bound", line))
    x_names = dict.fromkeys(point.parameter_name or "Channel parameter" for point in points)
    _set_up_axes(axes, [mark for curve in curves.values() for mark in curve], list(x_names), rate)
    _add_legend(axes, entries)
    return axes
