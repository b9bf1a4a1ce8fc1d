"""The highest levels of a search by information sets, by the collision search that also proves distances.

The errors of a word are one of them plus the codewords. So a level is that of a distance, with a row added to each sum.
"""

import itertools

import numpy as np

from ..._algebra.fields import linalg
from ..._kernels.decoding.coverings import Sets
from ..._spaces.base import CodeSpace
from ..._support.checks import Array
from ..._support.running.stopping import Stop, check_abandoned
from ..._weights.brouwer_zimmermann import collision_costs, collision_search
from ..._weights.brouwer_zimmermann.choices import Level
from ..._weights.brouwer_zimmermann.level_problem import LevelProblem
from .. import costs


class DeepLevels:
    """The levels of a code over the field for which a collision search is cheaper. There may be none.

    Args:
        totals: The cost of the first 0, 1, 2, … levels of one set, without collision searches.

    Attributes:
        first: The first level that takes a collision search. All higher ones do too.
        totals: The same, with them.
    """

    def __init__(self, code: CodeSpace, radius: int, totals: Array) -> None:
        self._code = code
        self._collision_searches: dict[int, collision_costs.CollisionSearch] = {}
        self._forms: dict[int, linalg.Echelon] = {}
        of_each = np.diff(totals)
        self.first = len(of_each)
        for weight in reversed(range(len(of_each))):
            priced = collision_costs.cheapest_collision_search(
                self._level(weight), radius - weight + 1, code.max_bytes, is_affine=True
            )
            if priced is None or priced.cost * costs.WORD_OF_A_DISTANCE > of_each[weight]:
                break
            self.first, self._collision_searches[weight], of_each[weight] = (
                weight,
                priced.collisions,
                priced.cost * costs.WORD_OF_A_DISTANCE,
            )
        self.totals = np.cumsum([0.0, *of_each])

    def _level(self, weight: int) -> Level:
        return Level(self._code.field, self._code.k, self._code.redundancy, weight)

    def _form(self, sets: Sets, number: int) -> linalg.Echelon:
        if number not in self._forms:
            self._forms[number] = linalg.eliminate(self._code.echelon.rows, self._code.field, sets.pivots[number])
        return self._forms[number]

    def lightest_error(self, word: Array, sets: Sets, provers: int, limit: int, distance: int) -> Array | None:
        """Go on with the proof of `_kernels/decoding/reencoding.py`, for the errors that weigh at most `limit`."""
        field = self._code.field
        lightest = None
        for weight, number in itertools.product(sorted(self._collision_searches), range(provers)):
            if limit < weight or provers * weight + number > sets.heaviest[provers - 1, limit]:
                break
            form = self._form(sets, number)
            base = field.subtract(word, field.matmul(word[form.pivots], form.rows).astype(word.dtype))
            # Any error of less than half the distance is the lightest.
            enough = (distance - 1) // 2 - weight
            problem = LevelProblem(self._level(weight), form.rows[:, form.others], enough, base[form.others])
            for task in collision_search.tasks(problem, self._collision_searches[weight], 0, Stop()):
                check_abandoned()
                if limit >= weight and (message := task(limit - weight + 1).message) is not None:
                    lightest = field.add(base, field.matmul(message, form.rows).astype(word.dtype))
                    limit = int(np.count_nonzero(lightest)) - 1
                    if 2 * (limit + 1) < distance:
                        return lightest
        return lightest
