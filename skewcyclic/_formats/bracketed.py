"""Matrices in brackets, as Python, MATLAB, Magma, Sage and GAP read and print them."""

import re
from typing import NamedTuple

from .._algebra.fields import Field
from .cells import has_one_digit, split_at_spaces, unquoted, with_digits_apart
from .source import Grid, Row, Source, blanked, excerpt
from .statements import FIELD, check_wrapper

_GAP_SCALAR = r"One\( *(?:\w+|GF\([\d^]+\)) *\)|Z\([\d^]+\)(?:\^\d+)?"
_ASSIGNMENT = r"\A\s*[A-Za-z]\w* *(?::?=|<-)"
# A line of prose, such as "Generator matrix:".
_TITLE = r"\A(?:\s*+(?:(?=[^\n]*\w{3} )(?:[^\n=()]|\([^\n()]*\))++|\w+: ?)\n)+"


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


def _rows_by_line(source: Source, span: _Span, first_line: int) -> list[Row]:
    """One for each line of it, and for each piece between semicolons. MATLAB's three dots join two lines."""
    rows: list[Row] = []
    is_continued = False
    for number, line in enumerate(source.text[span.start : span.end].split("\n"), first_line):
        for piece in line.rstrip().removesuffix("...").split(";"):
            piece = piece.strip().removeprefix(",").removesuffix(",")
            cells = [unquoted(cell) for cell in piece.split(",")] if "," in piece else split_at_spaces(piece)
            row = Row.on_line(cells, number)
            rows.append(_joined([rows.pop(), row]) if is_continued else row)
            is_continued = False
        is_continued = line.rstrip().endswith("...")
    return [row for row in rows if row.cells]


def _joined(rows: list[Row]) -> Row:
    return Row([cell for row in rows for cell in row.cells], [line for row in rows for line in row.lines])


def _rows_in_brackets(source: Source, groups: list[_Span]) -> list[Row]:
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
    """That of a flat list of entries. A single number counts the columns in Magma, and the rows in Sage."""
    if len(numbers) == 1 and numbers[0]:
        numbers = [numbers[0], count // numbers[0]]
        if ":=" in source.text or "<" in source.text:
            numbers.reverse()
        elif numbers[0] != numbers[1] and not re.search(r"\bmatrix\(", source.text):
            source.fail(line, f"it is ambiguous: {numbers[0]} counts columns in Magma, and rows in Sage. Give both.")
    if len(numbers) != 2 or numbers[0] * numbers[1] != count:
        source.fail(line, f"the sizes in front of the matrix do not fit its {count} entries.")
    return numbers[0], numbers[1]


def _read_wrapper(source: Source, body: _Span, grid: Grid) -> list[int]:
    """Check the text before and after the brackets. It returns the sizes that stand before them."""
    before, after = source.text[: body.start], source.text[body.end :]
    if factor := re.match(rf"\s*\*\s*({_GAP_SCALAR})", after):
        after = blanked(factor[0]) + after[factor.end() :]
    elif factor := re.search(rf"({_GAP_SCALAR})\s*\*\s*\Z", before):
        before = before[: factor.start()]
    if factor and factor[1].startswith("Z"):
        grid.factor = Row.on_line([factor[1]], source.line_at(body.start))
    is_of_galois = re.search(r"\bGF(?:\([^()]*\)|_?\d*)\(\s*\Z", before) is not None
    grid.has_galois_integers = is_of_galois and ("order" in after or re.search(r"GF\(\d", before) is not None)
    for pattern in (_TITLE, _ASSIGNMENT, FIELD):
        before = re.sub(pattern, lambda match: blanked(match[0]), before)
    after = re.sub(rf"{FIELD}|\b(?:order|field) *= *[\d^*]+", lambda match: blanked(match[0]), after)
    check_wrapper(source, before, 0)
    check_wrapper(source, after, body.end)
    if number := re.search(r"\b\d+", re.sub(r"\A\s*,\s*\d+\s*\)", lambda match: blanked(match[0]), after)):
        source.fail(source.line_at(body.end + number.start()), "a number stands outside the brackets.")
    if number := re.search(r"\A[^(<]*?(\b\d)", before):
        source.fail(source.line_at(number.start(1)), "a number stands outside the brackets.")
    return [int(number) for number in re.findall(r"\b\d{1,10}\b", before)]


def read_bracketed(source: Source, field: Field) -> Grid:
    source.text = re.sub(r"\\\n([^\s,\]]*)", "\\1\n", source.text)  # GAP breaks a long line within an entry
    source.blank(rf"(?<=\[)\s*(?:{FIELD}|[A-Y]\w*) *\|")  # Magma names the field of a list
    body = _Span(source.text.index("["), max(source.text.rfind("]"), source.text.rfind("[")) + 1)
    groups = _groups(source, body)
    grid = Grid()
    sizes = _read_wrapper(source, body, grid)
    line = source.line_at(body.start)
    inner = _groups(source, groups[0]) if len(groups) == 1 else groups
    if inner:
        grid.rows = _rows_in_brackets(source, inner)
        if not set(sizes) <= {len(grid.rows), *(len(row.cells) for row in grid.rows)}:
            source.fail(line, f"the sizes in front of the matrix do not fit its {len(grid.rows)} rows.")
        if has_one_digit(field) and "," not in source.text[inner[0].start : inner[0].end]:
            grid.rows = with_digits_apart(grid.rows, field, source)
        return grid
    grid.rows = _rows_by_line(source, groups[0], line)
    entries = _joined(grid.rows)
    if sizes:
        height, width = _shape(source, sizes, len(entries.cells), line)
        starts = range(0, height * width, width or 1)
        grid.rows = [Row(entries.cells[at : at + width], entries.lines[at : at + width]) for at in starts]
        grid.width = width
    elif re.match(r"""\s*["']""", source.text[groups[0].start :]) and all(len(cell) > 1 for cell in entries.cells):
        as_rows = [Row([cell], [number]) for cell, number in zip(*entries, strict=True)]
        if (digits := with_digits_apart(as_rows, field, source)) is not as_rows:  # a list of strings of digits
            grid.rows = digits
    elif has_one_digit(field) and all(len(row.cells) == 1 for row in grid.rows):
        grid.rows = with_digits_apart(grid.rows, field, source)
    return grid
