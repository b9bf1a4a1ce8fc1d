"""Simulation and start-up."""

import functools
import os
import sys
import tempfile

import skewcyclic as sc

from ..helpers import LENGTH_12, paper_code, python
from .measure import PEAK_MB, Row, best_time, best_times, faster, on_one_core, slower

BUILD = (
    f"import skewcyclic as sc; S = sc.SkewPolyRing(3); code = sc.SkewCyclicCode(12, S({LENGTH_12!r})).gray_image(2)\n"
)
SMALL_JOB = BUILD + "code.decode(sc.FixedErrorChannel(2)(code.encode(code.random_messages(10, seed=1)), seed=1))"


def simulation(options):
    code, frames = paper_code().gray_image(2), 10**7 * options.scale
    for probability in (0.01, 0.1):
        channel, messages = sc.SymmetricChannel(probability), code.random_messages(10**6, seed=1)
        received = channel(code.encode(messages), seed=1)
        run = functools.partial(sc.simulate, code, channel, max_frames=frames, target_errors=None, seed=1)
        (alone, _), (one, first), (two, second) = best_times(
            on_one_core(lambda m=messages, r=received: (code.encode(m), code.decode(r))),
            *(functools.partial(run, workers=workers) for workers in (1, 2)),
        )
        alone /= len(messages)
        assert first == second
        yield slower(f"simulate [24,14] at {probability}, one worker; encode and decode", one / frames, alone, 3)
        yield faster("the same, two workers; one", two / frames, one / frames, 1.6)
    if sys.platform == "linux":
        script = BUILD + "sc.simulate(code, sc.SymmetricChannel(0.05), max_frames={}, target_errors=None)\n"
        small, large = (
            int(python(script.format(count) + f"print({PEAK_MB})")) for count in (10**6, 10**8 * options.scale)
        )
        verdict = "the same" + " MISSED" * (large > 1.1 * small)
        yield Row(
            f"peak memory for {10**8 * options.scale:.0e} frames; for 1e+06",
            f"{large} MB",
            f"{small} MB",
            f"{large / small:.2f}×",
            verdict,
        )


def simulation_over_r(options):
    code = paper_code()
    channels = [
        *(sc.SymmetricChannel(0.01), sc.SymmetricChannel(0.1), sc.FixedErrorChannel(2)),
        *(sc.ErasureChannel(0.05, 0.01), sc.GilbertElliottChannel(0.01, 0.3)),
        *(sc.GaussianChannel(7, name, soft) for name in ("3psk", "9qam") for soft in (False, True)),
        sc.GaussianChannel(7, "9qam", interleave=True),
        # These send the code on 9 points and its image on 3, so the code has many more errors to decode.
        *(sc.PSKChannel(7), sc.PSKChannel(12), sc.PSKChannel(7, soft=True), sc.PSKChannel(4, soft=True)),
        *(sc.GaussianChannel(7, "pam"), sc.GaussianChannel(12, fading="rayleigh")),
    ]
    for channel in channels:
        is_soft = getattr(channel, "soft", False)
        frames = (10**4 if is_soft else 10**6) * options.scale
        run = functools.partial(sc.simulate, channels=channel, max_frames=frames, target_errors=None, workers=1)
        decoders = map(sc.SoftDecoder if is_soft else sc.SyndromeDecoder, (code, code.gray_image(2)))
        (ours, first), (image, second) = best_times(*(functools.partial(run, each) for each in decoders), runs=40)
        assert first[0].frames == second[0].frames == frames
        yield slower(f"simulate n = 12 over R, {channel}; its image", ours / frames, image / frames, 1.3)


def start_up(options):
    peer = best_time(lambda: python("import galois; galois.GF(3)"))[0]
    for work, script in [
        ("build [24,14,6] and decode ten words", SMALL_JOB),
        (
            "count and list codes",
            "import skewcyclic as sc; S = sc.SkewPolyRing(3); sc.count_codes(S, 20); list(sc.iter_codes(S, 8))",
        ),
        ("search n = 8", "import skewcyclic as sc; sc.search(sc.SkewPolyRing(3), 8)"),
        ("best_linear_code(9, 50, 25)", "import skewcyclic as sc; sc.best_linear_code(9, 50, 25)"),
    ]:
        yield slower(
            f"new process: {work}; import galois and GF(3)",
            best_time(lambda s=script: python(s))[0],
            peer,
            1.5,
        )
    with tempfile.TemporaryDirectory() as empty:
        first = best_time(lambda: python(SMALL_JOB, env=os.environ | {"NUMBA_CACHE_DIR": empty}), 1)[0]
    theirs = "import galois; c = galois.BCH(26, 14, field=galois.GF(3)); c.decode(c.encode(c.field.Random((10, 14))))"
    yield slower(
        "the very first run of that decoding; galois.BCH(26, 14)",
        first,
        best_time(lambda: python(theirs), 1)[0],
        0.5,
    )
