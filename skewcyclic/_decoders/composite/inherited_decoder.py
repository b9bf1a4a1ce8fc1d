"""The public decoder of a code that is made from other codes."""

from ..._support.naming import public
from ..base import AnyCode, DesignedDecoder, space_of
from ..choice import TableSizes, choose_corrector, inherited_corrector, structured_corrector
from ..corrector import Corrector
from .by_symbols import SubfieldImageCorrector
from .generalized_distance import GeneralizedDistanceCorrector
from .inherited import Inherited
from .with_tail import ConstructionXCorrector


@public
class InheritedDecoder(DesignedDecoder[AnyCode]):
    """Decodes a code with the decoders of the codes that it was made from.

    A word of a derived code becomes one of the parent, in which punctured symbols are erasures. A word from
    Construction X or XX is decoded through its parts, and one of a subfield image as its symbols. A concatenated code
    and a matrix product are decoded by generalized minimum distance. `code.decoder` is of this class where that serves
    the code best.

    Args:
        code: A code from `shorten`, `puncture`, `extend`, `interleave` or `subfield_image`. Or one over a field from
            `construction_x`, `construction_xx`, `matrix_product` or `concatenate`.

    Raises:
        ValueError: If the code was made in none of these ways.

    Examples:
        >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
        >>> decoder = golay.interleave(4).decoder
        >>> isinstance(decoder, sc.InheritedDecoder), decoder.radius
        (True, 2)
    """

    def __init__(self, code: AnyCode) -> None:
        super().__init__(code)
        space = space_of(code)
        if space.derivation is None and space.composition is None and space.symbol_code is None:
            raise ValueError(
                "Argument 'code' must come from shorten(), puncture(), extend(), interleave(), subfield_image() or "
                f"construction_x(), or be another composite code over a field, unlike {code!r}. "
                "See what code.decoder chooses."
            )

    def _new_corrector(self) -> Corrector | None:
        """That of `code.decoder` if it is inherited, so that a pickle of `code.decoder` comes back the same."""
        code = space_of(self.code)
        sizes = TableSizes.of(code)
        if isinstance(
            chosen := choose_corrector(code, sizes),
            Inherited | ConstructionXCorrector | SubfieldImageCorrector | GeneralizedDistanceCorrector,
        ):
            return chosen
        return structured_corrector(code, sizes) if code.derivation is None else inherited_corrector(code, sizes)
