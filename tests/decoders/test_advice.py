"""Input from the wrong stage of a link gets an error that names the way forward, and that way works."""

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._codes.constructions.stored_distance import with_stored_distance

from ..helpers import paper_code, random_code

RING_CODE = paper_code()
IMAGE = RING_CODE.gray_image(2)
HAMMING = sc.design_code(sc.Ring(2), 7, 3).torsion_code()


def sent(code):
    messages = code.random_messages(5, seed=1)
    return messages, sc.psk_modulate(code.encode(messages))


def test_log_likelihoods_and_samples_for_a_hard_decoder():
    messages, samples = sent(IMAGE)
    soft = sc.psk_log_likelihoods(samples, 3, 0.5)
    with pytest.raises(ValueError, match=r"SoftDecoder.*argmax\(axis=-1\)"):
        IMAGE.decode(soft)
    assert np.array_equal(IMAGE.decode(soft.argmax(axis=-1)), messages)
    with pytest.raises(TypeError, match=r"psk_demodulate\(samples, 3\)"):
        IMAGE.decode(samples)
    with pytest.raises(ValueError, match=r"argmax\(axis=-1\), and then Ring\(3\).Integers"):
        RING_CODE.decode(sc.psk_log_likelihoods(sent(RING_CODE)[1], 9, 0.5))


def test_one_ratio_for_each_bit():
    messages, samples = sent(HAMMING)
    llr, decoder = 4 * samples.real, sc.OrderedStatisticsDecoder(HAMMING)
    with pytest.raises(ValueError, match="use decode_llrs"):
        decoder.decode(llr)
    assert np.array_equal(decoder.decode_llrs(llr), messages)
    with pytest.raises(ValueError, match="ratios < 0"):
        HAMMING.decode(llr)
    assert np.array_equal(HAMMING.decode(llr < 0), messages)
    with pytest.raises(ValueError, match="each of the 3 symbols"):
        sc.OrderedStatisticsDecoder(IMAGE).decode(np.ones(24))


def test_demodulated_numbers_for_a_code_over_the_ring():
    messages, samples = sent(RING_CODE)
    numbers = sc.psk_demodulate(samples, 9)
    with pytest.raises(ValueError, match=r"psk_demodulate.*Ring\(3\).Integers"):
        RING_CODE.decode(numbers)
    assert np.array_equal(RING_CODE.decode(sc.Ring(3).Integers(numbers)), messages)


def test_an_array_in_place_of_bytes():
    audio = np.array([-300, 7, 32_000], np.int16)
    with pytest.raises(TypeError, match=r"tobytes\(\).*frombuffer\(received, 'int16'\)"):
        sc.bytes_to_messages(audio, IMAGE)
    received = sc.messages_to_bytes(sc.bytes_to_messages(audio.tobytes(), IMAGE), IMAGE)
    assert np.array_equal(np.frombuffer(received, "int16"), audio)


@pytest.mark.parametrize(
    ("count", "advice"), [(700, r"100 words.*reshape\(-1, 7\)"), (8, r"llrs\[\.\.\., :7\]"), (800, "a row of its own")]
)
def test_the_advice_on_too_many_llrs_drops_no_word(count, advice):
    with pytest.raises(ValueError, match=advice):
        sc.SoftDecoder(sc.design_code(sc.OrePolyRing(2), 7, 3)).decode_llrs(np.ones(count))


def test_words_in_a_row_are_to_be_reshaped():
    for code in paper_code(), paper_code().gray_image(2):
        with pytest.raises(ValueError, match=rf"5 in a row, reshape them to \(-1, {code.n}\)"):
            code.decode(np.zeros(5 * code.n, int))


def test_information_sets_are_suggested_only_where_they_can_help():
    F = sc.OrePolyRing(2)
    dvb = sc.design_code(F, 32_400, 25, alpha="x^16 + x^5 + x^3 + x^2 + 1", shorten=True)
    for code, is_suggested in (dvb, False), (with_stored_distance(random_code(3, 60, 128), 13, []), True):
        with pytest.warns(UserWarning, match="t may be up to") as caught:
            assert not code.decode(np.eye(1, code.n, dtype=int)[0]).any()
        assert ("InformationSetDecoder" in str(caught[0].message)) == is_suggested
