"""The stored codes that are above a table of best known distances, and who published such parameters before."""

import re
from typing import NamedTuple

from .._catalogue.propagation import Base
from .._catalogue.tables import stored_propagations
from .._search.best_known import BestKnown
from .._support.files import PathLike
from .._support.text import tables


class Cell(NamedTuple):
    n: int
    k: int
    d: int

    def gives(self, other: "Cell") -> bool:
        """Whether this cell gives the other by shortening, puncturing, a subcode and lengthening."""
        punctured = max(0, (self.n - self.k) - (other.n - other.k))
        return other.k <= self.k and other.d <= self.d - punctured

    def __str__(self) -> str:
        return f"[{self.n}, {self.k}, {self.d}]"


class Lead(NamedTuple):
    q: int
    cell: Cell
    is_found: bool  # or else it is built of several codes
    following: list[Cell]


def leads_of(q: int, table: BestKnown) -> list[Lead]:
    """The leads. Each cell above the table is a stored code, or is built of several, or follows from one of those."""
    propagation = stored_propagations(q).full
    sizes = [(n, k) for order, n, k in table if order == q and n < len(propagation.distances)]
    ours = (Cell(n, k, int(propagation.distances[n, k])) for n, k in sizes)
    above = [cell for cell in ours if cell.d > table[q, cell.n, cell.k][0]]
    found = set()
    for cell in above:
        way = propagation.way(cell.n, cell.k)
        if isinstance(way, Base) and way.tail[0] == 0 and not way.start.is_composite:
            found.add(Cell(*way[:3]))
    rest = [cell for cell in above if not any(source.gives(cell) for source in found)]
    built = {cell for cell in rest if not any(other != cell and other.gives(cell) for other in rest)}
    leads = [Lead(q, cell, cell in found, []) for cell in sorted(found | built)]
    for cell in sorted(set(above) - found - built):
        next(lead for lead in leads if lead.cell.gives(cell)).following.append(cell)
    return leads


class Published:
    """Codes that others found above the table, each with its source."""

    def __init__(self, path: PathLike | None) -> None:
        self._sources: dict[tuple[int, Cell], str] = {}
        for row in tables.read_rows(path, ("q", "n", "k", "d", "source")) if path else ():
            cell = Cell(*(row.integer(name, 1) for name in Cell._fields))
            self._sources[row.integer("q", 2), cell] = row.text("source") or row.fail("the column 'source' is empty.")

    def giving(self, q: int, cell: Cell) -> Cell | None:
        """The published code with these parameters, or else one from which they follow."""
        giving = [other for order, other in self._sources if order == q and other.gives(cell)]
        found = [other for other in giving if not self._sources[q, other].startswith("follows")]
        return min(found or giving, key=lambda other: other[:2] != cell[:2], default=None)

    def credit(self, lead: Lead) -> str:
        """The credit for a published code that gives the lead too, or else for each cell that follows from the lead."""
        sentences = []
        for cell in [lead.cell] if self.giving(lead.q, lead.cell) else lead.following:
            if source := self.giving(lead.q, cell):
                how = "was public before" if source == cell else f"follows from the public code {source}"
                finder = re.sub(r" \((no licence[^()]*|MIT|CC BY[^()]*)\)", "", self._sources[lead.q, source])
                sentences.append(f"{cell} {how}: {' '.join(finder.replace('|', '/').split())}.")
        return " ".join(sentences)


def _counts(leads: list[Lead], table: BestKnown, published: Published) -> str:
    """A stored code that is longer than the table goes is no cell of it."""
    in_table = [lead for lead in leads if (lead.q, lead.cell.n, lead.cell.k) in table]
    ours = [lead for lead in in_table if not published.giving(lead.q, lead.cell)]
    found = sum(lead.is_found for lead in ours)
    derived = sum(not published.giving(lead.q, cell) for lead in leads for cell in lead.following)
    others = len(in_table) + sum(len(lead.following) for lead in leads) - len(ours) - derived
    return (
        f"Cells above the table: {found} found, {len(ours) - found} built and {derived} derived. "
        f"Not counted are {others} more that were public before."
    )


def markdown(leads: list[Lead], table: BestKnown, published: Published) -> str:
    """The number of the leads, and a table of them."""
    rows = [["q", "[n, k, d]", "the table's d", "how", "derived cells", "not ours"], ["---"] * 6]
    for lead in leads:
        bounds = table.get((lead.q, lead.cell.n, lead.cell.k))
        known = str(bounds[0]) if bounds else "no row"
        how = "found" if lead.is_found else "built"
        following = ", ".join(map(str, lead.following))
        rows.append([str(lead.q), str(lead.cell), known, how, following, published.credit(lead)])
    return "\n".join([_counts(leads, table, published), "", *(f"| {' | '.join(row)} |" for row in rows)])
