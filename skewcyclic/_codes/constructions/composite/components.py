"""What the constructions of this folder share: their checks of arguments, and the bounds for their parts."""

import contextlib
from collections.abc import Mapping
from dataclasses import dataclass

from ...._decoders.base import space_of
from ...._spaces.base import CodeSpace, Composition
from ...._spaces.subspaces import Encoded
from ...._support import checks
from ...._support.lazy import lazy
from ...._support.limits import LimitError
from ...._weights.distance import DistanceSearch
from ...._weights.effort import Effort
from ...hamming import Code
from ...linear import LinearCode

# A component's distance is found if that takes this many words at most: well under a second.
_QUICK_WORDS = 1e9
# No search starts on a generator matrix with more entries than this.
_LARGEST_MATRIX = 2**16


def quick_bound(code: CodeSpace) -> int:
    """The distance of a small code, and the designed distance of any other. It depends on the code alone."""
    code = code.distance_proxy
    floor = code.lower_bound()
    if code.k == 0:
        return code.n + 1
    if floor > code.redundancy or code.rests_on_stored_distance or code.n * code.k > _LARGEST_MATRIX:
        return floor
    search = DistanceSearch(code)
    search.proof.add_bound(floor)
    with contextlib.suppress(LimitError):
        search.run(Effort(1, _QUICK_WORDS, show=False, patience=0))
    return search.proof.lower


@dataclass(frozen=True, eq=False)
class Composed(Encoded):
    """The space of a matrix product or a concatenation."""

    made_of: Composition

    @property
    def composition(self) -> Composition | None:
        return self.made_of if self.k else None

    @lazy
    def _floor(self) -> int:
        return self.made_of.floor(*map(quick_bound, self.made_of.components)) if self.k else self.n + 1

    def floor_from_structure(self) -> int:
        return self._floor


def check_code(code: object, name: str) -> Code:
    """Over a field or over R."""
    if not isinstance(code, Code):
        raise TypeError(f"Argument '{name}' takes a LinearCode or a RingCode, not {checks.describe(code)}.")
    return code


def check_over_one_field(codes: Mapping[str, LinearCode]) -> None:
    """The keys are the names of the arguments."""
    for name, code in codes.items():
        checks.instance(code, name, LinearCode, " For a code over R, pass its gray_image().")
    if len({space_of(code).field.key for code in codes.values()}) > 1:
        *others, last = map(repr, codes.values())
        raise TypeError(f"The codes must have one field, unlike {', '.join(others)} and {last}.")


def check_subcode_and_tail(code: LinearCode, subcode: LinearCode, tail: LinearCode, suffix: str = "") -> None:
    """The tail must have one word for each coset of the subcode. The suffix ends the names of the two arguments."""
    if subcode.n != code.n or not subcode < code:
        advice = " It holds the code, so swap the two." if subcode.n == code.n and code < subcode else ""
        raise ValueError(f"Argument 'subcode{suffix}' must lie in {code!r} and be smaller, unlike {subcode!r}.{advice}")
    codimension = code.k - subcode.k
    if tail.k != codimension:
        raise ValueError(
            f"Argument 'tail{suffix}' must have the dimension {code.k} − {subcode.k} = {codimension}, not {tail.k}."
        )
