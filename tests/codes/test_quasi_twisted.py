"""Quasi-twisted codes, against the span of their shifts."""

import pickle

import galois
import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._decoders.base import space_of
from skewcyclic._weights.brouwer_zimmermann import symmetries

from .. import reference
from ..helpers import damage, integers, paper_code

# The order of the field, σ, m and λ. In the last three, x^m − λ is not central.
RINGS = [(2, 0, 4, 1), (2, 0, 7, 1), (3, 0, 6, 2), (5, 0, 4, 2), (4, 1, 4, 1), (9, 1, 4, 2), (9, 0, 1, 5)]
RINGS += [(4, 1, 3, 1), (8, 1, 2, 3), (9, 1, 2, 3)]


def shifted(word, q, frobenius, m, constant):
    blocks = np.array([reference.sigma(c, q, frobenius) for c in word]).reshape(-1, m)
    return np.column_stack([blocks[:, 1:], reference.multiply(blocks[:, 0], constant, q)]).ravel()


def drawn(q, frobenius, m, constant, seed, index=3):
    """A code, and its generators as words. A common factor keeps it from being the whole space."""
    F, rng = sc.OrePolyRing(q, frobenius), np.random.default_rng(seed)
    constant = F.field(constant)
    factor = sc.random_code(F, m, constant=constant, seed=seed).generator_poly if seed % 2 else F(1)
    rows = [[F(rng.integers(q, size=m + 2)) * factor for _ in range(index)] for _ in range(1 + seed // 2)]
    modulus = F.x**m - F([int(constant)])
    words = [np.concatenate([np.pad(integers((f % modulus).coeffs), (m, 0))[-m:] for f in row]) for row in rows]
    return sc.QuasiTwistedCode(m, rows, constant), words


@pytest.mark.parametrize("ring", RINGS)
@pytest.mark.parametrize("seed", range(4))
def test_it_is_the_span_of_the_shifts_and_so_is_its_dual(ring, seed):
    q, frobenius, m, constant = ring
    code, rows = drawn(*ring, seed)
    for _ in range(code.n * len(rows)):
        rows.append(shifted(rows[-1 - seed // 2], *ring))
    assert code == sc.LinearCode(rows, q) and (code.n, code.m, code.index) == (3 * m, m, 3)
    dual = code.dual()
    assert dual == sc.LinearCode.from_checks(rows, q) and dual.dual() == code
    assert reference.multiply(int(dual.constant), constant, q) == 1 and dual.parent.frobenius == frobenius
    for each in (code, dual):
        assert sc.QuasiTwistedCode(m, each.generators, each.constant) == each and len(dual.generators) <= 3
        again = pickle.loads(pickle.dumps(each))
        assert (type(again), again.generators, str(again)) == (sc.QuasiTwistedCode, each.generators, str(each))


@pytest.mark.parametrize("ring", RINGS[:7])
def test_the_shift_serves_the_distance(ring):
    code, _ = drawn(*ring, seed=0, index=5)
    (shift,) = space_of(code).structures[0].symmetries or [np.arange(code.n)]
    assert symmetries.is_symmetry(space_of(code), shift)
    assert len(set(symmetries.find(space_of(code), is_thorough=False).orbits)) <= 5
    assert code.d == reference.least_weight(sc.LinearCode(code.G).weight_distribution())


def test_sums_and_intersections_keep_the_kind():
    first, second = (drawn(3, 0, 6, 2, seed)[0] for seed in (0, 3))
    plain_first, plain_second = sc.LinearCode(first.G), sc.LinearCode(second.G)
    assert (first + second, first & second) == (plain_first + plain_second, plain_first & plain_second)
    assert type(first + second) is type(first & second) is sc.QuasiTwistedCode
    assert type(first + plain_second) is type(first + drawn(3, 0, 6, 1, 0)[0]) is sc.LinearCode


def test_the_forms_of_the_generators():
    F = sc.OrePolyRing(3)
    code = sc.QuasiTwistedCode(4, [[F(1), F("x^2 + 2")]])
    for generators in ([1, F("x^2 + 2")], [(F("x^4"), "x^2 + 2")], [[galois.Poly([1], galois.GF(3)), "x^2 + 2"]]):
        assert sc.QuasiTwistedCode(4, generators).generators == code.generators
    assert repr(code) == "<QuasiTwistedCode [8, 4] of index 2 modulo x^4 - 1 in OrePolyRing(3): (1, x^2 + 2)>"
    assert r"\langle (1, x^{2} + 2) \rangle" in code._repr_latex_()
    assert "skew quasi-cyclic" in str(sc.QuasiTwistedCode(2, [1, sc.OrePolyRing(4)("αx")]))


def test_one_block_is_a_constacyclic_code_with_its_decoder():
    bch = sc.design_code(sc.OrePolyRing(3), 40, 7, constant=-1)
    code = sc.QuasiTwistedCode(40, [bch.generator_poly], -1)
    assert code == bch and code.designed_distance == bch.designed_distance


def test_it_is_derived_decoded_and_exported_like_any_code():
    code = sc.QuasiTwistedCode(12, [1, sc.OrePolyRing(2)("x^11 + x^9 + x^8 + x^6 + x^5 + x^4 + 1")])
    assert np.array_equal(sc.parse_matrix(code.export("magma"), 2), code.G)
    for each in (code, pickle.loads(pickle.dumps(code.shorten(2).extend()))):
        messages = each.random_messages(20, seed=1)
        received, erased = damage(each, each.encode(messages), 1, each.d - 3)
        assert np.array_equal(each.decode(received, erased), messages)


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        (lambda F: (3, [[F(1), F.x], [F(1)]]), ValueError, "they have 1 and 2"),
        (lambda F: (3, []), ValueError, "at least one"),
        (lambda F: (3, F.x), TypeError, "rows of polynomials"),
        (lambda F: (3, [[F.x], F.x]), TypeError, "in the place of a row"),
        (lambda F: (3, [[1, "x"]]), TypeError, "tells the field"),
        (lambda F: (3, paper_code().generators), TypeError, "gray_image"),
        (lambda F: (3, [[F.x, sc.OrePolyRing(5).x]]), TypeError, "must be a polynomial of"),
        (lambda F: (3, [F.x], 0), ValueError, "constant"),
        (lambda F: (0, [F.x]), ValueError, "'m'"),
    ],
)
def test_bad_arguments(arguments, error, cause):
    with pytest.raises(error, match=cause):
        sc.QuasiTwistedCode(*arguments(sc.OrePolyRing(3)))


def test_a_matrix_over_the_limit_is_refused():
    with pytest.raises(sc.LimitError, match="max_bytes"):
        _ = sc.QuasiTwistedCode(60_000, [1, sc.OrePolyRing(2).x]).k
