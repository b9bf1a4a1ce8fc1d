"""A code with a lower bound on its distance that was proved elsewhere, as those of `best_linear_code` have."""

from collections.abc import Iterable

from ..._spaces.base import StoredBound, with_structure
from ..linear import LinearCode, linear_code, subspace_of
from .origin import KnownDistance, Origin, rebuilds


@rebuilds("designed")
def with_stored_distance(code: LinearCode, distance: int, construction: Iterable[str]) -> LinearCode:
    """A code with the words of this one, a stored bound, and these lines as its `construction`."""
    lines = tuple(construction)
    origin = Origin("designed", (code, distance, lines), lambda: list(lines), lambda: KnownDistance(distance, []))
    return linear_code(with_structure(subspace_of(code), StoredBound(distance)), LinearCode, origin)
