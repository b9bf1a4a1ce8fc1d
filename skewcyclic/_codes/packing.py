"""Bytes as messages, and back.

Format 1 is a header of 13 bytes (the format number, then the length in 8 and a CRC-32 of the data
in 4, little-endian) and the data. Its bits are cut into the largest groups that a 64-bit number of
base-q digits holds, lowest first, and zeros fill the last message.
"""

import struct
import zlib
from typing import Any

import galois
import numpy as np

from .._algebra.fields import field_array
from .._support import checks
from .._support.checks import Array, storage
from .._support.parallel import slices
from .base import Code

_FORMAT = 1
_HEADER = struct.Struct("<BQI")


def _layout(code: Any) -> tuple[int, Array, int, int]:
    """The base q, which coordinates of a message carry digits, and the digits and bits of a group."""
    if isinstance(code, Code):
        q, used = code._alphabet.p, np.ones(code.k * code._alphabet.block, bool)
        used[code._unused_digits()] = False
    elif isinstance(code, galois.BCH | galois.ReedSolomon) and code.field.order <= 2**32:
        q, used = code.field.order, np.ones(code.k, bool)
    else:
        raise TypeError(f"Argument 'code' must be a code, not {checks.describe(code)}. It comes second.")
    if not used.any():
        raise ValueError("Argument 'code' is the zero code, which carries no data.")
    digits = next(digits for digits in range(64, 0, -1) if q**digits <= 2**64)
    return q, used, digits, (q**digits).bit_length() - 1


def _advice_on_data(data: object) -> str:
    if isinstance(data, np.ndarray):
        return f"Pass data.tobytes(), and get the array back with np.frombuffer(received, '{data.dtype}')."
    if isinstance(data, str):
        return "Encode text first, as by data.encode()."
    return "Read a file with Path(name).read_bytes(), and turn numbers below 256 into bytes(numbers)."


def bytes_to_messages(data: bytes | bytearray | memoryview, code: Any) -> Any:
    """Messages of shape (count, k) that hold `data`, its length and a checksum.

    Examples:
        >>> code = sc.design_code(sc.SkewPolyRing(3), 26, 5)
        >>> sc.messages_to_bytes(sc.bytes_to_messages(b"skew", code), code)
        b'skew'
    """
    q, used, digits, bits = _layout(code)
    if not isinstance(data, bytes | bytearray | memoryview):
        raise TypeError(f"Argument 'data' must be bytes, not {checks.describe(data)}. {_advice_on_data(data)}")
    data = bytes(data)
    stream = _HEADER.pack(_FORMAT, len(data), zlib.crc32(data)) + data
    groups = -(-8 * len(stream) // bits)
    octets = np.frombuffer(stream + bytes(-len(stream) % bits), np.uint8).reshape(-1, bits)  # 8 groups in a row
    symbols = np.empty((len(octets), 8, digits), storage(q))
    for part in slices(len(octets), 512):
        wide = np.zeros((part.stop - part.start, 8, 64), np.uint8)
        wide[..., :bits] = np.unpackbits(octets[part], axis=1, bitorder="little").reshape(-1, 8, bits)
        numbers = np.packbits(wide, axis=2, bitorder="little").view("<u8")[..., 0]
        for digit in range(digits):
            numbers, symbols[part, :, digit] = np.divmod(numbers, np.uint64(q))
    flat, width = symbols.ravel()[: groups * digits], int(used.sum())
    rows = np.zeros((-(-len(flat) // width), len(used)), storage(q))
    rows[:, used] = np.pad(flat, (0, -len(flat) % width)).reshape(-1, width)
    return code._alphabet.write(rows, (len(rows),)) if isinstance(code, Code) else field_array(rows, code.field)


def messages_to_bytes(messages: Any, code: Any, check: bool = True) -> bytes:
    """The data in messages from `bytes_to_messages`. Damage is an error, unless `check` is False."""
    q, used, digits, bits = _layout(code)
    if isinstance(code, Code):
        rows = code._alphabet.read(messages, "messages", code.k)[0]
    elif (rows := checks.symbols(messages, "messages", q)).shape[-1:] != (code.k,):
        raise ValueError(f"Argument 'messages' must have {code.k} symbols on its last axis, not shape {rows.shape}.")
    flat = rows[..., used].ravel()
    symbols = np.pad(flat, (0, -len(flat) % (8 * digits))).reshape(-1, 8, digits)
    octets = np.empty((len(symbols), bits), np.uint8)
    for part in slices(len(symbols), 512):
        numbers = symbols[part] @ np.array([q**digit for digit in range(digits)], np.uint64)
        wide = np.unpackbits(numbers.astype("<u8")[..., None].view(np.uint8), axis=2, bitorder="little")
        octets[part] = np.packbits(wide[..., :bits].reshape(-1, 8 * bits), axis=1, bitorder="little")
    stream = octets.tobytes()[: len(flat) // digits * bits // 8]
    if len(stream) < _HEADER.size:
        raise ValueError("Argument 'messages' is too short to come from bytes_to_messages().")
    version, length, checksum = _HEADER.unpack_from(stream)
    data = stream[_HEADER.size : _HEADER.size + length]
    if checks.flag(check, "check") and (version, length, checksum) != (_FORMAT, len(data), zlib.crc32(data)):
        raise ValueError(
            "Argument 'messages' is damaged or incomplete, or was made for another code: its header does not fit "
            "its data. Pass check=False to get what is there."
        )
    return data
