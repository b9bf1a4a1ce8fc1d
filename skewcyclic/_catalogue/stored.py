"""The codes that ship with the package: one CSV file for each field, in `data/`.

A row has the columns of a search result, perhaps a subcode for Construction X, and its `source`. That is
"paper" for the paper's examples, "search" for the search among the paper's kind of code, and "hunt" for the rest.
`best_linear_code` starts from all rows, and `catalogue` lists those of `catalogue_entries`.
"""

import functools
from collections.abc import Iterable
from dataclasses import dataclass

from .._codes.classification.ring_or_field import AnyCode
from .._search.finding import AFTER_FORMAT_1, COLUMNS, Finding, finding_in
from .._support.lazy import lazy
from .._support.text import tables
from .propagation import Start
from .recipes import FOLDER, Recipe

# For each order of a field, the length up to which the stored codes serve.
STORED_LENGTHS = {2: 128, 3: 128, 4: 90, 5: 80, 7: 80, 8: 75, 9: 82}
ORDERS = tuple(STORED_LENGTHS)
# A subcode for Construction X has these cells again, with "subcode_" before the name of the column.
OF_SUBCODE = ("dimension", "d", "generator_1", "generator_2")
ALL_COLUMNS = (
    *COLUMNS,
    *(name for name in AFTER_FORMAT_1 if name != "among"),
    *(f"subcode_{name}" for name in OF_SUBCODE),
    "source",
)


@dataclass(frozen=True, eq=False)
class Stored:
    """A row of stored codes. Its codes are built on request, and know nothing of their stored distances."""

    row: tables.Row

    @lazy
    def start(self) -> Start:
        cells = self.row.cells
        of_subcode = int(cells["subcode_dimension"] or 0), int(cells["subcode_d"] or 0)
        return Start(int(cells["n"]) * int(cells["ell"]), int(cells["dimension"]), int(cells["d"]), *of_subcode)

    @property
    def source(self) -> str:
        return self.row.cells["source"]

    @property
    def is_of_the_papers_kind(self) -> bool:
        """Whether the code lies over F_p + uF_p, modulo x^n − 1, and has the paper's Gray map."""
        cells = self.row.cells
        return (cells["over"], cells["q"], cells["constant"], cells["gray_map"]) == ("ring", cells["p"], "1", "")

    def finding(self) -> Finding[AnyCode]:
        return finding_in(self.row)

    def subcode(self) -> Finding[AnyCode]:
        cells = {name: self.row.cells[f"subcode_{name}"] for name in OF_SUBCODE}
        return finding_in(tables.Row(self.row.place, {**self.row.cells, **cells}))

    def findings(self) -> list[Finding[AnyCode]]:
        """The code, and its subcode if it has one."""
        return [self.finding(), self.subcode()] if self.start.subcode_k else [self.finding()]


def file_name(q: int) -> str:
    return f"gf{q}.csv"


@functools.cache
def stored_codes(q: int) -> list[Stored]:
    return [Stored(row) for row in tables.read_rows(FOLDER / file_name(q), ALL_COLUMNS)]


def numbered_starts(codes: Iterable[Stored | Recipe]) -> list[Start]:
    """The parameters of the codes, each with its place in the list."""
    return [stored.start._replace(number=number) for number, stored in enumerate(codes)]


def catalogue_entries(codes: list[Stored]) -> list[Stored]:
    """The paper's examples, and our first best code of that kind for each size that the search for it has filled.

    The other sizes are left out, since the hunt keeps weak codes too. They are sorted by size, and then best first.
    """
    sizes = {stored.start[:2] for stored in codes if stored.source == "search"}
    ours: dict[tuple[int, int], Stored] = {}
    for stored in codes:
        size = stored.start[:2]
        is_candidate = size in sizes and stored.source != "paper" and stored.is_of_the_papers_kind
        if is_candidate and (size not in ours or stored.start.d > ours[size].start.d):
            ours[size] = stored
    entries = [*(stored for stored in codes if stored.source == "paper"), *ours.values()]
    return sorted(entries, key=lambda stored: (stored.start[:2], -stored.start.d))
