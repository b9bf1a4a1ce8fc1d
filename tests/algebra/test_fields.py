"""The field's arithmetic against Python's integers, in each type that holds elements."""

import numpy as np
import pytest

from skewcyclic._algebra.fields import prime_field

PRIMES = [2, 3, 13, 17, 251, 257, 65_521, 65_537, 2**31 - 1]


@pytest.mark.parametrize("p", PRIMES)
@pytest.mark.parametrize("narrow", [True, False])
def test_arrays_and_single_elements_agree_with_integers(p, narrow):
    field = prime_field(p)
    values = sorted({0, 1, p // 2, p - 2, p - 1})
    x = np.array(values, field.dtype if narrow else np.int64)
    for name, plain in [("add", int.__add__), ("subtract", int.__sub__), ("multiply", int.__mul__)]:
        operation = getattr(field, name)
        expected = [[plain(a, b) % p for b in values] for a in values]
        assert operation(x[:, None], x).tolist() == expected and operation(x[:, None], x).dtype == x.dtype
        assert [[operation(a, b) for b in values] for a in values] == expected
        assert operation(x, p - 1).tolist() == [row[-1] for row in expected]
    assert field.negate(x).tolist() == [field.negate(a) for a in values] == [-a % p for a in values]
    assert field.sum(np.tile(x, 300), None) == 300 * sum(values) % p


@pytest.mark.parametrize("p", [2, 3, 13, 17])
def test_roots_of_unity_and_signs(p):
    field = prime_field(p)
    for n in range(1, 20):
        assert field.roots_of_unity(n) == [c for c in range(1, p) if c**n % p == 1]
    representatives = [field.sign_representative(i + 1) for i in range((p - 1) // field.signs)]
    assert {*representatives, *map(field.negate, representatives)} == set(range(1, p))
