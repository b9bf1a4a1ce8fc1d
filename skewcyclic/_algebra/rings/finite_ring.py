"""Any finite commutative ring, as users see it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Self

from ..._support.naming import public
from ..fields.arguments import field_argument
from ..fields.conversion import GaloisField
from ..fields.field import Field
from ..finite_rings.algebra import presented_algebra
from ..finite_rings.bases import read_base
from ..finite_rings.polynomials import presentation_latex
from ..finite_rings.relations import relation_texts
from .array_arithmetic import OfAnyRing
from .arrays import BaseRing, algebra_of


@public
class FiniteRing(BaseRing):
    """A finite commutative ring from generators and relations, such as Z_4 or F_q + vF_q. Call it to make arrays.

    For F_q + uF_q with u² = 0, `Ring` is faster and has more. The two are different rings to this library.

    Args:
        base: The order q of a field, which is a prime below 2^31 or a prime power up to 2^16, or a field of galois. Or
            else "Z4" for the integers modulo a prime power, or "GR(4, 2)" for the Galois ring of the characteristic 4
            and the degree 2. **The number 4 is always the field GF(4), and never Z_4.**
        relations: Text such as "u^2, v^2 = v, uv = vu", or a list of such. One with no "=" is set to zero. Each letter
            is a generator, in the order in which they first come, and may have an index, as in u_1. The primitive
            element of the field is α, or the word alpha. In a Galois ring, α is the root of unity that reduces to it.

    Raises:
        ValueError: If a modulus is no prime power, a relation cannot be read, or the relations leave the ring
            infinite or make a scalar zero.
        LimitError: If the ring has more than 128 basis elements.

    Examples:
        >>> R = sc.FiniteRing(2, "u^2, v^2")
        >>> print(R.order, R("1 + u") * R(["v", "1 + u"]), 1 / R("1 + u + v"))
        16 [v+uv 1] 1+u+v
        >>> R = sc.FiniteRing("Z4", "u^2 = 2")
        >>> print(R, R.order, R("1 + u") ** 2)
        Z_4[u]/(u^2 = 2) 16 3+2u
    """

    def __init__(self, base: int | str | GaloisField, relations: str | Sequence[str] = "") -> None:
        algebra = presented_algebra(read_base(base, "base"), relation_texts(relations))
        self._scalars = algebra.scalars
        self._arithmetic = OfAnyRing(algebra.scalars, algebra.dimension, algebra)

    def _definition(self) -> tuple[Any, ...]:
        algebra = algebra_of(self)
        return algebra.base.definition, algebra.texts

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        base, relations = definition
        return cls(base if isinstance(base, str) else field_argument(base), relations)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FiniteRing) and algebra_of(other) == algebra_of(self)

    def __hash__(self) -> int:
        return hash(algebra_of(self))

    def __repr__(self) -> str:
        algebra = algebra_of(self)
        relations = f", {', '.join(algebra.texts)!r}" if algebra.texts or self._scalars.exponent == 1 else ""
        return f"FiniteRing({algebra.base.source}{relations})"

    def __str__(self) -> str:
        algebra, scalars = algebra_of(self), self._scalars
        quotient = f"[{', '.join(algebra.own_letters)}]/({', '.join(algebra.texts)})" if algebra.own_letters else ""
        if not isinstance(scalars, Field):
            return f"{algebra.base}{quotient}"
        return f"F_{scalars.order}{quotient}" + ("" if scalars.is_default else f" with {scalars.source}")

    def _repr_latex_(self) -> str:
        return f"${presentation_latex(algebra_of(self))}$"
