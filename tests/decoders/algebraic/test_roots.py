"""Both ways to find the roots of a locator, against the decoder that works in steps and has no table of logarithms."""

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._algebra.fields.splitting import as_field, splitting_field
from skewcyclic._algebra.polynomials.cyclotomy import roots
from skewcyclic._decoders.algebraic import compiled_decoder
from skewcyclic._decoders.base import guarantee_of
from skewcyclic._kernels.one_word.binding import python_call

from ...helpers import field_of_order
from ..test_compiled import check_against_steps


def designed(q, n, distance, **options):
    return lambda: sc.design_code(sc.OrePolyRing(q, 0), n, distance, **options)


CODES = {
    "binary": designed(2, 255, 13),
    "binary, several blocks": designed(2, 1023, 9),
    "binary, by remainders": designed(2, 2047, 7),
    "binary, even weights": designed(2, 127, 10, first_root=0),
    "binary, not primitive": designed(2, 51, 9),
    "binary, with other zeros": lambda: sc.design_code(sc.OrePolyRing(2), 31, 5).dual(),
    "ternary": designed(3, 242, 13),
    "ternary, by remainders": designed(3, 728, 8),
    "negacyclic": designed(5, 62, 8, constant=-1),
    "repeated roots": designed(3, 78, 4),
    "over GF(4)": designed(4, 85, 9),
    "over GF(9)": designed(9, 80, 7),
    "Reed–Solomon": designed(256, 255, 17),
    "Reed–Solomon over a prime field": designed(17, 16, 9),
}


@pytest.mark.parametrize(("cost", "kind"), [(0, "Splitting"), (np.inf, "Evaluation")], ids=["traces", "Chien"])
@pytest.mark.parametrize("make", CODES.values(), ids=CODES)
def test_either_way_gives_what_the_steps_give(make, cost, kind, monkeypatch):
    monkeypatch.setattr(compiled_decoder, "_cost_of_traces", lambda *arguments: cost)
    decoder = sc.BerlekampMasseyDecoder(make())
    assert type(guarantee_of(decoder).corrector._of_one_phase._bind_roots().record.fields).__name__.endswith(kind)
    check_against_steps(decoder, monkeypatch, 120)


@pytest.mark.parametrize(("q", "n"), [(2, 1), (2, 51), (3, 13), (4, 17), (9, 10), (7, 6)])
def test_the_tables_of_a_splitting_field_multiply_as_its_digits_do(q, n):
    of_unity = roots(n, field_of_order(q))
    tables = splitting_field(of_unity.field, tuple(of_unity.minimal_polynomial.tolist()))
    assert sorted(tables.powers[: tables.order - 1]) == list(range(1, tables.order))
    digits = of_unity.digits(0, np.arange(n + 1))
    logs = tables.logs[0, digits @ q ** np.arange(digits.shape[1])].astype(np.int64)
    assert np.array_equal(logs, np.arange(n + 1) * logs[1] % (tables.order - 1))


@pytest.mark.parametrize("m", [3, 4, 5])
def test_the_binary_trace_algorithm_finds_exactly_the_polynomials_that_split(m, monkeypatch):
    """In so small a field, every degenerate case of the closed forms turns up."""
    monkeypatch.setattr(compiled_decoder, "_cost_of_traces", lambda *arguments: 0)
    n = 2**m - 1
    solver = guarantee_of(sc.BerlekampMasseyDecoder(sc.BCH(n, 1))).corrector._of_one_phase
    finder, rng = solver._bind_roots(), np.random.default_rng(m)
    field, locators = as_field(solver._splitting), solver._zeros.locators
    call, argument = python_call(finder)
    for trial in range(3000):
        degree = rng.integers(1, min(7, n // 2) + 1)
        f = np.concatenate([[1], rng.integers(n + 1, size=degree - 1), rng.integers(1, n + 1, size=1)])
        if trial % 2:  # a product of linear factors, which may repeat
            f = np.ones(1, np.int64)
            for locator in rng.choice(locators, degree):
                f = np.append(f, 0) ^ np.append(0, field.multiply(f, int(locator)))
        zeros = np.flatnonzero(field.sum(field.multiply(field.powers_of_each(locators, degree + 1), f[::-1]), 1) == 0)
        finder.word[:] = np.pad(f, (0, len(finder.word) - len(f)))
        count = call(argument)
        assert sorted(finder.out[:count]) == (zeros.tolist() if len(zeros) == degree else [])
