"""D. MacKay's alist format. It lists the entries by columns and again by rows, and the two must agree."""

import functools
import re
from collections.abc import Callable
from typing import Literal, TypeAlias

from ..._algebra.fields.field import Field
from ..._support.alerts import warn
from ..._support.checks import Array
from ..remarks import element_in_remarks
from ..source import Source
from .numbers import Numbers, Target, element_of_integer, lines_of_numbers

AlistValues: TypeAlias = Literal["integers", "exponents"] | None

_HOW_TO_SAY = "Pass alist_values='integers' or 'exponents', or on the command line --alist-values."
# That of a 2 × 2 matrix is the only alist whose lines all have one length.
_LINES_OF_A_SQUARE_ALIST = 8


def _starts_like_alist(source: Source) -> bool:
    """Whether a text starts like an alist file.

    That has the sizes, two largest weights, and a line of weights for the columns and one for the rows.
    """
    lines = [line.split() for _, line in source.lines()[:4]]
    if len(lines) < 4 or not all(re.fullmatch("[0-9]{1,10}", cell) for line in lines for cell in line):
        return False
    sizes, largest, of_columns, of_rows = lines
    has_its_start = len(sizes) in (2, 3) and len(largest) == 2
    return has_its_start and [len(of_columns), len(of_rows)] == [int(size) for size in sizes[:2]]


def is_alist(source: Source) -> bool:
    if source.suffix == ".alist":
        return True
    if not _starts_like_alist(source):
        return False
    lines = source.lines()
    if len({len(line.split()) for _, line in lines}) > 1:
        return True
    if len(lines) == _LINES_OF_A_SQUARE_ALIST:
        source.fail(1, "it is ambiguous: it may be a matrix or an alist. Use brackets, or a file name with .alist.")
    return False


def _meaning_of_values(values: AlistValues, field: Field, source: Source) -> Callable[[int, int], int]:
    """The function from a value and its line to its nonzero element."""
    usual = field.alpha if values == "exponents" else field.characteristic
    base = element_in_remarks(source, field, usual) if field.degree > 1 else usual

    def of_exponent(value: int, line: int) -> int:
        if not 0 <= value < field.order:
            source.fail(line, f"the exponent {value} is not from 0 to {field.order - 1}.")
        return field.power(base, value)

    def of_integer(value: int, line: int) -> int:
        if value == 0:
            source.fail(line, "a listed entry is 0. If that means α^0, pass alist_values='exponents'.")
        return element_of_integer(value, line, base, field, source)

    return of_exponent if values == "exponents" else of_integer


def _listed(
    numbers: Numbers, weight: int, length: int, element_of: Callable[[int, int], int] | None, source: Source
) -> dict[int, int]:
    """The elements of one list by their positions. With `element_of`, each position has its value after it."""
    line, values = numbers
    if element_of and len(values) % 2:
        source.fail(line, "its last position has no value.")
    entries = {}
    for index in range(0, len(values), 2 if element_of else 1):
        position = values[index]
        if not 0 <= position <= length:
            source.fail(line, f"the position {position} is not from 1 to {length}.")
        if position in entries:
            source.fail(line, f"the position {position} is given twice.")
        if position:  # 0 pads a list
            entries[position] = element_of(values[index + 1], line) if element_of else 1
    if len(entries) != weight:
        source.fail(line, f"it lists {len(entries)} nonzero entries, but its weight is given as {weight}.")
    return entries


def read_alist(source: Source, target: Target, values: AlistValues) -> Array:
    field = target.field
    lines = lines_of_numbers(source)
    if not _starts_like_alist(source):
        source.fail(1, "an alist starts with its columns and rows, their largest weights, and two lines of weights.")
    sizes, _, column_weights, row_weights, *lists = lines
    width, height, *order = sizes.values
    if order not in ([], [field.order]):
        source.fail(sizes.line, f"the text is over GF({order[0]}), not GF({field.order}).")
    weights = column_weights.values + row_weights.values
    if len(lists) == sum(weight > 0 for weight in weights):  # an empty list is a blank line
        remaining = iter(lists)
        lists = [next(remaining) if weight else Numbers(sizes.line, []) for weight in weights]
    if len(lists) != width + height:
        source.fail(lines[-1].line, f"the sizes call for {width + height} lists, but there are {len(lists)}.")
    has_values = bool(order or values) and max(len(numbers.values) for numbers in lists) > max(weights)
    element_of = _meaning_of_values(values, field, source) if has_values else None
    listed = functools.partial(_listed, element_of=element_of, source=source)

    by_columns: dict[tuple[int, int], int] = {}
    by_rows: dict[tuple[int, int], int] = {}
    for column, (numbers, weight) in enumerate(zip(lists[:width], column_weights.values, strict=True), 1):
        by_columns |= {(row, column): element for row, element in listed(numbers, weight, height).items()}
    for row, (numbers, weight) in enumerate(zip(lists[width:], row_weights.values, strict=True), 1):
        by_rows |= {(row, column): element for column, element in listed(numbers, weight, width).items()}
    if differing := by_rows.items() ^ by_columns.items():
        (row, column), _ = min(differing)
        source.fail(lists[width + row - 1].line, f"this row and the list of the column {column} disagree.")
    if has_values and values is None and field.degree > 1:
        warn(
            f"{source.name} does not say whether its values are integers or exponents of α. They were read as "
            f"galois's integers. {_HOW_TO_SAY}"
        )
    if height > width:
        warn(
            f"{source.name} gives a matrix of {height:,} rows and only {width:,} columns, since an alist lists its "
            "columns first. Some files list their rows first. If this one does, take the transpose, H.T."
        )
    return target.filled(height, width, by_rows)
