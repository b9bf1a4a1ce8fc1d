"""The public decoder in two stages."""

from ..._spaces.base import CodeSpace
from ..._spaces.dual_numbers.modules import ResidueTorsion, two_stages_of
from ..._spaces.modifications import root_of
from ..._support.naming import public
from ..base import AnyCode, DesignedDecoder, public_class, space_of
from ..choice import TableSizes, component_corrector, corrector_of, recognized_corrector
from ..corrector import Corrector
from .stages import TwoStages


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
        if two_stages_of(root_of(space_of(code))) is None:
            raise ValueError(
                f"Argument 'code' must be a SkewCyclicCode, a RingCode or its gray_image(2), not {code!r}. "
                "See what code.decoder chooses."
            )

    def _new_corrector(self) -> Corrector | None:
        code = space_of(self.code)
        return recognized_corrector(code, TableSizes.of(code))


public_class.register(TwoStages, lambda corrector: TwoStageDecoder)


@corrector_of.register
def _in_two_stages(stages: ResidueTorsion, code: CodeSpace, sizes: TableSizes) -> TwoStages | None:
    if not stages.has_two_stages:
        return None
    if not code.is_over_ring and 0 < stages.residue.dimension < stages.torsion.dimension:
        sizes = sizes._replace(welcome=sizes.welcome // 2)  # each stage may have a table of its own
    return TwoStages(code, stages, lambda stage: component_corrector(stage, sizes))
