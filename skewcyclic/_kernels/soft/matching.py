"""Soft decoding by a collision search on a control band. Read `changes.py` first.

A *pattern* is a set of changes, each to another digit group. Each pattern in turn goes into a hash table under its key
on the band, and is matched with the earlier ones that complete it to a set which fits the band. So L patterns cover
about L²/2 sets of changes.

The *reach* of a pattern is twice its cost, less that of its cheapest change. Split any set of changes into two parts
whose costs are as near as can be. Moving one change across brings them no nearer, so the reach of each part is at most
the cost of the set. Patterns are taken in the order of their reach. Once that is the best cost so far, no codeword is
cheaper. Most searches are stopped before that, by `_allowed_work`.

The patterns are a tree: each is its parent and one change that comes after those of the parent, and pattern 0 is the
empty one. They wait in a bucket queue, whose buckets grow in width with the reach.

References:
    The control band is that of Valembois and Fossorier's box and match algorithm (2004).
"""

from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..field.modular import Modular, minus
from ..field.rows import add_row, copy_row
from ..halting import is_halted
from ..integers import SPREAD, signed, unsigned
from ..jit import helper, inlined
from ..lanes import lowest_bit
from .changes import (
    Changes,
    KeyTable,
    Reliabilities,
    SoftWord,
    choose_key_columns,
    key_of_row,
    list_changes,
    rank_digits,
)
from .keys import add_keys, differing_digits, negate_key
from .rivals import Rivals, add_rival, cost_to_beat, forget_rivals
from .tableau import Tableau, encode_checks, move_to_reliable_basis

# The bucket of a cost is the exponent and the first 6 bits of the mantissa of its float32.
_DROPPED_BITS = 17
BUCKETS = 2 ** (31 - _DROPPED_BITS)
_LARGEST_FLOAT32 = 3e38
# The unit of work is one pattern. These take as long as one.
_MATCHES_TO_A_PATTERN = 3
_DIGITS_TO_A_PATTERN = 16
# The power with which the allowed work falls. It is fitted to simulations, for about the fewest errors in a given time.
_FALL = 4
# The rows of `Candidate.checks`.
_FIRST, _CURRENT = 0, 1


class Budget(NamedTuple):
    """The work for one word, in that of one pattern."""

    least: float
    most: float
    # A pattern gets the most while its reach leaves this share of the best cost. From there the work falls.
    share_left: float


class Patterns(NamedTuple):
    """The error patterns. The first six arrays hold two for each unit of work, and a few more."""

    reaches: Array
    costs: Array
    keys: Array
    parents: Array
    changes: Array  # the last of each
    links: Array  # the next pattern plus 1, first in its bucket and then in its slot
    buckets: Array  # the first pattern of each, plus 1; all are 0 between two words
    slots: Array  # the same for the hash table; their number is a power of 2


class Candidate(NamedTuple):
    digits: Array
    checks: Array  # padded


class MatchingScratch(NamedTuple):
    tableau: Tableau
    digits: Reliabilities
    keys: KeyTable
    changes: Changes
    patterns: Patterns
    candidate: Candidate
    rivals: Rivals


class Outcome(NamedTuple):
    """What the search for one word has shown."""

    best: float  # the least cost that it met
    reach: float  # it has tried every set of changes that costs less, as far as its codeword could be of use
    changes: int  # the number of listed changes


@helper
def _try_pair(
    field: Modular, word: SoftWord, scratch: MatchingScratch, pair: tuple[int, int], best: float, codeword: Array
) -> float:
    """Encode the changes of two patterns. If the result costs less than `best`, it replaces that and `codeword`."""
    tableau, patterns, changes = scratch.tableau, scratch.patterns, scratch.changes
    digits, checks = scratch.candidate
    size = word.digits_of.shape[1]
    for position in range(len(digits)):
        digits[position] = scratch.digits.hard[position]
    copy_row(checks, signed(_CURRENT), checks, signed(_FIRST))
    for pattern in pair:
        while pattern:
            change = patterns.changes[pattern]
            for i in range(size):
                position, digit = changes.groups[change] * size + i, word.digits_of[changes.values[change], i]
                row, amount = tableau.places[position], minus(field, digit, digits[position])
                if row >= 0 and amount:
                    digits[position] = digit
                    add_row(field, checks, signed(_CURRENT), tableau.entries, row, amount)
            pattern = signed(patterns.parents[pattern])
    for column in range(len(tableau.columns)):
        digits[unsigned(tableau.columns[column])] = checks[_CURRENT, column]

    total = 0.0
    for group in range(len(word.costs)):
        value = 0
        for i in range(size):
            value = value * field.order + signed(digits[unsigned(group * size + i)])
        total += word.costs[group, unsigned(value)]
    add_rival(scratch.rivals, digits, total)
    if not total < best:
        return best
    for position in range(len(digits)):
        codeword[position] = digits[position]
    return total


@inlined
def _bucket_of(cost: float) -> int:
    return signed(np.float32(min(cost, _LARGEST_FLOAT32)).view(np.int32)) >> _DROPPED_BITS


@inlined
def _slot_of(patterns: Patterns, band_key: int) -> int:
    return ((band_key * unsigned(SPREAD)) >> unsigned(36)) & unsigned(len(patterns.slots) - 1)


@inlined
def _next_change(patterns: Patterns, changes: Changes, parent: int, change: int, count: int) -> int:
    """The first change from this one on whose digit group the parent has not changed, or `count`."""
    ancestor = parent
    while change < count and ancestor > 0:
        if changes.groups[patterns.changes[ancestor]] == changes.groups[change]:
            change, ancestor = change + 1, parent
        else:
            ancestor = signed(patterns.parents[ancestor])
    return change


@inlined
def _allowed_work(budget: Budget, reach: float, best: float) -> float:
    """The nearer the changes alone come to the best cost, the less is left for errors in the rest of the word."""
    rest = (1 - reach / best) / budget.share_left if reach < best else 0.0
    return max(budget.least, budget.most * min(max(rest, 0.0), 1.0) ** _FALL)


@helper
def _search(
    field: Modular, word: SoftWord, scratch: MatchingScratch, budget: Budget, best: float, codeword: Array, halt: Array
) -> Outcome:
    """Go on from the first codeword, which has the cost `best`."""
    patterns, changes, keys = scratch.patterns, scratch.changes, scratch.keys
    layout = keys.layout
    first_errors = _make_keys(field, word, scratch)
    limit = cost_to_beat(scratch.rivals, best)
    count = list_changes(field, word, keys, limit, changes)
    band = (unsigned(1) << unsigned(keys.band * layout.width)) - unsigned(1)
    may_repeat_a_group = len(word.digits_of) > 2
    patterns.reaches[0], patterns.costs[0], patterns.keys[0], patterns.parents[0], patterns.changes[0] = 0, 0, 0, -1, -1
    size, bucket, top = 1, BUCKETS, 0
    pattern, reached = 0, 0.0
    work = work_for_rivals = 0.0  # they are kept apart, so that rivals take nothing from the search for the best
    while limit > 0 and work <= _allowed_work(budget, reached, best) and not is_halted(halt):
        work += 1
        cost, key = patterns.costs[unsigned(pattern)], patterns.keys[unsigned(pattern)]
        wanted = negate_key(layout, add_keys(layout, key, first_errors))
        other = signed(patterns.slots[_slot_of(patterns, wanted & band)]) - 1
        while other >= 0 and work <= budget.most:
            work += 1 / _MATCHES_TO_A_PATTERN
            errors = differing_digits(layout, wanted, patterns.keys[unsigned(other)])
            if errors & band == 0:
                least = cost + patterns.costs[unsigned(other)]
                while errors and least < limit:
                    least += keys.bit_costs[unsigned(lowest_bit(errors))]
                    errors &= errors - unsigned(1)
                if least < best or (least < limit and work_for_rivals <= budget.most):
                    if least < best:
                        work += len(codeword) / _DIGITS_TO_A_PATTERN
                    else:
                        work_for_rivals += len(codeword) / _DIGITS_TO_A_PATTERN
                    best = _try_pair(field, word, scratch, (pattern, other), best, codeword)
                    limit = cost_to_beat(scratch.rivals, best)
            other = signed(patterns.links[unsigned(other)]) - 1
        slot = _slot_of(patterns, key & band)
        patterns.links[unsigned(pattern)] = patterns.slots[slot]
        patterns.slots[slot] = pattern + 1

        # The next change is added to this pattern, or takes the place of its last. That gives each pattern once.
        for parent in (pattern, signed(patterns.parents[unsigned(pattern)])):
            change = signed(patterns.changes[unsigned(pattern)]) + 1
            if may_repeat_a_group:
                first_tried, change = change, _next_change(patterns, changes, parent, change, count)
                work += (change - first_tried) / _MATCHES_TO_A_PATTERN
            if parent < 0 or change == count:
                continue
            added = changes.costs[unsigned(change)]
            reach = patterns.reaches[unsigned(parent)] + (2 * added if parent else added)
            if reach < limit:
                new = unsigned(size)
                patterns.reaches[new], patterns.costs[new] = reach, patterns.costs[unsigned(parent)] + added
                patterns.keys[new] = add_keys(layout, patterns.keys[unsigned(parent)], changes.keys[unsigned(change)])
                patterns.parents[new], patterns.changes[new] = parent, change
                own_bucket = _bucket_of(reach)
                bucket, top = min(bucket, own_bucket), max(top, own_bucket)
                patterns.links[new] = patterns.buckets[unsigned(own_bucket)]
                size += 1
                patterns.buckets[unsigned(own_bucket)] = size

        while bucket <= top and patterns.buckets[unsigned(bucket)] == 0:
            bucket += 1
        if bucket > top:
            reached = np.inf
            break
        pattern = signed(patterns.buckets[unsigned(bucket)]) - 1
        patterns.buckets[unsigned(bucket)] = patterns.links[unsigned(pattern)]
        reached = patterns.reaches[unsigned(pattern)]

    for left in range(bucket, top + 1):
        patterns.buckets[left] = 0
    for pattern in range(size):
        patterns.slots[_slot_of(patterns, patterns.keys[pattern] & band)] = 0
    return Outcome(best, reached if work_for_rivals <= budget.most else 0.0, count)


@helper
def _make_keys(field: Modular, word: SoftWord, scratch: MatchingScratch) -> int:
    """Make those of the positions, and return that of the errors of the first codeword."""
    tableau, keys, checks = scratch.tableau, scratch.keys, scratch.candidate.checks
    count = choose_key_columns(tableau, scratch.digits, word.digits_of.shape[1], keys)
    for row in range(len(tableau.rows)):
        keys.of_positions[tableau.rows[row]] = key_of_row(keys, count, tableau.entries, row)
    for column in range(len(tableau.columns)):
        checks[_CURRENT, column] = minus(field, checks[_FIRST, column], scratch.digits.hard[tableau.columns[column]])
    return key_of_row(keys, count, checks, _CURRENT)


@helper
def match_word(
    field: Modular, word: SoftWord, budget: Budget, scratch: MatchingScratch, codeword: Array, halt: Array
) -> Outcome:
    """Find a likely codeword, and write its digits."""
    rank_digits(word, scratch.digits)
    move_to_reliable_basis(field, scratch.tableau, scratch.digits.ranking, halt)
    if is_halted(halt):
        return Outcome(np.inf, 0.0, signed(0))
    encode_checks(field, scratch.tableau, scratch.digits.hard, scratch.candidate.checks)
    forget_rivals(scratch.rivals)
    best = _try_pair(field, word, scratch, (signed(0), signed(0)), np.inf, codeword)
    if cost_to_beat(scratch.rivals, best) == 0:
        return Outcome(best, 0.0, signed(0))
    return _search(field, word, scratch, budget, best, codeword, halt)
