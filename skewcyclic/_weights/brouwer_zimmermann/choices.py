"""Choices of a few rows of a matrix, each with a nonzero coefficient: their number, and the one at a given place."""

import math
from typing import NamedTuple

import numpy as np

from ..._algebra.fields.field import Field
from ..._kernels.distance.combinations import Choice
from ..._support.checks import Array

# A syndrome starts on a whole piece of the planes, and the key of a collision search comes after it.
_ROOM_TO_ALIGN = 32


def _count(rows: int, size: int, q: int) -> int:
    return int(math.comb(rows, size) * (q - 1) ** size)


class Choices(NamedTuple):
    """The choices of `size` among the first `rows` rows, in the order of `_kernels/distance/combinations.py`."""

    field: Field
    rows: int
    size: int
    leading: int  # the first coefficient is one of the first this many `Field.sign_representative`

    @classmethod
    def up_to_scalars(cls, field: Field, rows: int, size: int) -> "Choices":
        return cls(field, rows, size, 1)

    @classmethod
    def up_to_sign(cls, field: Field, rows: int, size: int) -> "Choices":
        return cls(field, rows, size, (field.order - 1) // field.signs)

    @classmethod
    def every(cls, field: Field, rows: int, size: int) -> "Choices":
        return cls(field, rows, size, field.order - 1)

    @property
    def total(self) -> int:
        if self.size == 0:
            return 1
        q = self.field.order
        return _count(self.rows, self.size, q) // (q - 1) * self.leading

    def before_row(self, row: int) -> int:
        """How many have their first row before this one. They come first."""
        if self.size == 0:
            return 0
        choices_of_rows = math.comb(self.rows, self.size) - math.comb(self.rows - row, self.size)
        return int(choices_of_rows * self.leading * (self.field.order - 1) ** (self.size - 1))

    def unrank(self, number: int) -> Choice:
        q = self.field.order
        choice = Choice(np.zeros(self.size, np.int64), np.zeros(self.size, np.int64))
        row = 0
        for term in range(self.size):
            coefficients = self.leading if term == 0 else q - 1
            while True:
                endings = _count(self.rows - row - 1, self.size - term - 1, q)
                if number < coefficients * endings:
                    break
                number -= coefficients * endings
                row += 1
            choice.rows[term] = row
            choice.coefficients[term] = 1 + number // endings
            number %= endings
            row += 1
        return choice

    def message(self, number: int, k: int) -> Array:
        """The choice with this number, as a coefficient for each of k rows."""
        choice = self.unrank(number)
        message = np.zeros(k, np.int64)
        message[choice.rows] = choice.coefficients
        if self.size:
            message[choice.rows[0]] = self.field.sign_representative(int(choice.coefficients[0]))
        return message

    def messages(self, first: int, offsets: Array, k: int) -> Array:
        """`message` for each number `first` + offset."""
        field, q = self.field, self.field.order
        kind = np.int64 if self.total < 2**63 else object
        rest = offsets.astype(kind) + first
        messages = np.zeros((len(rest), k), field.dtype)
        start = np.zeros(len(rest), np.int64)  # the first row that the term may have
        for term in range(self.size):
            later_terms = self.size - term - 1
            endings = np.array([_count(self.rows - row - 1, later_terms, q) for row in range(term, self.rows)], kind)
            before = np.concatenate([np.zeros(1, kind), np.cumsum(endings * (q - 1 if term else self.leading))])
            rest = rest + before[start - term]
            index = before.searchsorted(rest, "right") - 1
            rest = rest - before[index]
            coefficients = (1 + rest // endings[index]).astype(np.int64)
            if term == 0 and self.leading > 1:
                numbers, of_each = np.unique(coefficients, return_inverse=True)
                coefficients = np.array([field.sign_representative(number) for number in numbers.tolist()])[of_each]
            messages[np.arange(len(rest)), index + term] = coefficients
            rest, start = rest % endings[index], index + term + 1
        return messages


class Level(NamedTuple):
    """The codewords that are not zero at exactly `weight` of the k positions of an information set.

    Up to a scalar, each is a *head* minus a *tail*, or the negative of a head minus a tail. The tail is the choice of
    the last rows, whose sums stand in a table.
    """

    field: Field
    k: int
    redundancy: int
    weight: int
    subcode_checks: int = 0  # if a subcode is left out, each row carries a syndrome of this length

    @property
    def width(self) -> int:
        """The most entries in a row of either method."""
        return self.redundancy + (self.subcode_checks + _ROOM_TO_ALIGN if self.subcode_checks else 0)

    @property
    def words(self) -> int:
        """The number of words in the level, up to scalars."""
        return Choices.up_to_scalars(self.field, self.k, self.weight).total

    def heads(self, tail_size: int) -> Choices:
        return Choices.up_to_scalars(self.field, self.k - tail_size, self.weight - tail_size)

    def tails(self, tail_size: int) -> Choices:
        return Choices.up_to_sign(self.field, self.k, tail_size)


class Half(NamedTuple):
    """The choices of a level that have at least half their rows in the first half of the matrix.

    See `collision_search.py`.
    """

    is_reversed: bool  # whether the rows count from the end
    probes: Choices
    table: Choices  # of the rows after the first `probes.size`
    entries: int  # only the first this many of the table are needed


def halves(level: Level, scales_table: bool, is_affine: bool = False) -> list[Half]:
    """Up to a scalar, each word of a level from 2 on is a probe minus an entry, in exactly one of these.

    Args:
        scales_table: Whether the table has every multiple of its entries. Otherwise the probes have.
        is_affine: Whether a word is added to each, so that scalars matter and both lists have every multiple.
    """
    field, k, weight = level.field, level.k, level.weight
    table_size = weight // 2
    probe_size = weight - table_size
    of_table = Choices.every if scales_table or is_affine else Choices.up_to_scalars
    of_probes = Choices.up_to_scalars if scales_table and not is_affine else Choices.every
    table = of_table(field, k - probe_size, table_size)
    found = []
    for is_reversed, rows in ((False, k - k // 2), (True, k // 2)):
        if rows < probe_size:
            continue
        # If its rows are evenly divided, a choice belongs to the first half. In the second, the table starts before
        # the middle.
        is_shared = is_reversed and probe_size == table_size
        entries = table.before_row(rows - probe_size) if is_shared else table.total
        found.append(Half(is_reversed, of_probes(field, rows, probe_size), table, entries))
    return found
