"""Counting the weights of all words of a span."""

from typing import Any

import numpy as np

from .._support.checks import Array
from .arithmetic import KernelField
from .jit import kernel
from .lanes import LANES, add, fill, multiply, store
from .planes import distances, one_distance, slice_row
from .rows import add_row


@kernel
def count_distances(
    rows: Array,
    word: Array,
    start: int,
    count: int,
    p: int,
    bits: Any,
    block: int,
    probe: Array,
    table: Array,
    group: int,
    keys: Array,
    joint: Array,
    to_first: Array,
) -> None:
    """Count the distances from `count` words to every table entry.

    The words are steps start, start + 1, … of a Gray code: step t adds the row whose number is
    the power of p in t. `word` holds the first. Adding 1 to a counter is the slowest part, so
    `group` distances share one: they are the digits of an index to `joint`, in base len(to_first).
    `to_first` counts the distances to entry 0 alone, which also pads the table.
    """
    base = fill(table, len(to_first))
    for step in range(start, start + count):
        if step > start:
            row, rest = 0, step
            while rest % p == 0:
                row, rest = row + 1, rest // p
            add_row(KernelField(p), word, 0, rows, row, 1)
        slice_row(word, 0, bits, block, probe)
        to_first[one_distance(table, 0, probe)] += 1
        for at in range(0, len(keys), LANES):
            key = fill(table, 0)
            for member in range(group):
                key = add(multiply(key, base), distances(table, at * group + member * LANES, probe, len(table), bits))
            store(keys, at, key)
        for at in range(0, len(keys), 8):
            for lane in range(8):
                joint[keys[np.uint64(at + lane)]] += np.uint32(1)
