"""Information sets that cover the positions evenly, each with the multiples of its generator matrix.

The *load* of a position is the number of sets that hold it. Each new set takes the least loaded positions that it
can. On a set the reduced generator matrix has one or two rows for each position, and the *entries* of that position
are the nonzero combinations of those rows: c·first + e·second is its entry number c + q·e − 1.

Like `reencoding.py`, it takes symbols of one or two coordinates.
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.arithmetic import minus
from ..field.rows import add_row, copy_row, reduce_unless_halted
from ..integers import random_below
from ..jit import helper, kernel
from .nearest import DecodingGoal


class Sets(NamedTuple):
    """Information sets. The first axis of each array is the set. All but `entries` are int64."""

    entries: Array  # [set, entry] is a padded codeword; entry 0 is the zero word
    owners: Array  # [set, entry] counts the positions of the set before that of the entry
    starts: Array  # [set, i] is the first entry of its i-th position, and one more ends the last
    sizes: Array  # [set] is the number of its positions
    pivots: Array  # [set, row] is the coordinate at which that row has its 1
    origins: Array  # c times a row is the entry origins[set, row] + c·strides[set, row]
    strides: Array
    heaviest: Array  # [set, w] is the sum of the w largest loads that this set and the earlier ones give


class Workspace(NamedTuple):
    """Scratch buffers to build sets in. All but the first two are int64."""

    matrix: Array  # any padded basis of the code
    multiples: Array  # for `reduce_on`
    loads: Array  # of each position
    shuffled: Array  # the positions in a pseudo-random order
    columns: Array  # the coordinates in the order in which they may become pivots


@helper
def _order_columns(number: int, erased: Array, block: int, workspace: Workspace) -> int:
    """List the coordinates that are not erased by rising load, with ties in random order. Return their number."""
    n = len(erased)
    for position in range(n):  # the shuffle of Fisher and Yates
        other = random_below(position + 1, number * n + position)
        workspace.shuffled[position] = workspace.shuffled[other]
        workspace.shuffled[other] = position
    count, load = 0, 0
    while load <= number:
        next_load = number + 1
        for position in workspace.shuffled:
            if workspace.loads[position] > load:
                next_load = min(next_load, workspace.loads[position])
            elif workspace.loads[position] == load and not erased[position]:
                for offset in range(block):
                    workspace.columns[count] = position * block + offset
                    count += 1
        load = next_load
    return count


@helper
def _sum_heaviest(loads: Array, top: int, heaviest: Array) -> None:
    """heaviest[w] = the sum of the w largest `loads`, none of which is above `top`."""
    taken, load = 0, top
    heaviest[0] = 0
    while taken + 1 < len(heaviest) and load >= 0:
        next_load = -1
        for position in range(len(loads)):
            if loads[position] < load:
                next_load = max(next_load, loads[position])
            elif loads[position] == load and taken + 1 < len(heaviest):
                heaviest[taken + 1] = heaviest[taken] + load
                taken += 1
        load = next_load


@helper
def build_set(sets: Sets, number: int, erased: Array, goal: DecodingGoal, workspace: Workspace) -> bool:
    """Build the set after those before `number`. False if the positions that are not erased hold none."""
    field, block, dimension = goal.field, goal.block, len(workspace.matrix)
    if number == 0:
        for position in range(len(erased)):
            workspace.loads[position] = 0
    columns = workspace.columns[: _order_columns(number, erased, block, workspace)]
    pivots, entries = sets.pivots[number], sets.entries[number]
    if reduce_unless_halted(field, workspace.matrix, columns, 0, pivots, workspace.multiples, goal.halt) < dimension:
        return False
    size, end = 0, 1
    for row in range(dimension):
        position = pivots[row] // block
        if row == 0 or pivots[row - 1] // block != position:
            workspace.loads[position] += 1
            sets.starts[number, size] = end
            size += 1
        origin = sets.starts[number, size - 1] - 1
        stride = end - origin  # the combinations of the earlier rows of this position, with zero
        sets.origins[number, row] = origin
        sets.strides[number, row] = stride
        for c in range(1, field.order):
            for entry in range(origin + c * stride, origin + (c + 1) * stride):
                # It differs from the entry with the coefficient before c by a multiple of this row.
                earlier = entry - stride
                copy_row(entries, entry, entries, 0 if earlier == origin else earlier)
                add_row(field, entries, entry, workspace.matrix, row, minus(field, c, c - 1))
                sets.owners[number, entry] = size - 1
        end = origin + field.order * stride
    sets.starts[number, size] = end
    sets.sizes[number] = size
    _sum_heaviest(workspace.loads, number + 1, sets.heaviest[number])
    return True


@kernel
def build_sets(sets: Sets, erased: Array, goal: DecodingGoal, workspace: Workspace) -> None:
    """Fill all of `sets`."""
    for number in range(len(sets.sizes)):
        build_set(sets, number, erased, goal, workspace)
