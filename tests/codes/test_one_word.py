"""One word takes a fast path through `encode` and `detect`, and gets what it gets in a batch."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._compiled import fast_path
from skewcyclic._spaces.alphabets import Alphabet

from ..helpers import S3, damage, integers, paper_code, random_code, worked_example

BINARY = sc.OrePolyRing(2)
CODES = {
    "over R": paper_code,
    "not free": worked_example,
    "the paper's encoder": lambda: worked_example(systematic=False),
    "not free, interleaved": lambda: worked_example().interleave(3),
    "an image": lambda: paper_code().gray_image(2),
    "a matrix": lambda: random_code(9, 3, 7),
    "a matrix, interleaved and shortened": lambda: random_code(4, 3, 7).interleave(2).shorten(1),
    "a large field": lambda: random_code(257, 3, 7),
    "long": lambda: sc.design_code(BINARY, 2047, 7),
    "long, shortened and extended": lambda: sc.design_code(BINARY, 2047, 7).shorten([0, 5, 900]).extend(),
    "long, over R": lambda: sc.design_code(S3, 2186, 4),
}


@pytest.mark.parametrize("make", CODES.values(), ids=CODES)
def test_one_word_gets_what_a_batch_gets_with_no_long_way(make, monkeypatch):
    code = make()
    messages = code.random_messages(5, seed=1)
    words = code.encode(messages)
    received = damage(code, words, 1)[0]
    is_wrong = code.detect(received)
    parities = code.encode(messages, "parity") if code.is_systematic else None
    code._fast_paths.prepare()
    monkeypatch.setattr(Alphabet, "read", None)
    results = [code.encode(message) for message in messages]
    assert all(
        type(ours) is type(words) and np.array_equal(ours, word) for ours, word in zip(results, words, strict=True)
    )
    assert [code.detect(word) for word in received] == is_wrong.tolist() and code.detect(words[0]) is False
    assert parities is None or np.array_equal(code.encode(messages[0], "parity"), parities[0])


@pytest.mark.parametrize("make", [paper_code, lambda: paper_code().gray_image(2)])
def test_a_batch_of_one_word_takes_the_short_way_and_stays_a_batch(make, monkeypatch):
    code = make()
    code.decoder.prepare()
    messages = code.random_messages(2, seed=1)
    words = code.encode(messages)
    received, erased = damage(code, words, 0, 1)
    with pytest.raises(ValueError, match="shape of the words"):
        code.decode(received[0], erased[:1])
    monkeypatch.setattr(Alphabet, "read", None)
    assert np.array_equal(code.encode(messages[:1]), words[:1]) and code.detect(words[:1]).tolist() == [False]
    for mask in erased[0], erased[:1]:
        decoded, counts = code.decode(received[:1], mask, errors=True)
        assert np.array_equal(decoded, messages[:1]) and counts.tolist() == [0] and counts.dtype == np.int64


def test_every_form_of_a_word():
    code = random_code(3, 4, 9)
    message = np.array([2, 0, 1, 2])
    expected = code.encode(message[None])[0]
    forms = [message.astype(kind) for kind in ("u1", "i1", ">u2", "i8", "f8")]
    forms += [message.tolist(), bytes(forms[0]), np.frombuffer(bytes(forms[0]), np.uint8), forms[0].repeat(2)[::2]]
    for form in [*forms, code.field(message, dtype=np.int64), forms[0][::-1].copy()[::-1]]:
        word = code.encode(form)
        assert np.array_equal(word, expected) and word.dtype == np.uint8 and word.flags.writeable


@pytest.mark.parametrize(
    ("q", "word"),
    [
        (3, np.array([0, 3, 0], np.uint8)),
        (3, np.array([0, 256, 0])),
        (3, np.array([0, -255, 0])),
        (256, np.array([0, -1, 0], np.int8)),
        (3, [0, 0.5, 0]),
        (3, [0, None, 0]),
        (3, np.zeros(4, np.uint8)),
        (3, sc.OrePolyRing(5).field([0, 1, 0])),
        (3, sc.Ring(3).Zeros(3)),
    ],
)
def test_a_bad_word_gets_the_error_of_the_long_way(q, word, monkeypatch):
    code = sc.LinearCode(np.eye(3, dtype=int)[:, ::-1], q)

    def errors():
        for call in [code.encode, code.detect, code.decode] * 2:  # the first call of each goes the general path
            with pytest.raises((TypeError, ValueError)) as caught:
                call(word)
            yield caught.type, str(caught.value)

    on_the_short_way = list(errors())
    monkeypatch.setattr(fast_path.FastPath, "_run", lambda *arguments: None)
    assert on_the_short_way == list(errors())


def test_what_is_no_message_of_a_code_over_the_ring():
    code = worked_example()
    code._fast_paths.prepare()
    with pytest.raises(ValueError, match="not free"):
        code.encode(code.ring(["u"] * code.k))
    with pytest.raises(TypeError, match="must be over"):
        code.encode(sc.Ring(3).Zeros(code.k))
    spoiled = code.ring.Zeros(code.k)
    np.asarray(spoiled.a)[0] = 5
    with pytest.raises(ValueError, match="from 0 to 4"):
        code.encode(spoiled)


def test_a_large_matrix_is_built_once_enough_words_have_come(monkeypatch):
    monkeypatch.setattr(fast_path, "QUICK_MATRIX", 10)
    code = random_code(3, 24, 40)
    message, way = code.random_messages(seed=1), code._fast_paths.encode["codeword"]
    answers = [way(message) for _ in range(5)]
    assert answers[:3] == [None] * 3 and np.array_equal(answers[3][0], code.encode(message[None])[0])


def test_threads_share_a_code_and_its_pickle_holds_no_buffers():
    code = paper_code()
    before = pickle.dumps(code)
    messages = code.random_messages(2000, seed=1)
    with ThreadPoolExecutor(4) as pool:
        words = list(pool.map(lambda message: integers(code.encode(message)), messages))
    assert np.array_equal(words, integers(code.encode(messages))) and pickle.dumps(code) == before
