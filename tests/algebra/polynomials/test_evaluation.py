"""Operator evaluation, annihilators and interpolation."""

import numpy as np
import pytest

import skewcyclic as sc

RINGS = [(16, 1), (16, 2), (9, 1), (27, 2), (625, 2), (7, 0), (256, 0), (2**43, 1), (2**62, 31), (2**63, 21)]


@pytest.fixture(params=RINGS, ids=str)
def F(request):
    return sc.OrePolyRing(*request.param)


def elements(F, shape, seed, low=0):
    return np.random.default_rng(seed).integers(low, F.field.order, shape)


def test_known_values():
    F = sc.OrePolyRing(16)
    assert F([1, 2]) * F([4, 7]) == F([3, 14, 14]) and F([1, 7, 3]).operator_eval(5, 2) == 6
    assert F.annihilator([1, 2]) == F([1, 7, 6]) == F.annihilator(["1", "α"]) and F.annihilator([]) == 1


def test_the_value_is_the_remainder_of_f_times_b(F):
    f, a, b = F.Random(5, seed=1), elements(F, 3, 2), elements(F, (2, 1), 3)
    values = f.operator_eval(b, a)
    assert type(values) is F.field and values.shape == (2, 3)
    for i, j in np.ndindex(2, 3):
        assert f * F(b[i]) % (F.x - F(a[j : j + 1])) == values[i, j]


def test_a_product_acts_as_one_factor_after_the_other(F):
    f, g, a, b = F.Random(3, seed=1), F.Random(4, seed=2), elements(F, 9, 3), elements(F, 9, 4)
    assert np.array_equal((f * g).operator_eval(b, a), f.operator_eval(g.operator_eval(b, a), a))


def test_the_annihilator_is_the_lcm_of_those_of_the_points(F):
    a, b = elements(F, 6, 1, low=1), elements(F, 6, 2)
    a[3], b[3], b[1] = a[0], b[0], 0
    expected = F(1)
    for one_a, one_b in zip(a, b, strict=True):
        factor = F.annihilator(one_b, one_a)
        assert factor.degree == (one_b != 0) and factor.operator_eval(one_b, one_a) == 0
        expected = expected.left_lcm(factor)
    assert F.annihilator(b, a) == expected


def test_the_roots_of_an_annihilator_are_the_span():
    F = sc.OrePolyRing(81, 2)
    roots = np.flatnonzero(F.annihilator([5]).operator_eval(np.arange(81)) == 0)
    assert len(roots) == 9 and F.annihilator(roots).degree == 1 and F.annihilator(np.arange(81)) == F("x^2 - 1")


def test_interpolation_gives_the_remainder_by_the_annihilator(F):
    f, a, b = F.Random(8, seed=1), elements(F, 6, 1, low=1), elements(F, 6, 2)
    a[3], b[3] = a[0], b[0]
    values = np.array(f.operator_eval(b, a))
    assert F.interpolate(b, values, a) == f % F.annihilator(b, a)
    values[3] = values[3] == 0
    with pytest.raises(ValueError, match="Point 3 depends"):
        F.interpolate(b, values, a)


@pytest.mark.parametrize(
    "S",
    [sc.SkewPolyRing(3), sc.SkewPolyRing(4), sc.SkewPolyRing(sc.FiniteRing(3, "u^3"), delta={"u": 1})],
    ids=repr,
)
def test_over_a_ring_the_value_is_the_remainder_too(S):
    f, a, b = S.Random(5, seed=1), S.ring.Random(8, seed=2), S.ring.Random(8, seed=3)
    assert all(f * b[i] % (S.x - a[i]) == value for i, value in enumerate(f.operator_eval(b, a)))
    assert f.operator_eval(b[0]) == f.operator_eval(b, S.ring.Ones(8))[0]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda F: F.annihilator([1, 2], a=0), "must not hold 0"),
        (lambda F: F.annihilator([[1, 2]]), "one row"),
        (lambda F: F.annihilator([1, 2], a=[1, 2, 3]), "do not broadcast"),
        (lambda F: F.interpolate([1, 2], [1]), "shape of the points"),
        (lambda F: F.x.operator_eval(16), "from 0 to 15"),
    ],
)
def test_bad_points(call, message):
    with pytest.raises(ValueError, match=message):
        call(sc.OrePolyRing(16))
