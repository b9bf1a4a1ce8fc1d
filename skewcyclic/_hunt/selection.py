"""Which codes of a hunt are worth storing."""

import csv
import io
from pathlib import Path

from .._catalogue import recipes
from .._catalogue.propagation import Base, propagate
from .._catalogue.recipes import Recipe
from .._catalogue.stored import ALL_COLUMNS, STORED_LENGTHS, Stored, catalogue_entries, file_name, numbered_starts
from .._support import files


def worth_storing(q: int, entries: list[Stored | Recipe]) -> list[Stored | Recipe]:
    """The entries of the catalogue, and the codes on the way to some length and dimension, or to a tail."""
    longest = STORED_LENGTHS[q]
    used = set()
    for propagation in propagate(q, numbered_starts(entries), longest):
        ways = (propagation.way(n, k) for n in range(1, longest + 1) for k in range(1, n + 1))
        used |= {way.start.number for way in ways if isinstance(way, Base)}
    listed = set(catalogue_entries([entry for entry in entries if isinstance(entry, Stored)]))
    return [entry for number, entry in enumerate(entries) if number in used or entry in listed]


def write_store(q: int, entries: list[Stored | Recipe], folder: Path) -> list[Path]:
    """Write the two files for one field. `write_rows` would give the first the line ends of Windows."""
    kept = worth_storing(q, entries)
    of_findings, of_recipes = folder / file_name(q), folder / recipes.file_name(q)
    text = io.StringIO()
    writer = csv.DictWriter(text, ALL_COLUMNS, lineterminator="\n")
    writer.writeheader()
    writer.writerows(entry.row.cells for entry in kept if isinstance(entry, Stored))
    files.write_whole(of_findings, text.getvalue().encode())
    recipes.write_recipes(of_recipes, (entry for entry in kept if isinstance(entry, Recipe)))
    return [of_findings, of_recipes]
