"""A code as a linear code over F_p on the digits of its symbols, in the form that the soft kernels take."""

import numpy as np

from ..._algebra.fields import linalg
from ..._algebra.fields.prime_fields import prime_field
from ..._kernels.field.modular import Modular
from ..._kernels.field.rows import scratch_for_multiples
from ..._kernels.lanes import aligned_zeros, pad_rows, padded
from ..._kernels.soft.tableau import Tableau
from ..._spaces.base import CodeSpace
from ..._spaces.digit_matrices import digit_basis, digit_checks
from ..._support.checks import Array
from ..._support.lazy import lazy

_ENTRIES_IN_A_NANOSECOND = 20


class SystematicForm:
    """A code in systematic form over F_p. Its matrix is built on first use.

    Attributes:
        height: The information digits of a word.
        width: Its check digits.
        length: All its digits.
    """

    def __init__(self, code: CodeSpace) -> None:
        self._code = code
        self._prime_field = prime_field(code.field.characteristic)
        self.field = Modular(code.field.characteristic)
        self.dtype = self._prime_field.dtype
        self.height = code.dimension * code.field.degree
        self.width = code.redundancy * code.field.degree
        self.length = self.height + self.width

    @property
    def longest_time(self) -> float:
        """About the most nanoseconds that a move to another information set takes."""
        entries = self.height * padded(self.width) * self.dtype.itemsize
        return (1 + min(self.height, self.width)) * entries / _ENTRIES_IN_A_NANOSECOND

    @lazy
    def _entries_and_places(self) -> tuple[Array, Array]:
        """The entries and places of the tableau, from the smaller of G and H. [I | P] has the checks [−Pᵀ | I]."""
        field = self._prime_field
        if self.height <= self.width:
            reduced = linalg.eliminate(digit_basis(self._code), field)
            rows, columns, entries = reduced.pivots, reduced.others, reduced.rows[:, reduced.others]
        else:
            reduced = linalg.eliminate(digit_checks(self._code), field)
            rows, columns, entries = reduced.others, reduced.pivots, field.negate(reduced.rows[:, reduced.others].T)
        places = np.empty(self.height + self.width, np.int64)
        places[rows], places[columns] = np.arange(self.height), ~np.arange(self.width)
        return pad_rows(entries, self.dtype), places

    def new_tableau(self) -> Tableau:
        """A new tableau. Each thread needs its own."""
        entries, places = self._entries_and_places
        return Tableau(
            entries,
            places,
            entries=aligned_zeros(entries.shape, entries.dtype),
            places=np.zeros_like(places),
            rows=np.zeros(self.height, np.int64),
            columns=np.zeros(self.width, np.int64),
            multiples=scratch_for_multiples(entries),
            ranks=np.zeros_like(places),
        )
