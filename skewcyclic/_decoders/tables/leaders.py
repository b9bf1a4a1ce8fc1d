"""The coset leaders of a code up to some weight: the memory that they take, and how they are found."""

import itertools
from typing import NamedTuple

import numpy as np

from ..._kernels.decoding import cosets
from ..._kernels.decoding.syndromes import CheckMatrix
from ..._kernels.lanes import aligned_zeros
from ..._spaces.base import CodeSpace, coset_count
from ..._support.checks import Array
from ..._support.integers import ceil_div, digits_in_64_bits
from ..._support.limits import LimitError
from ..._support.running.parallel import progress, slices
from ..._weights.bounds import sphere_sizes

# The kernel numbers its entries in 31 bits.
MOST_ENTRIES = 2**31 - 1
_BITS_OF_A_SYMBOL = 63
# A slot for every syndrome is faster than hashing. It is worth this many slots to an entry,
_SLOTS_TO_AN_ENTRY = 4
# or this many while they fit in the cache.
_SLOTS_TO_AN_ENTRY_IN_CACHE = 32
_SLOTS_IN_CACHE = 2**22
# One call of the kernel handles about this many digits of syndromes, so that Ctrl-C gets in. A lookup counts as 50.
_DIGITS_IN_A_CALL = 2**28
_DIGITS_TO_A_LOOKUP = 50


class _Shape(NamedTuple):
    columns: int  # the uint64 of an entry
    slots: int  # each is a uint32


def _shape(code: CodeSpace, entries: int) -> _Shape:
    direct_up_to = max(_SLOTS_TO_AN_ENTRY * entries, min(_SLOTS_TO_AN_ENTRY_IN_CACHE * entries, _SLOTS_IN_CACHE))
    if coset_count(code) <= direct_up_to:
        return _Shape(cosets.LINK_COLUMNS, coset_count(code))
    limbs = ceil_div(code.redundancy, digits_in_64_bits(code.field.order))
    at_most_half_full = 1 << (2 * entries).bit_length()
    return _Shape(limbs + cosets.LINK_COLUMNS, at_most_half_full)


def entry_count(code: CodeSpace, radius: int) -> int:
    """The most leaders that a table of this radius can have."""
    all_cosets = coset_count(code)
    patterns = 0
    for size in itertools.islice(sphere_sizes(code.n, code.alphabet.order), radius + 1):
        patterns += size
        if patterns >= all_cosets:
            return all_cosets
    return patterns


def table_bytes(code: CodeSpace, entries: int) -> int:
    shape = _shape(code, entries)
    return 8 * shape.columns * entries + 4 * shape.slots


def largest_radius(code: CodeSpace, max_bytes: int) -> int:
    """The radius of the largest table that fits."""
    for radius in range(1, code.n + 1):
        entries = entry_count(code, radius)
        if table_bytes(code, entries) > max_bytes or entries > MOST_ENTRIES:
            return radius - 1
        if entries == coset_count(code):  # it grows no further
            break
    return code.n


class Leaders(NamedTuple):
    table: cosets.LeaderTable
    weights: list[int]  # the number of leaders of each weight
    t: int  # the largest of those weights up to which no two patterns share a syndrome

    def for_this_thread(self) -> cosets.LeaderTable:
        if len(self.table.key) == 0:
            return self.table
        return self.table._replace(key=np.zeros_like(self.table.key))


def leader_rows(code: CodeSpace, leaders: Leaders, count: int) -> Array:
    """The first leaders as rows of coordinates. Each is its parent and one more symbol."""
    links = leaders.table.entries[:count, -cosets.LINK_COLUMNS :]
    positions, parents = np.divmod(links[:, 0].astype(np.int64), 2**32)
    bits = leaders.table.bits
    symbols = links[:, 1:].astype(np.int64) >> (np.arange(code.block) * bits) & (2**bits - 1)
    rows = np.zeros((count, code.n, code.block), code.field.dtype)
    for first, end in itertools.pairwise(itertools.accumulate(leaders.weights)):  # one weight after the other
        entries = np.arange(first, min(end, count))
        rows[entries] = rows[parents[entries]]
        rows[entries, positions[entries]] = symbols[entries]
    return rows.reshape(count, code.width)


def _zero_word_alone(code: CodeSpace, checks: CheckMatrix, capacity: int) -> cosets.LeaderTable:
    shape, bits = _shape(code, capacity), (code.field.order - 1).bit_length()
    if bits * code.block > _BITS_OF_A_SYMBOL:
        raise LimitError(f"A table takes symbols of up to {_BITS_OF_A_SYMBOL} bits, not of {bits * code.block}.")
    table = cosets.LeaderTable(
        checks,
        digits=digits_in_64_bits(code.field.order),
        bits=bits,
        entries=np.zeros((capacity, shape.columns), np.uint64),
        slots=np.zeros(shape.slots, np.uint32),
        key=np.zeros(shape.columns - cosets.LINK_COLUMNS, np.uint64),
    )
    table.slots[0] = 1  # the zero syndrome hashes to slot 0
    return table


def find_leaders(code: CodeSpace, checks: CheckMatrix, depth: int, stops_at_repeat: bool) -> Leaders:
    """The first leader of least weight of each coset that has one within `depth`, one weight after the other.

    With `stops_at_repeat` it ends at the first two patterns with one syndrome, and then only t is of use.
    """
    capacity = entry_count(code, depth)
    table = _zero_word_alone(code, checks, capacity)
    syndromes = aligned_zeros((2, checks.columns.shape[1]), checks.columns.dtype)
    digits_for_a_parent = code.n * code.alphabet.order * (code.redundancy + _DIGITS_TO_A_LOOKUP)
    weights = [1]
    size = 1
    t = 0
    with progress("Table", capacity, "leaders") as advance:
        while len(weights) <= depth and size < capacity:
            # The parents are the leaders of the last weight.
            first_parent = size - weights[-1]
            first_child = size
            has_repeat = False
            for part in slices(weights[-1], digits_for_a_parent, _DIGITS_IN_A_CALL):
                parents = first_parent + part.start, first_parent + part.stop
                new_size, met_repeat = cosets.grow(table, syndromes, *parents, size, stops_at_repeat)
                advance(new_size - size)
                size = new_size
                has_repeat |= met_repeat
                if met_repeat and (stops_at_repeat or size == capacity):
                    break
            if has_repeat and stops_at_repeat:
                break
            if not has_repeat and t == len(weights) - 1:
                t += 1
            weights.append(size - first_child)
    return Leaders(table, weights, min(t, code.n // 2))
