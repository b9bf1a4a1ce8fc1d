"""Listing words as Brouwer and Zimmermann rule them out: the levels that prove a bound meet every lighter word."""

import functools
from collections.abc import Iterator

from ..._spaces.base import CodeSpace
from ..._support.checks import Array
from ..._support.running.parallel import slices
from ..brouwer_zimmermann import levels
from ..brouwer_zimmermann.information_sets import InformationSets
from ..brouwer_zimmermann.level_problem import WordList
from ..effort import Effort
from ..planning import Planner
from ..proof import Proof
from ..subcodes import SubcodeChecks


class LevelListing:
    """Listing by levels, on sets with no symmetries. In its `Proof`, every wanted word below `lower` is listed."""

    def __init__(
        self, code: CodeSpace, sets: InformationSets, weights: range, subcode_checks: SubcodeChecks | None
    ) -> None:
        self._code, self._sets, self._weights = code, sets, weights
        self._proof = proof = Proof(code, subcode_checks)
        proof.add_cap(weights.stop)
        proof.add_bound(weights.start)
        proof.add_sets(sets)
        self._planner = Planner(code, proof, allows_collisions=True)

    @property
    def cost(self) -> float:
        return 0.0 if self._proof.is_done(0) else self._planner.cheapest_plan(self._sets).cost

    def words(self, most: int, effort: Effort) -> Iterator[tuple[Array, float]]:
        """Batches of words, each with its work. A word may come more than once."""
        planner, code = self._planner, self._code
        while not self._proof.is_done(0):
            step = planner.cheapest_plan(self._sets).first
            word_list = WordList(self._weights.start - step.level.weight, most)
            problem = planner.problem(step, 0)._replace(word_list=word_list)
            limit = functools.partial(planner.limit, *step.place)
            for answer in levels.answers(problem, step.way, 0, limit, effort, code.max_bytes):
                yield code.echelon.rows[:0], answer.work
                if answer.message is not None:
                    for part in slices(len(answer.message), code.n):
                        yield planner.words(step, answer.message[part]), 0.0
            planner.finish(step)
