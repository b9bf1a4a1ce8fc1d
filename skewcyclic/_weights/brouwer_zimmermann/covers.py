"""Choosing information sets that cover the orbits of the positions as evenly as they can. Any others would be valid."""

from typing import NamedTuple

import numpy as np

from ..._algebra.fields import linalg
from ..._spaces.base import CodeSpace
from ..._support.checks import Array
from .. import costs
from . import symmetries
from .information_sets import InformationSets


class _Cover(NamedTuple):
    forms: list[linalg.Echelon]
    passed_over: int  # the positions that a set could not take, since they depend on its others


def _places_in_orbits(orbits: Array) -> Array:
    """For each position, how many earlier ones have its orbit."""
    order = np.argsort(orbits, kind="stable")
    places = np.empty(len(orbits), np.int64)
    places[order] = np.arange(len(orbits)) - np.searchsorted(orbits[order], orbits[order])
    return places


def _cover(code: CodeSpace, orbits: Array, rng: np.random.Generator) -> _Cover:
    """A cover by sets. Each takes the positions whose load it raises to the least, and of one orbit a run."""
    sizes = np.bincount(orbits)[orbits]
    places = _places_in_orbits(orbits)
    covered = np.zeros(code.n, np.int64)  # for each position, how often the sets meet its orbit
    forms = []
    passed_over = 0
    for _ in range(costs.set_count(code.k, code.n)):
        load_if_taken = (covered + places + 1) / sizes
        lightest_first = np.lexsort((rng.permutation(code.n), load_if_taken))
        form = linalg.eliminate(code.echelon.rows, code.field, lightest_first)
        forms.append(form)
        passed_over += int((load_if_taken[form.pivots] > load_if_taken[lightest_first[code.k - 1]]).sum())
        covered += np.bincount(orbits[form.pivots], minlength=code.n)[orbits]
        if (covered * sizes[0] == covered[0] * sizes).all():  # no cover is more even
            break
    return _Cover(forms, passed_over)


def information_sets(code: CodeSpace, is_thorough: bool, subcode: CodeSpace | None = None) -> InformationSets:
    """A thorough choice seeks more symmetries, and tries again if a cover is uneven."""
    found = symmetries.find(code, is_thorough, subcode)
    rng = np.random.default_rng(0)
    best = _cover(code, found.orbits, rng)
    for _ in range(costs.MORE_COVERS if is_thorough else 0):
        if best.passed_over == 0:
            break
        best = min(best, _cover(code, found.orbits, rng), key=lambda cover: cover.passed_over)
    return InformationSets(code, best.forms, found)


def sets_without_symmetries(code: CodeSpace) -> InformationSets:
    """Information sets whose bound holds for each word itself, and not just for one of its images."""
    none = symmetries.Symmetries([], np.arange(code.n))
    return InformationSets(code, _cover(code, none.orbits, np.random.default_rng(0)).forms, none)
