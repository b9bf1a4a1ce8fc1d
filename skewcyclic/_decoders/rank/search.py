"""Decoding any small code in the sum-rank metric, by trying all its words or all supports of errors."""

import numpy as np

from ..._algebra.spans import Solver, combinations
from ..._metrics.base import metric_of
from ..._metrics.rank.distance import RankDistance
from ..._metrics.rank.supports import support_count, supports
from ..._metrics.rank.weights import SumRank
from ..._spaces.base import CodeSpace
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.limits import LimitError, as_float, power_as_float
from ..._support.naming import public
from ..._support.running.parallel import slices, worker_count
from ..._weights.effort import Effort
from .. import costs
from ..base import AnyCode, DesignedDecoder, public_class, space_of
from ..corrector import Corrector
from ..distance_estimate import WORDS_TO_SETTLE

# The estimated nanoseconds to solve for the errors on one support, and for a product in the weight of a word.
_SUPPORT, _PRODUCT = 1e5, 3
# A search may take this long for one word. A batch shares most of the work on the supports.
_LONGEST_SEARCH = 10 * costs.LONGEST_SEARCH
_WAY_FORWARD = "GabidulinCode and LinearizedRSCode have an algebraic decoder."


def _distance_of(code: CodeSpace, metric: SumRank) -> int:
    if code.dimension == 0:
        return metric.largest_weight + 1
    try:
        return RankDistance(code, metric).settle(Effort(worker_count(None), WORDS_TO_SETTLE))
    except LimitError:
        raise LimitError(
            f"A search in the {metric.title} metric needs the distance, and both this code and its dual have too many "
            f"words to find it. {_WAY_FORWARD}"
        ) from None


class RankSearch(Corrector):
    """The corrector of the radius t for any code in the sum-rank metric."""

    def __init__(self, code: CodeSpace, metric: SumRank) -> None:
        super().__init__(code, _distance_of(code, metric))
        self._metric = metric
        self._by_words = power_as_float(code.field.order, code.dimension) * metric.products_for_a_word * _PRODUCT
        self._by_supports = as_float(support_count(metric, self.radius)) * _SUPPORT
        if self.cost > _LONGEST_SEARCH:
            raise LimitError(
                f"A search for errors of the {metric.title} weight {self.radius} in this code would take about "
                f"{self.cost / 1e9:.2g} seconds a word, over the limit of {_LONGEST_SEARCH / 1e9:g}. {_WAY_FORWARD}"
            )

    @property
    def cost(self) -> float:
        return min(self._by_words, self._by_supports)

    @lazy
    def _codewords(self) -> Array:
        code = self.code
        return combinations(code.basis(), np.full(code.dimension, code.field.order), code.field)

    def _errors_by_words(self, rows: Array, is_lost: Array) -> Array:
        """The difference of each row from a nearest codeword."""
        field, is_kept = self.code.field, ~is_lost.repeat(self.code.block)
        errors = np.empty_like(rows)
        for error, row in zip(errors, rows, strict=True):
            parts = (self._codewords[part] for part in slices(len(self._codewords), self.code.width))
            weights = np.concatenate([self._metric.weights(field.subtract(words, row) * is_kept) for words in parts])
            error[...] = field.subtract(row, self._codewords[weights.argmin()])
        return errors

    def _errors_by_supports(self, rows: Array, is_lost: Array, radius: int) -> Array:
        """The difference of each row from the codeword within the radius. Without one, it is the row itself."""
        code, field = self.code, self.code.field
        of_lost = np.eye(code.width, dtype=field.dtype)[is_lost.repeat(code.block)]
        transposed_checks = code.checks().T
        errors, syndromes, waiting = rows.copy(), self.checks.syndromes(rows), np.arange(len(rows))
        for support in supports(self._metric, radius, np.flatnonzero(~is_lost)):
            basis = np.vstack([support, of_lost])
            coefficients, left_over = Solver(field.matmul(basis, transposed_checks), field)(syndromes[waiting])
            is_solved = ~left_over.any(axis=1)
            errors[waiting[is_solved]] = field.matmul(coefficients[is_solved], basis)
            if len(waiting := waiting[~is_solved]) == 0:
                break
        return errors

    def _correct_errors(self, rows: Array, erased: Array | None) -> Array:
        code, counts = self.code, np.full(len(rows), -1)
        masks = np.zeros((len(rows), code.n), bool) if erased is None else erased
        for is_lost in np.unique(masks, axis=0):
            if (radius := (self.distance - 1 - int(is_lost.sum())) // 2) < 0:
                continue
            chosen = np.flatnonzero((masks == is_lost).all(axis=1))
            fits = code.field.order**code.dimension * rows[0].nbytes <= code.max_bytes
            if fits and self._by_words * len(chosen) < self._by_supports:
                errors = self._errors_by_words(rows[chosen], is_lost)
            else:
                errors = self._errors_by_supports(rows[chosen], is_lost, radius)
            weights = self._metric.weights(errors * ~is_lost.repeat(code.block))
            is_near = weights <= radius
            rows[chosen[is_near]] = code.field.subtract(rows[chosen[is_near]], errors[is_near])
            counts[chosen[is_near]] = weights[is_near]
        return counts


@public
class RankSearchDecoder(DesignedDecoder[AnyCode]):
    """Decodes any small code in the rank or the sum-rank metric up to its t, by a search.

    It tries all codewords or all row spaces of errors, whichever is less work. That takes up to seconds for a call, so
    give it whole batches.

    Args:
        code: A code from `with_metric("rank")` or `with_metric("sum-rank")`.

    Raises:
        ValueError: If the code has another metric.
        LimitError: If the code is too large for a search.

    Examples:
        >>> code = sc.LinearCode([[1, 2, 4]], field=8).with_metric("rank")
        >>> print(*sc.RankSearchDecoder(code).decode([0, 3, 5], output="codeword", errors=True))
        [1 2 4] 1
    """

    _other_metrics = (SumRank,)

    def __init__(self, code: AnyCode) -> None:
        super().__init__(code)
        if metric_of(space_of(code)) is None:
            raise ValueError(f"Argument 'code' must come from with_metric('rank') or 'sum-rank', unlike {code!r}.")

    def _new_corrector(self) -> Corrector:
        code = space_of(self.code)
        metric = code.find(SumRank)
        assert metric is not None
        return RankSearch(code, metric)


public_class.register(RankSearch, lambda corrector: RankSearchDecoder)
