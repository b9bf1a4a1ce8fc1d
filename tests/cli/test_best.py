"""The commands for the stored codes."""

import dataclasses
import json

import pytest

import skewcyclic as sc
from skewcyclic.__main__ import main
from skewcyclic._catalogue import verify
from skewcyclic._catalogue.recipes import Recipe
from skewcyclic._catalogue.stored import Stored, stored_codes
from skewcyclic._cli import best


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda line: (main(line.split()), *capsys.readouterr())


def with_cells(stored, **cells):
    return Stored(dataclasses.replace(stored.row, cells=stored.row.cells | cells))


def test_one_command_proves_a_lead_and_writes_its_matrix(run, tmp_path):
    status, out, _ = run("best -q 5 -n 44 -k 23 --prove --save lead.magma lead.g")
    assert status == 0 and out.startswith("[44, 23, >=13] over GF(5)") and "Proved anew: [44, 23, 13]." in out
    code = sc.best_linear_code(5, 44, 23)
    assert (tmp_path / "lead.g").read_text() == code.export("gap") + "\n"
    assert (tmp_path / "lead.magma").read_text() == run("best -q 5 -n 44 -k 23 --export magma")[1]


def test_json_and_a_table(run, tmp_path):
    (tmp_path / "bounds.csv").write_text("q,n,k,lower,upper\n3,12,6,6,6\n")
    facts = json.loads(run("best -q 3 -n 12 -k 6 --json --bounds bounds.csv")[1])
    assert (facts["designed_distance"], facts["best_known"]) == (6, 6)
    assert facts["construction"] == list(sc.best_linear_code(3, 12, 6).construction)


@pytest.mark.parametrize(
    ("line", "cause"),
    [("best -q 3 -n 9 -k 4 --save a.txt", "must end in"), ("best -q 6 -n 9 -k 4", "'q'"), ("verify -q 6", "among")],
)
def test_bad_arguments(run, line, cause):
    status, out, error = run(line)
    assert (status, out) == (2, "") and cause in error


def test_a_proof_does_not_trust_the_stored_distance(run, monkeypatch, tmp_path):
    code, (claim,) = best.code_and_claims(5, 44, 23)
    monkeypatch.setattr(best, "code_and_claims", lambda *_: (code, [claim._replace(d=14)]))
    status, _, error = run("best -q 5 -n 44 -k 23 --prove --save lead.g")
    assert status == 2 and "the weight 13, below 14" in error and not (tmp_path / "lead.g").exists()


def test_verify_checks_distances_and_subcodes(run, monkeypatch):
    chain = next(stored for stored in stored_codes(4) if stored.start.subcode_k)
    curve = Recipe.of("curve", 9, 4, 5, e=3, factor=1, branches=[[0, 1, 0], [1, 1, 0], [-1, -2, 4]], pairs=0)
    cells = chain.row.cells
    swapped = {f"subcode_{name}": cells[name] for name in ("dimension", "d", "generator_1", "generator_2")}
    for stored, status, text in [
        (chain, 0, "GF(4): all 2 stored distances are right."),
        (with_cells(chain, subcode_d=str(chain.start.subcode_d + 1)), 2, "Stored distances are wrong"),
        (with_cells(chain, **swapped), 2, "subcode does not fit"),
        (curve, 0, "GF(4): all 1 stored"),
        (Recipe(curve.entries | {"d": 6}), 2, "Stored distances are wrong"),
        (Recipe.of("matrix product", 8, 4, 5, dimensions=[3, 1]), 2, "it gives a [8, 4, >=4] code"),
    ]:
        monkeypatch.setattr(verify, "stored_entries", lambda q, stored=stored: [stored])
        found, out, error = run("verify -q 4")
        assert found == status and text in out + error
