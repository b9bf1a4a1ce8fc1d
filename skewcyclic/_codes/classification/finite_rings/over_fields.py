"""The codes over a product of fields with δ = 0, by the shapes of `classification/shapes.py`.

Let θ move r fields in a cycle, and let L = eR be the first. A code is fixed there by its words over L, and those need
only be kept by y = x^r, which acts on L as τ = θ^r. Under y the positions fall into gcd(n, r) *blocks*, each of which
is L[y; τ] modulo some y^n′ − μ. The parts of the blocks for one central factor N add up to one part of a higher rank.
"""

import functools
import itertools
import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...._algebra.fields.field import as_field
from ...._algebra.finite_rings.ambient import FiniteAmbient
from ...._algebra.finite_rings.decomposition import decomposition_of
from ...._algebra.finite_rings.submodules import as_rows, as_words, span_over_ring
from ...._algebra.polynomials.affine import Affine
from ...._algebra.polynomials.modulus import Ambient
from ...._algebra.polynomials.pairs import PairRing
from ...._algebra.spans import Span
from ...._support.checks import Array
from ...._support.lazy import lazy
from ...._support.limits import LimitError, rounded
from ...._support.running.stopping import check_abandoned
from ..divisors import Part
from ..families import Factors, factors_of
from ..shapes import EchelonRow, FreePlace, Shapes, find_cell
from .pools import Pool, Size

_MOST_SHAPES = 10**5
# Each part keeps its latest submodules, up to about this many coordinates.
_CACHED_COORDINATES = 2**22


class _Block(NamedTuple):
    """The words y^i·w for one w. Each has one nonzero symbol. They run from the highest i down."""

    factors: Factors
    positions: Array
    symbols: Array


def _block(ambient: FiniteAmbient, orbit: list[int], start: int) -> _Block:
    """The block of e·x^start."""
    algebra, twist, n, r = ambient.algebra, ambient.twist, ambient.n, len(orbit)
    parts = decomposition_of(algebra)
    local = parts.local_rings[orbit[0]]
    assert local.tower is not None
    length = n // math.gcd(n, r)
    symbols = [local.idempotent]
    for exponent in range(start + 1, start + length * r + 1):
        check_abandoned()
        symbol = twist.theta(symbols[-1])
        symbols.append(algebra.scale(symbol, ambient.unit) if exponent % n == 0 else symbol)
    constant = int(parts.in_residue_field(symbols.pop(), orbit[0]))
    pairs = PairRing(local.tower.large, 1, twist.frobenius_on(orbit[0], r))
    positions = n - 1 - (start + r * np.arange(length)) % n
    return _Block(
        factors_of(Ambient.of_length(pairs, length, (constant, 0))), positions[::-1], np.array(symbols[::r])[::-1]
    )


class ShapedPart(Pool):
    """The submodules of the part of one orbit of fields and one central factor.

    Args:
        blocks: Each block that has the factor, with the number that it has there.
    """

    def __init__(self, ambient: FiniteAmbient, orbit: list[int], blocks: list[tuple[_Block, int]]) -> None:
        self._ambient, self._orbit, self._blocks = ambient, orbit, blocks
        self._local_rings = decomposition_of(ambient.algebra).local_rings
        first, index = blocks[0]
        self._degree = int(first.factors.degrees[index])
        self._Q = first.factors.residue_order(index)
        self._rank_of_a_block = first.factors.shapes.rank
        self._shapes = Shapes(self._rank_of_a_block * len(blocks), first.factors.shapes.multiplicity)
        dimension = sum(self._size(self._shapes.rank * self._shapes.multiplicity))
        # Each cache belongs to this object, and goes with it.
        self._at = functools.cache(self._words_at)
        self._member = functools.lru_cache(_CACHED_COORDINATES // (dimension * ambient.width) + 1)(self._new_member)

    def _size(self, length: int) -> Size:
        """The size of a submodule with this many composition factors."""
        in_each = length * self._degree * self._local_rings[self._orbit[0]].degree
        return tuple(in_each * (number in self._orbit) for number in range(len(self._local_rings)))

    @lazy
    def _ways(self) -> dict[Size, list[tuple[int, int]]]:
        """For each size, its shapes and the number of the submodules of each."""
        shapes = self._shapes
        if shapes.count > _MOST_SHAPES:
            raise LimitError(
                f"The codes of length {self._ambient.n} have {rounded(shapes.count)} shapes, over the limit of "
                f"{rounded(_MOST_SHAPES)}. Use a length with a smaller power of p, or draw codes with random_code()."
            )
        ways = defaultdict(list)
        for shape in reversed(range(shapes.count)):
            ways[self._size(sum(shapes.shape(shape)))].append((shape, shapes.ways(0, shape, self._Q)))
        return dict(sorted(ways.items()))

    @lazy
    def counts(self) -> dict[Size, int]:
        return {size: sum(count for _, count in ways) for size, ways in self._ways.items()}

    @lazy
    def _parts(self) -> list[Part]:
        return [Part(block.factors, index, is_summand=len(self._blocks) > 1) for block, index in self._blocks]

    def _words_at(self, place: FreePlace) -> Affine:
        """The word at a place of the echelon form, and its multiples by a basis of the digits."""
        algebra = self._ambient.algebra
        number, column = divmod(place.column, self._rank_of_a_block)
        own, (block, _) = place._replace(column=column), self._blocks[number]
        (polynomials,) = self._parts[number].members((EchelonRow(own, (own,)),))
        coefficients = self._local_rings[self._orbit[0]].embedded(np.vstack(polynomials))
        words = np.zeros((len(coefficients), self._ambient.n, algebra.dimension), algebra.scalars.dtype)
        words[:, block.positions] = algebra.multiply(coefficients, block.symbols)
        return Affine(as_rows(words[0]), as_rows(words[1:]))

    def _generated(self, generators: list[tuple[Array, int]]) -> Span:
        """The code of words with their orders. Over L, the first order·deg N shifts by y span that of one word."""
        ambient = self._ambient
        shifts = [
            shift
            for word, order in generators
            for shift in itertools.islice(ambient.shifts(word), order * self._degree * len(self._orbit))
        ]
        rows = np.array(shifts, ambient.scalars.dtype).reshape(len(shifts), ambient.width)
        return span_over_ring(as_words(rows, ambient.algebra), ambient.algebra)

    @lazy
    def whole(self) -> Span:
        top = self._shapes.multiplicity
        return self._generated([(self._at(FreePlace(top, column)).offset, top) for column in range(self._shapes.rank)])

    def _new_member(self, size: Size, number: int) -> Span:
        field, shapes = as_field(self._ambient.scalars), self._shapes
        for shape, count in self._ways[size]:  # noqa: B007
            if number < count:
                break
            number -= count
        cell, number = find_cell(shapes.shape(0), shapes.shape(shape), self._Q, number)
        generators = []
        for pivot, free in cell:
            at_pivot = self._at(pivot)
            words = Affine(
                at_pivot.offset, np.vstack([at_pivot.directions[:0], *(self._at(p).directions for p in free)])
            )
            number, own = divmod(number, words.size(field))
            generators.append((words.numbered(own, field), pivot.layer))
        return self._generated(generators)

    def member(self, size: Size, number: int) -> Span:
        return self._member(size, number)


def shaped_parts(ambient: FiniteAmbient, orbit: list[int]) -> Iterator[ShapedPart]:
    """The parts of the words over one orbit of fields."""
    by_factor = defaultdict(list)
    for start in range(math.gcd(ambient.n, len(orbit))):
        block = _block(ambient, orbit, start)
        for index, factor in enumerate(block.factors.polynomials):
            by_factor[factor.tobytes()].append((block, index))
    return (ShapedPart(ambient, orbit, blocks) for blocks in by_factor.values())
