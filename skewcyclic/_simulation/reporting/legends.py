"""A legend that stays within its figure and leaves the curves in sight."""

from __future__ import annotations

import textwrap
from typing import TYPE_CHECKING, Any, NamedTuple

from ..._support.integers import ceil_div

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.legend import Legend
    from matplotlib.lines import Line2D

_MOST_ENTRIES_INSIDE = 5
_MOST_SHARE_OF_WIDTH = 0.6
_MOST_SHARE_OF_USERS_SIDE = 0.95
_MOST_SHARE_OF_USERS_AREA = 0.2
_LINES_IN_A_COLUMN = 18
_LONGEST_LINE = 60
_FONT_SIZES = (10, 8, 7, 6, 5, 4)


class Entry(NamedTuple):
    name: str
    line: Line2D


def _wrapped(name: str) -> str:
    return name if len(name) <= _LONGEST_LINE else textwrap.fill(name, _LONGEST_LINE)


def _legend(axes: Axes, entries: list[Entry], **options: Any) -> Legend:
    # Matplotlib would drop a label that starts with _, and typeset what stands between two $.
    legend = axes.legend([entry.line for entry in entries], ["label"] * len(entries), **options)
    for text, (name, line) in zip(legend.get_texts(), entries, strict=True):
        text.set(text=_wrapped(name), parse_math=False, usetex=False)
        line.set_label(name.replace("$", r"\$"))
    return legend


def add_to_own_figure(axes: Axes, entries: list[Entry]) -> None:
    """A large one goes beside the axes, and the figure grows by its width."""
    size = _legend(axes, entries).get_window_extent()
    if len(entries) <= _MOST_ENTRIES_INSIDE and size.width <= _MOST_SHARE_OF_WIDTH * axes.bbox.width:
        return
    lines = sum(_wrapped(entry.name).count("\n") + 1 for entry in entries)
    columns = ceil_div(lines, _LINES_IN_A_COLUMN)
    legend = _legend(axes, entries, loc="upper left", bbox_to_anchor=(1, 1), ncols=columns, fontsize="small")
    figure: Any = axes.figure
    figure.set_figwidth(figure.get_figwidth() + legend.get_window_extent().width / figure.dpi)


def add_to_users_axes(axes: Axes, entries: list[Entry]) -> None:
    """Add a legend to the user's axes. The layout is the user's, so the legend shrinks until it fits inside."""
    for options in [{}, *({"fontsize": size, "ncols": columns} for size in _FONT_SIZES for columns in (1, 2, 3))]:
        size = _legend(axes, entries, **options).get_window_extent()
        width, height = size.width / axes.bbox.width, size.height / axes.bbox.height
        if max(width, height) <= _MOST_SHARE_OF_USERS_SIDE and width * height <= _MOST_SHARE_OF_USERS_AREA:
            return
    _legend(axes, entries, fontsize=_FONT_SIZES[-1], ncols=ceil_div(len(entries), 2 * _LINES_IN_A_COLUMN))
