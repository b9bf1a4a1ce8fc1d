"""Batches of work on threads or on any executor, with results in a fixed order."""

import itertools
import math
import os
import sys
import time
import uuid
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import Any, TypeVar

from . import checks

T = TypeVar("T")

_TASKS_FOR_A_WORKER = 3
# A task that is running at the deadline gets this long to hand in what it has.
_GRACE_SECONDS = 1.0
_BAR_DELAY = 2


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
        checks.instance(executor, "executor", Executor, " For Dask, pass client.get_executor(pure=False).")


def _run(token: str, task: Callable[[], T]) -> T:
    """Dask takes equal calls for one, unless it is given pure=False. With its own token, no call equals another."""
    return task()


def in_order(
    tasks: Iterable[Callable[[], T]],
    workers: int,
    executor: Executor | None = None,
    stop: Stop | None = None,
) -> Generator[T, None, None]:
    """Run `tasks` and yield their results in the order of the tasks, whoever finishes first.

    Tasks are drawn only a little ahead of the results, so they may be endless and may depend on
    what has been yielded. Closing the generator cancels those that have not started.
    An executor may be busy or have no workers left, so the wait for it ends soon after `stop`.
    """
    if executor is None and workers == 1:
        for task in tasks:
            yield task()
        return
    pool = ThreadPoolExecutor(workers, "skewcyclic") if executor is None else executor
    patience = Stop() if executor is None or stop is None else stop
    pending: deque[Future[T]] = deque()
    remaining = iter(tasks)
    try:
        while True:
            for task in itertools.islice(remaining, _TASKS_FOR_A_WORKER * workers - len(pending)):
                pending.append(pool.submit(task) if executor is None else pool.submit(_run, uuid.uuid4().hex, task))
            if not pending or not _ends_in_time(pending[0], patience):
                return
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()
        if executor is None:
            pool.shutdown(wait=False)


def take_turns(streams: Iterable[Iterator[T]]) -> Iterator[T]:
    """One item from each stream in turn, until all have ended."""
    waiting = deque(streams)
    while waiting:
        stream = waiting.popleft()
        for item in itertools.islice(stream, 1):
            yield item
            waiting.append(stream)


def _ends_in_time(future: Future[T], stop: Stop) -> bool:
    # Short waits, because Ctrl-C does not end an endless one on Windows.
    while not future.done():
        if stop.seconds_left < -_GRACE_SECONDS:
            return False
        wait([future], timeout=0.2)
    return True


@contextmanager
def progress(
    label: str, total: float | None, unit: str, show: bool = True, status: Callable[[], str] | None = None
) -> Iterator[Callable[[float], object]]:
    """A function that advances a bar, which shows after two seconds on a terminal or in a notebook.

    Args:
        status: Gives the text at the end of the bar, in place of the rate and of a time left that rests on it.
    """
    if not show or not ("ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())):
        yield lambda amount: None
        return
    from tqdm import tqdm

    options: dict[str, Any] = {"unit_scale": total is None or total >= 1000, "delay": _BAR_DELAY, "leave": False}
    if status:
        count = "{n_fmt}" if total is None else "|{bar}| {n_fmt}/{total_fmt}"
        options |= {"bar_format": "{desc}: " + count + "{unit} [{elapsed}{postfix}]", "miniters": 0}
    with tqdm(desc=label, total=total, unit=f" {unit}", **options) as bar:

        def advance(amount: float) -> None:
            was_drawn = bar.update(amount)
            if was_drawn and status:
                bar.set_postfix_str(status())

        yield advance


def slices(count: int, row_size: int, size: int = 2**18) -> Iterator[slice]:
    """Runs of rows with about `size` entries: they stay in the cache, and Ctrl-C gets in between."""
    step = max(1, size // max(1, row_size))
    return (slice(start, min(start + step, count)) for start in range(0, count, step))
