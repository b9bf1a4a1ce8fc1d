import collections
import csv
import functools
import json
import multiprocessing
import pickle
import warnings
from concurrent.futures import ProcessPoolExecutor

import pytest

import skewcyclic as sc
from skewcyclic._search import plan, searching, space
from skewcyclic._search.candidates import factored
from skewcyclic._search.progress import PassedOver, Progress
from skewcyclic._search.searching import CodeSearch

from ..helpers import DATA, S3, interrupt_after_each_batch, killed_when

PUBLISHED = collections.defaultdict(dict)
for row in csv.DictReader((DATA / "best_gray_images.csv").read_text().splitlines()):
    PUBLISHED[tuple(int(row[name]) for name in ("p", "n", "s", "ell"))][int(row["dimension"])] = row
SAMPLED = {"S": S3, "n": 24, "dimension": [12, 20, 30], "samples": 30_000, "seed": 1}


@pytest.mark.parametrize(("p", "n", "s", "ell"), list(PUBLISHED))
def test_it_finds_the_distances_of_brute_force(p, n, s, ell):
    S, rows = sc.SkewPolyRing(p, s), PUBLISHED[p, n, s, ell]
    best = sc.search(S, n, ell)
    assert {k: finding.d for k, finding in best.items()} == {k: int(row["d"]) for k, row in rows.items()}
    for k, finding in best.items():
        assert finding.exhaustive and (finding.image.n, finding.image.k, finding.image.d) == finding.parameters
        assert sc.SkewCyclicCode(n, S(rows[k]["generator_1"]), S(rows[k]["generator_2"])).gray_image(ell).d == finding.d


def test_codes_that_are_not_free_beat_the_paper():
    assert sc.search(S3, 8, dimension=11)[11].parameters == (16, 11, 4)
    assert sc.search(S3, 12, dimension=15)[15].parameters == (24, 15, 6)


@pytest.mark.parametrize(
    ("p", "s", "n", "ell"),
    [(2, 1, 8, 2), (3, 2, 6, 3), (5, 2, 4, 3), (5, 3, 6, 2), (17, 4, 2, 5), (257, 1, 2, 2)],
)
@pytest.mark.parametrize("free", [True, False])
def test_it_is_the_best_of_the_listing(p, s, n, ell, free):
    S, expected = sc.SkewPolyRing(p, s), collections.defaultdict(int)
    for code in sc.iter_codes(S, n, free=free):
        if code.k:
            expected[code.dimension] = max(expected[code.dimension], code.gray_image(ell).d)
    best = sc.search(S, n, ell, free=free)
    assert {k: finding.d for k, finding in best.items()} == expected
    assert all(finding.code.is_free == free for finding in best.values())
    assert set(sc.search(S, n, ell, free=free, min_distance=4)) == {k for k, d in expected.items() if d >= 4}


def test_small_batches_and_a_warm_up_visit_every_code(monkeypatch):
    expected = {k: finding.d for k, finding in sc.search(S3, 12, dimension=[10, 14, 15]).items()}
    monkeypatch.setattr(space.Images, "batch_size", lambda self, dimension: 50)
    monkeypatch.setattr(factored, "_FAMILIES_AT_ONCE", 7)
    monkeypatch.setattr(plan, "_WARM_UP_FROM", 10)
    best = sc.search(S3, 12, dimension=[10, 14, 15])
    assert {k: finding.d for k, finding in best.items() if finding.exhaustive} == expected


def test_workers_and_executors_change_nothing(dask_executor):
    alone = sc.search(**SAMPLED, workers=1)
    assert not any(finding.exhaustive for finding in alone.values())
    assert alone == sc.search(**SAMPLED, workers=5) == sc.search(**SAMPLED, executor=dask_executor)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert sc.search(S3, 8, executor=pool) == sc.search(S3, 8)


def test_a_killed_search_resumes(tmp_path):
    path, options = tmp_path / "search.json", {"dimension": [16, 20], "samples": 200_000, "seed": 1}
    script = (
        f"import skewcyclic as sc; sc.search(sc.SkewPolyRing(3), 24, **{options}, workers=1, checkpoint={str(path)!r})"
    )
    killed_when(script, lambda: path.exists() and json.loads(path.read_text())["state"])
    assert 0 < json.loads(path.read_text())["state"]["16"]["visited"] < 200_000
    assert sc.search(S3, 24, **options, checkpoint=path) == sc.search(S3, 24, **options)
    with pytest.raises(ValueError, match="ell is 2 there and 3 here"):
        sc.search(S3, 24, 3, **options, checkpoint=path)


def test_an_exhaustive_search_resumes_after_any_batch(tmp_path, monkeypatch):
    monkeypatch.setattr(space.Images, "batch_size", lambda self, dimension: 300)
    monkeypatch.setattr(plan, "_WARM_UP_FROM", 10)
    expected = sc.search(S3, 12, dimension=14)
    interrupt_after_each_batch(monkeypatch)
    for _ in range(1000):
        with pytest.warns(UserWarning, match="Interrupted") as caught:
            best = sc.search(S3, 12, dimension=14, workers=1, checkpoint=tmp_path / "search.json")
        if best[14].exhaustive:
            break
    assert best == expected and best.interrupted and caught[0].filename == __file__


@pytest.mark.filterwarnings("ignore:The timeout ended the search")
def test_too_many_codes_need_a_budget():
    with pytest.raises(sc.LimitError, match="'samples' or 'timeout'"):
        sc.search(S3, 40)
    assert not any(finding.exhaustive for finding in sc.search(S3, 40, dimension=30, timeout=0.2, seed=1).values())


def test_a_distance_past_the_budget_is_never_claimed():
    assert not sc.search(S3, 12, dimension=15, max_words=0)[15].exhaustive
    with pytest.warns(UserWarning, match="max_words"):
        assert not sc.search(S3, 12, dimension=15, min_distance=6, max_words=0)


def test_results_print_and_come_back_from_files(tmp_path):
    best = sc.search(S3, 8)
    best.to_csv(tmp_path / "best.csv")
    best.to_json(tmp_path / "best.json")
    assert (
        sc.SearchResults.from_csv(tmp_path / "best.csv") == sc.SearchResults.from_json(tmp_path / "best.json") == best
    )
    assert "[16, 11, 4]" in str(best) and "<td>[16, 11, 4]</td>" in best._repr_html_()
    assert best.table(sc.BestKnown({(3, 16, 11): (4, 4)})).splitlines()[11].split()[3] == "4"


@pytest.mark.parametrize(("free", "among", "d"), [(None, "all", 8), (True, "free", 6), (False, "not free", 8)])
def test_a_finding_says_among_which_codes_it_is_the_best(free, among, d, tmp_path):
    best = sc.search(S3, 12, dimension=12, free=free)
    best.to_csv(tmp_path / "best.csv")
    best.to_json(tmp_path / "best.json")
    copies = sc.SearchResults.from_csv(tmp_path / "best.csv"), sc.SearchResults.from_json(tmp_path / "best.json")
    for copy in (best, *copies, pickle.loads(pickle.dumps(best))):
        assert (copy[12].d, copy[12].exhaustive, copy[12].among) == (d, True, among)
        assert (f"only codes that are {among}" in str(copy)) == (free is not None)


@pytest.mark.parametrize("limits", [(1e6, 1e12), (0, 5e6, 1e6, 1e12)])
@pytest.mark.parametrize("options", [{}, {"samples": 400, "seed": 1}])
def test_a_checkpoint_goes_back_to_what_a_lower_max_words_passed_over(limits, options, tmp_path, monkeypatch):
    monkeypatch.setattr(space.Images, "batch_size", lambda self, dimension: 50)
    search = functools.partial(sc.search, S3, 16, dimension=[10, 13], **options)
    with warnings.catch_warnings(action="ignore"):
        first, *_, last = [search(max_words=limit, checkpoint=tmp_path / "search.json") for limit in limits]
    assert last == search() and all(k not in first or first[k].d < last[k].d for k in last)
    assert options or (last[10].d, last[10].exhaustive) == (12, True)
    monkeypatch.setattr(searching, "best_in_batch", None)  # nothing is left to do again
    assert search(max_words=1e14, checkpoint=tmp_path / "search.json") == last


def test_going_back_keeps_the_finding_and_the_batches_before():
    entries = PassedOver(2, 20, 5, 1e6), PassedOver(4, 40, 7, 1e6), PassedOver(6, 60, 9, 1e6)
    done = Progress(9, 90, 7, ("g", "a"), 5, entries)
    assert done.rewound(1e6) == done
    assert done.rewound(1e9) == Progress(4, 40, 7, ("g", "a"), 5, entries[:1])
    assert [done.threshold(batch) for batch in (4, 5, 6)] == [6, 6, 7]


def test_a_timeout_before_any_finding_is_a_warning(monkeypatch):
    with pytest.warns(UserWarning, match=r"timeout ended the search before it found a code\. That does not") as caught:
        assert len(sc.search(S3, 8, timeout=0)) == 0
    assert caught[0].filename == __file__
    assert len(sc.search(S3, 8, min_distance=17, timeout=600)) == 0  # that is a proof, and needs no warning

    def stop_at_first_finding(self, advance, outcome, fold=CodeSearch._fold):
        fold(self, advance, outcome)
        self.experiment.stop.now()

    monkeypatch.setattr(CodeSearch, "_fold", stop_at_first_finding)
    with pytest.warns(UserWarning, match=r"found a code in the dimensions \[8, 9\]"):
        assert list(sc.search(S3, 8, dimension=[2, 8, 9], timeout=600, workers=1)) == [2]
