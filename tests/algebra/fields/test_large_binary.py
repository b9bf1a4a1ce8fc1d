"""GF(2^m) past 2^16 elements, against plain products of polynomials over GF(2)."""

import functools
import operator
import pickle

import galois
import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._algebra.fields import linalg
from skewcyclic._algebra.fields.arguments import check_field

DEGREES = [17, 32, 33, 43, 62, 63]


def plain_product(x, y, modulus):
    product = functools.reduce(operator.xor, (x << bit for bit in range(64) if y >> bit & 1), 0)
    while (shift := product.bit_length() - modulus.bit_length()) >= 0:
        product ^= modulus << shift
    return product


def large_field(m):
    return check_field(2**m, "field", may_be_large=True)


@pytest.mark.parametrize("m", DEGREES)
def test_products_inverses_and_conjugates(m):
    field = large_field(m)
    x, y = np.random.default_rng(m).integers(1, 2**m, size=(2, 50))
    x[:2] = y[0] = 2**m - 1
    x[2] = 1
    expected = [plain_product(a, b, field.modulus) for a, b in zip(x.tolist(), y.tolist(), strict=True)]
    assert field.multiply(x, y).tolist() == expected
    assert (field.multiply(x, field.inverses(x)) == 1).all()
    assert field.power(int(x[3]), 2**m) == x[3] and field.power(field.inverse(int(x[3])), -1) == x[3]
    squares = x
    for power in range(m):
        assert np.array_equal(field.conjugate(x, power), squares)
        squares = field.multiply(squares, squares)


def test_the_arrays_of_the_largest_field_have_right_products():
    GF = sc.OrePolyRing(2**63).field
    x, y = np.random.default_rng(1).integers(2**63, size=(2, 20))
    assert np.array_equal(GF(x) * GF(y), large_field(63).multiply(x, y))


@pytest.mark.parametrize("m", [17, 63])
def test_linear_algebra(m):
    field = large_field(m)
    matrix = np.random.default_rng(1).integers(2**m, size=(5, 70))
    matrix[3] = field.add(field.multiply(matrix[0], 12345), matrix[1])
    kernel = linalg.null_space(matrix, field)
    assert linalg.rank(matrix, field) == 4 and linalg.rank(kernel, field) == 66
    assert not field.matmul(matrix, kernel.T).any()


@pytest.mark.parametrize(("m", "frobenius"), [(17, 1), (43, 42), (62, 31), (63, 1), (33, 0)])
def test_polynomials_divide_print_and_pickle(m, frobenius):
    F = sc.OrePolyRing(2**m, frobenius)
    f, g, h = (F.Random(degree, seed=degree) for degree in (9, 4, 2))
    assert F.x * F("α") == F(f"α^{2**frobenius}x") and (f * g) * h == f * (g * h)
    assert divmod(f * g + h, g) == (f, h) and (g * f + h).left_divmod(g) == (f, h)
    assert (f * h).right_gcd(g * h) == h.monic() and f.left_lcm(g) % g == 0
    assert F(str(f)) == f == pickle.loads(pickle.dumps(f)) and eval(f"sc.{F!r}") == F
    assert functools.reduce(operator.mul, (g * h).factors()) == (g * h).monic()


def test_text_is_in_powers_of_a_users_own_primitive_element():
    GF = galois.GF(2**17, irreducible_poly="x^17 + x^14 + 1", primitive_element=6, compile="python-calculate")
    F = sc.OrePolyRing(GF)
    assert str(F([6, 7])) == "αx + (α + 1)" and F(str(F([2, 99]))) == F([2, 99])
    with pytest.raises(sc.LimitError, match="needs tables"):
        F("Z(2^17)")


@pytest.mark.parametrize(
    "call",
    [
        lambda F: sc.CyclicCode(43, F("x + 1")),
        lambda F: sc.QuasiTwistedCode(43, [F("x + 1"), F("x")]),
        lambda F: sc.multi_twisted_code([43], [[F("x + 1")]]),
        lambda F: sc.polynomial_code(F("x + 1"), 3),
        lambda F: sc.design_code(F, 43, 3),
        lambda F: sc.count_codes(F, 43),
        lambda F: sc.random_code(F, 43),
        lambda F: sc.right_divisors(F, 43),
        lambda F: sc.search(F, 43),
        lambda F: sc.SkewPolyRing(F.field),
        lambda F: sc.Ring(F.field.order),
        lambda F: sc.FiniteRing(F.field, "u^2"),
        lambda F: sc.LinearCode(F.field([[1, 2]])),
        lambda F: sc.ReedSolomon(431, 400, field=F.field),
    ],
)
def test_what_needs_tables_refuses(call):
    with pytest.raises((TypeError, ValueError), match=r"2\^16.*GabidulinCode"):
        call(sc.OrePolyRing(2**43))


@pytest.mark.parametrize("order", [2**64, 3**11])
def test_other_large_fields_are_refused(order):
    with pytest.raises(ValueError, match=r"or a power of 2 up to 2\^63"):
        sc.OrePolyRing(order)
