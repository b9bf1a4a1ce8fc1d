import pickle

import numpy as np
import pytest

import skewcyclic as sc

from ...helpers import S3, codewords, damage, integers, order, paper_code, random_code

CODES = {
    "GF(4), not systematic": lambda: random_code(4, 3, 7),
    "GF(9)": lambda: sc.design_code(sc.OrePolyRing(9, 0), 8, 6).shorten(1),
    "over R, not free": lambda: sc.design_code(S3, 8, 8, 5),
    "over F_4 + uF_4": lambda: sc.RingCode(sc.Ring(4).Random((2, 5), seed=1)).extend(),
}


def digits(words, p, count):
    return (integers(words)[..., None] // p ** np.arange(count)[::-1] % p).reshape(len(words), -1)


@pytest.mark.parametrize("name", CODES)
def test_its_words_and_messages_are_the_digits(name):
    code = CODES[name]()
    image = pickle.loads(pickle.dumps(code.subfield_image()))
    p, m, words = image.field.order, image.n // code.n, codewords(code)
    assert p**m == order(code) and image.size == code.size
    of_messages = digits(code.decode(words), p, m)
    assert np.array_equal(image.encode(of_messages[:, of_messages.any(axis=0)]), digits(words, p, m))
    assert image.designed_distance <= code.d <= image.d == np.count_nonzero(digits(words[1:], p, m), axis=1).min()
    assert image.construction[-1].startswith(f"Write each symbol as its digits over GF({p})")


def test_a_code_over_a_prime_field_is_its_own_image_and_the_zero_code_has_one():
    code = paper_code().gray_image(2)
    assert code.subfield_image() is code
    zero = sc.LinearCode([[0, 0]], 4).subfield_image()
    assert (zero.n, zero.k, zero.d) == (4, 0, 5)


@pytest.mark.parametrize("derive", [lambda image: image, lambda image: image.shorten(3).puncture(2)])
def test_it_is_decoded_through_its_symbols(derive):
    image = derive(sc.design_code(sc.OrePolyRing(16, 0), 15, 7).subfield_image())
    decoder = pickle.loads(pickle.dumps(sc.InheritedDecoder(image)))
    messages = image.random_messages(50, seed=1)
    assert decoder.designed_distance == image.designed_distance >= 5
    received, erased = damage(image, image.encode(messages), decoder.radius - 1, 2)
    decoded, counts = decoder.decode(received, erased, errors=True)
    assert np.array_equal(decoded, messages) and (counts == decoder.radius - 1).all()


def test_a_large_matrix_is_refused():
    with pytest.raises(sc.LimitError, match=r"6 × 14 generator matrix over GF\(2\)"):
        sc.LinearCode(random_code(4, 3, 7).G, max_bytes=50).subfield_image()
