"""Batches of work on threads or on any executor, with results in a fixed order."""

import math
import os
import sys
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import TypeVar

from . import checks

T = TypeVar("T")


class Stop:
    """Tells running work to give up: at a deadline, or in this process when `now` is called."""

    def __init__(self, timeout: float | None = None) -> None:
        seconds = math.inf if timeout is None else checks.real(timeout, "timeout", 0)
        # The wall clock, because a worker on another host compares against it too.
        self._deadline = time.time() + seconds

    def now(self) -> None:
        self._deadline = -math.inf

    @property
    def seconds_left(self) -> float:
        return self._deadline - time.time()

    def __bool__(self) -> bool:
        return self.seconds_left <= 0


def worker_count(workers: int | None) -> int:
    """The `workers` argument, where None means every core that this process may use."""
    if workers is not None:
        return checks.integer(workers, "workers", 1)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def check_executor(executor: object) -> None:
    if executor is not None:
        checks.instance(executor, "executor", Executor, " For Dask, pass client.get_executor().")


def in_order(
    tasks: Iterable[Callable[[], T]], workers: int, executor: Executor | None = None
) -> Generator[T, None, None]:
    """Run `tasks` and yield their results in the order of the tasks, whoever finishes first.

    Tasks are drawn only a little ahead of the results, so they may be endless and may depend on
    what has been yielded. Closing the generator cancels those that have not started.
    """
    if executor is None and workers == 1:
        for task in tasks:
            yield task()
        return
    pool = ThreadPoolExecutor(workers, "skewcyclic") if executor is None else executor
    pending: deque[Future[T]] = deque()
    try:
        for task in tasks:
            pending.append(pool.submit(task))
            if len(pending) >= 3 * workers:
                yield _oldest(pending)
        while pending:
            yield _oldest(pending)
    finally:
        for future in pending:
            future.cancel()
        if executor is None:
            pool.shutdown(wait=False)


def _oldest(pending: deque[Future[T]]) -> T:
    # Short waits, because Ctrl-C does not end an endless one on Windows.
    while not pending[0].done():
        wait([pending[0]], timeout=0.2)
    return pending.popleft().result()


@contextmanager
def progress(label: str, total: float | None, unit: str, show: bool = True) -> Iterator[Callable[[float], object]]:
    """A function that advances a bar, which shows after two seconds on a terminal or in a notebook."""
    if not show or not ("ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())):
        yield lambda amount: None
        return
    from tqdm import tqdm

    with tqdm(desc=label, total=total, unit=f" {unit}", unit_scale=True, delay=2, leave=False) as bar:
        yield bar.update


def slices(count: int, row_size: int, size: int = 2**18) -> Iterator[slice]:
    """Runs of rows with about `size` entries: they stay in the cache, and Ctrl-C gets in between."""
    step = max(1, size // max(1, row_size))
    return (slice(start, min(start + step, count)) for start in range(0, count, step))
