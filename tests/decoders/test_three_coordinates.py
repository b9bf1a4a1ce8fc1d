"""Symbols of three coordinates: every call is right or refuses. `test_contract.py` has the hard decoders."""

import numpy as np
import pytest

import skewcyclic as sc

from ..additive import AdditiveCode
from ..helpers import codewords, damage, integers
from .test_contract import triples


def test_the_leaders_of_a_table_are_all_the_single_errors():
    code = AdditiveCode(3, 1, 3, 1)
    leaders = integers(sc.SyndromeDecoder(code, 1).leaders)
    assert sorted(map(tuple, leaders[1:])) == sorted(tuple(row * value) for row in np.eye(3) for value in range(1, 27))


def test_an_interleaved_code_corrects_a_burst():
    code = triples().interleave(2)
    messages = code.random_messages(50, seed=1)
    received = code.encode(messages)
    received[:, 3:7] = 0
    assert np.array_equal(code.decoder.decode(received), messages)


def test_one_word_at_a_time():
    code = triples().extend()
    messages = code.random_messages(20, seed=1)
    received, _ = damage(code, code.encode(messages), 2)
    for message, word, noisy in zip(messages, code.encode(messages), received, strict=True):
        assert np.array_equal(code.encode(message), word) and word in code and noisy not in code
        assert np.array_equal(code.decoder.decode(noisy), message)


def test_the_soft_decoders_lie_between_hard_decisions_and_maximum_likelihood():
    code = triples()
    sent = code.encode(code.random_messages(300, seed=1))
    soft = sc.GaussianChannel(3, "8psk", soft=True, rate=code.rate)(sent, seed=2)
    words = integers(codewords(code))
    likeliest = words[soft[:, np.arange(code.n), words].sum(axis=2).argmax(axis=1)]
    shares = []
    for decoder, received in (
        (code.decoder, soft.argmax(axis=2)),
        (sc.ChaseDecoder(code), soft),
        (sc.SoftDecoder(code), soft),
    ):
        decoded, counts = decoder.decode(received, output="codeword", errors=True)
        assert np.array_equal(code.detect(decoded), counts < 0)
        shares.append((integers(decoded) == likeliest).all(axis=1).mean())
    hard, chase, near_ml = shares
    assert 2 * hard < chase < near_ml and near_ml > 0.95


@pytest.mark.parametrize(
    "call",
    [
        sc.OrderedStatisticsDecoder,
        sc.Code.minimum_distance,
        lambda code: code.words_of_weight(5),
    ],
)
def test_a_kernel_for_two_coordinates_refuses(call):
    with pytest.raises(sc.LimitError, match="one or two coordinates over the field, not of 3"):
        call(triples())


@pytest.mark.parametrize("kind", [sc.BerlekampMasseyDecoder, sc.TwoStageDecoder])
def test_a_decoder_for_another_structure_refuses(kind):
    with pytest.raises(ValueError, match="Argument 'code' must be"):
        kind(triples())


@pytest.mark.parametrize(
    "channel",
    [
        *(sc.SymmetricChannel(0.1), sc.FixedErrorChannel(1), sc.ErasureChannel(0.1)),
        *(sc.GilbertElliottChannel(0.1, 0.5), sc.PSKChannel(3), sc.GaussianChannel(3)),
    ],
)
def test_a_channel_refuses_words_of_an_alphabet_that_it_does_not_know(channel):
    with pytest.raises(TypeError, match="over R or over a galois field"):
        channel(np.zeros((2, 8, 3), np.uint8))
