"""The codes above a table, and the second program that confirms them."""

import shlex
import shutil

import pytest

import skewcyclic as sc
from skewcyclic.__main__ import main
from skewcyclic._catalogue.stored import ORDERS
from skewcyclic._hunt import second_proof

from ..helpers import ROOT, random_code

needs_compiler = pytest.mark.skipif(second_proof.compiler() is None, reason="there is no C compiler")


@pytest.fixture(scope="module", params=[True, False], ids=["for this processor", "for any"])
def program(request, tmp_path_factory):
    return second_proof.compile_program(tmp_path_factory.mktemp("confirm"), is_native=request.param)


@needs_compiler
@pytest.mark.parametrize("q", ORDERS)
def test_the_second_program_confirms_d_and_refutes_more(q, program):
    codes = [random_code(q, k, n, seed=n) for k, n in [(2, 40), (6, 50), (9, 20), (14, 30), (22, 32)]]
    codes += [sc.random_code(sc.OrePolyRing(q), 24, 12, seed=q)]
    codes += [sc.random_code(sc.SkewPolyRing(q, -1), 12, 12, seed=q).gray_image(2)]
    codes += [sc.search(sc.OrePolyRing(q, 0), 30, index=3, dimension=10, samples=20, seed=q)[10].code]
    for code in codes:
        assert [second_proof.confirms(program, code, d) for d in (code.d, code.d + 1)] == [True, False], code


@needs_compiler
def test_a_source_that_does_not_compile_is_an_error(tmp_path, monkeypatch):
    (tmp_path / "broken.c").write_text("int main(")
    monkeypatch.setattr(second_proof, "SOURCE", tmp_path / "broken.c")
    with pytest.raises(RuntimeError, match=r"broken.c did not compile.*error"):
        second_proof.compile_program(tmp_path)


@pytest.fixture
def leads(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(rows, *options):
        (tmp_path / "bounds.csv").write_text("\n".join(["q,n,k,lower,upper", *rows]))
        return main(["leads", "bounds.csv", *options]), "".join(capsys.readouterr())

    return run


def test_a_lead_that_others_published_is_credited_and_not_counted(leads, tmp_path):
    rows = ["5,44,23,12,20", "5,43,23,11,20", "5,48,29,10,20"]
    output = leads(rows)[1]
    assert "2 found, 0 built and 1 derived" in output
    assert "| 5 | [44, 23, 13] | 12 | found | [43, 23, 12] |  |" in output
    (tmp_path / "others.csv").write_text("q,n,k,d,source\n5,45,24,13,a journal (MIT)")
    output = leads(rows, "--published", "others.csv")[1]
    assert "1 found, 0 built and 0 derived. Not counted are 2 more" in output
    assert "[44, 23, 13] follows from the public code [45, 24, 13]: a journal." in output
    (tmp_path / "others.csv").write_text("q,n,k,d,source\n5,45,24,13,")
    assert "line 2: the column 'source' is empty" in leads(rows, "--published", "others.csv")[1]


@needs_compiler
def test_each_lead_is_confirmed_once(leads, tmp_path, monkeypatch):
    rows = ["3,24,15,5,6", "3,12,6,5,6"]
    shutil.copy(ROOT / "tests" / "stored" / "second-proofs-1.jsonl", tmp_path / "proofs.jsonl")  # it has the second
    confirms, asked = second_proof.confirms, []
    monkeypatch.setattr(second_proof, "confirms", lambda *given: asked.append(given[1].k) or confirms(*given))
    for _ in range(2):
        status, output = leads(rows, "--confirm", "proofs.jsonl")
        assert status == 0 and "has confirmed each" in output and len(asked) == 1
    monkeypatch.setattr(second_proof, "confirms", lambda program, code, d: confirms(program, code, d + 1))
    status, output = leads(rows, "--confirm", "other.jsonl")
    assert status == 2 and "met a word below the distance" in output


def test_without_a_compiler_it_says_so(leads, monkeypatch):
    monkeypatch.setenv("CC", "no-such-compiler")
    status, output = leads(["3,24,15,5,6"], "--confirm", "proofs.jsonl")
    assert status == 2 and "needs a C compiler" in output


@needs_compiler
def test_the_compiler_may_come_with_options(monkeypatch, tmp_path):
    command = [*second_proof.compiler(), "-pthread", "-DNAME=two words"]
    monkeypatch.setenv("CC", shlex.join(command))
    assert second_proof.compiler() == command
    assert second_proof.confirms(second_proof.compile_program(tmp_path), sc.LinearCode([[1, 1, 1]], 3), 3)
