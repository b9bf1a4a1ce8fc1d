"""Information sets for the method of Brouwer and Zimmermann, and the bound that they prove."""

import math
from collections.abc import Sequence

import numpy as np

from .._algebra import linalg
from .._algebra.description import Description
from .._support.checks import Array
from .._support.integers import round_up
from . import structure


def _places_in_orbits(orbits: Array) -> Array:
    """For each position, how many earlier ones have its orbit."""
    order = np.argsort(orbits, kind="stable")
    places = np.empty(len(orbits), np.int64)
    places[order] = np.arange(len(orbits)) - np.searchsorted(orbits[order], orbits[order])
    return places


class InformationSets:
    """Up to `most` sets that cover the orbits of the positions as evenly as they can.

    Set j is *done to level* w_j once every codeword with at most w_j nonzero entries on it has been met. Take a
    codeword that was not met, nor any of its images under the symmetries of the code. It has at least w_j + 1 nonzero
    entries on each image of set j. Call the share of its orbit that the sets cover the *load* of a position. Averaged
    over the symmetries and summed over j, the nonzero entries of that word then have a load of at least Σ(w_j + 1).
    So it has at least as many as the fewest positions with that load.

    With no symmetry that is Zimmermann's bound, and for a cyclic code it is n(w + 1)/k.

    Attributes:
        forms: For each set, the generator matrix that is the identity on it.
    """

    def __init__(self, code: Description, most: int) -> None:
        self._code = code
        self._divisor = structure.weight_divisor(code)
        orbits = structure.orbits(code)
        sizes = np.bincount(orbits)[orbits]
        places = _places_in_orbits(orbits)
        self._whole = math.lcm(*np.unique(sizes).tolist())  # a load of 1; in this unit every load is a whole number
        self._heaviest: list[Array] = []  # [j][i] is the sum of the i + 1 largest loads from the sets 0 to j
        self.forms: list[linalg.Echelon] = []

        covered = np.zeros(code.n, np.int64)  # for each position, how often the sets meet its orbit
        rng = np.random.default_rng(0)
        for _ in range(most):
            load_if_taken = (covered + places + 1) / sizes
            lightest_first = np.lexsort((rng.permutation(code.n), load_if_taken))
            form = linalg.eliminate(code.echelon.rows, code.field, lightest_first)
            covered += np.bincount(orbits[form.pivots], minlength=code.n)[orbits]
            loads = np.sort(covered * (self._whole // sizes))[::-1]
            self.forms.append(form)
            self._heaviest.append(np.cumsum(loads))
            if loads[0] == loads[-1]:  # no cover is more even
                break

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
