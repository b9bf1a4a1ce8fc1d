"""Telling the words of a subcode from the other codewords."""

from typing import NamedTuple

import numpy as np

from .._algebra.fields import linalg
from .._algebra.fields.field import Field
from .._spaces.base import CodeSpace
from .._support.checks import Array


class SubcodeChecks(NamedTuple):
    """The checks that a subcode has beyond those of the code. A codeword is outside it if its syndrome is not zero."""

    field: Field
    rows: Array

    def syndromes(self, words: Array) -> Array:
        return self.field.matmul(words, self.rows.T).astype(self.field.dtype)

    def are_outside(self, words: Array) -> Array:
        return np.asarray(self.syndromes(words).any(axis=-1))


def checks_of_subcode(code: CodeSpace, spanning_rows: Array) -> SubcodeChecks:
    """The further checks of a subcode. The entries at the pivots fix a codeword, so they need no other positions."""
    field, pivots = code.field, code.echelon.pivots
    on_pivots = linalg.complement(linalg.eliminate(spanning_rows[:, pivots], field), field)
    rows = np.zeros((len(on_pivots), code.width), field.dtype)
    rows[:, pivots] = on_pivots
    return SubcodeChecks(field, rows)
