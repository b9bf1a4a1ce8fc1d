"""Batches of families that a worker turns into generators. They serve every field, σ, λ and filter."""

import abc
import functools
import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from ..._algebra.polynomials.arithmetic import degree, widen
from ..._codes.classification.divisors import parts_of
from ..._codes.classification.enumeration import CodeEnumeration, Family
from ..._codes.classification.numbering import Chosen
from ..._codes.classification.shapes import Cell, cell_size, cells, find_cell
from ..._kernels.distance.screening_by_generators import Generators, Members
from ..._support.draws import below
from ..space import SearchSpace
from .sources import SEEDS_OF_MEMBERS, CandidateSource, Stretch

# The most families in a batch. Each takes a millisecond or so to build.
_FAMILIES_AT_ONCE = 256
# So a drawn family is tried this often, if it is that large, and a drawn batch is short.
_DRAWN_TOGETHER = 64
_MOST_DRAWN = 1024
# Where most families may have no code, a draw takes the first of this many that has one.
_TRIES = 256


class Tries(NamedTuple):
    chosen: Chosen


# A family: built already, or still its place in the numbering, or over the field a cell for each factor.
Key: TypeAlias = Family | Chosen | Tries | list[Cell]
Runs: TypeAlias = list[tuple[Key, Members]]


class Sized(NamedTuple):
    key: Key
    size: int
    needs_visit: bool = True  # False if it is equivalent to an earlier one


class RunOfMembers(NamedTuple):
    """Members of one family."""

    family: int
    first: int
    length: int


def _cut(sizes: list[int], batch_size: int) -> Iterator[list[RunOfMembers]]:
    """The batches of all the codes of families of these sizes, in order. A large family runs over several batches."""
    runs = []
    room = batch_size
    for family, size in enumerate(sizes):
        first = 0
        while first < size:
            length = min(room, size - first)
            runs.append(RunOfMembers(family, first, length))
            first += length
            room -= length
            if room == 0:
                yield runs
                runs = []
                room = batch_size
    if runs:
        yield runs


def _of_family(family: Family, n: int) -> Generators:
    """The shifts of u·a and of g + u·w that need no reduction."""
    words = np.zeros((2, 2, n), np.int64)
    shifts = np.array([n - degree(family.a), n - degree(family.g)], np.int64)
    words[0, 1] = widen(family.a, n)
    if shifts[1] == 0:
        return Generators(words[:1], shifts[:1], np.zeros((0, n), np.int64), np.zeros(0, np.int64))
    words[1] = widen(family.g, n), widen(family.lifts.offset, n)
    directions = widen(family.lifts.directions, n)
    return Generators(words, shifts, directions, np.ones(len(directions), np.int64))


def _of_cells(chosen: list[Cell], enumeration: CodeEnumeration) -> Generators:
    factors = enumeration.factors
    choices = [words for part, cell in zip(parts_of(factors), chosen, strict=True) for words in part.members(cell)]
    words = np.zeros((len(choices), 2, enumeration.ambient.n), np.int64)
    words[:, 1] = [choice.offset for choice in choices]
    shifts = [row.pivot.layer * size for size, cell in zip(factors.degrees, chosen, strict=True) for row in cell]
    owners = np.arange(len(choices)).repeat([len(choice.directions) for choice in choices])
    return Generators(words, np.array(shifts, np.int64), np.vstack([choice.directions for choice in choices]), owners)


def generators(key: Key, enumeration: CodeEnumeration) -> Generators | None:
    """The generators of a family. None if it has no code."""
    if isinstance(key, list):
        return _of_cells(key, enumeration)
    if isinstance(key, Tries):
        return next(filter(None, (generators(key.chosen.one(index), enumeration) for index in range(_TRIES))), None)
    family = enumeration.family(key) if isinstance(key, Chosen) else key
    return _of_family(family, enumeration.ambient.n) if family else None


class Generated(CandidateSource[Runs]):
    @abc.abstractmethod
    def _every_family(self, dimension: int) -> Iterator[Sized]: ...

    @abc.abstractmethod
    def _drawn_families(self, dimension: int, count: int, rng: np.random.Generator) -> list[Sized]: ...

    def drawn_size(self, dimension: int) -> int:
        return min(_MOST_DRAWN, super().drawn_size(dimension))

    def every_code(self, dimension: int, skip: int) -> Iterator[Stretch[Runs]]:
        return itertools.islice(self._every_batch(dimension), skip, None)

    def _every_batch(self, dimension: int) -> Iterator[Stretch[Runs]]:
        remaining = self._every_family(dimension)
        while families := list(itertools.islice(remaining, _FAMILIES_AT_ONCE)):
            for runs in _cut([family.size for family in families], self.space.images.batch_size(dimension)):
                visits = [
                    (families[index].key, Members(first, first + length, False))
                    for index, first, length in runs
                    if families[index].needs_visit
                ]
                yield Stretch(1, sum(run.length for run in runs), visits)

    def drawn_batch(self, dimension: int, wanted: int, rng: np.random.Generator) -> Runs:
        runs: Runs = []
        while wanted:
            for key, size, _ in self._drawn_families(dimension, _MOST_DRAWN // _DRAWN_TOGETHER, rng):
                if length := min(size, _DRAWN_TOGETHER, wanted):
                    first = int(rng.integers(SEEDS_OF_MEMBERS))
                    runs.append((key, Members(first, first + length, True)))
                    wanted -= length
        return runs


class Numbered(Generated):
    """The families of the numbering. One that has no code, as λ1 ≠ 0 allows, counts as if it had."""

    def _sized(self, chosen: Chosen) -> list[Sized]:
        sizes = self.space.enumeration.factors.sizes(chosen.gamma, chosen.alpha)
        return [Sized(chosen.one(index), size) for index, size in enumerate(sizes)]

    def _every_family(self, dimension: int) -> Iterator[Sized]:
        numbering = self.space.numbering("families")
        total = numbering.count(dimension)
        for start in range(0, total, _FAMILIES_AT_ONCE):
            chosen = numbering.unrank(dimension, range(start, min(start + _FAMILIES_AT_ONCE, total)))
            for family, is_first in zip(self._sized(chosen), self.classes.is_first(chosen, numbering), strict=True):
                yield family._replace(needs_visit=is_first)

    def _drawn_families(self, dimension: int, count: int, rng: np.random.Generator) -> list[Sized]:
        numbering = self.space.numbering("families")
        total = numbering.count(dimension)
        if not self.space.enumeration.has_empty_families:
            return self._sized(numbering.unrank(dimension, below(rng, total, count)))
        draws = (numbering.unrank(dimension, below(rng, total, _TRIES)) for _ in range(count))
        return [Sized(Tries(chosen), _DRAWN_TOGETHER) for chosen in draws]


class InCells(Generated):
    """Codes over the field with σ ≠ 1. Those with one cell for each factor are a family, and need no gcd."""

    def __init__(self, space: SearchSpace) -> None:
        super().__init__(space)
        factors = space.enumeration.factors
        self._shape = factors.shapes.shape
        self._orders = [factors.residue_order(index) for index in range(len(factors.degrees))]

    def _sized(self, chosen: Sequence[Cell], needs_visit: bool = True) -> Sized:
        return Sized(list(chosen), math.prod(map(cell_size, chosen, self._orders)), needs_visit)

    def _every_family(self, dimension: int) -> Iterator[Sized]:
        numbering = self.space.numbering("shapes")
        for number in range(numbering.count(dimension)):
            chosen = numbering.unrank(dimension, [number])
            (is_first,) = self.classes.is_first(chosen, numbering)
            for family in itertools.product(*(cells(self._shape(0), self._shape(i)) for i in chosen.alpha[0])):
                yield self._sized(family, is_first)

    def _drawn_families(self, dimension: int, count: int, rng: np.random.Generator) -> list[Sized]:
        """The cells of uniformly random codes."""
        chosen = self.space.numbering("codes").unrank(dimension, below(rng, self.count(dimension), count))
        families = []
        for shapes, numbers in zip(chosen.alpha.tolist(), chosen.torsion.tolist(), strict=True):
            found = map(find_cell, itertools.repeat(self._shape(0)), map(self._shape, shapes), self._orders, numbers)
            families.append(self._sized([cell for cell, _ in found]))
        return families


class Filtered(Generated):
    """The families with the properties that the filters ask for. They are listed once, before the search."""

    def __init__(self, space: SearchSpace) -> None:
        super().__init__(space)
        self._families = functools.cache(self._list_families)

    def _list_families(self, dimension: int) -> list[Sized]:
        families = self.space.enumeration.families(dimension, whole=True)
        return [Sized(family, family.lifts.size(self.space.ambient.field)) for family in families]

    def count(self, dimension: int) -> int:
        return sum(family.size for family in self._families(dimension))

    def _every_family(self, dimension: int) -> Iterator[Sized]:
        return iter(self._families(dimension))

    def _drawn_families(self, dimension: int, count: int, rng: np.random.Generator) -> list[Sized]:
        families = self._families(dimension)
        return [families[number] for number in below(rng, len(families), count)]
