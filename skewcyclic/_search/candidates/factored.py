"""Batches of families that are rows of exponents."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..._codes.classification.numbering import Chosen
from ..._kernels.distance.screening_by_factors import Exponents, FactoredBatch
from ..._support.checks import Array
from ..._support.draws import below
from ..._support.integers import ceil_div, round_up
from ..._support.lazy import lazy
from ..space import SearchSpace
from .equivalences import first_digits
from .sources import SEEDS_OF_MEMBERS, CandidateSource, Stretch

_FAMILIES_AT_ONCE = 2048
# Members of a drawn family that are tried together, since multiplying out g and a costs as much as one.
_DRAWN_TOGETHER = 8
# But a batch keeps about this many families.
_DRAWN_FAMILIES = 64
_NONE_LEFT_OUT = np.zeros(0, bool)


class Families(NamedTuple):
    chosen: Chosen
    exponents: Exponents
    sizes: list[int]  # the number of codes in each

    def exponents_of(self, numbers: Array) -> Exponents:
        return Exponents(*(rows[numbers] for rows in self.exponents))


def _families(space: SearchSpace, dimension: int, numbers: Sequence[int]) -> Families:
    factors = space.enumeration.factors
    chosen = space.numbering("families").unrank(dimension, numbers)
    gamma, alpha = chosen.gamma, chosen.alpha
    common = factors.common(gamma, alpha)
    # If c divides m(sx), then m*(g + u·w) is m·g plus a torsion word, whatever w is.
    shared = gamma.copy()
    shared[:, factors.previous] += common
    exponents = Exponents(*np.array([gamma, alpha, alpha - common, shared], np.int32))
    return Families(chosen, exponents, factors.sizes(gamma, alpha))


def _place_after(start: int, count: int, starts: Array, ends: Array) -> int | None:
    """Where the next `count` places from `start` on end, of those within the given runs. None if there are fewer."""
    so_far = np.cumsum(np.maximum(ends - np.maximum(starts, start), 0))
    run = int(so_far.searchsorted(count))
    return int(ends[run] - (so_far[run] - count)) if run < len(ends) else None


class Factored(CandidateSource[FactoredBatch]):
    """Codes over R with σ = 1 and λ1 = 0. A kernel multiplies out g and a, so a small family costs little."""

    @lazy
    def _first_digits(self) -> Array:
        return first_digits(self.space)

    @property
    def _multiples(self) -> int:
        """The multiples of one w that are equivalent."""
        return (len(self._first_digits) - 1) // (int(self._first_digits.sum()) - 1) if len(self._first_digits) else 1

    @property
    def class_size(self) -> int:
        return super().class_size * self._multiples

    def every_code(self, dimension: int, skip: int) -> Iterator[Stretch[FactoredBatch]]:
        total = self.space.numbering("families").count(dimension)
        size = self.space.images.batch_size(dimension)
        for start in range(0, total, _FAMILIES_AT_ONCE):
            families = _families(self.space, dimension, range(start, min(start + _FAMILIES_AT_ONCE, total)))
            batches = ceil_div(sum(families.sizes), size)
            if skip < batches:
                yield from self._stretches(families, size, skip)
            skip = max(skip - batches, 0)

    def _stretches(self, families: Families, size: int, skip: int) -> Iterator[Stretch[FactoredBatch]]:
        """The stretches, each with about `size` codes that need a visit. A batch is the next `size` codes."""
        sizes = np.array(families.sizes, np.int64)
        ends = np.cumsum(sizes)
        total = int(ends[-1])
        kept = np.flatnonzero(self.classes.is_first(families.chosen, self.space.numbering("families")))
        starts, ends = ends[kept] - sizes[kept], ends[kept]
        start = skip * size
        while start < total:
            end = _place_after(start, size * self._multiples, starts, ends)
            end = total if end is None else min(round_up(end, size), total)
            counts = np.minimum(ends, end) - np.maximum(starts, start)
            used = np.flatnonzero(counts > 0)
            firsts = np.maximum(start - starts[used], 0)
            batch = FactoredBatch(families.exponents_of(kept[used]), firsts, counts[used], False, self._first_digits)
            yield Stretch(ceil_div(end - start, size), end - start, batch)
            start = end

    def drawn_batch(self, dimension: int, wanted: int, rng: np.random.Generator) -> FactoredBatch:
        together = min(1 + wanted // _DRAWN_FAMILIES, _DRAWN_TOGETHER)
        numbers = below(rng, self.space.numbering("families").count(dimension), wanted)
        for enough in (2 * wanted // together, wanted):  # the first suffices unless most families are tiny
            families = _families(self.space, dimension, numbers[:enough])
            ends = np.cumsum([min(size, together) for size in families.sizes])
            if ends[-1] >= wanted:
                break
        counts = np.diff(np.minimum(ends, wanted), prepend=0)
        firsts = rng.integers(SEEDS_OF_MEMBERS, size=len(counts))
        used = np.flatnonzero(counts)
        return FactoredBatch(families.exponents_of(used), firsts[used], counts[used], True, _NONE_LEFT_OUT)
