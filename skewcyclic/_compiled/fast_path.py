"""The short way for a call on one word: it builds nothing, takes no lock, and calls compiled code once.

It raises no error of its own. Whatever it does not take, it leaves to the long way, which also takes batches.
"""

from collections.abc import Callable
from typing import Generic, NamedTuple

import numpy as np

from .._kernels.routines.binding import DECLINED, Binder
from .._kernels.routines.driver import Driver
from .._spaces.alphabets import Alphabet, Word
from .._support.checks import Array

# A matrix of so many entries is built for the second word, and one of so many once enough words have paid for it.
QUICK_MATRIX, LARGEST_MATRIX = 2**21, 2**25
# A call on the long way takes about as long as building this many rows of that matrix.
_ROWS_TO_A_CALL = 8


class Pipeline(NamedTuple):
    """What is done to the word."""

    first: Binder
    finish: Binder | None = None
    must_be_zero: slice = slice(0)  # of the coordinates


class _Station(NamedTuple):
    """The buffers for one call at a time, in the shapes of the user's symbols."""

    word: Array
    erased: Array
    out: Array
    function: Callable[[object], int]
    argument: object
    kept: object  # what compiled code uses


class FastPath(Generic[Word]):
    """For a word of `length` symbols, alone or as a batch of one.

    Args:
        find_route: It gets the most entries that a new matrix may have, and gives None if that is too few.
    """

    def __init__(self, alphabet: Alphabet[Word], length: int, find_route: Callable[[int], Pipeline | None]) -> None:
        self._alphabet = alphabet
        self._length = length
        self._word_axes = 1 if alphabet.block == 1 else 2
        self._find_route = find_route
        self._route: Pipeline | None = None
        self._tried = 0  # the largest matrix that `find_route` was allowed
        self._calls_without_route = 0
        self._idle: list[_Station] = []
        self._read = alphabet.word_reader(length)
        self._write = alphabet.word_writer()

    def __call__(self, value: object, erasures: Array | None = None) -> tuple[Word, int | Array] | None:
        """The output and the result of the route. None if the arguments must go the long way."""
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
        station, result = finished
        out = station.out.copy()
        self._idle.append(station)
        if is_batch:
            return self._write(out, True), np.array([result])
        return self._write(out, False), result

    def changes(self, value: object) -> bool | Array | None:
        """Whether the output differs from the word. None if `value` must go the long way."""
        word = self._read(value)
        if word is None or (finished := self._run(word, None)) is None:
            return None
        station, _ = finished
        differs = station.out.tobytes() != station.word.tobytes()
        self._idle.append(station)
        return np.array([differs]) if word.ndim > self._word_axes else differs

    def prepare(self) -> None:
        if self._has_route(LARGEST_MATRIX) and not self._idle:
            self._idle.append(self._new_station())

    def _run(self, word: Array, erasures: Array | None) -> tuple[_Station, int] | None:
        try:
            station = self._idle.pop()  # no other thread can get the same one
        except IndexError:
            self._calls_without_route += 1
            if self._calls_without_route == 1 and self._route is None:  # one word alone does not pay for any table
                return None
            has_paid = self._calls_without_route * _ROWS_TO_A_CALL > self._length * self._alphabet.block
            if not (self._has_route(QUICK_MATRIX) or (has_paid and self._has_route(LARGEST_MATRIX))):
                return None
            station = self._new_station()
        station.word[...] = word
        if erasures is not None:
            station.erased[...] = erasures
        result = station.function(station.argument)
        if result == DECLINED:
            self._idle.append(station)
            return None
        return station, result

    def _has_route(self, most_entries: int) -> bool:
        if self._route is None and most_entries > self._tried:
            self._route = self._find_route(most_entries) or self._route
            self._tried = most_entries
        return self._route is not None

    def _new_station(self) -> _Station:
        assert self._route is not None
        first, finish, must_be_zero = self._route
        field, block = self._alphabet.field, self._alphabet.block
        largest = np.full(self._length * block, field.order - 1)
        largest[must_be_zero] = 0
        driver = Driver(first(), largest, finish() if finish else None)
        rows, target = np.zeros((1, len(largest)), field.dtype), np.zeros((1, len(driver.out)), field.dtype)
        erased, results = np.zeros((1, len(driver.inner.erased)), bool), np.zeros(1, np.int64)
        driver.aim(rows, erased, target, results)
        shape = (-1,) if block == 1 else (-1, block)
        return _Station(
            rows.reshape(shape), erased[0], target.reshape(shape), driver.function, driver.argument, (driver, results)
        )
