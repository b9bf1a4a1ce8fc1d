"""Mixed alphabets, in which each block of a word has its symbols in a quotient R/I of one ring.

Users see a symbol as its *representative*, which has the least coefficients from the last basis element down. So Z_2 in
Z_4 is 0 and 1. A code holds it *embedded*, as its product with an element γ whose annihilator is I. Then the code is a
submodule of R^n, and Σ γ·a·b is the usual inner product of these codes.
"""

import functools
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from ..._support.checks import Array
from ..._support.lazy import lazy
from ..digits import from_mixed_radix, to_mixed_radix
from ..spans import Solver, Span, relative_orders
from .algebra import Algebra
from .submodules import orthogonal_to, standard_form


@dataclass(frozen=True)
class Quotient:
    """R/I, for an ideal that is the annihilator of the element `gamma`."""

    algebra: Algebra
    gamma: tuple[int, ...]

    @lazy
    def _embedded_basis(self) -> Array:
        return self.embedded(self.algebra.basis)

    @lazy
    def ideal(self) -> Span:
        return self.algebra.all_words(1).preimage(self._embedded_basis)

    @property
    def ideal_text(self) -> str:
        """Generators of the ideal, with commas between them. That of the zero ideal is empty."""
        return ", ".join(map(self.algebra.text, standard_form(self.ideal, self.algebra)[:, 0]))

    @lazy
    def elements(self) -> Span:
        """The embedded symbols."""
        return Span.of(self._embedded_basis, self.algebra.scalars)

    @lazy
    def radices(self) -> list[int]:
        """How many values each coefficient of a representative can have."""
        return [int(order) for order in relative_orders(self._embedded_basis, self.algebra.scalars)]

    @lazy
    def basis_numbers(self) -> Array:
        """The numbers of the basis elements of R that the ideal and the earlier ones do not span."""
        return np.flatnonzero(np.array(self.radices) > 1)

    @property
    def order_of_one(self) -> int:
        """The number of scalars that differ modulo the ideal. The first basis element is 1."""
        return self.radices[0]

    @property
    def order(self) -> int:
        return int(self.algebra.scalars.residue_field.order**self.elements.dimension)

    @lazy
    def _solver(self) -> Solver:
        return Solver(self._embedded_basis, self.algebra.scalars)

    def embedded(self, x: Array) -> Array:
        return self.algebra.scale(x, np.array(self.gamma))

    def representatives(self, embedded: Array) -> Array:
        if self.ideal.dimension == 0:
            return embedded
        coefficients, _ = self._solver(embedded.reshape(-1, self.algebra.dimension))
        return self.algebra.from_coefficients(coefficients).reshape(embedded.shape)

    def numbers(self, representatives: Array) -> Array:
        """A number below the `order` for each symbol."""
        return from_mixed_radix(self.algebra.coefficients(representatives), self.radices)

    def of_numbers(self, numbers: Array) -> Array:
        return self.algebra.from_coefficients(to_mixed_radix(numbers, self.radices))


@functools.lru_cache(64)
def quotient_by(algebra: Algebra, ideal: Span) -> Quotient | None:
    """None unless the ideal is the annihilator of one element. It is, if R and R/I are both Frobenius."""
    killing = standard_form(orthogonal_to(ideal.rows[:, None], algebra), algebra)[:, 0]
    quotients = (Quotient(algebra, tuple(gamma)) for gamma in killing.tolist())
    return next((quotient for quotient in quotients if quotient.ideal == ideal), None)


def whole_ring(algebra: Algebra) -> Quotient:
    return Quotient(algebra, tuple(algebra.one.tolist()))


@dataclass(frozen=True)
class Mixing:
    """The alphabet of each position. Its methods take words with the coordinates of each symbol on a last axis."""

    quotients: tuple[Quotient, ...]  # of each block
    block_of: tuple[int, ...]  # each position

    @lazy
    def block_numbers(self) -> Array:
        return np.array(self.block_of, np.int64)

    def blocks(self) -> Iterator[tuple[Quotient, Array]]:
        """The quotient and the positions of each block."""
        for number, quotient in enumerate(self.quotients):
            yield quotient, np.flatnonzero(self.block_numbers == number)

    def _by_blocks(self, function: Callable[[Quotient, Array], Array], words: Array) -> Array:
        result = np.array(words, order="C")
        for quotient, positions in self.blocks():
            if quotient.ideal.dimension:
                result[..., positions, :] = function(quotient, words[..., positions, :])
        return result

    def embedded(self, words: Array) -> Array:
        return self._by_blocks(Quotient.embedded, words)

    def representatives(self, embedded: Array) -> Array:
        return self._by_blocks(Quotient.representatives, embedded)

    def reduced(self, words: Array) -> Array:
        """The representatives of any elements of the ring."""
        return self.representatives(self.embedded(words))

    def with_blocks(self, block_numbers: Array) -> "Mixing":
        return Mixing(self.quotients, tuple(block_numbers.tolist()))

    @property
    def definition(self) -> tuple[tuple[tuple[int, ...], ...], tuple[int, ...]]:
        """What pickles store."""
        return tuple(quotient.gamma for quotient in self.quotients), self.block_of

    @classmethod
    def defined(cls, algebra: Algebra, gammas: tuple[tuple[int, ...], ...], block_of: tuple[int, ...]) -> "Mixing":
        return cls(tuple(Quotient(algebra, gamma) for gamma in gammas), block_of)
