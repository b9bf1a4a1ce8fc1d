"""Text with its line numbers, and the rows of cells that a reader finds in it."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple, NoReturn

_SIGNS = str.maketrans(
    dict.fromkeys("−–‐‑", "-")
    | dict.fromkeys("“”„", '"')
    | dict.fromkeys("‘’", "'")
    | dict.fromkeys("⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠│", " ")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff\x1a", None)
)
_FENCE_OR_PROMPT = r"(?m)^ *(?:```.*|(?:>{1,3}|gap>|sage:|In \[\d+\]:|Out ?\[\d+\]:)(?= |$))"
# A spreadsheet writes an error as #N/A or ####, which is a cell and no comment.
_COMMENT = r"""(?m)/\*[\s\S]*?\*/|^"#.*"[,;\t]*$|(?<![^\s;\]])(?://|%|\#(?![A-Z][A-Z/0]+[!?,;\s]|\#+(?:[,;\t]|$))).*"""
_ELLIPSIS = re.compile(r"\.\.\.(?! *\n)|^ *\.\.\. *$|[…⋮⋯]|\\[clvd]?dots", re.MULTILINE)


class Row(NamedTuple):
    """The texts of its entries, and for each the number of its line."""

    cells: list[str]
    lines: list[int]

    @classmethod
    def on_line(cls, cells: list[str], line: int) -> "Row":
        return cls(cells, [line] * len(cells))


@dataclass
class Grid:
    """What a reader found."""

    rows: list[Row] = field(default_factory=list)
    width: int | None = None  # if the text states it, which a matrix with no rows needs
    factor: Row | None = None  # one entry by which the whole matrix is multiplied
    has_galois_integers: bool = False  # whether a number of p or more stands for galois's element
    root_of: Row | None = None  # the polynomial by which the text defines α


class Source:
    """A reader blanks what it has understood, so that positions and line numbers stay."""

    def __init__(self, text: str, name: str) -> None:
        self.name = name
        text = re.sub(r"\r*\n|[\r\x85\u2028\u2029]", "\n", text.translate(_SIGNS))
        self.text = re.sub(r"[^\S\n\t]+", " ", text)
        self.blank(_FENCE_OR_PROMPT)

    def line_at(self, position: int) -> int:
        return self.text.count("\n", 0, position) + 1

    def lines(self) -> list[tuple[int, str]]:
        """Those that hold more than delimiters, with their numbers."""
        return [(number, line) for number, line in enumerate(self.text.split("\n"), 1) if line.strip(' \t,;"')]

    def fail(self, line: int, problem: str) -> NoReturn:
        raise ValueError(f"{self.name}, line {line}: {problem}")

    def blank(self, pattern: str, look: Callable[[re.Match[str]], object] = lambda match: None) -> None:
        def spaces(match: re.Match[str]) -> str:
            look(match)
            return blanked(match[0])

        self.text = re.sub(pattern, spaces, self.text)

    def blank_comments(self) -> None:
        self.blank(_COMMENT)

    def refuse_ellipsis(self) -> None:
        """Three dots are refused only beside other entries, since GAP writes a dot for 0."""
        for match in _ELLIPSIS.finditer(self.text):
            around = self.text[max(match.start() - 1, 0) : match.start()] + self.text[match.end() : match.end() + 1]
            if not re.search(r"[.\d]", around):
                self.fail(self.line_at(match.start()), "the dots leave out entries. Print the matrix in full.")


def blanked(text: str) -> str:
    return re.sub(r".", " ", text)


def excerpt(text: str) -> str:
    text = " ".join(text.split())
    return repr(text if len(text) <= 40 else f"{text[:37]}...")
