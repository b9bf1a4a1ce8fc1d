"""The candidates of one dimension, cut into batches.

Checkpoints count batches, so any change to their sizes, their order or their random streams needs a new format.
"""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._algebra.modulus import Ambient
from .._codes.families import Factors, factors_of
from .._codes.numbering import numbering_of
from .._kernels.lanes import LANES, padded
from .._kernels.screening import Batch, Exponents
from .._support.checks import Array
from .._support.draws import below
from .._support.integers import ceil_div

_FAMILIES_AT_ONCE = 2048
# A batch is this much of `Setting.round_cost`, within limits on its codes.
_COST_OF_BATCH = 3 * 10**7
_FEWEST_CODES = 8
_MOST_CODES = 8192
# A round compares each pair of rows once for each scalar and a few times more, or over a large field not at all.
_PIVOTING_PASSES = 3
_MOST_PASSES = 16
# Members of a drawn family that are tried together, since multiplying out g and a costs as much as one.
_DRAWN_TOGETHER = 8
# But a batch keeps about this many families.
_DRAWN_FAMILIES = 64
_SEEDS_OF_MEMBERS = 2**45


class Families(NamedTuple):
    exponents: Exponents
    sizes: list[int]  # the number of codes in each

    def batch(self, numbers: Array, firsts: Array, counts: Array, is_drawn: bool) -> Batch:
        return Batch(Exponents(*(rows[numbers] for rows in self.exponents)), firsts, counts, is_drawn)


@dataclass(frozen=True)
class Setting:
    ambient: Ambient
    ell: int
    free: bool | None
    max_words: float

    @property
    def factors(self) -> Factors:
        return factors_of(self.ambient)

    @property
    def length(self) -> int:
        """That of an image."""
        return self.ambient.n * self.ell

    def count(self, dimension: int, by_codes: bool = True) -> int:
        return numbering_of(self.factors, self.free, 2 * self.ambient.n, "codes" if by_codes else "families").count(
            dimension
        )

    def families(self, dimension: int, numbers: Sequence[int]) -> Families:
        factors = self.factors
        gamma, alpha, _, _ = numbering_of(factors, self.free, 2 * self.ambient.n, "families").unrank(dimension, numbers)
        common = factors.common(gamma, alpha)
        # If c divides m(sx), then m*(g + u·w) is m·g plus a torsion word, whatever w is.
        shared = gamma.copy()
        shared[:, factors.previous] += common
        exponents = Exponents(*np.array([gamma, alpha, alpha - common, shared], np.int32))
        degrees_of_c = (common @ factors.degrees).tolist()
        return Families(exponents, [self.ambient.field.order**degree for degree in degrees_of_c])

    def round_cost(self, dimension: int) -> int:
        """About the vector operations to build an image and to walk one round in it."""
        passes = min(self.ambient.field.order + _PIVOTING_PASSES, _MOST_PASSES)
        return dimension**2 * passes * padded(self.length) // LANES + self.ambient.n**2

    def batch_size(self, dimension: int) -> int:
        return max(_FEWEST_CODES, min(_MOST_CODES, _COST_OF_BATCH // self.round_cost(dimension)))


def _cut(families: Families, batch_size: int) -> Iterator[Batch]:
    """All their codes in order. A large family runs over several batches."""
    runs: list[tuple[int, int, int]] = []  # a family, its first member, and their number
    room = batch_size
    for family, size in enumerate(families.sizes):
        first = 0
        while first < size:
            count = min(room, size - first)
            runs.append((family, first, count))
            first += count
            room -= count
            is_last = first == size and family == len(families.sizes) - 1
            if room == 0 or is_last:
                numbers, firsts, counts = np.array(runs, np.int64).T
                yield families.batch(numbers, firsts, counts, is_drawn=False)
                runs = []
                room = batch_size


def every_code(setting: Setting, dimension: int) -> Iterator[Batch]:
    total = setting.count(dimension, by_codes=False)
    for start in range(0, total, _FAMILIES_AT_ONCE):
        families = setting.families(dimension, range(start, min(start + _FAMILIES_AT_ONCE, total)))
        yield from _cut(families, setting.batch_size(dimension))


def _drawn_batch(setting: Setting, dimension: int, wanted: int, rng: np.random.Generator) -> Batch:
    together = min(1 + wanted // _DRAWN_FAMILIES, _DRAWN_TOGETHER)
    numbers = below(rng, setting.count(dimension, by_codes=False), wanted)
    for enough in (2 * wanted // together, wanted):  # the first suffices unless most families are tiny
        families = setting.families(dimension, numbers[:enough])
        ends = np.cumsum([min(size, together) for size in families.sizes])
        if ends[-1] >= wanted:
            break
    counts = np.diff(np.minimum(ends, wanted), prepend=0)
    firsts = rng.integers(_SEEDS_OF_MEMBERS, size=len(counts))
    used = np.flatnonzero(counts)
    return families.batch(used, firsts[used], counts[used], is_drawn=True)


def drawn_codes(setting: Setting, dimension: int, samples: int | None, entropy: int, skip: int) -> Iterator[Batch]:
    """Random members of uniformly random families, from the batch `skip` on. With no `samples` they never end.

    Most codes lie in a few large families, but good codes often do not.
    """
    size = setting.batch_size(dimension)
    for number in itertools.count(skip) if samples is None else range(skip, ceil_div(samples, size)):
        rng = np.random.default_rng(np.random.SeedSequence(entropy, spawn_key=(dimension, number)))
        wanted = size if samples is None else min(size, samples - number * size)
        yield _drawn_batch(setting, dimension, wanted, rng)
