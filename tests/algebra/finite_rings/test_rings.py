"""A `FiniteRing` against the tables of its twin, and its text."""

import itertools
import pickle
import re

import galois
import numpy as np
import pytest

import skewcyclic as sc

from ... import finite_twin
from ...finite_twin import RINGS, twin_ring

every_ring = pytest.mark.parametrize("number", range(len(RINGS)), ids=[f"{q}: {text}" for q, text, _ in RINGS])


@every_ring
def test_arithmetic_is_that_of_the_tables(number):
    twin = twin_ring(number)
    R, x = twin.ours, twin.ours.elements
    assert R.order == twin.order and R.basis.tolist() == [str(R(monomial or "1")) for monomial in twin.basis]
    assert np.array_equal((x[:, None] + x).to_integers(), twin.add)
    assert np.array_equal((x[:, None] * x).to_integers(), twin.multiply)
    assert np.array_equal((-x).to_integers(), twin.negate) and np.flatnonzero(x.is_unit).tolist() == twin.units
    assert (x[x.is_unit] * (1 / x[x.is_unit]) == 1).all() and (x**3 == x * x * x).all()
    assert np.array_equal(R(x.tolist()), x) and np.array_equal(x.coordinates @ R.basis, x)
    with pytest.raises(sc.NotAUnitError, match="no unit"):
        1 / x


@every_ring
def test_idempotents_and_ideals(number):
    twin = twin_ring(number)
    R, table = twin.ours, twin.multiply
    idempotents = [e for e in range(1, twin.order) if table[e, e] == e]
    primitive = [e for e in idempotents if not any(table[e, f] == f != e for f in idempotents)]
    assert R.idempotents.to_integers().tolist() == primitive and R.is_local == (primitive == [1])
    principal = {frozenset((a,) for a in row.tolist()) for row in table}
    assert R.is_frobenius == all(finite_twin.dual(twin, finite_twin.dual(twin, ideal)) == ideal for ideal in principal)


@every_ring
def test_the_automorphisms_are_all_that_there_are(number):
    twin = twin_ring(number)
    for frobenius in range(2 if twin.q == 4 else 1):
        found = [
            tuple(int(twin.ours(x).to_integers()) for x in images.values())
            for images in twin.ours.automorphisms(frobenius=frobenius)
        ]
        assert sorted(found) == [images for images, power in twin.automorphisms if power == frobenius]
        assert found[0] == tuple(map(twin.element, twin.letters))


@every_ring
def test_matrices(number):
    twin = twin_ring(number)
    R, rng = twin.ours, np.random.default_rng(number)
    for _ in range(5):
        A, B = R.Random((2, 2), rng) * R.Random((2, 1), rng), R.Random((3, 2, 2), rng)
        assert np.array_equal(A @ B, (A[:, :, None] * B[:, None]).sum(axis=2))
        assert np.array_equal(A[0] @ B, (A @ B)[:, 0]) and np.array_equal(B @ A[0], (B @ A.T)[..., 0])
        span = finite_twin.words_of(sc.RingCode(A))
        assert finite_twin.words_of(sc.RingCode(A.null_space())) == finite_twin.dual(twin, span)
        mixed = R([[1, 0], [0, 1]])
        mixed[0, 1] = R.Random((), rng)
        assert np.array_equal((mixed @ A)[::-1].row_reduce(), A.row_reduce())
        assert finite_twin.words_of(sc.RingCode(A.row_reduce())) == span


@pytest.mark.parametrize(
    "text",
    [
        "u² = 0, v² = v, uv = vu",
        "u^2; v^2 - v",
        "⟨u**2, v(v − 1)⟩",
        "<u^{2}, v^2 + 2v>",
        r"$\langle u^2, v \cdot v = v \rangle$",
        "(u^2, v^2 = v)",
        "u^2 = v^2 - v = 0 and u*v = v*u",
        ["u^2", "v^2 = v"],
    ],
)
def test_the_spellings_of_papers_give_one_ring(text):
    assert sc.FiniteRing(3, text) == sc.FiniteRing(3, "u^2, v^2 = v")
    assert hash(sc.FiniteRing(3, text)) == hash(sc.FiniteRing(3, "u^2, v^2 = v"))


def test_a_ring_of_32_basis_elements_with_indices():
    R = sc.FiniteRing(5, "u1^2, u_2^2, u_{3}^2, u₄² = u₄, u_5^2 = 1")
    assert len(R.basis) == 32 and R.order == 5**32 and len(R.idempotents) == 4 and R.is_frobenius
    assert R.basis.tolist()[:5] == ["1", "u_1", "u_2", "u_1u_2", "u_3"]
    x, y, z = R.Random((3, 40), seed=1)
    assert ((x * y) * z == x * (y * z)).all() and np.array_equal(R(x.tolist()), x) and str(x[0]) == x.tolist()[0]
    assert (x[x.is_unit] ** -1 * x[x.is_unit] == 1).all() and x.is_unit.any()
    with pytest.raises(sc.LimitError, match="no numbers in 64 bits"):
        x.to_integers()


def test_its_own_letters_win_over_the_spellings_of_alpha():
    R = sc.FiniteRing(4, "w^2 = alpha w")
    assert R("w^2") == R("αw") == R("t*w") != R("α^2") and R("w").coordinates.tolist() == [0, 1]
    assert sc.FiniteRing(9, "v^2 = α").automorphisms() == [{"v": "v"}, {"v": "2v"}]


def test_a_field_with_another_modulus():
    field = galois.GF(9, irreducible_poly="x^2 + 1")
    R = sc.FiniteRing(field, "v^2 = v")
    assert R.field is field and sc.FiniteRing(9, "v^2 = v") != R and pickle.loads(pickle.dumps(R)) == R
    assert eval(repr(R("α + v")), {"FiniteRing": sc.FiniteRing, "galois": galois}) == R("α + v")


@pytest.mark.parametrize(
    ("q", "text", "message"),
    [
        (2, "u^2, uv", "infinite: the powers of v are independent under 'uv'"),
        (2, "uv = vu", "infinite: the powers of u are independent under 'uv = vu'"),
        (4, "v^2 = a", "write α or alpha"),
        (3, "u^2, v^2, uv = 1", "zero: the relation 'uv = 1', together with 'u^2', 'v^2', gives 1 = 0"),
        (3, "1", "zero: the relation '1' gives 1 = 0"),
        (3, "x^2", "x is the variable"),
        (3, "u^2, v^", "In the relation 'v^'"),
        (3, "u^2 =", "In the relation 'u^2 ='"),
        (4, "u^2 = 2", "two readings"),
        (2, "u^129", "more than 128 basis elements"),
        (2, "u^99999999", "the degree may be"),
    ],
)
def test_bad_relations_are_named(q, text, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        sc.FiniteRing(q, text)


def test_too_many_automorphisms_are_refused():
    with pytest.raises(sc.LimitError, match="'theta'"):
        sc.FiniteRing(2, "a^2, b^2, c^2, d^2, e^2").automorphisms()


def test_numpy_functions_and_other_rings():
    R = sc.FiniteRing(2, "u^3")
    x = R(["1", "u^2", "0"])
    assert np.concatenate([np.roll(x, 1), x]).tolist() == ["0", "1", "u^2", "1", "u^2", "0"]
    assert sc.hamming_weight(x) == 2 and np.where([True, False, False], R.u, x).tolist() == ["u", "u^2", "0"]
    assert sc.FiniteRing(2, "u^2") != sc.Ring(2) and "u^{2}" in x._repr_latex_() and "u^{3}" in R._repr_latex_()
    with pytest.raises(TypeError, match="must be over"):
        x + sc.Ring(2).u


def test_the_built_in_ring_answers_the_same_questions():
    R, same = sc.Ring(5), sc.FiniteRing(5, "u^2")
    assert (
        R.basis.tolist() == ["1", "u"] and R.is_local and R.is_frobenius and R.automorphisms() == same.automorphisms()
    )
    assert R.keeps_duals([[1, 1], [2, 1]]) is same.keeps_duals([[1, 1], [2, 1]]) is True
    assert R.keeps_duals([[1, 0], [0, 1]]) is same.keeps_duals([[1, 0], [0, 1]]) is False
    assert sc.Ring(2).keeps_duals(2) and not R.keeps_duals(2) and R.keeps_duals("a + ub -> (2b, a + b)")


def test_keeping_duals_is_what_the_codes_of_length_2_show():
    R = sc.FiniteRing(3, "v^2 = v")
    codes = {sc.RingCode(R.Integers([[1, a]])) for a in range(9)} | {sc.RingCode(R([["v", 0]]))}
    answers = []
    for entries in itertools.product(range(3), repeat=4):
        matrix = np.reshape(entries, (2, 2))
        answers.append(all(code.dual().gray_image(matrix) == code.gray_image(matrix).dual() for code in codes))
        assert R.keeps_duals(matrix) == answers[-1]
    assert 0 < sum(answers) < 48


@pytest.mark.parametrize(
    "gray_map",
    [
        {"1": [1, 0, 0, 0], "u": [1, 0, 1, 0], "v": [1, 1, 0, 0], "uv": [1, 1, 1, 1]},
        {"vu": [1, 1, 1, 1], "1 + u": [0, 0, 1, 0], "v": [1, 1, 0, 0], 1: [1, 0, 0, 0]},
        "a + bu + cv + duv -> (a+b+c+d, c+d, b+d, d)",
        "φ(r_0 + u r_1 + v r_2 + uv r_3) = (r_0+r_1+r_2+r_3, r_2+r_3, r_1+r_3, r_3)",
        r"$x + u(y + vt) + zv \mapsto (x+y+z+t, z+t, y+t, t)$",
    ],
)
def test_the_forms_of_a_gray_map(gray_map):
    R = sc.FiniteRing(2, "u^2, v^2")
    assert sc.gray_map(R.basis[:, None], gray_map).tolist() == [[1, 0, 0, 0], [1, 0, 1, 0], [1, 1, 0, 0], [1, 1, 1, 1]]
    words = R.Random((3, 5), seed=1)
    assert np.array_equal(sc.gray_inverse(sc.gray_map(words, gray_map), gray_map, ring=R), words)
    assert R.keeps_duals(gray_map)


def test_the_variables_of_a_gray_map_win_over_the_spellings_of_alpha():
    R = sc.FiniteRing(4, "v^2 = v")
    assert sc.gray_map(R(["v", "1 - v"]), "av + b(1 - v) -> (a + αb, a + wb + b)").tolist() == [1, 1, 2, 3]


@pytest.mark.parametrize(
    ("gray_map", "message"),
    [
        (2, "no default Gray map"),
        ([[1, 0]], "one row for each of 1, v"),
        ({"1": [1, 0]}, "on a basis of the ring"),
        ("a + bv -> (ab, b)", "must be linear"),
        ("a + bv -> (a + 1, b)", "must be linear"),
        ("a + bv -> (a, bv)", "'bv' has v"),
        ("a + bv -> (a, c)", "Cannot read"),
        ("av + bv -> (a, b)", "on a basis of the ring"),
        ("a + bv", "needs one arrow"),
    ],
)
def test_a_bad_gray_map_is_explained(gray_map, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        sc.gray_map(sc.FiniteRing(3, "v^2 = v")(["v"]), gray_map)
