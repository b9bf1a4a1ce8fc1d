"""The four modifications that make one code from another, as maps on plain rows of coordinates."""

import abc
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from .._algebra.fields import linalg
from .._algebra.fields.field import Scalars, as_field
from .._algebra.fields.linear_map import LinearMap
from .._kernels.one_word import maps
from .._kernels.one_word.binding import Binder
from .._support.arrays import as_symbols
from .._support.checks import Array
from .._support.lazy import lazy
from .base import Bounds, CodeSpace, Structure


@dataclass(frozen=True, eq=False)
class Modification(abc.ABC):
    """A map from words of n symbols, each of `block` coordinates, to the words of the modified code."""

    method: ClassVar[str]  # the public one that takes this modification

    scalars: Scalars
    n: int
    block: int

    @property
    @abc.abstractmethod
    def length(self) -> int:
        """The length of the modified code."""

    @property
    @abc.abstractmethod
    def arguments(self) -> tuple[object, ...]:
        """The arguments of `method`."""

    @abc.abstractmethod
    def forward(self, words: Array) -> Array:
        """The modified words."""

    @abc.abstractmethod
    def backward(self, words: Array) -> Array:
        """The parent's words in a new array, with 0 for each symbol that the modified words lack."""

    @abc.abstractmethod
    def checks(self, parent_checks: Array) -> Array:
        """Independent checks of the modified code."""

    @property
    def on_one_coordinate(self) -> "Modification":
        """This modification for a code over the field, or for a mask."""
        return replace(self, block=1)


@dataclass(frozen=True, eq=False)
class Removal(Modification):
    """Leaves out the symbols at `positions`, which are sorted and distinct."""

    positions: Array

    @property
    def length(self) -> int:
        return self.n - len(self.positions)

    @property
    def arguments(self) -> tuple[object, ...]:
        return (self.positions.tolist(),)

    @lazy
    def is_removed(self) -> Array:
        """For each coordinate, whether it is left out."""
        return np.isin(np.arange(self.n), self.positions).repeat(self.block)

    @lazy
    def _kept(self) -> slice | Array:
        """The other coordinates. A slice is much faster, where one will do."""
        kept = np.flatnonzero(~self.is_removed)
        is_one_run = len(kept) > 0 and kept[-1] - kept[0] == len(kept) - 1
        return slice(kept[0], kept[-1] + 1) if is_one_run else kept

    def forward(self, words: Array) -> Array:
        return np.ascontiguousarray(words[:, self._kept])

    def backward(self, words: Array) -> Array:
        whole = np.zeros((len(words), self.n * self.block), words.dtype)
        whole[:, self._kept] = words
        return whole

    @lazy
    def runs_forward(self) -> Array:
        """The runs of coordinates that `forward` copies."""
        kept = np.flatnonzero(~self.is_removed)
        return maps.runs_of(kept, np.arange(len(kept)))

    @property
    def runs_backward(self) -> Array:
        return np.ascontiguousarray(self.runs_forward[:, [1, 0, 2]])

    def compiled_forward(self) -> Binder:
        return maps.copying(self.n * self.block, self.length * self.block, self.scalars.dtype, self.runs_forward)

    def compiled_backward(self) -> Binder:
        return maps.copying(self.length * self.block, self.n * self.block, self.scalars.dtype, self.runs_backward)

    def vanishing_part(self, rows: Array) -> Array:
        """Of the span of the rows, a basis of the words that are zero at the positions, with those left out."""
        removed_first = np.argsort(~self.is_removed, kind="stable")
        reduced, pivots = linalg.eliminate(rows, as_field(self.scalars), removed_first)
        return self.forward(reduced[~self.is_removed[pivots]])


@dataclass(frozen=True, eq=False)
class Shortening(Removal):
    """Keeps the codewords that are zero at the positions. Its dual is the punctured dual."""

    method = "shorten"

    def has_nonzero(self, words: Array) -> Array:
        """For each of the parent's words, whether it is not zero at the positions."""
        return np.asarray(words.T[self.is_removed].any(axis=0))

    def checks(self, parent_checks: Array) -> Array:
        return linalg.eliminate(self.forward(parent_checks), as_field(self.scalars)).rows


@dataclass(frozen=True, eq=False)
class Puncturing(Removal):
    """Keeps every codeword. Its dual is the shortened dual."""

    method = "puncture"

    def checks(self, parent_checks: Array) -> Array:
        return self.vanishing_part(parent_checks)


@dataclass(frozen=True, eq=False)
class Extension(Modification):
    """Appends minus the sum of the symbols."""

    method = "extend"

    @property
    def length(self) -> int:
        return self.n + 1

    @property
    def arguments(self) -> tuple[object, ...]:
        return ()

    @lazy
    def _last_symbol(self) -> LinearMap:
        ones = np.tile(np.eye(self.block, dtype=self.scalars.dtype), (self.n, 1))
        return LinearMap(self.scalars.negate(ones), self.scalars)

    def forward(self, words: Array) -> Array:
        return np.hstack([words, self._last_symbol(words)])

    def backward(self, words: Array) -> Array:
        return words[:, : -self.block].copy()

    def compiled_forward(self) -> Binder:
        return maps.appended(self._last_symbol.compiled, self.n * self.block, self.block)

    def compiled_backward(self) -> Binder:
        width = self.n * self.block
        return maps.copying(width + self.block, width, self.scalars.dtype, np.array([[0, 0, width]]))

    def checks(self, parent_checks: Array) -> Array:
        sums = np.tile(np.eye(self.block, dtype=parent_checks.dtype), self.length)
        return np.vstack([np.pad(parent_checks, ((0, 0), (0, self.block))), sums])


@dataclass(frozen=True, eq=False)
class Interleaving(Modification):
    """Makes one word of each `depth` in a row. Symbol j of the i-th of them goes to the position j·depth + i."""

    method = "interleave"

    depth: int

    @property
    def length(self) -> int:
        return self.n * self.depth

    @property
    def arguments(self) -> tuple[object, ...]:
        return (self.depth,)

    def _transposed(self, words: Array, count: int, height: int, width: int) -> Array:
        """Each of `count` matrices of symbols, in a new array. A symbol moves as one number, which is faster."""
        symbols = as_symbols(np.ascontiguousarray(words), self.block)
        return symbols.reshape(count, height, width).transpose(0, 2, 1).copy().view(words.dtype)

    def forward(self, words: Array) -> Array:
        count = len(words) // self.depth
        return self._transposed(words, count, self.depth, self.n).reshape(count, self.length * self.block)

    def backward(self, words: Array) -> Array:
        count = len(words)
        return self._transposed(words, count, self.n, self.depth).reshape(count * self.depth, self.n * self.block)

    def checks(self, parent_checks: Array) -> Array:
        count = len(parent_checks)
        apart = np.zeros((count, self.depth, self.n, self.depth, self.block), parent_checks.dtype)
        for i in range(self.depth):
            apart[:, i, :, i] = parent_checks.reshape(count, self.n, self.block)
        return apart.reshape(count * self.depth, self.length * self.block)


@dataclass(frozen=True, eq=False)
class Modified(Structure):
    """The code is its parent after one modification."""

    parent: CodeSpace
    modification: Modification

    @property
    def components(self) -> tuple[CodeSpace, ...]:
        return (self.parent,)

    def _component_words(self) -> Array:
        """For each position, the number of the interleaved word that it belongs to. The code is their direct sum."""
        modification, earlier = self.modification, self.parent.find(Modified)
        of_parent = earlier._component_words() if earlier else np.zeros(self.parent.n, np.int64)  # noqa: SLF001
        if isinstance(modification, Interleaving):
            return np.add.outer(of_parent * modification.depth, np.arange(modification.depth)).ravel()
        if isinstance(modification, Removal):
            return np.delete(of_parent, modification.positions)
        return np.zeros(modification.length, np.int64)  # the sum of all symbols ties them together

    @property
    def loss(self) -> int:
        """The most by which the distance falls: the number of symbols that are punctured in one interleaved word."""
        if not isinstance(self.modification, Puncturing):
            return 0
        punctured, earlier = self.modification.positions, self.parent.find(Modified)
        if earlier is None:
            return len(punctured)
        return int(np.bincount(earlier._component_words()[punctured]).max())  # noqa: SLF001

    def surviving(self, words: list[Array]) -> list[Array]:
        """The nonzero words of the modified code that these words of the parent give, for a code over the field."""
        modification = self.modification
        if isinstance(modification, Interleaving):  # the other words of the frame are zero
            frames = (np.eye(modification.depth, 1, dtype=word.dtype) * word for word in words)
            return [modification.forward(frame)[0] for frame in frames]
        if isinstance(modification, Shortening):
            words = [word for word in words if not word[modification.positions].any()]
        modified = (modification.forward(word[None])[0] for word in words)
        return [word for word in modified if word.any()]

    def lower_bound(self, bound_of: Bounds) -> int:
        of_parent = bound_of(self.parent)
        if not isinstance(self.modification, Extension):
            return max(1, of_parent - self.loss)
        if self.parent.alphabet.order == 2:  # then every weight is even
            return of_parent + of_parent % 2
        # A word of the parent gets one more nonzero symbol, unless it sums to zero.
        return min(of_parent + 1, max(of_parent, _bound_on_zero_sums(self.parent)))


def _bound_on_zero_sums(code: CodeSpace) -> int:
    """A lower bound for the codewords that sum to zero. In a Reed–Solomon code their zero at 1 may lengthen the run."""
    if code.find(Modified) or code.scalars.exponent > 1 or (code.field.order - 1) % code.n:
        return 1
    cyclic = code.constacyclic
    if cyclic is None or cyclic.modulus.constant != 1:
        return 1
    with_zero_at_1 = cyclic.modulus.polys.bezout(cyclic.generator, np.array([1, code.field.negate(1)])).lcm
    return cyclic.modulus.bch_bound(with_zero_at_1)


def root_of(code: CodeSpace) -> CodeSpace:
    """The code from which all the modifications of this code start."""
    modified = code.find(Modified)
    return root_of(modified.parent) if modified else code


def is_interleaved(code: CodeSpace) -> bool:
    """Whether any of the modifications that made the code is an interleaving."""
    modified = code.find(Modified)
    return modified is not None and (isinstance(modified.modification, Interleaving) or is_interleaved(modified.parent))
