"""Decoding a Reed–Solomon code, which needs neither an extension field nor a row reduction."""

import numpy as np

from .._algebra.cyclotomy import Roots
from .._algebra.linear_map import LinearMap
from .._algebra.modulus import Run
from .._kernels import forney
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.limits import check_bytes
from .._support.parallel import slices
from .locator import locator_exponents, syndrome_matrix
from .parity import row_counts

# One part of a batch takes about this many products, so that Ctrl-C gets in.
_PRODUCTS_AT_ONCE = 2**26
# For each entry of the three matrices, while they are built.
_BYTES_OF_AN_ENTRY = 8


class ReedSolomon:
    """For a code whose zeros are exactly one run, and lie in the field.

    A locator with as many roots as its length then gives a codeword, so the result needs no further proof.
    """

    def __init__(self, roots: Roots, run: Run, max_bytes: int) -> None:
        n = roots.m
        field = roots.field
        check_bytes("The matrix of syndromes", _BYTES_OF_AN_ENTRY * n * (run.length + 1), max_bytes)
        self._field = field
        self._redundancy = run.length
        exponents = locator_exponents(roots, run)
        checks = syndrome_matrix(roots, run)[..., 0]
        locators = roots.digits(0, exponents)[:, 0]
        inverse_powers = roots.digits(0, -np.outer(exponents, np.arange(run.length + 1)))[..., 0]
        weights = field.multiply(locators, field.inverses(checks[:, 0]))
        self._syndromes = LinearMap(checks, field)
        self._positions = forney.Positions(*map(np.ascontiguousarray, (locators, inverse_powers, weights)))

    @lazy
    def _values_for_errors(self) -> LinearMap:
        return LinearMap(self._positions.inverse_powers.T[: self._redundancy // 2 + 1], self._field)

    @lazy
    def _values_for_erasures(self) -> LinearMap:
        return LinearMap(self._positions.inverse_powers.T, self._field)

    def __call__(self, rows: Array, erased: Array | None) -> Array:
        """As `Corrector.correct`."""
        counts = np.empty(len(rows), np.int64)
        for part in slices(len(rows), rows.shape[1] * self._redundancy, _PRODUCTS_AT_ONCE):
            self._correct(rows[part], None if erased is None else erased[part], counts[part])
        return counts if erased is None else np.where(counts == forney.FAILED, counts, counts - row_counts(erased))

    def _correct(self, rows: Array, erased: Array | None, counts: Array) -> None:
        field = self._field
        if erased is None:
            marks, terms, evaluate = np.zeros((len(rows), 0), bool), self._redundancy // 2 + 1, self._values_for_errors
        else:
            marks, terms, evaluate = np.array(erased, order="C"), self._redundancy + 1, self._values_for_erasures
        room = forney.Room(*np.zeros((len(forney.Room._fields), self._redundancy + 1), np.int64))
        syndromes = self._syndromes(rows)
        polynomials = np.zeros((len(rows), terms), field.dtype)
        forney.find_locators(field.kernel, syndromes, marks, self._positions, room, polynomials, counts)
        located = forney.Located(syndromes, polynomials, evaluate(polynomials))
        forney.subtract_errors(field.kernel, field.characteristic, located, self._positions, room, rows, counts)
