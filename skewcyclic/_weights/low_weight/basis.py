"""A basis of low-weight words, from the reduced matrices of random information sets. It proves nothing."""

import numpy as np

from ..._algebra.fields import linalg
from ..._algebra.fields.field import Field
from ..._support.checks import Array
from ..._support.running.stopping import Stop
from ..effort import check_time

ROUNDS_AT_ONCE = 8


class LowWeightBasis:
    """The lightest basis among the words that it has seen.

    Attributes:
        rows: That basis, the lightest first.
        spare: Some other words that are no heavier than the median row, and at most as many as the rows.
    """

    def __init__(self, rows: Array, field: Field) -> None:
        self._field = field
        self.rows, self._pivots = linalg.eliminate(rows, field)
        self.spare = self.rows[:0]
        self.rounds = 0
        self.add(rows)

    @property
    def weights(self) -> Array:
        return np.asarray(np.count_nonzero(self.rows, axis=1))

    def add(self, words: Array) -> None:
        """Add words of the span, and keep the lightest basis. The greedy choice gives it, as in any matroid."""
        light = words[np.count_nonzero(words, axis=1) <= self.weights.max()].astype(self._field.dtype)
        seen = linalg.distinct_words(np.vstack([self.rows, self.spare, light]), self._field)
        weights = np.count_nonzero(seen, axis=1)
        order = np.argsort(weights, kind="stable")
        seen, weights = seen[order], weights[order]
        chosen = linalg.eliminate(seen[:, self._pivots].T, self._field).pivots
        is_spare = weights <= np.median(weights[chosen])
        is_spare[chosen] = False
        self.rows, self.spare = seen[chosen], seen[is_spare][: len(chosen)]

    def improve(self, stop: Stop) -> None:
        """Do the next `ROUNDS_AT_ONCE` rounds."""
        rng = np.random.default_rng(self.rounds)
        found = []
        for _ in range(ROUNDS_AT_ONCE):
            check_time(stop)
            found.append(linalg.eliminate(self.rows, self._field, rng.permutation(self.rows.shape[1])).rows)
        self.add(np.vstack(found))
        self.rounds += ROUNDS_AT_ONCE
