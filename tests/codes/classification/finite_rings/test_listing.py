"""Counting, listing and drawing the codes over a `FiniteRing`."""

import collections
import itertools

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

import skewcyclic as sc
from skewcyclic._codes.classification.finite_rings.climbing import Climber
from skewcyclic._decoders.base import space_of

from .... import finite_twin
from ....finite_twin import ambients, words_of
from ....helpers import finite_skew_ring as skew

FILTERS = ("free", "self_orthogonal", "dual_containing", "self_dual", "lcd")
SWAP = {"u": "v", "v": "u"}


def properties(code, form="euclidean"):
    dual = code.dual(form=form)
    return dict(
        zip(FILTERS, (code.is_free, code <= dual, dual <= code, code == dual, code.hull(form=form).k == 0), strict=True)
    )


@settings(max_examples=40)
@given(st.data(), ambients(256))
def test_the_list_and_its_filters_against_the_twin(data, ambient):
    S, n, constant = ambient
    unit = S.ring.ours.Integers(constant)
    wishes = data.draw(st.dictionaries(st.sampled_from(FILTERS), st.booleans(), max_size=2))
    expected = set()
    for code in S.all_codes(n, constant):
        dual = finite_twin.dual(S.ring, code)
        facts = finite_twin.is_free(S.ring, code), code <= dual, dual <= code, code == dual, len(code & dual) == 1
        if wishes.items() <= dict(zip(FILTERS, facts, strict=True)).items():
            expected.add(code)
    found = list(sc.iter_codes(S.ours, n, constant=unit, **wishes))
    assert set(map(words_of, found)) == expected
    assert len(found) == len(expected) == sc.count_codes(S.ours, n, constant=unit, **wishes)
    dimensions = collections.Counter(code.dimension for code in found)
    for dimension in range(n * len(S.ring.basis) + 1):
        assert sc.count_codes(S.ours, n, dimension, constant=unit, **wishes) == dimensions[dimension]
    if found:
        assert sc.random_code(S.ours, n, seed=1, constant=unit, **wishes) in found


@pytest.mark.parametrize(("n", "count"), [(2, 5), (3, 4), (4, 15), (6, 35)])
def test_the_counts_with_two_fields_swapped(n, count):
    assert sc.count_codes(skew(2, "v^2 = v", theta={"v": "1 + v"}), n) == count


def test_the_2139_codes_of_length_6():
    S = skew(2, "u^2, v^2", theta=SWAP)
    codes = list(sc.iter_codes(S, 6))
    assert len(set(codes)) == len(codes) == sc.count_codes(S, 6) == 2139
    assert sum(code.is_free for code in codes) == sc.count_codes(S, 6, free=True) == 108
    divisors = list(sc.right_divisors(S, 6))
    assert len(set(divisors)) == 108 and all(S("x^6 - 1") % g == 0 and g.coeffs[0] == 1 for g in divisors)


@pytest.mark.parametrize(
    ("q", "s", "frobenius", "n", "constant"),
    [
        *((2, "1", 0, n, "1") for n in (4, 6, 7)),
        *((3, s, 0, n, constant) for s in "12" for n in (2, 3, 4) for constant in ("1", "2 + u")),
        *((4, s, frobenius, n, "1") for s in ("1", "α") for frobenius in (0, 1) for n in (2, 3)),
        (4, "α", 1, 4, "α + u"),
        (5, "2", 0, 4, "1"),
        (9, "α", 1, 2, "-1"),
    ],
)
def test_u_squared_agrees_with_the_built_in_ring_on_every_code(q, s, frobenius, n, constant):
    built_in, S = (
        sc.SkewPolyRing(q, s, frobenius=frobenius),
        skew(q, "u^2", theta={"u": f"({s})u"}, frobenius=frobenius),
    )

    def facts(code):
        matrices = code.G, code.H, code.encode(code.random_messages(3, seed=1))
        image = code.gray_image([[0, 1], [1, 1]])
        flags = code.is_systematic, code.is_free, code.is_self_orthogonal, code.is_dual_containing, code.is_lcd
        return [M.tolist() for M in matrices], code.type, flags, code.d, code.weight_distribution(), image

    theirs = list(sc.iter_codes(built_in, n, constant=constant))
    ours = [sc.SkewCyclicCode(n, *(S(str(f)) for f in code.generators), constant=constant) for code in theirs]
    assert set(ours) == set(sc.iter_codes(S, n, constant=constant)) and len(ours) == sc.count_codes(
        S, n, constant=constant
    )
    assert list(map(facts, ours)) == list(map(facts, theirs))
    for name, form in itertools.product(FILTERS[1:], ["euclidean", "hermitian"][: 1 + (q in (4, 9))]):
        wishes = {name: True, "form": form, "constant": constant}
        assert sc.count_codes(S, n, **wishes) == sc.count_codes(built_in, n, **wishes)


PRODUCTS_OF_FIELDS = [
    (skew(2, "v^2 = v", theta={"v": "1 + v"}), (8, 10, 12), "1"),
    (skew(3, "v^2 = 1", theta={"v": "-v"}), (4, 5, 6), "v"),
    (skew(4, "v^2 = v", theta={"v": "1 + v"}), (3, 4, 6), "αv + 1 + v"),
    (skew(4, "v^2 = v"), (3, 4), "αv + 1 + v"),
    (skew(16, "v^2 = v", theta={"v": "1 + v"}), (2, 4), "α^3v + α^6(1 + v)"),
    (skew(16, "v^2 = v", theta={"v": "1 + v"}), (2, 6), "1"),
    (skew(3, "v^3 = v", theta={"v": "v + 1"}), (2, 3, 4), "-1"),
    (skew(2, "v^4 = v", theta={"v": "v + 1"}), (2, 3, 4), "1"),  # F_2 × F_2 × F_4
    (skew(3, "v^4 = -1", theta={"v": "v^3"}), (2, 4), "v"),  # F_9 × F_9
    (skew(3, "v^4 = -1", theta={"v": "-v"}), (2, 4), "1"),
]


@pytest.mark.parametrize(("S", "lengths", "constant"), PRODUCTS_OF_FIELDS, ids=str)
def test_the_formulas_agree_with_climbing(S, lengths, constant):
    for n in lengths:
        codes = list(sc.iter_codes(S, n, constant=constant))
        ambient = space_of(codes[0]).ambient
        climbed = Climber(ambient, ambient.algebra.all_words(ambient.n)).submodules()
        assert {space_of(code).words for code in codes} == set(climbed) and len(codes) == len(climbed)


@pytest.mark.parametrize(
    ("S", "n", "constant", "form"),
    [
        (skew(3, "v^2 = 1", theta={"v": "-v"}), 8, "1", "euclidean"),
        (skew(9, "v^2 = 1"), 2, "v", "hermitian"),
        (skew(4, "v^2 + v + 1", frobenius=0), 3, "1", "hermitian"),  # the conjugation swaps its two fields
        (skew(5, "v^2 = v"), 4, "2", "euclidean"),
    ],
)
def test_each_filter_keeps_the_codes_that_have_its_property(S, n, constant, form):
    codes = {code: properties(code, form) for code in sc.iter_codes(S, n, constant=constant)}
    for name, free in itertools.product(FILTERS[1:], (None, True)):
        passing = {code for code, facts in codes.items() if facts[name] and (facts["free"] or not free)}
        assert set(sc.iter_codes(S, n, None, free, constant=constant, form=form, **{name: True})) == passing


def test_length_100_over_a_product_of_fields():
    S, F = skew(9, "v^2 = v"), sc.OrePolyRing(9)
    assert sc.count_codes(S, 100, constant="1 - 2v") == sc.count_codes(F, 100) * sc.count_codes(F, 100, constant=-1)
    assert sc.count_codes(S, 100, 100, free=True) == sc.count_codes(F, 100, 50) ** 2
    swapped = skew(2, "v^2 = v", theta={"v": "1 + v"})
    for ring in S, swapped:
        code = sc.random_code(ring, 100, 100, seed=1)
        assert code.dimension == 100 and sc.SkewCyclicCode(100, *code.generators, ring(0)) == code


def test_random_codes_are_uniform_where_they_can_be_counted():
    S, rng = skew(2, "v^2 = v", theta={"v": "1 + v"}), np.random.default_rng(1)
    drawn = collections.Counter(sc.random_code(S, 4, seed=rng) for _ in range(600))
    assert len(drawn) == 15 and sum((count - 40) ** 2 / 40 for count in drawn.values()) < 36  # χ² at 0.1%


@pytest.mark.parametrize(
    ("S", "n", "dimension", "wishes"),
    [
        (skew(2, "u^2, v^2", theta=SWAP), 16, 31, {}),
        (skew(2, "u^2, v^2", theta=SWAP), 16, 32, {"self_dual": True}),
        (skew(2, "u^2, v^2", theta=SWAP), 16, 32, {"free": True}),
        (skew(3, "v^2 = 1", theta={"v": "-v"}), 46, 70, {"dual_containing": True}),
        (skew(3, "v^2 = 1", theta={"v": "-v"}), 46, 46, {"lcd": True}),
    ],
)
def test_sampling_goes_on_past_the_limit(S, n, dimension, wishes):
    with pytest.raises(sc.LimitError, match="random_code"):
        sc.count_codes(S, n, **wishes)
    codes = {sc.random_code(S, n, dimension, seed=seed, **wishes) for seed in range(3)}
    assert len(codes) > 1
    for code in codes:
        assert code.dimension == dimension and wishes.items() <= properties(code).items()
        assert sc.SkewCyclicCode(n, *code.generators, S(0)) == code


def test_no_such_code_is_an_error():
    with pytest.raises(ValueError, match="No code of length 3"):
        sc.random_code(skew(2, "v^2 = v"), 3, self_dual=True)
    with pytest.raises(sc.NotAUnitError, match="must be a unit of"):
        sc.count_codes(skew(2, "v^2 = v"), 3, constant="v")
    with pytest.raises(ValueError, match="breaks the relations"):
        sc.count_codes(skew(4, "v^2 = αv", frobenius=0), 3, lcd=True, form="hermitian")
