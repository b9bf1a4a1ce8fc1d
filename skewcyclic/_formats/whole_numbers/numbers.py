"""What the formats share that hold whole numbers only: MatrixMarket, alist and quasi-cyclic base matrices."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from ..._algebra.fields.field import Field
from ..._support.checks import Array
from ..._support.limits import check_bytes
from ..named_fields import integer_of_galois
from ..source import Source, excerpt

_NUMBER = re.compile(r"[-+]?[0-9]{1,18}(?:\.[0-9]{0,40})?(?:[eE][-+]?[0-9]{1,2})?")


class Numbers(NamedTuple):
    line: int
    values: list[int]


def lines_of_numbers(source: Source) -> list[Numbers]:
    known: dict[str, int] = {}
    lines = []
    for number, line in source.lines():
        cells = line.replace(",", " ").split()
        for cell in cells:
            if cell not in known:
                if not _NUMBER.fullmatch(cell) or Decimal(cell) != int(Decimal(cell)):
                    source.fail(number, f"{excerpt(cell)} is no whole number.")
                known[cell] = int(Decimal(cell))
        lines.append(Numbers(number, [known[cell] for cell in cells]))
    return lines


@dataclass(frozen=True)
class Target:
    """The matrix that a user asks for."""

    field: Field
    block: int  # the coordinates of an entry: 1 over the field, and 2 over R
    max_bytes: int

    def check_size(self, height: int, width: int) -> None:
        size = max(height, 1) * max(width, 1) * self.block * self.field.dtype.itemsize
        advice = "An array holds every zero too. Raise 'max_bytes'."
        check_bytes(f"The {height:,} × {width:,} matrix", size, self.max_bytes, advice)

    def zeros(self, height: int, width: int) -> Array:
        """A zero matrix of the shape (height, width, block)."""
        self.check_size(height, width)
        return np.zeros((height, width, self.block), self.field.dtype)

    def filled(self, height: int, width: int, entries: Mapping[tuple[int, int], int]) -> Array:
        """A matrix as from `zeros`, with these elements by their row and column from 1 on."""
        matrix = self.zeros(height, width)
        rows, columns = np.array(list(entries), np.int64).reshape(-1, 2).T
        matrix[rows - 1, columns - 1, 0] = list(entries.values())
        return matrix


def element_of_integer(number: int, line: int, base: int, field: Field, source: Source) -> int:
    """The element for one of galois's integers, whose digits count in the powers of `base`."""
    if not -field.characteristic < number < field.order:
        source.fail(line, f"{number} is no element of GF({field.order}). Entries are not reduced.")
    return field.from_integer(number) if number < field.characteristic else integer_of_galois(number, base, field)
