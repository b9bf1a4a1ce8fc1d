"""One level of Brouwer–Zimmermann: the lightest codeword with a given weight on an information set.

On the set itself every word of the level has that weight. So only the other positions, the *checks*, are compared.
"""

import functools
from collections.abc import Callable, Iterator
from typing import NamedTuple

from .. import costs
from ..effort import Effort
from . import collision_costs, collision_search, enumeration
from .choices import Level
from .collision_costs import CollisionSearch
from .enumeration import Enumeration
from .level_problem import LevelProblem, LevelResult


class Way(NamedTuple):
    """How a level is done."""

    cost: float
    method: Enumeration | CollisionSearch


@functools.lru_cache(4096)
def cheapest_way(level: Level, limit: int, max_bytes: int, allows_collisions: bool) -> Way:
    """To find the words whose checks weigh less than `limit`."""
    by_enumeration = Way(
        costs.of_level_by_enumeration(level, limit, max_bytes),
        Enumeration(costs.best_split(level, max_bytes).tail_size),
    )
    if not (allows_collisions and costs.COLLISIONS_FROM < by_enumeration.cost < costs.COLLISIONS_UP_TO):
        return by_enumeration
    collisions = collision_costs.cheapest_collision_search(level, limit, max_bytes)
    return Way(*collisions) if collisions and collisions.cost < by_enumeration.cost else by_enumeration


def answers(
    problem: LevelProblem, way: Way, done: int, limit: Callable[[], int], effort: Effort, max_bytes: int
) -> Iterator[LevelResult]:
    """The results of the tasks after the first `done` steps, in order.

    Each task asks for the `limit` as it is handed out, and so gains from the words that were found by then.
    """
    at_once = None
    if isinstance(way.method, CollisionSearch):
        tasks = collision_search.tasks(problem, way.method, done, effort.stop)
        at_once = collision_costs.tasks_at_once(problem.level, way.method, max_bytes)
    else:
        tasks = enumeration.tasks(problem, way.method, done, way.cost, effort)
    return effort.results((functools.partial(task, limit()) for task in tasks), way.cost, at_once)
