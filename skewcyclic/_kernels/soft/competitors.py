"""Soft input and soft output for one short binary word: the best of a list of codewords, and each bit's competitor.

A codeword costs the sum of |LLR| over the bits in which it differs from the hard decisions. The *competitor* of a bit
is the cheapest codeword that differs from the best one there. What it costs more is the size of that bit's LLR, in the
max-log approximation. So a common factor on the input is only a factor on the output.

The list is that of ordered statistics. The least reliable independent bits become the pivots of the checks, and follow
from the others. The next few are *test bits*, which are flipped in some *test patterns*. Each pattern is tried alone,
and with each further bit flipped, which gives every bit a competitor.

Those further bits are the lanes of half vectors, in *limbs* of 32. A test bit gets a check of its own that holds no
other bit, so that pivots and test bits are alike: they are the *solved* bits. Their lanes flip nothing.

References:
    Fossorier and Lin (1998) take soft output from ordered statistics.
"""

from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..integers import signed, unsigned
from ..jit import helper, inlined
from ..lanes import HALF, add, count_bits, fill, least_lane, load_half, minimum, select, store

# The key of a bit that was taken, and of the padding.
NO_KEY = 2**32 - 1


class ShortCode(NamedTuple):
    """A binary code with its test patterns, which are 64 at most."""

    length: int
    position_mask: int  # the lowest bits, as many as any position needs
    checks: Array  # uint32, independent; bit j of limb i is the entry at the position 32·i + j
    test_bits: Array  # uint64; bit t of entry i says whether pattern t flips test bit i


class ListScratch(NamedTuple):
    """The arrays for one word. Those with an entry for each position are padded to whole limbs."""

    llrs: Array  # float32: the input
    hard: Array  # the limbs of the hard decisions
    reliabilities: Array  # what flipping each bit costs; inf in the padding
    reliability_bits: Array  # the same memory as uint32, which has the same order
    keys: Array  # for finding the least reliable bits
    rows: Array  # the check of each solved bit, without that bit
    solved: Array  # their positions
    solved_costs: Array  # their reliabilities
    flips: Array  # for each solved bit, the patterns that flip it, as in `test_bits`
    costs: Array  # [limb, pattern, lane]: the cost of each codeword in the list
    competitors: Array  # it gets the cost of each bit's competitor
    is_flipped: Array  # it gets the bits in which the best codeword differs from the hard decisions


@inlined
def _has_bit(rows: Array, row: int, position: int) -> int:
    return unsigned(rows[unsigned(row), unsigned(position) // unsigned(HALF)]) >> unsigned(position % HALF) & unsigned(
        1
    )


@inlined
def _all_or_none(bit: int) -> int:
    """The mask that has the lowest bit of this number in every place."""
    return unsigned(-signed(bit & unsigned(1)))


@inlined
def _read_word(code: ShortCode, scratch: ListScratch) -> None:
    """Take the hard decisions, and start each check from its syndrome."""
    limbs = len(scratch.hard)
    for position in range(code.length):
        scratch.reliabilities[position] = abs(scratch.llrs[position])
    for position in range(code.length):  # the last bits of a reliability yield to its position
        scratch.keys[position] = scratch.reliability_bits[position] & ~code.position_mask | position
    for limb in range(limbs):
        bits = 0
        for lane in range(HALF):
            bits |= signed(scratch.llrs[unsigned(limb * HALF + lane)] < 0) << lane
        scratch.hard[limb] = bits
    for row in range(len(code.checks)):
        ones = 0
        for limb in range(limbs):
            scratch.rows[row, limb] = code.checks[row, limb]
            ones += count_bits(unsigned(code.checks[row, limb] & scratch.hard[limb]))
        scratch.flips[row] = _all_or_none(unsigned(ones))


@inlined
def _least_of(values: Array) -> float:
    least = load_half(values, 0)
    for at in range(HALF, len(values), HALF):
        least = minimum(least, load_half(values, at))
    return least_lane(least)


@inlined
def _take_least_reliable(code: ShortCode, keys: Array) -> int:
    position = signed(_least_of(keys)) & code.position_mask
    keys[unsigned(position)] = NO_KEY
    return position


@inlined
def _eliminate(scratch: ListScratch, checks: int, rank: int, position: int) -> bool:
    """Make the position the pivot of the row `rank`, unless it depends on the earlier pivots."""
    rows, flips = scratch.rows, scratch.flips
    source = rank
    while source < checks and not _has_bit(rows, source, position):
        source += 1
    if source == checks:
        return False
    for limb in range(rows.shape[1]):
        rows[rank, limb], rows[source, limb] = rows[source, limb], rows[rank, limb]
    flips[rank], flips[source] = flips[source], flips[rank]
    for row in range(checks):
        mask = _all_or_none(_has_bit(rows, row, position) & unsigned(row != rank))
        flips[row] ^= flips[unsigned(rank)] & mask
        for limb in range(rows.shape[1]):
            rows[row, limb] ^= rows[unsigned(rank), limb] & mask
    return True


@inlined
def _solve_for_least_reliable(code: ShortCode, scratch: ListScratch) -> None:
    """Choose the solved bits, and find the patterns that flip each."""
    rows, flips, solved, checks = scratch.rows, scratch.flips, scratch.solved, len(code.checks)
    rank, next_test = 0, checks
    while rank < checks or next_test < len(solved):
        position = _take_least_reliable(code, scratch.keys)
        if _eliminate(scratch, checks, rank, position):
            solved[rank] = position
            rank += 1
        elif next_test < len(solved):
            solved[next_test] = position
            next_test += 1
    for test in range(checks, len(solved)):
        flips[test] = code.test_bits[test - checks]
        for row in range(checks):
            flips[row] ^= flips[test] & _all_or_none(_has_bit(rows, row, solved[test]))
    for i in range(len(solved)):
        limb, lane = divmod(unsigned(solved[i]), unsigned(HALF))
        scratch.solved_costs[i], scratch.reliabilities[solved[i]] = scratch.reliabilities[solved[i]], 0
        for row in range(checks):
            rows[row, limb] &= ~(unsigned(1) << lane)


@inlined
def _price_list(scratch: ListScratch) -> None:
    """Fill in the costs. The least of each lane is the competitor of its bit, unless the best codeword flips that."""
    limbs, patterns, _ = scratch.costs.shape
    for limb in range(limbs):
        alone = load_half(scratch.reliabilities, limb * HALF)
        least = fill(alone, np.inf)
        for pattern in range(patterns):
            cost = alone
            for i in range(len(scratch.solved)):
                flipping = unsigned(scratch.rows[i, limb]) ^ _all_or_none(scratch.flips[i] >> unsigned(pattern))
                cost = select(flipping, add(cost, fill(cost, scratch.solved_costs[i])), cost)
            store(scratch.costs, (limb * patterns + pattern) * HALF, cost)
            least = minimum(least, cost)
        store(scratch.competitors, limb * HALF, least)


@inlined
def _competitor_of_solved_bit(scratch: ListScratch, i: int, is_flipped: int) -> float:
    limbs, patterns, _ = scratch.costs.shape
    least = fill(load_half(scratch.costs, 0), np.inf)
    differing_patterns = scratch.flips[i] ^ _all_or_none(is_flipped)
    for limb in range(limbs):
        for pattern in range(patterns):
            differing = unsigned(scratch.rows[i, limb]) ^ _all_or_none(differing_patterns >> unsigned(pattern))
            cost = load_half(scratch.costs, (limb * patterns + pattern) * HALF)
            least = select(differing, minimum(least, cost), least)
    return least_lane(least)


@helper
def find_competitors(code: ShortCode, scratch: ListScratch) -> float:
    """Decode the LLRs in the scratch, which must be finite, and return the cost of the best codeword."""
    _read_word(code, scratch)
    _solve_for_least_reliable(code, scratch)
    _price_list(scratch)

    competitors = scratch.competitors
    best = _least_of(competitors)
    lane = pattern = 0
    while competitors[unsigned(lane)] != best:
        lane += 1
    while scratch.costs[lane // HALF, unsigned(pattern), lane % HALF] != best:
        pattern += 1
    for position in range(code.length):
        scratch.is_flipped[position] = position == lane
    competitors[lane] = np.inf
    competitors[lane] = _least_of(competitors)
    for i in range(len(scratch.solved)):  # this overwrites the above, if the best lane is that of a solved bit
        is_flipped = (scratch.flips[i] >> unsigned(pattern) ^ _has_bit(scratch.rows, i, lane)) & unsigned(1)
        scratch.is_flipped[scratch.solved[i]] = is_flipped
        competitors[scratch.solved[i]] = _competitor_of_solved_bit(scratch, i, is_flipped)
    return best
