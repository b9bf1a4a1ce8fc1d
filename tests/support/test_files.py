"""Trouble with the disk shows before the work, or else costs none of it."""

import errno
import itertools
import os
from pathlib import Path

import pytest

import skewcyclic as sc
from skewcyclic.__main__ import main
from skewcyclic._support import files
from skewcyclic._support.running import experiment

from ..helpers import S3, paper_code, python

RUNS = {
    "simulate": lambda **more: sc.simulate(paper_code(), sc.SymmetricChannel(0.01), max_frames=2000, seed=1, **more),
    "search": lambda **more: sc.search(S3, 8, **more),
}


@pytest.fixture
def block_renames(monkeypatch):
    """Make those renames fail whose numbers, from 0 on, a function accepts."""
    monkeypatch.setattr(files, "_PAUSES_BEFORE_RETRY", (0, 0))
    monkeypatch.setattr(experiment, "_SAVE_EVERY", 0)
    monkeypatch.setattr(experiment, "_SAVE_AFTER_FAILURE", 0)
    replace, numbers = Path.replace, itertools.count()

    def block(is_blocked):
        def flaky(self, target):
            if is_blocked(next(numbers)):
                raise PermissionError(errno.EACCES, "Access is denied")
            return replace(self, target)

        monkeypatch.setattr(Path, "replace", flaky)

    return block


@pytest.mark.parametrize("name", RUNS)
@pytest.mark.parametrize("is_blocked", [lambda number: number % 2 == 0, lambda number: number in (2, 3, 4)])
def test_a_rename_that_fails_for_a_while_goes_unnoticed(name, is_blocked, block_renames, tmp_path):
    block_renames(is_blocked)
    expected = RUNS[name]()
    assert RUNS[name](checkpoint=tmp_path / "run.json") == expected
    assert RUNS[name](checkpoint=tmp_path / "run.json", timeout=0) == expected
    assert os.listdir(tmp_path) == ["run.json"]


@pytest.mark.parametrize("name", RUNS)
def test_a_checkpoint_that_fails_for_good_leaves_the_results(name, block_renames, tmp_path):
    block_renames(lambda number: number > 0)
    with pytest.warns(UserWarning, match="The checkpoint c.*not be saved.*denied") as caught:
        assert RUNS[name](checkpoint=tmp_path / "run.json") == RUNS[name]()
    assert len(caught) == 2


def test_the_command_prints_what_it_cannot_write(block_renames, tmp_path, capsys):
    block_renames(lambda number: True)
    assert main(["search", "-p", "3", "-n", "8", "--csv", str(tmp_path / "best.csv")]) == 2
    assert "[16, 11, 4]" in capsys.readouterr().out


@pytest.mark.parametrize("exists", [False, True])
def test_a_read_only_folder_is_noticed_before_the_work(exists, tmp_path, monkeypatch, capsys):
    def refuse(self, **options):  # permissions do not stop root
        raise OSError(errno.EROFS, "Read-only file system")

    path = tmp_path / "best.csv"
    if exists:
        path.write_text("old")
    monkeypatch.setattr(Path, "touch", refuse)
    monkeypatch.setattr(sc, "search", None)
    assert main(["search", "-p", "3", "-n", "8", "--csv", str(path)]) == 2
    assert f"no file can be made in the folder {tmp_path}" in capsys.readouterr().err


@pytest.mark.parametrize("name", RUNS)
def test_the_next_run_removes_the_draft_of_a_killed_one(name, tmp_path):
    script = """
import os, sys
from skewcyclic._support import files
os.fsync = lambda descriptor: os._exit(0)
files.write_whole(sys.argv[1], b"half")
"""
    python(script, tmp_path / "run.json")
    assert len(os.listdir(tmp_path)) == 1
    others = [".run.json.mine.tmp", ".other.json.0123abcd.tmp"]
    for other in others:
        (tmp_path / other).touch()
    RUNS[name](checkpoint=tmp_path / "run.json")
    assert set(os.listdir(tmp_path)) == {"run.json", *others}


def test_a_writer_whose_draft_is_removed_writes_it_again(tmp_path, monkeypatch):
    path, fsync = tmp_path / "run.json", os.fsync

    def with_another_writer(descriptor):
        monkeypatch.setattr(os, "fsync", fsync)
        files.write_whole(path, b"theirs")

    monkeypatch.setattr(os, "fsync", with_another_writer)
    files.write_whole(path, b"ours")
    assert path.read_bytes() == b"ours" and os.listdir(tmp_path) == ["run.json"]
