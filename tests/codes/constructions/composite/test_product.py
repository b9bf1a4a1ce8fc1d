"""Product codes, against their definition."""

import pickle

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._decoders.base import space_of

from .... import reference
from ....helpers import S3, codewords, damage, integers, paper_code, random_code, symbols
from .test_products import check_decoding, full_rank

HAMMING = sc.BCH(31, 26).extend()
PAIRS = {
    "binary": lambda: (sc.BCH(15, 7), sc.BCH(7, 4).extend()),
    "not systematic": lambda: (full_rank(3, 3, 9, 1), full_rank(3, 2, 7, 2)),
    "Reed–Solomon": lambda: (sc.ReedSolomon(15, 9), sc.ReedSolomon(15, 11).shorten(3)),
    "Gray images": lambda: (paper_code(8).gray_image(2), paper_code(12).gray_image(2)),
    "no checks": lambda: (sc.LinearCode(np.eye(3), 2), sc.BCH(15, 5)),
    "nested": lambda: (sc.product_code(sc.BCH(7, 4), sc.BCH(3, 1)), sc.BCH(7, 4)),
}


def ring_code(k1, k2, n, seed, ring=S3.ring):
    rows = ring.Random((k1 + k2, n), seed=seed)
    rows[k1:] = rows[k1:] * ring("u")
    code = sc.RingCode(rows)
    assert code.type == (k1, k2)
    return code


def has_rows_and_columns(words, rows, columns):
    arrays = integers(words).reshape(-1, columns.n, rows.n)
    is_wrong = rows.detect(symbols(rows, arrays)), columns.detect(symbols(columns, arrays.swapaxes(1, 2)))
    return not any(mask.any() for mask in is_wrong)


@pytest.mark.parametrize("name", PAIRS)
def test_a_product_over_a_field(name):
    rows, columns = PAIRS[name]()
    code, q = sc.product_code(rows, columns), rows.field.order
    assert (code.n, code.k, code.d) == (rows.n * columns.n, rows.k * columns.k, rows.d * columns.d)
    message = code.random_messages(seed=1)
    array = integers(message).reshape(columns.k, rows.k)
    expected = reference.matmul(reference.matmul(integers(columns.G).T, array, q), integers(rows.G), q)
    assert np.array_equal(code.encode(message), expected.ravel())
    assert has_rows_and_columns(code.G, rows, columns) and code == sc.LinearCode(code.G)
    assert code == sc.LinearCode.from_checks(space_of(code).checks(), q) and code.designed_distance == code.d
    bounds = code.distance_bounds()
    assert bounds.lower == bounds.upper == np.count_nonzero(bounds.word) == code.d and bounds.word in code
    check_decoding(code, code.d)
    copy = pickle.loads(pickle.dumps(code))
    assert np.array_equal(copy.G, code.G) and copy.construction == code.construction
    assert code.decoder.radius == code.t == pickle.loads(pickle.dumps(code.decoder)).radius


@pytest.mark.parametrize("q", [2, 3, 4])
def test_the_distance_is_that_of_the_words(q):
    code = sc.product_code(full_rank(q, 2, 6, 1), full_rank(q, 3, 7, 5))
    assert code.d == reference.least_weight(reference.weight_counts(integers(codewords(code))))


@pytest.mark.parametrize("types", [(2, 0, 1, 0), (1, 1, 1, 1), (1, 1, 2, 0), (0, 2, 1, 1), (1, 0, 0, 2)])
def test_a_product_over_r_has_all_arrays_with_such_rows_and_columns(types):
    rows, columns = ring_code(*types[:2], 6, 3), ring_code(*types[2:], 5, 4)
    code = sc.product_code(rows, columns)
    free = rows.type[0] * columns.type[0]
    assert code.type == (free, rows.k * columns.k - free) == sc.RingCode(code.G).type
    words = codewords(code)
    assert has_rows_and_columns(words, rows, columns) and len(np.unique(integers(words), axis=0)) == code.size
    assert code.d == rows.d * columns.d == reference.least_weight(reference.weight_counts(integers(words)))
    assert code.distance_bounds().word in code and code.distance_bounds().upper == code.d
    messages = code.random_messages(50, seed=1)
    received, erased = damage(code, code.encode(messages), (code.d - 2) // 2, 1)
    assert np.array_equal(code.decode(received, erased), messages)
    for derived in (code, code.torsion_code(), code.residue_code(), code.gray_image(2), code.shorten(1), code.dual()):
        assert pickle.loads(pickle.dumps(derived)) == derived


def test_a_long_product_needs_no_matrix():
    rs = sc.ReedSolomon(255, 239)
    code = sc.product_code(rs, rs)
    assert code.d == 289 == code.distance_bounds(1).upper and code.decoder.radius == 144
    messages = code.random_messages(3, seed=1)
    received, erased = damage(code, code.encode(messages), 100, 88)
    assert np.array_equal(code.decode(received, erased), messages)
    assert np.array_equal(code.decode(code.encode(messages[0])), messages[0]) and code.detect(received).all()
    assert code.shorten(5).encode(messages[0, 5:]).shape == (code.n - 5,)
    with pytest.raises(sc.LimitError, match="generator matrix"):
        _ = code.G


def test_a_long_product_over_r_needs_no_matrix():
    short = sc.design_code(sc.Ring(2), 255, 5)
    code = sc.product_code(short, short)
    messages = code.random_messages(2, seed=1)
    assert code.d == 25 and np.array_equal(code.decode(damage(code, code.encode(messages), 12)[0]), messages)


def test_over_a_field_with_no_tables_it_knows_that_it_reaches_t():
    short = sc.GabidulinCode(sc.OrePolyRing(2**20), 5, 3).with_metric("hamming")
    code = sc.product_code(short, short)
    message = code.random_messages(seed=1)
    assert np.array_equal(code.decode(sc.FixedErrorChannel(4)(code.encode(message), seed=1)), message)


def test_erasures_past_the_distance_are_filled():
    code = sc.product_code(HAMMING, HAMMING)
    sent = code.encode(code.random_messages(4, seed=1))
    assert np.array_equal(code.decode(*damage(code, sent, 0, 200), "codeword"), sent)


def test_derived_codes_keep_the_bound_and_the_decoder():
    code = sc.product_code(HAMMING, sc.BCH(15, 7))
    for derived, distance in (code.shorten(6), 20), (code.puncture([0, 479]), 18), (code.interleave(2), 20):
        messages = derived.random_messages(20, seed=1)
        received = damage(derived, derived.encode(messages), (distance - 1) // 2)[0]
        assert derived.designed_distance == distance
        assert np.array_equal(sc.InheritedDecoder(derived).decode(received), messages)


def test_the_search_for_the_distance_keeps_its_time_and_its_checkpoints(tmp_path):
    rows, columns = random_code(2, 100, 200), random_code(2, 30, 70)
    bounds = (code := sc.product_code(rows, columns)).distance_bounds(0.5, checkpoint=tmp_path / "d.json")
    lower, upper, word = bounds.lower, bounds.upper, bounds.word
    assert columns.d <= lower < upper == np.count_nonzero(word) and upper % columns.d == 0 and word in code
    assert sorted(path.name for path in tmp_path.iterdir()) == ["d.json", "d.json.columns"]
    again = sc.product_code(random_code(2, 100, 200), random_code(2, 30, 70))
    assert again.distance_bounds(0, checkpoint=tmp_path / "d.json").upper <= upper


def test_a_product_with_the_zero_code():
    for other, zero in (HAMMING, sc.LinearCode([[0, 0]], 2)), (paper_code(8), sc.SkewCyclicCode(2, S3(0))):
        code = sc.product_code(other, zero)
        assert (code.k, code.d) == (0, code.n + 1) and pickle.loads(pickle.dumps(code)) == code


@pytest.mark.parametrize(
    ("rows", "columns", "error", "message"),
    [
        (HAMMING, random_code(3, 2, 4), TypeError, "one alphabet"),
        (paper_code(8), random_code(3, 2, 4), TypeError, "gray_image"),
        (HAMMING, [[1, 1]], TypeError, "'columns' takes a LinearCode"),
        (sc.RingCode(sc.FiniteRing("Z4")([[1, 1]])), HAMMING, TypeError, "a field or a Ring"),
        (sc.BCH(511, 502), sc.BCH(255, 247), sc.LimitError, "130,305 is over the limit"),
    ],
)
def test_refusals(rows, columns, error, message):
    with pytest.raises(error, match=message):
        sc.product_code(rows, columns)
