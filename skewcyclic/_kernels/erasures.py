"""Solving for the errors at marked positions, by row reduction."""

import numpy as np

from .._support.checks import Array
from .arithmetic import KernelField
from .jit import kernel
from .lanes import LANES, fill, store
from .rows import pivot

SOLVED, AMBIGUOUS, INCONSISTENT = 0, -1, -2


@kernel
def solve_marked(
    words: Array,
    marked: Array,
    syndromes: Array,
    columns: Array,
    p: int,
    block: int,
    work: Array,
    multiples: Array,
    places: Array,
    status: Array,
) -> None:
    """Change each word at its marked positions to a codeword, if there is exactly one way.

    `work` gets a row [column of the check matrix | unit vector] for each unknown, and a last row
    [syndrome | 0]. The pivots turn that into [0 | −error] if there is a solution.
    """
    r, width = syndromes.shape[1], work.shape[1]
    for i in range(len(words)):
        unknowns = 0
        for position in range(marked.shape[1]):
            places[unknowns] = position
            unknowns += marked[i, position]
        unknowns *= block
        status[i] = AMBIGUOUS if unknowns > r else SOLVED
        if unknowns > r:
            continue
        for at in range(0, (unknowns + 1) * width, LANES):
            store(work, at, fill(work, 0))
        for row in range(unknowns):
            source, target = columns[places[row // block] * block + row % block], work[row]
            for j in range(r):
                target[j] = source[j]
            target[r + row] = 1
        for j in range(r):
            work[unknowns, j] = syndromes[i, j]
        for row in range(unknowns):
            column = 0
            while work[row, column] == 0:
                column += 1
            if column >= r:
                status[i] = AMBIGUOUS
                break
            pivot(KernelField(p), work[: unknowns + 1], row, column, multiples)
        for j in range(r if status[i] == SOLVED else 0):
            if work[unknowns, j]:
                status[i] = INCONSISTENT
        for row in range(unknowns if status[i] == SOLVED else 0):
            at = places[row // block] * block + row % block
            value = np.int64(words[i, at]) + np.int64(work[unknowns, r + row])
            words[i, at] = value - (p if value >= p else 0)
