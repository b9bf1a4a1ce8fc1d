"""Matrices as people have them."""

import io

import galois
import numpy as np
import pytest
import scipy.io
import scipy.sparse

import skewcyclic as sc

from ..helpers import integers, random_code

TERNARY = [[1, 0, 2, 1], [0, 1, 1, 2]]
SPELLINGS = [
    "1021\n0112",
    "\n1021\r\n\r\n0112\r\n",
    "10 21\n01 12",
    "10|21\n01|12",
    "1021; 0112",
    "1021,\n0112",
    '["1021", "0112"]',
    "[1021]\n[0112]",
    "1.21\n.112",
    " 1 . 2 1\n . 1 1 2\n",
    "1 0 2 1\n0 1 1 2",
    "1 0 -1 1\n0 1 1 −1",
    "1 0 | 2 1\n0 1 | 1 2",
    "1 0 2 1; 0 1 1 2",
    "1 0 2 1 / 0 1 1 2",
    "1,0,2,1;0,1,1,2",
    "1,0,2,1\n0,1,1,2",
    "1, 0, 2, 1,\n0, 1, 1, 2,\n,,,,\n",
    "1\t0\t2\t1\n0\t1\t1\t2",
    "\t1\t0\t2\t1\n\t0\t1\t1\t2",
    "sep=;\n1;0;2;1\n0;1;1;2",
    "1,0;0,0;2,0;1,0\n0,0;1,0;1,0;2,0",
    '"1","0","2","1"\n"0","1","1","2"',
    '"1,0,2,1"\n"0,1,1,2"',
    "'1021\n'0112",
    "1.0e+00 0.0e+00 2.0e+00 1.0e+00\n0.000e+00 1E+00 1. 2.",
    ",0,1,2,3\n0,1,0,2,1\n1,0,1,1,2",
    '"","V1","V2","V3","V4"\n"1",1,0,2,1\n"2",0,1,1,2',
    "The tetracode over GF(3)\n\nc1,c2,c3,c4\n1,0,2,1\n0,1,1,2\n# the end",
    "| c1 | c2 | c3 | c4 |\n|---|---|---|---|\n| 1 | 0 | 2 | 1 |\n| 0 | 1 | 1 | 2 |",
    "```\nG =\n\n     1     0     2     1\n     0     1     1     2\n```",
    "(1 0 2 1),\n(0 1 1 2)",
    "[[1, 0, 2, 1], [0, 1, 1, 2]]",
    "((1, 0, 2, 1), (0, 1, 1, 2))",
    "G = np.array([(1, 0, 2, 1),  # first\n   (0, 1, 1, 2),\n], dtype=np.int64)",
    "{{1, 0, 2, 1}, {0, 1, 1, 2}}",
    "[[1. 0. 2.\n  1.]\n [0. 1. 1.\n  2.]]",
    "GF([[1, 0, 2, 1],\n    [0, 1, 1, 2]], order=3)",
    "import galois\nGF = galois.GF(3)\nG = GF([[1, 0, 2, 1], [0, 1, 1, 2]])",
    ">> G = [1 0 -1 1; 0 1 1 -1]; % MATLAB",
    "G = [1, 0, ...\n 2, 1\n 0, 1, 1, 2];",
    "G := Matrix(GF(3), 2, 4, [1,0,2, 1,0,1,1,2]);",
    "G := Matrix(GF(3), 4, [1,0,2,1, 0,1,1,2]); // Magma",
    "F := GF(3); G := KMatrixSpace(F, 2, 4) ! [1,0,2,1, 0,1,1,2];",
    "C := LinearCode<GF(3), 4 | [1,0,2,1], [0,1,1,2]>;",
    "[4, 2, 3] Linear Code over GF(3)\nGenerator matrix:\n[1 0 2 1]\n[0 1 1 2]",
    "sage: G = matrix(GF(3), 2, [1,0,2,1, 0,1,1,2])",
    "[1 0|2 1]\n[---+---]\n[0 1|1 2]",
    "gap> G := [ [ Z(3)^0, 0*Z(3), Z(3), Z(3\\\n)^0 ], \n  [ 0*Z(3), Z(3)^0, Z(3)^0, Z(3) ] ];;",
    "[[1,0,2,1],[0,1,1,2]] * Z(3)^0",
    "Z(3) * [[2,0,1,2],[0,2,2,1]]",
    r"$$\mathbf{G}_1 = \begin{pmatrix} 1 & 0 & -1 & 1 \\[2pt] 0 & 1 & \phantom{-}1 & 2 \\ \end{pmatrix}.$$",
    r"\[ \left( \begin{array}{cc|cc} 1&0&2&1 \\ \hline 0&1&1&2 \end{array} \right) \]",
    r"\begin{bmatrix} 1021 \\ 0112 \end{bmatrix}",
    "1 & 0 & 2 & 1 \\\\\n0 & 1 & 1 & 2",
    "4 2 3\n2 3\n1 1 2 2\n3 3\n1 1 0 0\n2 1 0 0\n1 2 2 1\n1 1 2 2\n1 1 3 2 4 1\n2 1 3 1 4 2",
]


@pytest.mark.parametrize("text", SPELLINGS)
def test_every_spelling_of_one_matrix(text):
    matrix = sc.parse_matrix(text, 3)
    assert type(matrix) is galois.GF(3) and matrix.tolist() == TERNARY and matrix.flags.writeable


@pytest.mark.parametrize(
    "text",
    [
        "1 α α^2\n0 α² 1",
        "1 a a+1\n0 a+1 1",
        "a^0 a a^2\n0 a^2 a^3",
        "[    1    z2 z2 + 1]\n[    0 z2 + 1     1]",
        "[1 $.1 $.1^2]\n[0 $.1^2 1]",
        "1 F.1 F.1^2\n0 F.1^2 1",
        "F<w> := GF(4); G := Matrix(F, [[1, w, w^2], [0, w^2, 1]]);",
        "[ [ Z(2)^0, Z(2^2), Z(2^2)^2 ], [ 0*Z(2), Z(2^2)^2, Z(2)^0 ] ]",
        "z = Z(4)\n   1 z^1 z^2\n   . z^2   1",
        r"\begin{matrix} 1 & \omega & \bar{\omega} \\ 0 & \omega^{2} & 1 \end{matrix}",
        "GF([[1, 2, 3],\n    [0, 3, 1]], order=2^2)",
        "galois.GF(4)([[1, 2, 3], [0, 3, 1]])",
    ],
)
def test_powers_of_alpha(text):
    assert sc.parse_matrix(text, 4).tolist() == [[1, 2, 3], [0, 3, 1]]


def test_large_fields():
    for text in ("1 10\n10 3", "[[1, 10], [10, 3]]", "1,-1\n10,3"):
        assert sc.parse_matrix(text, 11).tolist() == [[1, 10], [10, 3]]
    assert sc.parse_matrix("[[10], [10]]", 11).tolist() == [[10], [10]]
    assert sc.parse_matrix("10 10\n10 10", 11).tolist() == [[10, 10], [10, 10]]
    assert sc.parse_matrix("123\n045", 11).tolist() == [[1, 2, 3], [0, 4, 5]]
    assert sc.parse_matrix("100;256\n200;300", 307).tolist() == [[100, 256], [200, 300]]


@pytest.mark.parametrize("system", ["magma", "gap", "sage", "latex"])
@pytest.mark.parametrize("q", [2, 3, 4, 8, 9, 13, 27, 257])
def test_our_own_exports(q, system):
    for code in (random_code(q, 3, 7), random_code(q, 1, 1), random_code(q, 2, 2).dual()):
        matrix = sc.parse_matrix(code.export(system), q)
        assert matrix.shape == code.G.shape and matrix.tolist() == code.G.tolist()


def test_a_text_that_defines_alpha_is_read_by_its_definition():
    text = "F.<i> = GF(9, modulus=x^2 + 1)\nG = matrix(F, [[1, w, w^2]])".replace("i>", "w>")
    assert sc.parse_matrix(text, 9)[0, 2] == 2 != sc.parse_matrix("1 w w^2", 9)[0, 2]


@pytest.mark.parametrize("q", [3, 9])
def test_matrices_over_the_ring(q):
    R = sc.Ring(q)
    code = sc.RingCode(R.Random((2, 5), seed=1))
    for text in (str(code.G), repr(code.G), code.export("latex")):
        assert integers(sc.parse_matrix(text, R)).tolist() == integers(code.G).tolist()
    assert (sc.parse_matrix("[1 + u  2u]\n[(1+u) -u]", R) == R([["1+u", "2u"], ["1+u", "2u"]])).all()


@pytest.mark.parametrize("is_sparse", [False, True])
@pytest.mark.parametrize("matrix", [TERNARY, [[1, 2], [2, 0]], [[0, -1], [1, 0]], [[1.0, 0.0, 2.0]]])
def test_matrix_market_as_scipy_writes_it(matrix, is_sparse):
    file = io.BytesIO()
    scipy.io.mmwrite(file, scipy.sparse.coo_matrix(matrix) if is_sparse else np.array(matrix))
    assert sc.parse_matrix(file.getvalue().decode(), 3).tolist() == (np.array(matrix) % 3).tolist()


ALIST = "4 2\n2 3\n1 1 2 0\n2 2\n1 0\n2 0\n1 2\n0 0\n1 3 0\n2 3 0\n"
MARKET = "%%MatrixMarket matrix coordinate pattern general\n% H\n2 4 4\n1 1\n2 2\n1 3\n2 3\n"


@pytest.mark.parametrize("text", [ALIST, "4 2\n2 2\n1 1 2 0\n2 2\n1\n2\n1 2\n\n1 3\n2 3\n", MARKET])
def test_sparse_binary_matrices(text):
    assert sc.parse_matrix(text, 2).tolist() == [[1, 0, 1, 0], [0, 1, 1, 0]]


@pytest.mark.parametrize(
    ("text", "q", "cause"),
    [
        ("12\n10", 11, "line 2: '10' is ambiguous over GF.11."),
        ("10 01\n01 10", 11, "line 1: '10' is ambiguous"),
        ("1 0\n0 2", 4, "line 2: it is ambiguous.*two readings"),
        ("1 0\n0 3", 3, "line 2: 3 is no element"),
        ("1 10 2\n0 1 11", 3, "line 1: 10 is no element"),
        ("1 0 1\n\n0 1", 3, "line 3: this row has 2 entries, but that on line 1 has 3"),
        ("101\n11", 3, "line 2: this row has 2"),
        ("1,,1\n0,1,1", 3, "line 1: an entry is empty"),
        ("1\t\t1\n\t1\t1", 3, "line 1: an entry is empty"),
        ("1,,1\n0,,1", 3, "line 1: an entry is empty"),
        ("x,y,z\n1,1,\n0,1,", 3, "line 2: an entry is empty"),
        ("1,(1)\n0,1", 3, "line 1: '.1.' is ambiguous"),
        ("b b^2 b\n1 0 1", 4, "line 1: the entry 'b'"),
        ("1 0.5\n0 1", 3, "line 1: the entry '0.5'"),
        ("1 l 1\n0 1 1", 3, "line 1: the entry 'l'"),
        ("1 nan nan\n0 1 1", 3, "line 1: the entry 'nan'"),
        ("1O21\n0112", 3, "line 1: the entry '1O21'"),
        ("#N/A,0,1\n0,1,1", 3, "line 1: the entry '#N/A'"),
        ("1 - 1 0\n0 1", 3, "line 1: '1-1' is ambiguous"),
        ("1,0;1,0", 3, "line 1: it is ambiguous: the commas"),
        ("1 a\nw 1", 4, "line 2: both a and w"),
        ("1 1+u", 3, "line 1.*Ring.3."),
        ("G =\n1 0\nH =\n0 1", 3, "line 3"),
        ("G = [1 0; 0 1];\nH = [1 1];", 3, "line 2.*Give one matrix"),
        ("[1 0 1; 0 1 1]'", 3, "line 1.*never evaluated"),
        ("np.array([[1, 0], [1, 1]]).T", 3, "line 1: 'T'.*never evaluated"),
        ("TransposedMat(\n[[1, 0], [1, 1]])", 3, "line 1.*never evaluated"),
        ("2 * [[1, 0], [1, 1]]", 3, "line 1.*never evaluated"),
        ("[eye(2) [1; 1]]", 3, "line 1: 'eye.2.'"),
        ("[[1, 0, ..., 1],\n [0, 1, ..., 1]]", 3, "line 1: the dots leave out"),
        ("[[1, 0],\n [0, 1]", 3, "line 1: a '.' is never closed"),
        ("[1 0 1]\n0 1 1", 3, "line 2: a number stands outside"),
        ("1 1\n[1 0]\n", 3, "line 1: a number stands outside"),
        ("[[[1, 0]], [[0, 1]]]", 3, "two axes"),
        ("Matrix(GF(3), 2, [1,0,1,0,1,1])", 3, "line 1: it is ambiguous: 2 counts columns in Magma"),
        ("Matrix(GF(3), 2, 4, [1,0,1,0,1,1])", 3, "do not fit its 6 entries"),
        ("\nmatrix(GF(5), [[1, 2]])", 3, "line 2: the text is over GF.5."),
        ("F = GF(9, 'w', modulus=[2, 0, 1])\nmatrix(F, [[w]])", 9, "line 1.*does not define GF.9."),
        (r"\begin{pmatrix} 1 & 0 \end{pmatrix}^T", 3, "line 1: '.T' is no part"),
        ("\\begin{pmatrix} 1 & 0 \\\\\n 1 & \\end{pmatrix}", 3, "line 2: an entry is empty"),
        (r"\begin{pmatrix} 1 & \cdots & 0 \end{pmatrix}", 3, "the dots leave out"),
        (r"\begin{pmatrix} 1 & 0", 3, "cut short"),
        (ALIST.replace("1 3 0", "1 4 0"), 2, "line 9: this row and the list of the column 3 disagree"),
        (ALIST.replace("2 3 0\n", "2 5 0\n"), 2, "line 10: the position 5"),
        (ALIST[:-13], 2, "call for 6 lists"),
        ("2 2\n2 2\n2 2\n2 2\n1 2\n1 2\n1 2\n1 2", 3, "a matrix or an alist"),
        (MARKET.replace("2 3\n", "1 3\n"), 2, "line 7: the entry .1, 3. is given twice"),
        (MARKET.replace("2 3\n", "0 3\n"), 2, "line 7.*counts from 1"),
        (MARKET.replace("2 3\n", ""), 2, "call for 4 entries"),
        (MARKET.replace("pattern", "complex"), 2, "whole numbers"),
        (MARKET.replace("2 4 4", "2000000 4000000 4"), 2, "over the limit"),
        ("# nothing\n", 3, "no matrix"),
    ],
)
def test_an_error_names_the_cause_and_the_line(text, q, cause):
    with pytest.raises(ValueError, match=cause):
        sc.parse_matrix(text, q)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32"])
def test_files(encoding, tmp_path):
    path = tmp_path / "G.csv"
    path.write_bytes("1;α\r\n0;α^2\r\n".encode(encoding))
    assert sc.read_matrix(path, 4).tolist() == [[1, 2], [0, 3]]
    with pytest.raises(ValueError, match=r"G.csv, line 1.*part in u"):
        path.write_bytes("1;u\r\n".encode(encoding))
        sc.read_matrix(path, 4)


@pytest.mark.parametrize(
    "text", ["g = {};", "g(x) = {}.", "g_1 := {};;", "$g_{{2}}(x)={}$.", "$h = {}.$", "${}$,", "{} ."]
)
def test_a_polynomial_may_have_a_name_and_a_final_mark(text):
    for ring, polynomial in [(sc.SkewPolyRing(3, -1), "x^2 + ux + 1"), (sc.OrePolyRing(9), "x + $.1")]:
        assert ring(text.format(polynomial)) == ring(polynomial)


@pytest.mark.parametrize("text", ["x = 1", "g = h = x", "x + 1; x", "x + 1...", "x^2 = x + 1", "g = "])
def test_no_other_statement_is_a_polynomial(text):
    with pytest.raises(ValueError, match="Cannot read"):
        sc.SkewPolyRing(3, -1)(text)


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_checks_may_be_a_numpy_matrix():
    H = [[1, 1, 0, 1, 0], [0, 1, 1, 0, 1]]
    code = sc.LinearCode.from_checks(np.matrix(H), 2)
    assert code.k == 3 and code.dual() == sc.LinearCode(H, 2)
    with pytest.raises(TypeError, match=r"Pass its \.H"):
        sc.LinearCode.from_checks(code, 2)
