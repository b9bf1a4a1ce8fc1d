"""The weight distribution of a span, word by word.

The span of the first rows stands in a table. Each word of the span of the others is a *probe*, and its distances to
the entries of the table are the weights of one coset of that table.
"""

import functools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._algebra.spans import combinations
from ..._kernels.distance import histogram
from ..._kernels.lanes import LANES, aligned_zeros, pad_rows, padded
from ..._kernels.planes import PIECE, masks
from ..._support.arrays import digest
from ..._support.checks import Array
from ..._support.integers import ceil_div, round_up
from ..._support.running.parallel import progress
from ..._support.running.stopping import Stop
from .. import costs
from ..costs import Span
from ..effort import Effort, check_time


def _tabulate(rows: Array, span: Span) -> histogram.WordTable:
    """The span of `rows` as bit planes. Copies of the zero word fill it up."""
    words = combinations(rows, np.full(len(rows), span.field.order), span.field)
    plane_masks = masks(span.field.order, span.block)
    pieces = ceil_div(span.n, PIECE)
    group = costs.distances_to_a_counter(span)
    planes = aligned_zeros((pieces, len(plane_masks), round_up(len(words), group * LANES)), np.uint32)
    parts = words.reshape(len(words), span.block, -1)[..., : pieces * PIECE]
    for plane, mask in enumerate(plane_masks):
        part = parts[:, plane * span.block // len(plane_masks)]
        packed = np.packbits(part & mask != 0, axis=1, bitorder="little")
        planes[:, plane, : len(words)] = packed.view("<u4").T
    return histogram.WordTable(planes, plane_masks, span.block, group)


def _gray_code(step: int, length: int, q: int) -> list[int]:
    """The digits of a step of the code of `_kernels/distance/gray_code.py`: each digit of `step`, less the next."""
    digits = [step // q**place % q for place in range(length + 1)]
    return [(digits[place] - digits[place + 1]) % q for place in range(length)]


class _Counter:
    """Counts the weights in the cosets of the table. Threads may share it."""

    def __init__(self, basis: Array, span: Span) -> None:
        parts_apart = basis.reshape(span.k, span.n, span.block).transpose(0, 2, 1)
        rows = pad_rows(parts_apart, span.field.dtype).reshape(span.k, span.block * padded(span.n))
        tabulated = costs.tabulated_rows(span)
        self._span = span
        self._table = _tabulate(rows[:tabulated], span)
        self._padding = self._table.planes.shape[2] - span.field.order**tabulated
        self.other_rows = rows[tabulated:]

    def count(self, coefficients: list[int], start: int, steps: int) -> Array:
        """The weight counts for `steps` steps of the Gray code, from step `start` with these coefficients."""
        span = self._span
        group = self._table.group
        digits = np.zeros(len(self.other_rows), np.int64)
        digits[: len(coefficients)] = coefficients
        word = pad_rows(span.field.matmul(digits[None], self.other_rows), span.field.dtype)
        joint = np.zeros((span.n + 1,) * group, np.uint32)
        counters = histogram.Counters(
            probe=np.zeros((padded(span.n) // PIECE, len(self._table.masks)), np.uint32),
            keys=aligned_zeros((self._table.planes.shape[2] // group,), np.uint32),
            joint=joint.ravel(),
            to_zero=np.zeros(span.n + 1, np.int64),
        )
        probes = histogram.Probes(self.other_rows, digits, word, start, steps)
        histogram.count_distances(span.field.kernel, probes, self._table, counters)
        counts: Array = -self._padding * counters.to_zero
        for axis in range(group):
            counts += joint.sum(tuple(other for other in range(group) if other != axis), np.int64)
        return counts


class _Batch(NamedTuple):
    """The arguments of `_Counter.count`, and the number of probes that each of those stands for."""

    coefficients: list[int]
    start: int
    steps: int
    copies: int


def _batches(rows: int, q: int, size: int, done: int) -> Iterator[_Batch]:
    """The probes after the first `done`. Checkpoints count them, so any change to their order needs a new format."""
    if done == 0:
        yield _Batch([], 0, 1, copies=1)
    skipped = max(done - 1, 0)
    # The q − 1 multiples of a probe have the same weights, so its last nonzero coefficient may be 1.
    for last in reversed(range(rows)):
        for start in range(skipped, q**last, size):
            yield _Batch([*_gray_code(start, last, q), 1], start, min(size, q**last - start), copies=q - 1)
        skipped = max(skipped - q**last, 0)


def _count(counter: _Counter, batch: _Batch, stop: Stop) -> tuple[int, list[int]]:
    check_time(stop)
    counts = counter.count(batch.coefficients, batch.start, batch.steps)
    return batch.steps, [number * batch.copies for number in counts.tolist()]


def count_weights(basis: Array, span: Span, effort: Effort) -> list[int]:
    """How many words of each weight the independent rows of `basis` span."""
    q = span.field.order
    counter = _Counter(basis, span)
    rows = len(counter.other_rows)
    work = costs.of_enumeration(span)
    key = f"probes of {rows} rows of {digest(basis)}"
    done, total = effort.counted.get(key, (0, [0] * (span.n + 1)))
    batches = _batches(rows, q, q**rows // (q - 1) // effort.tasks(work) + 1, done)
    tasks = (functools.partial(_count, counter, batch, effort.stop) for batch in batches)
    with progress("Weights", float(q**span.k - sum(total)), "words", effort.show) as advance:
        for steps, counts in effort.results(tasks, work):
            done, total = done + steps, [old + new for old, new in zip(total, counts, strict=True)]
            effort.counted[key] = done, total
            advance(float(sum(counts)))
    return list(total)
