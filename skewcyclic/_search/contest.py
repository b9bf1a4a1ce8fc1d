"""The best code of one batch, among those that screening has left."""

from typing import Generic

from .._metrics.distance.search import MetricDistance
from .._spaces.base import CodeSpace
from .._support.limits import LimitError
from .._support.running.stopping import Stop
from .._weights.distance import DistanceSearch
from .._weights.effort import Effort
from .._weights.proof import Proof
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
        self.enter_search(candidate, search, search.proof, bound)

    def enter_search(
        self, candidate: Best, search: DistanceSearch | MetricDistance, proof: Proof | MetricDistance, bound: int
    ) -> None:
        """`enter`, for a search in any metric, with what holds its bounds."""
        try:
            search.run(self._effort, enough=self.d)
        except LimitError:
            self._unsettled = max(self._unsettled, min(bound, proof.upper))
        if proof.lower == proof.upper > self.d:
            self._best, self.d = candidate, proof.upper

    def outcome(self, dimension: int, batches: int, visited: int) -> Outcome[Best]:
        return Outcome(dimension, self.d, self._best, self._unsettled, batches, visited, not self._effort.stop)
