"""A tabu search for blocks that together give every message a high weight.

The candidates for a block come in *groups* of 64, one in each lane. `weights[g, o, lane]` is the weight that such a
candidate gives to the messages of the orbit o. A message that falls short of the distance has a *deficit*, and the
search lowers the sum of the deficits to zero.
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.arithmetic import KernelField, add_vectors
from ..integers import random_below, unsigned
from ..jit import helper, kernel
from ..lanes import LANES, add, below, fill, load, lowest_bit, minimum, store, subtract

# A sum of deficits is cut off here, so that adding one more stays within a byte. No block may be longer.
MOST = 127
# The orbits that are added up before it looks whether a lane can still win.
_ORBITS_AT_ONCE = 8
# A candidate that was dropped may not come back for this many steps, and at random up to as many more.
_TENURE = 6


class ChosenBlocks(NamedTuple):
    """One candidate for each block of the code."""

    chosen: Array  # 64·group + lane
    first_groups: Array  # block i takes the candidates of the groups from first_groups[i] to before end_groups[i]
    end_groups: Array


class TabuScratch(NamedTuple):
    totals: Array  # for each orbit, the weight that all blocks give it
    free_from: Array  # for each candidate, the step from which it may be chosen again
    near: Array  # the orbits that may have a deficit without one block, the lightest first
    counts: Array  # scratch to sort those, with an entry for each weight up to n + 1
    short: Array  # the orbits that have a deficit without the block at hand,
    needs: Array  # and those deficits
    sums: Array  # one byte for each lane


@kernel
def weigh(field: KernelField, multiples: Array, messages: Array, weights: Array) -> None:
    """Fill `weights[o]` for one group. `multiples[j, i, c]` has c times the entry (i, j) of each candidate's matrix."""
    length, k, q, _ = multiples.shape
    ones = fill(weights, 1)
    for orbit in range(len(messages)):
        weight = fill(weights, 0)
        for column in range(length):
            symbols = fill(weights, 0)
            for row in range(k):
                at = ((column * k + row) * q + messages[orbit, row]) * LANES
                symbols = add_vectors(field, symbols, load(multiples, at))
            weight = add(weight, minimum(symbols, ones))
        store(weights, orbit * LANES, weight)


@helper
def _count_in(weights: Array, candidate: int, sign: int, totals: Array) -> None:
    group, lane = divmod(candidate, LANES)
    for orbit in range(len(totals)):
        totals[orbit] += sign * weights[group, orbit, lane]


@helper
def _sort_near(scratch: TabuScratch, limit: int) -> int:
    """Sort the orbits that weigh less than `limit` by counting, and return their number."""
    totals, counts = scratch.totals, scratch.counts
    for weight in range(len(counts)):
        counts[weight] = 0
    for total in totals:
        if total < limit:
            counts[total + 1] += 1
    for weight in range(1, len(counts)):
        counts[weight] += counts[weight - 1]
    for orbit in range(len(totals)):
        if totals[orbit] < limit:
            scratch.near[counts[totals[orbit]]] = orbit
            counts[totals[orbit]] += 1
    return int(counts[-1])


@helper
def _list_deficits(weights: Array, dropped: int, distance: int, near: int, scratch: TabuScratch) -> int:
    """List the deficits that the code has without the candidate `dropped`, and return their number."""
    group, lane = divmod(dropped, LANES)
    count = 0
    for orbit in scratch.near[:near]:
        need = distance - scratch.totals[orbit] + weights[group, orbit, lane]
        scratch.short[count] = orbit
        scratch.needs[count] = min(need, MOST + 1)
        count += need > 0
    return count


@helper
def _lanes_within(weights: Array, group: int, count: int, limit: int, scratch: TabuScratch) -> int:
    """The mask of the candidates that leave deficits of at most `limit` in all. Their sums are then in `scratch`."""
    sums, most, too_much = fill(weights, 0), fill(weights, MOST), fill(weights, limit + 1)
    start = group * weights.shape[1]
    for index in range(count):
        need = fill(weights, scratch.needs[index])
        given = load(weights, (start + scratch.short[index]) * LANES)
        sums = minimum(add(sums, subtract(need, minimum(need, given))), most)
        if index % _ORBITS_AT_ONCE == _ORBITS_AT_ONCE - 1 and not below(sums, too_much):
            break
    store(scratch.sums, 0, sums)
    return below(sums, too_much)


@kernel
def tabu_search(
    weights: Array, choice: ChosenBlocks, distance: int, longest: int, steps: int, seed: int, scratch: TabuScratch
) -> int:
    """Tabu search: exchange the block and the candidate that leave the least deficits. Return the least sum seen.

    If that is 0, `choice` has the distance. `longest` is the length of the longest block.
    """
    chosen = choice.chosen
    for orbit in range(len(scratch.totals)):
        scratch.totals[orbit] = 0
    for candidate in range(len(scratch.free_from)):
        scratch.free_from[candidate] = 0
    for candidate in chosen:
        _count_in(weights, candidate, 1, scratch.totals)
    least_seen, last_block, draws = MOST, -1, seed
    for step in range(steps):
        near = _sort_near(scratch, distance + longest)
        if near == 0 or scratch.totals[scratch.near[0]] >= distance:
            return 0
        least, ties, best_block, best_candidate = MOST, 0, -1, -1
        for block in range(len(chosen)):
            if block == last_block and len(chosen) > 1:  # it was just set to its best
                continue
            count = _list_deficits(weights, chosen[block], distance, near, scratch)
            for group in range(choice.first_groups[block], choice.end_groups[block]):
                lanes = _lanes_within(weights, group, count, least, scratch)
                while lanes:
                    lane = lowest_bit(lanes)
                    lanes &= lanes - unsigned(1)
                    candidate, total = group * LANES + lane, scratch.sums[lane]
                    is_tabu = candidate == chosen[block] or scratch.free_from[candidate] > step
                    if total > least or (is_tabu and total > 0):
                        continue
                    ties = ties + 1 if total == least else 1
                    least = int(total)
                    draws += 1
                    if random_below(ties, draws) == 0:
                        best_block, best_candidate = block, candidate
        last_block = best_block
        if best_block < 0:
            continue
        draws += 1
        scratch.free_from[chosen[best_block]] = step + _TENURE + random_below(_TENURE + 1, draws)
        _count_in(weights, chosen[best_block], -1, scratch.totals)
        _count_in(weights, best_candidate, 1, scratch.totals)
        chosen[best_block] = best_candidate
        least_seen = min(least_seen, least)
        if least == 0:
            break
    return least_seen
