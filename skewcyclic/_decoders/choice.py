"""Which corrector a code gets. The choice rests on the definition of the code alone."""

import functools
from typing import NamedTuple

from .._spaces.base import CodeSpace, DesignedDistance, Structure
from .._spaces.dual_numbers.modules import ResidueTorsion
from .._spaces.finite_rings.layers import Layers
from .._spaces.modifications import Interleaving, Modified, is_interleaved
from .._spaces.reed_solomon import reed_solomon_form
from . import costs
from .algebraic.generalized import generalized_corrector
from .composite.inherited import from_root, inherit
from .corrector import Corrector, ZeroCorrector
from .distance_estimate import estimate_distance, is_searched, most_errors
from .information_sets.corrector import InformationSetCorrector
from .information_sets.searches import CodewordSearch, cheapest_search, widest_search
from .tables.leaders import largest_radius
from .tables.syndrome_table import SyndromeTable, has_quick_table, table_up_to_t


class TableSizes(NamedTuple):
    """The limits on a table of coset leaders, in bytes."""

    welcome: int  # a table up to this size is taken without a look at the search
    most: int

    @classmethod
    def of(cls, code: CodeSpace) -> "TableSizes":
        return cls(min(costs.SMALL_TABLE, code.max_bytes), code.max_bytes)

    @classmethod
    def tiny(cls, code: CodeSpace) -> "TableSizes":
        return cls(min(costs.TINY_TABLE, code.max_bytes), min(costs.TINY_TABLE, code.max_bytes))


@functools.singledispatch
def corrector_of(structure: Structure, code: CodeSpace, sizes: TableSizes) -> Corrector | None:
    """The corrector that a structure gives its code. A structure with a decoder registers it here."""
    return None


def choose_corrector(code: CodeSpace, sizes: TableSizes) -> Corrector | None:
    """The corrector of a code, of the radius t if that is within reach. A `SyndromeTable` from here always has it."""
    if not code.find(Modified):
        return _own_corrector(code, sizes)
    if is_interleaved(code):  # one of its own would treat the frame as a whole, and so fail on bursts
        inherited = inherited_corrector(code, sizes)
        return inherited if inherited and inherited.radius > 0 else _own_corrector(code, sizes) or inherited
    own = _own_corrector(code, sizes)
    if own is not None and not isinstance(own, InformationSetCorrector):
        return own
    # The parent may have a table where this code has none.
    inherited = inherited_corrector(code, sizes)
    if own is None or inherited is None:
        return own or inherited
    return min(own, inherited, key=lambda corrector: (-corrector.distance, corrector.cost))


def designed_corrector(code: CodeSpace) -> Corrector | None:
    """The corrector up to a `DesignedDistance`, which takes no search for t. None for a code that has none."""
    designed = code.find(DesignedDistance)
    if designed is None:
        return None
    if has_quick_table(code, designed.radius):
        return SyndromeTable(code, designed.radius)
    return structured_corrector(code, TableSizes.of(code))


def inherited_corrector(code: CodeSpace, sizes: TableSizes) -> Corrector | None:
    """The corrector of the root, or of the words that are interleaved, taken through the later modifications."""
    modified = code.find(Modified)
    assert modified is not None
    parent = modified.parent
    if not parent.find(Modified) or isinstance(modified.modification, Interleaving):
        return inherit(code, component_corrector(parent, sizes))
    return inherit(code, inherited_corrector(parent, sizes))


def _own_corrector(code: CodeSpace, sizes: TableSizes) -> Corrector | None:
    if has_quick_table(code):
        return table_up_to_t(code, most_errors(code))
    structured = structured_corrector(code, sizes)
    bounds = estimate_distance(code)
    if structured and structured.distance >= bounds.upper:
        return structured
    if _has_short_ancestor(code):
        recognized = recognized_corrector(code, sizes)
        if recognized and recognized.distance > (structured.distance if structured else 0):
            if not bounds.settle_t and recognized.distance >= bounds.upper:
                return recognized
            structured = recognized
    of_radius_t = _reaching_t(code, structured, sizes) if bounds.settle_t else _table_that_finds_t(code, sizes)
    return of_radius_t or _short_of_t(code, structured)


def structured_corrector(code: CodeSpace, sizes: TableSizes) -> Corrector | None:
    """The corrector of the first structure of the code that has one. A modified code inherits that of its root."""
    if code.find(Modified):
        return from_root(code, lambda root: structured_corrector(root, sizes))
    for structure in code.structures:
        if corrector := corrector_of(structure, code, sizes):
            return corrector
    cyclic = code.constacyclic
    return corrector_of(cyclic, code, sizes) if cyclic else None


def _has_short_ancestor(code: CodeSpace) -> bool:
    """Whether the code, or one that it is made from, has a length that a Reed–Solomon code can have."""
    if code.scalars.exponent == 1 and code.n <= code.field.order + 1:
        return True
    modified = code.find(Modified)
    return modified is not None and _has_short_ancestor(modified.parent)


def recognized_corrector(code: CodeSpace, sizes: TableSizes) -> Corrector | None:
    """`structured_corrector`, or a better one where a generalized Reed–Solomon code shows in a matrix."""

    def recognize(ancestor: CodeSpace) -> Corrector | None:
        if not ancestor.is_over_ring:
            return generalized_corrector(ancestor)
        if not ancestor.find(Modified) or ancestor.n > ancestor.scalars.order + 1:
            return None  # a root has its own two stages already
        stages = ancestor.find(ResidueTorsion)
        if stages is None or reed_solomon_form(stages.torsion) is None:
            return None
        return corrector_of(stages, ancestor, sizes)

    return from_root(code, lambda root: structured_corrector(root, sizes), recognize)


def component_corrector(code: CodeSpace, sizes: TableSizes) -> Corrector:
    """The corrector for a code that is a component of another."""
    corrector = choose_corrector(code, sizes) if code.dimension else ZeroCorrector(code)
    if corrector is None:  # a skew code has no BCH bound to fall back on, but it still detects errors
        return SyndromeTable(code, 0)
    # A table of radius t serves an even d in full, but does not show it.
    if isinstance(corrector, SyndromeTable) and estimate_distance(code).lower > corrector.distance:
        corrector.distance += 1
    return corrector


def searcher(search: CodewordSearch, proven: int) -> InformationSetCorrector:
    """The search, with the help of the code's structure where that stays within its radius."""
    helper = structured_corrector(search.code, TableSizes.tiny(search.code))
    if helper and helper.distance > 2 * search.radius + 2:
        helper = None
    return InformationSetCorrector(search, proven, helper)


def _reaching_t(code: CodeSpace, structured: Corrector | None, sizes: TableSizes) -> Corrector | None:
    """The fastest corrector for v errors and e erasures with 2v + e < d, for a code whose t is known."""
    lower = estimate_distance(code).lower
    t = estimate_distance(code).least_t
    if t <= largest_radius(code, sizes.welcome):
        return SyndromeTable(code, t)
    if structured and structured.distance >= lower:
        return structured
    search = cheapest_search(code, t, costs.LONGEST_SEARCH)
    by_search = searcher(search, lower) if search else None
    if t <= largest_radius(code, sizes.most) and not (by_search and by_search.cost < costs.QUICK_SEARCH):
        return SyndromeTable(code, t)
    if by_search is None and code.find(Modified) and (layers := code.find(Layers)):
        own = corrector_of(layers, code, sizes)  # its own layers may reach further than the root's
        return own if own and own.distance >= lower else None
    return by_search


def _table_that_finds_t(code: CodeSpace, sizes: TableSizes) -> SyndromeTable | None:
    """For a code whose t is not known, a table that is deep enough to show it."""
    bounds = estimate_distance(code)
    fits = largest_radius(code, sizes.most)
    if bounds.most_t <= fits:
        return table_up_to_t(code, bounds.most_t)
    if bounds.least_t >= fits or is_searched(code):  # the estimate would have met a word of so low a weight
        return None
    table = table_up_to_t(code, fits)
    return table if table.t < fits else None


def _short_of_t(code: CodeSpace, structured: Corrector | None) -> Corrector | None:
    """The largest radius that is proven and within reach."""
    bounds = estimate_distance(code)
    reached = structured.radius if structured else 0
    if reached < bounds.least_t:
        search = widest_search(code, bounds.least_t, costs.LONGEST_SEARCH)
        if search and search.radius > reached:
            return searcher(search, bounds.lower)
    return structured
