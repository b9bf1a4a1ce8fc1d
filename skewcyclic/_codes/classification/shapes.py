"""The submodules of O^rank, where O is a chain ring: K[y] modulo N^M, for an irreducible N.

Each is a direct sum of cyclic modules. Its *shape* is the falling list of their orders, in which i stands for N^i.
With rank 1 there is one submodule of each shape, and with M = 1 they are the subspaces of a vector space over the field
K[y]/N of Q elements. The counts and the echelon form are Birkhoff's.
"""

import functools
import itertools
import math
import operator
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from ..._support.checks import Array
from ..._support.integers import gaussian_binomial
from ..._support.lazy import lazy
from ..._support.running.stopping import check_abandoned

Shape: TypeAlias = tuple[int, ...]


@dataclass(frozen=True)
class Shapes:
    """All shapes, numbered from the whole module, which is 0, to the zero module.

    The *exponents* of a shape are M less its orders, and so the orders of the quotient. With rank 1 the number of a
    shape is its exponent, which is that of N in the generator polynomial.
    """

    rank: int
    multiplicity: int

    @property
    def count(self) -> int:
        return math.comb(self.multiplicity + self.rank, self.rank)

    @lazy
    def exponents(self) -> Array:
        """A rising row for each shape."""
        return np.array(
            list(itertools.combinations_with_replacement(range(self.multiplicity + 1), self.rank)), np.int64
        )

    @lazy
    def orders(self) -> Array:
        return self.multiplicity - self.exponents

    @lazy
    def _tuples(self) -> list[Shape]:
        return list(map(tuple, self.orders.tolist()))

    def shape(self, number: int) -> Shape:
        return self._tuples[number]

    def holds(self, outer: int, inner: int) -> bool:
        """Whether a module of one shape has a submodule of the other."""
        return all(map(operator.ge, self.shape(outer), self.shape(inner)))

    @functools.lru_cache(4096)  # noqa: B019
    def holding(self, inner: int) -> list[int]:
        return list(np.flatnonzero((self.orders >= self.orders[inner]).all(axis=1)).tolist())

    @functools.lru_cache(4096)  # noqa: B019
    def within(self, outer: int) -> list[int]:
        return list(np.flatnonzero((self.orders <= self.orders[outer]).all(axis=1)).tolist())

    def maps(self, source: Array | int, kernel: Array) -> Array:
        """The j for which there are Q^j homomorphisms from a submodule to the quotient by another."""
        if self.rank == 1:
            return np.asarray(np.minimum(self.multiplicity - source, kernel))
        each_pair = np.minimum(self.orders[source][..., None], self.exponents[kernel][..., None, :])
        return np.asarray(each_pair.sum(axis=(-2, -1)))

    def ways(self, outer: int, inner: int, Q: int) -> int:
        """The number of submodules of one shape in a module of another."""
        check_abandoned()
        return _ways(self.shape(outer), self.shape(inner), Q)


def _reaching(shape: Shape, layer: int) -> int:
    return sum(order >= layer for order in shape)


@functools.lru_cache(2**16)
def _ways(outer: Shape, inner: Shape, Q: int) -> int:
    """The number of submodules of one shape within another.

    In each layer, one chooses a subspace that holds that of the layer above, and the free digits of the higher
    generators.
    """
    ways = 1
    for layer in range(1, inner[0] + 1):
        room, here, above = _reaching(outer, layer), _reaching(inner, layer), _reaching(inner, layer + 1)
        ways *= gaussian_binomial(room - above, here - above, Q) * Q ** (above * (room - here))
    return ways


class FreePlace(NamedTuple):
    """The multiple of generator number `column` of the outer module that has the order `layer`."""

    layer: int
    column: int


class EchelonRow(NamedTuple):
    """A generator of a submodule: its pivot, plus any digit of K[y]/N times each free place."""

    pivot: FreePlace
    free: tuple[FreePlace, ...]


# The submodules with the same pivots, each of which has exactly one choice of the digits.
Cell: TypeAlias = tuple[EchelonRow, ...]


def _choices_of_pivots(outer: Shape, orders: Shape, taken: tuple[FreePlace, ...]) -> Iterator[tuple[FreePlace, ...]]:
    if not any(orders):
        yield taken
        return
    layer = orders[0]
    count = orders.count(layer)
    columns = sorted(set(range(_reaching(outer, layer))) - {pivot.column for pivot in taken})
    for chosen in itertools.combinations(columns, count):
        yield from _choices_of_pivots(outer, orders[count:], taken + tuple(FreePlace(layer, j) for j in chosen))


def _follows(place: FreePlace, pivot: FreePlace) -> bool:
    return place.layer < pivot.layer or (place.layer == pivot.layer and place.column > pivot.column)


def cells(outer: Shape, inner: Shape) -> Iterator[Cell]:
    """The cells of the submodules of the shape `inner`. The large ones come first."""
    for pivots in _choices_of_pivots(outer, inner, ()):
        # In each layer, a column with a pivot there or higher can be cleared.
        height = {pivot.column: pivot.layer for pivot in pivots}
        open_places = [
            FreePlace(layer, column)
            for column, order in enumerate(outer)
            for layer in range(height.get(column, 0) + 1, order + 1)
        ]
        yield tuple(
            EchelonRow(pivot, tuple(place for place in open_places if _follows(place, pivot))) for pivot in pivots
        )


def cell_size(cell: Cell, Q: int) -> int:
    return int(Q ** sum(len(row.free) for row in cell))


def find_cell(outer: Shape, inner: Shape, Q: int, number: int) -> tuple[Cell, int]:
    """The cell of the submodule with this number, and its number within that cell."""
    remaining = cells(outer, inner)
    cell = next(remaining)
    while number >= cell_size(cell, Q):
        number -= cell_size(cell, Q)
        cell = next(remaining)
    return cell, number
