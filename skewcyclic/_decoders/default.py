"""The decoder of a user who names none: the public class round the chosen corrector, and its warnings.

It imports every public hard decoder, since each registers its structures and its correctors.
"""

from typing import Any, Generic, cast

import numpy as np

from .._algebra.rings.arrays import ArrayLike
from .._metrics.base import metric_of
from .._metrics.rank.weights import SumRank
from .._metrics.symbol_weights import SymbolMetric
from .._spaces.alphabets import Word
from .._spaces.base import CodeSpace, DesignedDistance, designed_distance
from .._spaces.modifications import root_of
from .._support import checks
from .._support.alerts import warn
from .._support.lazy import lazy
from .._support.limits import LimitError
from . import costs
from .algebraic import bch  # noqa: F401
from .base import Decodable, ErrorCounts, HardDecoder, Mask, Output, guarantee_of, public_class, space_of
from .choice import TableSizes, choose_corrector, designed_corrector
from .composite import inherited_decoder, stages  # noqa: F401
from .corrector import Corrector
from .distance_estimate import estimate_distance, is_searched
from .information_sets.decoder import InformationSetDecoder  # noqa: F401
from .information_sets.searches import least_cost
from .rank.search import RankSearch
from .rank.welch_berlekamp import corrector_in_rank
from .tables.in_metric import table_in_metric
from .tables.leaders import largest_radius
from .tables.syndrome_table import SyndromeTable
from .tables.table import SyndromeDecoder


class DecoderChoice(Generic[Word]):
    """Chooses the decoder of one code, and keeps it for `code.decoder` and `code.decode`."""

    def __init__(self, code: Decodable[Word]) -> None:
        self._code = code
        self._metric = metric_of(space_of(code))
        # Who names a designed distance has accepted its radius, also for a code that is made from that one.
        self._is_radius_accepted = not self._metric and root_of(space_of(code)).find(DesignedDistance) is not None

    @lazy
    def _outcome(self) -> HardDecoder | str:
        """The decoder, or the reason why there is none."""
        code = space_of(self._code)
        try:
            corrector: Corrector | None
            if isinstance(self._metric, SumRank):
                corrector = corrector_in_rank(code) or RankSearch(code, self._metric)
            elif isinstance(self._metric, SymbolMetric):
                corrector = table_in_metric(code, self._metric)
            else:
                corrector = designed_corrector(code) or choose_corrector(code, TableSizes.of(code))
            if corrector is None or (not self._metric and _is_useless(corrector)):
                return self._refusal()
            return public_class(corrector)._around(self._code, corrector)  # noqa: SLF001
        except LimitError as refusal:
            return str(refusal)

    def _refusal(self) -> str:
        code = space_of(self._code)
        lower, upper = estimate_distance(code)
        lower = max(lower, designed_distance(code))
        d = lower if lower == upper else f"from {lower} to {upper}"
        fits = largest_radius(code, code.max_bytes)
        return (
            f"No decoder serves {self._code!r}: d is {d}, a table within 'max_bytes' reaches the radius {fits} only, "
            "and neither its structure nor information sets are sure to correct an error. "
            f"Try SyndromeDecoder(code, radius={fits}), SoftDecoder(code) on soft values, "
            "a larger 'max_bytes', or a code from design_code()."
        )

    @property
    def exists(self) -> bool:
        return not isinstance(self._outcome, str)

    def decoder(self) -> HardDecoder:
        if isinstance(self._outcome, str):
            raise LimitError(self._outcome)
        return self._outcome

    def accept_radius(self) -> None:
        """Give no warning from now on."""
        self._is_radius_accepted = True

    def decoder_with_warning(self) -> HardDecoder[Decodable[Word]]:
        """The decoder. The first time, it warns if the radius may be below t."""
        decoder = self.decoder()
        if not self._is_radius_accepted:
            if shortfall := guarantee_of(decoder).shortfall():
                warn(
                    f"{self._code!r} is decoded by {type(decoder).__name__} with {shortfall}. So its error rates may "
                    "be higher than the code allows. To accept that, use code.decoder in place of the code."
                    + _advice_on_reaching_t(space_of(self._code), decoder.radius)
                )
            self.accept_radius()
        return decoder

    @lazy
    def _filler(self) -> HardDecoder[Decodable[Word]]:
        """The decoder of the radius 0. Erasures are the same in every metric, and tables know no ranks."""
        is_in_rank = isinstance(self._metric, SumRank)
        return SyndromeDecoder(cast(Any, self._code).with_metric("hamming") if is_in_rank else self._code, 0)

    def fill_erasures(
        self, codeword: ArrayLike, erasures: Mask, output: Output, errors: bool
    ) -> Word | tuple[Word, ErrorCounts]:
        """What a code with no decoder can still do."""
        decoded, counts = self._filler.decode(codeword, erasures, output, errors=True)
        if np.any(counts < 0):
            warn(f"Erasures were filled, but no errors were corrected. {self._outcome}")
        return (decoded, counts) if checks.flag(errors, "errors") else decoded


def _advice_on_reaching_t(code: CodeSpace, radius: int) -> str:
    """Advice to use information sets, if they could correct one more error within their limit on work."""
    if metric_of(code):
        return " A larger 'max_bytes' for the code allows a larger table."
    if not is_searched(code) or least_cost(code, radius + 1) > costs.LONGEST_SEARCH:
        return ""
    return " To try for t, which can take long, use InformationSetDecoder(code)."


def _is_useless(corrector: Corrector) -> bool:
    """Whether a corrector corrects no error although the code may. A table always has the radius t."""
    return (
        not isinstance(corrector, SyndromeTable)
        and corrector.radius == 0
        and not corrector.code.find(DesignedDistance)
        and estimate_distance(corrector.code).most_t > 0
    )
