"""`CRC` against the catalogue's check values, the standard library and a division bit by bit."""

import binascii
import csv
import pickle
import zlib

import numpy as np
import pytest

import skewcyclic as sc

from ..helpers import ROOT

CATALOGUE = list(csv.DictReader((ROOT / "skewcyclic/_framing/crc_catalogue.csv").read_text().splitlines()))


def bit_by_bit(data, poly, width, init, reflect, reflect_out, xor_out):
    register = init
    for bit in np.unpackbits(data, bitorder="little" if reflect else "big").tolist():
        top = register >> (width - 1)
        register = register * 2 % 2**width ^ (poly if top != bit else 0)
    return (int(f"{register:0{width}b}"[::-1], 2) if reflect_out else register) ^ xor_out


def test_each_entry_of_the_catalogue_has_its_check_value():
    assert len(CATALOGUE) > 100
    for row in CATALOGUE:
        for name in row["name"], row["name"].lower(), *row["aliases"].split():
            crc = sc.CRC(name)
            assert (crc(b"123456789"), crc.name) == (int(row["check"], 16), row["name"])


def test_it_agrees_with_the_standard_library():
    data = np.random.default_rng(1).bytes(100_003)
    assert sc.CRC("crc32")(data) == zlib.crc32(data)
    assert sc.CRC(0x1021, width=16, init=0x1234)(data) == binascii.crc_hqx(data, 0x1234)


@pytest.mark.parametrize("width", range(1, 65))
def test_any_width_is_the_division(width):
    rng = np.random.default_rng(width)
    for reflect, reflect_out, length in (False, False, 19), (True, True, 16), (True, False, 3), (False, True, 0):
        poly, init, xor_out = (int.from_bytes(rng.bytes(8)) % 2**width for _ in range(3))
        crc = sc.CRC(poly or 1, width, init=init, reflect=reflect, reflect_out=reflect_out, xor_out=xor_out)
        data = rng.integers(256, size=(2, 3, length), dtype=np.uint8)
        expected = [[bit_by_bit(row, **crc.parameters) for row in rows] for rows in data]
        assert crc(data).tolist() == expected and crc(data[1, 2].tobytes()) == expected[1][2]
        assert crc(data).dtype == np.min_scalar_type(2**width - 1)
        assert pickle.loads(pickle.dumps(crc)) == crc == eval(repr(crc), {"CRC": sc.CRC})


def test_a_long_row_goes_through_in_parts(monkeypatch):
    monkeypatch.setattr("skewcyclic._framing.crc._BYTES_IN_A_CALL", 21)
    data = np.random.default_rng(1).integers(256, size=(3, 100), dtype=np.uint8)
    assert sc.CRC("CRC-32")(data).tolist() == [zlib.crc32(row) for row in data]


def test_it_takes_any_form_of_bytes():
    crc, data = sc.CRC("CRC-32"), b"skew cyclic"
    strided = np.frombuffer(data, np.uint8).repeat(2)[::2]
    forms = bytearray(data), memoryview(data), list(data), strided, strided.astype(np.int64)
    assert [crc(form) for form in forms] == [zlib.crc32(data)] * 5
    assert crc(memoryview(np.arange(4, dtype="<u4"))) == zlib.crc32(np.arange(4, dtype="<u4"))
    assert crc([data, data]).tolist() == [zlib.crc32(data)] * 2 and crc(np.zeros((0, 5), np.uint8)).shape == (0,)


@pytest.mark.parametrize("name", ["CRC-5/USB", "CRC-16/IBM-3740", "CRC-64/XZ"])
def test_its_code_is_its_linear_part(name):
    crc = sc.CRC(name)
    plain = sc.CRC(crc.parameters["poly"], crc.width)
    parity = crc.code(72).encode(np.unpackbits(np.frombuffer(b"123456789", np.uint8)), output="parity")
    assert int("".join(map(str, parity.tolist())), 2) == plain(b"123456789")


@pytest.mark.parametrize(
    ("call", "error", "text"),
    [
        (lambda: sc.CRC("CRC-16/MODBOS"), ValueError, "Similar names are 'CRC-16/MODBUS'"),
        (lambda: sc.CRC("CRC-32", init=0), TypeError, r"start from CRC\(0x4c11db7, width=32, init=0xffffffff"),
        (lambda: sc.CRC(0x1021), TypeError, "needs its 'width'"),
        (lambda: sc.CRC(0x11021, 16), ValueError, "pass 0x1021"),
        (lambda: sc.CRC(1, 65), ValueError, "from 1 to 64"),
        (lambda: sc.CRC(7, 8, init=256), ValueError, "'init' must fit in the width of 8 bits"),
        (lambda: sc.CRC(7, 8, reflect=1), TypeError, "True or False"),
        (lambda: sc.CRC("CRC-8")("text"), TypeError, "encode"),
        (lambda: sc.CRC("CRC-8")([1, 256]), ValueError, "from 0 to 255"),
        (lambda: sc.CRC("CRC-8")(5), TypeError, "must be bytes"),
        (lambda: sc.CRC("CRC-8")([b"a", b"bc"]), ValueError, "differ in length"),
    ],
)
def test_bad_input(call, error, text):
    with pytest.raises(error, match=text):
        call()
