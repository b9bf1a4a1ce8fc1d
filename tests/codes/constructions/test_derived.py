"""Shortened, punctured, extended and interleaved codes, against their sets of words."""

import contextlib
import pickle

import galois
import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._decoders import distance_estimate
from skewcyclic._decoders.base import space_of
from skewcyclic._decoders.choice import TableSizes, structured_corrector
from skewcyclic._spaces.modifications import is_interleaved

from ... import reference
from ...helpers import S3, codewords, damage, integers, over_ring, paper_code, random_code, symbols, worked_example

F2, F3, F256 = sc.OrePolyRing(2), sc.OrePolyRing(3), sc.OrePolyRing(256, 0)
PARENTS = {
    "free": lambda: sc.design_code(S3, 8, 6),
    "not free": lambda: sc.design_code(S3, 8, 8, 5),
    "paper's encoder": lambda: sc.SkewCyclicCode(7, *sc.design_code(sc.Ring(2), 7, 7, 3).generators, systematic=False),
    "ring matrix": lambda: sc.RingCode(S3.ring([["u", "1", "2", "u", "1", "1"], ["u", "0", "u", "2u", "u", "0"]])),
    "dense ring matrix": lambda: sc.RingCode(sc.Ring(2).Random((3, 8), seed=3)),
    "image": lambda: sc.design_code(S3, 4, 4, 2).gray_image(2),
    "binary": lambda: sc.design_code(F2, 15, 7),
    "Reed–Solomon": lambda: sc.design_code(sc.OrePolyRing(8, 0), 7, 6),
    "dense matrix": lambda: random_code(4, 3, 9),
}


def word_set(numbers):
    return set(map(tuple, numbers.tolist()))


def random_step(code, rng):
    """A derived code, and its words by the definition."""
    words = codewords(code)
    numbers = integers(words)
    kind = rng.integers(6)
    positions = rng.choice(code.n, min(code.n - 1, rng.integers(1, 4)), replace=False)
    if kind == 0 and code.size < 100:
        pairs = reference.vectors(2, len(numbers))
        return code.interleave(2), numbers[pairs].transpose(0, 2, 1).reshape(len(pairs), -1)
    if kind == 1:
        return code.puncture(len(positions)), numbers[:, : code.n - len(positions)]
    if kind == 2:
        return code.puncture(positions), np.delete(numbers, positions, axis=1)
    if kind in (3, 4):
        count = min(code.k, code.n - 1, 1 + kind % 2)
        argument = positions if kind == 4 else count
        positions = positions if kind == 4 else space_of(code).pivots[:count]
        return code.shorten(argument), np.delete(numbers[~numbers[:, positions].any(axis=1)], positions, axis=1)
    sums = (
        words.sum(axis=1) if over_ring(code) else reference.matmul(words, np.ones((code.n, 1), int), code.field.order)
    )
    negated = integers(-sums) if over_ring(code) else reference.subtract(0 * sums, sums, code.field.order)
    return code.extend(), np.column_stack([numbers, negated])


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("parent", PARENTS)
def test_steps_in_any_order_give_a_full_code(parent, seed):
    code, rng = PARENTS[parent](), np.random.default_rng([seed, len(parent)])
    for _ in range(4):
        code, expected = random_step(code, rng)
        words = codewords(code)
        assert word_set(integers(words)) == word_set(expected) and code.size == len(word_set(expected))
        assert code.weight_distribution() == reference.weight_counts(integers(words))
        assert code.d == reference.least_weight(code.weight_distribution()) and not code.syndrome(words).any()
        assert code.k == 0 or (code.distance_bounds().word in code)
        plain = sc.RingCode(code.G) if over_ring(code) else sc.LinearCode(code.G)
        assert plain == code and hash(plain) == hash(code) and plain.dual() == code.dual()
        assert plain.is_systematic or not code.is_systematic
        if over_ring(code):
            assert plain.torsion_code() == code.torsion_code() and plain.residue_code() == code.residue_code()
        messages = code.random_messages(40, seed=1)
        decoder = pickle.loads(pickle.dumps(code.decoder))
        assert np.array_equal(decoder.code.encode(messages), plain.encode(messages))
        assert decoder.radius == code.t or is_interleaved(space_of(code))
        decoded, counts = decoder.decode(damage(code, code.encode(messages), decoder.radius)[0], errors=True)
        assert np.array_equal(decoded, messages) and (counts == decoder.radius).all()


@pytest.mark.parametrize("parent", ["free", "not free", "binary", "Reed–Solomon"])
@pytest.mark.parametrize("seed", range(8))
def test_an_inherited_corrector_gives_exactly_the_codeword_within_its_radius(parent, seed):
    code, rng = PARENTS[parent](), np.random.default_rng(seed)
    for _ in range(2):
        code, _ = random_step(code, rng)
    space = space_of(code)
    corrector = structured_corrector(space, TableSizes.tiny(space))
    if corrector is None:
        with pytest.raises(ValueError, match="puncturing"):
            _ = (sc.TwoStageDecoder if over_ring(code) else sc.BerlekampMasseyDecoder)(code).radius
        return
    decoder = (sc.TwoStageDecoder if over_ring(code) else sc.BerlekampMasseyDecoder)(code)
    sent = code.encode(code.random_messages(60, seed=1))
    for errors in range(decoder.radius + 3):
        received = damage(code, sent, errors)[0]
        decoded, counts = decoder.decode(received, output="codeword", errors=True)
        nearest = (integers(received)[:, None] != integers(codewords(code))).sum(axis=2).min(axis=1)
        is_decoded = counts >= 0 if is_interleaved(space) else nearest <= decoder.radius
        assert np.array_equal(counts, np.where(is_decoded, nearest, -1)) and is_decoded[nearest <= decoder.radius].all()
        assert np.array_equal((integers(decoded) != integers(received)).sum(axis=1), counts.clip(0))
        if (erasures := decoder.designed_distance - 1 - 2 * errors) > 0:
            assert np.array_equal(decoder.decode(*damage(code, sent, errors, erasures), output="codeword"), sent)


@pytest.mark.parametrize("count", [1, 9, 13])
def test_shortening_agrees_with_galois(bch, count):
    code = sc.LinearCode(bch).shorten(count)
    messages = code.random_messages(20, seed=1)
    received = sc.FixedErrorChannel(3)(bch.encode(messages), seed=1)
    assert np.array_equal(code.encode(messages), bch.encode(messages))
    assert np.array_equal(code.encode(messages, output="parity"), bch.encode(messages, output="parity"))
    assert all(map(np.array_equal, code.decode(received, errors=True), bch.decode(received, None, "message", True)))


def test_shortening_agrees_with_galois_where_it_is_not_systematic(bch):
    theirs = galois.BCH(26, 14, field=bch.field, systematic=False)
    code = sc.LinearCode(theirs).shorten(5)
    messages = code.random_messages(20, seed=1)
    assert np.array_equal(code.encode(messages), theirs.encode(messages))
    assert np.array_equal(code.decode(code.encode(messages)), messages)


@pytest.mark.parametrize(
    ("step", "radius"),
    [
        (lambda code: code.shorten(51), 8),
        (lambda code: code.puncture(4), 6),
        (lambda code: code.puncture([0, 100]), 7),
        (lambda code: code.shorten(51).interleave(8).puncture(16), 7),
    ],
)
def test_a_reed_solomon_code_keeps_its_decoder_and_its_distance(step, radius):
    code = step(sc.design_code(F256, 255, 17))
    messages = code.random_messages(30, seed=1)
    assert (type(code.decoder), code.decoder.radius) == (sc.BerlekampMasseyDecoder, radius)
    assert np.array_equal(code.decode(sc.FixedErrorChannel(radius)(code.encode(messages), seed=1)), messages)
    assert code.d == 2 * radius + 1


def test_a_long_code_needs_no_matrix():
    code = sc.design_code(S3, 2186, 5)
    code = sc.SkewCyclicCode(2186, code.generators[0], max_bytes=2**22).shorten(186).extend().interleave(2)
    messages = code.random_messages(3, seed=1)
    received = sc.FixedErrorChannel(2)(code.encode(messages), seed=1)
    assert np.array_equal(sc.TwoStageDecoder(code).decode(received), messages)
    with pytest.raises(sc.LimitError, match="generator matrix"):
        _ = code.G


def test_the_image_of_a_shortened_code_is_decoded_in_two_stages():
    image = sc.design_code(S3, 80, 9, 5).shorten(10).extend().gray_image(2)
    decoder, messages = sc.TwoStageDecoder(image), image.random_messages(50, seed=1)
    assert decoder.radius == 4
    assert np.array_equal(decoder.decode(sc.FixedErrorChannel(4)(image.encode(messages), seed=1)), messages)


@pytest.mark.parametrize("after", [lambda code: code, lambda code: code.extend(), lambda code: code.shorten(3)])
@pytest.mark.parametrize("parent", [paper_code, lambda: paper_code().gray_image(2), lambda: sc.design_code(F2, 7, 3)])
def test_interleaving_corrects_bursts(parent, after):
    parent = parent()
    code = after(parent.interleave(6))
    messages = code.random_messages(20, seed=1)
    received = integers(code.encode(messages))
    received[:, 5 : 5 + 6 * parent.t] = received[:, 5 : 5 + 6 * parent.t] == 0
    decoded, counts = code.decode(symbols(code, received), errors=True)
    assert np.array_equal(decoded, messages) and (counts == 6 * parent.t).all()


def test_interleaving_goes_symbol_by_symbol():
    parent = worked_example()
    messages = parent.random_messages(3, seed=1)
    assert np.array_equal(parent.interleave(3).encode(messages.T.ravel()), parent.encode(messages).T.ravel())


def test_rates_of_an_interleaved_code_count_each_word_on_its_own():
    parent = paper_code().gray_image(2)
    code = parent.interleave(30)
    expected = 1 - (1 - sc.exact_fer(parent, [0.01, 0.03])) ** 30
    assert sc.exact_fer(code, [0.01, 0.03]) == pytest.approx(expected)
    assert sc.exact_fer(parent.interleave(5).interleave(6), 0.01) == pytest.approx(expected[0])
    low, high = sc.simulate(code, sc.SymmetricChannel(0.01), seed=1)[0].interval(0.999)
    assert low < expected[0] < high and len(sc.sample_by_weight(code, max_frames=1, seed=1).results) == 98
    with pytest.raises(ValueError, match="sample_by_weight"):
        sc.exact_fer(code.extend(), 0.01)


@pytest.mark.parametrize("make", [lambda: random_code(3, 20, 44), lambda: sc.RingCode(S3.ring.Random((9, 24), seed=1))])
def test_what_is_known_of_the_distance_is_kept(make):
    parent = make()
    d = parent.d
    for code, lower, upper in [
        (parent.shorten(1), d, parent.n),
        (parent.puncture(2), d - 2, d),
        (parent.extend(), d, d + 1),
        (parent.interleave(4), d, d),
        (parent.interleave(4).puncture(4).extend(), d - 1, d + 1),
    ]:
        bounds = code.distance_bounds(timeout=0)
        assert lower <= bounds.lower <= code.d <= bounds.upper <= upper and bounds.word in code


def test_an_extended_binary_code_has_an_even_distance():
    parent = sc.design_code(F2, 23, 5)
    assert parent.d == 7 and parent.extend().distance_bounds(timeout=0).lower == 8


def test_a_step_that_changes_nothing_gives_the_code():
    code = paper_code()
    assert code.shorten(0) is code.puncture([]) is code.interleave(1) is code
    assert code.puncture({-1, 10}) == code.puncture(range(10, 12)) == code.puncture(np.int64(2))


@pytest.mark.parametrize(
    ("method", "argument", "problem"),
    [
        ("shorten", 8, "from 0 to 7"),
        ("shorten", -1, "from 0 to 7"),
        ("shorten", 1.5, "whole number or positions"),
        ("shorten", True, "an integer"),
        ("puncture", 12, "from 0 to 11"),
        ("puncture", [12], "from -12 to 11"),
        ("puncture", [11, -1], "position 11 more than once"),
        ("puncture", range(12), "at least one"),
        ("puncture", np.arange(12) < 2, "not a mask"),
        ("interleave", 0, "at least 1"),
        ("interleave", 10**9, "over the limit"),
    ],
)
def test_bad_arguments(method, argument, problem):
    with pytest.raises((TypeError, ValueError), match=problem):
        getattr(paper_code(), method)(argument)


@pytest.mark.parametrize(
    ("S", "n", "distances", "constant"),
    [
        (S3, 200, [11], 1),
        (S3, 20, [7, 4], 1),
        (S3, 14, [5], "1+u"),
        (F2, 18, [7], 1),
        (F3, 10, [4], -1),
        (F3, 26, [7], 1),
        (sc.OrePolyRing(16, 0), 10, [5], 1),
    ],
)
def test_design_shortens_the_length_with_the_best_rate(S, n, distances, constant):
    code = sc.design_code(S, n, *distances, constant=constant, shorten=True)
    dimensions = []
    for length in range(n, n + 50):
        with contextlib.suppress(ValueError):
            dimensions.append(sc.design_code(S, length, *distances, constant=constant).shorten(length - n).dimension)
    assert (code.n, code.dimension) == (n, max(dimensions))
    assert code.designed_distance >= distances[-1] and code.decoder.radius >= (distances[-1] - 1) // 2


@pytest.mark.parametrize("parent", [lambda: paper_code().gray_image(2), lambda: sc.design_code(S3, 26, 7)])
def test_a_deep_interleaving_counts_no_words_in_balls(parent, monkeypatch):
    """Such counts have as many digits as the frame, and so take time quadratic in the depth."""
    counted_lengths = []
    exact = distance_estimate.packing_radius
    monkeypatch.setattr(
        distance_estimate, "packing_radius", lambda n, *others: counted_lengths.append(n) or exact(n, *others)
    )
    parent = parent()
    code = parent.interleave(20_000)
    messages = code.random_messages(seed=1)
    assert np.array_equal(code.decode(sc.FixedErrorChannel(2)(code.encode(messages), seed=2)), messages)
    assert max(counted_lengths) == parent.n


def test_the_bound_by_logarithms_is_hammings_or_just_above(monkeypatch):
    codes = [space_of(make().interleave(depth)) for make in PARENTS.values() for depth in (1, 7, 50)]
    exact = np.array([distance_estimate.most_errors(code) for code in codes])
    monkeypatch.setattr(distance_estimate, "_MOST_EXACT_BITS", -1)
    assert set([distance_estimate.most_errors(code) for code in codes] - exact) <= {0, 1, 2}
