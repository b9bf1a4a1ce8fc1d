"""Screening codes that are direct sums. The rows of all summands are in one table, already as Gray images."""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.arithmetic import KernelField
from ..field.rows import copy_row, reduce_unless_halted
from ..halting import is_halted
from ..jit import kernel
from .canteaut_chabaud import PivotingScratch, Rounds, lightest_nearby

_ROUNDS_ALONE = 2


class Sums(NamedTuple):
    rows: Array  # padded
    starts: Array  # summand i has the rows from starts[i] to before starts[i + 1]
    summands: Array  # a row for each code, with the numbers of its summands
    weights: Array  # for each summand, the weight of one of its words, or 0 before it has had its look


class SumsScratch(NamedTuple):
    pivoting: PivotingScratch  # with a row for each dimension
    columns: Array  # 0, 1, 2, … for each entry of an image
    pivots: Array


@kernel
def _lightest_in_sum(
    field: KernelField, sums: Sums, summands: Array, threshold: int, rounds: int, scratch: SumsScratch, halt: Array
) -> int:
    """The least weight that some rounds meet in a sum. It is over the length for the zero code, or after a halt."""
    whole, length, filled = scratch.pivoting, len(scratch.columns), 0
    for summand in summands:
        for row in range(sums.starts[summand], sums.starts[summand + 1]):
            copy_row(whole.matrix, filled, sums.rows, row)
            filled += 1
    pivoting = PivotingScratch(whole.matrix[:filled], whole.multiples, whole.word)
    reduce_unless_halted(field, pivoting.matrix, scratch.columns, 0, scratch.pivots, pivoting.multiples, halt)
    if filled == 0 or is_halted(halt):
        return length + 1
    return lightest_nearby(field, pivoting, Rounds(0, rounds, True), length, threshold)


@kernel
def next_survivor(
    field: KernelField, sums: Sums, first: int, threshold: int, rounds: int, scratch: SumsScratch, halt: Array
) -> tuple[int, int]:
    """The next code, from `first` on, in which `rounds` rounds of Canteaut–Chabaud find no weight up to `threshold`.

    It returns the weight of some word in that code, and its number. At the end the weight is 0. A word of a summand
    lies in every sum with it, so each summand gets a short look of its own first.
    """
    for number in range(first, len(sums.summands)):
        summands, weight = sums.summands[number], len(scratch.columns)
        for place, summand in enumerate(summands):
            if sums.weights[summand] == 0:
                alone = summands[place : place + 1]
                sums.weights[summand] = _lightest_in_sum(field, sums, alone, threshold, _ROUNDS_ALONE, scratch, halt)
            weight = min(weight, sums.weights[summand])
        if weight > threshold:
            weight = min(weight, _lightest_in_sum(field, sums, summands, threshold, rounds, scratch, halt))
        if is_halted(halt):
            break
        if weight > threshold:
            return weight, number
    return 0, len(sums.summands)
