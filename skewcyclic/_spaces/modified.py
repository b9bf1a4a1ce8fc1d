"""The spaces of shortened, punctured, extended and interleaved codes.

Most of them encode through their parent, and so need no matrix. Where the modification does not go along with the
parent's messages, as when it punctures a message symbol, the code is the span of a matrix.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import galois
import numpy as np

from .._algebra.fields import linalg
from .._algebra.fields.linear_map import LinearMap
from .._algebra.rings import matrices
from .._algebra.rings.arrays import RingArray
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.running.parallel import slices
from .alphabets import Word
from .base import CodeSpace, Structure, with_structure
from .dual_numbers.modules import Module, RowModule
from .modifications import (
    Interleaving,
    Modification,
    Modified,
    Puncturing,
    Removal,
    Shortening,
    is_interleaved,
)
from .subspaces import Spanned, Structured, Subspace

_ENTRIES_AT_ONCE = 2**21


def _message_symbols_at(parent: CodeSpace, positions: Array) -> Array:
    return np.flatnonzero(np.isin(parent.pivots, positions))


def _goes_along(parent: Subspace | Module, modification: Modification) -> bool:
    """Whether the modified code can encode, and read its messages, through the parent."""
    if parent.k == 0:  # then there is no matrix to spare
        return False
    if not isinstance(modification, Removal):
        return True
    symbols = _message_symbols_at(parent, modification.positions)
    if isinstance(modification, Puncturing):
        return len(symbols) == 0
    if len(symbols) < len(modification.positions):
        return False
    # In a systematic word, only the symbols from the whole alphabet stand as they are.
    whole_symbols = parent.k1 if isinstance(parent, Module) else parent.k
    are_the_first = symbols[-1] == len(symbols) - 1
    return bool((parent.is_systematic and symbols[-1] < whole_symbols) or (are_the_first and parent.is_triangular))


@dataclass(frozen=True, eq=False)
class Relayed(CodeSpace[Word]):
    """A modified code that encodes through its parent."""

    parent: Subspace | Module
    modification: Modification

    @property
    def structures(self) -> tuple[Structure, ...]:
        return Modified(self.parent, self.modification), *super().structures

    @lazy
    def on_messages(self) -> Interleaving | Shortening | None:
        """The modification that takes the messages of the parent to those of this code, if they differ."""
        parent, modification = self.parent, self.modification
        if isinstance(modification, Interleaving):
            return replace(modification, n=parent.k)
        if isinstance(modification, Shortening):
            return replace(modification, n=parent.k, positions=_message_symbols_at(parent, modification.positions))
        return None

    @lazy
    def pivots(self) -> Array:
        pivots, modification = self.parent.pivots, self.modification
        if isinstance(modification, Interleaving):
            pivots = np.add.outer(pivots * modification.depth, np.arange(modification.depth)).ravel()
        elif isinstance(modification, Removal):
            kept = pivots[~np.isin(pivots, modification.positions)]
            pivots = kept - np.searchsorted(modification.positions, kept)
        return frozen(pivots)

    @property
    def is_systematic(self) -> bool:
        return self.parent.is_systematic

    @property
    def is_triangular(self) -> bool:
        return self.parent.is_triangular

    @property
    def is_faster_than_matrix(self) -> bool:
        """Whether encoding through the parent beats a product with G, which for an interleaved code is mostly zeros."""
        return self.has_large_matrix or is_interleaved(self)

    def _encode_in_parent(self, messages: Array) -> Array:
        words = np.empty((len(messages), self.width), self.field.dtype)
        for part in slices(len(messages), max(self.parent.width, self.width), _ENTRIES_AT_ONCE):
            theirs = messages[part] if self.on_messages is None else self.on_messages.backward(messages[part])
            words[part] = self.modification.forward(self.parent.encode(theirs))
        return words

    def _messages_in_parent(self, words: Array) -> Array:
        theirs = self.parent.messages(self.modification.backward(words))
        return theirs if self.on_messages is None else self.on_messages.forward(theirs)

    def _matrix_from_parent(self) -> Array:
        """G, with the coordinates of a word in each row."""
        self.check_size("generator matrix", self.k)
        unit_messages = np.zeros((self.k, self.k * self.block), self.field.dtype)
        unit_messages[np.arange(self.k), np.arange(self.k) * self.block] = 1
        return self._encode_in_parent(unit_messages)

    def _checks_from_parent(self) -> Array:
        self.check_size("parity-check matrix", self.redundancy)
        return self.modification.checks(self.parent.checks())


@dataclass(frozen=True, eq=False)
class RelayedSubspace(Relayed[galois.FieldArray], Structured):
    """A modified code over the field that encodes through its parent."""

    @property
    def k(self) -> int:
        return len(self.pivots)

    @lazy
    def generator_matrix(self) -> Array:
        return frozen(self._matrix_from_parent())

    def spanning_rows(self) -> Array:
        return self.generator_matrix

    def _reduce(self) -> linalg.Echelon:
        return linalg.Echelon(self.generator_matrix, self.pivots) if self.is_systematic else super()._reduce()

    def checks(self) -> Array:
        return self._checks_from_parent() if self.has_large_matrix else super().checks()

    def _new_encoder(self) -> Callable[[Array], Array]:
        return self._encode_in_parent if self.is_faster_than_matrix else super()._new_encoder()

    def _encoder_without_matrix(self) -> Callable[[Array], Array]:
        return self._encode_in_parent

    def messages(self, words: Array) -> Array:
        return super().messages(words) if self.is_systematic else self._messages_in_parent(words)

    @property
    def constacyclic(self) -> None:
        """No constacyclic structure, since the code has the structure of its root."""
        return None


@dataclass(frozen=True, eq=False)
class RelayedModule(Relayed[RingArray], Module):
    """A modified code over R that encodes through its parent."""

    parent: Module

    @lazy
    def k1(self) -> int:
        k1, on_messages = self.parent.k1, self.on_messages
        if isinstance(on_messages, Interleaving):
            return k1 * on_messages.depth
        return k1 if on_messages is None else k1 - int(np.count_nonzero(on_messages.positions < k1))

    @property
    def k2(self) -> int:
        return len(self.pivots) - self.k1

    @lazy
    def generator_matrix(self) -> Array:
        return frozen(self._matrix_from_parent().reshape(self.k, self.n, 2))

    def checks(self) -> Array:
        return self._checks_from_parent()

    @lazy
    def residue(self) -> Subspace:
        return modified_subspace(self.parent.residue, self.modification.on_one_coordinate)

    @lazy
    def torsion(self) -> Subspace:
        if self.parent.k2 == 0:
            return self.residue
        return modified_subspace(self.parent.torsion, self.modification.on_one_coordinate)

    @lazy
    def _encoder(self) -> Callable[[Array], Array]:
        if self.is_faster_than_matrix:
            return self._encode_in_parent
        return LinearMap(matrices.expand(self.generator_matrix), self.field)

    def encode(self, messages: Array) -> Array:
        return self._encoder(messages)

    def messages(self, words: Array) -> Array:
        return words[:, : 2 * self.k] if self.starts_with_message else self._messages_in_parent(words)


@dataclass(frozen=True, eq=False)
class ModifiedRowModule(RowModule):
    """A modified code over R that has a matrix of its own."""

    parent: Module
    modification: Modification

    def _from_parent(self, part: Subspace, dimension: int) -> Subspace | None:
        """The parent's residue or torsion code, modified, if that is ours. One of the two holds the other."""
        candidate = modified_subspace(part, self.modification.on_one_coordinate)
        return candidate if candidate.k == dimension else None

    @lazy
    def residue(self) -> Subspace:
        return self._from_parent(self.parent.residue, self.k1) or self.residue_from_matrix()

    @lazy
    def torsion(self) -> Subspace:
        return self._from_parent(self.parent.torsion, self.k) or self.torsion_from_matrix()


def modified_subspace(parent: Subspace, modification: Modification) -> Subspace:
    shape = parent.alphabet, modification.length, parent.max_bytes
    if _goes_along(parent, modification):
        return RelayedSubspace(*shape, parent, modification)
    if isinstance(modification, Shortening):
        rows = modification.vanishing_part(parent.basis())
    else:
        rows = modification.forward(parent.generator_matrix)
    return with_structure(Spanned(*shape, frozen(rows)), Modified(parent, modification))


def modified_module(parent: Module, modification: Modification) -> Module:
    n = modification.length
    shape = parent.alphabet, n, parent.max_bytes
    if _goes_along(parent, modification):
        return RelayedModule(*shape, parent, modification)
    if isinstance(modification, Shortening):
        rows = matrices.standard_form(modification.vanishing_part(parent.basis()).reshape(-1, n, 2), parent.field)
    else:
        rows = modification.forward(parent.generator_matrix.reshape(parent.k, parent.width)).reshape(parent.k, n, 2)
    return with_structure(ModifiedRowModule(*shape, frozen(rows), parent, modification), Modified(parent, modification))
