"""All that the algorithms know of a code."""

import abc
import dataclasses
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import Generic, NamedTuple, Protocol, Self

import numpy as np

from .._algebra.fields import linalg
from .._algebra.fields.field import Field
from .._algebra.fields.product_routines import linear_routine
from .._algebra.polynomials.modulus import Modulus
from .._kernels.routines import maps
from .._kernels.routines.binding import Binder
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.limits import check_bytes
from .alphabets import Alphabet, RingAlphabet, Word
from .modifications import Extension, Interleaving, Modification, Puncturing, Removal, Shortening

# The entries from which G counts as large.
_LARGE_MATRIX = 2**20


@dataclass(frozen=True, eq=False)
class CodeSpace(abc.ABC, Generic[Word]):
    """A code of n symbols, as a linear space over the field. Words and matrices are plain rows of coordinates.

    It is immutable, and holds nothing that a search has found, so every answer depends on the code alone. A long code
    may have no room for its matrices. They are therefore built on request, and past `max_bytes` that is an error.
    """

    alphabet: Alphabet[Word]
    n: int
    max_bytes: int
    _: KW_ONLY
    derivation: "Modified | None" = None
    # See `with_proven`. It is no argument, so that `replace` does not hand it on to another code.
    proven: int = dataclasses.field(default=0, init=False)

    @property
    @abc.abstractmethod
    def k(self) -> int:
        """The number of symbols in a message."""

    @property
    @abc.abstractmethod
    def dimension(self) -> int:
        """The dimension over the field."""

    @abc.abstractmethod
    def basis(self) -> Array:
        """Independent rows that span it."""

    @abc.abstractmethod
    def checks(self) -> Array:
        """Independent rows to which exactly the codewords are orthogonal."""

    @abc.abstractmethod
    def encode(self, messages: Array) -> Array: ...

    @abc.abstractmethod
    def messages(self, words: Array) -> Array:
        """The inverse of `encode`. For a word that is no codeword, it gives some message."""

    def encoding_routine(self, most_entries: int) -> Binder | None:
        """`encode` for one word. None if that takes a new matrix of more entries."""
        return linear_routine(self.encode, (self.k * self.block, self.width), self.field, most_entries)

    def message_routine(self, most_entries: int) -> Binder | None:
        """The same for `messages`."""
        if self.is_systematic and 0 < self.dimension == self.k * self.block:
            return self.selecting(self.pivots)
        return linear_routine(self.messages, (self.width, self.k * self.block), self.field, most_entries)

    def selecting(self, positions: Array) -> Binder:
        """The routine that takes the symbols at these positions out of a word."""
        coordinates = self.coordinates(positions)
        runs = maps.runs_of(coordinates, np.arange(len(coordinates)))
        return maps.copying(self.width, len(coordinates), self.field.dtype, runs)

    @property
    @abc.abstractmethod
    def pivots(self) -> Array:
        """The k positions from which `messages` reads, in the order of the rows of the reduced G."""

    @property
    @abc.abstractmethod
    def is_systematic(self) -> bool:
        """Whether G is reduced: in echelon form over the field, and in standard form over R."""

    @lazy
    def starts_with_message(self) -> bool:
        """Whether every codeword does."""
        is_free = self.dimension == self.k * self.block
        return is_free and self.is_systematic and np.array_equal(self.pivots, np.arange(self.k))

    @property
    def field(self) -> Field:
        return self.alphabet.field

    @property
    def block(self) -> int:
        """The coordinates of a symbol: 1 over the field, and 2 over R."""
        return self.alphabet.block

    @property
    def is_over_ring(self) -> bool:
        return isinstance(self.alphabet, RingAlphabet)

    @property
    def width(self) -> int:
        """The coordinates of a word."""
        return self.n * self.block

    def coordinates(self, positions: Array) -> Array:
        """Those of the symbols at these positions."""
        return np.asarray(positions[:, None] * self.block + np.arange(self.block)).ravel()

    @property
    def redundancy(self) -> int:
        """The number of `checks`."""
        return self.width - self.dimension

    @property
    def cosets(self) -> int:
        """Their number, which is that of the syndromes."""
        return int(self.field.order**self.redundancy)

    @property
    def unused_coordinates(self) -> slice:
        """Those of a message that must be zero."""
        return slice(0)

    @lazy
    def echelon(self) -> linalg.Echelon:
        """The reduced row echelon form. It is read-only."""
        return linalg.Echelon(*map(frozen, self._reduce()))

    def _reduce(self) -> linalg.Echelon:
        return linalg.row_reduce(self.basis(), self.field)

    @property
    def has_large_matrix(self) -> bool:
        """Whether G is so large that work which can do without it should."""
        return self.n * self.k > min(_LARGE_MATRIX, self.max_bytes // 4)

    def check_size(self, name: str, rows: int) -> None:
        """Refuse a matrix of this many words before it is built, if it is over `max_bytes`."""
        size = rows * self.width * self.field.dtype.itemsize
        check_bytes(f"The {rows:,} × {self.n:,} {name}", size, self.max_bytes, "Raise the code's 'max_bytes'.")

    # The rest is structure that an algorithm can use where there is some.

    @property
    def modulus(self) -> Modulus:
        """The x^n − λ, with σ = 1, that `cyclic_generator` divides."""
        return Modulus(self.field, self.n)

    @property
    def cyclic_generator(self) -> Array | None:
        """For a cyclic or constacyclic code over the field, the divisor of the modulus that generates it."""
        return None

    @property
    def stages(self) -> "Stages | None":
        """For a code over R, and for its Gray image with ℓ = 2."""
        return None

    @property
    def composition(self) -> "Composition | None":
        """For a code from Construction X or XX, a matrix product or a concatenation."""
        return None

    @property
    def symbol_code(self) -> "CodeSpace | None":
        """For a subfield image, the code whose symbols it writes as digits."""
        return None

    @property
    def known_symmetries(self) -> list[Array]:
        """Permutations of the positions that keep the set of the supports of its words, by its construction."""
        return []

    @property
    def ell(self) -> int:
        """That of a Gray image, and otherwise 1."""
        return 1

    @property
    def distance_proxy(self) -> "CodeSpace":
        """A code over the field with the same minimum distance."""
        return self

    def from_proxy(self, word: Array) -> Array:
        """For a word of `distance_proxy`, a codeword of the same weight."""
        return word

    @property
    def simplex_image(self) -> "CodeSpace":
        """A code over the field with the same words, in which each nonzero symbol weighs `symbol_weight`."""
        return self

    @property
    def symbol_weight(self) -> int:
        return self.field.order if self.is_over_ring else 1

    def from_simplex_image(self, words: Array) -> Array:
        return words

    @property
    def ring_code(self) -> "CodeSpace | None":
        """For the simplex image of a code over R, that code."""
        return None

    @property
    def is_triangular(self) -> bool:
        """Whether, for each s, a message that starts with s zeros gives a word that is zero at the first s pivots."""
        return self.is_systematic

    @property
    def root(self) -> "CodeSpace":
        """The code from which all its modifications start."""
        return self if self.derivation is None else self.derivation.parent.root

    @property
    def is_interleaved(self) -> bool:
        """Whether any of its modifications is an interleaving."""
        if self.derivation is None:
            return False
        return isinstance(self.derivation.modification, Interleaving) or self.derivation.parent.is_interleaved

    def low_weight_word(self) -> Array:
        """A nonzero codeword that takes no search. Over the field it weighs n − k + 1 at most."""
        rows = self.echelon.rows
        return np.asarray(rows[linalg.weights(rows).argmin()])

    def bch_bound(self) -> int:
        """1 for a code that is not cyclic."""
        generator = self.cyclic_generator
        return 1 if generator is None else self.modulus.bch_bound(generator)

    def elementary_floor(self) -> int:
        """For the multiples of a polynomial, a lower bound on the distance that needs none of its zeros."""
        return 1

    def lower_bound(self) -> int:
        """A lower bound on the distance that takes no search. Like any distance, it is from 1 to n + 1."""
        return self.proven or min(max(self.floor_from_structure(), 1), self.n + 1)

    def with_proven(self, distance: int) -> Self:
        """The same code, with a lower bound on its distance that was proved elsewhere."""
        same = dataclasses.replace(self)
        object.__setattr__(same, "proven", distance)
        return same

    @property
    def rests_on_stored_distance(self) -> bool:
        """Whether it, or a code that it was made from, has a bound from `with_proven`."""
        if self.proven:
            return True
        if self.derivation is not None:
            return self.derivation.parent.rests_on_stored_distance
        if self.symbol_code is not None:
            return self.symbol_code.rests_on_stored_distance
        composition = self.composition
        return composition is not None and any(part.rests_on_stored_distance for part in composition.components)

    def floor_from_structure(self) -> int:
        if self.derivation is None:
            return self.bch_bound()
        return self.derivation.floor(self.derivation.parent.lower_bound())


class Modified(NamedTuple):
    """How a code was made from another."""

    parent: CodeSpace
    modification: Modification

    def strands(self) -> Array:
        """For each position, the number of the interleaved word that it belongs to. The code is their direct sum."""
        parent, modification = self
        of_parent = np.zeros(parent.n, np.int64) if parent.derivation is None else parent.derivation.strands()
        if isinstance(modification, Interleaving):
            return np.add.outer(of_parent * modification.depth, np.arange(modification.depth)).ravel()
        if isinstance(modification, Removal):
            return np.delete(of_parent, modification.positions)
        return np.zeros(modification.length, np.int64)  # the sum of all symbols ties them together

    @property
    def loss(self) -> int:
        """The most that the modification takes off the distance: the symbols that it punctures in one strand."""
        parent, modification = self
        if not isinstance(modification, Puncturing):
            return 0
        if parent.derivation is None:
            return len(modification.positions)
        return int(np.bincount(parent.derivation.strands()[modification.positions]).max())

    def surviving(self, words: list[Array]) -> list[Array]:
        """The nonzero words of the derived code that these words of the parent give, for a code over the field."""
        if isinstance(self.modification, Interleaving):  # the other words of the frame are zero
            frames = (np.eye(self.modification.depth, 1, dtype=word.dtype) * word for word in words)
            return [self.modification.forward(frame)[0] for frame in frames]
        if isinstance(self.modification, Shortening):
            words = [word for word in words if not word[self.modification.positions].any()]
        derived = (self.modification.forward(word[None])[0] for word in words)
        return [word for word in derived if word.any()]

    def floor(self, parent_floor: int) -> int:
        """A lower bound on the distance, from one on that of the parent."""
        if isinstance(self.modification, Extension) and self.parent.alphabet.order == 2:  # then every weight is even
            return parent_floor + parent_floor % 2
        if isinstance(self.modification, Extension):
            # A word of the parent gets one more nonzero symbol, unless it sums to zero.
            return min(parent_floor + 1, max(parent_floor, self._floor_of_zero_sums()))
        return max(1, parent_floor - self.loss)

    def _floor_of_zero_sums(self) -> int:
        """In a Reed–Solomon code, the words that sum to zero have one more zero, at 1. That may lengthen the run."""
        parent = self.parent
        if parent.is_over_ring or parent.derivation or (parent.field.order - 1) % parent.n:
            return 1
        generator, modulus = parent.cyclic_generator, parent.modulus
        if generator is None or modulus.constant != 1:
            return 1
        with_zero_at_1 = modulus.polys.bezout(generator, np.array([1, parent.field.negate(1)])).lcm
        return modulus.bch_bound(with_zero_at_1)


class Stages(NamedTuple):
    """The two codes in a code over R: its words modulo u, and the words b with u·b in it."""

    residue: CodeSpace
    torsion: CodeSpace
    # For words a of the residue code, some b with a + ub in the code. None if b = 0 will do.
    lift: Callable[[Array], Array] | None
    # In an image, the factors of the two entries of a symbol, apart from which they are b and b + a.
    scales: Array | None = None


class Composition(Protocol):
    """How a code is made of others. `compositions.py` has the kinds."""

    @property
    def components(self) -> tuple[CodeSpace, ...]: ...

    def floor(self, *bounds: int) -> int:
        """A lower bound on the distance, from one for each component."""
