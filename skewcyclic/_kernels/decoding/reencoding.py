"""A nearest codeword by re-encoding from information sets.

*Level* w of a set is the errors that are not zero at the pivots of exactly w of its positions. Say that m sets have
had l_1, …, l_m levels each. An error that was not met then has at least l_j positions on set j, so the loads of its
positions add up to Σ l_j or more. If that exceeds the sum of the `limit` largest loads, no error within the limit is
left. That is the proof. Most errors are met long before, at a low level of one of many sets.

References:
    The module sage.coding.information_set_decoder of SageMath describes this kind of decoding.
"""

from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..field.arithmetic import KernelField, add_vectors, minus, negate_vector
from ..field.rows import add_row, copy_row
from ..halting import is_halted
from ..integers import unsigned
from ..jit import helper, kernel
from ..lanes import LANES, count_bits, differ, load, store
from .coverings import Sets, Workspace, build_set
from .nearest import Best, DecodingGoal, begin, finish, offer

# Every set that is visited gets this many levels at once: 0 and 1.
FIRST_LEVELS = 2


class Costs(NamedTuple):
    levels: Array  # [l] is the float cost of the first l levels of one set; the last holds for any higher l too
    building: float  # that of building a set
    scouting: float  # at each level, the sets that the proof does not need get this share of the cost of the proof
    deepest: int  # higher levels are left to the caller


class ReencodingResults(NamedTuple):
    """An int64 for each word."""

    counts: Array  # the weight of its error, or −1
    provers: Array  # the sets that need the levels past the deepest; 0 if the proof is complete
    limits: Array  # only errors of at most this weight matter there


class ReencodingScratch(NamedTuple):
    best: Best
    sums: Array  # [i] is the padded error after i changes; the last row is a spare
    cursors: Array  # [i] is the next entry to try as change i
    terms: Array  # the entry to add for each row of the generator matrix
    counted: Array  # for each 64 coordinates, a uint64 with the first bit of each position that is not erased
    punctured: Sets  # for the erasures of the word at hand
    workspace: Workspace


@helper
def _mark_counted(erased: Array, block: int, counted: Array) -> None:
    for vector in range(len(counted)):
        counted[vector] = 0
    for position in range(len(erased)):
        if not erased[position]:
            coordinate = position * block
            counted[coordinate // LANES] |= unsigned(1) << unsigned(coordinate % LANES)


@helper
def _reencode(word: Array, sets: Sets, number: int, field: KernelField, scratch: ReencodingScratch) -> None:
    """sums[0] = the word minus the codeword that agrees with it at the pivots."""
    entries, sums, terms = sets.entries[number], scratch.sums, scratch.terms
    for row in range(len(terms)):
        symbol = word[sets.pivots[number, row]]
        entry = sets.origins[number, row] + symbol * sets.strides[number, row]
        terms[row] = entry * (symbol != 0)  # an `if` here would be mispredicted at every third symbol
    width = sums.shape[1]
    for at in range(0, width, LANES):
        total = negate_vector(field, load(word, at))
        for row in range(len(terms)):
            total = add_vectors(field, total, load(entries, terms[row] * width + at))
        store(sums, at, negate_vector(field, total))


@helper
def _try_entries(
    entries: Array, first: int, end: int, depth: int, goal: DecodingGoal, scratch: ReencodingScratch
) -> None:
    """Offer sums[depth] minus each entry from `first` to before `end`, if it is within the limit."""
    sums, counted = scratch.sums, scratch.counted
    width, spare = sums.shape[1], len(sums) - 1
    limit = scratch.best.limit[0]
    shift = unsigned(goal.block - 1)  # it brings the bit of a position's last coordinate to that of its first
    head, head_counted = load(sums, depth * width), counted[0]
    for entry in range(first, end):
        mask = differ(head, load(entries, entry * width))
        weight = count_bits((mask | mask >> shift) & head_counted)
        if weight > limit:  # mostly the first 64 coordinates tell
            continue
        for at in range(LANES, width, LANES):
            mask = differ(load(sums, depth * width + at), load(entries, entry * width + at))
            weight += count_bits((mask | mask >> shift) & counted[at // LANES])
            if weight > limit:
                break
        if weight <= limit:
            copy_row(sums, spare, sums, depth)
            add_row(goal.field, sums, spare, entries, entry, minus(goal.field, 0, 1))
            offer(scratch.best, sums[spare], weight, goal)
            limit = scratch.best.limit[0]


@helper
def _enumerate(sets: Sets, number: int, level: int, goal: DecodingGoal, scratch: ReencodingScratch) -> None:
    """Try every error of this level, from sums[0]. The changes are made at rising positions of the set."""
    entries, starts, size = sets.entries[number], sets.starts[number], sets.sizes[number]
    if level > size:
        return
    if level == 0:  # the one entry is the zero word
        scratch.cursors[0], end = 0, 1
    else:
        scratch.cursors[0], end = 1, starts[size]
    depth, last = 0, max(level - 1, 0)
    while depth >= 0 and scratch.best.limit[0] >= 0 and not is_halted(goal.halt):
        entry = scratch.cursors[depth]
        if depth == last:
            _try_entries(entries, entry, end, depth, goal, scratch)
            depth -= 1
        elif entry >= starts[size - (last - depth)]:  # too few positions are left for the other changes
            depth -= 1
        else:
            scratch.cursors[depth] = entry + 1
            scratch.cursors[depth + 1] = starts[sets.owners[number, entry] + 1]
            copy_row(scratch.sums, depth + 1, scratch.sums, depth)
            add_row(goal.field, scratch.sums, depth + 1, entries, entry, 1)
            depth += 1


@helper
def _cost_of_proof(count: int, load: int, levels: Array) -> float:
    """What it takes, after the first levels, to give `count` sets more than `load` levels in all."""
    each, extra = divmod(load + 1, count)
    top = len(levels) - 1
    done = levels[min(FIRST_LEVELS, top)]
    with_extra = max(levels[min(each + 1, top)] - done, 0)
    without_extra = max(levels[min(each, top)] - done, 0)
    return float(extra * with_extra + (count - extra) * without_extra)


@helper
def _first_pass(
    word: Array, erased: Array, sets: Sets, goal: DecodingGoal, costs: Costs, scratch: ReencodingScratch
) -> tuple[int, int, float]:
    """Try the first levels of as many sets as pays. Return their number, how many suit the proof, and its cost."""
    best, has_erasures = scratch.best, scratch.best.erasures[0] > 0
    limit = best.limit[0]
    step = costs.levels[min(FIRST_LEVELS, len(costs.levels) - 1)] + (costs.building if has_erasures else 0.0)
    visited, provers, proof = 0, 1, np.inf
    while visited < len(sets.sizes) and visited * step < costs.scouting * proof and best.limit[0] >= 0:
        if has_erasures and not build_set(sets, visited, erased, goal, scratch.workspace):
            best.limit[0] = -1  # a codeword lies within the erasures, so that no answer is unique
            break
        _reencode(word, sets, visited, goal.field, scratch)
        for level in range(FIRST_LEVELS):
            if level <= best.limit[0]:
                _enumerate(sets, visited, level, goal, scratch)
        visited += 1
        cost = _cost_of_proof(visited, sets.heaviest[visited - 1, limit], costs.levels)
        if cost < proof:
            provers, proof = visited, cost
    return visited, provers, proof


@helper
def _search(
    word: Array, erased: Array, sets: Sets, goal: DecodingGoal, costs: Costs, scratch: ReencodingScratch
) -> int:
    """Return the `provers` of `ReencodingResults`."""
    visited, provers, proof = _first_pass(word, erased, sets, goal, costs, scratch)
    best, top = scratch.best, len(costs.levels) - 1
    # Set 0 gets every level. When it has had all that it has, or all up to the limit, nothing is left.
    for level in range(FIRST_LEVELS, sets.sizes[0] + 1):
        step = costs.levels[min(level + 1, top)] - costs.levels[min(level, top)]
        for number in range(visited):
            if best.limit[0] < level:
                return 0
            levels_done = provers * level + min(number, provers)
            if levels_done > sets.heaviest[provers - 1, best.limit[0]]:
                return 0
            if level > costs.deepest:
                return provers
            if number >= provers and number * step >= costs.scouting * proof:
                break
            _reencode(word, sets, number, goal.field, scratch)
            _enumerate(sets, number, level, goal, scratch)
    return 0


@kernel
def reencode_words(
    words: Array,
    erased: Array,
    sets: Sets,
    goal: DecodingGoal,
    costs: Costs,
    scratch: ReencodingScratch,
    results: ReencodingResults,
) -> None:
    """Correct padded `words` in place. `sets` are for no erasures."""
    for i in range(len(words)):
        begin(scratch.best, erased[i], goal)
        _mark_counted(erased[i], goal.block, scratch.counted)
        own_sets = scratch.punctured if scratch.best.erasures[0] else sets
        results.provers[i] = _search(words[i], erased[i], own_sets, goal, costs, scratch)
        results.limits[i] = scratch.best.limit[0]
        results.counts[i] = finish(scratch.best, words[i], goal.field)
