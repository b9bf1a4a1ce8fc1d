"""What every decoder does, against a search over all codewords."""

import itertools
import pickle

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._decoders.algebraic.bch import bch_corrector
from skewcyclic._decoders.base import space_of
from skewcyclic._decoders.composite.stages import TwoStages
from skewcyclic._decoders.corrector import Corrector
from skewcyclic._decoders.information_sets.corrector import InformationSetCorrector
from skewcyclic._decoders.information_sets.searches import Prange, Reencoding

from .. import reference
from ..additive import AdditiveCode
from ..helpers import (
    S3,
    codewords,
    damage,
    integers,
    minus,
    order,
    paper_code,
    random_code,
    symbols,
    use_numpy_versions,
)

S2 = sc.SkewPolyRing(2)


def ring_code(S, n, kind, d):
    """The first code of this type and distance, with w ≠ 0 if there is one."""
    codes = (code for code in sc.iter_codes(S, n, 2 * kind[0] + kind[1]) if code.type == kind and code.d == d)
    return max(itertools.islice(codes, 5), key=lambda code: code.generators[0].b != 0)


def without_tables(code):
    """Two stages of Berlekamp–Massey."""
    space = space_of(code)
    decoder = sc.TwoStageDecoder._around(code, TwoStages(space, space.structures[-1], bch_corrector))
    assert decoder.radius > 0
    return decoder


def searching(code, kind):
    """One kind of search, with no help from the structure of the code."""
    return sc.InformationSetDecoder._around(code, InformationSetCorrector(kind(space_of(code), code.t), code.d, None))


def triples():
    code = AdditiveCode(2, 2, 8, 0)
    assert code.d == 5
    return code


CODES = {
    "free": lambda: ring_code(S3, 8, (3, 0), 5),
    "case 3": lambda: ring_code(S3, 8, (2, 2), 4),
    "case 1": lambda: ring_code(S3, 8, (0, 3), 5),
    "p divides n": lambda: ring_code(S3, 12, (2, 1), 6),
    "p = 2": lambda: sc.design_code(S2, 15, 7, 5),
    "p = 5": lambda: ring_code(sc.SkewPolyRing(5, 2), 4, (2, 0), 3),
}
DECODERS = {
    **{f"{name}, default": lambda make=make: make().decoder for name, make in CODES.items()},
    **{f"{name}, two stages": lambda make=make: sc.TwoStageDecoder(make()) for name, make in CODES.items()},
    **{f"{name}, image": lambda make=make: sc.TwoStageDecoder(make().gray_image(2)) for name, make in CODES.items()},
    **{f"{name}, no tables": lambda make=CODES[name]: without_tables(make()) for name in ("free", "case 3", "p = 2")},
    **{f"{name}, sets": lambda make=make: sc.InformationSetDecoder(make()) for name, make in CODES.items()},
    "sets on an image": lambda: sc.InformationSetDecoder(CODES["case 3"]().gray_image(3)),
    "re-encoding": lambda: searching(CODES["free"](), Reencoding),
    "Prange": lambda: searching(CODES["case 3"](), Prange),
    "Prange on an image": lambda: searching(CODES["p = 5"]().gray_image(2), Prange),
    "sets, zero code": lambda: sc.InformationSetDecoder(sc.SkewCyclicCode(6, S3(0))),
    "image, no tables": lambda: without_tables(CODES["case 3"]().gray_image(2)),
    "p divides n, no tables": lambda: without_tables(sc.design_code(S3, 12, 4, 4)),
    "table on an image": lambda: CODES["free"]().gray_image(2).decoder,
    "Berlekamp–Massey": lambda: sc.BerlekampMasseyDecoder(sc.design_code(S3, 13, 7).torsion_code()),
    "Berlekamp–Massey, even": lambda: sc.BerlekampMasseyDecoder(sc.design_code(S2, 21, 8).torsion_code()),
    "GF(4), table": lambda: random_code(4, 3, 9).decoder,
    "GF(9), table": lambda: random_code(9, 3, 7).decoder,
    "GF(8), re-encoding": lambda: searching(random_code(8, 3, 9), Reencoding),
    "GF(9), re-encoding": lambda: searching(random_code(9, 3, 9), Reencoding),
    "GF(27), Prange": lambda: searching(random_code(27, 2, 7), Prange),
    "Reed–Solomon": lambda: sc.BerlekampMasseyDecoder(sc.design_code(sc.OrePolyRing(8, 0), 7, 5)),
    "Reed–Solomon, even": lambda: sc.BerlekampMasseyDecoder(sc.design_code(sc.OrePolyRing(9, 0), 8, 6)),
    "Reed–Solomon, λ = −1": lambda: sc.BerlekampMasseyDecoder(sc.design_code(sc.OrePolyRing(17), 8, 7, constant=-1)),
    "skew Reed–Solomon": lambda: sc.WelchBerlekampDecoder(sc.skew_bch_code(sc.OrePolyRing(27), 6, 5)),
    "skew BCH": lambda: sc.WelchBerlekampDecoder(sc.skew_bch_code(sc.OrePolyRing(4), 14, 5, 1)),
    "BCH over GF(4)": lambda: sc.BerlekampMasseyDecoder(sc.design_code(sc.OrePolyRing(4, 0), 15, 9)),
    "matrix product": lambda: sc.InheritedDecoder(
        sc.matrix_product([random_code(3, 2, 6), random_code(3, 1, 6)], [[1, 1], [0, 1]])
    ),
    "concatenation": lambda: sc.InheritedDecoder(
        sc.concatenate(sc.design_code(sc.OrePolyRing(4, 0), 5, 4), sc.best_linear_code(2, 3, 2))
    ),
    "triples, default": lambda: triples().decoder,
    "triples, table": lambda: sc.SyndromeDecoder(AdditiveCode(3, 1, 3, 1), 1),
    "triples, sets": lambda: sc.InformationSetDecoder(triples()),
    "triples, shortened": lambda: sc.InheritedDecoder(triples().shorten([0])),
    "triples, punctured": lambda: sc.InheritedDecoder(triples().puncture(1)),
    "triples, extended": lambda: sc.InheritedDecoder(triples().extend()),
    "zero code": lambda: sc.TwoStageDecoder(sc.SkewCyclicCode(6, S3(0))),
    "zero image": lambda: sc.TwoStageDecoder(sc.SkewCyclicCode(3, S3(0)).gray_image(2)),
}


@pytest.fixture(params=["compiled", "NumPy"], scope="module")
def way(request):
    """The first words of every user go through the NumPy versions, and the later ones through compiled code."""
    with pytest.MonkeyPatch.context() as patch:
        if request.param == "NumPy":
            use_numpy_versions(patch)
            patch.setattr(Corrector, "compiled", lambda corrector, with_erasures: None)
        yield request.param


@pytest.fixture(params=DECODERS, scope="module")
def decoder(request, way):
    return DECODERS[request.param]()


def reach(decoder):
    return getattr(decoder, "designed_distance", decoder.code.d)


def distances(code, received, erased=False):
    return ((integers(received)[:, None] != integers(codewords(code))) & ~np.asarray(erased)).sum(axis=2)


def test_every_pattern_within_the_radius(decoder, way):
    most = 50_000 if way == "compiled" else 1000
    code, q = decoder.code, order(decoder.code)
    assert reach(decoder) <= code.d and decoder.radius == (reach(decoder) - 1) // 2
    for weight in range(decoder.radius + 1):
        places = np.array(list(itertools.combinations(range(code.n), weight)), int)
        values = reference.vectors(weight, q - 1) + 1
        if len(places) * len(values) > most:
            values = values[:: len(places) * len(values) // most + 1]
        errors = np.zeros((len(places), len(values), code.n), np.uint8)
        np.put_along_axis(errors, places[:, None], values[None], axis=2)
        messages = code.random_messages(errors.shape[:2], seed=weight)
        decoded, counts = decoder.decode(minus(code, code.encode(messages), symbols(code, errors)), errors=True)
        assert np.array_equal(decoded, messages) and (counts == weight).all()


def test_past_the_radius_it_gives_the_codeword_within_it_or_fails(decoder):
    code = decoder.code
    sent = code.encode(code.random_messages(150, seed=1))
    for errors in (decoder.radius + 1, decoder.radius + 2):
        received = damage(code, sent, errors)[0]
        decoded, counts = decoder.decode(received, output="codeword", errors=True)
        nearest = distances(code, received).min(axis=1)
        assert np.array_equal(counts, np.where(nearest <= decoder.radius, nearest, -1))
        assert np.array_equal(sc.hamming_weight(minus(code, decoded, received)), counts.clip(0))
        assert np.array_equal(code.detect(decoded), counts < 0)


def test_errors_and_erasures_below_the_distance(decoder):
    code = decoder.code
    messages = code.random_messages(200, seed=1)
    for errors in range(decoder.radius + 1):
        for erasures in range(reach(decoder) - 2 * errors):
            received, erased = damage(code, code.encode(messages), errors, erasures)
            erased[0], received[0] = False, damage(code, code.encode(messages[:1]), errors)[0][0]
            decoded, counts = decoder.decode(received, erased, errors=True)
            assert np.array_equal(decoded, messages) and (counts == errors).all()


@pytest.mark.parametrize("errors", [0, 1, 2])
def test_any_erasures_give_a_unique_nearest_codeword_or_fail(decoder, errors):
    code = decoder.code
    sent = code.encode(code.random_messages(150, seed=1))
    received = damage(code, sent, errors)[0]
    erased = np.random.default_rng(1).random(sent.shape) < np.linspace(0.1, 1, len(sent))[:, None]
    decoded, counts = decoder.decode(received, erased, "codeword", errors=True)
    table, good = distances(code, received, erased[:, None]), counts >= 0
    unique = (table == table.min(axis=1, keepdims=True)).sum(axis=1) == 1
    assert np.array_equal(good, unique) if errors == 0 else unique[good].all()
    assert np.array_equal(counts[good], table.min(axis=1)[good]) and not code.detect(decoded[good]).any()
    assert np.array_equal(((integers(decoded) != integers(received)) & ~erased).sum(axis=1), counts.clip(0))
    assert np.array_equal(decoded[~good], received[~good])
    received[erased] = 1
    assert np.array_equal(decoder.decode(received, erased, errors=True)[1], counts)


def test_shapes_and_pickles(decoder):
    code = decoder.code
    for batch in [(), (0,), (2, 3)]:
        messages = code.random_messages(batch, seed=1)
        decoded, counts = pickle.loads(pickle.dumps(decoder)).decode(code.encode(messages), errors=True)
        assert np.array_equal(decoded, messages) and np.shape(counts) == batch


@pytest.mark.parametrize("junk", [-1, 99, np.nan])
def test_junk_at_an_erased_position_is_ignored(junk):
    code = paper_code().gray_image(2)
    message, erased = code.random_messages(seed=1), np.arange(24) < 3
    assert np.array_equal(code.decode(np.where(erased, junk, integers(code.encode(message))), erased), message)


@pytest.mark.parametrize("count", [1, 4, 600])
@pytest.mark.parametrize("make", [lambda: sc.design_code(sc.OrePolyRing(257), 16, 5), paper_code])
def test_any_nonzero_byte_of_a_mask_is_true(make, count):
    code = make()
    words = code.encode(code.random_messages(count, seed=1))
    received, erased = damage(code, words, 0, code.d - 1)
    mask = (erased * np.uint8(2)).view(bool)
    for _ in range(2):  # one word takes the fast path from the second call on
        decoded, errors = code.decode(received, mask, "codeword", errors=True)
        assert (decoded == words).all() and not errors.any()
