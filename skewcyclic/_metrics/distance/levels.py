"""The method of Brouwer and Zimmermann modulo m, for any weight that is a sum over the entries.

A word is fixed by its entries at the pivots of Howell's form. *Level* w of such a set tries the words that have the
weight w there. After it, every other word weighs more than w on the set. Sets with different pivots add up.
"""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..._algebra.fields import linalg
from ..._algebra.fields.field import Scalars
from ..._algebra.spans import Span, echelon_form
from ..._kernels.distance.symbol_weights import Level, Path, search_level
from ..._kernels.field.modular import Modular
from ..._kernels.lanes import aligned_zeros, pad_rows
from ..._support.checks import Array
from ..._support.running.stopping import check_abandoned
from ..._weights import costs
from .bounds import Bounds

_MOST_SETS = 64
_STEPS_IN_A_CALL = 2**26
# Costs in the words of `_weights/costs.py`: to start a level, and to try a word and each of its entries.
_LEVEL, _WORD, _ENTRY = 5e5, 400, 8


@dataclass
class InformationSet:
    """Rows in Howell's form for some order of the positions.

    Attributes:
        level: The last one that is done.
        path: With `row`, how far the next level is.
    """

    rows: Array
    pivots: Array
    powers: Array  # the entry at each pivot
    level: int = 0
    path: Path | None = None
    row: int = 0


class LevelSearch:
    """The levels of a code modulo m that is not zero. `weights` has the weight of each integer modulo m."""

    def __init__(self, words: Span, weights: Array, bounds: Bounds) -> None:
        self._words, self._weights, self._bounds = words, weights, bounds
        self._scalars: Scalars = words.scalars
        self._heaviest = int(weights.max())
        self._by_weight = np.argsort(weights, kind="stable")
        self._sets: list[InformationSet] = []
        self._shared: list[int] = []  # for each set, the most weight on its pivots that earlier sets have too
        self._is_used = np.asarray(~words.rows.any(axis=0))
        self._rng = np.random.default_rng(0)
        while len(self._sets) < _MOST_SETS and self._add_set():
            check_abandoned()
        self._sizes = self._level_sizes(bounds.upper)
        self._add_bound()

    def _set_for(self, order: Array) -> InformationSet:
        """The set whose pivots come first in this order. Those of the code modulo p have the entry 1."""
        scalars, rows = self._scalars, self._words.rows
        units = linalg.eliminate(rows % scalars.prime, scalars.residue_field, order).pivots
        order = np.concatenate([units, order[~np.isin(order, units)]])
        form, pivots = echelon_form(scalars, rows[:, order])
        found = InformationSet(
            pad_rows(form[:, np.argsort(order)], scalars.dtype), order[pivots], form[np.arange(len(form)), pivots]
        )
        weights = self._weights[form].sum(axis=1)
        self._bounds.add_word(found.rows[weights.argmin(), : self._words.width], int(weights.min()))
        return found

    def _add_set(self) -> bool:
        """Add the set with the most new pivots, if at least half of them are."""
        if 2 * np.count_nonzero(~self._is_used) < len(self._words.rows):
            return False
        found = self._set_for(np.argsort(self._is_used, kind="stable"))
        shared = np.count_nonzero(self._is_used[found.pivots])
        if 2 * shared > len(found.pivots):
            return False
        self._sets.append(found)
        self._shared.append(int(shared) * self._heaviest)
        self._is_used[found.pivots] = True
        return True

    def _level_sizes(self, last: int) -> Array:
        """About the number of words in each level up to this one, as if a pivot p^j took only its multiples."""
        sizes = np.ones(1)
        for power in self._sets[0].powers.tolist():
            counts = np.bincount(self._weights[::power])[: last + 1]
            sizes = np.minimum(np.convolve(sizes, counts)[: last + 1], costs.ENDLESS)
        return sizes

    def _cost_of_level(self, level: int) -> float:
        words = self._sizes[level] / 2 if level < len(self._sizes) else 0
        return float(_LEVEL + words * (_WORD + _ENTRY * self._words.width))

    def _last_level(self, number: int) -> int:
        return len(self._sets[number].pivots) * self._heaviest

    def _bound(self, levels: list[int]) -> float:
        """The least weight of a word that these levels of the first sets do not meet."""
        if any(level >= self._last_level(number) for number, level in enumerate(levels)):
            return math.inf
        return sum(max(0, level + 1 - shared) for level, shared in zip(levels, self._shared, strict=False))

    def _add_bound(self) -> None:
        self._bounds.add_bound(int(min(self._bound([own.level for own in self._sets]), self._bounds.upper)))

    def _plan_on(self, count: int, goal: int) -> tuple[float, int]:
        """The cost of the bound `goal` when the first sets take turns, and the number of the set that is next."""
        levels = [own.level for own in self._sets]
        cost, turns, missing = 0.0, [], goal - self._bound(levels)
        while missing > 0 and cost < costs.ENDLESS:
            number = min(range(count), key=levels.__getitem__)
            levels[number] += 1
            cost += self._cost_of_level(levels[number])
            turns.append(number)
            missing -= levels[number] >= self._shared[number]
            if levels[number] >= self._last_level(number):
                break
        return cost, turns[0] if turns else 0

    def plan(self, goal: int) -> tuple[float, int]:
        """The least cost of the bound `goal`, and the set that is next. Few sets win if one soon has all words."""
        whole = len(self._shared) - np.count_nonzero(self._shared)
        return min(self._plan_on(count, goal) for count in {1, int(whole), len(self._sets)})

    def _next_level(self, own: InformationSet) -> Iterator[float]:
        """Go on with the next level of a set. It yields the cost of each part."""
        count, weight, width = len(own.pivots), own.level + 1, self._words.width
        entries = self._by_weight[: np.count_nonzero(self._weights <= weight)]
        units = int(np.count_nonzero(own.powers == 1))
        level = Level(Modular(self._scalars.order), own.rows, own.pivots, units, width, self._weights, entries, weight)
        if own.path is None:
            own.path = Path(
                aligned_zeros((count + 2, own.rows.shape[1]), own.rows.dtype), *np.zeros((4, count), np.int64)
            )
            own.path.earlier[0], own.row = -1, 0
        path, steps = own.path, max(1, _STEPS_IN_A_CALL // own.rows.shape[1])
        while own.row >= 0:
            # Ctrl-C between the call and its results would lose a word, and so the level would then begin anew.
            own.path = None
            own.row, found = search_level(level, path, own.row, steps, self._bounds.upper)
            if found:
                self._bounds.add_word(path.words[-1, :width], found)
            own.path = path
            yield min(self._cost_of_level(weight), steps * _WORD)
        own.level, own.path = weight, None

    def step(self, number: int) -> Iterator[float]:
        """Do the next level of a set."""
        yield from self._next_level(self._sets[number])
        self._add_bound()

    def scout(self) -> Iterator[float]:
        """Try the first levels of a random set. That proves nothing, but may meet a light word."""
        own = self._set_for(self._rng.permutation(self._words.width))
        cost = costs.of_elimination(*self._words.rows.shape) + 10 * _LEVEL
        yield cost
        for level in itertools.takewhile(
            lambda level: self._cost_of_level(level) < 4 * cost, range(1, len(self._sizes))
        ):
            own.level = level - 1
            yield from self._next_level(own)
