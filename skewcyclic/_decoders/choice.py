"""The decoder that `code.decode` uses."""

from .._support.limits import LimitError
from .base import HardDecoder
from .bch import BerlekampMasseyDecoder
from .information_set import InformationSetDecoder
from .protocol import Linear
from .searcher import Searcher
from .selection import TableSizes, best_corrector
from .stages import TwoStages
from .syndrome import SyndromeDecoder
from .table import Table, largest_radius
from .two_stage import TwoStageDecoder


def choose_decoder(code: Linear) -> HardDecoder:
    """The public decoder round the best corrector of the code."""
    corrector = best_corrector(code, TableSizes.of(code))
    if isinstance(corrector, Table):
        return SyndromeDecoder._around(corrector)
    if corrector is None or (corrector.radius == 0 and code._bounds.most_t > 0):
        raise _no_decoder(code)
    if isinstance(corrector, Searcher):
        return InformationSetDecoder._around(corrector)
    if isinstance(corrector, TwoStages):
        return TwoStageDecoder._around(corrector)
    return BerlekampMasseyDecoder._around(corrector)


def _no_decoder(code: Linear) -> LimitError:
    lower, upper = code._bounds
    fits = largest_radius(code, code._max_bytes)
    soft = ", OrderedStatisticsDecoder(code) on soft values" if code._alphabet.block == 1 else ""
    return LimitError(
        f"No decoder serves {code!r}: d is {lower if lower == upper else f'from {lower} to {upper}'}, a table within "
        f"'max_bytes' reaches the radius {fits} only, and neither its structure nor information sets are sure to "
        f"correct an error. Try SyndromeDecoder(code, radius={fits}){soft}, a larger 'max_bytes', or a code from "
        "design_code()."
    )
