"""The distance of a code in the sum-rank metric."""

import contextlib
import functools
import itertools
import threading

import numpy as np

from ..._algebra.spans import kernel_of
from ..._spaces.base import CodeSpace
from ..._support.checks import Array
from ..._support.running.parallel import progress
from ..._weights.distance import turn_at
from ..._weights.effort import Effort, Stopped, check_time
from .distribution import Lines, Listing, rank_weight_counts
from .supports import supports
from .weights import SumRank, evaluations_in_metric


class RankDistance:
    """Bounds on the distance of a code that is not zero.

    A code of a low rate lists its words, and a second call goes on where the first one ended. For one of a high rate
    the weights of the dual give d, and a search through the supports of that dimension gives a word.

    Attributes:
        word: A codeword of the weight `upper`.
    """

    def __init__(self, code: CodeSpace, metric: SumRank) -> None:
        self._code, self._metric = code, metric
        self._listing = Listing.of(code, metric)
        self._batches_done = 0
        self._is_settled = False  # whether d is known to be `lower`
        self._lock = threading.RLock()
        self.lower = code.redundancy + 1 if evaluations_in_metric(code, metric) else 1
        self.upper, self.word = self._lightest(code.echelon.rows)

    def _lightest(self, words: Array) -> tuple[int, Array]:
        weights = self._metric.weights(words)
        return int(weights.min()), words[weights.argmin()].copy()

    def _list_words(self, effort: Effort) -> None:
        lines = Lines(self._code.basis(), self._metric)

        def lightest_of(numbers: range) -> tuple[int, Array]:
            check_time(effort.stop)
            return self._lightest(lines.words(numbers))

        waiting = itertools.islice(lines.batches(), self._batches_done, None)
        tasks = (functools.partial(lightest_of, numbers) for numbers in waiting)
        with progress("Distance", None, "batches", effort.show, lambda: f"d <= {self.upper}") as advance:
            for weight, word in effort.results(tasks, self._listing.cost):
                if weight < self.upper:
                    self.upper, self.word = weight, word
                if self.upper == self.lower:
                    return
                self._batches_done += 1
                advance(1)
        self.lower = self.upper

    def settle(self, effort: Effort) -> int:
        """The distance. `word` may still be heavier. It raises `Stopped` if the time is up first."""
        with turn_at(self._lock, effort.stop):
            check_time(effort.stop)
            if self.lower < self.upper and not self._is_settled:
                what = f"The {self._metric.title} distance of this code of length {self._code.n}"
                self._listing.check(what, effort, "Raise 'max_words', or use distance_bounds(timeout=...).")
                if self._listing.is_of_dual:
                    counts = rank_weight_counts(self._code, self._metric, effort)
                    self.lower = next(weight for weight, count in enumerate(counts) if weight and count)
                else:
                    self._list_words(effort)
                self._is_settled = True
        return self.lower

    def run(self, effort: Effort) -> None:
        """Settle the distance and find a word that has it, as far as the time allows."""
        with contextlib.suppress(Stopped):
            if self.settle(effort) == self.upper:
                return
            field, transposed_checks = self._code.field, self._code.checks().T
            for basis in supports(self._metric, self.lower, np.arange(self._code.n)):
                check_time(effort.stop)
                relations = kernel_of(field.matmul(basis, transposed_checks), field).rows
                if len(relations):
                    self.upper, self.word = self.lower, field.matmul(relations[0], basis).astype(field.dtype)
                    return
