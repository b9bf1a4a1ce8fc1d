"""`polynomial_code`, and `design_code` with given zeros, against other programs and published values."""

import binascii
import pickle
import zlib

import galois
import numpy as np
import pytest

import skewcyclic as sc

from ...helpers import S3, damage, integers

BINARY, TERNARY, BYTES = sc.OrePolyRing(2), sc.OrePolyRing(3), sc.OrePolyRing(256, 0)


def binary(number):
    return BINARY([int(bit) for bit in f"{number:b}"])


@pytest.mark.parametrize("size", [4, 1500])
def test_the_parity_is_the_crc(size):
    data = np.random.default_rng(1).bytes(size)
    bits = np.unpackbits(np.frombuffer(data, np.uint8))
    parity = sc.polynomial_code(binary(0x11021), 8 * size).encode(bits, output="parity")
    assert int.from_bytes(np.packbits(np.asarray(parity))) == binascii.crc_hqx(data, 0)

    bits = np.unpackbits(np.frombuffer(data, np.uint8), bitorder="little")
    bits[:32] ^= 1
    parity = sc.polynomial_code(binary(0x104C11DB7), 8 * size).encode(bits, output="parity")
    assert int.from_bytes(np.packbits(np.asarray(parity) ^ 1, bitorder="little"), "little") == zlib.crc32(data)


POLYNOMIALS = [
    *map(BINARY, ["x^3 + x + 1", "x^4 + x^3 + x^2 + 1", "x^3 + x", "1", "x^2 + 1"]),
    *map(TERNARY, ["2x^2 + 2x + 1", "x^3 + 2x + 1", "x + 1"]),
    *map(sc.OrePolyRing(4), ["αx^2 + x + 1", "x^2 + x + 1"]),
    *map(S3, ["x^3 + ux^2 + x + 1", "(2+u)x^2 + x + u", "x^2 + (1+u)x + 2"]),
]


@pytest.mark.parametrize("g", POLYNOMIALS, ids=str)
@pytest.mark.parametrize("k", [1, 2, 4, 5, 7])
def test_its_words_are_the_multiples_with_the_message_in_front(g, k):
    code = pickle.loads(pickle.dumps(sc.polynomial_code(g, k)))
    messages = code.random_messages(6, seed=1)
    words = code.encode(messages)
    assert (code.n, code.k, code.rate) == (k + g.degree, k, k / (k + g.degree))
    assert np.array_equal(integers(words[:, :k]), integers(messages)) and not any(g.parent(w) % g for w in words)
    true_distance = next(w for w, count in enumerate(code.weight_distribution()) if w and count)
    assert getattr(code, "designed_distance", 1) <= true_distance == code.d
    assert code.decoder.radius == code.t
    assert np.array_equal(integers(code.decode(damage(code, words, code.t)[0])), integers(messages))


def test_a_shortened_bch_code_keeps_its_bound_and_its_decoder_also_after_more_steps():
    parent = sc.design_code(BYTES, 255, 17, first_root=0)
    code = sc.polynomial_code(parent.generator_poly, 188)
    assert code == parent.shorten(51) and code.designed_distance == 17
    for each in (code, code.shorten(3).puncture(2).interleave(2)):
        messages = each.random_messages(5, seed=1)
        received, erased = damage(each, each.encode(messages), 5, 4)
        assert isinstance(each.decoder, sc.BerlekampMasseyDecoder)
        assert np.array_equal(each.decode(received, erased), messages)
    assert sc.polynomial_code(parent.generator_poly, 239).generator_poly == parent.generator_poly
    over_ring = sc.design_code(S3, 80, 9)
    assert sc.polynomial_code(over_ring.generators[0], 20).decoder.radius >= 4


@pytest.mark.parametrize(
    ("g", "k", "problem"),
    [(0x11021, 8, "from_digits"), (BINARY(0), 8, "unit"), (S3("ux + 1"), 8, "unit"), (binary(11), 0, "'k'")],
)
def test_bad_polynomials(g, k, problem):
    with pytest.raises((TypeError, ValueError), match=problem):
        sc.polynomial_code(g, k)


def test_the_generators_of_dvb_and_ccsds():
    dvb = [1, 59, 13, 104, 189, 68, 209, 30, 8, 163, 65, 41, 229, 98, 50, 36, 59]
    assert sc.design_code(BYTES, 204, 17, first_root=0, shorten=True).G[-1, -17:].tolist() == dvb
    field = galois.GF(256, irreducible_poly=0x187, primitive_element=2, verify=False, compile="python-calculate")
    F = sc.OrePolyRing(field, 0)
    exponents = [0, 249, 59, 66, 4, 43, 126, 251, 97, 30, 3, 213, 50, 66, 170, 5, 24]
    ccsds = F(" + ".join(f"α^{e}x^{i}" for i, e in enumerate(exponents + exponents[-2::-1])))
    assert sc.design_code(F, 255, 33, first_root=112, alpha="α^11").generator_poly == ccsds


def test_a_shortened_code_has_a_primitive_alpha_also_where_its_length_divides_that_order():
    shortened, cyclic = (sc.design_code(BYTES, 51, 5, first_root=0, shorten=shorten) for shorten in (True, False))
    assert shortened == sc.design_code(BYTES, 255, 5, first_root=0).shorten(204) != cyclic


def test_the_codes_of_galois(bch):
    extension = bch.extension_field
    others = [
        galois.BCH(13, d=4, field=bch.field, extension_field=extension, c=3),
        galois.BCH(26, d=6, field=bch.field, extension_field=extension, alpha=bch.alpha**7, c=0),
    ]
    for theirs in (bch, *others):
        ours = sc.design_code(TERNARY, theirs.n, theirs.d, first_root=theirs.c, alpha=theirs.alpha)
        assert np.array_equal(ours.G, theirs.G)
    for theirs in (bch, others[0]):
        assert np.array_equal(sc.design_code(TERNARY, theirs.n, theirs.d, first_root=theirs.c).G, theirs.G)


@pytest.mark.parametrize(("n", "modulus"), [(15, 0o23), (63, 0o103), (127, 0o211), (255, 0o435), (1023, 0o2011)])
def test_the_default_alpha_is_that_of_the_textbooks(n, modulus):
    assert sc.design_code(BINARY, n, 3, first_root=1).generator_poly == binary(modulus)


def test_alpha_over_an_extension_field_and_over_the_ring():
    F, alpha = sc.OrePolyRing(4, 0), sc.OrePolyRing(16).field(2)
    code = sc.design_code(F, 15, 5, alpha=alpha)
    assert code == sc.design_code(F, 15, 5, alpha=F("x^2 + x + α")) and code.designed_distance >= 5
    over_ring = sc.design_code(sc.Ring(4), 12, 5, 3, alpha=alpha, shorten=True)
    assert over_ring.residue_code() == code.shorten(3)
    assert over_ring.torsion_code() == sc.design_code(F, 15, 3, alpha=alpha).shorten(3)


@pytest.mark.parametrize(
    ("n", "options", "problem"),
    [
        (12, {"alpha": binary(0o23)}, "order 15, and the length is 12. Pass shorten=True"),
        (31, {"alpha": binary(0o23), "shorten": True}, "order 15"),
        (7, {"alpha": binary(0b11101)}, "reducible"),
        (7, {"alpha": binary(0b101)}, "reducible"),
        (7, {"alpha": binary(0b10)}, "root of unity"),
        (7, {"alpha": sc.OrePolyRing(9).field(3)}, "extension"),
        (4200, {"alpha": 0x201B, "shorten": True}, r"minimal polynomial.*from_digits\('201B', base=16\)"),
        (15, {"alpha": 2}, r"pass GF\(number\)"),
        (15, {"alpha": "0x13"}, "from_digits"),
        (12, {"first_root": 1}, "No element has the order 12"),
        (4, {"first_root": 0, "shorten": True}, "zero code"),
    ],
)
def test_bad_zeros(n, options, problem):
    with pytest.raises((TypeError, ValueError), match=problem):
        sc.design_code(BINARY, n, 3, **options)


def test_alpha_as_text_and_as_a_number_that_is_reduced():
    assert sc.design_code(BINARY, 15, 5, alpha="x^4 + x^3 + 1") == sc.design_code(BINARY, 15, 5, alpha=binary(0o31))
    F = sc.OrePolyRing(7)
    with pytest.warns(UserWarning, match="It was read as 3.*pass that polynomial as text"):
        assert sc.design_code(F, 6, 3, alpha=10) == sc.design_code(F, 6, 3, alpha=3)
    assert sc.design_code(F, 6, 3, alpha="x + 4") == sc.design_code(F, 6, 3, alpha=3)


def test_given_zeros_are_for_cyclic_codes():
    with pytest.raises(ValueError, match="Leave out 'constant'"):
        sc.design_code(TERNARY, 13, 3, constant=-1, first_root=1)
