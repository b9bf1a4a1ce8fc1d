"""The decoder behind the counts in a checkpoint of format 1, which does not name it.

That release took a table of radius t if it fitted in `max_bytes`, unless the structure of the code gave as much. It
read the bounds on d from a search that the user's calls may have advanced. So its choice is certain only where its own
work on d settled the matter. A *guaranteed distance* is the number below which 2v + e must stay, for v errors
and e erasures.
"""

import contextlib
from collections.abc import Callable

from .._spaces.base import CodeSpace, bch_bound
from .._spaces.dual_numbers.modules import two_stages_of
from .._spaces.reductions import distance_reduction
from .._support.limits import LimitError
from .._support.running.parallel import worker_count
from .._weights.distance import DistanceSearch
from .._weights.effort import Effort
from .base import DesignedDecoder, HardDecoder
from .distance_estimate import DistanceEstimate, is_searched, most_errors
from .tables.leaders import largest_radius
from .tables.syndrome_table import has_quick_table, table_up_to_t

_WORDS_FOR_THE_CHOICE = 1e10


class _UncertainError(Exception):
    """The choice depended on what had been computed before."""


def _distance_of_radius(radius: int) -> int:
    """A table and a search both take 2v + e = 2·radius + 1 too, where the answer is unique."""
    return 2 * radius + 2


def _settled_distance(code: CodeSpace, is_enough: Callable[[DistanceEstimate], bool]) -> int | None:
    """d, if the work for the choice found it. None if the bounds that it found are enough to know the choice."""
    if not is_searched(code):
        raise _UncertainError
    search = DistanceSearch(distance_reduction(code).code, is_of_format_1=True)
    with contextlib.suppress(LimitError):
        search.run(Effort(worker_count(None), _WORDS_FOR_THE_CHOICE))
    if is_enough(DistanceEstimate(search.proof.lower, search.proof.upper)):
        return None
    if search.proof.lower < search.proof.upper:
        raise _UncertainError
    return search.proof.upper


def _distance_of_large_table(code: CodeSpace, rival: int) -> int | None:
    """d, if it took a table that is not quick to build. None if it took the decoder of the distance `rival`."""
    fits = largest_radius(code, code.max_bytes)
    if (rival - 1) // 2 > fits:
        return None
    return _settled_distance(code, lambda bounds: rival >= bounds.upper or bounds.least_t > fits)


def _distance_of_stage(code: CodeSpace) -> int:
    algebraic = bch_bound(code)
    if code.dimension == 0:
        return algebraic
    if has_quick_table(code):
        return _settled_distance(code, lambda bounds: False) or algebraic
    return _distance_of_large_table(code, algebraic) or algebraic


def _distance_of_structure(code: CodeSpace) -> int:
    if (stages := two_stages_of(code)) is None:
        return bch_bound(code)
    torsion = _distance_of_stage(stages.torsion)
    if code.is_over_ring:
        return torsion
    residue = max(_distance_of_stage(stages.residue), torsion) if stages.residue.dimension else code.n + 1
    return min(2 * torsion, residue)


def guaranteed_distance_in_format_1(code: CodeSpace, is_two_stages: bool) -> int | None:
    """The guaranteed distance of `code.decode`, or of `TwoStageDecoder(code)`. None where it is not certain."""
    try:
        if is_two_stages:
            return _distance_of_structure(code)
        if has_quick_table(code):
            return _distance_of_radius(table_up_to_t(code, most_errors(code)).radius)
        rival = _distance_of_structure(code)
        d = _distance_of_large_table(code, rival)
    except (_UncertainError, LimitError):
        return None
    return rival if d is None else _distance_of_radius((d - 1) // 2)


def guaranteed_distance_today(decoder: HardDecoder) -> int:
    return decoder.designed_distance if isinstance(decoder, DesignedDecoder) else _distance_of_radius(decoder.radius)
