"""The checks that a cluster search uses, what it should cost, and how far it is.

No part of the lightest codeword is a codeword, and the same holds for the lightest outside a subcode. So it can be
grown from one position along violated checks, as `_kernels/distance/clusters.py` does. Any checks that span the dual
will do. Sparse ones make it fast, and they are sought in the dual itself, however the code was made.

References:
    The README of the project dist-m4ri (github.com/QEC-pages/dist-m4ri), on its connected cluster algorithm.
"""

import functools
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._algebra.fields import linalg
from ..._kernels.distance.clusters import TannerGraph
from ..._spaces.base import CodeSpace
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.limits import power_as_float
from ..._support.running.stopping import Stop
from .. import costs
from ..brouwer_zimmermann import symmetries
from ..brouwer_zimmermann.level_problem import WordList
from ..effort import Effort
from ..low_weight.basis import ROUNDS_AT_ONCE, LowWeightBasis
from ..subcodes import SubcodeChecks
from .tasks import ClusterProblem, ClusterResult, TaskSplit, run_task, tanner_graph

# Fewer steps than this for each start say nothing of how fast they grow.
_TELLING_STEPS = 20
_LEAST_GROWTH = 1.2
# There should be this many branches to a task, and the top of the tree at most one part in this many of its steps.
_BRANCHES_FOR_A_TASK = 16
_TASK_TO_TOP = 12
# If sparse checks can be found at all, these rounds show some.
_ROUNDS_TO_SHOW = 32


class BegunWeight(NamedTuple):
    split: TaskSplit
    done: int  # tasks
    steps: int


class Checks(NamedTuple):
    """The rows that the search follows, with the orbits of `tanner_graph`."""

    rows: Array
    orbits: Array
    graph: TannerGraph
    starts: int  # the positions at which a cluster starts
    branching: int  # the ways to go on from a cluster, by a typical check
    step_cost: float


class ClusterSearch:
    """The search for words by clusters, one weight after the other.

    The steps that those took tell what the next will cost.

    Attributes:
        checks: None until some were sought.
        steps: For each weight from 1 on that was searched with these checks.
    """

    def __init__(self, code: CodeSpace) -> None:
        self._code = code
        self.checks: Checks | None = None
        self.steps: list[int] = []
        self.begun: BegunWeight | None = None
        self._batch_cost = ROUNDS_AT_ONCE * costs.of_basis_round(code.redundancy, code.n)
        self.rounds = 0
        self._spent_on_weights = 0.0  # also with earlier checks

    @lazy
    def _basis(self) -> LowWeightBasis:
        code = self._code
        return LowWeightBasis(linalg.complement(code.echelon, code.field), code.field)

    @property
    def _spent_on_checks(self) -> float:
        return self.rounds // ROUNDS_AT_ONCE * self._batch_cost

    def _least_cost(self, weight: int) -> float:
        """The cost if all checks were like the lightest, and the search ended at half the depth."""
        lightest = int(np.diff(self._in_use.graph.of_checks.starts).min())
        return self._in_use.step_cost * power_as_float(max(1, lightest - 1) * (self._code.field.order - 1), weight // 2)

    def wants_checks(self, budget: float, weight: int, cost_to_beat: float) -> bool:
        """Whether `seek_checks` fits into this much work in all, and may help with this weight.

        New checks would undo a weight that is begun.
        """
        code = self._code
        if self.rounds >= _ROUNDS_TO_SHOW and self._least_cost(weight) > cost_to_beat:
            return False
        has_room = 0 < code.redundancy * code.n * costs.BYTES_OF_A_BASIS_ENTRY <= code.max_bytes
        is_affordable = self.rounds < costs.MOST_BASIS_ROUNDS and self._spent_on_checks + self._batch_cost <= budget
        return has_room and is_affordable and self.begun is None

    def seek_checks(self, orbits: Array, stop: Stop) -> float:
        """Do a few rounds, and return their cost. The orbits count only for the first checks."""
        basis = self._basis
        if basis.rounds < self.rounds and self.checks is not None:  # after a checkpoint
            basis.add(self.checks.rows)
            basis.rounds = self.rounds
        before = basis.weights.sum(), len(basis.spare)
        basis.improve(stop)
        if self.checks is None or (basis.weights.sum(), len(basis.spare)) != before:
            self.use_checks(np.vstack([basis.rows, basis.spare]), orbits if self.checks is None else self.checks.orbits)
        self.rounds = basis.rounds
        return self._batch_cost

    def use_checks(self, rows: Array, orbits: Array) -> None:
        self.steps, self.begun = [], None
        graph, weights = tanner_graph(rows, orbits), np.count_nonzero(rows, axis=1)
        branching = max(2, int(np.median(weights) - 1) * (self._code.field.order - 1))
        step_cost = costs.of_cluster_step(int(weights.sum()) / self._code.n)
        self.checks = Checks(rows, orbits, graph, int(np.count_nonzero(graph.may_start)), branching, step_cost)

    def use_symmetries(self, permutations: list[Array]) -> None:
        """Use these symmetries, if they leave fewer starts."""
        orbits = symmetries.orbits(self._code.n, permutations)
        if len(np.unique(orbits)) < self._in_use.starts:
            self.use_checks(self._in_use.rows, orbits)

    @property
    def next_weight(self) -> int:
        return len(self.steps) + 1

    @property
    def _in_use(self) -> Checks:
        assert self.checks is not None
        return self.checks

    def _expected_steps(self, weight: int) -> float:
        """Even and odd weights may differ, so the growth is taken over two."""
        steps = [self._in_use.starts / self._in_use.branching, *self.steps]
        if weight < len(steps):
            return steps[weight]
        if len(steps) < 4 or steps[-1] < _TELLING_STEPS * self._in_use.starts:
            return steps[-1] * power_as_float(self._in_use.branching, weight - len(self.steps))
        growth = max(_LEAST_GROWTH, math.sqrt(steps[-1] / steps[-3]))
        return steps[-1] * math.exp(min((weight - len(self.steps)) * math.log(growth), math.log(costs.ENDLESS)))

    def cost(self, weight: int) -> float:
        """The cost of the search for the words up to this weight."""
        return (
            math.inf
            if self.checks is None
            else costs.CLUSTER_TASK + self._expected_steps(weight) * self._in_use.step_cost
        )

    def cost_up_to(self, weight: int) -> float:
        """The cost of all weights that are left. The last few are nearly all of it."""
        return sum(map(self.cost, range(max(min(self.next_weight, weight), weight - 8), weight + 1)))

    @property
    def spent(self) -> float:
        return sum(self.steps) * self._in_use.step_cost if self.steps else 0.0

    @property
    def has_done_much(self) -> bool:
        """Whether the search is past its trials."""
        begun_steps = self.begun.steps if self.begun else 0
        return self.checks is not None and self.spent + begun_steps * self._in_use.step_cost > self._spent_on_checks

    def is_worth_a_trial(self, heaviest: int) -> bool:
        """Whether the next weight costs little beside the search for the checks. Its steps improve the estimates."""
        after_trial = self._spent_on_weights + self.cost(self.next_weight)
        return self.next_weight <= heaviest and after_trial <= self._spent_on_checks

    def _split(self, weight: int, effort: Effort) -> TaskSplit:
        branching = self._in_use.branching
        most_tasks = math.sqrt(self._expected_steps(weight) / (_TASK_TO_TOP * _BRANCHES_FOR_A_TASK * branching))
        tasks = max(1, min(effort.tasks(self.cost(weight)), int(min(most_tasks, 2**40))))
        fork_size = 1
        while (
            fork_size + 1 < weight and self._in_use.starts * branching ** (fork_size - 1) < _BRANCHES_FOR_A_TASK * tasks
        ):
            fork_size += 1
        return TaskSplit(tasks, fork_size)

    def _results(
        self, weight: int, begun: BegunWeight, checks: SubcodeChecks | None, word_list: WordList | None, effort: Effort
    ) -> Iterator[ClusterResult]:
        code = self._code
        subcode_checks = np.zeros((0, code.n), code.field.dtype) if checks is None else checks.rows
        steps_in_a_call = math.ceil(costs.TASK / self._in_use.step_cost)
        problem = ClusterProblem(code.field, self._in_use.graph, weight, subcode_checks, word_list, steps_in_a_call)
        numbers = range(begun.done, begun.split.tasks)
        tasks = (functools.partial(run_task, problem, begun.split, number, effort.stop) for number in numbers)
        return effort.results(tasks, self.cost(weight))

    def search_next_weight(
        self, subcode_checks: SubcodeChecks | None, word_list: WordList | None, effort: Effort
    ) -> Iterator[tuple[Array, float]]:
        """The words and the work of each task. A task counts as done once the next is asked for."""
        weight = self.next_weight
        begun = self.begun = self.begun or BegunWeight(self._split(weight, effort), 0, 0)
        for result in self._results(weight, begun, subcode_checks, word_list, effort):
            yield result.words, result.steps * self._in_use.step_cost
            begun = self.begun = BegunWeight(begun.split, begun.done + 1, begun.steps + result.steps)
        self.begun = None
        self.steps = [*self.steps, max(begun.steps, 1)]
        self._spent_on_weights += self.cost(weight)

    def words(
        self, heaviest: int, subcode_checks: SubcodeChecks | None, word_list: WordList, effort: Effort
    ) -> Iterator[tuple[Array, float]]:
        """The words up to any weight, with no record of the work. The orbits must be single positions."""
        begun = BegunWeight(self._split(heaviest, effort), 0, 0)
        for result in self._results(heaviest, begun, subcode_checks, word_list, effort):
            yield result.words, result.steps * self._in_use.step_cost
