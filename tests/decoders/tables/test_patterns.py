"""The table of whole patterns against the table with one symbol in each entry."""

import numpy as np
import pytest

import skewcyclic as sc

from ...helpers import S3, integers, paper_code, random_code

CODES = {
    "ternary": lambda: sc.design_code(sc.OrePolyRing(3), 26, 7),
    "over R": paper_code,
    "not free": lambda: sc.design_code(S3, 8, 5, 3),
    "over F_2 + uF_2": lambda: sc.design_code(sc.Ring(2), 15, 5),
    "long binary": lambda: sc.BCH(127, 113),
    "long ternary": lambda: sc.design_code(sc.OrePolyRing(3), 80, 4),
    "GF(4), not systematic": lambda: random_code(4, 7, 13),
    "GF(9)": lambda: sc.ReedSolomon(8, 4, field=9),
    "GF(17)": lambda: sc.ReedSolomon(16, 14, field=17),
    "GF(256)": lambda: sc.ReedSolomon(15, 13, field=256),
    "one symbol": lambda: sc.LinearCode([[0]], 3),
}


@pytest.mark.parametrize("name", CODES)
def test_both_tables_give_the_same_words_also_past_the_radius(name):
    code = CODES[name]()
    received = sc.SymmetricChannel(min(0.5, (code.t + 0.5) / code.n))(
        code.encode(code.random_messages(4201, seed=1)), seed=2
    )
    for radius in (code.t, None) if name in ("not free", "GF(4), not systematic", "GF(9)") else (code.t,):
        ours, plain = sc.SyndromeDecoder(code, radius), sc.SyndromeDecoder(code, radius)
        vars(plain._table)["_patterns"] = None
        for words in received, received[::-3], received[:70]:
            for output in "message", "codeword":
                (found, counts), (expected, their_counts) = (d.decode(words, None, output, True) for d in (ours, plain))
                assert np.array_equal(integers(found), integers(expected)) and np.array_equal(counts, their_counts)
        assert ours._table._patterns is not None


def test_the_second_table_keeps_to_the_memory_that_is_allowed():
    code = CODES["ternary"]()
    decoder = sc.SyndromeDecoder(code, 3, max_bytes=3 * 10**6)
    decoder.prepare()
    assert decoder._table._patterns is None
