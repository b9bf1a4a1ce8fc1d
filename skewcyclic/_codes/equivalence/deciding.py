"""Deciding equivalence, from cheap invariants to the graphs of low-weight words.

An equivalence takes the `SpanningWords` of one code to those of the other. And a map that does so takes the one code to
the other, since they span it. So the equivalences are the isomorphisms of the two graphs.

The duals serve as well: a map takes a code to another if it takes the duals to each other with the inverse factors.
The work goes to whichever *side*, the codes or their duals, costs less so far.
"""

import contextlib
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._algebra.fields import linalg
from ..._spaces.subspaces import Encoded, Subspace
from ..._support.arrays import frozen
from ..._support.lazy import lazy
from ..._support.limits import LimitError, rounded
from ..._weights.distribution import cheapest as distribution
from ..._weights.effort import Effort
from .graphs import CanonicalForm, WordGraph, map_between
from .invariants import cheap_invariants
from .maps import PlainMap
from .spanning_words import SpanningWords

KINDS = ("permutation", "monomial", "semilinear")
MAX_EDGES = 10_000_000
# The side of the larger dimension gets a turn from this much work on, and then one part in this many of the work.
_BOTH_SIDES_FROM = 4e8
_SMALLER_TO_LARGER_SIDE = 4


class Question(NamedTuple):
    """What a user's call asks for, and its limits."""

    kind: str
    effort: Effort
    max_edges: int


class _Differ(Exception):
    """The codes have different numbers of low-weight words."""


class Profile:
    """What has been found of one code. It serves any number of comparisons."""

    def __init__(self, code: Subspace, question: Question) -> None:
        self.code, self.question = code, question
        self._sides: dict[bool, SpanningWords] = {}
        self._forms: dict[tuple[bool, int], CanonicalForm] = {}

    @lazy
    def invariants(self) -> tuple[object, ...]:
        return cheap_invariants(self.code, self.question.kind)

    @lazy
    def weight_counts(self) -> list[int] | None:
        """The weight distribution. None if it takes more than a moment."""
        effort = self.question.effort
        if distribution.cost(self.code) > min(effort.patience, effort.max_words):
            return None
        return list(distribution.weight_counts(self.code, effort))

    def side(self, is_dual: bool) -> SpanningWords:
        if is_dual not in self._sides:
            code = self.code
            if is_dual:
                code = Encoded(code.alphabet, code.n, code.max_bytes, frozen(code.checks()))
            self._sides[is_dual] = SpanningWords(code, self.question.effort, self.question.max_edges)
        return self._sides[is_dual]

    def graph(self, is_dual: bool, frobenius: int = 0) -> WordGraph:
        keeps_values = self.question.kind == "permutation"
        return WordGraph(self.side(is_dual).classes, self.code.field, self.code.n, keeps_values, frobenius)

    def canonical_form(self, is_dual: bool, frobenius: int = 0) -> CanonicalForm:
        if (is_dual, frobenius) not in self._forms:
            self._forms[is_dual, frobenius] = self.graph(is_dual, frobenius).canonical_form()
        return self._forms[is_dual, frobenius]

    @property
    def frobenius_powers(self) -> range:
        return range(self.code.field.degree if self.question.kind == "semilinear" else 1)


def _check_values(profile: Profile) -> None:
    code, limit = profile.code, profile.question.max_edges
    if (edges := code.n * (code.field.order - 1)) > limit:
        raise LimitError(
            f"The graph of a code of length {code.n} over {code.field} has {rounded(edges)} edges for the values "
            f"alone, over the limit of {rounded(limit)}. Raise 'max_edges'."
        )


def _cost_of_side(profiles: list[Profile], is_dual: bool) -> float:
    return max(profile.side(is_dual).cost_after_next_step for profile in profiles)


def _cheaper_side(profiles: list[Profile]) -> bool:
    code = profiles[0].code
    smaller = code.k > code.redundancy
    cost = _cost_of_side(profiles, smaller)
    if cost <= _BOTH_SIDES_FROM:
        return smaller
    with contextlib.suppress(LimitError):  # the matrix of the other side may not fit
        if _SMALLER_TO_LARGER_SIDE * _cost_of_side(profiles, not smaller) < cost:
            return not smaller
    return smaller


def _spanned_side(profiles: list[Profile]) -> bool:
    """Work until the words of one side span all the codes, and say whether it is the dual. It may raise `_Differ`."""
    _check_values(profiles[0])
    while True:
        is_dual = _cheaper_side(profiles)
        sides = [profile.side(is_dual) for profile in profiles]
        done = min(math.inf if side.spans else side.done for side in sides)
        if any(side.counts(done) != sides[0].counts(done) for side in sides):
            raise _Differ
        if done == math.inf:
            return is_dual
        for side in sides:
            if side.refusal:  # and yet it is the cheaper side
                raise side.refusal
        min(sides, key=lambda side: (side.spans, side.done)).advance()


def _checked(found: PlainMap, is_dual: bool, code: Subspace, other: Subspace) -> PlainMap:
    """The map of the codes, from that of one side. The image of each row of G must lie in the other code."""
    field = code.field
    if is_dual:
        found = found._replace(scalars=field.inverses(found.scalars))
    if not linalg.spans(other.echelon, found.images(code.echelon.rows, field), field):
        raise RuntimeError("An isomorphism from igraph is no map of the codes. Please report this fault.")
    return found


def _maps(profile: Profile, other: Profile, is_dual: bool, frobenius_powers: range) -> Iterator[PlainMap]:
    """A map for each of these powers that has any."""
    for power in frobenius_powers:
        forms = profile.canonical_form(is_dual, power), other.canonical_form(is_dual)
        if (found := map_between(*forms, profile.code.field, power)) is not None:
            yield _checked(found, is_dual, profile.code, other.code)


def equivalence(profile: Profile, other: Profile) -> PlainMap | None:
    """A map from the first code onto the second, or None if there is none."""
    one, two = profile.code, other.code
    if (one.field.order, one.n, one.k) != (two.field.order, two.n, two.k):
        return None
    if one.field.key != two.field.key:
        raise TypeError(
            f"The codes are over {one.field} with the moduli {one.field.galois.irreducible_poly} and "
            f"{two.field.galois.irreducible_poly}, which number the elements differently. Write both over one field."
        )
    if profile.invariants != other.invariants:
        return None
    if np.array_equal(one.echelon.rows, two.echelon.rows):
        return PlainMap(np.arange(one.n), np.ones(one.n, np.int64))
    try:
        is_dual = _spanned_side([profile, other])
    except _Differ:
        return None
    except LimitError:
        if profile.weight_counts != other.weight_counts:
            return None
        raise
    if profile.side(is_dual).fingerprint != other.side(is_dual).fingerprint:
        return None
    return next(_maps(profile, other, is_dual, profile.frobenius_powers), None)


def automorphisms(profile: Profile) -> tuple[int, list[PlainMap]]:
    """The order and generators. Each power of the Frobenius map that has an automorphism adds one coset."""
    is_dual = _spanned_side([profile])
    graph = profile.graph(is_dual)
    monomial = [_checked(found, is_dual, profile.code, profile.code) for found in graph.generators()]
    semilinear = list(_maps(profile, profile, is_dual, profile.frobenius_powers[1:]))
    # Those powers are the multiples of the least.
    return graph.group_order() * (1 + len(semilinear)), monomial + semilinear[:1]
