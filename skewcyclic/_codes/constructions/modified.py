"""The origin of a shortened, punctured, extended or interleaved code. `modifying.py` has the calls that make one."""

from ..._spaces.base import CodeSpace
from ..._spaces.modifications import Interleaving, Modification, Modified, Removal
from ..hamming import Code, construction_of, known_distance_in
from .origin import KnownDistance, Origin, parameters_text, rebuilds

_LONGEST_LIST = 12


def _positions_text(positions: list[int]) -> str:
    """Sorted positions as text, with a long run cut short."""
    if len(positions) > _LONGEST_LIST and positions[-1] - positions[0] == len(positions) - 1:
        return f"{positions[0]} to {positions[-1]}"
    return str(positions)


def _action_text(modification: Modification) -> str:
    if isinstance(modification, Removal):
        return (
            f"{modification.method.capitalize()} it at the positions {_positions_text(modification.positions.tolist())}"
        )
    if isinstance(modification, Interleaving):
        return f"Interleave it to the depth {modification.depth}"
    return "Extend it by a check symbol"


def modified_origin(parent: Code, space: CodeSpace) -> Origin | None:
    """The origin of the code with this space. None if that is no modification of the parent."""
    modified = space.find(Modified)
    if modified is None:
        return None
    modification = modified.modification

    def known_distance() -> KnownDistance:
        """The parent's bound after the modification, and over the field those of its words that survive."""
        known = known_distance_in(parent)
        return KnownDistance(modified.lower_bound(lambda _: known.lower), modified.surviving(known.words))

    return Origin(
        "derived",
        (parent, modification.method, *modification.arguments),
        lambda: [*construction_of(parent), f"{_action_text(modification)}, to {parameters_text(space)}."],
        known_distance,
        of_stage=lambda stage, of_stage: modified_origin(stage(parent), of_stage),
        # Interleaving keeps the distance, but for the zero code, whose distance is its length plus 1.
        of_same_distance=parent if isinstance(modification, Interleaving) and parent.k else None,
    )


@rebuilds("derived")
def _modify(parent: Code, method: str, *arguments: object) -> object:
    return getattr(parent, method)(*arguments)
