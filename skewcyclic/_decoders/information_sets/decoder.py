"""The public decoder by information sets."""

from typing import Any, Self

from ..._algebra.fields.field import as_field
from ..._support import checks
from ..._support.limits import LimitError, rounded
from ..._support.naming import public
from ..base import AnyCode, Decodable, HardDecoder, guarantee_of, public_class, space_of
from ..choice import TableSizes, searcher, structured_corrector
from ..corrector import Corrector
from ..costs import LONGEST_SEARCH
from ..distance_estimate import estimate_distance
from ..guarantee import Guarantee
from .corrector import InformationSetCorrector
from .searches import cheapest_search, least_cost, widest_search


def _exact_t(code: Decodable) -> int:
    bounds = estimate_distance(space_of(code))
    if bounds.settle_t:
        return bounds.least_t
    try:
        return (code.d - 1) // 2
    except LimitError as error:
        raise LimitError(
            f"The radius is t unless you give one, and t is out of reach. Pass radius={bounds.least_t}, "
            f"which is sure to be at most t, or another. {error}"
        ) from None


def sure_radius(decoder: HardDecoder) -> int:
    """The number of errors up to which it gives the codeword that was sent. Only a search may need t to tell."""
    known = guarantee_of(decoder).corrector.sure_radius
    return min(decoder.radius, _exact_t(decoder.code)) if known is None else known


@public
class InformationSetDecoder(HardDecoder[AnyCode]):
    """Finds a nearest codeword within a radius, for any code and with no large table.

    It re-encodes the word from many information sets, with a few changes on each. A counting argument shows when no
    codeword within the radius is left, so the result is exact. A word past the radius takes that whole proof, and
    so far longer than one within it.

    It corrects v errors and e erasures if 2v + e ≤ 2·radius + 1 and no other codeword is as near. With the radius t,
    that is so whenever 2v + e < d.

    Args:
        code: A code over R or over a field.
        radius: Words farther than this from the code are failures. None means t, for which it computes d.
            Past t a nearest codeword need not be the one that was sent. An interleaved code may be decoded word by
            word, and then a frame with more errors can be corrected too.
        max_words: A radius is refused if one word could take more than this many steps. A step compares 64 bytes
            of a trial codeword, in about a nanosecond.

    Raises:
        LimitError: If the radius takes more than `max_words`, or if it is None and t is too costly to find.

    References:
        The module sage.coding.information_set_decoder of SageMath describes this kind of decoding.

    Examples:
        >>> code = sc.best_code(3, 80, 40).image
        >>> decoder = sc.InformationSetDecoder(code)
        >>> received = sc.FixedErrorChannel(8)(code.encode(code.random_messages(seed=1)), seed=2)
        >>> decoder.radius, decoder.decode(received, errors=True)[1]
        (8, 8)
    """

    _has_radius_t = False

    def __init__(self, code: AnyCode, radius: int | None = None, *, max_words: float = LONGEST_SEARCH) -> None:
        super().__init__(code)
        space = space_of(code)
        as_field(space.scalars).refuse_large("InformationSetDecoder")
        self._max_words = checks.real(max_words, "max_words", 0)
        if radius is None:
            self._has_radius_t = True
            radius = _exact_t(code)
            proven = max(estimate_distance(space).lower, 2 * radius + 1)
        else:
            radius = checks.integer(radius, "radius", 0, space.n)
            proven = estimate_distance(space).lower
        self._corrector = self._corrector_for(radius, proven)

    def _corrector_for(self, radius: int, proven: int) -> Corrector:
        code = space_of(self.code)
        if search := cheapest_search(code, radius, self._max_words):
            return searcher(search, proven)
        structured = structured_corrector(code, TableSizes.tiny(code))
        if structured and structured.radius == radius:
            return structured
        within = widest_search(code, radius, self._max_words)
        raise LimitError(
            f"With radius={radius}, one word of {self.code!r} can take at least "
            f"{rounded(max(least_cost(code, radius), self._max_words))} steps, over the limit of "
            f"{rounded(self._max_words)}. Use radius={within.radius if within else 0} or less, see what code.decoder "
            "chooses, or raise 'max_words'."
        )

    @classmethod
    def _around(cls, code: Any, corrector: Corrector) -> Self:
        decoder = object.__new__(cls)
        HardDecoder.__init__(decoder, code)
        decoder._corrector, decoder._max_words = corrector, LONGEST_SEARCH
        return decoder

    @property
    def _guarantee(self) -> Guarantee:
        return Guarantee(self._corrector, f"radius {self._corrector.radius}", self._has_radius_t)

    @property
    def designed_distance(self) -> int:
        """The distance up to which it is sure to be right.

        Returns:
            A number such that it corrects v errors and e erasures if 2v + e is less.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> sc.InformationSetDecoder(golay).designed_distance
            5
        """
        return min(estimate_distance(self._corrector.code).lower, self._corrector.distance)

    def _definition(self) -> tuple[Any, ...]:
        return self.code, self.radius, self._max_words

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        code, radius, max_words = definition
        return cls(code, radius, max_words=max_words)

    def __repr__(self) -> str:
        return f"InformationSetDecoder({self.code!r}, radius={self.radius})"


public_class.register(InformationSetCorrector, lambda corrector: InformationSetDecoder)
