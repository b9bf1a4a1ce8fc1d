"""Bridges between the reference and the library, and the codes that many tests use."""

import contextlib
import functools
import itertools
import pickle
import signal
import subprocess
import sys
import time
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from hypothesis import strategies as st

import skewcyclic as sc
from skewcyclic._algebra.fields.arguments import check_field
from skewcyclic._kernels.before_compiling import before_compiling
from skewcyclic._search.running import CodeSearch
from skewcyclic._support.running.experiment import Experiment

from . import reference

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
S3 = sc.SkewPolyRing(3, s=-1)
LENGTH_8 = "x^3 + ux^2 + x + 1"
LENGTH_12 = "x^5 + (u+1)x^4 + ux^3 + 2ux^2 + (2u+2)x + 2u + 2"


def field_of_order(q):
    return check_field(q, "q")


def random_code(q, k, n, seed=1):
    return sc.LinearCode(np.random.default_rng(seed).integers(q, size=(k, n)), q)


def paper_code(n=12):
    return sc.SkewCyclicCode(n, S3({8: LENGTH_8, 12: LENGTH_12}[n]))


def worked_example(**options):
    S = sc.SkewPolyRing(5, s=-1)
    return sc.SkewCyclicCode(6, S("x^3 + 2x^2 + (2+u)x + 1 + u"), S("u(x+1)"), **options)


def quiet_code(n, *generators, **options):
    """For the main thread only: all threads share the filters that `catch_warnings` saves and restores."""
    with warnings.catch_warnings(action="ignore"):
        return sc.SkewCyclicCode(n, *generators, **options)


def to_reference(word):
    return tuple(zip(word.a.tolist()[::-1], word.b.tolist()[::-1], strict=True))


def polynomial(S, f):
    return S(S.ring([a for a, _ in f[::-1]], [b for _, b in f[::-1]]))


def coefficients(f):
    return reference.trimmed(to_reference(f.coeffs))


def over_ring(code):
    return isinstance(code, sc.RingCode)


def order(code):
    return code.ring.order if over_ring(code) else code.field.order


def integers(words):
    return words.to_integers() if isinstance(words, sc.RingArray) else np.asarray(words, np.int64)


def symbols(code, numbers):
    return code.ring.Integers(numbers) if over_ring(code) else code.field(numbers)


def minus(code, x, y):
    return x - y if over_ring(code) else code.field(reference.subtract(integers(x), integers(y), code.field.order))


def codewords(code):
    if not over_ring(code):
        return code.encode(reference.vectors(code.k, code.field.order))
    digits = reference.vectors(code.dimension, code.ring.field.order)
    return code.encode(code.ring(digits[:, : code.k], np.pad(digits[:, code.k :], ((0, 0), (0, code.type[1])))))


def damage(code, words, errors, erasures=0, seed=0):
    """Words with exactly these numbers of errors and of erased random symbols, and the mask."""
    rng = np.random.default_rng(seed)
    ranks = rng.random(words.shape).argsort(axis=1)
    erased = (ranks >= errors) & (ranks < errors + erasures)
    noise = (
        rng.integers(1, order(code), words.shape) * (ranks < errors)
        + rng.integers(order(code), size=words.shape) * erased
    )
    return minus(code, words, symbols(code, noise)), erased


def python(script, *arguments, **options):
    command = [sys.executable, "-c", script, *map(str, arguments)]
    result = subprocess.run(command, capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stderr
    return result.stdout


def skew_ring(q, s, frobenius=0):
    """With galois's integer for s."""
    return sc.SkewPolyRing(q, sc.Ring(q)(s), frobenius=frobenius)


def finite_skew_ring(q, relations, **arguments):
    return sc.SkewPolyRing(sc.FiniteRing(q, relations), **arguments)


def twist(S):
    """The arguments of the reference for this ring."""
    return S.ring.field.order, int(S.s), S.frobenius


@st.composite
def rings(draw, orders=(2, 3, 5, 7, 17, 251, 257, 65537, 2**31 - 1, 4, 4, 8, 8, 9, 9, 16, 27, 625)):
    q = draw(st.sampled_from(orders))
    return skew_ring(q, draw(st.integers(1, q - 1) | st.just(q - 1)), draw(st.integers(0, 3)))


def elements(p):
    return st.tuples(*[st.integers(0, p - 1) | st.just(p - 1)] * 2)


def polynomials(p, size=7):
    return st.lists(elements(p), max_size=size).map(reference.trimmed)


def killed_when(script, ready, signal_number=signal.SIGKILL):
    """Run a script, send it a signal as soon as `ready()`, and return what it printed."""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True) as process:
        try:
            while not ready():
                assert process.poll() is None, "It ended before the signal."
                time.sleep(0.01)
            process.send_signal(signal_number)
            return process.communicate(timeout=120)[0]
        finally:
            process.kill()


def random_matrix(q, shape, seed=1):
    return np.random.default_rng(seed).integers(q, size=shape).astype(np.min_scalar_type(q - 1))


# The orders of the two shifts, and the exponents in A and in B, of Bravyi et al., arXiv:2308.07915, Table 3.
BICYCLES = {
    72: ((6, 6), [(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)]),
    90: ((15, 3), [(9, 0), (0, 1), (0, 2)], [(0, 0), (2, 0), (7, 0)]),
    108: ((9, 6), [(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)]),
    144: ((12, 6), [(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)]),
    288: ((12, 12), [(3, 0), (0, 2), (0, 7)], [(0, 3), (1, 0), (2, 0)]),
}


def bicycle_checks(orders, a, b, q=2):
    """(A, B) and (Bᵀ, −Aᵀ) over a prime field. A and B are sums of products of cyclic shifts."""

    def matrix(terms):
        shifts = (
            [np.roll(np.eye(m, dtype=int), i, axis=1) for m, i in zip(orders, term, strict=True)] for term in terms
        )
        return sum(functools.reduce(np.kron, factors) for factors in shifts)

    A, B = matrix(a), matrix(b)
    return np.hstack([A, B]) % q, np.hstack([B.T, -A.T]) % q


def interrupted_until_done(call, monkeypatch, every=2):
    """The result of a call with a checkpoint, which gets Ctrl-C after every few tasks, and the number of tries."""
    saves = itertools.count(1)

    def interrupt(self):
        if next(saves) % every == 0:
            raise KeyboardInterrupt

    monkeypatch.setattr(Experiment, "save_if_due", interrupt)
    for tries in range(1, 500):
        with contextlib.suppress(KeyboardInterrupt):
            return call(), tries
    raise AssertionError("It makes no progress.")


class PicklingExecutor(ThreadPoolExecutor):
    """Its tasks get copies, as on a cluster."""

    def submit(self, *call):
        self.used = True
        return super().submit(*pickle.loads(pickle.dumps(call)))


def scrambled(code, seed=1, frobenius=0):
    """A copy after a random map, and with another generator matrix."""
    rng = np.random.default_rng(seed)
    random_map = sc.CodeMap(rng.permutation(code.n), code.field(rng.integers(1, code.field.order, code.n)), frobenius)
    return sc.LinearCode(random_map(code.G[::-1]))


def use_numpy_versions(patch):
    """Have NumPy stand in for every kernel that has such a version, and for a batch of any size."""
    patch.setattr(before_compiling, "covers", lambda kernel, nanoseconds: True)
    patch.setattr(before_compiling, "is_open", lambda kernel: True)
    patch.setattr(before_compiling, "few_words", 2**62)


def interrupt_after_each_batch(monkeypatch):
    """Let Ctrl-C end every search as soon as it has counted one batch."""
    fold = CodeSearch._fold

    def fold_one(*arguments):
        fold(*arguments)
        raise KeyboardInterrupt

    monkeypatch.setattr(CodeSearch, "_fold", fold_one)
