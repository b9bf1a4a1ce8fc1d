"""CSV files as they come back from spreadsheets and editors, and as we write them."""

import codecs
import contextlib
import csv
import io
import math
import re
import threading
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NoReturn

from .. import files
from ..limits import MAX_DIGITS

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_FLAGS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_NUMBER = re.compile(r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]{1,3})?")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,'’_\s])[0-9]{3}(\1[0-9]{3})*")


_TOTALS = "If it is a row of totals, remove it."
# The largest that a C long holds on every system.
_LONGEST_CELL = 2**31 - 1
_CELL_LIMIT_LOCK = threading.Lock()


def _shortened(cell: str) -> str:
    return cell if len(cell) <= 60 else f"{cell[:30]}…{cell[-10:]}"


@dataclass(frozen=True)
class Row:
    """One record, whose errors name the file, the line and the column."""

    place: str
    cells: Mapping[str, str]

    def fail(self, problem: str) -> NoReturn:
        raise ValueError(f"{self.place}: {problem}")

    def _wrong(self, column: str, problem: str) -> NoReturn:
        self.fail(f"the column '{column}' has {_shortened(self.cells.get(column, ''))!r}, {problem}.")

    def text(self, column: str) -> str:
        """A cell, without the guard of `guarded`."""
        cell = self.cells.get(column, "")
        if "\ufffd" in cell:
            self._wrong(column, "which is in an unknown encoding. Save the file as CSV in UTF-8")
        return cell[1:].removesuffix("'") if cell.startswith("'") else cell

    def _numeral(self, column: str) -> str:
        if len(cell := self.text(column)) > MAX_DIGITS:
            self._wrong(column, f"which has {len(cell):,} characters, where a number may have {MAX_DIGITS}")
        return cell

    def _decimal(self, column: str) -> Decimal:
        cell = self._numeral(column).replace("−", "-")
        if not _NUMBER.fullmatch(cell):
            self._wrong(column, "which is no number")
        return Decimal(cell.replace(",", "."))

    def number(self, column: str) -> float:
        if math.isinf(value := float(self._decimal(column))):
            self._wrong(column, "which is too large")
        return value

    def integer(self, column: str, low: int = 0) -> int:
        cell = self._numeral(column)
        if grouped := _GROUPED.fullmatch(cell):
            if grouped[1] in ".," and not grouped[2] and cell.endswith("000"):
                self._wrong(column, "which is ambiguous: the mark may be for decimals or thousands. Write digits only")
            value = Decimal(cell.replace(grouped[1], ""))
        else:
            value = self._decimal(column)
        if int(value.as_tuple().exponent) > 0:
            self._wrong(column, "which may have been rounded by a spreadsheet. Write every digit")
        if value != int(value) or value < low:
            self._wrong(column, f"but needs a whole number of at least {low}")
        return int(value)

    def flag(self, column: str) -> bool:
        if (value := _FLAGS.get(self.text(column).casefold())) is None:
            self._wrong(column, "but needs true or false")
        return value


def check_records(rows: Sequence[Row], newest: int, name_column: str) -> None:
    """Refuse a later format, and a row that a spreadsheet summed from the others.

    The first row says what the file is. Every record has text in `name_column`, which a sum leaves blank or makes 0.
    """
    for row in rows:
        is_first = row is rows[0]
        if not is_first and row.text(name_column) in ("", "0") and rows[0].text(name_column) not in ("", "0"):
            row.fail(f"it has no '{name_column}', so it is no record. {_TOTALS}")
        if "format" not in row.cells:
            continue
        found = row.integer("format")
        if not is_first and found > newest:
            row.fail(f"it has the format {found}, unlike the rows above it. {_TOTALS}")
        files.check_format(row.place, found, newest)


@contextlib.contextmanager
def cells_of_any_length() -> Iterator[None]:
    """The csv module refuses long cells, by a setting of the whole process. A generator can take megabytes."""
    with _CELL_LIMIT_LOCK:
        before = csv.field_size_limit(_LONGEST_CELL)
        try:
            yield
        finally:
            csv.field_size_limit(before)


def decode(data: bytes, path: files.PathLike) -> str:
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise ValueError(f"{path} is a workbook or an archive. Save it as CSV.")
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if encoding is None and 4 * data.count(0) > len(data):
        encoding = "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
    # A legacy code page does not say which it is. That matters only in a cell that is read.
    return data.decode(encoding or "utf-8", "replace").replace("\ufeff", "").rstrip("\x1a")


def _records(text: str, delimiter: str, path: files.PathLike, first: int) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    line = first
    try:
        for cells in reader:
            yield line, [cell.strip() for cell in cells]
            line = first + reader.line_num
    except csv.Error as error:
        raise ValueError(f"{path}, line {line}: {error}.") from None


def _key(cell: str) -> str:
    return re.sub(r"[\s_-]+", "_", cell.casefold())


def _header(lines: list[str], path: files.PathLike, required: Sequence[str]) -> tuple[int, str, list[str]]:
    """The index of the first line that names the required columns, its delimiter, and its names."""
    closest = 0, list(required)
    for index, line in enumerate(lines[:1000]):
        for delimiter in ",;\t|":
            names = [_key(cell) for _, cells in _records(line, delimiter, path, index + 1) for cell in cells]
            missing = [name for name in required if name not in names]
            if not missing:
                return index, delimiter, names
            if len(missing) < len(closest[1]):
                closest = index, missing
    raise ValueError(
        f"{path}, line {closest[0] + 1}: the header lacks {', '.join(map(repr, closest[1]))}. "
        f"It needs the columns {', '.join(required)}, split by commas, semicolons or tabs."
    )


def _is_before(version: int, names: list[str], records: list[tuple[int, list[str]]]) -> bool:
    """Whether the file says that it has an earlier format."""
    if "format" not in names:
        return False
    at = names.index("format")
    numerals = [cells[at] for _, cells in records if at < len(cells) and _NUMBER.fullmatch(cells[at])]
    return all(float(numeral.replace(",", ".")) < version for numeral in numerals)


def read_rows(
    path: files.PathLike,
    required: Sequence[str],
    optional: Sequence[str] = (),
    added: Mapping[int, Sequence[str]] | None = None,
) -> list[Row]:
    """The records below the header, with the cells of these columns.

    `added` has the columns that came with each format. In an earlier file, such a column is the user's own, and is not
    read.
    """
    lines = io.StringIO(decode(files.as_path(path).read_bytes(), path), newline="").readlines()
    with cells_of_any_length():
        index, delimiter, names = _header(lines, path, required)
        records = list(_records("".join(lines[index + 1 :]), delimiter, path, index + 2))
    for version, later_columns in (added or {}).items():
        if not _is_before(version, names, records):
            optional = (*optional, *later_columns)
    columns = {name: names.index(name) for name in (*required, *optional) if name in names}
    if twice := [name for name in columns if names.count(name) > 1]:
        raise ValueError(f"{path}, line {index + 1}: the header has the column '{twice[0]}' twice.")
    rows = []
    for line, cells in records:
        if not any(cells) or (cells[0].startswith("#") and not any(cells[1:])):
            continue
        if _key(cells[0]) == names[0] and list(map(_key, cells)) == names:  # the header again
            continue
        row = Row(f"{path}, line {line}", {name: cells[at] for name, at in columns.items() if at < len(cells)})
        if any(cells[len(names) :]) or len(row.cells) < len(columns):
            cause = "a decimal comma or an unquoted delimiter" if len(cells) > len(names) else "a cut or an open quote"
            row.fail(f"it has {len(cells)} cells and the header has {len(names)}. Look for {cause}. {_TOTALS}")
        rows.append(row)
    return rows


def guarded(text: str) -> str:
    """Text that a spreadsheet does not take for a formula, and whose outer spaces `Row.text` keeps."""
    if text == text.strip() and not text.startswith(("=", "+", "-", "@", "'")):
        return text
    needs_closing_mark = text[-1].isspace() or text[-1] == "'"
    return f"'{text}'" if needs_closing_mark else f"'{text}"


def write_rows(path: files.PathLike, columns: Sequence[str], rows: Iterable[Mapping[str, object]]) -> None:
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(columns)
    writer.writerows(
        [guarded(cell) if isinstance(cell := row[name], str) else cell for name in columns] for row in rows
    )
    # Excel reads UTF-8 only after a byte-order mark.
    files.write_whole(path, out.getvalue().encode("ascii" if out.getvalue().isascii() else "utf-8-sig"))
