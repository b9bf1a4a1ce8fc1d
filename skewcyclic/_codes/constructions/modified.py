"""The origin of a shortened, punctured, extended or interleaved code. `deriving.py` has the calls that make one."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar, cast

from ..._decoders.base import description_of
from ..._spaces.base import Derivation, Description
from ..._spaces.modifications import Interleaving, Removal, Step
from ..hamming import Code, construction_of, known_distance_in
from .lines import parameters_text
from .origin import KnownDistance, Origin

ParentCode = TypeVar("ParentCode", bound=Code)

_LONGEST_LIST = 12


def _positions_text(positions: list[int]) -> str:
    """Of sorted ones."""
    if len(positions) > _LONGEST_LIST and positions[-1] - positions[0] == len(positions) - 1:
        return f"{positions[0]} to {positions[-1]}"
    return str(positions)


@dataclass(frozen=True, eq=False)
class ByStep(Origin[ParentCode]):
    parent: ParentCode
    step: Step

    name = "derived"

    def arguments(self) -> tuple[Any, ...]:
        return self.parent, self.step.method, *self.step.arguments

    @staticmethod
    def rebuild(*arguments: Any) -> ParentCode:
        parent, method, *of_method = arguments
        return cast(ParentCode, getattr(parent, method)(*of_method))

    def lines(self, code: Description) -> list[str]:
        if isinstance(self.step, Removal):
            action = (
                f"{self.step.method.capitalize()} it at the positions {_positions_text(self.step.positions.tolist())}"
            )
        elif isinstance(self.step, Interleaving):
            action = f"Interleave it to the depth {self.step.depth}"
        else:
            action = "Extend it by a check symbol"
        return [*construction_of(self.parent), f"{action}, to {parameters_text(code)}."]

    def known_distance(self, code: Description) -> KnownDistance:
        """For a code over the field. The parent's words that survive the step are words of this code."""
        derivation = Derivation(description_of(self.parent), self.step)
        known = known_distance_in(self.parent)
        return KnownDistance(derivation.floor(known.lower), derivation.surviving(known.words))

    def of_stage(self, stage: Callable[[Any], Any], description: Description) -> "ByStep[Any] | None":
        return ByStep(stage(self.parent), description.derivation.step) if description.derivation else None

    def code_of_same_distance(self) -> ParentCode | None:
        """Interleaving keeps the distance, but for the zero code, whose distance is its length plus 1."""
        return self.parent if self.parent.k and isinstance(self.step, Interleaving) else None
