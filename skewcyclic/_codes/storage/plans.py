"""Which symbols give back lost ones, and by which matrix."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..._algebra.fields import linalg
from ..._spaces.base import Bounds, CodeSpace, Structure
from ..._support.checks import Array


@dataclass(frozen=True, eq=False)
class LocalGroups(Structure):
    """A maximally recoverable code in which the symbols of each group sum to zero, and `outside` are in no group."""

    groups: tuple[frozenset[int], ...]
    global_checks: int
    outside: int

    def lower_bound(self, bound_of: Bounds) -> int:
        """The least loss that cannot be repaired has one symbol too many, and lies in as few groups as can be."""
        excess, touched = self.global_checks + 1, 0
        room = self.outside
        for size in sorted(map(len, self.groups), reverse=True):
            if room < excess:
                room, touched = room + size - 1, touched + 1
        return excess + touched


class Plan(NamedTuple):
    """The coordinates of the wanted symbols are those of the symbols at `reads` times the matrix."""

    reads: list[int]
    matrix: Array


def _local_helpers(code: CodeSpace, lost: Collection[int], wanted: Iterable[int]) -> set[int]:
    """The other symbols of the groups of the wanted ones, if those alone repair them with at most k reads.

    Any other repair in a maximally recoverable code takes k reads: fewer symbols have no relation but the groups' sums.
    """
    structure, helpers = code.find(LocalGroups), set[int]()
    for position in wanted:
        group = next((group for group in structure.groups if position in group), None) if structure else None
        if group is None or len(group.intersection(lost)) > 1:
            return set()
        helpers |= group - {position}
    return helpers if len(helpers) <= code.k else set()


def repair_plan(code: CodeSpace, lost: Collection[int], wanted: list[int]) -> Plan | None:
    """How the symbols that are not lost give the wanted ones. None if they do not determine them."""
    helpers, is_data = _local_helpers(code, lost, wanted), np.isin(np.arange(code.n), code.pivots)
    left = sorted(set(range(code.n)).difference(lost), key=lambda i: (i not in helpers, not is_data[i], i))
    of_left, of_wanted = (code.alphabet.coordinates(np.array(positions, np.int64)) for positions in (left, wanted))
    # Row operations keep the relations among the columns. Each column ends as its coefficients in the pivot columns.
    rows, pivots = linalg.eliminate(code.echelon.rows, code.field, np.concatenate([of_left, of_wanted]))
    if np.isin(pivots, of_wanted).any():
        return None
    matrix = np.zeros((code.width, len(of_wanted)), code.field.dtype)
    matrix[pivots] = rows[:, of_wanted]
    reads = np.flatnonzero(matrix.reshape(code.n, code.block * len(of_wanted)).any(axis=1))
    return Plan(reads.tolist(), matrix[code.alphabet.coordinates(reads)])
