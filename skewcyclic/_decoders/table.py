"""Tables of coset leaders: their size, and how they are built and used."""

import itertools
import math
import threading
from typing import NamedTuple

import numpy as np

from .._algebra.description import Description
from .._kernels import cosets
from .._kernels.erasures import SOLVED
from .._kernels.lanes import aligned_zeros, pad_rows
from .._support.checks import Array
from .._support.parallel import progress, slices
from .._weights.bounds import sphere_sizes
from .corrector import Corrector
from .survey import most_errors

# A table of this many leaders takes milliseconds, which is less than finding d first.
_QUICK_ENTRIES = 300_000
MOST_ENTRIES = 2**31 - 1
# Nanoseconds to find a syndrome in a table that is not in the cache.
_COST_OF_LOOKUP = 100


def _digits(p: int) -> int:
    return next(digits for digits in range(64, 0, -1) if p**digits <= 2**64)


def _redundancy(code: Description) -> int:
    return code.n * code.block - code.dimension


def _sizes(code: Description, entries: int) -> tuple[int, int]:
    """The limbs of a stored syndrome, and the slots. A slot for every syndrome is faster, if that is few enough."""
    cosets = code.field.order ** _redundancy(code)
    if cosets <= max(4 * entries, min(32 * entries, 2**22)):
        return 0, cosets
    return -(-_redundancy(code) // _digits(code.field.order)), 1 << (2 * entries).bit_length()


def entry_count(code: Description, radius: int) -> int:
    """The most leaders that a table of this radius can have."""
    cosets, total = int(code.field.order ** _redundancy(code)), 0
    for size in itertools.islice(sphere_sizes(code.n, code.alphabet.order), radius + 1):
        total += size
        if total >= cosets:
            return cosets
    return total


def table_bytes(code: Description, entries: int) -> int:
    limbs, slots = _sizes(code, entries)
    return entries * 8 * (limbs + 2) + 4 * slots


def largest_radius(code: Description, max_bytes: int) -> int:
    """The radius of the largest table that fits. Row numbers have 31 bits."""
    for radius in range(1, code.n + 1):
        entries = entry_count(code, radius)
        if table_bytes(code, entries) > max_bytes or entries > MOST_ENTRIES:
            return radius - 1
        if entries == code.field.order ** _redundancy(code):
            break
    return code.n


class _Leaders(NamedTuple):
    entries: Array
    slots: Array
    weights: list[int]
    t: int


class Table(Corrector):
    """The first leader of least weight of each coset that has one within `depth`. It is built on first use.

    With `unique`, building stops at the first two patterns with one syndrome, and only `t` is of use.
    """

    def __init__(self, code: Description, depth: int, unique: bool = False) -> None:
        super().__init__(code, 2 * depth + 1)
        self._depth, self._unique, self._digits = depth, unique, _digits(self.p)
        self._leaders: _Leaders | None = None
        self._lock = threading.Lock()

    @property
    def weights(self) -> list[int]:
        """The number of leaders of each weight."""
        return self._built().weights

    @property
    def t(self) -> int:
        """The largest weight within `depth` up to which no two patterns share a syndrome."""
        return self._built().t

    @property
    def sure_radius(self) -> int:
        return self.t

    @property
    def cost(self) -> float:
        return float(_COST_OF_LOOKUP + self.code.n * self.block)

    def prepare(self) -> None:
        self._built()

    def _built(self) -> _Leaders:
        """Threads that come together wait for one table."""
        if self._leaders is None:
            columns = self.columns  # before the lock, since this may wait for galois's
            with self._lock:
                if self._leaders is None:
                    self._leaders = self._build(columns)
        return self._leaders

    def _build(self, columns: Array) -> _Leaders:
        code, depth, unique = self.code, self._depth, self._unique
        capacity = entry_count(code, depth)
        limbs, slot_count = _sizes(code, capacity)
        entries, slots = np.zeros((capacity, limbs + 2), np.uint64), np.zeros(slot_count, np.uint32)
        slots[0] = 1  # the zero syndrome hashes to slot 0
        layout = self.p, self.block, self._digits, np.zeros(limbs, np.uint64), entries, slots
        weights, t = [1], 0
        room, size = aligned_zeros((3, columns.shape[1]), columns.dtype), 1
        with progress("Table", capacity, "leaders") as advance:
            while len(weights) <= depth and size < capacity:
                first, end, repeated = size - weights[-1], size, False
                for part in slices(weights[-1], code.n * self.p**self.block * (self.redundancy + 50), 2**28):
                    parents, before = (first + part.start, first + part.stop), size
                    size, again = cosets.grow(columns, self.redundancy, *layout, room, parents, size, unique)
                    repeated |= again
                    advance(size - before)
                    if again and (unique or size == capacity):
                        break
                if repeated and unique:
                    break
                if not repeated and t == len(weights) - 1:
                    t += 1
                weights.append(size - end)
        return _Leaders(entries, slots, weights, min(t, code.n // 2))

    def _layout(self) -> tuple[int, int, int, Array, Array, Array]:
        leaders = self._built()
        key = np.zeros(leaders.entries.shape[1] - 2, np.uint64)
        return self.p, self.block, self._digits, key, leaders.entries, leaders.slots

    def _errors(self, rows: Array) -> Array:
        counts = np.empty(len(rows), np.int64)
        cosets.subtract_leaders(rows, self.syndromes(rows), *self._layout(), counts)
        return counts

    def _errors_and_erasures(self, rows: Array, erased: Array | None) -> Array:
        assert erased is not None
        syndromes, located, places = self.syndromes(rows), erased.copy(), np.zeros(self.code.n + 1, np.int64)
        reach, guesses = min(self.radius, self.t), rows.copy()
        for part in slices(len(rows), self.p ** (self.block * reach), 2**22):
            work = pad_rows(syndromes[part], rows.dtype)
            cosets.locate_errors(
                work,
                erased[part],
                reach,
                self.columns,
                self.redundancy,
                *self._layout(),
                places,
                located[part],
            )
        return self._accept(rows, guesses, self._solve(guesses, located, syndromes) == SOLVED, erased, 2 * reach + 2)


def has_quick_table(code: Description) -> bool:
    """Whether the table of radius t is sure to be small."""
    if _redundancy(code) * math.log2(code.field.order) > 256:
        return False
    entries = entry_count(code, most_errors(code))
    return entries <= _QUICK_ENTRIES and table_bytes(code, entries) <= code.max_bytes


def table_up_to_t(code: Description, depth: int) -> Table:
    """The table of the radius t or `depth`, whichever is less. Building it is what finds t."""
    table = Table(code, depth, unique=True)
    return table if table.t == depth else Table(code, table.t)
