"""The ranks of all sets of positions of a matrix, by deletion and contraction."""

from .._support.checks import Array
from .arithmetic import KernelField, inverse, settle
from .jit import kernel


@kernel
def tally_ranks(stack: Array, state: Array, depth: int, block: int, p: int, tally: Array, steps: int) -> int:
    """Go on with the search for up to `steps` steps. Return the new depth, which is −1 at the end.

    stack[i] is the int64 matrix modulo the i chosen positions, and state[i] is (next position,
    spare positions, rank). A spare position lies in the span of those chosen before it, so that a
    set has the same rank with it or without. tally[chosen, spare, rank] counts the leaves.
    """
    _, height, width = stack.shape
    for _ in range(steps):
        first, spare, rank = state[depth, 0] * block, state[depth, 1], state[depth, 2]
        if first == width:
            tally[depth, spare, rank] += 1
            depth -= 1
            if depth < 0:
                break
            continue
        state[depth, 0] += 1
        work, gained = stack[depth + 1], 0
        for column in range(first, first + block):
            source = work if gained else stack[depth]
            top = 0
            while top < height and source[top, column] == 0:
                top += 1
            if top == height:
                continue
            scale = inverse(KernelField(p), source[top, column])
            for row in range(height):
                if row != top:
                    factor = settle(KernelField(p), source[row, column] * scale)
                    for j in range(column, width):
                        work[row, j] = settle(KernelField(p), source[row, j] - factor * source[top, j])
            for j in range(column, width):
                work[top, j] = 0
            gained += 1
        if gained:
            state[depth + 1, 0], state[depth + 1, 1], state[depth + 1, 2] = (state[depth, 0], spare, rank + gained)
            depth += 1
        else:
            state[depth, 1] += 1
    return depth
