"""Numbered sets of submodules, and the direct sums that take one submodule from each set."""

import abc
import functools
import operator
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from ...._algebra.finite_rings.algebra import Algebra
from ...._algebra.finite_rings.submodules import local_dimensions
from ...._algebra.spans import Span
from ...._support import draws
from ...._support.checks import Array
from ...._support.running.stopping import check_abandoned

# The dimension of a submodule in each local ring.
Size: TypeAlias = tuple[int, ...]


class Pool(abc.ABC):
    """Submodules of one summand of the words, numbered from 0 within each size."""

    counts: dict[Size, int]

    @abc.abstractmethod
    def member(self, size: Size, number: int) -> Span: ...

    def members(self) -> list[Span]:
        return [self.member(size, number) for size, count in self.counts.items() for number in range(count)]


class Listed(Pool):
    """The distinct ones of some submodules, in an order that depends on them alone."""

    def __init__(self, members: Iterable[Span], algebra: Algebra) -> None:
        self._members: dict[Size, list[Span]] = defaultdict(list)
        for member in sorted(set(members), key=lambda member: member.rows.tolist()):
            self._members[local_dimensions(member, algebra)].append(member)
        self.counts = {size: len(self._members[size]) for size in sorted(self._members)}

    def member(self, size: Size, number: int) -> Span:
        return self._members[size][number]


class Thinned(Pool):
    """A pool in which each size with over `few` members has only `kept` random ones."""

    def __init__(self, pool: Pool, few: int, kept: int, rng: np.random.Generator) -> None:
        self._pool = pool
        self._numbers = {size: draws.below(rng, count, kept) for size, count in pool.counts.items() if count > few}
        self.counts = pool.counts | dict.fromkeys(self._numbers, kept)

    def member(self, size: Size, number: int) -> Span:
        return self._pool.member(size, self._numbers[size][number] if size in self._numbers else number)


class _Choice(NamedTuple):
    """The choice from one pool. A *state* is the weight that this pool and the later ones must still add."""

    following: Array  # [state, option] is the next state
    ends: Array  # [state, option] counts the sums that take this option or an earlier one
    counts: Array  # the members of each option


class DirectSums:
    """The ways to take a member from each pool so that their weights add up to one of the targets, in a fixed order.

    Args:
        options: For each pool, the weight and the number of the members of each of its sizes.
    """

    def __init__(self, options: Sequence[Sequence[tuple[Size, int]]], targets: Sequence[Size]) -> None:
        rooms = [(0,) * len(targets[0])]  # the most that the pools from each one on can add
        for of_pool in reversed(options):
            largest = [max((weight[i] for weight, _ in of_pool), default=0) for i in range(len(rooms[0]))]
            rooms.insert(0, tuple(map(operator.add, rooms[0], largest)))
        states, tables = list(targets), []
        for of_pool, room in zip(options, rooms[1:], strict=True):
            reached: dict[Size, int] = {}
            table = np.full((len(states), len(of_pool)), -1)  # −1 leads to no sum
            for row, state in zip(table, states, strict=True):
                check_abandoned()
                for option, (weight, _) in enumerate(of_pool):
                    left = tuple(map(operator.sub, state, weight))
                    if all(0 <= entry <= most for entry, most in zip(left, room, strict=True)):
                        row[option] = reached.setdefault(left, len(reached))
            states = list(reached)
            tables.append(table)
        sums = np.array([1] * len(states) + [0], object)  # for each state, and then for −1
        self._choices: list[_Choice] = []
        for table, of_pool in zip(tables[::-1], options[::-1], strict=True):
            counts = np.array([count for _, count in of_pool], object)
            through = sums[table] * counts
            self._choices.insert(0, _Choice(table, through.cumsum(axis=1), counts))
            sums = np.append(through.sum(axis=1), 0).astype(object)
        self._ends_of_targets = sums[:-1].cumsum()
        self.count = int(self._ends_of_targets[-1])
        if self.count < 2**62:  # then machine integers will do. What exceeds the count is on no path
            self._ends_of_targets = self._ends_of_targets.astype(np.int64)
            self._choices = [
                _Choice(table, *(np.minimum(numbers, self.count + 1).astype(np.int64) for numbers in (ends, counts)))
                for table, ends, counts in self._choices
            ]

    def unrank(self, numbers: Sequence[int] | Array) -> list[tuple[Array, Array]]:
        """For each pool, the option and the number of the member that each of these sums takes."""
        ranks = np.array(numbers, self._ends_of_targets.dtype)
        states = self._ends_of_targets.searchsorted(ranks, "right")
        ranks -= np.where(states > 0, self._ends_of_targets[states - 1], 0)
        taken = []
        for following, ends, counts in self._choices:
            options = np.zeros(len(ranks), np.int64)
            for column in ends.T[:-1]:
                options += ranks >= column[states]
            ranks -= np.where(options > 0, ends[states, options - 1], 0)
            sizes = counts[options]
            later = ranks // sizes
            taken.append((options, ranks - later * sizes))
            ranks, states = later, following[states, options]
        return taken


@functools.lru_cache(512)
def direct_sums(options: tuple[tuple[tuple[Size, int], ...], ...], targets: tuple[Size, ...]) -> DirectSums:
    return DirectSums(options, targets)
