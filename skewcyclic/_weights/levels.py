"""One level of Brouwer–Zimmermann: the lightest codeword with a given weight on an information set.

On the set itself every word of the level has that weight. So only the other positions, the *checks*, are compared.
There the weight of a head minus a tail is the distance between the two.
"""

import functools
from collections.abc import Callable, Iterator

import numpy as np

from .._algebra.linalg import Echelon
from .._kernels import combinations
from .._kernels.lanes import aligned_zeros, pad_rows, padded
from .._kernels.planes import masks
from .._support.checks import Array
from .._support.integers import ceil_div
from .._support.parallel import in_order
from . import costs
from .choices import Choices, Level
from .effort import Effort


class _Scanner:
    """The table of the tails of a level. Threads may share it."""

    def __init__(self, form: Echelon, level: Level) -> None:
        tail_size = costs.best_split(level).tail_size
        self._form = form
        self._level = level
        self.heads = level.heads(tail_size)
        self._tails = level.tails(tail_size)
        self._checks = pad_rows(np.delete(form.rows, form.pivots, axis=1), level.field.dtype)
        self._masks = masks(level.field.order)
        # Bits are counted fastest in bytes, but a lane must also hold any distance, and a limit above that.
        self._lane = np.dtype(np.uint8 if level.redundancy < 255 else np.uint32)
        self._piece = 8 * self._lane.itemsize
        self._table = self._tabulate_tails()

    def _cursor(self, choices: Choices, number: int) -> combinations.Cursor:
        sums = aligned_zeros((choices.size + 2, self._checks.shape[1]), self._checks.dtype)
        return combinations.Cursor(self._checks, choices.rows, choices.leading, choices.unrank(number), sums)

    def _room_for_probes(self) -> Array:
        return aligned_zeros((2, self._checks.shape[1] // self._piece, len(self._masks)), self._lane)

    def _tabulate_tails(self) -> combinations.Tails:
        tails = self._tails
        pieces = max(1, ceil_div(self._level.redundancy, self._piece))
        planes = aligned_zeros((pieces, len(self._masks), padded(tails.total)), self._lane)
        starts = np.array([tails.before_row(row + 1) for row in range(self.heads.rows)], np.int64)
        table = combinations.Tails(planes, self._masks, (1, -1)[: tails.field.signs], tails.total, starts)
        if tails.size:  # otherwise the one tail is zero
            combinations.tabulate_sums(tails.field.kernel, self._cursor(tails, 0), self._room_for_probes()[0], table)
        return table

    def lightest_word(self, start: int, count: int, upper: int, enough: int) -> Array | None:
        """The lightest below `upper` with one of the `count` heads from `start` on, or the first within `enough`."""
        level = self._level
        limit = min(max(upper - level.weight, 0), level.redundancy + 1)
        pieces = costs.filter_pieces(level.field.order, level.redundancy, limit, self._piece)
        head, tail, is_negated = combinations.lightest_difference(
            level.field.kernel,
            self._cursor(self.heads, start),
            count,
            self._room_for_probes(),
            self._table,
            combinations.Goal(limit, enough - level.weight, pieces),
        )
        return None if head < 0 else self._word(start + head, tail, is_negated)

    def _word(self, head: int, tail: int, is_negated: bool) -> Array:
        field = self._level.field
        k = self._level.k
        # −head − tail has the weight of head + tail.
        combine = field.add if is_negated else field.subtract
        message = combine(self.heads.message(head, k), self._tails.message(tail, k))
        return field.matmul(message, self._form.rows).astype(field.dtype)


def lighter_words(
    form: Echelon,
    level: Level,
    upper: int,
    enough: int,
    effort: Effort,
    advance: Callable[[float], object],
) -> Iterator[Array]:
    """Ever lighter words below `upper`, down to the lightest of this level or a weight of `enough`."""
    scanner = _Scanner(form, level)
    work = costs.of_level(level, upper)
    heads = scanner.heads.total
    share = ceil_div(heads, effort.tasks(work))

    def scan(start: int) -> Array | None:
        effort.check_time()
        # It reads `upper` when it starts, and so gains from the words that were found by then.
        return scanner.lightest_word(start, min(share, heads - start), upper, enough)

    tasks = (functools.partial(scan, start) for start in range(0, heads, share))
    for word in in_order(tasks, effort.threads(work)):
        advance(work * share / heads)
        if word is not None and np.count_nonzero(word) < upper:
            upper = int(np.count_nonzero(word))
            yield word
            if upper <= enough:
                return
