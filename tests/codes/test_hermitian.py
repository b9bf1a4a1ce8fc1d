"""Hermitian duals and hulls, against the definitions."""

import pickle

import galois
import numpy as np
import pytest

import skewcyclic as sc

from ..helpers import S3, codewords, over_ring, paper_code, random_code, skew_ring

OTHER_GF9 = galois.GF(9, irreducible_poly="x^2 + 1")


def drawn(S, n, dimension, constant=1):
    return sc.random_code(S, n, dimension, seed=3, constant=constant)


def with_w(S, n, constant=1):
    return next(code for code in sc.iter_codes(S, n, n, constant=constant) if code.generators[0].coeffs.b.any())


CODES = {
    "matrix": lambda: random_code(4, 3, 6),
    "another modulus": lambda: sc.LinearCode(OTHER_GF9.Random((2, 4), seed=1)),
    "GF(16)": lambda: random_code(16, 2, 3),
    "zero": lambda: sc.LinearCode(np.zeros((1, 3), int), 4),
    "cyclic": lambda: drawn(sc.OrePolyRing(4, 0), 5, 2),
    "constacyclic": lambda: drawn(sc.OrePolyRing(4, 0), 5, 3, "α"),
    "dual of another constant": lambda: drawn(sc.OrePolyRing(9, 0), 3, 2, "α"),
    "skew": lambda: drawn(sc.OrePolyRing(4), 6, 3),
    "quasi-twisted": lambda: sc.QuasiTwistedCode(3, [sc.OrePolyRing(4)("x + α"), "x^2 + 1"], "α"),
    "quasi-twisted over GF(9)": lambda: sc.QuasiTwistedCode(2, [sc.OrePolyRing(9, 0)("x + α"), 1], "α"),
    "shortened": lambda: drawn(sc.OrePolyRing(4), 6, 3).shorten(1),
    "image": lambda: with_w(skew_ring(4, 1, 1), 4).gray_image(2),
    "over R": lambda: with_w(skew_ring(4, 1, 1), 4),
    "s is not its conjugate": lambda: with_w(skew_ring(4, 2), 3),
    "s and σ": lambda: with_w(skew_ring(4, 2, 1), 4),
    "constant with u": lambda: drawn(skew_ring(9, 2, 1), 2, 2, "α + αu"),
    "matrix over R": lambda: sc.RingCode(sc.Ring(4)([["1", "α + u", "αu"], ["0", "u", "αu"]])),
    "extended over R": lambda: with_w(skew_ring(4, 2), 3).extend(),
}


@pytest.fixture(params=CODES)
def code(request):
    return CODES[request.param]()


def products(code, words, form):
    """Those of the words with the rows of G."""
    field = code.ring.field if over_ring(code) else code.field
    r = round(field.order**0.5) if form == "hermitian" else 1
    rows = code.ring(code.G.a**r, code.G.b**r) if over_ring(code) else code.G**r
    terms = [words[:, i, None] * rows[:, i] for i in range(code.n)]
    return sum(terms[1:], terms[0])


def are_orthogonal(code, words, form):
    return ~np.asarray(products(code, words, form) != 0).any(axis=1)


def test_the_hermitian_dual_is_all_that_is_orthogonal(code):
    dual = code.dual(form="hermitian")
    assert are_orthogonal(code, dual.G, "hermitian").all() and code.rate + dual.rate == pytest.approx(1)
    assert dual.dual(form="Hermitian") == code and pickle.loads(pickle.dumps(dual)) == dual
    assert not dual.detect(dual.encode(dual.random_messages(5, seed=1))).any()


@pytest.mark.parametrize("form", ["euclidean", "hermitian"])
def test_the_hull_is_the_codewords_in_the_dual(code, form):
    words, hull, dual = codewords(code), code.hull(form=form), code.dual(form=form)
    assert (~hull.detect(words) == are_orthogonal(code, words, form)).all() and hull <= code and hull <= dual
    assert (code <= dual) == (hull == code) and (dual <= code) == (hull == dual)


def test_a_dual_keeps_its_kind(code):
    dual = code.dual(form="hermitian")
    assert type(dual) is type(code)
    if isinstance(code, sc.SkewCyclicCode):
        assert sc.RingCode(sc.SkewCyclicCode(code.n, *dual.generators, constant=dual.constant).G) == sc.RingCode(dual.G)
    elif isinstance(code, sc.CyclicCode):
        assert sc.CyclicCode(code.n, dual.generator_poly, dual.constant) == dual
        assert type(code.hull(form="hermitian")) is sc.CyclicCode
    elif isinstance(code, sc.QuasiTwistedCode):
        assert sc.QuasiTwistedCode(code.m, dual.generators, dual.constant) == dual


def test_the_dual_has_the_conjugate_of_s_only_where_it_must():
    S = skew_ring(4, 2)
    assert with_w(S, 3).dual(form="hermitian").parent == skew_ring(4, 3)
    assert sc.SkewCyclicCode(3, S("x + α")).dual(form="hermitian").parent == S


def test_a_long_cyclic_code_needs_no_matrix():
    code = sc.design_code(sc.OrePolyRing(4, 0), 4095, 5)
    code = sc.CyclicCode(code.n, code.generator_poly, max_bytes=1000)
    assert code.hull(form="hermitian") == code.dual(form="hermitian") and code.is_dual_containing


def test_a_form_that_does_not_exist_is_refused():
    for code in (paper_code(), random_code(8, 2, 4), sc.CyclicCode(2, S3.residue_ring("x + 1"))):
        for call in (code.dual, code.hull):
            with pytest.raises(ValueError, match="order is a square"):
                call(form="hermitian")
            with pytest.raises(ValueError, match="'form'"):
                call(form="symplectic")
