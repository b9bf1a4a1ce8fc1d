import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._decoders import distance_estimate

from ...helpers import S3, damage


def twisted_code():
    """Length 80, not free, w ≠ 0, and too strong for a table."""
    g, a = sc.design_code(S3, 80, 20, 14).generators
    h = S3("x^80 - 1") // g
    return sc.SkewCyclicCode(80, g + S3.u * (S3(a.b) // common_factor(S3(a.b), h.partaker())), a)


def common_factor(f, g):
    return common_factor(g, f % g) if g else f


CODES = {
    "242": (lambda: sc.design_code(S3, 242, 13), 6),
    "728, not free": (lambda: sc.design_code(S3, 728, 21, 11), 5),
    "p divides n": (lambda: sc.design_code(S3, 240, 11), 5),
    "w": (twisted_code, 6),
    "p = 2": (lambda: sc.design_code(sc.Ring(2), 255, 17), 8),
    "p = 257": (lambda: sc.design_code(sc.Ring(257), 64, 9), 4),
    "a large extension": (lambda: sc.design_code(sc.Ring(2**31 - 1), 19, 4), 1),
}


@pytest.mark.parametrize("name", CODES)
def test_errors_at_the_radius_in_either_part_or_both(name):
    make, radius = CODES[name]
    code = make()
    decoder, messages = sc.TwoStageDecoder(code), code.random_messages(40, seed=1)
    assert code.decoder.radius >= decoder.radius >= radius and (name != "w" or code.generators[0].b != 0)
    words = code.encode(messages)
    one_part = code.ring(sc.FixedErrorChannel(decoder.radius)(code.ring.field.Zeros(words.shape), seed=1))
    for received in (words + one_part, words + code.ring.u * one_part, damage(code, words, decoder.radius)[0]):
        decoded, counts = decoder.decode(received, errors=True)
        assert np.array_equal(decoded, messages) and (counts == decoder.radius).all()


@pytest.mark.parametrize("name", CODES)
@pytest.mark.parametrize("image", [False, True])
def test_errors_with_erasures_and_past_the_radius(name, image):
    code = CODES[name][0]().gray_image(2) if image else CODES[name][0]()
    decoder, messages = sc.TwoStageDecoder(code), code.random_messages(40, seed=1)
    for errors in (0, 1, decoder.radius):
        received, erased = damage(code, code.encode(messages), errors, decoder.designed_distance - 1 - 2 * errors)
        assert np.array_equal(decoder.decode(received, erased), messages)
    decoded, counts = decoder.decode(damage(code, code.encode(messages), decoder.radius + 1)[0], None, "codeword", True)
    assert np.array_equal(code.detect(decoded), counts < 0)


def test_it_agrees_with_galois(bch):
    code = sc.SkewCyclicCode(26, S3(bch.generator_poly))
    received = sc.SymmetricChannel(0.1)(
        sc.LinearCode(bch.G).encode(code.torsion_code().random_messages(300, seed=1)),
        seed=1,
    )
    ours, counts = sc.BerlekampMasseyDecoder(sc.LinearCode(bch.G)).decode(received, output="codeword", errors=True)
    inside = counts >= 0
    theirs, their_counts = bch.decode(received[inside], None, "codeword", True)
    assert inside.sum() > 200 and np.array_equal(ours[inside], theirs) and np.array_equal(counts[inside], their_counts)
    assert np.array_equal(sc.TwoStageDecoder(code).decode(code.ring.u * received, output="codeword").b, ours)


def test_any_matrix_of_a_cyclic_code_is_recognised_under_any_primitive_root():
    G = np.asarray(sc.design_code(S3, 242, 13).torsion_code().G)
    code = sc.LinearCode(G[::-1, np.arange(242) * 7 % 242], 3)
    messages = code.random_messages(20, seed=1)
    assert isinstance(code.decoder, sc.BerlekampMasseyDecoder) and code.decoder.radius == 6
    assert np.array_equal(code.decode(damage(code, code.encode(messages), 6)[0]), messages)


def test_without_a_decoder_the_error_says_what_to_try_and_erasures_still_work(monkeypatch):
    monkeypatch.setattr(distance_estimate, "_LARGEST_MATRIX", 0)
    code = sc.LinearCode(np.random.default_rng(1).integers(3, size=(60, 120)), 3, max_bytes=10**6)
    messages = code.random_messages(5, seed=1)
    with pytest.raises(sc.LimitError, match=r"neither its structure.*SyndromeDecoder\(code, radius=1\)"):
        code.decode(code.encode(messages))
    assert np.array_equal(code.decode(*damage(code, code.encode(messages), 0, 45)), messages)
    with pytest.warns(UserWarning, match="no errors were corrected"):
        code.decode(*damage(code, code.encode(messages), 1, 5))


def test_decoders_name_the_codes_that_they_take():
    code = sc.design_code(S3, 8, 3)
    for kind, wrong in [
        (sc.TwoStageDecoder, code.gray_image(3)),
        (sc.BerlekampMasseyDecoder, code),
        (sc.SyndromeDecoder, code.G),
    ]:
        with pytest.raises((TypeError, ValueError), match="Argument 'code' must be"):
            kind(wrong)


@pytest.mark.parametrize(("p", "n"), [(2, 15), (2, 14), (3, 13), (3, 24), (5, 12)])
def test_designed_distances_hold(p, n):
    for distance in range(1, 8):
        code = sc.design_code(sc.SkewPolyRing(p), n, distance, (distance + 1) // 2)
        assert code.residue_code().d >= distance and code.d >= (distance + 1) // 2
        assert sc.TwoStageDecoder(code.gray_image(2)).radius >= (distance - 1) // 2
    with pytest.raises(ValueError, match="zero code"):
        sc.design_code(sc.SkewPolyRing(p), n * p, n + 1)
