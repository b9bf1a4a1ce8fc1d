"""Reading the elements of a matrix from the texts of its entries."""

import re
from decimal import Decimal

import numpy as np

from .._algebra.fields import embeddings
from .._algebra.fields.field import Field
from .._algebra.text import grammar, parsing
from .._support.checks import Array
from .named_fields import integer_of_galois, polynomial_in
from .remarks import element_in_remarks
from .rows.statements import Definitions
from .source import EntryGrid, EntryRow, Source, excerpt

_NUMBER = re.compile(r"[-+]?[0-9]{1,30}(?:[.,]0*)?|[-+]?[0-9](?:\.[0-9]{1,30})?[eE][-+]?[0-9]{1,2}")
_SUM_OF_NUMBERS = re.compile(r"[0-9]++ *[-+] *[0-9]++")
_ARITHMETIC = re.compile(r"(?:[-+0-9 *·⋅×∗^⁰¹²³⁴⁵⁶⁷⁸⁹(){}]|\\cdot|\\times|\\ast)++")
# A power of 0 or 1 is more likely a run of equal digits.
_ONE_NUMBER_OR_POWER = re.compile(
    r"[-+ ({]*+(?:[0-9]++|(?![01]\D)[0-9]++ ?(?:(?:\^|\*\*) ?[({]?[0-9]++|[⁰¹²³⁴⁵⁶⁷⁸⁹]++))[ )}]*+"
)
_EXPONENT_OR_NAME = re.compile(r"(?:\^|\*\*)\s*[({]?\s*[0-9]+|Z\([^()]*+\)|[A-Za-z$][_{.]*+[0-9]++")
_REPEATED_LETTER = re.compile(r"(?<![\\A-Za-z])[A-Za-zαω]*?([A-Za-zαω])\1")
_TERM_IN_X = r"(?:[0-9]{0,5}x(?:\^[0-9]{1,2})?|[0-9]{1,5})"
_POLYNOMIAL_IN_X = re.compile(rf"(?=.*x){_TERM_IN_X}(?: ?\+ ?{_TERM_IN_X})*+")
_LONGEST_ENTRY = 10_000


class _Alpha:
    """What a name of α means that no statement defines."""

    def __init__(self, definitions: Definitions, field: Field, source: Source) -> None:
        self._definitions = definitions
        self._field = field
        self._source = source
        self.name = ""
        self.element = field.alpha

    def meet(self, name: str, line: int) -> None:
        if self.name and self.name != name:
            self._source.fail(line, f"both {self.name} and {name} stand for α. Use one name.")
        if not self.name:
            self.name, self.element = name, self._meaning(name, line)

    def _meaning(self, name: str, line: int) -> int:
        field, source = self._field, self._source
        if field.degree == 1:
            if name.endswith(".1"):
                source.fail(line, f"{name} is ambiguous over a prime field: Magma's is 1. Write the number.")
            return field.alpha
        defined = [name for name in self._definitions.elements if not name.endswith(".1")]
        generators = self._definitions.own_generators
        if defined and not name.endswith(".1"):
            source.fail(line, f"the text defines {defined[0]}, but not {name}. Use one name.")
        if len(generators) > 1:
            source.fail(line, f"{name} is ambiguous, since the text gives two moduli. Keep one.")
        return next(iter(generators), None) or element_in_remarks(source, field, field.alpha, name)


class _Entries:
    """Reads each text once."""

    def __init__(
        self, grid: EntryGrid, definitions: Definitions, field: Field, is_over_ring: bool, source: Source
    ) -> None:
        self._field = field
        self._source = source
        self._definitions = definitions
        self._variables = "u" if is_over_ring else ""
        self._base_of_integers = grid.base_of_integers
        self._alpha = _Alpha(definitions, field, source)
        self._named = {name: value.element for name, value in definitions.elements.items()}
        self._roots: set[int] = set()  # those on which the entries so far rest
        self._known = {".": (0, 0)}
        if is_over_ring and "u" in self._named:
            source.fail(1, "the text defines u as an element of the field, but over R it is the u of a + ub.")

    def of_row(self, row: EntryRow) -> list[tuple[int, int]]:
        known = self._known
        for cell, line in zip(*row, strict=True):
            if cell not in known:
                known[cell] = self._read(cell, line)
        return [known[cell] for cell in row.cells]

    def _read(self, cell: str, line: int) -> tuple[int, int]:
        fail = self._source.fail
        if not cell:
            fail(line, "an entry is empty. Write 0 if it is zero.")
        if len(cell) > _LONGEST_ENTRY:
            fail(line, f"an entry has {len(cell):,} characters, over the limit of {_LONGEST_ENTRY:,}. Split it.")
        if _NUMBER.fullmatch(cell) and (number := Decimal(cell.replace(",", "."))) == int(number):
            return self._number(int(number), line), 0
        if self._field.degree > 1 and "x" not in self._named and _POLYNOMIAL_IN_X.fullmatch(cell):
            return self._in_polynomial_basis(cell, line), 0
        self._refuse_other_readings(cell, line)
        self._check_names(cell, line)
        try:
            element = parsing.parse_element(cell, self._field, self._variables, self._alpha.element, self._named)
        except ValueError as error:
            cause = str(error).partition(": ")[2].partition("\n")[0]
            fail(line, f"the entry {excerpt(cell)} cannot be read: {cause}")
        self._refuse_runs(cell, line)
        return element

    def _in_polynomial_basis(self, cell: str, line: int) -> int:
        """An element as galois prints it with repr="poly". It calls the root of its modulus x, unless that is α."""
        field, fail = self._field, self._source.fail
        p = field.characteristic
        if self._definitions.own_generators and self._base_of_integers is not None:
            root = self._base_of_integers
        elif field.alpha != p and not self._definitions.own_generators:
            root = element_in_remarks(self._source, field, p, "x")  # galois's integer for the root is p
        else:
            fail(
                line,
                f"{excerpt(cell)} has an x, which galois prints only for a field with a modulus or a primitive element "
                "of its own. Pass that galois field in place of its order.",
            )
        coefficients = polynomial_in(cell, field)
        if coefficients is None or len(coefficients) > field.degree:
            fail(line, f"{excerpt(cell)} is no element of GF({field.order}). Entries are not reduced.")
        self._rest_on(root, line)
        return int(embeddings.value_at(coefficients, np.array([root]), field)[0])

    def _rest_on(self, root: int, line: int) -> None:
        self._roots.add(root)
        if len(self._roots) > 1:
            self._source.fail(line, "the entries rest on roots of two polynomials, and the text does not relate them.")

    def _refuse_other_readings(self, cell: str, line: int) -> None:
        fail = self._source.fail
        if _SUM_OF_NUMBERS.fullmatch(cell):
            fail(line, f"{excerpt(cell)} is ambiguous: it may be one entry or two. Write a sign next to its number.")
        if re.fullmatch(r"\([0-9.,]+\)", cell):
            fail(line, f"{excerpt(cell)} is ambiguous: a spreadsheet writes a negative number so. Use a sign, or none.")
        if _ARITHMETIC.fullmatch(cell) and not _ONE_NUMBER_OR_POWER.fullmatch(cell):
            fail(line, f"{excerpt(cell)} is ambiguous: its signs may divide entries. Write the value, or use spaces.")
        has_u = "u" in cell and "u" not in self._named and not re.search("[a-tv-z]u|u[a-tv-z]", cell)
        if has_u and not self._variables:
            fail(line, f"{excerpt(cell)} has a part in u. For a matrix over R pass Ring({self._field.order}).")

    def _refuse_runs(self, cell: str, line: int) -> None:
        """A row with no spaces, such as 01ww, is a valid product."""
        numbers = re.findall("[0-9]+", _EXPONENT_OR_NAME.sub(" ", cell))
        has_digit_run = any(re.match("0[0-9]", digits) for digits in numbers)
        if has_digit_run or (_REPEATED_LETTER.search(cell) and not any(len(name) > 1 for name in self._named)):
            self._source.fail(line, f"{excerpt(cell)} is ambiguous: it may be one entry or several. Use spaces.")
        for digits in numbers:
            self._number(int(digits), line)

    def _check_names(self, cell: str, line: int) -> None:
        names = parsing.names_of_elements(cell, self._field, self._named)
        for name in names.of_alpha:
            self._alpha.meet(name, line)
            if self._alpha.element != self._field.alpha:
                self._rest_on(self._alpha.element, line)
        for name in names.defined:
            if (value := self._definitions.elements[name]).element >= self._field.characteristic:
                self._rest_on(value.rests_on, line)
        if any(order > self._field.characteristic for order in names.orders_of_conway_roots):
            self._rest_on(embeddings.conway_generator(self._field), line)

    def _number(self, number: int, line: int) -> int:
        field = self._field
        if abs(number) < field.characteristic:
            return field.from_integer(number)
        if self._base_of_integers is not None and 0 <= number < field.order:
            return integer_of_galois(number, self._base_of_integers, field)
        if field.degree > 1:
            self._source.fail(line, f"it is ambiguous: {grammar.two_readings(number, field)}.")
        self._source.fail(line, f"{number} is no element of GF({field.order}). Entries are not reduced.")


def pairs_of_grid(grid: EntryGrid, definitions: Definitions, field: Field, is_over_ring: bool, source: Source) -> Array:
    """The (a, b) of each entry a + ub, of the shape (rows, columns, 2)."""
    if not grid.rows:
        if not grid.width:
            source.fail(1, "there is no matrix in it.")
        return np.zeros((0, grid.width, 2), field.dtype)
    entries = _Entries(grid, definitions, field, is_over_ring, source)
    first = grid.rows[0]
    rows = []
    for row in grid.rows:
        values = entries.of_row(row)
        if len(values) != len(first.cells):
            problem = f"this row has {len(values)} entries, but that on line {first.lines[0]} has {len(first.cells)}."
            source.fail(row.lines[0], problem)
        rows.append(np.array(values, field.dtype))
    pairs = np.stack(rows)
    return field.scale(pairs, entries.of_row(grid.factor)[0][0]) if grid.factor else pairs
