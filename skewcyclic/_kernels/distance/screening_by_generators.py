"""Building the Gray images of the codes of one family from their generators, and screening them.

A word is an int64 array of shape (2, n), with the parts a and b, highest degree first. Some shifts of each generator
are together a basis of the code. The members of the family differ in the parts b of the generators.
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.arithmetic import KernelField, conjugate, plus_product, times
from ..field.rows import reduce_unless_halted
from ..halting import is_halted
from ..integers import random_below
from ..jit import helper, kernel
from .canteaut_chabaud import PivotingScratch, Rounds, lightest_nearby
from .screening_by_factors import DRAWS_FOR_A_MEMBER


class GeneratedSpace(NamedTuple):
    field: KernelField
    characteristic: int
    frobenius: int
    s: int
    constant: int  # λ0; no shift of a generator with a part a wraps round
    gray: Array  # the 2 × ℓ matrix


class Generators(NamedTuple):
    """A member adds a digit below p times each direction to the part b of the word that owns it."""

    words: Array
    shifts: Array  # how many of each word
    directions: Array
    owners: Array


class Members(NamedTuple):
    """The members of a family that have the numbers from `first` to before `end`."""

    first: int
    end: int
    is_drawn: bool  # whether their digits are pseudo-random, or else those of the number


class GeneratedScratch(NamedTuple):
    words: Array  # the generators of the member at hand
    shifted: Array  # one word
    pivoting: PivotingScratch  # with a row for each dimension
    columns: Array  # 0, 1, 2, … for each entry of an image
    pivots: Array


@helper
def _copy(target: Array, source: Array) -> None:
    for part in range(2):
        for i in range(source.shape[1]):
            target[part, i] = source[part, i]


@helper
def _choose(space: GeneratedSpace, family: Generators, number: int, is_drawn: bool, words: Array) -> None:
    for index in range(len(words)):
        _copy(words[index], family.words[index])
    rest = number
    for place in range(len(family.owners)):
        if is_drawn:
            digit = random_below(space.characteristic, number * DRAWS_FOR_A_MEMBER + place)
        else:
            rest, digit = divmod(rest, space.characteristic)
        if digit:
            b, direction = words[family.owners[place], 1], family.directions[place]
            for i in range(len(b)):
                b[i] = plus_product(space.field, b[i], digit, direction[i])


@helper
def _shift(space: GeneratedSpace, word: Array) -> None:
    """x·(a + ub)·x^i = (σ(a) + u·s·σ(b))·x^(i+1), and x^n is λ0."""
    field = space.field
    for part in range(2):
        factor = space.s if part else 1
        top = word[part, 0]
        for i in range(word.shape[1] - 1):
            word[part, i] = times(field, factor, conjugate(field, word[part, i + 1], space.frobenius))
        word[part, -1] = times(field, times(field, factor, space.constant), conjugate(field, top, space.frobenius))


@helper
def _write_image(space: GeneratedSpace, shifts: Array, scratch: GeneratedScratch) -> None:
    field, gray, word = space.field, space.gray, scratch.shifted
    ell = gray.shape[1]
    row = 0
    for index in range(len(shifts)):
        _copy(word, scratch.words[index])
        for _ in range(shifts[index]):
            target = scratch.pivoting.matrix[row]
            for j in range(ell):
                for i in range(word.shape[1]):
                    of_a = times(field, word[0, i], gray[0, j])
                    target[i * ell + j] = plus_product(field, of_a, word[1, i], gray[1, j])
            _shift(space, word)
            row += 1


@kernel
def next_survivor(
    space: GeneratedSpace,
    family: Generators,
    members: Members,
    threshold: int,
    rounds: int,
    scratch: GeneratedScratch,
    halt: Array,
) -> tuple[int, int]:
    """The first member in which `rounds` rounds of Canteaut–Chabaud find no weight up to `threshold`.

    It returns the weight of some word in that code, whose generators are then in `scratch`, and the next number. At the
    end the weight is 0.
    """
    pivoting = scratch.pivoting
    for number in range(members.first, members.end):
        _choose(space, family, number, members.is_drawn, scratch.words)
        _write_image(space, family.shifts, scratch)
        reduce_unless_halted(space.field, pivoting.matrix, scratch.columns, 0, scratch.pivots, pivoting.multiples, halt)
        if is_halted(halt):
            break
        weight = lightest_nearby(space.field, pivoting, Rounds(0, rounds, True), len(scratch.columns), threshold)
        if weight > threshold:
            return weight, number + 1
    return 0, members.end
