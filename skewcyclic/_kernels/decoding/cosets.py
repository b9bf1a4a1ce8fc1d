"""A table from syndromes to coset leaders.

The leaders are a tree. Entry 0 is the zero word, and every other is its parent with one more symbol, at a later
position. A row of `entries` holds, as uint64:

- the syndrome, as a number in base q that is cut into *limbs*;
- the entry of the parent in the low half, and the position in the high half;
- the symbol, with `LeaderTable.bits` bits for each of its coordinates, of which the first has the lowest.

`slots` is a hash table with linear probing, which holds entries plus 1, and 0 where it is empty. A *direct* table has
one slot for each syndrome, and stores no limbs.
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..distance.gray_code import gray_step
from ..field.arithmetic import minus
from ..field.rows import add_row, clear_row, copy_row
from ..integers import SPREAD, signed, unsigned
from ..jit import helper, inlined, kernel
from ..lanes import lowest_bit, prefetch
from .syndromes import CheckMatrix, list_marked, marked_coordinate

# What follows the limbs in a row of `entries`.
LINK_COLUMNS = 2
_MISSING = -1
_WORDS_IN_A_MASK = 64
# The rows of the scratch syndromes of `grow`.
_PARENT, _CHILD = 0, 1


class LeaderTable(NamedTuple):
    checks: CheckMatrix
    digits: int  # in one limb
    bits: int  # of one coordinate of a symbol
    entries: Array
    slots: Array
    key: Array  # scratch for the limbs of one syndrome, so each thread needs its own


class LeaderLink(NamedTuple):
    parent: int
    position: int
    symbol: int


class ErasureTrials(NamedTuple):
    """int64 scratch buffers for one word."""

    places: Array  # for `list_marked`
    values: Array  # those that are being tried, for each coordinate of the first erasures


@helper
def _halves(packed: int) -> tuple[int, int]:
    return signed(packed & unsigned(0xFFFFFFFF)), signed(packed >> unsigned(32))


@inlined
def _link(table: LeaderTable, entry: int) -> LeaderLink:
    limbs = len(table.key)
    parent, position = _halves(table.entries[unsigned(entry), limbs])
    return LeaderLink(parent, position, signed(table.entries[unsigned(entry), limbs + 1]))


@inlined
def _store(table: LeaderTable, entry: int, slot: int, link: LeaderLink) -> None:
    """Store the leader of the syndrome in `table.key`."""
    limbs = len(table.key)
    for limb in range(limbs):
        table.entries[entry, limb] = table.key[limb]
    table.entries[entry, limbs] = link.parent | (link.position << 32)
    table.entries[entry, limbs + 1] = link.symbol
    table.slots[slot] = entry + 1


@helper
def _number(syndromes: Array, row: int, first: int, end: int, base: int) -> int:
    value = unsigned(0)
    for j in range(unsigned(first), unsigned(end)):
        value = value * unsigned(base) + unsigned(syndromes[unsigned(row), j])
    return value


@inlined
def _hashed_slot(table: LeaderTable, syndromes: Array, row: int) -> int:
    key, slots = table.key, table.slots
    mixed = unsigned(0)
    for limb in range(len(key)):
        end = min(table.checks.redundancy, (limb + 1) * table.digits)
        key[limb] = _number(syndromes, row, limb * table.digits, end, table.checks.field.order)
        mixed = (mixed ^ (mixed >> unsigned(29)) ^ key[limb]) * unsigned(SPREAD)
    last = unsigned(len(slots) - 1)  # their number is a power of 2
    slot = (mixed >> unsigned(32)) & last
    while slots[slot]:
        is_same = True
        for limb in range(len(key)):
            is_same &= table.entries[slots[slot] - unsigned(1), limb] == key[limb]
        if is_same:
            break
        slot = (slot + unsigned(1)) & last
    return slot


@inlined
def _slot(table: LeaderTable, syndromes: Array, row: int) -> int:
    """The slot that holds syndromes[row], or the empty one where it belongs. `table.key` gets its limbs."""
    if len(table.key) == 0:
        return _number(syndromes, row, signed(0), table.checks.redundancy, table.checks.field.order)
    return _hashed_slot(table, syndromes, row)


@inlined
def _coordinate(table: LeaderTable, symbol: int, part: int) -> int:
    return (symbol >> (part * table.bits)) & ((1 << table.bits) - 1)


@inlined
def _add_symbol(table: LeaderTable, syndromes: Array, row: int, link: LeaderLink) -> None:
    checks = table.checks
    for part in range(checks.block):
        value = _coordinate(table, link.symbol, part)
        if value:
            add_row(checks.field, syndromes, row, checks.columns, link.position * checks.block + part, value)


@inlined
def _next_symbol(table: LeaderTable, syndromes: Array, row: int, position: int, symbol: int) -> int:
    """The symbol with the next number. The syndrome of a word that has it at this position follows the change."""
    checks = table.checks
    for part in range(checks.block):
        old = _coordinate(table, symbol, part)
        new = old + 1 if old + 1 < checks.field.order else 0
        change = minus(checks.field, new, old)
        add_row(checks.field, syndromes, row, checks.columns, position * checks.block + part, change)
        symbol += (new - old) << (part * table.bits)
        if new:  # there is no carry
            break
    return symbol


@inlined
def _take_parent(table: LeaderTable, syndromes: Array, entry: int) -> None:
    """Write the syndrome of a leader to the row of the parent."""
    clear_row(syndromes, _PARENT)
    while entry:
        link = _link(table, entry)
        _add_symbol(table, syndromes, signed(_PARENT), link)
        entry = link.parent


@kernel
def grow(
    table: LeaderTable, syndromes: Array, first: int, end: int, size: int, stops_at_repeat: bool
) -> tuple[int, bool]:
    """Add the children of the entries from `first` to before `end` to a table of `size` entries.

    It returns the new size, and whether some syndrome was there already. The first leader of a coset is a child of a
    first leader, so none is missed. `syndromes` is a scratch buffer for two padded ones.
    """
    checks = table.checks
    field = checks.field
    has_repeat = False
    for parent in range(first, end):
        _take_parent(table, syndromes, parent)
        first_free = _link(table, parent).position + 1 if parent else 0
        for position in range(first_free, len(checks.columns) // checks.block):
            copy_row(syndromes, _CHILD, syndromes, _PARENT)
            symbol = signed(0)
            for _ in range(field.order**checks.block - 1):
                symbol = _next_symbol(table, syndromes, signed(_CHILD), position, symbol)
                slot = _slot(table, syndromes, signed(_CHILD))
                if table.slots[slot] == 0:
                    _store(table, size, slot, LeaderLink(parent, position, symbol))
                    size += 1
                elif stops_at_repeat or size == len(table.entries):
                    return size, True
                else:
                    has_repeat = True
    return size, has_repeat


@kernel
def grow_at(
    table: LeaderTable, syndromes: Array, position: int, symbols: Array, first: int, end: int, size: int
) -> tuple[int, bool]:
    """`grow`, with these symbols at one position. The parents are in the order of their last positions."""
    has_repeat = False
    for parent in range(first, end):
        if parent and _link(table, parent).position >= position:
            break
        _take_parent(table, syndromes, parent)
        for symbol in symbols:
            link = LeaderLink(parent, position, symbol)
            copy_row(syndromes, _CHILD, syndromes, _PARENT)
            _add_symbol(table, syndromes, signed(_CHILD), link)
            slot = _slot(table, syndromes, signed(_CHILD))
            if table.slots[slot]:
                has_repeat = True
            else:
                _store(table, size, slot, link)
                size += 1
    return size, has_repeat


@inlined
def _subtract_symbol(table: LeaderTable, word: Array, link: LeaderLink) -> None:
    checks, symbol = table.checks, link.symbol
    if checks.block == 1:  # a tenth of the time of decoding depends on this
        word[unsigned(link.position)] = minus(checks.field, word[unsigned(link.position)], symbol)
        return
    at, end = unsigned(link.position * checks.block), unsigned((link.position + 1) * checks.block)
    while True:  # a range would be unrolled for many coordinates, which slows the usual two
        word[at] = minus(checks.field, word[at], _coordinate(table, symbol, 0))
        at, symbol = at + unsigned(1), symbol >> table.bits
        if at == end:
            return


@inlined
def _subtract_in_rounds(table: LeaderTable, words: Array, counts: Array, first: int, end: int) -> None:
    """Subtract the leaders whose entries are in `counts` from up to 64 words, and put their weights there.

    Each round takes one symbol of every leader that has one left. A loop along one leader would end at a place that
    the processor cannot predict, which costs more than the subtraction.
    """
    one = unsigned(1)
    unfinished = unsigned(0)  # a bit for each word
    for i in range(first, end):
        unfinished |= unsigned(counts[unsigned(i)] > 0) << unsigned(i - first)
    weight = 0
    while unfinished:
        weight += 1
        waiting = unfinished
        while waiting:
            bit = unsigned(lowest_bit(waiting))
            waiting &= waiting - one
            i = unsigned(first) + bit
            link = _link(table, counts[i])
            _subtract_symbol(table, words[i], link)
            is_finished = link.parent == 0
            counts[i] = link.parent + weight * is_finished
            unfinished ^= unsigned(is_finished) << bit


@inlined
def _look_up(table: LeaderTable, syndromes: Array, entries: Array) -> None:
    """`entries` holds first the slots and then the entries, or −1. In loops of their own, the cache misses overlap."""
    for i in range(len(entries)):
        entries[i] = _slot(table, syndromes, i)
    for i in range(len(entries)):
        entries[i] = signed(table.slots[unsigned(entries[i])]) - 1


@inlined
def _subtract_all(table: LeaderTable, words: Array, counts: Array) -> None:
    for first in range(0, len(words), _WORDS_IN_A_MASK):
        end = min(first + _WORDS_IN_A_MASK, len(words))
        for following in range(end, min(end + _WORDS_IN_A_MASK, len(words))):
            prefetch(table.entries, counts[unsigned(following)] * table.entries.shape[1])
        _subtract_in_rounds(table, words, counts, first, end)


@kernel
def subtract_leaders(table: LeaderTable, words: Array, syndromes: Array, counts: Array) -> None:
    """Correct `words` in place. `counts` gets each leader's number of symbols, or −1 where the table has none."""
    _look_up(table, syndromes, counts)
    _subtract_all(table, words, counts)


@kernel
def subtract_weighted_leaders(
    table: LeaderTable, words: Array, syndromes: Array, ends: Array, entries: Array, weights: Array
) -> None:
    """`subtract_leaders` with weights. `ends` has the end of the entries of each weight, and `entries` is scratch."""
    _look_up(table, syndromes, entries)
    for i in range(len(entries)):
        weights[i] = -1 if entries[i] < 0 else 0
    for end in ends:
        for i in range(len(entries)):
            weights[i] += entries[i] >= end
    _subtract_all(table, words, entries)


@helper
def _errors_of(table: LeaderTable, entry: int, erased: Array, last_tried: int) -> int:
    """The errors of a leader outside the erasures. −1 if it changes a trial value, as another has its codeword."""
    errors = 0
    while entry:
        link = _link(table, entry)
        if not erased[link.position]:
            errors += 1
        elif link.position <= last_tried:
            return _MISSING
        entry = link.parent
    return errors


@helper
def _best_leader(
    table: LeaderTable, syndromes: Array, row: int, erased: Array, radius: int, trials: ErasureTrials
) -> int:
    """The leader with the fewest errors over all trials. 0 if two tie, or if none is within reach."""
    checks = table.checks
    erasures = list_marked(erased, trials.places)
    most_errors = (2 * radius + 1 - erasures) // 2
    if most_errors <= 0:
        return 0
    tried = max(0, erasures + most_errors - radius)  # the other erasures and the errors are within the radius
    last_tried = trials.places[tried - 1] if tried else -1
    for number in range(tried * checks.block):
        trials.values[number] = 0

    fewest, best_entry = most_errors + 1, 0
    for step in range(checks.field.order ** (tried * checks.block)):
        if step:
            number, factor = gray_step(checks.field, trials.values, step)
            column = marked_coordinate(trials.places, checks.block, number)
            add_row(checks.field, syndromes, row, checks.columns, column, factor)
        entry = signed(table.slots[_slot(table, syndromes, row)]) - 1
        if entry == _MISSING:
            continue
        errors = _errors_of(table, entry, erased, last_tried)
        if errors == _MISSING or errors > min(fewest, most_errors):
            continue
        best_entry = entry if errors < fewest else 0
        fewest = errors
        if 2 * errors + erasures <= 2 * radius:  # no other codeword is as near
            break
    return best_entry


@kernel
def locate_errors(
    table: LeaderTable, syndromes: Array, erased: Array, radius: int, trials: ErasureTrials, located: Array
) -> None:
    """Mark in `located` the v errors beside e erasures, if 2v + e ≤ 2·radius + 1 and no other pattern ties.

    It tries every value at the first few erasures, so few that the rest and the errors are a leader.
    `syndromes` is padded and is used up.
    """
    for i in range(len(erased)):
        entry = _best_leader(table, syndromes, i, erased[i], radius, trials)
        while entry:
            link = _link(table, entry)
            located[i, link.position] = True
            entry = link.parent
