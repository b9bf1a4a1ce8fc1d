"""Gabidulin codes against our Reed–Solomon decoder and against Sage, which runs in a Python of its own."""

import functools
import json
import subprocess

import numpy as np

import skewcyclic as sc

from .coding import noisy
from .measure import alone, best_time, best_times, faster, on_one_core, skipped, slower

CALLS = 300
WORDS_FOR_SAGE = 5
# It prints the least time for a word, and the messages. Elements are galois's integers.
SAGE = """
import json, sys, time
try:
    from sage.all import GF, vector
except ImportError:
    import sage.all__sagemath_pari, sage.all__sagemath_flint, sage.all__sagemath_ntl
    from sage.all__sagemath_modules import GF, vector
from sage.coding.gabidulin_code import GabidulinCode
m, n, k, words = json.load(sys.stdin)
field = GF(2**m, "a", modulus="conway")
decoder = GabidulinCode(field, n, k, GF(2), evaluation_points=[field.gen() ** i for i in range(n)]).decoder("Gao")
times, messages = [], []
for word in words:
    received = vector(field, map(field.from_integer, word))
    start = time.perf_counter()
    message = decoder.decode_to_message(received)
    times.append(time.perf_counter() - start)
    messages.append([int(message[degree].to_integer()) for degree in reversed(range(k))])
print(json.dumps([min(times), messages]))
"""


def _with_rank_errors(m, n, k, count):
    code = sc.GabidulinCode(sc.OrePolyRing(2**m), n, k)
    messages = code.random_messages(count, seed=1)
    return code, messages, sc.RankErrorChannel(code.t)(code.encode(messages), seed=2)


def _time_of_sage(python, code, messages, received):
    job = json.dumps([code.field.degree, code.n, code.k, received[:WORDS_FOR_SAGE].tolist()])
    printed = subprocess.run([python, "-c", SAGE], input=job, capture_output=True, text=True, check=True)
    seconds, decoded = json.loads(printed.stdout)
    assert decoded == messages[:WORDS_FOR_SAGE].tolist()
    return seconds


def gabidulin_codes(options):
    count = 10_000 * options.scale
    code, messages, received = _with_rank_errors(16, 16, 4, count)
    reed_solomon = sc.design_code(sc.OrePolyRing(2**16, frobenius=0), 17, 13).shorten(1)
    sent, with_six_errors = noisy(reed_solomon, count, 6)
    (ours, decoded), (theirs, by_peer) = best_times(
        on_one_core(lambda: code.decode(received)), on_one_core(lambda: reed_solomon.decode(with_six_errors)), runs=15
    )
    assert np.array_equal(decoded, messages) and np.array_equal(by_peer, sent)
    yield slower("a batch of Gabidulin [16,4] over GF(2^16); Reed-Solomon", ours / count, theirs / count, 5)
    if not options.sage:
        yield skipped("Gabidulin codes; Sage", "needs --sage")
        return
    singles = list(received[:CALLS])
    ours, decoded = best_time(lambda: list(map(code.decode, singles)), 15)
    assert np.array_equal(decoded, messages[:CALLS])
    yield faster(
        "one call for one such word; Sage", ours / CALLS, _time_of_sage(options.sage, code, messages, received), 1000
    )

    code, messages, received = _with_rank_errors(43, 32, 8, count)
    ours, decoded = best_time(on_one_core(lambda: code.decode(received)))
    assert np.array_equal(decoded, messages)
    theirs = _time_of_sage(options.sage, code, messages, received)
    yield faster("a batch of Gabidulin [32,8] over GF(2^43); Sage", ours / count, theirs, 5000)


def packets_and_skew_bch_codes(options):
    code = sc.GabidulinCode(sc.OrePolyRing(2**16), 16, 12)
    messages = code.random_messages(750, seed=1)
    packets = np.array(code.to_packets(messages))
    packets[:3, code.n :] = np.random.default_rng(1).integers(2, size=(3, packets.shape[1] - code.n))
    seconds, decoded = best_time(on_one_core(lambda: code.from_packets(packets)))
    assert np.array_equal(decoded, messages)
    yield alone("16 packets of 1,500 bytes, 3 of them bad", seconds)

    count = 2000 * options.scale
    skew = sc.skew_bch_code(sc.OrePolyRing(256, frobenius=4), 30, 11)
    over_subfield = sc.skew_bch_code(sc.OrePolyRing(4), 62, 5, first_root=1)
    pairs = {
        "skew Reed-Solomon [30,20]": (skew, sc.ReedSolomon(51, 41, field=256).shorten(21)),
        "skew BCH [62,47] over GF(4)": (over_subfield, sc.design_code(sc.OrePolyRing(4, 0), 62, 5, shorten=True)),
    }
    for name, (ours, usual) in pairs.items():
        decoders = sc.WelchBerlekampDecoder(ours), sc.BerlekampMasseyDecoder(usual)
        jobs = [noisy(decoder.code, count, decoders[0].radius) for decoder in decoders]
        works = (on_one_core(functools.partial(d.decode, job[1])) for d, job in zip(decoders, jobs, strict=True))
        timed = best_times(*works)
        assert all(np.array_equal(decoded, job[0]) for (_, decoded), job in zip(timed, jobs, strict=True))
        yield slower(f"a batch of {name}; the usual code", timed[0][0] / count, timed[1][0] / count, None)
