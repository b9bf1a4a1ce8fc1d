"""The cheapest few codewords that a search has met. A confidence and soft output count them exactly."""

from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..integers import SPREAD, unsigned
from ..jit import helper, inlined


class Rivals(NamedTuple):
    """A sorted list, which has no entries if only the best codeword is wanted."""

    costs: Array  # inf where the list is not yet full
    hashes: Array  # of the digits, since a search meets most codewords several times
    margin: float  # a codeword that costs this much more than the best is too unlikely to look for
    digits: Array  # a row for each, or rows with no entries if only the costs are wanted
    rows: Array  # the row of `digits` for each place in the list


@inlined
def cost_to_beat(rivals: Rivals, best: float) -> float:
    """What a codeword must cost less than, to be of any use."""
    if len(rivals.costs) == 0:
        return best
    return float(min(best + rivals.margin, rivals.costs[len(rivals.costs) - 1]))


@helper
def forget_rivals(rivals: Rivals) -> None:
    for i in range(len(rivals.costs)):
        rivals.costs[i] = np.inf


@helper
def add_rival(rivals: Rivals, digits: Array, cost: float) -> None:
    """Put a codeword into its place, if it is new and cheaper than the last."""
    place = len(rivals.costs) - 1
    if place < 0 or not cost < rivals.costs[place]:
        return
    hashed = unsigned(0)
    for digit in digits:
        hashed = (hashed ^ (hashed >> unsigned(29)) ^ unsigned(digit)) * unsigned(SPREAD)
    for i in range(place):
        if rivals.costs[i] == cost and rivals.hashes[i] == hashed:
            return
    row = rivals.rows[place]  # that of the codeword which drops out
    while place and rivals.costs[place - 1] > cost:
        rivals.costs[place], rivals.hashes[place] = rivals.costs[place - 1], rivals.hashes[place - 1]
        rivals.rows[place] = rivals.rows[place - 1]
        place -= 1
    rivals.costs[place], rivals.hashes[place], rivals.rows[place] = cost, hashed, row
    for position in range(rivals.digits.shape[1]):
        rivals.digits[row, position] = digits[position]
