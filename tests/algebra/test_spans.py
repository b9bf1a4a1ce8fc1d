"""Howell's form, against the sets of all combinations."""

import itertools

import numpy as np
import pytest

from skewcyclic._algebra import spans
from skewcyclic._algebra.fields.prime_fields import integers_modulo
from skewcyclic._algebra.spans import Span


def all_sums(rows, modulus):
    words = np.zeros((1, rows.shape[1]), np.int64)
    for row in rows.astype(np.int64):
        words = np.unique((words[:, None] + np.arange(modulus)[:, None] * row).reshape(-1, len(row)) % modulus, axis=0)
    return set(map(tuple, words.tolist()))


def random_rows(scalars, width, rng):
    """Rows that are often multiples of p."""
    count = rng.integers(5)
    factors = scalars.prime ** rng.integers(scalars.exponent, size=(count, width if rng.integers(2) else 1))
    return (rng.integers(scalars.order, size=(count, width)) * factors % scalars.order).astype(scalars.dtype)


@pytest.mark.parametrize(("modulus", "width"), [(4, 5), (8, 4), (9, 3), (27, 2), (256, 1), (5, 4)])
def test_spans_are_the_sets_of_all_sums(modulus, width):
    scalars, rng = integers_modulo(modulus), np.random.default_rng(modulus)
    every = np.array(list(itertools.product(range(modulus), repeat=width)))
    for _ in range(40):
        rows, others = random_rows(scalars, width, rng), random_rows(scalars, width, rng)
        span, words = Span.of(rows, scalars), all_sums(rows, modulus)
        listed = spans.combinations(span.rows, span.orders, scalars)
        assert set(map(tuple, listed.tolist())) == words and len(listed) == len(words) == scalars.prime**span.dimension
        assert Span.of(rng.permutation(listed), scalars) == span
        assert len(np.unique(span.remainders(every), axis=0)) * len(words) == len(every)
        assert not span.remainders(listed).any()
        assert all_sums((span & Span.of(others, scalars)).rows, modulus) == words & all_sums(others, modulus)
        orthogonal = every[~(every @ rows.T.astype(np.int64) % modulus).any(axis=1)]
        assert spans.kernel_of(rows.T, scalars) == Span.of(orthogonal, scalars)

        sizes = [len(all_sums(rows[:count], modulus)) for count in range(len(rows) + 1)]
        orders = spans.relative_orders(rows, scalars)
        assert orders.tolist() == [later // earlier for earlier, later in itertools.pairwise(sizes)]
        coefficients, left_over = spans.Solver(rows, scalars)(listed)
        assert (coefficients < orders).all() and not left_over.any()
        assert np.array_equal(coefficients.astype(np.int64) @ rows % modulus, listed)


@pytest.mark.parametrize("modulus", [2**8, 2**16, 2**30, 3**19])
def test_inverse_for_a_modulus_at_the_edge_of_its_type(modulus):
    scalars, rng = integers_modulo(modulus), np.random.default_rng(1)
    square = (scalars.prime * rng.integers(modulus, size=(70, 70)) + np.eye(70, dtype=int)[::-1]) % modulus
    inverse = spans.inverse_matrix(square, scalars)
    assert np.array_equal(square.astype(object) @ inverse.astype(object) % modulus, np.eye(70))
