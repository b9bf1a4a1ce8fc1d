"""Correcting concatenated and matrix-product codes by Forney's generalized minimum distance.

An inner corrector goes first. Where it corrects v errors beside e erasures, its symbol has the *doubt* 2v + e, and
where it fails, the doubt is its distance δ. A symbol that is right has cost the channel its doubt, and one that is
wrong at least 2δ less its doubt. If these costs add up to less than δ·D for the outer distance D, then erasing the
symbols above some doubt leaves few enough errors for the outer corrector. No second outer word costs that little.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..._algebra.compositions import Concatenation, Product
from ..._algebra.description import Description
from ..._support.checks import Array
from .. import costs
from ..corrector import Corrector, accept_guesses
from ..parity import row_counts


class _Level(NamedTuple):
    outer: Corrector
    inner: Corrector

    @property
    def distance(self) -> int:
        return self.outer.distance * self.inner.distance

    @property
    def cost(self) -> float:
        trials = (self.inner.distance + 1) // 2
        return self.outer.code.n * self.inner.cost + trials * self.outer.cost

    def inner_messages(self, words: Array, erased: Array | None) -> tuple[Array, Array]:
        """Those of these inner words, and for each outer word the doubts of its symbols."""
        words = np.array(words, order="C")
        errors = self.inner.correct(words, erased)
        doubts = 2 * errors if erased is None else 2 * errors + row_counts(erased)
        doubts = np.where(errors < 0, self.inner.distance, np.minimum(doubts, self.inner.distance))
        return self.inner.code.messages(words), doubts.reshape(-1, self.outer.code.n)

    def outer_words(self, symbols: Array, doubts: Array) -> Array:
        """For each row, the outer word that costs less than `distance`. Zero where there is none."""
        outer, most = self.outer.code, self.inner.distance
        words = np.zeros(symbols.shape, outer.field.dtype)
        left = np.arange(len(symbols))
        for trusted in np.unique(doubts[doubts < most])[::-1].tolist():
            guesses, own_doubts = np.array(symbols[left], outer.field.dtype, order="C"), doubts[left]
            is_codeword = self.outer.correct(guesses, own_doubts > trusted) >= 0
            is_changed = (guesses != symbols[left]).reshape(len(left), outer.n, outer.block).any(axis=2)
            cost = np.where(is_changed, 2 * most - own_doubts, own_doubts).sum(axis=1)
            is_found = is_codeword & (cost < self.distance)
            words[left[is_found]] = guesses[is_found]
            left = left[~is_found]
            if len(left) == 0:
                break
        return words


class _ByLevels(Corrector):
    def __init__(self, code: Description, levels: list[_Level]) -> None:
        super().__init__(code, min(level.distance for level in levels))
        self._levels = levels

    @property
    def cost(self) -> float:
        return sum(level.cost + costs.STAGES_COORDINATE * self.code.n for level in self._levels)

    @property
    def parts(self) -> list[Corrector]:
        return [corrector for level in self._levels for corrector in level]

    def _accept(self, rows: Array, guesses: Array, erased: Array | None) -> Array:
        """Each guess is a codeword, since it is made of outer codewords."""
        guesses = np.ascontiguousarray(guesses, rows.dtype)
        return accept_guesses(rows, guesses, np.ones(len(rows), bool), erased, self.distance, 1)


class OfConcatenation(_ByLevels):
    def __init__(self, code: Description, parts: Concatenation, choose: Callable[[Description], Corrector]) -> None:
        super().__init__(code, [_Level(choose(parts.outer), choose(parts.inner))])
        self._parts = parts

    def _correct_errors(self, rows: Array, erased: Array | None) -> Array:
        (level,), (outer, inner, tower) = self._levels, self._parts
        inner_erased = None if erased is None else np.ascontiguousarray(erased).reshape(-1, inner.n)
        messages, doubts = level.inner_messages(rows.reshape(-1, inner.n), inner_erased)
        symbols = tower.join(messages.reshape(len(rows), outer.n * inner.k))
        return self._accept(rows, self._parts.encode_inner(level.outer_words(symbols, doubts)), erased)


class OfProduct(_ByLevels):
    """The inner words are the columns. The last code's word comes first, and is taken off to leave a smaller span."""

    def __init__(self, code: Description, parts: Product, choose: Callable[[Description], Corrector]) -> None:
        super().__init__(code, [_Level(choose(outer), choose(span)) for outer, span in zip(*parts, strict=True)])
        self._length, self._blocks = parts.codes[0].n, parts.spans[0].n

    def _columns(self, rows: Array) -> Array:
        by_position = rows.reshape(len(rows), self._blocks, self._length).transpose(0, 2, 1)
        return np.ascontiguousarray(by_position).reshape(-1, self._blocks)

    def _correct_errors(self, rows: Array, erased: Array | None) -> Array:
        field = self.code.field
        rest, erased_in_columns = self._columns(rows), None if erased is None else self._columns(erased)
        for level in reversed(self._levels):
            messages, doubts = level.inner_messages(rest, erased_in_columns)
            words = level.outer_words(messages[:, -1].reshape(len(rows), self._length), doubts)
            of_this_code = np.zeros_like(messages)
            of_this_code[:, -1] = words.ravel()
            rest = field.subtract(rest, level.inner.code.encode(of_this_code)).astype(rows.dtype, copy=False)
        errors = rest.reshape(len(rows), self._length, self._blocks).transpose(0, 2, 1).reshape(rows.shape)
        return self._accept(rows, field.subtract(rows, errors), erased)
