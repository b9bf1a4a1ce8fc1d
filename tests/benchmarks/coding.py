"""Encoding and decoding, against galois and komm. Times are for one word."""

import functools
import importlib.util
import itertools
import sys

import galois
import numpy as np

import skewcyclic as sc

from ..helpers import S3, damage, paper_code, python
from .measure import (
    PEAK_MB,
    Row,
    against_peer,
    alone,
    best_time,
    best_times,
    faster,
    on_one_core,
    our_times,
    skipped,
    slower,
)


def noisy(code, count, errors):
    messages = code.random_messages(count, seed=1)
    return messages, sc.FixedErrorChannel(errors)(code.encode(messages), seed=2)


def word_time(decode, received, messages, runs=5):
    time, decoded = best_time(lambda: decode(received), runs)
    assert np.array_equal(decoded, messages)
    return time / len(received)


def our_word_times(decode, received, messages, runs=5):
    times, decoded = our_times(lambda: decode(received), runs)
    assert np.array_equal(decoded, messages)
    return times.per(len(received))


def tables(options):
    bch, count = galois.BCH(26, 14, field=galois.GF(3)), 10**6 * options.scale
    code = sc.LinearCode(bch.G)
    messages, received = noisy(code, count, 3)
    peer = word_time(bch.decode, received[:3000], messages[:3000], 3)
    yield against_peer(
        "decode [26,14], 3 errors; galois.BCH", our_word_times(code.decode, received, messages, 20), peer, 3500
    )
    (ours, words), (peer, expected) = (
        our_times(lambda: code.encode(messages), 20),
        best_time(lambda: bch.encode(messages), 3),
    )
    assert np.array_equal(words, expected)
    yield against_peer("encode [26,14]; galois.BCH", ours.per(count), peer / count, 7.5)

    times = []
    for code in (paper_code(), paper_code().gray_image(2)):
        messages, received = noisy(code, count, code.t)
        encoding = best_time(on_one_core(lambda c=code, m=messages: c.encode(m)))[0] / count
        times.append(encoding + our_word_times(code.decode, received, messages).one_core)
    yield slower("encode and decode over R, n = 12; its image", *times, 1.5)


def tables_by_patterns(options):
    """The table of whole patterns, beside the table with one symbol in each entry and beside a copy of the words."""
    codes = {"[26,14]": sc.design_code(sc.OrePolyRing(3), 26, 7), "n = 13 over R": sc.design_code(S3, 13, 5)}
    for name, code in codes.items():
        messages, received = noisy(code, 10**6 * options.scale, code.t)
        by_symbols = sc.SyndromeDecoder(code, code.t)
        vars(by_symbols._table)["_patterns"] = None
        (ours, decoded), (plain, same), (copy, _) = best_times(
            *(
                on_one_core(functools.partial(call, received))
                for call in (code.decode, by_symbols.decode, type(received).copy)
            )
        )
        assert np.all(decoded == messages) and np.all(same == messages)
        count = len(received)
        yield faster(
            f"decode {name}, {code.t} errors; its table without whole patterns", ours / count, plain / count, 2
        )
        yield alone(f"a copy of a word, {name}", copy / count)


def reed_solomon(options):
    theirs = galois.ReedSolomon(255, 223)
    code = sc.LinearCode(theirs)
    messages, received = noisy(code, 10**4 * options.scale, 16)
    peer = word_time(theirs.decode, received[:200], messages[:200], 3)
    yield against_peer(
        "decode RS (255,223), 16 errors; galois", our_word_times(code.decode, received, messages), peer, 200
    )


def golay(options):
    work = "decode binary Golay, 3 errors; komm's table"
    if not importlib.util.find_spec("komm"):
        yield skipped(work, "komm is missing")
        return
    import komm

    theirs = komm.GolayCode()
    code, decoder = sc.LinearCode(theirs.generator_matrix, 2), komm.SyndromeTableDecoder(theirs)
    messages, received = noisy(code, 10**6 * options.scale, 3)
    peer = word_time(decoder.decode, np.asarray(received[:100_000], int), np.asarray(messages[:100_000]), 3)
    yield against_peer(work, our_word_times(code.decode, received, messages), peer, None)


def product(options):
    f, g = (S3.Random(1000 * options.scale, seed=seed) for seed in (1, 2))
    a, b = f.a, g.a
    (ours, result), (peer, expected) = best_time(lambda: f * g, 20), best_time(lambda: a * b, 20)
    assert result.a == expected
    yield slower(f"skew product of degree {f.degree:,}; one galois.Poly product", ours, peer, 3)


def two_stages(options):
    bch = galois.BCH(242, 202, field=galois.GF(3))
    messages, received = noisy(sc.LinearCode(bch.G), 1000, 6)
    peer, times = word_time(bch.decode, received, messages, 3), []
    for code in (sc.SkewCyclicCode(242, S3(bch.generator_poly)), sc.design_code(S3, 2186, 13)):
        decoder, (messages, received) = sc.TwoStageDecoder(code), noisy(code, 5000 * options.scale, 6)
        assert decoder.radius == 6
        times.append(our_word_times(decoder.decode, received, messages, 15))
    yield against_peer("two stages over R, n = 242, 6 errors; galois.BCH(242, 202)", times[0], peer, 50)
    yield slower("two stages, n = 2,186; n = 242", times[1].one_core, times[0].one_core, 12)


def information_sets(options):
    bch, code = galois.BCH(80, 42, field=galois.GF(3)), sc.best_code(3, 80, 40).image
    messages, received = noisy(sc.LinearCode(bch.G), 1000, bch.t)
    peer = word_time(bch.decode, received, messages, 3)
    messages, received = noisy(code, 10_000 * options.scale, 8)
    ours = our_word_times(code.decode, received, messages, 3)
    yield against_peer("information sets, [80,40], 8 errors; galois.BCH(80, 42), 7 errors", ours, peer, 3)

    hopeless = noisy(code, 200, 20)[1]
    times, (_, counts) = our_times(lambda: code.decode(hopeless, errors=True), 3)
    assert (counts == -1).all()
    yield against_peer("the same with a word that fails", times.per(len(hopeless)), peer, None)


def catalogue_memory(options):
    work = "peak memory of a process that decodes a catalogue code"
    if sys.platform != "linux":
        yield skipped(work, "needs Linux")
        return
    script = (
        "import skewcyclic as sc; code = sc.best_code{}; words = code.encode(code.random_messages(1000, seed=1))\n"
        f"code.decode(sc.FixedErrorChannel(code.decoder.radius)(words, seed=1)); print({PEAK_MB})"
    )
    # The largest table, the largest stage, and the largest search. The first run may compile.
    codes = ["(3, 92, 68).image", "(3, 44, 12).code", "(3, 112, 76).image"]
    peak = max(min(int(python(script.format(code))) for _ in range(2)) for code in codes)
    yield Row(work, f"{peak} MB", "", "", "≤ 256 MB" + " MISSED" * (peak > 256))


def erasures(options):
    code = paper_code().gray_image(2)
    words = code.encode(code.random_messages(10**5 * options.scale, seed=1))
    received, erased = damage(code, words, 0, 5)
    H, first = code.H, list(zip(received[:200], erased[:200], strict=True))

    def with_galois(pairs):
        filled = []
        for word, lost in pairs:
            reduced = np.hstack([H[:, lost], -(H[:, ~lost] @ word[~lost])[:, None]]).row_reduce()
            filled.append(word.copy())
            filled[-1][lost] = reduced[: lost.sum(), -1]
        return filled

    ours = our_word_times(lambda batch: code.decode(batch, erased, "codeword"), received, words)
    yield against_peer(
        "5 erasures, [24,14]; galois's row_reduce", ours, word_time(with_galois, first, words[:200], 3), 200
    )


def ordered_statistics(options):
    code = paper_code().gray_image(2)
    words = code.encode(code.random_messages(20_000 * options.scale, seed=1))
    soft, decoder = sc.PSKChannel(2, soft=True, rate=code.rate)(words, seed=2), sc.OrderedStatisticsDecoder(code, 2)
    units = np.eye(15, 14, dtype=int)
    changes = {
        tuple((a * units[i] + b * units[j]) % 3)
        for i, j in itertools.combinations(range(15), 2)
        for a in range(3)
        for b in range(3)
    }
    G, patterns = code.G, code.field(sorted(changes))

    def with_galois(batch):
        decoded = []
        for values in batch:
            ranking = np.argsort(np.diff(np.sort(values)[:, :0:-1])[:, 0])
            reduced, ordered = G[:, ranking].row_reduce(), values[ranking]
            hard = code.field(ordered.argmax(axis=1)[np.asarray(reduced != 0).argmax(axis=1)])
            candidates = np.asarray((hard + patterns) @ reduced)
            decoded.append(candidates[ordered[np.arange(24), candidates].sum(axis=1).argmax()][ranking.argsort()])
        return np.array(decoded)

    ours, decoded = our_times(lambda: decoder.decode(soft, output="codeword"))
    peer = word_time(with_galois, soft[:100], np.asarray(decoded[:100]), 3)
    yield against_peer(
        "ordered statistics of order 2, [24,14]; the same on galois arrays", ours.per(len(soft)), peer, 100
    )
