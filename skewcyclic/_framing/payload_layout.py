"""Where data goes in the messages of a code, ours or galois's."""

from typing import TypeAlias, cast

import galois
import numpy as np

from .._algebra.fields.conversion import field_array
from .._algebra.rings.arrays import RingArray
from .._codes.decoding import CodeWithMetric
from .._decoders.base import space_of
from .._spaces.finite_rings.modules import FiniteModule
from .._support import checks
from .._support.checks import Array

Data: TypeAlias = bytes | bytearray | memoryview
GaloisCode: TypeAlias = galois.BCH | galois.ReedSolomon


class PayloadLayout:
    """Turns messages into plain rows of digits, and back.

    Attributes:
        q: The base of the digits.
        is_used: For each coordinate of a message, or modulo p^e each of its digits, whether it carries data.
    """

    def __init__(self, code: CodeWithMetric | GaloisCode) -> None:
        self._code = code
        self._modulo: FiniteModule | None = None
        if isinstance(code, CodeWithMetric) and space_of(code).scalars.exponent > 1:
            self._modulo = cast(FiniteModule, space_of(code))
            self.q = self._modulo.scalars.prime
            # Each coefficient has e digits, from the lowest up. It uses those that are below its order.
            self._places = self.q ** np.arange(self._modulo.scalars.exponent)
            self.is_used = (self._places < self._modulo.message_orders[:, None]).ravel()
        elif isinstance(code, CodeWithMetric):
            space = space_of(code)
            self.q = space.field.order
            self.is_used = np.ones(code.k * space.block, bool)
            self.is_used[space.unused_coordinates] = False
        elif isinstance(code, galois.BCH | galois.ReedSolomon) and code.field.order <= 2**32:
            self.q = code.field.order
            self.is_used = np.ones(code.k, bool)
        else:
            raise TypeError(f"Argument 'code' must be a code, not {checks.describe(code)}.")
        if not self.is_used.any():
            raise ValueError("Argument 'code' is the zero code, which carries no data.")

    def read(self, messages: object) -> Array:
        code = self._code
        if isinstance(code, CodeWithMetric):
            rows = space_of(code).alphabet.unmixed.read(messages, "messages", code.k).rows
            if self._modulo is None:
                return rows.astype(checks.storage(self.q), copy=False)
            digits = self._modulo.coefficients_of(rows)[..., None] // self._places % self.q
            return np.asarray(digits.reshape(len(rows), len(self.is_used)), checks.storage(self.q))
        rows = checks.symbols(messages, "messages", self.q)
        if rows.shape[-1:] != (code.k,):
            raise ValueError(
                f"Argument 'messages' must have {code.k} symbols on its last axis, not shape {rows.shape}."
            )
        return rows.reshape(-1, code.k)

    def write(self, rows: Array) -> RingArray | galois.FieldArray:
        if not isinstance(self._code, CodeWithMetric):
            return field_array(rows, self._code.field)
        if self._modulo is not None:
            rows = self._modulo.messages_of(
                rows.reshape(len(rows), len(self._modulo.message_orders), len(self._places)) @ self._places
            )
        alphabet = space_of(self._code).alphabet.unmixed
        rows = rows.astype(alphabet.scalars.dtype, copy=False)
        messages: RingArray | galois.FieldArray = alphabet.write(rows, (len(rows),))
        return messages


def check_data(data: object) -> bytes:
    if isinstance(data, bytes | bytearray | memoryview):
        return bytes(data)
    if isinstance(data, np.ndarray):
        advice = f"Pass data.tobytes(), and get the array back with np.frombuffer(received, '{data.dtype}')."
    elif isinstance(data, str):
        advice = "Encode text first, as by data.encode()."
    else:
        advice = "Read a file with Path(name).read_bytes(), and turn numbers below 256 into bytes(numbers)."
    raise TypeError(f"Argument 'data' must be bytes, not {checks.describe(data)}. {advice}")
