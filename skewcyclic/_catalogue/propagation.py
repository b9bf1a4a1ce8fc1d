"""The propagation rules: the distance that each length and dimension gets from given codes. It builds no code.

References:
    The manual of GAP's package GUAVA, under ShortenedCode, PuncturedCode and ConstructionXCode.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from .._support.checks import Array

# Users keep what they made with a code. So a code takes the place of an earlier generation only where it is better.
_STEPS_FOR_A_GENERATION = 10**6


class Start(NamedTuple):
    """An [n, k, d] code, and perhaps a subcode of it with a larger distance."""

    n: int
    k: int
    d: int
    subcode_k: int = 0
    subcode_d: int = 0
    number: int | None = None  # its place among the stored codes. None stands for a classical MDS code.
    generation: int = 0  # 0 for a finding, and for a recipe the first format that has its kind
    is_composite: bool = False  # whether it is made of other codes of the table


class Base(NamedTuple):
    """The [n, k, d] code that is the start itself, or that Construction X makes of it with a longer n."""

    n: int
    k: int
    d: int
    start: Start
    has_parity_bit: bool = False  # whether a last step extends a binary code of an odd distance

    @property
    def tail(self) -> tuple[int, int]:
        """The length and the dimension of the code that Construction X appends."""
        return self.n - self.has_parity_bit - self.start.n, self.k - self.start.subcode_k


class SideBySide(NamedTuple):
    """Two codes of one dimension encode the same message. Their lengths and their distances add up."""

    first_length: int


def mds_dimensions(q: int, n: int) -> list[int]:
    """The dimensions with d = n − k + 1. Reed–Solomon codes extend to the length q + 1, and two of them to q + 2."""
    dimensions = {1, n - 1, n} - {0}
    if n <= q + 1:
        dimensions.update(range(1, n))
    if n == q + 2 and q % 2 == 0:
        dimensions.update((3, q - 1))
    return sorted(dimensions)


def mds_starts(q: int, longest: int) -> Iterator[Start]:
    return (Start(n, k, n - k + 1) for n in range(1, longest + 1) for k in mds_dimensions(q, n))


class Propagation:
    """What shortening, puncturing, subcodes, lengthening and codes side by side make of some bases.

    Attributes:
        distances: At [n, k], the distance that they prove. It is 0 where k > n.
    """

    def __init__(self, bases: Iterable[Base], longest: int) -> None:
        self._bases = list(bases)
        self._parameters = np.array([base[:3] for base in self._bases]).T
        self._generations = np.array([base.start.generation for base in self._bases])
        lengths, dimensions, distances = self._parameters
        table = np.zeros((longest + 2, longest + 2), np.int64)
        is_long = lengths > longest
        np.maximum.at(table, (lengths[~is_long], dimensions[~is_long]), distances[~is_long])
        # A long base gets to the last row by shortening, as far as the dimension allows, and then by puncturing.
        n, k, d = self._parameters[:, is_long, None]
        wanted = np.arange(1, longest + 1)
        punctured = np.maximum((n - k) - (longest - wanted), 0)
        table[longest, 1:-1] = np.maximum(
            table[longest, 1:-1], ((d - punctured) * (k >= wanted)).max(axis=0, initial=0)
        )
        for n in range(longest, 0, -1):
            shortened = table[n + 1, 2 : n + 2]
            punctured = table[n + 1, 1 : n + 1] - 1
            best = np.maximum.reduce([table[n, 1 : n + 1], shortened, punctured])
            table[n, 1 : n + 1] = np.maximum.accumulate(best[::-1])[::-1]  # a subcode has at least the same distance
        for n in range(2, longest + 1):
            # A part that is too short for the dimension adds 0, which is to lengthen the other.
            side_by_side = table[1:n] + table[n - 1 : 0 : -1]
            table[n] = np.maximum(table[n], side_by_side.max(axis=0))
        self.distances: Array = table[:-1, :-1]
        self._shortest_lengths: dict[int, list[int]] = {}

    def shortest_lengths(self, k: int) -> list[int]:
        """The least lengths at which the dimension k has the distances 1, 2, 3, …."""
        if k not in self._shortest_lengths:
            distances = self.distances[:, k]
            self._shortest_lengths[k] = distances.searchsorted(np.arange(1, distances[-1] + 1)).tolist()
        return self._shortest_lengths[k]

    def way(self, n: int, k: int) -> Base | SideBySide:
        """The way to `distances[n, k]`. A base is shortened to k, and then punctured or lengthened: the nearest one."""
        wanted = self.distances[n, k]
        lengths, dimensions, distances = self._parameters
        shortened = dimensions - k
        excess = lengths - shortened - n
        will_do = np.flatnonzero((shortened >= 0) & (distances - np.maximum(excess, 0) >= wanted))
        if len(will_do):
            steps = shortened + np.abs(excess) + self._generations * _STEPS_FOR_A_GENERATION
            return self._bases[int(will_do[steps[will_do].argmin()])]
        halves = range(n - k, n // 2 - 1, -1)
        return SideBySide(next(a for a in halves if self.distances[a, k] + self.distances[n - a, k] == wanted))


def _with_parity_bits(q: int, bases: list[Base]) -> list[Base]:
    """The bases, and over GF(2) the extension of each that has an odd distance."""
    if q > 2:
        return bases
    return bases + [Base(base.n + 1, base.k, base.d + 1, base.start, True) for base in bases if base.d % 2]


def _with_tails(start: Start, tails: Propagation) -> Iterator[Base]:
    """Construction X with the shortest tail of each distance. Part of the code above the subcode will do."""
    for codimension in range(1, start.k - start.subcode_k + 1):
        for gain, length in enumerate(tails.shortest_lengths(codimension)[: start.subcode_d - start.d], 1):
            yield Base(start.n + length, start.subcode_k + codimension, start.d + gain, start)


class Propagations(NamedTuple):
    """Tails, and the other parts of a composite code, come from single codes, so that no code needs itself."""

    tails: Propagation
    full: Propagation


def propagate(q: int, stored: Iterable[Start], longest: int) -> Propagations:
    """The distances that follow from these codes and the MDS codes, up to the length `longest`."""
    starts = [*mds_starts(q, longest), *stored]
    as_they_are = [Base(start.n, start.k, start.d, start) for start in starts]
    single = _with_parity_bits(q, [base for base in as_they_are if not base.start.is_composite])
    tails = Propagation(single, longest)
    composite = [base for base in as_they_are if base.start.is_composite]
    composite += [base for start in starts if start.subcode_k for base in _with_tails(start, tails)]
    return Propagations(tails, Propagation(single + _with_parity_bits(q, composite), longest))
