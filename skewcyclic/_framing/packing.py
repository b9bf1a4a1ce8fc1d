"""Bytes as messages, and back.

Format 1 is a header of 13 bytes (the format number, then the length in 8 and a CRC-32 of the data
in 4, little-endian) and the data. Its bits are cut into the largest groups that a 64-bit number of
base-q digits holds, lowest first, and zeros fill the last message.
"""

from __future__ import annotations

import struct
import zlib
from typing import NamedTuple, overload

import galois
import numpy as np

from .._algebra.rings.arrays import ArrayLike, RingArray
from .._codes.decoding import CodeWithMetric
from .._spaces.alphabets import Word
from .._support import checks
from .._support.checks import Array, storage
from .._support.integers import ceil_div, digits_in_64_bits
from .._support.naming import public
from .._support.running.parallel import slices
from .payload_layout import Data, GaloisCode, PayloadLayout, check_data

_FORMAT = 1
_HEADER = struct.Struct("<BQI")
# Eight groups are a whole number of bytes, an *octet*. One unpacks to this many bits.
_BITS_OF_OCTET = 8 * 64


class _Grouping(NamedTuple):
    q: int
    is_used: Array  # for each coordinate of a message, whether it carries a digit
    digits: int  # of a group
    bits: int  # of a group


def _grouping_of(payload_layout: PayloadLayout) -> _Grouping:
    q = payload_layout.q
    digits = digits_in_64_bits(q)
    return _Grouping(q, payload_layout.is_used, digits, bits=(q**digits).bit_length() - 1)


def _payload_layout_of(code: CodeWithMetric | GaloisCode) -> PayloadLayout:
    try:
        return PayloadLayout(code)
    except TypeError as error:
        raise TypeError(f"{error} It comes second.") from None


def _digits_of(stream: bytes, grouping: _Grouping) -> Array:
    q, _, digits, bits = grouping
    octets = np.frombuffer(stream + bytes(-len(stream) % bits), np.uint8).reshape(-1, bits)
    symbols = np.empty((len(octets), 8, digits), storage(q))
    for part in slices(len(octets), _BITS_OF_OCTET):
        wide = np.zeros((part.stop - part.start, 8, 64), np.uint8)
        wide[..., :bits] = np.unpackbits(octets[part], axis=1, bitorder="little").reshape(-1, 8, bits)
        numbers = np.packbits(wide, axis=2, bitorder="little").view("<u8")[..., 0]
        for digit in range(digits):
            numbers, symbols[part, :, digit] = np.divmod(numbers, np.uint64(q))
    groups = ceil_div(8 * len(stream), bits)
    return symbols.ravel()[: groups * digits]


@overload
def bytes_to_messages(data: Data, code: CodeWithMetric[Word]) -> Word: ...
@overload
def bytes_to_messages(data: Data, code: GaloisCode) -> galois.FieldArray: ...
@public
def bytes_to_messages(data: Data, code: CodeWithMetric[Word] | GaloisCode) -> Word | RingArray | galois.FieldArray:
    """Turn bytes into messages, together with their length and a checksum.

    Args:
        data: Any number of bytes.
        code: The code that will encode them, ours or one of galois.

    Returns:
        Messages of shape (count, k), for `messages_to_bytes`.

    Raises:
        TypeError: If the data is not bytes.
        ValueError: For the zero code.

    Examples:
        >>> code = sc.design_code(sc.SkewPolyRing(3), 26, 5)
        >>> sc.messages_to_bytes(sc.bytes_to_messages(b"skew", code), code)
        b'skew'
    """
    payload_layout = _payload_layout_of(code)
    grouping = _grouping_of(payload_layout)
    data = check_data(data)
    digits = _digits_of(_HEADER.pack(_FORMAT, len(data), zlib.crc32(data)) + data, grouping)
    width = int(grouping.is_used.sum())
    rows = np.zeros((ceil_div(len(digits), width), len(grouping.is_used)), digits.dtype)
    rows[:, grouping.is_used] = np.pad(digits, (0, -len(digits) % width)).reshape(-1, width)
    return payload_layout.write(rows)


class _Header(NamedTuple):
    length: int
    checksum: int
    end: int  # the message after the last of its payload


class _Reader:
    """Messages that hold payloads of `bytes_to_messages`, one after the other. Each starts with a new message."""

    def __init__(self, rows: Array, grouping: _Grouping) -> None:
        self.count = len(rows)
        self._width = int(grouping.is_used.sum())
        self._flat = rows[:, grouping.is_used].ravel()
        self._digits = grouping.digits
        self._bits = grouping.bits
        self._powers = np.array([grouping.q**digit for digit in range(grouping.digits)], np.uint64)

    def _messages_for(self, size: int) -> int:
        groups = ceil_div(8 * size, self._bits)
        return ceil_div(groups * self._digits, self._width)

    def _stream(self, start: int, end: int) -> bytes:
        """All the bytes in these messages."""
        digits, bits = self._digits, self._bits
        flat = self._flat[start * self._width : end * self._width]
        symbols = np.pad(flat, (0, -len(flat) % (8 * digits))).reshape(-1, 8, digits)
        octets = np.empty((len(symbols), bits), np.uint8)
        for part in slices(len(symbols), _BITS_OF_OCTET):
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
        """The header at this message. None unless the format number of a header stands there."""
        if not self.has_room_for_header(start):
            return None
        version, length, checksum = _HEADER.unpack_from(self._stream(start, start + self._messages_for(_HEADER.size)))
        if version != _FORMAT:
            return None
        return _Header(length, checksum, start + self._messages_for(_HEADER.size + length))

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


@public
def messages_to_bytes(messages: ArrayLike, code: CodeWithMetric | GaloisCode, check: bool = True) -> bytes:
    """The data in messages from `bytes_to_messages`. Several payloads in a row come back joined.

    Args:
        messages: Of shape (..., k). Messages of zeros at the end are passed over.
        code: The code that they were made for.
        check: Whether damage is an error. With False it returns all that is there, each byte at its place. If the
            header is damaged the length is lost, and then the zeros that fill the last message come back too.

    Returns:
        The bytes, without the header.

    Raises:
        ValueError: If the messages are too few for a header, or with `check` if they are damaged or some are missing.

    Examples:
        >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
        >>> code = golay.interleave(4)
        >>> messages = sc.bytes_to_messages(b"skew", code)
        >>> sc.messages_to_bytes(code.decode(code.encode(messages)), code)
        b'skew'
    """
    payload_layout = _payload_layout_of(code)
    check = checks.flag(check, "check")
    reader = _Reader(payload_layout.read(messages), _grouping_of(payload_layout))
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
