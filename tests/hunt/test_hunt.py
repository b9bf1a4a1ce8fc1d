"""The command that looks for good codes."""

import csv
import shutil

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic.__main__ import main
from skewcyclic._catalogue.propagation import propagate
from skewcyclic._catalogue.recipes import read_recipes
from skewcyclic._catalogue.stored import ALL_COLUMNS, ORDERS, Stored, stored_codes
from skewcyclic._catalogue.tables import stored_entries
from skewcyclic._hunt import selection
from skewcyclic._hunt.cyclic import papers_kind, parameter_sets, stages
from skewcyclic._hunt.state import LONGEST, HuntState
from skewcyclic._support.text.tables import read_rows

from ..helpers import ROOT

# A table that knows no good code but the [11, 5, 6] code.
WEAK = {(3, n, k): (2, n - k + 1) for n in range(2, 13) for k in range(1, n)} | {(3, 11, 5): (6, 6)}
GOLAY = "--fresh --sweep field --stages fill fill-by-x --shortest 11 --longest 11 --scale 300"


@pytest.fixture
def hunt(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(options, table=WEAK):
        with open("bounds.csv", "w", newline="") as file:
            csv.writer(file).writerows([["q", "n", "k", "lower", "upper"], *((*c, *b) for c, b in table.items())])
        status = main(["hunt", "bounds.csv", "progress", *options.split()])
        return status, "".join(capsys.readouterr())

    return run


def written(q):
    return [Stored(row) for row in read_rows(f"codes/gf{q}.csv", ALL_COLUMNS)]


def test_it_finds_the_golay_codes_and_goes_on_from_its_checkpoint(hunt):
    status, output = hunt(GOLAY)
    assert status == 0 and "Found [11, 6, 5] over GF(3). The table has d = 2.\n  It is above the table. Take" in output
    status, output = hunt(f"{GOLAY} --write codes --minutes 0")
    assert status == 0 and "Found" not in output and "No site is left" in output
    codes = written(3)
    assert propagate(3, [stored.start for stored in codes], 24).full.distances[12, 6] == 6
    assert any(stored.start.subcode_k for stored in codes)
    for stored in codes:
        code, *subcodes = findings = stored.findings()
        assert all(finding.image.d == finding.d for finding in findings)
        assert all(subcode.image < code.image for subcode in subcodes)


def test_a_checkpoint_of_format_1_goes_on(hunt, tmp_path):
    (tmp_path / "progress").mkdir()
    shutil.copy(ROOT / "tests" / "stored" / "hunt-checkpoint-1.jsonl", tmp_path / "progress" / "gf3.jsonl")
    state = HuntState(3, tmp_path / "progress", sc.BestKnown(WEAK), [])
    assert (state.ours[11, 6], state.ours[12, 6], state.ours[24, 15]) == (5, 6, 6)
    assert list(state.needs_skew.values()) == [True] and state.is_done("fill", "(3, 0, 11, (1, 0), None, 1)", 6, 6)
    assert "Found" not in hunt(GOLAY)[1]


def test_the_sweep_for_the_catalogue_finds_its_entry_again(hunt):
    status, output = hunt("--fresh --sweep catalogue --write codes", {(3, 24, 15): (6, 6)})
    assert status == 0 and "1 codes of ours, and 1 equal the table. For 1 of those" in output
    *of_paper, ours = (stored.finding() for stored in written(3) if stored.source == "paper" or stored.start.d == 6)
    assert ours == sc.best_code(3, 24, 15) and len(of_paper) == 5


def test_ctrl_c_keeps_what_is_found_and_marks_no_site_as_done(hunt, monkeypatch):
    search = papers_kind.search

    def interrupted_for_skew_codes(S, *arguments, **options):
        return search(S, *arguments, **options) if S.s == 1 else sc.SearchResults(interrupted=True)

    with monkeypatch.context() as patch:
        patch.setattr(papers_kind, "search", interrupted_for_skew_codes)
        status, output = hunt("--fresh --sweep catalogue --write codes", {(3, 24, 15): (6, 6)})
    assert status == 130 and "Interrupted" in output and written(3)[-1].start[:3] < (24, 15, 6)
    assert "Found [24, 15, 6]" in hunt("--fresh --sweep catalogue", {(3, 24, 15): (6, 6)})[1]


def test_with_no_sweep_it_draws_sites_until_the_time_is_up(hunt):
    status, output = hunt("--fresh --minutes 0.01 --stages fill")
    assert status == 0 and "The time is up" in output and "GF(3):" in output


def test_an_aimed_stage_goes_above_the_table_only_on_request(hunt, tmp_path):
    assert "Found" not in hunt("--fresh --minutes 0.002 --stages orbits", {(3, 13, 3): (2, 9)})[1]
    table = {(3, 13, 3): (8, 9)}
    while "It is above the table" not in (
        output := hunt("--fresh --minutes 0.002 --stages orbits --above --write codes", table)[1]
    ):
        assert len((tmp_path / "progress" / "gf3.jsonl").read_text().splitlines()) < 5000, output
    assert (13, 3, 9) in [recipe.parameters for recipe in read_recipes(tmp_path / "codes" / "recipes-gf3.jsonl")]


@pytest.mark.parametrize("q", ORDERS)
def test_a_drawn_site_has_codes_of_its_length_and_right_distances(q, tmp_path):
    table = sc.BestKnown({(q, n, k): (2, n - k + 1) for n in range(2, 16) for k in range(1, n)})
    state, rng = HuntState(q, tmp_path, table, []), np.random.default_rng(q)
    for length in [12, 13, 14, 15] * 10:
        parameters = parameter_sets.drawn_parameters(q, length, rng)
        assert parameters.space(1).length == length
        stages.trial("fill", parameters, state, rng, scale=30)
        if state.codes and state.hunt_trials >= 4:
            break
    assert state.codes
    assert all(stored.finding().image.d == stored.start.d for stored in state.codes)


def test_writing_the_store_again_loses_no_distance_and_no_entry():
    codes = stored_entries(5)
    kept = selection.worth_storing(5, [*codes, Stored(stored_codes(5)[-1].row)])
    before, after = (propagate(5, [stored.start for stored in some], LONGEST[5]).full for some in (codes, kept))
    assert np.array_equal(before.distances, after.distances) and set(kept) <= set(codes)
    assert {stored for stored in stored_codes(5) if stored.source != "hunt"} <= set(kept)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("-q 5", "no row for q = 5"),
        ("-q 11", "-q must be among"),
        ("-q 4 --sweep catalogue", "among 3, 5, 7"),
        ("--stages all", "--stages must be among fill"),
        ("--sweep catalogue --stages fill", "no stages"),
        ("--sweep field --stages orbits", "--stages must be among"),
        ("--minutes -1", "--minutes"),
        ("--shortest 9 --longest 8", "--longest"),
    ],
)
def test_bad_options(hunt, options, message):
    status, output = hunt(options)
    assert status == 2 and message in output
