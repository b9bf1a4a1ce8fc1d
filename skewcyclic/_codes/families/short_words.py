"""Short messages and words, which galois's codes take for those of a shortened code."""

from __future__ import annotations

from contextlib import suppress
from typing import Literal

import galois
import numpy as np

from ..._algebra.rings.arrays import ArrayLike
from ..._decoders.base import ErrorCounts, Mask, Output, erasure_mask, mask_rows
from ..._spaces.subspaces import Subspace
from ..._support import checks
from ..._support.arrays import nonzero_rows
from ..._support.checks import Array
from ..._support.naming import stored_as
from ..linear import LinearCode


def _symbols_left_out(value: ArrayLike, name: str, length: int, most: int) -> int:
    """How many symbols the last axis lacks to `length`. It is 0 for what is no short array, and so for bad input."""
    shape: tuple[int, ...] = value.shape if isinstance(value, np.ndarray) else ()
    if not shape:
        with suppress(TypeError, ValueError):
            shape = checks.plain_array(value, name).shape
    if not shape or shape[-1] >= length:
        return 0
    if length - shape[-1] > most:
        raise ValueError(
            f"Argument '{name}' must have from {length - most} to {length} symbols on its last axis, "
            f"but its shape is {shape}."
        )
    return length - shape[-1]


def _with_zeros_in_front(rows: Array, count: int) -> Array:
    return np.concatenate([np.zeros((len(rows), count), rows.dtype), rows], axis=1)


@stored_as("_TakesShortWords")
class TakesShortWords(LinearCode):
    """A code whose G is triangular, so that a message which starts with s zeros gives a word which does."""

    _space: Subspace

    def _result(self, rows: galois.FieldArray | Array, first: int, batch: tuple[int, ...]) -> galois.FieldArray:
        """The rows from the symbol `first` on, in the shape of the user's batch."""
        return self._space.alphabet.write(np.ascontiguousarray(np.asarray(rows)[:, first:]), batch)

    def encode(self, message: ArrayLike, output: Literal["codeword", "parity"] = "codeword") -> galois.FieldArray:
        """The codewords of some messages. A message that lacks s symbols gives a word of the code shortened by s.

        Args:
            message: Messages of shape (..., k − s).
            output: "codeword", or "parity" for only the last n − k symbols.

        Returns:
            Words of shape (..., n − s), or (..., n − k).

        Raises:
            ValueError: If a message is too long or empty, or "parity" is asked of a code that is not systematic.

        Examples:
            >>> print(sc.BCH(7, 4).encode([1, 0, 0, 1]), sc.BCH(7, 4).encode([0, 1]))
            [1 0 0 1 1 1 0] [0 1 0 1 1]
        """
        left_out = _symbols_left_out(message, "message", self.k, self.k - 1)
        if left_out == 0:
            return super().encode(message, output)
        rows, batch = self._space.alphabet.read(message, "message", self.k - left_out)
        words = super().encode(_with_zeros_in_front(rows, left_out), output)
        return self._result(words, left_out if output == "codeword" else 0, batch)

    def detect(self, codeword: ArrayLike) -> bool | Array:
        """Find the words that are no codewords. A word that lacks s symbols is one of the code shortened by s.

        Args:
            codeword: Words of shape (..., n − s).

        Returns:
            True for each word with an error that shows. One word gives a bool, and a batch an array.

        Raises:
            ValueError: If a word is too long, or has no more than n − k symbols.

        Examples:
            >>> print(sc.BCH(7, 4).detect([[0, 1, 0, 1, 1], [1, 1, 0, 1, 1]]))
            [False  True]
        """
        left_out = _symbols_left_out(codeword, "codeword", self.n, self.k - 1)
        if left_out == 0:
            return super().detect(codeword)
        rows, batch = self._space.alphabet.read(codeword, "codeword", self.n - left_out)
        return super().detect(_with_zeros_in_front(rows, left_out).reshape(*batch, self.n))

    def _decode(
        self, codeword: ArrayLike, erasures: Mask, output: Output, errors: bool
    ) -> galois.FieldArray | tuple[galois.FieldArray, ErrorCounts]:
        left_out = _symbols_left_out(codeword, "codeword", self.n, self.k - 1)
        if left_out == 0:
            return super()._decode(codeword, erasures, output, errors)
        wants_messages = checks.choice(output, "output", ("message", "codeword")) == "message"
        mask = None if erasures is None else erasure_mask(erasures)
        rows, batch = self._space.alphabet.read(codeword, "codeword", self.n - left_out, mask)
        received = _with_zeros_in_front(rows, left_out)
        if mask is not None:
            mask = _with_zeros_in_front(mask_rows(mask, batch, self.n - left_out), left_out)
        words, counts = map(np.asarray, self.decoder.decode(received, mask, "codeword", errors=True))
        is_miscorrected = nonzero_rows(words[:, :left_out])  # those symbols are known to be zero
        words[is_miscorrected], counts[is_miscorrected] = received[is_miscorrected], -1
        decoded = self._result(self._space.messages(words) if wants_messages else words, left_out, batch)
        if not checks.flag(errors, "errors"):
            return decoded
        return decoded, counts.reshape(batch) if batch else int(counts[0])
