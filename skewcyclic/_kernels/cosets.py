"""A hash table from syndromes to coset leaders.

A row of `entries` is a syndrome in limbs of `digits` digits in base p, then parent | position << 32,
then a | b << 32: the leader is its parent's with the symbol a + ub added at a later position. Row 0
is the zero word. `slots` holds row numbers plus one, with linear probing, or if there are no limbs,
with one slot for each syndrome. `columns` is the padded
transpose of the check matrix, and `room` is padded scratch rows.
"""

from typing import Any

import numpy as np

from .._support.checks import Array
from .arithmetic import KernelField
from .jit import helper, kernel
from .rows import add_row, copy_row


@helper
def _halves(packed: Any) -> tuple[Any, Any]:
    return np.int64(packed & np.uint64(0xFFFFFFFF)), np.int64(packed >> np.uint64(32))


@helper
def _number(syndromes: Array, row: Any, first: Any, end: Any, p: int) -> Any:
    value = np.uint64(0)
    for j in range(np.uint64(first), np.uint64(end)):
        value = value * np.uint64(p) + np.uint64(syndromes[np.uint64(row), j])
    return value


@helper
def _subtract(words: Array, row: Any, column: Any, amount: Any, p: int) -> None:
    value = np.int64(words[np.uint64(row), np.uint64(column)]) - amount
    words[np.uint64(row), np.uint64(column)] = value + (p & value >> 63)


@helper
def _find(syndromes: Array, row: Any, r: int, p: int, digits: int, key: Array, entries: Array, slots: Array) -> Any:
    """The slot that holds this syndrome, or the empty one where it belongs. `key` gets its limbs."""
    if len(key) == 0:
        return _number(syndromes, row, 0, r, p)
    mixed = np.uint64(0)
    for limb in range(len(key)):
        key[limb] = value = _number(syndromes, row, limb * digits, min(r, (limb + 1) * digits), p)
        mixed = (mixed ^ mixed >> np.uint64(29) ^ value) * np.uint64(0x9E3779B97F4A7C15)
    last = np.uint64(len(slots) - 1)
    slot = mixed >> np.uint64(32) & last
    while slots[slot]:
        same = True
        for limb in range(len(key)):
            same &= entries[slots[slot] - np.uint64(1), limb] == key[limb]
        if same:
            break
        slot = (slot + np.uint64(1)) & last
    return slot


@kernel
def grow(
    columns: Array,
    r: int,
    p: int,
    block: int,
    digits: int,
    key: Array,
    entries: Array,
    slots: Array,
    room: Array,
    parents: tuple[int, int],
    size: int,
    unique: bool,
) -> tuple[int, bool]:
    """Add the children of a range of parents. Return the new size, and whether a syndrome came twice.

    With `unique` it stops there. The first leader of a coset is a child of a first leader, so none is missed.
    """
    limbs, repeated = len(key), False
    for parent in range(parents[0], parents[1]):
        copy_row(room, 1, room, 0)
        entry, first = parent, _halves(entries[parent, limbs])[1] + 1 if parent else 0
        while entry:
            a, b = _halves(entries[entry, limbs + 1])
            entry, position = _halves(entries[entry, limbs])
            if a:
                add_row(KernelField(p), room, 1, columns, position * block, a)
            if b:
                add_row(KernelField(p), room, 1, columns, position * block + 1, b)
        for position in range(first, len(columns) // block):
            a = b = 0
            copy_row(room, 2, room, 1)
            for _ in range(p**block - 1):
                add_row(KernelField(p), room, 2, columns, position * block, 1)
                a += 1
                if a == p:
                    add_row(KernelField(p), room, 2, columns, position * block + 1, 1)
                    a, b = 0, b + 1
                slot = _find(room, 2, r, p, digits, key, entries, slots)
                if slots[slot]:
                    repeated = True
                    if unique or size == len(entries):
                        return size, True
                    continue
                for limb in range(limbs):
                    entries[size, limb] = key[limb]
                entries[size, limbs], entries[size, limbs + 1] = parent | position << 32, a | b << 32
                size += 1
                slots[slot] = size
    return size, repeated


@kernel
def subtract_leaders(
    words: Array,
    syndromes: Array,
    p: int,
    block: int,
    digits: int,
    key: Array,
    entries: Array,
    slots: Array,
    counts: Array,
) -> None:
    """Correct `words` in place. `counts` gets each leader's weight, or −1 where the table has none."""
    limbs = len(key)
    # All lookups first: they do not wait for each other, so their cache misses overlap.
    r = syndromes.shape[1]
    for i in range(len(words)):
        counts[i] = _find(syndromes, i, r, p, digits, key, entries, slots) if limbs else _number(syndromes, i, 0, r, p)
    for i in range(len(words)):
        counts[i] = np.int64(slots[np.uint64(counts[i])]) - 1
    for i in range(len(words)):
        entry, weight = counts[i], 0
        if entry < 0:
            continue
        while entry:
            a, b = _halves(entries[np.uint64(entry), limbs + 1])
            entry, position = _halves(entries[np.uint64(entry), limbs])
            _subtract(words, i, position * block, a, p)
            if block == 2:
                _subtract(words, i, position * 2 + 1, b, p)
            weight += 1
        counts[i] = weight


@kernel
def locate_errors(
    syndromes: Array,
    erased: Array,
    radius: int,
    columns: Array,
    r: int,
    p: int,
    block: int,
    digits: int,
    key: Array,
    entries: Array,
    slots: Array,
    places: Array,
    located: Array,
) -> None:
    """Mark in `located` the v errors beside e erasures, if 2v + e ≤ 2·radius + 1 and no other pattern ties.

    It tries every value at the first few erasures, so few that the rest and the errors are a leader.
    `syndromes` is padded and is used up.
    """
    limbs = len(key)
    for i in range(len(erased)):
        e = 0
        for position in range(erased.shape[1]):
            places[e] = position
            e += erased[i, position]
        most = (2 * radius + 1 - e) // 2
        guessed = max(0, e + most - radius)
        best, best_entry = most + 1, np.int64(0)
        for step in range(p ** (guessed * block) if most > 0 else 0):
            if step:
                digit, rest = 0, step
                while rest % p == 0:
                    digit, rest = digit + 1, rest // p
                add_row(KernelField(p), syndromes, i, columns, places[digit // block] * block + digit % block, 1)
            found = entry = np.int64(slots[_find(syndromes, i, r, p, digits, key, entries, slots)]) - 1
            errors = 0 if found >= 0 else most + 1
            while entry > 0:
                entry, position = _halves(entries[entry, limbs])
                if not erased[i, position]:
                    errors += 1
                elif guessed and position <= places[guessed - 1]:
                    errors += most + 1  # another guess gives the same codeword
            if errors <= min(best, most):
                best, best_entry = errors, found if errors < best else np.int64(0)
                if 2 * errors + e <= 2 * radius:
                    break
        while best_entry > 0:
            best_entry, position = _halves(entries[best_entry, limbs])
            located[i, position] = True
