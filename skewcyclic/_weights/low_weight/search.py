"""The search for low-weight codewords, by Canteaut–Chabaud or by Stern. It lowers the upper bound."""

import functools
import math
from collections.abc import Iterator

import numpy as np

from ..._spaces.base import CodeSpace
from ..._support.integers import ceil_div
from ..._support.lazy import lazy
from .. import costs
from ..brouwer_zimmermann import collision_costs
from ..effort import Effort
from ..proof import Proof
from . import stern
from .canteaut_chabaud import CanteautChabaud


class LowWeightSearch:
    """The search for low-weight words. It goes on where it stopped.

    Attributes:
        stern_rounds: How many were handed out.
    """

    def __init__(self, code: CodeSpace, proof: Proof, allows_collisions: bool) -> None:
        self.round_cost = costs.canteaut_chabaud_round(code.field, code.k, code.n)
        self.stern_rounds = 0
        self.spent_on_stern = 0.0
        self._code = code
        self._proof = proof
        self._allows_collisions = allows_collisions

    @lazy
    def canteaut_chabaud(self) -> CanteautChabaud:
        code = self._code
        tries_pairs = costs.canteaut_chabaud_tries_pairs(code.field, code.k, code.n)
        return CanteautChabaud(code, tries_pairs, self._proof.subcode_checks)

    @property
    def spent(self) -> float:
        return self.canteaut_chabaud.rounds * self.round_cost + self.spent_on_stern

    def search(self, work: float, enough: int, effort: Effort) -> Iterator[float]:
        """Do a part of this much work, and yield the cost of each piece. A word of the weight `enough` ends it."""
        enough = max(self._proof.lower, enough)
        plan = self._stern_round(work)
        if plan is not None:
            yield from self._do_rounds(plan, work, enough, effort)
            return
        rounds = math.ceil(min(work, costs.TASK) / self.round_cost)
        word = self.canteaut_chabaud.lighter_word(rounds, self._proof.upper, enough)
        if word is not None:
            self._proof.add_word(word)
        yield rounds * self.round_cost

    def _stern_round(self, work: float) -> stern.Round | None:
        if not self._allows_collisions or work < costs.STERN_FROM:
            return None
        # Stern meets only words of one weight on the set. Canteaut–Chabaud keeps a share, to meet the others.
        if self.spent_on_stern > costs.STERN_TO_CANTEAUT_CHABAUD * (self.spent - self.spent_on_stern) + work:
            return None
        code = self._code
        most_work = 2.0 ** int(math.log2(min(work, costs.TASK)))  # few values, so that plans are used again
        return stern.best_round(code.field, code.k, code.n, self._proof.upper - 1, most_work, code.max_bytes)

    def _do_rounds(self, plan: stern.Round, work: float, enough: int, effort: Effort) -> Iterator[float]:
        in_a_task = math.ceil(costs.STERN_TASK / plan.cost)
        task_cost = in_a_task * plan.cost
        count = min(ceil_div(int(work), int(task_cost)), costs.STERN_TASKS)
        starts = range(self.stern_rounds, self.stern_rounds + count * in_a_task, in_a_task)
        matrix = self._code.echelon.rows
        if self._proof.subcode_checks is not None:
            matrix = np.hstack([matrix, self._proof.subcode_checks.syndromes(matrix)])
        rounds = functools.partial(stern.lighter_word, matrix, plan, self._proof.upper, effort.stop)
        tasks = (functools.partial(rounds, range(start, start + in_a_task)) for start in starts)
        at_once = collision_costs.tasks_at_once(plan.level, plan.collisions, self._code.max_bytes)
        for word in effort.results(tasks, count * task_cost, at_once):
            if word is not None:
                self._proof.add_word(word)
            self.stern_rounds += in_a_task
            self.spent_on_stern += task_cost
            yield task_cost
            if self._proof.upper <= enough:
                return
