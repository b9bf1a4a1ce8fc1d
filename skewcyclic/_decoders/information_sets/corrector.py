"""Correcting by a search, after a faster corrector where there is one."""

import numpy as np

from ..._kernels.one_word import corrections
from ..._kernels.one_word.binding import Binder
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..corrector import Corrector
from .searches import CodewordSearch

# With more checks than this, erasures are filled on an information set, so that H is never built.
_MOST_CHECKS = 2**11


class InformationSetCorrector(Corrector):
    """A nearest codeword within the radius of `search`.

    Args:
        proven: A proven lower bound on d.
        helper: A corrector with a `distance` of 2·radius + 2 at most. It goes first if that is faster. Within the
            radius it changes no result. That of an interleaved code also corrects some errors past the radius.
    """

    def __init__(self, search: CodewordSearch, proven: int, helper: Corrector | None) -> None:
        super().__init__(search.code, min(proven, 2 * search.radius + 2))
        self._search = search
        self._proven = proven
        self._helper = None
        if helper and helper.radius and helper.cost < search.typical_cost(helper.radius):
            self._helper = helper

    @property
    def radius(self) -> int:
        return self._search.radius

    @property
    def sure_radius(self) -> int | None:
        return self.radius if 2 * self.radius < self._proven else None

    @property
    def most_errors(self) -> int:
        return max(self.radius, self._helper.most_errors) if self._helper else self.radius

    @property
    def sole_helper(self) -> Corrector | None:
        """The helper, if it reaches the radius. Words without erasures then never come to the search."""
        return self._helper if self._helper and self._helper.radius == self.radius else None

    @property
    def cost(self) -> float:
        if helper := self.sole_helper:
            return helper.cost
        return self._search.typical_cost(self.radius)

    @property
    def parts(self) -> list[Corrector]:
        return [self._helper] if self._helper else []

    @property
    def longest_search(self) -> float:
        return self._search.worst_cost + super().longest_search

    @lazy
    def prefers_compiled(self) -> bool:
        return False

    def _compile(self, with_erasures: bool) -> Binder | None:
        of_helper = self._helper.compiled(with_erasures) if self._helper else None
        if self.sole_helper and not with_erasures:
            return of_helper
        search = self._search.compiled(with_erasures, self._proven)
        if search is None or (self._helper and of_helper is None):
            return None
        both = corrections.first_success(of_helper, search) if of_helper else search
        if not with_erasures:
            return both
        without_erasures = self.compiled(False)
        return without_erasures and self.checks.filling(without_erasures, both, 1)

    def correct_batch(self, rows: Array, erased: Array | None = None) -> Array:
        if self.code.redundancy > _MOST_CHECKS:
            return self._correct_errors(rows, erased)
        return super().correct_batch(rows, erased)

    def _correct_errors(self, rows: Array, erased: Array | None) -> Array:
        counts = np.full(len(rows), -1, np.int64)
        if self._helper:
            counts = self._helper.correct(rows, erased)
            if erased is None and self.sole_helper:
                return counts
        left = np.flatnonzero(counts < 0)
        part = rows[left]
        mask = np.zeros((len(left), self.code.n), bool) if erased is None else np.ascontiguousarray(erased[left])
        counts[left] = self._search.correct(part, mask, self._proven)
        rows[left] = part
        return counts
