"""The table of a simulation."""

from collections.abc import Callable, Sequence

from .captions import channel_cells
from .points import Point, caption

# The columns that hold words. The others hold numbers.
TEXT_COLUMNS = (0, 1)
_HEADER = ("code", "channel", "frames", "failures", "miscorrections", "FER", "95% interval", "SER")


def _scientific(rate: float) -> str:
    return f"{rate:.2e}"


def table_rows(
    points: Sequence[Point], number: Callable[[float], str] = _scientific, text: Callable[[str], str] = str
) -> list[list[str]]:
    """The header and a row for each point. `number` writes a rate, and `text` any words."""
    has_bits = any(point.ber is not None for point in points)
    has_ml_errors = any(point.ml_errors is not None for point in points)
    rows = [[text(name) for name in (*_HEADER, *["BER"] * has_bits, *["ML errors"] * has_ml_errors)]]
    for point, channel in zip(points, channel_cells(points), strict=True):
        low, high = point.fer_interval
        counts = [f"{count:,}" for count in (point.frames, point.failures, point.miscorrections)]
        rates = [number(point.fer), f"{number(low)} to {number(high)}", number(point.ser)]
        if has_bits:
            rates.append(text("-") if point.ber is None else number(point.ber))
        if has_ml_errors:
            rates.append(text("-") if point.ml_errors is None else f"{point.ml_errors:,}")
        rows.append([text(caption(point)), text(channel), *counts, *rates])
    return rows
