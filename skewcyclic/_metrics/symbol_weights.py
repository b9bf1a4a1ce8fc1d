"""The metrics in which the weight of a word is the sum of those of its symbols.

With mixed alphabets each symbol has the weight of its own quotient R/I. For the Lee and the homogeneous weight, that is
the weight in R of the embedded symbol, divided by |I|.

References:
    Greferath and Schmidt, "Gray isometries for finite chain rings and a nonlinear ternary (36, 3^12, 15) code", IEEE
    Trans. Inform. Theory 45 (1999) 2522–2524.
"""

import abc
import itertools
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._algebra.finite_rings.algebra import Algebra
from .._algebra.finite_rings.decomposition import LocalRing, decomposition_of
from .._algebra.finite_rings.quotients import Quotient, whole_ring
from .._algebra.finite_rings.submodules import as_words
from .._algebra.spans import Span, combinations, kernel_of
from .._spaces.alphabets import Alphabet
from .._spaces.base import CodeSpace
from .._support.checks import Array
from .._support.integers import power_of_series
from .._support.lazy import lazy
from .._support.limits import MAX_BYTES, check_bytes, rounded
from .._support.running.stopping import check_abandoned
from .base import Metric


class Block(NamedTuple):
    """The positions that have one alphabet."""

    quotient: Quotient
    positions: Array


@dataclass(frozen=True, eq=False)
class SymbolMetric(Metric):
    """A metric that gives each symbol a weight."""

    @property
    def algebra(self) -> Algebra:
        return self.alphabet.algebra

    @lazy
    def blocks(self) -> list[Block]:
        if (mixing := self.alphabet.mixing) is None:
            return [Block(whole_ring(self.algebra), np.arange(self.n))]
        return [Block(quotient, positions) for quotient, positions in mixing.blocks() if len(positions)]

    @abc.abstractmethod
    def of_symbols(self, symbols: Array, quotient: Quotient) -> Array:
        """The weight of each embedded symbol of one alphabet. Their coordinates are on the last axis."""

    @abc.abstractmethod
    def heaviest(self, quotient: Quotient) -> int:
        """The largest weight of a symbol."""

    @abc.abstractmethod
    def counts(self, quotient: Quotient, most: int) -> Mapping[int, int]:
        """How many nonzero symbols have each weight. It may leave out the weights over `most`."""

    @property
    def largest_weight(self) -> int:
        return sum(self.heaviest(quotient) * len(positions) for quotient, positions in self.blocks)

    def weights(self, rows: Array, erased: Array | None = None) -> Array:
        """The weight of each row of coordinates, without its erased symbols."""
        words, total = as_words(rows, self.algebra), np.zeros(len(rows), np.int64)
        for quotient, positions in self.blocks:
            of_symbols = self.of_symbols(words[:, positions] if len(self.blocks) > 1 else words, quotient)
            total += (of_symbols if erased is None else of_symbols * ~erased[:, positions]).sum(axis=1, dtype=np.int64)
        return total

    def light_symbols(self, quotient: Quotient, most: int) -> tuple[Array, Array]:
        """The nonzero symbols up to a weight, lightest first, and their weights."""
        if not any(weight <= most for weight in self.counts(quotient, most)):
            return self.algebra.basis[:0], np.zeros(0, np.int64)
        symbols = all_symbols(quotient)[1:]
        weights = self.of_symbols(symbols, quotient).astype(np.int64)
        chosen = np.argsort(weights, kind="stable")[: np.count_nonzero(weights <= most)]
        return symbols[chosen], weights[chosen]

    def sphere_sizes(self) -> Iterator[int]:
        """The number of words of each weight, from 0 to the largest."""
        sizes = [self._sphere_sizes_of(block) for block in self.blocks]
        product = sizes[0]
        for other in sizes[1:]:
            product = _product_of_series(product, other)
        return itertools.islice(product, self.largest_weight + 1)

    def _sphere_sizes_of(self, block: Block) -> Iterator[int]:
        """The weight enumerator of all words of a block is a power of that of its symbols."""
        for size in power_of_series(lambda most: self.counts(block.quotient, most), len(block.positions)):
            check_abandoned()
            yield size


def _product_of_series(first: Iterator[int], second: Iterator[int]) -> Iterator[int]:
    of_first, of_second = [], []
    for a, b in zip(first, second, strict=True):
        of_first.append(a)
        of_second.append(b)
        yield sum(x * y for x, y in zip(of_first, reversed(of_second), strict=True))


def all_symbols(quotient: Quotient) -> Array:
    """The embedded symbols of an alphabet, with zero first."""
    elements = quotient.elements
    size = 16 * quotient.order * elements.width
    check_bytes(f"The list of {rounded(quotient.order)} symbols", size, MAX_BYTES, "Use a smaller alphabet.")
    return combinations(elements.rows, elements.orders, elements.scalars)


def ideal_order(quotient: Quotient) -> int:
    return quotient.algebra.order // quotient.order


class Hamming(SymbolMetric):
    name = "hamming"

    def of_symbols(self, symbols: Array, quotient: Quotient) -> Array:
        return np.asarray(symbols.any(axis=-1))

    def heaviest(self, quotient: Quotient) -> int:
        return 1

    def counts(self, quotient: Quotient, most: int) -> Mapping[int, int]:
        return {1: quotient.order - 1}


class Lee(SymbolMetric):
    """Modulo m, the weight of j is the lesser of j and m − j."""

    name = "lee"

    def of_symbols(self, symbols: Array, quotient: Quotient) -> Array:
        numbers = symbols[..., 0]
        return np.asarray(np.minimum(numbers, self.algebra.scalars.negate(numbers)) // ideal_order(quotient))

    def heaviest(self, quotient: Quotient) -> int:
        return quotient.order // 2

    def counts(self, quotient: Quotient, most: int) -> Mapping[int, int]:
        return {w: 1 if 2 * w == quotient.order else 2 for w in range(1, min(most, self.heaviest(quotient)) + 1)}

    def light_symbols(self, quotient: Quotient, most: int) -> tuple[Array, Array]:
        """The symbols ±1, ±2, … up to a weight, and their weights, with no list of all symbols of a large field."""
        weights = np.arange(1, min(most, self.heaviest(quotient)) + 1)
        numbers = np.stack([weights, quotient.order - weights], axis=1).ravel()[: quotient.order - 1]
        symbols = (numbers * ideal_order(quotient)).astype(self.algebra.scalars.dtype)
        return symbols[:, None], weights.repeat(2)[: len(numbers)]


class Homogeneous(SymbolMetric):
    """In a local Frobenius ring R with the residue field GF(q), the nonzero elements of the least ideal weigh |R|/q.

    The other nonzero elements weigh (q − 1)/q times that. So all nonzero ideals have one mean weight.
    """

    name = "homogeneous"

    @property
    def local_ring(self) -> LocalRing:
        return decomposition_of(self.algebra).local_rings[0]

    @lazy
    def socle(self) -> Span:
        return Span.of(self.local_ring.multiples_over_subfield(self.local_ring.socle), self.algebra.scalars)

    @lazy
    def _checks_of_socle(self) -> Array:
        return kernel_of(self.socle.rows.T, self.algebra.scalars).rows.T

    def heaviest(self, quotient: Quotient) -> int:
        return quotient.order // self.local_ring.residue_order

    def usual_weight(self, quotient: Quotient) -> int:
        """The weight of the symbols outside the least ideal."""
        return self.heaviest(quotient) - self.heaviest(quotient) // self.local_ring.residue_order

    def of_symbols(self, symbols: Array, quotient: Quotient) -> Array:
        is_outside = self.algebra.mapped(symbols, self._checks_of_socle).any(axis=-1)
        return np.where(is_outside, self.usual_weight(quotient), self.heaviest(quotient) * symbols.any(axis=-1))

    def counts(self, quotient: Quotient, most: int) -> Mapping[int, int]:
        q = self.local_ring.residue_order
        return {self.usual_weight(quotient): quotient.order - q} | {self.heaviest(quotient): q - 1}


class HomogeneousLee(Homogeneous):
    """On Z_4, F_2 + uF_2, F_2 and F_3, the Lee weight is the homogeneous one."""

    name = "lee"


def read_metric(name: str, alphabet: Alphabet, n: int, described: str) -> SymbolMetric:
    """The Lee or the homogeneous metric, if the alphabet has it."""
    algebra, parts = alphabet.algebra, decomposition_of(alphabet.algebra)
    is_local_frobenius = len(parts.local_rings) == 1 and parts.is_frobenius
    if name == "homogeneous":
        if not is_local_frobenius:
            raise ValueError(
                f"The homogeneous metric needs a local Frobenius ring, such as a chain ring, and {described} is none. "
                "Use a Gray image."
            )
        return Homogeneous(alphabet, n)
    are_integers = algebra.order == algebra.scalars.characteristic
    if algebra.order <= 4 and is_local_frobenius and (are_integers or parts.radical.dimension):
        return HomogeneousLee(alphabet, n)
    if not are_integers:
        advice = "For Z_4, use FiniteRing('Z4')." if alphabet.is_field else "Ask the code's gray_image for it."
        raise ValueError(f"The Lee metric needs Z_m, a prime field or F_2 + uF_2, and not {described}. {advice}")
    return Lee(alphabet, n)


def symbol_metric_of(code: CodeSpace) -> SymbolMetric | None:
    """The metric of a code, if that is the Lee or the homogeneous one."""
    return code.find(SymbolMetric)  # type: ignore[type-abstract]


def table_metric(code: CodeSpace) -> SymbolMetric | None:
    """The metric that a table must follow. None for Hamming's if all rows of coordinates are words."""
    return symbol_metric_of(code) or (None if code.alphabet.is_full else Hamming(code.alphabet, code.n))
