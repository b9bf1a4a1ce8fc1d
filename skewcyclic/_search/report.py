"""The table of findings."""

from collections.abc import Iterable

from .._codes.linear import LinearCode
from .._decoders.base import space_of
from .._support.text import latex
from .best_known import BestKnown, known_distance
from .finding import Finding, FoundCode, how_searched, printed_generators


def table_rows(
    findings: Iterable[Finding[FoundCode]], best_known: BestKnown | None = None, as_latex: bool = False
) -> list[list[str]]:
    """The header and a row for each finding."""

    def formula(text: str) -> str:
        return f"${text}$" if as_latex else text

    rows = [[formula("[N, K, d]"), "case", "search", "generators"]]
    if best_known is not None:
        rows[0].insert(1, "best known")
    for finding in findings:
        code = finding.code
        how = how_searched(finding)
        row = [
            formula(str(list(finding.parameters))),
            "-" if isinstance(code, LinearCode) else str(code.case),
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
