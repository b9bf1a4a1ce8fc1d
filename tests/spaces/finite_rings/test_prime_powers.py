"""Codes over Z/p^e and Galois rings, against their sets of words."""

import collections
import pickle

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

import skewcyclic as sc

from ... import finite_twin
from ...finite_twin import generators, words_of
from ...modular_twin import RINGS, ambients, lifted_code, lifted_golay, modular_twin, octacode

pytestmark = pytest.mark.filterwarnings("ignore:The generator")
Z4 = sc.FiniteRing("Z4")


def as_set(words):
    return set(map(tuple, words.to_integers().tolist()))


def check_against_words(code, twin, words):
    R, n = code.ring, code.n
    every = R.Integers(np.array(finite_twin.all_words(twin, n)))
    assert words_of(code) == words and code.size == len(words) and code.is_free == finite_twin.is_free(twin, words)
    assert as_set(every[~code.detect(every)]) == words == as_set(every[~code.syndrome(every).any(axis=-1)])
    messages = code.random_messages(20 * min(code.size, 100), 1)
    sent = code.encode(messages)
    assert (sent == messages @ code.G).all() and (code.decode(sent) == messages).all()
    assert len(as_set(sent)) == len(as_set(messages)) and (code.size > 100 or as_set(sent) == words)
    assert words_of(code.dual()) == finite_twin.dual(twin, words)
    weights = collections.Counter(np.count_nonzero(list(words), axis=1).tolist())
    assert code.weight_distribution() == [weights[w] for w in range(n + 1)]
    assert code.d == min(set(weights) - {0}, default=n + 1) == code.distance_bounds().lower
    for w in range(1, n + 1):
        found = code.words_of_weight(w)
        assert len(as_set(found)) * (R.p - 1) == weights[w] and as_set(found) <= words

    distances = np.array([np.count_nonzero(every.to_integers() != word, axis=1) for word in words]).min(axis=0)
    complete = sc.SyndromeDecoder(code)
    for decoder, radius in (complete, n), (code, code.t), (sc.TwoStageDecoder(code), None):
        decoded, counts = decoder.decode(every, output="codeword", errors=True)
        radius = decoder.radius if radius is None else radius
        assert np.array_equal(counts, np.where(distances <= radius, distances, -1))
        assert np.array_equal(np.count_nonzero(decoded != every, axis=1), np.maximum(counts, 0))
        assert as_set(decoded[counts >= 0]) <= words
    assert complete.coset_weights == (np.bincount(distances, minlength=n + 1) // len(words)).tolist()


@settings(max_examples=120)
@given(st.data(), ambients(4100))
def test_skew_cyclic_codes(data, ambient):
    S, n, constant = ambient
    given = data.draw(generators(S, n))
    code = sc.SkewCyclicCode(n, *map(S.poly, given), constant=S.ring.ours.Integers(constant))
    check_against_words(code, S.ring, S.code([S.word(f, n, constant) for f in given], constant))
    again = pickle.loads(pickle.dumps(code))
    assert again == code and hash(again) == hash(code) and np.array_equal(again.G, code.G)
    assert sc.SkewCyclicCode(n, *code.generators, constant=code.constant) == code


@pytest.mark.parametrize("name", RINGS)
def test_codes_of_matrices_and_their_modifications(name):
    twin, rng = modular_twin(name), np.random.default_rng(1)
    R, n = twin.ours, {4: 5, 8: 3, 9: 3}.get(twin.order, 2)
    for _ in range(4):
        code, other = (sc.RingCode(R.Random((k, n), rng) * R.Random((k, 1), rng)) for k in rng.integers(1, 4, 2))
        words = words_of(code)
        check_against_words(code, twin, words)
        assert words_of(code & other) == words & words_of(other) and code <= code + other
        assert words_of(code.shorten([0])) == {word[1:] for word in words if word[0] == 0}
        assert words_of(code.puncture(1)) == {word[:-1] for word in words}
        assert words_of(code.extend()) == {(*word, twin.negate[twin.total(word)]) for word in words}
        assert code.interleave(2).size == code.size**2 and (code.k == 0 or code.interleave(2).d == code.d)
        assert not (code.G @ code.G.null_space().T).any() and sc.RingCode(code.G.row_reduce()) == code


@settings(max_examples=60)
@given(ambients(300))
def test_counting_and_listing(ambient):
    S, n, constant = ambient
    expected, options = S.all_codes(n, constant), {"constant": S.ring.ours.Integers(constant)}
    listed = list(sc.iter_codes(S.ours, n, **options))
    assert (
        len(listed) == len(expected) == sc.count_codes(S.ours, n, **options) and set(map(words_of, listed)) == expected
    )
    for name in "self_orthogonal", "self_dual", "lcd", "dual_containing", "free":
        wanted = {code for code in listed if getattr(code, f"is_{name}")}
        assert set(sc.iter_codes(S.ours, n, **options, **{name: True})) == wanted
        assert sc.count_codes(S.ours, n, **options, **{name: False}) == len(listed) - len(wanted)
    for dimension, count in collections.Counter(code.dimension for code in listed).items():
        assert sc.count_codes(S.ours, n, dimension, **options) == count
        assert sc.random_code(S.ours, n, dimension, seed=1, **options).size == S.ours.p**dimension
    assert all((S.ours.x**n - options["constant"]) % g == 0 for g in sc.right_divisors(S.ours, n, **options))


def test_published_counts():
    S = sc.SkewPolyRing(sc.FiniteRing("Z4", "v^2 + 2v"))
    assert [sc.count_codes(S, n, constant=-1) for n in (6, 14)] == [23 * 45, 23 * 113**2]  # arXiv:1803.00467
    assert [sc.count_codes(sc.SkewPolyRing(Z4), n) for n in (2, 4, 7, 63)] == [7, 23, 3**3, 3**13]
    S = sc.SkewPolyRing(sc.FiniteRing("Z4", "v^2 = v"), theta={"v": "1 - v"}, delta={"v": "(1 + 2v)(1 - 2v)"})
    kinds = collections.Counter(type(code.dual()) for code in sc.iter_codes(S, 2))
    assert kinds == {sc.SkewCyclicCode: 39, sc.RingCode: 20}


@pytest.mark.parametrize("wishes", [{}, {"free": True}, {"self_orthogonal": True}])
def test_random_codes_past_the_limit_of_a_list(wishes):
    S = sc.SkewPolyRing(sc.FiniteRing("Z4", "u^2"), theta={"u": "-u"})
    code = sc.random_code(S, 16, 16, seed=1, **wishes)
    assert code.size == 2**16 and sc.SkewCyclicCode(16, *code.generators) == code
    assert all(getattr(code, f"is_{name}") for name in wishes)


def test_type_and_messages():
    code = sc.RingCode(sc.FiniteRing("Z8")([[1, 1, 1, 1], [0, 2, 2, 4], [0, 0, 4, 4]]))
    assert (code.type, code.size, code.k, code.rate) == ((1, 1, 1), 64, 3, 0.5)
    assert code.random_messages(500, 1).to_integers().max(axis=0).tolist() == [7, 3, 1]
    assert (code.residue_code().k, code.torsion_code().k) == (1, 3)
    with pytest.raises(ValueError, match="not free"):
        code.encode([0, 0, 2])
    with pytest.raises(TypeError, match="chain ring"):
        sc.RingCode(sc.FiniteRing("Z4", "u^2")([[1, 1]])).residue_code()


@pytest.mark.parametrize("base", ["Z4", "Z9", "Z256", "GR(4, 2)", "Z1073741824"])
def test_errors_and_erasures_in_longer_codes(base):
    R = sc.FiniteRing(base)
    S, n = sc.SkewPolyRing(R, frobenius=0), 23 if R.p == 2 else 11
    g = S.hensel_lift("x^11 + x^9 + x^7 + x^6 + x^5 + x + 1" if R.p == 2 else "x^5 + x^4 + 2x^3 + x^2 + 2", n)
    cyclic, rng = sc.SkewCyclicCode(n, g), np.random.default_rng(1)
    for code in (
        cyclic,
        cyclic.extend(),
        cyclic.shorten(2),
        cyclic.puncture(2),
        sc.SkewCyclicCode(n, g * R.p, g * (S.x - 1)),
    ):
        messages = code.random_messages(600, rng)
        for errors in range(code.t + 1):
            lost = np.broadcast_to(rng.permutation(code.n) < code.d - 1 - 2 * errors, (600, code.n))
            received = sc.FixedErrorChannel(errors)(code.encode(messages), rng)
            received[lost] = R.Random(lost.sum(), rng)
            assert (code.decode(received, lost) == messages).all()
            assert (code.decode(received[0], lost[0]) == messages[0]).all()
    cyclic.decoder.prepare()


def test_a_long_code():
    code = lifted_code("x^9 + x^4 + 1", 511)
    messages = code.random_messages(50, 1)
    assert code.type == (502, 0) and code.d == 4
    assert (code.decode(sc.FixedErrorChannel(1)(code.encode(messages), 1)) == messages).all()


def test_the_binary_image_of_the_octacode_is_the_nordstrom_robinson_code():
    code = octacode()
    words = code.encode(Z4(np.indices([4] * 4).reshape(4, -1).T))
    bits = sc.gray_map(words, 2)
    assert type(bits).order == 2 and sc.gray_map(Z4([0, 1, 2, 3]), 2).tolist() == [0, 0, 0, 1, 1, 1, 1, 0]
    distances = np.count_nonzero(np.array(bits)[:, None] != np.array(bits), axis=2)
    assert all(collections.Counter(row) == {0: 1, 6: 112, 8: 30, 10: 112, 16: 1} for row in distances.tolist())
    assert sc.LinearCode(bits).k > 8 and (sc.gray_inverse(bits, 2, ring=Z4) == words).all()
    with pytest.raises(ValueError, match="not linear"):
        code.gray_image(2)


@pytest.mark.parametrize(
    ("relations", "gray_map", "rows"),
    [("u^2", "a + bu -> (b, a + b)", [[0, 1], [1, 1]]), ("2u, u^2", {"1": [1, 1], "1 + u": [1, -1]}, [[1, 1], [0, 2]])],
)
def test_gray_images_over_z4(relations, gray_map, rows):
    R = sc.FiniteRing("Z4", relations)
    code = sc.RingCode(R.Random((2, 4), 1))
    image, words = code.gray_image(gray_map), R.Integers(np.array(list(words_of(code))))
    expected = (words.coordinates.astype(int) @ rows % 4).reshape(-1, 8)
    assert image.ring == Z4 and words_of(image) == set(map(tuple, expected.tolist())) and image is code.gray_image(rows)
    assert np.array_equal(sc.gray_map(words, rows).to_integers(), expected)
    assert (sc.gray_inverse(Z4(expected), rows, ring=R) == words).all()
    assert np.array_equal(sc.gray_weight(words, rows), np.minimum(expected, 4 - expected).sum(axis=1))
    assert pickle.loads(pickle.dumps(image)) == image


def test_maps_that_keep_sums_and_duals():
    with pytest.raises(ValueError, match="keep sums"):
        sc.gray_map(sc.FiniteRing("Z4", "2u, u^2")(["u"]), [[1, 0], [0, 1]])
    R = sc.FiniteRing("Z4", "u^2 = 1")
    code = sc.RingCode(R.Random((1, 3), 1))
    for rows in [[1, 0], [0, 1]], [[0, 1], [1, 1]]:
        assert R.keeps_duals(rows) == (code.dual().gray_image(rows) == code.gray_image(rows).dual())


@pytest.mark.parametrize("name", ["Z4", "Z9", "Z4[u]/(2u, u^2)", "GR(4, 2)"])
def test_bytes_go_through(name):
    R = modular_twin(name).ours
    code, data = sc.RingCode(R.Random((14, 16), 1) * R([1] * 12 + [R.p] * 2)[:, None]), bytes(range(200))
    assert sc.messages_to_bytes(code.decode(code.encode(sc.bytes_to_messages(data, code))), code) == data


@pytest.mark.parametrize(
    "call",
    [
        sc.SoftDecoder,
        sc.ChaseDecoder,
        sc.BerlekampMasseyDecoder,
        sc.InformationSetDecoder,
        sc.Link,
        sc.QuantumCode.css,
        lambda code: sc.OrderedStatisticsDecoder(code, 1),
        lambda code: code.subfield_image(),
        lambda code: code.automorphism_group(),
        lambda code: code.encode_packed(b"abc"),
        lambda code: code.decode_packed(b"abcdef"),
        lambda code: code.dual(form="hermitian"),
        lambda code: code.components,
        lambda code: code.minimum_distance(outside=sc.RingCode(code.G[:1])),
        lambda code: sc.construction_x(code, sc.RingCode(code.G[:11]), sc.RingCode(Z4([[1, 1]]))),
        lambda code: sc.concatenate(code, sc.LinearCode([[1, 0, 1], [0, 1, 1]], field=2)),
        lambda code: sc.matrix_product([code, code], [[1, 1], [0, 1]]),
        lambda code: sc.parse_matrix("1 2\n3 0", Z4),
    ],
)
def test_what_needs_a_field_says_so(call):
    with pytest.raises((TypeError, ValueError), match=r"field|Z_4|information sets|FiniteRing|Ring\b"):
        call(lifted_golay())
