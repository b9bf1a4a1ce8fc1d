"""The best code of one batch, among those that screening has left."""

from typing import Generic

from .._spaces.base import CodeSpace
from .._support.limits import LimitError
from .._support.running.stopping import Stop
from .._weights.distance import DistanceSearch
from .._weights.effort import Effort
from .progress import Best, Outcome

# A code whose distance is over the limit on work gets one part in this many of that limit, before it is passed over.
_LIMIT_TO_PATIENCE = 1000


class Contest(Generic[Best]):
    """A contest among codes, which keeps the first with the highest distance.

    Attributes:
        d: The distance to exceed, which starts at the threshold.
    """

    def __init__(self, threshold: int, max_words: float, stop: Stop) -> None:
        self.d = threshold
        self._best: Best | None = None
        self._unsettled = 0
        self._effort = Effort(1, max_words, stop, show=False, patience=max_words / _LIMIT_TO_PATIENCE)

    def enter(self, candidate: Best, code: CodeSpace, bound: int) -> None:
        """`bound` is the weight of some word of its code."""
        search = DistanceSearch(code)
        try:
            search.run(self._effort, enough=self.d)
        except LimitError:
            self._unsettled = max(self._unsettled, min(bound, search.proof.upper))
        if search.proof.lower == search.proof.upper > self.d:
            self._best, self.d = candidate, search.proof.upper

    def outcome(self, dimension: int, batches: int, visited: int) -> Outcome[Best]:
        return Outcome(dimension, self.d, self._best, self._unsettled, batches, visited, not self._effort.stop)
