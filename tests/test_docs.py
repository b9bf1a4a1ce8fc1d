"""Every example in the README and the manual runs, and prints what the page says."""

import doctest
import re
import runpy
import shlex
import sys
from pathlib import Path

import pytest

import skewcyclic as sc
from skewcyclic.__main__ import main
from skewcyclic._catalogue.tables import stored_propagations
from skewcyclic._cli.arguments import _EXAMPLES, build_parser

from .helpers import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


@pytest.fixture(autouse=True)
def _empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run_page(page, capsys):
    names = {}
    for language, block in re.findall(r"(?ms)^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8")):
        if language == "python":
            exec(block, names)
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
            report = []
            assert not doctest.DocTestRunner(verbose=False).run(test, out=report.append, clear_globs=False).failed, (
                "".join(report)
            )
            names = test.globs
        elif language == "console":
            for command, expected in re.findall(r"(?m)^\$ skewcyclic (.*)\n((?:[^$].*\n)*)", block):
                capsys.readouterr()
                assert main(shlex.split(command)) == 0
                assert not expected or capsys.readouterr().out == expected
    return names


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_page(page, capsys):
    run_page(page, capsys)
    for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists(), target


def test_the_example_for_a_cluster(capsys, dask_client):
    best_codes = run_page(ROOT / "docs" / "how-to" / "cluster.md", capsys)["best_codes"]
    assert best_codes(dask_client) == sc.search(sc.SkewPolyRing(3), 16)


def test_the_examples_in_the_help():
    for command, example in _EXAMPLES.items():
        if command in ("verify", "hunt", "leads"):  # they take minutes, or need a table
            assert build_parser().parse_args(shlex.split(example)[1:]).command == command
        else:
            assert main(shlex.split(example)[1:]) == 0


def test_each_cell_in_the_list_of_leads_has_its_distance():
    page = (ROOT / "docs" / "background" / "leads.md").read_text(encoding="utf-8")
    rows = re.findall(r"(?m)^\| (\d) \| (.*?) \| (.*?) \| (?:found|built) \| (.*?) \|", page)
    assert len(rows) == page.count("\n| ") - 2 > 90
    for q, lead, known, derived in rows:
        distances = stored_propagations(int(q)).full.distances
        cells = [tuple(map(int, cell)) for cell in re.findall(r"\[(\d+), (\d+), (\d+)\]", lead + derived)]
        assert all(distances[n, k] == d for n, k, d in cells)
        n, k, d = cells[0]
        assert sc.best_linear_code(int(q), n, k).designed_distance == d > (0 if known == "no row" else int(known))


def test_each_page_is_listed_in_its_group():
    for overview in (ROOT / "docs").glob("*/README.md"):
        listed = re.findall(r"(?m)^\| \[.*?\]\((.*?)\)", overview.read_text(encoding="utf-8"))
        assert sorted([*listed, "README.md"]) == sorted(page.name for page in overview.parent.glob("*.md"))
        assert f"(docs/{overview.parent.name}/README.md)" in PAGES[0].read_text(encoding="utf-8")


def test_the_citation_has_this_version():
    assert f"version = {{{sc.__version__}}}" in (ROOT / "docs" / "reference" / "citing.md").read_text(encoding="utf-8")


def test_no_page_is_long():
    assert [page.name for page in PAGES if len(page.read_text(encoding="utf-8").splitlines()) > 300] == []


def test_no_page_needs_the_site_to_be_read():
    assert [page.name for page in PAGES if "--8<--" in page.read_text(encoding="utf-8")] == []


def run_example(name, monkeypatch, *arguments):
    monkeypatch.setattr(sys, "argv", [name, *arguments])
    runpy.run_path(str(ROOT / "docs" / "examples" / name), run_name="__main__")


@pytest.mark.parametrize(
    ("name", "printed", "picture"),
    [
        ("quickstart.py", "Decoded 100,000 of 100,000", "comparison.png"),
        ("galois_code.py", "decoded by galois", None),
        ("protect_signal.py", "with 0 failures", "signal.png"),
        ("find_code.py", "[24, 15, 6]", "search.png"),
        ("send_file.py", "bytes came back", None),
    ],
)
def test_example(name, printed, picture, capsys, monkeypatch):
    simulate = sc.simulate  # with fewer frames, since galois decodes only thousands a second
    monkeypatch.setattr(sc, "simulate", lambda *given, **options: simulate(*given, **options | {"max_frames": 500}))
    run_example(name, monkeypatch)
    assert printed in capsys.readouterr().out and (picture is None or Path(picture).exists())


def prose(page):
    return [re.sub(r"[\d.,]+", "", line) for line in page.splitlines() if not line.startswith(("|", "- ", "**"))]


def test_the_script_of_the_wins_writes_that_page(monkeypatch):
    run_example("where_skew_codes_win.py", monkeypatch, "--trials", "50")
    made, stored = ((folder / "background" / "wins.md").read_text("utf-8") for folder in (Path(), ROOT / "docs"))
    assert prose(made.replace("**", "")) == prose(stored.replace("**", "")) and Path("pictures/wins.png").exists()
    assert "| Gabidulin | 100% | 100% | 100% | 0% |" in made and "| Gabidulin, 64 checks | 100% | 100% |" in made


def test_the_script_of_the_comparison_writes_that_page(monkeypatch):
    quick = ["--sizes", "1", "5", "--samples", "1", "--effort", "0.02", "--fer", "0.1", "--errors", "30"]
    run_example("compare_with_bch.py", monkeypatch, *quick)
    made, stored = ((folder / "background" / "comparison.md").read_text("utf-8") for folder in (Path(), ROOT / "docs"))
    assert prose(made) == prose(stored) and "| extended BCH | [128, 64] |" in made
    assert Path("pictures/against_bch.png").exists() and "| extended BCH, squared | [1024, 676] | ≥ 16 |" in made


def test_send_file_reports_the_frames_that_fail(capsys, monkeypatch):
    Path("file").write_bytes(bytes(range(256)) * 40)
    run_example("send_file.py", monkeypatch, "file", "--noise", "0.02")
    assert re.search(r"Try 1: [1-9]\d* of \d+ frames failed.*All 10,240 bytes", capsys.readouterr().out, re.DOTALL)
    with pytest.raises(SystemExit, match="frames did not get through"):
        run_example("send_file.py", monkeypatch, "file", "--noise", "0.05", "--tries", "1")


def test_the_reference_has_every_public_name():
    assert sorted(re.findall(r"::: skewcyclic\.(\w+)", (ROOT / "docs" / "reference" / "api.md").read_text())) == sorted(
        sc.__all__
    )


def test_the_architecture_names_files_that_exist():
    paths = re.findall(
        r"`([\w/]+/[\w.]*)`", (ROOT / "docs" / "background" / "architecture.md").read_text(encoding="utf-8")
    )
    assert (
        paths
        and [path for path in paths if not (ROOT / path).exists() and not (ROOT / "skewcyclic" / path).exists()] == []
    )
