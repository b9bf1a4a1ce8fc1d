"""From the texts of the entries to the elements of a matrix."""

import re
from decimal import Decimal

import numpy as np

from .._algebra import parsing
from .._algebra.fields import Field
from .._algebra.pairs import PairRing
from .._support.checks import Array
from .source import Grid, Row, Source, excerpt

_NUMBER = re.compile(r"[-+]?[0-9]{1,30}(?:[.,]0*)?|[-+]?[0-9](?:\.[0-9]{1,30})?[eE][-+]?[0-9]{1,2}")
_PLAIN_ARITHMETIC = re.compile(r"[0-9]+ *[-+] *[0-9]+")


def _root(polynomial: Row, field: Field, source: Source) -> int:
    """What α means in a text that defines it. That is the field's own α if it can be."""
    try:
        coefficients = parsing.parse(polynomial.cells[0], PairRing(field, 1), "x").residue
    except ValueError:
        source.fail(polynomial.lines[0], f"{excerpt(polynomial.cells[0])} is no polynomial in x that defines a field.")
    elements = np.arange(field.order)
    values = np.zeros_like(elements)
    for coefficient in coefficients.tolist():  # Horner's rule
        values = field.add(field.multiply(values, elements), coefficient)
    roots = elements[values == 0].tolist()
    if len(coefficients) != field.degree + 1 or len(roots) != field.degree or roots[0] < field.characteristic:
        source.fail(polynomial.lines[0], f"{excerpt(polynomial.cells[0])} does not define GF({field.order}).")
    return field.alpha if field.alpha in roots else int(roots[0])


class _Entries:
    """Reads each text once."""

    def __init__(self, grid: Grid, field: Field, is_over_ring: bool, source: Source) -> None:
        self._field = field
        self._source = source
        self._variables = "u" if is_over_ring else ""
        self._has_galois_integers = grid.has_galois_integers
        self._alpha = _root(grid.root_of, field, source) if grid.root_of and field.degree > 1 else None
        self._name_of_alpha = ""
        self._known = {".": (0, 0)}

    def of_row(self, row: Row) -> list[tuple[int, int]]:
        known = self._known
        for cell, line in zip(*row, strict=True):
            if cell not in known:
                known[cell] = self._read(cell, line)
        return [known[cell] for cell in row.cells]

    def _read(self, cell: str, line: int) -> tuple[int, int]:
        fail = self._source.fail
        if not cell:
            fail(line, "an entry is empty. Write 0 if it is zero.")
        if _NUMBER.fullmatch(cell) and (number := Decimal(cell.replace(",", "."))) == int(number):
            return self._number(int(number), line), 0
        if _PLAIN_ARITHMETIC.fullmatch(cell):
            fail(line, f"{excerpt(cell)} is ambiguous: it may be one entry or two. Write a sign next to its number.")
        if re.fullmatch(r"\([0-9.,]+\)", cell):
            fail(line, f"{excerpt(cell)} is ambiguous: a spreadsheet writes a negative number so. Use a sign, or none.")
        if "u" in cell and not self._variables and not re.search("[a-tv-z]u|u[a-tv-z]", cell):
            fail(line, f"{excerpt(cell)} has a part in u. For a matrix over R pass Ring({self._field.order}).")
        self._check_name(cell, line)
        try:
            return parsing.parse_element(cell, self._field, self._variables, self._alpha)
        except ValueError as error:
            cause = str(error).partition(": ")[2].partition("\n")[0]
            fail(line, f"the entry {excerpt(cell)} cannot be read: {cause}")

    def _check_name(self, cell: str, line: int) -> None:
        for name in parsing.names_of_alpha(cell):
            if self._name_of_alpha not in ("", name):
                self._source.fail(line, f"both {self._name_of_alpha} and {name} stand for α. Use one name.")
            self._name_of_alpha = name

    def _number(self, number: int, line: int) -> int:
        field = self._field
        if abs(number) < field.characteristic:
            return field.from_integer(number)
        if self._has_galois_integers and 0 <= number < field.order:
            return number
        if field.degree > 1:
            self._source.fail(line, f"it is ambiguous: {parsing.two_readings(number, field)}.")
        self._source.fail(line, f"{number} is no element of GF({field.order}). Entries are not reduced.")


def pairs_of_grid(grid: Grid, field: Field, is_over_ring: bool, source: Source) -> Array:
    """The (a, b) of each entry a + ub, of the shape (rows, columns, 2)."""
    if not grid.rows:
        if not grid.width:
            source.fail(1, "there is no matrix in it.")
        return np.zeros((0, grid.width, 2), field.dtype)
    entries = _Entries(grid, field, is_over_ring, source)
    first = grid.rows[0]
    pairs = np.empty((len(grid.rows), len(first.cells), 2), field.dtype)
    for index, row in enumerate(grid.rows):
        values = entries.of_row(row)
        if len(values) != len(first.cells):
            problem = f"this row has {len(values)} entries, but that on line {first.lines[0]} has {len(first.cells)}."
            source.fail(row.lines[0], problem)
        pairs[index] = values
    return field.scale(pairs, entries.of_row(grid.factor)[0][0]) if grid.factor else pairs
