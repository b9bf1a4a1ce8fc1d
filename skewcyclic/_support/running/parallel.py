"""Batches of work on threads or on any executor, with results in a fixed order."""

import copy
import functools
import itertools
import math
import os
import sys
import threading
import uuid
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import Any, TypeVar

from .. import checks
from .interrupts import ctrl_c_held_back
from .stopping import SECONDS_BETWEEN_LOOKS, SECONDS_TO_WAIT, Stop, check_abandoned, result_in_time, run_until

T = TypeVar("T")

_TASKS_FOR_A_WORKER = 3
_BAR_DELAY = 2
# A batch of words goes to all cores if it should take this many nanoseconds, in tasks of at least a part of that.
_THREADS_FROM = 4e6
_SHORTEST_TASK = 1e6
_TASKS_FOR_A_CORE = 4
# So many words of a batch go before any thread starts. They build the tables, so that no two threads do.
FIRST_WORDS = 2


class _ThisThread(threading.local):
    is_in_task = False


_this_thread = _ThisThread()


def worker_count(workers: int | None) -> int:
    """The `workers` argument, where None means every core that this process may use, or within a task its one."""
    if workers is not None:
        return checks.integer(workers, "workers", 1)
    if _this_thread.is_in_task:
        return 1
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def check_executor(executor: object) -> None:
    if executor is not None:
        checks.instance(executor, "executor", Executor, " For Dask, pass client.get_executor(pure=False).")


def _run(token: str, task: Callable[[], T]) -> T:
    """Dask takes equal calls for one, unless it is given pure=False. With its own token, no call equals another."""
    was_in_task, _this_thread.is_in_task = _this_thread.is_in_task, True
    try:
        return task()
    finally:
        _this_thread.is_in_task = was_in_task


def _run_until(stops: tuple[Stop, ...], token: str, task: Callable[[], T]) -> tuple[T] | None:
    """The result of a task in a tuple, or None if it was abandoned."""
    return result_in_time(functools.partial(_run, token, task), *stops)


def in_order(
    tasks: Iterable[Callable[[], T]],
    workers: int,
    executor: Executor | None = None,
    stop: Stop | None = None,
    length: int = 0,
) -> Generator[T, None, None]:
    """Run `tasks` and yield their results in the order of the tasks, whoever finishes first.

    Tasks are drawn only a little ahead of the results, so they may be endless and may depend on
    what has been yielded. Closing the generator cancels those that have not started, and ends those that run in
    this process.

    Once `stop` is overdue, the tasks are abandoned and the results end early. `stop` is then true, also if it was
    only the clock of another host that said so.

    Args:
        length: That of the longest code in the tasks, as in `run_until`. It matters only before a deadline.
    """
    stop = Stop() if stop is None else stop
    deadline, abandoned = copy.copy(stop), Stop()
    if executor is None and workers == 1:
        length = length if stop.seconds_left < math.inf else 0
        for task in tasks:
            if (finished := run_until(deadline, functools.partial(_run, "", task), length)) is None:
                return
            yield finished[0]
        return
    pool = ThreadPoolExecutor(workers, "skewcyclic") if executor is None else executor
    pending: deque[Future[tuple[T] | None]] = deque()
    remaining = iter(tasks)
    try:
        while True:
            for task in itertools.islice(remaining, _TASKS_FOR_A_WORKER * workers - len(pending)):
                token = "" if executor is None else uuid.uuid4().hex
                with ctrl_c_held_back():
                    pending.append(pool.submit(_run_until, (deadline, abandoned), token, task))
            if not pending:
                return
            finished = pending.popleft().result() if _ends_in_time(pending[0], stop) else None
            if finished is None:
                stop.now()
                return
            yield finished[0]
    finally:
        abandoned.now()
        for future in pending:
            future.cancel()
        if executor is None:
            pool.shutdown(wait=False)


def _done_here(task: Callable[[], T]) -> Future[T]:
    future: Future[T] = Future()
    try:
        future.set_result(_run("", task))
    except Exception as error:  # it is raised in its turn
        future.set_exception(error)
    return future


def in_order_with_help(tasks: Iterable[Callable[[], T]], workers: int) -> Generator[T, None, None]:
    """`in_order` for brief work, in which the calling thread is one of the workers.

    A system starts new threads away from the busy caller, and may take 20 ms to move one to the core that it leaves.
    """
    if workers == 1:
        yield from in_order(tasks, 1)
        return
    pool = ThreadPoolExecutor(workers - 1, "skewcyclic")
    pending: deque[tuple[Future[T], Callable[[], T]]] = deque()
    remaining = iter(tasks)
    try:
        while True:
            for task in itertools.islice(remaining, _TASKS_FOR_A_WORKER * workers - len(pending)):
                with ctrl_c_held_back():
                    pending.append((pool.submit(_run, "", task), task))
            if not pending:
                return
            first = pending[0][0]
            # A task that can still be cancelled has not started.
            with ctrl_c_held_back():
                cancelled = (i for i, (future, _) in enumerate(pending) if future.cancel())
                taken = None if first.done() else next(cancelled, None)
            if taken is not None:
                task = pending[taken][1]
                pending[taken] = _done_here(task), task
            elif _ends_in_time(first, Stop()):
                yield pending.popleft()[0].result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def take_turns(streams: Iterable[Iterator[T]]) -> Iterator[T]:
    """One item from each stream in turn, until all have ended."""
    waiting = deque(streams)
    while waiting:
        stream = waiting.popleft()
        for item in itertools.islice(stream, 1):
            yield item
            waiting.append(stream)


def _ends_in_time(future: Future[T], stop: Stop) -> bool:
    while True:
        check_abandoned()
        with ctrl_c_held_back():  # so the waits are short
            if future.done():
                return True
            if stop.is_overdue(SECONDS_TO_WAIT):
                return False
            wait([future], timeout=SECONDS_BETWEEN_LOOKS)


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
    lock = threading.Lock()  # the threads of one batch share the bar
    with tqdm(desc=label, total=total, unit=f" {unit}", **options) as bar:

        def advance(amount: float) -> None:
            with lock:
                was_drawn = bar.update(amount)
            if was_drawn and status:
                bar.set_postfix_str(status())

        yield advance


def slices(count: int, row_size: int, size: int = 2**18) -> Iterator[slice]:
    """Runs of rows with about `size` entries: they stay in the cache, and Ctrl-C gets in between."""
    step = max(1, size // max(1, row_size))
    for start in range(0, count, step):
        check_abandoned()
        yield slice(start, min(start + step, count))


def uses_threads(count: int, cost: float) -> bool:
    """Whether so many rows of this cost are worth `on_all_cores`. Within a task they never are."""
    return count * cost > _THREADS_FROM and worker_count(None) > 1


def in_parts(work: Callable[[slice], object], count: int, at_once: int, cost: float, label: str) -> None:
    """Call `work` for parts of at most `at_once` words. A large batch gets a progress bar, and goes to all cores.

    Args:
        cost: About the nanoseconds for one word.
    """
    if 0 < count <= min(at_once, FIRST_WORDS):
        check_abandoned()
        work(slice(0, count))
        return
    with progress(label, count, "words", count > at_once) as advance:

        def work_on_run(run: slice) -> None:
            for offsets in slices(run.stop - run.start, 1, at_once):
                work(slice(run.start + offsets.start, run.start + offsets.stop))
                advance(offsets.stop - offsets.start)

        if count > FIRST_WORDS and uses_threads(count, cost):
            work_on_run(slice(0, FIRST_WORDS))
            on_all_cores(work_on_run, FIRST_WORDS, count, cost)
        else:
            work_on_run(slice(0, count))


def on_all_cores(work: Callable[[slice], object], first: int, end: int, cost: float) -> None:
    """Call `work` for runs that make up the rows from `first` to before `end`, where `uses_threads` holds.

    Args:
        cost: About the nanoseconds for one row.
    """
    workers = worker_count(None)
    stop = Stop()

    def task(start: int) -> None:
        rows = slice(start, min(start + size, end))
        _run_until((stop,), "", functools.partial(work, rows))

    size = math.ceil(max((end - first) / workers / _TASKS_FOR_A_CORE, _SHORTEST_TASK / cost))
    try:
        for _ in in_order_with_help((functools.partial(task, start) for start in range(first, end, size)), workers):
            pass
    finally:
        stop.now()
