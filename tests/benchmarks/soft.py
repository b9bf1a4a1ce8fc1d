"""Soft decoding: its speed beside ordered statistics of an earlier release, and its share of forced errors."""

import numpy as np

import skewcyclic as sc

from ..helpers import random_code
from .measure import Row, best_time, faster, on_one_core, skipped
from .release import NEEDS_RELEASE, RELEASE, python_in, released_files

BINARY = sc.OrePolyRing(2)


def _in_release(code, soft, jobs):
    """The time for a word and the codewords of each job. None if git does not have that commit."""
    with released_files() as folder:
        if folder is None:
            return None
        with python_in(folder) as run:
            results = []
            for order, count in jobs:
                setup = "decoder = sc.OrderedStatisticsDecoder(sc.LinearCode(G, 2), order); decoder.decode(soft[0])"
                run(setup, G=np.asarray(code.G), order=order, soft=soft[:count])
                tries = [run("result = np.asarray(decoder.decode(soft, output='codeword'))") for _ in range(3)]
                results.append((min(seconds for seconds, _ in tries) / count, tries[0][1]))
            return results


def _time_for_a_word(decoder, soft):
    seconds, words = best_time(on_one_core(lambda: decoder.decode(soft, output="codeword")), 4)
    return seconds / len(soft), np.asarray(words)


def soft_speed(options):
    extended = sc.LinearCode(sc.design_code(BINARY, 127, 21).extend().G)
    for code, jobs in (
        (extended, [(2, 3000), (3, 300), (4, 100)]),
        (sc.design_code(BINARY, 255, 59), [(2, 1000), (3, 100)]),
    ):
        name, jobs = f"[{code.n},{code.k}] at 2 dB", [(order, count * options.scale) for order, count in jobs]
        words = code.encode(code.random_messages(10_000 * options.scale, seed=1))
        soft = sc.GaussianChannel(2, "bpsk", soft=True, rate=code.rate)(words, seed=2)
        theirs = _in_release(code, soft, jobs)
        if theirs is None:
            yield skipped(f"soft decoding, {name}", NEEDS_RELEASE)
            continue
        for (order, count), (peer, expected) in zip(jobs, theirs, strict=True):
            if order == 4:
                ours, _ = _time_for_a_word(sc.SoftDecoder(code), soft)
                yield faster(f"SoftDecoder, {name}; order 4 at {RELEASE}", ours, peer, 200)
                continue
            ours, decoded = _time_for_a_word(sc.OrderedStatisticsDecoder(code, order), soft[:count])
            assert np.array_equal(decoded, expected)
            yield faster(
                f"ordered statistics of order {order}, {name}; the same at {RELEASE}", ours, peer, {2: 5, 3: 9}[order]
            )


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
