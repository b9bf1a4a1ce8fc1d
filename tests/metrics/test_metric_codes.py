"""The Lee and the homogeneous metric, against all words."""

import math
import pickle
import time

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._decoders.base import space_of
from skewcyclic._metrics import distribution
from skewcyclic._metrics.distance import levels, search
from skewcyclic._metrics.distance.residues import ResidueSearch
from skewcyclic._weights.effort import Effort

from ..modular_twin import (
    all_numbers,
    codewords,
    homogeneous_weights,
    lee_weights,
    lifted_code,
    lifted_golay,
    lifted_quadratic_residue_code,
    numbers,
    octacode,
)

Z4 = sc.FiniteRing("Z4")
CASES = [
    *((sc.FiniteRing(f"Z{m}"), "lee") for m in (4, 8, 9, 5)),
    *((p, "lee") for p in (2, 3, 7)),
    (4, "homogeneous"),
    (sc.Ring(2), "lee"),
    (sc.Ring(3), "homogeneous"),
    *((sc.FiniteRing(base), "homogeneous") for base in ("Z8", "Z9", "GR(4, 2)")),
    *((sc.FiniteRing("Z4", relations), "homogeneous") for relations in ("u^2", "2u, u^2 = 2")),
    *((sc.FiniteRing(2, relations), "homogeneous") for relations in ("u^3", "u^2, v^2", "(u^2 + u + 1)^2")),
]


def symbol_weights(alphabet, metric):
    if isinstance(alphabet, int):
        return lee_weights(alphabet) if metric == "lee" else np.minimum(np.arange(alphabet), 1)
    return (
        lee_weights(alphabet.order) if metric == "lee" and len(alphabet.basis) == 1 else homogeneous_weights(alphabet)
    )


def random_code(alphabet, k, n, rng):
    if isinstance(alphabet, int):
        return sc.LinearCode(rng.integers(alphabet, size=(k, n)), field=alphabet)
    factors = np.where(rng.random((k, 1)) < 0.5, alphabet.Ones((k, 1)), alphabet.Random((k, 1), rng))
    return sc.RingCode(alphabet.Random((k, n), rng) * factors)


@pytest.mark.parametrize(("alphabet", "metric"), CASES, ids=str)
def test_weights_and_distances(alphabet, metric):
    table, rng = symbol_weights(alphabet, metric), np.random.default_rng(1)
    for _ in range(12):
        k = rng.integers(1, int(math.log(5000, len(table))) + 1)
        hamming = random_code(alphabet, k, k + rng.integers(6), rng)
        code, words = hamming.with_metric(metric), codewords(hamming)
        weights = table[numbers(words)].sum(axis=1)
        counts = np.bincount(weights, minlength=code.n * table.max() + 1).tolist()
        assert np.array_equal(code.weight(words), weights) and code.weight_distribution() == counts
        if len(table) ** code.n // code.size <= 10**5:
            assert distribution._from_dual(space_of(code), code._metric, Effort()) == counts
        bounds = code.distance_bounds(None)
        assert bounds.lower == bounds.upper == code.d == min(weights[weights > 0], default=len(counts))
        assert code.k == 0 or (bounds.word in code and code.weight(bounds.word) == code.d)


@pytest.mark.parametrize(("alphabet", "metric"), CASES, ids=str)
def test_tables_find_the_nearest_codeword(alphabet, metric):
    table, rng = symbol_weights(alphabet, metric), np.random.default_rng(2)
    n = int(math.log(7000, len(table)))
    for k in 1, 1, 2:
        code = random_code(alphabet, k, n, rng).with_metric(metric)
        words, every = codewords(code), all_numbers([len(table)] * n)
        every = type(words)(every) if isinstance(alphabet, int) else alphabet.Integers(every)
        distances = np.min([table[numbers(every - word)].sum(axis=1) for word in words], axis=0)
        complete = sc.SyndromeDecoder(code)
        for decoder, radius in (code, code.t), (complete, math.inf):
            for part in slice(None), slice(1000):  # a large batch has a table of its own
                decoded, counts = decoder.decode(every[part], output="codeword", errors=True)
                assert np.array_equal(counts, np.where(distances <= radius, distances, -1)[part])
                assert np.array_equal(code.weight(every[part] - decoded), np.maximum(counts, 0))
                assert not code.detect(decoded[counts >= 0]).any()
        assert code.decoder.radius == code.t <= complete.radius and complete.covering_radius == distances.max()
        assert complete.coset_weights == (np.bincount(distances, minlength=n * table.max() + 1) // code.size).tolist()


@pytest.mark.parametrize(
    ("m", "metric"), [(4, "lee"), (8, "lee"), (9, "homogeneous"), (27, "homogeneous"), (11, "lee")]
)
def test_levels_prove_the_distance_of_larger_codes(m, metric):
    ring, rng = sc.FiniteRing(f"Z{m}"), np.random.default_rng(m)
    for _ in range(25):
        k = int(math.log(10**5, m))
        code = random_code(ring, k, k + rng.integers(2, 3 * k), rng).with_metric(metric)
        assert code.d == np.flatnonzero(code.weight_distribution())[1]


def test_residues_alone_find_the_distance():
    rng = np.random.default_rng(1)
    for k, n in rng.integers([1, 8], [11, 26], size=(80, 2)):
        code = random_code(Z4, k, n, rng).with_metric("lee")
        if code.k:
            state = search.distance_search(space_of(code), code._metric)
            bounds = state._bounds
            bounds.upper = 2 * n + 1
            residues = ResidueSearch(state._words, bounds, 2**30)
            while bounds.lower < bounds.upper:
                list(residues.step(Effort()))
            assert bounds.upper == np.flatnonzero(code.weight_distribution())[1] == code.weight(bounds.word)
            assert bounds.word in code


def preparata():
    return lifted_code("x^5 + x^2 + 1", 31)


@pytest.mark.parametrize(
    ("make", "k", "d", "count"),
    [
        (octacode, 4, 6, 112),
        (lifted_golay, 12, 12, 12_144),
        (preparata, 26, 6, 41_664),
        (lambda: preparata().dual(), 6, 28, 1984),
    ],
)
def test_known_lee_weights(make, k, d, count):
    code = make().with_metric("lee")
    counts = code.weight_distribution()
    assert (code.k, code.d, counts[1 : d + 1], sum(counts)) == (k, d, [0] * (d - 1) + [count], 4**k)


@pytest.mark.parametrize(("n", "d"), [(31, 14), (47, 18)])
def test_lifted_quadratic_residue_codes(n, d):
    code = lifted_quadratic_residue_code(n).with_metric("lee")
    bounds = code.distance_bounds(None)
    assert (code.is_self_dual, bounds.lower, code.weight(bounds.word), bounds.word in code) == (True, d, d, True)


def test_a_long_preparata_code():
    code = lifted_code("x^7 + x + 1", 127).with_metric("lee")
    assert (code.d, code.dual().d) == (6, 128 - 8)
    assert code.weight_distribution()[6] == 256 * 255 * 254 * 252 // 360
    messages = code.random_messages(100, 1)
    received = code.encode(messages) + Z4(np.eye(100, 128, dtype=int) + 3 * np.eye(100, 128, 9, dtype=int))
    assert (code.decode(received) == messages).all()


def test_the_lifted_golay_code_corrects_the_lee_weight_5():
    code, rng = lifted_golay().with_metric("lee"), np.random.default_rng(1)
    messages = code.random_messages(6000, rng)
    bits = rng.permuted(np.arange(48) < rng.integers(7, size=(6000, 1)), axis=1)
    errors = sc.gray_inverse(sc.Ring(2).field(bits.astype(int)), 2, ring=Z4)
    decoded, counts = code.decode(code.encode(messages) + errors, errors=True)
    assert np.array_equal(counts, np.where(bits.sum(axis=1) <= 5, bits.sum(axis=1), -1))
    assert (decoded == messages)[counts >= 0].all()

    lost = rng.random((6000, 24)) < 0.1
    received = np.where(lost, Z4.Random(lost.shape, rng), code.encode(messages) + errors)
    weights = code.weight(np.where(lost, 0, errors))
    decoded, counts = code.decode(received, lost, errors=True)
    is_sure = weights + lost.sum(axis=1) <= 5
    assert np.array_equal(counts[is_sure], weights[is_sure]) and (decoded == messages)[is_sure].all()


def test_a_table_that_does_not_fit_warns():
    golay = lifted_golay()
    code = sc.RingCode(golay.G, max_bytes=2**20).with_metric("lee")
    with pytest.warns(UserWarning, match="radius 3, below t = 5.*max_bytes"):
        code.decode(Z4.Zeros(24))


def test_a_table_finds_t_where_the_search_does_not(monkeypatch):
    monkeypatch.setattr(search._ModuloM, "run", lambda *arguments: None)
    assert preparata().with_metric("lee").decoder.radius == 2


def test_timeout_and_limit():
    code = sc.RingCode(Z4.Random((100, 200), 1)).with_metric("lee")
    octacode().with_metric("lee").distance_bounds()  # it compiles
    code.distance_bounds(0.5)
    start = time.perf_counter()
    bounds = code.distance_bounds(0.3)
    assert time.perf_counter() - start < 5
    assert 1 < bounds.lower < bounds.upper == code.weight(bounds.word) and bounds.word in code
    with pytest.raises(sc.LimitError, match=r"Lee distance of this code of length 200 is from \d+ to"):
        code.minimum_distance(max_words=1e8)
    with pytest.raises(sc.LimitError, match="max_words"):
        code.weight_distribution()


def test_ctrl_c_loses_no_word(monkeypatch):
    calls, kernel = [], levels.search_level

    def interrupted(*arguments):
        calls.append(result := kernel(*arguments))
        if result[1] and len(calls) < 100 and sum(found > 0 for _, found in calls) <= 3:
            raise KeyboardInterrupt
        return result

    code = sc.RingCode(sc.FiniteRing("Z8").Random((6, 18), 1)).with_metric("lee")
    monkeypatch.setattr(levels, "search_level", interrupted)
    for _ in range(3):
        with pytest.raises(KeyboardInterrupt):
            code.minimum_distance()
    assert code.d == np.flatnonzero(code.weight_distribution())[1]


def test_it_has_the_same_words_and_no_hamming_member():
    hamming = octacode()
    code = hamming.with_metric("Lee")
    messages = code.random_messages(5, 1)
    assert code is hamming.with_metric("lee") and code.with_metric("hamming") is hamming and code != hamming
    assert (code.encode(messages) == hamming.encode(messages)).all() and code.is_self_dual and code.dual() == code
    assert (code + code) == (code & code) == code == pickle.loads(pickle.dumps(code)) and code.hull() == code
    assert pickle.loads(pickle.dumps(code.decoder)).radius == 2
    for name in "designed_distance", "words_of_weight", "is_equivalent", "automorphism_group", "puncture":
        assert hasattr(hamming, name) and not hasattr(code, name)
    for call in sc.TwoStageDecoder, sc.SoftDecoder, lambda c: sc.exact_fer(c.decoder, 0.1), sc.sample_by_weight:
        with pytest.raises(TypeError, match="metric"):
            call(code)
    code.decoder.prepare()


def test_lee_metric_of_a_field_code_with_a_decoder_of_its_own():
    code = sc.ReedSolomon(6, 2, field=7).with_metric("lee")
    weights = lee_weights(7)[numbers(codewords(code))].sum(axis=1)
    assert code.d == np.sort(weights)[1] and code.decoder.radius == code.t == 2
    for _ in range(3):  # a single word comes to take another path
        assert code.decode([5, 0, 0, 0, 0, 0], errors=True)[1] == 2
    large = sc.LinearCode([[1, 5, 2**30]], field=2**31 - 1).with_metric("lee")
    assert large.weight([1, 2**31 - 3, 2**30]) == 2 + 2**30


@pytest.mark.parametrize(
    ("code", "metric", "message"),
    [
        (lambda: sc.LinearCode([[1, 2]], field=4), "lee", r"not GF\(4\). For Z_4, use"),
        (lambda: sc.RingCode(sc.FiniteRing("Z4", "u^2")([[1]])), "lee", "gray_image"),
        (lambda: sc.RingCode(sc.FiniteRing(2, "u^2 = u")([[1]])), "lee", "gray_image"),
        (lambda: sc.RingCode(sc.FiniteRing("Z4", "2u, u^2")([[1]])), "homogeneous", "local Frobenius"),
        (octacode, "euclid", "'lee'"),
    ],
)
def test_metrics_that_an_alphabet_lacks(code, metric, message):
    with pytest.raises(ValueError, match=message):
        code().with_metric(metric)
