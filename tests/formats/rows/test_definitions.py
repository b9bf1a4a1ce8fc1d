"""A name in a matrix means what the text round it says."""

import galois
import pytest

import skewcyclic as sc

# To verify these, galois would compile for ten seconds.
OTHER_8 = galois.GF(
    8, irreducible_poly="x^3 + x^2 + 1", primitive_element="x", verify=False, compile="python-calculate"
)
OTHER_9 = galois.GF(9, irreducible_poly="x^2 + 1", primitive_element="x + 1", verify=False, compile="python-calculate")


def test_gaps_display_of_a_subfield():
    alpha = galois.GF(16).primitive_element
    fifth, tenth = int(alpha**5), int(alpha**10)
    assert sc.parse_matrix("z = Z(4)\n 1 z^1\n . z^2", 16).tolist() == [[1, fifth], [0, tenth]]
    assert sc.parse_matrix("b := Z(2^4)^5;; G := [[b, Z(4)^2]];", 16).tolist() == [[fifth, tenth]]


@pytest.mark.parametrize(
    "text",
    [
        "[[Z(2^3), Z(2^3)^3, Z(2)^0]]",
        "z = Z(8)\n z^1 z^3 1",
        "w := Z(8);; G := [[w, w^3, 1]] * One(GF(8));",
        "F<w> := GF(8); Matrix(F, [[w, w^3, 1]])",
        "F := GF(2, 3); Matrix(F, [[F.1, F.1^3, 1]])",
        "F := GF(8); e := PrimitiveElement(F); Matrix(F, [[e, e^3, 1]])",
        "F.<x> = GF(8)\nmatrix(F, [[x, x^3, 1]])",
        "matrix(GF(8, 'b'), [[b, b^3, 1]])",
        "[z3 z3^3 1]",
        "galois.GF(8)([[2, 3, 1]])",
        "%%MatrixMarket matrix coordinate integer general\n% Field: GF(8)\n1 3 3\n1 1 1\n1 2 3\n1 3 0",
    ],
)
def test_other_systems_mean_a_root_of_the_conway_polynomial(text):
    root, cube, one = sc.parse_matrix(text, OTHER_8)[0]
    assert cube == root + one == root**3 and one == 1


def test_so_they_do_in_a_polynomial_and_in_a_prime_field():
    assert sc.OrePolyRing(OTHER_8)("Z(8)^3 + Z(8) + 1") == 0
    other_7 = galois.GF(7, primitive_element=5, compile="python-calculate")
    assert sc.parse_matrix("[[Z(7), α]]", other_7).tolist() == [[3, 5]]


def test_a_name_that_the_text_leaves_open_is_the_fields_alpha():
    assert sc.parse_matrix("A code over GF(8)\na a^3", OTHER_8).tolist() == [[2, 5]]
    assert sc.parse_matrix("GF([[2, 5]], order=2^3)", OTHER_8).tolist() == [[2, 5]]


@pytest.mark.parametrize(
    "text",
    [
        "K := GF(3); F<w> := ext<K | x^2+1>;\nMatrix(F, [[1, w, w^2]])",
        "K := GF(3); P<t> := PolynomialRing(K); F<i> := ext<K | t^2 + 1>;\nMatrix(F, [[1, i, i^2]])",
        "F := ext<GF(3) | Polynomial(GF(3), [1, 0, 1])>; Matrix(F, [[1, $.1, $.1^2]])",
        "Matrix(F, 1, 3, [1, w, w^2]) where w is F.1 where F := ext<K | Polynomial(K, [1, 0, 1])> where K is GF(3);",
        "R.<y> = GF(3)[]\nF = GF(3^2, name='i', modulus=y^2 + 1)\nmatrix(F, [[1, i, i^2]])",
        "matrix(GF(9, 'w', modulus=[1, 0, 1]), [[1, w, w^2]])",
        "GF = galois.GF(9, irreducible_poly='x^2 + 1')\nGF([[1, 3, 2]])",
        "galois.GF(3**2, irreducible_poly=10)([[1, 3, 2]])",
        "galois.GF(9, irreducible_poly=[1, 0, 1])([[1, 3, 2]])",
        "# w is a root of x^2 + 1\n1 w w^2",
        "The code, where ω^2+1=0\n1 ω ω^2",
        "% where \\omega^2 = -1\n\\begin{pmatrix} 1 & \\omega & \\omega^2 \\end{pmatrix}",
    ],
)
@pytest.mark.parametrize("field", [9, OTHER_9])
def test_a_modulus_in_the_text(text, field):
    one, root, square = sc.parse_matrix(text, field)[0]
    assert one == 1 and square == root * root == 2


@pytest.mark.parametrize(
    "text",
    [
        "LinearCode<GF(4), 3 | [1, w, w^2], [0, w^2, 1]> where w := GF(4).1;",
        "Matrix(GF(2, 2), 2, 3, [ 1, w, w^2, 0, w^2, 1 ]) where w := GF(2, 2).1",
        "F<w> := GF(4);\nM := KMatrixSpace(F, 2, 3);\nG := M ! [1, w, w^2, 0, w^2, 1];",
        "k.<a> = GF(4)\nMS = MatrixSpace(k, 2, 3)\nG = MS([1, a, a + 1, 0, a + 1, 1])",
        "MS = MatrixSpace(GF(4, 'a'), 2, 3); MS.matrix([[1, a, a + 1], [0, a + 1, 1]])",
        "sage: MS = MatrixSpace(GF(4, 'a'), 2, 3, sparse=True)\nsage: G = MS([1, a, a + 1, 0, a + 1, 1]); G",
        "MatrixSpace(GF(4, 'a'), 2, 3)([1, a, a + 1, 0, a + 1, 1])",
        "\\left(\\begin{array}{rrr}\n1 & z_{2} & z_{2} + 1 \\\\\n0 & z_{2} + 1 & 1\n\\end{array}\\right)",
        "GF = galois.GF(4)\na = GF.primitive_element\nG = GF([[1, 2, 3], [0, a**2, 1]])",
        "z = Z(4)\n   1 z^\\\n1 z^2\n   . z^2  \\\n 1",
        "% g(x) = x^2 + 1, d = 2\n1 w w^2\n0 w^2 1",
        "% w^2 + w + 1 = 0, and w^3 = 1\n1 w w^2\n0 w^2 1",
    ],
)
def test_statements_that_are_understood(text):
    assert sc.parse_matrix(text, 4).tolist() == [[1, 2, 3], [0, 3, 1]]


def test_the_generator_of_a_prime_field_is_1():
    assert sc.parse_matrix("F<w> := GF(3); Matrix(F, [[w, F.1]])", 9).tolist() == [[1, 1]]


@pytest.mark.parametrize("system", ["magma", "gap", "sage", "latex"])
@pytest.mark.parametrize("field", [OTHER_8, OTHER_9])
def test_our_own_exports_with_another_modulus(field, system):
    code = sc.LinearCode(field.Random((3, 7), seed=1))
    text = code.export(system)
    assert sc.parse_matrix(text, field).tolist() == code.G.tolist()
    assert sc.LinearCode(sc.parse_matrix(text, field.order)).weight_distribution() == code.weight_distribution()


@pytest.mark.parametrize(
    ("text", "q", "cause"),
    [
        ("z = Z(8)\n1 z^1", 16, r"line 1: 'Z\(8\)' does not lie in GF\(16\)"),
        ("w := Z(16);;\nG := [[w]];;\nw := Z(4);;", 16, "line 3: w is defined again"),
        ("F<w> := GF(16);\nw := Z(4);\n[[w]]", 16, "line 2: w is defined twice"),
        ("w := Z(16);; w := w^2;; G := [[w]];;", 16, "never evaluated"),
        ("F<w> := GF(9); [[a]]", 9, "defines w, but not a"),
        ("F<w> := ext<GF(3) | x^2+1>; [[w, Z(9)]]", 9, "roots of two polynomials"),
        ("F<w> := ext<GF(3) | f>; [[w]]", 9, "'f' does not define"),
        ("F<w> := ext<GF(2) | x^4+x^2+1>; [[w]]", 16, "does not define"),
        ("F := ext<GF(3) | x^2+1>; e := PrimitiveElement(F); [[e]]", 9, "each system has its own"),
        ("F.<a> = GF(9, modulus='random')\n[[a]]", 9, "does not define"),
        ("F.<a> = GF(9, 'a', x^2 + 1)\n[[a]]", 9, "not understood as an argument"),
        ("F.<u> = GF(4)\n[[u]]", sc.Ring(4), "defines u"),
        ("Let z = Z(4)^2 here\n1 z", 16, "line 1.*defines z"),
        ("w := Root(f)\n1 w", 16, "line 1"),
        ("# w = a^5\n1 w", 16, "line 1"),
        ("# modulus x^3 + x^2 + 1\n1 a", 8, "line 1.*may be the modulus"),
        ("# w^3 = 1\n1 w", 16, r"line 1.*does not define GF\(16\)"),
        ("# Field: GF(7)\n1 2", 5, r"line 1: the text is over GF\(7\), not GF\(5\)"),
        ("q = 5\n1 2", 3, r"line 1: the text is over GF\(5\)"),
        ("sc.LinearCode([[1, -1]], 5)", 3, r"over GF\(5\)"),
        ("sc.LinearCode([[1, -1]], field=5)", 3, r"over GF\(5\)"),
        ("matrix(Zmod(4), [[1, -1]])", 4, "integers modulo 4"),
        ("[1 $.1]", 5, "ambiguous over a prime field"),
        ("M := KMatrixSpace(GF(3), 2, 2); M ! [1, 0, 1];", 3, "do not fit"),
        ("Matrix(GF(3), 3, 2, [[1, 0, 1], [0, 1, 1]])", 3, "do not fit"),
        ("[4, 2, 3] Linear Code over GF(3)\n[1 0 2 1]", 3, "announces a 2 × 4 matrix"),
    ],
)
def test_what_is_not_understood_is_refused(text, q, cause):
    with pytest.raises(ValueError, match=cause):
        sc.parse_matrix(text, q)


def test_a_comment_that_mentions_only_another_field_is_a_warning():
    with pytest.warns(UserWarning, match=r"line 1: it mentions GF\(16\)"):
        assert sc.parse_matrix("# the image of a code over GF(16)\n1 0", 2).tolist() == [[1, 0]]
    assert sc.parse_matrix("# from GF(16) down to GF(2)\n1 0", 2).tolist() == [[1, 0]]


@pytest.mark.parametrize(
    ("q", "options"),
    [(9, {"irreducible_poly": "x^2 + 1"}), (256, {"irreducible_poly": 0x11B}), (8, {"primitive_element": 3})],
)
def test_the_polynomial_basis_with_another_primitive_element(q, options):
    field = galois.GF(q, compile="python-calculate", **options)
    matrix = field([[1, 2, 3, 0], [4, 5, 7, q - 1]])
    with field.repr("poly"):
        texts = str(matrix), repr(matrix)
    for text in texts:
        assert "x + 1" in text and sc.parse_matrix(text, field).tolist() == matrix.tolist()
        with pytest.raises(ValueError, match="Pass that galois field"):
            sc.parse_matrix(text, q)
    with pytest.raises(ValueError, match="'x\\^9' is no element"):
        sc.parse_matrix("[[1, x^9]]", field)
