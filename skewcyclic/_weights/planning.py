"""Which level to do next, so that the rest of the proof costs least."""

import math
from typing import NamedTuple

from .._algebra.description import Description
from . import costs
from .choices import Level
from .information_sets import InformationSets
from .levels import Way, cheapest_way
from .proof import Proof


class Step(NamedTuple):
    of_set: int
    level: Level
    way: Way

    @property
    def place(self) -> tuple[int, int]:
        return self.of_set, self.level.weight


class Plan(NamedTuple):
    cost: float
    first: Step


class Planner:
    """Plans to prove that d is the weight of the lightest word so far."""

    def __init__(self, code: Description, proof: Proof, may_join: bool) -> None:
        self._code = code
        self._proof = proof
        self._may_join = may_join

    def limit(self, level: Level) -> int:
        """Only those words of the level matter whose checks weigh less than this."""
        return min(max(self._proof.upper - level.weight, 0), level.redundancy + 1)

    def step(self, index: int, weight: int) -> Step:
        level = Level(self._code.field, self._code.k, self._code.redundancy, weight)
        return Step(index, level, cheapest_way(level, self.limit(level), self._code.max_bytes, self._may_join))

    def cheapest_plan(self, sets: InformationSets) -> Plan:
        """Each candidate keeps the first few sets level, and leaves the others."""
        best = Plan(math.inf, self.step(0, self._proof.levels[0] + 1))
        for count in range(len(sets.forms), 0, -1):
            levels = self._proof.levels.copy()
            cost = 0.0
            steps = []
            while sets.bound(levels) < self._proof.upper and cost < min(best.cost, costs.ENDLESS):
                lowest = min(range(count), key=levels.__getitem__)
                levels[lowest] += 1
                steps.append(self.step(lowest, levels[lowest]))
                cost += steps[-1].way.cost
            if cost < best.cost:
                best = Plan(cost, steps[0])
        return best
