"""The public decoder of a code that is made from other codes."""

from ..._spaces.modifications import Modified
from ..._support.naming import public
from ..base import AnyCode, DesignedDecoder, HardDecoder, public_class, space_of
from ..choice import TableSizes, choose_corrector, inherited_corrector, structured_corrector
from ..corrector import Corrector, ZeroCorrector
from .inherited import Inherited


@public
class InheritedDecoder(DesignedDecoder[AnyCode]):
    """Decodes a code with the decoders of the codes that it was made from.

    A word of a modified code becomes one of the parent, in which punctured symbols are erasures. A word from
    Construction X or XX is decoded through its parts, and one of a subfield image as its symbols. A concatenated code,
    a product and a matrix product are decoded by generalized minimum distance. `code.decoder` is of this class where
    that serves the code best.

    Args:
        code: A code from `shorten`, `puncture`, `extend`, `interleave` or `subfield_image`. Or one over a field from
            `construction_x`, `construction_xx`, `matrix_product`, `product_code` or `concatenate`.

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
        if not any(structure.components for structure in space_of(code).structures):
            raise ValueError(
                "Argument 'code' must come from shorten(), puncture(), extend(), interleave(), subfield_image() or "
                f"construction_x(), or be another composite code over a field, unlike {code!r}. "
                "See what code.decoder chooses."
            )

    def _new_corrector(self) -> Corrector | None:
        """The corrector of `code.decoder` if it is inherited, so that a pickle of that decoder comes back the same."""
        code = space_of(self.code)
        sizes = TableSizes.of(code)
        if not code.find(Modified):
            return structured_corrector(code, sizes)
        chosen = choose_corrector(code, sizes)
        return chosen if isinstance(chosen, Inherited) else inherited_corrector(code, sizes)


# It runs any corrector that has no public class of its own.
public_class.register(Corrector, lambda corrector: InheritedDecoder)


@public_class.register
def _of_modified_code(corrector: Inherited) -> type[HardDecoder]:
    """A decoder that rests on a structure takes a modified code as it takes the root."""
    of_root = public_class(corrector.original)
    has_structure = issubclass(of_root, DesignedDecoder) and not isinstance(corrector.original, ZeroCorrector)
    return of_root if has_structure else InheritedDecoder
