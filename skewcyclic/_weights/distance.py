"""The order of the work on a minimum distance: a walk for light words, and the cheapest proof that none is lighter."""

import contextlib
import dataclasses
import math
import threading
from collections.abc import Callable
from typing import NamedTuple

from .._algebra.description import Description
from .._support.lazy import lazy
from .._support.parallel import progress
from . import costs, distribution, structure
from .choices import Level
from .effort import Effort, Stopped
from .information_sets import InformationSets
from .levels import lighter_words
from .proof import Proof
from .walking import Walk

_SECONDS_BETWEEN_LOOKS = 0.05


class _Run(NamedTuple):
    effort: Effort
    enough: int  # a word of this weight ends it
    advance: Callable[[float], object]  # the progress bar


class _Plan(NamedTuple):
    cost: float
    steps: list[int]  # the sets to take one level further, in order


class DistanceSearch:
    """Bounds on the distance of a code over the field, which close in as work is done.

    Nothing is lost between two calls of `run`.
    """

    def __init__(self, code: Description) -> None:
        self.proof = Proof(code)
        self._code = code
        self._round_cost = costs.walk_round(code.field, code.k, code.n)
        self._spent_on_levels = 0.0
        self._has_floor = False
        self._lock = threading.Lock()
        if code.k:
            self.proof.add_word(code.light_word())
        if structure.is_reed_solomon(code):
            self.proof.add_bound(code.redundancy + 1)
        else:
            _ = code.echelon  # all other work needs G, so that a refusal comes at once

    @lazy
    def _walk(self) -> Walk:
        code = self._code
        return Walk(code, costs.walk_tries_pairs(code.field, code.k, code.n))

    def run(self, effort: Effort, enough: int = 0) -> None:
        """Work until the bounds meet, a word of weight `enough` is found, or the time is up.

        Work past `effort.max_words` is an error.
        """
        if self.proof.is_done(enough):
            return
        while not self._lock.acquire(timeout=_SECONDS_BETWEEN_LOOKS):
            if effort.stop:
                return
        try:
            bar = progress("Distance", None, "words", effort.show, self._status)
            with contextlib.suppress(Stopped), bar as advance:
                while not self.proof.is_done(enough) and not effort.stop:
                    self._step(_Run(effort, enough, advance))
        finally:
            self._lock.release()

    def _status(self) -> str:
        return f"{self.proof.lower} <= d <= {self.proof.upper}"

    def look_for_word(self, work: float, enough: int) -> None:
        """Walk for a lighter word, until one has the weight `enough` or this much `work` is done."""
        run = _Run(Effort(), enough, lambda amount: None)
        end = self._walk.rounds + int(work / self._round_cost)
        while not self.proof.is_done(enough) and self._walk.rounds < end:
            self._walk_for((end - self._walk.rounds) * self._round_cost, run)

    def _step(self, run: _Run) -> None:
        code = self._code
        sets = self.proof.sets
        if self._walk.rounds == 0:
            self._walk_for(costs.SHORTEST_WALK, run)
        elif sets is None:
            self.proof.add_sets(InformationSets(code, costs.set_count(code.k, code.n)))
        else:
            plan = self._cheapest_plan(sets)
            if plan.cost > costs.BCH_BOUND and not self._has_floor:
                self.proof.add_bound(code.distance_floor())
                self._has_floor = True
            else:
                self._work_on_proof(sets, plan, run)

    def _work_on_proof(self, sets: InformationSets, plan: _Plan, run: _Run) -> None:
        """Follow the plan or count all weights, whichever is cheaper. The walk gets its share first."""
        index = plan.steps[0]
        level = self._level(self.proof.levels[index] + 1)
        counting = self._cost_of_counting(run.effort)
        counts_weights = counting <= plan.cost
        whole_cost = counting if counts_weights else plan.cost
        step_cost = counting if counts_weights else costs.of_level(level, self.proof.upper)
        spent = self._spent_on_levels + step_cost
        self._check_limit(whole_cost, spent, run.effort)

        owed_to_walk = costs.share_of_walk(whole_cost, spent) - self._walk.rounds * self._round_cost
        if owed_to_walk > max(costs.SHORTEST_WALK, self._round_cost):
            self._walk_for(owed_to_walk, run)
        elif counts_weights:
            self._count_weights(run)
        else:
            goal = max(self.proof.lower, run.enough)
            for word in lighter_words(sets.forms[index], level, self.proof.upper, goal, run.effort, run.advance):
                self.proof.add_word(word)
            if self.proof.upper > goal:  # otherwise the level ended early
                self.proof.add_level(index)
                self._spent_on_levels = spent

    def _level(self, weight: int) -> Level:
        return Level(self._code.field, self._code.k, self._code.redundancy, weight)

    def _cheapest_plan(self, sets: InformationSets) -> _Plan:
        """To prove that d is `upper`. Each candidate keeps the first few sets level, and leaves the others."""
        upper = self.proof.upper
        best = _Plan(math.inf, [0])
        for count in range(len(sets.forms), 0, -1):
            levels = self.proof.levels.copy()
            cost = 0.0
            steps = []
            while sets.bound(levels) < upper and cost < min(best.cost, costs.ENDLESS):
                lowest = min(range(count), key=levels.__getitem__)
                levels[lowest] += 1
                cost += costs.of_level(self._level(levels[lowest]), upper)
                steps.append(lowest)
            best = min(best, _Plan(cost, steps))
        return best

    def _cost_of_counting(self, effort: Effort) -> float:
        cost = distribution.cost(self._code)
        has_time = cost <= effort.stop.seconds_left * costs.WORDS_PER_SECOND / costs.TIME_TO_SPARE
        return cost if has_time else math.inf

    def _check_limit(self, whole_cost: float, spent: float, effort: Effort) -> None:
        if whole_cost > effort.max_words and spent > min(effort.patience, effort.max_words):
            bounds = f"from {self.proof.lower} to {self.proof.upper}"
            raise effort.refusal(
                f"The distance of this [{self._code.n}, {self._code.k}] code is {bounds}, and settling it",
                whole_cost,
                "Raise 'max_words', or use distance_bounds(timeout=...).",
            )

    def _walk_for(self, work: float, run: _Run) -> None:
        rounds = math.ceil(min(work, costs.TASK) / self._round_cost)
        word = self._walk.lighter_word(rounds, self.proof.upper, max(self.proof.lower, run.enough))
        if word is not None:
            self.proof.add_word(word)
        run.advance(rounds * self._round_cost)

    def _count_weights(self, run: _Run) -> None:
        """Read the distance off the weight distribution, and walk until a word attains it."""
        unlimited = dataclasses.replace(run.effort, max_words=math.inf)
        self.proof.add_counts(distribution.weight_counts(self._code, unlimited))
        while not self.proof.is_done(run.enough) and not run.effort.stop:
            self._walk_for(costs.TASK, run)
