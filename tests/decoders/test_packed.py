"""`encode_packed` and `decode_packed` against the same calls on bits."""

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._kernels.carryless import carryless_product, portable_carryless_product
from skewcyclic._kernels.jit import kernel

from ..helpers import integers, order, paper_code

CORRECTED_AS_PACKED = {
    "BCH": lambda: sc.BCH(255, 207),
    "long": lambda: sc.BCH(8191, 8087),
    "many checks": lambda: sc.BCH(1023, d=41),
    "not primitive": lambda: sc.BCH(511, d=9, alpha=4),
    "shortened to whole limbs": lambda: sc.BCH(1023, 943).shorten(63),
    "shortened twice": lambda: sc.BCH(1023, 943).shorten(500).shorten(13),
    "not systematic": lambda: sc.BCH(255, 207, systematic=False),
    "design_code": lambda: sc.design_code(sc.OrePolyRing(2), 511, 11),
}
UNPACKED = {
    "table": lambda: sc.BCH(15, 7),
    "extended": lambda: sc.BCH(255, 207).extend(),
    "even weights": lambda: sc.BCH(255, d=10, c=0),
    "shortened in the middle": lambda: sc.BCH(1023, 943).shorten([5, 70]),
    "bytes": lambda: sc.ReedSolomon(255, 239),
    "GF(8)": lambda: sc.ReedSolomon(7, 3),
    "over R": lambda: sc.design_code(sc.Ring(4), 15, 5),
    "not free": lambda: sc.design_code(sc.Ring(2), 31, 7, 3),
}


def packed(code, words, is_message=False):
    size = order(code).bit_length() - 1
    bits = integers(words)[..., None] >> np.arange(size)[::-1] & 1
    if is_message and isinstance(code, sc.RingCode):  # the last symbols have no part in u
        is_used = np.ones((code.k, size), bool)
        is_used[code.type[0] :, : size // 2] = False
        return np.packbits(bits[..., is_used], axis=-1)
    return np.packbits(bits.reshape(*bits.shape[:-2], -1), axis=-1)


@pytest.mark.parametrize("name", CORRECTED_AS_PACKED | UNPACKED)
def test_packed_calls_give_what_the_plain_ones_give(name):
    code = (CORRECTED_AS_PACKED | UNPACKED)[name]()
    decoder = code.decoder
    assert (decoder._packed._batches is not None) == (name in CORRECTED_AS_PACKED)
    messages = code.random_messages((decoder.radius + 3, 30), seed=1)
    received = code.encode(messages)
    assert np.array_equal(code.encode_packed(packed(code, messages, True)), packed(code, received))
    for errors in range(len(received)):
        received[errors] = sc.FixedErrorChannel(errors)(received[errors], seed=errors)

    data = packed(code, received)
    data[..., -1] |= 2 ** (-code.n * (order(code).bit_length() - 1) % 8) - 1  # the filling is ignored
    given = data.copy()
    for output in "message", "codeword":
        words, counts = decoder.decode(received, output=output, errors=True)
        expected = packed(code, words, output == "message")
        ours, our_counts = decoder.decode_packed(data, output, errors=True)
        assert np.array_equal(ours, expected) and np.array_equal(our_counts, counts) and ours.dtype == np.uint8
        for row in range(len(data)):
            one, count = decoder.decode_packed(data[row, 0].tobytes(), output, errors=True)
            assert np.array_equal(one, expected[row, 0]) and type(count) is int and count == counts[row, 0]
    assert np.array_equal(data, given) and decoder.decode_packed(data[:0]).shape[:2] == (0, 30)


def test_an_error_in_the_part_that_is_left_out_is_a_failure():
    parent = sc.BCH(255, 207)
    word = parent.G[0]  # its first bit is left out, so one error there would explain the rest
    assert parent.shorten(7).decode_packed(np.packbits(np.asarray(word[7:])), errors=True)[1] == -1


@kernel
def both_products(x, y, out) -> None:
    for i in range(len(x)):
        out[0, i, 0], out[0, i, 1] = carryless_product(x[i], y[i])
        out[1, i, 0], out[1, i, 1] = portable_carryless_product(x[i], y[i])


def test_both_carryless_products_are_that_of_polynomials():
    x, y = np.random.default_rng(1).integers(2**64, size=(2, 200), dtype=np.uint64)
    x[:2] = y[0] = 2**64 - 1
    out = np.zeros((2, len(x), 2), np.uint64)
    both_products(x, y, out)
    for i, (first, second) in enumerate(zip(x.tolist(), y.tolist(), strict=True)):
        product = 0
        for bit in range(64):
            product ^= first << bit if second >> bit & 1 else 0
        assert out[:, i].tolist() == [[product % 2**64, product >> 64]] * 2


@pytest.mark.parametrize(
    ("call", "text"),
    [
        (lambda: sc.BCH(15, 7).decode_packed(b"abc"), "2 bytes on its last axis, for 15 bits"),
        (lambda: sc.BCH(15, 7).decode_packed([0] * 15), "np.packbits"),
        (lambda: sc.BCH(15, 7).decode_packed(b"ab", "bits"), "'output'"),
        (lambda: sc.BCH(15, 7).encode_packed(b"a"), "lowest 1 bits of its last byte must be zero"),
        (lambda: paper_code().decode_packed(b"abc"), "characteristic 2"),
        (lambda: paper_code().encode_packed(b"abc"), "characteristic 2"),
    ],
)
def test_bad_input(call, text):
    with pytest.raises(ValueError, match=text):
        call()
