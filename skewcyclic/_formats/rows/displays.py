"""How MATLAB, Octave, R and GAP print a matrix: with its sizes, and a wide one in blocks or in broken lines."""

import re
from typing import NamedTuple

from ..source import EntryGrid, EntryRow, Line, Source, excerpt
from .cells import split_at_spaces
from .labels import counts
from .statements import NAME, Sizes
from .titles import is_title

_CLASS = r"(?: (?:logical|double|single|u?int\d+))?(?: (?:array|matrix))?"
_MATLAB_SIZES = rf"\A\s*+(?:{NAME} *=\s*+)?(\d{{1,10}}) ?[×x] ?(\d{{1,10}}){_CLASS}[ \t]*+(?=\n)"
_MATLAB_BLOCK = re.compile(r"Columns? (\d{1,10})(?:(?: through | and |:)(\d{1,10}))?:?")
_R_BLOCK = re.compile(r"(?:\[,\d{1,10}\][ \t]*+)++")
_R_ROW_NUMBER = r"(?m)^ ?\[(\d{1,10}),\]"
_LINE_BREAK = r"\\ ?\n"
# After an equals sign, such a word is the value of an option.
_TRUTH_VALUE = re.compile(r"(?<!=)(?<!= )\b(?:(?P<true>True|TRUE|true)|False|FALSE|false)\b")


class _Block(NamedTuple):
    line: int
    first: int  # column, from 1 on
    last: int
    rows: list[EntryRow]


def _joined(lines: re.Match[str]) -> str:
    first = lines[0].partition("\n")[0]
    if is_title(first) and not re.search(r"[\[(=]", first):
        return lines[0]
    # A dot for zero is a whole entry, also if the space before it was lost in copying.
    with_dots_apart = re.sub(rf"{_LINE_BREAK}(?=\.)|(?<=\.){_LINE_BREAK}", " ", lines[0])
    return re.sub(" +", " ", re.sub(_LINE_BREAK, "", with_dots_apart)) + "\n" * lines[0].count("\n")


def join_broken_lines(source: Source) -> None:
    """GAP breaks a long line with a backslash, also within an entry. The line ends move behind the whole line."""
    if re.search(_LINE_BREAK, source.text):
        source.text = re.sub(rf"(?m)^(?:.*{_LINE_BREAK})++.*", _joined, source.text)


def write_truth_values_as_bits(source: Source) -> None:
    """Turn True and False into 1 and 0. Above a row of numbers they are words of a title, and stay."""
    lines = [line for _, line in source.lines()]
    first = next((index for index, line in enumerate(lines) if _TRUTH_VALUE.search(line)), len(lines))
    other_lines = (line for line in lines[first:] if not _TRUTH_VALUE.search(line))
    if not any(re.search(r"\d", line) and not _R_BLOCK.fullmatch(line.strip()) for line in other_lines):
        source.text = _TRUTH_VALUE.sub(lambda word: "1" if word["true"] else "0", source.text)


def blank_stated_sizes(source: Source) -> list[Sizes]:
    """Blank the sizes that a display states, as in MATLAB's G = 3×6, and return them."""
    sizes = [
        Sizes(line + match[0].count("\n"), int(match[1]), int(match[2]))
        for line, match in source.matches(_MATLAB_SIZES)
    ]
    source.blank(_MATLAB_SIZES)
    return sizes


def blank_row_numbers_of_r(source: Source) -> None:
    """Blank the row numbers of the language R, which count from 1 in each block.

    A Python list such as [1,] is followed by no entry.
    """
    pattern = rf"{_R_ROW_NUMBER}(?= ?-?\d)"
    previous = 0
    for line, match in source.matches(pattern):
        if int(match[1]) not in (1, previous + 1):
            source.fail(line, f"the row {match[1]} follows the row {previous}. Print the matrix in full.")
        previous = int(match[1])
    source.blank(pattern)


def _block_at(line: Line) -> _Block | None:
    text = line.text.strip()
    if columns := _MATLAB_BLOCK.fullmatch(text):
        return _Block(line.number, int(columns[1]), int(columns[2] or columns[1]), [])
    if _R_BLOCK.fullmatch(text):
        numbers = [int(number) for number in re.findall(r"\d+", text)]
        if counts([str(number - numbers[0]) for number in numbers]):
            return _Block(line.number, numbers[0], numbers[-1], [])
    return None


def has_blocks(source: Source) -> bool:
    return (
        re.search(r"(?m)^[ \t]*+(?:Columns? \d+(?:(?: through | and |:)\d+)?:? ?$|\[,\d+\])", source.text) is not None
    )


def read_blocks(source: Source) -> EntryGrid:
    source.refuse_ellipsis()
    blocks: list[_Block] = []
    for line in source.lines():
        if block := _block_at(line):
            blocks.append(block)
        elif blocks:
            blocks[-1].rows.append(EntryRow.on_line(split_at_spaces(line.text), line.number))
        elif not re.fullmatch(rf" ?(?:[A-Za-z_]+|{NAME} ?=) ?", line.text):  # the name of the matrix
            source.fail(line.number, f"{excerpt(line.text)} stands before the first block of columns.")
    rows = [EntryRow([], []) for _ in blocks[0].rows] if blocks else []
    width = 0
    for block in blocks:
        if block.first != width + 1:
            source.fail(block.line, f"the columns from {width + 1} on should follow. Print the matrix in full.")
        if len(block.rows) != len(rows):
            source.fail(block.line, f"this block has {len(block.rows)} rows, but the first has {len(rows)}.")
        for whole, part in zip(rows, block.rows, strict=True):
            if len(part.cells) != block.last - width:
                source.fail(
                    part.lines[0], f"it has {len(part.cells)} entries for the columns {block.first} to {block.last}."
                )
            whole.cells.extend(part.cells)
            whole.lines.extend(part.lines)
        width = block.last
    return EntryGrid(rows)
