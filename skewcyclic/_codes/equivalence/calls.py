"""The calls of a code on equivalence."""

import contextlib
from collections.abc import Iterator
from typing import Any, Literal, TypeAlias

from ..._decoders.base import Decodable, space_of
from ..._spaces.alphabets import Word
from ..._spaces.subspaces import Subspace
from ..._support import checks
from ..._support.limits import MAX_WORDS
from ..._support.naming import stored_as
from ..._support.running.parallel import worker_count
from ..._weights.effort import Effort
from . import deciding
from .deciding import KINDS, MAX_EDGES, Profile, Question
from .maps import AutomorphismGroup, CodeMap, public_map

KindOfMap: TypeAlias = Literal["permutation", "monomial", "semilinear"]


@contextlib.contextmanager
def asking(kind: object, workers: int | None, max_words: object, max_edges: object) -> Iterator[Question]:
    """The question of a user's arguments. At the end, any tasks that still run are told to stop."""
    effort = Effort(worker_count(workers), checks.real(max_words, "max_words", 0))
    with effort.stopping_at_the_end():
        yield Question(checks.choice(kind, "kind", KINDS), effort, checks.count(max_edges, "max_edges"))


def over_field(code: object, name: str) -> Subspace:
    if not isinstance(code, Comparable):
        raise TypeError(f"Argument '{name}' must be a code, not {checks.describe(code)}.")
    space = space_of(code)
    if not isinstance(space, Subspace):
        raise TypeError(f"Equivalence is for codes over a field, unlike {code!r}. Ask its gray_image().")
    return space


@stored_as("Code")
class Comparable(Decodable[Word]):
    """The part of `Code` that needs igraph."""

    def is_equivalent(
        self,
        other: "Comparable[Any]",
        kind: KindOfMap = "monomial",
        *,
        workers: int | None = None,
        max_words: float = MAX_WORDS,
        max_edges: int = MAX_EDGES,
    ) -> bool:
        """Whether a map of this kind takes the code onto the other. Either answer is proved.

        Args:
            other: A code over a field.
            kind: A "permutation" only moves the positions. A "monomial" map also multiplies each by a nonzero factor.
                A "semilinear" one may also apply one automorphism of the field to all symbols.
            workers: The number of threads. None means every core here.
            max_words: As in `minimum_distance`, for each list of low-weight words.
            max_edges: The most edges in the graph of those words. A word of weight w has (q − 1)·w.

        Returns:
            Whether `equivalence` finds a map.

        Raises:
            LimitError: If the code has too many low-weight words, or they take too long to find.
            ImportError: If the answer needs igraph, and that is not installed.
            TypeError: For a code over R. Ask its Gray image.

        Examples:
            >>> F = sc.OrePolyRing(2)
            >>> one, other = sc.CyclicCode(7, F("x^3 + x + 1")), sc.CyclicCode(7, F("x^3 + x^2 + 1"))
            >>> one == other, one.is_equivalent(other)
            (False, True)
        """
        return self.equivalence(other, kind, workers=workers, max_words=max_words, max_edges=max_edges) is not None

    def equivalence(
        self,
        other: "Comparable[Any]",
        kind: KindOfMap = "monomial",
        *,
        workers: int | None = None,
        max_words: float = MAX_WORDS,
        max_edges: int = MAX_EDGES,
    ) -> CodeMap | None:
        """A map that takes the code onto the other. It has been checked on the generator matrix.

        Args:
            other: A code over a field.
            kind: As in `is_equivalent`.
            workers: The number of threads. None means every core here.
            max_words: As in `minimum_distance`, for each list of low-weight words.
            max_edges: The most edges in the graph of those words. A word of weight w has (q − 1)·w.

        Returns:
            The map, which gives words of `other` when it is called on words of this code. None if there is none.

        Raises:
            LimitError: If the code has too many low-weight words, or they take too long to find.
            ImportError: If the answer needs igraph, and that is not installed.
            TypeError: For a code over R. Ask its Gray image.

        Examples:
            >>> one, other = sc.LinearCode([[1, 1, 0]], field=3), sc.LinearCode([[0, 1, 2]], field=3)
            >>> one.equivalence(other)(one.G[0]) in other, one.equivalence(other, "permutation")
            (True, None)
        """
        one, two = over_field(self, "self"), over_field(other, "other")
        with asking(kind, workers, max_words, max_edges) as question:
            found = deciding.equivalence(Profile(one, question), Profile(two, question))
        return None if found is None else public_map(found, two.field)

    def automorphism_group(
        self,
        kind: KindOfMap = "monomial",
        *,
        workers: int | None = None,
        max_words: float = MAX_WORDS,
        max_edges: int = MAX_EDGES,
    ) -> AutomorphismGroup:
        """The maps of this kind that take the code onto itself.

        Args:
            kind: As in `is_equivalent`.
            workers: The number of threads. None means every core here.
            max_words: As in `minimum_distance`, for each list of low-weight words.
            max_edges: The most edges in the graph of those words. A word of weight w has (q − 1)·w.

        Returns:
            The group, with its `order` and its `generators`.

        Raises:
            LimitError: If the code has too many low-weight words, or they take too long to find.
            ImportError: If the answer needs igraph, and that is not installed.
            TypeError: For a code over R. Ask its Gray image.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> golay.extend().automorphism_group().order, golay.automorphism_group("permutation").order
            (190080, 660)
        """
        code = over_field(self, "self")
        with asking(kind, workers, max_words, max_edges) as question:
            order, generators = deciding.automorphisms(Profile(code, question))
        return AutomorphismGroup(kind, order, tuple(public_map(found, code.field) for found in generators))
