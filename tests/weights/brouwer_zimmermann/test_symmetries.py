"""A false symmetry would let a proof pass over words."""

import itertools

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._decoders.base import space_of
from skewcyclic._weights.brouwer_zimmermann import covers, symmetries

from ... import reference
from ...helpers import S3, field_of_order, paper_code


def orbit_count(code, is_thorough=True):
    return len(set(symmetries.find(space_of(code), is_thorough).orbits))


def all_words(code):
    return np.array(code.encode(reference.vectors(code.k, code.field.order)))


def supports(words):
    return set(map(bytes, words != 0))


def twisted(q, first_row, constant, frobenius=0):
    """The span of the skew constacyclic shifts of a word, in each of its blocks. They are the rows of `first_row`."""
    field = field_of_order(q)
    rows = [first_row]
    for _ in range(first_row.shape[1] - 1):
        row = np.roll(field.conjugate(rows[-1], frobenius), 1, axis=1)
        row[:, 0] = field.multiply(row[:, 0], constant)
        rows.append(row)
    return sc.LinearCode(np.reshape(rows, (len(rows), -1)), q)


def scaled(code, seed):
    q = code.field.order
    factors = np.random.default_rng(seed).integers(1, q, code.n)
    return sc.LinearCode(field_of_order(q).multiply(np.array(code.G, int), factors), q)


# Each makes a code from a seed, and has at most this many orbits.
KINDS = {
    "negacyclic": (lambda seed: sc.random_code(sc.OrePolyRing(3), 20, 8, constant=-1, seed=seed), 1),
    "constacyclic": (lambda seed: sc.random_code(sc.OrePolyRing(4, 0), 21, 6, constant="α", seed=seed), 1),
    "skew": (lambda seed: sc.random_code(sc.OrePolyRing(4), 18, 7, seed=seed), 1),
    "skew over GF(8)": (lambda seed: sc.random_code(sc.OrePolyRing(8), 12, 4, seed=seed), 1),
    "skew, scaled": (lambda seed: scaled(sc.random_code(sc.OrePolyRing(9), 12, 4, seed=seed), seed), 1),
    "negacyclic image": (lambda seed: sc.random_code(S3, 10, 8, constant=-1, seed=seed).gray_image(2), 2),
    "image by a matrix": (lambda seed: sc.random_code(S3, 12, 9, seed=seed).gray_image([[1, 1], [1, 2]]), 2),
    "skew image": (lambda seed: sc.random_code(sc.SkewPolyRing(4, 1, frobenius=1), 8, 7, seed=seed).gray_image(2), 1),
    "λ = 1 + u": (lambda seed: sc.random_code(sc.SkewPolyRing(3, 1), 8, 7, constant="1+u", seed=seed).gray_image(3), 1),
    "quasi-twisted": (lambda seed: twisted(5, np.random.default_rng(seed).integers(5, size=(3, 6)), 2), 3),
    "extended": (lambda seed: sc.random_code(sc.OrePolyRing(3), 26, 9, seed=seed).extend(), 2),
}


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_has_its_symmetries_and_they_keep_the_supports(kind):
    make, most_orbits = KINDS[kind]
    for seed in range(3):
        code = make(seed)
        assert orbit_count(code) <= most_orbits
        words = all_words(code)
        for permutation in symmetries.find(space_of(code), True).permutations:
            assert supports(words[:, permutation]) == supports(words)


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_has_the_distance_of_plain_enumeration(kind, only_levels):
    for seed in range(8):
        code = KINDS[kind][0](seed)
        assert code.d == np.sort(np.count_nonzero(all_words(code), axis=1))[1]


def test_the_skew_shift_is_not_taken_for_a_symmetry():
    code = sc.random_code(sc.SkewPolyRing(5, 2), 8, 8, free=True, seed=1)
    for is_thorough in (False, True):
        assert orbit_count(code.gray_image(2), is_thorough) >= 4
        assert orbit_count(code.gray_image(5), is_thorough) == 1
        assert orbit_count(paper_code().gray_image(2), is_thorough) == 2


def test_one_wrong_entry_is_no_symmetry_even_with_the_same_zeros():
    reed_solomon = np.array([[pow(2, i * j, 13) for j in range(12)] for i in range(5)])
    matrix = space_of(sc.LinearCode(reed_solomon, 13)).echelon.rows.astype(int)
    assert orbit_count(scaled(sc.LinearCode(matrix, 13), 1)) == 1
    matrix[2, 7] = 2 * matrix[2, 7] % 13
    assert orbit_count(sc.LinearCode(matrix, 13)) == 12


@pytest.mark.parametrize(("q", "k", "n"), [(2, 2, 5), (3, 2, 5), (3, 3, 5), (4, 2, 4)])
def test_the_verdict_is_that_of_trying_every_factor(q, k, n):
    field = field_of_order(q)
    rng = np.random.default_rng(q + k)
    for _ in range(4):
        code = sc.LinearCode(rng.integers(q, size=(k, n)) * (rng.random((k, n)) < 0.8), q)
        words = all_words(code)
        images = {
            frozenset(map(bytes, field.multiply(field.conjugate(words, power), np.array(factors, words.dtype))))
            for power in range(field.degree)
            for factors in itertools.product(range(1, q), repeat=n)
        }
        for permutation in map(np.array, itertools.permutations(range(n))):
            expected = frozenset(map(bytes, words[:, permutation])) in images
            assert symmetries.is_symmetry(space_of(code), permutation) == expected


def test_a_thorough_choice_finds_disjoint_sets():
    def overlap(seed, is_thorough):
        code = sc.LinearCode(np.random.default_rng(seed).integers(3, size=(20, 40)), 3)
        first, second = covers.information_sets(space_of(code), is_thorough).forms
        return len(set(first.pivots) & set(second.pivots))

    assert any(overlap(seed, False) for seed in range(10)) and not any(overlap(seed, True) for seed in range(10))


@pytest.mark.parametrize(("q", "constant", "frobenius"), [(2, 1, 0), (3, 2, 0), (4, 1, 1), (5, 2, 0), (9, 2, 1)])
def test_a_planted_word_with_equal_weights_on_all_blocks_is_found(q, constant, frobenius, only_levels):
    """Then no image of it is lighter on the set than the proof assumes."""
    rng = np.random.default_rng(q)
    for blocks, weight in [(2, 3), (3, 3), (2, 4)]:
        first_row = np.array([rng.permutation(22) < weight for _ in range(blocks)]) * rng.integers(1, q, (blocks, 22))
        code = twisted(q, first_row, constant, frobenius)
        assert orbit_count(code) <= blocks and code.d <= blocks * weight


def images_of(supports, permutations):
    """For each row, the least number of a row to which the permutations carry it."""
    numbers = {bytes(row): number for number, row in enumerate(supports)}
    moves = [np.array([numbers[bytes(row)] for row in supports[:, permutation]]) for permutation in permutations]
    return symmetries.orbits(len(supports), moves)


CYCLIC = {"cyclic": (lambda seed: sc.random_code(sc.OrePolyRing(2), 31, 11, seed=seed), 1)}


@pytest.mark.parametrize("kind", KINDS | CYCLIC)
def test_the_levels_meet_an_image_of_every_word_below_their_bound(kind):
    """That includes the words which are spread worst for the windows."""
    for seed in range(3):
        code = (KINDS | CYCLIC)[kind][0](seed)
        sets = covers.information_sets(space_of(code), True)
        is_set = np.unique(all_words(code) != 0, axis=0)[1:]
        weights, classes = is_set.sum(axis=1), images_of(is_set, sets.symmetries.permutations)
        is_met = np.zeros(len(is_set), bool)
        levels = [0] * len(sets.forms)
        for level, (index, form) in itertools.product(range(1, code.k + 1), enumerate(sets.forms)):
            is_met |= (is_set[:, form.pivots].sum(axis=1) == level) & (weights <= sets.heaviest_word(index, level))
            levels[index] = level
            assert set(classes[weights < sets.bound(levels)]) <= set(classes[is_met])


def test_the_windows_of_a_cyclic_code_are_those_of_chen():
    code = sc.SkewCyclicCode(97, next(sc.right_divisors(S3, 97, 48))).torsion_code()
    sets = covers.information_sets(space_of(code), True)
    for level in range(1, 12):
        assert sets.heaviest_word(0, level) == max(W for W in range(98) if level == W * 49 // 97)
