"""Exact error rates of any code, after any chain of derivations."""

import numpy as np
import pytest
from hypothesis import assume, given, settings, strategies as st

import skewcyclic as sc

from .. import reference
from ..helpers import integers, minus, order, symbols
from ..strategies import SEEDS, codes, hard_decoders


@settings(max_examples=80)
@given(codes(most_words=300, longest=10), SEEDS, st.sampled_from([0.2, 1e-3, 0.6]))
def test_the_exact_rate_is_the_sum_over_all_error_patterns(code, seed, probability):
    q, n = order(code), code.n
    assume(q**n <= 20_000)
    patterns = reference.vectors(n, q)
    weights = np.count_nonzero(patterns, axis=1)
    chances = (probability / (q - 1)) ** weights * (1 - probability) ** (n - weights)
    word = code.encode(code.random_messages(seed=seed))
    received = minus(code, word, symbols(code, patterns))
    is_missed = ~code.detect(received) & (weights > 0)
    assert sc.undetected_error_probability(code, probability) == pytest.approx(
        chances[is_missed].sum(), rel=1e-9, abs=0
    )
    for decoder in hard_decoders(code):
        decoded, counts = decoder.decode(received, output="codeword", errors=True)
        is_wrong = (integers(decoded) != integers(word)).any(axis=1) | (counts < 0)
        try:
            rate = sc.exact_fer(decoder, probability)
        except ValueError as refusal:
            assert "interleave" in str(refusal) and "sample_by_weight()" in str(refusal)
        else:
            assert rate == pytest.approx(chances[is_wrong].sum(), rel=1e-9, abs=0), decoder
