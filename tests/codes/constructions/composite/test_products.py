"""Matrix products, concatenations and Construction XX, against their definitions."""

import itertools
import pickle

import galois
import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._decoders.base import space_of

from .... import reference
from ....helpers import codewords, damage, integers, paper_code, random_code, worked_example

UUV = [[1, 1], [0, 1]]


def full_rank(q, k, n, seed):
    return next(code for code in (random_code(q, k, n, s) for s in itertools.count(seed)) if code.k == k)


def check_decoding(code, distance, words=100):
    """Errors at random, and errors that turn a word towards a near codeword. Those mislead the inner decoders."""
    decoder = sc.InheritedDecoder(code)
    sent = code.encode(code.random_messages(words, seed=1))
    light = integers(code.distance_bounds(0.01).word)
    places = np.flatnonzero(light)
    for errors in {0, 1, (distance - 1) // 4, (distance - 1) // 2} & set(range((distance + 1) // 2)):
        received, erased = damage(code, sent, errors, distance - 1 - 2 * errors, seed=errors)
        rows = np.array(received)
        for row, order in enumerate(np.random.default_rng(0).random((words // 2, len(places))).argsort(axis=1)):
            chosen = places[order] if row else places
            rows[row], erased[row] = sent[row], False
            rows[row, chosen[:errors]] = reference.add(
                rows[row, chosen[:errors]], light[chosen[:errors]], code.field.order
            )
            erased[row, chosen[errors : distance - 1 - errors]] = True
        decoded, counts = decoder.decode(rows, erased, "codeword", errors=True)
        assert (counts == errors).all() and np.array_equal(decoded, sent)


@pytest.mark.parametrize(("q", "shape"), [(2, (2, 2)), (2, (3, 5)), (3, (3, 3)), (4, (2, 4)), (5, (1, 3))])
@pytest.mark.parametrize("seed", range(3))
def test_a_matrix_product(q, shape, seed):
    matrix = integers(full_rank(q, *shape, seed).G)
    codes = [full_rank(q, shape[0] - i, 9, seed + 10 * i) for i in range(shape[0])]  # not nested
    product = sc.matrix_product(codes, matrix)
    messages = [code.random_messages(seed=seed) for code in codes]
    words = np.array([code.encode(message) for code, message in zip(codes, messages, strict=True)])
    assert np.array_equal(product.encode(np.concatenate(messages)), reference.matmul(matrix.T, words, q).ravel())
    bound = min(code.d * sc.LinearCode(matrix[: i + 1], q).d for i, code in enumerate(codes))
    assert (
        product.designed_distance
        == bound
        <= reference.least_weight(reference.weight_counts(integers(codewords(product))))
    )
    check_decoding(product, bound)


def reed_muller(r, m):
    if r == 0 or r == m:
        return sc.LinearCode(np.eye(2**m) if r else np.ones((1, 2**m)), 2)
    return sc.matrix_product([reed_muller(r, m - 1), reed_muller(r - 1, m - 1)], UUV)


def test_a_reed_muller_code_decodes_to_half_its_distance():
    code = reed_muller(3, 8)
    assert (code.k, code.designed_distance, code.decoder.radius) == (93, 32, 15)
    assert isinstance(code.decoder, sc.InheritedDecoder)
    check_decoding(code, 32, words=10)


def test_a_product_with_zero_codes():
    zero, repetition = sc.LinearCode(np.zeros((0, 4)), 3), sc.LinearCode([[1] * 4], 3)
    assert [
        sc.matrix_product(codes, UUV).designed_distance for codes in itertools.product([zero, repetition], repeat=2)
    ] == [9, 4, 8, 4]
    assert not sc.matrix_product([zero, zero], UUV).decode([1, 0, 0, 2, 0, 0, 0, 0], output="codeword").any()


def test_a_product_over_r():
    S = sc.SkewPolyRing(3)
    codes = [sc.design_code(S, 26, 5, 4), sc.design_code(S, 26, 13, 8)]
    product = sc.matrix_product(codes, UUV)
    u, v = (code.encode(code.random_messages(seed=1)) for code in codes)
    word = S.ring.Integers(np.concatenate([integers(u), integers(u + v)]))
    assert word in product and product.type == tuple(np.add(*(code.type for code in codes)))
    assert (
        product.torsion_code() == sc.RingCode(product.G).torsion_code() and product.designed_distance == product.d == 8
    )
    assert product.residue_code() == sc.RingCode(product.G).residue_code() and "(u | u + v)" in product.construction[0]
    assert pickle.loads(pickle.dumps(sc.InheritedDecoder(product.torsion_code()))).radius == 3
    for code in (product, pickle.loads(pickle.dumps(product.shorten(3)))):
        messages = code.random_messages(20, seed=1)
        received, erased = damage(code, code.encode(messages), 2, 3)
        assert np.array_equal(integers(sc.TwoStageDecoder(code).decode(received, erased)), integers(messages))


@pytest.mark.parametrize(("q", "degree"), [(2, 1), (2, 3), (3, 2), (4, 2), (9, 1), (5, 2)])
@pytest.mark.parametrize("seed", range(2))
def test_a_concatenation(q, degree, seed):
    outer, inner = full_rank(q**degree, 2, 7, seed), full_rank(q, degree, 6, seed)
    code = sc.concatenate(outer, inner)
    assert (code.n, code.k, code.designed_distance) == (42, 2 * degree, outer.d * inner.d)
    blocks = integers(code.encode(code.random_messages(50, seed))).reshape(50, 7, 6)
    assert not inner.detect(blocks).any() and set(blocks.any(axis=2).sum(axis=1)) <= set(
        np.flatnonzero(outer.weight_distribution())
    )
    assert sc.LinearCode(code.G).d >= code.designed_distance
    check_decoding(code, code.designed_distance)


@pytest.mark.parametrize("small", [2, 4])
def test_the_symbols_are_those_of_the_outer_code_under_any_modulus(small):
    field = galois.GF(16, irreducible_poly="x^4 + x^3 + x^2 + x + 1", compile="python-calculate")
    outer, degree = sc.LinearCode([[1, 7, 9]], field), 4 // (small // 2)
    code = sc.concatenate(outer, sc.LinearCode(np.eye(degree), small))
    assert code.k == degree and code.designed_distance == 3
    if small == 2:
        assert np.array_equal(code.G, outer.subfield_image().G)
    # G spans the words over the subfield, so they are the outer words only if the coordinates are linear over it.
    symbols = space_of(code).structures[0].tower.join(integers(codewords(code)))
    assert len(np.unique(symbols, axis=0)) == 16 and not outer.detect(symbols).any()


def test_a_code_over_r_with_the_gray_matrix_gives_its_image():
    for outer, matrix in [(worked_example(), [[0, 1, 2], [1, 1, 1]]), (paper_code(), [[0, 1], [1, 1]])]:
        code = sc.concatenate(outer, sc.LinearCode(matrix, outer.ring.p))
        assert code == outer.gray_image(len(matrix[0])) and code.designed_distance == outer.d * (len(matrix[0]) - 1)
        check_decoding(code, code.designed_distance)
    over_gf4 = sc.concatenate(sc.design_code(sc.Ring(4), 5, 4), sc.best_linear_code(2, 8, 4))
    assert over_gf4.designed_distance == 16
    check_decoding(over_gf4, 16)


def test_a_long_concatenation_decodes_by_default_and_after_a_pickle():
    code = sc.concatenate(sc.design_code(sc.OrePolyRing(16, 0), 15, 9), reed_muller(1, 3))
    for each in (code, pickle.loads(pickle.dumps(code.shorten(4)))):
        messages = each.random_messages(10, seed=1)
        decoder = pickle.loads(pickle.dumps(sc.InheritedDecoder(each)))
        assert (each.designed_distance, decoder.radius) == (36, 17) and "Concatenate it" in str(each.construction)
        received = damage(each, each.encode(messages), 17)[0]
        assert np.array_equal(decoder.decode(received), messages) and np.array_equal(
            decoder.decode(received[0]), messages[0]
        )


@pytest.mark.parametrize("q", [2, 3, 4])
@pytest.mark.parametrize(
    "rows", [([0, 1, 2], [2, 3]), ([0, 1], [1, 2]), ([0], [1]), ([0, 1], [0]), ([0], [0, 1]), ([], [])]
)
def test_construction_xx(q, rows):
    code = full_rank(q, 4, 14, len(rows[0]))
    subcodes = [sc.LinearCode(integers(code.G)[some], q) for some in rows]
    tails = [full_rank(q, 4 - subcode.k, 6, seed) for seed, subcode in enumerate(subcodes)]
    longer = sc.construction_xx(code, *subcodes, *tails)
    fronts, *ends = np.split(integers(codewords(longer)), [14, 20], axis=1)
    assert longer.k == 4 and sc.LinearCode(fronts, q) == code
    for subcode, tail, words in zip(subcodes, tails, ends, strict=True):
        assert sc.LinearCode(words, q) == tail and sc.LinearCode(fronts[~words.any(axis=1)], q) == subcode
    first, second, both = (part.d if part.k else 99 for part in (*subcodes, subcodes[0] & subcodes[1]))
    bound = min(both, first + tails[1].d, second + tails[0].d, code.d + tails[0].d + tails[1].d)
    again = pickle.loads(pickle.dumps(longer))
    assert again.designed_distance == bound <= sc.LinearCode(longer.G).d and again.construction == longer.construction
    check_decoding(longer, bound)


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda c: sc.matrix_product(c, [[1]]), TypeError, "a list of codes"),
        (lambda c: sc.matrix_product([], []), ValueError, "at least one"),
        (lambda c: sc.matrix_product([c, c.G], UUV), TypeError, "LinearCode or a RingCode"),
        (lambda c: sc.matrix_product([c, c.extend()], UUV), ValueError, "one length"),
        (lambda c: sc.matrix_product([c, paper_code(8)], UUV), TypeError, "one alphabet"),
        (lambda c: sc.matrix_product([c, c], [[1, 1]]), ValueError, "one row for each"),
        (lambda c: sc.matrix_product([c, c], [[1, 1], [2, 2]]), ValueError, "independent rows"),
        (lambda c: sc.matrix_product([c, c], [[1, 1], [0, 3]]), ValueError, "'matrix'"),
        (lambda c: sc.concatenate(random_code(27, 2, 4), c), ValueError, "the dimension 3"),
        (lambda c: sc.concatenate(c, random_code(9, 2, 4)), TypeError, "outer code comes first"),
        (lambda c: sc.concatenate(random_code(4, 2, 4), c), TypeError, "a subfield of GF.4."),
        (lambda c: sc.concatenate(c, paper_code()), TypeError, "Only the outer"),
        (lambda c: sc.construction_xx(c, c & c.dual(), c, c, c), ValueError, "subcode2|tail1"),
        (lambda c: sc.construction_xx(paper_code(), c, c, c, c), TypeError, "gray_image"),
    ],
)
def test_bad_arguments(call, error, cause):
    with pytest.raises(error, match=cause):
        call(full_rank(3, 2, 8, 1))
