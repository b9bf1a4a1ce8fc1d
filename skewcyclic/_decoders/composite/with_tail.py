"""Correcting a code from Construction X with the correctors of its parts.

If 2v + e is less than the distances of the code and the tail together, then one of the two parts has few enough errors
for its own corrector. Either the front gives the whole word, or the tail names the coset in which the subcode gives it.
"""

from collections.abc import Callable

import numpy as np

from ..._algebra.fields.product_routines import linear_routine
from ..._compiled.fast_path import QUICK_MATRIX
from ..._kernels.routines import corrections, maps
from ..._kernels.routines.binding import Binder
from ..._spaces.base import CodeSpace
from ..._spaces.compositions import ConstructionX
from ..._support.checks import Array
from .. import costs
from ..corrector import Corrector, accept_guesses


class ConstructionXCorrector(Corrector):
    def __init__(self, code: CodeSpace, parts: ConstructionX, corrector_of: Callable[[CodeSpace], Corrector]) -> None:
        self._parts = parts
        self._of_front = corrector_of(parts.code)
        self._of_subcode = corrector_of(parts.subcode)
        self._of_tail = corrector_of(parts.tail)
        if self._of_subcode.distance < self._of_front.distance and parts.subcode.k:
            self._of_subcode = self._of_front
        self._inner = self._of_front, self._of_subcode, self._of_tail
        super().__init__(code, parts.floor(*(corrector.distance for corrector in self._inner)))

    @property
    def cost(self) -> float:
        return sum(corrector.cost for corrector in self._inner) + costs.STAGES_COORDINATE * self.code.n

    @property
    def parts(self) -> list[Corrector]:
        return list(self._inner)

    def _new_routine(self, with_erasures: bool) -> Binder | None:
        code, field, front = self.code, self.code.field, self._parts.code.n

        def linear(function: Callable[[Array], Array]) -> Binder | None:
            return linear_routine(function, (code.n, code.n), field, QUICK_MATRIX)

        def correcting(corrector: Corrector, position: int) -> Binder | None:
            inner = corrector.routine(with_erasures)
            return inner and corrections.on_stretch(inner, position, code.n, 1)

        def leaders_of(words: Array) -> Array:
            return np.pad(self._leaders(words[:, front:]), ((0, 0), (0, code.n - front)))

        from_front = [correcting(self._of_front, 0), linear(self._agreeing)]
        from_tail = [correcting(self._of_tail, front)]
        if self._parts.subcode.k == 0:
            from_tail.append(linear(lambda words: self._agreeing(leaders_of(words))))
        else:
            from_tail.append(linear(lambda words: field.subtract(words, leaders_of(words))))
            from_tail.append(correcting(self._of_subcode, 0))
            from_tail.append(linear(lambda words: self._agreeing(field.add(words, leaders_of(words)))))
        if None in from_front + from_tail:
            return None
        guesses = (maps.chained(*filter(None, steps)) for steps in (from_front, from_tail))
        attempts = (corrections.accepted(guess, code.n, with_erasures, self.distance - 1) for guess in guesses)
        return self.filling_first(corrections.first_success(*attempts), with_erasures)

    def _correct_errors(self, rows: Array, erased: Array | None) -> Array:
        counts = self._accept(rows, self._from_front(rows, erased), erased)
        left = np.flatnonzero(counts < 0)
        if len(left):
            part = rows[left]
            mask = None if erased is None else erased[left]
            counts[left] = self._accept(part, self._from_tail(part, mask), mask)
            rows[left] = part
        return counts

    def _accept(self, rows: Array, fronts: Array, erased: Array | None) -> Array:
        return accept_guesses(rows, self._agreeing(fronts), np.ones(len(rows), bool), erased, self.distance, 1)

    def _agreeing(self, fronts: Array) -> Array:
        """The codewords that agree with the fronts at the pivots."""
        return self.code.encode(fronts.take(self.code.pivots, axis=1))

    def _leaders(self, tails: Array) -> Array:
        """Those of the cosets that the tails name."""
        return self.code.field.matmul(self._parts.tail.messages(tails), self._parts.leaders).astype(tails.dtype)

    def _from_front(self, rows: Array, erased: Array | None) -> Array:
        front = slice(self._parts.code.n)
        words = rows[:, front].copy()
        self._of_front.correct(words, _columns(erased, front))
        return words

    def _from_tail(self, rows: Array, erased: Array | None) -> Array:
        field = self.code.field
        front, tail = slice(self._parts.code.n), slice(self._parts.code.n, None)
        tails = rows[:, tail].copy()
        self._of_tail.correct(tails, _columns(erased, tail))
        leaders = self._leaders(tails)
        if self._parts.subcode.k == 0:
            return leaders
        in_subcode = np.ascontiguousarray(field.subtract(rows[:, front], leaders), rows.dtype)
        self._of_subcode.correct(in_subcode, _columns(erased, front))
        return np.asarray(field.add(in_subcode, leaders), rows.dtype)


def _columns(erased: Array | None, columns: slice) -> Array | None:
    return None if erased is None else np.ascontiguousarray(erased[:, columns])
