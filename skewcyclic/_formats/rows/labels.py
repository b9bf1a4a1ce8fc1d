"""The names of columns and the numbers of rows, as pandas and R write them."""

import re
from itertools import pairwise

from ..._algebra.fields.field import Field
from ..source import EntryRow, Source
from .cells import has_one_digit

_NAMES_OF_AN_INDEX = ("", "#", "row", "index", "idx", "id", "no", "no.", "unnamed: 0")
_WORDS_OF_TITLES = ("matrix", "code", "generator", "the", "of", "over")
_MAY_BE_NUMBERS_OF_ROWS = "it is ambiguous: the first column may number the rows."


def counts(cells: list[str]) -> bool:
    """Whether they run 0, 1, 2, … or 1, 2, 3, …."""
    return any(all(cell == str(number) for number, cell in enumerate(cells, start)) for start in (0, 1))


def _are_one_family(names: list[str]) -> bool:
    """Such as a, b, c or V1, V2, V3."""
    if all(re.fullmatch("[A-Za-z]", name) for name in names):
        return True
    stems = {re.sub(r"\d+", "0", name) for name in names}
    return len(stems) == 1 and "0" in stems.pop()


def _stands_above(header: EntryRow, row: EntryRow, source: Source) -> bool:
    """Whether the names end where the entries after the first do. The indent of the first line is often lost."""
    names, entries = (
        [word.end() for word in re.finditer(r"\S+", source.line_as_given(line.lines[0]))] for line in (header, row)
    )
    if len(names) < 3:
        return names == entries[1:] and source.line_as_given(header.lines[0]).startswith(" ")
    return [b - a for a, b in pairwise(names)] == [b - a for a, b in pairwise(entries[1:])]


def _has_numbered_columns(rows: list[EntryRow], field: Field, source: Source) -> bool:
    first, *others = rows
    if not others:
        return False
    if first.cells[0] == "" and all(row.cells[0] for row in others):
        return counts(first.cells[1:])
    is_indented = source.line_as_given(first.lines[0]).startswith(("  ", "\t"))
    if is_indented and len(first.cells) + 1 == len(others[0].cells):
        return counts(first.cells) and counts([row.cells[0] for row in others])
    return counts(first.cells) and len(first.cells) > field.order + 1  # then they are no elements


def _first_column_has_labels(rows: list[EntryRow], header: EntryRow, source: Source) -> bool:
    names = header.cells
    labels = [row.cells[0] for row in rows]
    are_distinct = len(set(labels)) == len(labels)
    is_counted = counts(labels)
    is_prose = any(name.casefold() in _WORDS_OF_TITLES for name in names)
    if len(names) + 1 == len(rows[0].cells) and not is_prose:  # the labels have no name, or else this is a title
        is_header = (len(names) > 1 and _are_one_family(names)) or _stands_above(header, rows[0], source)
        if is_header and are_distinct and (is_counted or not any(label.isdigit() for label in labels)):
            return True
        if is_header or (is_counted and len(rows) > 1 and len(names) > 1):
            advice = "If it does, remove it. If not, give each column a name, or put # before this line."
            source.fail(header.lines[0], f"{_MAY_BE_NUMBERS_OF_ROWS} {advice}")
    elif len(names) == len(rows[0].cells) and any(labels):
        is_index = names[0].casefold() in _NAMES_OF_AN_INDEX or (names[0] == "i" and is_counted and "j" not in names)
        if is_index and are_distinct:
            return True
        stands_out = len(names) > 2 and _are_one_family(names[1:]) and not _are_one_family(names)
        if is_index or (stands_out and is_counted and len(rows) > 1):
            source.fail(header.lines[0], f"{_MAY_BE_NUMBERS_OF_ROWS} If it does, remove it. If not, rename it.")
    return False


def _check_names(rows: list[EntryRow], header: EntryRow, source: Source) -> None:
    """Refuse entries that do not stand under the names of their columns, where those are plain to see."""
    names = header.cells
    given = [name for name in names if name.casefold() not in _NAMES_OF_AN_INDEX]
    if len(given) < 2 or not _are_one_family(given):
        return
    if len(given) > len(rows[0].cells):
        source.fail(rows[0].lines[0], f"this row has {len(rows[0].cells)} entries, but {len(given)} columns are named.")
    for number, (name, cell) in enumerate(zip(names, rows[0].cells, strict=False), 1):
        if cell and name.casefold() in _NAMES_OF_AN_INDEX and len(names) == len(rows[0].cells):
            source.fail(header.lines[0], f"it is ambiguous: column {number} may number the rows. Remove or rename it.")


def without_labels(
    rows: list[EntryRow], header: EntryRow | None, field: Field, source: Source
) -> tuple[list[EntryRow], EntryRow | None]:
    """The rows without their labels, and the names or numbers of the columns that are left."""
    if _has_numbered_columns(rows, field, source):
        header, *rows = rows
    if header and header.cells and len(rows[0].cells) > 1 and _first_column_has_labels(rows, header, source):
        if len(header.cells) == len(rows[0].cells):
            header = EntryRow.on_line(header.cells[1:], header.lines[0])
        rows = [EntryRow.on_line(row.cells[1:] or [""], row.lines[0]) for row in rows]
    if header:
        _check_names(rows, header, source)
    return rows, header


def refuse_numbered_list(rows: list[EntryRow], field: Field, source: Source) -> None:
    """Refuse numbered rows. With no header, the numbers show by their form: as in "1. 1 0 2" or "1 1021"."""
    firsts = [row.cells[0] for row in rows]
    if len(rows) < 2 or len(rows[0].cells) < 2 or not counts([cell.removesuffix(".") for cell in firsts]):
        return
    second = rows[0].cells[1]
    have_dots = all(cell.endswith(".") for cell in firsts) and not second.endswith(".")
    precede_digits = has_one_digit(field) and len(rows[0].cells) == 2 and re.fullmatch(r"\d{3,}", second) is not None
    if have_dots or (precede_digits and (firsts[0] == "1" or len(rows) > 2)):
        source.fail(rows[0].lines[0], f"{_MAY_BE_NUMBERS_OF_ROWS} If it does, remove it. If not, use commas.")
