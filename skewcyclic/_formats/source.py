"""Text with its line numbers, and the rows of cells that a reader finds in it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, NoReturn

_SIGNS = str.maketrans(
    dict.fromkeys("−–‐‑", "-")
    | dict.fromkeys("“”„", '"')
    | dict.fromkeys("‘’", "'")
    | dict.fromkeys("⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠│", " ")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff\x1a", None)
)
_FENCE_OR_PROMPT = r"(?m)^ ?(?:```.*|(?:>{1,3}|gap>|sage:|In \[\d+\]:|Out ?\[\d+\]:)(?= |$))"
_COMMENT = re.compile(
    r"""(?P<opener>/\*|^[ \t]*+%\{[ \t]*+$)[\s\S]*?(?:(?P<closer>\*/|%\})|\Z)
    |^"\#.*"[,;\t]*+$
    # A spreadsheet writes an error as #N/A or ####, which is a cell and no comment.
    |(?<![^\s;\]])(?://|%|\#(?![A-Z][A-Z/0]+[!?,;\s]|\#+(?:[,;\t]|$))).*""",
    re.MULTILINE | re.VERBOSE,
)
# After entries, these may be an operator, or a divider in a row.
_NUMBERS_AS_COMMENT = re.compile(r"//(?:[ ,;]*+-?\d++)++[ ,;]*+|[%#](?:[ ,;]*+-?\d++){2,}+[ ,;]*+")
_ELLIPSIS = re.compile(r"\.\.\.(?! *\n)|^ *\.\.\. *$|[…⋮⋯]|\\[clvd]?dots", re.MULTILINE)
DOTS_LEAVE_OUT = "the dots leave out entries. Print the matrix in full."


class EntryRow(NamedTuple):
    """The texts of its entries, and for each the number of its line."""

    cells: list[str]
    lines: list[int]

    @classmethod
    def on_line(cls, cells: list[str], line: int) -> "EntryRow":
        return cls(cells, [line] * len(cells))


class Line(NamedTuple):
    number: int
    text: str


@dataclass
class EntryGrid:
    """What a reader found."""

    rows: list[EntryRow] = field(default_factory=list)
    width: int | None = None  # if the text states it, which a matrix with no rows needs
    factor: EntryRow | None = None  # one entry by which the whole matrix is multiplied
    # Where a number of p or more is an integer of galois: the element in whose powers its digits count.
    base_of_integers: int | None = None


def _with_plain_line_ends(text: str) -> str:
    """Some programs write CR CR LF for one line end."""
    text = re.sub(r"\r++\n?", lambda match: "\n" if match[0][-1] == "\n" else "\n" * len(match[0]), text)
    return re.sub(r"[\x85\u2028\u2029]", "\n", text)


def _with_single_spaces(text: str) -> str:
    return re.sub(r"[^\S\n\t]{2,}|[^\S\n\t ]", " ", text)


class Source:
    """A reader blanks what it has understood. The line ends stay, and so do the line numbers.

    Attributes:
        remarks: The comments and titles. They are no entries, but may say what the entries mean.
    """

    def __init__(self, text: str, name: str) -> None:
        self.name = name
        self._as_given = _with_plain_line_ends(text.translate(_SIGNS))
        self.text = _with_single_spaces(self._as_given)
        self.remarks: list[Line] = []
        self.blank(_FENCE_OR_PROMPT)

    @property
    def suffix(self) -> str:
        """The suffix of the file's name, before any .gz."""
        return "." + self.name.lower().removesuffix(".gz").rpartition(".")[2]

    def line_at(self, position: int) -> int:
        return self.text.count("\n", 0, position) + 1

    def lines(self) -> list[Line]:
        """The lines that hold more than delimiters."""
        return [Line(number, line) for number, line in enumerate(self.text.split("\n"), 1) if line.strip(' \t,;"')]

    def line_as_given(self, number: int) -> str:
        """A line with all its spaces, which show what stands above what."""
        return self._as_given.split("\n", number)[number - 1]

    def fail(self, line: int, problem: str) -> NoReturn:
        raise ValueError(f"{self.name}, line {line}: {problem}")

    def matches(self, pattern: str | re.Pattern[str]) -> Iterator[tuple[int, re.Match[str]]]:
        """The matches of a pattern, each with the line on which it starts."""
        line, position = 1, 0
        for match in re.finditer(pattern, self.text):
            line += self.text.count("\n", position, match.start())
            position = match.start()
            yield line, match

    def blank(self, pattern: str | re.Pattern[str]) -> None:
        text, count = re.subn(pattern, lambda match: blanked(match[0]), self.text)
        if count:
            self.text = _with_single_spaces(text)

    def blank_comments(self) -> None:
        for line, comment in self.matches(_COMMENT):
            if comment["opener"] and not comment["closer"]:
                self.fail(line, "a comment is never closed. The text may be cut short.")
            follows_entries = re.search(r"[\d\])] ?\Z", self.text[max(0, comment.start() - 2) : comment.start()])
            if follows_entries and _NUMBERS_AS_COMMENT.fullmatch(comment[0]):
                self.fail(line, f"{excerpt(comment[0])} is ambiguous: it may be a comment, or a part of the matrix.")
            self.remarks.append(Line(line, " ".join(comment[0].split())))
        self.blank(_COMMENT)

    def refuse_ellipsis(self) -> None:
        """Three dots are refused only beside other entries, since GAP writes a dot for 0."""
        for match in _ELLIPSIS.finditer(self.text):
            around = self.text[max(match.start() - 1, 0) : match.start()] + self.text[match.end() : match.end() + 1]
            if not re.search(r"[.\d]", around):
                self.fail(self.line_at(match.start()), DOTS_LEAVE_OUT)


def blanked(text: str) -> str:
    """A space, and the line ends. A space for each character would make the later searches slow."""
    return " " + "\n" * text.count("\n")


def with_matches_blanked(pattern: str | re.Pattern[str], text: str) -> str:
    return re.sub(pattern, lambda match: blanked(match[0]), text)


def excerpt(text: str) -> str:
    text = " ".join(text[:1000].split())
    return repr(text if len(text) <= 40 else f"{text[:37]}...")
