"""MatrixMarket files, also with the line by which GAP's package QDistRnd names a field and how it is written."""

import functools
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..._algebra.fields.field import Field
from ..._support.alerts import warn
from ..._support.checks import Array
from ..named_fields import ORDER, check_order, default_field, field_of_modulus, order_in, polynomial_in
from ..remarks import element_in_remarks
from ..source import Line, Source, excerpt
from .numbers import Numbers, Target, element_of_integer, lines_of_numbers

_BANNER = re.compile(r"(?:%% ?Matrix ?Market|% ?MatrixMarket(?=\s++matrix\s++(?:coordinate|array)))(.*)", re.IGNORECASE)
_KINDS_OF_NUMBER = ("integer", "unsigned-integer", "real", "double", "pattern")
_SYMMETRIES = ("general", "symmetric", "skew-symmetric")
_RECORD = re.compile(
    rf"\bField: ?(?:GF|Z)\({ORDER}\)|\bFormat: ?(?P<format>\w+Int)\b"
    r"|\bPrimitiveP\(x\): ?(?P<polynomial>-?[*^\dx]++(?: ?[-+*^] ?[*^\dx]++| x[*^\d]*+(?!\w))*+)",
    re.IGNORECASE,
)
# QDistRnd knows its header by exactly these words. SciPy puts no space before a user's comment.
_START_OF_HEADER = re.compile(r"%+ Field: ")


class _Banner(NamedTuple):
    line: int
    is_listed: bool  # whether each entry comes with its place
    is_pattern: bool  # whether every entry is 1
    is_complex: bool  # whether each entry has two values
    symmetry: str


class _Entry(NamedTuple):
    line: int
    row: int  # from 1 on
    column: int
    value: int
    part: int = 0  # 1 for the second value of a complex entry


def is_matrix_market(source: Source) -> bool:
    """Whether the banner of Matrix Market is among the comments."""
    return any(_BANNER.match(text) for _, text in source.remarks)


def _banner(source: Source, wants_complex: bool) -> _Banner:
    data = source.lines()
    first_line_of_data = data[0].number if data else source.line_at(len(source.text))
    (line, match), *others = [(line, match) for line, text in source.remarks if (match := _BANNER.match(text))]
    if others:
        source.fail(others[0][0], "a second MatrixMarket file starts here. Give one matrix.")
    if line > first_line_of_data:
        source.fail(first_line_of_data, "only comments may stand before the line %%MatrixMarket.")
    words = match[1].lower().split()
    kind, layout, number, symmetry = words if len(words) == 4 else [""] * 4
    layouts = ("coordinate",) if number == "pattern" else ("coordinate", "array")
    is_matrix = kind == "matrix" and symmetry in _SYMMETRIES
    if wants_complex and not (is_matrix and layout == "coordinate" and number == "complex"):
        source.fail(
            line,
            "stabilizers need 'matrix coordinate complex general', with X and Z in each entry. Read another file "
            "with read_matrix(). Then give (X | Z) to from_stabilizers(), or the two parts of a CSS code to "
            "LinearCode.from_checks() and QuantumCode.css().",
        )
    if not wants_complex and not (is_matrix and layout in layouts and number in _KINDS_OF_NUMBER):
        advice = " For stabilizers, use QuantumCode.from_matrix_market()." if number == "complex" else ""
        source.fail(line, f"it needs a matrix of whole numbers, such as 'matrix array integer general'.{advice}")
    return _Banner(line, layout == "coordinate", number == "pattern", wants_complex, symmetry)


def _header_line(source: Source, banner: _Banner) -> int | None:
    """The line of QDistRnd's header, which comes right after the banner of a coordinate file. None if there is none."""
    following = next((remark for remark in source.remarks if remark.number > banner.line), None)
    return following.number if banner.is_listed and following and _START_OF_HEADER.match(following.text) else None


def _records(source: Source, field: Field, header_line: int | None) -> dict[str, Line]:
    """What the comments give as the "order", the "polynomial" and the "format"."""
    records: dict[str, Line] = {}
    for line, text in source.remarks:
        matches = list(_RECORD.finditer(text))
        for match in matches:
            key = next((key for key in ("polynomial", "format") if match[key]), "order")
            if key == "order":
                check_order(order_in(match), line, field, source)
            value = str(order_in(match)) if key == "order" else match[key].strip()
            if records.setdefault(key, Line(line, value)).text != value:
                source.fail(line, f"it contradicts line {records[key].number}.")
        # As in QDistRnd, the header may have records of other kinds.
        name = r"(?i:Field|PrimitiveP[\w()]*+|Format)" if line == header_line else r"[\w()]++"
        if matches and (unknown := re.search(rf"(?<![\w()]){name}:.*", _RECORD.sub(" ", text))):
            source.fail(line, f"{excerpt(unknown[0])} is not understood. It may give Field, PrimitiveP(x) and Format.")
    return records


def _look_like_exponents(entries: list[_Entry], banner: _Banner) -> bool:
    """Whether a value is one that a file of galois's integers would not have: −1, or a 0 that is listed."""
    telling = (-1, 0) if banner.is_listed and not banner.is_complex else (-1,)
    return any(entry.value in telling for entry in entries)


def _meaning_of_values(
    source: Source, field: Field, banner: _Banner, entries: list[_Entry]
) -> Callable[[int, int], int]:
    """The function from a value and its line to its element. With no word on that, values are galois's integers."""
    header_line = _header_line(source, banner)
    records = _records(source, field, header_line)
    names_prime_field = int(records.get("order", Line(0, str(field.order))).text) == field.characteristic
    is_meaning_open = header_line is None and "format" not in records and not names_prime_field
    if not records or (is_meaning_open and "polynomial" not in records and not _look_like_exponents(entries, banner)):
        base = element_in_remarks(source, field, field.characteristic) if field.degree > 1 else 1
        return functools.partial(element_of_integer, base=base, field=field, source=source)
    if is_meaning_open:
        warn(
            f"{source.name} lacks QDistRnd's header, but looks like one of its files. So its values were read as "
            "exponents of α, with -1 for zero. Add the comment '% Format: PowerInt' if that is right, or "
            "'% Format: VectorInt' if they are galois's integers."
        )
    order = int(records["order"].text) if "order" in records else field.order
    is_prime = order == field.characteristic
    named = default_field(order, field)
    if "polynomial" in records and not is_prime:
        named = field_of_modulus(polynomial_in(records["polynomial"].text, field), records["polynomial"], field, source)
    format_line, name = records.get("format", Line(1, "AdditiveInt" if is_prime else "PowerInt"))

    def of_power(value: int, line: int) -> int:
        if value < -1:
            source.fail(line, f"{value} is no exponent. In the format PowerInt, -1 stands for zero.")
        return 0 if value == -1 else field.power(named.generator, value)

    def of_vector(value: int, line: int) -> int:
        if value < 0:
            return field.from_integer(value)
        return element_of_integer(value, line, named.base_of_integers, field, source)

    meanings = {"additiveint": lambda value, line: field.from_integer(value), "vectorint": of_vector}
    if not is_prime:
        meanings["powerint"] = of_power
    if name.lower() not in meanings:
        allowed = "AdditiveInt or VectorInt" if is_prime else "AdditiveInt, PowerInt or VectorInt"
        source.fail(format_line, f"over GF({order}) the format must be {allowed}, not {name}.")
    return meanings[name.lower()]


def _check_count(found: int, count: int, last_line: int, source: Source) -> None:
    if found != count:
        source.fail(last_line, f"the sizes call for {count:,} entries, but there are {found:,}.")


def _listed_entries(sizes: Numbers, lines: list[Numbers], banner: _Banner, source: Source) -> Iterator[_Entry]:
    if banner.is_pattern:
        count, needs = 2, "a row and a column"
    elif banner.is_complex:
        count, needs = 4, "a row, a column and two values"
    else:
        count, needs = 3, "a row, a column and a value"
    for line, values in lines:
        if len(values) != count:
            source.fail(line, f"it needs {needs}.")
    _check_count(len(lines), sizes.values[2], [sizes, *lines][-1].line, source)
    for line, (row, column, *values) in lines:
        for part, value in enumerate(values or [1]):
            yield _Entry(line, row, column, value, part)


def _dense_entries(sizes: Numbers, lines: list[Numbers], symmetry: str, source: Source) -> Iterator[_Entry]:
    """The entries of a dense file, which run down the columns. A symmetric matrix lists its lower triangle."""
    height, width = sizes.values
    below_diagonal = int(symmetry == "skew-symmetric")
    count = height * width if symmetry == "general" else (height - below_diagonal) * (height - below_diagonal + 1) // 2
    _check_count(sum(len(values) for _, values in lines), count, [sizes, *lines][-1].line, source)
    places = (
        (row, column)
        for column in range(1, width + 1)
        for row in range(1 if symmetry == "general" else column + below_diagonal, height + 1)
    )
    return (_Entry(line, *next(places), value) for line, values in lines for value in values)


def read_matrix_market(source: Source, target: Target, wants_complex: bool = False) -> Array:
    """The matrix of a file. A complex one gives its real parts and its imaginary parts side by side."""
    field = target.field
    banner = _banner(source, wants_complex)
    sizes, *lines = lines_of_numbers(source) or [Numbers(1, [])]
    if len(sizes.values) != (3 if banner.is_listed else 2) or min(sizes.values) < 0:
        source.fail(sizes.line, "it needs the numbers of rows and columns, and for coordinates that of the entries.")
    height, width = sizes.values[:2]
    if banner.symmetry != "general" and height != width:
        source.fail(sizes.line, f"a {banner.symmetry} matrix must be square.")
    parts = 2 if banner.is_complex else 1
    target.check_size(height, parts * width)
    if banner.is_listed:
        given = list(_listed_entries(sizes, lines, banner, source))
    else:
        given = list(_dense_entries(sizes, lines, banner.symmetry, source))
    element_of = _meaning_of_values(source, field, banner, given)
    entries: dict[tuple[int, int], int] = {}
    for line, row, column, value, part in given:
        if not (1 <= row <= height and 1 <= column <= width):
            source.fail(line, f"({row}, {column}) lies outside the {height} × {width} matrix, which counts from 1.")
        place, mirrored = (row, part * width + column), (column, part * width + row)
        if place in entries:
            source.fail(line, f"the entry ({row}, {column}) is given twice.")
        element = entries[place] = 1 if banner.is_pattern else element_of(value, line)
        if banner.symmetry == "symmetric":
            entries[mirrored] = element
        elif banner.symmetry == "skew-symmetric":
            if row == column and element:
                source.fail(line, "a skew-symmetric matrix has zeros on its diagonal.")
            entries[mirrored] = field.negate(element)
    return target.filled(height, parts * width, entries)
