"""Correcting a modified code with the corrector of its parent."""

import abc
from collections.abc import Callable
from typing import NamedTuple, TypeAlias, cast

import numpy as np

from ..._kernels.one_word import corrections, maps
from ..._kernels.one_word.binding import Binder
from ..._spaces.base import CodeSpace
from ..._spaces.modifications import (
    Extension,
    Interleaving,
    Modification,
    Modified,
    Puncturing,
    Removal,
    Shortening,
    is_interleaved,
)
from ..._support.checks import Array
from .. import costs
from ..corrector import Corrector
from ..parity import row_counts

# It gives None for a code that it does not serve.
Maker: TypeAlias = Callable[[CodeSpace], Corrector | None]


class _Candidates(NamedTuple):
    words: Array  # of the modified code
    counts: Array  # as from `Corrector.correct`


class Inherited(Corrector):
    """The corrector of a modified code: `inner` corrects the rows as words of the parent."""

    def __init__(self, code: CodeSpace, modified: Modified, inner: Corrector) -> None:
        # Shortening may leave the zero code, whose distance is its length plus 1.
        super().__init__(code, min(inner.distance - modified.loss, code.n + 1))
        self.inner = inner
        self._modification = modified.modification
        self._on_masks = self._modification.on_one_coordinate

    @property
    def original(self) -> Corrector:
        """The corrector of the root."""
        return self.inner.original if isinstance(self.inner, Inherited) else self.inner

    @property
    def most_errors(self) -> int:
        return self.radius if self.inner.is_bounded else self.inner.most_errors

    @property
    def cost(self) -> float:
        return self.inner.cost + costs.MODIFIED_COORDINATE * self.code.width

    @property
    def parts(self) -> list[Corrector]:
        return [self.inner]

    @property
    def _most(self) -> int:
        """The limit on 2v + e for v > 0 errors and e erasures. The parent may go past this radius."""
        return 2 * self.radius + 1 if self.is_bounded else corrections.ANY_DISTANCE

    def _compiled_in_parent(self, with_erasures: bool, are_zero: bool) -> Binder | None:
        """The compiled corrector for a modification that leaves out symbols."""
        modification, on_masks = cast(Removal, self._modification), cast(Removal, self._on_masks)
        removed = corrections.RemovedSymbols(
            modification.runs_backward, modification.runs_forward, on_masks.runs_backward, are_zero, self._most
        )
        inner = self.inner.compiled(with_erasures or not are_zero)
        return inner and corrections.in_parent(inner, removed, with_erasures)

    def correct_batch(self, rows: Array, erased: Array | None = None) -> Array:
        """The parent fills erasures too."""
        return self._correct_errors(rows, erased)

    @abc.abstractmethod
    def _find_candidates(self, rows: Array, erased: Array | None) -> _Candidates: ...

    def _in_parent(self, rows: Array, erased: Array | None) -> _Candidates:
        """The parent's words, corrected."""
        words = self._modification.backward(rows)
        return _Candidates(
            words, self.inner.correct(words, None if erased is None else self._on_masks.backward(erased))
        )

    def _correct_errors(self, rows: Array, erased: Array | None) -> Array:
        candidates, counts = self._find_candidates(rows, erased)
        erasures = 0 if erased is None else row_counts(erased)
        counts[(counts > 0) & (2 * counts + erasures > self._most)] = -1
        failed = np.flatnonzero(counts < 0)
        candidates[failed] = rows[failed]
        rows[...] = candidates
        return counts


class _Shortened(Inherited):
    _modification: Shortening

    def _compile(self, with_erasures: bool) -> Binder | None:
        return self._compiled_in_parent(with_erasures, are_zero=True)

    def compiled_on_packed_bits(self, left_out: int) -> Binder | None:
        positions = self._modification.positions
        are_the_first = positions[-1] == len(positions) - 1
        if not are_the_first or self.radius < self.inner.radius or self.code.dimension == 0:
            return None
        return self.inner.compiled_on_packed_bits(left_out + len(positions))

    def _find_candidates(self, rows: Array, erased: Array | None) -> _Candidates:
        """The symbols that are left out are zero, so a change to one is a miscorrection."""
        words, counts = self._in_parent(rows, erased)
        counts[self._modification.has_nonzero(words)] = -1
        return _Candidates(self._modification.forward(words), counts)


class _Punctured(Inherited):
    _modification: Puncturing

    @property
    def cost(self) -> float:
        return costs.WITH_ERASURES * super().cost

    def _compile(self, with_erasures: bool) -> Binder | None:
        return self._compiled_in_parent(with_erasures, are_zero=False)

    def _find_candidates(self, rows: Array, erased: Array | None) -> _Candidates:
        """The symbols that are left out are erasures."""
        words = self._modification.backward(rows)
        is_known = np.ones((len(rows), self.code.n), bool) if erased is None else ~erased
        counts = self.inner.correct(words, ~self._on_masks.backward(is_known))
        return _Candidates(self._modification.forward(words), counts)


class _Extended(Inherited):
    _modification: Extension

    def _compile(self, with_erasures: bool) -> Binder | None:
        inner = self.inner.compiled(with_erasures)
        if inner is None:
            return None
        candidate = maps.chained(self._modification.compiled_backward(), inner, self._modification.compiled_forward())
        return self.filling_first(
            corrections.accepted(candidate, self.code.n, with_erasures, self._most), with_erasures
        )

    def correct_batch(self, rows: Array, erased: Array | None = None) -> Array:
        """Correct a batch by row reduction first, since the last symbol lets it fill more erasures."""
        return Corrector.correct_batch(self, rows, erased)

    def _find_candidates(self, rows: Array, erased: Array | None) -> _Candidates:
        """A last symbol that does not fit the others is one more error."""
        words, counts = self._in_parent(rows, erased)
        candidates = self._modification.forward(words)
        block = self.code.block
        is_wrong = (candidates[:, -block:] != rows[:, -block:]).any(axis=1)
        if erased is not None:
            is_wrong &= ~erased[:, -1]
        return _Candidates(candidates, counts + (is_wrong & (counts >= 0)))


class Interleaved(Inherited):
    _modification: Interleaving

    @property
    def depth(self) -> int:
        return self._modification.depth

    @property
    def most_errors(self) -> int:
        return self.depth * self.inner.most_errors

    @property
    def cost(self) -> float:
        return self.depth * self.inner.cost + costs.MODIFIED_COORDINATE * self.code.width

    @property
    def longest_search(self) -> float:
        return self.depth * self.inner.longest_search

    def _compile(self, with_erasures: bool) -> Binder | None:
        """Ctrl-C cannot get in between its words."""
        inner = self.inner.compiled(with_erasures) if self.longest_search <= costs.CALL else None
        return inner and maps.interleaved(inner, self.depth, self.code.block)

    def _find_candidates(self, rows: Array, erased: Array | None) -> _Candidates:
        words, counts = self._in_parent(rows, erased)
        totals = counts.reshape(-1, self.depth) @ np.ones(self.depth, np.int64)
        totals[np.flatnonzero(counts < 0) // self.depth] = -1
        return _Candidates(self._modification.forward(words), totals)


_KINDS: dict[type[Modification], type[Inherited]] = {
    Shortening: _Shortened,
    Puncturing: _Punctured,
    Extension: _Extended,
    Interleaving: Interleaved,
}


def inherit(code: CodeSpace, inner: Corrector | None) -> Corrector | None:
    """A modified code's corrector, from its parent's. None if there is none, or too many symbols are punctured."""
    modified = code.find(Modified)
    assert modified is not None
    if inner is None or inner.distance <= modified.loss:
        return None
    return _KINDS[type(modified.modification)](code, modified, inner)


def from_root(code: CodeSpace, of_root: Maker, recognize: Maker = lambda code: None) -> Corrector | None:
    """The corrector of the root, taken through all the modifications.

    Args:
        recognize: Gives a corrector of its own to a code on the way. That takes over, if it corrects more.
    """
    modified = code.find(Modified)
    corrector = inherit(code, from_root(modified.parent, of_root, recognize)) if modified else of_root(code)
    reached = corrector.distance if corrector else 0
    if is_interleaved(code) or reached > code.redundancy // code.block:  # none exceeds Singleton's bound
        return corrector
    own = recognize(code)
    return own if own and own.distance > reached else corrector
