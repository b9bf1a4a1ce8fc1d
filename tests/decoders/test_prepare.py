"""After `prepare()` nothing compiles. That takes a new process, since this one has compiled much already."""

import math

import numpy as np

import skewcyclic as sc
from skewcyclic._decoders.base import guarantee_of

from ..helpers import python, random_code

WATCH = """
import numpy as np, skewcyclic as sc
from numba.core import dispatcher
compiled, plain = [], dispatcher.Dispatcher.compile
def compile_and_tell(self, signature):
    compiled.append(self.py_func.__qualname__)
    return plain(self, signature)
dispatcher.Dispatcher.compile = compile_and_tell

def forms(array):
    yield array
    if isinstance(array, np.ndarray):
        numbers = np.asarray(array)
        yield from (np.asfortranarray(numbers), numbers.repeat(2, axis=-1)[..., ::2])
        yield np.broadcast_to(numbers, numbers.shape)  # it is read-only
        yield numbers if numbers.dtype == bool else numbers.astype(np.float32 if numbers.dtype == float else np.int64)

def use(decoder, counts=(None, 0, 1, 3, 2100)):
    code, is_soft = decoder.code, getattr(decoder, "soft", False)
    for count in counts:
        messages = code.random_messages(() if count is None else count, seed=1)
        words = [code.encode(form) for form in forms(messages)][0]
        for lost, wrong in (0, 0), (0.3 / code.n, 1 / code.n), (0.2, 0), (0.05, 0.5 if count != 2100 else 0):
            received, erased = sc.ErasureChannel(lost, wrong)(words, seed=1)
            if is_soft:
                received = sc.GaussianChannel(9 - 18 * wrong, soft=True, rate=code.rate)(words, seed=1)
            for form, mask in zip(forms(received), forms(erased)):
                is_soft or code.detect(form)
                decoder.decode(form, output="codeword")
                decoder.decode(form, mask, errors=True)
            decoder.decode(received, np.arange(code.n) % 11 == 0)

def check(decoder, *counts):
    del compiled[:]
    decoder.prepare()
    print(bool(compiled), end=" ")
    del compiled[:]
    use(decoder, *counts)
    print(compiled)
"""
DECODERS = """
check(sc.design_code(sc.OrePolyRing(2), 255, 13).shorten(40).decoder)
check(sc.TwoStageDecoder(sc.design_code(sc.SkewPolyRing(4, frobenius=0), 63, 7)))
check(sc.InformationSetDecoder(sc.best_code(3, 24, 14).image))
check(sc.ChaseDecoder(sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1"))), (None, 3, 40))
sc.GaussianChannel(9, soft=True, rate=1)(sc.BCH(7, 4).random_messages(3))  # BPSK has kernels of its own
check(sc.TurboDecoder(sc.product_code(sc.BCH(15, 11), sc.BCH(7, 4))), (None, 3, 40))
"""


def test_nothing_compiles_after_it():
    assert python(WATCH + DECODERS).splitlines() == ["True []"] * 5


def test_it_tries_no_word_that_would_take_hours():
    decoder = sc.InformationSetDecoder(random_code(3, 100, 200), 20, max_words=math.inf)
    assert guarantee_of(decoder).corrector.longest_search > 1e13
    decoder.prepare()
    assert decoder.decode(np.eye(1, 200, dtype=int)[0], errors=True)[1] == 1
