import io
import json
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import galois
import pytest

import skewcyclic as sc
from skewcyclic.__main__ import main
from skewcyclic._codes.families.bch import narrow_sense_bch

from ..helpers import ROOT

COMMAND = Path(sysconfig.get_path("scripts")) / "skewcyclic"
CODE = ["-p", "3", "-n", "8", "x^3+ux^2+x+1"]


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: (main(arguments), *capsys.readouterr())


def test_the_installed_command():
    result = subprocess.run([COMMAND, "info", *CODE, "--ell", "2"], capture_output=True, text=True, check=True)
    assert all(text in result.stdout for text in ("x^3 + ux^2 + x + 1", "2 (free", "59049", "[16, 10, 4]"))
    result = subprocess.run([COMMAND, "info", "-p", "6", "-n", "8", "x"], capture_output=True, text=True)
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)


@pytest.mark.parametrize("command", [[], ["info"], ["best"], ["verify"], ["search"], ["simulate"], ["plot"]])
def test_help_has_an_example_and_imports_nothing_heavy(command):
    arguments = [sys.executable, "-X", "importtime", "-m", "skewcyclic", *command, "--help"]
    result = subprocess.run(arguments, capture_output=True, text=True, check=True)
    assert "example" in result.stdout and "galois" not in result.stderr and "numpy" not in result.stderr


def test_info_as_json_and_as_export(run):
    Path("bounds.csv").write_text("q,n,k,lower,upper\n3,16,10,4,4\n")
    facts = json.loads(run("info", *CODE, "--ell", "2", "--weights", "--bounds", "bounds.csv", "--json")[1])
    assert (facts["case"], facts["size"], facts["image"]["d"], facts["image"]["best_known"]) == (2, 3**10, 4, 4)
    assert sum(facts["image"]["weight_distribution"]) == 3**10
    assert run("info", *CODE, "--ell", "2", "--export", "magma")[1].startswith("G := Matrix(GF(3), 10, 16")
    assert "u" in run("info", *CODE, "--export", "latex")[1]


def test_search(run):
    status, out, _ = run(
        "search",
        "-p",
        "3",
        "-n",
        "8",
        "-s",
        "-1",
        "--no-free",
        "--dimension",
        "11",
        "--json",
        "--csv",
        "a.csv",
    )
    assert status == 0 and json.loads(out)[0]["d"] == sc.SearchResults.from_csv("a.csv")[11].d == 4


@pytest.mark.parametrize("channel", ["symmetric", "fixed", "erasure", "burst", "psk", "gray-psk", "pam"])
@pytest.mark.filterwarnings("ignore:The soft decoder")
def test_simulate_and_plot(run, channel):
    options = ["--ell", "2", "--osd", "1", "--channel", channel, "--max-frames", "1e3", "--seed", "1"]
    status, out, _ = run("simulate", *CODE, *options, "--csv", "a.csv", "--json")
    assert status == 0 and [item["fer"] for item in json.loads(out)] == [p.fer for p in sc.Results.from_csv("a.csv")]
    assert run("plot", "a.csv")[0] == 0 and Path("a.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.filterwarnings("always:The codes have alphabets")
def test_a_rival_over_another_alphabet_gets_a_warning(run):
    options = ["--bch", "26", "14", "--at", "0.1", "--max-frames", "50", "--plot", "a.svg"]
    status, out, error = run("simulate", *CODE, *options)
    assert status == 0 and "BCH [26, 14]" in out and "skew [8, 5] over R" in out and Path("a.svg").exists()
    assert "warning: The codes have alphabets of different sizes" in error


@pytest.mark.parametrize(
    ("arguments", "problem"),
    [
        ([], "required"),
        (["info", "-p", "3", "x"], "-n"),
        (["info", *CODE[:4], "x^^2"], "position 2"),
        (["info", *CODE, "--ell", "7"], "'ell'"),
        (["info", *CODE, "--export", "gap"], "--ell"),
        (["search", "-p", "3", "-n", "40"], "samples"),
        (["search", "-p", "3", "-n", "8", "--csv", "no/such/folder.csv"], "does not exist"),
        (["simulate", *CODE, "--at", "2"], "from 0 to 1"),
        (["simulate", *CODE, "--max-frames", "inf"], "--max-frames"),
        (["simulate", *CODE, "--bch", "26", "15"], "BCH(26, 15)"),
        (["simulate", *CODE, "--rs", "9", "5", "--rs-field", "9"], "at most 8"),
        (["simulate", *CODE, "--rs", "5", "9"], "K <= N"),
        (["simulate"], "Name a code"),
        (["simulate", *CODE[2:]], "Add -p"),
        (["simulate", *CODE, "--channel", "bpsk"], "'3psk'"),
        (["simulate", *CODE, "--channel", "fsk"], "16qam"),
        (["simulate", *CODE, "--no-hard"], "no decoder"),
        (["simulate", *CODE, "--ml-bound"], "--plot"),
        (["simulate", *CODE, "--exact", "--channel", "fixed", "--plot", "a.png"], "--exact needs"),
        (["simulate", "--bch", "7", "4", "--bounds", "--channel", "bpsk", "--plot", "a.png"], "--soft"),
        (["simulate", *CODE, "--required", "2"], "'fer'"),
        (["simulate", *CODE, "--fading"], "--fading is for"),
        (["simulate", *CODE, "--catalogue", "24", "15"], "only -p"),
        (["simulate", "-p", "3", "--catalogue", "25", "1"], "The nearest are"),
        (["simulate", *CODE, "--plot", "a.txt"], ".png"),
        (["plot", "missing.csv"], "missing.csv"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(run, arguments, problem):
    status, out, error = run(*arguments)
    assert (status, out, error.count("\n")) == (2, "", 1) and problem in error


def test_without_the_compiler_the_error_names_the_variable():
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    result = subprocess.run([COMMAND, "info", *CODE], capture_output=True, text=True, env=environment)
    assert (result.returncode, result.stderr.count("\n")) == (2, 1) and "NUMBA_DISABLE_JIT" in result.stderr


def test_other_fields_constants_and_gray_maps(run):
    status, out, _ = run("info", "-q", "4", "-n", "6", "--over-field", "x^3 + x^2 + w*x + w")
    assert status == 0 and all(text in out for text in ("x*c = c^2*x", "x^3 + x^2 + αx + α", "[6, 3, 4] over GF(4)"))
    ring = ["-q", "9", "-n", "4", "-s", "a", "--frobenius", "0", "--constant", "-1", "--modulus", "x^2+1"]
    facts = json.loads(run("info", *ring, "x^2 + a^2", "--ell", "1 a / 1 2", "--json")[1])
    assert [facts[name] for name in ("q", "s", "constant", "modulus", "dimension")] == [9, "a", 2, 10, 4]
    options = ["-p", "4", "-n", "4", "--constant", "1+u", "--ell", "[[1, 2], [3, 2]]", "--no-lcd", "--csv", "a.csv"]
    assert run("search", *options)[0] == 0
    expected = sc.search(sc.SkewPolyRing(4), 4, [[1, 2], [3, 2]], constant="1+u", lcd=False)
    assert sc.SearchResults.from_csv("a.csv") == expected
    code = ["-q", "4", "-n", "6", "--over-field", "x^3 + x^2 + ax + a"]
    points = json.loads(run("simulate", *code, "--bch", "5", "3", "--channel", "fixed", "--at", "1", "--json")[1])
    assert [(point["label"], point["q"], point["fer"]) for point in points] == [
        ("skew [6, 3]", 4, 0),
        ("BCH [5, 3]", 4, 0),
    ]


@pytest.mark.parametrize(
    ("arguments", "problem"),
    [
        (["-q", "9", "x + 3"], "two readings"),
        (["-q", "9", "1", "--constant", "u"], "a unit"),
        (["-q", "9", "1", "--modulus", "x^2 - 1"], "irreducible"),
        (["-q", "9", "1", "--over-field", "--ell", "2"], "--over-field"),
        (["-q", "9", "1", "--ell", "1 1"], "2 × ℓ"),
    ],
)
def test_a_bad_field_or_constant_is_one_line(run, arguments, problem):
    status, out, err = run("info", "-n", "4", *arguments)
    assert (status, out, err.count("\n")) == (2, "", 1) and problem in err


def test_every_rival_gets_the_same_decoding_and_none_is_decoded_by_galois(run, monkeypatch):
    monkeypatch.setattr(galois.BCH, "decode", None)
    rivals = ["--bch", "24", "14", "--bch", "26", "14", "--rs", "8", "5"]
    link = ["--channel", "psk", "--at", "3", "--osd", "1", "--max-frames", "200", "--json"]
    points = json.loads(run("simulate", "-p", "3", "--catalogue", "24", "15", *rivals, *link)[1])
    labels = ["skew [24, 15]", "shortened BCH [24, 14]", "BCH [26, 14]", "RS [8, 5] over GF(9)"]
    assert [point["label"] for point in points] == [label + way for label in labels for way in ("", ", OSD-1")]


def test_a_code_over_the_ring_beside_reed_solomon_on_fading_qam(run):
    link = ["--channel", "qam", "--fading", "--at", "9", "--osd", "1", "--max-frames", "200", "--json"]
    points = json.loads(run("simulate", *CODE, "--rs", "7", "4", *link)[1])
    assert points[2]["label"] == "shortened RS [7, 4] over GF(9)" and {point["q"] for point in points} == {9}
    assert {point["options"] for point in points} == {"modulation=qam soft=True fading=rayleigh"}


def test_the_bch_codes_are_those_of_galois():
    theirs = galois.BCH(26, 14, field=galois.GF(3))
    ours = narrow_sense_bch(sc.OrePolyRing(3), 26, 14)
    assert ours.weight_distribution() == sc.LinearCode(theirs).weight_distribution()
    dimensions = [k for k in range(1, 27) if narrow_sense_bch(sc.OrePolyRing(3), 26, k)]
    assert dimensions == [1, 4, 7, 8, 11, 14, 17, 20, 23, 26]


@pytest.mark.filterwarnings("ignore:The soft decoder")
def test_a_checkpoint_with_the_decoder_of_galois_goes_on(run):
    shutil.copy(ROOT / "tests" / "stored" / "simulation-checkpoint-1-command.json", "run.json")
    options = ["--ell", "2", "--bch", "26", "14", "--at", "0.1", "--max-frames", "100", "--osd", "1"]
    points = json.loads(run("simulate", *CODE, *options, "--checkpoint", "run.json", "--timeout", "0", "--json")[1])
    assert [point["frames"] for point in points] == [100, 100, 100, 0]
    assert points[2]["decoder"].startswith("galois.BCH")


@pytest.mark.filterwarnings("always:The shortened BCH")
def test_a_weak_shortened_rival_is_named_so(run):
    status, out, error = run("simulate", *CODE, "--ell", "2", "--bch", "24", "15", "--at", "0.1")
    assert status == 0 and "shortened BCH [24, 15]" in out and "the dimensions 14 and 17" in error


@pytest.mark.filterwarnings("default::UserWarning")
def test_info_takes_a_matrix_file(run):
    Path("G.txt").write_text("G = [1 0 1 1 0; 0 1 1 -1 1];")
    Path("H.txt").write_text("H = [1 0 1 1 0; 0 1 1 -1 1];")
    Path("R.txt").write_text("1 1+u 2\n0 u u")
    for arguments in (["G.txt"], ["--matrix", "G.txt"], ["--matrix", "G.txt", "--over-field"]):
        status, out, error = run("info", "-q", "3", *arguments)
        assert (status, error) == (0, "") and "[5, 2, 3] over GF(3)" in out
    assert "[5, 3, 2]" in run("info", "-q", "3", "--checks", "H.txt")[1]
    assert "use --checks" in run("info", "-q", "3", "H.txt")[2]
    facts = json.loads(run("info", "-q", "3", "R.txt", "--ell", "2", "--json")[1])
    assert (facts["over"], facts["type"], facts["d"], facts["image"]["k"]) == ("ring", [1, 1], 2, 3)
    assert "[0,1,1,2,1]" in run("info", "-q", "3", "G.txt", "--export", "gap")[1]
    assert "R.txt, line 1" in run("info", "-q", "3", "R.txt", "--over-field")[2]
    assert "whole code" in run("info", "-q", "3", "-n", "5", "--matrix", "G.txt")[2]


@pytest.mark.parametrize(("encoding", "name", "shown"), [("ascii", "码", r"\u7801"), ("utf-8", "\udcff", r"\udcff")])
def test_a_name_that_the_terminal_cannot_encode(encoding, name, shown, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "stdout", terminal := io.TextIOWrapper(io.BytesIO(), encoding))
    monkeypatch.setattr(sys, "stderr", terminal)
    sc.simulate({"code": sc.LinearCode([[1, 1, 1]], 2)}, sc.SymmetricChannel(0.1), seed=1).to_csv(f"{name}.csv")
    assert main(["plot", f"{name}.csv", "-o", f"{name}.svg"]) == 0
    assert main(["best", "-q", "3", "-n", "4", "-k", "2", "--save", f"{name}.g"]) == 0
    assert main(["info", "-q", "5", "--matrix", f"{name}.g"]) == 2
    assert terminal.buffer.getvalue().decode().count(shown) == 3


def test_codes_on_their_own_with_soft_decoders_on_one_modem(run):
    link = ["--channel", "QPSK", "--interleave", "--at", "2", "--max-frames", "200", "--seed", "1", "--json"]
    points = json.loads(run("simulate", "--bch", "15", "7", "--rs", "10", "6", "--soft", "--chase", "2", *link)[1])
    labels = ["BCH [15, 7]", "shortened RS [10, 6] over GF(16)"]
    assert [p["label"] for p in points] == [label + kind for label in labels for kind in ("", ", soft", ", Chase")]
    assert points[2]["decoder"].startswith("ChaseDecoder, 2 positions") and points[1]["ml_errors"] > 0
    assert points[0]["options"] == "modulation=qpsk soft=True interleave=True"

    Path("mine.txt").write_text("1 0 1 1+u\n0 1 u 1")
    (point,) = json.loads(run("simulate", "-q", "2", "--matrix", "mine.txt", "--soft", "2", "--no-hard", *link)[1])
    assert (point["label"], point["decoder"]) == ("mine [4, 2] over R, soft", "SoftDecoder, effort 2")


def test_the_required_channel_of_each_curve_or_why_it_has_none(run):
    link = ["--channel", "bpsk", "--at", "3", "5", "--seed", "1", "--required", "0.01", "--csv", "a.csv"]
    status, out, _ = run("simulate", "--bch", "15", "7", "--soft", *link)
    value = sc.Results.from_csv("a.csv")["BCH [15, 7], soft"].required(0.01)["BCH [15, 7], soft"]
    assert status == 0 and str(value) in out and "'BCH [15, 7]' does not cross" in out
    assert str(value) in run("plot", "a.csv", "--required", "0.01", "--ml-bound", "--normal-approximation")[1]


SWAPPED = ["-q", "2", "--ring", "u^2, v^2", "--theta", "u -> v, v -> u"]
FORMULA = "a + bu + cv + duv -> (a+b+c+d, c+d, b+d, d)"


def test_info_over_another_ring(run):
    status, out, _ = run("info", *SWAPPED, "-n", "8", "x^4+(uv+u)x^3+(v+u)x^2+ux+1", "--gray-map", FORMULA)
    assert status == 0 and all(text in out for text in ("x*u = vx", "2^16", "[32, 16, 8] over GF(2)"))
    row = ["-q", "25", "--ring", "v^2 = 1", "-n", "6", "--constant", "v", "(1+v)(x^2+(2a+3)x+3a+3)", "(1-v)(x+3)"]
    facts = json.loads(run("info", *row, "--ell", "1 0 / 0 1", "--weights", "--json")[1])
    assert (facts["relations"], facts["constant"], facts["free"], facts["image"]["d"]) == ("v^2 = 1", "v", False, 4)
    assert [(q["from"], q["n"], q["k"], q["d"]) for q in facts["quantum"]] == [("image", 12, 6, 4)]
    assert "x^6 - v" in run("info", *row)[1]
    assert "x*u = ux + 1" in run("info", "-q", "3", "--ring", "u^3", "--delta", "u -> 1", "-n", "3", "0")[1]


def test_commands_over_z4(run):
    code = ["-q", "Z4", "-n", "7", "x^4 + x^3 + 3x^2 + 2x + 1"]
    facts = json.loads(run("info", *code, "--json", "--weights")[1])
    assert (facts["base"], facts["size"], facts["d"], facts["image"]["d"]) == ("Z4", 64, 4, 6)
    assert facts["image"]["weight_distribution"][6] == 42 and "Lee distance" in run("info", *code)[1]
    assert "x*α = (3 + 3α)x" in run("info", "-q", "GR(4, 2)", "-n", "2", "x + 1")[1]
    assert "(7, 2^6, 6)" in run("search", *code[:4])[1]
    assert "Lee" in run("simulate", *code, "--channel", "qpsk", "--at", "3", "--max-frames", "100")[1]
    for arguments in (
        ["-q", "Z6", *code[2:]],
        [*code, "--export", "gap"],
        [*code, "--ell", "2"],
        [*code, "--modulus", "x"],
    ):
        assert run("info", *arguments)[0] == 2


def test_search_and_simulate_over_another_ring(run):
    status, out, _ = run("search", *SWAPPED, "-n", "6", "--gray-map", FORMULA, "--dimension", "12", "--csv", "best.csv")
    assert status == 0 and "[24, 12, 8]" in out and sc.SearchResults.from_csv("best.csv")[12].image.d == 8
    for ring in ["--ring", "v^2 = v"], []:
        (row,) = json.loads(run("search", "-q", "3", *ring, "-n", "4", "--ell", "any", "--dimension", "4", "--json")[1])
        assert row["d"] == 4
    arguments = "-n", "7", "x^3+x+1", "--channel", "fixed", "--at", "1", "--max-frames", "100", "--json"
    assert json.loads(run("simulate", *SWAPPED, *arguments)[1])[0]["frame_errors"] == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["info", *CODE, "--theta", "u -> -u"], "need --ring"),
        (["info", *CODE, "--ring", "u^2", "-s", "1"], "leave out -s"),
        (["info", *CODE, "--ring", "u^2", "--theta", "u"], "one image"),
        (["info", *CODE, "--ring", "u^2", "--theta", "u -> 1"], "breaks the relation"),
        (["info", *CODE, "--ring", "uv"], "infinite"),
        (["info", *CODE, "--ring", "u^2", "--theta", "u -> -u", "--ell", "2"], "no default Gray map"),
        (["info", *CODE, "--ell", "any"], "only search"),
        (["info", "-q", "3", "--ring", "u^2", "--catalogue", "24", "15"], "names a whole code"),
        (["info", "-q", "3", "--ring", "u^2", "--matrix", "G.txt"], "Leave out --ring"),
        (["search", *SWAPPED, "-n", "6"], "no default Gray map"),
    ],
)
def test_a_ring_that_does_not_fit_is_explained(run, arguments, message):
    status, out, error = run(*arguments)
    assert (status, out) == (2, "") and message in error
