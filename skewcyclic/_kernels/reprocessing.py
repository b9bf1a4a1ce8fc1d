"""Ordered statistics decoding."""

import numpy as np

from .._support.checks import Array
from .arithmetic import KernelField
from .integers import signed
from .jit import kernel
from .rows import add_row, copy_row, reduce_on


@kernel
def reprocess(
    costs: Array,
    ranking: Array,
    words: Array,
    matrix: Array,
    order: int,
    multiples: Array,
    pivots: Array,
    sums: Array,
    path: Array,
    spent: Array,
    found: Array,
) -> None:
    """Replace each hard decision in `words` by the cheapest codeword within `order` changes of it.

    Changes are counted on the first information set in ranking[i]. costs[i, j, c] ≥ 0 is the cost of
    symbol c at position j. `matrix` is a padded basis. At each depth of the search, `sums` has the
    codeword, `path` the changed row and by how much, and `spent` the cost on the information set.
    """
    count, n, p = costs.shape
    k = len(matrix)
    for i in range(count):
        cost = costs[i]
        reduce_on(KernelField(p), matrix, ranking[i], 0, pivots, multiples)
        copy_row(sums, 0, multiples, 0)
        for row in range(k):
            if words[i, pivots[row]]:
                add_row(KernelField(p), sums, 0, matrix, row, signed(words[i, pivots[row]]))
        best, depth, fresh = np.inf, 0, True
        while depth >= 0:
            if fresh:
                total = 0.0
                for j in range(n):
                    total += cost[j, sums[depth, j]]
                if total < best:
                    best = total
                    for j in range(n):
                        words[i, j] = sums[depth, j]
                # The least reliable rows come first, since they are the likeliest to be wrong.
                path[depth, 0], path[depth, 1], fresh = path[depth - 1, 0] if depth else k, p - 1, False
            if path[depth, 1] == p - 1:
                if depth == order or path[depth, 0] == 0:
                    depth -= 1
                    continue
                path[depth, 0], path[depth, 1] = path[depth, 0] - 1, 0
                copy_row(sums, depth + 1, sums, depth)
            row = path[depth, 0]
            path[depth, 1] += 1
            add_row(KernelField(p), sums, depth + 1, matrix, row, 1)
            spent[depth + 1] = spent[depth] + cost[pivots[row], sums[depth + 1, pivots[row]]]
            if spent[depth + 1] < best:
                depth, fresh = depth + 1, True
        found[i] = best < np.inf
