"""Cutting one line into the texts of its entries."""

import re

from ..._algebra.fields.field import Field
from ..source import DOTS_LEAVE_OUT, EntryRow, Source, excerpt

# Spaces on both sides of a sign lie within an entry, as in Sage's a + 1. So 1 -1 is two entries, as in MATLAB.
# A star between spaces is not among them, since it may divide the blocks of a row.
_SPACED_OPERATOR = re.compile(r" ([-+^]|\*\*) ")
_QUOTED = re.compile(r"""=?"(.*)"|'(.*?)'?""")
_DIGITS = re.compile(r"[0-9]+|[1-9.]+")
_LARGEST_DIGIT = 9


def unquoted(cell: str) -> str:
    cell = cell.strip()
    quoted = _QUOTED.fullmatch(cell)
    return (quoted[1] or quoted[2] or "").strip() if quoted else cell


def split_at_spaces(text: str) -> list[str]:
    """A bar between blocks counts as a space."""
    with_single_spaces = " ".join(text.replace("|", " ").split())
    return [unquoted(cell) for cell in _SPACED_OPERATOR.sub(r"\1", with_single_spaces).split()]


def has_one_digit(field: Field) -> bool:
    """Whether one digit is enough for each element."""
    return field.order - 1 <= _LARGEST_DIGIT


def _is_float(cell: str) -> bool:
    """Whether a cell is a float as NumPy prints it."""
    return re.fullmatch(r"[0-9]+\.0*", cell) is not None


def _two_digit_reading(cell: str, field: Field) -> str | None:
    """A number within the digits that is an element too."""
    pairs = (cell[i : i + 2] for i in range(len(cell) - 1))
    return next((pair for pair in pairs if pair.isdigit() and 10 <= int(pair) < field.order), None)


def _has_layout_of_digits(rows: list[EntryRow]) -> bool:
    """Whether each row is one run of digits, or all have their runs in the same places."""
    cells = [cell for row in rows for cell in row.cells]
    if not all(_DIGITS.fullmatch(cell) for cell in cells) or all(len(cell) == 1 or _is_float(cell) for cell in cells):
        return False
    layouts = {tuple(map(len, row.cells)) for row in rows}
    return len(layouts) == 1 or all(len(row.cells) == 1 for row in rows)


def _refuse_other_dots(rows: list[EntryRow], source: Source) -> None:
    """GAP's dot for zero is also a decimal mark, and a part of an ellipsis."""
    cells = [cell for row in rows for cell in row.cells]
    if all(re.fullmatch(r"[1-9]\.[1-9]", cell) for cell in cells):
        source.fail(rows[0].lines[0], f"{excerpt(cells[0])} is ambiguous: the dot may be a zero or a decimal mark.")
    others = [cell for cell in cells if not re.fullmatch(r"\.{2,}", cell)]
    if len(others) < len(cells) and (any("0" in cell for cell in others) or set(map(len, others)) == {1}):
        source.fail(next(row.lines[0] for row in rows if any(".." in cell for cell in row.cells)), DOTS_LEAVE_OUT)


def with_digits_apart(rows: list[EntryRow], field: Field, source: Source) -> list[EntryRow]:
    """Rows such as 1011 or 1000 1101 get a cell for each digit. Others come back as they are."""
    if not _has_layout_of_digits(rows):
        return rows
    _refuse_other_dots(rows, source)
    if not has_one_digit(field):
        has_leading_zero = any(re.match(r"0[0-9]", cell) for row in rows for cell in row.cells)
        if len(rows[0].cells) > 1 and not has_leading_zero:
            return rows
        for cell, line in (pair for row in rows for pair in zip(*row, strict=True)):
            if number := _two_digit_reading(cell, field):
                source.fail(
                    line,
                    f"{excerpt(cell)} is ambiguous over GF({field.order}): {number} may be one entry or two digits. "
                    "Put spaces or commas between the entries, or brackets round each row.",
                )
    return [EntryRow.on_line(list("".join(row.cells)), row.lines[0]) for row in rows]
