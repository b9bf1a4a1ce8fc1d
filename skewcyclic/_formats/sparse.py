"""MatrixMarket and alist files. They have no names for elements, so they hold galois's integers."""

import re
from typing import NamedTuple

import numpy as np

from .._algebra.fields import Field
from .._support.checks import Array
from .._support.limits import MAX_BYTES, check_bytes
from .source import Source, excerpt

_BANNER = re.compile(r"\A\s*%%MatrixMarket(.*)", re.IGNORECASE)
_WHOLE_NUMBER = re.compile(r"[-+]?[0-9]{1,18}(?:\.[0-9]*)?(?:[eE][-+]?[0-9]{1,2})?")
_SYMMETRIES = ("general", "symmetric", "skew-symmetric")


class _Numbers(NamedTuple):
    line: int
    values: list[int]


def _numbers(source: Source) -> list[_Numbers]:
    lines = []
    for number, line in source.lines():
        cells = line.replace(",", " ").split()
        if wrong := [cell for cell in cells if not (_WHOLE_NUMBER.fullmatch(cell) and float(cell).is_integer())]:
            source.fail(number, f"{excerpt(wrong[0])} is no whole number.")
        lines.append(_Numbers(number, [int(float(cell)) for cell in cells]))
    return lines


def _zeros(height: int, width: int, field: Field) -> Array:
    size = height * width * field.dtype.itemsize
    check_bytes(f"The {height:,} × {width:,} matrix", size, MAX_BYTES, "A galois array holds every zero too.")
    return np.zeros((height, width), field.dtype)


def _element(value: int, line: int, field: Field, source: Source) -> int:
    if not -field.characteristic < value < field.order:
        source.fail(line, f"{value} is no element of GF({field.order}). Entries are not reduced.")
    return value if value >= 0 else field.from_integer(value)


def is_matrix_market(source: Source) -> bool:
    return _BANNER.match(source.text) is not None


def _listed_entries(lines: list[_Numbers], count: int, is_pattern: bool, source: Source) -> list[_Numbers]:
    """As a row and a column from 1 on, and a value."""
    for line, values in lines:
        if len(values) != (2 if is_pattern else 3):
            source.fail(line, f"it needs a row{' and a column' if is_pattern else ', a column and a value'}.")
    _check_count(lines, count, source)
    return [_Numbers(line, [*values, 1][:3]) for line, values in lines]


def _dense_entries(lines: list[_Numbers], shape: tuple[int, ...], symmetry: str, source: Source) -> list[_Numbers]:
    """They run down the columns. A symmetric matrix lists its lower triangle."""
    is_listed = np.ones(shape, bool)
    if symmetry != "general":
        is_listed = np.tril(is_listed, 0 if symmetry == "symmetric" else -1)
    single = [_Numbers(line, [value]) for line, values in lines for value in values]
    places = (np.argwhere(is_listed.T)[:, ::-1] + 1).tolist()
    _check_count(single, len(places), source)
    return [_Numbers(line, place + values) for (line, values), place in zip(single, places, strict=True)]


def _check_count(lines: list[_Numbers], count: int, source: Source) -> None:
    if len(lines) != count:
        problem = f"the sizes call for {count} entries, but there are {len(lines)}."
        source.fail(lines[-1].line if lines else 1, problem)


def read_matrix_market(source: Source, field: Field) -> Array:
    banner = _BANNER.match(source.text)
    assert banner is not None
    kind, layout, number, symmetry = (banner[1].lower().split() + [""] * 4)[:4]
    is_known = kind == "matrix" and layout in ("coordinate", "array") and number in ("integer", "real", "pattern")
    if not ((is_known or number == "unsigned-integer") and symmetry in _SYMMETRIES):
        source.fail(1, "it needs a matrix of whole numbers, such as 'matrix array integer general'.")
    source.blank_comments()
    sizes, *lines = _numbers(source) or [_Numbers(1, [])]
    if len(sizes.values) != (3 if layout == "coordinate" else 2) or min(sizes.values) < 0:
        source.fail(sizes.line, "it needs the numbers of rows and columns, and for coordinates that of the entries.")
    height, width = sizes.values[:2]
    if symmetry != "general" and height != width:
        source.fail(sizes.line, f"a {symmetry} matrix must be square.")
    matrix = _zeros(height, width, field)
    if layout == "coordinate":
        entries = _listed_entries(lines, sizes.values[2], number == "pattern", source)
    else:
        entries = _dense_entries(lines, matrix.shape, symmetry, source)
    seen = set()
    for line, (row, column, value) in entries:
        if not (1 <= row <= height and 1 <= column <= width):
            source.fail(line, f"({row}, {column}) lies outside the {height} × {width} matrix, which counts from 1.")
        place = (row, column) if symmetry == "general" else (max(row, column), min(row, column))
        if place in seen:
            source.fail(line, f"the entry ({row}, {column}) is given twice.")
        seen.add(place)
        if symmetry != "general":
            mirrored = -value if symmetry == "skew-symmetric" else value
            matrix[column - 1, row - 1] = _element(mirrored, line, field, source)
        matrix[row - 1, column - 1] = _element(value, line, field, source)
    return matrix


def looks_like_alist(source: Source) -> bool:
    """It starts with the sizes, two largest weights, and a line of weights for the columns and one for the rows."""
    lines = [line.split() for _, line in source.lines()[:4]]
    if len(lines) < 4 or not all(re.fullmatch("[0-9]{1,10}", cell) for line in lines for cell in line):
        return False
    sizes, largest, of_columns, of_rows = lines
    has_its_start = len(sizes) in (2, 3) and len(largest) == 2
    return has_its_start and [len(of_columns), len(of_rows)] == [int(size) for size in sizes[:2]]


def _fill_lists(
    matrix: Array, lists: list[_Numbers], weights: list[int], step: int, field: Field, source: Source
) -> None:
    """One list for each row of `matrix`. With `step` = 2 each position has its value after it."""
    for row, (line, values), weight in zip(matrix, lists, weights, strict=True):
        entries = [1] * len(values) if step == 1 else values[1::2]
        for position, value in zip(values[::step], entries, strict=False):
            if not 0 <= position <= len(row):
                source.fail(line, f"the position {position} is not from 1 to {len(row)}.")
            if position:  # 0 pads a list
                row[position - 1] = _element(value, line, field, source)
        if np.count_nonzero(row) != weight:
            source.fail(line, f"it lists {np.count_nonzero(row)} nonzero entries, but its weight is given as {weight}.")


def read_alist(source: Source, field: Field) -> Array:
    """D. MacKay's format. It lists the entries by columns and again by rows, and the two must agree."""
    lines = _numbers(source)
    if not looks_like_alist(source):
        source.fail(1, "an alist starts with its columns and rows, their largest weights, and two lines of weights.")
    sizes, _, column_weights, row_weights, *lists = lines
    width, height, *order = sizes.values
    if order not in ([], [field.order]):
        source.fail(sizes.line, f"the text is over GF({order[0]}), not GF({field.order}).")
    weights = column_weights.values + row_weights.values
    if len(lists) == np.count_nonzero(weights):  # an empty list is a blank line
        remaining = iter(lists)
        lists = [next(remaining) if weight else _Numbers(sizes.line, []) for weight in weights]
    if len(lists) != width + height:
        source.fail(lines[-1].line, f"the sizes call for {width + height} lists, but there are {len(lists)}.")
    by_columns, by_rows = _zeros(width, height, field), _zeros(height, width, field)
    has_values = bool(order) and any(len(values) > max(weights) for _, values in lists)
    step = 2 if has_values else 1
    _fill_lists(by_columns, lists[:width], column_weights.values, step, field, source)
    _fill_lists(by_rows, lists[width:], row_weights.values, step, field, source)
    if len(differing := np.argwhere(by_rows != by_columns.T)):
        row, column = differing[0].tolist()
        source.fail(lists[width + row].line, f"this row and the list of the column {column + 1} disagree.")
    return by_rows
