"""Construction XX: a longer code from a code, two subcodes and two tails. It is Construction X twice over."""

from dataclasses import dataclass

import numpy as np

from ...._spaces.base import Bounds, CodeSpace
from ...._spaces.subspaces import Encoded, Reduced, Subspace
from ...._support.arrays import frozen
from ...._support.naming import public
from ...linear import LinearCode, linear_code, subspace_of
from ..origin import KnownDistance, Origin, indented, parameters_text, rebuilds
from .components import check_over_one_field, check_subcode_and_tail, known_bounds, quick_bound
from .construction_x import ConstructionX, coset_leaders


@dataclass(frozen=True, eq=False)
class ConstructionXX(ConstructionX):
    """The second of two Constructions X. Its decoder is that of Construction X, but its bound needs fewer codes."""

    arguments: tuple[Subspace, ...]  # those of `construction_xx`, and then the intersection of the subcodes

    def bound_of_arguments(self, bound_of: Bounds) -> int:
        """A lower bound on the distance. A word has a nonzero tail for each subcode that it lies outside of."""
        n = self.code.n + self.tail.n  # a zero code has no word that could be lighter
        code, first, second, tail1, tail2, both = (bound_of(part) if part.k else n for part in self.arguments)
        first, second = max(first, code), max(second, code)  # a subcode has its code's distance or more
        return min(max(both, first, second), first + tail2, second + tail1, code + tail1 + tail2)

    def designed_bound(self) -> int:
        return self.bound_of_arguments(quick_bound)


def _lines(codes: tuple[LinearCode, ...], longer: CodeSpace) -> list[str]:
    front, *others, both = codes
    lines = [*front.construction, f"Apply Construction XX, to {parameters_text(longer)}."]
    for name, part in zip(("first subcode", "second subcode", "first tail", "second tail"), others, strict=True):
        lines += [f"  The {name}:", *indented(part.construction)]
    return [*lines, f"  The two subcodes meet in a [{both.n}, {both.k}, >={quick_bound(subspace_of(both))}] code."]


@rebuilds("construction xx")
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
    front = ConstructionX(code, first, tail1, leaders).new_space()
    subcode = ConstructionX(second, both, part_of_tail, in_second).new_space()
    parts = ConstructionXX(front, subcode, tail2, coset_leaders(front, subcode), arguments)
    longer = parts.new_space()

    def known_distance() -> KnownDistance:
        return KnownDistance(parts.bound_of_arguments(known_bounds(*codes)), [])

    return linear_code(
        longer, LinearCode, Origin("construction xx", codes, lambda: _lines(codes, longer), known_distance)
    )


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
