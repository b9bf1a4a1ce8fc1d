"""What a search found, and its files."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Self

from .._codes.cyclic import CyclicCode
from .._codes.either import AnyCode, ambient_of
from .._codes.skew_cyclic import needed_generators
from .._support import display, files, tables
from .._support.files import PathLike
from .._support.pickling import Defined
from .best_known import BestKnown, known_distance
from .finding import AFTER_FORMAT_1, COLUMNS, Finding, Found, finding_in, record

FORMAT = 2
_KIND = "search result"


def _how_searched(finding: Finding[AnyCode]) -> str:
    how = "exhaustive" if finding.exhaustive else "sampled"
    if finding.among is None:
        return f"{how}, filter not recorded" if finding.exhaustive else how
    return how if finding.among == "all" else f"{how}, only codes that are {finding.among}"


class SearchResults(Defined, Mapping[int, Finding[Found]]):
    """The findings of a search, by dimension. It prints as a table.

    Attributes:
        interrupted: Whether Ctrl-C ended the search.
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

    def to_csv(self, path: PathLike) -> None:
        """Write one row for each finding."""
        tables.write_rows(
            path, (*COLUMNS, *AFTER_FORMAT_1, "format"), (record(f) | {"format": FORMAT} for f in self.values())
        )

    def to_json(self, path: PathLike) -> None:
        """Write the fields of `to_csv` as JSON."""
        files.write_json(path, _KIND, FORMAT, {"findings": [record(f) for f in self.values()]})

    @classmethod
    def from_csv(cls, path: PathLike) -> Self:
        """Read a file of `to_csv`, also after a spreadsheet saved it. `finding.image.d` checks a stored d."""
        rows = tables.read_rows(path, COLUMNS, ["format"], after_format_1=AFTER_FORMAT_1)
        tables.check_records(rows, FORMAT, "generator_1")
        return cls._from_rows(rows)

    @classmethod
    def from_json(cls, path: PathLike) -> Self:
        """Read a file of `to_json`."""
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
        """The findings as text, beside the best known distances if those are given."""
        rows = self._rows(best_known)
        return display.text_table(rows, left=[0, len(rows[0]) - 2, len(rows[0]) - 1])

    def _rows(self, best_known: BestKnown | None = None) -> list[list[object]]:
        header: list[object] = ["[N, K, d]", "case", "search", "generators"]
        if best_known is not None:
            header.insert(1, "best known")
        rows = [header]
        for finding in self.values():
            code = finding.code
            if isinstance(code, CyclicCode):
                case, generators = "-", str(code.generator_poly)
            else:
                case, generators = str(code.case), ", ".join(map(str, needed_generators(code)))
            row: list[object] = [list(finding.parameters), case, _how_searched(finding), generators]
            if best_known is not None:
                length, dimension, _ = finding.parameters
                row.insert(1, known_distance(best_known, ambient_of(code).field.order, length, dimension) or "?")
            rows.append(row)
        return rows

    def _definition(self) -> tuple[Any, ...]:
        return list(self.values()), self.interrupted

    def __repr__(self) -> str:
        return self.table()

    def _repr_html_(self) -> str:
        return display.html_table(self._rows())
