import tracemalloc

import numpy as np
import pytest

import skewcyclic as sc

from ... import reference
from ...helpers import S3, codewords, damage, integers, minus, order, paper_code, random_code, symbols


def tiny_codes():
    for S, n in [(S3, 4), (sc.SkewPolyRing(2), 6), (sc.SkewPolyRing(5), 2)]:
        for dimension in range(2 * n + 1):
            code = sc.random_code(S, n, dimension, seed=1)
            yield from (code, code.gray_image(2))


@pytest.mark.parametrize("code", list(tiny_codes()), ids=repr)
def test_every_word_goes_to_a_nearest_codeword(code):
    numbers = reference.vectors(code.n, order(code)).astype(np.uint8)
    received, nearest = symbols(code, numbers), np.full(len(numbers), code.n)
    for word in integers(codewords(code)) if code.size < len(numbers) else ():
        nearest = np.minimum(nearest, (numbers != word.astype(np.uint8)).sum(axis=1))
    nearest *= code.size < len(numbers)
    complete = sc.SyndromeDecoder(code)
    assert complete.radius == code.t and complete.covering_radius == nearest.max()
    assert complete.coset_weights == (np.bincount(nearest, minlength=code.n + 1) // code.size).tolist()
    for decoder, radius in [(complete, code.n), (sc.SyndromeDecoder(code, 1), 1), (code.decoder, code.t)]:
        decoded, counts = decoder.decode(received, output="codeword", errors=True)
        assert np.array_equal(counts, np.where(nearest <= radius, nearest, -1))
        assert np.array_equal(sc.hamming_weight(minus(code, decoded, received)), counts.clip(0))
        assert np.array_equal(code.detect(decoded), counts < 0)


@pytest.mark.parametrize(("p", "n", "k"), [(2, 150, 10), (3, 100, 5), (257, 12, 2)])
def test_syndromes_past_64_bits(p, n, k):
    code, radius = sc.LinearCode(np.random.default_rng(1).integers(p, size=(k, n)), p), 1 if p > 3 else 2
    decoder, messages = sc.SyndromeDecoder(code, radius, max_bytes=2**21), code.random_messages(500, seed=1)
    assert np.array_equal(decoder.decode(damage(code, code.encode(messages), radius)[0]), messages)
    assert (decoder.decode(damage(code, code.encode(messages), radius + 1)[0], errors=True)[1] == -1).all()


def test_a_table_that_is_too_big_is_refused_with_a_radius_that_fits():
    code = sc.design_code(S3, 242, 13)
    with pytest.raises(sc.LimitError, match=r"GiB.*radius=2 or less"):
        sc.SyndromeDecoder(code)
    with pytest.raises(ValueError, match="radius=None"):
        _ = sc.SyndromeDecoder(paper_code(), 1).covering_radius


@pytest.mark.parametrize("code", [paper_code(), paper_code().gray_image(2)], ids=repr)
def test_a_batch_takes_at_most_three_times_its_size(code):
    words = sc.FixedErrorChannel(1)(code.encode(code.random_messages(400_000, seed=1)), seed=1)
    code.decode(words[:10])
    tracemalloc.start()
    code.decode(words, output="codeword", errors=True)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 3 * 24 * len(words)


@pytest.mark.parametrize("radius", [0, 1, None])
@pytest.mark.parametrize(
    "make", [lambda: paper_code(8), lambda: sc.design_code(S3, 4, 4, 2), lambda: random_code(4, 3, 7).extend()]
)
def test_the_leaders_are_the_errors_that_it_corrects(make, radius):
    code = make()
    decoder = sc.SyndromeDecoder(code, radius)
    leaders, weights = decoder.leaders, np.count_nonzero(integers(decoder.leaders), axis=1)
    words, counts = decoder.decode(leaders, output="codeword", errors=True)
    assert not integers(words).any() and np.array_equal(counts, weights) and (np.diff(weights) >= 0).all()
    assert np.bincount(weights, minlength=code.n + 1).tolist() == decoder.coset_weights
    assert len(np.unique(integers(code.syndrome(leaders)), axis=0)) == len(leaders)
    with pytest.raises(ValueError, match="read-only"):
        leaders[0] = leaders[-1]
    last = decoder.table(10**6).splitlines()[-1].split()
    symbols = [*code.syndrome(leaders[-1]), *leaders[-1], weights[-1]]
    assert last == [str(symbol).replace(" ", "") for symbol in symbols]


def test_a_large_table_is_shown_in_part_and_its_leaders_are_refused():
    decoder = sc.SyndromeDecoder(sc.design_code(sc.OrePolyRing(2), 255, 3), max_bytes=20_000)
    assert decoder.table(3).splitlines()[4:] == ["… and 253 more"]
    with pytest.raises(sc.LimitError, match="256 coset leaders"):
        _ = decoder.leaders
