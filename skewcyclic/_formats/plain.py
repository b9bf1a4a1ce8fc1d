"""Matrices with one row to a line and no brackets: digits, spaces, tabs and CSV."""

import csv
import re

from .._algebra.fields import Field
from .cells import split_at_spaces, unquoted, with_digits_apart
from .source import Grid, Row, Source

_RULE = r"(?m)^[ |]*[-=_:+]{3}[-=_:+| ]*$|^sep=.$"
_NAME_IN_FRONT = r"\A\s*[A-Za-z]\w* *:?=(?!\")"
_NUMBER = re.compile(r"[-+]?[0-9.]+")
_DECIMAL_COMMA = re.compile(r"-?[0-9]+,0+")
# It holds a letter that no entry has, or a letter with a number as in a1.
_WORD = re.compile(r"(?!\\alpha|\\omega|[-+0-9.]+e)(?:[^b-su-z\\]|[uwz])*[b-svxy]|[A-Y][^.]|[A-Y]$|[auwt]_?[0-9]|#")
_NAMES_OF_AN_INDEX = ("", "#", "row", "index", "i", "id", "no", "no.")


def _at_delimiter(line: str, delimiter: str) -> list[str]:
    if '"' not in line:
        return [unquoted(cell) for cell in line.split(delimiter)]
    cells = [unquoted(cell) for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))]
    if len(cells) == 1 and delimiter in cells[0]:  # a spreadsheet kept the whole line in one cell
        return _at_delimiter(cells[0].replace('"', ""), delimiter)
    return cells


def _is_heading(line: str) -> bool:
    """A title or the names of the columns. A row with a slip in it has too many numbers to pass for one."""
    cells = [unquoted(cell) for cell in re.split(r"[\s,;|]+", line) if cell]
    numbers = sum(_NUMBER.fullmatch(cell) is not None for cell in cells)
    words = sum(_WORD.match(cell) is not None for cell in cells)
    return words > numbers and not re.match(r"[-+]?[0-9.]*[0-9.]{2}", cells[0])


def _semicolons_end_rows(lines: list[tuple[int, str]], source: Source) -> bool:
    """Or else they stand between cells, as in many countries' CSV."""
    pieces = [unquoted(piece) for _, line in lines for piece in line.split(";") if piece.strip()]
    if any(map(_DECIMAL_COMMA.fullmatch, pieces)) and not any(re.search(r",0*[1-9-]|,.*,", piece) for piece in pieces):
        if len(lines) == 1:
            source.fail(lines[0][0], "it is ambiguous: the commas may be decimal marks, or stand between entries.")
        return False
    has_digit_rows = len(lines) == 1 and any(re.fullmatch(r"0[0-9]+|[0-9]{3,}", piece) for piece in pieces)
    return has_digit_rows or any("," in piece or len(split_at_spaces(piece)) > 1 for piece in pieces)


def _delimiter(lines: list[tuple[int, str]]) -> str | None:
    inner = "\n".join(line.strip(" \t,;") for _, line in lines)
    if "\t" in inner and not re.search(r"[^-+\s] +[^-+\s]|[,;]\t", inner):
        return "\t"
    return next((delimiter for delimiter in ";," if delimiter in inner), None)


def _split(line: str, delimiter: str | None) -> list[str]:
    if vector := re.fullmatch(r"\s*\(([^()]*)\)\s*,?\s*", line):  # as Magma and Sage print one
        line = vector[1]
    return _at_delimiter(line, delimiter) if delimiter else split_at_spaces(line.strip(" \t,;"))


def _counts(cells: list[str]) -> bool:
    """Whether they run 0, 1, 2, … or 1, 2, 3, …."""
    return any(cells == [str(number) for number in range(start, start + len(cells))] for start in (0, 1))


def _without_labels(rows: list[Row], header: Row | None, field: Field) -> list[Row]:
    """Without the numbers of the columns and of the rows, as pandas and R write them."""
    first = rows[0].cells
    has_corner = first[0] == "" and all(row.cells[0] for row in rows[1:])
    if len(rows) > 1 and ((has_corner and _counts(first[1:])) or (_counts(first) and len(first) > field.order + 1)):
        header, *rows = rows
    if header is None or not header.cells or len(rows[0].cells) < 2 or not _counts([row.cells[0] for row in rows]):
        return rows
    if header.cells[0].casefold() in _NAMES_OF_AN_INDEX and len(header.cells) == len(rows[0].cells):
        return [Row.on_line(row.cells[1:] or [""], row.lines[0]) for row in rows]
    return rows


def _without_margins(rows: list[Row], header: Row | None) -> list[Row]:
    """Without the columns to the left and to the right that are empty in every row, and have no name."""
    named = [header] if header and len(header.cells) == len(rows[0].cells) else []
    used = [index for row in rows + named for index, cell in enumerate(row.cells) if cell] or [0]
    kept = slice(min(used), max(used) + 1)
    return [Row.on_line(row.cells[kept] or [""], row.lines[0]) for row in rows]


def _may_be_a_row(header: Row, width: int) -> bool:
    """Names of columns differ from each other, and hold no number or formula."""
    names = [cell for cell in header.cells if cell]
    has_entry = any(_NUMBER.fullmatch(name) or re.search(r"[+^]", name) for name in names)
    return len(header.cells) == width and (has_entry or len(set(names)) < len(names))


def read_plain(source: Source, field: Field) -> Grid:
    source.blank(_RULE)
    source.blank(_NAME_IN_FRONT)
    lines = source.lines()
    start = next((index for index, (_, line) in enumerate(lines) if not _is_heading(line)), len(lines))
    headings, lines = lines[:start], [(number, line.rstrip(" ;")) for number, line in lines[start:]]
    if not lines:
        return Grid()
    ends_row = ";| / " if _semicolons_end_rows(lines, source) else " / "
    lines = [(number, piece) for number, line in lines for piece in re.split(ends_row, line) if piece.strip()]
    delimiter = _delimiter(lines)
    rows = [Row.on_line(_split(line, delimiter), number) for number, line in lines]
    if empty := [number for row, (number, _) in zip(rows, lines, strict=True) if not any(row.cells)]:
        source.fail(empty[0], "a row has no entries.")
    header = Row.on_line(_split(headings[-1][1], delimiter), headings[-1][0]) if headings else None
    if header and _may_be_a_row(header, len(rows[0].cells)):
        rows.insert(0, header)
    rows = _without_margins(_without_labels(rows, header, field), header)
    return Grid(rows if delimiter in (",", ";") else with_digits_apart(rows, field, source))
