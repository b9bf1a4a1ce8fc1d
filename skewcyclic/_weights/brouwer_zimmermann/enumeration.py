"""One level by enumeration: every head of a message meets every tail, and their distance is the weight sought."""

import functools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._kernels.distance import combinations
from ..._kernels.lanes import aligned_zeros, pad_rows, padded
from ..._kernels.planes import masks
from ..._support.checks import Array
from ..._support.integers import ceil_div
from ..._support.lazy import lazy
from ..._support.running.stopping import Stop
from .. import costs
from ..effort import Effort, check_time
from .choices import Choices
from .level_problem import LevelProblem, LevelResult, Task, listed_pairs


class Enumeration(NamedTuple):
    """A checkpoint stores this field. No result depends on it."""

    tail_size: int


class _Enumerator:
    """The table of the tails of a level. Threads may share it, and each task on an executor makes its own."""

    def __init__(self, problem: LevelProblem, method: Enumeration) -> None:
        self._level = level = problem.level
        self._problem = problem
        self.heads = level.heads(method.tail_size)
        self._tails = level.tails(method.tail_size)
        self._masks = masks(level.field.order)
        # Bits are counted fastest in bytes, but a lane must also hold any distance, and a limit above that.
        self._lane = np.dtype(np.uint8 if level.redundancy < 255 else np.uint32)
        self._piece = 8 * self._lane.itemsize
        self._counted_pieces = self._pieces = max(1, ceil_div(level.redundancy, self._piece))
        rows = problem.rows
        if problem.syndromes is not None:  # they get pieces of their own
            gap = np.zeros((level.k, self._pieces * self._piece - level.redundancy), rows.dtype)
            rows = np.hstack([rows, gap, problem.syndromes])
            self._pieces = ceil_div(rows.shape[1], self._piece)
        self._checks = pad_rows(rows, level.field.dtype)

    def _cursor(self, choices: Choices, number: int) -> combinations.Cursor:
        sums = aligned_zeros((choices.size + 2, self._checks.shape[1]), self._checks.dtype)
        return combinations.Cursor(self._checks, choices.rows, choices.leading, choices.unrank(number), sums)

    def _scratch_for_probes(self) -> Array:
        return aligned_zeros((2, self._checks.shape[1] // self._piece, len(self._masks)), self._lane)

    @lazy
    def table(self) -> combinations.Tails:
        tails = self._tails
        planes = aligned_zeros((self._pieces, len(self._masks), padded(tails.total)), self._lane)
        starts = np.array([tails.before_row(row + 1) for row in range(self.heads.rows)], np.int64)
        table = combinations.Tails(planes, self._masks, (1, -1)[: tails.field.signs], tails.total, starts)
        if tails.size:  # otherwise the one tail is zero
            combinations.tabulate_sums(tails.field.kernel, self._cursor(tails, 0), self._scratch_for_probes()[0], table)
        return table

    def compare(self, start: int, count: int, work: float, stop: Stop, limit: int) -> LevelResult:
        """The task of the `count` heads from `start` on."""
        check_time(stop)
        level = self._level
        pieces = costs.filter_pieces(level.field.order, level.redundancy, limit, self._piece)
        matches = self._problem.scratch_for_matches()
        head, tail, is_negated = combinations.lightest_difference(
            level.field.kernel,
            self._cursor(self.heads, start),
            count,
            self._scratch_for_probes(),
            self.table,
            combinations.WeightGoal(limit, self._problem.enough, pieces, self._counted_pieces),
            matches,
        )
        if len(pairs := listed_pairs(matches)):
            return LevelResult(self._messages(start, pairs), count, work)
        return LevelResult(None if head < 0 else self._message(start + head, tail, is_negated), count, work)

    def _message(self, head: int, tail: int, is_negated: bool) -> Array:
        field, k = self._level.field, self._level.k
        # −head − tail has the weight of head + tail.
        combine = field.add if is_negated else field.subtract
        return combine(self.heads.message(head, k), self._tails.message(tail, k))

    def _messages(self, start: int, pairs: Array) -> Array:
        field, k = self._level.field, self._level.k
        heads, tails = self.heads.messages(start, pairs[:, 0], k), self._tails.messages(0, pairs[:, 1], k)
        return field.add(heads, np.where(pairs[:, 2:], tails, field.negate(tails)))


def tasks(problem: LevelProblem, method: Enumeration, done: int, work: float, effort: Effort) -> Iterator[Task]:
    """The tasks after the first `done` heads. `work` is that of all heads."""
    enumerator = _Enumerator(problem, method)
    if not effort.uses_executor(work):
        _ = enumerator.table
    heads = enumerator.heads.total
    task_count = effort.tasks(work)
    if problem.syndromes is not None and not effort.uses_executor(work):
        task_count = max(task_count, int(work * costs.SLOWDOWN_BY_SUBCODE / costs.TASK))
    share = ceil_div(heads, task_count)
    for start in range(done, heads, share):
        count = min(share, heads - start)
        yield functools.partial(enumerator.compare, start, count, work * (count / heads), effort.stop)
