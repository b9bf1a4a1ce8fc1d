"""What the constructions of this folder share: their checks of arguments, and the bounds for their parts."""

import contextlib
import weakref
from collections.abc import Mapping

from ...._decoders.base import space_of
from ...._spaces.base import Bounds, CodeSpace, designed_distance, rests_on_stored_bound
from ...._spaces.finite_rings.layers import Layers
from ...._spaces.reductions import distance_reduction
from ...._support import checks
from ...._support.limits import LimitError
from ...._weights.distance import DistanceSearch
from ...._weights.effort import Effort
from ...hamming import Code, known_distance_of
from ...linear import LinearCode

# A component's distance is found if that takes this many words at most: well under a second.
_QUICK_WORDS = 1e9
# No search starts on a generator matrix with more entries than this.
_LARGEST_MATRIX = 2**16


_quick_bounds: weakref.WeakKeyDictionary[CodeSpace, int] = weakref.WeakKeyDictionary()


def _find_quick_bound(code: CodeSpace) -> int:
    if code.k == 0:
        return code.n + 1
    designed = designed_distance(code)
    if designed > code.redundancy or rests_on_stored_bound(code) or code.n * code.k > _LARGEST_MATRIX:
        return designed
    search = DistanceSearch(code)
    search.proof.add_bound(designed)
    with contextlib.suppress(LimitError):
        search.run(Effort(1, _QUICK_WORDS, show=False, patience=0))
    return search.proof.lower


def quick_bound(code: CodeSpace) -> int:
    """The distance of a small code, and the designed distance of any other. It depends on the code alone."""
    if layers := code.find(Layers):
        return layers.lower_bound(quick_bound)
    code = distance_reduction(code).code
    if code not in _quick_bounds:
        _quick_bounds[code] = _find_quick_bound(code)
    return _quick_bounds[code]


def known_bounds(*codes: Code) -> Bounds:
    """The lower bounds that searches have proved so far for these codes, and `quick_bound` for any other."""
    known = {space_of(code): known_distance_of(code).lower for code in codes}
    return lambda part: known.get(part) or quick_bound(part)


def check_code(code: object, name: str) -> Code:
    """A user's argument, if it is a code over a field or over R."""
    if not isinstance(code, Code):
        raise TypeError(f"Argument '{name}' takes a LinearCode or a RingCode, not {checks.describe(code)}.")
    return code


def check_over_one_field(codes: Mapping[str, LinearCode]) -> None:
    """Refuse codes over different fields. The keys are the names of the arguments."""
    for name, code in codes.items():
        checks.instance(code, name, LinearCode, " For a code over R, pass its gray_image().")
    if len({space_of(code).field.key for code in codes.values()}) > 1:
        *others, last = map(repr, codes.values())
        raise TypeError(f"The codes must have one field, unlike {', '.join(others)} and {last}.")


def check_subcode_and_tail(code: LinearCode, subcode: LinearCode, tail: LinearCode, suffix: str = "") -> None:
    """Refuse a tail without one word for each coset of the subcode. The suffix ends the names of the arguments."""
    if subcode.n != code.n or not subcode < code:
        advice = " It holds the code, so swap the two." if subcode.n == code.n and code < subcode else ""
        raise ValueError(f"Argument 'subcode{suffix}' must lie in {code!r} and be smaller, unlike {subcode!r}.{advice}")
    codimension = code.k - subcode.k
    if tail.k != codimension:
        raise ValueError(
            f"Argument 'tail{suffix}' must have the dimension {code.k} − {subcode.k} = {codimension}, not {tail.k}."
        )
