"""The ring R = F_q + uF_q, as users see it."""

from __future__ import annotations

from typing import Any, Self

import numpy as np

from ..._support import checks
from ..._support.checks import Array
from ..._support.naming import public
from ..fields.arguments import check_field, field_argument
from ..fields.conversion import GaloisField
from ..fields.field import Field
from ..text import printing
from .array_arithmetic import OfDualNumbers
from .arrays import BaseRing, GrayLike


def paper_gray_matrix(ell: int) -> Array:
    """The matrix of a + ub → (b, b + a, …, b + (ℓ−1)a)."""
    return np.array([np.arange(ell), np.ones(ell, np.int64)], np.int64)


@public
class Ring(BaseRing):
    """The ring F_q + uF_q with u² = 0. Call it to make arrays.

    Args:
        p: The order q, which is a prime below 2^31 or a prime power up to 2^16, or a field of galois.

    Raises:
        ValueError: If the order is no prime power, or is past those limits.

    References:
        Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.

    Examples:
        >>> R = sc.Ring(3)
        >>> print(R([1, 2, 0], [0, 1, 1]), R("1+2u"), R(["1+u", "2u"]))
        [1 2+u u] 1+2u [1+u 2u]
    """

    _scalars: Field

    def __init__(self, p: int | GaloisField) -> None:
        self._scalars = check_field(p, "p")
        self._arithmetic = OfDualNumbers(self._scalars)

    def _gray_matrix(self, gray_map: GrayLike) -> Array:
        if isinstance(gray_map, int | np.integer):
            return paper_gray_matrix(checks.integer(gray_map, "gray_map", 1, self.p))
        return super()._gray_matrix(gray_map)

    def _definition(self) -> tuple[Any, ...]:
        return (self._scalars.definition,)

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        return cls(field_argument(*definition))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Ring) and other._scalars == self._scalars

    def __hash__(self) -> int:
        return hash((Ring, self._scalars))

    def __repr__(self) -> str:
        return f"Ring({self._scalars.source})"

    def __str__(self) -> str:
        q = self._scalars.order
        return f"F_{q} + uF_{q}" + ("" if self._scalars.is_default else f" with {self._scalars.source}")

    def _repr_latex_(self) -> str:
        return f"${printing.ring_latex(self._scalars)}$"
