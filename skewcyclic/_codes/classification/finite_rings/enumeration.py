"""The codes of one length over any finite ring that have some properties: their number, a list, and random ones.

A code is a direct sum, with one submodule from the pool of each group of `groups.py`.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...._algebra.finite_rings.ambient import FiniteAmbient
from ...._algebra.finite_rings.decomposition import decomposition_of
from ...._algebra.finite_rings.submodules import has_duality, is_projective, local_dimensions
from ...._algebra.inner_products import InnerProduct
from ...._algebra.spans import Span
from ...._support import draws
from ...._support.checks import Array
from ...._support.limits import LimitError
from .groups import Group, groups_of
from .parts import check_width
from .pools import DirectSums, Pool, Size, direct_sums

_CODES_AT_ONCE = 1024
# Past the limit of a list, a random code is sought in this many samples, with this many draws from each.
_SAMPLES = 30
_DRAWS_FROM_A_SAMPLE = 30


@dataclass(frozen=True)
class FiniteEnumeration:
    """Which codes are wanted. `having` and `lacking` hold names of `duality.PROPERTIES`."""

    ambient: FiniteAmbient
    free: bool | None = None
    having: frozenset[str] = frozenset()
    lacking: frozenset[str] = frozenset()
    is_hermitian: bool = False

    is_over_field = False

    @property
    def width(self) -> int:
        """The dimension of the whole space."""
        return self.ambient.dimension

    @property
    def inner(self) -> InnerProduct:
        return InnerProduct(self.ambient.scalars, self.is_hermitian)

    @property
    def groups(self) -> list[Group]:
        return groups_of(self.ambient, self.having, self.free is True, self.inner)

    @property
    def refusal(self) -> str | None:
        """Why the codes cannot be numbered. None if they can."""
        return next((group.submodules for group in self.groups if isinstance(group.submodules, str)), None)

    def pools(self, rng: np.random.Generator | None = None) -> list[Pool]:
        """The pool of each group. Past its limit that is a random sample, or with no `rng` an error."""
        pools = []
        for group in self.groups:
            if not isinstance(group.submodules, str):
                pools.append(group.submodules)
            elif rng is not None:
                pools.append(group.sample(rng))
            else:
                raise LimitError(group.submodules)
        return pools

    def _free_size(self, rank: int) -> Size:
        return tuple(rank * local.dimension for local in decomposition_of(self.ambient.algebra).local_rings)

    def is_void(self, dimension: int) -> bool:
        """Whether the dimension alone rules the properties out."""
        if self.free and dimension % self.ambient.algebra.log_order:
            return True
        if not decomposition_of(self.ambient.algebra).is_frobenius:
            return False
        if {"self_orthogonal", "self_dual"} & self.having and 2 * dimension > self.width:
            return True
        return bool({"dual_containing", "self_dual"} & self.having) and 2 * dimension < self.width

    def sums(self, pools: Sequence[Pool], dimension: int | None) -> DirectSums:
        """The numbering of the sums of this dimension. It leaves `lacking` and `free` = False to `accepts`."""

        def weight(size: Size) -> Size:
            if self.free:  # a free code has the same rank over each local ring
                return size
            return () if dimension is None else (sum(size),)

        options = tuple(tuple((weight(size), count) for size, count in pool.counts.items()) for pool in pools)
        if not self.free:
            return direct_sums(options, (() if dimension is None else (dimension,),))
        sizes = map(self._free_size, range(self.ambient.n + 1))
        impossible = self._free_size(self.ambient.n + 1)
        return direct_sums(options, tuple(size for size in sizes if dimension in (None, sum(size))) or (impossible,))

    def count(self, dimension: int | None) -> int:
        if dimension is not None and self.is_void(dimension):
            return 0
        if self.lacking:  # those without a property are all, less those with it
            name = min(self.lacking)
            rest = replace(self, lacking=self.lacking - {name})
            return rest.count(dimension) - replace(rest, having=self.having | {name}).count(dimension)
        if self.free is False:
            return replace(self, free=None).count(dimension) - replace(self, free=True).count(dimension)
        return self.sums(self.pools(), dimension).count

    def accepts(self, code: Span) -> bool:
        """Whether a code has none of the properties in `lacking`, and is not free if it must not be."""
        algebra = self.ambient.algebra
        if self.free is False:
            has_free_size = local_dimensions(code, algebra) == self._free_size(code.dimension // algebra.log_order)
            if has_free_size and is_projective(code, algebra):
                return False
        return not any(has_duality(code, name, algebra, self.inner) for name in self.lacking)

    def _numbered(self, pools: Sequence[Pool], sums: DirectSums, numbers: Sequence[int]) -> Iterator[Span]:
        check_width(self.ambient)
        sizes, taken = [list(pool.counts) for pool in pools], sums.unrank(numbers)
        for index in range(len(numbers)):
            rows: list[Array] = [
                pool.member(of_pool[options[index]], int(members[index])).rows
                for pool, of_pool, (options, members) in zip(pools, sizes, taken, strict=True)
            ]
            yield Span.of(np.vstack(rows), self.ambient.scalars)

    def codes(self, dimension: int | None) -> Iterator[Span]:
        if dimension is not None and self.is_void(dimension):
            return
        pools = self.pools()
        sums = self.sums(pools, dimension)
        for start in range(0, sums.count, _CODES_AT_ONCE):
            numbers = range(start, min(start + _CODES_AT_ONCE, sums.count))
            yield from filter(self.accepts, self._numbered(pools, sums, numbers))

    def _is_known_to_have_none(self, dimension: int | None) -> bool | None:
        try:
            return self.count(dimension) == 0
        except LimitError:
            return None

    def drawn(self, dimension: int | None, rng: np.random.Generator) -> Span | None:
        """A random code, which is uniform unless there is a `refusal`. None if there is no such code."""
        has_none, samples = self._is_known_to_have_none(dimension), 0
        while has_none is False or (has_none is None and samples < _SAMPLES):
            pools = self.pools(rng)
            sums = self.sums(pools, dimension)
            numbers = draws.below(rng, sums.count, _DRAWS_FROM_A_SAMPLE) if sums.count else []
            if (code := next(filter(self.accepts, self._numbered(pools, sums, numbers)), None)) is not None:
                return code
            samples += 1
        if has_none:
            return None
        raise LimitError(
            f"The codes of length {self.ambient.n} are too many to list, and {_SAMPLES} samples had none with this "
            "dimension and these properties. That does not show that there is none. Try another seed, or ask for less."
        )
