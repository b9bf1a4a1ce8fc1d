"""A search that leaves out equivalent codes is still a proof."""

import json

import pytest

import skewcyclic as sc
from skewcyclic._codes.classification.listing import read_enumeration
from skewcyclic._codes.classification.ring_or_field import public_code
from skewcyclic._search import plan, searching
from skewcyclic._search.candidates import equivalences, factored
from skewcyclic._search.candidates.screening import screening_of
from skewcyclic._search.space import Images, SearchSpace
from skewcyclic._support.running.stopping import Stop

from ...helpers import S3

# The ring, n, λ, the Gray map and a dimension.
CASES = [
    (S3, 8, 1, 2, 7),
    (S3, 10, -1, 3, 8),
    (S3, 13, 1, 2, 9),
    (sc.SkewPolyRing(2, 1), 21, 1, 2, 12),
    (sc.SkewPolyRing(5, 2), 8, 1, 3, 4),
    (sc.SkewPolyRing(5, 4), 6, 1, 4, 5),
    (sc.SkewPolyRing(5, 4), 4, 1, ((1, 0), (0, 1)), 4),
    (sc.SkewPolyRing(7, 6), 6, 1, ((0, 1, 3), (1, 1, 1)), 4),
    (sc.SkewPolyRing(7, 6), 6, 1, ((0, 1, 3, 3), (1, 1, 1, 1)), 4),
    (sc.SkewPolyRing(7, 2), 6, 6, 2, 4),
    (sc.SkewPolyRing(4, "α", frobenius=0), 6, 1, 2, 4),
    (sc.SkewPolyRing(4, 1, frobenius=1), 14, 1, 2, 3),
    (sc.SkewPolyRing(9, 1, frobenius=1), 4, 1, 3, 3),
    (sc.OrePolyRing(2), 31, 1, 1, 11),
    (sc.OrePolyRing(3), 26, -1, 1, 8),
    (sc.OrePolyRing(4, 0), 21, "α", 1, 6),
    (sc.OrePolyRing(4), 14, 1, 1, 6),
    (sc.OrePolyRing(4), 21, 1, 1, 6),
    (sc.OrePolyRing(9), 8, 1, 1, 3),
    (sc.OrePolyRing(9), 8, "α", 1, 4),
]


@pytest.fixture
def without(monkeypatch):
    """Calls a function with no equivalences."""

    def call(function):
        with monkeypatch.context() as patch:
            patch.setattr(equivalences, "are_used", lambda space: False)
            return function()

    return call


def visited(S, n, constant, gray, dimension):
    space = SearchSpace(read_enumeration(S, n, constant, None), gray, 1e9)
    codes = []
    for stretch in plan.source_of(space).every_code(dimension, 0):
        screening = screening_of(space, dimension, stretch.visits, Stop())
        while survivor := screening.next_survivor(0):
            codes.append(public_code(S, space.ambient, survivor.form))
    return codes


@pytest.mark.parametrize("case", CASES, ids=ascii)
def test_the_first_code_of_each_weight_distribution_is_visited(case, without):
    gray = case[3]
    every, some = without(lambda: visited(*case)), visited(*case)
    first = {}
    for code in every:
        first.setdefault(tuple((code if gray == 1 else code.gray_image(gray)).weight_distribution()), code)
    assert set(first.values()) <= set(some)
    assert len(some) < len(every) or case[2] != 1


@pytest.mark.parametrize("case", [CASES[0], CASES[1], CASES[6], CASES[-4], CASES[-2]], ids=ascii)
def test_searches_with_and_without_them_find_the_same_codes(case, without):
    S, n, constant, gray, _ = case
    assert sc.search(S, n, gray, constant=constant) == without(lambda: sc.search(S, n, gray, constant=constant))


@pytest.mark.parametrize("first_run_uses_them", [False, True])
def test_a_checkpoint_goes_on_from_any_batch(first_run_uses_them, without, tmp_path, monkeypatch):
    """The first release wrote its checkpoints without equivalences."""
    monkeypatch.setattr(Images, "batch_size", lambda self, dimension: 40)
    monkeypatch.setattr(factored, "_FAMILIES_AT_ONCE", 50)
    monkeypatch.setattr(plan, "_WARM_UP_FROM", 10)
    expected = without(lambda: sc.search(S3, 12, dimension=12))[12]
    fold = searching.CodeSearch._fold
    for tasks in (1, 2, 3, 7, 12):
        path = tmp_path / f"{tasks}.json"
        left = iter(range(tasks - 1))

        def fold_a_few(self, *arguments, left=left):
            fold(self, *arguments)
            if next(left, None) is None:
                self.experiment.stop.now()

        def run(path=path):
            return sc.search(S3, 12, dimension=12, workers=1, checkpoint=path)[12]

        with monkeypatch.context() as patch:
            patch.setattr(searching.CodeSearch, "_fold", fold_a_few)
            assert not (run() if first_run_uses_them else without(run)).exhaustive
        finding = run()
        count = sc.count_codes(S3, 12, 12)
        assert finding.exhaustive and finding.d == expected.d
        assert json.loads(path.read_text())["state"]["12"]["visited"] == count + count // 16
