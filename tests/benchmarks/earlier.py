"""The same scripts in this checkout and in an earlier release, each on one core."""

import os
import tempfile

import numpy as np

from ..helpers import ROOT, python
from .measure import best_time, faster, skipped, slower
from .release import NEEDS_RELEASE, RELEASE, python_in, released_files
from .running import SMALL_JOB

BCH = "code = sc.design_code(sc.OrePolyRing(2), 255, 13)\n"
NOISY = """
messages = code.random_messages(count, seed=1)
received = sc.FixedErrorChannel(6)(code.encode(messages), seed=2)
"""
FIRST_JOBS = {
    "[24,14,6]": SMALL_JOB,
    "BCH [255,207]": f"import skewcyclic as sc\n{BCH}count = 10{NOISY}assert (code.decode(received) == messages).all()",
}


def _in_turns(sides, setup, work, check, count):
    """For ours and then theirs, the least time for one of `count` things, and the result of `check`."""
    for run in sides:
        run(setup, count=count)
    times = np.min([[run(work)[0] for run in sides] for _ in range(9)], axis=0) / count
    return *times.tolist(), *(run(f"result = {check}")[1] for run in sides)


def against_release(options):
    with released_files() as folder:
        if folder is None:
            yield skipped("two stages, simulation and noise", NEEDS_RELEASE)
            return
        with python_in(ROOT.resolve()) as here, python_in(folder) as there:
            yield from _two_stages((here, there), options)
            yield from _noise((here, there), options)


def _two_stages(sides, options):
    for q, n, goal in (3, 242, 3), (2, 255, 8):
        setup = f"code = sc.design_code(sc.SkewPolyRing({q}), {n}, 13){NOISY}"
        work, check = "decoded = code.decoder.decode(received)", "bool((decoded == messages).all())"
        ours, theirs, *are_right = _in_turns(sides, setup, work, check, 5000 * options.scale)
        assert all(are_right)
        yield faster(f"two stages over F_{q} + uF_{q}, n = {n}, 6 errors; {RELEASE}", ours, theirs, goal)


def _noise(sides, options):
    count = 50_000 * options.scale
    work = "point = sc.simulate(code, sc.GaussianChannel(5.5), max_frames=count, target_errors=None, seed=1)[0]"
    ours, theirs, *errors = _in_turns(sides, BCH, work, "point.frame_errors", count)
    assert abs(errors[0] - errors[1]) < 4 * sum(errors) ** 0.5
    yield faster(f"simulate BCH [255,207], hard decisions on BPSK at 5.5 dB; {RELEASE}", ours, theirs, 10)

    setup = f"{BCH}words = code.encode(code.random_messages(count // code.n, seed=1))"
    work = "soft = sc.GaussianChannel(5.5, soft=True, rate=code.rate)(words, seed=1)"
    check = "int((soft.argmax(axis=2) != np.asarray(words)).sum())"
    ours, theirs, *errors = _in_turns(sides, setup, work, check, 255 * 4000 * options.scale)
    assert abs(errors[0] - errors[1]) < 4 * sum(errors) ** 0.5
    yield faster(f"a bit through the soft Gaussian channel on BPSK; {RELEASE}", ours, theirs, 4)


def _first_run(folder, script):
    """A whole process, in which nothing is compiled but Python's own bytecode."""
    one_core = (
        "import os\nif hasattr(os, 'sched_setaffinity'): os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])\n"
    )
    with tempfile.TemporaryDirectory() as empty:
        settings = os.environ | {"NUMBA_CACHE_DIR": empty, "PYTHONPATH": str(folder)}
        return best_time(lambda: python(one_core + script, env=settings, cwd=folder), 1)[0]


def after_an_install(options):
    with released_files() as folder:
        if folder is None:
            yield skipped("the first decoding after an install", NEEDS_RELEASE)
            return
        for side in ROOT, folder:
            python("import compileall; compileall.compile_dir('skewcyclic', quiet=1)", cwd=side)
        for name, script in FIRST_JOBS.items():
            ours, theirs = np.min(
                [[_first_run(side, script) for side in (ROOT, folder)] for _ in range(3)], axis=0
            ).tolist()
            yield slower(f"a new install builds {name} and decodes ten words; {RELEASE}", ours, theirs, 0.5)


def _first_best_code(side, size):
    with python_in(side) as run:
        run("best_linear_code = sc.best_linear_code")  # the imports
        return run("result = best_linear_code(*size).designed_distance", size=size)[0]


def first_best_codes(options):
    with released_files() as folder:
        if folder is None:
            yield skipped("the first best code of a field", NEEDS_RELEASE)
            return
        for q in (3, 4, 5, 7, 8, 9):
            times = [[_first_best_code(side, (q, 50, 16)) for side in (ROOT, folder)] for _ in range(3)]
            yield slower(f"the first best_linear_code({q}, 50, 16); {RELEASE}", *np.min(times, axis=0).tolist(), 2)
