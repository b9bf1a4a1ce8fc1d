"""Information sets for Brouwer–Zimmermann, the bound that they prove, and the cheapest way to a bound."""

import math

import numpy as np

from .._algebra import linalg
from .._algebra.fields import prime_field
from .._support.checks import Array
from .._support.limits import MAX_BYTES
from . import levels

_MAX_SETS = 24


class InformationSets:
    """Sets that cover the orbits of the positions as evenly as they can.

    Once set j is done to level w_j, a word that was not met, nor any of its images under the
    symmetries, has at least w_j + 1 nonzero entries on each image of set j. Averaged over the
    symmetries and summed over j, its entries then carry a *load* of at least Σ(w_j + 1), where a
    position's load is the share of its orbit that the sets cover. The fewest positions with that
    load are a lower bound. With no symmetry that is Zimmermann's bound; for a cyclic code it is n(w + 1)/k.
    """

    def __init__(self, reduced: Array, p: int, orbits: Array, divisor: int) -> None:
        self._p, self._divisor = p, divisor
        self._k, self._n = k, n = reduced.shape
        sizes, order = np.bincount(orbits)[orbits], np.argsort(orbits, kind="stable")
        place = np.empty(n, np.int64)  # of each position within its orbit
        place[order] = np.arange(n) - np.searchsorted(orbits[order], orbits[order])
        self._scale = math.lcm(*np.unique(sizes).tolist())
        self.forms: list[tuple[Array, Array]] = []
        self._loads: list[Array] = []
        covered, rng = np.zeros(n, np.int64), np.random.default_rng(0)
        for _ in range(max(1, min(-(-n // k), _MAX_SETS, MAX_BYTES // 4 // reduced.size))):
            form = linalg.eliminate(
                reduced,
                prime_field(p),
                np.lexsort((rng.permutation(n), (covered + place + 1) / sizes)),
            )
            covered += np.bincount(orbits[form[1]], minlength=n)[orbits]
            loads = np.sort(covered * (self._scale // sizes))[::-1]
            self.forms.append(form)
            self._loads.append(np.cumsum(loads))
            if loads[0] == loads[-1]:
                break
        self.done = [0] * len(self.forms)

    def bound(self, done: list[int]) -> int:
        """The least weight of a word that these levels of the first sets have not met."""
        if done[0] >= self._k:
            return int(self._n) + 1
        best, load = 0, 0
        for level, loads in zip(done, self._loads, strict=False):
            load += (level + 1) * self._scale
            best = max(best, int(loads.searchsorted(load)) + 1)
        return -(-best // self._divisor) * self._divisor

    def step_cost(self, level: int, upper: int) -> float:
        return levels.cost(self._k, self._n - self._k, self._p, level, upper)

    def plan(self, upper: int) -> tuple[float, list[int]]:
        """The least cost of proving `upper`, and the sets to take one level further, in order."""
        best: tuple[float, list[int]] = (math.inf, [0])
        for count in range(len(self.done), 0, -1):
            done, steps, total = self.done.copy(), [], 0.0
            while self.bound(done) < upper and total < min(best[0], 1e200):
                index = min(range(count), key=done.__getitem__)
                done[index] += 1
                total += self.step_cost(done[index], upper)
                steps.append(index)
            best = min(best, (total, steps))
        return best
