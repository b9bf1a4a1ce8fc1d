"""What a frame holds: the payload, its CRC, and then zeros, as the bits of one message."""

import numpy as np

from .._algebra.fields.prime_fields import prime_field
from .._codes.constructions.stored_distance import with_stored_distance
from .._codes.hamming import Code, construction_of
from .._codes.linear import LinearCode, linear_code
from .._decoders.base import space_of
from .._framing.crc import CRC
from .._spaces.alphabets import FieldAlphabet
from .._spaces.digit_matrices import digits_of_messages, messages_of_digits
from .._spaces.subspaces import Encoded
from .._support.arrays import frozen, nonzero_rows
from .._support.checks import Array


class FrameLayout:
    """The frames of one code and one CRC. Payloads are rows of bytes, and messages and words are rows of bits."""

    def __init__(self, code: Code, crc: CRC | None) -> None:
        self._code, self._space, self._crc = code, space_of(code), crc
        self.word_bits = code.n * self._space.alphabet.digit_count
        self._message_bits = code.dimension * self._space.field.degree
        self._width = crc.width if crc else 0
        self.payload_bytes = (self._message_bits - self._width) // 8
        if self.payload_bytes < 1:
            with_crc = f" and the {self._width} bits of {crc!r}" if crc else ""
            raise ValueError(
                f"A message of {code!r} has {self._message_bits} bits, but one byte{with_crc} "
                f"{'need' if crc else 'needs'} at least {8 + self._width}. Use a larger code, or interleave()."
            )
        reflect, reflect_out = (crc.parameters[key] if crc else False for key in ("reflect", "reflect_out"))
        self._is_lowest_bit_first = bool(reflect)
        self._places_in_crc = np.arange(self._width, dtype=np.uint64)[:: 1 if reflect_out else -1]

    def _messages(self, payloads: Array) -> Array:
        bits = np.zeros((len(payloads), self._message_bits), np.uint8)
        end = 8 * self.payload_bytes
        bits[:, :end] = np.unpackbits(payloads, axis=1, bitorder="little" if self._is_lowest_bit_first else "big")
        if self._crc:
            checks = np.asarray(self._crc(payloads), np.uint64)
            bits[:, end : end + self._width] = checks[:, None] >> self._places_in_crc & np.uint64(1)
        return bits

    def words(self, payloads: Array) -> Array:
        code = self._space
        return code.alphabet.digits(code.encode(messages_of_digits(code, self._messages(payloads))))

    def read(self, messages: Array) -> tuple[Array, Array]:
        """The payloads of rows of coordinates, and for each whether its CRC and its zeros are right."""
        bits = digits_of_messages(self._space, messages)
        order = "little" if self._is_lowest_bit_first else "big"
        payloads = np.packbits(bits[:, : 8 * self.payload_bytes], axis=1, bitorder=order)  # type: ignore[call-overload]
        return payloads, ~nonzero_rows(self._messages(payloads) != bits)

    def as_one_code(self) -> tuple[LinearCode, Array]:
        """A binary code and a fixed word. The word of a payload is that word, plus the codeword of the payload's bits.

        That holds since a CRC is a linear function of the payload, plus a constant.
        """
        bits = 8 * self.payload_bytes
        zero_and_units = np.packbits(np.eye(bits + 1, bits, -1, np.uint8), axis=1)
        words = self.words(zero_and_units)
        if isinstance(self._code, LinearCode) and self._code.n == self.word_bits and self._code.k == bits:
            return self._code, words[0]
        space = Encoded(
            FieldAlphabet(prime_field(2)), self.word_bits, self._space.max_bytes, frozen(words[1:] ^ words[0])
        )
        check = f" and the linear part of {self._crc!r}" if self._crc else ""
        line = f"Keep the bits of the words whose message is {self.payload_bytes} bytes{check}, and then any zeros."
        lines = [*construction_of(self._code), line]
        return with_stored_distance(linear_code(space, LinearCode), self._code.designed_distance, lines), words[0]
