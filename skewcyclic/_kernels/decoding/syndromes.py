"""The parity-check matrix as kernels take it. A position of a word is `block` coordinates side by side."""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.arithmetic import KernelField
from ..jit import helper


class CheckMatrix(NamedTuple):
    field: KernelField
    block: int
    redundancy: int  # the entries of a syndrome
    columns: Array  # padded; [j] is the syndrome of the word with a 1 at coordinate j
    prime: int = 0  # the p of the integers modulo p^e, whose multiples are no units. It is 0 for a field


@helper
def list_marked(marked: Array, places: Array) -> int:
    """Write the marked positions to `places`, which has one entry more than the word. Return their number."""
    count = 0
    for position in range(len(marked)):
        places[count] = position  # the next one overwrites it unless it is marked, so there is no branch to mispredict
        count += marked[position]
    return count


@helper
def marked_coordinate(places: Array, block: int, number: int) -> int:
    """The coordinate with this number among those of the listed positions."""
    position: int = places[number // block]
    return position * block + number % block
