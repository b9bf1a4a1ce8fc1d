"""The sum-rank weight distribution, by a list of the words of the code or of its dual.

References:
    Delsarte, "Bilinear forms over a finite field, with applications to coding theory", Journal of Combinatorial
    Theory A 25 (1978) 226–241.
"""

import functools
import itertools
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._algebra.digits import to_digits
from ..._algebra.fields.linear_map import LinearMap
from ..._spaces.base import CodeSpace
from ..._support.checks import Array
from ..._support.integers import gaussian_binomial
from ..._support.limits import check_bytes, power_as_float
from ..._support.running.parallel import progress
from ..._support.running.stopping import check_abandoned
from ..._weights.effort import Effort, check_time
from .supports import product_of_counts
from .weights import SumRank, evaluations_in_metric

# The products in the field for one batch of words.
_PRODUCTS_AT_ONCE = 2**22
# The cost of a product, in the words of `_weights/costs.py`.
_PRODUCT = 20


class Lines:
    """One nonzero word from each line through 0 in the span of independent rows. All its multiples have its ranks."""

    def __init__(self, rows: Array, metric: SumRank) -> None:
        self._dimension, self._metric = len(rows), metric
        self._combine = LinearMap(rows, metric.alphabet.field)

    def batches(self) -> Iterator[range]:
        """Runs of the numbers whose first nonzero digit is 1. The digits are the coefficients of the rows."""
        q, step = self._metric.alphabet.field.order, max(1, _PRODUCTS_AT_ONCE // self._metric.products_for_a_word)
        for first in (q**place for place in range(self._dimension)):
            for start in range(first, 2 * first, step):
                yield range(start, min(start + step, 2 * first))

    def words(self, numbers: range) -> Array:
        field = self._metric.alphabet.field
        digits = to_digits(np.arange(len(numbers))[:, None] + numbers.start, field.order, self._dimension)
        return self._combine(digits.astype(field.dtype))


class Listing(NamedTuple):
    """Which of a code and its dual is the smaller one, and what a list of its lines takes."""

    is_of_dual: bool
    lines: float
    cost: float

    @classmethod
    def of(cls, code: CodeSpace, metric: SumRank) -> "Listing":
        q, dimension = code.field.order, min(code.dimension, code.redundancy)
        lines = (power_as_float(q, dimension) - 1) / (q - 1)
        return cls(code.redundancy < code.dimension, lines, lines * metric.products_for_a_word * _PRODUCT)

    def check(self, what: str, effort: Effort, advice: str) -> None:
        if self.cost > effort.max_words:
            raise effort.refusal(what, self.cost, advice)


def _counts_by_ranks(rows: Array, metric: SumRank, listing: Listing, effort: Effort) -> Counter[tuple[int, ...]]:
    """How many words of the span of the rows have each list of the ranks of their blocks."""
    lines, units = Lines(rows, metric), metric.alphabet.field.order - 1

    def count(numbers: range) -> Counter[tuple[int, ...]]:
        check_time(effort.stop)
        ranks = metric.ranks(lines.words(numbers))
        _, firsts, counts = np.unique(ranks.view(f"V{ranks[0].nbytes}"), return_index=True, return_counts=True)
        return Counter(dict(zip(map(tuple, ranks[firsts].tolist()), counts.tolist(), strict=True)))

    total: Counter[tuple[int, ...]] = Counter({(0,) * len(metric.blocks): 1})
    tasks = (functools.partial(count, numbers) for numbers in lines.batches())
    with progress("Weights", listing.lines, "words", effort.show) as advance:
        for counts in effort.results(tasks, listing.cost):
            total.update({ranks: units * number for ranks, number in counts.items()})
            advance(counts.total())
    return total


def _moebius(codimension: int, q: int) -> int:
    """The Möbius function of the lattice of subspaces, for one that has this codimension in another."""
    return int((-1) ** codimension * q ** (codimension * (codimension - 1) // 2))


@functools.lru_cache(2**12)
def _krawtchouk(length: int, height: int, rank: int, q: int) -> tuple[int, ...]:
    """Delsarte's q-Krawtchouk polynomial of each weight in one block, at this rank."""
    return tuple(
        sum(
            _moebius(weight - j, q)
            * q ** (height * j)
            * gaussian_binomial(length - j, weight - j, q)
            * gaussian_binomial(length - rank, j, q)
            for j in range(weight + 1)
        )
        for weight in range(min(length, height) + 1)
    )


def _from_dual(of_dual: Counter[tuple[int, ...]], metric: SumRank) -> list[int]:
    """The MacWilliams identity. The order of the blocks of one length makes no difference to it."""
    by_shape: Counter[tuple[tuple[int, int], ...]] = Counter()
    for ranks, count in of_dual.items():
        by_shape[tuple(sorted(zip(metric.blocks, ranks, strict=True)))] += count
    sums = np.zeros(metric.largest_weight + 1, object)
    for shape, count in by_shape.items():
        factors = (_krawtchouk(length, metric.height, rank, metric.over) for length, rank in shape)
        sums += count * np.array(product_of_counts(factors), object)
    return list(sums // of_dual.total())


def _of_largest_distance(code: CodeSpace, metric: SumRank) -> list[int]:
    """The counts of a code with d = n − k + 1, by Möbius inversion.

    Within a support of the dimension u, its words are a space of the dimension u − (n − k), or zero.
    """
    n, q, order = code.n, metric.over, code.field.order
    size = (n + 1) ** 2 * n * order.bit_length() // 16
    check_bytes(f"The {metric.title} weight distribution at the length {n:,}", size, code.max_bytes)
    # [w, u] is the sum of the Möbius function over all pairs of a support of the dimension u in one of the dimension w.
    sums = np.ones((1, 1), object)
    for length in metric.blocks:
        before, sums = sums, np.zeros((len(sums) + length,) * 2, object)
        for u, w in itertools.combinations_with_replacement(range(length + 1), 2):
            check_abandoned()
            pairs = gaussian_binomial(length, w, q) * gaussian_binomial(w, u, q)
            sums[w : w + len(before), u : u + len(before)] += pairs * _moebius(w - u, q) * before
    return list(sums @ np.array([order ** max(0, u - code.redundancy) for u in range(n + 1)], object))


def rank_weight_counts(code: CodeSpace, metric: SumRank, effort: Effort) -> list[int]:
    """How many codewords have each weight."""
    if evaluations_in_metric(code, metric):
        return _of_largest_distance(code, metric)
    listing = Listing.of(code, metric)
    listing.check(
        f"The {metric.title} weight distribution of this code of length {code.n}", effort, "Raise 'max_words'."
    )
    if listing.is_of_dual:
        return _from_dual(_counts_by_ranks(code.checks(), metric, listing, effort), metric)
    counts = [0] * (metric.largest_weight + 1)
    for ranks, count in _counts_by_ranks(code.basis(), metric, listing, effort).items():
        counts[sum(ranks)] += count
    return counts
