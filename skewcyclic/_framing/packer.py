"""Bytes in messages that each stand on their own. The manual's page on formats defines the digits."""

from __future__ import annotations

import math
from typing import Any, Generic, cast, overload

import galois
import numpy as np

from .._algebra.digits import from_digits, to_digits
from .._algebra.rings.arrays import ArrayLike
from .._codes.decoding import CodeWithMetric
from .._kernels.field import radix
from .._spaces.alphabets import Word
from .._support.checks import Array, storage
from .._support.integers import ceil_div, is_power_of_2
from .._support.naming import public
from .._support.pickling import Defined
from .._support.running.parallel import slices
from .payload_layout import Data, GaloisCode, PayloadLayout, check_data

# These two are part of format 1.
_MOST_CHUNKS = 2**13
_BOUND_FOR_ANOTHER_BYTE = 2**55


def _chunk_size(q: int) -> int:
    """The digits that one division gives."""
    size = 1
    while q ** (size + 1) <= _MOST_CHUNKS:
        size += 1
    return size


def _schedule(q: int, digits: int, size: int) -> radix.Schedule | None:
    """The schedule by which bytes become digits. None if the digits cannot hold `size` bytes."""
    chunk_size = _chunk_size(q)
    steps = []
    bound = 1  # x is below it
    taken = 0
    for start in range(0, digits, chunk_size):
        while taken < size and bound < _BOUND_FOR_ANOTHER_BYTE:
            bound *= 256
            taken += 1
        end = min(start + chunk_size, digits)
        modulus = q ** (end - start)
        bound = ceil_div(bound, modulus)
        steps.append((taken, end, modulus))
    if taken < size or bound > 1:
        return None
    return radix.Schedule(*np.array(steps, np.int64).T.copy())


class _Digits:
    """The packing of bytes for a base that is no power of 2."""

    def __init__(self, layout: PayloadLayout) -> None:
        self._q = q = layout.q
        self._places = np.flatnonzero(layout.is_used).astype(np.uint32)
        digits = len(self._places)
        self.frame_bytes = math.ceil(digits * math.log2(q) / 8)
        while (schedule := _schedule(q, digits, self.frame_bytes)) is None:
            self.frame_bytes -= 1
        self._schedule = schedule
        chunk_size = _chunk_size(q)
        chunks = np.arange(q**chunk_size if chunk_size > 1 else 0)
        self._table = (chunks[:, None] // q ** np.arange(chunk_size) % q).astype(np.uint8)

    def pack(self, data: Array, rows: Array) -> None:
        radix.bytes_to_digits(data, self._schedule, self._table, self._places, rows)

    def unpack(self, rows: Array, data: Array) -> None:
        radix.digits_to_bytes(rows, self._schedule, self._q, self._places, data)


class _Bits:
    """The packing of bytes for a base that is a power of 2."""

    def __init__(self, layout: PayloadLayout) -> None:
        self._bits = layout.q.bit_length() - 1
        self._digits = int(layout.is_used.sum())
        self._places = slice(None) if layout.is_used.all() else np.flatnonzero(layout.is_used)
        self.frame_bytes = self._digits * self._bits // 8

    def pack(self, data: Array, rows: Array) -> None:
        if self._bits == 8:
            digits = data
        elif self._bits == 1:
            digits = np.unpackbits(data, axis=1, count=self._digits)
        elif self._bits > radix.MOST_REGROUPED_BITS:
            digits = from_digits(np.unpackbits(data, axis=1, count=self._digits * self._bits), 2, self._bits)
        else:
            digits = np.empty((len(data), self._digits), rows.dtype)
            radix.regroup_bits(data, 8, digits, self._bits)
        rows[:, self._places] = digits

    def unpack(self, rows: Array, data: Array) -> None:
        digits = rows[:, self._places]
        if self._bits == 8:
            data[...] = digits
        elif self._bits == 1 or self._bits > radix.MOST_REGROUPED_BITS:
            data[...] = np.packbits(to_digits(digits, 2, self._bits)[:, : 8 * self.frame_bytes], axis=1)
        else:
            radix.regroup_bits(np.ascontiguousarray(digits), self._bits, data, 8)


@public
class Packer(Defined, Generic[Word]):
    """Puts `frame_bytes` bytes into each message of a code, with no header.

    Each message stands on its own, so a lost frame loses only its own bytes, and data can be packed piece by piece.

    Args:
        code: Any code whose messages hold a byte or more, also one of galois.

    Raises:
        ValueError: If a message holds less than a byte.

    Examples:
        >>> packer = sc.Packer(sc.design_code(sc.SkewPolyRing(3), 26, 5))
        >>> messages = packer.pack(b"skew cyclic")
        >>> packer.frame_bytes, messages.shape, packer.unpack(messages)
        (7, (2, 19), b'skew cyclic\\x00\\x00\\x00')
    """

    @overload
    def __init__(self, code: CodeWithMetric[Word]) -> None: ...
    @overload
    def __init__(self: Packer[galois.FieldArray], code: GaloisCode) -> None: ...
    def __init__(self, code: CodeWithMetric[Word] | GaloisCode) -> None:
        self._code = code
        self._layout = layout = PayloadLayout(code)
        self._way = _Bits(layout) if is_power_of_2(layout.q) else _Digits(layout)
        if self.frame_bytes == 0:
            bits = layout.is_used.sum() * math.log2(layout.q)
            raise ValueError(
                f"A message of this code holds {bits:.3g} bits, less than a byte. "
                f"Put several words in a frame, as by code.interleave({math.ceil(8 / bits)})."
            )

    @property
    def frame_bytes(self) -> int:
        """The bytes in one message.

        Returns:
            The number of whole bytes that it can hold.

        Examples:
            >>> sc.Packer(sc.design_code(sc.OrePolyRing(3), 26, 5)).frame_bytes
            3
        """
        return self._way.frame_bytes

    def pack(self, data: Data) -> Word:
        """Turn bytes into messages.

        Args:
            data: Any number of bytes.

        Returns:
            Messages of shape (count, k). Zeros fill the last one.

        Raises:
            TypeError: If the data is not bytes.

        Examples:
            >>> packer = sc.Packer(sc.design_code(sc.SkewPolyRing(3), 26, 5))
            >>> packer.pack(bytes(100)).shape
            (15, 19)
        """
        data = check_data(data)
        count = ceil_div(len(data), self.frame_bytes)
        frames = np.frombuffer(data.ljust(count * self.frame_bytes, b"\0"), np.uint8).reshape(count, self.frame_bytes)
        rows = np.zeros((count, len(self._layout.is_used)), storage(self._layout.q))
        for part in slices(count, rows.shape[1]):
            self._way.pack(frames[part], rows[part])
        return cast(Word, self._layout.write(rows))

    def unpack(self, messages: ArrayLike) -> bytes:
        """Turn messages into bytes. A wrong message gives wrong bytes, and no error.

        Args:
            messages: Of shape (..., k).

        Returns:
            `frame_bytes` bytes for each message.

        Raises:
            ValueError: If a message has another length, or a number that is no symbol.

        Examples:
            >>> packer = sc.Packer(sc.design_code(sc.SkewPolyRing(3), 26, 5))
            >>> packer.unpack(packer.pack(b"7 bytes"))
            b'7 bytes'
        """
        rows = self._layout.read(messages)
        frames = np.empty((len(rows), self.frame_bytes), np.uint8)
        for part in slices(len(rows), rows.shape[1]):
            self._way.unpack(np.require(rows[part], requirements=["C", "W"]), frames[part])
        return frames.tobytes()

    def _definition(self) -> tuple[Any, ...]:
        return (self._code,)

    def __repr__(self) -> str:
        return f"Packer({self._code!r})"
