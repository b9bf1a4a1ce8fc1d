"""Howell's form modulo p^e. A matrix here is as in `rows.py`."""

from ..._support.checks import Array
from ..integers import signed
from ..jit import helper, kernel
from .arithmetic import inverse
from .modular import Modular
from .rows import add_row, clear_row, copy_row


@helper
def _power_in(entry: int, p: int) -> int:
    """The largest power of p that divides a nonzero entry."""
    power = 1
    while entry % (power * p) == 0:
        power *= p
    return power


@helper
def _reduce_entry(ring: Modular, matrix: Array, row: int, rows: Array, by: int, column: int) -> None:
    """Subtract the multiple of rows[by] that leaves the entry in this column below that row's."""
    quotient = signed(matrix[row, column]) // signed(rows[by, column])
    if quotient:
        add_row(ring, matrix, row, rows, by, ring.order - quotient)


@kernel
def eliminate(
    ring: Modular, p: int, matrix: Array, first: int, end: int, rank: int, height: int, pivots: Array
) -> tuple[int, int]:
    """Go on with an elimination that has `rank` pivots in `height` rows, from column `first` to before `end`.

    It returns the new rank and height. The matrix needs room for a new row at each pivot, and one row of scratch.
    """
    scratch = len(matrix) - 1
    for column in range(first, end):
        best, least_power = -1, ring.order
        for row in range(rank, height):
            if matrix[row, column] and _power_in(signed(matrix[row, column]), p) < least_power:
                best, least_power = row, _power_in(signed(matrix[row, column]), p)
                if least_power == 1:
                    break
        if best < 0:
            continue
        clear_row(matrix, scratch)
        add_row(ring, matrix, scratch, matrix, best, inverse(ring, signed(matrix[best, column]) // least_power))
        copy_row(matrix, best, matrix, rank)
        copy_row(matrix, rank, matrix, scratch)
        for row in range(height):
            if row != rank and matrix[row, column]:
                _reduce_entry(ring, matrix, row, matrix, rank, column)
        if least_power > 1:  # the multiple of the row that is zero at its pivot must lie in the span of later rows
            add_row(ring, matrix, height, matrix, rank, ring.order // least_power)
            height += 1
        pivots[rank] = column
        rank += 1
    return rank, height


@kernel
def reduce(ring: Modular, words: Array, rows: Array, pivots: Array) -> None:
    """Replace each word by its remainder modulo rows in Howell's form."""
    for word in range(len(words)):
        for row in range(len(rows)):
            if words[word, pivots[row]]:
                _reduce_entry(ring, words, word, rows, row, pivots[row])
