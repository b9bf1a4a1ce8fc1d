"""The order of the work on a minimum distance: find a low-weight codeword, and prove that none is lighter."""

import contextlib
import dataclasses
import functools
import math
import operator
import threading
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from .._algebra.fields import linalg
from .._spaces.base import CodeSpace, designed_distance
from .._spaces.light_words import light_row
from .._support.integers import round_up
from .._support.lazy import lazy
from .._support.limits import check_block
from .._support.running.parallel import progress
from .._support.running.stopping import SECONDS_BETWEEN_LOOKS, Stop, check_abandoned
from . import costs, known_weights
from .brouwer_zimmermann import covers, levels, symmetries
from .brouwer_zimmermann.information_sets import InformationSets
from .clusters.search import ClusterSearch
from .distribution import cheapest as distribution
from .effort import Effort, Stopped
from .low_weight.search import LowWeightSearch
from .planning import Planner, ProofPlan, ProofStep
from .proof import Proof
from .subcodes import checks_of_subcode


class Run(NamedTuple):
    effort: Effort
    enough: int  # a word of this weight ends it
    advance: Callable[[float], object]  # the progress bar
    standing: Callable[[], str]  # what is known so far, for a refusal


class _Method(NamedTuple):
    """One way to finish the proof."""

    whole_cost: float
    step_cost: float
    do_step: Callable[[Run], None]


class Begun(NamedTuple):
    """A level that is not done yet."""

    step: ProofStep
    done: int  # the steps of its answers so far


@contextlib.contextmanager
def turn_at(lock: "threading.RLock", stop: Stop) -> Iterator[bool]:
    """Wait until no other thread holds the lock. It gives False if the time is up first."""
    while not lock.acquire(timeout=SECONDS_BETWEEN_LOOKS):
        check_abandoned()
        if stop:
            yield False
            return
    try:
        yield True
    finally:
        lock.release()


class DistanceSearch:
    """Bounds on the distance of a code over the field, which close in as work is done.

    Nothing is lost between two calls of `run`.

    Attributes:
        counted: As in `Effort`.

    Args:
        is_of_format_1: Do without collision searches and a thorough choice of sets, as the decoders of format 1 were
            chosen.
        subcode: Its words do not count. It must be neither zero nor the whole code.
        tries_clusters: Whether it looks for sparse checks. The choice of a decoder and the search for codes do not.
    """

    def __init__(
        self,
        code: CodeSpace,
        is_of_format_1: bool = False,
        *,
        subcode: CodeSpace | None = None,
        tries_clusters: bool = False,
    ) -> None:
        check_block("The search for a distance", code.block)
        subcode_checks = None if subcode is None else checks_of_subcode(code, subcode.echelon.rows)
        self.proof = Proof(code, subcode_checks)
        self.code = code
        self.subcode = subcode
        self.low_weight_search = LowWeightSearch(code, self.proof, allows_collisions=not is_of_format_1)
        self.planner = Planner(code, self.proof, allows_collisions=not is_of_format_1)
        self.clusters = ClusterSearch(code)
        self._tries_clusters = tries_clusters
        self.begun: Begun | None = None
        self.spent_on_levels = 0.0
        self.counted: dict[str, Any] = {}
        self._has_designed_bound = False
        self._has_block_rotations = False
        self._can_be_thorough = not is_of_format_1 and costs.can_be_thorough(code.k, code.n)
        self._lock = threading.RLock()
        if subcode_checks is not None:
            rows = code.echelon.rows
            outside = np.flatnonzero(subcode_checks.are_outside(rows))
            self.proof.add_word(rows[outside[linalg.weights(rows)[outside].argmin()]])
        elif code.k:
            self.proof.add_word(light_row(code))
        if code.field.is_large:  # its structure must settle the distance
            self.proof.add_bound(designed_distance(code))
            if not self.proof.is_done(0):
                code.field.refuse_large("The search for a distance")
        elif known_weights.is_reed_solomon(code):
            self.proof.add_bound(code.redundancy + 1)
        else:
            _ = code.echelon  # all other work needs G, so that a refusal comes at once

    def turn(self, stop: Stop) -> contextlib.AbstractContextManager[bool]:
        return turn_at(self._lock, stop)

    def run(self, effort: Effort, enough: int = 0) -> None:
        """Work until the bounds meet, a word of weight `enough` is found, or the time is up.

        Work past `effort.max_words` is an error.
        """
        if self.proof.is_done(enough):
            return
        bar = progress("Distance", None, "words", effort.show, self._status)
        with self.turn(effort.stop) as has_turn, contextlib.suppress(Stopped), bar as advance:
            while has_turn and not self.proof.is_done(enough) and not effort.stop:
                self.step(Run(effort, enough, advance, self._standing))
                effort.keep()

    def _status(self) -> str:
        return f"{self.proof.lower} <= d <= {self.proof.upper}"

    def _standing(self) -> str:
        code, proof = self.code, self.proof
        return f"The distance of this [{code.n}, {code.k}] code is from {proof.lower} to {proof.upper}"

    def look_for_word(self, work: float, enough: int, effort: Effort) -> None:
        """Look for a lighter word, until one has the weight `enough` or this much `work` is done."""
        run = Run(effort, enough, lambda amount: None, self._standing)
        end = self.low_weight_search.spent + work
        while (
            not self.proof.is_done(enough) and end - self.low_weight_search.spent >= self.low_weight_search.round_cost
        ):
            self._seek_low_weight(end - self.low_weight_search.spent, run)

    def step(self, run: Run) -> None:
        """Do the next piece of work."""
        code = self.code
        sets = self.proof.sets
        if self.low_weight_search.spent == 0:
            self._seek_low_weight(costs.SHORTEST_LOW_WEIGHT_SEARCH, run)
        elif sets is None:
            self.proof.add_sets(covers.information_sets(code, is_thorough=False, subcode=self.subcode))
        else:
            plan = self.planner.cheapest_plan(sets)
            if plan.cost > costs.BCH_BOUND and not self._has_designed_bound:
                self.proof.add_bound(designed_distance(code))
                self._has_designed_bound = True
            elif plan.cost > costs.THOROUGH_FROM and self._can_be_thorough and not self.planner.uses_windows:
                self._choose_better_sets(run)
            else:
                self._work_on_proof(sets, plan, run)

    def _choose_better_sets(self, run: Run) -> None:
        """A short search for low-weight words goes first, since a lighter word may make that needless."""
        if self.low_weight_search.spent < costs.LOW_WEIGHT_SEARCH_BEFORE_THOROUGH:
            self._seek_low_weight(costs.LOW_WEIGHT_SEARCH_BEFORE_THOROUGH - self.low_weight_search.spent, run)
            return
        sets = covers.information_sets(self.code, is_thorough=True, subcode=self.subcode)
        self.begun = None
        self.proof.add_sets(sets)
        self.planner.uses_windows = True

    def _work_on_proof(self, sets: InformationSets, plan: ProofPlan, run: Run) -> None:
        """Count all weights, follow the plan or grow clusters, whichever is cheapest.

        The searches for low-weight words and for sparse checks get their shares first.
        """
        clusters, effort = self.clusters, run.effort
        heaviest = (self.proof.upper - 1) // sets.divisor * sets.divisor  # that must be ruled out
        counting = self._cost_of_counting(effort)
        methods = [
            _Method(counting, counting, self._count_weights),
            _Method(plan.cost, plan.first.way.cost, functools.partial(self._do_level, plan.first)),
            _Method(clusters.cost_up_to(heaviest), clusters.cost(clusters.next_weight), self._grow_clusters),
        ]
        whole_cost, step_cost, do_step = min(methods, key=lambda method: method.whole_cost)
        spent = self.spent_on_levels + clusters.spent + step_cost
        for_checks = costs.share_of_sparse_checks(whole_cost, spent) if self._tries_clusters else 0
        if whole_cost > effort.max_words:
            for_checks = min(for_checks, effort.patience, effort.max_words)

        if clusters.is_worth_a_trial(heaviest):
            self._grow_clusters(run)
            return
        if clusters.wants_checks(for_checks, heaviest, whole_cost):
            run.advance(clusters.seek_checks(sets.symmetries.orbits, effort.stop))
            return
        self._check_limit(whole_cost, spent, run)
        owed_to_low_weight_search = costs.share_of_low_weight_search(whole_cost, spent) - self.low_weight_search.spent
        if owed_to_low_weight_search > max(costs.SHORTEST_LOW_WEIGHT_SEARCH, self.low_weight_search.round_cost):
            self._seek_low_weight(owed_to_low_weight_search, run)
        else:
            do_step(run)

    def _grow_clusters(self, run: Run) -> None:
        """Search the clusters of the next weight. Lower ones are ruled out, so any word found is the lightest."""
        proof, weight = self.proof, self.clusters.next_weight
        assert proof.sets is not None
        if not self._has_block_rotations and self.clusters.cost(weight) > costs.BLOCK_ROTATIONS_FROM:
            rotations = symmetries.block_rotations(self.code, self.subcode)
            self.clusters.use_symmetries([*proof.sets.symmetries.permutations, *rotations])
            self._has_block_rotations = True
            return
        proof.add_bound(weight)
        for words, work in self.clusters.search_next_weight(proof.subcode_checks, None, run.effort):
            run.advance(work)
            if len(words):
                proof.add_word(words[0])
                return
        proof.add_bound(round_up(weight + 1, proof.sets.divisor))

    def _do_level(self, step: ProofStep, run: Run) -> None:
        """Go on with it, if it was begun. It ends early at a word that ends the run."""
        proof = self.proof
        if self.begun is None or self.begun.step.place != step.place:
            self.begun = Begun(step, 0)
        step, done = self.begun
        goal = max(proof.lower, run.enough)
        problem = self.planner.problem(step, goal)
        limit = functools.partial(self.planner.limit, *step.place)
        for answer in levels.answers(problem, step.way, done, limit, run.effort, self.code.max_bytes):
            run.advance(answer.work)
            if answer.message is not None:
                proof.add_word(self.planner.words(step, answer.message))
            if proof.upper <= goal:
                return
            done += answer.steps
            self.begun = Begun(step, done)
        self.begun = None
        self.planner.finish(step)
        self.spent_on_levels += step.way.cost

    @lazy
    def _least_cost_of_counting(self) -> float:
        return sum(distribution.cost(code) for code in (self.code, self.subcode) if code is not None)

    def _cost_of_counting(self, effort: Effort) -> float:
        cost = self._least_cost_of_counting
        has_time = cost <= effort.stop.seconds_left * costs.WORDS_PER_SECOND / costs.TIME_TO_SPARE
        return cost if has_time else math.inf

    def _check_limit(self, whole_cost: float, spent: float, run: Run) -> None:
        effort = run.effort
        if whole_cost > effort.max_words and spent > min(effort.patience, effort.max_words):
            advice = "Raise 'max_words', or use distance_bounds(timeout=...)."
            raise effort.refusal(f"{run.standing()}, and settling it", whole_cost, advice)

    def _seek_low_weight(self, work: float, run: Run) -> None:
        for done in self.low_weight_search.search(work, run.enough, run.effort):
            run.advance(done)

    def _count_weights(self, run: Run) -> None:
        """Read the distance off the weight distribution, and search until a word attains it."""
        unlimited = dataclasses.replace(run.effort, max_words=math.inf, counted=self.counted)
        counts = distribution.weight_counts(self.code, unlimited)
        if self.subcode is not None:
            counts = map(operator.sub, counts, distribution.weight_counts(self.subcode, unlimited))
        self.proof.add_counts(counts)
        while not self.proof.is_done(run.enough) and not run.effort.stop:
            self._seek_low_weight(costs.STERN_TASKS * costs.STERN_TASK, run)
