"""Maximally recoverable codes with local repair, whose global checks are those of a linearized Reed–Solomon code.

Shard j of group i has the point (α^i, β_j). A group's sum removes one of its lost shards from the global checks,
and leaves the differences of their β. So for h global checks, any h + 1 of the β must be affinely independent over the
fixed field K.

References:
    Martínez-Peñas and Kschischang (2019), and Gopi and Guruswami (2022), for the choice of the β.
"""

from __future__ import annotations

import itertools
from typing import Any, NamedTuple, Self, cast

import numpy as np

from ..._algebra.fields import linalg
from ..._algebra.fields.arguments import check_field, field_argument
from ..._algebra.fields.conversion import GaloisField
from ..._algebra.fields.field import Field
from ..._algebra.polynomials.arithmetic import PolynomialRing
from ..._algebra.polynomials.evaluation import Points, moore_matrix
from ..._spaces.alphabets import FieldAlphabet
from ..._spaces.base import with_structure
from ..._spaces.subspaces import Reduced, Subspace
from ..._support import checks
from ..._support.arrays import frozen
from ..._support.checks import Array
from ..._support.integers import ceil_div
from ..._support.limits import MAX_BYTES, MAX_LENGTH, check_bytes
from ..._support.naming import public
from ..._support.running.stopping import check_abandoned
from ..linear import LinearCode, linear_code
from ..storage.plans import LocalGroups

# The greedy choice of the β marks pairs from K and the field. It is tried if there are at most this many.
_MOST_PAIRS = 2**20
# The fields that an error may name: those that shards take, and then the other binary ones.
_FIELDS_TO_TRY = (2**8, 2**16, *(2**degree for degree in range(9, 16)))


class _Layout(NamedTuple):
    data: int
    groups: int
    global_checks: int
    protect_global: bool

    @property
    def n(self) -> int:
        return self.data + self.groups + self.global_checks

    @property
    def members(self) -> list[list[int]]:
        """The positions of each group, with its own check last. The first groups take what does not divide evenly."""
        of_global = range(self.data + self.groups, self.n) if self.protect_global else []
        shares = np.array_split([*range(self.data), *of_global], self.groups)
        return [[*share.tolist(), self.data + number] for number, share in enumerate(shares)]

    @property
    def outside(self) -> int:
        """The number of shards in no group."""
        return 0 if self.protect_global else self.global_checks

    @property
    def largest_group(self) -> int:
        return ceil_div(self.n - self.outside, self.groups)


def _subfield_elements(polys: PolynomialRing, count: int) -> Array:
    """The first of 0, 1, ω, ω², …, for the primitive element ω of K that is a power of α."""
    field = polys.field
    return np.append(0, field.powers(field.primitive_root_of_unity(polys.fixed_order - 1), count - 1))


def _on_a_curve(polys: PolynomialRing, count: int, h: int) -> Array | None:
    """The β = Σ z^(i+1)·α^i for i < h and distinct z of K. With the 1 of the sum, they are a Vandermonde matrix."""
    field, terms = polys.field, min(h, count - 1)
    if count > polys.fixed_order or terms > polys.e:
        return None
    powers_of_z = field.powers_of_each(_subfield_elements(polys, count), terms + 1)[:, 1:]
    return field.matmul(powers_of_z, field.powers(field.alpha, terms))


def _greedily(polys: PolynomialRing, count: int, h: int) -> Array | None:
    """The β one by one: each is the least element that is no affine combination of h earlier ones."""
    field, q = polys.field, polys.fixed_order
    if q * field.order > _MOST_PAIRS:
        return None
    scalars = np.sort(_subfield_elements(polys, q))
    sums = np.searchsorted(scalars, field.add(scalars[:, None], scalars))
    # [i, v] is the least number of the chosen β that give v, with coefficients that add up to scalar i.
    needed = np.full((q, field.order), h + 1)
    needed[0, 0] = 0
    chosen = []
    for _ in range(count):
        if not (is_free := needed[1] > h).any():
            return None
        chosen.append(beta := int(is_free.argmax()))
        totals, values = np.nonzero(needed < h)
        one_more = needed[totals, values] + 1
        for number in range(1, q):
            check_abandoned()
            reached = sums[totals, number], field.add(values, field.multiply(int(scalars[number]), beta))
            needed[reached] = np.minimum(needed[reached], one_more)
    return np.array(chosen)


def _design(field: Field, layout: _Layout) -> tuple[PolynomialRing, Array] | None:
    """σ and the β, with the largest fixed field that serves. None if the layout does not fit the field."""
    rings = [PolynomialRing(field, degree % field.degree) for degree in reversed(field.subfield_degrees)]
    if layout.global_checks == 0:
        return rings[0], np.zeros(layout.largest_group, np.int64)
    # Each group needs a class of points, and the shards outside need one for every m of them.
    roomy = [polys for polys in rings if layout.groups + ceil_div(layout.outside, polys.e) < polys.fixed_order]
    for choose, polys in itertools.product((_on_a_curve, _greedily), roomy):
        if (betas := choose(polys, layout.largest_group, layout.global_checks)) is not None:
            return polys, betas
    return None


def _refusal(field: Field, layout: _Layout) -> ValueError:
    problem = (
        f"{layout.groups} groups of up to {layout.largest_group} shards with {layout.global_checks} global checks do "
        f"not fit {field}."
    )
    others = (order for order in _FIELDS_TO_TRY if _design(check_field(order, "field"), layout))
    if (order := next(others, None)) is None:
        return ValueError(f"{problem} Nor do they fit GF(2^m) up to m = 16. Use fewer global checks, or fewer groups.")
    caveat = "" if order in _FIELDS_TO_TRY[:2] else " The calls on shards do not take that field."
    return ValueError(f"{problem} GF(2^{order.bit_length() - 1}) would do: pass field={order}.{caveat}")


def _parity_checks(polys: PolynomialRing, betas: Array, layout: _Layout) -> Array:
    field = polys.field
    classes, of_outside = np.zeros(layout.n, np.int64), np.divmod(np.arange(layout.outside), polys.e)
    b, sums = np.zeros(layout.n, np.int64), np.zeros((layout.groups, layout.n), field.dtype)
    for number, members in enumerate(layout.members):
        classes[members], b[members], sums[number, members] = number, betas[: len(members)], 1
    classes[layout.n - layout.outside :] = layout.groups + of_outside[0]
    b[layout.n - layout.outside :] = field.powers(field.alpha, polys.e)[of_outside[1]]
    a = field.powers(field.alpha, classes.max() + 1)[classes]
    return np.vstack([sums, moore_matrix(polys, Points(a, b), layout.global_checks)])


@public
class LocallyRepairableCode(LinearCode):
    """A systematic code for storage, in which one lost shard is rebuilt from its group alone.

    It is *maximally recoverable*: it repairs every loss that any code of its layout can. That is a loss in which the
    shards beyond one in each group, and those outside all groups, number at most `global_checks`.
    A word is the data, then the check of each group, then the global checks. See `encode_shards` and `repair`.

    Args:
        data: The number k of data shards.
        groups: The number of groups. Each is a run of the data and one check that makes its sum zero. The first groups
            are larger by one if the data does not divide evenly.
        global_checks: The number of checks on all the data.
        field: The order or a field of galois. The calls on shards need 256 or 65536.
        protect_global: Whether the groups share the global checks too, as if those followed the data. Then every
            shard has a local repair, and the groups are larger.
        max_bytes: The most memory for one matrix or table of this code.

    Raises:
        ValueError: If the layout does not fit the field. The message names a field that would do.

    Examples:
        >>> code = sc.LocallyRepairableCode(data=12, groups=2, global_checks=2)
        >>> code.n, code.k, code.d, code.groups[1]
        (16, 12, 4, [6, 7, 8, 9, 10, 11, 13])
    """

    _space: Subspace

    def __init__(
        self,
        data: int,
        groups: int,
        global_checks: int,
        field: GaloisField | int = 256,
        protect_global: bool = False,
        *,
        max_bytes: int = MAX_BYTES,
    ) -> None:
        data, ours = checks.integer(data, "data", 1, MAX_LENGTH), check_field(field, "field")
        groups = checks.integer(groups, "groups", 1, data)
        global_checks = checks.integer(global_checks, "global_checks", 0, MAX_LENGTH)
        self._layout = layout = _Layout(data, groups, global_checks, checks.flag(protect_global, "protect_global"))
        max_bytes = checks.integer(max_bytes, "max_bytes", 0)
        check_bytes(f"A matrix of the length {layout.n:,}", layout.n**2 * ours.dtype.itemsize, max_bytes)
        if (design := _design(ours, layout)) is None:
            raise _refusal(ours, layout)
        by_parity = linalg.eliminate(_parity_checks(*design, layout), ours, np.arange(data, layout.n))
        space = Reduced(FieldAlphabet(ours), layout.n, max_bytes, frozen(linalg.complement(by_parity, ours)))
        structure = LocalGroups(tuple(map(frozenset, layout.members)), global_checks, layout.outside)
        self._space = with_structure(space, structure)

    @property
    def groups(self) -> list[list[int]]:
        """The positions of each group. Its shards sum to zero.

        Returns:
            A list of positions in rising order for each group.

        Examples:
            >>> sc.LocallyRepairableCode(3, 2, 1, protect_global=True).groups
            [[0, 1, 3], [2, 4, 5]]
        """
        return [sorted(members) for members in self._layout.members]

    def _like(self, space: Subspace) -> Self:
        return cast(Self, linear_code(space, LinearCode))  # a dual or a sum has no groups

    def _definition(self) -> tuple[Any, ...]:
        return *self._layout, self._space.field.definition, self._space.max_bytes

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        data, groups, global_checks, protect_global, field, max_bytes = definition
        return cls(data, groups, global_checks, field_argument(field), protect_global, max_bytes=max_bytes)

    def __repr__(self) -> str:
        data, groups, global_checks, protect_global = self._layout
        protected = ", protect_global=True" if protect_global else ""
        return f"LocallyRepairableCode({data}, {groups}, {global_checks}, field={self._space.field.source}{protected})"
