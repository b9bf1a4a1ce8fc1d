"""Bytes as messages, and back.

Format 1 is a header of 13 bytes (the format number, then the length in 8 and a CRC-32 of the data
in 4, little-endian) and the data. Its bits are cut into the largest groups that a 64-bit number of
base-q digits holds, lowest first, and zeros fill the last message.
"""

import struct
import zlib
from typing import Any, NamedTuple

import galois
import numpy as np

from .._algebra.border import field_array
from .._decoders.base import description_of
from .._support import checks
from .._support.checks import Array, storage
from .._support.parallel import slices
from .base import Code

_FORMAT = 1
_HEADER = struct.Struct("<BQI")


def _layout(code: Any) -> tuple[int, Array, int, int]:
    """The base q, which coordinates of a message carry digits, and the digits and bits of a group."""
    if isinstance(code, Code):
        description = description_of(code)
        q, used = description.field.order, np.ones(code.k * description.block, bool)
        used[description.unused_coordinates] = False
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
    return (
        description_of(code).alphabet.write(rows, (len(rows),))
        if isinstance(code, Code)
        else field_array(rows, code.field)
    )


class _Header(NamedTuple):
    length: int
    checksum: int
    end: int  # the message after the last of its payload


class _Reader:
    """Messages that hold payloads of `bytes_to_messages`, one after the other. Each starts with a new message."""

    def __init__(self, rows: Array, q: int, digits: int, bits: int) -> None:
        self.count, self._width = len(rows), int(rows.shape[1])
        self._flat, self._digits, self._bits = rows.ravel(), digits, bits
        self._powers = np.array([q**digit for digit in range(digits)], np.uint64)

    def _messages_for(self, size: int) -> int:
        groups = -(-8 * size // self._bits)
        return -(-groups * self._digits // self._width)

    def _stream(self, start: int, end: int) -> bytes:
        """All the bytes in these messages."""
        flat, digits, bits = self._flat[start * self._width : end * self._width], self._digits, self._bits
        symbols = np.pad(flat, (0, -len(flat) % (8 * digits))).reshape(-1, 8, digits)
        octets = np.empty((len(symbols), bits), np.uint8)
        for part in slices(len(symbols), 512):
            numbers = symbols[part] @ self._powers
            wide = np.unpackbits(numbers.astype("<u8")[..., None].view(np.uint8), axis=2, bitorder="little")
            octets[part] = np.packbits(wide[..., :bits].reshape(-1, 8 * bits), axis=1, bitorder="little")
        return octets.tobytes()[: len(flat) // digits * bits // 8]

    def has_room_for_header(self, start: int) -> bool:
        return start + self._messages_for(_HEADER.size) <= self.count

    def is_blank_from(self, start: int) -> bool:
        first = start * self._width
        return not self._flat[first : first + self._digits].any() and not self._flat[first:].any()

    def header(self, start: int) -> _Header | None:
        """None unless the format number of a header stands there."""
        if not self.has_room_for_header(start):
            return None
        version, length, checksum = _HEADER.unpack_from(self._stream(start, start + self._messages_for(_HEADER.size)))
        return (
            _Header(length, checksum, start + self._messages_for(_HEADER.size + length)) if version == _FORMAT else None
        )

    def body(self, start: int, end: int) -> bytes:
        """What follows the place of a header, with the zeros that fill the last message."""
        return self._stream(start, end)[_HEADER.size :]

    def intact(self, start: int) -> tuple[bytes, int] | None:
        """The payload that starts here and its end, if it is whole and has its checksum."""
        header = self.header(start)
        if header is None or header.end > self.count:
            return None
        data = self.body(start, header.end)[: header.length]
        return (data, header.end) if zlib.crc32(data) == header.checksum else None

    def _next_payload(self, start: int) -> int:
        """The first message after `start` at which an intact payload begins, or else `count`."""
        if not self.has_room_for_header(start + 1):
            return self.count
        # The lowest byte of the first group of digits is the format number.
        first_groups = np.lib.stride_tricks.sliding_window_view(self._flat, self._digits)[:: self._width][start + 1 :]
        for part in slices(len(first_groups), self._digits):
            for index in np.flatnonzero((first_groups[part] @ self._powers).astype(np.uint8) == _FORMAT):
                candidate = start + 1 + int(part.start + index)
                # A byte 1 and twelve zeros are an empty payload, but far more likely they are data.
                if (payload := self.intact(candidate)) and payload[0]:
                    return candidate
        return self.count

    def _may_follow_payload(self, start: int) -> bool:
        header = self.header(start)
        return self.is_blank_from(start) or (header is not None and header.end <= self.count)

    def damaged(self, start: int) -> tuple[bytes, int]:
        """What is there of a payload that is not intact, and its end. Its length is trusted only where that fits."""
        header = self.header(start)
        if header and header.end <= self.count and self._may_follow_payload(header.end):
            body = self.body(start, header.end)
            length_is_wrong = zlib.crc32(body.rstrip(b"\0")) == header.checksum
            return body.rstrip(b"\0") if length_is_wrong else body[: header.length], header.end
        end = self._next_payload(start)
        return self.body(start, end), end

    def problem(self, start: int) -> str:
        """Why the payload that starts here is not intact."""
        header = self.header(start)
        if header is None and start == 0:
            return "It does not start with a header: its first message is damaged, or it was made for another code."
        if header is None:
            return f"The messages from {start:,} on follow a payload but have no header: they are damaged or stray."
        if header.end > self.count:
            return (
                f"The header in message {start:,} tells of {header.end - start:,} messages, and there are "
                f"{self.count - start:,}: some are missing, or the header is damaged."
            )
        return (
            f"The data in the messages {start:,} to {header.end - 1:,} is damaged: it does not have its checksum. "
            "code.decode(..., errors=True) gives the count -1 for each word that failed."
        )


def messages_to_bytes(messages: Any, code: Any, check: bool = True) -> bytes:
    """The data in messages from `bytes_to_messages`. Several payloads in a row come back joined.

    Args:
        messages: Of shape (..., k). Messages of zeros at the end are passed over.
        code: The code that they were made for.
        check: Whether damage is an error. With False it returns all that is there, each byte at its place. If the
            header is damaged the length is lost, and then the zeros that fill the last message come back too.
    """
    q, used, digits, bits = _layout(code)
    check = checks.flag(check, "check")
    if isinstance(code, Code):
        rows = description_of(code).alphabet.read(messages, "messages", code.k)[0]
    elif (rows := checks.symbols(messages, "messages", q)).shape[-1:] != (code.k,):
        raise ValueError(f"Argument 'messages' must have {code.k} symbols on its last axis, not shape {rows.shape}.")
    reader = _Reader(rows.reshape(-1, len(used))[:, used], q, digits, bits)
    if not reader.has_room_for_header(0):
        raise ValueError("Argument 'messages' is too short to come from bytes_to_messages().")
    payloads: list[bytes] = []
    start = 0
    while start == 0 or not reader.is_blank_from(start):
        payload = reader.intact(start)
        if payload is None and check:
            raise ValueError(
                f"Argument 'messages' cannot be read. {reader.problem(start)} Pass check=False to get what is there."
            )
        data, start = payload or reader.damaged(start)
        payloads.append(data)
    return b"".join(payloads)
