"""Drawing quasi-twisted codes of one shape, and dropping each at its first word of a low weight."""

from typing import NamedTuple

from ..._support.checks import Array
from ..distance.canteaut_chabaud import PivotingScratch, Rounds, lightest_nearby
from ..field.arithmetic import KernelField, conjugate, times
from ..field.rows import add_row, clear_row, copy_row, reduce_unless_halted
from ..halting import is_halted
from ..integers import random_below
from ..jit import helper, kernel


class Shift(NamedTuple):
    """The shift of a quasi-twisted word, with the arrays of `Blocks`."""

    sources: Array
    ends: Array
    factors: Array
    frobenius: int


class DrawnGenerators(NamedTuple):
    """Padded rows. A code adds a digit below p times each direction to the word that owns it."""

    words: Array
    shifts: Array  # how many of each word are in the basis
    directions: Array
    owners: Array
    characteristic: int


class SamplingScratch(NamedTuple):
    words: Array  # the generators of the code at hand
    pivoting: PivotingScratch  # with a row for each dimension
    columns: Array  # 0, 1, 2, … for each position
    pivots: Array


@helper
def _draw(field: KernelField, generators: DrawnGenerators, number: int, words: Array) -> None:
    for index in range(len(words)):
        copy_row(words, index, generators.words, index)
    count = len(generators.owners)
    for place in range(count):
        digit = random_below(generators.characteristic, number * count + place)
        if digit:
            add_row(field, words, generators.owners[place], generators.directions, place, digit)


@helper
def _shift_into(field: KernelField, shift: Shift, matrix: Array, row: int) -> None:
    """This row becomes x times the one above it."""
    target, source = matrix[row], matrix[row - 1]
    clear_row(matrix, row)
    for position in range(len(shift.sources)):
        target[position] = source[shift.sources[position]]
    if shift.frobenius:
        for position in range(len(shift.sources)):
            target[position] = conjugate(field, target[position], shift.frobenius)
    for end in shift.ends:
        target[end - 1] = times(field, target[end - 1], shift.factors[end - 1])


@helper
def _write_basis(field: KernelField, shift: Shift, shifts: Array, words: Array, matrix: Array) -> None:
    row = 0
    for index in range(len(shifts)):
        copy_row(matrix, row, words, index)
        for step in range(1, shifts[index]):
            _shift_into(field, shift, matrix, row + step)
        row += shifts[index]


@kernel
def next_survivor(
    field: KernelField,
    shift: Shift,
    generators: DrawnGenerators,
    numbers: tuple[int, int],
    threshold: int,
    rounds: int,
    scratch: SamplingScratch,
    halt: Array,
) -> tuple[bool, int, int]:
    """Look for a code of full rank in which `rounds` rounds of Canteaut–Chabaud find no weight up to `threshold`.

    `numbers` are those of the first code and of the one after the last. It returns whether there is one, whose
    generators are then in `scratch`, the next number, and the rounds that all those codes withstood together.
    """
    first, end = numbers
    pivoting = scratch.pivoting
    matrix = pivoting.matrix
    withstood = 0
    for number in range(first, end):
        _draw(field, generators, number, scratch.words)
        _write_basis(field, shift, generators.shifts, scratch.words, matrix)
        rank = reduce_unless_halted(field, matrix, scratch.columns, 0, scratch.pivots, pivoting.multiples, halt)
        done = 0
        while rank == len(matrix) and done < rounds and not is_halted(halt):
            if lightest_nearby(field, pivoting, Rounds(done, 1, True), threshold + 1, threshold) <= threshold:
                break
            done += 1
        withstood += done
        if done == rounds:
            return True, number + 1, withstood
        if is_halted(halt):
            return False, number, withstood
    return False, end, withstood
