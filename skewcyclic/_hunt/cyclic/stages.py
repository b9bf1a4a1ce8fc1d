"""The kinds of work in a hunt. A trial does one stage at one parameter set, in each dimension where that may pay."""

import time
from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..goals import low_weight_words
from ..proving import proof_cost
from ..state import SLACK, HuntState
from .chains import least_of_subcode, seek_chains
from .parameter_sets import ParameterSet
from .trials import Trials

# With more orbits of low-weight words than this to expect, sampling is hopeless. A small family is still seen in full.
_HOPELESS = 14
_SMALL_FAMILY = 3000


class Stage(NamedTuple):
    aim: int  # it seeks codes that are above ours, and at least this far above the table
    uses_construction_x: bool
    max_words: float  # for one proof
    seconds: float  # of screening, for one dimension
    needs_ties: bool = False  # whether it goes only where codes that equal the goal are common


STAGES = {
    "fill": Stage(-SLACK, False, 3e9, 0.03),
    "fill-by-x": Stage(-SLACK, True, 1e9, 0.03),
    "fill-deep": Stage(-SLACK, False, 4e10, 0.03),
    "match": Stage(0, False, 1e11, 0.2),
    "match-by-x": Stage(0, True, 3e10, 0.1),
    "leads": Stage(1, False, 1e11, 0.3),
    "leads-by-x": Stage(1, True, 3e10, 0.2),
    "leads-deep": Stage(1, False, 3e11, 2, needs_ties=True),
}


def _may_pay(stage: Stage, trials: Trials, q: int, k: int, least: int) -> bool:
    """Whether a code of this distance may be found, and then proved."""
    n = trials.space.length
    if low_weight_words(q, n, k, least) / n > _HOPELESS and trials.count(k) > _SMALL_FAMILY:
        return False
    if proof_cost(q, n, k, least, stage.max_words) > stage.max_words:
        return False
    return not stage.needs_ties or trials.are_common(k, least - 1)


def trial(name: str, parameters: ParameterSet, state: HuntState, rng: np.random.Generator, scale: float = 1) -> None:
    """`scale` multiplies the time for screening."""
    stage = STAGES[name]
    begun = time.process_time()
    trials = Trials(parameters, stage.max_words, rng)
    n, enumeration = trials.space.length, trials.space.enumeration

    def goals() -> Array:
        """The distance to exceed, at [n, k]."""
        return np.maximum(state.ours, state.known + stage.aim - 1)

    def seek_single_codes(k: int) -> None:
        for form in trials.survivors(k, lambda: int(goals()[n, k]) + 1, scale * stage.seconds):
            if d := trials.distance(trials.image(form), int(goals()[n, k]) + 1):
                state.add_code(trials.finding(form, d))

    ruled_out = {}
    for k in range(min(enumeration.width, n - 2), 1, -1):
        if enumeration.is_void(k) or not trials.count(k):
            continue
        least = least_of_subcode(state, goals(), n, k) if stage.uses_construction_x else int(goals()[n, k]) + 1
        if not least or least > (state.upper[n, k] or n - k) or state.is_done(name, parameters.name, k, least):
            continue
        if not _may_pay(stage, trials, parameters.q, k, least):
            continue
        if stage.uses_construction_x:
            seek_chains(trials, state, k, goals, scale * stage.seconds, least)
        else:
            seek_single_codes(k)
        if trials.has_seen_all:
            ruled_out[k] = least
    state.add_trial(name, parameters.name, scale, time.process_time() - begun, ruled_out)
