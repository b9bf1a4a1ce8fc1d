"""Any finite commutative ring that contains a field, as users see it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Self

from ..._support.naming import public
from ..fields.arguments import check_field, field_argument
from ..fields.conversion import GaloisField
from ..finite_rings.algebra import presented_algebra
from ..finite_rings.polynomials import presentation_latex
from ..finite_rings.relations import relation_texts
from .array_arithmetic import OfAnyRing
from .arrays import BaseRing, algebra_of


@public
class FiniteRing(BaseRing):
    """A finite commutative ring from generators and relations, such as F_q + vF_q with v² = v. Call it to make arrays.

    For F_q + uF_q with u² = 0, `Ring` is faster and has more. The two are different rings to this library.

    Args:
        base: The order q of the field, which is a prime below 2^31 or a prime power up to 2^16, or a field of galois.
        relations: Text such as "u^2, v^2 = v, uv = vu", or a list of such. One with no "=" is set to zero. Each letter
            is a generator, in the order in which they first come, and may have an index, as in u_1. The primitive
            element of the field is α, or the word alpha.

    Raises:
        ValueError: If a relation cannot be read, or the relations leave the ring infinite or zero.
        LimitError: If the ring has more than 128 basis elements.

    Examples:
        >>> R = sc.FiniteRing(2, "u^2, v^2")
        >>> print(R.order, R("1 + u") * R(["v", "1 + u"]), 1 / R("1 + u + v"))
        16 [v+uv 1] 1+u+v
    """

    def __init__(self, base: int | GaloisField, relations: str | Sequence[str] = "") -> None:
        self._field = check_field(base, "base")
        algebra = presented_algebra(self._field, relation_texts(relations))
        self._arithmetic = OfAnyRing(self._field, algebra.dimension, algebra)

    def _definition(self) -> tuple[Any, ...]:
        return self._field.definition, algebra_of(self).texts

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        field, relations = definition
        return cls(field_argument(field), relations)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FiniteRing) and algebra_of(other) == algebra_of(self)

    def __hash__(self) -> int:
        return hash(algebra_of(self))

    def __repr__(self) -> str:
        return f"FiniteRing({self._field.source}, {', '.join(algebra_of(self).texts)!r})"

    def __str__(self) -> str:
        algebra, field = algebra_of(self), self._field
        quotient = f"[{', '.join(algebra.letters)}]/({', '.join(algebra.texts)})" if algebra.letters else ""
        return f"F_{field.order}{quotient}" + ("" if field.is_default else f" with {field.source}")

    def _repr_latex_(self) -> str:
        return f"${presentation_latex(algebra_of(self))}$"
