"""Both ways to find the roots of a locator, against the decoder that works in steps and has no table of logarithms."""

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._algebra.fields.splitting import splitting_field
from skewcyclic._algebra.polynomials.cyclotomy import roots
from skewcyclic._decoders.algebraic import compiled_decoder
from skewcyclic._decoders.base import guarantee_of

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
