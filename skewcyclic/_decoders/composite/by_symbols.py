"""Correcting a subfield image with the corrector of the code whose symbols it writes as digits."""

import numpy as np

from ..._algebra.digits import to_digits
from ..._kernels.routines import corrections
from ..._kernels.routines.binding import Binder
from ..._spaces.base import CodeSpace
from ..._support.checks import Array
from .. import costs
from ..corrector import Corrector, accept_guesses

# The routine has a table of the digits of every element.
_MOST_ELEMENTS = 2**16


class SubfieldImageCorrector(Corrector):
    """v wrong digits and e erased ones spoil no more symbols than that, so the distance carries over."""

    def __init__(self, code: CodeSpace, inner: Corrector) -> None:
        super().__init__(code, inner.distance)
        self._inner = inner

    @property
    def cost(self) -> float:
        return self._inner.cost + costs.STAGES_COORDINATE * self.code.n

    @property
    def parts(self) -> list[Corrector]:
        return [self._inner]

    def _new_routine(self, with_erasures: bool) -> Binder | None:
        inner, field = self._inner.routine(with_erasures), self._inner.code.field
        if inner is None or field.order > _MOST_ELEMENTS:
            return None
        digits = to_digits(np.arange(field.order)[:, None], field.characteristic, field.degree)
        guess = corrections.by_symbols(inner, field.characteristic, self._inner.code.block, digits)
        return self.bounded(guess, with_erasures)

    def _correct_errors(self, rows: Array, erased: Array | None) -> Array:
        alphabet = self._inner.code.alphabet
        words = np.array(alphabet.rows_of_digits(rows), order="C")
        lost = None if erased is None else np.asarray(erased.reshape(len(rows), -1, alphabet.digit_count).any(axis=2))
        is_codeword = self._inner.correct(words, lost) >= 0
        return accept_guesses(rows, alphabet.digits(words), is_codeword, erased, self.distance, 1)
