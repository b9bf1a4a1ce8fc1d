"""A legend that stays within its figure and leaves the curves in sight."""

from __future__ import annotations

import textwrap
from typing import TYPE_CHECKING, Any, NamedTuple

from ..._support.integers import ceil_div

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.legend import Legend
    from matplotlib.lines import Line2D

_MOST_ENTRIES_INSIDE = 3
_MOST_SHARE_OF_WIDTH = 0.6
_FONT_SIZE = 8
_COMPACT: dict[str, Any] = {"handlelength": 2.4, "handletextpad": 0.5, "columnspacing": 1, "labelspacing": 0.3}
# In inches: the room below the axes for the ticks and the name, and that beside a legend which fills the width.
_ROOM_FOR_AXIS, _ROOM_BESIDE = 0.5, 0.15
_MOST_SHARE_OF_USERS_SIDE = 0.95
_MOST_SHARE_OF_USERS_AREA = 0.2
_LINES_IN_A_COLUMN = 18
_LONGEST_LINE = 56
_FONT_SIZES = (8, 7, 6, 5, 4)


class Entry(NamedTuple):
    name: str
    line: Line2D


def plain(name: str) -> str:
    """A label that Matplotlib does not typeset, also in a legend that the user makes."""
    return name.replace("$", r"\$")


def _wrapped(name: str) -> str:
    return name if len(name) <= _LONGEST_LINE else textwrap.fill(name, _LONGEST_LINE)


def _legend(axes: Axes, entries: list[Entry], **options: Any) -> Legend:
    # Matplotlib would drop a label that starts with _, and typeset what stands between two $.
    legend = axes.legend([entry.line for entry in entries], ["label"] * len(entries), **_COMPACT | options)
    for text, (name, _) in zip(legend.get_texts(), entries, strict=True):
        text.set(text=_wrapped(name), parse_math=False, usetex=False)
    return legend


def add_to_own_figure(axes: Axes, entries: list[Entry]) -> None:
    """A large one goes below the axes, in as many columns as fit. The figure keeps its width, and grows in height."""
    from matplotlib.transforms import ScaledTranslation

    size = _legend(axes, entries, fontsize=_FONT_SIZE).get_window_extent()
    if len(entries) <= _MOST_ENTRIES_INSIDE and size.width <= _MOST_SHARE_OF_WIDTH * axes.bbox.width:
        return
    figure: Any = axes.figure
    below_axes = axes.transAxes + ScaledTranslation(0, -_ROOM_FOR_AXIS, figure.dpi_scale_trans)
    place = {"loc": "upper right", "bbox_to_anchor": (1, 0), "bbox_transform": below_axes, "borderaxespad": 0}
    for columns in (3, 2, 1):
        legend = _legend(axes, entries, ncols=columns, fontsize=_FONT_SIZE, frameon=False, borderpad=0, **place)
        width, height = legend.get_window_extent().size / figure.dpi
        if width + _ROOM_BESIDE <= figure.get_figwidth():
            break
    figure.set_size_inches(max(figure.get_figwidth(), width + _ROOM_BESIDE), figure.get_figheight() + height)


def add_to_users_axes(axes: Axes, entries: list[Entry]) -> None:
    """Add a legend to the user's axes. The layout is the user's, so the legend shrinks until it fits inside."""
    for options in [{}, *({"fontsize": size, "ncols": columns} for size in _FONT_SIZES for columns in (1, 2, 3))]:
        size = _legend(axes, entries, **options).get_window_extent()
        width, height = size.width / axes.bbox.width, size.height / axes.bbox.height
        if max(width, height) <= _MOST_SHARE_OF_USERS_SIDE and width * height <= _MOST_SHARE_OF_USERS_AREA:
            return
    _legend(axes, entries, fontsize=_FONT_SIZES[-1], ncols=ceil_div(len(entries), 2 * _LINES_IN_A_COLUMN))
