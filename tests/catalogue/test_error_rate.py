"""`best_linear_code(criterion="error rate")`."""

import pickle

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._catalogue.error_rate import candidates, union_bound
from skewcyclic._support.arrays import digest

from ..helpers import field_of_order, random_code


def for_a_link(q, n, k):
    return sc.best_linear_code(q, n, k, criterion="error rate")


def test_it_has_few_low_weight_words_where_the_largest_distance_has_many():
    ours, by_distance = for_a_link(2, 104, 78), sc.best_linear_code(2, 104, 78)
    assert by_distance.weight_distribution()[8] == 72_088
    assert ours.d == 8 and ours.weight_distribution()[8] < 9000


def test_it_loses_no_more_frames_than_a_random_code():
    codes = {
        "ours": for_a_link(2, 72, 48),
        "random": random_code(2, 48, 72),
        "distance": sc.best_linear_code(2, 72, 48),
    }
    decoders = {name: sc.SoftDecoder(code) for name, code in codes.items()}
    ours, random, distance = sc.simulate(decoders, sc.GaussianChannel(3, "bpsk", soft=True), target_errors=200, seed=1)
    assert ours.fer < 1.2 * random.fer and ours.fer < 0.6 * distance.fer


@pytest.mark.parametrize(
    ("size", "words"),
    [
        ((2, 32, 24), "702b7756"),
        ((2, 64, 32), "1b494d7b"),
        ((3, 30, 20), "9929bed9"),
        ((4, 24, 12), "0c07f5c3"),
        ((16, 15, 9), "d3dd2451"),
    ],
)
def test_its_words_never_change(size, words):
    code = pickle.loads(pickle.dumps(for_a_link(*size)))
    assert (code.field.order, code.n, code.k) == size and digest(np.asarray(code.G))[:8] == words
    assert code.designed_distance <= code.d


@pytest.mark.parametrize("size", [(2, 1, 1), (2, 9, 8), (2, 12, 1), (2, 5, 2), (3, 4, 4), (256, 6, 3)])
def test_sizes_at_the_edges(size):
    code = for_a_link(*size)
    assert (code.field.order, code.n, code.k) == size and code.d == sc.best_linear_code(*size).d


def test_skew_and_ring_codes_are_among_the_candidates():
    for q, n, k in (2, 96, 48), (3, 40, 20):
        field = field_of_order(q)
        parents = list(candidates.skew_parents(field, n, k))
        texts = [" ".join(parent.construction) for parent in parents]
        assert any("Gray image" in text for text in texts) and any("really skew" in text for text in texts)
        for parent in parents:
            code = candidates.fitted_at_random(parent, n, k, 0)
            assert (code.n, code.k) == (n, k) and sc.LinearCode(code.G).d >= code.designed_distance


@pytest.mark.parametrize(
    ("make", "least"),
    [
        (lambda: random_code(3, 12, 26), 0.9),
        (lambda: random_code(4, 9, 20), 0.9),
        (lambda: sc.best_linear_code(2, 72, 48), 0.55),
    ],
    ids=["ternary", "GF(4)", "with repeated bits"],
)
def test_the_estimate_of_the_union_bound_is_near_the_exact_one(make, least, monkeypatch):
    monkeypatch.setattr(union_bound, "_MOST_WORDS_TO_COUNT", 0)
    image, spectrum = make().subfield_image(), union_bound.Spectrum(make())
    spectrum.sample(300)
    errors = union_bound.pairwise_errors_at_work(image.field.order, image.n, image.k)
    assert least < spectrum.estimate() @ errors / (errors[1:] @ image.weight_distribution()[1:]) < 1.1


def test_a_long_code_comes_from_a_bch_code():
    code = for_a_link(2, 400, 300)
    assert "BCH code" in code.construction[0] and (code.n, code.k) == (400, 300) and code.designed_distance > 20


def test_bad_input():
    with pytest.raises(ValueError, match="'distance' or 'error rate'"):
        sc.best_linear_code(2, 8, 4, criterion="fer")
    for size in (2, 1025, 500), (17, 20, 10):
        with pytest.raises(sc.LimitError, match="1,024 bits, and characteristics up to 13"):
            for_a_link(*size)
