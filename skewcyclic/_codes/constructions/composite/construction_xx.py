"""Construction XX: a longer code from a code, two subcodes and two tails. It is Construction X twice over."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...._spaces.base import CodeSpace
from ...._spaces.compositions import ConstructionX
from ...._spaces.subspaces import Encoded, Reduced, Subspace
from ...._support.arrays import frozen
from ...._support.lazy import lazy
from ...._support.naming import public
from ...hamming import known_distance_of
from ...linear import LinearCode, linear_code, subspace_of
from ..lines import indented, parameters_text
from ..origin import KnownDistance, Origin
from .components import check_over_one_field, check_subcode_and_tail, quick_bound
from .construction_x import ConstructionXSpace, coset_leaders


def _bound(of_code: int, of_first: int, of_second: int, of_tail1: int, of_tail2: int, of_both: int) -> int:
    """A word has a nonzero tail for each subcode that it lies outside of. A subcode has its code's distance or more."""
    of_first, of_second = max(of_first, of_code), max(of_second, of_code)
    in_both = max(of_both, of_first, of_second)
    return min(in_both, of_first + of_tail2, of_second + of_tail1, of_code + of_tail1 + of_tail2)


@dataclass(frozen=True, eq=False)
class TwiceTailed(ConstructionXSpace):
    arguments: tuple[Subspace, ...]  # those of `construction_xx`, and then the intersection of the subcodes

    def bound_from(self, bounds: list[int]) -> int:
        """From a lower bound for each of the `arguments`. A zero code has no word that could be light."""
        return _bound(*(bound if part.k else self.n for part, bound in zip(self.arguments, bounds, strict=True)))

    @lazy
    def _floor(self) -> int:
        return self.bound_from([quick_bound(part) for part in self.arguments])

    def floor_from_structure(self) -> int:
        return self._floor


@dataclass(frozen=True, eq=False)
class ByConstructionXX(Origin[LinearCode]):
    parts: tuple[LinearCode, ...]  # as in `TwiceTailed`

    name = "construction xx"

    def arguments(self) -> tuple[Any, ...]:
        return self.parts

    @staticmethod
    def rebuild(*arguments: Any) -> LinearCode:
        return code_with_two_tails(*arguments)

    def lines(self, code: CodeSpace) -> list[str]:
        front, *others, both = self.parts
        lines = [*front.construction, f"Apply Construction XX, to {parameters_text(code)}."]
        for name, part in zip(("first subcode", "second subcode", "first tail", "second tail"), others, strict=True):
            lines += [f"  The {name}:", *indented(part.construction)]
        of_both = subspace_of(both)
        return [*lines, f"  The two subcodes meet in a [{both.n}, {both.k}, >={quick_bound(of_both)}] code."]

    def known_distance(self, code: CodeSpace) -> KnownDistance:
        assert isinstance(code, TwiceTailed)
        return KnownDistance(code.bound_from([known_distance_of(part).lower for part in self.parts]), [])


def code_with_two_tails(*codes: LinearCode) -> LinearCode:
    """`construction_xx`, for codes that are known to fit. The last is the intersection of the subcodes."""
    arguments = code, first, second, tail1, tail2, both = tuple(map(subspace_of, codes))
    field, alphabet, max_bytes = code.field, code.alphabet, code.max_bytes
    # The first message symbols of the first tail name the cosets that the second subcode has words in.
    in_second = coset_leaders(second, both)
    reached = Reduced(alphabet, code.n, max_bytes, frozen(np.vstack([first.basis(), in_second])))
    leaders = frozen(np.vstack([in_second, coset_leaders(code, reached)]))
    part_of_tail: Subspace = tail1
    if len(in_second) < tail1.k:
        rows = tail1.encode(np.eye(len(in_second), tail1.k, dtype=field.dtype))
        part_of_tail = Encoded(alphabet, tail1.n, max_bytes, frozen(rows))
    length = code.n + tail1.n
    front = ConstructionXSpace(alphabet, length, max_bytes, ConstructionX(code, first, tail1, leaders))
    subcode = ConstructionXSpace(alphabet, length, max_bytes, ConstructionX(second, both, part_of_tail, in_second))
    parts = ConstructionX(front, subcode, tail2, coset_leaders(front, subcode))
    longer = TwiceTailed(alphabet, length + tail2.n, max_bytes, parts, arguments)
    return linear_code(longer, LinearCode, ByConstructionXX(codes))


@public
def construction_xx(
    code: LinearCode, subcode1: LinearCode, subcode2: LinearCode, tail1: LinearCode, tail2: LinearCode
) -> LinearCode:
    """A longer code, in which each word of `code` is followed by two tails that name its cosets of two subcodes.

    Its distance is at least the least of `(subcode1 & subcode2).d`, `subcode1.d + tail2.d`, `subcode2.d + tail1.d` and
    `code.d + tail1.d + tail2.d`. It is decoded through its parts.

    Args:
        code: An [n, k] code over a field.
        subcode1: A smaller code within it.
        subcode2: Another one.
        tail1: A code of the dimension `code.k - subcode1.k`. It is zero after the words of `subcode1`.
        tail2: The same for `subcode2`.

    Returns:
        A code of the length `code.n + tail1.n + tail2.n`, and the dimension of `code`. Its `designed_distance` is the
        bound above, with the designed distance for each part whose distance would take long to find.

    Raises:
        ValueError: If a subcode is no smaller code within `code`, or a tail has another dimension.
        TypeError: If the five are not codes over one field.

    References:
        The manual of GAP's package GUAVA, under ConstructionXXCode.

    Examples:
        >>> F = sc.OrePolyRing(8, 0)
        >>> code, first, second = (sc.design_code(F, 7, d, first_root=c) for d, c in [(3, 2), (4, 1), (4, 2)])
        >>> tail = sc.LinearCode([[1]], field=8)
        >>> longer = sc.construction_xx(code, first, second, tail, tail)
        >>> longer.n, longer.k, longer.designed_distance
        (9, 5, 5)
    """
    check_over_one_field({"code": code, "subcode1": subcode1, "subcode2": subcode2, "tail1": tail1, "tail2": tail2})
    check_subcode_and_tail(code, subcode1, tail1, "1")
    check_subcode_and_tail(code, subcode2, tail2, "2")
    return code_with_two_tails(code, subcode1, subcode2, tail1, tail2, subcode1 & subcode2)
