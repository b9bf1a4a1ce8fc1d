"""Tables of coset leaders: their size, how they are built, and which one a code gets."""

import itertools
import math

import numpy as np

from .._kernels import cosets
from .._kernels.erasures import SOLVED
from .._kernels.lanes import aligned_zeros, pad_rows
from .._support.checks import Array
from .._support.parallel import progress, slices
from .._weights.bounds import sphere_sizes
from .corrector import Corrector
from .protocol import Linear
from .survey import is_searched, most_errors

# A table of this many leaders takes milliseconds, which is less than finding d first.
_QUICK_ENTRIES = 300_000


def _digits(p: int) -> int:
    return next(digits for digits in range(64, 0, -1) if p**digits <= 2**64)


def _redundancy(code: Linear) -> int:
    return code.n * code._alphabet.block - code.dimension


def _sizes(code: Linear, entries: int) -> tuple[int, int]:
    """The limbs of a stored syndrome, and the slots. A slot for every syndrome is faster, if that is few enough."""
    cosets = code._alphabet.p ** _redundancy(code)
    if cosets <= max(4 * entries, min(32 * entries, 2**22)):
        return 0, cosets
    return -(-_redundancy(code) // _digits(code._alphabet.p)), 1 << (2 * entries).bit_length()


def entry_count(code: Linear, radius: int) -> int:
    """The most leaders that a table of this radius can have."""
    cosets, total = int(code._alphabet.p ** _redundancy(code)), 0
    for size in itertools.islice(sphere_sizes(code.n, code._alphabet.order), radius + 1):
        total += size
        if total >= cosets:
            return cosets
    return total


def table_bytes(code: Linear, entries: int) -> int:
    limbs, slots = _sizes(code, entries)
    return entries * 8 * (limbs + 2) + 4 * slots


def largest_radius(code: Linear, max_bytes: int) -> int:
    """The radius of the largest table that fits. Row numbers have 31 bits."""
    for radius in range(1, code.n + 1):
        entries = entry_count(code, radius)
        if table_bytes(code, entries) > max_bytes or entries >= 2**31:
            return radius - 1
        if entries == code._alphabet.p ** _redundancy(code):
            break
    return code.n


class Table(Corrector):
    """The first leader of least weight of each coset that has one within `depth`.

    With `unique`, building stops at the first two patterns with one syndrome, and only `t` is of use.

    Attributes:
        weights: The number of leaders of each weight.
        t: The largest weight within `depth` up to which no two patterns share a syndrome.
    """

    def __init__(self, code: Linear, depth: int, unique: bool = False) -> None:
        super().__init__(code, 2 * depth + 1)
        capacity, self._digits = entry_count(code, depth), _digits(self.p)
        limbs, slots = _sizes(code, capacity)
        self._entries, self._slots = np.zeros((capacity, limbs + 2), np.uint64), np.zeros(slots, np.uint32)
        self._slots[0] = 1  # the zero syndrome hashes to slot 0
        self.weights, self.t = [1], 0
        room, size = aligned_zeros((3, self.columns.shape[1]), self.columns.dtype), 1
        with progress("Table", capacity, "leaders") as advance:
            while len(self.weights) <= depth and size < capacity:
                first, end, repeated = size - self.weights[-1], size, False
                for part in slices(self.weights[-1], code.n * self.p**self.block * (self.redundancy + 50), 2**28):
                    parents, before = (first + part.start, first + part.stop), size
                    size, again = cosets.grow(
                        self.columns, self.redundancy, *self._layout(), room, parents, size, unique
                    )
                    repeated |= again
                    advance(size - before)
                    if again and (unique or size == capacity):
                        break
                if repeated and unique:
                    break
                self.t += not repeated and self.t == len(self.weights) - 1
                self.weights.append(size - end)
        self.t = min(self.t, code.n // 2)

    def _layout(self) -> tuple[int, int, int, Array, Array, Array]:
        key = np.zeros(self._entries.shape[1] - 2, np.uint64)
        return self.p, self.block, self._digits, key, self._entries, self._slots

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
                work, erased[part], reach, self.columns, self.redundancy, *self._layout(), places, located[part]
            )
        return self._accept(rows, guesses, self._solve(guesses, located, syndromes) == SOLVED, erased, 2 * reach + 2)


def _up_to_t(code: Linear, depth: int) -> Table:
    table = Table(code, depth, unique=True)
    return table if table.t == depth else Table(code, table.t)


def quick_table(code: Linear) -> Table | None:
    """The table of radius t, if it is sure to be small."""
    if _redundancy(code) * math.log2(code._alphabet.p) > 256:
        return None
    depth = most_errors(code)
    entries = entry_count(code, depth)
    return (
        _up_to_t(code, depth) if entries <= _QUICK_ENTRIES and table_bytes(code, entries) <= code._max_bytes else None
    )


def full_table(code: Linear, rival: int) -> Table | None:
    """The table of radius t, unless it does not fit or a decoder of the distance `rival` is as good."""
    fits = largest_radius(code, code._max_bytes)
    if (rival - 1) // 2 > fits:
        return None
    lower, upper = code._bounds
    if rival >= upper or (lower - 1) // 2 > fits:
        return None
    depth = min((upper - 1) // 2, most_errors(code))
    if depth > fits and is_searched(code):
        return None  # the walk would have met a word so light that this table suffices
    table = _up_to_t(code, min(depth, fits))
    return table if table.t < fits or depth <= fits else None
