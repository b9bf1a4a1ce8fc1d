"""Hard decoding of packed bits. A binary BCH code is corrected as it is packed, and any other is unpacked first."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._kernels.one_word.binding import Binder, CompiledFunction, python_call
from .._kernels.one_word.driver import Batches
from .._spaces.packed import Packing
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.running.parallel import in_parts
from . import costs
from .corrector import Corrector


class _Scratch(NamedTuple):
    """A compiled function for one call at a time."""

    bound: CompiledFunction
    function: Callable[[object], int]
    argument: object


class PackedDecoding:
    """`decode_packed` for one corrector."""

    def __init__(self, corrector: Corrector) -> None:
        self._corrector = corrector
        self._words, self._messages = Packing(corrector.code, False), Packing(corrector.code, True)
        self._idle: list[_Scratch] = []

    @lazy
    def _bind(self) -> Binder | None:
        return self._corrector.compiled_on_packed_bits(0)

    @lazy
    def _batches(self) -> Batches | None:
        return self._bind and Batches(self._bind)

    def prepare(self) -> None:
        if self._corrector.code.field.order == 2:
            _ = self._batches

    def __call__(self, data: object, wants_messages: bool) -> tuple[Array, int | Array]:
        """The packed words or messages, and the count of errors of one word or those of a batch."""
        corrector, code = self._corrector, self._corrector.code
        rows, batch = self._words.read(data, "data")
        packing = self._messages if wants_messages else self._words
        batches = self._batches if code.starts_with_message or not wants_messages else None
        if batches and not batch:
            return self._decode_one(rows[0], packing)
        result, counts = np.empty((len(rows), packing.octets), np.uint8), np.empty(len(rows), np.int64)

        def decode(part: slice) -> None:
            if batches:
                counts[part] = batches(rows[part], None, result[part])
                result[part, -1] &= packing.mask_of_last_byte
            else:
                words = self._words.unpack(rows[part])
                counts[part] = corrector.correct(words)
                result[part] = packing.pack(code.messages(words) if wants_messages else words)

        if batches:
            at_once, cost = int(costs.CALL / corrector.cost), corrector.cost / costs.COMPILED_GAIN
        else:
            at_once, cost = corrector.coordinates_at_once // code.width, corrector.cost_in_a_batch
        in_parts(decode, len(rows), max(1, at_once), cost, "Decoding")
        return result.reshape(*batch, packing.octets), counts.reshape(batch) if batch else int(counts[0])

    def _decode_one(self, word: Array, packing: Packing) -> tuple[Array, int]:
        try:
            scratch = self._idle.pop()  # no other thread can get the same one
        except IndexError:
            assert self._bind is not None
            bound = self._bind()
            scratch = _Scratch(bound, *python_call(bound))
        scratch.bound.word[...] = word
        errors = scratch.function(scratch.argument)
        result = (word if errors < 0 else scratch.bound.out)[: packing.octets].copy()
        self._idle.append(scratch)
        result[-1] &= packing.mask_of_last_byte
        return result, errors
