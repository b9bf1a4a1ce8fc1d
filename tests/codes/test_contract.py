"""What every code does, of either kind."""

import galois
import numpy as np
import pytest
from scipy import sparse

import skewcyclic as sc
from skewcyclic._algebra.fields import linalg
from skewcyclic._codes.block import BlockCode

from .. import reference
from ..helpers import (
    S3,
    codewords,
    damage,
    integers,
    order,
    over_ring,
    paper_code,
    random_code,
    symbols,
    worked_example,
)

CODES = {
    "free": lambda: paper_code(8),
    "not free": worked_example,
    "paper's encoder": lambda: worked_example(systematic=False),
    "case 1": lambda: sc.SkewCyclicCode(8, S3.u * S3("x^5 + 2x^3 + 2x^2 + x + 2")),
    "zero": lambda: sc.SkewCyclicCode(4, S3(0)),
    "whole": lambda: sc.SkewCyclicCode(4, S3(1)),
    "length 1": lambda: sc.SkewCyclicCode(1, S3.u),
    "p = 2": lambda: sc.design_code(sc.Ring(2), 7, 3),
    "p = 17": lambda: sc.design_code(sc.Ring(17), 4, 3),
    "p = 251": lambda: sc.design_code(sc.Ring(251), 10, 5),
    "p = 2^31 - 1": lambda: sc.design_code(sc.Ring(2**31 - 1), 6, 5),
    "ring matrix": lambda: sc.RingCode(S3.ring.Random((3, 8), seed=1)),
    "ring matrix, not free": lambda: sc.RingCode(S3.ring([["u", "1", "2", "u", "1"], ["u", "0", "u", "2u", "u"]])),
    "ring matrix, needless rows": lambda: sc.RingCode(worked_example().G[[3, 0, 1, 0]]),
    "ring matrix, GF(4)": lambda: sc.RingCode(sc.Ring(4).Random((2, 6), seed=1)),
    "ring matrix, no rows": lambda: sc.RingCode(S3.ring.Zeros((0, 3))),
    "image of a matrix": lambda: sc.RingCode(S3.ring.Random((3, 8), seed=1)).gray_image(2),
    "shortened": lambda: worked_example().shorten(1),
    "shortened image": lambda: paper_code(12).gray_image(2).shorten(9),
    "shortened to nothing": lambda: paper_code(8).shorten(5),
    "punctured": lambda: paper_code(12).puncture([0, 11]),
    "extended": lambda: worked_example(systematic=False).extend(),
    "interleaved": lambda: sc.design_code(sc.Ring(2), 7, 5, 3).interleave(2),
    "all four steps": lambda: sc.design_code(sc.OrePolyRing(4, 0), 5, 3).extend().interleave(3).shorten(2).puncture(3),
    "image": lambda: paper_code(8).gray_image(2),
    "image 3": lambda: sc.SkewCyclicCode(6, S3("x^4 + 2x^3 + 2ux^2 + x + u + 2")).gray_image(3),
    "zero image": lambda: sc.SkewCyclicCode(2, S3(0)).gray_image(2),
    "quasi-twisted": lambda: sc.QuasiTwistedCode(4, [sc.OrePolyRing(4)("x + α"), "x^2 + α", "αx^2 + x"]),
    "matrix product": lambda: sc.matrix_product([random_code(3, 2, 4), random_code(3, 1, 4)], [[1, 1], [0, 1]]),
    "product over R": lambda: sc.matrix_product([worked_example(), worked_example().dual()], [[1, 1], [0, 1]]),
    "rows and columns": lambda: sc.product_code(random_code(3, 2, 4), sc.ReedSolomon(2, 1, field=3)),
    "rows and columns over R": lambda: sc.product_code(
        sc.RingCode(S3.ring([["1", "u", "2"], ["0", "u", "u"]])),
        sc.RingCode(S3.ring([["1", "2+u", "1"], ["u", "0", "2u"]])),
    ),
    "concatenation": lambda: sc.concatenate(random_code(4, 2, 4), sc.LinearCode([[1, 0, 1], [0, 1, 1]], 2)),
    "BCH": lambda: sc.BCH(8, 4, field=3),
    "Reed–Solomon, not systematic": lambda: sc.ReedSolomon(4, 2, field=5, systematic=False),
    "kept G": lambda: sc.LinearCode([[0, 1, 2, 3, 4, 1], [0, 2, 1, 1, 3, 3]], 5),
    "dependent rows": lambda: sc.LinearCode([[0, 1, 1, 1, 0], [0, 0, 0, 0, 0], [0, 2, 2, 2, 0], [0, 0, 0, 1, 1]], 3),
    "no rows": lambda: sc.LinearCode(np.zeros((0, 3), int), 3),
    "identity": lambda: sc.LinearCode(np.eye(3), 2),
    "GF(4)": lambda: random_code(4, 3, 9),
    "GF(9)": lambda: random_code(9, 3, 8),
    "GF(625)": lambda: random_code(625, 2, 6),
    "cyclic, p = 251": lambda: sc.design_code(sc.Ring(251), 10, 7).torsion_code(),
}


@pytest.fixture(params=CODES, scope="module")
def code(request):
    return CODES[request.param]()


def product(code, x, y):
    return x @ y if over_ring(code) else reference.matmul(x, y, order(code))


@pytest.mark.parametrize("batch", [(), (0,), (5,), (2, 3), (2, 0)])
def test_any_batch_shape(code, batch):
    messages = code.random_messages(batch, seed=1)
    words = code.encode(messages)
    decoded, counts = code.decode(words, errors=True)
    assert messages.shape == (*batch, code.k) and words.shape == (*batch, code.n)
    assert np.array_equal(integers(words), integers(product(code, messages, code.G)))
    assert type(decoded) is type(messages) and np.array_equal(decoded, messages)
    assert np.shape(counts) == np.shape(code.detect(words)) == batch and not np.any(counts)
    assert code.syndrome(words).shape == (*batch, len(code.H))
    assert np.array_equal(code.decode(words, np.zeros(words.shape, bool), "codeword"), words)


def test_a_large_batch_is_detected_as_its_words_are(code):
    words = sc.SymmetricChannel(0.05)(code.encode(code.random_messages(1200, seed=1)), seed=2)
    is_wrong = code.detect(words)
    assert np.array_equal(is_wrong, integers(code.syndrome(words)).any(axis=1))
    assert is_wrong[:40].tolist() == [word not in code for word in words[:40]]


def test_checks_find_exactly_the_codewords(code):
    words = code.encode(code.random_messages(60, seed=1))
    words[30:] = damage(code, words[30:], 1)[0]
    syndromes = code.syndrome(words)
    assert np.array_equal(integers(syndromes), integers(product(code, words, code.H.T)))
    assert np.array_equal(code.detect(words), integers(syndromes).any(axis=1)) and not code.detect(words[:30]).any()
    assert [word not in code for word in words] == code.detect(words).tolist()
    assert code.detect(words[30:]).all() == (code.d > 1)


def test_it_corrects_t_errors(code):
    messages = code.random_messages(100, seed=1)
    decoded, counts = code.decode(damage(code, code.encode(messages), code.t)[0], errors=True)
    assert code.decoder.radius == code.t and np.array_equal(decoded, messages) and (counts == code.t).all()


def test_weights(code):
    counts, bounds = code.weight_distribution(), code.distance_bounds()
    assert sum(counts) == code.size and all(type(count) is int for count in counts)
    assert code.d == reference.least_weight(counts) == bounds.lower == bounds.upper
    assert (bounds.word in code and sc.hamming_weight(bounds.word) == code.d) if code.k else bounds.word is None
    if code.size < 10**6:
        assert counts == reference.weight_counts(integers(codewords(code)))


def test_lattice(code):
    dual = code.dual()
    assert dual.dual() == code and hash(dual.dual()) == hash(code) and code != "code"
    assert code & dual <= code <= code + dual and not code < code
    assert code.is_lcd == ((code & dual).k == 0) and code.is_self_dual == (code == dual)
    assert code.is_self_orthogonal == (not integers(product(code, code.G, code.G.T)).any())
    with pytest.raises((TypeError, ValueError), match="one length and one alphabet"):
        code + paper_code(12)


def test_any_layout_of_input_and_no_change_to_it(code):
    received = damage(code, code.encode(code.random_messages(8, seed=1)), 1)[0]
    before, expected = received.copy(), code.decode(received)
    assert np.array_equal(received, before)
    assert np.array_equal(code.decode(received.T.copy().T), expected)
    assert np.array_equal(code.decode(received[::-2]), expected[::-2])
    plain = np.asarray(received.a if over_ring(code) else received).copy()
    plain.flags.writeable = False
    for form in (plain, plain.tolist(), plain.astype(float), plain.astype(">i8")):
        assert np.array_equal(code.decode(form), code.decode(symbols(code, plain)))


@pytest.mark.parametrize("method", ["decode", "detect", "syndrome"])
def test_bad_words(code, method):
    for word in ([], 0, [0] * (code.n + 1), np.zeros((code.n, code.n + 1), int)):
        with pytest.raises(ValueError, match=rf"'codeword' must have (from \d+ to )?{code.n} symbols"):
            getattr(code, method)(word)
    for value in (2**31 + 256, -1, 0.9):
        with pytest.raises(ValueError, match="whole numbers"):
            getattr(code, method)([value] * code.n)
    with pytest.raises(TypeError, match=r"GF\(13\)"):
        getattr(code, method)(sc.Ring(13).field.Zeros(code.n))


def test_bad_options(code):
    word = code.encode(code.random_messages(seed=1))
    with pytest.raises(ValueError, match="'message' must have"):
        code.encode([0] * (code.k + 1))
    with pytest.raises(ValueError, match="'output'"):
        code.decode(word, output="parity")
    with pytest.raises(TypeError, match="mask of booleans"):
        code.decode(word, erasures=[0] * code.n)
    with pytest.raises(ValueError, match="shape of the words"):
        code.decode(word, erasures=[False] * (code.n + 1))


def test_no_write_can_corrupt_it(code):
    for matrix in (code.G, code.H):
        with pytest.raises(ValueError, match="read-only"):
            matrix[...] = 0
    code.weight_distribution()[0] = 5
    if code.k:
        code.distance_bounds().word[...] = 0
        assert sc.hamming_weight(code.distance_bounds().word) == code.d
    assert code.weight_distribution()[0] == 1
    with pytest.raises(AttributeError):
        code.n = 3


def test_a_matrix_is_copied_and_kept():
    matrix = np.array([[2, 1, 1], [1, 1, 0]], np.uint8)
    code = sc.LinearCode(matrix, 3)
    matrix[0] = 0
    assert code.G.tolist() == [[2, 1, 1], [1, 1, 0]] and not code.is_systematic
    with pytest.raises(ValueError, match="systematic"):
        code.encode([1, 1], output="parity")


def test_repr_computes_nothing():
    code = paper_code()
    assert "[24, 14]" in repr(code.gray_image(2)) and "(7, 0)" in repr(code) and code._repr_latex_()
    assert not {"_form", "_distance", "_decoder"} & vars(code.gray_image(2)).keys()
    assert not {"_generator_matrix", "_dual", "_parts", "_decoder"} & vars(code).keys()


def test_counts_come_by_the_keyword_of_either_version_of_galois(code):
    received = sc.FixedErrorChannel(code.t)(code.encode(code.random_messages(5, seed=1)), seed=1)
    messages, counts = code.decode(received, return_errors=True)
    assert np.all(messages == code.decode(received, return_errors=False))
    assert counts.tolist() == code.decode(received, errors=True)[1].tolist() == [code.t] * 5
    with pytest.raises(TypeError, match="'return_errors'"):
        code.decode(received, return_errors="yes")


@pytest.mark.parametrize("batch", [(), (6,)])
def test_calls_give_the_types_and_values_of_galois(bch, batch):
    code = sc.LinearCode(bch.G)
    messages = code.random_messages(batch, seed=1)
    received = sc.FixedErrorChannel(code.t)(code.encode(messages), seed=1)
    for call in (
        lambda c: [c.encode(messages), c.encode(messages, output="parity"), c.detect(received), c.n, c.k, c.d, c.t],
        lambda c: [c.decode(received), *c.decode(received, None, "codeword", True)],
    ):
        for ours, theirs in zip(call(code), call(bch), strict=True):
            assert type(ours) is type(theirs) and np.shape(ours) == np.shape(theirs) and np.array_equal(ours, theirs)


@pytest.mark.parametrize(
    "G",
    [[[1, 0]], lambda: galois.GF(2**17, compile="python-calculate")([[1, 2]]), S3.ring.Ones((1, 2))],
)
def test_a_matrix_must_be_over_a_field_of_ours(G):
    with pytest.raises(TypeError, match="'G'"):
        sc.LinearCode(G() if callable(G) else G)


@pytest.mark.parametrize("size", [0, 1, 7, 8, 63, 1000])
def test_bytes_come_back(code, size):
    data = np.random.default_rng(size).bytes(size // 2) + bytes(size - size // 2)
    if code.k == 0:
        with pytest.raises(ValueError, match="zero code"):
            sc.bytes_to_messages(data, code)
    else:
        assert sc.messages_to_bytes(code.decode(code.encode(sc.bytes_to_messages(data, code))), code) == data


@pytest.mark.parametrize("p", [2, 3, 5, 7, 251, 2642257, 2**31 - 1])
def test_bytes_take_few_symbols_and_damage_shows(p):
    code, data = sc.LinearCode([[1, 1]], p), np.random.default_rng(1).bytes(50_000)
    messages = sc.bytes_to_messages(data, code)
    assert messages.size * np.log2(p) < 1.03 * 8 * len(data)
    messages[1000] = (int(messages[1000, 0]) + 1) % p
    with pytest.raises(ValueError, match="damaged"):
        sc.messages_to_bytes(messages, code)
    assert sc.messages_to_bytes(messages, code, check=False)[:50] == data[:50]


@pytest.mark.parametrize("kind", [sparse.csr_matrix, sparse.coo_array, sparse.lil_matrix, sparse.dok_array])
def test_sparse_matrices_serve_as_dense_ones(kind):
    G, words = np.array([[1, 0, 1, 1], [0, 1, 1, 2]]), np.array([[2, 0, 0, 1], [0, 1, 0, 2]])
    code = sc.LinearCode(kind(G), 3)
    assert code.G.tolist() == G.tolist() and code.encode(kind(G[:, :2])).tolist() == G.tolist()
    assert code.decode(kind(words), erasures=kind(np.eye(2, 4, 1, bool))).tolist() == [[2, 1], [0, 1]]
    assert np.array_equal(S3.ring(kind(G)), S3.ring(G))
    with pytest.raises(ValueError, match=r"from 0 to 1, not 2 at index \(1, 3\)"):
        sc.LinearCode(kind(G), 2)


def test_a_huge_sparse_matrix_is_refused_before_it_is_filled_in():
    with pytest.raises(sc.LimitError, match="sparse matrix 'G'"):
        sc.LinearCode(sparse.eye(60_000), 2)


def test_questions_of_duality_do_not_reduce_a_matrix_with_galois(monkeypatch):
    monkeypatch.setattr(linalg, "row_reduce", None)
    monkeypatch.setattr(linalg, "null_space", None)
    image = sc.SkewCyclicCode(12, S3("u(x + 1)")).gray_image(3)
    whole, tetracode = sc.SkewCyclicCode(12, S3(1)).gray_image(3), sc.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]] * 2, 3)
    assert image.is_self_orthogonal and not image.is_self_dual and not image.is_lcd
    assert image <= whole and not whole <= image and not whole.is_self_orthogonal
    assert tetracode.is_self_orthogonal and not tetracode.is_lcd


def test_the_base_of_codes_has_no_member_of_the_hamming_metric():
    of_hamming = {name for name in dir(sc.Code) if name[0] != "_"} - set(dir(BlockCode))
    assert of_hamming == {
        *(
            "d",
            "t",
            "minimum_distance",
            "distance_bounds",
            "weight_distribution",
            "words_of_weight",
            "decode",
            "decode_packed",
            "decoder",
        ),
        *(
            "with_metric",
            "designed_distance",
            "construction",
            "shorten",
            "puncture",
            "extend",
            "interleave",
            "is_equivalent",
            "equivalence",
            "automorphism_group",
        ),
        *("encode_shards", "repair", "can_repair", "repair_plan"),
    }
