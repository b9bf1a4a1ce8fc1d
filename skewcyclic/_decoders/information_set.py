"""Decoding by information sets."""

from typing import Any, Self

from .._support import checks
from .._support.limits import LimitError, rounded
from .base import HardDecoder
from .corrector import Corrector
from .protocol import Linear
from .searches import MAX_SEARCH_WORDS, cheapest_search, least_cost, widest_search
from .selection import TableSizes, searcher, structured_corrector


def _exact_t(code: Linear) -> int:
    if code._bounds.settle_t:
        return code._bounds.least_t
    try:
        return code.t
    except LimitError as error:
        raise LimitError(
            f"The radius is t unless you give one, and t is out of reach. Pass radius={code._bounds.least_t}, "
            f"which is sure to be at most t, or another. {error}"
        ) from None


class InformationSetDecoder(HardDecoder):
    """Finds a nearest codeword within a radius, for any code and with no large table.

    It re-encodes the word from many information sets, with a few changes on each. A counting argument shows when no
    codeword within the radius is left, so the result is exact. A word past the radius takes that whole proof, and
    so far longer than one within it.

    It corrects v errors and e erasures if 2v + e ≤ 2·radius + 1 and no other codeword is as near. With the radius t,
    that is so whenever 2v + e < d.

    Args:
        code: A `SkewCyclicCode` or a `LinearCode`.
        radius: Words farther than this from the code are failures. None means t, for which it computes d.
            Past t a nearest codeword need not be the one that was sent.
        max_words: A radius is refused if one word could take more work than trying this many codewords.

    Examples:
        >>> code = sc.best_code(3, 80, 40).image
        >>> decoder = sc.InformationSetDecoder(code)
        >>> received = sc.FixedErrorChannel(8)(code.encode(code.random_messages(seed=1)), seed=2)
        >>> decoder.radius, decoder.decode(received, errors=True)[1]
        (8, 8)
    """

    _has_radius_t = False

    def __init__(self, code: Any, radius: int | None = None, *, max_words: float = MAX_SEARCH_WORDS) -> None:
        super().__init__(code)
        self._max_words = checks.real(max_words, "max_words", 0)
        if radius is None:
            self._radius, self._has_radius_t = _exact_t(code), True
            self._proven = max(code._bounds.lower, 2 * self._radius + 1)
        else:
            self._radius = checks.integer(radius, "radius", 0, code.n)
            self._proven = code._bounds.lower
        self._corrector = self._choose()

    def _choose(self) -> Corrector:
        code, radius = self._code, self._radius
        if search := cheapest_search(code, radius, self._max_words):
            return searcher(search, self._proven)
        structured = structured_corrector(code, TableSizes.tiny(code))
        if structured and structured.radius == radius:
            return structured
        within = widest_search(code, radius, self._max_words)
        raise LimitError(
            f"With radius={radius}, one word of {code!r} can take the work of at least "
            f"{rounded(max(least_cost(code, radius), self._max_words))} words, over the limit of "
            f"{rounded(self._max_words)}. Use radius={within.radius if within else 0} or less, see what code.decoder "
            "chooses, or raise 'max_words'."
        )

    @classmethod
    def _around(cls, corrector: Corrector) -> Self:
        decoder = object.__new__(cls)
        decoder._code, decoder._corrector, decoder._radius = corrector.code, corrector, corrector.radius
        decoder._max_words, decoder._proven = MAX_SEARCH_WORDS, corrector.distance
        return decoder

    @property
    def designed_distance(self) -> int:
        """It is sure to correct v errors and e erasures if 2v + e is less than this."""
        return min(self._code._bounds.lower, self._corrector.distance)

    def _shortfall(self) -> str:
        return "" if self._has_radius_t else super()._shortfall()

    def _sure_radius(self) -> int:
        if 2 * self._radius < self._proven:
            return self._radius
        return min(self._radius, _exact_t(self._code))

    def _definition(self) -> tuple[Any, ...]:
        return self._code, self._radius, self._max_words

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        code, radius, max_words = definition
        return cls(code, radius, max_words=max_words)

    def __repr__(self) -> str:
        return f"InformationSetDecoder({self._code!r}, radius={self._radius})"
