"""Equivalence and automorphism groups, against trying every map and against published groups."""

import itertools
import math
import pickle
import signal
import sys

import galois
import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._codes.equivalence import deciding, graphs, spanning_words

from ... import reference
from ...helpers import BICYCLES, bicycle_checks, killed_when, paper_code, random_code, random_matrix, scrambled

KINDS = ("permutation", "monomial", "semilinear")
SMALL = [(2, 6), (3, 5), (4, 4), (5, 4), (8, 3), (9, 3)]


def golay(q):
    return sc.CyclicCode({2: 23, 3: 11}[q], next(sc.right_divisors(sc.OrePolyRing(q), *{2: (23, 11), 3: (11, 5)}[q])))


def count_of_maps(code, other, kind):
    """Those that take one onto the other, by trying all."""
    q, n = code.field.order, code.n
    G, H = np.asarray(code.G, int), np.asarray(other.H, int)
    scalars = np.ones((1, n), int) if kind == "permutation" else reference.vectors(n, q - 1).astype(int) + 1
    count = 0
    for power in range(code.field.degree if kind == "semilinear" else 1):
        conjugate = np.asarray(code.G ** (code.field.characteristic**power), int) if power else G
        for permutation in itertools.permutations(range(n)):
            images = reference.multiply(conjugate[:, permutation], scalars[:, None], q).reshape(-1, n)
            count += int((~reference.matmul(images, H.T, q).reshape(len(scalars), -1).any(axis=1)).sum())
    return count if code.k == other.k else 0


def order_of_span(generators, field, n):
    """That of the group of the maps, which act faithfully on the words α·e_i and e_i."""
    start = field(np.vstack([np.eye(n, dtype=int), np.eye(n, dtype=int) * int(field.primitive_element)]))
    seen, waiting = {start.tobytes()}, [start]
    while waiting:
        images = [generator(words) for words in [waiting.pop()] for generator in generators]
        waiting += [image for image in images if image.tobytes() not in seen and not seen.add(image.tobytes())]
    return len(seen)


def small_codes(q, n):
    for seed in range(8):
        rows = random_matrix(q, (1 + seed % (n - 1), n), seed)
        yield sc.LinearCode(rows * (random_matrix(4, rows.shape, seed + 9) > 0), q)


@pytest.fixture(params=["smaller side", "larger side"])
def either_side(request, monkeypatch):
    if request.param == "larger side":
        monkeypatch.setattr(
            deciding, "_cheaper_side", lambda profiles: profiles[0].code.k <= profiles[0].code.redundancy
        )
        monkeypatch.setattr(spanning_words, "_WORDS_OF_SEVERAL", 3)


@pytest.mark.parametrize(("q", "n"), SMALL)
def test_groups_are_those_of_trying_every_map(q, n, either_side):
    for code, kind in itertools.product(small_codes(q, n), KINDS[: 2 + (q in (4, 8, 9))]):
        group = code.automorphism_group(kind)
        assert group.order == count_of_maps(code, code, kind)
        assert all(sc.LinearCode(generator(code.G)) == code for generator in group.generators)
        assert group.order > 200 or order_of_span(group.generators, code.field, n) == group.order


@pytest.mark.parametrize(("q", "n"), SMALL)
def test_equivalence_is_that_of_trying_every_map(q, n, either_side, monkeypatch):
    monkeypatch.setattr(spanning_words.SpanningWords, "fingerprint", "")  # so that igraph has to say no too
    answers = set()
    for seed, code in enumerate(small_codes(q, n)):
        others = [scrambled(code, seed), scrambled(code, seed, frobenius=1), random_code(q, code.k, n, seed)]
        for other, kind in itertools.product(others, KINDS[: 2 + (q in (4, 8, 9))]):
            found = code.equivalence(other, kind)
            answers.add(found is None)
            assert (found is not None) == (count_of_maps(code, other, kind) > 0)
            if found is not None:
                assert sc.LinearCode(found(code.G)) == other and (kind == "semilinear" or found.frobenius == 0)
                assert kind != "permutation" or (found.scalars == 1).all()
    assert answers == {True, False}


def test_published_groups():
    hexacode = sc.CyclicCode(6, sc.OrePolyRing(4)("x^3 + x^2 + αx + α"))
    assert golay(3).extend().automorphism_group().order == 190_080
    assert golay(2).extend().automorphism_group().order == 244_823_040
    assert [hexacode.automorphism_group(kind).order for kind in KINDS[1:]] == [1080, 2160]
    assert sc.design_code(sc.OrePolyRing(2), 31, 3).automorphism_group().order == math.prod(32 - 2**i for i in range(5))


def test_equal_weights_do_not_make_codes_equivalent():
    e8 = np.asarray(sc.design_code(sc.OrePolyRing(2), 7, 3).extend().G)
    two_e8 = sc.LinearCode(np.kron(np.eye(2, dtype=int), e8), 2)
    d16 = sc.LinearCode([*(np.roll([1] * 4 + [0] * 12, 2 * i) for i in range(7)), [0, 1] * 8], 2)
    assert two_e8.weight_distribution() == d16.weight_distribution() and d16.is_self_dual
    assert not two_e8.is_equivalent(d16) and two_e8.equivalence(d16) is None and d16.is_equivalent(scrambled(d16))
    assert [code.automorphism_group().order for code in (two_e8, d16)] == [2 * 1344**2, 2**7 * math.factorial(8)]


def test_only_a_semilinear_map_gives_the_conjugate():
    code = random_code(4, 6, 14)
    other = scrambled(code, frobenius=1)
    found = code.equivalence(other, "semilinear")
    assert not code.is_equivalent(other) and found.frobenius == 1
    assert (found(code.G) == found.scalars * code.G[:, found.permutation] ** 2).all()


@pytest.mark.parametrize(
    "make",
    [
        *(lambda q=q: random_code(q, 20, 40) for q in (2, 3, 4)),
        lambda: random_code(257, 3, 6),
        lambda: sc.LinearCode(galois.GF(9, irreducible_poly="x^2 + 1").Random((4, 9), seed=1)),
        lambda: paper_code().gray_image(2),
        lambda: paper_code(8).gray_image(3).shorten(2).extend(),
        lambda: sc.design_code(sc.OrePolyRing(2), 15, 5).interleave(3),
        lambda: sc.design_code(sc.OrePolyRing(9, 0), 8, 5),
        lambda: sc.LinearCode.from_checks(bicycle_checks(*BICYCLES[144])[0], 2),
    ],
)
def test_a_scrambled_copy_is_recognized(make):
    code = make()
    other = scrambled(code)
    found = pickle.loads(pickle.dumps(code.equivalence(other)))
    words = code.encode(code.random_messages((2, 3), seed=1))
    assert found == code.equivalence(other) and not other.detect(found(words)).any()
    group = pickle.loads(pickle.dumps(code.automorphism_group()))
    assert group.order == other.dual().automorphism_group().order >= code.field.order - 1


def test_the_extremes_have_every_map():
    limit = sys.get_int_max_str_digits()
    everything = sc.LinearCode(np.eye(5, dtype=int), 4)
    for code in (everything, everything.dual()):
        assert [code.automorphism_group(kind).order for kind in KINDS] == [120, 120 * 3**5, 240 * 3**5]
    sys.set_int_max_str_digits(640)
    try:
        group = sc.LinearCode(np.ones((1, 330), int), 2).automorphism_group()
        assert group.order == math.factorial(330) and "about" in repr(group) and sys.get_int_max_str_digits() == 640
    finally:
        sys.set_int_max_str_digits(limit)


def test_cheap_invariants_need_no_igraph(monkeypatch):
    monkeypatch.setitem(sys.modules, "igraph", None)
    code = golay(3)
    for other in (code.dual(), code.extend(), random_code(3, 6, 11), random_code(5, 6, 11)):
        assert not code.is_equivalent(other)
    assert code.is_equivalent(sc.LinearCode(code.G)) and not random_code(5, 6, 12).is_equivalent(
        random_code(5, 6, 12, 2)
    )
    for call in (code.automorphism_group, lambda: code.is_equivalent(scrambled(code))):
        with pytest.raises(ImportError, match="pip install igraph"):
            call()


def test_a_wrong_map_is_never_returned(monkeypatch):
    monkeypatch.setattr(graphs.WordGraph, "canonical_form", lambda self: graphs.CanonicalForm("", np.arange(22)))
    with pytest.raises(RuntimeError, match="no map of the codes"):
        golay(3).equivalence(scrambled(golay(3)))


def test_too_many_words_or_too_much_work_is_refused():
    code = golay(2).extend()
    assert code.automorphism_group(max_edges=759 * 8 + 24).order > 1
    for call, message in [
        (lambda: code.automorphism_group(max_edges=759 * 8), "Too many low-weight words.*max_edges"),
        (lambda: code.is_equivalent(scrambled(code), max_edges=1000), "Too many low-weight words"),
        (sc.design_code(sc.OrePolyRing(256, 0), 255, 33).automorphism_group, "Too many low-weight words"),
        (random_code(3, 100, 200).automorphism_group, "max_words"),
        (random_code(2**31 - 1, 2, 4).automorphism_group, "values alone"),
    ]:
        with pytest.raises(sc.LimitError, match=message):
            call()
    # The weights still tell these two apart.
    assert not random_code(5, 6, 12).is_equivalent(random_code(5, 6, 12, 2), max_edges=10)


def test_the_dual_serves_where_the_code_has_too_many_words():
    """The lightest words outside the pairs have a choice in each of the 20 pairs."""
    code = sc.LinearCode(np.vstack([np.kron(np.eye(20, 30, dtype=int), [1, 1]), np.tile([0, 1], 30)]), 2)
    assert code.automorphism_group(max_edges=50_000).order == 2**19 * math.factorial(20) * math.factorial(10) ** 2 * 2


def test_bad_arguments():
    code, F = random_code(9, 2, 4), galois.GF(9, irreducible_poly="x^2 + 1")
    for call, error, message in [
        (lambda: code.is_equivalent(code.G), TypeError, "'other' must be a code"),
        (lambda: code.is_equivalent(paper_code()), TypeError, "gray_image"),
        (paper_code().automorphism_group, TypeError, "gray_image"),
        (lambda: code.is_equivalent(sc.LinearCode(F(np.asarray(code.G)))), TypeError, "moduli"),
        (lambda: code.equivalence(code, "linear"), ValueError, "'kind'"),
        (lambda: code.equivalence(code)([1, 2]), ValueError, "'words'"),
        (lambda: sc.CodeMap([0, 0], F([1, 1])), ValueError, "each of the 2 positions once"),
        (lambda: sc.CodeMap([0, 1], F([1, 0])), ValueError, "nonzero"),
    ]:
        with pytest.raises(error, match=message):
            call()


def test_ctrl_c_stops_igraph(tmp_path):
    """The isomorphism of this code's graph takes seconds."""
    flag = tmp_path / "begun"
    script = f"""
import pathlib, igraph, skewcyclic as sc
from tests.helpers import scrambled
code = sc.CyclicCode(47, next(sc.right_divisors(sc.OrePolyRing(2), 47, 23))).extend()
search = igraph.Graph.canonical_permutation
def announced(*arguments, **options):
    pathlib.Path({str(flag)!r}).touch()
    while True:
        search(*arguments, **options)
igraph.Graph.canonical_permutation = announced
try:
    code.is_equivalent(scrambled(code))
except KeyboardInterrupt:
    print("stopped")
"""
    assert killed_when(script, flag.exists, signal.SIGINT) == "stopped\n"
