"""The table of findings."""

from collections.abc import Collection

from .._algebra.text import printing
from .._codes.linear import LinearCode
from .._decoders.base import space_of
from .._support.text import latex
from .best_known import BestKnown, known_distance
from .finding import (
    Finding,
    FoundCode,
    how_searched,
    is_in_lee_metric,
    is_over_finite_ring,
    parameters_text,
    parameters_title,
    printed_generators,
)


def _kind(code: FoundCode) -> str:
    if isinstance(code, LinearCode):
        return "-"
    if is_over_finite_ring(code):
        return "free" if code.is_free else "not free"
    return str(code.case)


def _gray_map(finding: Finding[FoundCode], as_latex: bool) -> str:
    """The rows of the matrix, with its entries as the generators have them."""
    if isinstance(finding.ell, int):
        return str(finding.ell)
    field = space_of(finding.code).scalars
    rows = (", ".join(printing.element_text(c, 0, field, latex=as_latex) for c in row) for row in finding.ell)
    return " ".join(f"({row})" for row in rows)


def table_rows(
    findings: Collection[Finding[FoundCode]], best_known: BestKnown | None = None, as_latex: bool = False
) -> list[list[str]]:
    """The header and a row for each finding. It shows the Gray map where there is no default, or there are several."""

    def formula(text: str) -> str:
        return f"${text}$" if as_latex else text

    shows_map = len({f.ell for f in findings}) > 1 or any(is_over_finite_ring(f.code) for f in findings)
    rows = [[formula(parameters_title(findings, as_latex)), "case", *["Gray map"] * shows_map, "search", "generators"]]
    if best_known is not None:
        if any(is_in_lee_metric(finding.code) for finding in findings):
            raise ValueError("Argument 'best_known' is for linear codes over a field, and these are Lee distances.")
        rows[0].insert(1, "best known")
    for finding in findings:
        code = finding.code
        how = how_searched(finding)
        row = [
            formula(parameters_text(finding, as_latex)),
            _kind(code),
            *[formula(_gray_map(finding, as_latex))] * shows_map,
            latex.text(how) if as_latex else how,
            ", ".join(map(formula, printed_generators(code, as_latex))),
        ]
        if best_known is not None:
            length, dimension, _ = finding.parameters
            row.insert(1, str(known_distance(best_known, space_of(code).field.order, length, dimension) or "?"))
        rows.append(row)
    return rows


def text_columns(rows: list[list[str]]) -> list[int]:
    return [0, len(rows[0]) - 2, len(rows[0]) - 1]
