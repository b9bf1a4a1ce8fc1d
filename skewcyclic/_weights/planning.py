"""Which level to do next, so that the rest of the proof costs least."""

import math
from typing import NamedTuple

from .._algebra.fields import linalg
from .._spaces.base import CodeSpace
from .._support.checks import Array
from . import costs
from .brouwer_zimmermann.choices import Level
from .brouwer_zimmermann.information_sets import InformationSets
from .brouwer_zimmermann.level_problem import LevelProblem
from .brouwer_zimmermann.levels import Way, cheapest_way
from .proof import Proof


class ProofStep(NamedTuple):
    of_set: int | None  # None stands for the columns of H, of which a level is all codewords of its weight
    level: Level
    way: Way

    @property
    def place(self) -> tuple[int | None, int]:
        return self.of_set, self.level.weight


class ProofPlan(NamedTuple):
    cost: float
    first: ProofStep


class Planner:
    """Plans to prove that d is the weight of the lightest word so far.

    Attributes:
        uses_windows: Whether levels leave out what they may. For a small code it takes longer to find that out.
    """

    def __init__(self, code: CodeSpace, proof: Proof, allows_collisions: bool) -> None:
        self._code = code
        self._proof = proof
        self._allows_collisions = allows_collisions
        self._steps: dict[tuple[int | None, int, int], ProofStep] = {}
        self.uses_windows = False

    def limit(self, of_set: int | None, weight: int) -> int:
        """The limit on the weight of the checks, below which a word of a level matters."""
        if of_set is None:  # the checks are the syndrome
            return 1
        too_heavy = self._proof.upper
        if self.uses_windows and self._proof.sets:
            too_heavy = min(too_heavy, self._proof.sets.heaviest_word(of_set, weight) + 1)
        return min(max(too_heavy - weight, 0), self._code.redundancy + 1)

    def level(self, of_set: int | None, weight: int) -> Level:
        code, subcode_checks = self._code, self._proof.subcode_checks
        more_checks = 0 if subcode_checks is None else len(subcode_checks.rows)
        return Level(code.field, code.n if of_set is None else code.k, code.redundancy, weight, more_checks)

    def problem(self, step: ProofStep, enough: int) -> LevelProblem:
        """A word that weighs `enough` ends it."""
        subcode_checks = self._proof.subcode_checks
        if step.of_set is None:
            columns = linalg.complement(self._code.echelon, self._code.field).T
            return LevelProblem(
                step.level, columns, 0, syndromes=None if subcode_checks is None else subcode_checks.rows.T
            )
        form = self._form(step.of_set)
        syndromes = None if subcode_checks is None else subcode_checks.syndromes(form.rows)
        return LevelProblem(step.level, form.rows[:, form.others], enough - step.level.weight, syndromes=syndromes)

    def words(self, step: ProofStep, messages: Array) -> Array:
        """The codewords of the messages that answer the problem of a step."""
        field = self._code.field
        words = messages if step.of_set is None else field.matmul(messages, self._form(step.of_set).rows)
        return words.astype(field.dtype)

    def _form(self, of_set: int) -> linalg.Echelon:
        assert self._proof.sets is not None
        return self._proof.sets.forms[of_set]

    def finish(self, step: ProofStep) -> None:
        """Tell the proof that it is done."""
        if step.of_set is None:
            self._proof.add_weight(step.level.weight)
        else:
            self._proof.add_level(step.of_set)

    def _step(self, of_set: int | None, weight: int) -> ProofStep:
        limit = self.limit(of_set, weight)
        if (key := (of_set, weight, limit)) not in self._steps:
            level = self.level(of_set, weight)
            self._steps[key] = ProofStep(
                of_set, level, cheapest_way(level, limit, self._code.max_bytes, self._allows_collisions)
            )
        return self._steps[key]

    def cheapest_plan(self, sets: InformationSets) -> ProofPlan:
        on_sets = self._plan_on_sets(sets)
        has_high_rate = self._code.k > self._code.redundancy
        if not (
            self._allows_collisions and has_high_rate and costs.COLLISIONS_FROM < on_sets.cost < costs.COLLISIONS_UP_TO
        ):
            return on_sets
        on_columns = self._plan_on_columns()
        return on_columns if on_columns.cost < on_sets.cost else on_sets

    def _plan_on_columns(self) -> ProofPlan:
        """The plan that takes one weight after the other, from the lower bound on."""
        steps = [self._step(None, weight) for weight in range(self._proof.lower, self._proof.upper)]
        return ProofPlan(sum(step.way.cost for step in steps), steps[0])

    def _plan_on_sets(self, sets: InformationSets) -> ProofPlan:
        """The plan on information sets. Each candidate keeps the first few sets level, and leaves the others."""
        best = ProofPlan(math.inf, self._step(0, self._proof.levels[0] + 1))
        for count in range(len(sets.forms), 0, -1):
            levels = self._proof.levels.copy()
            cost = 0.0
            steps = []
            while sets.bound(levels) < self._proof.upper and cost < min(best.cost, costs.ENDLESS):
                lowest = min(range(count), key=levels.__getitem__)
                levels[lowest] += 1
                steps.append(self._step(lowest, levels[lowest]))
                cost += steps[-1].way.cost
            if cost < best.cost:
                best = ProofPlan(cost, steps[0])
        return best
