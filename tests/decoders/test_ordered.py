import numpy as np
import pytest

import skewcyclic as sc

from ..helpers import codewords, integers, paper_code


def random_code(p, k, n):
    matrix = np.random.default_rng(1).integers(p, size=(k, n))
    matrix[:, 1], matrix[:, 2] = matrix[:, 0], 0
    return sc.LinearCode(matrix, p)


@pytest.mark.parametrize(("p", "k", "n"), [(2, 7, 15), (3, 5, 12), (5, 3, 70), (17, 2, 6), (3, 0, 4)])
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
    with pytest.raises(TypeError, match="gray_image"):
        sc.OrderedStatisticsDecoder(paper_code())
    with pytest.raises(sc.LimitError, match="lower 'order'"):
        sc.OrderedStatisticsDecoder(random_code(3, 50, 100), 20)
