"""Skew BCH codes and skew Reed–Solomon codes."""

import pickle

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._algebra.polynomials.skew_roots import first_normal_element
from skewcyclic._algebra.rings.ore import polynomial_ring

from ...helpers import damage

# The field, its automorphism, n, the distance, the first root, and k.
CODES = [
    (256, 1, 8, 5, 0, 4),
    (27, 1, 6, 5, 1, 2),
    (256, 4, 30, 11, 0, 20),
    (4, 1, 14, 5, 1, 5),
    (4, 1, 62, 5, 1, 47),
    (9, 1, 26, 6, -2, 12),
    (256, 3, 24, 4, 5, 15),
    (256, 1, 40, 4, 0, 25),
    (16, 0, 15, 6, 1, 10),
    (2, 0, 14, 3, 0, 6),
    (2**21, 1, 63, 5, 0, 51),
]


def make(q, frobenius, n, distance, first_root=0):
    return sc.skew_bch_code(sc.OrePolyRing(q, frobenius), n, distance, first_root)


@pytest.mark.parametrize(
    ("arguments", "generator"),
    [
        ((256, 1, 8, 5), [172, 146, 175, 164, 1]),
        ((27, 1, 6, 5, 1), [6, 11, 25, 14, 1]),
        ((256, 4, 30, 11), [44, 241, 234, 18, 45, 179, 59, 224, 109, 237, 1]),
    ],
)
def test_known_skew_reed_solomon_codes(arguments, generator):
    code = make(*arguments)
    assert code.generator_poly.coeffs.tolist() == generator[::-1] and code.d == code.n - code.k + 1
    assert code.decoder.radius == code.t


def test_known_skew_bch_codes():
    code = make(4, 1, 14, 5, 1)
    assert (code.k, code.designed_distance, code.d, code.decoder.radius) == (5, 5, 7, 3)
    assert make(4, 1, 62, 5, 1).k == 47 < 53 == sc.design_code(sc.OrePolyRing(4, 0), 62, 5, shorten=True).k
    assert make(2, 0, 31, 5, 1) == sc.design_code(sc.OrePolyRing(2), 31, 5, first_root=1)
    assert type(make(256, 0, 255, 33).decoder) is sc.BerlekampMasseyDecoder


@pytest.mark.parametrize("arguments", CODES, ids=str)
def test_it_is_skew_cyclic_and_decodes_up_to_its_distance(arguments):
    *design, k = arguments
    distance = design[3]
    code = pickle.loads(pickle.dumps(make(*design)))
    assert code.k == k and code.designed_distance == distance
    assert (code.parent.x**code.n - 1) % code.generator_poly == 0
    decoder, messages = pickle.loads(pickle.dumps(sc.WelchBerlekampDecoder(code))), code.random_messages(20, seed=1)
    for lost in range(distance):
        errors = (distance - 1 - lost) // 2
        received, erased = damage(code, code.encode(messages), errors, lost, seed=lost)
        decoded, counts = decoder.decode(received, erased, errors=True)
        assert np.array_equal(decoded, messages) and (counts == errors).all()
        assert np.array_equal(decoder.decode(received[0], erased[0]), messages[0])
    far, _ = damage(code, code.encode(messages), decoder.radius + 1)
    words, counts = decoder.decode(far, output="codeword", errors=True)
    assert np.array_equal(code.detect(words), counts < 0) and counts.max() <= decoder.radius


@pytest.mark.parametrize(("q", "frobenius"), [(256, 1), (256, 2), (81, 1), (27, 2), (2**12, 1), (7, 0)])
def test_the_first_normal_element(q, frobenius):
    F = sc.OrePolyRing(q, frobenius)

    def is_normal(element):
        return F.annihilator([int((F.x**i).operator_eval(element)) for i in range(F.e)]).degree == F.e

    assert first_normal_element(polynomial_ring(F)) == next(filter(is_normal, range(q)))


def test_a_normal_element_that_no_count_would_reach():
    assert first_normal_element(polynomial_ring(sc.OrePolyRing(2**62))) > 2**25


@pytest.mark.parametrize(
    ("S", "n", "distances"),
    [
        (sc.SkewPolyRing(256, "α", frobenius=4), 30, (9, 5)),
        (sc.SkewPolyRing(27), 6, (5, 5)),
        (sc.SkewPolyRing(3), 26, (7, 4)),
    ],
)
def test_over_r_both_stages_are_such_codes(S, n, distances):
    code = pickle.loads(pickle.dumps(sc.skew_bch_code(S, n, distances[0], torsion_distance=distances[1])))
    stages = pickle.loads(pickle.dumps([code.residue_code(), code.torsion_code()]))
    assert stages == [sc.skew_bch_code(S.residue_ring, n, distance) for distance in distances]
    assert tuple(stage.designed_distance for stage in stages) == distances and code.designed_distance == distances[1]
    assert code == sc.SkewCyclicCode(n, *code.generators) and code.dual().dual() == code
    image = pickle.loads(pickle.dumps(code.gray_image(2)))
    assert image.designed_distance == distances[0]
    for each in code, code.shorten(1), image:
        decoder, messages = sc.TwoStageDecoder(each), each.random_messages(20, seed=1)
        assert decoder.designed_distance >= each.designed_distance
        received, _ = damage(each, each.encode(messages), decoder.radius)
        assert np.all(decoder.decode(received) == messages) and np.all(decoder.decode(received[0]) == messages[0])


def test_derived_codes_keep_the_decoder_and_others_do_not_keep_the_distance():
    code = make(256, 4, 30, 11)
    for derived in code.shorten(3), code.puncture(2), code.interleave(2):
        copy = pickle.loads(pickle.dumps(derived))
        assert type(copy.decoder) is sc.WelchBerlekampDecoder
        assert sc.simulate(copy, sc.FixedErrorChannel(copy.decoder.radius), max_frames=50, seed=1)[0].fer == 0
    assert (code + make(256, 4, 30, 3, 12)).designed_distance == code.dual().designed_distance == 1


@pytest.mark.parametrize(
    ("arguments", "problem", "nearest"),
    [
        ((256, 4, 29, 5), "No skew BCH", [28, 30]),
        ((27, 1, 7, 3), "No skew BCH", [6, 9]),
        ((4, 1, 10, 3), "is zero", [14]),
    ],
)
def test_a_length_without_a_code_names_the_nearest(arguments, problem, nearest):
    q, frobenius, _, distance = arguments
    with pytest.raises(ValueError, match=problem) as refusal:
        make(*arguments)
    assert f"n = {' and '.join(map(str, nearest))}." in str(refusal.value)
    assert all(make(q, frobenius, length, distance).k for length in nearest)
    for length in range(nearest[0] + 1 if len(nearest) == 2 else distance, nearest[-1]):
        with pytest.raises(ValueError, match="nearest"):
            make(q, frobenius, length, distance)


def test_bad_arguments():
    with pytest.raises(ValueError, match=r"σ = 1.*skew_bch_code.*ReedSolomon or BCH"):
        sc.design_code(sc.OrePolyRing(4), 14, 3)
    with pytest.raises(TypeError, match="over R"):
        sc.skew_bch_code(sc.OrePolyRing(4), 14, 3, torsion_distance=2)
    with pytest.raises(TypeError, match="OrePolyRing or SkewPolyRing"):
        sc.skew_bch_code(4, 14, 3)
    with pytest.raises(ValueError, match="'distance' must be from 1 to 14"):
        make(4, 1, 14, 15)
