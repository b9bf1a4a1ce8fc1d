"""The work on a distance, in a checkpoint.

It holds the sets and the method of the level at hand themselves, so no later choice or estimate changes what it means.
"""

import dataclasses
from typing import Any

import numpy as np

from .._algebra import linalg
from .._algebra.description import Description
from .._support.arrays import digest
from .._support.experiment import Experiment
from .._support.files import PathLike
from . import structure
from .distance import Begun, DistanceSearch
from .effort import Effort
from .information_sets import InformationSets
from .join_costs import Block, Join
from .levels import Way
from .planning import Step
from .scanning import Scan
from .symmetries import Symmetries, orbits


def _identity(code: Description) -> dict[str, Any]:
    """A Reed–Solomon code takes no work, and may have no room for its matrix."""
    matrix = None if structure.is_reed_solomon(code) else digest(code.echelon.rows)
    return {"the field": code.field.key, "n": code.n, "k": code.k, "the hash of the code": matrix}


def _stored_level(begun: Begun) -> dict[str, Any]:
    step = begun.step
    return {
        "set": step.of_set,
        "weight": step.level.weight,
        "cost": step.way.cost,
        "join" if isinstance(step.way.method, Join) else "scan": step.way.method._asdict(),
        "done": begun.done,
    }


def _level_from(stored: dict[str, Any], search: DistanceSearch) -> Begun:
    method: Scan | Join
    if "join" in stored:
        method = Join(**stored["join"] | {"blocks": tuple(Block(*block) for block in stored["join"]["blocks"])})
    else:
        method = Scan(**stored["scan"])
    level = search.planner.level(stored["set"], stored["weight"])
    return Begun(Step(stored["set"], level, Way(stored["cost"], method)), stored["done"])


def _state(search: DistanceSearch) -> dict[str, Any]:
    proof, light_words = search.proof, search.light_words
    state = {"lower": proof.lower, "word": None if proof.word is None else proof.word.tolist()}
    if proof.sets is None or proof.lower == proof.upper:
        return state
    return state | {
        "sets": [form.pivots.tolist() for form in proof.sets.forms],
        "symmetries": [permutation.tolist() for permutation in proof.sets.symmetries.permutations],
        "windows": search.planner.uses_windows,
        "levels": list(proof.levels),
        "begun": search.begun and _stored_level(search.begun),
        "counted": dict(search.counted),
        "spent on levels": search.spent_on_levels,
        "walk": light_words.walk.rounds,
        "stern": [light_words.stern_rounds, light_words.spent_on_stern],
    }


def _progress(spent_on_levels: float, begun: dict[str, Any] | None) -> tuple[float, int]:
    return spent_on_levels, begun["done"] if begun else 0


def _restore(search: DistanceSearch, code: Description, state: dict[str, Any]) -> None:
    """Take the bounds of both, and the levels of whichever has done more."""
    proof, light_words = search.proof, search.light_words
    proof.add_word(np.array(state["word"], code.field.dtype))
    proof.add_bound(state["lower"])
    if "sets" not in state:
        return
    search.counted |= state["counted"]
    light_words.walk.rounds = max(light_words.walk.rounds, state["walk"])
    if state["stern"][0] > light_words.stern_rounds:
        light_words.stern_rounds, light_words.spent_on_stern = state["stern"]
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
        experiment = Experiment("distance", _identity(code), 0, None, effort.workers, effort.executor, checkpoint)
        if experiment.state and not search.proof.is_done(0):
            _restore(search, code, experiment.state)

        def keep() -> None:
            experiment.state = _state(search)
            experiment.save_if_due()

        experiment.state = _state(search)
        with experiment.saving():
            try:
                search.run(dataclasses.replace(effort, keep=keep))
            finally:
                experiment.state = _state(search)
