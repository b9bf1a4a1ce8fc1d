"""Deadlines, and the way in which work that nobody waits for any more comes to an end.

A loop that can hand in a partial result looks at its `Stop`. All other long work calls `check_abandoned` now and
then, which raises once the `Stop` of its thread is overdue. So setting up needs no argument for the time.
"""

import contextlib
import copy
import math
import threading
import time
from collections.abc import Callable, Iterator
from typing import TypeVar

from .. import checks
from .interrupts import ctrl_c_held_back

T = TypeVar("T")

# Work that is running at the deadline gets this long to hand in what it has.
_SECONDS_TO_HAND_IN = 0.3
# Another thread that waits for such work gives it this much longer, and then goes on without it.
SECONDS_TO_WAIT = 0.2
SECONDS_BETWEEN_LOOKS = 0.05
# A block that ends sooner than this has compiled nothing.
_SECONDS_OF_COMPILING = 0.05
# From this length of a code on, one call of NumPy or of a kernel can take a good part of a second.
_LONG_CODE = 256
# After Ctrl-C, the work on such a code gets this long to end, and to save its checkpoint.
_SECONDS_TO_END = 0.5


class _Compiler:
    """When this process has compiled. No work is abandoned for the time that this took."""

    def __init__(self) -> None:
        self.running: set[object] = set()
        self.last_end = -math.inf


_compiler = _Compiler()


@contextlib.contextmanager
def compiling() -> Iterator[None]:
    """A block that may compile. It cannot be ended, so Ctrl-C and the deadlines wait for it."""
    token, start = object(), time.time()
    with ctrl_c_held_back():
        _compiler.running.add(token)
        try:
            yield
        finally:
            if time.time() - start > _SECONDS_OF_COMPILING:
                _compiler.last_end = time.time()
            _compiler.running.discard(token)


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

    def is_overdue(self, more_seconds: float = 0) -> bool:
        """Whether the time for handing in is over too, and `more_seconds` after that."""
        if self._deadline == -math.inf:
            return True
        if _compiler.running:
            return False
        return time.time() > max(self._deadline, _compiler.last_end) + _SECONDS_TO_HAND_IN + more_seconds


class Abandoned(BaseException):
    """Nobody waits for this work any more. Like KeyboardInterrupt, it passes a user's `except Exception`."""


class _StopsOfThread(threading.local):
    stops: tuple[Stop, ...] = ()


_this_thread = _StopsOfThread()


def check_abandoned() -> None:
    """End the work of this thread if its time is over, or if Ctrl-C has reached the thread that waited for it."""
    for stop in _this_thread.stops:
        if stop.is_overdue():
            raise Abandoned


def result_in_time(work: Callable[[], T], *stops: Stop) -> tuple[T] | None:
    """The result of `work` in a tuple, or None if it was abandoned since one of the stops was overdue."""
    outer = _this_thread.stops
    try:
        _this_thread.stops = outer + stops
        return (work(),)
    except Abandoned:
        if any(stop.is_overdue() for stop in outer):
            raise
        return None
    finally:
        _this_thread.stops = outer


def in_second_thread(work: Callable[[], T], stop: Stop, patience: float = 0) -> tuple[T] | None:
    """`result_in_time`, while this thread only waits. So neither Ctrl-C nor the deadline waits for a long call.

    The second thread may then still be running. It ends at its next `check_abandoned`.

    Args:
        patience: The seconds for which Ctrl-C waits for that.
    """
    running = threading.Lock()  # unlike a Future or an Event, a bare lock is safe to wait for under Ctrl-C
    running.acquire()
    abandoned = Stop()
    results: list[tuple[T] | None] = []
    errors: list[BaseException] = []

    def run() -> None:
        try:
            results.append(result_in_time(work, stop, abandoned))
        except BaseException as error:  # the caller raises it
            errors.append(error)
        running.release()

    try:
        with ctrl_c_held_back():
            threading.Thread(target=run, name="skewcyclic").start()
        while not running.acquire(timeout=SECONDS_BETWEEN_LOOKS):
            check_abandoned()
            if stop.is_overdue(SECONDS_TO_WAIT):
                return None
    except KeyboardInterrupt:
        abandoned.now()
        if not results and not errors:
            running.acquire(timeout=patience)
        raise
    finally:
        abandoned.now()
    if errors:
        raise errors[0]
    return results[0]


def run_until(stop: Stop, work: Callable[[], T], length: int) -> tuple[T] | None:
    """`result_in_time` for work on a code of this length. The work may call `stop.now()` and still go on."""
    deadline = copy.copy(stop)
    if length < _LONG_CODE:
        return result_in_time(work, deadline)
    return in_second_thread(work, deadline, _SECONDS_TO_END)


def interruptible(work: Callable[[], T], length: int) -> T:
    """The result of work on a code of this length, for which Ctrl-C need not wait."""
    finished = run_until(Stop(), work, length)
    assert finished is not None  # it has no deadline of its own
    return finished[0]
