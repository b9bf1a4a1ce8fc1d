"""What the two searches for a nearest codeword share: the goal for one word, and the best answer so far.

An *error* is the received word minus a codeword. Its weight is the number of positions that are not erased and in
which it is not zero. A position is `block` coordinates side by side.
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.arithmetic import KernelField, minus
from ..integers import signed
from ..jit import helper


class DecodingGoal(NamedTuple):
    """What holds for all the words of a call."""

    field: KernelField
    block: int
    radius: int
    distance: int  # a proven lower bound on d, which only saves work
    halt: Array  # once it is set, the results mean nothing


class Best(NamedTuple):
    """The lightest error of one word so far. All fields but the first are arrays of one int64."""

    error: Array
    weight: Array  # of `error`, or −1 before any is found
    limit: Array  # only errors of at most this weight still matter; −1 ends the search
    erasures: Array
    tied: Array  # 1 if the word has erasures, and another error has the same weight


@helper
def begin(best: Best, erased: Array, goal: DecodingGoal) -> None:
    """Start on a word. Beside e erasures it may have v errors if 2v + e ≤ 2·radius + 1, and always none."""
    erasures = 0
    for position in range(len(erased)):
        erasures += erased[position]
    best.erasures[0] = erasures
    best.limit[0] = max(0, (2 * goal.radius + 1 - erasures) // 2)
    best.weight[0] = -1
    best.tied[0] = 0


@helper
def offer(best: Best, error: Array, weight: int, goal: DecodingGoal) -> None:
    """Take note of an error whose weight is within the limit. The same one may come many times."""
    if weight == best.weight[0]:
        for j in range(len(error)):
            if error[j] != best.error[j]:
                best.tied[0] = 1
                best.limit[0] = weight - 1
        return
    for j in range(len(error)):
        best.error[j] = error[j]
    best.weight[0] = weight
    best.tied[0] = 0
    if 2 * weight + best.erasures[0] < goal.distance or weight == 0:
        best.limit[0] = -1  # by the triangle inequality, every other codeword is farther
    elif best.erasures[0]:
        best.limit[0] = weight  # a tie would make it a failure
    else:
        best.limit[0] = weight - 1


@helper
def finish(best: Best, word: Array, field: KernelField) -> int:
    """Subtract the error from `word` and return its weight. After a failure, leave the word and return −1."""
    if best.weight[0] < 0 or best.tied[0]:
        return -1
    for j in range(len(word)):
        word[j] = minus(field, word[j], best.error[j])
    return signed(best.weight[0])
