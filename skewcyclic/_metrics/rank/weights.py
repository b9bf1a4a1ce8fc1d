"""The sum-rank weight: the sum, over the blocks of a word, of the rank of their symbols over a subfield K.

A symbol is a column of coordinates over K, so a block is a matrix. The *support* of a word is the row space of each of
these matrices. With one block it is the rank metric, and with blocks of one symbol the Hamming metric.
"""

import itertools
import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._algebra.fields.arguments import check_field
from ..._algebra.fields.conversion import is_galois_field
from ..._algebra.fields.towers import Tower, tower_of
from ..._kernels.field.subfield_ranks import ranks_of_blocks
from ..._spaces.alphabets import Alphabet
from ..._spaces.base import CodeSpace
from ..._spaces.evaluations import Evaluations
from ..._support import checks
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.running.parallel import slices
from ..base import Metric

# One call of the kernel takes about this many products, so that Ctrl-C gets in.
_PRODUCTS_IN_A_CALL = 2**24


@dataclass(frozen=True, eq=False)
class SumRank(Metric):
    """The sum-rank metric over the subfield of the order `over`, for blocks of these lengths."""

    name = "sum-rank"
    over: int
    blocks: tuple[int, ...]

    @property
    def options(self) -> dict[str, Any]:
        return {"over": self.over, "blocks": list(self.blocks)}

    @property
    def key(self) -> tuple[Any, ...]:
        return self.over, self.blocks

    @lazy
    def subfield_degree(self) -> int:
        """The degree of K over the prime field."""
        return round(math.log(self.over, self.alphabet.field.characteristic))

    @lazy
    def tower(self) -> Tower:
        field = self.alphabet.field
        return tower_of(field, field if self.over == field.order else check_field(self.over, "over", may_be_large=True))

    @property
    def height(self) -> int:
        """The number of coordinates over K in a symbol."""
        return self.alphabet.digit_count // self.subfield_degree

    @lazy
    def block_slices(self) -> list[slice]:
        """The positions of each block."""
        return list(itertools.starmap(slice, itertools.pairwise([0, *itertools.accumulate(self.blocks)])))

    @property
    def largest_weight(self) -> int:
        return sum(min(self.height, length) for length in self.blocks)

    @property
    def products_for_a_word(self) -> int:
        """About how many products in the field the weight of one word takes."""
        return self.n * self.alphabet.block * min(self.height, max(self.blocks))

    def ranks(self, rows: Array) -> Array:
        """[i, j] is the rank of block j of row i."""
        field, ends = self.alphabet.field, np.cumsum(self.blocks)
        ranks = np.empty((len(rows), len(ends)), np.int64)
        scratch = np.empty((self.alphabet.block, max(self.blocks)), np.int64)
        for part in slices(len(rows), self.products_for_a_word, _PRODUCTS_IN_A_CALL):
            words = np.array(rows[part], field.dtype, order="C")
            ranks_of_blocks(field.kernel, self.subfield_degree % field.degree, words, ends, scratch, ranks[part])
        return ranks

    def weights(self, rows: Array) -> Array:
        return np.asarray(self.ranks(rows).sum(axis=1))


class Rank(SumRank):
    """The sum-rank metric of one block."""

    name = "rank"

    @property
    def options(self) -> dict[str, Any]:
        return {"over": self.over}


def evaluations_in_metric(code: CodeSpace, metric: SumRank) -> Evaluations | None:
    """The structure of a linearized Reed–Solomon code, if this is the metric in which it has the distance n − k + 1."""
    found = code.find(Evaluations)
    return found if found and (found.polys.fixed_order, found.blocks) == metric.key else None


def read_blocks(value: object) -> tuple[int, ...]:
    """A user's list of the lengths of blocks."""
    if isinstance(value, str) or not isinstance(value, Iterable):
        raise TypeError(f"Argument 'blocks' must be a list of lengths, such as [4, 4], not {checks.describe(value)}.")
    blocks = tuple(checks.integer(length, "blocks", 1) for length in value)
    if not blocks:
        raise ValueError("Argument 'blocks' must hold at least one length.")
    return blocks


def read_order_of_subfield(value: object) -> int:
    """A user's `over`, which is an order or a field of galois."""
    return value.order if is_galois_field(value) else checks.integer(value, "over", 2)


def read_rank_metric(alphabet: Alphabet, n: int, over: object, blocks: object) -> SumRank:
    """The metric that a user's arguments ask for. By default it is over the prime field, and has one block."""
    alphabet.check_unmixed()
    orders = alphabet.field.subfield_orders
    order = orders[0] if over is None else read_order_of_subfield(over)
    if order not in orders:
        listed = " or ".join(map(str, orders))
        raise ValueError(f"Argument 'over' must be the order of a subfield of {alphabet.field}: {listed}, not {order}.")
    if blocks is None:
        return Rank(alphabet, n, order, (n,))
    lengths = read_blocks(blocks)
    if sum(lengths) != n:
        raise ValueError(f"Argument 'blocks' must hold lengths that add up to n = {n}, not to {sum(lengths)}.")
    return SumRank(alphabet, n, order, lengths)
