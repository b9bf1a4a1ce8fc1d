"""Quantum codes, against published values and against every error that commutes with their stabilizers."""

import io
import itertools
import json
import pickle
import signal

import galois
import numpy as np
import pytest
import scipy.io

import skewcyclic as sc

from .. import reference
from ..helpers import (
    BICYCLES,
    S3,
    bicycle_checks,
    codewords,
    interrupted_until_done,
    killed_when,
    paper_code,
    random_code,
    random_matrix,
    skew_ring,
)

Q = sc.QuantumCode


def shor(q=2, size=3, blocks=3):
    """Its stabilizers of the type Z compare neighbours, and those of the type X whole blocks."""
    differences = [(np.eye(m - 1, m, dtype=int) + (q - 1) * np.eye(m - 1, m, 1, dtype=int)) for m in (size, blocks)]
    z, x = np.kron(np.eye(blocks, dtype=int), differences[0]), np.kron(differences[1], np.ones((1, size), int))
    return Q.css(sc.LinearCode.from_checks(z, q), sc.LinearCode.from_checks(x, q))


def five():
    return Q.hermitian(sc.CyclicCode(5, sc.OrePolyRing(4, 0)("x^2 + αx + 1")))


def bicycle(n):
    return Q.css(*(sc.LinearCode.from_checks(checks, 2) for checks in bicycle_checks(*BICYCLES[n])))


def parameters(code):
    return code.n, code.k, code.d, code.is_pure


def weights(errors):
    x, z = np.split(np.asarray(errors), 2, axis=-1)
    return np.count_nonzero(x | z, axis=-1)


def check_by_enumeration(code):
    """From the matrix (X | Z) alone. It returns whether the code is pure."""
    q, n = code.field.order, code.n
    x, z = np.hsplit(np.asarray(code.stabilizers, int), 2)
    group = sc.LinearCode(code.stabilizers)
    commuting = sc.LinearCode.from_checks(np.hstack([z, reference.subtract(0 * x, x, q)]), q)
    assert group.k == len(x) == n - code.k and group <= commuting
    errors = codewords(commuting)[1:]
    d = weights(errors[group.detect(errors)] if code.k else errors).min()
    bounds = code.distance_bounds(None)
    assert (
        code.d == bounds.lower == bounds.upper == weights(bounds.word) == d <= sc.quantum_singleton_bound(q, n, code.k)
    )
    assert bounds.word in commuting and (bounds.word in group) == (code.k == 0)
    assert code.is_pure == (weights(errors).min() == d)
    return code.is_pure


def test_published_codes():
    assert parameters(five()) == (5, 1, 3, True) and parameters(shor()) == (9, 1, 3, False)
    assert parameters(Q.css(sc.design_code(sc.OrePolyRing(2), 7, 3))) == (7, 1, 3, True)
    assert parameters(Q.css(sc.design_code(sc.OrePolyRing(2), 23, 5))) == (23, 1, 7, True)
    assert parameters(Q.hermitian(sc.CyclicCode(6, sc.OrePolyRing(4)("x^3 + x^2 + αx + α")))) == (6, 0, 4, True)


@pytest.mark.parametrize("expected", [(72, 12, 6, True), (90, 8, 10, False), (108, 8, 10, False), (144, 12, 12, False)])
def test_bivariate_bicycle_codes(expected):
    assert parameters(bicycle(expected[0])) == expected


@pytest.mark.parametrize(("q", "n"), [(2, 11), (3, 7), (4, 6), (5, 5), (8, 4), (9, 4), (17, 3)])
def test_css_codes_by_enumeration(q, n):
    purities = set()
    for seed in range(40):
        rng = np.random.default_rng(seed)
        first = sc.LinearCode(random_matrix(q, (n // 2 + seed % 2, n), seed), q)
        inner = np.asarray(first.G)[: max(first.k - (seed % 5 > 0), 0)].copy()
        if seed % 3 == 0 and len(inner):  # a stabilizer on one qudit
            inner[0] = np.eye(n, dtype=int)[rng.integers(n)]
            first = sc.LinearCode(np.vstack([inner, first.G[-1:].view(np.ndarray)]), q)
        code = Q.css(first, sc.LinearCode.from_checks(inner, q))
        if q ** (n + code.k) < 10**5:
            purities.add(check_by_enumeration(code))
    assert True in purities and (False in purities or n < 7)


@pytest.mark.parametrize(("q", "n"), [(4, 5), (4, 7), (9, 4), (16, 3), (25, 3)])
def test_hermitian_codes_by_enumeration(q, n):
    for seed in range(6):
        words = sc.LinearCode(np.zeros((1, n), int), q)
        while (words.k + 1) * 2 <= n - seed % 2:
            candidates = (
                sc.LinearCode(w[None]) + words
                for w in words.dual(form="hermitian").encode(random_matrix(q, (200, n - words.k), seed))
            )
            words = next(c for c in candidates if c.k > words.k and c <= c.dual(form="hermitian"))
        code = Q.hermitian(words)
        assert code == Q.hermitian(words.dual(form="hermitian")) and code.field.order**2 == q
        check_by_enumeration(code)


def test_impure_codes_over_qudits():
    assert not check_by_enumeration(shor(3)) and shor(3).d == 3
    assert parameters(shor(257, 4, 5)) == (20, 1, 4, False)
    # The last two positions hold a stabilizer of the weight 2.
    G = np.asarray(sc.CyclicCode(5, sc.OrePolyRing(4, 0)("x^2 + αx + 1")).dual(form="hermitian").G)
    padded = sc.LinearCode(np.block([[G, np.zeros((2, 2), int)], [np.zeros((1, 5), int), np.ones((1, 2), int)]]), 4)
    assert not check_by_enumeration(Q.hermitian(padded)) and Q.hermitian(padded).d == 3 > padded.dual().d


def test_the_harder_kind_of_error_is_searched_only_as_far_as_it_matters():
    heavy = random_code(3, 150, 300)
    code = Q.css(heavy, sc.LinearCode.from_checks(heavy.G[:3]))
    assert code.minimum_distance(max_words=1e9) <= 2 and code.is_pure


@pytest.mark.parametrize(
    ("S", "n", "form"),
    [
        (S3, 3, "euclidean"),
        (skew_ring(2, 1), 4, "euclidean"),
        (skew_ring(4, 2, 1), 2, "euclidean"),
        (skew_ring(4, 1, 1), 2, "hermitian"),
        (skew_ring(4, 2), 3, "hermitian"),
        (skew_ring(9, 2, 1), 2, "hermitian"),
    ],
    ids=ascii,
)
def test_codes_over_r_need_no_gray_map(S, n, form):
    codes = list(sc.iter_codes(S, n, dual_containing=True, form=form))
    assert len(codes) > 2
    for classical in codes[:: 1 + len(codes) // 8]:
        code = Q.css(classical) if form == "euclidean" else Q.hermitian(classical)
        image, of_dual = classical.gray_image(2), classical.dual(form=form).gray_image(2)
        assert (code.n, code.k) == (2 * n, image.k - of_dual.k)
        assert code.d == (image.minimum_distance(outside=of_dual) if code.k else image.d)
        if code.field.order ** (code.n + code.k) < 10**5:
            check_by_enumeration(code)


def test_two_codes_over_r_and_images_that_keep_duals():
    codes = list(sc.iter_codes(S3, 3))
    for c1, c2 in itertools.product(codes[::2], codes[1::2]):
        if c2.dual() <= c1 and c1.dimension + c2.dimension < 10:
            check_by_enumeration(Q.css(c1, c2))
    code = sc.random_code(skew_ring(2, 1), 8, 10, seed=1, dual_containing=True)
    assert Q.css(code.gray_image(2)) == Q.css(code)


def test_derived_codes_long_codes_and_the_extremes():
    assert parameters(Q.css(sc.design_code(sc.OrePolyRing(2), 7, 3).extend())) == (8, 0, 4, True)
    assert parameters(Q.css(sc.design_code(sc.OrePolyRing(2), 7, 3).interleave(3))) == (21, 3, 3, True)
    assert parameters(Q.css(sc.design_code(sc.OrePolyRing(256, 0), 255, 61, first_root=1))) == (255, 135, 61, True)
    everything = sc.LinearCode(np.eye(3, dtype=int), 4)
    assert parameters(Q.css(everything)) == parameters(Q.hermitian(everything.dual())) == (3, 3, 1, True)
    assert Q.hermitian(everything).stabilizers.shape == (0, 6) and Q.css(everything).export("matrixmarket").endswith(
        "0 3 0"
    )
    for pair in itertools.permutations([everything, everything.dual()]):
        assert check_by_enumeration(Q.css(*pair))


def test_a_code_without_its_dual_is_refused():
    hamming = sc.design_code(sc.OrePolyRing(2), 7, 3)
    over_ring = sc.random_code(S3, 6, 8, free=True, seed=1, dual_containing=True)
    for call, error, message in [
        (lambda: Q.css(random_code(2, 5, 8)), ValueError, "does not contain its dual"),
        (lambda: Q.css(hamming.dual()), ValueError, r"does not contain its dual.*pass code.dual\(\)"),
        (lambda: Q.css(over_ring.gray_image(3)), ValueError, "Pass the code over R itself"),
        (lambda: Q.css(hamming, random_code(2, 4, 7)), ValueError, "does not contain the dual of c2"),
        (lambda: Q.css(hamming, hamming.extend()), ValueError, "one length"),
        (lambda: Q.css(random_code(3, 5, 8), paper_code(8)), TypeError, "one alphabet"),
        (lambda: Q.css(hamming.H), TypeError, "from_checks"),
        (lambda: Q.hermitian(hamming), ValueError, "square"),
        (lambda: Q.hermitian(random_code(4, 2, 7)), ValueError, "does not contain its Hermitian dual"),
        (lambda: Q(hamming), TypeError, "QuantumCode.css"),
        (lambda: shor(3).export("pauli"), ValueError, "qubits"),
        (lambda: five().export("matrixmarket", "x"), ValueError, "'part'"),
        (lambda: five().export("gap"), ValueError, "'system'"),
        (lambda: sc.quantum_singleton_bound(2, 5, 6), ValueError, "'k'"),
    ]:
        with pytest.raises(error, match=message):
            call()


def test_pauli_strings():
    lines = five().export("pauli").splitlines()
    assert [[letter in "XY" for letter in line] + [letter in "ZY" for letter in line] for line in lines] == (
        np.asarray(five().stabilizers) == 1
    ).tolist()
    assert shor().export("pauli", "x") == "XXXIIIXXX\nIIIXXXXXX" and shor().export("Pauli", "Z").startswith("ZIZIIIIII")


@pytest.mark.parametrize("field", [2, 5, 9, galois.GF(9, irreducible_poly="x^2 + 1")], ids=["2", "5", "9", "other 9"])
def test_matrix_market_files(field, tmp_path):
    first = sc.LinearCode(sc.Ring(field).field.Random((4, 7), seed=1))
    code = Q.css(first, sc.LinearCode.from_checks(first.G[:2]))
    parts = []
    for part in "xz":
        code.to_matrix_market(tmp_path / part, part)
        parts.append(sc.read_matrix(tmp_path / part, field))
    assert np.array_equal(parts[0], code.stabilizers[:2, :7]) and np.array_equal(parts[1], code.stabilizers[2:, 7:])
    text = code.export("matrixmarket")
    assert text.splitlines()[1] == f"% Field: GF({code.field.order})" and text.splitlines()[2][0] == "%"
    whole, x, z = (
        scipy.io.mmread(source)
        for source in (io.BytesIO(text.encode()), *(io.BytesIO((tmp_path / part).read_bytes()) for part in "xz"))
    )
    zero = -1 if code.field.degree > 1 else 0
    assert whole.data.tolist() == [*(x.data + 1j * zero), *(zero + 1j * z.data)] and whole.shape == (5, 7)


def test_pickles_keep_the_code_and_no_work():
    for code in (five(), shor(), Q.css(sc.random_code(S3, 6, 8, seed=1, dual_containing=True))):
        before = pickle.dumps(code)
        copy = pickle.loads(before)
        assert (copy, hash(copy), copy.d) == (code, hash(code), code.d) and pickle.dumps(code) == before
    assert five() != shor() and not five().stabilizers.flags.writeable


def test_both_kinds_of_error_share_a_checkpoint(only_levels, tmp_path, monkeypatch):
    """One kind has the distance 5 and the other 3, so its levels must not be taken for a proof of its own."""
    for size, blocks in [(5, 3), (3, 5)]:
        path = tmp_path / f"{size}.json"
        d, tries = interrupted_until_done(
            lambda p=path, s=size, b=blocks: shor(3, s, b).minimum_distance(checkpoint=p), monkeypatch
        )
        assert d == 3 and tries > 1 and set(json.loads(path.read_text())["state"]) == {"part 1", "part 2"}
    with pytest.raises(ValueError, match="different experiment"):
        shor().minimum_distance(checkpoint=path)


def test_ctrl_c_stops_the_clusters_and_loses_nothing(tmp_path):
    path = tmp_path / "distance.json"
    script = f"""
from tests.quantum.test_code import bicycle
try:
    bicycle(288).minimum_distance(checkpoint={str(path)!r})
except KeyboardInterrupt:
    print("stopped")
"""

    def is_deep():
        return path.exists() and json.loads(path.read_text())["state"]["part 2"]["lower"] >= 14

    assert killed_when(script, is_deep, signal.SIGINT) == "stopped\n"
    bounds = bicycle(288).distance_bounds(0, checkpoint=path)
    assert 14 <= bounds.lower < 18 <= bounds.upper
