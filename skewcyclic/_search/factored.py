"""Batches of families that are rows of exponents."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from .._kernels.screening import Batch, Exponents
from .._support.checks import Array
from .._support.draws import below
from .setting import Setting
from .sources import SEEDS_OF_MEMBERS, Source, cut

_FAMILIES_AT_ONCE = 2048
# Members of a drawn family that are tried together, since multiplying out g and a costs as much as one.
_DRAWN_TOGETHER = 8
# But a batch keeps about this many families.
_DRAWN_FAMILIES = 64


class Families(NamedTuple):
    exponents: Exponents
    sizes: list[int]  # the number of codes in each

    def batch(self, numbers: Array, firsts: Array, counts: Array, is_drawn: bool) -> Batch:
        return Batch(Exponents(*(rows[numbers] for rows in self.exponents)), firsts, counts, is_drawn)


def _families(setting: Setting, dimension: int, numbers: Sequence[int]) -> Families:
    factors = setting.census.factors
    gamma, alpha, _, _ = setting.numbering("families").unrank(dimension, numbers)
    common = factors.common(gamma, alpha)
    # If c divides m(sx), then m*(g + u·w) is m·g plus a torsion word, whatever w is.
    shared = gamma.copy()
    shared[:, factors.previous] += common
    exponents = Exponents(*np.array([gamma, alpha, alpha - common, shared], np.int32))
    return Families(exponents, factors.sizes(gamma, alpha))


class Factored(Source[Batch]):
    """Codes over R with σ = 1 and λ1 = 0. A kernel multiplies out g and a, so a small family costs little."""

    def every_code(self, dimension: int) -> Iterator[Batch]:
        total = self.setting.numbering("families").count(dimension)
        for start in range(0, total, _FAMILIES_AT_ONCE):
            families = _families(self.setting, dimension, range(start, min(start + _FAMILIES_AT_ONCE, total)))
            for runs in cut(families.sizes, self.setting.batch_size(dimension)):
                numbers, firsts, counts = np.array(runs, np.int64).T
                yield families.batch(numbers, firsts, counts, is_drawn=False)

    def drawn_batch(self, dimension: int, wanted: int, rng: np.random.Generator) -> Batch:
        together = min(1 + wanted // _DRAWN_FAMILIES, _DRAWN_TOGETHER)
        numbers = below(rng, self.setting.numbering("families").count(dimension), wanted)
        for enough in (2 * wanted // together, wanted):  # the first suffices unless most families are tiny
            families = _families(self.setting, dimension, numbers[:enough])
            ends = np.cumsum([min(size, together) for size in families.sizes])
            if ends[-1] >= wanted:
                break
        counts = np.diff(np.minimum(ends, wanted), prepend=0)
        firsts = rng.integers(SEEDS_OF_MEMBERS, size=len(counts))
        used = np.flatnonzero(counts)
        return families.batch(used, firsts[used], counts[used], is_drawn=True)
