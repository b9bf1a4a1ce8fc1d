"""Stern's search for low-weight codewords. It proves no lower bound.

A *round* draws an information set, and does one level of it by collisions on a few blocks, with the threshold 0.
That meets only the words which vanish on a whole block, but far more cheaply than a proof would.

References:
    Löndahl, "Stern's algorithm: a short introduction", grocid.net (2013).
"""

import functools
import math
from typing import NamedTuple

import numpy as np

from ..._algebra.fields import linalg
from ..._algebra.fields.field import Field
from ..._support.checks import Array
from ..._support.running.stopping import Stop
from .. import costs
from ..brouwer_zimmermann import collision_costs, collision_search
from ..brouwer_zimmermann.choices import Level
from ..brouwer_zimmermann.collision_costs import Block, CollisionSearch
from ..brouwer_zimmermann.level_problem import LevelProblem

_WEIGHTS = range(3, 9)
_MOST_BLOCKS = 8
# Canteaut–Chabaud is given up only for a round that should be this many times as good.
_LEAST_GAIN = 1.5


class Round(NamedTuple):
    cost: float
    level: Level
    collisions: CollisionSearch


def _log_choices(n: int, size: int) -> float:
    if not 0 <= size <= n:
        return -math.inf
    return math.lgamma(n + 1) - math.lgamma(size + 1) - math.lgamma(n - size + 1)


def _share_on_set(k: int, n: int, weight: int, on_set: int) -> float:
    """The logarithm of the share of the words of this weight that have `on_set` nonzero entries on a random set."""
    return _log_choices(k, on_set) + _log_choices(n - k, weight - on_set) - _log_choices(n, weight)


@functools.lru_cache(1024)
def best_round(field: Field, k: int, n: int, weight: int, most_work: float, max_bytes: int) -> Round | None:
    """The round that should find a word of this weight soonest. None if none fits, or beats Canteaut–Chabaud."""
    rival_weight = min(weight, k, 2 if costs.canteaut_chabaud_tries_pairs(field, k, n) else 1)
    best = None
    # Logarithms of the chance for each unit of work.
    best_rate = _share_on_set(k, n, weight, rival_weight) + math.log(
        _LEAST_GAIN / costs.canteaut_chabaud_round(field, k, n)
    )
    for on_set in (on_set for on_set in _WEIGHTS if on_set <= weight):
        level = Level(field, k, n - k, on_set)
        on_checks = weight - on_set
        for lists in collision_costs.possible_lists(level, on_checks + 1, max_bytes):
            vanishes = 1.0  # the chance that a word does so on one block
            for size in range(1, min(collision_costs.longest_key(level, max_bytes), n - k - on_checks) + 1):
                vanishes *= 1 - on_checks / (n - k - size + 1)
                count = min((n - k) // size, _MOST_BLOCKS, math.ceil(0.5 / vanishes))
                cost = costs.of_elimination(k, n) + count * lists.cost(Block(size, 0), on_checks + 1)
                on_some_block = -math.expm1(-count * vanishes) if count > 1 else vanishes
                rate = _share_on_set(k, n, weight, on_set) + math.log(on_some_block / cost)
                if cost <= most_work and rate > best_rate:
                    best, best_rate = Round(cost, level, lists.join((Block(size, 0),) * count)), rate
    return best


def lighter_word(matrix: Array, plan: Round, upper: int, stop: Stop, numbers: range) -> Array | None:
    """The first of the lightest words below `upper` in the rounds with these numbers, which seed their sets.

    Any columns of the matrix past the length of the code are syndromes. A word then counts only if its own is not zero.
    """
    level = plan.level
    n = level.k + level.redundancy
    lightest = None
    for number in numbers:
        order = np.random.default_rng(number).permutation(n)
        form = linalg.eliminate(matrix, level.field, order)
        checks = order[~np.isin(order, form.pivots)]
        syndromes = form.rows[:, n:] if matrix.shape[1] > n else None
        problem = LevelProblem(level, form.rows[:, checks], 0, syndromes=syndromes)
        for task in collision_search.tasks(problem, plan.collisions, 0, stop):
            if upper > level.weight and (message := task(upper - level.weight).message) is not None:
                lightest = level.field.matmul(message, form.rows[:, :n]).astype(matrix.dtype)
                upper = int(np.count_nonzero(lightest))
    return lightest
