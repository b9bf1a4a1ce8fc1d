"""Codes of several blocks, against the closure of their generators."""

import collections
import pickle

import galois
import numpy as np
import pytest

import skewcyclic as sc

from ..modular_twin import all_numbers, codewords, lee_weights, numbers

Z4 = sc.FiniteRing("Z4")
S4 = sc.SkewPolyRing(Z4)
# The ring, the lengths, the constants, and for each block its ideal, the number of its symbols and its γ.
CASES = {
    "Z2 Z4": (S4, [3, 4], [1, -1], [(2, 2, "2"), (None, 4, "1")]),
    "Z2 Z4 Z8": (
        sc.SkewPolyRing(sc.FiniteRing("Z8")),
        [2, 2, 2],
        [1, 3, 5],
        [(2, 2, "4"), ("4", 4, "2"), (None, 8, "1")],
    ),
    "Z3 Z9": (sc.SkewPolyRing(sc.FiniteRing("Z9")), [3, 2], [1, -1], [(3, 3, "3"), (None, 9, "1")]),
    "Z2 Z2[u]": (sc.SkewPolyRing(2), [3, 4], [1, "1 + u"], [("u", 2, "u"), (None, 4, "1")]),
    "R F3": (sc.SkewPolyRing(3), [2, 3], [1, 2], [(None, 9, "1"), ("u", 3, "u")]),
    "F3 (F3 + vF3)": (
        sc.SkewPolyRing(sc.FiniteRing(3, "v^2 = v")),
        [2, 2],
        [1, 1],
        [("1 - v", 3, "v"), (None, 9, "1")],
    ),
    "Z4 Z4[u]": (
        sc.SkewPolyRing(sc.FiniteRing("Z4", "u^2"), theta={"u": "-u"}, delta={"u": "2u"}),
        [2, 2],
        [1, 1],
        [("u", 4, "u"), (None, 16, "1")],
    ),
    "Z2 Z4[u]": (
        sc.SkewPolyRing(sc.FiniteRing("Z4", "2u, u^2 = 2")),
        [3, 2],
        [1, 1],
        [("2, u", 2, "2"), (None, 8, "1")],
    ),
    "double cyclic over Z4": (S4, [2, 4], [1, 1], [(None, 4, "1")] * 2),
    "over R": (sc.SkewPolyRing(3), [1, 3], [2, "1 + u"], [(None, 9, "1")] * 2),
}


class Twin:
    """A code as the set of the numbers of its words. In these cases the symbols of a block are its first numbers."""

    def __init__(self, name, seed):
        S, lengths, constants, blocks = CASES[name]
        R, rng = S.ring, np.random.default_rng(seed)
        rows = [[S.Random(2, rng) * S.Random(1, rng) for _ in lengths] for _ in range(1 + seed % 2)]
        rows = [
            [S(R.Random((), rng) if seed % 3 and number else 1) * (S.x - 1) * f for number, f in enumerate(row)]
            for row in rows
        ]
        self.ours = sc.multi_twisted_code(lengths, rows, constants, [ideal for ideal, _, _ in blocks])
        self.orders = np.repeat([order for _, order, _ in blocks], lengths)
        self.gammas = R([gamma for _, _, gamma in blocks])[np.arange(len(lengths)).repeat(lengths)]
        self.every = R.Integers(all_numbers(self.orders))
        self.number_of = {word.tobytes(): i for i, word in enumerate(numbers(self.every * self.gammas))}
        moduli = [S.x**m - S(R(str(c))) for m, c in zip(lengths, constants, strict=True)]
        words = R.Zeros((1, sum(lengths)))
        for row in rows:
            for power in range(4 * sum(lengths)):
                rests = [(S.x**power * f % modulus).coeffs for f, modulus in zip(row, moduli, strict=True)]
                word = np.hstack(
                    [np.hstack([R.Zeros(m - len(rest)), rest]) for m, rest in zip(lengths, rests, strict=True)]
                )
                words = self.every[self.indices((words[:, None] + R.elements[:, None] * word).reshape(-1, len(word)))]
        self.words = words

    def indices(self, words):
        plain = self.every.ring.Integers(numbers(words))
        return sorted({self.number_of[word.tobytes()] for word in numbers(plain * self.gammas)})


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("name", CASES)
def test_words_duals_and_decoding(name, seed):
    twin = Twin(name, seed)
    code, every, words = twin.ours, twin.every, twin.words
    assert np.flatnonzero(~code.detect(every)).tolist() == twin.indices(words) and code.size == len(words)
    assert np.array_equal(code.detect(every), code.syndrome(every).any(axis=-1))
    assert np.isclose(code.rate, np.log(len(words)) / np.log(len(every)))
    orthogonal = ~((every * twin.gammas) @ words.T).any(axis=1)
    assert np.array_equal(~code.dual().detect(every), orthogonal) and code.dual().dual() == code
    assert code.is_self_orthogonal == bool(orthogonal[twin.indices(words)].all())

    messages = code.random_messages(200, 1)
    sent = code.encode(messages)
    assert (numbers(sent) < twin.orders).all() and (sent == messages @ code.G).all()
    assert (code.decode(sent) == messages).all() and not code.detect(sent + sent[::-1] - 3 * sent[0]).any()
    weights = np.count_nonzero(numbers(words), axis=1)
    assert code.weight_distribution() == np.bincount(weights, minlength=code.n + 1).tolist()
    assert code.d == min(weights[weights > 0], default=code.n + 1)

    distances = np.min([np.count_nonzero(numbers(every) != word, axis=1) for word in numbers(words)], axis=0)
    complete = sc.SyndromeDecoder(code)
    for decoder, radius in (code, code.t), (complete, code.n):
        decoded, counts = decoder.decode(every, output="codeword", errors=True)
        assert np.array_equal(counts, np.where(distances <= radius, distances, -1))
        assert np.array_equal(np.count_nonzero(decoded != every, axis=1), np.maximum(counts, 0))
    assert complete.coset_weights == (np.bincount(distances, minlength=code.n + 1) // code.size).tolist()
    assert (code.decode(sent, np.arange(code.n) < code.d - 1) == messages).all()

    for same in pickle.loads(pickle.dumps(code)), sc.RingCode(code.G), pickle.loads(pickle.dumps(code.dual())).dual():
        assert same == code and hash(same) == hash(code)
    plain = numbers(words)
    for modified, expected in (code.shorten([0]), plain[plain[:, 0] == 0, 1:]), (code.puncture(2), plain[:, :-2]):
        assert np.array_equal(np.unique(numbers(codewords(modified)), axis=0), np.unique(expected, axis=0))
        assert pickle.loads(pickle.dumps(modified)) == modified
    frame = code.extend().interleave(2)
    messages = frame.random_messages(50, 1)
    assert (
        frame.decoder.decode(sc.FixedErrorChannel(frame.decoder.radius)(frame.encode(messages), 1)) == messages
    ).all()


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("name", ["Z2 Z4", "Z2 Z4 Z8", "Z3 Z9"])
def test_each_block_has_its_own_lee_weight(name, seed):
    twin = Twin(name, seed)

    def weights(rows):
        return np.minimum(rows % twin.orders, -rows % twin.orders).sum(axis=-1)

    for hamming in twin.ours, twin.ours.dual():
        code, words = hamming.with_metric("lee"), numbers(twin.every[~hamming.detect(twin.every)])
        counts = np.bincount(weights(words), minlength=(twin.orders // 2).sum() + 1)
        assert code.weight_distribution() == counts.tolist() and code.d == [*np.flatnonzero(counts), len(counts)][1]
        distances = np.min([weights(numbers(twin.every) - word) for word in words], axis=0)
        assert np.array_equal(code.decode(twin.every, errors=True)[1], np.where(distances <= code.t, distances, -1))
        assert np.array_equal(sc.SyndromeDecoder(code).decode(twin.every, errors=True)[1], distances)


def z2z4_code():
    return sc.multi_twisted_code([7, 7], [galois.Poly([1, 0, 1, 1]), S4("x^3 + 2x^2 + x + 3")], modulo=[2, None])


def test_binary_images():
    words = codewords(z2z4_code())
    bits = sc.gray_map(words, 2)
    assert np.array_equal(bits[:, :7], numbers(words)[:, :7]) and bits.shape == (256, 21)
    assert np.array_equal(bits[:, 7:], sc.gray_map(Z4(numbers(words)[:, 7:]), 2))
    assert np.array_equal(sc.hamming_weight(bits), z2z4_code().with_metric("lee").weight(words))

    code = Twin("Z2 Z2[u]", 3).ours
    words, image = codewords(code), code.gray_image(2)
    expected = np.hstack([words.a[:, :3], sc.gray_map(code.ring.Integers(numbers(words)[:, 3:]), 2)])
    assert image == sc.LinearCode(expected) == code.gray_image([[[1]], "a + bu -> (b, a + b)"])
    assert (
        image.weight_distribution() == code.with_metric("lee").weight_distribution()
        and image.d == code.with_metric("lee").d
    )
    assert pickle.loads(pickle.dumps(image)) == image and code.gray_image([[[1, 1]], 2]).n == 14
    with pytest.raises(ValueError, match="a map for each of 2 blocks"):
        code.gray_image([2])


def test_images_over_z4_keep_binary_blocks():
    S = sc.SkewPolyRing(sc.FiniteRing("Z4", "u^2"))
    code = sc.multi_twisted_code([3, 2, 3], [S("x + 1"), "x + 3", "(1 + u)x + 3"], modulo=["2, u", "u", None])
    words = codewords(code)
    a, b = np.moveaxis(words.coordinates.astype(int), -1, 0)
    expected = np.hstack([a[:, :5], np.stack([b[:, 5:], (a + b)[:, 5:] % 4], axis=-1).reshape(-1, 6)])
    image = code.gray_image([None, None, "a + bu -> (b, a + b)"])
    assert np.array_equal(np.unique(numbers(codewords(image)), axis=0), np.unique(expected, axis=0))
    weights = collections.Counter(lee_weights(4)[expected].sum(axis=1).tolist())
    assert image.with_metric("lee").weight_distribution() == [weights[w] for w in range(20)]
    assert pickle.loads(pickle.dumps(image)) == image


@pytest.mark.parametrize("q", [2, 3, 4])
def test_over_a_field(q):
    F, rng = sc.OrePolyRing(q), np.random.default_rng(q)
    constant = F("α" if q == 4 else "-1")
    f, g = F.Random(2, rng) * (F.x - 1), F.Random(3, rng)
    code = sc.multi_twisted_code([6, 4], [[f, g]], [1, str(constant)])
    rows = []
    for power in range(30):
        rests = (F.x**power * f % (F.x**6 - 1)).coeffs, (F.x**power * g % (F.x**4 - constant)).coeffs
        rows.append(
            np.hstack([np.pad(np.array(rest), (m - len(rest), 0)) for m, rest in zip((6, 4), rests, strict=True)])
        )
    expected = sc.LinearCode(np.array(rows), field=q)
    assert code == expected == pickle.loads(pickle.dumps(code)) and code.dual() == expected.dual()
    assert code.d == expected.d and "blocks modulo x^6" in code.construction[0]
    alike = sc.multi_twisted_code([5, 5], [f, g])
    assert isinstance(alike, sc.QuasiTwistedCode) and alike == sc.QuasiTwistedCode(5, [f, g])


def test_words_keep_their_alphabets():
    code = z2z4_code()
    words = code.encode(code.random_messages(4, 1))
    moved = [words[1:], words.copy(), -words, words.reshape(2, 2, 14), np.vstack([words, words]), words[[0, 2]][0]]
    for array in [*moved, pickle.loads(pickle.dumps(words)), np.zeros_like(words), Z4.Ones(14) + words, words[:, :9]]:
        assert numbers(array + 1)[..., :7].max() == 1 and numbers(array + 2)[..., 7:].max() > 1
    words[0, 0] += 2
    assert not code.detect(words).any()
    with pytest.raises(ValueError, match="has 2 at the position 1, which is no symbol of that block"):
        code.decode([0, 2] + [0] * 12)
    with pytest.raises(TypeError, match="one alphabet"):
        _ = code + sc.RingCode(Z4.Identity(14))


@pytest.mark.parametrize(
    "call",
    [
        sc.SoftDecoder,
        sc.Link,
        sc.QuantumCode.css,
        sc.RingCode.residue_code,
        sc.RingCode.subfield_image,
        lambda code: sc.exact_fer(code, 0.1),
        lambda code: sc.concatenate(code, sc.LinearCode([[1, 0, 1], [0, 1, 1]], field=2)),
    ],
)
def test_what_needs_one_alphabet_says_so(call):
    with pytest.raises(TypeError, match="one alphabet"):
        call(sc.multi_twisted_code([15, 15], [[sc.SkewPolyRing(2)("x + 1"), 0], [0, 1]], modulo=["u", None]))


@pytest.mark.parametrize(
    "channel",
    [
        sc.SymmetricChannel(0.5),
        sc.FixedErrorChannel(3),
        sc.GilbertElliottChannel(0.3, 0.3),
        lambda words, seed: sc.ErasureChannel(0.1, 0.5)(words, seed)[0],
        sc.GaussianChannel(-5, rate=1),
        sc.PSKChannel(-5, rate=1),
    ],
)
@pytest.mark.parametrize("name", ["Z2 Z4 Z8", "R F3"])
def test_channels_keep_each_symbol_in_its_alphabet(name, channel):
    twin = Twin(name, 3)
    sent = twin.ours.encode(twin.ours.random_messages(3000, 1))
    errors = numbers(channel(sent, seed=1) - sent)
    assert [len(np.unique(column)) for column in errors.T] == twin.orders.tolist()
    assert np.array_equal(numbers(channel(sent, seed=1)).max(axis=0) + 1, twin.orders)
    if isinstance(channel, sc.FixedErrorChannel):
        assert (np.count_nonzero(errors, axis=1) == 3).all()


def test_simulation():
    code = z2z4_code()
    lee = code.with_metric("lee")
    (point,) = sc.simulate(code, sc.FixedErrorChannel(code.t), max_frames=3000, seed=1)
    assert point.frame_errors == 0
    # On QPSK each bit of the Gray image is wrong on its own, and the table corrects exactly t of those.
    (point,) = sc.simulate(lee, sc.GaussianChannel(4, "psk"), max_frames=40_000, target_errors=None, seed=1)
    expected = sc.exact_fer(
        sc.SyndromeDecoder(sc.LinearCode([[1] * 21], field=2), lee.t), sc.GaussianChannel(4, "bpsk", rate=lee.rate)
    )
    low, high = point.interval(0.999)
    assert low < expected < high


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ((3, [S4("x")]), TypeError, "must be a list"),
        (([3, 3], [S4("x")]), ValueError, "2 entries in a row"),
        (([3], [S4("x")], [2]), ValueError, "'constants' must be a unit"),
        (([3], [S4("x")], [1, 1]), ValueError, "each of 1 blocks"),
        (([3], [S4("x")], None, 2), TypeError, "must be a list"),
        (([3], [S4("x")], None, [3]), ValueError, "whole ring"),
        (([3], ["x"]), TypeError, "tells the field"),
        (([3], [sc.OrePolyRing(2)("x")], None, ["u"]), TypeError, "needs a ring"),
        (([3, 3], [S4("x"), sc.SkewPolyRing(2)("x")]), TypeError, "polynomial of"),
        (
            ([2], [sc.SkewPolyRing(sc.FiniteRing(2, "v^2 = v"), theta={"v": "1 + v"}).x], None, ["v"]),
            ValueError,
            "not kept",
        ),
        (([2], [sc.SkewPolyRing(sc.FiniteRing(2, "u^2, v^2")).x], None, ["uv"]), ValueError, "not the annihilator"),
    ],
)
def test_bad_arguments(arguments, error, message):
    with pytest.raises(error, match=message):
        sc.multi_twisted_code(*arguments)
