"""Which corrector a code gets. The choice rests on the definition of the code alone."""

from collections.abc import Callable
from typing import NamedTuple

from .._spaces.base import CodeSpace
from .._spaces.compositions import Concatenation, ConstructionX, Product
from .._spaces.modifications import Interleaving
from .._spaces.reed_solomon import reed_solomon_form
from . import costs
from .algebraic.bch import bch_corrector
from .algebraic.generalized import generalized_corrector
from .composite.by_symbols import SubfieldImageCorrector
from .composite.generalized_distance import of_concatenation, of_product
from .composite.inherited import from_root, inherit
from .composite.stages import TwoStages
from .composite.with_tail import ConstructionXCorrector
from .corrector import Corrector, ZeroCorrector
from .distance_estimate import estimate_distance, is_searched, most_errors
from .information_sets.searcher import InformationSetCorrector
from .information_sets.searches import CodewordSearch, cheapest_search, widest_search
from .tables.leaders import largest_radius
from .tables.table import SyndromeTable, has_quick_table, table_up_to_t

OF_COMPOSITIONS: dict[type, Callable[..., Corrector]] = {
    ConstructionX: ConstructionXCorrector,
    Product: of_product,
    Concatenation: of_concatenation,
}


class TableSizes(NamedTuple):
    """In bytes."""

    welcome: int  # a table up to this size is taken without a look at the search
    most: int

    @classmethod
    def of(cls, code: CodeSpace) -> "TableSizes":
        return cls(min(costs.SMALL_TABLE, code.max_bytes), code.max_bytes)

    @classmethod
    def tiny(cls, code: CodeSpace) -> "TableSizes":
        return cls(min(costs.TINY_TABLE, code.max_bytes), min(costs.TINY_TABLE, code.max_bytes))


def choose_corrector(code: CodeSpace, sizes: TableSizes) -> Corrector | None:
    """One of radius t if that is within reach. A `SyndromeTable` that comes from here always has the radius t."""
    if code.derivation is None:
        return _own_corrector(code, sizes)
    if code.is_interleaved:  # one of its own would treat the frame as a whole, and so fail on bursts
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


def inherited_corrector(code: CodeSpace, sizes: TableSizes) -> Corrector | None:
    """That of the root, or that of the words which are interleaved, taken through the modifications that follow."""
    assert code.derivation is not None
    parent, modification = code.derivation
    if parent.derivation is None or isinstance(modification, Interleaving):
        return inherit(code, _stage(parent, sizes))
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
    """Two stages, Berlekamp–Massey, or those of the codes that it is made of. None if it has no such structure."""
    if code.derivation is not None:
        return from_root(code, lambda root: structured_corrector(root, sizes))
    if (composition := code.composition) is not None:
        return OF_COMPOSITIONS[type(composition)](code, composition, lambda part: _stage(part, sizes))
    if code.symbol_code is not None:
        return SubfieldImageCorrector(code, _stage(code.symbol_code, sizes))
    if (stages := code.stages) is None:
        return bch_corrector(code)
    if not code.is_over_ring and 0 < stages.residue.dimension < stages.torsion.dimension:
        sizes = sizes._replace(welcome=sizes.welcome // 2)  # each stage may have a table of its own
    return TwoStages(code, stages, lambda stage: _stage(stage, sizes))


def _has_short_ancestor(code: CodeSpace) -> bool:
    """Whether it, or a code that it is derived from, has a length that a Reed–Solomon code can have."""
    if code.n <= code.field.order + 1:
        return True
    return code.derivation is not None and _has_short_ancestor(code.derivation.parent)


def recognized_corrector(code: CodeSpace, sizes: TableSizes) -> Corrector | None:
    """`structured_corrector`, or a better one where a generalized Reed–Solomon code shows in a matrix."""

    def recognize(ancestor: CodeSpace) -> Corrector | None:
        if not ancestor.is_over_ring:
            return generalized_corrector(ancestor)
        if ancestor.derivation is None or ancestor.n > ancestor.field.order + 1:
            return None  # a root has its own two stages already
        stages = ancestor.stages
        if stages is None or reed_solomon_form(stages.torsion) is None:
            return None
        return TwoStages(ancestor, stages, lambda stage: _stage(stage, sizes))

    return from_root(code, lambda root: structured_corrector(root, sizes), recognize)


def _stage(code: CodeSpace, sizes: TableSizes) -> Corrector:
    """For a code that is a part of another."""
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
    """For a code whose t is known, the fastest that corrects v errors and e erasures whenever 2v + e < d."""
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
