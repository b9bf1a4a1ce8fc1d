"""Correcting a subfield image with the corrector of the code whose symbols it writes as digits."""

import numpy as np

from ..._algebra.description import Description
from ..._support.checks import Array
from .. import costs
from ..corrector import Corrector, accept_guesses


class BySymbols(Corrector):
    """v wrong digits and e erased ones spoil no more symbols than that, so the distance carries over."""

    def __init__(self, code: Description, inner: Corrector) -> None:
        super().__init__(code, inner.distance)
        self._inner = inner

    @property
    def cost(self) -> float:
        return self._inner.cost + costs.STAGES_COORDINATE * self.code.n

    def prepare(self) -> None:
        self._inner.prepare()

    def _correct_errors(self, rows: Array, erased: Array | None) -> Array:
        alphabet = self._inner.code.alphabet
        words = np.array(alphabet.rows_of_digits(rows), order="C")
        lost = None if erased is None else np.asarray(erased.reshape(len(rows), -1, alphabet.digit_count).any(axis=2))
        is_codeword = self._inner.correct(words, lost) >= 0
        return accept_guesses(rows, alphabet.digits(words), is_codeword, erased, self.distance, 1)
