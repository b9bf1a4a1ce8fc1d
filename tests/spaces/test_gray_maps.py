"""Gray maps given by a matrix."""

import pickle

import numpy as np
import pytest

import skewcyclic as sc

from .. import reference
from ..helpers import S3, codewords, damage, paper_code


@pytest.mark.parametrize(("q", "ell"), [(3, 1), (3, 2), (3, 5), (4, 2), (4, 3), (9, 2)])
@pytest.mark.parametrize("seed", range(6))
def test_the_image_is_that_of_every_word(q, ell, seed):
    code = sc.design_code(sc.Ring(q), 5 if q == 4 else 4, 4, 3, constant=["1", "1+u"][seed % 2] if q == 4 else 1)
    matrix, words = np.random.default_rng(seed).integers(q, size=(2, ell)), codewords(code)
    expected = reference.matmul(np.stack([words.a, words.b], axis=-1), matrix, q).reshape(len(words), -1)
    image = code.gray_image(matrix)
    assert np.array_equal(sc.gray_map(words, matrix), expected) and not image.detect(expected).any()
    counts = reference.weight_counts(np.unique(expected, axis=0))
    assert image.weight_distribution() == counts and image.d == reference.least_weight(counts)
    assert image.designed_distance <= image.d and pickle.loads(pickle.dumps(image)) == image
    if sc.LinearCode(matrix, q).k == 2:
        assert np.array_equal(sc.gray_inverse(sc.gray_map(words, matrix), matrix), words)
    else:
        with pytest.raises(ValueError, match="rank 2"):
            sc.gray_inverse(sc.gray_map(words, matrix), matrix)


@pytest.mark.parametrize("matrix", [[[1, 1], [1, 2]], [["α", 0], ["α^2", "α^5"]]])
def test_two_stages_serve_other_square_maps(matrix):
    code = sc.design_code(sc.SkewPolyRing(9, 1, frobenius=0), 80, 13, 7, constant="1+u")
    decoder = sc.TwoStageDecoder(code.gray_image(matrix))
    messages = decoder.code.random_messages(50, seed=1)
    for errors, erasures in [(6, 0), (4, 4)]:
        received, erased = damage(decoder.code, decoder.code.encode(messages), errors, erasures)
        assert np.array_equal(decoder.decode(received, erased), messages)


def test_the_matrix_of_the_papers_map_is_that_map():
    code = paper_code()
    assert code.gray_image([[0, 1, 2], [1, 1, 1]]) is code.gray_image(3)


def test_which_maps_keep_a_code_self_dual():
    codes = list(sc.iter_codes(S3, 12, self_dual=True))
    assert len(codes) == 12 and not any(code.gray_image(2).is_self_dual for code in codes)
    assert all(code.gray_image(3).is_self_orthogonal for code in codes)
    # M·Mᵀ = [[1, 1], [1, 0]] over GF(5).
    codes = list(sc.iter_codes(sc.SkewPolyRing(5), 8, self_dual=True))
    assert len(codes) > 1 and all(code.gray_image([[1, 0], [1, 2]]).is_self_dual for code in codes)


@pytest.mark.parametrize(
    ("ell", "problem"),
    [([1, 2], "2 × ℓ"), ([[1], [1], [1]], "2 × ℓ"), ([[1, 3], [1, 1]], "from 0 to 2"), (4, "or else a 2 × ℓ matrix")],
)
def test_a_bad_map_is_refused(ell, problem):
    with pytest.raises(ValueError, match=problem):
        paper_code().gray_image(ell)


@pytest.mark.parametrize(
    "ell", [1, 2, 3, [[1, 1], [0, 0]], [[0, 0], [1, 2]], [[1, 2], [1, 2]], [[0], [0]], [[1, 0], [1, 1]]]
)
def test_a_designed_distance_lies_from_1_to_d(ell):
    for code in sc.iter_codes(sc.SkewPolyRing(3), 4):
        image = code.gray_image(ell)
        for made in (image, image.shorten([0]), image.puncture(1), image.extend(), image.interleave(2)):
            assert 1 <= made.designed_distance <= made.d, (code, made)


def test_the_image_of_the_zero_code():
    image = sc.SkewCyclicCode(4, sc.SkewPolyRing(3)(0)).gray_image(3)
    assert image.designed_distance == image.d == 13
