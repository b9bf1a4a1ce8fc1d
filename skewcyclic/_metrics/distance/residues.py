"""The Lee distance over Z_4, from the light words of the residue code.

The Lee weight of a word is the weight of its residue, plus twice its number of 2s. For one residue, the 2s range over
a coset of the torsion code, punctured on the support of that residue. So a Lee weight is ruled out by decoding one
coset for each residue word that is no heavier.
"""

import math
from collections.abc import Iterator
from typing import cast

import numpy as np

from ..._algebra.fields import linalg
from ..._algebra.fields.linear_map import LinearMap
from ..._algebra.spans import Span, solution
from ..._kernels.distance.symbol_weights import CosetScratch, first_with_twos
from ..._spaces.alphabets import FieldAlphabet
from ..._spaces.subspaces import Reduced
from ..._support.arrays import frozen
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.running.parallel import slices
from ..._weights import costs
from ..._weights.brouwer_zimmermann.level_problem import TooManyWords
from ..._weights.effort import Effort
from ..._weights.words.listing import WordLister
from .bounds import Bounds

# A syndrome is one uint64.
_MOST_CHECKS = 64
# Costs in the words of `_weights/costs.py`: to list and lift a word, to reduce a syndrome by one row, to try one sum.
_WORD, _REDUCTION, _SUM = 1e4, 20, 40
# One word cannot be interrupted, and so may cost this much at most. It is also about the cost of a call.
_LONGEST_WORD = 4e9


class _Words:
    """The words of a binary code, one weight after the other."""

    def __init__(self, rows: Array, words: Span, max_bytes: int) -> None:
        self.code = Reduced(FieldAlphabet(words.scalars.residue_field), words.width, max_bytes, frozen(rows))
        self._lister = WordLister(self.code)
        self._found: dict[int, Array] = {}

    def may_have(self, weight: int) -> bool:
        return self.code.dimension > 0 and weight <= self.code.n and weight % self._lister.divisor == 0

    def count(self, weight: int) -> float:
        """How many there are, or until they are listed, how many a random code would have."""
        if weight in self._found:
            return len(self._found[weight])
        return min(math.comb(self.code.n, weight) * self._lister.divisor >> self.code.redundancy, costs.ENDLESS)

    def cost(self, weights: list[int]) -> float:
        """The cost of listing. The heaviest weight takes most of it."""
        missing = [weight for weight in weights if weight not in self._found]
        if not missing:
            return 0
        if max(map(self.count, missing)) > self._most:
            return math.inf
        return self._lister.cost_of_levels(range(max(missing), max(missing) + 1)) + _WORD * sum(
            map(self.count, missing)
        )

    @property
    def _most(self) -> int:
        return self.code.max_bytes // (4 * self.code.n)

    def of_weight(self, weight: int, effort: Effort) -> Array:
        if weight not in self._found:
            plan = self._lister.plan(range(weight, weight + 1), effort)
            self._found[weight] = self._lister.words(plan, self._most, effort)
        return self._found[weight]


class ResidueSearch:
    """The search in a code over Z_4 that is not zero."""

    def __init__(self, words: Span, bounds: Bounds, max_bytes: int) -> None:
        self._words, self._bounds, self._field = words, bounds, words.scalars.residue_field
        n = words.width
        # Twice a word tells its residue. The later rows are even, and their halves span the torsion code.
        rows, pivots = Span.of(np.hstack([words.scalars.scale(words.rows, 2), words.rows]), words.scalars).echelon
        self._lifts, self._pivots = rows[pivots < n, n:], pivots[pivots < n]
        self._residue = _Words(self._lifts % 2, words, max_bytes)
        is_free = 2 * len(self._lifts) == words.dimension
        self._torsion = self._residue if is_free else _Words(rows[pivots >= n, n:] // 2, words, max_bytes)
        self._serves = self._torsion.code.redundancy <= _MOST_CHECKS

    @lazy
    def _checks(self) -> Array:
        checks = linalg.complement(self._torsion.code.echelon, self._field).astype(np.uint64)
        return np.asarray((np.uint64(1) << np.arange(len(checks), dtype=np.uint64)) @ checks, np.uint64)

    @lazy
    def _lift(self) -> LinearMap:
        return LinearMap(self._lifts, self._words.scalars)

    def _residue_weights(self, lee_weight: int) -> list[int]:
        return [w for w in range(2 - lee_weight % 2, lee_weight + 1, 2) if self._residue.may_have(w)]

    def _cost_of_word(self, weight: int, lee_weight: int) -> float:
        twos, others = (lee_weight - weight) // 2, self._words.width - weight
        information = min(others, self._torsion.code.dimension)
        sums = min(sum(math.comb(information, count) for count in range(twos + 1)), costs.ENDLESS)
        reductions = weight**2 + (others * self._torsion.code.redundancy if twos else 0)
        return _REDUCTION * reductions + _SUM * sums

    def cost(self, goal: int) -> float:
        """About the cost of the bound `goal`. The last two weights below it take most of that."""
        if not self._serves:
            return math.inf
        total, listed = 0.0, []
        for lee_weight in range(max(self._bounds.lower, goal - 2), goal):
            for weight in self._residue_weights(lee_weight):
                count, of_word = self._residue.count(weight), self._cost_of_word(weight, lee_weight)
                total += math.inf if count and of_word > _LONGEST_WORD else count * of_word
                listed.append(weight)
        halves = [weight for weight in range(1, (goal + 1) // 2) if self._torsion.may_have(weight)]
        return total + self._residue.cost(listed) + self._torsion.cost(halves)

    def _with_twos_at(self, word: Array, positions: Array) -> Array:
        """The word with the residue of this one, whose 2s are at these positions."""
        is_even, torsion = word % 2 == 0, self._torsion.code.echelon.rows
        changes = (word // 2 != np.isin(np.arange(len(word)), positions)).astype(np.uint8)
        message = cast(Array, solution(torsion[:, is_even], changes[is_even], self._field))
        return self._words.scalars.add(word, (2 * self._field.matmul(message, torsion)).astype(word.dtype))

    def _try_cosets(self, weight: int, lee_weight: int, effort: Effort) -> Iterator[float]:
        residues, twos = self._residue.of_weight(weight, effort), (lee_weight - weight) // 2
        of_word = self._cost_of_word(weight, lee_weight) + _WORD
        if len(residues) and of_word > 2 * _LONGEST_WORD:
            raise TooManyWords
        room = self._words.width + _MOST_CHECKS + 1
        scratch = CosetScratch(*(np.zeros(room, kind) for kind in [np.uint64] * 4 + [np.int64] * 3))
        for part in slices(len(residues), int(of_word), int(_LONGEST_WORD)):
            words = self._lift(residues[part].take(self._pivots, axis=1))
            if (number := first_with_twos(words, self._checks, twos, scratch)) >= 0:
                self._bounds.add_word(self._with_twos_at(words[number], scratch.chosen[:twos]), lee_weight)
                return
            yield len(words) * of_word

    def step(self, effort: Effort) -> Iterator[float]:
        """Find a word whose weight is the lower bound, or else raise that. It yields the cost of each part."""
        bounds, lee_weight = self._bounds, self._bounds.lower
        try:
            if lee_weight % 2 == 0 and self._torsion.may_have(lee_weight // 2):
                for word in self._torsion.of_weight(lee_weight // 2, effort)[:1]:
                    bounds.add_word(2 * word, lee_weight)
            for weight in self._residue_weights(lee_weight):
                if bounds.upper > lee_weight:
                    yield from self._try_cosets(weight, lee_weight, effort)
        except TooManyWords:  # the other method must go on alone
            self._serves = False
        else:
            bounds.add_bound(lee_weight + 1)
