"""Row operations. A matrix here is C-contiguous, unsigned and padded by `pad_rows`."""

from ..._support.checks import Array
from ..halting import is_halted
from ..integers import signed
from ..jit import helper, kernel
from ..lanes import LANES, aligned_zeros, count_bits, differ, fill, load, store
from .arithmetic import KernelField, add_vectors, inverse, minus, scale_vector

# Up to this order of the field, a row's multiples are tabulated, which leaves no branch in an elimination.
SMALL_FIELD = 13
# To a row of at most this many entries, adding zeros takes less time than a mispredicted test for them.
_SHORT_ROW = 2 * LANES
# A long elimination looks at its flag after this many columns.
_COLUMNS_AT_ONCE = 64


def scratch_for_multiples(matrix: Array) -> Array:
    """The scratch rows that `tabulate` and `pivot` need for this matrix. Row 0 stays zero."""
    return aligned_zeros((SMALL_FIELD, matrix.shape[1]), matrix.dtype)


@helper
def add_row(field: KernelField, target: Array, to: int, source: Array, row: int, factor: int) -> None:
    """target[to] += factor·source[row], for a factor that is not 0."""
    width = target.shape[1]
    for at in range(0, width, LANES):
        term = scale_vector(field, load(source, row * width + at), factor)
        store(target, to * width + at, add_vectors(field, load(target, to * width + at), term))


@helper
def copy_row(target: Array, to: int, source: Array, row: int) -> None:
    width = target.shape[1]
    for at in range(0, width, LANES):
        store(target, to * width + at, load(source, row * width + at))


@helper
def clear_row(matrix: Array, row: int) -> None:
    width = matrix.shape[1]
    for at in range(0, width, LANES):
        store(matrix, row * width + at, fill(matrix, 0))


@helper
def distance(x: Array, i: int, y: Array, j: int) -> int:
    """The number of places in which x[i] and y[j] differ."""
    width = x.shape[1]
    total = 0
    for at in range(0, width, LANES):
        total += count_bits(differ(load(x, i * width + at), load(y, j * width + at)))
    return total


@helper
def tabulate(field: KernelField, multiples: Array, matrix: Array, row: int) -> None:
    """multiples[c] = c·matrix[row] for each nonzero c."""
    width = matrix.shape[1]
    for at in range(0, width, LANES):
        vector = load(matrix, row * width + at)
        multiple = fill(matrix, 0)
        for c in range(1, field.order):
            multiple = add_vectors(field, multiple, scale_vector(field, vector, minus(field, c, c - 1)))
            store(multiples, c * width + at, multiple)


@helper
def pivot(field: KernelField, matrix: Array, row: int, column: int, multiples: Array) -> None:
    """Make `column` the unit vector with its 1 in `row`."""
    height, width = matrix.shape
    factor = inverse(field, signed(matrix[row, column]))
    first, end = width, 0  # the stretch in which the pivot row is not zero
    for at in range(0, width, LANES):
        vector = load(matrix, row * width + at)
        if differ(vector, fill(matrix, 0)):
            store(matrix, row * width + at, scale_vector(field, vector, factor))
            first = min(first, at)
            end = at + LANES
    is_tabulated = field.order <= SMALL_FIELD
    if is_tabulated:
        tabulate(field, multiples, matrix, row)
    skips_zeros = width > _SHORT_ROW or not is_tabulated
    for other in range(height):
        negated = minus(field, signed(0), signed(matrix[other, column]))
        if other == row or (skips_zeros and negated == 0):
            continue
        for at in range(first, end, LANES):
            if is_tabulated:
                term = load(multiples, negated * width + at)
            else:
                term = scale_vector(field, load(matrix, row * width + at), negated)
            store(matrix, other * width + at, add_vectors(field, load(matrix, other * width + at), term))


@helper
def reduce_on(field: KernelField, matrix: Array, columns: Array, rank: int, pivots: Array, multiples: Array) -> int:
    """Go on with a Gauss–Jordan elimination that has `rank` pivots, trying `columns` in turn. Return the new rank."""
    height, width = matrix.shape
    for index in range(len(columns)):
        if rank == height:
            break
        column = columns[index]
        row = rank
        while row < height and matrix[row, column] == 0:
            row += 1
        if row == height:
            continue
        if row != rank:  # swap the two
            for at in range(0, width, LANES):
                vector = load(matrix, row * width + at)
                store(matrix, row * width + at, load(matrix, rank * width + at))
                store(matrix, rank * width + at, vector)
        pivot(field, matrix, rank, column, multiples)
        pivots[rank] = column
        rank += 1
    return rank


@helper
def reduce_unless_halted(
    field: KernelField, matrix: Array, columns: Array, rank: int, pivots: Array, multiples: Array, halt: Array
) -> int:
    """`reduce_on`, which ends early once the flag is set."""
    for start in range(0, len(columns), _COLUMNS_AT_ONCE):
        if rank == len(matrix) or is_halted(halt):
            break
        rank = reduce_on(field, matrix, columns[start : start + _COLUMNS_AT_ONCE], rank, pivots, multiples)
    return rank


@kernel
def eliminate(field: KernelField, matrix: Array, columns: Array, rank: int, pivots: Array, multiples: Array) -> int:
    """`reduce_on` for Python."""
    return reduce_on(field, matrix, columns, rank, pivots, multiples)
