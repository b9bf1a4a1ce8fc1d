"""R[x; θ, δ] over a `FiniteRing` against its twin."""

import pickle
import re

import numpy as np
import pytest
from hypothesis import given, strategies as st

import skewcyclic as sc

from ...finite_twin import RINGS, polynomials, skew_rings, twin_ring


@given(st.data(), skew_rings())
def test_products_and_both_divisions(data, S):
    f, g, h = (data.draw(polynomials(S, terms)) for terms in (7, 4, 3))
    ours = S.poly(f)
    assert ours * S.poly(g) == S.poly(S.times(f, g)) and ours + S.poly(g) == S.poly(S.plus(f, g))
    assert S.ours(str(ours)) == ours and S.ours(f"({ours})({S.poly(g)})^2") == ours * S.poly(g) ** 2
    divisor = S.poly([data.draw(st.sampled_from(S.ring.units)), *h])
    quotient, remainder = ours.right_divmod(divisor)
    assert quotient * divisor + remainder == ours and remainder.degree < divisor.degree and ours % divisor == remainder
    quotient, remainder = ours.left_divmod(divisor)
    assert divisor * quotient + remainder == ours and remainder.degree < divisor.degree
    assert pickle.loads(pickle.dumps(ours)) == ours and hash(S.ours(str(ours))) == hash(ours)


@given(skew_rings())
def test_theta_and_delta_are_those_of_the_tables(S):
    elements = S.ring.ours.elements
    assert np.array_equal(S.ours.theta(elements).to_integers(), S.theta)
    assert np.array_equal(S.ours.delta(elements).to_integers(), S.delta)
    assert np.array_equal(S.ours.theta(S.ours.theta(elements, -2), 2), elements)
    assert [np.array_equal(S.ours.theta(elements, e), elements) for e in range(1, S.ours.e + 1)].index(
        True
    ) == S.ours.e - 1
    assert eval(repr(S.ours), vars(sc) | {"FiniteRing": sc.FiniteRing, "SkewPolyRing": sc.SkewPolyRing}) == S.ours


@given(st.data(), st.integers(0, len(RINGS) - 2))
def test_exactly_the_automorphisms_and_their_derivations_are_taken(data, number):
    ring = twin_ring(number)
    images = st.tuples(*[st.integers(0, ring.order - 1)] * len(ring.letters))
    automorphism = data.draw(st.sampled_from(ring.automorphisms) | st.tuples(images, st.just(0)))
    derivation = data.draw(images), data.draw(st.integers(0, ring.order - 1)) * (ring.q == 4)
    arguments = ring.arguments(automorphism[0], *derivation) | {"frobenius": automorphism[1]}
    if automorphism in ring.automorphisms and derivation in ring.derivations(automorphism):
        assert sc.SkewPolyRing(ring.ours, **arguments).ring == ring.ours
    else:
        with pytest.raises(ValueError, match="^δ breaks" if automorphism in ring.automorphisms else "^θ"):
            sc.SkewPolyRing(ring.ours, **arguments)


@pytest.mark.parametrize(
    ("q", "relations", "arguments", "message"),
    [
        (3, "u^2, v^2 = v", {"theta": {"v": "2v"}}, "θ breaks the relation 'v^2 = v'"),
        (3, "u^2", {"theta": {"u": 0}}, "θ is no automorphism: it takes u to 0"),
        (4, "u^2 = αu", {}, "as 'frobenius' says"),
        (3, "u^2", {"delta": {"u": 1}}, "δ breaks the relation 'u^2'"),
        (3, "u^2, v^2", {"theta": {"u": "-u"}, "delta": {"v": "v"}}, "δ breaks the relation 'uv = vu'"),
        (4, "u^2", {"delta": {"alpha": 1}, "frobenius": 0}, "δ breaks the relation that α has"),
        (3, "u^2", {"theta": {"w": "u"}}, "names 'w', which is no generator"),
        (4, "u^2", {"theta": {"α": "α^2"}}, "what 'frobenius' says"),
    ],
)
def test_the_broken_relation_is_named(q, relations, arguments, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        sc.SkewPolyRing(sc.FiniteRing(q, relations), **arguments)


def test_the_arguments_of_the_two_kinds_of_ring_do_not_mix():
    with pytest.raises(TypeError, match="Argument 's' is for"):
        sc.SkewPolyRing(sc.FiniteRing(3, "u^2"), 1)
    with pytest.raises(TypeError, match="need a ring, such as FiniteRing"):
        sc.SkewPolyRing(3, theta={"u": "u"})


def test_units_of_a_positive_degree():
    R = sc.FiniteRing(2, "v^2 = v")
    swapped, plain = sc.SkewPolyRing(R, theta={"v": "1 + v"}), sc.SkewPolyRing(R)
    unit = swapped("(1 + vx)(1 + (1 + v)x^3)")
    assert unit.is_unit and unit * unit.inverse() == 1 == unit**-1 * unit
    assert not plain("1 + vx").is_unit and not swapped("v").is_unit and not swapped(0).is_unit
    assert swapped("x^2 + 1").is_central and not swapped("x + 1").is_central
    with pytest.raises(sc.NotAUnitError, match="leading coefficient, not v"):
        plain("x^2").right_divmod("vx + 1")


def test_an_equation_is_no_polynomial():
    S = sc.SkewPolyRing(sc.FiniteRing(2, "v^2 = v"))
    assert S("g(x) = x + v;") == S("x + v")
    with pytest.raises(ValueError, match="Cannot read"):
        S("v = x + 1")


@pytest.mark.parametrize(
    "member",
    [
        *(lambda S: S.ring("u").a, lambda S: S.ring("u").b, lambda S: S.ring(1, 1), lambda S: S("u").a),
        *(lambda S: S("u").b, lambda S: S("u").partaker(), lambda S: S.s, lambda S: S.residue_ring),
    ],
)
def test_what_rests_on_the_square_of_u_says_so(member):
    with pytest.raises(TypeError, match="rests on u² = 0"):
        member(sc.SkewPolyRing(sc.FiniteRing(3, "u^2 = u")))
