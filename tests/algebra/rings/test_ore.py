"""F_q[x; σ], and text over extension fields."""

import functools
import operator
import pickle

import pytest
from hypothesis import given, strategies as st

import skewcyclic as sc

from ... import reference
from ...helpers import polynomials, rings

F4 = sc.OrePolyRing(4)
F9 = sc.OrePolyRing(9)
SMALL = (2, 3, 4, 4, 8, 9, 16, 27)


def drawn(data, F, size=7):
    return F([a for a, _ in data.draw(polynomials(F.field.order, size))])


def plain(f):
    return reference.trimmed((int(c), 0) for c in f.coeffs[::-1])


def product(F, factors):
    return functools.reduce(operator.mul, factors, F(1))


@given(st.data(), rings())
def test_products_and_divisions(data, S):
    F = S.residue_ring
    f, g = drawn(data, F), drawn(data, F, 4)
    assert plain(f * g) == reference.poly_product(plain(f), plain(g), F.field.order, 1, F.frobenius)
    assert F(str(f)) == f == pickle.loads(pickle.dumps(f)) and S(f) * S(g) == S(f * g)
    if g:
        (q, r), (left_q, left_r) = divmod(f, g), f.left_divmod(g)
        assert q * g + r == f == g * left_q + left_r and max(len(plain(r)), len(plain(left_r))) <= g.degree


@given(st.data(), rings(SMALL))
def test_gcds_and_lcms_on_both_sides(data, S):
    F = S.residue_ring
    left, right = drawn(data, F, 3) or F(1), drawn(data, F, 3) or F(1)
    f, g = (left * (drawn(data, F) or F.x) * right for _ in range(2))
    d, a, b = f.right_xgcd(g)
    m = f.left_lcm(g)
    assert d == a * f + b * g == f.right_gcd(g) == d.monic() and not (f % d or g % d or d % right)
    assert not (m % f or m % g) and m == m.monic() and m.degree + d.degree == f.degree + g.degree
    d, a, b = f.left_xgcd(g)
    m = f.right_lcm(g)
    assert d == f * a + g * b == f.left_gcd(g) == d.monic() and not any(h.left_divmod(d)[1] for h in (f, g))
    assert not any(m.left_divmod(h)[1] for h in (f, g)) and m.degree + d.degree == f.degree + g.degree


def test_gcds_with_zero():
    f, zero = F4("αx + 1"), F4(0)
    assert f.right_gcd(0) == zero.right_gcd(f) == f.monic() and zero.right_xgcd(0)[0] == 0
    assert f.left_lcm(0) == zero.left_lcm(f) == zero.right_lcm(0) == 0


@given(st.data(), rings((2, 3, 4, 4, 4, 8, 9)))
def test_factors_are_irreducible_and_multiply_back(data, S):
    F = S.residue_ring
    f = drawn(data, F, 6) or F.x
    assert product(F, f.factors()) == f.monic()
    for factor in f.factors():
        rows = (row for size in range(1, factor.degree // 2 + 1) for row in reference.vectors(size, F.field.order))
        assert factor.degree and all(factor % F([1, *row.tolist()]) for row in rows)


@pytest.mark.parametrize(
    ("F", "text", "degrees"),
    [
        (F4, "x^30 - 1", [1, 1, 2, 2, 4, 4, 4, 4, 4, 4]),
        (F4, "x^10 + x^2", [1] * 10),
        (sc.OrePolyRing(8), "x^21 - 1", [1, 1, 1, 3, 3, 3, 3, 3, 3]),
        (F9, "x^8 - 1", [1, 1, 1, 1, 2, 2]),
        (sc.OrePolyRing(4, 0), "x^15 - 1", [1, 1, 1, 2, 2, 2, 2, 2, 2]),
    ],
)
def test_factors_of_central_polynomials(F, text, degrees):
    factors = F(text).factors()
    assert sorted(f.degree for f in factors) == degrees and product(F, factors) == F(text)


@pytest.mark.parametrize(
    "text",
    [
        "x^2 + (α + 1)x + 2α",
        "x^2 + (z2 + 1)*x + 2*z2",
        "x^2 + (a + 1)*x + 2*a",
        "x^2 + $.1^2*x + $.1^5",
        "x^2 + F.1^2*x + F.1^5",
        "Z(3)^0*x_1^2+Z(3^2)^2*x_1+Z(3)*Z(9)+0*Z(3)",
        r"$X^{2} + \omega^{2} X - \omega$",
        "x² + w²x − w",
        r"x^2 + x\alpha^6 - \alpha",
    ],
)
def test_text_as_others_print_it(text):
    assert str(F9(text)) == "x^2 + α^2x + α^5" and F9(F9(text)._repr_latex_()) == F9(text)


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("x + 3", "it is 0 modulo 3, and α as an integer of galois"),
        ("x + 12", "no element"),
        ("t^2 + a*t", "both t and a stand for α"),
        ("x + Z(27)", r"does not lie in GF\(9\)"),
        ("x + z3", "no name of α"),
        ("x + u", "expected a number, α, x or a bracket"),
    ],
)
def test_text_with_two_meanings_or_none_is_refused(text, problem):
    with pytest.raises(ValueError, match=problem):
        F9(text)


def test_arrays_hold_the_integers_of_galois_and_a_bare_int_is_small():
    S = sc.SkewPolyRing(9, s="α")
    assert F9([1, 3]) == F9(["1", "α"]) == F9("x + α") and F9(-2) == 1 and F9("α") != 3
    assert sc.SkewPolyRing(9, S.s) == S == eval(repr(S), vars(sc)) and str(S.ring([3], [4])) == "[α+α^2u]"
    for call in (lambda: F9(3), lambda: S.x + 3, lambda: S.ring.u * 3, lambda: sc.SkewPolyRing(9, s=3)):
        with pytest.raises(ValueError, match="two readings"):
            call()


def test_the_two_kinds_of_polynomial_do_not_mix():
    S = sc.SkewPolyRing(4)
    assert S.residue_ring == F4 != S and F4.x != S.x and sc.OrePolyRing(4, 0) != F4
    for call in (lambda: S.x + F4.x, lambda: F4(S.x), lambda: sc.SkewCyclicCode(4, F4.x + 1)):
        with pytest.raises(TypeError, match=r"OrePoly|SkewPoly of"):
            call()


@pytest.mark.parametrize("q", [3, 4])
def test_factoring_has_a_limit(q):
    with pytest.raises(sc.LimitError, match=r"degree 5,000 is over the limit of 4,096.*'max_degree'"):
        (sc.OrePolyRing(q).Random(4999, seed=1) * sc.OrePolyRing(q).x + 1).factors()


def test_the_limit_on_factoring_can_be_moved_and_spares_small_factors():
    f = sc.OrePolyRing(4)("x^20 + a")
    with pytest.raises(sc.LimitError, match="limit of 19"):
        f.factors(max_degree=19)
    assert sum(factor.degree for factor in f.factors(max_degree=20)) == 20
    assert len(sc.OrePolyRing(2)("x^511 + 1").factors(max_degree=100)) == 59
