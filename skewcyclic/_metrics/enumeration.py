"""All words of a span, in batches: the counts of a sum over their symbols, and those of one Hamming weight."""

import functools
import itertools
import math
from collections import Counter
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from .._algebra.fields.field import Scalars
from .._algebra.spans import Span, combinations, kernel_of
from .._spaces.base import CodeSpace
from .._support.checks import Array
from .._support.running.parallel import progress
from .._support.running.stopping import check_abandoned
from .._weights.effort import Effort, check_time
from .._weights.words.listing import check_cost_of_listing, most_listed, too_many_words

# The symbols of one batch of words.
_SYMBOLS_AT_ONCE = 2**21
# The entries of the table of keys, and the most words that it has.
_ENTRIES_OF_A_TABLE = 2**22
_WORDS_OF_A_TABLE = 4096
# Keys up to this are counted in an array.
_MOST_COUNTERS = 2**16
# Costs in the words of `_weights/costs.py`: to count a word, to make one of its symbols, and to solve on one support.
_WORD, _SYMBOL, _SUPPORT = 60, 40, 2e6


class Sums(NamedTuple):
    """The sums of rows with coefficients below their orders. No two of them are equal."""

    scalars: Scalars
    rows: Array
    orders: Array

    @classmethod
    def of(cls, span: Span) -> "Sums":
        return cls(span.scalars, span.rows, span.orders)

    @property
    def size(self) -> int:
        return math.prod(self.orders.tolist())

    def split(self, most: int) -> tuple[Array, "Sums"]:
        """All sums of the first rows, which are at most this many, and the sums of the other rows."""
        sizes = itertools.accumulate(self.orders.tolist(), lambda size, order: size * order)
        count = sum(1 for _ in itertools.takewhile(lambda size: size <= most, sizes))
        first = combinations(self.rows[:count], self.orders[:count], self.scalars)
        return first, Sums(self.scalars, self.rows[count:], self.orders[count:])

    def batches(self, most: int) -> Iterator[Array]:
        """All sums, up to this many at a time."""
        first, (scalars, rows, orders) = self.split(most)
        if len(rows) == 0:
            yield first
            return
        step = max(1, most // len(first))
        for offsets in Sums(scalars, rows[1:], orders[1:]).batches(most):
            for offset, start in itertools.product(offsets, range(0, orders[0], step)):
                coefficients = np.arange(start, min(start + step, orders[0]))
                multiples = scalars.multiply(coefficients[:, None], rows[0].astype(np.int64)).astype(scalars.dtype)
                yield scalars.add(scalars.add(multiples, offset)[:, None], first).reshape(-1, rows.shape[1])


def counting_cost(words: int, n: int) -> float:
    return float(min(words, 10**200)) * (_WORD + 2 * n)


def key_counts(
    sums: Sums, code: CodeSpace, keys_of: Callable[[Array], Array], most: int, effort: Effort
) -> Counter[int]:
    """How many of the sums have each key, which is the sum of the keys of their symbols.

    The first rows stand in a table, which has the key of each of their sums at each position, after adding each symbol.
    So a sum of the other rows needs one row of the table for each position.

    Args:
        keys_of: From rows of coordinates to the key of each symbol.
        most: No word has a larger key.
    """
    scalars, n, alphabet = sums.scalars, code.n, code.alphabet
    symbols = scalars.order**code.block
    has_table = n * symbols <= _ENTRIES_OF_A_TABLE
    first, others = sums.split(min(_WORDS_OF_A_TABLE, _ENTRIES_OF_A_TABLE // (n * symbols)))
    if has_table:
        constant_words = np.tile(alphabet.rows_of_numbers(np.arange(symbols)[:, None]), n).astype(scalars.dtype)
        keys = keys_of(scalars.add(constant_words[:, None], first).reshape(-1, code.width))
        table = np.ascontiguousarray(keys.reshape(symbols, len(first), n).transpose(2, 0, 1), np.min_scalar_type(most))

    def count(words: Array) -> Counter[int]:
        check_time(effort.stop)
        of_symbols = table[np.arange(n), alphabet.numbers(words)] if has_table else keys_of(words)
        totals = of_symbols.sum(axis=1, dtype=np.min_scalar_type(most)).ravel()
        if most > _MOST_COUNTERS:
            return Counter(dict(zip(*(x.tolist() for x in np.unique(totals, return_counts=True)), strict=True)))
        counts = np.bincount(totals)
        return Counter(dict(zip(np.flatnonzero(counts).tolist(), counts[counts > 0].tolist(), strict=True)))

    total: Counter[int] = Counter()
    tasks = (functools.partial(count, words) for words in others.batches(_SYMBOLS_AT_ONCE // (n * len(first)) + 1))
    with progress("Weights", float(min(sums.size, 10**200)), "words", effort.show) as advance:
        for counts in effort.results(tasks, counting_cost(sums.size, n)):
            total.update(counts)
            advance(counts.total())
    return total


def _on_supports(code: CodeSpace, weight: int) -> Iterator[Array]:
    """Batches of the codewords that are zero outside each set of this many positions."""
    checks = code.checks()
    for support in itertools.combinations(range(code.n), weight):
        coordinates = code.alphabet.coordinates(np.array(support, np.int64))
        for on_support in Sums.of(kernel_of(checks[:, coordinates].T, code.scalars)).batches(
            _SYMBOLS_AT_ONCE // code.n
        ):
            words = np.zeros((len(on_support), code.width), code.scalars.dtype)
            words[:, coordinates] = on_support
            yield words


def words_of_weight(code: CodeSpace, weight: int, limit: int, effort: Effort) -> Array:
    """The words of a Hamming weight modulo p^e, in which the lowest nonzero digit of the first nonzero entry is 1."""
    scalars, sums = code.scalars, Sums.of(Span(code.scalars, *code.echelon))
    on_a_support = scalars.prime ** max(0, code.dimension - (code.n - weight) * code.alphabet.log_order)
    by_supports = math.comb(code.n, weight) * (int(_SUPPORT) + on_a_support * _SYMBOL * code.width)
    by_words = sums.size * _SYMBOL * code.width
    check_cost_of_listing(code, weight, min(by_supports, by_words, 10**200), effort)
    found, count, most = [sums.rows[:0]], 0, most_listed(code, limit)
    for batch in _on_supports(code, weight) if by_supports < by_words else sums.batches(_SYMBOLS_AT_ONCE // code.n):
        check_abandoned()
        words = batch[np.count_nonzero(batch.reshape(len(batch), code.n, -1).any(axis=2), axis=1) == weight]
        leading = words[np.arange(len(words)), (words != 0).argmax(axis=1)].astype(np.int64)
        found.append(words[leading // np.gcd(leading, scalars.order) % scalars.prime <= 1])
        count += len(found[-1])
        if count > most:
            raise too_many_words(code, weight, limit)
    return np.unique(np.vstack(found), axis=0)
