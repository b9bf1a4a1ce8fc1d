"""GF(2^m) past 2^16 elements, against plain products of polynomials over GF(2)."""

import functools
import operator
import pickle

import galois
import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._algebra.fields import linalg
from skewcyclic._algebra.fields.arguments import check_field

DEGREES = [17, 32, 33, 43, 62, 63]


def plain_product(x, y, modulus):
    product = functools.reduce(operator.xor, (x << bit for bit in range(64) if y >> bit & 1), 0)
    while (shift := product.bit_length() - modulus.bit_length()) >= 0:
        product ^= modulus << shift
    return product


def large_field(m):
    return check_field(2**m, "field", may_be_large=True)


@pytest.mark.parametrize("m", DEGREES)
def test_products_inverses_and_conjugates(m):
    field = large_field(m)
    x, y = np.random.default_rng(m).integers(1, 2**m, size=(2, 50))
    x[:2] = y[0] = 2**m - 1
    x[2] = 1
    expected = [plain_product(a, b, field.modulus) for a, b in zip(x.tolist(), y.tolist(), strict=True)]
    assert field.multiply(x, y).tolist() == expected
    assert (field.multiply(x, field.inverses(x)) == 1).all()
    assert field.power(int(x[3]), 2**m) == x[3] and field.power(field.inverse(int(x[3])), -1) == x[3]
    squares = x
    for power in range(m):
        assert np.array_equal(field.conjugate(x, power), squares)
        squares = field.multiply(squares, squares)


def test_the_arrays_of_the_largest_field_have_right_products():
    GF = sc.OrePolyRing(2**63).field
    x, y = np.random.default_rng(1).integers(2**63, size=(2, 20))
    assert np.array_equal(GF(x) * GF(y), large_field(63).multiply(x, y))


@pytest.mark.parametrize("m", [17, 63])
def test_linear_algebra(m):
    field = large_field(m)
    matrix = np.random.default_rng(1).integers(2**m, size=(5, 70))
    matrix[3] = field.add(field.multiply(matrix[0], 12345), matrix[1])
    kernel = linalg.null_space(matrix, field)
    assert linalg.rank(matrix, field) == 4 and linalg.rank(kernel, field) == 66
    assert not field.matmul(matrix, kernel.T).any()


@pytest.mark.parametrize(("m", "frobenius"), [(17, 1), (43, 42), (62, 31), (63, 1), (33, 0)])
def test_polynomials_divide_print_and_pickle(m, frobenius):
    F = sc.OrePolyRing(2**m, frobenius)
    f, g, h = (F.Random(degree, seed=degree) for degree in (9, 4, 2))
    assert F.x * F("α") == F(f"α^{2**frobenius}x") and (f * g) * h == f * (g * h)
    assert divmod(f * g + h, g) == (f, h) and (g * f + h).left_divmod(g) == (f, h)
    assert (f * h).right_gcd(g * h) == h.monic() and f.left_lcm(g) % g == 0
    assert F(str(f)) == f == pickle.loads(pickle.dumps(f)) and eval(f"sc.{F!r}") == F
    assert functools.reduce(operator.mul, (g * h).factors()) == (g * h).monic()


def test_text_is_in_powers_of_a_users_own_primitive_element():
    GF = galois.GF(2**17, irreducible_poly="x^17 + x^14 + 1", primitive_element=6, compile="python-calculate")
    F = sc.OrePolyRing(GF)
    assert str(F([6, 7])) == "αx + (α + 1)" and F(str(F([2, 99]))) == F([2, 99])
    with pytest.raises(sc.LimitError, match="needs tables"):
        F("Z(2^17)")


@pytest.mark.parametrize(
    "call",
    [
        lambda F: sc.CyclicCode(43, F("x + 1")),
        lambda F: sc.QuasiTwistedCode(43, [F("x + 1"), F("x")]),
        lambda F: sc.multi_twisted_code([43], [[F("x + 1")]]),
        lambda F: sc.polynomial_code(F("x + 1"), 3),
        lambda F: sc.design_code(F, 43, 3),
        lambda F: sc.count_codes(F, 43),
        lambda F: sc.random_code(F, 43),
        lambda F: sc.right_divisors(F, 43),
        lambda F: sc.search(F, 43),
        lambda F: sc.SkewPolyRing(F.field),
        lambda F: sc.Ring(F.field.order),
        lambda F: sc.FiniteRing(F.field, "u^2"),
        lambda F: sc.LinearCode(F.field([[1, 2]])),
        lambda F: sc.ReedSolomon(431, 400, field=F.field),
    ],
)
def test_what_needs_tables_refuses(call):
    with pytest.raises((TypeError, ValueError), match=r"2\^16.*GabidulinCode"):
        call(sc.OrePolyRing(2**43))


@pytest.mark.parametrize("order", [2**64, 3**11])
def test_other_large_fields_are_refused(order):
    with pytest.raises(ValueError, match=r"or a power of 2 up to 2\^63"):
        sc.OrePolyRing(order)


@pytest.fixture(scope="module", params=[(21, 3), (63, 9)], ids=str)
def skew_reed_solomon(request):
    degree, frobenius = request.param
    return sc.skew_bch_code(sc.OrePolyRing(2**degree, frobenius), 7, 5)


def test_a_code_in_the_hamming_metric_has_what_its_structure_gives(skew_reed_solomon):
    code = pickle.loads(pickle.dumps(skew_reed_solomon))
    assert (code.k, code.d, code.shorten(1).d, code.dual().distance_bounds().lower) == (3, 5, 5, 1)
    for each in code, code.extend(), code.interleave(2):
        assert sc.simulate(each, sc.FixedErrorChannel(2), max_frames=20, seed=1)[0].fer == 0


def test_bytes_come_back_from_large_symbols(skew_reed_solomon):
    data = np.random.default_rng(1).bytes(300)
    for code in skew_reed_solomon, sc.GabidulinCode(sc.OrePolyRing(skew_reed_solomon.field), 6, 3):
        packer = sc.Packer(code)
        assert packer.unpack(code.decode(code.encode(packer.pack(data)))).startswith(data)
        assert sc.messages_to_bytes(sc.bytes_to_messages(data, code), code) == data
        message = np.packbits(np.arange(3 * code.field.degree) % 3 == 0)
        assert np.array_equal(code.decoder.decode_packed(code.encode_packed(message)), message)
    link = sc.Link(skew_reed_solomon.dual(), "bpsk")
    assert link.receive(link.transmit(data[: link.payload_bytes]), 0.1) == (data[: link.payload_bytes], True)


@pytest.mark.parametrize(
    "call",
    [
        lambda code: code.dual().d,
        lambda code: code.weight_distribution(),
        lambda code: code.words_of_weight(5),
        lambda code: code.export("gap"),
        lambda code: sc.SyndromeDecoder(code, 1),
        sc.InformationSetDecoder,
        sc.SoftDecoder,
        sc.ChaseDecoder,
        sc.QuantumCode.css,
    ],
)
def test_searches_and_tables_refuse_such_a_code(skew_reed_solomon, call):
    with pytest.raises(sc.LimitError, match="needs tables of the field"):
        call(skew_reed_solomon)
