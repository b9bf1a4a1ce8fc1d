"""The minimum distance of a linear code over F_p, with proven bounds on the way."""

import contextlib
import math
import threading
from collections.abc import Callable

import numpy as np

from .._algebra.description import Description
from .._kernels.lanes import aligned_zeros, pad_rows
from .._kernels.rows import SMALL_FIELD, room_for_multiples
from .._kernels.walk import walk
from .._support.checks import Array
from .._support.parallel import progress
from . import distribution, levels, structure
from .effort import TASK_COST, WORDS_PER_SECOND, Effort, Stopped
from .information_sets import InformationSets

# From this cost on it pays to factor x^n − 1 for a BCH bound.
_BCH_FROM = 1e8


class DistanceSearch:
    """Bounds on the distance that close in as work is done. Nothing is lost between two calls of `run`."""

    def __init__(self, code: Description) -> None:
        (reduced, pivots), p = code.echelon, code.field.order
        self._code, self._reduced, self._pivots, self._p, self._ell = code, reduced, pivots, p, code.ell
        self._floor: Callable[[], int] | None = code.distance_floor
        k, n = reduced.shape
        self.lower, self.upper = (1 if k else n + 1), n + 1
        self.word: Array | None = None
        self._walker = pad_rows(reduced, reduced.dtype)
        vectors = self._walker.size // 64
        self._pairs = int(p <= SMALL_FIELD and k * vectors * p < 10**8)
        self._round_cost = 1000 + vectors * (300 + 8 * k * (p - 1) * self._pairs)
        self._rounds, self._spent = 0, 0.0
        self._sets: InformationSets | None = None
        self._lock = threading.Lock()
        if k:
            self._offer(reduced[np.count_nonzero(reduced, axis=1).argmin()])

    def run(self, effort: Effort, enough: int = 0) -> None:
        """Work until the bounds meet, a word of weight `enough` is found, or the time is up.

        Work past `effort.max_words` is an error.
        """
        if self.upper <= max(self.lower, enough):
            return
        while not self._lock.acquire(timeout=0.05):
            if effort.stop:
                return
        try:
            with contextlib.suppress(Stopped), progress("Distance", None, "words", effort.show) as advance:
                while self.upper > max(self.lower, enough) and not effort.stop:
                    self._step(effort, enough, advance)
        finally:
            self._lock.release()

    def look_for_word(self, work: float, enough: int) -> None:
        """Walk for a lighter word, until one has the weight `enough` or this much `work` is done."""
        end = self._rounds + int(work / self._round_cost)
        while self.upper > max(self.lower, enough) and self._rounds < end:
            self._walk((end - self._rounds) * self._round_cost, enough, lambda amount: None)

    def _offer(self, word: Array) -> None:
        if (weight := int(np.count_nonzero(word))) < self.upper:
            self.word, self.upper = word.copy(), weight

    def _step(self, effort: Effort, enough: int, advance: Callable[[float], object]) -> None:
        reduced, p, (k, n) = self._reduced, self._p, self._reduced.shape
        if not self._rounds:
            return self._walk(2e6, enough, advance)
        if self._sets is None:
            orbits = structure.orbits(reduced, self._pivots, p, self._ell)
            self._sets = InformationSets(reduced, p, orbits, structure.weight_divisor(reduced, p))
            return self.accept_bound(self._sets.bound(self._sets.done))
        total, steps = self._sets.plan(self.upper)
        if total > _BCH_FROM and self._floor:
            self.accept_bound(self._floor())
            self._floor = None
            return None
        counting = distribution.cost(k, n, p, 1)
        if counting > effort.stop.seconds_left * WORDS_PER_SECOND / 4:
            counting = math.inf
        total = min(total, counting)
        level = self._sets.done[steps[0]] + 1
        step = total if total == counting else self._sets.step_cost(level, self.upper)
        if total > effort.max_words and self._spent + step > min(effort.patience, effort.max_words):
            raise effort.refusal(
                f"The distance of this [{n}, {k}] code is from {self.lower} to {self.upper}, and settling it",
                total,
                "Raise 'max_words', or use distance_bounds(timeout=...).",
            )
        # A lighter word shortens the proof, so the walk gets a share of the work.
        wanted = min(total / 30, (self._spent + step) / 4) - self._rounds * self._round_cost
        if wanted > max(2e6, self._round_cost):
            return self._walk(wanted, enough, advance)
        if total == counting:
            return self._count(effort, enough, advance)
        form, goal = self._sets.forms[steps[0]], max(self.lower, enough)
        for word in levels.lighter_words(*form, p, level, self.upper, goal, effort, advance):
            self._offer(word)
        if self.upper > goal:
            self._sets.done[steps[0]] = level
            self._spent += step
            self.accept_bound(self._sets.bound(self._sets.done))
        return None

    def accept_bound(self, bound: int) -> None:
        self.lower = max(self.lower, min(bound, self.upper))

    def _walk(self, work: float, enough: int, advance: Callable[[float], object]) -> None:
        rounds = math.ceil(min(work, TASK_COST) / self._round_cost)
        matrix, goal = self._walker, max(self.lower, enough)
        word, multiples = aligned_zeros((1, matrix.shape[1]), matrix.dtype), room_for_multiples(matrix)
        weight = walk(matrix, self._p, multiples, word, self.upper, goal, self._rounds, rounds, self._pairs)
        if weight < self.upper:
            self._offer(word[0, : self._reduced.shape[1]])
        self._rounds += rounds
        advance(rounds * self._round_cost)

    def _count(self, effort: Effort, enough: int, advance: Callable[[float], object]) -> None:
        """Read the distance off the weight distribution, and walk until a word attains it."""
        unlimited = Effort(effort.workers, math.inf, effort.stop, effort.show)
        counts = distribution.weight_counts(self._code, unlimited)
        self.accept_bound(next(w for w, count in enumerate(counts) if w and count))
        while self.upper > max(self.lower, enough) and not effort.stop:
            self._walk(TASK_COST, enough, advance)
