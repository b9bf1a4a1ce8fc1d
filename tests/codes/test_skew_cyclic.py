import itertools
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given, strategies as st

import skewcyclic as sc

from .. import reference
from ..helpers import (
    LENGTH_8,
    S3,
    codewords,
    coefficients,
    paper_code,
    polynomial,
    polynomials,
    quiet_code,
    to_reference,
)

TINY = [(2, 1, 4), (2, 1, 6), (3, 2, 4), (3, 2, 3), (3, 1, 3), (3, 2, 1), (5, 4, 2), (5, 2, 2)]


def word_set(code):
    return {to_reference(word) for word in codewords(code)}


@st.composite
def generators(draw, S, n):
    """Random left multiples of divisors, since random polynomials mostly generate everything."""
    divisors = list(sc.right_divisors(S, n))
    factors = draw(st.lists(st.tuples(polynomials(S.p, n + 2), st.sampled_from(divisors)), min_size=1, max_size=3))
    return [
        polynomial(S, f) * g * S.u ** draw(st.integers(0, 1)) + S.u * draw(st.sampled_from(divisors))
        for f, g in factors
    ]


@given(st.data(), st.sampled_from(TINY), st.booleans())
def test_generators_span_what_the_definition_says(data, setting, systematic):
    p, s, n = setting
    S = sc.SkewPolyRing(p, s)
    given_ones, others = data.draw(generators(S, n)), data.draw(generators(S, n))
    code, other = quiet_code(n, *given_ones, systematic=systematic), quiet_code(n, *others)
    words = reference.span(map(coefficients, given_ones), n, p, s)
    assert word_set(code) == words and code.size == len(words)
    assert sc.SkewCyclicCode(n, *code.generators) == code
    assert word_set(code & other) == words & word_set(other)
    assert code + other == sc.SkewCyclicCode(n, *given_ones, *others)
    assert (code <= other) == (words <= word_set(other))
    assert {tuple(a for a, _ in word) for word in words} == {
        tuple(w[::-1]) for w in codewords(code.residue_code()).tolist()
    }
    torsion = {tuple(b for _, b in word) for word in words if not any(a for a, _ in word)}
    assert torsion == {tuple(w[::-1]) for w in codewords(code.torsion_code()).tolist()}
    rows = [to_reference(row) for row in code.G]
    dual = {v for v in reference.all_words(n, p) if all(reference.inner(v, row, p) == (0, 0) for row in rows)}
    assert word_set(code.dual()) == dual


@pytest.mark.parametrize(
    ("p", "s", "n"),
    [(2, 1, 12), (3, 2, 18), (3, 2, 40), (5, 2, 20), (7, 3, 12), (7, 2, 8), (251, -1, 10), (2**31 - 1, 1513477735, 6)],
)
@pytest.mark.parametrize("seed", range(4))
def test_matrices_and_encoders_agree(p, s, n, seed):
    S = sc.SkewPolyRing(p, s)
    code = sc.random_code(S, n, free=bool(seed % 2), seed=seed)
    assert code.dual().dual() == code and code.size * code.dual().size == p ** (2 * n)
    assert np.array_equal(code.G.row_reduce(), code.G) and np.array_equal(code.G.null_space(), code.H)
    spanning = code.minimal_spanning_set()
    assert len(spanning) == code.k and all(f in code for f in spanning)
    paper = sc.SkewCyclicCode(n, *code.generators, systematic=False)
    for each, count in itertools.product((code, paper), (3, 200)):  # by division first, then by a matrix
        messages = each.random_messages(count, seed=1)
        words = each.encode(messages)
        assert np.array_equal(words, messages @ each.G) and not (words @ code.H.T).any()
        assert np.array_equal(sc.SyndromeDecoder(each, 0).decode(words), messages)
    assert np.array_equal(code.encode(messages)[:, : code.type[0]], messages[:, : code.type[0]])


def test_the_papers_encoder_uses_a_generator_as_given():
    g = S3("2 + u") * S3(LENGTH_8)
    code = sc.SkewCyclicCode(8, g, systematic=False)
    message = code.random_messages(seed=1)
    assert S3(code.encode(message)) == S3(message) * g and np.array_equal(code.decode(code.encode(message)), message)


def test_redundant_generators_change_nothing():
    g = S3(LENGTH_8)
    code = sc.SkewCyclicCode(np.int64(8), S3(0), g, S3.u * g, g, S3("x^20") * g)
    assert code == paper_code(8) and hash(code) == hash(paper_code(8)) and code.G.shape == (5, 8)


def test_a_wrong_constant_or_sigma_is_named():
    text = "x^3 + α^7x^2 + α^7x + α^3 + αu"
    with pytest.warns(UserWarning, match=r"It does for constant = -1\."):
        sc.SkewCyclicCode(6, sc.SkewPolyRing(9, s=1)(text))
    with pytest.warns(UserWarning, match=r"It does for constant = -1 and frobenius = 1\."):
        sc.SkewCyclicCode(6, sc.SkewPolyRing(9, s=1, frobenius=0)(text), constant=-1)


def test_a_wrong_s_is_named():
    with pytest.warns(UserWarning, match=r"It does for s = -1\."):
        assert sc.SkewCyclicCode(8, sc.SkewPolyRing(3, 1)(LENGTH_8)).dimension > 10


@pytest.mark.parametrize(
    ("arguments", "problem"),
    [
        ((S3.x, 8), "comes first"),
        ((8,), "at least one"),
        ((8, "x + 1"), "SkewPolyRing"),
        ((8, [S3.x]), "unpack"),
        ((0, S3.x), "from 1 to 65,536"),
        ((8.0, S3.x), "integer"),
        ((8, S3.x, sc.SkewPolyRing(3, 1).x), "must be a polynomial of"),
    ],
)
def test_bad_arguments(arguments, problem):
    with pytest.raises((TypeError, ValueError), match=problem):
        sc.SkewCyclicCode(*arguments)


def test_the_last_message_symbols_lie_in_the_field():
    with pytest.raises(ValueError, match="last 3 symbols in F_p"):
        sc.SkewCyclicCode(4, S3("u(x + 1)")).encode(["1", "u", "0"])


def test_the_longest_code_encodes_without_a_matrix():
    code = sc.SkewCyclicCode(65_536, S3("x + 1 + u"))
    word = code.encode(code.random_messages(seed=1))
    assert word in code and word + 1 * (np.arange(code.n) == 7) not in code and "65536" in repr(code)
    with pytest.raises(sc.LimitError, match=r"GiB.*max_bytes"):
        _ = code.G


@pytest.mark.filterwarnings("ignore:The generator does not right-divide")
def test_codes_that_differ_in_p_or_s_do_not_mix_in_threads():
    def work(setting):
        code = sc.SkewCyclicCode(8, sc.SkewPolyRing(*setting)("(x^2 + 1)(x + 1 + u)"))
        words = sc.SymmetricChannel(0.1)(code.encode(code.random_messages(300, seed=1)), seed=2)
        return str(code.H), code.d, code.decode(words).to_integers().tolist()

    settings = [(3, 1), (3, 2), (5, 4), (5, 2)] * 3
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(work, settings)) == list(map(work, settings))
