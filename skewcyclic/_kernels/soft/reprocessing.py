"""Ordered statistics decoding: re-encode from the most reliable information set, and try a few changes on it.

costs[i, j, c] ≥ 0 is the cost of the symbol c at position j of word i, and a codeword costs the sum over its symbols.
Over R, a word has the n coordinates a and then the n coordinates b, and the symbol a + ub has the number a + q·b.

The information set has k *members*, the most reliable first. Over the field, each is a row of the reduced basis. Over
R the basis has k1 rows with their pivots among the a, then k1 with theirs at the b of the same symbols, and then k2
more among the b. So each of the first k1 members is a whole symbol with two rows, and each other one is a b alone.

The search is depth first. Each *change* gives one member another value, and the members of a path fall, so that the
least reliable ones come first. What a path costs on the information set only grows along it, so it is given up as
soon as that reaches the best total.

References:
    The manual of Sionna describes the binary algorithm of Fossorier and Lin, under OSDecoder.
"""

from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..field.arithmetic import KernelField, plus
from ..field.rows import add_row, clear_row, copy_row, reduce_unless_halted
from ..halting import is_halted
from ..integers import signed
from ..jit import helper, inlined, kernel


class Basis(NamedTuple):
    matrix: Array  # padded; it is reduced anew for each word
    multiples: Array  # for `reduce_on`
    pivots: Array
    columns: Array  # scratch, as long as `pivots`


class Words(NamedTuple):
    """A batch of words. The first axis of each array is the word."""

    decisions: Array
    costs: Array
    ranking: Array  # the positions, most reliable first, and over R then the same plus n
    found: Array  # it gets whether any codeword had a finite cost


class Path(NamedTuple):
    """The path of the search. The first axis is the number of changes so far, up to two more than the order."""

    codewords: Array  # padded
    spent: Array  # the float cost on the information set
    members: Array  # that of the next change
    amounts: Array  # what it adds: the number of an element of the field, or of R


@helper
def _reduce(field: KernelField, ranking: Array, n: int, basis: Basis, halt: Array) -> int:
    """Return the number of members with two rows."""
    rank = reduce_unless_halted(field, basis.matrix, ranking[:n], 0, basis.pivots, basis.multiples, halt)
    if len(ranking) == n:
        return 0
    for row in range(rank):
        basis.columns[row] = basis.pivots[row] + n
    reduce_unless_halted(field, basis.matrix, basis.columns[:rank], rank, basis.pivots, basis.multiples, halt)
    reduce_unless_halted(field, basis.matrix, ranking[n:], 2 * rank, basis.pivots, basis.multiples, halt)
    return rank


@helper
def _reencode(field: KernelField, word: Array, basis: Basis, path: Path) -> None:
    clear_row(path.codewords, 0)
    for row in range(len(basis.matrix)):
        symbol = signed(word[basis.pivots[row]])
        if symbol:
            add_row(field, path.codewords, 0, basis.matrix, row, symbol)


@helper
def _keep_if_cheaper(codeword: Array, q: int, costs: Array, best: float, word: Array) -> float:
    n = len(costs)
    total = 0.0
    if len(word) == n:
        for j in range(n):
            total += costs[j, codeword[j]]
    else:
        for j in range(n):
            total += costs[j, signed(codeword[j]) + q * signed(codeword[n + j])]
    if total >= best:
        return best
    for j in range(len(word)):
        word[j] = codeword[j]
    return total


@inlined
def _least_cost(field: KernelField, costs: Array, first: Array, column: int, is_whole: bool, amount: int) -> float:
    """The least cost of the symbol with this pivot column, once the amount is added to it in the first codeword."""
    n, q = len(costs), field.order
    if column < n:
        return float(costs[column, plus(field, signed(first[column]), amount)])
    position = column - n
    if is_whole:
        a = plus(field, signed(first[position]), amount % q)
        b = plus(field, signed(first[column]), amount // q)
        return float(costs[position, a + q * b])
    b = plus(field, signed(first[column]), amount)
    least = np.inf
    for a in range(q):  # a follows from the other members
        least = min(least, costs[position, a + q * b])
    return least


@helper
def _search(
    field: KernelField, costs: Array, order: int, k1: int, basis: Basis, path: Path, word: Array, halt: Array
) -> float:
    """Write the cheapest codeword to `word`, and return its cost."""
    codewords, spent, members, amounts = path
    q = field.order
    first = codewords[0]
    best = _keep_if_cheaper(first, q, costs, np.inf, word)
    depth = 0
    members[0], amounts[0] = len(basis.matrix) - k1 - 1, 0
    while depth >= 0 and not is_halted(halt):
        member = members[depth]
        if depth == order or member < 0:
            depth -= 1
            continue
        is_whole = member < k1
        amount = amounts[depth] + 1
        if amount == (q * q if is_whole else q):
            members[depth], amounts[depth] = member - 1, 0
            continue
        amounts[depth] = amount
        row = k1 + member
        spent[depth + 1] = spent[depth] + _least_cost(field, costs, first, basis.pivots[row], is_whole, amount)
        if spent[depth + 1] >= best:
            continue

        copy_row(codewords, depth + 1, codewords, depth)
        depth += 1
        if is_whole:
            if amount % q:
                add_row(field, codewords, depth, basis.matrix, member, amount % q)
            amount //= q
        if amount:
            add_row(field, codewords, depth, basis.matrix, row, amount)
        best = _keep_if_cheaper(codewords[depth], q, costs, best, word)
        members[depth], amounts[depth] = member - 1, 0
    return best


@kernel
def reprocess(field: KernelField, order: int, basis: Basis, path: Path, words: Words, halt: Array) -> None:
    """Replace each hard decision by the cheapest codeword within `order` changes of it."""
    decisions, costs, ranking, found = words
    for i in range(len(decisions)):
        k1 = _reduce(field, ranking[i], costs.shape[1], basis, halt)
        if is_halted(halt):
            return
        _reencode(field, decisions[i], basis, path)
        found[i] = _search(field, costs[i], order, k1, basis, path, decisions[i], halt) < np.inf
