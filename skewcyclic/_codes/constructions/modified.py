"""The origin of a shortened, punctured, extended or interleaved code. `deriving.py` has the calls that make one."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar, cast

from ..._decoders.base import space_of
from ..._spaces.base import CodeSpace
from ..._spaces.modifications import Interleaving, Modification, Modified, Removal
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
class ByModification(Origin[ParentCode]):
    parent: ParentCode
    modification: Modification

    name = "derived"

    def arguments(self) -> tuple[Any, ...]:
        return self.parent, self.modification.method, *self.modification.arguments

    @staticmethod
    def rebuild(*arguments: Any) -> ParentCode:
        parent, method, *of_method = arguments
        return cast(ParentCode, getattr(parent, method)(*of_method))

    def lines(self, code: CodeSpace) -> list[str]:
        if isinstance(self.modification, Removal):
            positions = _positions_text(self.modification.positions.tolist())
            action = f"{self.modification.method.capitalize()} it at the positions {positions}"
        elif isinstance(self.modification, Interleaving):
            action = f"Interleave it to the depth {self.modification.depth}"
        else:
            action = "Extend it by a check symbol"
        return [*construction_of(self.parent), f"{action}, to {parameters_text(code)}."]

    def known_distance(self, code: CodeSpace) -> KnownDistance:
        """For a code over the field. The parent's words that survive the modification are words of this code."""
        modified = Modified(space_of(self.parent), self.modification)
        known = known_distance_in(self.parent)
        return KnownDistance(modified.lower_bound(lambda parent: known.lower), modified.surviving(known.words))

    def of_stage(self, stage: Callable[[Any], Any], space: CodeSpace) -> "ByModification[Any] | None":
        modified = space.find(Modified)
        return ByModification(stage(self.parent), modified.modification) if modified else None

    def code_of_same_distance(self) -> ParentCode | None:
        """Interleaving keeps the distance, but for the zero code, whose distance is its length plus 1."""
        return self.parent if self.parent.k and isinstance(self.modification, Interleaving) else None
