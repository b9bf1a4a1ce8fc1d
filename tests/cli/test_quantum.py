"""The quantum codes in `info`, and the filters for them in `search`."""

import json

import pytest

from skewcyclic.__main__ import main


@pytest.fixture
def answer(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda line: main([*line.split(), "--json"]) or json.loads(capsys.readouterr().out)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("-q 2 -n 7 --over-field x^3+x+1", [("css", "code", 2, 7, 1, 3)]),
        ("-q 2 -n 7 --over-field x^4+x^3+x^2+1", [("css", "code", 2, 7, 1, 3)]),
        ("-q 4 -n 7 --over-field x^3+x+1", [("css", "code", 4, 7, 1, 3), ("hermitian", "code", 2, 7, 1, 3)]),
        ("-q 4 -n 6 x^3+x^2+ax+a ux+u", [("css", "code", 4, 12, 4, 4), ("hermitian", "code", 2, 12, 4, 4)]),
        ("-q 4 -n 6 x^3+x^2+ax+a ux+u --ell 2", [("css", "image", 4, 12, 4, 4), ("hermitian", "image", 2, 12, 4, 4)]),
        ("-q 3 -n 3 x+2 --ell 3", [("css", "code", 3, 6, 2, 2)]),
        ("-q 3 -n 8 x^3+ux^2+x+1 --ell 2", []),
        ("-q 3 -n 4 --over-field 1", []),
    ],
)
def test_info_gives_the_quantum_codes_that_there_are(arguments, expected, answer):
    found = answer(f"info {arguments}").get("quantum", [])
    assert [tuple(entry[key] for key in ("construction", "from", "q", "n", "k", "d")) for entry in found] == expected


def test_the_distance_is_the_quantum_one(answer, tmp_path):
    """Beside the checks of the Hamming code, a pair of further positions has a stabilizer of the weight 2."""
    (tmp_path / "checks.txt").write_text("1 1 1 0 1 0 0 0 0\n0 1 1 1 0 1 0 0 0\n1 1 0 1 0 0 1 0 0\n0 0 0 0 0 0 0 1 1\n")
    facts = answer("info -q 2 --checks checks.txt")
    assert (facts["d"], facts["quantum"][0]["d"]) == (2, 3)


def test_search_takes_the_form(answer):
    (row,) = answer("search -q 4 -n 6 --dimension 8 --dual-containing --form hermitian")
    assert (row["d"], row["among"]) == (4, "Hermitian dual-containing")
    assert answer("search -q 3 -n 4 --form hermitian --self-dual") == 2
