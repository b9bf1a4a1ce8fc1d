"""Ctrl-C, as real signals to a process of its own."""

import math
import threading
from typing import NamedTuple

import pytest

from skewcyclic._kernels.jit import kernel
from skewcyclic._support.running.halting import with_halt_flag

from ...helpers import python

START = """
import gc, os, signal, threading, warnings
import numpy as np, skewcyclic as sc
warnings.simplefilter("ignore")
rng = np.random.default_rng(1)

def is_interrupted(job, delay):
    try:
        threading.Timer(delay, os.kill, (os.getpid(), signal.SIGINT)).start()
        return job().interrupted
    except KeyboardInterrupt:
        return True
"""


def test_many_signals_crash_nothing():
    script = f"""{START}
code, S, F = sc.LinearCode(rng.integers(3, size=(65, 130)), 3), sc.SkewPolyRing(3), sc.OrePolyRing(4)
for job in (
    lambda timeout, workers: code.distance_bounds(timeout, workers=workers),
    lambda timeout, workers: sc.search(S, 36, dimension=36, timeout=timeout, workers=workers, seed=1),
    lambda timeout, workers: sc.search(F, 60, dimension=30, timeout=timeout, workers=workers, seed=1),
):
    job(1.5, 2)
    gc.collect()  # what the compiler left has finalizers, in which Python drops an exception
    for workers in (1, 2):
        print(sum(is_interrupted(lambda: job(20, workers), delay) for delay in rng.uniform(0.02, 0.1, 12)))
"""
    assert python(script).split() == ["12"] * 6


def test_a_link_goes_on_after_a_signal():
    script = f"""{START}
link = sc.Link(sc.BCH(127, 64).extend(), "bpsk", "CRC-16")
frame, noise = link.transmit(b"skewed"), rng.normal(size=(20_000, 128))
link.receive(noise[:2], 2.0)
print(is_interrupted(lambda: link.receive(noise, 2.0), 0.3), link.receive(frame[None], 0.5)[0].tobytes())
"""
    assert python(script).split() == ["True", "b'skewed'"]


def test_a_long_interpolation_ends_at_a_signal():
    script = f"""{START}
code = sc.LinearizedRSCode(sc.OrePolyRing(2**16, 0), [1] * 40_000, 2)
sc.GabidulinCode(sc.OrePolyRing(2**16), 4, 2).decode([0, 0, 0, 1])
print(is_interrupted(lambda: code.decode(rng.integers(2**16, size=(500, code.n))), 0.3))
"""
    assert python(script, timeout=120) == "True\n"


def test_a_kernel_may_not_return_a_named_tuple():
    class Place(NamedTuple):
        row: int

    def find() -> tuple[int, Place]:
        return 0, Place(1)

    with pytest.raises(TypeError, match="The kernel find must return"):
        kernel(find)


def test_a_signal_during_compiling_is_raised_after_it():
    """The signal comes within a finalizer, as it can within those of LLVM's objects."""
    script = f"""{START}
from skewcyclic._kernels import cache
from skewcyclic._kernels.field import rows

class Finalized:
    def __del__(self):
        signal.raise_signal(signal.SIGINT)

cache.KernelCache.load_overload = lambda *arguments: Finalized() and None
cache.KernelCache.save_overload = lambda *arguments: None
try:
    sc.LinearCode(rng.integers(3, size=(30, 60)), 3).k
except KeyboardInterrupt:
    print(len(rows.eliminate.signatures), signal.getsignal(signal.SIGINT) is signal.default_int_handler)
"""
    assert python(script) == "1 True\n"


def test_a_word_that_would_take_hours_is_given_up():
    """A process waits for its threads, so it ends only if each of them has stopped."""
    script = f"""{START}
soft = lambda code: (sc.OrderedStatisticsDecoder(code, 7, max_patterns=10**18), sc.PSKChannel(-5, soft=True, rate=0.5))
hard = lambda code, t, noise: (sc.InformationSetDecoder(code, t, max_words=1e30), sc.ErasureChannel(0.03, noise))
for decoder, channel in (
    soft(sc.LinearCode(rng.integers(2, size=(200, 400)), 2)),
    soft(sc.design_code(sc.SkewPolyRing(3), 242, 25).shorten(3)),
    (sc.SoftDecoder(sc.LinearCode(rng.integers(2, size=(200, 400)), 2), 128), sc.PSKChannel(-5, soft=True, rate=0.5)),
    (sc.ChaseDecoder(sc.design_code(sc.OrePolyRing(2), 255, 31), 20), sc.PSKChannel(-5, soft=True, rate=0.5)),
    hard(sc.design_code(sc.OrePolyRing(2), 255, 31), 40, 0.5),  # by re-encoding
    hard(sc.design_code(sc.OrePolyRing(256, 0), 85, 41), 22, 0.9),  # by Prange's algorithm
):
    received = channel(decoder.code.encode(decoder.code.random_messages(5, seed=1)), seed=2)
    arguments = received if isinstance(received, tuple) else (received,)
    one_word = lambda: decoder.decode(*(argument[0] for argument in arguments))
    simulation = lambda workers: lambda: sc.simulate(decoder, channel, workers=workers, seed=1)
    jobs = [one_word, one_word, lambda: decoder.decode(*arguments), simulation(1), simulation(2)]
    delay = 0.03 if isinstance(decoder, sc.SoftDecoder) else 0.3  # its highest effort ends within 0.2 s
    print([is_interrupted(job, delay) for job in jobs])
"""
    assert python(script, timeout=300) == f"{[True] * 5}\n" * 6


def test_the_long_kernels_of_long_codes_leave_python_free_for_signals():
    """The signal comes as the kernel starts, which must see its flag set before it can end."""
    script = f"""{START}
import time
from skewcyclic._kernels.decoding import coverings, erasures
from skewcyclic._kernels.distance import screening_by_factors
from skewcyclic._kernels.field import polynomials
F, S = sc.OrePolyRing(2), sc.SkewPolyRing(3)
code = sc.design_code(F, 8191, 601)

def signalled(*arguments):
    if threading.current_thread() is not threading.main_thread():
        halt = next((argument.halt for argument in arguments if hasattr(argument, "halt")), arguments[-1])
        os.kill(os.getpid(), signal.SIGINT)
        while not halt[0]:
            time.sleep(0.01)
        halted.append(name)
    return compiled(*arguments)

halted = []
for file, name, job in (
    (polynomials, "divide", lambda: F.Random(10**6, seed=1) // F.Random(500_000, seed=2)),
    (erasures, "solve_marked", lambda: code.decoder.decode(np.zeros(8191, int), np.arange(8191) < 3000)),
    (coverings, "build_sets", lambda: sc.InformationSetDecoder(code, 1)),
    (screening_by_factors, "next_survivor", lambda: sc.search(S, 2186, dimension=2186, timeout=600, workers=1)),
):
    compiled = getattr(file, name)
    setattr(file, name, signalled)
    try:
        job()
    except KeyboardInterrupt:
        pass
    for thread in set(threading.enumerate()) - {{threading.main_thread()}}:
        thread.join(60)
    setattr(file, name, compiled)
print(*halted)
"""
    assert python(script, timeout=300) == "divide solve_marked build_sets next_survivor\n"


def test_an_error_in_the_second_thread_reaches_the_caller():
    assert with_halt_flag(lambda halt: threading.current_thread().name, math.inf) == "skewcyclic"
    with pytest.raises(ZeroDivisionError):
        with_halt_flag(lambda halt: 1 // int(halt[0]), math.inf)


@pytest.mark.parametrize(
    "job",
    [
        "halting.with_halt_flag(int_of, 1e9)",
        "list(parallel.in_order([int] * 9, 2))",
        "list(parallel.in_order_with_help([int] * 9, 2))",
    ],
)
def test_a_thousand_signals_leave_no_thread_waiting(job):
    """They come at random within the code that starts threads and waits for them. The process must still end."""
    script = f"""{START}
from skewcyclic._support.running import halting, parallel
signal.signal(signal.SIGALRM, lambda number, frame: signal.raise_signal(signal.SIGINT))
int_of = lambda halt: int(halt[0])
count = 0
for delay in rng.uniform(1e-5, 1e-3, 1500):
    try:
        signal.setitimer(signal.ITIMER_REAL, delay)
        for _ in range(1000):  # Python drops a signal that lands in a finalizer
            {job}
    except KeyboardInterrupt:
        count += 1
print(count > 1000)
"""
    assert python(script, timeout=120) == "True\n"
