"""Decoding a linearized Reed–Solomon code, or its words over a subfield, by the algorithm of Welch and Berlekamp."""

import functools

import numpy as np

from ..._algebra.fields.linear_map import LinearMap
from ..._algebra.fields.towers import Tower
from ..._algebra.polynomials.evaluation import Points
from ..._kernels.field.polynomials import Sigma
from ..._kernels.one_word import corrections, maps
from ..._kernels.one_word.binding import Binder, CompiledFunction, buffer, mask_buffer
from ..._kernels.one_word.driver import Batches
from ..._kernels.one_word.welch_berlekamp import Interpolation, find_message
from ..._metrics.base import metric_of
from ..._metrics.rank.weights import SumRank, evaluations_in_metric
from ..._spaces.base import CodeSpace
from ..._spaces.evaluations import Evaluations, SkewZeros
from ..._spaces.modifications import root_of
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.naming import public
from ..._support.running.halting import with_halt_flag
from ..._support.running.parallel import slices
from .. import costs
from ..base import AnyCode, DesignedDecoder, public_class, space_of
from ..choice import TableSizes, corrector_of
from ..composite.inherited import from_root
from ..corrector import Corrector, accept_candidates

_NEVER_HALTED = np.zeros(1, np.uint8)
# The estimated nanoseconds for each pair of triples.
_PAIR = 10


class Interpolator:
    """Finds the polynomials of a degree below k from noisy values, at the code's points or at others."""

    def __init__(self, evaluations: Evaluations) -> None:
        self._polys, self._k = evaluations.polys, evaluations.k
        self._points = Points(*(np.array(part, self._polys.field.dtype) for part in evaluations.points))
        self._batches: dict[tuple[int | None, bool], Batches] = {}

    def bind(self, count: int | None, with_erasures: bool, halt: Array = _NEVER_HALTED) -> CompiledFunction:
        """The compiled function. Its word is the values at the code's points, or the y, a and b of `count` triples."""
        field = self._polys.field
        if count is None:
            a, b = self._points
            word = y = buffer(len(a), field.dtype)
        else:
            word = buffer(3 * count, field.dtype)
            y, a, b = word.reshape(3, count)
        erased, message = mask_buffer(len(a) if with_erasures else 0), buffer(self._k, field.dtype)
        values, (of_v, of_n) = np.zeros((2, len(a)), np.int64), np.zeros((2, 2, len(a) + self._k + 3), np.int64)
        sigma = Sigma(self._polys.frobenius, field.degree)
        state = Interpolation(field.kernel, sigma, a, b, y, erased, message, values, of_v, of_n, halt)
        return find_message.bind(state, word, message, erased)

    def _run(self, count: int | None, words: Array, erased: Array | None) -> tuple[Array, Array]:
        key, cost = (count, erased is not None), _PAIR * (count or words.shape[1]) ** 2
        messages, weights = np.empty((len(words), self._k), words.dtype), np.empty(len(words), np.int64)

        def solve(part: slice, halt: Array) -> None:
            if cost > costs.CALL:  # then a part is one word, and the compiled function must watch the flag
                batches = Batches(functools.partial(self.bind, *key, halt))
            else:
                batches = self._batches.get(key) or self._batches.setdefault(key, Batches(lambda: self.bind(*key)))
            weights[part] = batches(words[part], None if erased is None else erased[part], messages[part])

        for part in slices(len(words), cost, int(costs.CALL)):
            with_halt_flag(functools.partial(solve, part), cost)
        return messages, weights

    def at_own_points(self, values: Array, erased: Array | None) -> tuple[Array, Array]:
        """The message of each row of values, and the weight of its errors. That is −1 for a failure."""
        return self._run(None, values, erased)

    def at_points(self, points: Points, values: Array) -> tuple[Array, Array]:
        """`at_own_points` for other points, which may differ from row to row and need not be independent."""
        count = max(values.shape[1], self._k, 1)  # a triple of zeros changes nothing
        triples = np.zeros((len(values), 3, count), self._polys.field.dtype)
        for place, entries in enumerate((values, points.a, points.b)):
            triples[:, place, : values.shape[1]] = entries
        return self._run(count, triples.reshape(len(values), 3 * count), None)


class WelchBerlekamp(Corrector):
    """The corrector for v errors and e erasures with 2v + e ≤ n − k. It counts v in the code's metric.

    With a `tower`, the code is those words of the evaluations that lie in its subfield.
    """

    def __init__(self, code: CodeSpace, evaluations: Evaluations, tower: Tower | None = None) -> None:
        super().__init__(code, evaluations.designed_bound())
        self.evaluations, self._tower = evaluations, tower
        self.interpolator = Interpolator(evaluations)
        self._counts_ranks = metric_of(code) is not None

    @property
    def cost(self) -> float:
        return float(_PAIR * self.code.n**2)

    @property
    def cost_in_a_batch(self) -> float:
        return self.cost

    @lazy
    def prefers_compiled(self) -> bool:
        return True

    @lazy
    def _evaluate(self) -> LinearMap:
        return LinearMap(self.evaluations.generator_matrix(self.code.max_bytes), self.evaluations.polys.field)

    def prepare(self) -> None:
        _ = self._evaluate

    def _compile(self, with_erasures: bool) -> Binder | None:
        if self.evaluations.k == 0 or (self._tower and self._tower.small.is_large):
            return None
        candidate = maps.chained(lambda: self.interpolator.bind(None, with_erasures), self._evaluate.compiled)
        if self._counts_ranks:
            return candidate
        if tower := self._tower:
            images = tower.embedded(np.arange(tower.small.order))
            return self.bounded(corrections.in_subfield(candidate, images, tower.small.dtype), with_erasures)
        return corrections.accepted(candidate, self.code.n, with_erasures, self.distance - 1)

    def _correct_errors(self, rows: Array, erased: Array | None) -> Array:
        tower = self._tower
        messages, weights = self.interpolator.at_own_points(tower.embedded(rows) if tower else rows, erased)
        candidates, is_found = self._evaluate(messages), weights >= 0
        if self._counts_ranks:
            rows[is_found] = candidates[is_found]
            return weights
        if tower:  # an element of the subfield has its last coordinate alone
            coordinates = tower.split(candidates).reshape(*rows.shape, tower.degree)
            candidates = np.array(coordinates[:, :, -1])
            is_found &= ~coordinates[:, :, :-1].any(axis=(1, 2))
        return accept_candidates(rows, candidates, is_found, erased, self.distance, self.code.block)


def corrector_in_rank(code: CodeSpace) -> WelchBerlekamp | None:
    """The corrector of a linearized Reed–Solomon code in its own sum-rank metric. None for any other code."""
    metric = code.find(SumRank)
    evaluations = metric and evaluations_in_metric(code, metric)
    return WelchBerlekamp(code, evaluations) if evaluations else None


def _corrector_in_hamming_metric(code: CodeSpace) -> WelchBerlekamp | None:
    if zeros := code.find(SkewZeros):
        tower = zeros.roots.tower
        return WelchBerlekamp(code, zeros.supercode(code.max_bytes), tower if tower.degree > 1 else None)
    evaluations = code.find(Evaluations)
    return WelchBerlekamp(code, evaluations) if evaluations else None


@public
class WelchBerlekampDecoder(DesignedDecoder[AnyCode]):
    """Decodes a `GabidulinCode`, a `LinearizedRSCode` or a code from `skew_bch_code` up to its designed distance.

    It counts errors in the metric of the code. Its time for a word grows as the square of the length.

    Args:
        code: Such a code over a field. In the Hamming metric it may also be shortened, punctured, extended or
            interleaved.

    Raises:
        ValueError: If the code is of another kind.

    References:
        Loidreau, "A Welch–Berlekamp like algorithm for decoding Gabidulin codes", Coding and Cryptography, LNCS 3969.

    Examples:
        >>> decoder = sc.WelchBerlekampDecoder(sc.GabidulinCode(sc.OrePolyRing(16), 4, 2))
        >>> print(*decoder.decode([13, 9, 12, 0], errors=True))
        [7 3] 1
    """

    _other_metrics = (SumRank,)

    def __init__(self, code: AnyCode) -> None:
        super().__init__(code)
        if not _has_evaluations(space_of(code)):
            raise ValueError(
                "Argument 'code' must be a GabidulinCode, a LinearizedRSCode or a skew_bch_code() over a field, not "
                f"{code!r}. See what code.decoder chooses."
            )

    def _new_corrector(self) -> Corrector | None:
        code = space_of(self.code)
        return corrector_in_rank(code) or from_root(code, _corrector_in_hamming_metric)


def _has_evaluations(code: CodeSpace) -> bool:
    if metric := code.find(SumRank):
        return evaluations_in_metric(code, metric) is not None
    return any(isinstance(structure, Evaluations | SkewZeros) for structure in root_of(code).structures)


@corrector_of.register
def _of_skew_bch_code(zeros: SkewZeros, code: CodeSpace, sizes: TableSizes) -> WelchBerlekamp | None:
    """An ordinary BCH code is left to Berlekamp–Massey, which is faster."""
    is_ordinary = zeros.roots.frobenius == 0 and code.constacyclic is not None
    return None if is_ordinary else _corrector_in_hamming_metric(code)


corrector_of.register(Evaluations, lambda structure, code, sizes: WelchBerlekamp(code, structure))
public_class.register(WelchBerlekamp, lambda corrector: WelchBerlekampDecoder)
