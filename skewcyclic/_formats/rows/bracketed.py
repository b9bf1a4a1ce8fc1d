"""Matrices in brackets, as Python, MATLAB, Magma, Sage and GAP read and print them."""

import re
from typing import NamedTuple

from ..._algebra.fields.field import Field
from ..named_fields import FIELD
from ..source import EntryGrid, EntryRow, Source, excerpt
from .cells import has_one_digit, split_at_spaces, unquoted, with_digits_apart
from .statements import Definitions
from .wrapper import read_wrapper


class _Span(NamedTuple):
    """The text between a pair of brackets."""

    start: int
    end: int


def square_the_brackets(source: Source) -> None:
    """Turn tuples and Mathematica's braces into lists. Their first entry follows a second bracket."""
    if "[" not in source.text and re.search(r"\{\s*\{", source.text):
        source.text = source.text.replace("{", "[").replace("}", "]")
    if re.search(r"[\[(]\s*\([^()]*,", source.text):
        source.text = re.sub(r"(?<![\w)])\(([^()\[\]]*,[^()\[\]]*)\)", r"[\1]", source.text)
        if not re.search(r"\[\s*\[", source.text):
            source.text = re.sub(r"\((\s*\[[^()]*\][\s,]*)\)", r"[\1]", source.text)


def _groups(source: Source, span: _Span) -> list[_Span]:
    """The outermost brackets within it. Only delimiters may lie between them."""
    groups = []
    depth = 0
    start = end = span.start
    for bracket in re.finditer(r"[\[\]]", source.text[span.start : span.end]):
        position = span.start + bracket.start()
        depth += 1 if bracket[0] == "[" else -1
        if depth < 0:
            source.fail(source.line_at(position), "a ']' closes no bracket.")
        if bracket[0] == "[" and depth == 1:
            _check_gap(source, _Span(end, position))
            start = position + 1
        if depth == 0:
            groups.append(_Span(start, position))
            end = position + 1
    if depth:
        source.fail(source.line_at(start), "a '[' is never closed. The text may be cut short.")
    if groups:
        _check_gap(source, _Span(end, span.end))
    return groups


def _check_gap(source: Source, gap: _Span) -> None:
    if stray := re.search(r"[^\s,;].*", source.text[gap.start : gap.end]):
        problem = f"{excerpt(stray[0])} stands between the rows. Give one matrix, with all its entries written out."
        source.fail(source.line_at(gap.start + stray.start()), problem)


def _rows_by_line(source: Source, span: _Span, first_line: int) -> list[EntryRow]:
    """The rows of a text, cut at line ends and at semicolons. MATLAB's three dots join two lines."""
    rows: list[EntryRow] = []
    is_continued = False
    for number, line in enumerate(source.text[span.start : span.end].split("\n"), first_line):
        for piece in line.rstrip().removesuffix("...").split(";"):
            piece = piece.strip().removeprefix(",").removesuffix(",")
            cells = [unquoted(cell) for cell in piece.split(",")] if "," in piece else split_at_spaces(piece)
            row = EntryRow.on_line(cells, number)
            if is_continued:
                rows[-1].cells.extend(row.cells)
                rows[-1].lines.extend(row.lines)
            else:
                rows.append(row)
            is_continued = False
        is_continued = line.rstrip().endswith("...")
    return [row for row in rows if row.cells]


def _joined(rows: list[EntryRow]) -> EntryRow:
    return EntryRow([cell for row in rows for cell in row.cells], [line for row in rows for line in row.lines])


def _rows_in_brackets(source: Source, groups: list[_Span]) -> list[EntryRow]:
    rows = []
    line, position = 1, 0
    for group in groups:
        line += source.text.count("\n", position, group.start)
        position = group.start
        inner = source.text[group.start : group.end]
        if "[" in inner or ";" in inner:
            source.fail(line, "a row holds rows of its own, but a matrix has two axes. Give one matrix.")
        if not re.fullmatch(r"-[-+]+", inner):  # Sage's line between blocks
            rows.append(_joined(_rows_by_line(source, group, line)))
            if not rows[-1].cells:
                source.fail(line, "a row is empty.")
    return rows


def _shape(source: Source, numbers: list[int], count: int, line: int) -> tuple[int, int]:
    """The shape of a flat list of entries. A single number counts the columns in Magma, and the rows in Sage."""
    if len(numbers) == 1 and numbers[0]:
        numbers = [numbers[0], count // numbers[0]]
        if ":=" in source.text or "<" in source.text:
            numbers.reverse()
        elif numbers[0] != numbers[1] and not re.search(r"\bmatrix\(", source.text):
            source.fail(line, f"it is ambiguous: {numbers[0]} counts columns in Magma, and rows in Sage. Give both.")
    if len(numbers) != 2 or numbers[0] * numbers[1] != count:
        source.fail(line, f"the sizes in front of the matrix do not fit its {count} entries.")
    return numbers[0], numbers[1]


def read_bracketed(source: Source, definitions: Definitions, field: Field) -> EntryGrid:
    source.blank(rf"(?<=\[)\s*+(?:{FIELD}|[A-Y]\w*) *\|")  # Magma names the field of a list
    without_fields = re.sub(FIELD, lambda match: " " * len(match[0]), source.text)  # a modulus may be a list
    if "[" not in without_fields:
        return EntryGrid()
    body = _Span(without_fields.index("["), max(without_fields.rfind("]"), without_fields.rfind("[")) + 1)
    groups = _groups(source, body)
    grid = EntryGrid()
    sizes = read_wrapper(*body, grid, definitions, field, source)
    line = source.line_at(body.start)
    inner = _groups(source, groups[0]) if len(groups) == 1 else groups
    if inner:
        grid.rows = _rows_in_brackets(source, inner)
        shape = [len(grid.rows), len(grid.rows[0].cells) if grid.rows else 0]
        if sizes not in ([], shape[:1], shape[1:], shape):
            source.fail(line, f"the sizes in front of the matrix do not fit its {len(grid.rows)} rows.")
        if has_one_digit(field) and "," not in source.text[inner[0].start : inner[0].end]:
            grid.rows = with_digits_apart(grid.rows, field, source)
        return grid
    grid.rows = _rows_by_line(source, groups[0], line)
    entries = _joined(grid.rows)
    if sizes:
        height, width = _shape(source, sizes, len(entries.cells), line)
        starts = range(0, height * width, width or 1)
        grid.rows = [EntryRow(entries.cells[at : at + width], entries.lines[at : at + width]) for at in starts]
        grid.width = width
    elif re.match(r"""\s*["']""", source.text[groups[0].start :]) and all(len(cell) > 1 for cell in entries.cells):
        as_rows = [EntryRow([cell], [number]) for cell, number in zip(*entries, strict=True)]
        if (digits := with_digits_apart(as_rows, field, source)) is not as_rows:  # a list of strings of digits
            grid.rows = digits
    elif has_one_digit(field) and all(len(row.cells) == 1 for row in grid.rows):
        grid.rows = with_digits_apart(grid.rows, field, source)
    return grid
