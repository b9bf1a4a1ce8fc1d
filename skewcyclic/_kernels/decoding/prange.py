"""A nearest codeword by Prange's algorithm, which looks for an information set with no error.

Its cost does not grow with the field.

The search goes through the positions in order, and takes each first as right and then as wrong. The right ones fix
the codeword as soon as they hold an information set. So with r wrong ones at most, it meets C(k + r, r) codewords.

References:
    The module sage.coding.information_set_decoder of SageMath describes this kind of decoding.
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.arithmetic import KernelField, inverse, minus, plus_product, times
from ..halting import is_halted
from ..jit import helper, kernel
from .nearest import Best, DecodingGoal, begin, finish, offer


class PrangeStack(NamedTuple):
    """int64 arrays, whose first axis is the depth of the search."""

    matrices: Array  # an error, and below it a basis of the codewords; all are zero at the right positions
    heights: Array  # the rows of the matrix in use
    positions: Array  # the next one to decide on
    wrong: Array  # how many were taken as wrong


@helper
def _clear_column(field: KernelField, matrix: Array, height: int, column: int) -> int:
    """Make `column` zero with a row of the basis, if one can, and drop that row. Return the new height."""
    source = height - 1
    while source > 0 and matrix[source, column] == 0:
        source -= 1
    if source == 0:
        return height
    scale = minus(field, 0, inverse(field, matrix[source, column]))
    for row in range(source):
        factor = times(field, matrix[row, column], scale)
        for j in range(matrix.shape[1]):
            matrix[row, j] = plus_product(field, matrix[row, j], factor, matrix[source, j])
    for j in range(matrix.shape[1]):
        matrix[source, j] = matrix[height - 1, j]
    return height - 1


@helper
def _is_zero(error: Array, position: int, block: int) -> bool:
    any_bits = 0
    for coordinate in range(position * block, (position + 1) * block):
        any_bits |= error[coordinate]
    return any_bits == 0


@helper
def _offer_leaf(matrix: Array, erased: Array, wrong: int, goal: DecodingGoal, best: Best) -> None:
    weight = 0
    for position in range(len(erased)):
        if not erased[position] and not _is_zero(matrix[0], position, goal.block):
            weight += 1
    if weight > best.limit[0]:
        return
    offer(best, matrix[0], weight, goal)
    # If a codeword is left in the basis, adding it gives another error that is zero at the right positions.
    if len(matrix) > 1 and weight == wrong and best.erasures[0]:
        best.tied[0] = 1


@helper
def _search(erased: Array, goal: DecodingGoal, stack: PrangeStack, best: Best) -> None:
    depth = 0
    while depth >= 0 and not is_halted(goal.halt):
        matrix, height, position = stack.matrices[depth], stack.heights[depth], stack.positions[depth]
        is_leaf = height == 1 or position == len(erased)
        if is_leaf:
            _offer_leaf(matrix[:height], erased, stack.wrong[depth], goal, best)
        if is_leaf or stack.wrong[depth] > best.limit[0]:
            depth -= 1
            continue
        stack.positions[depth] += 1
        if erased[position]:
            continue
        child, child_height = stack.matrices[depth + 1], height
        for row in range(height):
            for j in range(matrix.shape[1]):
                child[row, j] = matrix[row, j]
        for column in range(position * goal.block, (position + 1) * goal.block):
            child_height = _clear_column(goal.field, child, child_height, column)
        if not _is_zero(child[0], position, goal.block):
            stack.wrong[depth] += 1
        elif child_height < height:
            stack.heights[depth + 1] = child_height
            stack.positions[depth + 1] = position + 1
            stack.wrong[depth + 1] = stack.wrong[depth]
            stack.wrong[depth] += 1  # for the search that goes on here after the child
            depth += 1


@kernel
def prange_words(
    words: Array, erased: Array, goal: DecodingGoal, stack: PrangeStack, best: Best, counts: Array
) -> None:
    """Correct `words` in place. `counts` gets the weight of each error, or −1. The basis is at depth 0 of `stack`."""
    for i in range(len(words)):
        begin(best, erased[i], goal)
        for j in range(words.shape[1]):
            stack.matrices[0, 0, j] = words[i, j]
        stack.heights[0] = stack.matrices.shape[1]
        stack.positions[0] = 0
        stack.wrong[0] = 0
        _search(erased[i], goal, stack, best)
        counts[i] = finish(best, words[i], goal.field)
