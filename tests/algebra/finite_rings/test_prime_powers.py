"""Rings over Z/p^e and Galois rings, and their skew polynomials."""

import pickle

import galois
import numpy as np
import pytest
from hypothesis import given, strategies as st

import skewcyclic as sc

from ...finite_twin import polynomials
from ...modular_twin import RINGS, ambients, modular_twin

Z4 = sc.FiniteRing("Z4")


@pytest.mark.parametrize("name", RINGS)
def test_arithmetic_follows_the_tables(name):
    twin = modular_twin(name)
    R, every = twin.ours, twin.ours.elements
    assert (R.order, R.characteristic) == (twin.order, twin.orders[0])
    assert np.array_equal(every.to_integers(), np.arange(R.order))
    assert np.array_equal((every[:, None] + every).to_integers(), twin.add)
    assert np.array_equal((every[:, None] * every).to_integers(), twin.multiply)
    assert np.array_equal((every[:, None] @ every[None]).to_integers(), twin.multiply)
    assert np.flatnonzero(every.is_unit).tolist() == twin.units
    assert (every[twin.units] * (1 / every[twin.units]) == 1).all()
    assert (R(every.tolist()) == every).all() and (every.coordinates @ R.basis == every).all()
    assert set(R.Random(2000, 1).to_integers().tolist()) == set(range(R.order))
    assert R.is_local == (np.count_nonzero(twin.multiply.diagonal() == np.arange(R.order)) == 2)
    assert R.is_frobenius == (name != "Z4[u]/(2u, u^2)")
    assert eval(repr(R), vars(sc)) == R and (pickle.loads(pickle.dumps(every)) == every).all()
    if not twin.is_galois:
        listed = [tuple(R(list(images.values())).to_integers().tolist()) for images in R.automorphisms()]
        assert sorted(listed) == sorted(images for images, _ in twin.automorphisms)


@pytest.mark.parametrize("name", [name for name in RINGS if "u" in RINGS[name][1] and name[1] == "4"])
def test_exactly_the_true_twists_are_taken(name):
    twin = modular_twin(name)
    for images in twin.all_images():
        theta = twin.theta(images, 0)
        for derivatives in [(0,)] if theta is None else twin.all_images():
            arguments = twin.arguments(images, derivatives)
            if theta is None or (delta := twin.delta(theta, derivatives, 0)) is None:
                with pytest.raises(ValueError, match=r"breaks the relation|no automorphism"):
                    sc.SkewPolyRing(twin.ours, **arguments)
            else:
                S, every = sc.SkewPolyRing(twin.ours, **arguments), twin.ours.elements
                assert (
                    np.array_equal(S.theta(every).to_integers(), theta) and (S.theta(S.theta(every), -1) == every).all()
                )
                assert np.array_equal(S.delta(every).to_integers(), delta)


@given(st.data(), ambients(16**2 + 500))
def test_products_and_divisions(data, ambient):
    S, _, unit = ambient
    f, g = data.draw(polynomials(S)), data.draw(polynomials(S))
    assert S.poly(f) * S.poly(g) == S.poly(S.times(f, g))
    assert S.ours(str(S.poly(f))) == S.poly(f) == pickle.loads(pickle.dumps(S.poly(f)))
    assert eval(repr(S.ours), vars(sc)) == S.ours
    dividend, divisor = S.poly(S.times(f, f)), S.poly([unit, *g])
    quotient, rest = divmod(dividend, divisor)
    assert quotient * divisor + rest == dividend and (rest == 0 or rest.degree < divisor.degree)
    quotient, rest = dividend.left_divmod(divisor)
    assert divisor * quotient + rest == dividend and (rest == 0 or rest.degree < divisor.degree)


@pytest.mark.parametrize(
    ("base", "relations", "order", "basis_size"),
    [
        ("Z4", "v^2 = 1, 2v = 2", 8, 2),
        ("Z8", "u^2, v^2, uv, 2v = u", 64, 2),
        ("Z8", "u^2 = 2, 4u", 32, 2),
        ("Z4", "u^2, v^2, 2u = 2v", 64, 4),
        ("GR(4, 2)", "u^2 = 2α", 256, 4),
        ("Z4", "u = 2", 4, 1),
    ],
)
def test_rings_whose_monomials_are_no_basis(base, relations, order, basis_size):
    R = sc.FiniteRing(base, relations)
    assert len(R.basis) == basis_size
    a, b, c = R.Random((3, 300), 1)
    assert ((a * b) * c == a * (b * c)).all() and (a * (b + c) == a * b + a * c).all() and (a * b == b * a).all()
    assert len(set(R.elements.tolist())) == R.order == order and (R(a.tolist()) == a).all()
    for relation in relations.split(","):
        left, _, right = relation.partition("=")
        assert R(left) == R(right or "0")
    S = sc.SkewPolyRing(R, frobenius=0)
    assert (S.theta(a) == a).all() and sc.count_codes(S, 1) >= 3


@pytest.mark.parametrize(("characteristic", "degree"), [(4, 2), (4, 5), (8, 3), (9, 2), (25, 2), (4, 16)])
def test_frobenius_map_of_a_galois_ring(characteristic, degree):
    R = sc.FiniteRing(f"GR({characteristic}, {degree})")
    S, alpha, (a, b) = sc.SkewPolyRing(R), R("α"), R.Random((2, 50), 1)
    assert R.order == characteristic**degree and alpha ** (R.p**degree - 1) == 1 and R("a") == R(r"\alpha") == alpha
    assert S.theta(alpha) == alpha**R.p and (S.theta(a * b) == S.theta(a) * S.theta(b)).all()
    assert (S.e, S.frobenius, sc.SkewPolyRing(R, frobenius=degree).e) == (degree, 1, 1)
    assert not ((S.theta(a) - a**R.p).coordinates % R.p).any()
    assert R.automorphisms(frobenius=1) == [{}] and pickle.loads(pickle.dumps(S)) == S


def test_spellings_of_a_base():
    for text in "Z_4", r"\mathbb{Z}_{4}", "Z/4", "Z/4Z", "ℤ₄", "z4", "GR(4, 1)", "Z2^2":
        assert sc.FiniteRing(text) == Z4
    assert sc.FiniteRing("4") == sc.FiniteRing(4) == sc.FiniteRing("GR(2, 2)") != Z4
    assert sc.FiniteRing("Z5", "u^2") == sc.FiniteRing(5, "u^2") and sc.FiniteRing("GR(2^2,3)").order == 64
    assert (str(Z4), str(sc.FiniteRing("GR(4,2)", "u^2"))) == ("Z_4", "GR(4, 2)[u]/(u^2)")
    assert sc.FiniteRing("GR(4,2)", "u^2")._repr_latex_() == r"$\mathrm{GR}(4, 2)[u]/(u^{2})$"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["Z6"], "prime power.*Z_2 × Z_3"),
        (["GR(12, 2)"], "prime power"),
        (["Z1"], "from 2"),
        (["Z4294967296"], "2\\^31"),
        (["GR(4, 0)"], "m ≥ 1"),
        (["GR(4, 17)"], "2\\^16"),
        (["Z4[u]"], "next argument"),
        (["Z4", "2u"], "infinite"),
        (["Z4", "u^2 = 1, 2u"], "gives 2 = 0 over Z_4"),
        (["Z4", "u^2, u = 1"], "ring is zero"),
        (["Z4", "u^2 = α"], "Cannot read"),
    ],
)
def test_bad_rings(arguments, message):
    with pytest.raises(ValueError, match=message):
        sc.FiniteRing(*arguments)


def test_z4_is_kept_apart_from_the_field():
    with pytest.raises(TypeError, match=r"over Z_4, not over the field"):
        Z4(galois.GF(4)([1, 2]))
    with pytest.raises(TypeError, match="Z_4 is none"):
        _ = Z4.field
    assert Z4(2) * Z4(2) == 0 and Z4(3) + 5 == 0


@pytest.mark.parametrize(
    ("base", "relations", "order", "n", "constant"),
    [
        ("Z4", "", 2, 15, 1),
        ("Z8", "", 2, 7, -1),
        ("Z27", "", 3, 8, 1),
        ("GR(4, 2)", "", 4, 15, 1),
        ("Z4", "u^2", 2, 7, "1+u"),
    ],
)
def test_hensel_lifts_multiply_to_the_modulus(base, relations, order, n, constant):
    S, F = sc.SkewPolyRing(sc.FiniteRing(base, relations), frobenius=0), sc.OrePolyRing(order, frobenius=0)
    product = S(1)
    for f in (F.x**n - 1).factors():
        lift = S.hensel_lift(f, n, constant=constant)
        product *= lift
        assert S.hensel_lift(str(f), n, constant=constant) == lift
        if not relations:
            assert sc.SkewCyclicCode(n, lift, constant=constant).residue_code().generator_poly == f
    assert product == S.x**n - S.ring(str(constant))


def test_hensel_lift_in_skew_rings():
    S = sc.SkewPolyRing(sc.FiniteRing("GR(9, 2)"))
    for f in sc.right_divisors(sc.OrePolyRing(9), 4, 2):
        assert (S.x**4 - 1) % S.hensel_lift(f, 4) == 0
    over_r = sc.SkewPolyRing(3, s=1)
    assert (over_r.x**4 - over_r("1 + u")) % over_r.hensel_lift("x^2 + 1", 4, constant="1 + u") == 0


def test_hensel_lift_of_the_hamming_code_and_of_no_divisor():
    S = sc.SkewPolyRing(Z4)
    assert S.hensel_lift("x^3 + x + 1", 7) == S.hensel_lift(galois.Poly([1, 0, 1, 1]), 7) == S("x^3 + 2x^2 + x + 3")
    assert S.hensel_lift(1, 7) == 1 and S.hensel_lift("x^7 + 1", 7) == S("x^7 - 1")
    with pytest.raises(ValueError, match=r"must divide x\^9 - 1 over the residue field"):
        S.hensel_lift("x^3 + x + 1", 9)
    with pytest.raises(ValueError, match="no lift"):
        S.hensel_lift("x + 1", 2, constant=-1)
    for f in "2x + 1", 0:
        with pytest.raises(ValueError, match="unit"):
            S.hensel_lift(f, 7)
