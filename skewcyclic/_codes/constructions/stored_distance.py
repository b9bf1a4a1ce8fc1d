"""A code with a lower bound on its distance that was proved elsewhere, as those of `best_linear_code` have."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ..._spaces.base import CodeSpace, StoredBound, with_structure
from ..linear import LinearCode, linear_code, subspace_of
from .origin import KnownDistance, Origin


@dataclass(frozen=True, eq=False)
class ByStoredDistance(Origin[LinearCode]):
    plain: LinearCode  # the same code without that bound
    distance: int
    construction: tuple[str, ...]

    name = "designed"

    def arguments(self) -> tuple[Any, ...]:
        return self.plain, self.distance, self.construction

    @staticmethod
    def rebuild(*arguments: Any) -> LinearCode:
        return with_stored_distance(*arguments)

    def lines(self, code: CodeSpace) -> list[str]:
        return list(self.construction)

    def known_distance(self, code: CodeSpace) -> KnownDistance:
        return KnownDistance(self.distance, [])


def with_stored_distance(plain: LinearCode, distance: int, construction: Iterable[str]) -> LinearCode:
    """The same code, with this bound and these lines as its `construction`."""
    origin = ByStoredDistance(plain, distance, tuple(construction))
    return linear_code(with_structure(subspace_of(plain), StoredBound(distance)), LinearCode, origin)
