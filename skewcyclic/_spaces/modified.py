"""The spaces of shortened, punctured, extended and interleaved codes.

Most of them encode through their parent, and so need no matrix. Where the modification does not go along with the
parent's messages, as when it punctures a message symbol, the code is the span of a matrix.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from .._algebra.fields import linalg
from .._algebra.fields.linear_map import LinearMap
from .._algebra.rings import matrices
from .._kernels.routines import maps
from .._kernels.routines.binding import Binder
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.running.parallel import slices
from .base import CodeSpace, Modified
from .dual_numbers.modules import Module, RowModule
from .modifications import Extension, Interleaving, Modification, Puncturing, Removal, Shortening
from .subspaces import Spanned, Structured, Subspace

_ENTRIES_AT_ONCE = 2**21


def _message_symbols_at(parent: CodeSpace, positions: Array) -> Array:
    return np.flatnonzero(np.isin(parent.pivots, positions))


def _goes_along(parent: CodeSpace, modification: Modification) -> bool:
    """Whether the derived code can encode, and read its messages, through the parent."""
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


class _Relay:
    """The encoder of a derived code, through that of its parent."""

    def __init__(self, code: CodeSpace) -> None:
        assert code.derivation is not None
        self.parent, self.modification = parent, modification = code.derivation
        self._on_messages: Modification | None = None
        if isinstance(modification, Interleaving):
            self._on_messages = replace(modification, n=parent.k)
            pivots = np.add.outer(parent.pivots * modification.depth, np.arange(modification.depth)).ravel()
        elif isinstance(modification, Removal):
            if isinstance(modification, Shortening):
                self._on_messages = replace(
                    modification, n=parent.k, positions=_message_symbols_at(parent, modification.positions)
                )
            kept = parent.pivots[~np.isin(parent.pivots, modification.positions)]
            pivots = kept - np.searchsorted(modification.positions, kept)
        else:
            pivots = parent.pivots
        self.pivots = frozen(pivots)

    def count_of_first(self, count: int) -> int:
        """How many message symbols come from the parent's first `count`."""
        if isinstance(self._on_messages, Interleaving):
            return count * self._on_messages.depth
        if isinstance(self._on_messages, Shortening):
            return count - int(np.count_nonzero(self._on_messages.positions < count))
        return count

    def encode(self, messages: Array) -> Array:
        words = np.empty((len(messages), self.modification.length * self.modification.block), self.parent.field.dtype)
        for part in slices(len(messages), max(self.parent.width, words.shape[1]), _ENTRIES_AT_ONCE):
            theirs = messages[part] if self._on_messages is None else self._on_messages.backward(messages[part])
            words[part] = self.modification.forward(self.parent.encode(theirs))
        return words

    def messages(self, words: Array) -> Array:
        theirs = self.parent.messages(self.modification.backward(words))
        return theirs if self._on_messages is None else self._on_messages.forward(theirs)

    def encoding_routine(self, most_entries: int) -> Binder | None:
        modification, theirs = self.modification, self.parent.encoding_routine(most_entries)
        if theirs is None or isinstance(modification, Interleaving):
            return theirs and maps.interleaved(theirs, cast(Interleaving, modification).depth, modification.block)
        assert isinstance(modification, Removal | Extension)
        before = [self._on_messages.backward_routine()] if isinstance(self._on_messages, Shortening) else []
        return maps.chained(*before, theirs, modification.forward_routine())

    def message_routine(self, most_entries: int) -> Binder | None:
        modification, theirs = self.modification, self.parent.message_routine(most_entries)
        if theirs is None or isinstance(modification, Interleaving):
            return theirs and maps.interleaved(theirs, cast(Interleaving, modification).depth, modification.block)
        assert isinstance(modification, Removal | Extension)
        after = [self._on_messages.forward_routine()] if isinstance(self._on_messages, Shortening) else []
        return maps.chained(modification.backward_routine(), theirs, *after)

    def matrix(self, code: CodeSpace) -> Array:
        """G, with the coordinates of a word in each row."""
        code.check_size("generator matrix", code.k)
        unit_messages = np.zeros((code.k, code.k * code.block), code.field.dtype)
        unit_messages[np.arange(code.k), np.arange(code.k) * code.block] = 1
        return self.encode(unit_messages)

    def checks(self, code: CodeSpace) -> Array:
        code.check_size("parity-check matrix", code.redundancy)
        return self.modification.checks(self.parent.checks())

    def is_faster_than_matrix(self, code: CodeSpace) -> bool:
        """The G of an interleaved code is mostly zeros."""
        return code.has_large_matrix or code.is_interleaved


@dataclass(frozen=True, eq=False)
class RelayedSubspace(Structured):
    """A derived code over the field that encodes through its parent."""

    @lazy
    def _relay(self) -> _Relay:
        return _Relay(self)

    @property
    def k(self) -> int:
        return len(self.pivots)

    @property
    def pivots(self) -> Array:
        return self._relay.pivots

    @property
    def is_systematic(self) -> bool:
        return self._relay.parent.is_systematic

    @property
    def is_triangular(self) -> bool:
        return self._relay.parent.is_triangular

    @lazy
    def generator_matrix(self) -> Array:
        return frozen(self._relay.matrix(self))

    def spanning_rows(self) -> Array:
        return self.generator_matrix

    def _reduce(self) -> linalg.Echelon:
        return linalg.Echelon(self.generator_matrix, self.pivots) if self.is_systematic else super()._reduce()

    def checks(self) -> Array:
        return self._relay.checks(self) if self.has_large_matrix else super().checks()

    def _new_encoder(self) -> Callable[[Array], Array]:
        return self._relay.encode if self._relay.is_faster_than_matrix(self) else super()._new_encoder()

    def _encoder_without_matrix(self) -> Callable[[Array], Array]:
        return self._relay.encode

    def messages(self, words: Array) -> Array:
        return super().messages(words) if self.is_systematic else self._relay.messages(words)

    def encoding_routine(self, most_entries: int) -> Binder | None:
        if self.k and self._relay.is_faster_than_matrix(self):
            return self._relay.encoding_routine(most_entries)
        return super().encoding_routine(most_entries)

    def message_routine(self, most_entries: int) -> Binder | None:
        if self.is_systematic or self.k == 0:
            return super().message_routine(most_entries)
        return self._relay.message_routine(most_entries)

    @property
    def cyclic_generator(self) -> None:
        """Its structure is that of its root."""
        return None

    @property
    def distance_proxy(self) -> CodeSpace:
        """The lightest words of an interleaved code have one strand that is not zero."""
        return self._relay.parent.distance_proxy if isinstance(self._relay.modification, Interleaving) else self

    def from_proxy(self, word: Array) -> Array:
        if not isinstance(self._relay.modification, Interleaving):
            return word
        spread = np.zeros(self.n, word.dtype)
        spread[:: self._relay.modification.depth] = self._relay.parent.from_proxy(word)
        return spread

    def low_weight_word(self) -> Array:
        if not (self.has_large_matrix and self.is_systematic):
            return super().low_weight_word()
        return np.asarray(self.encode(np.eye(1, self.k, dtype=self.field.dtype))[0])


@dataclass(frozen=True, eq=False)
class RelayedModule(Module):
    """A derived code over R that encodes through its parent."""

    @lazy
    def _relay(self) -> _Relay:
        return _Relay(self)

    @property
    def _parent(self) -> Module:
        return cast(Module, self._relay.parent)

    @lazy
    def k1(self) -> int:
        return self._relay.count_of_first(self._parent.k1)

    @property
    def k2(self) -> int:
        return len(self.pivots) - self.k1

    @property
    def pivots(self) -> Array:
        return self._relay.pivots

    @property
    def is_systematic(self) -> bool:
        return self._parent.is_systematic

    @property
    def is_triangular(self) -> bool:
        return self._parent.is_triangular

    @lazy
    def generator_matrix(self) -> Array:
        return frozen(self._relay.matrix(self).reshape(self.k, self.n, 2))

    def checks(self) -> Array:
        return self._relay.checks(self)

    @lazy
    def residue(self) -> Subspace:
        return modified_subspace(self._parent.residue, self._relay.modification.on_one_coordinate)

    @lazy
    def torsion(self) -> Subspace:
        if self._parent.k2 == 0:
            return self.residue
        return modified_subspace(self._parent.torsion, self._relay.modification.on_one_coordinate)

    @lazy
    def _encoder(self) -> Callable[[Array], Array]:
        if self._relay.is_faster_than_matrix(self):
            return self._relay.encode
        return LinearMap(matrices.expand(self.generator_matrix), self.field)

    def encode(self, messages: Array) -> Array:
        return self._encoder(messages)

    def messages(self, words: Array) -> Array:
        return words[:, : 2 * self.k] if self.starts_with_message else self._relay.messages(words)

    def encoding_routine(self, most_entries: int) -> Binder | None:
        if self.k and self._relay.is_faster_than_matrix(self):
            return self._relay.encoding_routine(most_entries)
        return super().encoding_routine(most_entries)

    def message_routine(self, most_entries: int) -> Binder | None:
        if self.starts_with_message or self.k == 0:
            return super().message_routine(most_entries)
        return self._relay.message_routine(most_entries)


@dataclass(frozen=True, eq=False)
class ModifiedRowModule(RowModule):
    """A derived code over R that has a matrix of its own."""

    def _from_parent(self, part: Subspace, dimension: int) -> Subspace | None:
        """The parent's residue or torsion code, modified, if that is ours. One of the two holds the other."""
        assert self.derivation is not None
        candidate = modified_subspace(part, self.derivation.modification.on_one_coordinate)
        return candidate if candidate.k == dimension else None

    @property
    def _parent(self) -> Module:
        assert self.derivation is not None
        return cast(Module, self.derivation.parent)

    @lazy
    def residue(self) -> Subspace:
        return self._from_parent(self._parent.residue, self.k1) or self.residue_from_matrix()

    @lazy
    def torsion(self) -> Subspace:
        return self._from_parent(self._parent.torsion, self.k) or self.torsion_from_matrix()


def modified_subspace(parent: Subspace, modification: Modification) -> Subspace:
    shape = parent.alphabet, modification.length, parent.max_bytes
    derivation = Modified(parent, modification)
    if _goes_along(parent, modification):
        return RelayedSubspace(*shape, derivation=derivation)
    rows = (
        modification.vanishing_part(parent.basis())
        if isinstance(modification, Shortening)
        else modification.forward(parent.generator_matrix)
    )
    return Spanned(*shape, frozen(rows), derivation=derivation)


def modified_module(parent: Module, modification: Modification) -> Module:
    shape = parent.alphabet, modification.length, parent.max_bytes
    derivation = Modified(parent, modification)
    if _goes_along(parent, modification):
        return RelayedModule(*shape, derivation=derivation)
    if isinstance(modification, Shortening):
        rows = matrices.standard_form(
            modification.vanishing_part(parent.basis()).reshape(-1, modification.length, 2), parent.field
        )
    else:
        rows = modification.forward(parent.generator_matrix.reshape(parent.k, parent.width)).reshape(
            parent.k, modification.length, 2
        )
    return ModifiedRowModule(*shape, frozen(rows), derivation=derivation)
