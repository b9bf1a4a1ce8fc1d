"""How much work a computation may do, and where."""

import contextlib
import math
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from dataclasses import dataclass, field
from typing import Any, TypeVar

from .._support.limits import MAX_WORDS, LimitError, rounded
from .._support.running.parallel import in_order, in_order_with_help
from .._support.running.stopping import Stop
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
    """The limits and the means of one call.

    Attributes:
        counted: How far a count of weights is, as JSON values. The count goes on from there, and keeps it up to date.
        keep: It is called whenever some work is done, and may save a checkpoint.
    """

    workers: int = 1
    max_words: float = MAX_WORDS
    stop: Stop = field(default_factory=Stop)
    show: bool = True
    patience: float = costs.PATIENCE
    executor: Executor | None = None
    counted: dict[str, Any] = field(default_factory=dict)
    keep: Callable[[], object] = lambda: None

    @contextlib.contextmanager
    def stopping_at_the_end(self) -> Iterator[None]:
        """However the block ends, the tasks that are still running are told to stop."""
        try:
            yield
        finally:
            self.stop.now()

    def threads(self, cost: float) -> int:
        return self.workers if cost > costs.THREADS_FROM else 1

    def uses_executor(self, cost: float) -> bool:
        return self.executor is not None and cost > costs.EXECUTOR_FROM

    def tasks(self, cost: float) -> int:
        """Into how many tasks to cut work of this cost."""
        fewest = 1 if self.threads(cost) == 1 else costs.TASKS_FOR_A_THREAD * self.workers
        return max(math.ceil(cost / (costs.EXECUTOR_TASK if self.uses_executor(cost) else costs.TASK)), fewest)

    def results(self, tasks: Iterable[Callable[[], T]], cost: float, most_threads: int | None = None) -> Iterator[T]:
        """The results of all the tasks, in order, or else `Stopped`. The tasks have this cost together."""
        if self.uses_executor(cost):
            stream = in_order(tasks, self.workers, self.executor, self.stop)
        else:
            threads = min(self.threads(cost), most_threads or self.workers)
            stream = in_order_with_help(tasks, threads) if cost < costs.BRIEF else in_order(tasks, threads)
        with contextlib.closing(stream):
            for result in stream:
                yield result
                self.keep()
        check_time(self.stop)  # once the time is up, an executor's last results are not awaited

    def refusal(self, what: str, cost: float, advice: str) -> LimitError:
        days = cost / costs.WORDS_PER_SECOND / self.workers / _SECONDS_IN_A_DAY
        time = f", or about {rounded(days)} days here at best," if days >= 2 else ","
        return LimitError(
            f"{what} takes the work of {rounded(cost)} words{time} "
            f"over the limit of {rounded(self.max_words)}. {advice}"
        )
