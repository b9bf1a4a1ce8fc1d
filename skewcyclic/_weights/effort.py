"""How much work a computation may do, and on how many threads."""

import contextlib
import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import TypeVar

from .._support.limits import MAX_WORDS, LimitError, rounded
from .._support.parallel import Stop, in_order
from . import costs

T = TypeVar("T")

_SECONDS_IN_A_DAY = 86_400


class Stopped(Exception):
    """The time ran out in a computation that has no partial result."""


def check_time(stop: Stop) -> None:
    if stop:
        raise Stopped


@dataclass(frozen=True)
class Effort:
    workers: int = 1
    max_words: float = MAX_WORDS
    stop: Stop = field(default_factory=Stop)
    show: bool = True
    patience: float = costs.PATIENCE

    def threads(self, cost: float) -> int:
        return self.workers if cost > costs.THREADS_FROM else 1

    def tasks(self, cost: float) -> int:
        """Into how many tasks to cut work of this cost."""
        fewest = 1 if self.threads(cost) == 1 else costs.TASKS_FOR_A_THREAD * self.workers
        return max(math.ceil(cost / costs.TASK), fewest)

    def results(self, tasks: Iterable[Callable[[], T]], cost: float, most_threads: int | None = None) -> Iterator[T]:
        """Those of tasks that have this cost together, in order."""
        threads = min(self.threads(cost), most_threads or self.workers)
        with contextlib.closing(in_order(tasks, threads)) as results:
            yield from results

    def refusal(self, what: str, cost: float, advice: str) -> LimitError:
        days = cost / costs.WORDS_PER_SECOND / self.workers / _SECONDS_IN_A_DAY
        time = f", or about {rounded(days)} days here at best," if days >= 2 else ","
        return LimitError(
            f"{what} takes the work of {rounded(cost)} words{time} "
            f"over the limit of {rounded(self.max_words)}. {advice}"
        )
