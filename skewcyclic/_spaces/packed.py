"""Words and messages of characteristic 2 as packed bits: those of the subfield image, as `np.packbits` gives them."""

import math

import numpy as np

from .._support import checks
from .._support.checks import Array
from .._support.integers import ceil_div
from .alphabets import Batch
from .base import CodeSpace
from .digit_matrices import digits_of_messages, messages_of_digits


class Packing:
    """Between rows of bytes, and the rows of coordinates of a code's words or of its messages."""

    def __init__(self, code: CodeSpace, is_message: bool) -> None:
        self.code, self.is_message = code, is_message
        self.bits = (code.dimension if is_message else code.width) * code.field.degree
        self.octets = ceil_div(self.bits, 8)
        self.mask_of_last_byte = np.uint8(256 - 2 ** (-self.bits % 8))  # the other bits are filling
        self._symbols_are_bytes = code.field.order == 256 and code.block == 1

    def read(self, value: object, name: str) -> Batch:
        """A user's bytes, in rows that may share memory with `value`."""
        if self.code.field.characteristic != 2:
            raise ValueError(
                f"Packed bits need a code of characteristic 2, and not one over {self.code.field}. Use a Packer."
            )
        array = checks.octets(value, name)
        *batch, length = array.shape
        if length != self.octets:
            advice = f" If these are bits, pass np.packbits({name}, axis=-1)." if length == self.bits else ""
            raise ValueError(
                f"Argument '{name}' must have {self.octets:,} bytes on its last axis, for {self.bits:,} bits, "
                f"but its shape is {array.shape}.{advice}"
            )
        return Batch(array.reshape(math.prod(batch), length), tuple(batch))

    def unpack(self, octets: Array) -> Array:
        """The rows of coordinates, in a new array. The bits that fill the last byte are ignored."""
        if self._symbols_are_bytes:
            return octets.copy()
        bits = np.unpackbits(octets, axis=1, count=self.bits)
        rows = messages_of_digits(self.code, bits) if self.is_message else self.code.alphabet.rows_of_digits(bits)
        return np.ascontiguousarray(rows, self.code.field.dtype)

    def pack(self, rows: Array) -> Array:
        if self._symbols_are_bytes:
            return rows
        bits = digits_of_messages(self.code, rows) if self.is_message else self.code.alphabet.digits(rows)
        return np.packbits(bits, axis=1)
