"""Concatenated codes."""

from dataclasses import dataclass

import numpy as np

from ...._algebra.fields.towers import Tower, tower_of
from ...._decoders.base import space_of
from ...._decoders.choice import TableSizes, component_corrector, corrector_of
from ...._decoders.composite.generalized_distance import CodeLevel, GeneralizedDistanceCorrector
from ...._spaces.base import Bounds, CodeSpace, Structure, with_structure
from ...._spaces.subspaces import Encoded
from ...._support import checks
from ...._support.arrays import frozen
from ...._support.limits import check_bytes
from ...._support.naming import public
from ...hamming import Code, construction_of
from ...linear import LinearCode, linear_code, subspace_of
from ...ring_code import RingCode
from ..origin import KnownDistance, Origin, indented, parameters_text, rebuilds
from .components import check_code, known_bounds, quick_bound


@dataclass(frozen=True, eq=False)
class Concatenation(Structure):
    """Each symbol of a word of `outer` is a message of `inner`."""

    outer: CodeSpace
    inner: CodeSpace
    tower: Tower

    @property
    def components(self) -> tuple[CodeSpace, ...]:
        return self.outer, self.inner

    def lower_bound(self, bound_of: Bounds) -> int:
        return bound_of(self.outer) * bound_of(self.inner)

    def designed_bound(self) -> int:
        return self.lower_bound(quick_bound)


@corrector_of.register
def _by_generalized_distance(parts: Concatenation, code: CodeSpace, sizes: TableSizes) -> GeneralizedDistanceCorrector:
    outer, inner = (component_corrector(part, sizes) for part in parts.components)
    return GeneralizedDistanceCorrector(code, [CodeLevel(outer, inner, parts.tower)], np.arange(code.n))


def _tower(outer: Code, inner: LinearCode) -> Tower:
    large, small = space_of(outer).field, space_of(inner).field
    if large.characteristic != small.characteristic or large.degree % small.degree:
        advice = " The outer code comes first." if small.order > large.order else ""
        raise TypeError(f"The inner code must be over a subfield of {large}, not over {small}.{advice}")
    needed = space_of(outer).block * large.degree // small.degree
    if inner.k != needed:
        raise ValueError(
            f"Argument 'inner' must have the dimension {needed}, which is one word for each symbol of {outer!r}, "
            f"not {inner.k}."
        )
    return tower_of(large, small)


@rebuilds("concatenation")
@public
def concatenate(outer: LinearCode | RingCode, inner: LinearCode) -> LinearCode:
    """The code in which each symbol of an outer codeword is the message of a word of the inner code.

    Its distance is at least `outer.d * inner.d`. It is decoded to half of that, by Forney's generalized minimum
    distance. A symbol of GF(q^k) stands for its k coordinates in the basis x^(k−1), …, x, 1, which for a prime q are
    the digits of galois's integer. A symbol a + ub stands for a and then b. The messages are written in the same way.

    Args:
        outer: An [N, K] code over GF(q^k). Or a code over a ring with k basis elements, such as F_q + uF_q.
        inner: An [n, k] code over GF(q).

    Returns:
        An [N·n, K·k] code over GF(q). Its `designed_distance` is the bound above, with the designed distance for a
        code whose distance would take long to find.

    Raises:
        TypeError: If the inner code is not over a subfield.
        ValueError: If it has another dimension.
        LimitError: If the generator matrix is over the `max_bytes` of the outer code.

    Examples:
        >>> outer = sc.design_code(sc.OrePolyRing(8, 0), 7, 5)
        >>> code = sc.concatenate(outer, sc.LinearCode.from_checks([[1, 1, 1, 1]], field=2))
        >>> code.n, code.k, code.designed_distance
        (28, 9, 10)
    """
    check_code(outer, "outer")
    checks.instance(inner, "inner", LinearCode, " Only the outer code may be over R.")
    of_outer, of_inner = space_of(outer), subspace_of(inner)
    of_outer.alphabet.check_unmixed()
    tower = _tower(outer, inner)
    n, k = outer.n * inner.n, outer.dimension * tower.degree
    size = k * n * of_inner.field.dtype.itemsize
    check_bytes(f"The {k:,} × {n:,} generator matrix", size, of_outer.max_bytes, "Raise the outer code's 'max_bytes'.")
    units = tower.join(np.eye(outer.k * inner.k, dtype=of_inner.field.dtype))
    are_allowed = ~units[:, of_outer.unused_coordinates].any(axis=1)
    inner_messages = tower.split(of_outer.encode(units[are_allowed])).reshape(-1, inner.k)
    code = Encoded(of_inner.alphabet, n, of_outer.max_bytes, frozen(of_inner.encode(inner_messages).reshape(k, n)))
    parts = Concatenation(of_outer, of_inner, tower)
    if k:
        code = with_structure(code, parts)

    def lines() -> list[str]:
        action = f"Concatenate it with an inner code over {code.field}, to {parameters_text(code)}:"
        return [*construction_of(outer), action, *indented(inner.construction)]

    def known_distance() -> KnownDistance:
        return KnownDistance(parts.lower_bound(known_bounds(outer, inner)), [])

    return linear_code(code, LinearCode, Origin("concatenation", (outer, inner), lines, known_distance))
