"""The likeliest codewords that the search of `matching.py` meets, and the mass of all others, for soft output."""

import math
from typing import NamedTuple

from ..._support.checks import Array
from ..halting import is_halted
from ..jit import kernel
from .confidence import SoftDecoding, SoftWords, log_of_cosets, uncovered_share, word_of
from .matching import match_word
from .rivals import cost_to_beat
from .tails import saddle_point, tilted


class Lists(NamedTuple):
    """What each word of a batch gets."""

    digits: Array  # of each rival
    costs: Array  # of each rival, rising; inf where the list is not full
    log_totals: Array  # the logarithm of the mass that all codewords would have, if they were random
    log_shares: Array  # and of the share of it that the list lacks
    tilts: Array  # the digits of that share are about as under this tilt, since it costs more than the list


@kernel
def list_codewords(decoding: SoftDecoding, words: SoftWords, lists: Lists, halt: Array) -> None:
    rivals = decoding.scratch.rivals
    for i in range(len(words.costs)):
        if is_halted(halt):
            return
        word = word_of(words, i)
        outcome = match_word(decoding.field, word, decoding.budget, decoding.scratch, lists.digits[i, 0], halt)
        for place in range(len(rivals.costs)):
            lists.costs[i, place] = rivals.costs[place]
            for position in range(lists.digits.shape[2]):
                lists.digits[i, place, position] = rivals.digits[rivals.rows[place], position]
        lists.log_totals[i], lists.log_shares[i], lists.tilts[i] = 0.0, -math.inf, 1.0
        if outcome.best < math.inf:
            plain = tilted(word.costs, 1.0)
            lists.log_totals[i] = plain.log_sum - log_of_cosets(decoding)
            lists.log_shares[i] = uncovered_share(decoding, word, outcome, plain)
            bound = cost_to_beat(rivals, outcome.best)
            if plain.mean < bound < math.inf:
                lists.tilts[i] = saddle_point(word.costs, plain, bound).tilt
