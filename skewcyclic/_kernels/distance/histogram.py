"""Counting the distances from many words to every entry of a table.

Adding 1 to a counter is the slowest part, so a *group* of distances shares one addition: they are the digits, in base
n + 1, of the index of a joint counter.
"""

from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..field.arithmetic import KernelField
from ..field.rows import add_row
from ..integers import unsigned
from ..jit import kernel
from ..lanes import LANES, add, fill, multiply, store
from ..planes import Masks, distances, one_distance, slice_row
from .gray_code import gray_step

# The compiler unrolls an inner loop of this fixed length.
_UNROLLED = 8


class WordTable(NamedTuple):
    planes: Array  # as in `planes.py`, with a multiple of 64·group entries; entry 0 is the zero word
    masks: Masks
    block: int
    group: int


class Probes(NamedTuple):
    """The sums of padded rows, with the coefficients of `steps` steps of the Gray code from `start` on."""

    rows: Array
    digits: Array  # the coefficients of the step at hand
    word: Array  # its sum, as a matrix of one row
    start: int
    steps: int


class Counters(NamedTuple):
    probe: Array  # scratch for the planes of one word
    keys: Array  # scratch for an index for each group of entries
    joint: Array  # (n + 1)^group counters
    to_zero: Array  # n + 1 counters for the distances to entry 0 alone


@kernel
def count_distances(field: KernelField, probes: Probes, table: WordTable, counters: Counters) -> None:
    planes, group = table.planes, table.group
    probe, keys, joint = counters.probe, counters.keys, counters.joint
    base = fill(planes, len(counters.to_zero))
    for step in range(probes.start, probes.start + probes.steps):
        if step > probes.start:
            row, factor = gray_step(field, probes.digits, step)
            add_row(field, probes.word, 0, probes.rows, row, factor)
        slice_row(probes.word, 0, table.masks, table.block, probe)
        counters.to_zero[one_distance(planes, 0, probe)] += 1
        for at in range(0, len(keys), LANES):
            key = fill(planes, 0)
            for member in range(group):
                digit = distances(planes, at * group + member * LANES, probe, len(planes), table.masks)
                key = add(multiply(key, base), digit)
            store(keys, at, key)
        for at in range(0, len(keys), _UNROLLED):
            for lane in range(_UNROLLED):
                joint[keys[unsigned(at + lane)]] += np.uint32(1)
