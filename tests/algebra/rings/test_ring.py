import galois
import numpy as np
import pytest
from hypothesis import given, strategies as st

import skewcyclic as sc

from ... import reference
from ...helpers import elements, rings, to_reference, twist

R = sc.Ring(3)


@given(st.data(), rings())
def test_arithmetic_is_that_of_the_definition(data, S):
    ring, p = S.ring, S.ring.field.order
    x, y, z = (data.draw(elements(p)) for _ in range(3))
    a, b, c = (ring([v[0]], [v[1]]) for v in (x, y, z))
    assert to_reference(a + b) == (reference.plus(x, y, p),)
    assert to_reference(a * b) == (reference.times(x, y, p),)
    assert to_reference(S.theta(a, 3)) == (reference.theta(x, 3, *twist(S)),) and S.theta(S.theta(a, 3), -3) == a
    assert a * (b + c) == a * b + a * c and (a * b) * c == a * (b * c) and a - b + b == a and -a + a == 0
    assert a**3 == a * a * a and ring.Integers(a.to_integers()) == a
    if y[0]:
        assert a / b * b == a and b**-2 * b * b == 1
    else:
        with pytest.raises(ZeroDivisionError, match="multiple of u"):
            a / b


@pytest.mark.parametrize("p", [3, 17, 251, 2**31 - 1])
def test_matrix_product_does_not_overflow(p):
    ring = sc.Ring(np.int64(p))
    x, y = ring.Random((2, 40), seed=1), ring.Random((40, 3), seed=2)
    assert to_reference((x @ y)[1, 2:]) == (reference.inner(to_reference(x[1]), to_reference(y[:, 2]), p),)


def test_parts_are_galois_arrays():
    v = R([1, 2, 0], [0, 1, 1])
    assert type(v.a) is type(v.b) is R.field is galois.GF(3)
    assert (v.a.tolist(), v.b.tolist(), v.to_integers().tolist()) == ([1, 2, 0], [0, 1, 1], [1, 5, 3])
    assert np.array_equal(R(["1", "2+u", "u"]), v) and np.array_equal(R(v.a) + R.u * v.b, v)
    assert R.elements.to_integers().tolist() == list(range(9))
    assert np.array_equal(R.Identity(3) @ v, v * R.Ones(3) + R.Zeros(3))


@pytest.mark.parametrize(
    "move",
    [
        lambda x: x.T,
        lambda x: x[1:, ::-1],
        lambda x: x[..., None, 0],
        lambda x: x[[0, 2], [1, 3]],
        lambda x: x[np.eye(3, 4, dtype=bool)],
        lambda x: x.reshape(-1, 2).copy(),
        lambda x: np.roll(x, 1, axis=-1),
        lambda x: np.concatenate([x, x], axis=-1),
        lambda x: np.stack([x, x], axis=1),
    ],
)
def test_moves_elements_as_numpy_does(move):
    x = R.Random((3, 4), seed=1)
    assert np.array_equal(move(x).to_integers(), move(x.to_integers()))


def test_assignment_and_python_integers():
    x = R.Zeros((2, 2))
    x[0], x[1, 1] = R(["u", "2"]), "1+u"
    assert str(x * 4 - 3) == "[[u 2]\n [0 1+u]]"


@pytest.mark.parametrize("function", [np.mean, np.sin, np.asarray, np.linalg.inv, np.cumsum, lambda x: np.dot(x, x)])
def test_never_computes_over_the_integers(function):
    with pytest.raises(TypeError):
        function(R.Ones((2, 2)))


@pytest.mark.parametrize("bad", [3, 256, -1, 0.9, np.nan, np.inf, 2**70])
def test_data_is_never_reduced(bad):
    with pytest.raises(ValueError, match=r"'a'.*from 0 to 2"):
        R([0, bad], [0, 0])


@pytest.mark.parametrize("p", [0, 1, 6, -3, 2**31 + 11, 3.0, "3", True, None])
def test_p_must_be_the_order_of_a_field(p):
    with pytest.raises((ValueError, TypeError), match="'p'"):
        sc.Ring(p)


def test_other_fields_and_rings_are_refused():
    with pytest.raises(TypeError, match=r"GF\(5\)"):
        R(sc.Ring(5).field([1, 2]))
    with pytest.raises(TypeError, match="F_5"):
        R.Ones(2) + sc.Ring(5).Ones(2)


@pytest.mark.parametrize("seed", range(12))
def test_row_reduction_and_null_space(seed):
    ring = sc.Ring(2 + seed % 2)
    matrix = ring.Random((3, 3), seed=seed)
    matrix[seed % 3] *= ring.u
    vectors = ring.Integers(reference.vectors(3, ring.order))

    def span(rows):
        return {tuple(row) for row in (vectors[:, : len(rows)] @ rows).to_integers().tolist()}

    reduced = matrix.row_reduce()
    assert span(reduced) == span(matrix)
    assert np.array_equal((matrix[::-1] * ring("1+u")).row_reduce(), reduced)
    kernel = vectors[~(vectors @ matrix.T).any(axis=1)]
    assert span(matrix.null_space()) == set(map(tuple, kernel.to_integers().tolist()))


@pytest.mark.parametrize(("p", "ell"), [(2, 2), (3, 3), (5, 4), (251, 250)])
def test_gray_map(p, ell):
    v = sc.Ring(p).Random((2, 3, 4), seed=1)
    expected = (np.asarray(v.b, int)[..., None] + np.arange(ell) * np.asarray(v.a, int)[..., None]) % p
    image = sc.gray_map(v, ell)
    assert image.tolist() == expected.reshape(2, 3, -1).tolist()
    assert np.array_equal(sc.gray_inverse(image, ell), v)
    assert np.array_equal(sc.gray_weight(v, ell), np.count_nonzero(expected, axis=(2, 3)))
    assert np.array_equal(sc.hamming_weight(v), np.count_nonzero(v.to_integers(), axis=2))


def test_a_word_outside_the_image_has_no_inverse():
    with pytest.raises(ValueError, match="no Gray image"):
        sc.gray_inverse(R.field([1, 0, 0]), 3)


@pytest.mark.parametrize("q", [3, 9])
@pytest.mark.parametrize("shape", [(), (0,), (5,), (2, 3)])
def test_ravel_flatten_and_tolist(q, shape):
    R = sc.Ring(q)
    array = R.Random(shape, seed=1).T
    assert np.array_equal(array.ravel().to_integers(), array.to_integers().ravel())
    assert np.array_equal(array.flatten(), array.ravel()) and np.array_equal(R(array.tolist()), array)


def test_ravel_is_a_view_and_flatten_a_copy():
    array = sc.Ring(3)([["1", "u"], ["0", "2+u"]])
    array.flatten()[0] = 0
    array.ravel()[1] = "2u"
    assert array.tolist() == [["1", "2u"], ["0", "2+u"]]


@pytest.mark.parametrize("q", [2, 3, 13, 16, 17, 256, 257, 2**31 - 1])
def test_the_number_of_an_element_in_any_shape_and_order_of_memory(q):
    ring = sc.Ring(q)
    a, b = np.random.default_rng(1).integers(q, size=(2, 40, 50))
    a[0, 0] = b[0, 0] = q - 1
    for arrange in (lambda x: x, lambda x: x.T, lambda x: x[::2, ::-3], lambda x: x[0, 0], lambda x: x[:0]):
        elements, numbers = arrange(ring(a, b)), arrange(a + q * b)
        assert elements.to_integers().dtype == np.int64 and np.array_equal(elements.to_integers(), numbers)
        assert np.array_equal(ring.Integers(numbers), elements)
        assert np.array_equal(elements == ring(a[0, 1], b[0, 1]), numbers == a[0, 1] + q * b[0, 1])


@pytest.mark.parametrize("q", [3, 257, 65537])
def test_elements_are_equal_if_both_parts_are_in_any_shape_and_order_of_memory(q):
    ring, rng = sc.Ring(q), np.random.default_rng(1)
    x, y = (ring(*rng.choice([0, 1, q - 1], (2, 12, 12))) for _ in range(2))
    for left, right in [(x, y), (x.T, y), (x[::2, ::-1], y[0]), (x[:, :1], y[0, 0]), (x[:0], y[:0])]:
        expected = (left.a == right.a) & (left.b == right.b)
        assert np.array_equal(left == right, expected) and np.array_equal(left != right, ~expected)
    assert np.array_equal(x == q - 1, (x.a == q - 1) & (x.b == 0))
