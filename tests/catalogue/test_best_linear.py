"""A good linear code of any size, and the stored codes behind it."""

import pickle

import galois
import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._algebra.fields.arguments import check_field
from skewcyclic._catalogue.best_linear import gilbert_varshamov
from skewcyclic._catalogue.building import Builder
from skewcyclic._catalogue.propagation import Start, mds_starts, propagate
from skewcyclic._catalogue.recipes import FOLDER, stored_recipes
from skewcyclic._catalogue.single import is_really_skew
from skewcyclic._catalogue.stored import ORDERS, stored_codes
from skewcyclic._catalogue.tables import stored_propagations
from skewcyclic._codes.constructions.stored_distance import with_stored_distance
from skewcyclic._codes.families.mds import mds_code

from ..helpers import ROOT, damage, integers, random_code


def cells(q, count, longest):
    rng = np.random.default_rng(q)
    return [(n, int(rng.integers(1, n + 1))) for n in rng.integers(1, longest + 1, count).tolist()]


def from_matrix(code):
    """The same code, without its stored distance."""
    return sc.LinearCode(integers(code.G), code.field.order)


@pytest.mark.parametrize("q", ORDERS)
def test_a_sample_of_the_stored_distances(q):
    stored = [stored for stored in stored_codes(q) if stored.source == "hunt" and stored.start.n <= 46]
    for number in np.random.default_rng(q).choice(len(stored), min(10, len(stored)), replace=False):
        code, *subcodes = findings = stored[number].findings()
        assert all(finding.image.d == finding.d for finding in findings), stored[number].row.place
        assert all(subcode.image < code.image for subcode in subcodes)


@pytest.mark.parametrize("q", ORDERS)
def test_the_shortest_recipes_of_each_kind(q):
    builder, kinds = Builder(q), {}
    for recipe in stored_recipes(q):
        kinds.setdefault(recipe.kind, []).append(recipe)
    for recipe in (recipe for recipes in kinds.values() for recipe in recipes[:3]):
        n, k, d = recipe.parameters
        code = pickle.loads(pickle.dumps(builder.code_of(recipe)))
        assert (code.n, code.k) == (n, k) and code.designed_distance >= d
        assert (from_matrix(code).d if n <= 36 else from_matrix(code).distance_bounds(0.02).upper) >= d


@pytest.mark.parametrize("q", ORDERS)
def test_the_designed_distance_holds(q):
    for n, k in cells(q, 40, 36):
        code = sc.best_linear_code(q, n, k)
        assert (code.n, code.k, code.field.order) == (n, k, q)
        assert code.designed_distance <= from_matrix(code).d, code.construction


@pytest.mark.parametrize("q", ORDERS)
def test_the_code_is_the_one_that_was_planned(q):
    planned = stored_propagations(q).full.distances
    assert len(planned) > 56 and planned[1:, 1:][np.tril_indices(len(planned) - 1)].min() == 1
    for n, k in cells(q, 60, len(planned) - 1):
        code = sc.best_linear_code(q, n, k)
        assert (code.n, code.k, code.designed_distance) == (n, k, planned[n, k]), code.construction
        assert "skew" in str(code.construction)


@pytest.mark.parametrize("q", ORDERS)
def test_it_decodes_up_to_its_designed_distance(q):
    for n, k in cells(q, 5, 36):
        code = sc.best_linear_code(q, n, k)
        messages = code.random_messages(5, seed=1)
        received, _ = damage(code, code.encode(messages), (code.designed_distance - 1) // 2)
        assert np.array_equal(code.decode(received), messages), code.construction


@pytest.mark.parametrize("q", ORDERS)
def test_the_classical_codes_are_mds(q):
    for n, k, d, *_ in mds_starts(q, q + 3):
        code = sc.LinearCode(mds_code(check_field(q, "q"), n, k)[1], q)
        assert (code.n, code.k, code.d) == (n, k, d)


def test_no_entry_of_the_catalogue_is_better():
    for q in (3, 5, 7):
        planned = stored_propagations(q).full.distances
        assert all(planned[stored.start[:2]] >= stored.start.d for stored in stored_codes(q))


def test_no_cell_is_lower_than_in_a_release():
    with np.load(ROOT / "tests" / "stored" / "best-distances-2.npz") as released:
        for q, before in released.items():
            assert (stored_propagations(int(q)).full.distances[: len(before), : len(before)] >= before).all()
        assert len(released) == 6


def test_the_rules_of_derivation():
    golay = Start(11, 6, 5, subcode_k=5, subcode_d=6, number=0)
    full = propagate(3, [golay], 24).full
    assert [full.distances[cell] for cell in [(12, 6), (10, 5), (9, 6), (11, 4), (13, 6), (24, 6)]] == [
        6,
        5,
        3,
        6,
        6,
        12,
    ]
    assert full.way(10, 5) == full.way(11, 6) and full.way(12, 6).tail == (1, 1) and full.way(24, 6).first_length == 12
    binary = propagate(2, [Start(23, 12, 7, number=0), Start(63, 51, 5, number=1)], 30).full
    assert binary.distances[24, 12] == 8 and binary.way(24, 12).has_parity_bit
    assert [binary.distances[30, k] for k in (17, 18, 19)] == [6, 5, 4]  # from the long code


def test_really_skew_means_that_the_plain_shift_leads_out():
    assert sum(not is_really_skew(finding.code) for finding in sc.catalogue(source="search")) == 829
    F = sc.OrePolyRing(4)
    assert is_really_skew(sc.CyclicCode(6, F("x^3 + x^2 + αx + α")))
    assert not is_really_skew(sc.CyclicCode(6, F("x^2 + x + 1")))
    assert not is_really_skew(sc.random_code(sc.SkewPolyRing(3, s=1), 6, 6, constant="2+u", seed=1))
    assert "really skew" in sc.best_linear_code(5, 44, 23).construction[1]
    assert "not skew" in sc.best_linear_code(3, 11, 6).construction[1]


def test_a_derived_code_goes_on_from_the_construction():
    code = sc.best_linear_code(3, 48, 24)
    shorter = code.shorten(2).puncture(1)
    assert shorter.construction[:-2] == code.construction
    assert shorter.construction[-1] == "Puncture it at the positions [45], to [45, 22, >=14]."
    assert code.dual().designed_distance == 1 and sc.design_code(sc.OrePolyRing(2), 63, 7).designed_distance == 7


def test_a_weak_code_says_that_a_better_one_exists():
    assert [gilbert_varshamov(2, 7, 4), gilbert_varshamov(3, 4, 2), gilbert_varshamov(5, 6, 6)] == [3, 3, 1]
    code = sc.best_linear_code(2, 400, 40)
    assert gilbert_varshamov(2, 400, 40) > code.designed_distance and "Gilbert-Varshamov" in code.construction[-1]


def test_a_pickle_holds_the_code_and_not_the_call(tmp_path):
    stored = pickle.loads((ROOT / "tests" / "stored" / "objects-2-designed.pickle").read_bytes())
    assert [(code.n, code.k, code.designed_distance) for code in stored] == [(12, 6, 6), (19, 7, 9), (12, 3, 9)]
    for code in stored:
        again = pickle.loads(pickle.dumps(code))
        assert np.array_equal(again.G, code.G) and again.construction == code.construction
        assert from_matrix(code).d >= again.designed_distance == code.designed_distance
    options = {"target_errors": None, "seed": 1, "checkpoint": tmp_path / "run.json"}
    sc.simulate(code, sc.SymmetricChannel(0.2), max_frames=100, **options)
    assert sc.simulate(again, sc.SymmetricChannel(0.2), max_frames=200, **options)[0].frames == 200


def test_the_stored_codes_are_small():
    assert sum(path.stat().st_size for path in FOLDER.glob("*")) < 3 * 10**6


def test_what_it_cannot_give_is_refused():
    assert sc.best_linear_code(galois.GF(3), 4, 2).d == 3
    for arguments, cause in [
        ((6, 7, 4), "'q'"),
        ((3, 7, 8), "'k'"),
        ((3, 7, 0), "'k'"),
        ((3, 99_999, 4), "over the limit of 65,536"),
    ]:
        with pytest.raises(ValueError, match=cause):
            sc.best_linear_code(*arguments)


def test_the_first_decode_does_not_prove_a_hard_distance():
    """Its stored distance is a bound, and the true one is costly to find."""
    code = with_stored_distance(random_code(3, 60, 128), 13, [])
    messages = code.random_messages(5, seed=1)
    with pytest.warns(UserWarning, match="t may be up to"):
        assert np.array_equal(code.decode(sc.FixedErrorChannel(6)(code.encode(messages), seed=2)), messages)


def test_an_image_over_another_ring_serves_only_where_it_is_better():
    better = sc.best_linear_code(7, 24, 12)
    assert "FiniteRing(7, 'v^2 = v')" in better.construction[0] and sc.LinearCode(better.G).d == 10
    assert pickle.loads(pickle.dumps(better)) == better
    as_good = sc.best_linear_code(3, 59, 32)  # puncturing the stored [60, 32, 13] image gives no more
    assert as_good.designed_distance == 12 and "FiniteRing" not in str(as_good.construction)
