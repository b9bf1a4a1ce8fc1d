"""How much work a computation may do, and on how many threads."""

import math
from dataclasses import dataclass, field

from .._support.limits import MAX_WORDS, LimitError, rounded
from .._support.parallel import Stop

# Costs are counted in words of the fastest loop, of which a core with AVX-512 does about this many a second.
WORDS_PER_SECOND = 2e10
TASK_COST = 4e8
# Below this, starting threads takes longer than they save.
_THREADS_FROM = 4e7


class Stopped(Exception):
    """The time ran out in a computation that has no partial result."""


@dataclass(frozen=True)
class Effort:
    workers: int = 1
    max_words: float = MAX_WORDS
    stop: Stop = field(default_factory=Stop)
    show: bool = True
    # The work spent before a refusal on a lighter word, which may bring the rest within reach.
    patience: float = 1e10

    def threads(self, cost: float) -> int:
        return self.workers if cost > _THREADS_FROM else 1

    def tasks(self, cost: float) -> int:
        """Into how many tasks to cut work of this cost."""
        return max(math.ceil(cost / TASK_COST), 1 if self.threads(cost) == 1 else 4 * self.workers)

    def refusal(self, what: str, cost: float, advice: str) -> LimitError:
        days = cost / WORDS_PER_SECOND / self.workers / 86_400
        time = f", or about {rounded(days)} days here at best," if days >= 2 else ","
        return LimitError(
            f"{what} takes the work of {rounded(cost)} words{time} "
            f"over the limit of {rounded(self.max_words)}. {advice}"
        )
