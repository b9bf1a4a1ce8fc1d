"""The work on a distance, in a checkpoint.

It holds the sets and the method of the level at hand themselves, so no later choice or estimate changes what it means.

A checkpoint knows a code by its matrix alone, so its "lower" is what was proved from that matrix. A bound that
rests on a stored distance has a key of its own, and only a code with a stored distance reads it.
"""

import dataclasses
import functools
from collections.abc import Callable
from typing import Any

import numpy as np

from .._algebra.fields import linalg
from .._spaces.base import CodeSpace, rests_on_stored_bound
from .._support.arrays import digest
from .._support.files import PathLike
from .._support.running.experiment import Experiment
from .._support.running.stopping import Stop
from . import known_weights
from .brouwer_zimmermann.collision_costs import Block, CollisionSearch
from .brouwer_zimmermann.enumeration import Enumeration
from .brouwer_zimmermann.information_sets import InformationSets
from .brouwer_zimmermann.levels import Way
from .brouwer_zimmermann.symmetries import Symmetries, orbits
from .clusters.search import BegunWeight, ClusterSearch
from .clusters.tasks import TaskSplit
from .distance import Begun, DistanceSearch
from .effort import Effort
from .least_weight import LeastWeight
from .planning import ProofStep

_ASSUMING_STORED = "lower, given the stored distance"


def _identity(code: CodeSpace) -> dict[str, Any]:
    """A Reed–Solomon code takes no work, and may have no room for its matrix."""
    matrix = None if known_weights.is_reed_solomon(code) else digest(code.echelon.rows)
    return {"the field": code.field.key, "n": code.n, "k": code.k, "the hash of the code": matrix}


def _stored_level(begun: Begun) -> dict[str, Any]:
    step = begun.step
    return {
        "set": step.of_set,
        "weight": step.level.weight,
        "cost": step.way.cost,
        "join" if isinstance(step.way.method, CollisionSearch) else "scan": step.way.method._asdict(),
        "done": begun.done,
    }


def _level_from(stored: dict[str, Any], search: DistanceSearch) -> Begun:
    method: Enumeration | CollisionSearch
    if "join" in stored:
        method = CollisionSearch(
            **stored["join"] | {"blocks": tuple(Block(*block) for block in stored["join"]["blocks"])}
        )
    else:
        method = Enumeration(**stored["scan"])
    level = search.planner.level(stored["set"], stored["weight"])
    return Begun(ProofStep(stored["set"], level, Way(stored["cost"], method)), stored["done"])


def _stored_clusters(clusters: ClusterSearch) -> dict[str, Any] | None:
    """Checks that had only a short trial may be dense, and are soon found again."""
    if clusters.checks is None or not clusters.has_done_much:
        return None
    starts, positions, values = clusters.checks.graph.of_checks
    end = starts[-2]  # the last check is none of the code's
    return {
        "checks": [starts[:-1].tolist(), positions[:end].tolist(), values[:end].tolist()],
        "orbits": clusters.checks.orbits.tolist(),
        "rounds": clusters.rounds,
        "steps": clusters.steps,
        "begun": clusters.begun,
    }


def _restore_clusters(clusters: ClusterSearch, code: CodeSpace, stored: dict[str, Any] | None) -> None:
    """Unless it is as far itself."""
    if stored is None:
        return
    begun = stored["begun"] and BegunWeight(TaskSplit(*stored["begun"][0]), *stored["begun"][1:])
    there = len(stored["steps"]), begun.done if begun else 0
    here = len(clusters.steps), clusters.begun.done if clusters.begun else 0
    if there <= here:
        return
    starts, positions, values = stored["checks"]
    rows = np.zeros((len(starts) - 1, code.n), code.field.dtype)
    rows[np.arange(len(rows)).repeat(np.diff(starts)), positions] = values
    clusters.use_checks(rows, np.array(stored["orbits"]))
    clusters.rounds, clusters.steps, clusters.begun = stored["rounds"], stored["steps"], begun


def _state(search: DistanceSearch, earlier: dict[str, Any]) -> dict[str, Any]:
    """The state of a search for its checkpoint. It keeps both bounds of the `earlier` state."""
    proof, low_weight_search = search.proof, search.low_weight_search
    proved, assumed = proof.lower, earlier.get(_ASSUMING_STORED, 0)
    if rests_on_stored_bound(search.code):
        # Of all the reasons for its bound, only the levels of the sets are sure to need no other bound.
        of_levels = 1 if proof.sets is None else min(proof.sets.bound(proof.levels), proof.upper)
        proved, assumed = max(of_levels, earlier.get("lower", 1)), max(assumed, proof.lower)
    state = {"lower": proved, "word": None if proof.word is None else proof.word.tolist()}
    if assumed > proved:
        state[_ASSUMING_STORED] = assumed
    if proof.sets is None or proved >= proof.upper:
        return state
    return state | {
        "sets": [form.pivots.tolist() for form in proof.sets.forms],
        "symmetries": [permutation.tolist() for permutation in proof.sets.symmetries.permutations],
        "windows": search.planner.uses_windows,
        "levels": list(proof.levels),
        "begun": search.begun and _stored_level(search.begun),
        "counted": dict(search.counted),
        "clusters": _stored_clusters(search.clusters),
        "spent on levels": search.spent_on_levels,
        "walk": low_weight_search.canteaut_chabaud.rounds,
        "stern": [low_weight_search.stern_rounds, low_weight_search.spent_on_stern],
    }


def _progress(spent_on_levels: float, begun: dict[str, Any] | None) -> tuple[float, int]:
    return spent_on_levels, begun["done"] if begun else 0


def _restore(search: DistanceSearch, code: CodeSpace, state: dict[str, Any]) -> None:
    """Take the bounds of both, and the levels of whichever has done more."""
    proof, low_weight_search = search.proof, search.low_weight_search
    proof.add_word(np.array(state["word"], code.field.dtype))
    proof.add_bound(state["lower"])
    if rests_on_stored_bound(code):
        proof.add_bound(state.get(_ASSUMING_STORED, 1))
    if "sets" not in state:
        return
    _restore_clusters(search.clusters, code, state.get("clusters"))  # format 2 has none
    search.counted |= state["counted"]
    low_weight_search.canteaut_chabaud.rounds = max(low_weight_search.canteaut_chabaud.rounds, state["walk"])
    if state["stern"][0] > low_weight_search.stern_rounds:
        low_weight_search.stern_rounds, low_weight_search.spent_on_stern = state["stern"]
    here = _progress(search.spent_on_levels, search.begun and _stored_level(search.begun))
    if _progress(state["spent on levels"], state["begun"]) < here:
        return
    forms = [linalg.eliminate(code.echelon.rows, code.field, np.array(pivots)) for pivots in state["sets"]]
    permutations = [np.array(permutation) for permutation in state["symmetries"]]
    sets = InformationSets(code, forms, Symmetries(permutations, orbits(code.n, permutations)))
    search.begun = None
    proof.add_sets(sets)
    search.planner.uses_windows = state["windows"]
    proof.levels = list(state["levels"])
    proof.add_bound(sets.bound(proof.levels))
    search.begun = state["begun"] and _level_from(state["begun"], search)
    search.spent_on_levels = state["spent on levels"]


def run_with_checkpoint(search: DistanceSearch, effort: Effort, checkpoint: PathLike) -> None:
    """`search.run`, which starts from the file if there is one, and keeps it up to date."""
    code = search.code
    with search.turn(effort.stop) as has_turn:
        if not has_turn:
            return
        experiment = Experiment("distance", _identity(code), 0, Stop(), effort.workers, effort.executor, checkpoint)
        # A distance that was only taken from the store must not wipe out the work on a proof.
        has_own_word = code.k > 0 and not known_weights.is_reed_solomon(code)
        if experiment.state and has_own_word and (rests_on_stored_bound(code) or not search.proof.is_done(0)):
            _restore(search, code, experiment.state)

        _run_and_save(search, effort, experiment, functools.partial(_state, search))


def _run_and_save(
    search: DistanceSearch | LeastWeight,
    effort: Effort,
    experiment: Experiment,
    state_after: Callable[[dict[str, Any]], dict[str, Any]],
) -> None:
    def keep() -> None:
        experiment.state = state_after(experiment.state)
        experiment.save_if_due()

    experiment.state = state_after(experiment.state)
    with experiment.saving():
        try:
            search.run(dataclasses.replace(effort, keep=keep))
        finally:
            experiment.state = state_after(experiment.state)


def _identity_of_part(part: DistanceSearch) -> dict[str, Any]:
    of_subcode = None if part.subcode is None else digest(part.subcode.echelon.rows)
    return _identity(part.code) | {
        "the hash of the code": digest(part.code.echelon.rows),
        "the hash of the subcode": of_subcode,
    }


def run_parts_with_checkpoint(search: LeastWeight, effort: Effort, checkpoint: PathLike) -> None:
    """Run a `LeastWeight`, and keep its progress in a checkpoint."""
    parts = {f"part {number}": part for number, part in enumerate(search.parts, 1)}

    def state_after(earlier: dict[str, Any]) -> dict[str, Any]:
        return {name: _state(part, earlier.get(name, {})) for name, part in parts.items()}

    with search.turn(effort.stop) as has_turn:
        if not has_turn:
            return
        identity = {name: _identity_of_part(part) for name, part in parts.items()}
        experiment = Experiment("distance", identity, 0, Stop(), effort.workers, effort.executor, checkpoint)
        if experiment.state:
            # The levels of one part are done only up to the lightest word of all, so that must be known first.
            for name, part in parts.items():
                part.proof.add_word(np.array(experiment.state[name]["word"], part.code.field.dtype))
            search.add_cap(search.upper)
            for name, part in parts.items():
                _restore(part, part.code, experiment.state[name])
        _run_and_save(search, effort, experiment, state_after)
