"""The exact distance of a code that screening has left, and what it costs."""

import functools

from .._algebra.fields.arguments import check_field
from .._spaces.base import CodeSpace
from .._support.limits import MAX_BYTES, LimitError
from .._weights.brouwer_zimmermann.choices import Level
from .._weights.brouwer_zimmermann.levels import cheapest_way
from .._weights.distance import DistanceSearch
from .._weights.effort import Effort

# A code whose distance is over the limit on work gets one part in this many of that limit.
_LIMIT_TO_PATIENCE = 100
# Below this distance, a proof on the columns of H may be the cheaper one.
_LOW_DISTANCE = 12


@functools.cache
def proof_cost(q: int, n: int, k: int, d: int, most: float) -> float:
    """The words that a proof of d takes if the shifts reach every position. Past `most` it may say too little."""
    field = check_field(q, "q")
    cost = 0.0
    for weight in range(1, min(k, (d - 1) * k // n) + 1):
        if cost <= most:
            cost += cheapest_way(Level(field, k, n - k, weight), d - weight, MAX_BYTES, True).cost
    if 2 * k > n and d < _LOW_DISTANCE:
        on_columns = (cheapest_way(Level(field, n, n - k, weight), 1, MAX_BYTES, True) for weight in range(1, d))
        cost = min(cost, sum(way.cost for way in on_columns))
    return min(cost, float(q ** min(k, n - k)))


class Prover:
    """Proves distances, and gives up one that takes more than `max_words`.

    Attributes:
        refusals: How many distances were too costly.
    """

    def __init__(self, max_words: float) -> None:
        self._effort = Effort(1, max_words, show=False, patience=max_words / _LIMIT_TO_PATIENCE)
        self.refusals = 0

    def distance(self, code: CodeSpace, least: int) -> int:
        """The exact distance, or 0 if it is below `least` or too costly."""
        search = DistanceSearch(code)
        try:
            search.run(self._effort, enough=least - 1)
        except LimitError:
            self.refusals += 1
        return search.proof.upper if search.proof.lower == search.proof.upper >= least else 0
