"""Ending a long kernel at Ctrl-C, or when its work is abandoned."""

import functools
from collections.abc import Callable
from typing import TypeVar

import numpy as np

from ..checks import Array
from .stopping import Stop, check_abandoned, in_second_thread

T = TypeVar("T")

# A call of a kernel that ends within this time needs no flag.
_BRIEF_NANOSECONDS = 3e8


def with_halt_flag(work: Callable[[Array], T], nanoseconds: float) -> T:
    """Call `work` with a flag that its kernels watch. Ctrl-C sets the flag, so that they end, and is raised at once.

    Python sees no signal while its thread is in a kernel. So long work goes to a second thread, and this one waits.

    Args:
        nanoseconds: About the longest that one call of a kernel can take.
    """
    check_abandoned()
    halt = np.zeros(1, np.uint8)
    if nanoseconds <= _BRIEF_NANOSECONDS:
        return work(halt)
    try:
        finished = in_second_thread(functools.partial(work, halt), Stop())
    finally:
        halt[0] = 1
    assert finished is not None  # it has no deadline of its own
    return finished[0]
