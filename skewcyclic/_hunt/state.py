"""What the hunt over one field has: its codes, the work that is done, and the table that it is measured against."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from .._catalogue.propagation import propagate
from .._catalogue.recipes import Recipe
from .._catalogue.stored import ALL_COLUMNS, OF_SUBCODE, Stored
from .._codes.classification.ring_or_field import AnyCode
from .._search.best_known import BestKnown
from .._search.finding import Finding, record
from .._support.checks import Array
from .._support.running.journal import Journal
from .._support.text import tables
from .goals import Goals

# The longest codes that are sought. Those past the table's end count as far as they shorten into it.
LONGEST = {2: 144, 3: 128, 4: 90, 5: 80, 7: 80, 8: 75, 9: 82}
# No stage seeks a code or a subcode that is further below the table than this.
SLACK = 3
LONGEST_TAIL = 20
# Quasi-twisted codes are sought up to this many symbols past the table's end.
_PAST_THE_END = 14


def _cells(finding: Finding[AnyCode], subcode: Finding[AnyCode] | None, source: str) -> dict[str, str]:
    """The row of the store for a code."""
    of_subcode = record(subcode) if subcode else {}
    values = record(finding) | {f"subcode_{name}": of_subcode.get(name) for name in OF_SUBCODE} | {"source": source}
    return {name: "" if values[name] is None else str(values[name]) for name in ALL_COLUMNS}


class HuntState:
    """The state of the hunt over one field.

    It goes on from its checkpoint in `folder`, and adds to that at each change.

    Args:
        given: The codes to start from.
        on_code: Hears of each new code.

    Attributes:
        codes: The given findings, and then those that were found. `recipes` has the other codes in the same way.
        ours: At [n, k], the distance that follows from them, and `tails` that which a part of a composite code has.
        prospects: For an [n, k, d] that was sought in this run, about the orbits of lighter words in its best codes.
        known: The table's distance, and `upper` its bound on any. Both are 0 where it has no row.
        end: The table's largest length.
        hunt_trials: How many parameter sets were tried, and `seconds` the processor time that they took.
        needs_skew: For the name of an entry of the catalogue, the answer of `papers_kind.py`.
    """

    def __init__(
        self,
        q: int,
        folder: Path,
        table: BestKnown,
        given: Sequence[Stored | Recipe],
        on_code: Callable[["HuntState", Stored | Recipe], None] = lambda state, entry: None,
    ) -> None:
        self.q = q
        self.known, self.upper = np.zeros((2, LONGEST[q] + 1, LONGEST[q] + 1), np.int64)
        for (order, n, k), bounds in table.items():
            if order == q and n <= LONGEST[q]:
                self.known[n, k], self.upper[n, k] = bounds
        if not self.known.any():
            raise ValueError(f"The table has no row for q = {q} with a length of at most {LONGEST[q]}.")
        self.end = int(np.flatnonzero(self.known.any(axis=1))[-1])
        self.codes = [entry for entry in given if isinstance(entry, Stored)]
        self.recipes = [entry for entry in given if isinstance(entry, Recipe)]
        self.prospects: dict[tuple[int, int, int], float] = {}
        self.hunt_trials = 0
        self.seconds = 0.0
        self.needs_skew: dict[str, bool | None] = {}
        self._ruled_out: dict[tuple[str, str, int], int] = {}
        self._scales: dict[tuple[str, str], float] = {}
        self._on_code = on_code
        self._path = folder / f"gf{q}.jsonl"
        self._journal = Journal(self._path, f"checkpoint of a hunt over GF({q})")
        for entry in self._journal.entries:
            self._take(entry)
        self._propagate()

    def _take(self, entry: dict[str, Any]) -> None:
        if "code" in entry:
            self.codes.append(Stored(tables.Row(str(self._path), entry["code"])))
        elif "recipe" in entry:
            self.recipes.append(Recipe(entry["recipe"]))
        elif "needs skew" in entry:
            self.needs_skew[entry["entry"]] = entry["needs skew"]
        else:
            self.hunt_trials += 1
            self.seconds += entry["seconds"]
            self._scales[entry["stage"], entry["site"]] = entry["scale"]
            for k, least in entry["ruled out"]:
                self._ruled_out[entry["stage"], entry["site"], k] = least

    def _add(self, entry: dict[str, Any]) -> None:
        self._journal.add(entry)
        self._take(entry)

    @property
    def entries(self) -> list[Stored | Recipe]:
        return [*self.codes, *self.recipes]

    def _propagate(self) -> None:
        tails, full = propagate(self.q, (entry.start for entry in self.entries), LONGEST[self.q])
        ours = full.distances.copy()
        # A longer code is of use only if it gives more at the table's end.
        for n in range(self.end + 1, len(ours)):
            of_no_use = np.minimum(ours[n - 1, 2:n] + 1, ours[n - 1, 1 : n - 1])
            ours[n, 2:n] = np.maximum(ours[n, 2:n], of_no_use)
        self.ours: Array = ours
        self.tails = tails.distances

    def better_than_ours(self, n: int, k: int) -> int:
        return int(self.ours[n, k]) + 1

    def least_of_supercode(self, wanted: Array, n: int, k: int, d: int, codimension: int) -> int | None:
        """The distance that a code above an [n, k, d] code needs, so that Construction X reaches some wanted one."""
        lengths = np.arange(1, min(LONGEST_TAIL, len(wanted) - 1 - n) + 1)[:, None]
        parts = np.arange(1, min(codimension, n - k) + 1)
        tails = self.tails[lengths, parts]
        there, upper = wanted[n + lengths, k + parts], self.upper[n + lengths, k + parts]
        will_do = (tails > 0) & (there <= d) & ((there <= upper) | (upper == 0))
        return max(1, int((there - tails)[will_do].min())) if will_do.any() else None

    def _wanted(self, lengths: range, excess: int) -> Array:
        """For these lengths, the table's distance plus `excess`, wherever its upper bound allows that."""
        wanted = np.zeros_like(self.known)
        rows = slice(lengths.start, lengths.stop)
        wanted[rows] = np.where(self.known + excess <= self.upper, self.known + excess, 0)[rows]
        return wanted

    def open_cells(self, lengths: range, excess: int) -> int:
        return int(np.count_nonzero(self.ours < self._wanted(lengths, excess)))

    def goals(self, lengths: range, excess: int) -> Goals:
        return Goals(self.q, self.ours, self._wanted(lengths, excess), excess)

    def sizes_within_reach(self, goals: Goals) -> Array:
        """The rows (n, k) at which a code would close a cell, and would be no further above the table than it is."""
        # Past the table's end, one more symbol gives at most what shortening and puncturing take away again.
        known = self.known.copy()
        for n in range(self.end + 1, min(self.end + _PAST_THE_END, len(known) - 1) + 1):
            known[n, 2:n] = np.minimum(known[n - 1, 2:n] + 1, known[n - 1, 1 : n - 1])
        is_possible = (goals.needed <= known + goals.excess) & (goals.needed > self.ours)
        is_possible[: self.end + 1] &= (goals.needed <= self.upper)[: self.end + 1]
        is_possible[:, :2] = False
        return np.argwhere(is_possible)

    def add_code(
        self, finding: Finding[AnyCode], subcode: Finding[AnyCode] | None = None, source: str = "hunt"
    ) -> None:
        self._add({"code": _cells(finding, subcode, source)})
        self._propagate()
        self._on_code(self, self.codes[-1])

    def add_recipes(self, recipes: Sequence[Recipe]) -> None:
        for recipe in recipes:
            self._add({"recipe": recipe.entries})
        self._propagate()
        for recipe in recipes:
            self._on_code(self, recipe)

    def add_recipe(self, recipe: Recipe) -> None:
        self.add_recipes([recipe])

    def add_trial(self, stage: str, parameters: str, scale: float, seconds: float, ruled_out: dict[int, int]) -> None:
        """`ruled_out` has the dimensions that are done, each with the least distance that was sought."""
        trial = {"stage": stage, "site": parameters, "scale": scale, "seconds": seconds}
        self._add(trial | {"ruled out": sorted(ruled_out.items())})

    def was_tried(self, stage: str, parameters: str, scale: float) -> bool:
        """Whether the last trial of a parameter set had at least this scale."""
        return self._scales.get((stage, parameters), 0) >= scale

    def is_done(self, stage: str, parameters: str, k: int, least: int) -> bool:
        """Whether an earlier trial has done this dimension, for this distance or a lower one."""
        return self._ruled_out.get((stage, parameters, k), least + 1) <= least

    def add_answer_on_skew(self, name: str, answer: bool | None) -> None:
        self._add({"entry": name, "needs skew": answer})
