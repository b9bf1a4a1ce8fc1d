"""Error-rate curves in Matplotlib."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from .channels import Channel

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from .results import Point

_MARKERS = "osD^PX*h"
_DASHES = ("--", ":", "-.")


def pyplot() -> Any:
    try:
        import matplotlib.pyplot
    except ImportError:
        raise ImportError('Plots need Matplotlib. Install it with: pip install "skewcyclic[plot]"') from None
    return matplotlib.pyplot


def _curves(points: Sequence[Point]) -> dict[str, list[tuple[float, Point]]]:
    """The points of each curve with their x. A channel with no parameter stands at its place in the list."""
    groups: dict[tuple[str, str], list[tuple[float, Point]]] = {}
    for point in points:
        kind = (
            " ".join(point._channel_text()).strip().replace("Channel", "") if isinstance(point.channel, Channel) else ""
        )
        curve = groups.setdefault((point._caption, kind), [])
        curve.append((len(curve) if point.parameter is None else point.parameter, point))
    labels = [label for label, _ in groups]
    return {
        f"{label}, {kind or 'other'}" if labels.count(label) > 1 else label: sorted(curve, key=lambda item: item[0])
        for (label, kind), curve in groups.items()
    }


def _draw_curve(ax: Axes, curve: list[tuple[float, Point]], rate: str, marker: str) -> Any:
    x, y = np.array([(at, getattr(point, rate)) for at, point in curve]).T
    (line,) = ax.plot(x, np.where(y > 0, y, np.nan), marker=marker, markersize=5)
    if rate == "fer":
        low, high = np.array([point.fer_interval for _, point in curve]).T
        ax.fill_between(x, low, high, where=(y > 0).tolist(), color=line.get_color(), alpha=0.2, linewidth=0)
        if (y == 0).any():
            ax.plot(x[y == 0], high[y == 0], "v", color=line.get_color(), markerfacecolor="none")
    return line


def _uncoded_lines(curves: list[list[tuple[float, Point]]], rate: str) -> dict[str, list[tuple[float, float]]]:
    lines: dict[str, list[tuple[float, float]]] = {}
    for curve in curves:
        first = curve[0][1]
        if isinstance(first.channel, Channel):
            k = first.k if rate == "fer" else 1
            line = [(x, y) for x, point in curve if (y := point.channel._uncoded(first.q, k))]
            name = f"uncoded, {f'k = {k}, ' * (k > 1)}q = {first.q}"
            if line and line not in lines.values():
                lines[f"{name}, {' '.join(first._channel_text())}" if name in lines else name] = line
    return {"uncoded": next(iter(lines.values()))} if len(lines) == 1 else lines


def draw(points: Sequence[Point], ax: Axes | None, rate: str, uncoded: bool) -> Axes:
    if not points:
        raise ValueError("There are no points to plot.")
    axes: Axes = pyplot().subplots(figsize=(6.4, 4.4), layout="constrained")[1] if ax is None else ax
    curves = _curves(points)
    entries = [
        (name, _draw_curve(axes, curve, rate, _MARKERS[i % len(_MARKERS)]))
        for i, (name, curve) in enumerate(curves.items())
    ]
    for i, (name, line) in enumerate(_uncoded_lines(list(curves.values()), rate).items() if uncoded else ()):
        entries.append((name, axes.plot(*zip(*line, strict=True), _DASHES[i % len(_DASHES)], color="0.45")[0]))
    if rate == "fer" and any(point.fer == 0 for point in points):
        entries.append(("no errors: upper bound", axes.plot([], [], "v", color="0.45", markerfacecolor="none")[0]))
    if not any(np.any(np.asarray(line.get_ydata(), float) > 0) for line in axes.lines):
        axes.set_ylim(1e-6, 1)
    axes.set_yscale("log")
    axes.set_ylim(top=min(axes.get_ylim()[1], 1.5))
    names = list(dict.fromkeys(getattr(point.channel, "parameter_name", "Channel parameter") for point in points))
    xs = [x for curve in curves.values() for x, _ in curve]
    if all("robability" in name for name in names) and 0 < 10 * min(xs) <= max(xs):
        axes.set_xscale("log")
    axes.set_xlabel(" / ".join(names), parse_math=False)
    axes.set_ylabel("Frame error rate" if rate == "fer" else "Symbol error rate")
    axes.grid(True, which="both", alpha=0.25)
    # Matplotlib would drop a label that starts with _, and typeset what stands between two $.
    legend = axes.legend([line for _, line in entries], ["label"] * len(entries))
    for text, (name, line) in zip(legend.get_texts(), entries, strict=True):
        text.set(text=name, parse_math=False, usetex=False)
        line.set_label(name.replace("$", r"\$"))
    return axes
