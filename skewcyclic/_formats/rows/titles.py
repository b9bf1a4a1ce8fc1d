"""Telling a title from a row with a slip in it. A line that may be either is an error."""

import re

from ..._algebra.fields.field import Field
from ..source import EntryRow, Line, Source, excerpt
from .cells import unquoted

NUMBER = re.compile(r"[-+]?[0-9.]++")
# It holds a letter that no entry has, or a letter with a number as in a1.
_WORD = re.compile(
    r"(?!\\alpha|\\omega|[-+0-9.]++e)(?:[^b-su-z\\]|[uwz])*+[b-svxy]|[A-Y][^.]|[A-Y]$|[auwt]_?[0-9]|#|\[,\d"
)
# Typists and scanners put these letters for 0 and 1.
_LIKE_DIGITS = "0123456789.OoIl"
# Papers write the elements of GF(4) with these, and those of larger fields in hexadecimal.
_LETTERS_OF_GF4 = "aAbBvVwW"
_HEXADECIMAL = "abcdefABCDEF"
_OTHER_NOTATION = re.compile(r"(?i)\b(?:exponents?|logarithms?|logs|octal|hex|hexadecimal)\b")


def is_title(line: str) -> bool:
    """Or the names of the columns. A row with a slip in it has too many numbers to pass for one."""
    cells = [unquoted(cell) for cell in re.split(r"[\s,;|]+", line) if cell]
    numbers = sum(NUMBER.fullmatch(cell) is not None for cell in cells)
    words = sum(_WORD.match(cell) is not None for cell in cells)
    if words <= numbers or re.match(r"[-+]?[0-9.]{2}", cells[0]):
        return False
    return any(cell.strip(_LIKE_DIGITS) for cell in cells)


def keep_title(title: Line, source: Source) -> None:
    """Keep a title as a remark, unless it says that the entries are not the elements themselves."""
    if notation := _OTHER_NOTATION.search(title.text):
        source.fail(
            title.number,
            f"the title says {notation[0]!r}, but the entries are read as the elements themselves. "
            "Write them out, as in α^3, or remove the title.",
        )
    source.remarks.append(title)


def may_be_a_row(heading: EntryRow, width: int) -> bool:
    """Names of columns differ from each other, and hold no number or formula."""
    names = [cell for cell in heading.cells if cell]
    has_entry = any(NUMBER.fullmatch(name) or re.search(r"[+^]", name) for name in names)
    return len(heading.cells) == width and (has_entry or len(set(names)) < len(names))


def refuse_row_of_digits(heading: Line, width: int, field: Field, source: Source) -> None:
    """Above rows with no spaces, a title must not look like one more of them."""
    signs = re.sub(r"""[\s|"']""", "", heading.text)
    of_entries = _LIKE_DIGITS + _LETTERS_OF_GF4 + (_HEXADECIMAL if field.order > 10 else "")
    has_a_word = any(word.strip(of_entries) for word in re.findall(r"[^\W\d_]{3,}", signs))
    is_mostly_digits = 2 * sum(sign in _LIKE_DIGITS for sign in signs) > len(signs)
    if not has_a_word and (len(signs) == width or (is_mostly_digits and len(signs) == width + 1)):
        source.fail(
            heading.number,
            f"{excerpt(heading.text)} is ambiguous: it may be a row with a slip in it, or a title. "
            "Mend it, or put # before it.",
        )
