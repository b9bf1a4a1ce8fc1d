"""Construction X: a longer code from a code, a subcode and a tail."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...._algebra.fields import linalg
from ...._spaces.base import CodeSpace
from ...._spaces.compositions import ConstructionX
from ...._spaces.subspaces import Subspace
from ...._support.arrays import frozen
from ...._support.checks import Array
from ...._support.naming import public
from ...hamming import known_distance_of
from ...linear import LinearCode, linear_code, subspace_of
from ..lines import indented, parameters_text
from ..origin import KnownDistance, Origin
from .components import check_over_one_field, check_subcode_and_tail


@dataclass(frozen=True, eq=False)
class ConstructionXSpace(Subspace):
    """The space of such a code. Its pivots are those of the code in front."""

    made_of: ConstructionX

    @property
    def composition(self) -> ConstructionX:
        return self.made_of

    @property
    def k(self) -> int:
        return self.made_of.code.k

    def spanning_rows(self) -> Array:
        self.check_size("generator matrix", self.k)
        _, subcode, tail, leaders = self.made_of
        tails = tail.encode(np.eye(tail.k, dtype=leaders.dtype))
        return np.vstack([np.hstack([leaders, tails]), np.pad(subcode.basis(), ((0, 0), (0, tail.n)))])

    def _reduce(self) -> linalg.Echelon:
        return linalg.eliminate(self.spanning_rows(), self.field)

    @property
    def cyclic_generator(self) -> None:
        """Its structure is that of its parts."""
        return None

    def floor_from_structure(self) -> int:
        code, subcode, tail, _ = self.made_of
        return self.made_of.floor(code.lower_bound(), subcode.lower_bound(), tail.lower_bound())


@dataclass(frozen=True, eq=False)
class ByConstructionX(Origin[LinearCode]):
    code: LinearCode
    subcode: LinearCode
    tail: LinearCode

    name = "construction x"

    def arguments(self) -> tuple[Any, ...]:
        return self.code, self.subcode, self.tail

    @staticmethod
    def rebuild(*arguments: Any) -> LinearCode:
        return code_with_tail(*arguments)

    def lines(self, code: CodeSpace) -> list[str]:
        of_tail = indented(self.tail.construction)
        if self.subcode.k == 0:
            last_step = [f"Append the same message in a second code, to {parameters_text(code)}:", *of_tail]
        else:
            action = f"Apply Construction X, to {parameters_text(code)}."
            last_step = [action, "  The subcode:", *indented(self.subcode.construction), "  The tail:", *of_tail]
        return [*self.code.construction, *last_step]

    def known_distance(self, code: CodeSpace) -> KnownDistance:
        """A word of the subcode has a zero tail, and so keeps its weight."""
        parts = code.composition
        assert isinstance(parts, ConstructionX)
        of_code, of_subcode, of_tail = map(known_distance_of, self.arguments())
        words = [np.pad(parts.subcode.from_proxy(word), (0, parts.tail.n)) for word in of_subcode.words]
        return KnownDistance(parts.floor(of_code.lower, of_subcode.lower, of_tail.lower), words)


def coset_leaders(code: Subspace, subcode: Subspace) -> Array:
    """The reduced basis of the words of the code that vanish at the pivots of the subcode."""
    of_subcode = subcode.echelon.pivots
    pivots_first = np.argsort(~np.isin(np.arange(code.n), of_subcode), kind="stable")
    reduced, pivots = linalg.eliminate(code.basis(), code.field, pivots_first)
    return frozen(reduced[~np.isin(pivots, of_subcode)])


def code_with_tail(code: LinearCode, subcode: LinearCode, tail: LinearCode) -> LinearCode:
    """`construction_x`, for codes that are known to fit."""
    front = subspace_of(code)
    parts = ConstructionX(front, subspace_of(subcode), subspace_of(tail), coset_leaders(front, subspace_of(subcode)))
    longer = ConstructionXSpace(front.alphabet, code.n + tail.n, front.max_bytes, parts)
    return linear_code(longer, LinearCode, ByConstructionX(code, subcode, tail))


@public
def construction_x(code: LinearCode, subcode: LinearCode, tail: LinearCode) -> LinearCode:
    """A longer code, in which each word of `code` is followed by a word of `tail` that names its coset of `subcode`.

    Its distance is at least the lesser of `subcode.d` and `code.d + tail.d`. It is decoded through its three parts.

    Args:
        code: An [n, k] code over a field.
        subcode: A code within it, of a larger distance. The zero code puts `code` and `tail` side by side.
        tail: A code of the dimension `code.k - subcode.k`.

    Returns:
        A code of the length `code.n + tail.n`, and the dimension of `code`.

    Raises:
        ValueError: If `subcode` is no smaller code within `code`, or the tail has another dimension.
        TypeError: If the three are not codes over one field.

    References:
        The manual of GAP's package GUAVA, under ConstructionXCode.

    Examples:
        >>> F = sc.OrePolyRing(3)
        >>> golay = sc.CyclicCode(11, F("x^5 + x^4 + 2x^3 + x^2 + 2"))
        >>> subcode = sc.CyclicCode(11, F("x - 1") * golay.generator_poly)
        >>> code = sc.construction_x(golay, subcode, sc.LinearCode([[1]], field=3))
        >>> golay.d, subcode.d, (code.n, code.k, code.d)
        (5, 6, (12, 6, 6))
    """
    check_over_one_field({"code": code, "subcode": subcode, "tail": tail})
    check_subcode_and_tail(code, subcode, tail)
    return code_with_tail(code, subcode, tail)
