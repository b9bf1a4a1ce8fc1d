"""All that the algorithms know of a code: its `CodeSpace`, and the `Structure`s that only some codes have."""

import abc
import dataclasses
from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeAlias, TypeVar

import numpy as np

from .._algebra.fields import linalg
from .._algebra.fields.field import Field, Scalars
from .._algebra.polynomials.modulus import Modulus
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.limits import KERNEL_BLOCK, check_bytes
from .alphabets import Alphabet, Word

# The entries from which G counts as large.
_LARGE_MATRIX = 2**20

AnySpace = TypeVar("AnySpace", bound="CodeSpace")
AnyStructure = TypeVar("AnyStructure", bound="Structure")
# A function that gives a lower bound on the distance of any code.
Bounds: TypeAlias = Callable[["CodeSpace"], int]


@dataclass(frozen=True, eq=False)
class CodeSpace(abc.ABC, Generic[Word]):
    """A code of n symbols, as a linear space over the scalars. Words and matrices are plain rows of coordinates.

    It is immutable, and holds nothing that a search has found, so every answer depends on the code alone. A long code
    may have no room for its matrices. They are therefore built on request, and past `max_bytes` that is an error.
    """

    alphabet: Alphabet[Word]
    n: int
    max_bytes: int
    # See `with_structure`. It is no argument, so that `replace` does not hand its facts on to another code.
    attached: "tuple[Structure, ...]" = dataclasses.field(default=(), init=False)

    @property
    @abc.abstractmethod
    def k(self) -> int:
        """The number of symbols in a message."""

    @property
    @abc.abstractmethod
    def dimension(self) -> int:
        """The dimension over the field. Modulo p^e it is the logarithm of the size to the base p."""

    @abc.abstractmethod
    def basis(self) -> Array:
        """Rows that span the code. Over a field they are independent."""

    @abc.abstractmethod
    def checks(self) -> Array:
        """The fewest rows to which exactly the codewords are orthogonal."""

    @abc.abstractmethod
    def encode(self, messages: Array) -> Array: ...

    @abc.abstractmethod
    def messages(self, words: Array) -> Array:
        """The inverse of `encode`. For a word that is no codeword, it gives some message."""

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
        """Whether every codeword starts with its message."""
        return self.is_free and self.is_systematic and np.array_equal(self.pivots, np.arange(self.k))

    @property
    def is_free(self) -> bool:
        return self.dimension == self.k * self.alphabet.log_order

    @property
    def scalars(self) -> Scalars:
        return self.alphabet.scalars

    @property
    def field(self) -> Field:
        """The scalars, for work that needs a field. Any others are refused."""
        return self.alphabet.field

    @property
    def block(self) -> int:
        """The number of coordinates in a symbol: 1 over the field, 2 over R, and any number over another ring."""
        return self.alphabet.block

    @property
    def is_over_ring(self) -> bool:
        return not self.alphabet.is_field

    @property
    def width(self) -> int:
        """The number of coordinates in a word."""
        return self.n * self.block

    @property
    def suits_kernels(self) -> bool:
        """Whether a symbol is one or two elements of a field, as compiled functions need."""
        return self.block <= KERNEL_BLOCK and self.scalars.exponent == 1

    @property
    def suits_searches(self) -> bool:
        """Whether the searches for words can take it. They need the tables that a large field lacks."""
        return self.suits_kernels and not self.field.is_large

    @lazy
    def ambient_dimension(self) -> int:
        """The dimension of the code of all words."""
        if (mixing := self.alphabet.mixing) is None:
            return self.n * self.alphabet.log_order
        return sum(quotient.elements.dimension * len(positions) for quotient, positions in mixing.blocks())

    @property
    def redundancy(self) -> int:
        """The number of `checks`."""
        return self.width - self.dimension

    @property
    def unused_coordinates(self) -> slice | Array:
        """The coordinates of a message that must be zero."""
        return slice(0)

    def are_messages(self, rows: Array) -> bool:
        return not rows[:, self.unused_coordinates].any()

    def as_messages(self, uniform: Array) -> Array:
        """Uniformly random messages, from rows of uniformly random scalars, which it may overwrite."""
        uniform[:, self.unused_coordinates] = 0
        return uniform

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
        size = rows * self.width * self.scalars.dtype.itemsize
        check_bytes(f"The {rows:,} × {self.n:,} {name}", size, self.max_bytes, "Raise the code's 'max_bytes'.")

    # The rest is structure that an algorithm can use where there is some.

    @property
    def structures(self) -> "tuple[Structure, ...]":
        """The facts that follow from how the code was made. Listing them takes no work."""
        return self.attached

    def find(self, kind: type[AnyStructure]) -> AnyStructure | None:
        """The first of the `structures` that is of this class."""
        return next((structure for structure in self.structures if isinstance(structure, kind)), None)

    @property
    def constacyclic(self) -> "Constacyclic | None":
        """The structure of a cyclic or constacyclic code. It stands apart, since it may take G to recognize."""
        return None


class Reduction(NamedTuple):
    """A code over the field whose weights tell those of another code."""

    code: CodeSpace
    lift: Callable[[Array], Array]  # from rows of `code` to codewords of the other code
    scale: int = 1  # a row weighs this many times as much as its lift


class Structure:
    """A frozen record of facts that only some codes have. `corrector_of` in `_decoders/choice.py` gives its decoder."""

    @property
    def components(self) -> tuple[CodeSpace, ...]:
        """The codes that this code is made of."""
        return ()

    @property
    def symmetries(self) -> list[Array]:
        """Permutations of the positions that keep the set of the supports of the codewords."""
        return []

    def lower_bound(self, bound_of: Bounds) -> int:
        """A lower bound on the Hamming distance, given one for each code that the structure names."""
        return 1

    def designed_bound(self) -> int:
        """The `lower_bound` that follows from the definitions of those codes alone."""
        return self.lower_bound(designed_distance)


@dataclass(frozen=True, eq=False)
class Constacyclic(Structure):
    """The code is the multiples of a divisor of x^n − λ, with σ = 1."""

    modulus: Modulus
    generator: Array

    def lower_bound(self, bound_of: Bounds) -> int:
        """The BCH bound."""
        return self.modulus.bch_bound(self.generator)


@dataclass(frozen=True, eq=False)
class StoredBound(Structure):
    """A lower bound on the distance that was proved elsewhere."""

    distance: int

    def lower_bound(self, bound_of: Bounds) -> int:
        return self.distance


@dataclass(frozen=True, eq=False)
class DesignedDistance(Structure):
    """The distance for which a user chose the zeros of a BCH code. The code is decoded up to it, and no further."""

    distance: int

    @property
    def radius(self) -> int:
        return (self.distance - 1) // 2

    def lower_bound(self, bound_of: Bounds) -> int:
        return self.distance


def with_structure(code: AnySpace, structure: Structure) -> AnySpace:
    """A copy of a code space, with one more structure in front of its others."""
    same = dataclasses.replace(code)
    object.__setattr__(same, "attached", (structure, *code.attached))
    return same


def bch_bound(code: CodeSpace) -> int:
    """The BCH bound of a constacyclic code, and 1 for any other."""
    cyclic = code.constacyclic
    return cyclic.designed_bound() if cyclic else 1


def designed_distance(code: CodeSpace) -> int:
    """A lower bound on the distance that follows from how the code was made. Like a distance, it is from 1 to n + 1."""
    if stored := code.find(StoredBound):
        return stored.distance
    if not code.structures:
        return bch_bound(code) if code.dimension else code.n + 1
    best = max(structure.designed_bound() for structure in code.structures)
    return min(max(best, 1), code.n + 1)


def rests_on_stored_bound(code: CodeSpace) -> bool:
    """Whether the code, or a code that it was made from, has a `StoredBound`."""
    components = (component for structure in code.structures for component in structure.components)
    return code.find(StoredBound) is not None or any(map(rests_on_stored_bound, components))


def coset_count(code: CodeSpace) -> int:
    """The number of cosets of the code, and so of the syndromes of words."""
    return int(code.scalars.residue_field.order ** (code.ambient_dimension - code.dimension))


def syndrome_count(code: CodeSpace) -> int:
    """The number of all rows of the length of a syndrome. Over a field and one alphabet it is the `coset_count`."""
    return int(code.scalars.order**code.redundancy)
