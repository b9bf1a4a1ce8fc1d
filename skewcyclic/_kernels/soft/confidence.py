"""The chance that the codeword from `matching.py` is the one that was sent, and the kernel for a batch of words.

That chance is the mass of the codeword, divided by that of all codewords. The rivals count exactly. Any string that the
search has not covered is taken for a codeword with the chance p^−r, for r check digits.

References:
    Galligan, Yuan, Médard and Duffy (2023) estimate the unsearched mass in this way, for GRAND.
"""

import math
from typing import NamedTuple

from ..._support.checks import Array
from ..field.modular import Modular
from ..halting import is_halted
from ..jit import helper, inlined, kernel
from .changes import SoftWord
from .matching import Budget, MatchingScratch, Outcome, match_word
from .rivals import add_rival, cost_to_beat
from .tails import Tilted, chance_above, count_up_to, tilted

# Below e to this power, a bound on the odds against a codeword serves in place of their estimate.
_NEGLIGIBLE_ODDS = -28.0
# Two ways to compute one number differ by less than this share.
_ROUNDING = 1e-9


class SoftDecoding(NamedTuple):
    """All that the decoding of one word needs."""

    field: Modular
    budget: Budget
    scratch: MatchingScratch
    change_costs: Array  # scratch, in the shape of the costs of a word
    log_false_alarm: float  # it is inf if every word passes that test


class SoftWords(NamedTuple):
    """A batch of soft words. Its first three fields are those of `SoftWord`, for each word."""

    costs: Array
    decisions: Array
    by_cost: Array
    digits_of: Array


class Results(NamedTuple):
    """What each word of a batch gets."""

    codewords: Array  # it gets the digits of the cheapest one that was met
    totals: Array  # `known`, as in `decode_word`; it gets the cost that comes back
    confidences: Array  # it gets the confidence in that, or 1 if no rivals are listed
    may_be_noise: Array  # it gets whether the word fails the test for a false alarm


@inlined
def word_of(words: SoftWords, i: int) -> SoftWord:
    return SoftWord(words.costs[i], words.decisions[i], words.by_cost[i], words.digits_of)


@inlined
def log_of_cosets(decoding: SoftDecoding) -> float:
    return len(decoding.scratch.tableau.columns) * math.log(decoding.field.order)


@helper
def _chance_of_costlier_changes(decoding: SoftDecoding, outcome: Outcome) -> float:
    """The logarithm of the chance that the changes which the word needs are past the reach of the search."""
    if outcome.reach == math.inf:
        return -math.inf
    costs, changes = decoding.change_costs, decoding.scratch.changes
    for group in range(len(costs)):
        for value in range(costs.shape[1]):
            costs[group, value] = math.inf if value else 0.0
    for change in range(outcome.changes):
        value = 1
        while costs[changes.groups[change], value] < math.inf:
            value += 1
        costs[changes.groups[change], value] = changes.costs[change]
    # The reach is for the worst split of a set of changes. The usual split covers about one change more.
    return chance_above(costs, tilted(costs, 1.0), outcome.reach + (changes.costs[0] if outcome.changes else 0.0))


@helper
def uncovered_share(decoding: SoftDecoding, word: SoftWord, outcome: Outcome, plain: Tilted) -> float:
    """The logarithm of the share of the mass in the strings that would be no rivals, if they were codewords."""
    too_costly = chance_above(word.costs, plain, cost_to_beat(decoding.scratch.rivals, outcome.best))
    too_far = _chance_of_costlier_changes(decoding, outcome)
    larger, smaller = max(too_costly, too_far), min(too_costly, too_far)
    if larger == -math.inf:
        return larger
    either = larger + math.log1p(math.exp(smaller - larger) - math.exp(smaller))  # of a + b − a·b
    return min(either, chance_above(word.costs, plain, outcome.best))


@helper
def _confidence(decoding: SoftDecoding, word: SoftWord, outcome: Outcome, plain: Tilted, log_cosets: float) -> float:
    rivals, best = decoding.scratch.rivals, outcome.best
    odds = 0.0  # against the best codeword
    for cost in rivals.costs[1:]:
        odds += math.exp(best - cost)
    log_unsearched = best + plain.log_sum - log_cosets
    if log_unsearched > _NEGLIGIBLE_ODDS:
        log_unsearched += uncovered_share(decoding, word, outcome, plain)
    return 1 / (1 + odds + math.exp(log_unsearched))


@helper
def _may_be_noise(decoding: SoftDecoding, word: SoftWord, best: float, plain: Tilted, log_cosets: float) -> bool:
    """Whether noise has too high a chance to come this near to a codeword. That is the union bound over the strings."""
    most_strings = decoding.log_false_alarm + log_cosets + _ROUNDING
    if best + plain.log_sum <= most_strings:  # each of those strings has at least the mass of the codeword
        return False
    return count_up_to(word.costs, plain, best) > most_strings


@helper
def decode_word(
    decoding: SoftDecoding, word: SoftWord, known: float, codeword: Array, halt: Array
) -> tuple[float, float, bool]:
    """Write a likely codeword. Return its cost, the confidence in it, and whether the word may be noise.

    Args:
        known: The cost of a codeword that the caller has, or inf. If the search does worse, the results are for that.
    """
    field, budget, scratch, _, _ = decoding
    outcome = match_word(field, word, budget, scratch, codeword, halt)
    if known < outcome.best * (1 - _ROUNDING):
        add_rival(scratch.rivals, codeword[:0], known)
        outcome = Outcome(known, outcome.reach, outcome.changes)
    if outcome.best == math.inf:
        return outcome.best, 0.0, False
    if len(scratch.rivals.costs) == 0:
        return outcome.best, 1.0, False
    plain, log_cosets = tilted(word.costs, 1.0), log_of_cosets(decoding)
    confidence = _confidence(decoding, word, outcome, plain, log_cosets)
    return outcome.best, confidence, _may_be_noise(decoding, word, outcome.best, plain, log_cosets)


@kernel
def decode_words(decoding: SoftDecoding, words: SoftWords, results: Results, halt: Array) -> None:
    for i in range(len(words.costs)):
        if is_halted(halt):
            return
        results.totals[i], results.confidences[i], results.may_be_noise[i] = decode_word(
            decoding, word_of(words, i), results.totals[i], results.codewords[i], halt
        )
