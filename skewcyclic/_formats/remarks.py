"""What comments and titles say about the entries: their field, and the polynomial of α."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._algebra.fields import embeddings
from .._algebra.fields.field import Field
from .._support.alerts import warn
from .named_fields import ORDER, check_order, order_in, polynomial_in
from .source import Line, Source, excerpt

_FIELD_IN_PROSE = rf"(?:\bGF ?\(|\bF\}}?_\{{?|Finite Field (?:in \w+ )?of size ){ORDER}"
_STATED_FIELD = rf"(?i:\bfield ?[:=]|^% In) ?(?:GF ?\(|Z\(|F_?)?{ORDER}"
_GREEK = {"a": r"α|\\?alpha\b", "w": r"ω|\\?omega\b"}
_LETTER = r"(?<![A-Za-z])[A-Za-z](?![A-Za-z])"
_TERM = rf"(?:(?:\d++ ?\*? ?)?{_LETTER}(?: ?(?:\^|\*\*) ?\{{?\d++\}}?|[⁰¹²³⁴⁵⁶⁷⁸⁹]++)?|\d++)"
_SUM = rf"(?>{_TERM}(?: ?[-+] ?{_TERM})*+)"
_POLYNOMIAL = re.compile(
    rf"(?:(?P<root>(?:root|zero) of )|(?P<of_code>\b[gh]\(x\) ?:?= ?))?(?P<left>{_SUM})(?: ?:?= ?(?P<right>-?{_SUM}))?"
)
_HAS_POWER = re.compile(r"\^|\*\*|[²³⁴⁵⁶⁷⁸⁹]")
_ANOTHER_MATRIX = re.compile(r"\W*+(?:[GH]\d?|(?i:generator|parity.check|check) matrix(?: [GH])?)\W*+")


def stated_order(source: Source) -> int | None:
    """The order of the first field that a remark states, as by "Field: GF(4)"."""
    matches = (match for _, text in source.remarks for match in re.finditer(_STATED_FIELD, text))
    return next(map(order_in, matches), None)


def check_remarks(source: Source, field: Field) -> None:
    """A field that a remark states must be ours. If it only mentions others, it may speak of something else."""
    mentioned: dict[int, int] = {}
    for line, text in source.remarks:
        for match in re.finditer(_STATED_FIELD, text):
            check_order(order_in(match), line, field, source)
        for match in re.finditer(_FIELD_IN_PROSE, text):
            mentioned.setdefault(order_in(match), line)
    if mentioned and not mentioned.keys() & {field.order, field.characteristic}:
        order, line = next(iter(mentioned.items()))
        warn(f"{source.name}, line {line}: it mentions GF({order}), but the matrix is read over GF({field.order}).")


def refuse_second_matrix(source: Source, first_line: int, last_line: int) -> None:
    """Refuse a text in which the name of a second matrix stands in a comment between the rows."""
    for line, text in source.remarks:
        if first_line < line < last_line and _ANOTHER_MATRIX.fullmatch(text):
            source.fail(line, f"{excerpt(text)} starts a second matrix. Give one matrix.")


def _in_latin_letters(text: str) -> str:
    for letter, spellings in _GREEK.items():
        text = re.sub(spellings, letter, text)
    return text


class _Polynomial(NamedTuple):
    given: Line
    coefficients: list[int] | None  # None if it has more than numbers and one letter
    is_definition: bool  # whether the remark says that our element is its root


def _polynomials(source: Source, field: Field, name: str) -> Iterator[_Polynomial]:
    for line, remark in source.remarks:
        remark = _in_latin_letters(remark)
        if name and (call := re.search(rf"(?<!\w){re.escape(name)} ?:?= ?[\w.]++\(.*", remark)):
            source.fail(
                line, f"{excerpt(call[0])} defines {name}, but is not understood. Give it as a root, or as Z(q)."
            )
        matches = {match[0]: match for match in _POLYNOMIAL.finditer(remark)}
        for text, match in matches.items():
            left, right = match["left"], match["right"]
            is_equation = right is not None and re.findall(_LETTER, left)[:1] == [name]
            if right is None:
                polynomial = left
            elif re.fullmatch(_LETTER, left) and not is_equation:  # as in f = x^2 + 1
                polynomial = right
            else:
                polynomial = f"{left} - ({right})"
            is_definition = is_equation or match["root"] is not None
            if is_definition or (_HAS_POWER.search(polynomial) and not match["of_code"]):
                yield _Polynomial(Line(line, text), polynomial_in(polynomial, field), is_definition)


def element_in_remarks(source: Source, field: Field, usual: int, name: str = "") -> int:
    """The element on which the entries rest: the `usual` one, unless a remark defines another.

    Args:
        name: What the entries call it, if anything.
    """
    roots: dict[int, Line] = {}
    for given, coefficients, is_definition in _polynomials(source, field, _in_latin_letters(name)):
        if coefficients and embeddings.value_at(coefficients, np.array([usual]), field)[0] == 0:
            continue
        found = embeddings.generating_roots(coefficients or [], field)
        if found and is_definition:
            roots[embeddings.preferred_root(found, field)] = given
        elif found:
            source.fail(
                given.number,
                f"{excerpt(given.text)} may be the modulus of the field, and then the entries mean other elements. "
                f"If it is, write 'a root of' before it. If not, remove it.",
            )
        elif is_definition and re.search(r"\d", given.text):
            source.fail(given.number, f"{excerpt(given.text)} does not define GF({field.order}).")
    if len(roots) > 1:
        source.fail(max(line for line, _ in roots.values()), "it gives a second polynomial for α. Keep one.")
    return next(iter(roots), usual)
