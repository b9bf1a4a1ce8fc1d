"""Solving for the errors at marked positions, by row reduction.

The work matrix has a row [column of the check matrix | unit vector] for each unknown coordinate, and then the row
[syndrome | 0]. If there is a solution, the pivots turn that last row into [0 | −error].
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.arithmetic import plus
from ..field.rows import clear_row, pivot
from ..halting import is_halted
from ..jit import helper, kernel
from .syndromes import CheckMatrix, list_marked, marked_coordinate

SOLVED, AMBIGUOUS, INCONSISTENT = 0, -1, -2


class ErasureScratch(NamedTuple):
    work: Array  # padded, and large enough for the word with the most unknowns
    multiples: Array  # for `pivot`
    places: Array  # for `list_marked`


@helper
def _solve(checks: CheckMatrix, syndrome: Array, unknowns: int, scratch: ErasureScratch, halt: Array) -> int:
    redundancy = checks.redundancy
    work = scratch.work[: unknowns + 1]
    for row in range(unknowns + 1):
        clear_row(work, row)
    for row in range(unknowns):
        source = checks.columns[marked_coordinate(scratch.places, checks.block, row)]
        target = work[row]
        for j in range(redundancy):
            target[j] = source[j]
        target[redundancy + row] = 1
    for j in range(redundancy):
        work[unknowns, j] = syndrome[j]

    for row in range(unknowns):
        column = 0
        while work[row, column] == 0 or (checks.prime and work[row, column] % checks.prime == 0):
            column += 1
        if column >= redundancy or is_halted(halt):  # the first means that the columns of the unknowns are dependent
            return AMBIGUOUS
        pivot(checks.field, work, row, column, scratch.multiples)
    left_over = 0
    for j in range(redundancy):
        left_over |= work[unknowns, j]
    return INCONSISTENT if left_over else SOLVED


@kernel
def solve_marked(
    checks: CheckMatrix,
    words: Array,
    marked: Array,
    syndromes: Array,
    scratch: ErasureScratch,
    status: Array,
    halt: Array,
) -> None:
    """Change each word at its marked positions to a codeword, if there is exactly one way."""
    for i in range(len(words)):
        unknowns = list_marked(marked[i], scratch.places) * checks.block
        if unknowns > checks.redundancy:
            status[i] = AMBIGUOUS
            continue
        status[i] = _solve(checks, syndromes[i], unknowns, scratch, halt)
        if status[i] == SOLVED:
            for number in range(unknowns):
                at = marked_coordinate(scratch.places, checks.block, number)
                words[i, at] = plus(checks.field, words[i, at], scratch.work[unknowns, checks.redundancy + number])
