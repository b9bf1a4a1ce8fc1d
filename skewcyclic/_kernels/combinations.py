"""Sums of a few rows of a padded matrix, and the lightest of them.

A *choice* has shape (2, size): rising row numbers, and their nonzero coefficients. Choices follow
each other in the order of (row, coefficient, row, coefficient, …). sums[i] is the sum of the first i terms.
"""

from typing import Any

from .._support.checks import Array
from .arithmetic import KernelField
from .integers import unsigned
from .jit import helper, kernel
from .lanes import LANES, add, add_mod, below, fill, load, lowest_bit, minimum, store, subtract
from .planes import nearer, one_distance, slice_row
from .rows import add_row, copy_row


@helper
def _begin(rows: Array, choice: Array, sums: Array, p: int) -> None:
    for i in range(choice.shape[1]):
        copy_row(sums, i + 1, sums, i)
        add_row(KernelField(p), sums, i + 1, rows, choice[0, i], choice[1, i])


@helper
def _advance(rows: Array, end: Any, choice: Array, sums: Array, p: int, first_scales: Any) -> None:
    """Go to the next choice among the rows before `end`, whose first coefficient is at most `first_scales`."""
    size, width, modulus = choice.shape[1], rows.shape[1], fill(rows, p)
    i = size - 1
    while choice[1, i] == p - 1 and choice[0, i] == end - size + i and i > 0:
        i -= 1
    if choice[1, i] < (p - 1 if i else first_scales):
        choice[1, i] += 1
        base = i + 1
    else:
        choice[0, i] += 1
        choice[1, i] = 1
        base = i
    while True:
        for at in range(0, width, LANES):
            total = add_mod(load(sums, base * width + at), load(rows, choice[0, i] * width + at), modulus)
            store(sums, (i + 1) * width + at, total)
        i += 1
        if i == size:
            return
        choice[0, i], choice[1, i], base = choice[0, i - 1] + 1, 1, i


@kernel
def tabulate_sums(
    rows: Array,
    choice: Array,
    count: int,
    p: int,
    bits: Any,
    sums: Array,
    probe: Array,
    table: Array,
) -> None:
    """Fill `table` with the planes of the sums of `count` choices, from `choice` on. Of x and −x it has one."""
    _begin(rows, choice, sums, p)
    for entry in range(count):
        if entry:
            _advance(rows, len(rows), choice, sums, p, p // 2)
        slice_row(sums, choice.shape[1], bits, 1, probe[0])
        for piece in range(table.shape[0]):
            for plane in range(len(bits)):
                table[piece, plane, entry] = probe[0, piece, plane]


@kernel
def lightest_difference(
    rows: Array,
    choice: Array,
    count: int,
    p: int,
    bits: Any,
    sums: Array,
    probe: Array,
    table: Array,
    starts: Array,
    pieces: int,
    limit: int,
    enough: int,
) -> tuple[int, int, int]:
    """The least weight below `limit` of a choice's sum, or its negative, minus a table entry on later rows.

    It takes `count` choices with the first coefficient 1, among the first len(starts) − 1 rows.
    The entries on rows after i are starts[i + 1] to starts[0]. Most are ruled out on the first
    `pieces` pieces. It returns the weight, the number of the choice, and twice the entry plus 1 for the
    negative, or −1 if nothing was found. It stops at a weight of `enough`. `probe` is room for two.
    """
    size, last, width, signs = choice.shape[1], starts[0], rows.shape[1], min(len(bits), 2)
    best_choice, best_entry = -1, -1
    _begin(rows, choice, sums, p)
    for number in range(count):
        if number:
            _advance(rows, len(starts) - 1, choice, sums, p, 1)
        slice_row(sums, size, bits, 1, probe[0])
        for at in range(0, width * (signs - 1), LANES):
            negative = subtract(fill(rows, 0), load(sums, size * width + at))
            store(sums, (size + 1) * width + at, minimum(negative, add(negative, fill(rows, p))))
        if signs == 2:
            slice_row(sums, size + 1, bits, 1, probe[1])
        first = starts[choice[0, size - 1] + 1]
        at = first & -LANES
        while True:
            near, bound = unsigned(0), fill(table, limit)
            while at < last and not near:
                near = below(nearer(table, at, probe, pieces, bits), bound)
                at += LANES
            if not near:
                break
            while near:
                entry = at - LANES + lowest_bit(near)
                near &= near - unsigned(1)
                for sign in range(signs if first <= entry < last else 0):
                    weight = one_distance(table, entry, probe[sign])
                    if weight < limit:
                        limit, best_choice, best_entry = weight, number, 2 * entry + sign
                        if weight <= enough:
                            return limit, best_choice, best_entry
    return limit, best_choice, best_entry
