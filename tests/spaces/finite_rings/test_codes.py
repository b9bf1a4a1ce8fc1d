"""Codes over a `FiniteRing` against the sets of words of their twins."""

import collections
import pickle
import warnings

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

import skewcyclic as sc
from skewcyclic._decoders.base import space_of
from skewcyclic._weights.brouwer_zimmermann.symmetries import is_symmetry

from ... import finite_twin
from ...finite_twin import ambients, generators, words_of
from ...helpers import finite_skew_ring as skew

SWAP = {"u": "v", "v": "u"}
GRAY = "a + bu + cv + duv -> (a+b+c+d, c+d, b+d, d)"


def drawn_code(data, ambient):
    """One of our codes and its set of words."""
    S, n, constant = ambient
    given = data.draw(generators(S, n))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a generator need not be a divisor
        code = sc.SkewCyclicCode(n, *map(S.poly, given), constant=S.ring.ours.Integers(constant))
    return code, S.code([S.word(f, n, constant) for f in given], constant)


def weights(words):
    return np.count_nonzero(np.array(list(words)), axis=1)


def distance(words):
    return min(filter(None, weights(words)), default=len(next(iter(words))) + 1)


@settings(max_examples=60)
@given(st.data(), ambients(729))
def test_words_duals_sums_and_meets(data, ambient):
    S, n, constant = ambient
    (code, words), (other, other_words) = drawn_code(data, ambient), drawn_code(data, ambient)
    every, dual = finite_twin.all_words(S.ring, n), finite_twin.dual(S.ring, words)
    is_codeword = np.array([word in words for word in every])
    assert words_of(code) == words and code.size == len(words) and code.is_free == finite_twin.is_free(S.ring, words)
    assert np.array_equal(code.detect(code.ring.Integers(every)), ~is_codeword)
    assert np.array_equal(code.syndrome(code.ring.Integers(every)).any(axis=1), ~is_codeword)
    assert words_of(code.dual()) == dual and words_of(code.hull()) == words & dual and not (code.G @ code.H.T).any()
    assert (code.is_self_orthogonal, code.is_dual_containing) == (words <= dual, dual <= words)
    assert (code.is_self_dual, code.is_lcd) == (words == dual, len(words & dual) == 1)
    assert words_of(code + other) == S.code(list(other_words), constant, words)
    assert words_of(code & other) == words & other_words
    assert (code <= other, code == other) == (words <= other_words, words == other_words)
    if isinstance(code.dual(), sc.SkewCyclicCode):
        assert S.code(list(dual), int(code.dual().constant.to_integers())) == dual
    else:
        assert S.delta.any()
    needed = [S.word(f.coeffs.to_integers().tolist(), n, constant) for f in code.generators]
    assert S.code(needed, constant) == words and all(f in code for f in code.generators)
    assert len(needed) == 1 or all(S.code(needed[:i] + needed[i + 1 :], constant) != words for i in range(len(needed)))
    restored = pickle.loads(pickle.dumps(code))
    assert (
        restored == code == sc.RingCode(code.G[::-1]) and hash(restored) == hash(code) and repr(restored) == repr(code)
    )


@settings(max_examples=60)
@given(st.data(), ambients(1024))
def test_encoding_weights_and_decoding(data, ambient):
    code, words = drawn_code(data, ambient)
    if code.n > 1:
        modify = data.draw(st.sampled_from([None, "shorten", "puncture", "extend"]))
        if modify == "extend":
            ring = ambient[0].ring
            code, words = code.extend(), {(*word, ring.negate[ring.total(word)]) for word in words}
        elif modify:
            code, words = getattr(code, modify)([0]), {w[1:] for w in words if modify == "puncture" or w[0] == 0}
    d, counts = distance(words), collections.Counter(weights(words))
    bounds = code.distance_bounds(None)
    assert words_of(code) == words and code.d == bounds.lower == bounds.upper == d >= code.designed_distance
    assert code.k == 0 or (bounds.word in code and sc.hamming_weight(bounds.word) == d)
    assert code.weight_distribution() == [counts[w] for w in range(code.n + 1)]
    assert code.k == 0 or len(code.words_of_weight(d)) * (code.ring.field.order - 1) == counts[d]
    messages = code.random_messages(12, seed=1)
    sent = code.encode(messages)
    assert np.array_equal(sent, messages @ code.G) and np.array_equal(code.encode(messages[0]), sent[0])
    for lost in range(min(d, code.n + 1)):
        errors = (d - 1 - lost) // 2
        received, erased = sent.copy(), np.arange(code.n) < lost
        received[:, : lost + errors] += code.ring.Random((12, lost + errors), seed=lost)
        assert np.array_equal(code.decode(received, erased), messages)
        assert np.array_equal(code.decode(received[0], erased), messages[0])
        in_stages = sc.TwoStageDecoder(code) if code.ring.is_frobenius and hasattr(code, "parent") else code
        assert np.array_equal(in_stages.decode(received, erased), messages)


@settings(max_examples=60)
@given(st.data(), ambients(1024))
def test_a_gray_image_under_any_map_and_its_symmetries(data, ambient):
    code, words = drawn_code(data, ambient)
    q, m = code.ring.field.order, len(code.ring.basis)
    column = st.lists(st.integers(0, q - 1), min_size=m, max_size=m)
    matrix = np.array(data.draw(st.just(np.eye(m, dtype=int)) | st.lists(column, min_size=1, max_size=5))).T
    image = code.gray_image(matrix)
    images = np.unique(np.asarray(sc.gray_map(code.ring.Integers(list(words)), matrix)), axis=0)
    assert image.size == len(images) and not image.detect(images).any()
    assert image.d == distance(images) >= image.designed_distance and pickle.loads(pickle.dumps(image)) == image
    supports = set(map(bytes, images != 0))
    for permutation in space_of(image).structures[-1].symmetries:
        assert set(map(bytes, np.ascontiguousarray(images[:, permutation] != 0))) == supports


def test_only_the_powers_of_the_shift_that_keep_the_gray_weight_are_passed_on():
    code = sc.SkewCyclicCode(8, skew(2, "u^2, v^2", theta=SWAP)("x^4 + (uv+u)x^3 + (v+u)x^2 + ux + 1"))
    for gray_map, step in (GRAY, 1), ("a + bu + cv + duv -> (a, b, b + c, d)", 2):
        image = space_of(code.gray_image(gray_map))
        shift = image.structures[-1].symmetries[-1]
        assert shift[0] // 4 == step and is_symmetry(image, shift)


def test_the_code_that_is_not_free_has_the_golay_parameters():
    S = skew(2, "u^2, v^2", theta=SWAP)
    code = sc.SkewCyclicCode(6, S("(1+u+v+uv)x^5 + (1+u)x^4 + (1+u)x^3 + (1+v)x^2 + (1+v+uv)x + 1+u+v+uv"), S(0))
    image = code.gray_image(GRAY)
    assert not code.is_free and (image.n, image.k, image.d) == (24, 12, 8) and len(code.generators) <= 2
    with pytest.raises(ValueError, match="not free"):
        code.encode(code.ring.Ones(code.k) * code.ring("uv"))
    with pytest.raises(TypeError, match="chain ring"):
        _ = code.type


def test_the_dual_of_the_dual_over_a_ring_that_is_not_frobenius():
    codes = list(sc.iter_codes(skew(2, "u^2, v^2, uv", theta=SWAP), 2))
    assert (len(codes), sum(code.dual().dual() > code for code in codes)) == (21, 14)
    radical = sc.RingCode(sc.FiniteRing(2, "u^2, v^2, uv")([["u"], ["v"]]))
    assert radical.is_self_dual and radical.rate > 0.5 and radical.k > radical.n


def test_with_a_derivation_a_dual_may_be_a_plain_code():
    codes = list(sc.iter_codes(skew(2, "v^2 = v", theta={"v": "1 + v"}, delta={"v": "v"}), 3))
    assert {type(code.dual()) for code in codes} == {sc.RingCode, sc.SkewCyclicCode}


def test_the_type_over_a_chain_ring():
    R = sc.FiniteRing(2, "u^3")
    code = sc.RingCode(R([["1", "u", "1", "0"], ["0", "u^2", "0", "u^2"], ["u^2", "0", "0", "u^2"]]))
    assert code.type == (1, 0, 2) and code.size == 8 * 2**2 and code.dual().type == (1, 2, 0)
    assert "type (1, 0, 2)" in repr(code) and "u^{2}" in code.export("latex") and "u^{2}" in code._repr_latex_()


@pytest.mark.parametrize(
    ("S", "n", "constant"),
    [(skew(25, "v^2 = 1"), 6, "v"), (skew(2, "v^3 = 1", theta={"v": "v^2"}), 6, "1"), (skew(4, "v^3 = 1"), 4, "1")],
)
def test_components_and_back(S, n, constant):
    for seed in range(5):
        code = sc.random_code(S, n, seed=seed, constant=constant)
        parts = code.components
        assert np.prod([float(part.size) for part in parts]) == pytest.approx(code.size)
        assert code.d == min(part.d for part in parts) and sc.RingCode.from_components(S.ring, parts) == code
        assert sc.SkewCyclicCode.from_components(S, parts, constant=constant) == code
        if all(isinstance(part, sc.CyclicCode) for part in parts):
            again = sc.SkewCyclicCode.from_components(S.ring, parts)
            assert again == code and again.parent == S and again.constant == code.constant


def test_components_that_do_not_fit_are_refused():
    R, F = sc.FiniteRing(4, "v^2 = v"), sc.OrePolyRing(4)
    cyclic, plain = sc.CyclicCode(2, F("x + 1")), sc.CyclicCode(2, sc.OrePolyRing(4, 0)("x + 1"))
    for codes, message in [
        ([cyclic], r"one code for each of v, 1\+v"),
        ([cyclic, plain], "one σ"),
        ([plain, sc.LinearCode([[1, 0]], 4)], "no skew cyclic code"),
        ([cyclic, sc.LinearCode([[1, 1]], 2)], r"must lie over GF\(4\)"),
    ]:
        with pytest.raises((TypeError, ValueError), match=message):
            sc.SkewCyclicCode.from_components(R, codes)
    with pytest.raises(ValueError, match="u is nilpotent"):
        _ = sc.RingCode(sc.Ring(2).Identity(2)).components


def bch_code(q, relations, n, distance):
    S = skew(q, relations, frobenius=0)
    return sc.SkewCyclicCode(n, S(sc.design_code(sc.OrePolyRing(q, 0), n, distance).generator_poly))


@pytest.mark.parametrize("relations", ["u^3", "v^2 = v", "u^2, v^2 = 1", "u^2, v^2, uv"])
def test_a_long_code_is_decoded_to_t_layer_by_layer(relations):
    code = bch_code(3, relations, 26, 9) if "uv" not in relations else bch_code(3, relations, 13, 7)
    assert isinstance(code.decoder, sc.TwoStageDecoder) and code.decoder.radius == code.t
    for derived in code, code.shorten(1), code.extend(), code.puncture(2), code.interleave(2):
        messages = derived.random_messages(30, seed=1)
        received = sc.FixedErrorChannel(derived.t)(derived.encode(messages), seed=2)
        decoded, counts = derived.decode(received, errors=True)
        assert np.array_equal(decoded, messages) and (counts == derived.t).all()
        assert np.array_equal(pickle.loads(pickle.dumps(derived)).encode(messages), derived.encode(messages))


def test_a_length_of_255():
    code = bch_code(2, "u^2, v^2 = v", 255, 11)
    messages = code.random_messages(5, seed=1)
    assert code.designed_distance == 11 and code.k == 215 and code.distance_bounds(0.5).lower >= 11
    assert np.array_equal(code.decoder.decode(sc.FixedErrorChannel(5)(code.encode(messages), seed=1)), messages)
    with pytest.raises(sc.LimitError, match="max_bytes"):
        sc.SkewCyclicCode(60_000, code.parent("x + 1"))


def test_interleaving_keeps_the_distance_and_interleaves_the_messages():
    code = bch_code(2, "u^3", 7, 3)
    frames, messages = code.interleave(3), code.random_messages(3, seed=1)
    assert np.array_equal(frames.encode(messages.T.ravel()), code.encode(messages).T.ravel())
    bounds = frames.distance_bounds()
    assert frames.d == bounds.upper == 3 and bounds.word in frames


def test_a_residue_field_that_is_too_large_for_ours():
    S = skew(257, "v^2 = 3")
    code = sc.SkewCyclicCode(4, S("(x - 1)(x - 16)"))
    assert code.d == 3 and sc.count_codes(S, 2) == 4
    with pytest.raises(sc.LimitError, match=r"2\^16"):
        _ = code.components


def test_a_distance_goes_on_from_its_checkpoint_and_leaves_out_a_subcode(tmp_path):
    S = skew(3, "v^3 = v^2")
    code = sc.SkewCyclicCode(11, S("x^5 + x^4 + 2x^3 + x^2 + 2"))
    assert code.distance_bounds(0, checkpoint=tmp_path / "d.json").upper >= 5
    assert pickle.loads(pickle.dumps(code)).minimum_distance(checkpoint=tmp_path / "d.json") == 5
    small = sc.RingCode(S.ring([["v^2", "v^2", 0], [1, 1, 1]]))
    assert small.d == 1 and small.minimum_distance(outside=sc.RingCode(S.ring([["v^2", "v^2", 0], [0, 0, "v^2"]]))) == 3


def test_the_encoder_by_multiplication():
    S = skew(2, "u^2, v^2", theta=SWAP)
    g = S("x^4 + (uv+u)x^3 + (v+u)x^2 + ux + 1")
    code = pickle.loads(pickle.dumps(sc.SkewCyclicCode(8, g, systematic=False)))
    message = code.random_messages(seed=1)
    assert S(code.encode(message)) == S(message) * g and np.array_equal(code.decode(code.encode(message)), message)
    assert code.generators == (g,) and not code.is_systematic and len(code.minimal_spanning_set()) == 4
    with pytest.raises(ValueError, match="needs a free code"):
        sc.SkewCyclicCode(8, S("u"), systematic=False)
    with pytest.warns(UserWarning, match="does not right-divide x\\^8 - 1"):
        sc.SkewCyclicCode(8, g + S("ux^2"))


@pytest.mark.parametrize("relations", ["", "v^2 = v", "u^3", "u^2, v^2", "a^2, b^2, c^2, d^2, e^2, f^2"])
def test_simulation_on_the_discrete_channels(relations):
    code = bch_code(2, relations, 7, 3)
    channels = [
        sc.SymmetricChannel(0.1),
        sc.FixedErrorChannel(1),
        sc.ErasureChannel(0.2),
        sc.GilbertElliottChannel(0.1, 0.5),
    ]
    points = list(sc.simulate(code, channels, max_frames=1000, target_errors=None, seed=1))
    assert points[0].fer == pytest.approx(sc.exact_fer(code, 0.1), abs=0.04) and points[0].ber > 0
    assert points[1].fer == 0 and 0 < points[2].fer < 0.2 and points[3].fer > 0


@pytest.mark.parametrize(
    "call",
    [
        *(lambda code: code.case, sc.SkewCyclicCode.residue_code, sc.RingCode.torsion_code),
        *(lambda code: code.recover_by_division(code.G), lambda code: code.extend().residue_code()),
        *(lambda code: sc.design_code(code.parent, 7, 3), lambda code: sc.polynomial_code(code.generators[0], 9)),
    ],
)
def test_what_rests_on_the_square_of_u_says_so(call):
    with pytest.raises(TypeError, match="rests on u² = 0"):
        call(bch_code(2, "u^2 = u", 7, 3))


def test_a_quantum_code_needs_the_gray_map():
    code = bch_code(2, "u^2 = u", 7, 3)
    with pytest.raises(TypeError, match="no default Gray map"):
        sc.QuantumCode.css(code)
    with pytest.raises(ValueError, match="no default Gray map"):
        code.gray_image()
    assert sc.QuantumCode.css(code.gray_image("au + b(1 + u) -> (a, b)")).k == 2


def code_that_is_not_free(relations):
    """It has a word that is no multiple of the last basis element, and more words that are."""
    S = skew(2, relations)
    return sc.SkewCyclicCode(7, S("(x + 1)(x^3 + x + 1)"), S(S.ring.basis[-1]) * S("x^3 + x + 1"))


@pytest.mark.parametrize("relations", ["v^2 = v", "u^2", "u^3", "u^2, v^2, uv"])
def test_the_outer_code_of_a_concatenation(relations):
    outer = code_that_is_not_free(relations)
    code = sc.concatenate(outer, sc.LinearCode.from_checks([[1] * (len(outer.ring.basis) + 1)], 2))
    messages = code.random_messages(50, seed=1)
    assert (code.size, code.designed_distance) == (outer.size, 6) and code.d >= 6
    assert np.array_equal(code.decode(sc.FixedErrorChannel(2)(code.encode(messages), seed=2)), messages)
    with pytest.raises(TypeError, match="gray_image"):
        sc.matrix_product([outer, outer], [[1, 1], [0, 1]])


@pytest.mark.parametrize("relations", ["v^2 = v", "v^2 = v + 1", "u^3"])
def test_soft_decoders_come_near_maximum_likelihood(relations):
    code = code_that_is_not_free(relations)
    sent = code.encode(code.random_messages(200, seed=1))
    soft = sc.GaussianChannel(2, "bpsk", soft=True, rate=code.rate)(sent, seed=2)
    words = np.array(sorted(words_of(code)))
    likeliest = words[soft[:, np.arange(code.n), words].sum(axis=2).argmax(axis=1)]
    decoders = [sc.SoftDecoder(code)] + ([sc.OrderedStatisticsDecoder(code, 3)] if code.ring.order == 4 else [])
    for decoder in decoders:
        decoded = decoder.decode(soft, output="codeword")
        assert (decoded.to_integers() == likeliest).all(axis=1).mean() > 0.95
        assert np.array_equal(code.encode(decoder.decode(soft)), decoded)


@pytest.mark.parametrize("relations", ["v^2 = v", "u^3", "u^2, v^2"])
def test_bytes_go_through_a_code_that_is_not_free(relations):
    code, data = code_that_is_not_free(relations).interleave(8), bytes(range(200))
    messages = sc.bytes_to_messages(data, code)
    decoded = code.decode(sc.FixedErrorChannel(1)(code.encode(messages), seed=1))
    assert sc.messages_to_bytes(decoded, code) == data
    packed = np.arange(2 * code.dimension // 8, dtype=np.uint8).reshape(2, -1)
    assert np.array_equal(code.decode_packed(code.encode_packed(packed)), packed)
    link = sc.Link(code, "qpsk")
    payload = data[: link.payload_bytes]
    assert link.receive(link.transmit(payload), 0.1) == (payload, True)
