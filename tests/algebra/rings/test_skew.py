import pickle

import galois
import numpy as np
import pytest
from hypothesis import given, strategies as st

import skewcyclic as sc
from skewcyclic._algebra.fields.prime_fields import prime_field
from skewcyclic._algebra.polynomials import cyclotomy
from skewcyclic._algebra.polynomials.arithmetic import PolynomialRing
from skewcyclic._algebra.polynomials.modulus import Modulus

from ... import reference
from ...helpers import S3, coefficients, field_of_order, polynomial, polynomials, rings, twist


@given(st.data(), rings())
def test_ring_laws(data, S):
    x, y, z = (data.draw(polynomials(twist(S)[0])) for _ in range(3))
    f, g, h = (polynomial(S, v) for v in (x, y, z))
    assert coefficients(f * g) == reference.poly_product(x, y, *twist(S))
    assert coefficients(f + g) == reference.poly_sum(x, y, twist(S)[0])
    assert (f * g) * h == f * (g * h) and f * (g - h) == f * g - f * h and f**2 == f * f
    assert f * S.u == S.u * f.partaker()
    assert f.is_central == all(f * other == other * f for other in (S.x, S.u, S("α"), S.Random(3, seed=1)))
    assert (S.x**S.e if S.e < 100 else S(1)).is_central and pickle.loads(pickle.dumps(f)) == f
    unit = S("α") + S.u * f
    assert unit * unit.inverse() == 1
    assert S(str(f)) == f and hash(S(f.coeffs)) == hash(f)


@given(st.data(), rings())
def test_both_divisions(data, S):
    x, lead = (
        data.draw(polynomials(twist(S)[0], 10)),
        (data.draw(st.integers(1, twist(S)[0] - 1)), data.draw(st.integers(0, twist(S)[0] - 1))),
    )
    y = [*data.draw(polynomials(twist(S)[0], 4)), lead]
    f, g = polynomial(S, x), polynomial(S, y)
    q, r = map(coefficients, f.right_divmod(g))
    assert reference.poly_sum(reference.poly_product(q, y, *twist(S)), r, twist(S)[0]) == x and len(r) < len(y)
    q, r = map(coefficients, f.left_divmod(g))
    assert reference.poly_sum(reference.poly_product(y, q, *twist(S)), r, twist(S)[0]) == x and len(r) < len(y)
    assert divmod(f, g) == (f // g, f % g) == f.right_divmod(g)


@pytest.mark.parametrize("p", [3, 65521, 2**31 - 1])
def test_long_products_are_exact(p):
    f = np.full(3000, p - 1)
    ones = np.convolve(np.ones(3000, np.int64), np.ones(3000, np.int64))
    assert np.array_equal(PolynomialRing(prime_field(p)).multiply(f, f), ones % p)
    S = sc.SkewPolyRing(p)
    f, g = S.Random(900, seed=1), S.x**801 + S.Random(800, seed=2)
    assert divmod(f * g, g) == (f, S(0))


def test_units():
    f = S3("2 + u(x^3 + x)")
    assert f.is_unit and f * f.inverse() == f.inverse() * f == 1
    for other in (S3("x + 1"), S3.u, S3(0)):
        assert not other.is_unit
        with pytest.raises(sc.NotAUnitError):
            other.inverse()


@pytest.mark.parametrize("divisor", ["0", "ux + 1"])
def test_a_divisor_needs_a_unit_lead(divisor):
    with pytest.raises(ValueError, match="leading coefficient"):
        divmod(S3("x^2"), S3(divisor))


def test_galois_polynomials_in_and_out():
    g = S3("x^3 + ux^2 + x + 1")
    assert g.a == galois.Poly([1, 0, 1, 1], field=S3.ring.field) and S3(g.a) + S3.u * S3(g.b) == g


@pytest.mark.parametrize("other", [sc.SkewPolyRing(3, 1), sc.SkewPolyRing(5)])
def test_rings_do_not_mix(other):
    assert S3.x != other.x
    with pytest.raises(TypeError, match="must be a polynomial of"):
        S3.x * other.x


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("(2*u + 1)*x**2", "(1 + 2u)x^2"),
        ("$X^{11} − 1$", "x^11 + 2"),
        ("u(x+1)(x+2)", "ux^2 + 2u"),
        ("xu", "2ux"),
        ("x² + x² + 7", "2x^2 + 1"),
        ("-(x - u)^2", "2x^2"),
    ],
)
def test_text(text, meaning):
    assert str(S3(text)) == meaning


@pytest.mark.parametrize(
    ("text", "position"),
    [
        ("", 0),
        ("x +", 3),
        ("x^-1", 2),
        ("(x", 2),
        ("x + y", 4),
        ("x2", 1),
        ("0.5", 1),
        ("x^65537", 1),
        ("(" * 101, 100),
    ],
)
def test_an_error_in_text_has_its_position(text, position):
    with pytest.raises(ValueError, match=f"position {position}:"):
        S3(text)


def test_latex():
    assert S3("x^10 + u")._repr_latex_() == "$x^{10} + u$"


@pytest.mark.parametrize(
    ("m", "q", "constant"),
    [
        *[(1, 2, 1), (15, 2, 1), (80, 3, 1), (97, 3, 1), (24, 5, 1), (30, 31, 1), (9, 2**31 - 1, 1), (63, 4, 1)],
        *[(1, 5, 2), (40, 3, 2), (24, 5, 2), (18, 7, 3), (21, 4, 2), (20, 9, 3), (4, 9, 2), (6, 2**31 - 1, 7)],
    ],
)
def test_each_factor_is_the_minimal_polynomial_of_its_coset(m, q, constant):
    field = field_of_order(q)
    roots = cyclotomy.roots(m, field, constant)
    assert np.array_equal(PolynomialRing(field).product(roots.factors), Modulus(field, m, constant).polynomial)
    for i, label in enumerate(roots.labels):
        f, degrees = roots.factors[label], np.arange(roots.sizes[label] + 1)[::-1]
        assert not reference.matmul(f, roots.digits(roots.first * degrees, i * degrees), q).any()


@pytest.mark.parametrize("term", ["u^2x", "u²x", "uux", "u*x*u", "(2u)^2", "u^{3}", "(ux + u)(2u)"])
def test_a_term_that_the_square_of_u_drops_gets_a_warning(term):
    S = sc.SkewPolyRing(3)
    with pytest.warns(UserWarning, match="u² = 0.*u² = u") as caught:
        assert S(f"x^2 + {term} + 1") == S("(x + u)(x + u) + 0u + u^0")
    assert len(caught) == 1 and caught[0].filename == __file__


@pytest.mark.parametrize("read", [lambda R: R(["1 + u^2"]), lambda R: sc.parse_matrix("[[1+u^2]]", R)])
def test_so_does_one_in_an_element(read):
    with pytest.warns(UserWarning, match="u² = 0"):
        assert read(sc.Ring(3)) == 1
