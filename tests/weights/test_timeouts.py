"""Bounds on the distance of long codes: they keep the timeout while setting up, and hold all that is known for free."""

import threading
import tracemalloc

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._algebra.fields import linalg
from skewcyclic._spaces.subspaces import ByRemainders
from skewcyclic._weights.brouwer_zimmermann import symmetries

from ..helpers import S3, paper_code, random_code

F = sc.OrePolyRing(2)
LONG_CODES = {
    "cyclic": lambda: sc.design_code(F, 8191, 9),
    "over the limit on G": lambda: sc.design_code(F, 65535, 9),
    "of a low rate": lambda: sc.design_code(F, 8191, 9).dual(),
    "shortened and extended": lambda: sc.design_code(F, 8191, 9).shorten(100).extend(),
    "punctured and interleaved": lambda: sc.design_code(F, 4095, 9).puncture(2).interleave(2),
    "CRC": lambda: sc.polynomial_code(F.from_digits("104C11DB7", 16), 12_000),
    "over R": lambda: sc.design_code(S3, 2186, 9),
    "Gray image": lambda: sc.design_code(S3, 2186, 9, 5).gray_image(2),
}


@pytest.fixture
def endless_matrices(monkeypatch):
    """Building G takes until the test is over, and lets nothing in between, like one long call of NumPy."""
    is_over = threading.Event()

    def endless(*arguments):
        assert is_over.wait(60), "The call waited for its matrix."
        raise MemoryError

    def start():
        monkeypatch.setattr(ByRemainders, "_reduce", endless)
        monkeypatch.setattr(linalg, "eliminate", endless)

    yield start
    is_over.set()


@pytest.mark.parametrize("name", LONG_CODES)
def test_with_no_time_for_a_matrix_the_bounds_are_the_free_ones(name, endless_matrices, monkeypatch):
    code = LONG_CODES[name]()
    designed = code.designed_distance
    endless_matrices()
    bounds = code.distance_bounds(0.1)
    monkeypatch.undo()
    assert 2 < designed == bounds.lower <= bounds.upper == sc.hamming_weight(bounds.word) and bounds.word in code


def test_so_are_those_of_a_matrix_a_subcode_and_a_quantum_code(endless_matrices, monkeypatch):
    G = np.eye(3, 2000, dtype=int) * [[0], [1], [1]]
    code, subcode = (sc.design_code(F, 8191, d) for d in (5, 9))
    quantum = sc.QuantumCode.css(subcode)
    endless_matrices()
    bounds = sc.LinearCode(G, 2).distance_bounds(0.1)
    assert (bounds.lower, bounds.upper) == (1, 1)
    bounds = sc.LinearCode(0 * G, 2).distance_bounds(0.1)
    assert (bounds.lower, bounds.upper, bounds.word) == (1, 2001, None)
    bounds = code.distance_bounds(0.1, outside=subcode)
    assert bounds.lower == 5 and bounds.word in code and bounds.word not in subcode
    bounds = quantum.distance_bounds(0.1)
    monkeypatch.undo()
    x = bounds.word[:8191]
    assert bounds.lower == 9 and bounds.upper == sc.hamming_weight(x) and x in subcode and x not in subcode.dual()


def test_the_search_goes_on_after_it_was_abandoned(monkeypatch):
    code, resume, reduce = sc.design_code(F, 2047, 5), threading.Event(), ByRemainders._reduce
    monkeypatch.setattr(ByRemainders, "_reduce", lambda self: resume.wait(60) and reduce(self))
    assert code.distance_bounds(0).upper > 5
    resume.set()
    assert code.d == 5


@pytest.mark.parametrize(
    "make",
    [
        lambda: sc.design_code(F, 127, 21),
        lambda: sc.design_code(S3, 80, 11),
        lambda: sc.design_code(S3, 80, 11).gray_image(3),
        lambda: sc.design_code(sc.OrePolyRing(16, 0), 15, 9).subfield_image(),
        lambda: sc.design_code(F, 127, 21).extend(),
    ],
)
def test_no_bound_is_below_the_designed_distance(make):
    code = make()
    assert code.distance_bounds(0).lower >= code.designed_distance > 8
    assert code.distance_bounds(0, outside=code & code.dual()).lower >= code.designed_distance


def test_known_weights_give_the_lower_bound():
    for code in random_code(3, 8, 40), paper_code():
        d = np.flatnonzero(code.weight_distribution())[1]
        assert code.distance_bounds(0).lower == d > 1


def test_a_matrix_over_the_limit_is_still_an_error_with_no_timeout():
    with pytest.raises(sc.LimitError, match="max_bytes"):
        LONG_CODES["over the limit on G"]().distance_bounds(None)


def test_the_symmetries_of_a_long_code_take_little_memory():
    for code, count in (sc.design_code(F, 8191, 5), 1), (sc.design_code(F, 8191, 5).extend(), 0):
        space = code._space
        size = space.echelon.rows.nbytes
        tracemalloc.start()
        found = symmetries.find(space, is_thorough=False)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert len(found.permutations) == count and peak < size / 2
