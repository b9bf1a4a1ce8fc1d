"""Information sets for the method of Brouwer and Zimmermann, and the bound that they prove."""

import math
from collections.abc import Sequence

import numpy as np

from .._algebra import linalg
from .._algebra.description import Description
from .._support.checks import Array
from .._support.integers import round_up
from . import structure
from .symmetries import orbits


def _unit_loads(labels: Array) -> tuple[int, Array]:
    """A load of 1 in a unit in which every load is a whole number, and what one meeting adds at each position."""
    sizes = np.bincount(labels)[labels]
    whole = math.lcm(*np.unique(sizes).tolist())
    return whole, whole // sizes


def _meetings(form: linalg.Echelon, labels: Array) -> Array:
    """For each position, how often the set meets its orbit."""
    return np.bincount(labels[form.pivots], minlength=len(labels))[labels]


class InformationSets:
    """Information sets of a code with these verified symmetries.

    Set j is *done to level* w_j once every codeword with at most w_j nonzero entries on it has been met. Take a
    codeword that was not met, nor any of its images under the symmetries of the code. It has at least w_j + 1 nonzero
    entries on each image of set j. Call the share of its orbit that the sets cover the *load* of a position. Averaged
    over the symmetries and summed over j, the nonzero entries of that word then have a load of at least Σ(w_j + 1).
    So it has at least as many as the fewest positions with that load.

    With no symmetry that is Zimmermann's bound, and for a cyclic code it is n(w + 1)/k.

    Attributes:
        forms: For each set, the generator matrix that is the identity on it.
    """

    def __init__(self, code: Description, forms: list[linalg.Echelon], symmetries: list[Array]) -> None:
        self.forms = forms
        self.symmetries = symmetries
        self._code = code
        self._divisor = structure.weight_divisor(code)
        labels = orbits(code.n, symmetries)
        self._whole, unit_loads = _unit_loads(labels)
        covered = np.cumsum([_meetings(form, labels) for form in forms], axis=0)
        # [j][i] is the sum of the i + 1 largest loads from the sets 0 to j.
        self._heaviest = np.cumsum(np.sort(covered * unit_loads)[:, ::-1], axis=1)

    def bound(self, levels: Sequence[int]) -> int:
        """The least weight of a codeword that is not met when the sets are done to these levels."""
        if levels[0] >= self._code.dimension:  # every codeword was met
            return self._code.n + 1
        best = 0
        load = 0
        # The argument holds for the first few sets alone too.
        for level, heaviest in zip(levels, self._heaviest, strict=True):
            load += (level + 1) * self._whole
            best = max(best, int(heaviest.searchsorted(load)) + 1)
        return round_up(best, self._divisor)
