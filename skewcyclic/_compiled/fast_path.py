"""The fast path for a call on one word: it builds nothing, takes no lock, and calls compiled code once.

It raises no error of its own. Whatever it does not take, it leaves to the general path, which also takes batches.
"""

from collections.abc import Callable
from typing import Generic, NamedTuple

import numpy as np

from .._kernels.one_word.binding import DECLINED, Binder
from .._kernels.one_word.driver import Driver
from .._spaces.alphabets import Alphabet, Word
from .._support.checks import Array

# A matrix of so many entries is built for the second word, and one of so many once enough words have paid for it.
QUICK_MATRIX, LARGEST_MATRIX = 2**21, 2**25
# A call on the general path takes about as long as building this many rows of that matrix.
_ROWS_TO_A_CALL = 8


class Pipeline(NamedTuple):
    """What is done to the word."""

    first: Binder
    finish: Binder | None = None
    must_be_zero: slice | Array = slice(0)  # of the coordinates


class _Scratch(NamedTuple):
    """The buffers for one call at a time, in the shapes of the user's symbols."""

    word: Array
    erased: Array
    out: Array
    function: Callable[[object], int]
    argument: object
    kept: object  # what compiled code uses


class FastPath(Generic[Word]):
    """The fast path for a word of `length` symbols, alone or as a batch of one.

    Args:
        find_pipeline: It gets the most entries that a new matrix may have, and gives None if that is too few.
    """

    def __init__(self, alphabet: Alphabet[Word], length: int, find_pipeline: Callable[[int], Pipeline | None]) -> None:
        self._alphabet = alphabet
        self._length = length
        self._word_axes = 1 if alphabet.is_field else 2
        self._find_pipeline = find_pipeline
        self._pipeline: Pipeline | None = None
        self._tried = 0  # the largest matrix that `find_pipeline` was allowed
        self._calls_without_pipeline = 0
        self._idle: list[_Scratch] = []
        self._read = alphabet.word_reader(length) if alphabet.has_fast_path else lambda value: None
        self._write = alphabet.word_writer()

    def __call__(self, value: object, erasures: Array | None = None) -> tuple[Word, int | Array] | None:
        """The output and the result of the pipeline. None if the arguments must go the general path."""
        word = self._read(value)
        if word is None:
            return None
        is_batch = word.ndim > self._word_axes
        if (
            erasures is not None
            and erasures.shape != (self._length,)
            and not (is_batch and erasures.shape == (1, self._length))
        ):
            return None
        if (finished := self._run(word, erasures)) is None:
            return None
        scratch, result = finished
        out = scratch.out.copy()
        self._idle.append(scratch)
        if is_batch:
            return self._write(out, True), np.array([result])
        return self._write(out, False), result

    def changes(self, value: object) -> bool | Array | None:
        """Whether the output differs from the word. None if `value` must go the general path."""
        word = self._read(value)
        if word is None or (finished := self._run(word, None)) is None:
            return None
        scratch, _ = finished
        differs = scratch.out.tobytes() != scratch.word.tobytes()
        self._idle.append(scratch)
        return np.array([differs]) if word.ndim > self._word_axes else differs

    def prepare(self) -> None:
        if self._alphabet.has_fast_path and self._has_pipeline(LARGEST_MATRIX) and not self._idle:
            self._idle.append(self._new_scratch())

    def _run(self, word: Array, erasures: Array | None) -> tuple[_Scratch, int] | None:
        try:
            scratch = self._idle.pop()  # no other thread can get the same one
        except IndexError:
            self._calls_without_pipeline += 1
            if (
                self._calls_without_pipeline == 1 and self._pipeline is None
            ):  # one word alone does not pay for any table
                return None
            has_paid = self._calls_without_pipeline * _ROWS_TO_A_CALL > self._length * self._alphabet.block
            if not (self._has_pipeline(QUICK_MATRIX) or (has_paid and self._has_pipeline(LARGEST_MATRIX))):
                return None
            scratch = self._new_scratch()
        scratch.word[...] = word
        if erasures is not None:
            scratch.erased[...] = erasures
        result = scratch.function(scratch.argument)
        if result == DECLINED:
            self._idle.append(scratch)
            return None
        return scratch, result

    def _has_pipeline(self, most_entries: int) -> bool:
        if self._pipeline is None and most_entries > self._tried:
            self._pipeline = self._find_pipeline(most_entries) or self._pipeline
            self._tried = most_entries
        return self._pipeline is not None

    def _new_scratch(self) -> _Scratch:
        assert self._pipeline is not None
        first, finish, must_be_zero = self._pipeline
        field, block = self._alphabet.field, self._alphabet.block
        largest = np.full(self._length * block, field.order - 1)
        largest[must_be_zero] = 0
        driver = Driver(first(), largest, finish() if finish else None)
        rows, target = np.zeros((1, len(largest)), field.dtype), np.zeros((1, len(driver.out)), field.dtype)
        erased, results = np.zeros((1, len(driver.inner.erased)), bool), np.zeros(1, np.int64)
        driver.aim(rows, erased, target, results)
        shape = (-1,) if self._alphabet.is_field else (-1, block)
        return _Scratch(
            rows.reshape(shape), erased[0], target.reshape(shape), driver.function, driver.argument, (driver, results)
        )
