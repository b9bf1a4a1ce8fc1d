"""Cyclic codes and Gray images encode, detect and decode at every length, with no generator matrix."""

import tracemalloc

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._spaces import base, subspaces

from ..helpers import S3, damage

LONG = {
    "Hamming": (lambda: sc.SkewCyclicCode(65_535, sc.SkewPolyRing(2)("x^16 + x^12 + x^3 + x + 1")).torsion_code(), 1),
    "image": (lambda: sc.design_code(S3, 19_682, 7, 4).gray_image(2), 3),
    "image with w": (lambda: sc.SkewCyclicCode(65_536, S3("x + 1 + u")).gray_image(2), 0),
    "ell = 1": (lambda: sc.design_code(S3, 19_682, 7, 4).gray_image(1), 1),
}


@pytest.mark.parametrize("name", LONG)
def test_a_long_code_works_in_little_memory(name):
    make, errors = LONG[name]
    code = make()
    messages = code.random_messages(3, seed=1)
    tracemalloc.start()
    words = code.encode(messages)
    assert not code.detect(words).any() and not code.syndrome(words).any() and code.is_systematic
    assert code.encode(messages, output="parity").shape == (3, code.n - code.k)
    assert code.detect(damage(code, words, 1)[0]).all()
    decoded, counts = code.decode(damage(code, words, errors)[0], errors=True)
    assert np.array_equal(decoded, messages) and (counts == errors).all()
    assert np.array_equal(code.decode(*damage(code, words, 0, 1)), messages)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 200e6 < code.n * code.k


def test_a_long_code_of_half_the_rate_encodes_by_division():
    code = sc.SkewCyclicCode(65_536, S3("x^32768 + 1")).gray_image(3)
    message = code.random_messages(seed=1)
    word = code.encode(message)
    symbols = sc.gray_inverse(word, 3)
    assert np.array_equal(symbols[:32_768], symbols[32_768:]) and word in code
    assert np.array_equal(word.reshape(-1, 3)[:32_768, :2].ravel(), message)


@pytest.mark.parametrize(("p", "s", "n"), [(2, 1, 6), (3, 2, 6), (5, 2, 4), (7, 2, 3), (257, -1, 4)])
@pytest.mark.parametrize("by_division", [False, True])
def test_without_the_matrix_the_results_are_those_of_the_matrix(p, s, n, by_division, monkeypatch):
    monkeypatch.setattr(base, "_LARGE_MATRIX", -1)
    if by_division:
        monkeypatch.setattr(subspaces, "_PARITY_ENTRIES", -1)
    for dimension in range(2 * n + 1):
        parent = sc.random_code(sc.SkewPolyRing(p, s), n, dimension, seed=dimension)
        parent = sc.SkewCyclicCode(n, *parent.generators, systematic=dimension % 3 > 0)
        spanning = np.concatenate([parent.G, parent.ring.u * parent.G])
        for ell in range(1, min(p, 3) + 1):
            code = parent.gray_image(ell)
            plain = sc.LinearCode(sc.LinearCode(np.vstack([np.asarray(sc.gray_map(spanning, ell))] * 2), p).G)
            messages = plain.random_messages(5, seed=1)
            words = code.encode(messages)
            assert np.array_equal(words, plain.encode(messages)) and np.array_equal(code.H, plain.H)
            assert np.array_equal(code.encode(messages, "parity"), plain.encode(messages, "parity"))
            assert (code.is_lcd, code.is_self_orthogonal) == ((plain & plain.dual()).k == 0, plain <= plain.dual())
            assert np.array_equal(sc.SyndromeDecoder(code, 0).decode(words), messages)
