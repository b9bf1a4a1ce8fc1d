"""The public decoder up to the BCH bound."""

from ..._spaces.base import Constacyclic
from ..._spaces.modifications import root_of
from ..._support.naming import public
from ..base import AnyCode, DesignedDecoder, public_class, space_of
from ..choice import corrector_of
from ..composite.inherited import from_root
from ..corrector import Corrector, ZeroCorrector
from .bch import Bch, bch_corrector
from .generalized import GeneralizedReedSolomon, generalized_corrector


@public
class BerlekampMasseyDecoder(DesignedDecoder[AnyCode]):
    """Decodes a cyclic or constacyclic `LinearCode` up to its best BCH bound, over all primitive roots and offsets.

    It also takes a generalized Reed–Solomon code, from any matrix of it, and corrects (n − k) // 2 errors there.
    And it takes a code that is made from one of these by `shorten`, `puncture`, `extend` or `interleave`.

    Args:
        code: One of those codes.

    Raises:
        ValueError: For any other code.

    References:
        The source of galois.BCH.decode has the steps: Berlekamp–Massey, Chien's search and Forney's formula.
        Roth and Seroussi, "On generator matrices of MDS codes", Technion report CS0336 (1984).

    Examples:
        >>> code = sc.design_code(sc.SkewPolyRing(3), 242, 13).torsion_code()
        >>> sc.BerlekampMasseyDecoder(code).radius
        6
    """

    def __init__(self, code: AnyCode) -> None:
        super().__init__(code)
        if root_of(space_of(code)).constacyclic is None and self._new_corrector() is None:
            raise ValueError(
                f"Argument 'code' must be a cyclic LinearCode, a CyclicCode with frobenius=0, or a generalized "
                f"Reed–Solomon code, not {code!r}. "
                "Use TwoStageDecoder for a code over R, or see what code.decoder chooses."
            )

    def _new_corrector(self) -> Corrector | None:
        return from_root(space_of(self.code), bch_corrector, generalized_corrector)


corrector_of.register(Constacyclic, lambda structure, code, sizes: bch_corrector(code))
public_class.register(Bch | GeneralizedReedSolomon | ZeroCorrector, lambda corrector: BerlekampMasseyDecoder)
