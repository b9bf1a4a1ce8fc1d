"""The field's arithmetic against Python's integers and the reference, in each type that holds elements."""

import galois
import numpy as np
import pytest

from skewcyclic._algebra.fields import linalg, prime_fields
from skewcyclic._algebra.fields.prime_fields import prime_field

from ... import reference
from ...helpers import field_of_order, random_matrix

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


@pytest.mark.parametrize("q", reference.EXTENSIONS)
@pytest.mark.parametrize("narrow", [True, False])
def test_an_extension_field_agrees_with_the_reference(q, narrow):
    field = field_of_order(q)
    x = np.arange(q).astype(field.dtype if narrow else np.int64)
    for name in ("add", "subtract", "multiply"):
        operation, expected = getattr(field, name), getattr(reference, name)(x[:, None], x, q)
        assert np.array_equal(operation(x[:, None], x), expected) and operation(x[:, None], x).dtype == x.dtype
        assert [operation(a, q - 1) for a in range(q)] == operation(x, q - 1).tolist() == expected[:, -1].tolist()
    assert np.array_equal(field.conjugate(x, 1), reference.sigma(x, q, 1))
    assert np.array_equal(field.conjugate(field.conjugate(x, x.astype(int)), -x.astype(int)), x)
    assert all(field.multiply(a, field.inverse(a)) == 1 for a in range(1, q))
    representatives = [field.sign_representative(i + 1) for i in range((q - 1) // field.signs)]
    assert {*representatives, *map(field.negate, representatives)} == set(range(1, q))


@pytest.mark.parametrize("q", [4, 27, 625])
def test_products_of_matrices_and_of_long_polynomials_in_an_extension_field(q):
    field, rng = field_of_order(q), np.random.default_rng(1)
    x, y = rng.integers(q, size=(2, 3, 4)), rng.integers(q, size=(2, 4, 5))
    assert field.matmul(x, y).tolist() == [reference.matmul(a, b, q).tolist() for a, b in zip(x, y, strict=True)]
    assert np.array_equal(field.sum(x, -1), reference.matmul(x, np.ones((4, 1)), q)[..., 0])
    assert np.array_equal(field.matmul(x, np.ones(4, int)), field.sum(x, -1))
    for length in (7, 3000):
        f, g = rng.integers(q, size=(2, length)), rng.integers(q, size=length)
        expected = np.zeros((2, 2 * length - 1), int)
        for i, c in enumerate(g):
            expected[:, i : i + length] = reference.add(expected[:, i : i + length], reference.multiply(f, c, q), q)
        assert np.array_equal(field.convolve(f, g), expected) and np.array_equal(field.convolve(f[0], g), expected[0])


@pytest.mark.parametrize("q", [2**16, 251**2])
def test_the_largest_fields_agree_with_galois(q):
    field, GF = field_of_order(q), galois.GF(q)
    x, y = GF.Random((2, 500), seed=1)
    x[0] = y[1] = 0
    assert np.array_equal(field.add(np.asarray(x), np.asarray(y)), x + y)
    assert np.array_equal(field.multiply(np.asarray(x), np.asarray(y)), x * y)
    matrix = GF.Random((5, 200), seed=2)
    assert np.array_equal(linalg.eliminate(np.asarray(matrix), field).rows, matrix.row_reduce())


@pytest.mark.parametrize("p", [2, 251, 2**31 - 1])
@pytest.mark.parametrize("shape", [(17,), (9, 17), (2, 30, 17)])
def test_a_product_in_blocks(p, shape, monkeypatch):
    monkeypatch.setattr(prime_fields, "_SIDE_OF_A_BLOCK", 4)
    x, y = random_matrix(p, shape), random_matrix(p, (17, 10), seed=2)
    assert field_of_order(p).matmul(x, y).tolist() == (x.astype(object) @ y.astype(object) % p).tolist()


@pytest.mark.parametrize("row", [0, 1, 39])
def test_one_row_decides_a_test_of_many(row, monkeypatch):
    monkeypatch.setattr(linalg, "_ENTRIES_OF_A_PART", 500)
    field = field_of_order(3)
    echelon = linalg.eliminate(random_matrix(3, (40, 70)), field)
    checks, words = linalg.complement(echelon, field), echelon.rows.copy()
    assert linalg.spans(echelon, words, field) and linalg.are_orthogonal(words, checks, field)
    words[row, -1] = (words[row, -1] + 1) % 3
    assert not linalg.spans(echelon, words, field) and not linalg.are_orthogonal(words, checks, field)
    assert linalg.weights(words).tolist() == np.count_nonzero(words, axis=1).tolist()
