"""Soft decoding: its speed, and its share of forced errors."""

import skewcyclic as sc

from ..helpers import random_code
from .measure import Row, alone, best_time, on_one_core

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
