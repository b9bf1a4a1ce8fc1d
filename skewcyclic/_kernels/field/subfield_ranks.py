"""The rank of symbols over the subfield that σ fixes, with no coordinates over that subfield.

Write the symbols of a block as the columns of a matrix over the field. Their rank over the subfield is the dimension of
the least space that holds the rows of that matrix and that σ maps to itself.
"""

from ..._support.checks import Array
from ..integers import signed
from ..jit import inlined, kernel
from .arithmetic import KernelField, conjugate, inverse, minus, times


@inlined
def _rank_of_columns(field: KernelField, frobenius: int, matrix: Array, width: int) -> int:
    """A row v with a 1 as its first nonzero entry adds a dimension, and σ(v) − v, which is 0 there, takes its place."""
    rank = 0
    for row in range(len(matrix)):
        for pivot in range(width):
            if matrix[row, pivot] == 0:
                continue
            rank += 1
            scale = inverse(field, matrix[row, pivot])
            for column in range(width - 1, pivot - 1, -1):  # the pivot last, since the other rows need their entry
                entry = times(field, scale, matrix[row, column])
                for other in range(row + 1, len(matrix)):
                    multiple = times(field, matrix[other, pivot], entry)
                    matrix[other, column] = minus(field, matrix[other, column], multiple)
                matrix[row, column] = minus(field, conjugate(field, entry, frobenius), entry)
    return rank


@kernel
def ranks_of_blocks(field: KernelField, frobenius: int, words: Array, ends: Array, matrix: Array, ranks: Array) -> None:
    """ranks[i, j] is the rank of the symbols of word i from ends[j − 1] to before ends[j].

    σ(c) is c^(p^frobenius). The int64 scratch `matrix` has a row for each coordinate of a symbol, and room for a block.
    """
    coordinates = len(matrix)
    for word in range(len(words)):
        start = 0
        for block in range(len(ends)):
            width = ends[block] - start
            for row in range(coordinates):
                for column in range(width):
                    matrix[row, column] = signed(words[word, (start + column) * coordinates + row])
            ranks[word, block] = _rank_of_columns(field, frobenius, matrix, width)
            start = ends[block]
