"""Correcting concatenated, product and matrix-product codes by Forney's generalized minimum distance.

An inner corrector goes first. Where it corrects v errors beside e erasures, its symbol has the *unreliability* 2v + e,
and where it fails, the unreliability is its distance δ. A symbol that is right has cost the channel its unreliability,
and one that is wrong at least 2δ less its unreliability. If these costs add up to less than δ·D for the outer distance
D, then erasing the symbols above some unreliability leaves few enough errors for the outer corrector. No second outer
word costs that little.
"""

from typing import NamedTuple

import numpy as np

from ..._algebra.digits import to_digits
from ..._algebra.fields.compiled_products import compiled_linear_map
from ..._algebra.fields.towers import Tower, tower_of
from ..._compiled.fast_path import QUICK_MATRIX
from ..._kernels.one_word import levels, maps
from ..._kernels.one_word.binding import Binder
from ..._spaces.base import CodeSpace
from ..._support.checks import Array
from ..._support.lazy import lazy
from .. import costs
from ..corrector import Corrector, accept_candidates, on_chosen
from ..parity import row_counts

# The compiled function has tables with an inner word for every outer symbol, of at most this many entries.
_LARGEST_TABLE = 2**22


class CodeLevel(NamedTuple):
    """An outer code, whose symbols are the last `tower.degree * block` message symbols of the inner words."""

    outer: Corrector
    inner: Corrector
    tower: Tower

    @property
    def distance(self) -> int:
        return self.outer.distance * self.inner.distance

    @property
    def cost(self) -> float:
        trials = (self.inner.distance + 1) // 2
        return self.outer.code.n * self.inner.cost + trials * self.outer.cost

    @property
    def _coordinates(self) -> int:
        """The number of coordinates of an outer symbol over the inner field."""
        return self.tower.degree * self.outer.code.block

    def _messages(self, inner_words: Array) -> Array:
        return self.inner.code.messages(inner_words)[:, -self._coordinates :]

    def inner_words(self, outer_words: Array) -> Array:
        """The inner words of the outer words, with one row for each symbol."""
        messages = self.tower.split(outer_words).reshape(-1, self._coordinates)
        return self.inner.code.encode(np.pad(messages, ((0, 0), (self.inner.code.k - self._coordinates, 0))))

    def symbols(self, inner_words: Array, erased: Array | None) -> tuple[Array, Array]:
        """The noisy outer words that the inner corrector gives, and the unreliabilities of their symbols."""
        words, n = np.array(inner_words, order="C"), self.outer.code.n
        errors = self.inner.correct(words, erased)
        unreliabilities = 2 * errors if erased is None else 2 * errors + row_counts(erased)
        unreliabilities = np.where(errors < 0, self.inner.distance, np.minimum(unreliabilities, self.inner.distance))
        return self.tower.join(self._messages(words).reshape(-1, n * self._coordinates)), unreliabilities.reshape(-1, n)

    def outer_words(self, symbols: Array, unreliabilities: Array) -> Array:
        """For each row, the outer word that costs less than `distance`. Zero where there is none."""
        outer, most = self.outer.code, self.inner.distance
        words = np.zeros(symbols.shape, outer.field.dtype)
        left = np.arange(len(symbols))
        for trusted in np.unique(unreliabilities[unreliabilities < most])[::-1].tolist():
            candidates, own_unreliabilities = (
                np.array(symbols[left], outer.field.dtype, order="C"),
                unreliabilities[left],
            )
            is_codeword = self.outer.correct(candidates, own_unreliabilities > trusted) >= 0
            is_changed = (candidates != symbols[left]).reshape(len(left), outer.n, outer.block).any(axis=2)
            cost = np.where(is_changed, 2 * most - own_unreliabilities, own_unreliabilities).sum(axis=1)
            is_found = is_codeword & (cost < self.distance)
            words[left[is_found]] = candidates[is_found]
            left = left[~is_found]
            if len(left) == 0:
                break
        return words

    def compiled(self, with_erasures: bool) -> Binder | None:
        inner, alphabet = self.inner.code, self.outer.code.alphabet
        if alphabet.order * inner.n > _LARGEST_TABLE:
            return None
        to_message = compiled_linear_map(self._messages, (inner.n, self._coordinates), inner.field, QUICK_MATRIX)
        of_inner, of_outer = self.inner.compiled(with_erasures), self.outer.compiled(with_erasures=True)
        if of_inner is None or to_message is None or of_outer is None:
            return None
        numbers = np.arange(alphabet.order)[:, None]
        tables = levels.SymbolTables(
            self.tower.join(to_digits(numbers, inner.field.order, self._coordinates)),
            np.ascontiguousarray(self.inner_words(alphabet.rows_of_numbers(numbers)), inner.field.dtype),
            alphabet.field.order,
        )
        distances = levels.Distances(self.inner.distance, self.outer.distance)
        return levels.one_level(inner.field.kernel, [of_inner, to_message, of_outer], tables, distances)


class _ProductLevel(CodeLevel):
    """The inner words are the rows of an array. Each column of their messages is an outer word of its own.

    All columns share the unreliabilities of the rows. A wrong row may have a right symbol, which only costs less.
    """

    @property
    def cost(self) -> float:
        trials = (self.inner.distance + 1) // 2
        return self.outer.code.n * self.inner.cost + self.inner.code.k * trials * self.outer.cost

    @property
    def _coordinates(self) -> int:
        return self.inner.code.k

    def inner_words(self, outer_words: Array) -> Array:
        columns = outer_words.reshape(-1, self._coordinates, self.outer.code.n)
        return self.inner.code.encode(columns.transpose(0, 2, 1).reshape(-1, self._coordinates))

    def symbols(self, inner_words: Array, erased: Array | None) -> tuple[Array, Array]:
        messages, unreliabilities = super().symbols(inner_words, erased)
        columns = messages.reshape(-1, self.outer.code.n, self._coordinates).transpose(0, 2, 1)
        return columns.reshape(-1, self.outer.code.n), unreliabilities.repeat(self._coordinates, axis=0)

    def compiled(self, with_erasures: bool) -> None:
        return None


class GeneralizedDistanceCorrector(Corrector):
    """Generalized minimum distance decoding. Each level finds its outer word and takes it off, leaving the errors.

    Args:
        positions: Those of the code, in the order of the inner words side by side.
    """

    def __init__(self, code: CodeSpace, in_turn: list[CodeLevel], positions: Array) -> None:
        super().__init__(code, min(level.distance for level in in_turn))
        self._levels = in_turn
        self._positions = positions

    @property
    def cost(self) -> float:
        return sum(level.cost + costs.STAGES_COORDINATE * self.code.n for level in self._levels)

    @property
    def parts(self) -> list[Corrector]:
        return [corrector for level in self._levels for corrector in (level.outer, level.inner)]

    @lazy
    def prefers_compiled(self) -> bool:
        """The inner codes are short, so their tables gain little from a batch."""
        return all(level.outer.prefers_compiled for level in self._levels)

    def _compile(self, with_erasures: bool) -> Binder | None:
        of_levels = [level.compiled(with_erasures) for level in self._levels]
        if None in of_levels:
            return None
        candidate = levels.by_levels(self.code.field.kernel, maps.chained(*filter(None, of_levels)), self._positions)
        return self.bounded(candidate, with_erasures)

    def _correct_errors(self, rows: Array, erased: Array | None) -> Array:
        field, length = self.code.field, self._levels[0].inner.code.n
        rest = rows.take(self._positions, axis=1).reshape(-1, length)
        in_inner_words = None if erased is None else erased.take(self._positions, axis=1).reshape(-1, length)
        for level in self._levels:
            outer_words = level.outer_words(*level.symbols(rest, in_inner_words))
            rest = field.subtract(rest, level.inner_words(outer_words)).astype(rows.dtype, copy=False)
        errors = rest.reshape(rows.shape).take(self._positions.argsort(), axis=1)
        candidates = np.ascontiguousarray(field.subtract(rows, errors), rows.dtype)
        # Each candidate is a codeword, since it is made of outer codewords.
        return accept_candidates(rows, candidates, np.ones(len(rows), bool), erased, self.distance, 1)


class ProductCorrector(GeneralizedDistanceCorrector):
    """Generalized minimum distance decoding of a product code, as by Reddy and Robinson."""

    def __init__(self, code: CodeSpace, rows: Corrector, columns: Corrector) -> None:
        super().__init__(code, [_ProductLevel(columns, rows, tower_of(code.field, code.field))], np.arange(code.n))

    def correct_batch(self, rows: Array, erased: Array | None = None) -> Array:
        """Row reduction needs the checks of the whole array. So it gets only the words with too many erasures."""
        if erased is None:
            return self._correct_errors(rows, None)
        has_many = row_counts(erased) >= self.distance
        counts = on_chosen(self._correct_errors, rows, erased, ~has_many, np.zeros(len(rows), np.int64))
        return on_chosen(super().correct_batch, rows, erased, has_many, counts)
