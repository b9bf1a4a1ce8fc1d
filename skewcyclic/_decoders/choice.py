"""The decoder that `code.decode` uses."""

from .._support.limits import LimitError
from .base import DesignedDecoder, HardDecoder
from .bch import BerlekampMasseyDecoder
from .protocol import Linear
from .syndrome import SyndromeDecoder
from .table import full_table, largest_radius, quick_table
from .two_stage import TwoStageDecoder


def choose_decoder(code: Linear) -> HardDecoder:
    """A table of radius t if it fits, unless the structure of the code gives as much for less."""
    if table := quick_table(code):
        return SyndromeDecoder._around(table)
    rival: DesignedDecoder | None = None
    if code._stages():
        rival = TwoStageDecoder(code)
    elif code._cyclic_generator() is not None:
        rival = BerlekampMasseyDecoder(code)
    if table := full_table(code, rival.designed_distance if rival else 0):
        return SyndromeDecoder._around(table)
    if rival and (rival.radius or code._bounds[1] < 3):
        return rival
    lower, upper = code._bounds
    fits = largest_radius(code, code._max_bytes)
    reason = "its BCH bound corrects no error" if rival else "it is neither cyclic nor a Gray image with ell = 2"
    soft = ", OrderedStatisticsDecoder(code) on soft values" * (code._alphabet.block == 1)
    raise LimitError(
        f"No decoder serves {code!r}: d is {lower if lower == upper else f'from {lower} to {upper}'}, a table within "
        f"'max_bytes' reaches the radius {fits} only, and {reason}. Try SyndromeDecoder(code, radius={fits}){soft}, "
        "a larger 'max_bytes', or a code from design_code()."
    )
