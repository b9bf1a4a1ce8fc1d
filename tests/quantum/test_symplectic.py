"""Quantum codes from their stabilizers, against every error that commutes with those."""

import pickle

import galois
import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._quantum.constructions import CSS, Hermitian
from skewcyclic._quantum.symplectic import Symplectic

from .. import reference
from ..helpers import ROOT, field_of_order, interrupted_until_done
from .test_code import bicycle, check_by_enumeration, five, parameters, shor

Q = sc.QuantumCode
FIVE = ["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]
# Gottesman's code, which is neither CSS nor linear over GF(4).
EIGHT = ["XXXXXXXX", "ZZZZZZZZ", "IXIXYZYZ", "IXZYIXZY", "IYXZXZIY"]


def random_stabilizers(q, n, k, seed):
    """Each row is a random one of those that commute with the earlier ones."""
    rng, rows = np.random.default_rng(seed), np.zeros((0, 2 * n), int)
    while len(rows) < n - k:
        x, z = np.hsplit(rows, 2)
        commuting = sc.LinearCode.from_checks(np.hstack([z, reference.subtract(0 * x, x, q)]), q)
        more = np.vstack([rows, np.asarray(commuting.encode(commuting.random_messages(1, rng)))])
        if sc.LinearCode(more, q).k == len(more):
            rows = more
    return rows


def test_published_codes():
    assert parameters(Q.from_stabilizers([*FIVE, "ZZXIX"])) == (5, 1, 3, True)
    assert parameters(Q.from_stabilizers(EIGHT)) == (8, 3, 3, True)
    # The code of five qubits beside a sixth that is fixed.
    assert parameters(Q.from_stabilizers([f"{row}I" for row in FIVE] + ["IIIIIY"])) == (6, 1, 3, False)


@pytest.mark.parametrize(("q", "n"), [(2, 7), (3, 5), (4, 4), (5, 3)])
def test_random_codes(q, n):
    kinds = set()
    for k in range(n + 1):
        for seed in range(3):
            rows = random_stabilizers(q, n, k, seed)
            code = Q.from_stabilizers(rows, q)
            assert (code.n, code.k, code.stabilizers.tolist()) == (n, k, rows.tolist())
            check_by_enumeration(code)
            kinds.add(type(code._construction))
    assert Symplectic in kinds


@pytest.mark.parametrize(
    ("make", "kind"),
    [
        (five, Hermitian),
        (lambda: Q.hermitian(sc.design_code(sc.OrePolyRing(9, 0), 8, 2, first_root=1)), Hermitian),
        (lambda: Q.hermitian(sc.design_code(sc.OrePolyRing(16, 0), 15, 3, first_root=1)), Hermitian),
        (shor, CSS),
        (lambda: shor(5, 2, 2), CSS),
        (lambda: bicycle(72), CSS),
        (lambda: Q.from_stabilizers(EIGHT), Symplectic),
        (lambda: Q.from_stabilizers(random_stabilizers(4, 5, 2, 1), 4), Symplectic),
        (lambda: Q.from_stabilizers(["III"]), CSS),
    ],
)
def test_what_is_written_is_read_back(make, kind, tmp_path):
    code = make()
    code.to_matrix_market(tmp_path / "code.mtx")
    copies = [Q.from_matrix_market(tmp_path / "code.mtx"), Q.from_stabilizers(code.stabilizers)]
    if code.field.order == 2 and code.k < code.n:
        copies.append(Q.from_stabilizers(code.export("pauli")))
    for copy in [*copies, pickle.loads(pickle.dumps(copies[0]))]:
        assert copy == code and copy.stabilizers.tolist() == code.stabilizers.tolist()
        assert type(copy._construction) is kind and parameters(copy) == parameters(code)


def test_a_file_over_a_field_with_another_modulus(tmp_path):
    field = galois.GF(9, irreducible_poly="x^2 + 1", compile="python-calculate")
    code = Q.from_stabilizers(field([[1, 5, 3, 7]]))
    code.to_matrix_market(tmp_path / "code.mtx")
    assert Q.from_matrix_market(tmp_path / "code.mtx", field) == code == pickle.loads(pickle.dumps(code))
    assert Q.from_matrix_market(tmp_path / "code.mtx").field is field_of_order(9).galois


@pytest.mark.parametrize(
    "rows",
    [
        "\r\n".join(FIVE) + "\n",
        ", ".join(FIVE).lower(),
        [" ".join(row) for row in FIVE],
        ["+XZZX_", "-_XZZX", "+X_XZZ", "+ZX_XZ", "-ZZX_X"],
        np.array(FIVE),
        (row for row in FIVE),
    ],
)
def test_spellings_of_pauli_strings(rows):
    assert Q.from_stabilizers(rows) == Q.from_stabilizers(FIVE)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((["XX", "ZZ", "ZI"],), "rows 0 and 2, counted from 0, do not commute"),
        (([[1, 0, 0, 1], [0, 1, 2, 0]], 3), "do not commute"),
        ((["+XX", "+ZZ", "+YY"],), "the product -I"),
        ((["ZZ", "-ZZ"],), "the product -I"),
        ((["XX", "ZZZ"],), r"lengths are \[2, 3\]"),
        (([],), "one length"),
        ((["iXZ"],), "no Pauli string"),
        ((["X1 Z2"],), "a letter for every qubit"),
        (("XXX XXX",), "a comma or a line end"),
        ((FIVE, 3), "for qubits"),
        (([[1, 0, 1]],), "2n columns"),
        (([[1, 2]],), "from 0 to 1"),
    ],
)
def test_bad_stabilizers(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        Q.from_stabilizers(*arguments)


def test_dependent_rows_with_signs_that_fit_or_with_none():
    assert Q.from_stabilizers(["+XX", "+ZZ", "-YY"]) == Q.from_stabilizers(["XX", "ZZ", "YY"])


def test_bad_files(tmp_path):
    path = tmp_path / "code.mtx"
    shor().to_matrix_market(path, "x")
    with pytest.raises(ValueError, match=r"line 1.*read_matrix.*QuantumCode.css"):
        Q.from_matrix_market(path)
    shor().to_matrix_market(path)
    with pytest.raises(ValueError, match="from_matrix_market"):
        sc.read_matrix(path, 2)
    with pytest.raises(ValueError, match=r"over GF\(2\), not GF\(3\)"):
        Q.from_matrix_market(path, 3)
    for text, cause in (path.read_text()[:-3], "two values"), ("XX\nZZ", "from_stabilizers"):
        path.write_text(text)
        with pytest.raises(ValueError, match=cause):
            Q.from_matrix_market(path)


def test_a_checkpoint_survives_ctrl_c(tmp_path, monkeypatch):
    rows = random_stabilizers(2, 30, 3, 1)
    d, tries = interrupted_until_done(
        lambda: Q.from_stabilizers(rows).minimum_distance(checkpoint=tmp_path / "d.json"), monkeypatch, every=4
    )
    assert tries > 1 and d == Q.from_stabilizers(rows).d


def test_a_pickle_of_format_4():
    qubits, qudits = pickle.loads((ROOT / "tests" / "stored" / "objects-4-stabilizers.pickle").read_bytes())
    assert qubits.export("pauli").split() == EIGHT
    assert (qudits.field.order, qudits.stabilizers.tolist()) == (9, [[1, 5, 3, 7]])
