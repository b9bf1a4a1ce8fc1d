"""Ordered statistics decoding: re-encode from the most reliable information set, and try a few changes on it.

costs[i, j, c] ≥ 0 is the cost of the symbol c at position j of word i, and a codeword costs the sum over its symbols.
The search is depth first. Each *change* adds a multiple of one row of the reduced generator matrix, and the rows of a
path fall, so that the least reliable ones come first. What a path costs on the information set only grows along it,
so it is given up as soon as that reaches the best total.
"""

from typing import NamedTuple

import numpy as np

from .._support.checks import Array
from .arithmetic import KernelField, minus
from .integers import signed
from .jit import helper, kernel
from .rows import add_row, clear_row, copy_row, reduce_on


class Basis(NamedTuple):
    matrix: Array  # padded; it is reduced anew for each word
    multiples: Array  # for `reduce_on`
    pivots: Array


class Path(NamedTuple):
    """The first axis of each array is the number of changes so far, and has room for two more than the order."""

    codewords: Array  # padded
    spent: Array  # the float cost on the information set
    rows: Array  # that of the next change
    amounts: Array  # its coefficient


@helper
def _reencode(field: KernelField, word: Array, basis: Basis, path: Path) -> None:
    clear_row(path.codewords, 0)
    for row in range(len(basis.matrix)):
        symbol = signed(word[basis.pivots[row]])
        if symbol:
            add_row(field, path.codewords, 0, basis.matrix, row, symbol)


@helper
def _keep_if_cheaper(codeword: Array, costs: Array, best: float, word: Array) -> float:
    total = 0.0
    for j in range(len(word)):
        total += costs[j, codeword[j]]
    if total >= best:
        return best
    for j in range(len(word)):
        word[j] = codeword[j]
    return total


@helper
def _search(field: KernelField, costs: Array, order: int, basis: Basis, path: Path, word: Array) -> float:
    """Write the cheapest codeword to `word`, and return its cost."""
    codewords, spent, rows, amounts = path
    last_amount = field.order - 1
    best = _keep_if_cheaper(codewords[0], costs, np.inf, word)
    # A depth starts as if it had just finished the row after its first.
    depth = 0
    rows[0], amounts[0] = len(basis.matrix), last_amount
    while depth >= 0:
        if amounts[depth] == last_amount:
            if depth == order or rows[depth] == 0:
                depth -= 1
                continue
            rows[depth] -= 1
            amounts[depth] = 0
            copy_row(codewords, depth + 1, codewords, depth)
        amounts[depth] += 1
        step = minus(field, amounts[depth], amounts[depth] - 1)
        add_row(field, codewords, depth + 1, basis.matrix, rows[depth], step)

        changed = basis.pivots[rows[depth]]
        spent[depth + 1] = spent[depth] + costs[changed, codewords[depth + 1, changed]]
        if spent[depth + 1] < best:
            depth += 1
            best = _keep_if_cheaper(codewords[depth], costs, best, word)
            rows[depth], amounts[depth] = rows[depth - 1], last_amount
    return best


@kernel
def reprocess(
    field: KernelField,
    costs: Array,
    ranking: Array,
    order: int,
    basis: Basis,
    path: Path,
    words: Array,
    found: Array,
) -> None:
    """Replace each hard decision in `words` by the cheapest codeword within `order` changes of it.

    ranking[i] lists the positions of word i, most reliable first. `found` gets whether any codeword had a finite cost.
    """
    for i in range(len(words)):
        reduce_on(field, basis.matrix, ranking[i], 0, basis.pivots, basis.multiples)
        _reencode(field, words[i], basis, path)
        found[i] = _search(field, costs[i], order, basis, path, words[i]) < np.inf
