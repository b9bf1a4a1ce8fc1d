"""MatrixMarket, alist and quasi-cyclic files, also compressed or too large."""

import gzip
import sys

import galois
import numpy as np
import pytest
import scipy.io
import scipy.sparse

import skewcyclic as sc
from skewcyclic.__main__ import main

from ...helpers import python

MM = "%%MatrixMarket matrix coordinate integer general\n"
# The 1 × 2 matrix with the values 2 and 3.
ALIST = "2 1 8\n1 2\n1 1\n2\n1 2\n1 3\n1 2 2 3\n"


@pytest.mark.parametrize(
    ("text", "q", "matrix"),
    [
        (MM + "% Field: GF(2^3) Format: PowerInt\n1 2 2\n1 1 0\n1 2 3", 8, [[1, 3]]),
        (MM + "% Field: GF(2^3) PrimitiveP(x): x^3+x+1\n1 3 2\n1 1 4\n1 2 -1", 8, [[6, 0, 0]]),
        (MM + "% Field: GF(8) Format: VectorInt\n1 2 2\n1 1 4\n1 2 -1", 8, [[4, 1]]),
        (MM + "% Field: GF(9) Format: AdditiveInt\n1 2 2\n1 1 4\n1 2 -1", 9, [[1, 2]]),
        (MM + "% Field: GF(7)\n% A code\n1 2 2\n1 1 13\n1 2 -1", 7, [[6, 6]]),
        (MM + "% Field: GF(2)\n1 2 1\n1 1 1", 4, [[1, 0]]),
        (MM.replace("integer", "pattern") + "% Field: GF(4)\n1 2 1\n1 1", 4, [[1, 0]]),
        (MM + "%\tField:\tGF(8)\n1 2 2\n1 1 0\n1 2 3", 8, [[1, 3]]),
        (MM + "% Field: GF(8)\tPrimitiveP(x):\tx^3+x+1 2026 Author: me\n1 2 2\n1 1 0\n1 2 4", 8, [[1, 6]]),
        (MM + "% A code\n% Field: GF(8)\n1 2 2\n1 1 1\n1 2 4", 8, [[1, 4]]),
        (MM + "% A code\n% Field: GF(8) Format: PowerInt\n1 2 2\n1 1 1\n1 2 4", 8, [[2, 6]]),
        (MM + "1 2 1\n1 1 5", 8, [[5, 0]]),
        ("% my code\n" + MM + "2 2 1\n1 2 1", 3, [[0, 1], [0, 0]]),
        (MM[1:] + "2 2 1\n1 2 1", 3, [[0, 1], [0, 0]]),
        (MM.replace("integer", "double") + "2 2 1\n1 2 1.0", 3, [[0, 1], [0, 0]]),
        (MM.replace("general", "skew-symmetric") + "2 2 1\n2 1 3", 9, [[0, 6], [3, 0]]),
    ],
)
def test_matrix_market(text, q, matrix):
    assert sc.parse_matrix(text, q).tolist() == matrix
    assert sc.parse_matrix(text, sc.Ring(q)).a.tolist() == matrix


@pytest.mark.parametrize(("name", "values"), [("PowerInt", "1 1 1\n1 2 3"), ("VectorInt", "1 1 2\n1 2 5")])
def test_matrix_market_with_another_polynomial(name, values):
    text = f"{MM}% Field: GF(8) PrimitiveP(x): x^3+x^2+1 Format: {name}\n1 2 2\n{values}"
    root, cube = sc.parse_matrix(text, 8)[0]
    assert cube == root**3 == root**2 + galois.GF(8)(1)


@pytest.mark.parametrize(
    ("text", "q", "cause"),
    [
        (MM + "% Field: GF(7)\n1 2 1\n1 2 -1", 5, r"line 2: the text is over GF\(7\), not GF\(5\)"),
        (MM + "% Field: F_7\n1 2 1\n1 2 -1", 5, r"line 2: the text is over GF\(7\)"),
        (MM + "% Field: GF(8) Format: Octal\n1 1 1\n1 1 1", 8, "line 2: 'Format: Octal' is not understood"),
        (MM + "% Field: GF(8) PrimitiveP(x): x^3+1\n1 1 1\n1 1 1", 8, "line 2.*does not define"),
        (MM + "% Field: GF(7) Format: PowerInt\n1 1 1\n1 1 1", 7, "line 2.*not PowerInt"),
        (MM + "% Field: GF(8)\n1 1 1\n1 1 -2", 8, "line 4: -2 is no exponent"),
        (MM + "% modulus x^3+x^2+1\n1 1 1\n1 1 5", 8, "line 2.*may be the modulus"),
        ("%%MatrixMarket_matrix\n2 2 1\n1 2 1", 3, "line 1: it needs"),
        ("1 1 1\n" + MM + "2 2 1\n1 2 1", 3, "line 1: only comments"),
        (MM + "2 2 2\n1 2 1\n" + MM + "2 2 1\n", 3, "line 4: a second"),
        (MM.replace("general", "general transposed") + "1 1 0", 3, "line 1: it needs"),
        (MM.replace("general", "skew-symmetric") + "2 2 1\n1 1 1", 3, "zeros on its diagonal"),
        (MM.replace("general", "symmetric") + "2 2 2\n1 2 1\n2 1 1", 3, "given twice"),
        (ALIST.replace("2\n1 3", "0\n1 3").replace("1 2 2", "1 0 2"), 8, "line 5.*alist_values='exponents'"),
    ],
)
def test_an_error_names_the_cause(text, q, cause):
    with pytest.raises(ValueError, match=cause):
        sc.parse_matrix(text, q)


@pytest.mark.parametrize("comment", ["field: GF(4)", "Field: GF(4)", "Field: GF(2^2)", "A code\n Field: GF(4)"])
@pytest.mark.parametrize("stored", [np.array, scipy.sparse.coo_matrix])
def test_a_file_of_scipy_that_names_its_field_holds_integers(comment, stored, tmp_path):
    G = [[1, 0, 1, 2, 2], [0, 1, 2, 2, 1]]
    scipy.io.mmwrite(tmp_path / "G.mtx", stored(G), comment=comment)
    assert sc.read_matrix(tmp_path / "G.mtx", 4).tolist() == G


def test_a_dense_file_has_no_header_of_qdistrnd():
    assert sc.parse_matrix(MM.replace("coordinate", "array") + "% Field: GF(4)\n1 2\n0\n2", 4).tolist() == [[0, 2]]


def test_exponents_under_a_misplaced_header_are_read_with_a_warning():
    with pytest.warns(UserWarning, match="read as exponents.*Format: VectorInt"):
        assert sc.parse_matrix(MM + "% A code\n% Field: GF(8)\n1 2 2\n1 1 0\n1 2 4", 8).tolist() == [[1, 6]]


def test_the_values_of_an_alist():
    assert sc.parse_matrix(ALIST, 8, alist_values="integers").tolist() == [[2, 3]]
    assert sc.parse_matrix(ALIST, 8, alist_values="exponents").tolist() == [[4, 3]]
    with_exponent_0 = ALIST.replace("2\n1 3", "0\n1 3").replace("1 2 2", "1 0 2")
    assert sc.parse_matrix(with_exponent_0, 8, alist_values="exponents").tolist() == [[1, 3]]
    with pytest.warns(UserWarning, match="integers or exponents.*alist_values") as caught:
        assert sc.parse_matrix(ALIST, 8).tolist() == [[2, 3]]
    assert caught[0].filename == __file__
    assert sc.parse_matrix(ALIST.replace("2 1 8", "2 1 7"), 7).tolist() == [[2, 3]]
    with pytest.raises(ValueError, match="'alist_values' must be 'integers' or 'exponents'"):
        sc.parse_matrix(ALIST, 8, alist_values="powers")


def test_an_alist_that_may_list_its_rows_first_gets_a_warning():
    text = "2 5\n3 2\n3 3\n1 2 1 1 1\n1 2 4\n2 3 5\n1\n1 2\n2\n1\n2\n"
    with pytest.warns(UserWarning, match=r"5 rows and only 2 columns.*H\.T"):
        H = sc.parse_matrix(text, 2)
    assert H.T.tolist() == [[1, 1, 0, 1, 0], [0, 1, 1, 0, 1]]


def test_the_command_takes_them_too(tmp_path, capsys):
    (path := tmp_path / "H.alist.gz").write_bytes(gzip.compress(ALIST.encode()))
    assert main(["info", "-q", "8", "--checks", str(path), "--alist-values", "exponents", "--export", "sage"]) == 0
    printed = capsys.readouterr()
    assert sc.LinearCode(sc.parse_matrix(printed.out, 8)) == sc.LinearCode.from_checks([[4, 3]], 8) and not printed.err


def test_a_quasi_cyclic_base_matrix(tmp_path):
    base = [[0, -1, 1], [2, 4, -1]]
    blocks = [[np.roll(np.eye(3, dtype=int), shift, axis=1) * (shift >= 0) for shift in row] for row in base]
    text = "3 2 3\n\n0 -1 1\n2 4 -1\n"
    (path := tmp_path / "H.qc").write_text(text)
    assert sc.read_matrix(path, 2).tolist() == np.block(blocks).tolist()
    path.write_text(text + "\n1 1 0\n")
    with pytest.warns(UserWarning, match=r"line 6: the blocks of columns \[2\] are not sent"):
        assert sc.read_matrix(path, 2).shape == (6, 9)
    for wrong, cause in [
        (text[:-7], "call for 2 rows"),
        (text + "0 2 1", "line 5: the base matrix has ended"),
        (text.replace("4", "-2"), "line 4: -2 is no shift"),
        (text.replace("3 2 3", "3 2 9000000"), "over the limit"),
    ]:
        path.write_text(wrong)
        with pytest.raises(ValueError, match=cause):
            sc.read_matrix(path, 2)


def test_compressed_files(tmp_path):
    (path := tmp_path / "G.txt.gz").write_bytes(gzip.compress("1 α\n0 1".encode("utf-16")))
    assert sc.read_matrix(path, 4).tolist() == [[1, 2], [0, 1]]
    path.write_bytes(path.read_bytes()[:-9])
    with pytest.raises(ValueError, match="damaged gzip file"):
        sc.read_matrix(path, 4)
    path.write_bytes(gzip.compress(b"1 0\n" * 100))
    assert sc.read_matrix(path, 2, max_bytes=32 * 400).shape == (100, 2)
    with pytest.raises(sc.LimitError, match=r"limit of 399 characters.*Raise 'max_bytes'"):
        sc.read_matrix(path, 2, max_bytes=32 * 399)


@pytest.mark.skipif(sys.platform != "linux", reason="It limits the address space.")
def test_oversized_input_gets_our_own_refusal_within_4_gib(tmp_path):
    (tmp_path / "bomb.gz").write_bytes(gzip.compress(b"0 " * 2**20) * 4000)
    script = f"""
import resource, skewcyclic as sc
resource.setrlimit(resource.RLIMIT_AS, (2**32, 2**32))
array = {MM!r}.replace("coordinate", "array")
for read, given, field in [
    (sc.parse_matrix, array + "30000 30000\\n1", 3),
    (sc.parse_matrix, {MM!r} + "30000 30000 0", sc.Ring(3)),
    (sc.parse_matrix, {MM!r} + "0 99999999999999999 0", 3),
    (sc.parse_matrix, '"' + "1" * 200_000 + '",1', 3),
    (sc.read_matrix, {str(tmp_path / "bomb.gz")!r}, 3),
]:
    try:
        read(given, field)
    except ValueError as error:
        print(error)
print(sc.parse_matrix({MM!r} + "30000 30000 1\\n1 1 1", 3).shape)
print(sc.parse_matrix("# " + "a long comment " * 200_000 + "\\n1 0", 3).shape)
"""
    causes = ["call for 900,000,000", "1.7 GiB", "over the limit", "200,000 characters", "limit of 33,554,432"]
    lines = python(script, timeout=300).splitlines()
    assert all(cause in line for cause, line in zip([*causes, "(30000, 30000)", "(1, 2)"], lines, strict=True))
