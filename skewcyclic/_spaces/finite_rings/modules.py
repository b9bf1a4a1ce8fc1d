"""The space of a code over any finite ring."""

import functools
import itertools
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..._algebra.fields import linalg
from ..._algebra.fields.linear_map import LinearMap
from ..._algebra.finite_rings import submodules
from ..._algebra.finite_rings.algebra import Algebra, check_conjugation
from ..._algebra.finite_rings.ambient import FiniteAmbient
from ..._algebra.finite_rings.decomposition import decomposition_of
from ..._algebra.finite_rings.quotients import Mixing, whole_ring
from ..._algebra.finite_rings.submodules import Generators, Layer, as_rows, as_words
from ..._algebra.inner_products import InnerProduct
from ..._algebra.rings.arrays import BaseRing, RingArray, algebra_of
from ..._algebra.spans import Solver, Span, kernel_of, relative_orders
from ..._support.arrays import frozen
from ..._support.checks import Array
from ..._support.integers import round_up
from ..._support.lazy import lazy
from ..._support.limits import check_bytes
from ..alphabets import MixedAlphabet, RingAlphabet, ring_alphabet
from ..base import CodeSpace, Structure, with_structure
from ..modifications import Interleaving, Modification, Modified, Removal, Shortening
from ..simplex_image import simplex_image_of
from ..subspaces import Subspace
from .layers import Layers


def check_room(ring: BaseRing, n: int, rows: int, max_bytes: int) -> None:
    """Refuse a code before it is built, if the span of this many words over the ring is over `max_bytes`."""
    algebra = algebra_of(ring)
    height, width = rows * algebra.dimension, n * algebra.dimension
    what = f"The {height:,} × {width:,} matrix of coordinates, by which a code over {ring} is held,"
    check_bytes(what, height * width * algebra.scalars.dtype.itemsize, max_bytes, "Raise the code's 'max_bytes'.")


@dataclass(frozen=True, eq=False)
class FiniteModule(CodeSpace[RingArray]):
    """A submodule of R^n, as a span over the scalars. Mixed alphabets are embedded in R.

    A symbol of a message multiplies its row of G. It uses only the multiples of basis elements that give something
    new, so that a free code takes every symbol.

    Attributes:
        matrix: Generators that are G if none is needless. None stands for the standard form.
        ambient: For a skew cyclic code, the space whose shift keeps it.
    """

    alphabet: RingAlphabet
    words: Span
    matrix: Array | None = None
    ambient: FiniteAmbient | None = None

    @classmethod
    def of_matrix(cls, alphabet: RingAlphabet, matrix: Array, max_bytes: int) -> "FiniteModule":
        check_room(alphabet.ring, matrix.shape[1], len(matrix), max_bytes)
        words = submodules.span_over_ring(matrix, alphabet.algebra)
        return cls(alphabet, matrix.shape[1], max_bytes, words, frozen(matrix))

    @property
    def algebra(self) -> Algebra:
        return self.alphabet.algebra

    def with_words(self, words: Span, *ambients: FiniteAmbient | None) -> "FiniteModule":
        """Another code of this length. It is skew cyclic if the shift of one of the ambient spaces keeps it."""
        keeping = (ambient for ambient in ambients if ambient and ambient.is_code(words))
        return replace(self, words=words, matrix=None, ambient=next(keeping, None))

    @property
    def dimension(self) -> int:
        return self.words.dimension

    def basis(self) -> Array:
        return self.echelon.rows

    def _reduce(self) -> linalg.Echelon:
        return self.words.echelon

    def checks(self) -> Array:
        if self.scalars.exponent > 1:
            return self._checks_modulo_prime_power
        self.check_size("parity-check matrix over the field", self.redundancy)
        return linalg.complement(self.echelon, self.field)

    @lazy
    def _checks_modulo_prime_power(self) -> Array:
        """By Nakayama's lemma, rows that span the dual modulo p times the dual are the fewest that span it."""
        self.check_size("parity-check matrix over the integers", self.width + len(self.words.rows))
        scalars = self.scalars
        rows = kernel_of(self.words.rows.T, scalars).rows
        return frozen(rows[Span.of(scalars.scale(rows, scalars.prime), scalars).new_rows(rows)])

    @property
    def redundancy(self) -> int:
        return super().redundancy if self.scalars.exponent == 1 else len(self.checks())

    @lazy
    def layered_form(self) -> list[Layer]:
        return submodules.layered_form(self.words, self.algebra)

    @lazy
    def local_generators(self) -> list[Generators]:
        return submodules.local_generators(self.words, self.layered_form, self.algebra)

    @lazy
    def _standard_form(self) -> Array:
        return frozen(submodules.joined(self.local_generators, self.algebra))

    def standard_form(self) -> Array:
        return self._standard_form

    @lazy
    def k(self) -> int:
        return len(self._standard_form)

    @lazy
    def type(self) -> tuple[int, ...] | None:
        """Over a chain ring, the number of generators that start in each layer. None over any other."""
        parts = decomposition_of(self.algebra)
        if not parts.is_chain_ring:
            return None
        ranks = [layer.span.dimension // parts.local_rings[0].degree for layer in self.layered_form]
        return tuple(later - earlier for earlier, later in itertools.pairwise([0, *ranks]))

    @lazy
    def generator_matrix(self) -> Array:
        return self.matrix if self.matrix is not None and len(self.matrix) == self.k else self._standard_form

    @lazy
    def _pivots_of_rows(self) -> list[list[int]]:
        """For each local ring, the position of the pivot of each of its generators. The longest list is the first."""
        return sorted((generators.positions.tolist() for generators in self.local_generators), key=len, reverse=True)

    @lazy
    def pivots(self) -> Array:
        """Distinct positions, the pivots first. Where a position has several pivots, the lowest others follow."""
        return frozen(np.array(list(dict.fromkeys([*self._pivots_of_rows[0], *range(self.n)]))[: self.k], np.int64))

    @lazy
    def is_systematic(self) -> bool:
        """Whether G is the standard form, and each of its rows has one pivot of its own in all local rings."""
        has_pivots = all(positions == self.pivots[: len(positions)].tolist() for positions in self._pivots_of_rows)
        return has_pivots and np.array_equal(self.generator_matrix, self._standard_form)

    @lazy
    def _expanded(self) -> Array:
        self.check_size("generator matrix over the field", self.k * self.block)
        return self.algebra.expand(self.generator_matrix)

    @lazy
    def message_orders(self) -> Array:
        """How many values each coefficient of a message can have."""
        if self.is_free:
            return np.tile(self.algebra.orders, self.k)
        return relative_orders(self._expanded, self.scalars)

    @lazy
    def unused_coordinates(self) -> slice | Array:
        return slice(0) if self.is_free else np.flatnonzero(self.message_orders == 1)

    def coefficients_of(self, messages: Array) -> Array:
        return as_rows(self.algebra.coefficients(as_words(messages, self.algebra)))

    def messages_of(self, coefficients: Array) -> Array:
        return as_rows(self.algebra.from_coefficients(as_words(coefficients, self.algebra)))

    def are_messages(self, rows: Array) -> bool:
        return self.is_free or bool((self.coefficients_of(rows) < self.message_orders).all())

    def as_messages(self, uniform: Array) -> Array:
        if self.scalars.exponent == 1:
            return super().as_messages(uniform)
        return self.messages_of(uniform.astype(self.scalars.dtype) % self.message_orders.astype(self.scalars.dtype))

    @lazy
    def _encoder(self) -> LinearMap:
        return LinearMap(self.algebra.linear_map(self._expanded), self.scalars)

    def encode(self, messages: Array) -> Array:
        return self._encoder(messages)

    @lazy
    def _unmix(self) -> Callable[[Array], Array]:
        """The map from the coordinates at the pivots of the echelon form to the message. Over a field it is linear."""
        solver = Solver(self._expanded[:, self.words.pivots], self.scalars)
        if self.scalars.exponent > 1:
            return lambda at_pivots: np.ascontiguousarray(self.messages_of(solver(at_pivots)[0]))
        return LinearMap(solver(np.eye(self.dimension, dtype=self.scalars.dtype))[0], self.scalars)

    def messages(self, words: Array) -> Array:
        if self.starts_with_message:
            return words[:, : self.k * self.block]
        if self.is_systematic and self.is_free:
            return words.take(self.alphabet.coordinates(self.pivots), axis=1)
        return self._unmix(words.take(self.words.pivots, axis=1))

    @lazy
    def dual(self) -> "FiniteModule":
        """The dual. With δ = 0 it is skew cyclic for 1/λ, and with a derivation it need not be."""
        check_room(self.alphabet.ring, self.n, self.n + self.k, self.max_bytes)
        words = submodules.orthogonal_to(self._standard_form, self.algebra)
        if isinstance(self.alphabet, MixedAlphabet):  # the inner product takes one word embedded, and one as it is
            words = Span.of(self.alphabet.embedded(words.rows), self.scalars)
        return self.with_words(words, self.ambient and self.ambient.dual, self.ambient)

    def conjugate(self, inner: InnerProduct) -> "FiniteModule":
        check_conjugation(self.algebra, inner)
        gammas = np.array(self.alphabet.mixing.definition[0] if self.alphabet.mixing else [], np.int64)
        if not np.array_equal(inner.conjugate(gammas), gammas):
            raise ValueError("The Hermitian form conjugates the ideal of a block to another. Use a Gray image.")
        words = Span.of(inner.conjugate(self.words.rows), self.scalars)
        return self.with_words(words, self.ambient and self.ambient.with_constant(inner.conjugate(self.ambient.unit)))

    def transposed_checks(self) -> Array:
        """The matrix of the syndromes: the inner products with H, and any checks over the scalars that those lack."""
        self.check_size("parity-check matrix over the field", self.dual.k * self.block)
        algebra, scalars, H = self.algebra, self.scalars, self.dual.generator_matrix
        if mixing := self.alphabet.mixing:
            H = mixing.representatives(H)
        of_dual = algebra.linear_map(algebra.expand(H.transpose(1, 0, 2)))
        if decomposition_of(algebra).is_frobenius:
            return of_dual
        passed_by_all = kernel_of(self.alphabet.all_words(self.n).rows.T, scalars)
        further = self.checks()[passed_by_all.with_rows(of_dual.T).new_rows(self.checks())]
        # Any scalar can be the coordinate of a basis element whose step is 1.
        places = np.flatnonzero(np.tile(algebra.steps, len(further)) == 1)[: len(further)]
        columns = np.zeros((self.width, round_up(int(places.max(initial=-1)) + 1, self.block)), scalars.dtype)
        columns[:, places] = further.T
        return np.hstack([of_dual, columns])

    @lazy
    def simplex_image(self) -> Subspace:
        return simplex_image_of(self)

    @lazy
    def layers(self) -> Layers:
        constant = self.algebra.one if self.ambient is None else self.ambient.unit
        layers = Layers(self.algebra, self.words, lambda: self.layered_form, constant, self.max_bytes)
        modified = next((structure for structure in self.attached if isinstance(structure, Modified)), None)
        if modified and isinstance(modified.modification, Interleaving) and isinstance(modified.parent, FiniteModule):
            to_frames = functools.partial(_as_first_word, modified.modification)
            return replace(layers, of_one_word=(modified.parent.layers, to_frames))
        return layers

    @property
    def structures(self) -> tuple[Structure, ...]:
        return *self.attached, self.layers

    def modified(self, modification: Modification) -> "FiniteModule":
        """The modified code. Its G is this G after the modification, as long as no row of that is needless."""
        ring, algebra, rows = self.alphabet.ring, self.algebra, as_rows(self.generator_matrix)
        alphabet = ring_alphabet(ring, self.alphabet.mixing and _modified_mixing(self.alphabet.mixing, modification))
        if isinstance(modification, Shortening):
            vanishing = self.words.preimage(self.words.rows[:, modification.is_removed])
            words = Span.of(modification.forward(vanishing.rows), self.scalars)
            code = FiniteModule(alphabet, modification.length, self.max_bytes, words)
            return with_structure(code, Modified(self, modification))
        if isinstance(modification, Interleaving):
            depth = modification.depth
            check_room(ring, modification.length, self.k * depth, self.max_bytes)
            # Each row has its turn in each word of the frame.
            rows = (np.eye(depth, dtype=rows.dtype)[..., None] * rows[:, None, None]).reshape(-1, self.width)
        code = self.of_matrix(alphabet, as_words(modification.forward(rows), algebra), self.max_bytes)
        return with_structure(code, Modified(self, modification))


def _modified_mixing(mixing: Mixing, modification: Modification) -> Mixing:
    """The symbol of an extension is the negated sum of the embedded ones, and so a new block over the whole ring."""
    if isinstance(modification, Interleaving):
        return mixing.with_blocks(mixing.block_numbers.repeat(modification.depth))
    if isinstance(modification, Removal):
        return mixing.with_blocks(np.delete(mixing.block_numbers, modification.positions))
    ring = whole_ring(mixing.quotients[0].algebra)
    return Mixing((*mixing.quotients, ring), (*mixing.block_of, len(mixing.quotients)))


def _as_first_word(interleaving: Interleaving, words: Array) -> Array:
    """The frames in which all other words are zero."""
    frames = np.pad(words[:, None], ((0, 0), (0, interleaving.depth - 1), (0, 0)))
    return interleaving.forward(frames.reshape(-1, words.shape[1]))
