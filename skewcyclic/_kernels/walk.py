"""A random walk over information sets, which finds light codewords (Lee–Brickell, Canteaut–Chabaud)."""

from typing import Any

from .._support.checks import Array
from .arithmetic import KernelField
from .integers import random_below
from .jit import helper, kernel
from .rows import SMALL_FIELD, add_row, copy_row, distance, pivot, tabulate


@helper
def lightest_nearby(
    matrix: Array,
    p: int,
    multiples: Array,
    word: Array,
    limit: Any,
    enough: Any,
    seed: Any,
    rounds: Any,
    pairs: Any,
) -> Any:
    """The least weight below `limit` that the walk meets, or `limit`. That word goes to word[0].

    `matrix` is padded, reduced and of full rank, and stays so. Each round tries its rows and, with
    `pairs`, their combinations by two, and then moves some pivots. It stops at a weight of `enough`.
    """
    height, width = matrix.shape
    for number in range(seed, seed + rounds):
        for i in range(height):
            weight = distance(matrix, i, multiples, 0)
            if weight < limit:
                limit = weight
                copy_row(word, 0, matrix, i)
        for i in range(height - 1 if pairs and p <= SMALL_FIELD else 0):
            if limit <= enough:
                break
            tabulate(KernelField(p), multiples, matrix, i)
            for c in range(1, p):
                for j in range(i + 1, height):
                    weight = distance(matrix, j, multiples, c)
                    if weight < limit:
                        limit = weight
                        copy_row(word, 0, matrix, j)
                        add_row(KernelField(p), word, 0, matrix, i, p - c)
        if limit <= enough:
            break
        for move in range(min(1 + height // 4, 8)):
            draw = (8 * number + move) << 8
            row, column = random_below(height, draw), 0
            for attempt in range(1, 256):
                column = random_below(width, draw + attempt)
                if matrix[row, column]:
                    pivot(KernelField(p), matrix, row, column, multiples)
                    break
    return limit


@kernel
def walk(
    matrix: Array,
    p: int,
    multiples: Array,
    word: Array,
    limit: int,
    enough: int,
    seed: int,
    rounds: int,
    pairs: int,
) -> Any:
    """`lightest_nearby` for Python."""
    return lightest_nearby(matrix, p, multiples, word, limit, enough, seed, rounds, pairs)
