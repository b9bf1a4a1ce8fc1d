"""Sums of a few rows of a padded matrix, and the lightest difference of two such sums.

Choices of rows follow each other in the order of (row, coefficient, row, coefficient, …). A coefficient is held as a
number from 1 to q − 1. The first stands for the `sign_representative` of that number, and the others for themselves.
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.arithmetic import KernelField, add_vectors, minus, negate_vector, scale_vector, sign_representative
from ..field.rows import add_row, copy_row
from ..integers import signed, unsigned
from ..jit import helper, kernel
from ..lanes import LANES, below, fill, load, lowest_bit, store
from ..planes import Masks, nearer, one_distance, slice_row
from .matches import Matches, add_match, has_overflowed


class Choice(NamedTuple):
    """Two int64 arrays, with an entry for each term."""

    rows: Array  # rising
    coefficients: Array


class Cursor(NamedTuple):
    """A place in the order of the choices."""

    matrix: Array
    end: int  # only the rows before this are chosen
    leading: int  # the largest first coefficient
    choice: Choice
    sums: Array  # [i] is the sum of the first i terms, and the last row is a spare


class Tails(NamedTuple):
    """The sums of all choices of one size, in their order."""

    planes: Array  # a table, as in `planes.py`
    masks: Masks
    signs: tuple[int, ...]  # (1, −1), or (1,) where −x is x; as a tuple, its length is known to the compiler
    total: int
    starts: Array  # [i] is the first entry whose rows all come after row i


class WeightGoal(NamedTuple):
    limit: int  # only weights below this matter
    enough: int  # a weight that ends the search
    pieces: int  # this many pieces of the planes rule out most entries
    counted: int  # the pieces that the weight counts; any later ones are a syndrome, which must not be zero


@helper
def begin(field: KernelField, cursor: Cursor) -> None:
    """Make the sums of the choice at hand, on top of sums[0]."""
    rows, coefficients = cursor.choice
    for term in range(len(rows)):
        factor = sign_representative(field, coefficients[0]) if term == 0 else coefficients[term]
        copy_row(cursor.sums, term + 1, cursor.sums, term)
        add_row(field, cursor.sums, term + 1, cursor.matrix, rows[term], factor)


@helper
def advance(field: KernelField, cursor: Cursor) -> None:
    """Go to the next choice, as an odometer does."""
    matrix, sums = cursor.matrix, cursor.sums
    rows, coefficients = cursor.choice
    size, width = len(rows), matrix.shape[1]
    term = size - 1
    while coefficients[term] == field.order - 1 and rows[term] == cursor.end - size + term and term > 0:
        term -= 1

    # The new sums[term + 1] is sums[base] plus `factor` times the row of the term.
    old = coefficients[term]
    if term > 0 and old < field.order - 1:
        coefficients[term] = old + 1
        base, factor = term + 1, minus(field, old + 1, old)
    elif term == 0 and old < cursor.leading:
        coefficients[term] = old + 1
        base, factor = term + 1, minus(field, sign_representative(field, old + 1), sign_representative(field, old))
    else:
        rows[term] += 1
        coefficients[term] = 1
        base, factor = term, 1
    while True:
        for at in range(0, width, LANES):
            multiple = scale_vector(field, load(matrix, rows[term] * width + at), factor)
            store(sums, (term + 1) * width + at, add_vectors(field, load(sums, base * width + at), multiple))
        term += 1
        if term == size:
            return
        # Each later term starts again, on the row after the one before.
        rows[term] = rows[term - 1] + 1
        coefficients[term] = 1
        base, factor = term, 1


@kernel
def tabulate_sums(field: KernelField, cursor: Cursor, probe: Array, tails: Tails) -> None:
    """Fill `tails` with the sums from `cursor` on. `probe` is a scratch buffer for one."""
    begin(field, cursor)
    for entry in range(tails.total):
        if entry:
            advance(field, cursor)
        slice_row(cursor.sums, len(cursor.choice.rows), tails.masks, signed(1), probe)
        for piece in range(tails.planes.shape[0]):
            for plane in range(len(tails.masks)):
                tails.planes[piece, plane, entry] = probe[piece, plane]


@helper
def _has_zero_syndrome(table: Array, entry: int, probe: Array, counted: int) -> bool:
    return counted < len(table) and one_distance(table[counted:], entry, probe[counted:]) == 0


@kernel
def lightest_difference(
    field: KernelField, cursor: Cursor, count: int, probes: Array, tails: Tails, goal: WeightGoal, matches: Matches
) -> tuple[int, int, bool]:
    """The lightest of ±head − tail, for the `count` heads from `cursor` on and the tails on later rows.

    It returns the number of the head among those, the entry of the tail, and whether the head has the minus sign.
    The first is −1 if nothing is below the limit. `probes` is a scratch buffer for two: the head and its negative.
    If `matches` has room, all that are below the limit go there instead.
    """
    table, sums = tails.planes, cursor.sums
    size, width = len(cursor.choice.rows), sums.shape[1]
    signs = len(tails.signs)
    limit = goal.limit
    best_head, best_tail, best_sign = -1, -1, 0
    begin(field, cursor)
    for head in range(count):
        if head:
            advance(field, cursor)
        slice_row(sums, size, tails.masks, signed(1), probes[0])
        if signs == 2:
            for at in range(0, width, LANES):
                store(sums, (size + 1) * width + at, negate_vector(field, load(sums, size * width + at)))
            slice_row(sums, size + 1, tails.masks, signed(1), probes[1])

        first = tails.starts[cursor.choice.rows[size - 1]]
        at = first - first % LANES
        while True:
            # Nearly all the time is spent in this loop, which skips 64 entries at once while none comes near.
            near, limits = unsigned(0), fill(table, limit)
            while at < tails.total and not near:
                near = below(nearer(table, at, probes, goal.pieces, tails.masks, tails.signs), limits)
                at += LANES
            if not near:
                break
            while near:
                entry = at - LANES + lowest_bit(near)
                near &= near - unsigned(1)
                if not first <= entry < tails.total:
                    continue
                for sign in range(signs):
                    weight = one_distance(table[: goal.counted], entry, probes[sign])
                    if weight >= limit or _has_zero_syndrome(table, entry, probes[sign], goal.counted):
                        continue
                    if len(matches.pairs):
                        add_match(matches, weight, head, entry, sign)
                        if has_overflowed(matches):
                            return -1, -1, False
                    else:
                        limit = weight
                        best_head, best_tail, best_sign = head, entry, sign
                        if weight <= goal.enough:
                            return best_head, best_tail, best_sign == 1
    return best_head, best_tail, best_sign == 1
