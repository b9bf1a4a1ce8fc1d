"""The factors of x^m − λ, the recurrences that give them, and the runs of their roots."""

import itertools
import math

import numpy as np
import pytest

from skewcyclic._algebra.polynomials.cyclotomy import Roots
from skewcyclic._algebra.polynomials.modulus import Modulus
from skewcyclic._algebra.polynomials.recurrences import shortest_recurrences

from ... import reference
from ...helpers import field_of_order


@pytest.mark.parametrize(("q", "size"), [(2, 7), (3, 5), (4, 4)])
def test_every_sequence_gets_a_shortest_recurrence(q, size):
    field, sequences = field_of_order(q), np.asarray(reference.vectors(size, q), np.int64)

    def holds(f, sequence):
        return len(f) > size or not field.convolve(np.array(f), sequence)[len(f) - 1 : size].any()

    for sequence, f, length in zip(sequences, *shortest_recurrences(sequences, field), strict=True):
        assert f[0] == 1 and not f[length + 1 :].any() and holds(f[: length + 1], sequence)
        shorter = itertools.product(range(q), repeat=length - 1) if length else []
        assert not any(holds([1, *rest], sequence) for rest in shorter)


@pytest.mark.parametrize(
    ("q", "m", "constant"),
    [(2, 1, 1), (2, 107, 1), (3, 40, 2), (4, 45, 2), (3, 3280, 2), (2, 4681, 1), (256, 65535, 1)],
)
def test_the_factors_multiply_to_the_modulus(q, m, constant):
    modulus = Modulus(field_of_order(q), m, constant)
    roots = Roots(m, modulus.field, constant)
    assert [len(f) - 1 for f in roots.factors] == roots.sizes.tolist()
    assert np.array_equal(modulus.polys.product(roots.factors), modulus.polynomial)


@pytest.mark.parametrize(("q", "m", "constant"), [(2, 63, 1), (3, 40, 2), (4, 45, 2), (16, 15, 1)])
def test_the_longest_run_is_that_over_all_steps(q, m, constant):
    modulus, rng = Modulus(field_of_order(q), m, constant), np.random.default_rng(1)
    roots = modulus.roots
    for share in np.linspace(0, 0.8, 12):
        labels = np.flatnonzero(rng.random(len(roots.factors)) < share).tolist()[: len(roots.factors) - 1]
        is_zero = np.isin(roots.labels, labels)
        walks = (is_zero[np.arange(2 * m) * step % m] for step in range(m) if math.gcd(step, m) == 1)
        longest = max(len(run) for walk in walks for run in walk.tobytes().split(b"\0"))
        run = modulus.longest_run(modulus.polys.product(roots.factors[label] for label in labels))
        assert run.length == longest and is_zero[(run.offset + np.arange(longest)) * run.stride % m].all()
        assert modulus.longest_run(roots.divisor(labels)) == run
