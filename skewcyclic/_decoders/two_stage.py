"""The decoder in two stages."""

from typing import Any

from .._support.lazy import lazy
from .base import DesignedDecoder
from .corrector import Corrector
from .selection import TableSizes, structured_corrector


class TwoStageDecoder(DesignedDecoder):
    """Decodes a word modulo u, lifts it, and decodes the rest in the torsion code. It suits long codes.

    Each stage has the decoder that suits its cyclic code: a table, Berlekamp–Massey or information sets.
    A word that is farther than `radius` from the code is a failure.

    Args:
        code: A `SkewCyclicCode`, or its `gray_image(2)`.

    Examples:
        >>> code = sc.design_code(sc.SkewPolyRing(3), 242, 13, torsion_distance=7)
        >>> sc.TwoStageDecoder(code).radius, sc.TwoStageDecoder(code.gray_image(2)).radius
        (3, 6)
    """

    def __init__(self, code: Any) -> None:
        super().__init__(code)
        if self._code._stages() is None:
            raise ValueError(
                f"Argument 'code' must be a SkewCyclicCode or its gray_image(2), not {code!r}. "
                "See what code.decoder chooses."
            )

    @lazy
    def _corrector(self) -> Corrector:
        corrector = structured_corrector(self._code, TableSizes.of(self._code))
        assert corrector is not None
        return corrector
