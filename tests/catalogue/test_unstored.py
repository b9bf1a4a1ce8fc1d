"""`best_linear_code` against the other calls of the library, within the stored range and past it."""

import math
import pickle

import galois
import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._algebra.fields.arguments import check_field
from skewcyclic._catalogue.bch_designs import designs_of_length
from skewcyclic._catalogue.stored import ORDERS, STORED_LENGTHS
from skewcyclic._catalogue.tables import stored_propagations

from ..helpers import damage


@pytest.mark.parametrize("q", ORDERS)
def test_no_stored_cell_loses_to_a_shortened_and_punctured_bch_code(q):
    ours = stored_propagations(q).full.distances
    designs = np.vstack([designs_of_length(check_field(q, "q"), n, n) for n in range(2, 2 * STORED_LENGTHS[q] + 2)])
    for n in (*range(7, len(ours), 10), len(ours) - 1):
        length, dimension, distance, _ = designs.T[:, :, None]
        k = np.arange(1, n + 1)
        punctured = np.maximum((length - dimension) - (n - k), 0)
        assert (ours[n, k] >= ((distance - punctured) * (dimension >= k)).max(axis=0)).all()


def test_no_binary_cell_loses_to_a_reed_muller_code():
    ours = stored_propagations(2).full.distances
    for m in range(1, 8):
        assert all(ours[2**m, sum(math.comb(m, i) for i in range(r + 1))] >= 2 ** (m - r) for r in range(m + 1))


@pytest.mark.parametrize(
    ("q", "n", "distance", "constant"),
    [(2, 200, 11, 1), (3, 150, 9, -1), (11, 40, 6, 1), (16, 17, 8, 1), (256, 300, 9, 1)],
)
def test_past_the_stored_range_it_is_as_good_as_design_code(q, n, distance, constant):
    rival = sc.design_code(sc.OrePolyRing(q, 0), n, distance, constant=constant, shorten=True).puncture(2)
    code = sc.best_linear_code(q, rival.n, rival.k)
    assert (code.n, code.k) == (rival.n, rival.k) and code.designed_distance >= distance - 2
    assert ("no more than design_code()" in str(code.construction)) == (code.designed_distance <= code.n - code.k)
    code = pickle.loads(pickle.dumps(code))
    messages = code.random_messages(5, seed=1)
    received, _ = damage(code, code.encode(messages), (code.designed_distance - 1) // 2)
    assert np.array_equal(code.decoder.decode(received), messages)


@pytest.mark.parametrize(
    ("q", "n", "k", "d"),
    [
        (2, 256, 239, 6),
        (2, 256, 9, 128),
        (2, 301, 3, 172),
        (2, 129, 129, 1),
        (11, 24, 3, 19),
        (2**31 - 1, 9, 4, 6),
        (11, 15, 8, 5),
    ],
)
def test_short_ways_past_the_stored_range(q, n, k, d):
    code = sc.best_linear_code(q, n, k)
    assert (code.n, code.k) == (n, k) and sc.LinearCode(code.G).d >= code.designed_distance >= d


def test_it_does_not_lose_to_the_gray_image_of_a_designed_code():
    image = sc.design_code(sc.SkewPolyRing(3), 242, 22, 11).gray_image(2)
    assert sc.best_linear_code(3, image.n, image.k).designed_distance >= image.designed_distance == 22


def test_a_long_code_needs_no_matrix():
    code = sc.best_linear_code(2, 16384, 16300)
    assert (code.n, code.k, code.designed_distance) == (16384, 16300, 13)
    message = code.random_messages(1, seed=1)
    assert np.array_equal(code.decoder.decode(damage(code, code.encode(message), 6)[0]), message)


def test_a_field_with_another_modulus_gets_the_same_code():
    field = galois.GF(8, irreducible_poly="x^3 + x^2 + 1", compile="python-calculate")
    code, default = sc.best_linear_code(field, 14, 7), sc.best_linear_code(8, 14, 7)
    assert code.field is field and code.weight_distribution() == default.weight_distribution()
    assert code.designed_distance == default.designed_distance
