"""Correcting by a table of coset leaders in the Lee or the homogeneous metric."""

import contextlib
import itertools

import numpy as np

from ..._algebra.finite_rings.submodules import as_rows
from ..._kernels.decoding import cosets
from ..._kernels.one_word.binding import Binder
from ..._metrics.distance.search import distance_search
from ..._metrics.symbol_weights import SymbolMetric, all_symbols, symbol_metric_of
from ..._spaces.base import CodeSpace, coset_count
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.limits import LimitError
from ..._support.running.parallel import worker_count
from ..._weights.effort import Effort
from ..distance_estimate import WORDS_FOR_A_BOUND, WORDS_TO_SETTLE, DistanceEstimate
from .leaders import largest_radius
from .syndrome_table import SyndromeTable


class MetricTable(SyndromeTable):
    """The table of a code that has a `SymbolMetric`. Its radius and its counts of errors are weights in that."""

    def __init__(
        self, code: CodeSpace, depth: int, stops_at_repeat: bool = False, max_bytes: int | None = None
    ) -> None:
        super().__init__(code, depth, stops_at_repeat, max_bytes)
        metric = symbol_metric_of(code)
        assert metric is not None
        self.metric = metric

    def compiled(self, with_erasures: bool) -> Binder | None:
        """No compiled decoder, since those count wrong symbols and not their weights."""
        return None

    @lazy
    def _ends(self) -> Array:
        return np.cumsum(self.leaders.weights)

    def _correct_errors(self, rows: Array, erased: Array | None) -> Array:
        if erased is not None:
            return self._correct_by_trials(rows, erased)
        entries, counts = np.empty((2, len(rows)), np.int64)
        table = self.leaders.for_this_thread()
        cosets.subtract_weighted_leaders(table, rows, self.checks.syndromes(rows), self._ends, entries, counts)
        return counts

    @lazy
    def _mean_weights(self) -> Array:
        """The mean weight of a symbol at each position, times the largest order of an alphabet."""
        means = np.empty(self.code.n, np.int64)
        for quotient, positions in self.metric.blocks:
            counts = self.metric.counts(quotient, self.metric.heaviest(quotient))
            means[positions] = sum(w * count for w, count in counts.items()) * self._trials // quotient.order
        return means

    @property
    def _trials(self) -> int:
        return max(quotient.order for quotient, _ in self.metric.blocks)

    def _correct_by_trials(self, rows: Array, erased: Array) -> Array:
        """Put each symbol in turn at all erasures. For one of them, those have errors of their mean weight at most.

        So errors of the weight v are corrected if v plus that mean is within the radius. The mean is at least half the
        largest weight, and so no second codeword is as near.
        """
        code, counts = self.code, np.full(len(rows), -1)
        room = (min(self.radius, self.t) * self._trials - erased @ self._mean_weights) // self._trials
        for trial in range(self._trials):
            if len(waiting := np.flatnonzero((counts < 0) & (room > 0))) == 0:
                break
            filling = np.empty((code.n, code.block), rows.dtype)
            for symbols, (_, positions) in zip(self._symbols, self.metric.blocks, strict=True):
                filling[positions] = symbols[trial % len(symbols)]
            candidates = np.where(erased[waiting].repeat(code.block, axis=1), as_rows(filling), rows[waiting])
            is_codeword = self._correct_errors(candidates, None) >= 0
            errors = self.metric.weights(code.scalars.subtract(rows[waiting], candidates), erased[waiting])
            is_found = is_codeword & (errors <= room[waiting])
            rows[waiting[is_found]], counts[waiting[is_found]] = candidates[is_found], errors[is_found]
        return counts

    @lazy
    def _symbols(self) -> list[Array]:
        return [all_symbols(quotient) for quotient, _ in self.metric.blocks]

    @lazy
    def bounds(self) -> DistanceEstimate:
        return _estimate(self.code, self.metric)


def _estimate(code: CodeSpace, metric: SymbolMetric) -> DistanceEstimate:
    """Proven bounds from a fixed amount of work. By Hamming's bound, each error within t needs a coset of its own."""
    lower, upper = 1 if code.dimension else metric.largest_weight + 1, metric.largest_weight + 1
    with contextlib.suppress(LimitError):
        if lower < upper:
            search = distance_search(code, metric)
            with contextlib.suppress(LimitError):
                search.run(Effort(worker_count(None), WORDS_TO_SETTLE, patience=WORDS_FOR_A_BOUND))
            lower, upper = search.lower, search.upper
    if lower == upper:
        return DistanceEstimate(lower, upper)
    balls = itertools.accumulate(itertools.islice(metric.sphere_sizes(), (upper + 1) // 2))
    fitting = sum(1 for _ in itertools.takewhile(coset_count(code).__ge__, balls))
    return DistanceEstimate(lower, min(upper, 2 * fitting))


def table_in_metric(code: CodeSpace, metric: SymbolMetric) -> MetricTable:
    """The table of the radius t, or else the largest that fits. Where t is not known, building a table finds it."""
    bounds = _estimate(code, metric)
    depth = min(bounds.most_t, largest_radius(code, code.max_bytes))
    table = MetricTable(code, depth, stops_at_repeat=depth > bounds.least_t)
    if depth > bounds.least_t and table.t < depth:  # two errors of the next weight have one syndrome
        table, bounds = MetricTable(code, table.t), DistanceEstimate(bounds.lower, 2 * table.t + 2)
    vars(table)["bounds"] = bounds
    return table
