"""Decoding a cyclic code up to its BCH bound."""

import numpy as np

from .._algebra import cyclotomy
from .._algebra.description import Description
from .._algebra.fields import prime_field
from .._algebra.modulus import Modulus
from .._kernels.erasures import SOLVED
from .._support.checks import Array
from .._support.lazy import lazy
from .corrector import Corrector, ZeroCorrector
from .locator import Locator

# Nanoseconds for each position of a word, and for each product in Berlekamp–Massey.
_COST_OF_POSITION = 10
_COST_OF_STEP = 30


class Bch(Corrector):
    """Berlekamp–Massey finds the positions, and row reduction the values, which also proves the result."""

    def __init__(self, code: Description, generator: Array) -> None:
        self._run = Modulus(prime_field(code.field.order), code.n).longest_run(generator)
        super().__init__(code, self._run.length + 1)
        self._length, self._phases = (
            Modulus(prime_field(self.p), code.n).period,
            Modulus(prime_field(self.p), code.n).multiplicity,
        )

    @property
    def cost(self) -> float:
        return float(self.code.n * (_COST_OF_POSITION + self.distance) + _COST_OF_STEP * self.distance**2)

    def prepare(self) -> None:
        if self.radius:
            _ = self.syndromes, self._locator

    @lazy
    def _locator(self) -> Locator:
        return Locator(cyclotomy.roots(self._length, prime_field(self.p)), self._run, self.code.max_bytes)

    def _split(self, rows: Array) -> Array:
        """If p divides n, each word is several interleaved words of a shorter code."""
        return rows.reshape(-1, self._length, self._phases).transpose(0, 2, 1).reshape(-1, self._length)

    def _errors_and_erasures(self, rows: Array, erased: Array | None) -> Array:
        syndromes, guesses = self.syndromes(rows), rows.copy()
        valid = np.asarray(~syndromes.any(axis=1))
        if self.radius and len(todo := np.flatnonzero(~valid)):
            part = rows[todo]
            located = self._locator(self._split(part), None if erased is None else self._split(erased[todo]))
            located = located.reshape(-1, self._phases, self._length).transpose(0, 2, 1).reshape(part.shape)
            valid[todo] = self._solve(part, located, syndromes[todo]) == SOLVED
            guesses[todo] = part
        return self._accept(rows, guesses, valid, erased, self.distance)


def bch_corrector(code: Description) -> Corrector | None:
    """None if the code is not cyclic."""
    if (generator := code.cyclic_generator) is None:
        return None
    return Bch(code, generator) if code.dimension else ZeroCorrector(code)
