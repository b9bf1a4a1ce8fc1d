"""What a code answers in the Lee or the homogeneous metric."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator
from typing import Any, Self, cast

import numpy as np

from .._algebra.inner_products import FormName
from .._algebra.rings.arrays import ArrayLike
from .._decoders.base import space_of
from .._metrics import distribution
from .._metrics.distance.search import MetricDistance, distance_search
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


@public
class MetricCode(CodeWithMetric[Word]):
    """A code in the Lee or the homogeneous metric. Make one by `code.with_metric`.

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
    _metric: SymbolMetric
    _space: CodeSpace[Word]
    _weights: tuple[int, ...] | None = None

    def __init__(self, *arguments: Any) -> None:
        raise TypeError("A MetricCode is made from a code, as in code.with_metric('lee').")

    @classmethod
    def _of(cls, code: CodeWithMetric[Word], name: str) -> Self:
        space = space_of(code)
        described = str(space.alphabet.ring if isinstance(space.alphabet, RingAlphabet) else space.scalars)
        made = object.__new__(cls)
        made._hamming, made._metric = code, read_metric(name, space.alphabet, space.n, described)
        made._space = with_structure(space, made._metric)
        return made

    @property
    def metric(self) -> str:
        """The name of the metric.

        Returns:
            "lee" or "homogeneous".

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
                self._distance.run(effort)
            return self._distance.upper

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
                counts = interruptible(lambda: distribution.weight_counts(self._space, self._metric, effort), self.n)
            self._weights = tuple(counts)
        return list(self._weights)

    @lazy
    def _distance(self) -> MetricDistance:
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
        return cast(Self, cast(Any, code).with_metric(self.metric))

    def with_metric(self, metric: str) -> CodeWithMetric[Word]:
        """This code in another metric, with its words and its encoder.

        Args:
            metric: "hamming", "lee" or "homogeneous".

        Returns:
            For "hamming" the code that this one was made from, and otherwise as that code's `with_metric`.

        Examples:
            >>> sc.LinearCode([[1, 2, 3]], field=7).with_metric("lee").with_metric("hamming").d
            3
        """
        return cast(CodeWithMetric[Word], self._hamming.with_metric(metric))

    @property
    def _ambient_key(self) -> tuple[Hashable, int]:
        alphabet, n = self._hamming._ambient_key  # noqa: SLF001
        return (alphabet, self.metric), n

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
        return isinstance(other, MetricCode) and (self.metric, self._hamming) == (other.metric, other._hamming)

    def __hash__(self) -> int:
        return hash((self.metric, self._hamming))

    def _definition(self) -> tuple[Any, ...]:
        return self._hamming, self.metric

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        code, metric = definition
        return cast(Self, code.with_metric(metric))

    def __repr__(self) -> str:
        return f"{self._hamming!r}.with_metric({self.metric!r})"


def in_metric(code: CodeWithMetric[Word], name: str) -> MetricCode[Word]:
    return MetricCode._of(code, name)  # noqa: SLF001
