"""The calls that fit a code to a frame: shorten, puncture, extend and interleave."""

from __future__ import annotations

import abc
from collections.abc import Iterable
from typing import Any, Generic, TypeAlias, cast

import numpy as np
from typing_extensions import TypeVar

from ..._algebra.fields.field import Scalars
from ..._decoders.base import Decodable, space_of
from ..._spaces.alphabets import Word
from ..._spaces.modifications import Extension, Interleaving, Modification, Puncturing, Shortening
from ..._support import checks
from ..._support.arrays import frozen
from ..._support.checks import Array
from ..._support.limits import LimitError
from ..._support.naming import stored_as

# The class of a modified code: `RingCode` or `LinearCode`.
ModifiedCode = TypeVar("ModifiedCode", covariant=True, default=Any)
# A number of symbols, or their positions.
Symbols: TypeAlias = int | np.integer[Any] | Iterable[int]

_LONGEST_INTERLEAVED = 2**24


def read_positions(value: object, name: str, n: int) -> Array:
    """A user's distinct positions in a word, sorted and counted from the start."""
    if isinstance(value, str) or not isinstance(value, Iterable):
        raise TypeError(f"Argument '{name}' must be a list of positions, not {checks.describe(value)}.")
    items = list(value)
    if any(isinstance(item, bool | np.bool_) for item in items):
        raise TypeError(f"Argument '{name}' must be positions, not a mask. Pass np.flatnonzero(mask).")
    given = [checks.integer(item, name, -n, n - 1) % n for item in items]
    positions, counts = np.unique(np.array(given, np.int64), return_counts=True)
    if len(positions) < len(given):
        raise ValueError(f"Argument '{name}' has the position {positions[counts.argmax()]} more than once.")
    return positions


def _read_positions(value: object, n: int) -> Array:
    """The positions that a modified code leaves out."""
    if isinstance(value, str) or not isinstance(value, Iterable):
        raise TypeError(f"Argument 'symbols' must be a whole number or positions, not {checks.describe(value)}.")
    positions = read_positions(value, "symbols", n)
    if len(positions) == n:
        raise ValueError(f"Argument 'symbols' has all {n} positions, and a code needs at least one.")
    return positions


def _is_count(value: object) -> bool:
    return isinstance(value, int | np.integer)


@stored_as("Code")
class Modifiable(Decodable[Word], Generic[Word, ModifiedCode]):
    """A modified code keeps its parent's decoder, and what is known of its distance. Over R it is a `RingCode`."""

    @abc.abstractmethod
    def _after(self, modification: Modification) -> ModifiedCode:
        """The modified code."""

    @property
    def _shape_of_words(self) -> tuple[Scalars, int, int]:
        code = space_of(self)
        return code.scalars, code.n, code.block

    def _without(self, kind: type[Shortening | Puncturing], positions: Array) -> ModifiedCode:
        if len(positions) == 0:
            return cast(ModifiedCode, self)
        return self._after(kind(*self._shape_of_words, frozen(np.sort(positions))))

    def shorten(self, symbols: Symbols) -> ModifiedCode:
        """The code whose first message symbols are zero and are not sent, as in galois. The distance does not fall.

        Args:
            symbols: How many. Or else positions in a word: it keeps the codewords that are zero there, without those
                positions. Where G is not systematic, a number stands for the first pivots of its reduced form.

        Returns:
            A `LinearCode`, or over R a `RingCode`. With no symbols, this code itself.

        Raises:
            ValueError: If there are too many symbols, or a position comes twice or is outside the word.

        References:
            The manual of GAP's package GUAVA, under ShortenedCode.

        Examples:
            >>> code = sc.design_code(sc.OrePolyRing(256, 0), 255, 17).shorten(51)
            >>> code.n, code.k, code.d
            (204, 188, 17)
        """
        code = space_of(self)
        if not _is_count(symbols):
            return self._without(Shortening, _read_positions(symbols, code.n))
        count = checks.integer(symbols, "symbols", 0, min(code.k, code.n - 1))
        return self._without(Shortening, code.pivots[:count])

    def puncture(self, symbols: Symbols) -> ModifiedCode:
        """The code whose last symbols are not sent. Each of them lowers the distance by 1 at most.

        From d symbols on, two codewords may become equal, and then the code is smaller.

        Args:
            symbols: How many, or else their positions in a word.

        Returns:
            A `LinearCode`, or over R a `RingCode`. With no symbols, this code itself.

        Raises:
            ValueError: If no symbol would be left, or a position comes twice or is outside the word.

        References:
            The manual of GAP's package GUAVA, under PuncturedCode.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> code = golay.puncture(1)
            >>> code.n, code.k, code.d
            (10, 6, 4)
        """
        n = space_of(self).n
        if not _is_count(symbols):
            return self._without(Puncturing, _read_positions(symbols, n))
        return self._without(Puncturing, np.arange(n - checks.integer(symbols, "symbols", 0, n - 1), n))

    def extend(self) -> ModifiedCode:
        """The code with one more symbol at the end, so that every word sums to zero.

        Returns:
            A `LinearCode`, or over R a `RingCode`. Its distance is d or d + 1.

        References:
            The manual of GAP's package GUAVA, under ExtendedCode.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> code = golay.extend()
            >>> code.n, code.k, code.d
            (12, 6, 6)
        """
        return self._after(Extension(*self._shape_of_words))

    def interleave(self, depth: int) -> ModifiedCode:
        """The code that sends `depth` words as one, symbol by symbol in turn. Its messages are interleaved alike.

        The distance stays. Each word is decoded on its own, so a burst of `depth` times the radius is corrected.
        A frame fails if one of its words does.

        Args:
            depth: The number of words in a frame.

        Returns:
            A `LinearCode`, or over R a `RingCode`. With the depth 1, this code itself.

        Raises:
            LimitError: If a frame would have over 2^24 symbols.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> code = golay.interleave(4)
            >>> code.n, code.k, code.d
            (44, 24, 5)
        """
        depth = checks.integer(depth, "depth", 1)
        if depth == 1:
            return cast(ModifiedCode, self)
        frame = Interleaving(*self._shape_of_words, depth)
        if frame.length > _LONGEST_INTERLEAVED:
            raise LimitError(
                f"A frame of {frame.length:,} symbols is over the limit of {_LONGEST_INTERLEAVED:,}. Lower 'depth'."
            )
        return self._after(frame)
