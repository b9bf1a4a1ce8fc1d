"""Draws of hard decisions from a transition matrix, by inversion of each row's distribution function.

The uniform number for a symbol is drawn lazily. Its first byte nearly always tells the outcome, and only otherwise does
it get more digits. So it is taken on a scale from 0 to 256, where that byte is its whole part.
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..integers import unsigned
from ..jit import kernel
from ..lanes import LANES, below, fill, load, lowest_bit

UNDECIDED = 2**16 - 1


class Tables(NamedTuple):
    """An item is a label as the array holds it: the label itself, or the two bytes of an element of R."""

    label_of_item: Array
    item_of_byte: Array  # [label sent, first byte] is the item received, or UNDECIDED
    items: Array  # [label sent, j] is the item of the outcome j
    ends: Array  # [label sent, j] is where the outcome j ends. The last has no end.
    last_changing_byte: int  # with any higher first byte, every item arrives as it was sent


@kernel
def decide_by_first_bytes(tables: Tables, items: Array, first_bytes: Array, undecided: Array) -> int:
    """Overwrite the items that their byte decides. It lists the places of the others, and returns their number.

    `first_bytes` is padded to whole vectors.
    """
    count = 0
    last_changing_byte = fill(first_bytes, tables.last_changing_byte)
    for start in range(0, len(items), LANES):
        may_change = ~below(last_changing_byte, load(first_bytes, start))  # a bit for each item
        may_change &= ~unsigned(0) >> unsigned(max(0, start + LANES - len(items)))  # none for the padding
        while may_change:
            i = unsigned(start + lowest_bit(may_change))
            may_change &= may_change - unsigned(1)
            received = tables.item_of_byte[tables.label_of_item[items[i]], first_bytes[i]]
            if received == UNDECIDED:
                undecided[unsigned(count)] = i
                count += 1
            else:
                items[i] = received
    return count


@kernel
def decide_the_rest(tables: Tables, items: Array, first_bytes: Array, undecided: Array, fractions: Array) -> None:
    """Decide the labels at the places that are still undecided. Each has a uniform fraction below 1."""
    for i in range(len(undecided)):
        place = undecided[i]
        label, uniform = tables.label_of_item[items[place]], first_bytes[place] + fractions[i]
        outcome = 0
        while outcome < tables.ends.shape[1] and tables.ends[label, outcome] <= uniform:
            outcome += 1
        items[place] = tables.items[label, outcome]
