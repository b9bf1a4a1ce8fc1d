"""Jobs that have no peer, so that their time stands alone. Each has one core."""

import os
import tempfile

import skewcyclic as sc

from ..helpers import ROOT, python
from .measure import alone, best_time, on_one_core
from .running import SMALL_JOB

ONE_CORE = "import os\nif hasattr(os, 'sched_setaffinity'): os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])\n"
BCH_JOB = """
import skewcyclic as sc
code = sc.design_code(sc.OrePolyRing(2), 255, 13)
messages = code.random_messages(10, seed=1)
assert (code.decode(sc.FixedErrorChannel(6)(code.encode(messages), seed=2)) == messages).all()
"""


def _decoding(name, decoder, count):
    code = decoder.code
    messages = code.random_messages(count, seed=1)
    received = sc.FixedErrorChannel(decoder.radius)(code.encode(messages), seed=2)
    seconds, decoded = best_time(on_one_core(lambda: decoder.decode(received)), 25)
    assert (decoded == messages).all()
    return alone(f"{name}, {decoder.radius} errors", seconds / count)


def algebraic_batches(options):
    count = 5000 * options.scale
    yield _decoding("two stages over F_2 + uF_2, n = 255", sc.design_code(sc.SkewPolyRing(2), 255, 13).decoder, count)
    for q, distance in (16, 7), (257, 17):
        code = sc.design_code(sc.OrePolyRing(q, 0), q - 1, distance)
        yield _decoding(f"Reed-Solomon ({code.n},{code.k})", sc.BerlekampMasseyDecoder(code), count)
    concatenated = sc.concatenate(sc.design_code(sc.OrePolyRing(16, 0), 15, 7), sc.best_linear_code(4, 5, 2))
    yield _decoding("Reed-Solomon (15,9) concatenated with [5,2]", sc.InheritedDecoder(concatenated), count)


def gaussian_noise(options):
    code, count = sc.design_code(sc.OrePolyRing(2), 255, 13), 50_000 * options.scale
    settings = {"max_frames": count, "target_errors": None, "seed": 1, "workers": 1}
    seconds, (point,) = best_time(lambda: sc.simulate(code.decoder, sc.GaussianChannel(5.5), **settings), 9)
    yield alone("simulate BCH [255,207], hard decisions on BPSK at 5.5 dB", seconds / point.frames)
    words, channel = code.encode(code.random_messages(4000, seed=1)), sc.GaussianChannel(5.5, soft=True, rate=code.rate)
    seconds, _ = best_time(on_one_core(lambda: channel(words, seed=1)), 9)
    yield alone("a bit through the soft Gaussian channel on BPSK", seconds / words.size)


def _first_run(script):
    """The time of a whole process, in which nothing is compiled but Python's own bytecode."""
    with tempfile.TemporaryDirectory() as empty:
        settings = os.environ | {"NUMBA_CACHE_DIR": empty}
        return best_time(lambda: python(ONE_CORE + script, env=settings, cwd=ROOT), 1)[0]


def after_an_install(options):
    python("import compileall; compileall.compile_dir('skewcyclic', quiet=1)", cwd=ROOT)
    for name, script in ("[24,14,6]", SMALL_JOB), ("BCH [255,207]", BCH_JOB):
        yield alone(f"a new install builds {name} and decodes ten words", min(_first_run(script) for _ in range(3)))
