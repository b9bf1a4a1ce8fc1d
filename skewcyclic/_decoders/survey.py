"""The bounds on d from which a decoder is chosen.

They come from a fixed amount of work that starts afresh. So they depend on the definition of the code alone, and not
on what was computed for it before, on the time or on the number of cores.
"""

import contextlib

from .._algebra.fields import prime_field
from .._algebra.modulus import Modulus
from .._support.limits import LimitError
from .._support.parallel import worker_count
from .._weights.bounds import packing_radius
from .._weights.effort import Effort
from .protocol import Bounds, Linear

# A distance is settled if that takes this many words at most: ten seconds or so.
SURVEY_WORDS = 1e11
# For any other, this much goes to the lower bound, and as much again to the upper one.
_WORDS_FOR_A_BOUND = 2e9
# No distance is sought for a code whose generator matrix has more entries than this.
_LARGEST_MATRIX = 2**25


def most_errors(code: Linear) -> int:
    """An upper bound on t that takes no search: those of Hamming and Singleton."""
    alphabet = code._alphabet
    redundancy = code.n * alphabet.block - code.dimension
    return min(packing_radius(code.n, alphabet.order, alphabet.p**redundancy), redundancy // alphabet.block // 2)


def is_searched(code: Linear) -> bool:
    """Whether the survey looks for light words."""
    return code.n * code.dimension <= _LARGEST_MATRIX


def bch_bound(code: Linear) -> int:
    """The BCH bound, or 1 for a code that is not cyclic."""
    generator = code._cyclic_generator()
    return 1 if generator is None else Modulus(prime_field(code._alphabet.p), code.n).longest_run(generator).length + 1


def _from_structure(code: Linear) -> Bounds:
    upper = 2 * most_errors(code) + 2
    if (stages := code._stages()) is None:
        return Bounds(bch_bound(code), upper)
    # In the image, u·b weighs twice what b does, and a + ub at least what a does.
    lower = 2 * stages.torsion._bounds.lower
    if stages.residue.dimension:
        lower = min(lower, stages.residue._bounds.lower)
    return Bounds(lower, min(upper, 2 * stages.torsion._bounds.upper))


def survey(code: Linear) -> Bounds:
    """Proven bounds on the distance of a code over F_p."""
    if code.dimension == 0:
        return Bounds(code.n + 1, code.n + 1)
    known = _from_structure(code)
    if known.lower == known.upper or not is_searched(code):
        return known
    try:
        search = code._new_distance_search()
    except LimitError:  # G does not fit in the code's max_bytes
        return known
    search.lower = min(known.lower, search.upper)
    effort = Effort(worker_count(None), SURVEY_WORDS, patience=_WORDS_FOR_A_BOUND)
    with contextlib.suppress(LimitError):
        search.run(effort)
    bounds = Bounds(search.lower, min(search.upper, known.upper))
    if not bounds.settle_t:
        # A light word shows that t is no higher, or brings the rest of the proof within reach.
        search.look_for_word(_WORDS_FOR_A_BOUND, enough=2 * bounds.least_t + 2)
        with contextlib.suppress(LimitError):
            search.run(effort)
    return Bounds(search.lower, min(search.upper, known.upper))
