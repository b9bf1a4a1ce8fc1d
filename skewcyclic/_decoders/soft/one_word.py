"""The fast path of `SoftDecoder`, for the LLRs of one word."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ..._algebra.fields.compiled_products import compiled_linear_map
from ..._algebra.fields.prime_fields import prime_field
from ..._kernels.one_word import soft
from ..._kernels.one_word.binding import DECLINED, buffer, python_call
from ..._kernels.soft.changes import SoftWord
from ..._spaces.base import CodeSpace
from ..._support.checks import Array
from .matching import MatchingSearch
from .values import USUAL_EXPONENT

# The compiled function sorts in quadratic time, and a longer word gains little from it.
MOST_BITS = 1024


class _Scratch(NamedTuple):
    """The buffers for one call at a time."""

    llrs: Array
    outputs: dict[str, Array]  # the bits for each `output`
    function: Callable[[object], int]
    argument: object
    kept: object  # what compiled code uses


class LlrPath:
    """One call of compiled code, for a code of characteristic 2 that is not interleaved. Threads may share it."""

    def __init__(self, code: CodeSpace, search: MatchingSearch, min_confidence: float) -> None:
        self._code, self._search, self._min_confidence = code, search, min_confidence
        self._shape = (search.form.length,)
        self._write = code.alphabet.word_writer()
        self._idle: list[_Scratch] = []

        def message_bits(bits: Array) -> Array:
            return code.alphabet.digits(code.messages(code.alphabet.rows_of_digits(bits)))

        shape = search.form.length, code.k * code.alphabet.digit_count
        bind_reader = compiled_linear_map(message_bits, shape, prime_field(2), MOST_BITS**2)
        assert bind_reader is not None
        self._bind_reader = bind_reader

    def __call__(self, llrs: object, output: str) -> tuple[Any, int] | None:
        """The decoded word and its count of errors. None if the arguments must go the general path."""
        if type(llrs) is not np.ndarray or llrs.shape != self._shape or llrs.dtype.kind not in "fi":
            return None
        try:
            scratch = self._idle.pop()  # no other thread can get the same one
        except IndexError:
            scratch = self._new_scratch()
        scratch.llrs[...] = llrs
        errors = scratch.function(scratch.argument) if output in scratch.outputs else DECLINED
        bits = None if errors == DECLINED else scratch.outputs[output].copy()
        self._idle.append(scratch)
        if bits is None:
            return None
        alphabet = self._code.alphabet
        if alphabet.order == 2:
            return self._write(bits, False), errors
        return alphabet.write(np.ascontiguousarray(alphabet.rows_of_digits(bits[None])), ()), errors

    def _new_scratch(self) -> _Scratch:
        (bits,) = self._shape
        costs = np.zeros((bits, 2))
        word = SoftWord(costs, np.zeros(bits, np.int64), np.zeros(2 * bits, np.int64), np.array([[0], [1]], np.uint8))
        fields = soft.LlrDecoding(
            self._search.new_decoding(bits, 2),
            llrs=np.zeros(bits),
            word=word,
            cost_bits=costs.reshape(-1).view(np.int64),
            keys=np.zeros(bits, np.int64),
            codeword=buffer(bits, np.uint8),
            to_message=self._bind_reader(),
            symbol_bits=self._code.alphabet.digit_count,
            usual_sizes=(2.0 ** (1 - USUAL_EXPONENT), 2.0 ** (USUAL_EXPONENT - 1)),
            min_confidence=self._min_confidence,
            halt=np.zeros(1, np.uint8),
        )
        bound = soft.decode_llrs.bind(fields, fields.llrs, fields.codeword)
        outputs = {"message": fields.to_message.out, "codeword": fields.codeword}
        return _Scratch(fields.llrs, outputs, *python_call(bound), bound)
