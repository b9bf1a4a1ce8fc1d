"""What a search found, and its files."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Self

from .._codes.quasi_twisted import QuasiTwistedCode
from .._support import files
from .._support.files import PathLike
from .._support.naming import public
from .._support.pickling import Defined
from .._support.text import display, latex, tables
from . import report
from .best_known import BestKnown
from .filters import is_after_format_2
from .finding import (
    AFTER_FORMAT_1,
    COLUMNS,
    IN_FORMAT_3,
    IN_FORMAT_4,
    IN_FORMAT_5,
    Finding,
    Found,
    finding_in,
    is_in_lee_metric,
    is_over_finite_ring,
    record,
)

FORMAT = 5
# The columns that each format added.
_ADDED = {2: AFTER_FORMAT_1, 3: IN_FORMAT_3, 4: IN_FORMAT_4, 5: IN_FORMAT_5}
_KIND = "search result"


@public
class SearchResults(Defined, Mapping[int, Finding[Found]]):
    """The findings of a search, by dimension. It prints as a table.

    Args:
        findings: At most one for each dimension.
        interrupted: Whether the search was cut short.

    Attributes:
        interrupted: Whether Ctrl-C ended the search.

    Examples:
        >>> best = sc.search(sc.SkewPolyRing(3), 4, dimension=[2, 4])
        >>> list(best), best[4].parameters
        ([2, 4], (8, 4, 4))
    """

    def __init__(self, findings: Iterable[Finding[Found]] = (), interrupted: bool = False) -> None:
        self._findings = {f.code.dimension: f for f in sorted(findings, key=lambda f: f.code.dimension)}
        self.interrupted = interrupted

    def __getitem__(self, dimension: int) -> Finding[Found]:
        if dimension not in self._findings:
            raise KeyError(f"There is no finding of dimension {dimension!r}, only of {list(self._findings)}.")
        return self._findings[dimension]

    def __iter__(self) -> Iterator[int]:
        return iter(self._findings)

    def __len__(self) -> int:
        return len(self._findings)

    @property
    def _format(self) -> int:
        """The earliest that holds all findings, so that earlier releases can read what they know."""
        if any(is_in_lee_metric(f.code) for f in self.values()):
            return 5
        if any(is_over_finite_ring(f.code) for f in self.values()):
            return 4
        needs_3 = (isinstance(f.code, QuasiTwistedCode) or is_after_format_2(f.among) for f in self.values())
        return 3 if any(needs_3) else 2

    def to_csv(self, path: PathLike) -> None:
        """Write one row for each finding.

        Args:
            path: The file. One that exists is replaced.

        Returns:
            None.

        Raises:
            OSError: If it cannot be written.

        Examples:
            >>> best = sc.search(sc.SkewPolyRing(3), 4, dimension=[2, 4])
            >>> best.to_csv("best.csv")
        """
        added = [name for number, names in _ADDED.items() if number <= self._format for name in names]
        rows = (dict.fromkeys(added) | record(finding) | {"format": self._format} for finding in self.values())
        tables.write_rows(path, (*COLUMNS, *added, "format"), rows)

    def to_json(self, path: PathLike) -> None:
        """Write the fields of `to_csv` as JSON.

        Args:
            path: The file. One that exists is replaced.

        Returns:
            None.

        Raises:
            OSError: If it cannot be written.

        Examples:
            >>> best = sc.search(sc.SkewPolyRing(3), 4, dimension=[2, 4])
            >>> best.to_json("best.json")
        """
        files.write_json(path, _KIND, self._format, {"findings": self.to_records()})

    @classmethod
    def from_csv(cls, path: PathLike) -> Self:
        """Read a file of `to_csv`, also after a spreadsheet saved it. `finding.image.d` checks a stored d.

        Args:
            path: The file.

        Returns:
            Its findings, with their codes built anew.

        Raises:
            ValueError: If a row does not give its code, or the format is that of a later release.

        Examples:
            >>> best = sc.search(sc.SkewPolyRing(3), 4, dimension=[2, 4])
            >>> best.to_csv("best.csv")
            >>> sc.SearchResults.from_csv("best.csv") == best
            True
        """
        rows = tables.read_rows(path, COLUMNS, ["format"], added=_ADDED)
        tables.check_records(rows, FORMAT, "generator_1")
        return cls._from_rows(rows)

    @classmethod
    def from_json(cls, path: PathLike) -> Self:
        """Read a file of `to_json`.

        Args:
            path: The file.

        Returns:
            Its findings, with their codes built anew.

        Raises:
            ValueError: If it is no such file, or the format is that of a later release.

        Examples:
            >>> best = sc.search(sc.SkewPolyRing(3), 4, dimension=[2, 4])
            >>> best.to_json("best.json")
            >>> sc.SearchResults.from_json("best.json") == best
            True
        """
        items = files.read_json(path, _KIND, FORMAT).get("findings")
        if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
            raise ValueError(f"{path} has no list of findings.")
        cells = ({name: str(value) for name, value in item.items()} for item in items)
        return cls._from_rows(tables.Row(f"{path}, finding {i}", row) for i, row in enumerate(cells, 1))

    @classmethod
    def _from_rows(cls, rows: Iterable[tables.Row]) -> Self:
        findings: dict[int, Finding[Any]] = {}
        for row in rows:
            finding = finding_in(row)
            if findings.setdefault(finding.code.dimension, finding) != finding:
                row.fail(f"this is a second finding of dimension {finding.code.dimension}. Keep one search to a file.")
        return cls(findings.values())

    def table(self, best_known: BestKnown | None = None) -> str:
        """The findings as text, beside the best known distances if those are given.

        Args:
            best_known: Your table of those distances.

        Returns:
            A header, and one line for each finding.

        Examples:
            >>> print(sc.search(sc.OrePolyRing(4), 6, dimension=3).table())
            [N, K, d]  case  search      generators
            [6, 3, 4]     -  exhaustive  x^3 + x^2 + αx + α
        """
        rows = report.table_rows(self.values(), best_known)
        return display.text_table(rows, left=report.text_columns(rows))

    def to_latex(self, best_known: BestKnown | None = None) -> str:
        """The table of the findings as a LaTeX `tabular`, which needs no package.

        Args:
            best_known: Your table of the best known distances.

        Returns:
            The text of the table.

        Examples:
            >>> best = sc.search(sc.SkewPolyRing(3), 4, dimension=[2, 4])
            >>> print(best.to_latex().splitlines()[-1])
            \\end{tabular}
        """
        rows = report.table_rows(self.values(), best_known, as_latex=True)
        return latex.table(rows, left=report.text_columns(rows))

    def to_records(self) -> list[dict[str, Any]]:
        """The fields of `to_csv` as dicts of plain values, such as `pandas.DataFrame` takes.

        Returns:
            One dict for each finding.

        Examples:
            >>> best = sc.search(sc.SkewPolyRing(3), 4, dimension=[2, 4])
            >>> [(record["dimension"], record["d"]) for record in best.to_records()]
            [(2, 4), (4, 4)]
        """
        return [record(finding) for finding in self.values()]

    def _definition(self) -> tuple[Any, ...]:
        return list(self.values()), self.interrupted

    def __repr__(self) -> str:
        return self.table()

    def _repr_html_(self) -> str:
        return display.html_table(report.table_rows(self.values()))
