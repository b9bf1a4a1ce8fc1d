"""The coset leaders of a code up to some weight: the memory that they take, and how they are found."""

import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._kernels.decoding import cosets
from ..._kernels.decoding.syndromes import CheckMatrix
from ..._kernels.lanes import aligned_zeros
from ..._metrics.symbol_weights import SymbolMetric, table_metric
from ..._spaces.base import CodeSpace, coset_count, syndrome_count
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
    if syndrome_count(code) <= direct_up_to:
        return _Shape(cosets.LINK_COLUMNS, syndrome_count(code))
    limbs = ceil_div(code.redundancy, digits_in_64_bits(code.scalars.order))
    at_most_half_full = 1 << (2 * entries).bit_length()
    return _Shape(limbs + cosets.LINK_COLUMNS, at_most_half_full)


def largest_weight(code: CodeSpace) -> int:
    return metric.largest_weight if (metric := table_metric(code)) else code.n


def _entry_counts(code: CodeSpace) -> Iterator[int]:
    """The most leaders that a table of each radius can have, until that is all cosets."""
    metric, all_cosets = table_metric(code), coset_count(code)
    for patterns in itertools.accumulate(
        metric.sphere_sizes() if metric else sphere_sizes(code.n, code.alphabet.order)
    ):
        yield min(patterns, all_cosets)
        if patterns >= all_cosets:
            return


def entry_count(code: CodeSpace, radius: int) -> int:
    """The most leaders that a table of this radius can have."""
    return max(itertools.islice(_entry_counts(code), radius + 1))


def table_bytes(code: CodeSpace, entries: int) -> int:
    shape = _shape(code, entries)
    return 8 * shape.columns * entries + 4 * shape.slots


def largest_radius(code: CodeSpace, max_bytes: int) -> int:
    """The radius of the largest table that fits. A large field has no tables."""
    if code.alphabet.is_field and code.field.is_large:
        return 0
    for radius, entries in enumerate(_entry_counts(code)):
        if radius and (table_bytes(code, entries) > max_bytes or entries > MOST_ENTRIES):
            return radius - 1
    return largest_weight(code)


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
    rows = np.zeros((count, code.n, code.block), code.scalars.dtype)
    for first, end in itertools.pairwise(itertools.accumulate(leaders.weights)):  # one weight after the other
        entries = np.arange(first, min(end, count))
        rows[entries] = rows[parents[entries]]
        rows[entries, positions[entries]] = symbols[entries]
    return rows.reshape(count, code.width)


def _zero_word_alone(code: CodeSpace, checks: CheckMatrix, capacity: int) -> cosets.LeaderTable:
    shape, bits = _shape(code, capacity), (code.scalars.order - 1).bit_length()
    if bits * code.block > _BITS_OF_A_SYMBOL:
        raise LimitError(f"A table takes symbols of up to {_BITS_OF_A_SYMBOL} bits, not of {bits * code.block}.")
    table = cosets.LeaderTable(
        checks,
        digits=digits_in_64_bits(code.scalars.order),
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
    if metric := table_metric(code):
        return _leaders_in_metric(metric, table, syndromes, depth, stops_at_repeat)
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


def _steps(metric: SymbolMetric, weight: int, bits: int) -> Iterator[tuple[int, int, Array]]:
    """Each position with the symbols of each weight up to this one, as a link holds them, in the order of positions."""
    of_position: dict[int, list[tuple[int, Array]]] = {}
    for quotient, positions in metric.blocks:
        symbols, weights = metric.light_symbols(quotient, weight)
        packed = symbols.astype(np.int64) @ (1 << bits * np.arange(symbols.shape[1]))
        by_weight = [(own, packed[weights == own]) for own in np.unique(weights).tolist()]
        of_position |= dict.fromkeys(positions.tolist(), by_weight)
    return ((position, *group) for position in sorted(of_position) for group in of_position[position])


def _leaders_in_metric(
    metric: SymbolMetric, table: cosets.LeaderTable, syndromes: Array, depth: int, stops_at_repeat: bool
) -> Leaders:
    """`find_leaders`, where symbols differ in weight, or some rows of coordinates are no symbols.

    Of the lightest words of a coset it takes one whose last symbol comes first. Without that symbol, such a word has a
    coset whose leader ends before it too, and so no coset is missed.
    """
    capacity, starts = len(table.entries), [0, 1]  # of the leaders of each weight

    def add_weight(weight: int) -> int | None:
        """The new size of the table, or None if it must stop at a repeat."""
        size = starts[-1]
        for position, own, symbols in _steps(metric, weight, table.bits):
            first, end = starts[weight - own : weight - own + 2]
            digits_for_a_parent = (len(symbols) + depth) * (table.checks.redundancy + _DIGITS_TO_A_LOOKUP)
            for part in slices(end - first, digits_for_a_parent, _DIGITS_IN_A_CALL):
                parents = first + part.start, first + part.stop
                size, met_repeat = cosets.grow_at(table, syndromes, position, symbols, *parents, size)
                if met_repeat and stops_at_repeat:
                    return None
                if size == capacity:
                    return size
        return size

    with progress("Table", capacity, "leaders") as advance:
        while len(starts) - 1 <= depth and starts[-1] < capacity and (size := add_weight(len(starts) - 1)):
            advance(size - starts[-1])
            starts.append(size)
    weights = np.diff(starts).tolist()
    # Up to t, every word is a leader.
    pairs = zip(itertools.chain(weights, itertools.repeat(0)), metric.sphere_sizes(), strict=False)
    full = sum(1 for _ in itertools.takewhile(lambda pair: pair[0] == pair[1], itertools.islice(pairs, depth + 1)))
    return Leaders(table, weights, min(full - 1, metric.largest_weight // 2))
