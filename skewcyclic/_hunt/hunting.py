"""The order in which a hunt trials its parameter sets, and how it stands against the table."""

import functools
import time
from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from .._support.running.parallel import progress
from .._support.running.stopping import Stop
from . import textbook
from .cyclic import papers_kind, parameter_sets, stages
from .quasi_twisted import by_orbits, by_sampling, by_supercodes
from .state import LONGEST, HuntState

Sweep: TypeAlias = Literal["field", "ring", "catalogue", "textbook"]
HuntTrial: TypeAlias = Callable[[], object]

# These stages aim at open cells of the table, and go to whatever length may close one.
AIMED_STAGES = {"quasi-twisted": by_sampling.trial, "orbits": by_orbits.trial, "supercodes": by_supercodes.trial}
# For each cell that it closes, a stage gets this much more time in that field, but it can save up only so much.
_SECONDS_FOR_A_CELL = 3
_MOST_SECONDS_AHEAD = 25


def counted_length(q: int) -> int:
    """The manual counts the cells up to this length, with k ≥ 2 and a best known distance of at least 3."""
    return 128 if q == 2 else 56


class HuntPlan(NamedTuple):
    """What a hunt is to do. With no `sweep`, the parameter sets are drawn at random."""

    sweep: Sweep | None
    stages: Sequence[str]
    shortest: int
    longest: int
    scale: float  # multiplies the time for screening, and the samples
    excess: int = 0  # how far above the table the aimed stages aim

    def lengths(self, state: HuntState, end: int) -> range:
        """MDS codes fill every shorter length."""
        return range(max(self.shortest, state.q + 2), min(self.longest, end) + 1)


def _aimed_trial(name: str, state: HuntState, plan: HuntPlan, rng: np.random.Generator) -> None:
    begun = time.process_time()
    AIMED_STAGES[name](state, state.goals(plan.lengths(state, state.end), plan.excess), rng, plan.scale)
    state.add_trial(name, "any", plan.scale, time.process_time() - begun, {})


def _drawn_trials(states: list[HuntState], plan: HuntPlan, rng: np.random.Generator) -> Iterator[HuntTrial]:
    """Random trials. Each stage gets the same time in each field, and more for the cells that it closes."""
    spent = {(name, state): 0.0 for name in plan.stages for state in states if plan.lengths(state, state.end)}
    while spent:
        name, state = min(spent, key=spent.__getitem__)
        lengths = plan.lengths(state, state.end)
        begun, open_before = time.monotonic(), state.open_cells(lengths, plan.excess)
        if name in AIMED_STAGES:
            yield functools.partial(_aimed_trial, name, state, plan, rng)
        else:
            parameters = parameter_sets.drawn_parameters(state.q, int(rng.choice(lengths)), rng)
            yield functools.partial(stages.trial, name, parameters, state, rng, plan.scale)
        closed = open_before - state.open_cells(lengths, plan.excess)
        used = time.monotonic() - begun - closed * _SECONDS_FOR_A_CELL
        spent[name, state] = max(spent[name, state] + used, max(spent.values()) - _MOST_SECONDS_AHEAD)


def _trials_in_turn(states: list[HuntState], plan: HuntPlan, rng: np.random.Generator) -> Iterator[HuntTrial]:
    parameter_sets_of_length = parameter_sets.over_field if plan.sweep == "field" else parameter_sets.over_ring
    for name in plan.stages:
        for state in states:
            # Only two stages go past the table's end.
            for length in plan.lengths(state, LONGEST[state.q] if name in ("fill", "match") else state.end):
                for parameters in parameter_sets_of_length(state.q, length):
                    if not state.was_tried(name, parameters.name, plan.scale):
                        yield functools.partial(stages.trial, name, parameters, state, rng, plan.scale)


def _trials_for_catalogue(states: list[HuntState], plan: HuntPlan) -> Iterator[HuntTrial]:
    for state in states:
        lengths = range(plan.shortest, min(plan.longest, state.end) + 1)
        for length in lengths:
            for parameters in papers_kind.parameter_sets(state.q, length):
                yield functools.partial(papers_kind.trial, parameters, state, plan.scale)
        for stored in papers_kind.entries_equal_to_table(state):
            if stored.start.n in lengths:
                yield functools.partial(papers_kind.needs_skew, stored, state)


def hunt(states: list[HuntState], plan: HuntPlan, seconds: float) -> bool:
    """Trial parameter sets until the time is up, and finish the last of them. Return whether none is left."""
    # A hunt that goes on draws other parameter sets and samples than before.
    rng = np.random.default_rng([sum(state.hunt_trials for state in states), *(state.q for state in states)])
    if plan.sweep is None:
        hunt_trials = _drawn_trials(states, plan, rng)
    elif plan.sweep == "textbook":
        hunt_trials = (
            functools.partial(textbook.trial, family, state) for state in states for family in textbook.FAMILIES
        )
    elif plan.sweep == "catalogue":
        hunt_trials = _trials_for_catalogue(states, plan)
    else:
        hunt_trials = _trials_in_turn(states, plan, rng)
    stop = Stop(seconds)
    with progress("Hunt", seconds, "s") as advance:
        for trial in hunt_trials:
            if stop:
                return False
            begun = time.monotonic()
            trial()
            advance(time.monotonic() - begun)
    return True


def standing(state: HuntState) -> str:
    """How many cells reach the table, and how many are above it."""
    longest = counted_length(state.q)
    known, ours = (table[: longest + 1, 2:] for table in (state.known, state.ours))
    counted = known >= 3
    reached = np.count_nonzero(counted & (ours >= known))
    above = np.count_nonzero((state.ours > state.known) & (state.known > 0))
    return (
        f"GF({state.q}): {reached:,} of the {np.count_nonzero(counted):,} cells with n <= {longest} reach the "
        f"table. Of all its cells, {above} are exceeded. The hunt has had {state.seconds / 60:.1f} minutes."
    )


def standing_of_catalogue(state: HuntState) -> str:
    entries = papers_kind.our_entries(state)
    equal = papers_kind.entries_equal_to_table(state)
    answers = [state.needs_skew.get(papers_kind.name_of(stored)) for stored in equal]
    return (
        f"GF({state.q}): the catalogue has {len(entries)} codes of ours, and {len(equal)} equal the table. For "
        f"{answers.count(True)} of those no code with s = 1 is as good, and {answers.count(None)} are undecided."
    )
