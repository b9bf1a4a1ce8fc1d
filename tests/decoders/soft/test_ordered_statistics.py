import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._decoders.base import space_of
from skewcyclic._decoders.soft.ordered_statistics import pattern_count

from ...helpers import S3, codewords, integers, paper_code


def random_code(p, k, n):
    matrix = np.random.default_rng(1).integers(p, size=(k, n))
    matrix[:, 1], matrix[:, 2] = matrix[:, 0], 0
    return sc.LinearCode(matrix, p)


@pytest.mark.parametrize(
    ("p", "k", "n"), [(2, 7, 15), (3, 5, 12), (5, 3, 70), (17, 2, 6), (3, 0, 4), (4, 4, 9), (9, 3, 7), (16, 2, 6)]
)
def test_each_order_gives_the_likeliest_word_that_near_the_reliable_positions(p, k, n):
    code = random_code(p, k, n)
    soft, words = np.random.default_rng(2).normal(size=(30, n, p)), integers(codewords(code))
    changes = []
    for values in soft:
        chosen = []
        for position in np.argsort(np.diff(np.sort(values)[:, :-3:-1])[:, 0]):
            if len(np.unique(words[:, [*chosen, position]], axis=0)) > p ** len(chosen):
                chosen.append(position)
        changes.append((words[:, chosen] != values.argmax(axis=1)[chosen]).sum(axis=1))
    scores = soft[:, np.arange(n), words].sum(axis=2)
    for order in range(k + 2):
        decoded, counts = sc.OrderedStatisticsDecoder(code, order).decode(soft, output="codeword", errors=True)
        assert np.array_equal(
            integers(decoded),
            words[np.where(np.array(changes) <= order, scores, -np.inf).argmax(axis=1)],
        )
        assert np.array_equal(counts, (integers(decoded) != soft.argmax(axis=2)).sum(axis=1))


@pytest.mark.parametrize("batch", [(), (0,), (2, 3)])
def test_certain_symbols_erasures_and_shapes(batch):
    code = paper_code().gray_image(2)
    decoder, messages = sc.OrderedStatisticsDecoder(code), code.random_messages(batch, seed=1)
    soft = np.where(integers(code.encode(messages))[..., None] == np.arange(3), 0, -np.inf)
    before = soft.copy()
    assert np.array_equal(decoder.decode(soft), messages) and np.array_equal(soft, before)
    soft[..., 0, :] = np.roll(soft[..., 0, :], 1, axis=-1)
    assert np.array_equal(decoder.decode(soft, errors=True)[1], np.full(batch, -1))
    soft[..., 1, :] = np.nan
    decoded, counts = decoder.decode(soft, erasures=np.arange(24) < 5, errors=True)
    assert np.array_equal(decoded, messages) and np.array_equal(counts, np.zeros(batch))


@pytest.mark.parametrize(
    ("soft", "problem"),
    [
        (np.full((24, 3), np.nan), "nan"),
        (np.full((24, 3), np.inf), "not inf"),
        (np.zeros(24), "hard"),
        (np.zeros((24, 3), complex), "real"),
    ],
)
def test_bad_input(soft, problem):
    with pytest.raises((TypeError, ValueError), match=problem):
        sc.OrderedStatisticsDecoder(paper_code().gray_image(2)).decode(soft)


def test_limits():
    with pytest.raises(sc.LimitError, match=f"up to {1 + 7 * 8 + 21 * 64:,} patterns"):
        sc.OrderedStatisticsDecoder(paper_code(), max_patterns=1000)
    with pytest.raises(sc.LimitError, match="lower 'order'"):
        sc.OrderedStatisticsDecoder(random_code(3, 50, 100), 20)


def information_set(words, values, q):
    """By the definition: whole symbols while a is free, and then the parts b that are still free."""
    ranking = np.argsort(np.diff(np.sort(values)[:, :-3:-1])[:, 0])
    hard, whole, members = values.argmax(axis=1), [], []
    for position in ranking:
        if len(np.unique(words[:, [*whole, position]] % q, axis=0)) > q ** len(whole):
            whole.append(position)
            members.append(words[:, position] - hard[position])
    for position in ranking:
        b = words[:, position] // q - hard[position] // q
        if len(np.unique([*members, b], axis=1).T) > q ** (len(members) + len(whole)):
            members.append(b)
    return np.array(members).T


@pytest.mark.parametrize(
    "make",
    [
        lambda: sc.design_code(S3, 8, 6),
        lambda: sc.design_code(S3, 8, 8, 5),
        lambda: sc.design_code(sc.Ring(2), 7, 4, 3).extend(),
        lambda: sc.RingCode(sc.Ring(4).Random((2, 5), seed=1)),
        lambda: sc.RingCode(S3.ring([["u", "0", "u", "2u"], ["0", "u", "u", "u"]])),
    ],
)
def test_over_the_ring_each_order_gives_the_likeliest_word_that_near_the_reliable_symbols(make):
    code = make()
    q, words = code.ring.field.order, integers(codewords(code))
    soft = np.random.default_rng(2).normal(size=(12, code.n, q * q))
    changes = np.array([np.count_nonzero(information_set(words, values, q), axis=1) for values in soft])
    scores = soft[:, np.arange(code.n), words].sum(axis=2)
    for order in range(code.k + 1):
        decoded, counts = sc.OrderedStatisticsDecoder(code, order).decode(soft, output="codeword", errors=True)
        assert np.array_equal(integers(decoded), words[np.where(changes <= order, scores, -np.inf).argmax(axis=1)])
        assert np.array_equal(counts, (integers(decoded) != soft.argmax(axis=2)).sum(axis=1))
        assert pattern_count(space_of(code), order) == np.count_nonzero(changes[0] <= order)
    assert np.array_equal(integers(decoded), words[scores.argmax(axis=1)])


@pytest.mark.parametrize(("parent", "q"), [(paper_code(), 9), (paper_code().gray_image(2), 3)])
def test_interleaved_words_are_decoded_one_by_one(parent, q):
    rng = np.random.default_rng(1)
    soft, erased = rng.normal(size=(5, parent.n, 6, q)), rng.random((5, parent.n, 6)) < 0.1
    words, counts = sc.OrderedStatisticsDecoder(parent, 1).decode(
        soft.swapaxes(1, 2), erased.swapaxes(1, 2), "codeword", True
    )
    soft[0, :, 2, 1:] = soft[0, 0, 2, 0] = -np.inf
    soft[0, 0, 2, 1], erased[0] = 0, False
    decoder = sc.OrderedStatisticsDecoder(parent.interleave(2).interleave(3), 1)
    frames, totals = decoder.decode(soft.reshape(5, -1, q), erased.reshape(5, -1), "codeword", True)
    assert np.array_equal(integers(frames)[1:], integers(words).swapaxes(1, 2).reshape(5, -1)[1:])
    assert totals.tolist() == [-1, *counts.sum(axis=1)[1:]]
    assert np.array_equal(integers(frames)[0], soft[0].argmax(axis=-1).ravel())
