"""Locally repairable codes, against a list of all patterns of loss."""

import itertools
import pickle
import re

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._algebra.fields import linalg
from skewcyclic._codes.families.locally_repairable import _design, _Layout
from skewcyclic._decoders.base import space_of

from ...helpers import ROOT, field_of_order


def any_code_can_repair(code, global_checks, lost):
    """Each group's own check repairs one of its shards, and the global checks are all that is left for the others."""
    return len(lost) - sum(not set(lost).isdisjoint(group) for group in code.groups) <= global_checks


def are_independent(H, patterns, field):
    """For each pattern, whether those columns of H are independent. All patterns go through one elimination."""
    work, each = np.asarray(H, np.int64).T[patterns], np.arange(len(patterns))
    result = np.ones(len(patterns), bool)
    while work.shape[1]:
        row, work = work[:, 0], work[:, 1:]
        pivots = (row != 0).argmax(axis=1)
        result &= row.any(axis=1)
        scaled = field.multiply(work, row[each, pivots][:, None, None])
        work = field.subtract(scaled, field.multiply(work[each, :, pivots][:, :, None], row[:, None]))
    return result


def test_known_global_parities():
    code = sc.LocallyRepairableCode(data=12, groups=2, global_checks=2, field=256)
    assert code.is_systematic and code.G[:, 12:14].T.tolist() == [[1] * 6 + [0] * 6, [0] * 6 + [1] * 6]
    assert code.G[:, 14].tolist() == [255, 24, 68, 187, 249, 163, 19, 93, 66, 81, 17, 12]
    assert code.G[:, 15].tolist() == [77, 63, 156, 209, 15, 238, 59, 147, 159, 164, 123, 55]


@pytest.mark.parametrize(
    ("layout", "size", "repaired"),
    [
        ((12, 2, 2, 256), 4, 1568),
        ((12, 2, 3, 256), 5, 5684),
        ((48, 4, 2, 256), 4, 310_791),
        ((18, 3, 3, 65536), 6, 98_098),
        ((8, 3, 4, 256, True), 6, 5005),
        ((8, 3, 4, 256, True), 7, 6075),
        ((18, 2, 3, 256), 5, None),
        ((20, 1, 3, 65536), 4, None),
        ((7, 3, 2, 256, True), 5, None),
        ((7, 2, 2, 81), 4, None),
        ((7, 2, 3, 3**7, True), 5, None),
        ((3, 3, 3, 13), 6, None),
        ((5, 2, 0, 2), 2, None),
        ((9, 4, 1, 8), 5, None),
    ],
)
def test_it_repairs_every_loss_that_any_code_of_its_layout_can(layout, size, repaired):
    code = sc.LocallyRepairableCode(*layout)
    patterns = np.array(list(itertools.combinations(range(code.n), size)))
    touched = sum(np.isin(patterns, group).any(axis=1) for group in code.groups)
    expected = size - touched <= layout[2]
    assert np.array_equal(are_independent(code.H, patterns, space_of(code).field), expected)
    assert repaired in (None, expected.sum())
    for index in np.random.default_rng(1).integers(len(patterns), size=40):
        assert code.can_repair(patterns[index]) == expected[index]


@pytest.mark.parametrize(
    "layout", [(4, 2, 2), (5, 2, 1), (4, 3, 2, 256, True), (4, 2, 0), (3, 3, 2), (2, 2, 3, 256, True)]
)
def test_no_plan_is_shorter_and_the_distance_is_the_designed_one(layout):
    code = sc.LocallyRepairableCode(*layout)
    field, G = space_of(code).field, np.asarray(code.G)
    subsets = [
        frozenset(subset) for size in range(code.n + 1) for subset in itertools.combinations(range(code.n), size)
    ]
    rank = {subset: linalg.rank(G[:, sorted(subset)], field) for subset in subsets}
    for lost in subsets:
        serving = [read for read in subsets if not read & lost and rank[read | lost] == rank[read]]
        assert code.can_repair(lost) == bool(serving) == any_code_can_repair(code, layout[2], lost)
        if serving:
            plan = code.repair_plan(lost)
            assert frozenset(plan) in serving and len(plan) == len(serving[0])
    assert code.designed_distance == sc.LinearCode(code.G).d


def test_it_is_a_linear_code_like_any_other():
    code = sc.LocallyRepairableCode(7, 2, 2, protect_global=True)
    copy = pickle.loads(pickle.dumps(code))
    assert type(copy) is type(code) and copy == code == eval(f"sc.{code!r}") and copy.groups == code.groups
    assert type(code.dual()) is sc.LinearCode and pickle.loads(pickle.dumps(code.shorten(1))).k == 6
    assert sc.simulate(code, sc.FixedErrorChannel(1), max_frames=50, seed=1)[0].fer == 0


@pytest.mark.parametrize(("layout", "field"), [((18, 3, 3), 65536), ((40, 2, 2), 65536), ((48, 16, 3), 2**15)])
def test_a_layout_that_does_not_fit_names_a_field(layout, field):
    with pytest.raises(ValueError, match=r"do not fit GF\(256\)") as refusal:
        sc.LocallyRepairableCode(*layout)
    named = int(re.search(r"field=(\d+)", str(refusal.value))[1])
    assert named == field and sc.LocallyRepairableCode(*layout, named).k == layout[0]


def test_layouts_that_are_refused():
    with pytest.raises(ValueError, match="Nor do they fit"):
        sc.LocallyRepairableCode(400, 20, 8)
    with pytest.raises(ValueError, match="'groups' must be from 1 to 4"):
        sc.LocallyRepairableCode(4, 5, 1)
    with pytest.raises(sc.LimitError):
        sc.LocallyRepairableCode(60_000, 2, 1, 65536)


@pytest.mark.parametrize("protect_global", [False, True])
def test_the_largest_layouts_of_the_manual_fit(protect_global):
    rows = re.findall(
        r"(?m)^\| (\d+) \| (\d) \| (\d+) \| (\d+) \|", (ROOT / "docs/how-to/storage.md").read_text("utf-8")
    )
    assert len(rows) == 6
    for field, checks, groups, size in (map(int, row) for row in rows):
        groups += protect_global
        layout = _Layout(groups * (size - 1) - protect_global * checks, groups, checks, protect_global)
        assert layout.largest_group == size and _design(field_of_order(field), layout)
