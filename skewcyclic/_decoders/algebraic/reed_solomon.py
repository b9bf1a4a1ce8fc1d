"""Decoding a Reed–Solomon code, which needs neither an extension field nor a row reduction."""

from typing import Self

import numpy as np

from ..._algebra.fields.field import Field
from ..._algebra.fields.linear_map import LinearMap, multiplies_as_floats
from ..._algebra.polynomials.cyclotomy import Roots
from ..._algebra.polynomials.modulus import RunOfZeros
from ..._kernels.decoding import forney
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.limits import check_bytes
from ..._support.running.parallel import slices
from ..parity import row_counts
from .locator import locator_exponents, syndrome_matrix
from .routines import AlgebraicRoutines, Zeros

# One part of a batch takes about this many products, so that Ctrl-C gets in.
_PRODUCTS_AT_ONCE = 2**26
# For each entry of the three matrices, while they are built.
_BYTES_OF_AN_ENTRY = 8
# The length from which the routine is the faster way for a batch, in characteristic 2 and in any other.
_BINARY_ROUTINE_FROM, _ODD_ROUTINE_FROM = 100, 24


def is_faster_by_routine(field: Field, n: int) -> bool:
    """Whether a batch of Reed–Solomon words goes faster one by one than through the steps of `ReedSolomon`."""
    shortest = _BINARY_ROUTINE_FROM if field.characteristic == 2 else _ODD_ROUTINE_FROM
    return n >= shortest and not multiplies_as_floats(field)


def check_room(n: int, redundancy: int, max_bytes: int) -> None:
    check_bytes("The matrix of syndromes", _BYTES_OF_AN_ENTRY * n * (redundancy + 1), max_bytes)


class ReedSolomon:
    """For a code whose checks are one run of powers of locators that lie in the field.

    A locator polynomial with as many roots as its length then gives a codeword, so the result needs no further proof.

    Args:
        checks: [j, i] is a nonzero constant of the position j, times X_j^i.
        locators: The X_j, which are distinct and not zero. Any positions after the last of them are taken as right.
    """

    def __init__(self, field: Field, checks: Array, locators: Array) -> None:
        self._field = field
        self._redundancy = checks.shape[1]
        locators = locators.astype(field.dtype)
        inverse_powers = field.powers_of_each(field.inverses(locators), self._redundancy + 1)
        weights = field.multiply(locators, field.inverses(checks[: len(locators), 0]))
        self._syndromes = LinearMap(checks, field)
        self._positions = forney.Positions(locators, inverse_powers, weights)

    @classmethod
    def of_run(cls, roots: Roots, run: RunOfZeros, max_bytes: int) -> Self:
        """For a cyclic code whose zeros are exactly this run."""
        check_room(roots.m, run.length, max_bytes)
        locators = roots.digits(0, locator_exponents(roots, run))[:, 0]
        return cls(roots.field, syndrome_matrix(roots, run)[..., 0], locators)

    @lazy
    def routines(self) -> AlgebraicRoutines:
        locators, inverse_powers, weights = self._positions
        zeros = Zeros(
            self._field, (1, 0), self._redundancy, locators, weights, lambda k: inverse_powers[None, :, k, None]
        )
        routines = AlgebraicRoutines.of_zeros(zeros, self._syndromes.routine)
        assert routines is not None  # Chien's search takes no more room than the syndromes
        return routines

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
        room = forney.LocatorScratch(*np.zeros((len(forney.LocatorScratch._fields), self._redundancy + 1), np.int64))
        syndromes = self._syndromes(rows)
        polynomials = np.zeros((len(rows), terms), field.dtype)
        forney.find_locators(field.kernel, syndromes, marks, self._positions, room, polynomials, counts)
        located = forney.Located(syndromes, polynomials, evaluate(polynomials))
        forney.subtract_errors(field.kernel, field.characteristic, located, self._positions, room, rows, counts)
