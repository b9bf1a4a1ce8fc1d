"""The stages for quasi-twisted codes, and the textbook families."""

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._algebra.fields.arguments import check_field
from skewcyclic._catalogue.recipes import Recipe
from skewcyclic._catalogue.single import claim_of_recipe
from skewcyclic._catalogue.tables import stored_propagations
from skewcyclic._hunt import by_curves, hunting, textbook
from skewcyclic._hunt.goals import OUT_OF_REACH, Goals
from skewcyclic._hunt.leads import Cell
from skewcyclic._hunt.state import LONGEST, HuntState


def fresh_state(q, folder, longest):
    """With the stored distances as its table, and no code."""
    known = stored_propagations(q).full.distances
    table = {(q, n, k): (int(known[n, k]), n - k + 1) for n in range(2, longest + 1) for k in range(1, n)}
    return HuntState(q, folder, sc.BestKnown(table), [])


def single_codes(recipe):
    parts = [Recipe(part) for part in recipe.entries.get("parts", [])]
    return parts or [recipe, *filter(None, [recipe.subcode])]


def test_what_a_code_needs_to_close_a_cell():
    ours, wanted = np.zeros((2, 16, 16), np.int64)
    cells = [Cell(10, 4, 5), Cell(12, 7, 4)]
    for n, k, d in cells:
        wanted[n, k] = d
    goals = Goals(3, ours, wanted, 0)
    for n, k in zip(*np.tril_indices(16), strict=True):
        closing = [d for d in range(1, 40) if any(Cell(n, k, d).gives(cell) for cell in cells)]
        assert min(goals.needed[n, k], OUT_OF_REACH) == min(closing, default=OUT_OF_REACH)
    assert goals.closed_by(*np.array([(13, 7, 5), (13, 7, 4), (10, 4, 5)]).T).tolist() == [2, 0, 1]
    assert Goals(2, ours, wanted, 0).needed[11, 7] == 3  # with a parity bit


@pytest.mark.parametrize(("stage", "q"), [("quasi-twisted", 4), ("orbits", 3), ("supercodes", 2), ("supercodes", 5)])
def test_a_stage_closes_cells_with_right_distances(stage, q, tmp_path):
    state, rng, lengths = fresh_state(q, tmp_path, 20), np.random.default_rng(1), range(8, 21)
    before = state.open_cells(lengths, 0)
    for _ in range(12):
        hunting.AIMED_STAGES[stage](state, state.goals(lengths, 0), rng, 0.1)
    assert state.open_cells(lengths, 0) < before
    for single in (single for recipe in state.recipes for single in single_codes(recipe)):
        claim = claim_of_recipe(single, check_field(q, "q"))
        assert (claim.code.n, claim.code.k, sc.LinearCode(claim.code.G).d) == single.parameters
    assert stage != "supercodes" or any(recipe.subcode for recipe in state.recipes)
    assert np.array_equal(fresh_state(q, tmp_path, 20).ours, state.ours)


def test_the_textbook_families(tmp_path, monkeypatch):
    monkeypatch.setitem(LONGEST, 2, 32)
    monkeypatch.setitem(LONGEST, 4, 16)
    monkeypatch.setattr(textbook, "_GOPPA_FIELDS", (16, 32))
    monkeypatch.setattr(by_curves, "_DRAWS", 500)
    monkeypatch.setattr(by_curves, "_GENERATIONS", 3)
    monkeypatch.setattr(by_curves, "_HIGHEST_GENUS", 1)
    for q, family, cell, d in [
        (2, "bch", (31, 11), 11),
        (2, "goppa", (32, 22), 5),
        (2, "matrix products", (8, 4), 4),
        (2, "concatenations", (18, 6), 6),
        (4, "curves", (9, 4), 5),
    ]:
        (tmp_path / family).mkdir()
        state = fresh_state(q, tmp_path / family, 16)
        textbook.trial(family, state)
        assert state.ours[cell] >= d, family
