"""Ordered statistics decoding of a binary code, on packed bits. It is the search of `reprocessing.py`.

The checks of a row of the tableau are the bits of a few uint64. Most patterns have so many errors at the checks that
their number alone rules them out: w errors cost at least as much as the w least reliable checks.
"""

from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..field.modular import Modular
from ..halting import is_halted
from ..integers import unsigned
from ..jit import helper, inlined, kernel
from ..lanes import LANES, count_bits, differ, fill, load
from .tableau import Tableau, encode_checks, move_to_reliable_basis


class BinaryWords(NamedTuple):
    """A batch of binary words. The first axis of each array is the word."""

    decisions: Array
    costs: Array  # that of an error at each position
    ranking: Array  # the positions, most reliable first
    found: Array  # it gets whether any codeword had a finite cost


class PackedRows(NamedTuple):
    """The tableau as packed bits. The first three fields are for its rows, the least reliable first."""

    bits: Array
    costs: Array
    positions: Array
    octet_costs: Array  # [i, x] is the cost of the errors x at the checks from 8·i on
    least_costs: Array  # [w] is the least for w errors at the checks
    checks: Array  # scratch for one padded row


class BinaryPath(NamedTuple):
    """The path of the search. The first axis is the number of changes so far, up to one more than the order."""

    errors: Array  # at the checks, packed
    spent: Array  # the float cost on the information set
    rows: Array  # that of the next change
    best_rows: Array


@inlined
def _pack(packed: Array, to: int, matrix: Array, row: int) -> None:
    for limb in range(packed.shape[1]):
        packed[to, limb] = differ(load(matrix, row * matrix.shape[1] + limb * LANES), fill(matrix, 0))


@helper
def _pack_rows(tableau: Tableau, costs: Array, ranking: Array, rows: PackedRows) -> None:
    row = errors = 0
    for position in ranking[::-1]:
        place = tableau.places[position]
        if place >= 0:
            _pack(rows.bits, row, tableau.entries, place)
            rows.costs[row], rows.positions[row] = costs[position], position
            row += 1
        else:
            rows.least_costs[errors + 1] = rows.least_costs[errors] + costs[position]
            errors += 1
    for column in range(errors):
        table, bit = rows.octet_costs[column // 8], 1 << column % 8
        for lower in range(bit):
            table[bit + lower] = table[lower] + costs[tableau.columns[column]]


@inlined
def _add_cost(total: float, errors: int, limb: int, rows: PackedRows) -> float:
    for octet in range(8):
        total += rows.octet_costs[unsigned(8 * limb + octet), (errors >> unsigned(8 * octet)) & unsigned(255)]
    return total


@helper
def _search(order: int, rows: PackedRows, path: BinaryPath, halt: Array) -> tuple[float, int]:
    """Return the least cost, and the number of `best_rows` that give it."""
    height, limbs = rows.bits.shape
    best, best_depth = 0.0, 0
    for limb in range(limbs):
        best = _add_cost(best, path.errors[0, limb], limb, rows)
    depth, path.rows[0] = 0 if order else -1, 0
    while depth >= 0 and not is_halted(halt):
        row, spent = path.rows[depth], path.spent[depth]
        is_last = depth + 1 == order
        while row < height and spent + rows.costs[row] < best:  # the later rows cost still more
            total = spent + rows.costs[row]
            weight = 0
            for limb in range(limbs):
                weight += count_bits(path.errors[unsigned(depth), limb] ^ rows.bits[unsigned(row), limb])
            if total + rows.least_costs[unsigned(weight)] < best:
                for limb in range(limbs):
                    total = _add_cost(total, path.errors[depth, limb] ^ rows.bits[row, limb], limb, rows)
                if total < best:
                    best, best_depth = total, depth + 1
                    for earlier in range(depth):
                        path.best_rows[earlier] = path.rows[earlier] - 1
                    path.best_rows[depth] = row
            if not is_last:
                break
            row += 1
        if is_last or row == height or not spent + rows.costs[row] < best:
            depth -= 1
            continue
        for limb in range(limbs):
            path.errors[depth + 1, limb] = path.errors[depth, limb] ^ rows.bits[row, limb]
        path.rows[depth] = path.rows[depth + 1] = row + 1
        depth += 1
        path.spent[depth] = spent + rows.costs[row]
    return best, best_depth


@kernel
def reprocess_bits(
    field: Modular, order: int, tableau: Tableau, rows: PackedRows, path: BinaryPath, words: BinaryWords, halt: Array
) -> None:
    """Replace each hard decision by the cheapest codeword within `order` changes of it."""
    for i in range(len(words.decisions)):
        word = words.decisions[i]
        move_to_reliable_basis(field, tableau, words.ranking[i], halt)
        if is_halted(halt):
            return
        _pack_rows(tableau, words.costs[i], words.ranking[i], rows)
        encode_checks(field, tableau, word, rows.checks)
        for column in range(len(tableau.columns)):
            rows.checks[0, column] ^= word[tableau.columns[column]]
        _pack(path.errors, 0, rows.checks, 0)

        best, changes = _search(order, rows, path, halt)
        words.found[i] = best < np.inf
        if not words.found[i]:
            continue
        for row in path.best_rows[:changes]:
            word[rows.positions[row]] ^= 1
            for limb in range(rows.bits.shape[1]):
                path.errors[0, limb] ^= rows.bits[row, limb]
        for column in range(len(tableau.columns)):
            word[tableau.columns[column]] ^= (path.errors[0, column // LANES] >> unsigned(column % LANES)) & unsigned(1)
