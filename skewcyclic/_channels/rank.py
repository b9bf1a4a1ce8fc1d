"""Channels whose errors have a low rank. They see a word as an array over a subfield, with a symbol in each column."""

from __future__ import annotations

import abc
import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._algebra.fields.arguments import check_field
from .._algebra.rings.arrays import RingArray, mixing_of
from .._metrics.rank.supports import matrices_of_rank, product_of_counts
from .._metrics.rank.weights import SumRank, read_blocks, read_order_of_subfield, read_rank_metric
from .._spaces.alphabets import Alphabet, FieldAlphabet, ring_alphabet
from .._support import checks, draws
from .._support.checks import Array, Seed
from .._support.naming import public, stored_as
from .._support.running.parallel import slices
from .._support.running.stopping import check_abandoned
from . import symbols
from .discrete import Channel, set_fields
from .symbols import SameWords

# Errors are drawn for arrays with this many entries at a time.
_ENTRIES_AT_ONCE = 2**20


@stored_as("_RankChannel")
class RankChannel(Channel):
    """The base of the channels that add an error of a bounded sum-rank weight."""

    over: int | None
    blocks: Sequence[int] | None

    def _check_metric(self) -> None:
        over = None if self.over is None else read_order_of_subfield(self.over)
        set_fields(self, over=over, blocks=None if self.blocks is None else read_blocks(self.blocks))

    @abc.abstractmethod
    def _errors(self, metric: SumRank, count: int, rng: np.random.Generator) -> Array:
        """The coordinates of so many errors."""

    def __call__(self, words: SameWords, seed: Seed = None) -> SameWords:
        """Send words through the channel.

        Args:
            words: An array over a field, or over a ring that contains one, of shape (..., n). It is not changed.
            seed: For the same errors in every run.

        Returns:
            The received words.

        Raises:
            ValueError: If the words have no room for such an error, or `over` or `blocks` does not fit them.

        Examples:
            >>> code = sc.GabidulinCode(sc.OrePolyRing(256), 8, 4)
            >>> code.weight(sc.RankErrorChannel(2)(code.encode([0, 0, 0, 0]), seed=1))
            2
        """
        symbols.order_of(words)
        alphabet: Alphabet
        if isinstance(words, RingArray):
            alphabet = ring_alphabet(words.ring, mixing_of(words))
        else:
            alphabet = FieldAlphabet(check_field(type(words), "words", may_be_large=True))
        n = max(1, symbols.rows_and_length(words)[1])
        metric, rng = read_rank_metric(alphabet, n, self.over, self.blocks), checks.generator(seed)
        rows, batch = alphabet.read(words, "words", n)
        received = np.empty_like(rows)
        for part in slices(len(rows), n * metric.height, _ENTRIES_AT_ONCE):
            received[part] = alphabet.field.add(rows[part], self._errors(metric, part.stop - part.start, rng))
        sent_back: SameWords = alphabet.write(received, batch)
        return sent_back


def in_metric_of_code(channel: RankChannel, metric: SumRank) -> RankChannel:
    """The channel with the subfield and the blocks of a code, where it has none of its own."""
    blocks = metric.blocks if len(metric.blocks) > 1 else None
    settings: dict[str, Any] = {"over": channel.over or metric.over, "blocks": channel.blocks or blocks}
    return dataclasses.replace(channel, **settings)


def _ranks_of_blocks(metric: SumRank, weight: int, count: int, rng: np.random.Generator) -> Array:
    """[i, j] is the rank of block j in the i-th of some uniformly random words of this weight."""
    height, q = metric.height, metric.over
    of_blocks = [
        [matrices_of_rank(height, length, rank, q) for rank in range(min(height, length, weight) + 1)]
        for length in metric.blocks
    ]
    of_later_blocks = [[1] + [0] * weight]  # the numbers of the words of each weight in the last 0, 1, 2, … blocks
    for counts in of_blocks[:0:-1]:
        of_later_blocks.append(product_of_counts([of_later_blocks[-1], counts], weight))
    ranks, left = np.zeros((len(of_blocks), count), np.int64), np.full(count, weight)
    for own, counts, of_rest in zip(ranks, of_blocks, of_later_blocks[::-1], strict=True):
        check_abandoned()
        for amount in np.unique(left).tolist():
            ways = [number * of_rest[amount - rank] for rank, number in enumerate(counts[: amount + 1])]
            chosen, total = np.flatnonzero(left == amount), sum(ways)
            own[chosen] = rng.choice(len(ways), len(chosen), p=[way / total for way in ways])
        left -= own
    return ranks.T


def _blocks_of_rank(block: SumRank, ranks: Array, rng: np.random.Generator) -> Array:
    """Uniformly random words of one block with these ranks: sums of value·pattern, drawn until their rank is full."""
    field, coordinates = block.alphabet.field, block.alphabet.block
    words, waiting = np.zeros((len(ranks), block.n * coordinates), field.dtype), np.flatnonzero(ranks)
    while count := len(waiting):
        sums = np.zeros((count, block.n, coordinates), field.dtype)
        for term in range(ranks[waiting].max()):
            check_abandoned()
            values = draws.uniform(rng, field.order, (count, 1, coordinates)).astype(field.dtype)
            values[ranks[waiting] <= term] = 0
            patterns = block.tower.embedded(draws.uniform(rng, block.over, (count, block.n, 1)))
            sums = field.add(sums, field.multiply(patterns, values))
        words[waiting] = sums.reshape(count, -1)
        waiting = waiting[block.weights(words[waiting]) < ranks[waiting]]
    return words


@public
@dataclass(frozen=True)
class RankErrorChannel(RankChannel):
    """A uniformly random error of exactly this `rank` is added to each word.

    In `simulate`, a code in the rank or the sum-rank metric gives its own subfield and blocks where these are None.

    Attributes:
        rank: The rank of the error, or with blocks the sum of their ranks.
        over: The subfield over which the rank is taken, or its order. None is the prime field.
        blocks: The lengths of the blocks. With None the word is one block.

    Examples:
        >>> code = sc.GabidulinCode(sc.OrePolyRing(256), 8, 4)
        >>> [point.fer for point in sc.simulate(code, map(sc.RankErrorChannel, [2, 3]), max_frames=100, seed=1)]
        [0.0, 1.0]
    """

    rank: int
    over: int | None = None
    blocks: Sequence[int] | None = None
    parameter_name = "Rank of the error"

    def __post_init__(self) -> None:
        set_fields(self, rank=checks.integer(self.rank, "rank", 0))
        self._check_metric()

    def _errors(self, metric: SumRank, count: int, rng: np.random.Generator) -> Array:
        if self.rank > metric.largest_weight:
            raise ValueError(
                f"Argument 'rank' must be at most the largest {metric.title} weight of these words over "
                f"GF({metric.over}), {metric.largest_weight}, not {self.rank}."
            )
        ranks = _ranks_of_blocks(metric, self.rank, count, rng)
        blocks = (dataclasses.replace(metric, n=length, blocks=(length,)) for length in metric.blocks)
        return np.hstack([_blocks_of_rank(block, own, rng) for block, own in zip(blocks, ranks.T, strict=True)])


@public
@dataclass(frozen=True)
class CrisscrossChannel(RankChannel):
    """Exactly this many `lines` of each word's array are damaged. A line is a row or a column.

    All lines are equally likely, and each gets a uniformly random nonzero error. The array is that of
    `GabidulinCode.to_matrix`, so a column is a symbol, and the rank of the whole error is at most `lines`.
    In `simulate`, a code in the rank or the sum-rank metric gives its own subfield and blocks where these are None.

    Attributes:
        lines: The number of damaged rows and columns together.
        over: The subfield of the entries, or its order. None is the prime field.
        blocks: The lengths of the blocks, each of which is an array of its own. With None the word is one block.

    Examples:
        >>> code = sc.GabidulinCode(sc.OrePolyRing(256), 8, 4)
        >>> sc.simulate(code, sc.CrisscrossChannel(2), max_frames=100, seed=1)[0].fer
        0.0
    """

    lines: int
    over: int | None = None
    blocks: Sequence[int] | None = None
    parameter_name = "Damaged rows and columns"

    def __post_init__(self) -> None:
        set_fields(self, lines=checks.integer(self.lines, "lines", 0))
        self._check_metric()

    def _errors(self, metric: SumRank, count: int, rng: np.random.Generator) -> Array:
        n, height, subfield = metric.n, metric.height, metric.tower.small
        total = n + height * len(metric.blocks)
        if self.lines > total:
            raise ValueError(
                f"Argument 'lines' must be at most the {total} rows and columns of a word, not {self.lines}."
            )
        # The lines through each entry. The columns have the numbers below n, and then come the rows of each block.
        column_of = np.arange(n).repeat(height)
        block_of = np.arange(len(metric.blocks)).repeat(metric.blocks)[column_of]
        row_of = n + height * block_of + np.tile(np.arange(height), n)
        entries = np.zeros((count, n * height), subfield.dtype)
        for line in rng.random((count, total)).argsort(axis=1).T[: self.lines, :, None]:
            is_on_line, waiting = (column_of == line) | (row_of == line), np.arange(count)
            while len(waiting):
                check_abandoned()
                noise = draws.uniform(rng, subfield.order, (len(waiting), n * height)).astype(subfield.dtype)
                noise *= is_on_line[waiting]
                entries[waiting] = subfield.add(entries[waiting], noise)
                waiting = waiting[~noise.any(axis=1)]
        return metric.tower.join(entries)
