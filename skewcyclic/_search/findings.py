"""What a search found, and its files."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, Self, TypeAlias

from .._algebra.common import arithmetic_of
from .._algebra.gray import check_ell
from .._algebra.skew import SkewPolyRing
from .._codes.linear import LinearCode
from .._codes.skew_cyclic import SkewCyclicCode, needed_generators
from .._support import display, files, tables
from .._support.files import PathLike
from .._support.pickling import Defined
from .best_known import BestKnown, known_distance

FORMAT = 2
_KIND = "search result"
COLUMNS = ("p", "s", "n", "ell", "dimension", "d", "exhaustive", "generator_1", "generator_2")

Among: TypeAlias = Literal["all", "free", "not free"]
# By the argument `free` of the search.
AMONG: dict[bool | None, Among] = {None: "all", True: "free", False: "not free"}


@dataclass(frozen=True)
class Finding(Defined):
    """A code and the minimum distance of its Gray image.

    Attributes:
        code: The code over R.
        ell: The ℓ of the Gray map.
        d: The exact distance of the image.
        exhaustive: Whether it is proved that none of the codes in `among`, of this length and dimension, is better.
        among: The codes that were searched: "all", or with the argument `free` only the "free" or the "not free" ones.
            It is None where that was not recorded, as in files of format 1. `==` does not compare it.
    """

    code: SkewCyclicCode
    ell: int
    d: int
    exhaustive: bool
    among: Among | None = field(default=None, kw_only=True, compare=False)

    @property
    def image(self) -> LinearCode:
        """The Gray image."""
        return self.code.gray_image(self.ell)

    @property
    def parameters(self) -> tuple[int, int, int]:
        """The length, dimension and distance of the image."""
        return self.code.n * self.ell, self.code.dimension, self.d

    def _definition(self) -> tuple[Any, ...]:
        return self.code, self.ell, self.d, self.exhaustive, self.among

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        among = definition[4] if len(definition) > 4 else None  # format 1 has none
        return cls(*definition[:4], among=among)


def _how_searched(finding: Finding) -> str:
    how = "exhaustive" if finding.exhaustive else "sampled"
    if finding.among is None:
        return f"{how}, filter not recorded" if finding.exhaustive else how
    return how if finding.among == "all" else f"{how}, only codes that are {finding.among}"


def record(finding: Finding) -> dict[str, Any]:
    code = finding.code
    S = code.parent
    values = (S.p, S.s, code.n, finding.ell, code.dimension, finding.d, finding.exhaustive, *map(str, code.generators))
    return dict(zip(COLUMNS, values, strict=True)) | {"among": finding.among}


def _among_in(row: tables.Row, code: SkewCyclicCode) -> Among | None:
    text = row.text("among").casefold()
    if text in ("", "none"):
        return None
    for free, among in AMONG.items():
        if text == among and free in (None, code.is_free):
            return among
    row.fail(f"the column 'among' has {text[:40]!r}, but this code needs 'all' or {AMONG[code.is_free]!r}.")


def finding_in(row: tables.Row) -> Finding:
    p = row.integer("p")
    s = row.integer("s", -(2**31))
    n = row.integer("n")
    ell = row.integer("ell")
    try:
        S = SkewPolyRing(p, s)
        code = SkewCyclicCode(n, S(row.text("generator_1")), S(row.text("generator_2")))
        check_ell(ell, arithmetic_of(S).field, 2)
    except ValueError as error:
        row.fail(str(error))
    if code.dimension != row.integer("dimension"):
        row.fail(f"the generators give the dimension {code.dimension}, not {row.integer('dimension')}.")
    return Finding(code, ell, row.integer("d", 1), row.flag("exhaustive"), among=_among_in(row, code))


class SearchResults(Defined, Mapping[int, Finding]):
    """The findings of a search, by dimension. It prints as a table.

    Attributes:
        interrupted: Whether Ctrl-C ended the search.
    """

    def __init__(self, findings: Iterable[Finding] = (), interrupted: bool = False) -> None:
        self._findings = {f.code.dimension: f for f in sorted(findings, key=lambda f: f.code.dimension)}
        self.interrupted = interrupted

    def __getitem__(self, dimension: int) -> Finding:
        if dimension not in self._findings:
            raise KeyError(f"There is no finding of dimension {dimension!r}, only of {list(self._findings)}.")
        return self._findings[dimension]

    def __iter__(self) -> Iterator[int]:
        return iter(self._findings)

    def __len__(self) -> int:
        return len(self._findings)

    def to_csv(self, path: PathLike) -> None:
        """Write one row for each finding."""
        tables.write_rows(path, (*COLUMNS, "among", "format"), (record(f) | {"format": FORMAT} for f in self.values()))

    def to_json(self, path: PathLike) -> None:
        """Write the fields of `to_csv` as JSON."""
        files.write_json(path, _KIND, FORMAT, {"findings": [record(f) for f in self.values()]})

    @classmethod
    def from_csv(cls, path: PathLike) -> Self:
        """Read a file of `to_csv`, also after a spreadsheet saved it. `finding.image.d` checks a stored d."""
        rows = tables.read_rows(path, COLUMNS, ["format"], after_format_1=["among"])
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
        findings: dict[int, Finding] = {}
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
            generators = ", ".join(map(str, needed_generators(code)))
            row: list[object] = [list(finding.parameters), code.case, _how_searched(finding), generators]
            if best_known is not None:
                length, dimension, _ = finding.parameters
                row.insert(1, known_distance(best_known, code.parent.p, length, dimension) or "?")
            rows.append(row)
        return rows

    def _definition(self) -> tuple[Any, ...]:
        return list(self.values()), self.interrupted

    def __repr__(self) -> str:
        return self.table()

    def _repr_html_(self) -> str:
        return display.html_table(self._rows())
