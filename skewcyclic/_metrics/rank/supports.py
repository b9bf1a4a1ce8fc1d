"""The supports of the sum-rank metric: in each block, a subspace of the rows over the subfield K."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from ..._support.checks import Array
from ..._support.integers import gaussian_binomial
from ..._support.running.stopping import check_abandoned
from .weights import SumRank


def matrices_of_rank(rows: int, columns: int, rank: int, q: int) -> int:
    """The number of matrices over GF(q) that have this shape and this rank."""
    return gaussian_binomial(columns, rank, q) * math.prod(q**rows - q**i for i in range(rank))


def product_of_counts(factors: Iterable[Sequence[int]], most: int | None = None) -> list[int]:
    """The counts by weight for several blocks, from those for each. Weights over `most` are left out."""
    product = np.ones(1, object)
    for factor in factors:
        check_abandoned()
        product = np.convolve(product, np.array(factor, object))[: None if most is None else most + 1]
    return list(product)


def support_count(metric: SumRank, dimension: int) -> int:
    """The number of supports of this dimension, which is at most n."""
    of_blocks = (
        [gaussian_binomial(length, part, metric.over) for part in range(min(length, dimension) + 1)]
        for length in metric.blocks
    )
    return product_of_counts(of_blocks, dimension)[dimension]


def supports(metric: SumRank, dimension: int, positions: Array) -> Iterator[Array]:
    """A basis of each support of this dimension that is zero outside these positions.

    A basis comes as rows of coordinates, whose span over the field of the code is all words within that support.
    """
    block_of = np.repeat(np.arange(len(metric.blocks)), metric.blocks)
    identity = np.eye(metric.alphabet.block, dtype=metric.alphabet.field.dtype)
    for pivots in itertools.combinations(positions.tolist(), dimension):
        # A reduced row echelon form has any entries behind a pivot, but in the columns of the other pivots.
        others = np.setdiff1d(positions, pivots)
        leads = np.array(pivots, np.int64)[:, None]
        rows, columns = np.nonzero((others > leads) & (block_of[others] == block_of[leads]))
        basis = np.zeros((dimension, metric.n), identity.dtype)
        basis[np.arange(dimension), leads[:, 0]] = 1
        for number in range(metric.over ** len(rows)):
            check_abandoned()
            entries = [number // metric.over**place % metric.over for place in range(len(rows))]
            basis[rows, others[columns]] = metric.tower.embedded(np.array(entries, np.int64))
            yield basis.copy() if len(identity) == 1 else np.kron(basis, identity)
