"""What a code answers in a metric that is not Hamming's."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Iterator
from typing import Any, Literal, Self, TypeAlias, cast, get_args

import numpy as np

from .._algebra.fields.conversion import GaloisField
from .._algebra.inner_products import FormName
from .._algebra.rings.arrays import ArrayLike
from .._decoders.base import space_of
from .._metrics import distribution
from .._metrics.distance.search import MetricDistance, distance_search
from .._metrics.rank.distance import RankDistance
from .._metrics.rank.distribution import rank_weight_counts
from .._metrics.rank.weights import SumRank, read_rank_metric
from .._metrics.symbol_weights import SymbolMetric, read_metric
from .._spaces.alphabets import RingAlphabet, Word
from .._spaces.base import CodeSpace, with_structure
from .._support import checks
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.limits import MAX_WORDS
from .._support.naming import public
from .._support.running.parallel import worker_count
from .._support.running.stopping import Stop, interruptible
from .._weights.effort import Effort
from .constructions.origin import KnownDistance
from .decoding import CodeWithMetric, DistanceBounds
from .distances import Reading, known_in_time, search_if_it_fits

MetricName: TypeAlias = Literal["lee", "homogeneous", "rank", "sum-rank"]
Subfield: TypeAlias = int | GaloisField | None


@public
class MetricCode(CodeWithMetric[Word]):
    """A code in the Lee, the homogeneous, the rank or the sum-rank metric. Make one by `code.with_metric`.

    It has the words and the encoder of that code. Every weight, distance and count of errors is in its own metric.
    `with_metric("hamming")` gives the code back, with all that rests on the Hamming metric.

    Examples:
        >>> S = sc.SkewPolyRing(sc.FiniteRing("Z4"))
        >>> octacode = sc.SkewCyclicCode(7, S.hensel_lift("x^3 + x + 1", 7)).extend()
        >>> lee = octacode.with_metric("lee")
        >>> isinstance(lee, sc.MetricCode), lee.d, octacode.d
        (True, 6, 4)
    """

    _hamming: Any  # the `Code` that it was made from
    _metric: SymbolMetric | SumRank
    _space: CodeSpace[Word]
    _weights: tuple[int, ...] | None = None

    def __init__(self, *arguments: Any) -> None:
        raise TypeError("A MetricCode is made from a code, as in code.with_metric('lee').")

    @property
    def metric(self) -> str:
        """The name of the metric.

        Returns:
            "lee", "homogeneous", "rank" or "sum-rank".

        Examples:
            >>> sc.LinearCode([[1, 2]], field=5).with_metric("lee").metric
            'lee'
        """
        return self._metric.name

    @property
    def G(self) -> Word:
        """The read-only generator matrix.

        Returns:
            That of the code in the Hamming metric.

        Examples:
            >>> print(sc.LinearCode([[1, 2]], field=5).with_metric("lee").G)
            [[1 2]]
        """
        return cast(Word, self._hamming.G)

    @property
    def H(self) -> Word:
        """The read-only parity-check matrix.

        Returns:
            That of the code in the Hamming metric.

        Examples:
            >>> print(sc.LinearCode([[1, 2]], field=5).with_metric("lee").H)
            [[1 2]]
        """
        return cast(Word, self._hamming.H)

    def dual(self, *, form: FormName = "euclidean") -> Self:
        """The dual code, in the same metric.

        Args:
            form: "euclidean", or "hermitian" if the order of the field is a square.

        Returns:
            A code of the same length and alphabet.

        Examples:
            >>> sc.LinearCode([[1, 2, 3]], field=7).with_metric("lee").dual().d
            3
        """
        return self._like(self._hamming.dual(form=form))

    def weight(self, words: ArrayLike) -> int | Array:
        """The weight of each word. The distance of two words is the weight of their difference.

        Args:
            words: Any words of shape (..., n).

        Returns:
            An int for one word, and an array for a batch.

        Raises:
            ValueError: If a word has another length, or a number that is no symbol.

        Examples:
            >>> sc.LinearCode([[1, 2, 3]], field=7).with_metric("lee").weight([6, 0, 3])
            4
        """
        rows, batch = self._space.alphabet.read(words, "words", self.n)
        weights = self._metric.weights(rows)
        return weights.reshape(batch) if batch else int(weights[0])

    @property
    def d(self) -> int:
        """The minimum distance, as by `minimum_distance()`.

        Returns:
            The exact distance. That of the zero code is 1 more than the largest weight of any word.

        Raises:
            LimitError: If it would take days. `distance_bounds` still gives bounds.

        Examples:
            >>> sc.LinearCode([[1, 2, 3]], field=7).with_metric("lee").d
            6
        """
        return self.minimum_distance()

    @property
    def t(self) -> int:
        """The weight up to which the code can correct every error.

        Returns:
            (d − 1) // 2.

        Raises:
            LimitError: If d would take days.

        Examples:
            >>> sc.LinearCode([[1, 2, 3]], field=7).with_metric("lee").t
            2
        """
        return (self.d - 1) // 2

    def minimum_distance(self, *, workers: int | None = None, max_words: float = MAX_WORDS) -> int:
        """The exact minimum distance. It is computed once, and after Ctrl-C it goes on where it was.

        Args:
            workers: The most threads to use. None means every core here.
            max_words: Work past that of enumerating this many words is refused. `math.inf` allows any.

        Returns:
            The least weight of a nonzero codeword. `distance_bounds` gives a word that has it.

        Raises:
            LimitError: If the work is past `max_words`.

        Examples:
            >>> sc.LinearCode([[1, 2, 3]], field=7).with_metric("lee").minimum_distance(workers=1)
            6
        """
        effort = Effort(worker_count(workers), checks.real(max_words, "max_words", 0))
        if self.dimension == 0:
            return self._metric.largest_weight + 1

        def settle() -> int:
            with effort.stopping_at_the_end():
                return self._distance.settle(effort)

        return interruptible(settle, self.n)

    def distance_bounds(self, timeout: float | None = 10, *, workers: int | None = None) -> DistanceBounds[Word]:
        """Bounds on d, from a search that stops in time. A second call goes on from the first.

        Args:
            timeout: In seconds. With None it runs until d is known.
            workers: As in `minimum_distance`.

        Returns:
            The proven bounds, and a codeword whose weight is the upper one.

        Examples:
            >>> lee = sc.LinearCode([[1, 2, 3]], field=7).with_metric("lee")
            >>> bounds = lee.distance_bounds(timeout=None)
            >>> bounds.lower, bounds.upper, lee.weight(bounds.word)
            (6, 6, 6)
        """
        code, effort = self._space, Effort(worker_count(workers), math.inf, Stop(timeout))
        past_all = self._metric.largest_weight + 1
        if self.dimension == 0:
            return DistanceBounds(past_all, past_all, None)
        lower, words = known_in_time(self._bound_distance(effort), effort.stop, code.scalars, code.width)
        if not words:
            return DistanceBounds(lower, past_all, None)
        weights = self._metric.weights(np.array(words))
        return DistanceBounds(lower, int(weights.min()), code.alphabet.write(words[weights.argmin()][None], ()))

    def weight_distribution(self, *, workers: int | None = None, max_words: float = MAX_WORDS) -> list[int]:
        """How many codewords have each weight. It counts in the code or in its dual, whichever is less work.

        Args:
            workers: As in `minimum_distance`.
            max_words: As in `minimum_distance`.

        Returns:
            The counts for the weights from 0 to the largest of any word. Over Z_4 that is 2n.

        Raises:
            LimitError: If the work is past `max_words`.

        Examples:
            >>> sc.LinearCode([[1, 2]], field=5).with_metric("lee").weight_distribution()
            [1, 0, 0, 4, 0]
        """
        effort = Effort(worker_count(workers), checks.real(max_words, "max_words", 0))
        if self._weights is None:
            with effort.stopping_at_the_end():
                counts = interruptible(lambda: self._weight_counts(effort), self.n)
            self._weights = tuple(counts)
        return list(self._weights)

    def _weight_counts(self, effort: Effort) -> Iterable[int]:
        if isinstance(self._metric, SumRank):
            return rank_weight_counts(self._space, self._metric, effort)
        return distribution.weight_counts(self._space, self._metric, effort)

    @lazy
    def _distance(self) -> MetricDistance | RankDistance:
        if isinstance(self._metric, SumRank):
            return RankDistance(self._space, self._metric)
        return distance_search(self._space, self._metric)

    def _bound_distance(self, effort: Effort) -> Iterator[Reading]:
        """The work of `distance_bounds`, for `known_in_time`."""
        code = self._space
        at_hand = code.encode(np.eye(1, code.k * code.block, dtype=code.scalars.dtype))
        yield lambda: KnownDistance(1, list(at_hand))
        if (search := search_if_it_fits(lambda: self._distance, effort, None)) is not None:
            yield lambda: KnownDistance(search.lower, [search.word])
            with effort.stopping_at_the_end():
                search.run(effort)

    def _like(self, code: CodeWithMetric[Word]) -> Self:
        return cast(Self, cast(Any, code).with_metric(self.metric, **self._metric.options))

    def with_metric(
        self, metric: str, *, over: Subfield = None, blocks: Iterable[int] | None = None
    ) -> CodeWithMetric[Word]:
        """This code in another metric, with its words and its encoder.

        Args:
            metric: "hamming", "lee", "homogeneous", "rank" or "sum-rank".
            over: For ranks, the subfield or its order. None is the prime field.
            blocks: For "sum-rank", the lengths of the blocks.

        Returns:
            For "hamming" the code that this one was made from, and otherwise as that code's `with_metric`.

        Examples:
            >>> sc.LinearCode([[1, 2, 3]], field=7).with_metric("lee").with_metric("hamming").d
            3
        """
        return cast(CodeWithMetric[Word], self._hamming.with_metric(metric, over=over, blocks=blocks))

    @property
    def _ambient_key(self) -> tuple[Hashable, int]:
        alphabet, n = self._hamming._ambient_key  # noqa: SLF001
        return (alphabet, self._metric.key), n

    def _sum(self, other: Self) -> Self:
        return self._like(self._hamming + other._hamming)

    def _intersection(self, other: Self) -> Self:
        return self._like(self._hamming & other._hamming)

    def _lies_in(self, other: Self) -> bool:
        return bool(self._hamming <= other._hamming)

    def _is_lcd(self) -> bool:
        return bool(self._hamming.is_lcd)

    def _transposed_checks(self) -> Array:
        return cast(Array, self._hamming._transposed_checks())  # noqa: SLF001

    def __eq__(self, other: object) -> bool:
        return isinstance(other, MetricCode) and (self._metric.key, self._hamming) == (
            other._metric.key,
            other._hamming,
        )

    def __hash__(self) -> int:
        return hash((self._metric.key, self._hamming))

    def _definition(self) -> tuple[Any, ...]:
        return self._hamming, self.metric, *self._metric.options.items()

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        code, metric, *options = definition
        return cast(Self, code.with_metric(metric, **dict(options)))

    def __repr__(self) -> str:
        options = "".join(f", {name}={value}" for name, value in self._metric.options.items())
        return f"{self._hamming!r}.with_metric({self.metric!r}{options})"


def read_any_metric(code: CodeSpace, name: object, over: object, blocks: object) -> SymbolMetric | SumRank | None:
    """The metric that the arguments of `with_metric` ask for. None is Hamming's."""
    chosen = checks.choice_in_any_case(name, "metric", ("hamming", *get_args(MetricName)))
    if (blocks is not None) != (chosen == "sum-rank"):
        raise TypeError("The metric 'sum-rank', and no other, needs the argument 'blocks', as in blocks=[4, 4].")
    if chosen in ("rank", "sum-rank"):
        return read_rank_metric(code.alphabet, code.n, over, blocks)
    if over is not None:
        raise TypeError(f"Argument 'over' is for the metrics 'rank' and 'sum-rank', not for {chosen!r}.")
    if chosen == "hamming":
        return None
    described = str(code.alphabet.ring if isinstance(code.alphabet, RingAlphabet) else code.scalars)
    return read_metric(chosen, code.alphabet, code.n, described)


def set_metric(made: MetricCode[Word], code: CodeWithMetric[Word], metric: SymbolMetric | SumRank) -> None:
    """Make a new object the given code in this metric."""
    made._hamming, made._metric, made._space = code, metric, with_structure(space_of(code), metric)  # noqa: SLF001


def in_metric(code: CodeWithMetric[Word], metric: SymbolMetric | SumRank) -> MetricCode[Word]:
    made: MetricCode[Word] = object.__new__(MetricCode)
    set_metric(made, code, metric)
    return made
