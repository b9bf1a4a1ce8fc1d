"""Matrices with one row to a line and no brackets: digits, spaces, tabs and CSV."""

import csv
import re

from ..._algebra.fields.field import Field
from ..._support.text.tables import cells_of_any_length
from ..source import EntryGrid, EntryRow, Line, Source
from .cells import split_at_spaces, unquoted, with_digits_apart
from .labels import refuse_numbered_list, without_labels
from .titles import is_title, keep_title, may_be_a_row, refuse_row_of_digits

_RULE = r"(?m)^[ |]*+[-=_:+]{3}[-=_:+| ]*+$|^sep=.$"
_NAME_IN_FRONT = r"\A\s*+[A-Za-z]\w*+ *:?=(?!\")"
_DECIMAL_COMMA = re.compile(r"-?[0-9]+,0+")


def _at_delimiter(line: str, delimiter: str) -> list[str]:
    if '"' not in line:
        return [unquoted(cell) for cell in line.split(delimiter)]
    with cells_of_any_length():
        cells = [unquoted(cell) for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))]
    if len(cells) == 1 and delimiter in cells[0]:  # a spreadsheet kept the whole line in one cell
        return _at_delimiter(cells[0].replace('"', ""), delimiter)
    return cells


def _semicolons_end_rows(lines: list[Line], source: Source) -> bool:
    """Or else they stand between cells, as in many countries' CSV."""
    pieces = [unquoted(piece) for _, line in lines for piece in line.split(";") if piece.strip()]
    if any(map(_DECIMAL_COMMA.fullmatch, pieces)) and not any(re.search(r",0*[1-9-]|,.*,", piece) for piece in pieces):
        if len(lines) == 1:
            source.fail(lines[0][0], "it is ambiguous: the commas may be decimal marks, or stand between entries.")
        return False
    has_digit_rows = len(lines) == 1 and any(re.fullmatch(r"0[0-9]+|[0-9]{3,}", piece) for piece in pieces)
    return has_digit_rows or any("," in piece or len(split_at_spaces(piece)) > 1 for piece in pieces)


def _delimiter(lines: list[Line]) -> str | None:
    inner = "\n".join(line.strip(" \t,;") for _, line in lines)
    if "\t" in inner and not re.search(r"[^-+\s] +[^-+\s]|[,;]\t", inner):
        return "\t"
    return next((delimiter for delimiter in ";," if delimiter in inner), None)


def _split(line: str, delimiter: str | None) -> list[str]:
    if vector := re.fullmatch(r"\s*\(([^()]*)\)\s*,?\s*", line):  # as Magma and Sage print one
        line = vector[1]
    return _at_delimiter(line, delimiter) if delimiter else split_at_spaces(line.strip(" \t,;"))


def _without_margins(rows: list[EntryRow], header: EntryRow | None) -> list[EntryRow]:
    """The table without the columns to the left and to the right that are empty in every row, and have no name."""
    named = [header] if header and len(header.cells) == len(rows[0].cells) else []
    used = [index for row in rows + named for index, cell in enumerate(row.cells) if cell] or [0]
    kept = slice(min(used), max(used) + 1)
    return [EntryRow.on_line(row.cells[kept] or [""], row.lines[0]) for row in rows]


def _header(headings: list[EntryRow], width: int) -> EntryRow | None:
    """The last line of the header, but for the line that pandas gives to the name of its index."""
    if len(headings) > 1 and len(headings[-1].cells) == 1 and len(headings[-2].cells) == width - 1 > 1:
        return headings[-2]
    return headings[-1] if headings else None


def read_plain(source: Source, field: Field) -> EntryGrid:
    source.blank(_RULE)
    for line, match in source.matches(rf"{_NAME_IN_FRONT}.*"):  # it may be a definition that was not understood
        source.remarks.append(Line(line + match[0].count("\n"), match[0]))
    source.blank(_NAME_IN_FRONT)
    lines = source.lines()
    start = next((index for index, (_, line) in enumerate(lines) if not is_title(line)), len(lines))
    titles, lines = lines[:start], [Line(number, line.rstrip(" ;")) for number, line in lines[start:]]
    if not lines:
        return EntryGrid()
    ends_row = ";| / " if _semicolons_end_rows(lines, source) else " / "
    lines = [Line(number, piece) for number, line in lines for piece in re.split(ends_row, line) if piece.strip()]
    delimiter = _delimiter(lines)
    rows = [EntryRow.on_line(_split(line, delimiter), number) for number, line in lines]
    if empty := [number for row, (number, _) in zip(rows, lines, strict=True) if not any(row.cells)]:
        source.fail(empty[0], "a row has no entries.")
    headings = [EntryRow.on_line(_split(line, delimiter), number) for number, line in titles]
    rows = [heading for heading in headings if may_be_a_row(heading, len(rows[0].cells))] + rows
    header = _header(headings, len(rows[0].cells))
    rows = _without_margins(*without_labels(rows, header, field, source))
    if delimiter not in (",", ";"):
        refuse_numbered_list(rows, field, source)
        if (digits := with_digits_apart(rows, field, source)) is not rows:
            rows = digits
            for title in titles:
                refuse_row_of_digits(title, len(rows[0].cells), field, source)
    for title in titles:
        keep_title(title, source)
    return EntryGrid(rows)
