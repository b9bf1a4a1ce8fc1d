"""The bounds on d from which a decoder is chosen.

They come from a fixed amount of work that starts afresh. So they depend on the definition of the code alone, and not
on what was computed for it before, on the time or on the number of cores.
"""

import bisect
import contextlib
import math
import weakref
from typing import NamedTuple

from .._spaces.base import CodeSpace, StoredBound, rests_on_stored_bound
from .._spaces.dual_numbers.modules import two_stages_of
from .._spaces.evaluations import Evaluations, SkewZeros
from .._spaces.finite_rings.layers import Layers
from .._spaces.modifications import Modified
from .._spaces.products import Product
from .._spaces.reductions import distance_reduction
from .._spaces.subspaces import MultiplesOf
from .._support.limits import LimitError
from .._support.running.parallel import worker_count
from .._weights.bounds import packing_radius
from .._weights.distance import DistanceSearch
from .._weights.effort import Effort

# A distance is settled if that takes this many words at most: ten seconds or so.
WORDS_TO_SETTLE = 1e11
# A code with a stored distance has a good bound already, and gets only this many to raise it.
_WORDS_ABOVE_A_STORED_BOUND = 1e10
# For a distance that is not settled, this much goes to the lower bound, and as much again to the upper one.
WORDS_FOR_A_BOUND = 2e9
# No distance is sought for a code whose generator matrix has more entries than this.
_LARGEST_MATRIX = 2**25
# Counting the words in a ball exactly takes time quadratic in the bits of a syndrome. It is done up to this many.
_MOST_EXACT_BITS = 2**14
# Far above the rounding errors of the logarithms in its place.
_LOG_MARGIN = 1e-3


class DistanceEstimate(NamedTuple):
    """Proven bounds on the distance d, and so on t = (d − 1) // 2."""

    lower: int
    upper: int

    @property
    def least_t(self) -> int:
        return (self.lower - 1) // 2

    @property
    def most_t(self) -> int:
        return (self.upper - 1) // 2

    @property
    def settle_t(self) -> bool:
        return self.least_t == self.most_t


_estimates: weakref.WeakKeyDictionary[CodeSpace, DistanceEstimate] = weakref.WeakKeyDictionary()


def estimate_distance(code: CodeSpace) -> DistanceEstimate:
    """Proven bounds on its distance. They are kept as long as the code lives."""
    code = distance_reduction(code).code
    if code not in _estimates:
        _estimates[code] = _estimate(code)
    return _estimates[code]


def most_errors(code: CodeSpace) -> int:
    """An upper bound on t that takes no search: those of Hamming and Singleton."""
    n, q = code.n, code.alphabet.order
    base, codimension = code.scalars.residue_field.order, n * code.alphabet.log_order - code.dimension
    of_singleton = codimension // code.alphabet.log_order // 2
    if codimension * math.log2(base) <= _MOST_EXACT_BITS:
        return min(packing_radius(n, q, base**codimension), of_singleton)

    def log_of_sphere(weight: int) -> float:
        return math.lgamma(n + 1) - math.lgamma(weight + 1) - math.lgamma(n - weight + 1) + weight * math.log(q - 1)

    # The errors of the weight t alone already need a coset each. Up to n/2, their number grows with t.
    log_of_cosets = codimension * math.log(base) + _LOG_MARGIN
    return bisect.bisect_right(range(1, of_singleton + 1), log_of_cosets, key=log_of_sphere)


def is_searched(code: CodeSpace) -> bool:
    """Whether the estimate looks for low-weight words."""
    return code.suits_searches and code.n * code.dimension <= _LARGEST_MATRIX


def _estimated_bound(code: CodeSpace) -> int:
    return estimate_distance(code).lower


def _inherited_bound(code: CodeSpace) -> int:
    """The lower bound that follows from the estimate for the root, with no search on the codes in between."""
    modified = code.find(Modified)
    if modified is None or code.find(StoredBound):
        return _estimated_bound(code)
    return modified.lower_bound(_inherited_bound)


def _from_structure(code: CodeSpace) -> DistanceEstimate:
    upper = 2 * most_errors(code) + 2
    if made := code.find(StoredBound) or code.find(Modified):
        return DistanceEstimate(made.lower_bound(_inherited_bound), min(upper, code.redundancy + 1))
    if stages := two_stages_of(code):  # in the image, u·b weighs twice what b does
        upper = min(upper, 2 * estimate_distance(stages.torsion).upper)
    composite = next((structure for structure in code.structures if structure.components), None)
    by_evaluation = code.find(Evaluations) or code.find(SkewZeros)
    structure = composite or stages or by_evaluation or code.find(MultiplesOf) or code.constacyclic
    return DistanceEstimate(structure.lower_bound(_estimated_bound) if structure else 1, upper)


def _estimate(code: CodeSpace) -> DistanceEstimate:
    if code.dimension == 0:
        return DistanceEstimate(code.n + 1, code.n + 1)
    if layers := code.find(Layers):
        upper = min(estimate_distance(part).upper // scale for part, _, scale in layers.socle_codes)
        return DistanceEstimate(layers.lower_bound(_estimated_bound), upper)
    if product := code.find(Product):
        uppers = (min(estimate_distance(part).upper, part.redundancy + 1) for part in product.components)  # Singleton
        return DistanceEstimate(product.lower_bound(_estimated_bound), math.prod(uppers))
    known = _from_structure(code)
    if known.lower == known.upper or not is_searched(code):
        return known
    try:
        search = DistanceSearch(code)
    except LimitError:  # G does not fit in the code's max_bytes
        return known
    search.proof.add_bound(known.lower)
    most_words = _WORDS_ABOVE_A_STORED_BOUND if rests_on_stored_bound(code) else WORDS_TO_SETTLE
    effort = Effort(worker_count(None), most_words, patience=WORDS_FOR_A_BOUND)

    def search_on() -> DistanceEstimate:
        with contextlib.suppress(LimitError):
            search.run(effort)
        return DistanceEstimate(search.proof.lower, min(search.proof.upper, known.upper))

    bounds = search_on()
    if bounds.settle_t:
        return bounds
    # A low-weight word shows that t is no higher, or brings the rest of the proof within reach.
    search.look_for_word(WORDS_FOR_A_BOUND, 2 * bounds.least_t + 2, effort)
    return search_on()
