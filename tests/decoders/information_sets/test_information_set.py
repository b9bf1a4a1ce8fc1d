"""Both searches against a plain look at every codeword, and at sizes where only a planted error can tell."""

import itertools
import math

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._decoders import costs
from skewcyclic._decoders.base import space_of
from skewcyclic._decoders.information_sets import corrector, searches
from skewcyclic._kernels.decoding import reencoding

from ...helpers import S3, codewords, damage, integers, minus, order, paper_code, symbols


def random_code(p, k, n, seed=1):
    return sc.LinearCode(np.random.default_rng(seed).integers(p, size=(k, n)), p)


def lopsided_code():
    """A zero column, equal columns, and a part of high rate that no sets can cover evenly."""
    G = np.zeros((6, 16), int)
    G[:5, :7] = np.random.default_rng(1).integers(3, size=(5, 7))
    G[5, 8:] = 1
    return sc.LinearCode(G, 3)


SMALL = {
    "binary": lambda: random_code(2, 10, 24),
    "two vectors": lambda: random_code(3, 4, 70),
    "p = 7": lambda: random_code(7, 3, 9),
    "two bytes": lambda: random_code(257, 1, 6),
    "lopsided": lopsided_code,
    "whole space": lambda: random_code(3, 6, 4),
    "free": lambda: sc.random_code(S3, 8, 6, free=True, seed=1),
    "not free": lambda: sc.random_code(S3, 8, 7, free=False, seed=1),
    "multiples of u": lambda: sc.SkewCyclicCode(6, S3("u(x + 1)")),
    "ring, two vectors": lambda: sc.random_code(sc.SkewPolyRing(2), 36, 7, seed=1),
}


@pytest.mark.parametrize("name", SMALL)
@pytest.mark.parametrize(("kind", "sets"), [("Reencoding", 1), ("Reencoding", 3), ("Reencoding", 256), ("Prange", 0)])
def test_at_any_radius_it_finds_what_a_look_at_every_codeword_finds(name, kind, sets, monkeypatch):
    monkeypatch.setattr(costs, "MOST_SETS", sets)
    monkeypatch.setattr(corrector, "_MOST_CHECKS", -1)  # so that the search meets every pattern of erasures
    code, rng, count = SMALL[name](), np.random.default_rng(2), 150
    every = integers(codewords(code))
    noise = rng.integers(order(code), size=(count, code.n)) * (rng.random((count, code.n)) < rng.random((count, 1)))
    received = minus(code, code.encode(code.random_messages(count, rng)), symbols(code, noise))
    erased = rng.random(noise.shape) < rng.random((count, 1)) ** 3
    erased[::2] = False
    table = ((integers(received)[:, None] != every) & ~erased[:, None]).sum(axis=2)
    nearest, erasures = table.min(axis=1), erased.sum(axis=1)
    unique = (table == nearest[:, None]).sum(axis=1) == 1
    for radius, proven in itertools.product({0, code.t, code.t + 1, code.t + 2, code.n}, (1, code.d)):
        search = getattr(searches, kind)(space_of(code), radius)
        decoder = sc.InformationSetDecoder._around(code, corrector.InformationSetCorrector(search, proven, None))
        decoded, counts = decoder.decode(received, erased, "codeword", errors=True)
        within = (2 * nearest + erasures <= 2 * radius + 1) | (nearest == 0)
        assert np.array_equal(counts, np.where(within & (unique | (erasures == 0)), nearest, -1))
        assert np.array_equal(((integers(decoded) != integers(received)) & ~erased).sum(axis=1), counts.clip(0))
        assert not code.detect(decoded[counts >= 0]).any()
        assert np.array_equal(decoded[counts < 0], received[counts < 0])


@pytest.fixture(params=["as planned", "collisions"])
def any_way(request, monkeypatch):
    if request.param == "collisions":
        monkeypatch.setattr(costs, "COLLISIONS_FROM", 0)
        monkeypatch.setattr(costs, "WORD_OF_A_DISTANCE", 1e-9)


@pytest.mark.parametrize(("q", "k", "n"), [(2, 12, 26), (3, 8, 18), (4, 6, 14), (9, 4, 9)])
@pytest.mark.parametrize("sets", [1, 3])
def test_collision_searches_find_a_nearest_codeword(q, k, n, sets, any_way, monkeypatch):
    monkeypatch.setattr(costs, "MOST_SETS", sets)
    code = random_code(q, k, n)
    received = np.random.default_rng(2).integers(q, size=(40, n), dtype=np.uint8)
    nearest = (received[:, None] != integers(codewords(code))).sum(axis=2).min(axis=1)
    for radius, proven in [(int(nearest.max()) - 1, 1), (int(nearest.max()), code.d)]:
        rows = received.copy()
        counts = searches.Reencoding(space_of(code), radius).correct(rows, np.zeros(rows.shape, bool), proven)
        assert np.array_equal(counts, np.where(nearest <= radius, nearest, -1))
        assert np.array_equal((rows != received).sum(axis=1), counts.clip(0))
        assert not code.detect(rows[counts >= 0]).any()


@pytest.mark.parametrize(("p", "n", "k"), [(3, 80, 40), (7, 56, 30), (3, 112, 28), (3, 112, 76)])
def test_errors_spread_as_badly_as_can_be_are_found_by_the_proof_alone(p, n, k, any_way, monkeypatch):
    monkeypatch.setattr(costs, "MOST_SETS", 4)
    finding, rng = sc.best_code(p, n, k), np.random.default_rng(1)
    code, t = finding.image, (finding.d - 1) // 2
    search = searches.Reencoding(space_of(code), t)
    members = np.array([np.isin(np.arange(n), pivots) for pivots in search._sets.pivots], int)
    supports = rng.random((20_000, n)).argsort(axis=1) < t
    supports = supports[np.argsort((supports @ members.T).min(axis=1))[-5:]]
    assert (supports @ members.T).min() >= reencoding.FIRST_LEVELS + 1
    words = integers(code.encode(code.random_messages(5, rng)))
    rows = ((words + supports * rng.integers(1, p, supports.shape)) % p).astype(np.uint8)
    assert (search.correct(rows, np.zeros(rows.shape, bool), finding.d) == t).all() and np.array_equal(rows, words)


@pytest.mark.parametrize(("p", "k", "n"), [(251, 8, 16), (65_537, 6, 14), (2**31 - 1, 6, 12), (2, 9, 2500)])
def test_large_alphabets_and_long_codes_of_low_rate(p, k, n):
    code = random_code(p, k, n)
    messages = code.random_messages(10, seed=1)
    assert isinstance(code.decoder, sc.InformationSetDecoder) and code.decoder.radius == code.t
    for errors in (code.t, code.t // 2, 0):
        received, erased = damage(code, code.encode(messages), errors, code.d - 1 - 2 * errors)
        assert np.array_equal(code.decode(received, erased), messages)


def test_the_fast_decoder_goes_first_where_it_is_faster_and_changes_no_result():
    code = sc.LinearCode(sc.design_code(S3, 242, 7).torsion_code().G, 3)
    decoder = sc.InformationSetDecoder(code, 3)
    assert decoder._corrector._helper is not None
    assert sc.InformationSetDecoder(sc.best_code(3, 36, 8).image)._corrector._helper is None
    alone = sc.InformationSetDecoder._around(
        code, corrector.InformationSetCorrector(decoder._corrector._search, 7, None)
    )
    received = sc.ErasureChannel(0.004, 0.012)(code.encode(code.random_messages(100, seed=1)), seed=1)
    for ours, expected in zip(
        decoder.decode(*received, errors=True),
        alone.decode(*received, errors=True),
        strict=True,
    ):
        assert np.array_equal(ours, expected)


@pytest.mark.parametrize("radius", [None, 1, 3, 24])
def test_exact_rates_are_those_of_a_table_and_of_a_simulation(radius):
    image = paper_code().gray_image(2)
    decoder = sc.InformationSetDecoder(image, radius)
    rate = sc.exact_fer(decoder, 0.1)
    assert rate == pytest.approx(sc.exact_fer(sc.SyndromeDecoder(image, decoder.radius), 0.1), rel=1e-12)
    low, high = sc.simulate(decoder, sc.SymmetricChannel(0.1), target_errors=3000, seed=1)[0].interval(0.9999)
    assert low < rate < high
    assert sc.sample_by_weight(decoder, max_weight=4, max_frames=10, seed=1).radius == min(decoder.radius, 2)


def test_limits_name_the_way_forward():
    image = sc.best_code(3, 80, 40).image
    with pytest.raises(sc.LimitError, match=r"radius=30.*Use radius=1\d or less.*'max_words'"):
        sc.InformationSetDecoder(image, 30)
    assert sc.InformationSetDecoder(image, 30, max_words=math.inf).radius == 30
    with pytest.raises(sc.LimitError, match="sample_by_weight"):
        sc.exact_fer(sc.InformationSetDecoder(image, 9), 0.1)
    with pytest.raises(sc.LimitError, match=r"t is out of reach. Pass radius=\d"):
        sc.InformationSetDecoder(random_code(3, 100, 200))
    with pytest.raises(ValueError, match="'radius' must be from 0 to 80"):
        sc.InformationSetDecoder(image, -1)
