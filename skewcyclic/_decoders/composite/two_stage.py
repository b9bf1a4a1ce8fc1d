"""The public decoder in two stages."""

from ..._support.naming import public
from ..base import AnyCode, DesignedDecoder, space_of
from ..choice import TableSizes, recognized_corrector
from ..corrector import Corrector


@public
class TwoStageDecoder(DesignedDecoder[AnyCode]):
    """Decodes a word modulo u, lifts it, and decodes the rest in the torsion code. It suits long codes.

    Each stage has the decoder that suits its code: a table, Berlekamp–Massey or information sets.
    A word that is farther than `radius` from the code is a failure.

    Args:
        code: A code over R, or its `gray_image(2)`, or its image under a 2 × 2 matrix whose lower row has no 0.
            Or else a code that is made from one of these by `shorten`, `puncture`, `extend` or `interleave`.

    Raises:
        ValueError: For any other code.

    Examples:
        >>> code = sc.design_code(sc.SkewPolyRing(3), 242, 13, torsion_distance=7)
        >>> sc.TwoStageDecoder(code).radius, sc.TwoStageDecoder(code.gray_image(2)).radius
        (3, 6)
    """

    def __init__(self, code: AnyCode) -> None:
        super().__init__(code)
        if space_of(code).root.stages is None:
            raise ValueError(
                f"Argument 'code' must be a SkewCyclicCode, a RingCode or its gray_image(2), not {code!r}. "
                "See what code.decoder chooses."
            )

    def _new_corrector(self) -> Corrector | None:
        code = space_of(self.code)
        return recognized_corrector(code, TableSizes.of(code))
