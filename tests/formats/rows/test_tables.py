"""Titles, labels and blocks of columns round a printed matrix."""

import numpy as np
import pytest

import skewcyclic as sc


@pytest.mark.parametrize(
    "text",
    [
        "   a  b  c\n0  1  0  2\n1  0  1  1",
        "a  b  c\n0  1  0  2\n1  0  1  1",
        "   0  1  2\n0  1  0  2\n1  0  1  1",
        "     a  b  c\nrow         \n0    1  0  2\n1    0  1  1",
        "   left  mid  right\n0     1    0      2\n1     0    1      1",
        "  V1 V2 V3\n1  1  0  2\n2  0  1  1",
        "   a b c\ng1 1 0 2\ng2 0 1 1",
        '"a" "b" "c"\n"1" 1 0 2\n"2" 0 1 1',
        "a,b,c\n1,1,0,2\n2,0,1,1",
        ",a,b,c\n0,1,0,2\n2,0,1,1",
        "Unnamed: 0,a,b,c\n0,1,0,2\n1,0,1,1",
        "i j k\n1 0 2\n0 1 1",
        "     [,1] [,2] [,3]\n[1,]    1    0    2\n[2,]    0    1    1",
        "> G\n     [,1] [,2]\n[1,]    1    0\n[2,]    0    1\n     [,3]\n[1,]    2\n[2,]    1",
        "     a b c\n[1,] 1 0 2\n[2,] 0 1 1",
        "G = 2×3\n\n     1     0     2\n     0     1     1\n",
        "G =\n\n  2x3 uint8 matrix\n\n   1   0   2\n   0   1   1\n",
        ">> G\nG =\n\n  Columns 1 through 2\n\n     1     0\n     0     1\n\n  Column 3\n\n     2\n     1\n",
        "G =\n\n Columns 1 and 2:\n\n   1   0\n   0   1\n\n Column 3:\n\n  -1\n   1\n",
        "gap> Display(G);\n 1 .\\\n 2\n . 1\\\n 1\n",
        " 1\\\n. 2\n . 1 1\n",
        "From C:\\codes\\\n1 0 2\n0 1 1",
        "Table 1\n[1 0 2]\n[0 1 1]",
        "Code\n102\n011",
        "G1\n102\n011",
        "Our code\n1 0 2\n0 1 1",
        "%{\n1 1 1\n%}\n1 0 2\n0 1 1",
        "# from C:\\codes\\\n1 0 2\n0 1 1",
        "1 0 2 # 1\n0 1 1 # 2",
        "M := KMatrixSpace(GF(3), 2, 3);\nG := M ! \\[1, 0, 2, 0, 1, 1];",
    ],
)
def test_only_the_entries_are_read(text):
    assert sc.parse_matrix(text, 3).tolist() == [[1, 0, 2], [0, 1, 1]]


@pytest.mark.parametrize(
    ("text", "q", "cause"),
    [
        ("O112\n1021\n0110", 3, "line 1"),
        ("Title\nOlOl\n1021", 3, "line 2"),
        ("x112\n1021\n0110", 3, "line 1: 'x112' is ambiguous"),
        ("x11 201\n102 111\n011 000", 3, "line 1"),
        ("ABCD\n2345\n0567", 16, "line 1"),
        ("b b b\nTitle\n1 0 1", 4, "line 1"),
        ("102 011\n[1 0 2]", 3, "line 1"),
        ("10*12\n01*11", 3, r"line 1: '10\*12' is ambiguous"),
        ("1 0 * 1 2\n0 1 * 1 1", 3, r"line 1: '\*'"),
        ("1 w * w 1", 4, r"line 1: '\*'"),
        ("1^3 0^2", 3, "ambiguous"),
        ("1ww\n0ww", 4, "one entry or several"),
        ("01u\n10u", sc.Ring(3), "one entry or several"),
        ("1 5u", sc.Ring(3), "5 is no element"),
        ("1 0 // 0 1", 3, "may be a comment"),
        ("np.array([[2, 4]]) // 2", 5, "may be a comment"),
        ("1 0\n/* 0 1\n1 1", 3, "line 2: a comment is never closed"),
        ("# G\n1 0\n# H\n0 1", 3, "line 3.*second matrix"),
        ("1 0 ... 1\n0 1 ... 1", 3, "the dots leave out"),
        ("101\n...\n011", 3, "line 2: the dots leave out"),
        ("1.5 2.5\n1.2 2.2", 7, "decimal mark"),
        ("1. 1 0 2\n2. 0 1 1", 3, "may number the rows"),
        ("1 1021\n2 0112", 3, "may number the rows"),
        ("   a  b  c\n0  1  0  2\n2  0  1  1", 3, "line 1.*may number the rows"),
        ("left mid right\n1 1 0 2\n2 0 1 1", 3, "line 1.*may number the rows"),
        ("n,c1,c2\n0,1,0\n1,0,1", 3, "line 1.*may number the rows"),
        ("c,,a,b\n2,0,1,0\n1,1,0,1", 3, "line 1.*column 2 may number the rows"),
        (",a,b,c\n0,1,0,\n1,0,1,", 3, "line 2: an entry is empty"),
        ("c1 c2 c3\n1 0\n0 1", 3, "line 2: this row has 2 entries, but 3 columns are named"),
        ("Matrix of exponents\n1 0 2", 7, "line 1: the title says 'exponents'"),
        ("G = 3×3\n1 0 2\n0 1 1", 3, "line 1: it announces a 3 × 3 matrix, but 2 × 3"),
        ("Columns 1 through 2\n1 0\nColumn 4\n1", 3, "line 3: the columns from 3 on"),
        ("Columns 1 through 2\n1 0\n0 1\nColumn 3\n1", 3, "line 4: this block has 1 rows"),
        ("Columns 1 through 3\n1 0", 3, "line 2: it has 2 entries"),
        ("1.0e+03 *\nColumns 1 through 2\n1 0", 3, "line 1.*before the first block"),
        ("     [,1]\n[1,]    1\n[3,]    0", 3, "line 3: the row 3 follows"),
        ("\x93NUMPY\x01\x00v\x00\n1 0", 3, "no text"),
    ],
)
def test_what_has_two_readings_is_refused(text, q, cause):
    with pytest.raises(ValueError, match=cause):
        sc.parse_matrix(text, q)


def test_a_title_does_not_name_the_columns():
    assert sc.parse_matrix("Generator matrix G\n0 1 1 2\n1 0 2 1", 3).shape == (2, 4)
    assert sc.parse_matrix("C24\n1 a\n0 1", 9).shape == (2, 2)


BOOLEANS = np.array([[True, False, True], [False, True, True]])


@pytest.mark.parametrize(
    "text",
    [
        str(BOOLEANS),
        repr(BOOLEANS),
        repr(BOOLEANS.tolist()),
        "np.array([[1, 0, 1], [0, 1, 1]], dtype=bool)",
        "[[true, false, true], [false, true, true]]",
        "TRUE,FALSE,TRUE\nFALSE,TRUE,TRUE",
        "       0      1     2\n0   True  False  True\n1  False   True  True",
        "      [,1]  [,2]\n[1,]  TRUE FALSE\n[2,] FALSE  TRUE\n     [,3]\n[1,] TRUE\n[2,] TRUE",
        "matrix(GF(2), [[True, False, True], [False, True, True]], sparse=True)",
        "true,false,other\n1,0,1\n0,1,1",
    ],
)
def test_truth_values_are_bits(text):
    assert sc.parse_matrix(text, 2).tolist() == [[1, 0, 1], [0, 1, 1]]
