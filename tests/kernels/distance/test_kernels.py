"""The kernels for weights, distances and screening, against plain enumeration."""

import itertools

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._algebra.fields import linalg
from skewcyclic._codes.classification.listing import read_enumeration
from skewcyclic._codes.classification.ring_or_field import public_code
from skewcyclic._decoders.base import space_of
from skewcyclic._search.candidates.screening import screening_of
from skewcyclic._search.plan import source_of
from skewcyclic._search.space import SearchSpace
from skewcyclic._support.running.stopping import Stop
from skewcyclic._weights import costs
from skewcyclic._weights.brouwer_zimmermann import enumeration
from skewcyclic._weights.brouwer_zimmermann.choices import Level
from skewcyclic._weights.brouwer_zimmermann.level_problem import LevelProblem
from skewcyclic._weights.distribution import counting, supports
from skewcyclic._weights.effort import Effort
from skewcyclic._weights.low_weight.canteaut_chabaud import CanteautChabaud

from ... import reference
from ...helpers import field_of_order, random_matrix


@pytest.mark.parametrize(("q", "k"), [(2, 16), (3, 10), (5, 7), (7, 5), (17, 3), (257, 2), (4, 7), (9, 5), (256, 2)])
@pytest.mark.parametrize(("n", "block"), [(16, 1), (9, 2), (70, 1), (33, 2)])
def test_both_counts_of_weights_are_plain_counts(q, k, n, block):
    matrix = random_matrix(q, (k, n * block))
    matrix[:, 0], matrix[:, -1] = 0, matrix[:, 2]
    basis = linalg.eliminate(matrix, field_of_order(q))[0]
    expected = reference.weight_counts(reference.matmul(reference.vectors(len(basis), q), basis, q), block)
    span = costs.Span(field_of_order(q), len(basis), n, block)
    assert counting.count_weights(basis, span, Effort(2)) == expected
    if n < 20:
        assert supports.count_weights(basis, span, Effort()) == expected


def enumerated_messages(checks, q, weight, limit, tail_size=0):
    """The messages that the tasks of an enumeration give."""
    problem = LevelProblem(Level(field_of_order(q), *checks.shape, weight), checks, -1)
    answers = (task(limit) for task in enumeration.tasks(problem, enumeration.Enumeration(tail_size), 0, 1.0, Effort()))
    return [answer.message for answer in answers if answer.message is not None]


@pytest.mark.parametrize("redundancy", [253, 254, 255, 256, 257, 300])
def test_a_weight_does_not_wrap_around_in_a_byte(redundancy):
    checks = np.ones((2, redundancy), np.uint8)
    assert [len(enumerated_messages(checks, 3, 1, limit)) for limit in (redundancy, redundancy + 1)] == [0, 1]


@pytest.mark.parametrize(
    ("q", "k", "n"),
    [(2, 14, 40), (3, 9, 30), (3, 9, 100), (3, 5, 400), (5, 6, 50), (17, 4, 12), (3, 4, 4), (4, 7, 30), (9, 5, 80)],
)
def test_each_level_gives_its_lightest_word(q, k, n, monkeypatch):
    monkeypatch.setattr(Effort, "tasks", lambda self, cost: 7)
    reduced, pivots = linalg.eliminate(random_matrix(q, (k, n)), field_of_order(q))
    messages = reference.vectors(len(reduced), q)
    weights, on_pivots = (
        np.count_nonzero(reference.matmul(messages, reduced, q), axis=1),
        np.count_nonzero(messages, axis=1),
    )
    for level, tabulated in itertools.combinations(range(len(reduced), -1, -1), 2):
        least = weights[on_pivots == level].min()
        for limit in (least - level + 1, n - len(reduced) + 1):
            found = np.array(enumerated_messages(np.delete(reduced, pivots, axis=1), q, level, limit, tabulated))
            assert (np.count_nonzero(found, axis=1) == level).all()
            assert np.count_nonzero(reference.matmul(found, reduced, q), axis=1).min() == least


@pytest.mark.parametrize("q", [2, 3, 7, 17, 8, 9])
@pytest.mark.parametrize("tries_pairs", [False, True])
def test_a_round_of_canteaut_chabaud_finds_the_lightest_of_the_rows_and_their_pairs(q, tries_pairs):
    code = sc.LinearCode(random_matrix(q, (6, 90)), q)
    rows = space_of(code).echelon.rows.astype(int)
    words = list(rows)
    if tries_pairs and q < 17:
        words += [
            reference.add(x, reference.multiply(c, y, q), q)
            for x, y in itertools.combinations(rows, 2)
            for c in range(1, q)
        ]
    least = min(map(np.count_nonzero, words))
    word = CanteautChabaud(space_of(code), tries_pairs).lighter_word(1, code.n + 1, 0)
    assert np.count_nonzero(word) == least and word in code
    assert CanteautChabaud(space_of(code), tries_pairs).lighter_word(1, least, 0) is None


@pytest.mark.parametrize(("q", "k"), [(2, 12), (3, 7), (17, 3)])
def test_a_long_canteaut_chabaud_search_finds_a_word_of_the_least_weight(q, k):
    code = sc.LinearCode(random_matrix(q, (k, 24)), q)
    counts = reference.weight_counts(reference.row_span(np.asarray(code.G), q))
    word = CanteautChabaud(space_of(code), True).lighter_word(3000, code.n + 1, 0)
    assert np.count_nonzero(word) == reference.least_weight(counts) and word in code


@pytest.mark.parametrize(
    ("S", "n", "dimension", "gray", "constant"),
    [
        *(
            (sc.SkewPolyRing(p, s), n, k, 2, 1)
            for p, s, n, k in [(2, 1, 6, 6), (3, -1, 6, 6), (5, 2, 4, 4), (17, 4, 4, 2)]
        ),
        (sc.SkewPolyRing(4, "α", frobenius=0), 6, 4, ((1, 2, 0), (3, 1, 1)), 1),
        (sc.SkewPolyRing(5, -1), 4, 4, ((1, 2), (3, 2)), -1),
        (sc.SkewPolyRing(3, -1), 6, 5, 3, "1+u"),
        (sc.SkewPolyRing(4, "α"), 4, 4, ((1, 2), (3, 2)), 1),
        (sc.SkewPolyRing(4, "α"), 4, 3, 2, "1+u"),
        (sc.OrePolyRing(4), 12, 5, 1, 1),
        (sc.OrePolyRing(9), 8, 4, 1, -1),
        (sc.OrePolyRing(8), 6, 3, 1, 1),
        (sc.OrePolyRing(4, 0), 15, 6, 1, "α"),
    ],
    ids=ascii,
)
def test_screening_meets_every_code_and_drops_only_those_with_a_low_weight_word(
    S, n, dimension, gray, constant, monkeypatch
):
    monkeypatch.setattr("skewcyclic._search.candidates.equivalences.are_used", lambda space: False)
    space = SearchSpace(read_enumeration(S, n, constant, None), gray, 1e9)
    codes = sc.iter_codes(S, n, dimension, constant=constant)
    distances = {code: (code if gray == 1 else code.gray_image(gray)).d for code in codes}
    for threshold in (0, max(distances.values()) - 1):
        bounds = []
        for stretch in source_of(space).every_code(dimension, 0):
            screening = screening_of(space, dimension, stretch.visits, Stop())
            while survivor := screening.next_survivor(threshold):
                bounds.append((public_code(S, space.ambient, survivor.form), survivor.bound))
        # In codes this small, Canteaut–Chabaud finds a word of the least weight.
        assert dict(bounds) == {code: d for code, d in distances.items() if d > threshold}
        assert len(dict(bounds)) == len(bounds)
