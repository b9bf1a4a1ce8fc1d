"""Generalized Reed–Solomon codes, recognized from a matrix."""

import pickle

import numpy as np
import pytest

import skewcyclic as sc

from ...helpers import damage, field_of_order, random_code

F256 = sc.OrePolyRing(256, frobenius=0)


def evaluation_code(q, n, k, seed=1):
    """The values of the polynomials of a degree below k at n random points, which may hold ∞, each times a factor."""
    field, rng = field_of_order(q), np.random.default_rng(seed)
    points = rng.choice(q + 1, n, replace=False).tolist()
    columns = [np.eye(k, dtype=np.int64)[-1] if x == q else field.powers(x, k) for x in points]
    return sc.LinearCode(field.multiply(np.array(columns).T, rng.integers(1, q, n)), q)


def assert_it_corrects(decoder, distance):
    code = decoder.code
    messages = code.random_messages(200, seed=1)
    for errors in {0, (distance - 1) // 4, (distance - 1) // 2}:
        received, erased = damage(code, code.encode(messages), errors, distance - 1 - 2 * errors)
        decoded, counts = decoder.decode(received, erased, errors=True)
        assert (decoded == messages).all() and (counts == errors).all()


@pytest.mark.parametrize("q", [4, 5, 8, 9, 16])
def test_every_length_and_dimension_decodes_as_a_table_does(q):
    for n in (q - 2, q - 1, q, q + 1):
        for k in range(1, n):
            code = evaluation_code(q, n, k, seed=k)
            decoder = sc.BerlekampMasseyDecoder(code)
            assert decoder.designed_distance == n - k + 1
            assert_it_corrects(decoder, n - k + 1)
            if n - k <= 5:
                received = damage(code, code.encode(code.random_messages(300, seed=1)), decoder.radius + 1)[0]
                table = sc.SyndromeDecoder(code, decoder.radius)
                for ours, theirs in zip(
                    *(d.decode(received, None, "codeword", True) for d in (decoder, table)), strict=True
                ):
                    assert np.array_equal(ours, theirs)


@pytest.mark.parametrize(("q", "n", "k"), [(256, 204, 188), (256, 257, 230), (81, 81, 40), (2**31 - 1, 60, 30)])
def test_the_default_decoder_reaches_t(q, n, k):
    code = evaluation_code(q, n, k)
    assert isinstance(code.decoder, sc.BerlekampMasseyDecoder) and code.decoder.radius == (n - k) // 2
    assert_it_corrects(pickle.loads(pickle.dumps(code.decoder)), n - k + 1)
    assert (
        code.decode(*damage(code, code.encode(code.random_messages(5, seed=1)), 0, n - k + 1), errors=True)[1] < 0
    ).all()


@pytest.mark.parametrize(
    ("make", "distance"),
    [
        (lambda: sc.LinearCode(sc.design_code(F256, 255, 17).shorten(51).G), 17),
        (lambda: sc.design_code(F256, 255, 16).extend(), 17),
        (lambda: sc.design_code(F256, 255, 16).shorten(51).extend(), 17),
        (lambda: sc.design_code(F256, 255, 16).extend().shorten(9).puncture(2), 15),
        (lambda: sc.design_code(F256, 255, 16).extend().interleave(3), 17),
        (lambda: sc.design_code(F256, 255, 16).extend().extend(), 17),
        (lambda: sc.design_code(sc.OrePolyRing(4096, frobenius=0), 4095, 16).extend(), 17),
        (lambda: sc.design_code(sc.Ring(64), 63, 16).extend(), 17),
        (lambda: sc.RingCode(sc.Ring(64)(evaluation_code(64, 50, 34).G)), 17),
        (lambda: evaluation_code(64, 50, 34).dual(), 35),
        (lambda: evaluation_code(64, 50, 34).interleave(4).shorten(3), 17),
    ],
)
def test_derived_codes_and_codes_over_the_ring(make, distance):
    decoder = make().decoder
    assert decoder.radius == pickle.loads(pickle.dumps(decoder)).radius == (distance - 1) // 2
    assert_it_corrects(decoder, distance)


def test_an_extended_code_is_mds_only_if_its_zeros_adjoin_1():
    assert sc.design_code(F256, 255, 16).extend().designed_distance == 17
    F = sc.OrePolyRing(11)
    for zeros, distance in [((2, 4, 8), 5), ((1, 2, 4), 4), ((4, 8, 5), 4)]:
        code = sc.CyclicCode(10, F("*".join(f"(x - {zero})" for zero in zeros))).extend()
        assert code.designed_distance == code.d == distance


def test_other_codes_are_not_taken_for_one():
    almost = np.array(evaluation_code(64, 30, 15).G)
    almost[3, 7] ^= 1
    repeated = np.array(evaluation_code(64, 30, 15).G)[:, [0, *range(29)]]
    for code in (sc.LinearCode(almost, 64), sc.LinearCode(repeated, 64), random_code(65537, 5, 12)):
        with pytest.raises(ValueError, match="or a generalized Reed–Solomon code"):
            sc.BerlekampMasseyDecoder(code)
