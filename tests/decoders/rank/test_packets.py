"""Packets through a network that loses, repeats, mixes and forges them."""

import numpy as np
import pytest

import skewcyclic as sc

from ...rank_twin import plain_field

CODES = {
    "binary": lambda: sc.GabidulinCode(sc.OrePolyRing(2**16), 16, 10),
    "large field": lambda: sc.GabidulinCode(sc.OrePolyRing(2**43), 12, 6),
    "odd": lambda: sc.GabidulinCode(sc.OrePolyRing(3**8), 8, 2),
    "generations": lambda: sc.LinearizedRSCode(sc.OrePolyRing(2**16, 4), [4, 4, 3, 4], 9),
    "odd generations": lambda: sc.LinearizedRSCode(sc.OrePolyRing(625), [4, 4, 4], 6),
}


@pytest.fixture(scope="module", params=CODES)
def code(request):
    return CODES[request.param]()


def network(code, packets, forged=0, lost=0, seed=0, extra=10, has_wild_headers=False):
    """Mixtures of each generation in a random order, and the generation of each.

    With no `extra` packets, the mixing is invertible, and each forged packet is added to some of the mixtures.
    """
    rng, field = np.random.default_rng(seed), plain_field(packets)
    block_of = np.repeat(np.arange(len(code.blocks)), code.blocks)
    is_kept = rng.permutation(code.n) >= lost
    of_forged = rng.choice(block_of, forged, replace=False)
    received, generations = [], []
    for block in range(len(code.blocks)):
        own = np.asarray(packets)[(block_of == block) & is_kept]
        junk = rng.integers(field.order, size=(np.count_nonzero(of_forged == block), packets.shape[1]))
        if not has_wild_headers:
            junk[:, : code.n] *= block_of == block
        upper = np.triu(rng.integers(field.order, size=(len(own), len(own))), 1) + np.eye(len(own), dtype=int)
        mixing = np.vstack([field.matmul(upper.T, upper), rng.integers(field.order, size=(extra, len(own)))])
        mixed = field.matmul(mixing, own)
        if has_wild_headers or extra:
            mixed = field.add(mixed, field.matmul(rng.integers(field.order, size=(len(mixed), len(junk))), junk))
        else:
            junk[:, : code.n] = 0
            mixed = field.add(mixed, field.matmul(mixing[:, : len(junk)], junk[: len(own)]))
        received += list(mixed)
        generations += [block] * len(mixed)
    order = rng.permutation(len(received))
    return np.array(received)[order], np.array(generations)[order]


def test_the_layout_of_a_packet(code):
    messages = code.random_messages((2, 3), seed=1)
    packets, m = code.to_packets(messages), code.parent.e
    assert type(packets) is code.fixed_field and packets.shape == (2, code.n, code.n + 3 * m)
    assert np.array_equal(packets[1, :, : code.n], np.eye(code.n))
    assert np.array_equal(packets[1, :, -m:].T, code.to_matrix(code.encode(messages[1, 2])))
    assert np.array_equal(code.from_packets(packets), messages)
    assert np.array_equal(code.from_packets(list(code.to_packets(messages[0, 0]))), messages[0, :1])


@pytest.mark.parametrize("words", [1, 2, 9])
@pytest.mark.parametrize("extra", [0, 10])
def test_lost_repeated_mixed_and_forged_packets_up_to_the_bound(code, words, extra):
    messages = code.random_messages(words, seed=1)
    for forged in range(code.t + 1):
        for seed in range(3):
            received, _ = network(code, code.to_packets(messages), forged, code.d - 1 - 2 * forged, seed, extra)
            decoded, counts = code.from_packets(np.vstack([received, received[:2], 0 * received[:1]]), errors=True)
            assert np.array_equal(decoded, messages) and 0 <= counts.min() <= counts.max() <= forged


def test_many_words_survive_more_bad_packets_than_one_does(code):
    messages = code.random_messages(20, seed=1)
    for lost in 0, 1:
        received, _ = network(code, code.to_packets(messages), code.d - 2 - lost, lost, seed=1, extra=0)
        decoded, counts = code.from_packets(received, errors=True)
        assert np.array_equal(decoded, messages) and counts.max() > code.t
        word = counts.argmax()
        symbols = code.n + word * code.parent.e + np.arange(code.parent.e)
        alone = code.from_packets(received[:, [*range(code.n), *symbols]])
        assert not np.array_equal(alone[0], messages[word])


def test_forged_headers_that_reach_into_other_generations(code):
    messages = code.random_messages(3, seed=1)
    for seed in range(4):
        received, generations = network(code, code.to_packets(messages), code.t, seed=seed, has_wild_headers=True)
        assert np.array_equal(code.from_packets(received, generations=generations), messages)
        received, _ = network(code, code.to_packets(messages), 1, seed=seed, has_wild_headers=True)
        assert np.array_equal(code.from_packets(received), messages)


def test_too_few_packets_are_a_failure(code):
    packets = code.to_packets(code.random_messages(4, seed=1))
    for count in 0, code.k - 1:
        decoded, counts = code.from_packets(packets[:count], errors=True)
        assert decoded.shape == (4, code.k) and not decoded.any() and (counts == -1).all()


def test_too_many_bad_packets_give_no_wrong_word():
    code = sc.GabidulinCode(sc.OrePolyRing(2**16), 16, 12)
    messages = code.random_messages(200, seed=1)
    received, _ = network(code, code.to_packets(messages), forged=8, extra=0)
    assert (code.from_packets(received, errors=True)[1] == -1).all()


def test_errors_in_different_packets_are_corrected_word_by_word():
    code = CODES["binary"]()
    messages = code.random_messages(16, seed=1)
    packets = np.array(code.to_packets(messages))
    packets[np.arange(16), 16 + 16 * np.arange(16)] ^= 1
    packets[:8, 16:32] = np.random.default_rng(1).integers(2, size=(8, 16))
    decoded, counts = code.from_packets(packets, errors=True)
    assert counts.tolist() == [-1] + [1] * 15 and np.array_equal(decoded[1:], messages[1:])


@pytest.mark.parametrize(
    ("packets", "generations", "message"),
    [
        ([0] * 8, None, "a row for each packet"),
        ([[0] * 9], None, "header of 4 entries and then 4"),
        ([[2] * 8], None, "from 0 to 1"),
        ([[0] * 8], [0, 0], "a number for each packet"),
        ([[0] * 8], [1], "'generations' must hold whole numbers from 0 to 0"),
    ],
)
def test_bad_packets(packets, generations, message):
    with pytest.raises(ValueError, match=message):
        sc.GabidulinCode(sc.OrePolyRing(16), 4, 2).from_packets(packets, generations=generations)
