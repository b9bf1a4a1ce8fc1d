"""Soft decoding: its speed, and its share of forced errors."""

import functools

import numpy as np
from scipy import special

import skewcyclic as sc

from ..helpers import random_code
from .measure import Row, alone, best_time, best_times, on_one_core, slower

BINARY = sc.OrePolyRing(2)


def _timed(name, decoder, soft):
    seconds, _ = best_time(on_one_core(lambda: decoder.decode(soft, output="codeword")), 4)
    return alone(f"{name}, [{decoder.code.n},{decoder.code.k}] at 2 dB", seconds / len(soft))


def soft_speed(options):
    extended = sc.LinearCode(sc.design_code(BINARY, 127, 21).extend().G)
    for code in extended, sc.design_code(BINARY, 255, 59):
        words = code.encode(code.random_messages(10_000 * options.scale, seed=1))
        soft = sc.GaussianChannel(2, "bpsk", soft=True, rate=code.rate)(words, seed=2)
        if code is extended:
            yield _timed("SoftDecoder", sc.SoftDecoder(code), soft)
        for order, count in (2, 3000), (3, 300):
            decoder = sc.OrderedStatisticsDecoder(code, order)
            yield _timed(f"ordered statistics of order {order}", decoder, soft[: count * options.scale])


def _run(decoders, ebn0_db, modulation, options):
    channel = sc.GaussianChannel(ebn0_db, modulation, soft=True)
    sc.simulate(decoders, channel, max_frames=100, seed=1)  # it may compile
    return best_time(lambda: sc.simulate(decoders, channel, target_errors=400 * options.scale, seed=1, workers=1), 1)


def soft_quality(options):
    for name, code, ebn0_db, modulation, goal in [
        ("extended BCH [128,64]", sc.LinearCode(sc.design_code(BINARY, 127, 21).extend().G), 2, "bpsk", 0.85),
        ("random [56,28] over GF(4)", random_code(4, 28, 56), 1.5, "bpsk", 0.75),
        ("Reed-Solomon [27,11]", sc.design_code(sc.OrePolyRing(32, 0), 31, 17).shorten(4), 1.5, "bpsk", 0.75),
        ("random [60,30] over GF(3)", random_code(3, 30, 60), 1.5, "3psk", 0.75),
    ]:
        seconds, (point,) = _run(sc.SoftDecoder(code), ebn0_db, modulation, options)
        share = point.ml_errors / point.frame_errors
        yield Row(
            f"simulate SoftDecoder, {name}, {modulation} at {ebn0_db} dB",
            f"{seconds / point.frames * 1e6:.0f} µs",
            "",
            f"FER {point.fer:.1e}, {share:.0%} forced",
            f"≥ {goal:.0%}" + " MISSED" * (share < goal),
        )
    rs = sc.design_code(sc.OrePolyRing(256, 0), 255, 17)
    seconds, (point,) = _run(sc.ChaseDecoder(rs), 6, "bpsk", options)
    share = point.fer / sc.exact_fer(rs, point.channel)
    yield Row(
        "simulate ChaseDecoder, Reed-Solomon (255,239), bpsk at 6 dB; the hard decoder",
        f"{seconds / point.frames * 1e6:.0f} µs",
        "",
        f"FER {point.fer:.1e}, {share:.2f}× the errors",
        "< 0.7×" + " MISSED" * (share >= 0.7),
    )


def _message_bits_in_a_second(decoders_and_ebn0, options):
    """Each decodes about a million bits of LLRs, in turn with the others."""
    works, bits = [], []
    for decoder, ebn0_db in decoders_and_ebn0:
        code = decoder.code
        words = code.encode(code.random_messages(2**20 * options.scale // code.n, seed=1))
        soft = sc.GaussianChannel(ebn0_db, "bpsk", soft=True, rate=code.rate)(words, seed=2)
        works.append(on_one_core(functools.partial(decoder.decode_llrs, soft[..., 0] - soft[..., 1])))
        bits.append(len(words) * code.k)
    return [count / seconds for count, (seconds, _) in zip(bits, best_times(*works, runs=4), strict=True)]


def _square(n, k):
    extended = sc.BCH(n, k).extend()
    return sc.TurboDecoder(sc.product_code(extended, extended))


def turbo_speed(options):
    pairs = [(_square(31, 26), 2.5), (sc.SoftDecoder(sc.BCH(127, 64).extend()), 2)]
    ours, peer = _message_bits_in_a_second(pairs, options)
    yield Row(
        "TurboDecoder, [32,26] squared at 2.5 dB; SoftDecoder, [128,64] at 2 dB",
        f"{ours / 1e6:.2f} Mbit/s",
        f"{peer / 1e6:.2f} Mbit/s",
        f"{ours / peer:.1f}× as fast",
        "≥ 3×" + " MISSED" * (ours < 3 * peer),
    )


# From the repository aff3ct/error_rate_references: Chase-Pyndiah with 5 positions and 8 iterations, 100 errors a point.
AFF3CT = {
    (31, 26): {2.25: 1.8e-2, 2.5: 3.0e-3},
    (31, 21): {1.75: 1.9e-2, 2: 1.9e-3},
    (63, 57): {2.75: 7.0e-2, 3: 1.3e-3},
}


def turbo_quality(options):
    for (n, k), curve in AFF3CT.items():
        for ebn0_db, published in curve.items():
            seconds, (point,) = _run(_square(n, k), ebn0_db, "bpsk", options)
            yield Row(
                f"simulate TurboDecoder, [{n + 1},{k}] squared at {ebn0_db} dB; AFF3CT's reference curve",
                f"FER {point.fer:.1e} ({point.frame_errors} errors), {seconds / point.frames * 1e6:.0f} µs",
                f"FER {published:.1e}",
                f"{point.fer / published:.2f}× the errors",
                "≤ 1×" + " MISSED" * (point.fer > published),
            )


def soft_output(options):
    for n, k in (31, 26), (127, 64):
        code = sc.BCH(n, k).extend()
        words = code.encode(code.random_messages(2000 * options.scale, seed=1))
        soft = sc.GaussianChannel(2, "bpsk", soft=True, rate=code.rate)(words, seed=2)
        for decoder in sc.SoftDecoder(code), sc.ChaseDecoder(code):
            works = (on_one_core(functools.partial(decoder.decode, soft, output=kind)) for kind in ("llrs", "codeword"))
            (ours, llrs), (peer, _) = best_times(*works, runs=3)
            wrong, predicted = np.sum((llrs < 0) != np.asarray(words)), special.expit(-np.abs(llrs)).sum()
            work = f"soft output of {type(decoder).__name__}, [{code.n},{k}] at 2 dB; its codewords"
            row = slower(work, ours / len(soft), peer / len(soft), None)
            yield row._replace(ratio=f"{row.ratio}; {wrong:,} wrong bits, {predicted:,.0f} predicted")
