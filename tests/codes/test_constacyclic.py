"""Codes for every field, σ and λ, against the definitions."""

import math
import pickle

import galois
import numpy as np
import pytest
from hypothesis import given, strategies as st

import skewcyclic as sc

from .. import reference
from ..helpers import (
    codewords,
    coefficients,
    damage,
    paper_code,
    polynomial,
    polynomials,
    quiet_code,
    skew_ring,
    to_reference,
    twist,
)

F4 = sc.OrePolyRing(4)
LENGTH_30 = "x^14 + α²x^13 + α²x^11 + αx^10 + α²x^9 + x^7 + αx^6 + αx^4 + x^3 + α²x^2 + α²x + α²"


@st.composite
def settings_of(draw, sizes):
    """A ring, a length and a constant. Most of s and λ are not fixed by σ, which has the order 3 over GF(8)."""
    q, n = draw(st.sampled_from(sizes))
    S = skew_ring(q, draw(st.integers(1, q - 1)), draw(st.sampled_from([1, 2, 0])))
    return S, n, (draw(st.just(1) | st.integers(1, q - 1)), draw(st.just(0) | st.integers(0, q - 1)))


def drawn_code(data, S, n, constant, **options):
    """From a divisor of the residue's modulus, since random polynomials mostly generate everything."""
    F = S.residue_ring
    factors = (F.x**n - F([constant[0]])).factors()
    first, second = (S(math.prod(factors[data.draw(st.integers(0, len(factors))) :])) for _ in range(2))
    generators = [first + S.u * polynomial(S, data.draw(polynomials(F.field.order, n))), S.u * second]
    generators[0] += S.x**2 * (S.x**n - S.ring(*constant))
    return quiet_code(n, *generators, constant=S.ring(*constant), **options), generators


@given(st.data(), settings_of([(2, 4), (3, 3), (3, 4), (4, 1), (4, 2), (4, 3), (5, 2), (8, 2), (9, 2)]), st.booleans())
def test_a_code_over_the_ring_is_what_the_definition_says(data, setting, systematic):
    S, n, constant = setting
    q = S.ring.field.order
    code, generators = drawn_code(data, S, n, constant, systematic=systematic)
    words = reference.span(map(coefficients, generators), n, *twist(S), constant)
    assert {to_reference(word) for word in codewords(code)} == words and code.size == len(words)
    rows = [to_reference(row) for row in code.G]
    dual = {v for v in reference.all_words(n, q) if all(reference.inner(v, row, q) == (0, 0) for row in rows)}
    assert {to_reference(word) for word in codewords(code.dual())} == dual
    assert (code.is_self_orthogonal, code.is_lcd) == (words <= dual, len(words & dual) == 1)
    assert (code == code.dual()) == code.is_self_dual == (words == dual) and (code <= code.dual()) == (words <= dual)
    assert {tuple(b for _, b in word) for word in words} == {
        tuple(w[::-1]) for w in codewords(code.gray_image(1)).tolist()
    }


@given(
    st.data(),
    settings_of([(3, 8), (3, 12), (4, 9), (4, 12), (4, 36), (5, 10), (8, 6), (8, 7), (9, 8), (16, 12), (27, 6)]),
)
def test_matrices_encoders_and_images_agree(data, setting):
    S, n, constant = setting
    code, _ = drawn_code(data, S, n, constant, systematic=data.draw(st.booleans()))
    dual = code.dual()
    assert dual.constant * code.constant == 1 and code.dimension + dual.dimension == 2 * n
    assert sc.SkewCyclicCode(n, *dual.generators, constant=dual.constant).generators == dual.generators
    assert dual.dual().generators == code.generators and pickle.loads(pickle.dumps(code)).constant == code.constant
    messages = code.random_messages(3, seed=1)
    words = code.encode(messages)
    assert np.array_equal(words, messages @ code.G) and not (words @ code.H.T).any() and S(words[0]) in code
    assert np.array_equal(sc.SyndromeDecoder(code, 0).decode(words), messages)
    shifted = reference.skew_shift(to_reference(words[0]), *twist(S), constant)
    assert S.ring(*np.transpose(shifted[::-1])) in code
    assert not code.gray_image(2).detect(sc.gray_map(words, 2)).any() and not code.residue_code().detect(words.a).any()
    torsion = code.torsion_code()
    assert torsion.dual() == sc.LinearCode(torsion.H) == dual.residue_code()


@pytest.mark.parametrize(
    ("q", "s", "constant"),
    [(3, -1, -1), (3, 1, "1+u"), (3, -1, "2+u"), (4, "α", "α"), (4, 1, 1), (11, 2, 3), (9, -1, "α+u"), (8, "α", "1+u")],
)
@pytest.mark.parametrize("n", [21, 40])
def test_a_designed_code_corrects_half_its_designed_distance(q, s, constant, n):
    S = sc.SkewPolyRing(q, s, frobenius=0)
    code = sc.design_code(S, n, 5, constant=constant)
    assert sc.SkewCyclicCode(n, *code.generators, constant=constant).generators == code.generators
    for decoder in (sc.BerlekampMasseyDecoder(code.torsion_code()), sc.TwoStageDecoder(code)):
        messages = decoder.code.random_messages(50, seed=1)
        for errors, erasures in [(decoder.radius, 0), (1, 2)]:
            received, erased = damage(decoder.code, decoder.code.encode(messages), errors, erasures)
            assert decoder.radius >= 2 and np.array_equal(decoder.decode(received, erased), messages)


def test_a_design_over_a_field_is_a_bch_code_and_needs_no_twist():
    code = sc.design_code(sc.OrePolyRing(256, 0), 255, 33)
    assert (type(code), code.k, code.d, code.decoder.radius) == (sc.CyclicCode, 223, 33, 16)
    with pytest.raises(ValueError, match="frobenius=0"):
        sc.design_code(F4, 15, 5)
    with pytest.raises(TypeError, match="torsion_distance"):
        sc.design_code(sc.OrePolyRing(3), 8, 4, 2)


def test_the_code_of_boucher_geiselmann_and_ulmer():
    code = sc.CyclicCode(30, F4(LENGTH_30))
    assert (code.n, code.k, code.d, code.generator_poly) == (30, 16, 9, F4(LENGTH_30))
    assert F4.x * code.generator_poly in code and F4.x not in code
    with pytest.raises(ValueError, match="frobenius=0"):
        sc.BerlekampMasseyDecoder(code)
    over_ring = sc.SkewCyclicCode(30, sc.SkewPolyRing(4)(LENGTH_30))
    assert over_ring.residue_code() == code
    for each in (code, over_ring, over_ring.gray_image(2)):
        messages = each.random_messages(30, seed=1)
        assert np.array_equal(each.decode(damage(each, each.encode(messages), 4)[0]), messages)


def test_a_long_skew_code_needs_no_matrix():
    code = sc.CyclicCode(60_000, F4(LENGTH_30), max_bytes=10**6)
    messages = code.random_messages(2, seed=1)
    words = code.encode(messages)
    assert np.array_equal(words[:, : code.k], messages) and F4(words[1]) in code and not code.detect(words).any()
    assert code.dual().dual() == code


def test_sums_and_intersections_stay_cyclic_where_they_can():
    first, second = (sc.CyclicCode(4, F4(text)) for text in ("x + 1", "x + α"))
    assert (first & second).generator_poly == F4("x^2 + 1") and (first + second).k == 4 and first & second <= first
    plain = sc.LinearCode(second.G)
    assert type(first & plain) is sc.LinearCode and first & plain == first & second and hash(plain) == hash(second)
    for code in (first, first.dual(), sc.CyclicCode(3, F4(0), "α"), paper_code().torsion_code().dual()):
        assert repr(pickle.loads(pickle.dumps(code))) == repr(code)


def test_a_polynomial_of_galois_gives_a_plain_cyclic_code():
    code = sc.CyclicCode(4, galois.Poly([1, 1, 2], field=sc.Ring(3).field), constant=-1)
    assert (code.k, code.d, code.is_self_dual, code.constant) == (2, 3, True, 2)
    with pytest.warns(UserWarning, match=r"does not right-divide x\^4 - 1"):
        assert sc.CyclicCode(4, code.generator_poly).k == 4


def test_bad_constants_and_polynomials_are_refused():
    S = sc.SkewPolyRing(9)
    for constant, problem in [(0, "a unit"), ("u", "a unit"), (3, "two readings"), ("x", "position 0")]:
        with pytest.raises(ValueError, match=problem):
            sc.SkewCyclicCode(4, S(1), constant=constant)
    with pytest.raises(ValueError, match="no part in u"):
        sc.CyclicCode(4, S.residue_ring(1), S.ring("1+u"))
    with pytest.raises(TypeError, match="OrePoly"):
        sc.CyclicCode(4, S(1))
    for combine in (sc.SkewCyclicCode.__add__, sc.SkewCyclicCode.__and__):
        with pytest.raises(ValueError, match="one constant"):
            combine(sc.SkewCyclicCode(4, S.u), sc.SkewCyclicCode(4, S.u, constant=-1))
