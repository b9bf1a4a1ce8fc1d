"""Decoding a generalized Reed–Solomon code that was recognized from its matrix.

Position j has the locator s_j/t_j. Only at the lengths q and q + 1 are there positions with the locator 0 or ∞, which
Berlekamp–Massey cannot find. Each of those shows in one syndrome alone: the first, or the last. So it is first taken as
right. If that fails, its syndrome is left out, which takes one check away and one error too.
"""

import itertools
from typing import NamedTuple

import numpy as np

from ..._algebra.fields.compiled_products import dense_product
from ..._algebra.fields.field import Field
from ..._kernels.one_word import corrections, maps
from ..._kernels.one_word.binding import Binder
from ..._spaces.base import CodeSpace
from ..._spaces.reed_solomon import ReedSolomonForm, reed_solomon_form
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.limits import check_bytes
from .. import costs
from ..corrector import Corrector
from .compiled_decoder import CompiledDecoder

# The memory for each entry of the check matrix, while the tables of the decoder are built.
_BYTES_OF_AN_ENTRY = 8


class _End(NamedTuple):
    """A position with the locator 0 or ∞."""

    position: int
    syndrome: int


def _check_matrix(form: ReedSolomonForm, redundancy: int, field: Field) -> Array:
    """[j, i] is v_j·s_j^i·t_j^(r−1−i)."""
    monomials = field.multiply(
        field.powers_of_each(form.s, redundancy), field.powers_of_each(form.t, redundancy)[:, ::-1]
    )
    return field.multiply(monomials, form.multipliers[:, None])


class GeneralizedReedSolomon(Corrector):
    """The corrector of a generalized Reed–Solomon code, for v errors and e erasures with 2v + e ≤ n − k."""

    def __init__(self, code: CodeSpace, form: ReedSolomonForm) -> None:
        super().__init__(code, code.redundancy + 1)
        self._form = form
        at_zero = [_End(position, 0) for position in np.flatnonzero(form.s == 0).tolist()]
        at_infinity = [_End(position, code.redundancy - 1) for position in np.flatnonzero(form.t == 0).tolist()]
        self._ends = at_zero + at_infinity
        self._ordinary = slice(code.n - len(self._ends))

    @property
    def cost(self) -> float:
        return costs.of_berlekamp_massey(self.code.n, self.distance)

    @lazy
    def _matrix(self) -> Array:
        size = _BYTES_OF_AN_ENTRY * self.code.n * (self.code.redundancy + 1)
        check_bytes("The matrix of syndromes", size, self.code.max_bytes)
        return _check_matrix(self._form, self.code.redundancy, self.code.field)

    @lazy
    def _attempts(self) -> list[tuple[tuple[_End, ...], CompiledDecoder | None]]:
        """Each set of ends that may be wrong, with the decoder for the other syndromes if there are any."""
        field = self.code.field
        locators = field.multiply(self._form.s[self._ordinary], field.inverses(self._form.t[self._ordinary]))
        attempts = []
        for count in range(min(len(self._ends), self.code.redundancy) + 1):
            for suspects in itertools.combinations(self._ends, count):
                kept = np.delete(self._matrix, [end.syndrome for end in suspects], axis=1)
                attempts.append((suspects, CompiledDecoder.of_checks(field, kept, locators) if kept.size else None))
        return attempts

    @lazy
    def prefers_compiled(self) -> bool:
        return True

    @property
    def is_quick_in_one_call(self) -> bool:
        return True

    def _compile(self, with_erasures: bool) -> Binder | None:
        candidates = []
        for suspects, solver in self._attempts:
            steps = [solver.binder(with_erasures)] if solver else []
            candidates.append(maps.chained(*steps, self._setting(suspects)) if suspects else steps[0])
        if not self._ends:
            return candidates[0]
        attempts = (
            corrections.accepted(candidate, self.code.n, with_erasures, self.distance - 1) for candidate in candidates
        )
        return corrections.first_success(*attempts)

    def _setting(self, suspects: tuple[_End, ...]) -> Binder:
        """The map that gives each of these positions the value that makes its syndrome zero."""
        field, n = self.code.field, self.code.n
        positions = np.array([end.position for end in suspects])
        checks = self._matrix[:, [end.syndrome for end in suspects]]
        own_entries = positions, np.arange(len(suspects))
        values = field.negate(field.multiply(checks, field.inverses(checks[own_entries])))
        values[own_entries] = 0
        computed = maps.runs_of(np.arange(len(suspects)), positions)
        return maps.assembled(dense_product(values, field), n, np.array([[0, 0, n]]), computed)

    def _correct_errors(self, rows: Array, erased: Array | None) -> Array:
        counts = self.run_compiled(rows, erased, rows)
        assert counts is not None  # its compiled function takes every word
        return counts


def generalized_corrector(code: CodeSpace) -> Corrector | None:
    """The corrector of a generalized Reed–Solomon code. None for any other code."""
    form = reed_solomon_form(code)
    return None if form is None else GeneralizedReedSolomon(code, form)
