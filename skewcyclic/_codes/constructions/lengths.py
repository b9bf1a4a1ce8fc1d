"""The lengths from which a BCH code may be shortened, and the zeros that a designed distance takes at each."""

from collections.abc import Iterator

import numpy as np

from ..._support.integers import power_above
from ..._support.limits import MAX_LENGTH

# Roots in a field of more than this degree over that of the symbols need too many checks to be worth a look.
_HIGHEST_DEGREE = 64
# The look for a length to shorten from ends when the lengths add up to this, which takes about half a second.
ROOTS_TO_TRY = 500_000


def _cheapest_run(labels: list[int], sizes: list[int], length: int) -> list[int]:
    """The first `length` labels in a row whose cosets have the fewest members together."""
    if length == 0:
        return []
    uses = [0] * len(sizes)  # of each coset, within the window
    members = 0
    members_by_start = []
    for end, label in enumerate(labels):
        if uses[label] == 0:
            members += sizes[label]
        uses[label] += 1
        if end + 1 >= length:
            members_by_start.append(members)
            leaving = labels[end + 1 - length]
            uses[leaving] -= 1
            if uses[leaving] == 0:
                members -= sizes[leaving]
    start = members_by_start.index(min(members_by_start))
    return labels[start : start + length]


def nested_runs(labels: list[int], sizes: list[int], distances: list[int]) -> list[set[int]]:
    """The cosets of the zeros for each falling designed distance. Each run lies within the last."""
    run = labels[1:] + labels * 2  # it starts at root 1, 2, …, and may wrap round
    cosets = []
    for distance in distances:
        run = _cheapest_run(run, sizes, min(distance - 1, len(labels)))
        cosets.append(set(run))
    return cosets


def longer_lengths(n: int, q: int) -> Iterator[int]:
    """Lengths above n that are prime to q, those whose roots of unity lie in the smallest field first.

    A zero in a field of degree m takes up to m check symbols. So it ends at the primitive length q^m − 1 that follows
    the first one to reach n.
    """
    lengths = np.arange(n + 1, min(MAX_LENGTH, power_above(q, n) * q) + 1)
    powers = np.ones_like(lengths)
    for _ in range(_HIGHEST_DEGREE):
        powers = powers * q % lengths
        yield from lengths[powers == 1].tolist()
        lengths, powers = lengths[powers != 1], powers[powers != 1]
