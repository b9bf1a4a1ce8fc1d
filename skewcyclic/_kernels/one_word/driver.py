"""The way from Python into a compiled function: one call runs it on each row of an array."""

from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..integers import unsigned
from ..lanes import LANES, below, load
from .binding import DECLINED, Binder, CompiledFunction, buffer, compiled_function, python_call, run
from .buffers import copy_into, deliver, fetch

# The entries of a job. After the number of rows come the address of each array, and the bytes from a row to the next.
_COUNT, _ROWS, _ROW_STEP, _MASKS, _MASK_STEP, _TARGET, _TARGET_STEP, _TARGET_WIDTH, _RESULTS = range(9)
_RESULT_BYTES = 8


class _Driver(NamedTuple):
    job: Array
    inner: CompiledFunction
    largest: Array  # the largest value of each entry of a row. It is empty if the rows are known to be valid.
    has_finish: int
    finish: CompiledFunction  # a map that the output goes through, also after a failure
    result: Array  # scratch for one


@compiled_function
def drive(driver: _Driver) -> int:
    """A row that fails is taken as its own output. It returns the last result."""
    job, inner, largest, has_finish, finish, result = driver
    for row in range(job[_COUNT]):
        source = job[_ROWS] + row * job[_ROW_STEP]
        fetch(inner.word, source)
        too_large = unsigned(0)
        for at in range(0, len(largest), LANES):
            too_large |= below(load(largest, at), load(inner.word, at))
        if too_large:
            return DECLINED
        if len(inner.erased):
            fetch(inner.erased, job[_MASKS] + row * job[_MASK_STEP])
        result[0] = run(inner)
        if result[0] < 0:
            fetch(inner.out, source)
        out = inner.out
        if has_finish:
            copy_into(finish.word, out)
            run(finish)
            out = finish.out
        deliver(out[: job[_TARGET_WIDTH]], job[_TARGET] + row * job[_TARGET_STEP])
        deliver(result, job[_RESULTS] + row * _RESULT_BYTES)
    return result[0]  # type: ignore[no-any-return]


def _with_whole_rows(rows: Array) -> Array:
    """These rows, each in one piece of memory."""
    return rows if rows.strides[1] == rows.itemsize else np.ascontiguousarray(rows)


class Driver:
    """A bound compiled function that Python can call, for one thread at a time.

    Args:
        largest: If it is given, a row with an entry above this is declined, and ends the call.
        finish: A map for the output.
    """

    def __init__(
        self, inner: CompiledFunction, largest: Array | None = None, finish: CompiledFunction | None = None
    ) -> None:
        self.inner = inner
        self.out = (finish or inner).out
        limits = buffer(0 if largest is None else len(largest), inner.word.dtype)
        if largest is not None:
            past_the_end = np.lib.stride_tricks.as_strided(limits, (len(limits) + LANES,))
            past_the_end[:] = np.iinfo(limits.dtype).max
            limits[:] = largest
        self._job = np.zeros(_RESULTS + 1, np.int64)
        fields = _Driver(self._job, inner, limits, finish is not None, finish or inner, np.zeros(1, np.int64))
        self._bound = drive.bind(fields, inner.word, self.out)
        self.function, self.argument = python_call(self._bound)

    def aim(self, rows: Array, erased: Array | None, target: Array, results: Array) -> None:
        """Set the arrays for the next calls of `function`, which the caller must keep alive."""
        assert rows.shape[1] == len(self.inner.word) and target.shape[1] <= len(self.out)
        assert (
            rows.dtype == self.inner.word.dtype
            and target.dtype == self.out.dtype
            and len(rows) == len(target) == len(results)
        )
        assert (0 if erased is None else erased.shape[1]) == len(self.inner.erased)
        masks = (0, 0) if erased is None else (erased.ctypes.data, erased.strides[0])
        self._job[:] = (
            len(rows),
            *(rows.ctypes.data, rows.strides[0]),
            *masks,
            *(target.ctypes.data, target.strides[0], target.shape[1]),
            results.ctypes.data,
        )


class Batches:
    """Runs a compiled function on batches, for any number of threads."""

    def __init__(self, bind: Binder) -> None:
        self._bind = bind
        self._idle = [Driver(bind())]

    def __call__(self, rows: Array, erased: Array | None, target: Array) -> Array:
        """Fill each row of `target`, which may be `rows`, from the start of its output. Return the result of each."""
        source = _with_whole_rows(rows)
        masks = None if erased is None else _with_whole_rows(erased)
        whole_target = _with_whole_rows(target)
        results = np.empty(len(rows), np.int64)
        try:
            driver = self._idle.pop()  # no other thread can get the same one
        except IndexError:
            driver = Driver(self._bind())
        driver.aim(source, masks, whole_target, results)
        driver.function(driver.argument)
        self._idle.append(driver)
        if whole_target is not target:
            target[...] = whole_target
        return results
