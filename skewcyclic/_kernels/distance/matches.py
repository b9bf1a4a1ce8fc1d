"""The list to which a kernel adds the pairs below its limit, when it is asked for all and not for the lightest."""

from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..jit import helper


class Matches(NamedTuple):
    pairs: Array  # for each, two numbers and a sign; with no room at all, the kernel seeks the lightest
    found: Array  # [0] is their number, which may pass the room
    lightest: int  # a lighter pair is left out


def scratch_for_matches(capacity: int, lightest: int) -> Matches:
    return Matches(np.empty((capacity, 3), np.int64), np.zeros(1, np.int64), lightest)


@helper
def add_match(matches: Matches, weight: int, first: int, second: int, sign: int) -> None:
    if weight < matches.lightest:
        return
    index = matches.found[0]
    if index < len(matches.pairs):
        matches.pairs[index, 0], matches.pairs[index, 1], matches.pairs[index, 2] = first, second, sign
    matches.found[0] = index + 1


@helper
def has_overflowed(matches: Matches) -> bool:
    return bool(matches.found[0] > len(matches.pairs))
