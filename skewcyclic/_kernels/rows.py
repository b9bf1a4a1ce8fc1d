"""Row operations modulo p. A matrix here is C-contiguous, unsigned and padded by `pad_rows`."""

from typing import Any

import numpy as np

from .._support.checks import Array
from .jit import helper, kernel
from .lanes import LANES, add_mod, count_bits, differ, fill, leading_zeros, load, store
from .scalars import inverse

# Up to this p, a row's multiples are tabulated, which leaves no branch in an elimination.
SMALL_PRIME = 13


@helper
def scaled(vector: Any, factor: Any, modulus: Any) -> Any:
    """factor·vector for a factor of 1 or more, by doubling and adding."""
    result = vector
    for bit in range(62 - leading_zeros(factor), -1, -1):
        result = add_mod(result, result, modulus)
        if (factor >> bit) & 1:
            result = add_mod(result, vector, modulus)
    return result


@helper
def add_row(target: Array, to: Any, source: Array, row: Any, factor: Any, p: int) -> None:
    """target[to] += factor·source[row], for a factor of 1 or more."""
    width, modulus = target.shape[1], fill(target, p)
    for at in range(0, width, LANES):
        term = scaled(load(source, row * width + at), factor, modulus)
        store(target, to * width + at, add_mod(load(target, to * width + at), term, modulus))


@helper
def copy_row(target: Array, to: Any, source: Array, row: Any) -> None:
    width = target.shape[1]
    for at in range(0, width, LANES):
        store(target, to * width + at, load(source, row * width + at))


@helper
def distance(x: Array, i: Any, y: Array, j: Any) -> int:
    """The number of places in which x[i] and y[j] differ."""
    width, total = x.shape[1], 0
    for at in range(0, width, LANES):
        total += count_bits(differ(load(x, i * width + at), load(y, j * width + at)))
    return total


@helper
def tabulate(multiples: Array, matrix: Array, row: Any, p: int) -> None:
    """multiples[c] = c·matrix[row] for c in 1..p−1. Row 0 of `multiples` stays zero."""
    width, modulus = matrix.shape[1], fill(matrix, p)
    for at in range(0, width, LANES):
        vector, total = load(matrix, row * width + at), fill(matrix, 0)
        for c in range(1, p):
            total = add_mod(total, vector, modulus)
            store(multiples, c * width + at, total)


@helper
def pivot(matrix: Array, row: Any, column: Any, p: int, multiples: Array) -> None:
    """Make `column` the unit vector with its 1 in `row`. `multiples` is zeroed room for SMALL_PRIME rows."""
    height, width = matrix.shape
    modulus, factor = fill(matrix, p), inverse(matrix[row, column], p)
    low, high = width, 0  # the stretch in which the pivot row is not zero
    for at in range(0, width, LANES):
        vector = load(matrix, row * width + at)
        if differ(vector, fill(matrix, 0)):
            store(matrix, row * width + at, scaled(vector, factor, modulus))
            low, high = min(low, at), at + LANES
    if p <= SMALL_PRIME:
        tabulate(multiples, matrix, row, p)
    for other in range(height):
        entry = np.int64(matrix[other, column])
        if other == row or ((width > 2 * LANES or p > SMALL_PRIME) and entry == 0):
            continue
        negated = p - entry if entry else 0
        for at in range(low, high, LANES):
            if p <= SMALL_PRIME:
                term = load(multiples, negated * width + at)
            else:
                term = scaled(load(matrix, row * width + at), negated, modulus)
            store(matrix, other * width + at, add_mod(load(matrix, other * width + at), term, modulus))


@helper
def reduce_on(matrix: Array, columns: Array, rank: Any, p: int, pivots: Array, multiples: Array) -> Any:
    """Go on with a Gauss–Jordan elimination that has `rank` pivots, trying `columns` in turn."""
    height, width = matrix.shape
    for index in range(len(columns)):
        if rank == height:
            break
        column, row = columns[index], rank
        while row < height and matrix[row, column] == 0:
            row += 1
        if row == height:
            continue
        if row != rank:
            for at in range(0, width, LANES):
                vector = load(matrix, row * width + at)
                store(matrix, row * width + at, load(matrix, rank * width + at))
                store(matrix, rank * width + at, vector)
        pivot(matrix, rank, column, p, multiples)
        pivots[rank] = column
        rank += 1
    return rank


@kernel
def eliminate(matrix: Array, columns: Array, rank: int, p: int, pivots: Array, multiples: Array) -> Any:
    """`reduce_on` for Python. It works in place, and returns the new rank."""
    return reduce_on(matrix, columns, rank, p, pivots, multiples)
