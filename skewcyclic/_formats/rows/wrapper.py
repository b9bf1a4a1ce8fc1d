"""The calls round the brackets of a matrix. They are checked, since any other call may change the matrix."""

import re

from ..._algebra.fields.field import Field
from ..named_fields import FIELD, FIELD_CALL, check_order
from ..source import EntryGrid, EntryRow, Line, Source, blanked, excerpt, with_matches_blanked
from .statements import NAME, Definitions
from .titles import is_title, keep_title

_GAP_SCALAR = r"One\( *(?:\w+|GF\([\d^]+\)) *\)|Z\([\d^]+\)(?:\^\d+)?"
_ASSIGNMENT = rf"\A\s*+({NAME}) *(?::?=|<-)"
# The words that may stand round the brackets: modules, calls that make a matrix or a code, fields, and types.
_KNOWN_WORD = re.compile(
    r"np|numpy|sc|galois|sympy|(?:as)?array|matrix|(?:Immutable)?Matrix|[KR]?MatrixSpace"
    r"|(?:Linear|Ring|GeneratorMat)Code|(?:GF|F|K)_?[\dqp]*|R|ZZ|order|field|dtype|u?int\d*|float\d*|bool|object|\d+"
)


def _line_in(part: Line, position: int) -> int:
    return part.number + part.text.count("\n", 0, position)


def _without_titles(text: str, source: Source) -> str:
    """Lines of prose at the start, such as "Generator matrix:"."""
    lines = text.split("\n")
    for index, line in enumerate(lines[:-1]):
        if line.strip():
            if re.search("[=<!]", line) or line.count("(") != line.count(")") or not _is_prose(line):
                break
            keep_title(Line(index + 1, line), source)
            lines[index] = ""
    return "\n".join(lines)


def _is_prose(line: str) -> bool:
    """A number after a word, as in "Table 1", is a part of the title."""
    return is_title(re.sub(r"(?<=[a-z]{3} )\d+", "", line)) and re.search(r"\w{3} |: ?\Z", line) is not None


def _check_words(part: Line, definitions: Definitions, source: Source) -> None:
    for token in re.finditer(r"\w+|[^\s().,;!<>|=]", part.text):
        if not _KNOWN_WORD.fullmatch(token[0]) and not definitions.is_field(token[0]):
            source.fail(
                _line_in(part, token.start()),
                f"{excerpt(part.text[token.start() :])} is no part of a matrix, and text is never evaluated. "
                "Give one matrix, with all its entries written out.",
            )


def _base_of_integers(before: Line, after: Line, definitions: Definitions, field: Field) -> int | None:
    """Only in galois does a call of a field make a matrix. How it prints one does not show the modulus."""
    call = re.search(rf"({FIELD_CALL}|\b{NAME})\(\s*+\Z", before.text)
    if call is None or re.match(r"(?:sc\.)?Ring", call[1]):
        return None
    if definitions.is_field(call[1]) or call[1].endswith(")"):
        base = definitions.field_of(Line(_line_in(before, call.start()), call[1])).base_of_integers
        return base if base >= field.characteristic else None
    return field.characteristic if call[1].startswith("GF") and "order" in after.text else None


def read_wrapper(
    start: int, end: int, grid: EntryGrid, definitions: Definitions, field: Field, source: Source
) -> list[int]:
    """Check the text before and after the brackets. It returns the sizes that stand before them."""
    last_line = source.line_at(end)
    before, after = _without_titles(source.text[:start], source), source.text[end:]
    if factor := re.match(rf"\s*+\*\s*+({_GAP_SCALAR})", after):
        after = blanked(factor[0]) + after[factor.end() :]
    elif factor := re.search(rf"({_GAP_SCALAR})\s*+\*\s*+\Z", before):
        before = before[: factor.start()]
    if factor and factor[1].startswith("Z"):
        grid.factor = EntryRow.on_line([factor[1]], source.line_at(start))
    grid.base_of_integers = _base_of_integers(Line(1, before), Line(last_line, after), definitions, field)

    if assignment := re.match(_ASSIGNMENT, before):  # Sage's G = matrix(...); G only prints it
        after = with_matches_blanked(rf"(?<=[;\n]) ?{assignment[1]};?\s*+\Z", after)
    before = with_matches_blanked(_ASSIGNMENT, before).removesuffix("\\")  # Magma writes \[ for a list of integers
    before = re.sub(rf"\b{NAME}", lambda name: definitions.spaces.get(name[0], name[0]), before)
    before = with_matches_blanked(FIELD, before)
    after = with_matches_blanked(rf"{FIELD}|\b(?:order|field) *= *[\d^*]+", after)
    before, after = (with_matches_blanked(r"\bsparse *= *(?:True|False)\b", text) for text in (before, after))
    _check_words(Line(1, before), definitions, source)
    _check_words(Line(last_line, after), definitions, source)
    if order := re.match(r"\s*+,\s*+(\d{1,10})\s*+\)", after):  # as in our own LinearCode(G, 3)
        check_order(int(order[1]), last_line, field, source)
        after = blanked(order[0]) + after[order.end() :]
    if number := re.search(r"\b\d", after):
        source.fail(_line_in(Line(last_line, after), number.start()), "a number stands outside the brackets.")
    if number := re.match(r"[^(<]*?(\b\d)", before):
        source.fail(_line_in(Line(1, before), number.start(1)), "a number stands outside the brackets.")
    sizes = [int(number) for number in re.findall(r"\b\d{1,10}\b", before)]
    is_square_space = len(sizes) == 1 and "MatrixSpace" in before
    return sizes * 2 if is_square_space else sizes
