"""The kinds of symbol. To the algorithms a symbol is coordinates over the scalars, such as the two of a + ub."""

import abc
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, NoReturn, Self

import galois
import numpy as np
from typing_extensions import TypeVar

from .._algebra.digits import from_digits, to_digits
from .._algebra.fields.conversion import field_array
from .._algebra.fields.field import Field, Scalars, as_field
from .._algebra.finite_rings.algebra import Algebra, presented_algebra
from .._algebra.finite_rings.quotients import Mixing
from .._algebra.finite_rings.relations import Base
from .._algebra.finite_rings.submodules import as_rows, as_words
from .._algebra.rings.arrays import (
    BaseRing,
    RingArray,
    algebra_of,
    array_arithmetic,
    coordinates_of,
    is_dual_numbers,
    read_elements,
    scalars_of,
    wrap_coordinates,
    wrap_mixed,
)
from .._algebra.spans import Span
from .._support import checks
from .._support.checks import Array
from .._support.lazy import lazy

# The type in which users get words: `RingArray` or `galois.FieldArray`.
Word = TypeVar("Word", covariant=True, default=Any)


class Batch(NamedTuple):
    rows: Array  # the coordinates of each word
    shape: tuple[int, ...]  # of the user's array, without the axis of the symbols


class Alphabet(abc.ABC, Generic[Word]):
    """Turns a user's words into plain rows and back. A row has the coordinates of each symbol side by side."""

    @property
    @abc.abstractmethod
    def block(self) -> int:
        """The number of coordinates in a symbol."""

    @property
    def is_field(self) -> bool:
        """Whether a symbol is an element of the field. Otherwise its coordinates have an axis of their own."""
        return False

    @property
    @abc.abstractmethod
    def scalars(self) -> Scalars: ...

    @property
    @abc.abstractmethod
    def algebra(self) -> Algebra:
        """The ring of the symbols. Mixed alphabets are all embedded in it."""

    @lazy
    def field(self) -> Field:
        """The scalars, for work that needs a field. Any others are refused."""
        return as_field(self.scalars)

    @property
    def order(self) -> int:
        return int(self.scalars.residue_field.order**self.log_order)

    @property
    def log_order(self) -> int:
        """What one symbol adds to a dimension. Over a field it is the `block`."""
        return self.block if self.scalars.exponent == 1 else self.algebra.log_order

    @property
    def mixing(self) -> Mixing | None:
        """The alphabet of each position, if those differ."""
        return None

    @property
    def unmixed(self) -> "Alphabet[Word]":
        """The alphabet of messages and of syndromes."""
        return self

    def at(self, positions: Array | slice) -> Self:
        """The alphabet of the symbols at these positions."""
        return self

    def check_unmixed(self) -> None:
        """Refuse mixed alphabets, for work that would take the embedded symbols for the true ones."""
        return

    @property
    def is_full(self) -> bool:
        """Whether all rows of coordinates are words."""
        return self.mixing is None and (self.scalars.exponent == 1 or self.algebra.is_free)

    @property
    def has_fast_path(self) -> bool:
        """Whether compiled functions can take a user's single word."""
        return self.mixing is None and self.scalars.exponent == 1

    def all_words(self, n: int) -> Span:
        return self.algebra.all_words(n)

    @property
    def digit_count(self) -> int:
        """The digits in base p of the number of a symbol."""
        return self.field.degree * self.block

    def coordinates(self, positions: Array) -> Array:
        """The coordinates of the symbols at these positions."""
        return np.asarray(positions[:, None] * self.block + np.arange(self.block)).ravel()

    def numbers(self, rows: Array) -> Array:
        """The number of each symbol. That of a + ub is a + q·b."""
        return from_digits(self._in_other_order(rows), self.scalars.order, self.block)

    def rows_of_numbers(self, numbers: Array) -> Array:
        return self._in_other_order(to_digits(numbers, self.scalars.order, self.block))

    def digits(self, rows: Array) -> Array:
        """The digits in base p of each symbol's number, side by side."""
        return to_digits(self._in_other_order(rows), self.field.characteristic, self.field.degree)

    def rows_of_digits(self, digits: Array) -> Array:
        return self._in_other_order(from_digits(digits, self.field.characteristic, self.field.degree))

    def _in_other_order(self, rows: Array) -> Array:
        """The rows with each symbol's coordinates reversed: a row has a before b, but b is the more significant."""
        return rows.reshape(len(rows), rows.shape[1] // self.block, self.block)[:, :, ::-1].reshape(rows.shape)

    @abc.abstractmethod
    def write(self, rows: Array, shape: tuple[int, ...]) -> Word:
        """`rows` as the user's kind of array, with no copy."""

    @abc.abstractmethod
    def word_writer(self) -> Callable[[Array, bool], Word]:
        """`write` for the symbols of one word, with as little work as can be. The flag makes it a batch of one."""

    @abc.abstractmethod
    def word_reader(self, length: int) -> Callable[[Any], Array | None]:
        """The function from one word to its symbols in the field's type, whose range it need not check.

        It gives None for anything else.

        An array may also be a batch of one word, and then keeps that axis.
        """

    def _read_any_word(self, value: object, length: int) -> Array | None:
        """One word for a `word_reader`, from a form that it has no quicker way for."""
        if isinstance(value, list | tuple | bytes | bytearray):
            may_be_one = len(value) == length > 0 and not isinstance(value[0], list | tuple | bytes | bytearray)
        else:
            may_be_one = getattr(value, "shape", None) == (length,)
        if not may_be_one:
            return None
        try:
            rows, batch = self.read(value, "", length)
        except (TypeError, ValueError):
            return None
        return None if batch else rows.reshape((length,) if self.is_field else (length, self.block))

    def read(self, value: object, name: str, length: int, ignored: Array | None = None) -> Batch:
        """Checked rows, which may share memory with `value`. Where `ignored` is true, any number will do."""
        if hasattr(value, "coeffs"):
            raise TypeError(
                f"Argument '{name}' must be an array, not a polynomial. Pass its coeffs, with zeros in front up to "
                f"{length} symbols."
            )
        if ignored is not None:
            value = _blanked(value, ignored, self.scalars.order)
        try:
            coordinates = self._coordinates(value, name)
        except (TypeError, ValueError) as error:
            numbers = _plain_numbers(value)
            if numbers is not None and (advice := self._advice_on_numbers(numbers, length)):
                raise type(error)(f"{error} {advice}") from None
            raise
        shape = coordinates.shape[:-1]
        if shape[-1:] != (length,):
            raise ValueError(
                f"Argument '{name}' must have {length} symbols on its last axis, but its shape is {shape}."
                + self._advice_on_length(shape[-1] if shape else 0, length)
            )
        return Batch(coordinates.reshape(math.prod(shape[:-1]), length * self.block), shape[:-1])

    @abc.abstractmethod
    def _coordinates(self, value: object, name: str) -> Array:
        """The checked symbols, with their coordinates on a last axis."""

    @abc.abstractmethod
    def _advice_on_numbers(self, numbers: Array, length: int) -> str:
        """What to do with numbers that are no symbols, where they look like another stage of a link."""

    def _advice_on_length(self, found: int, wanted: int) -> str:
        if 0 < wanted < found and found % wanted == 0:
            return f" If these are {found // wanted:,} in a row, reshape them to (-1, {wanted})."
        return ""

    def _are_log_likelihoods(self, numbers: Array, length: int) -> bool:
        return numbers.dtype.kind == "f" and numbers.shape[-2:] == (length, self.order)


@dataclass(frozen=True)
class FieldAlphabet(Alphabet[galois.FieldArray]):
    """The elements of the field."""

    block = 1
    is_field = True

    _field: Field

    @property
    def scalars(self) -> Field:
        return self._field

    @property
    def algebra(self) -> Algebra:
        return presented_algebra(Base(self._field), ())

    def write(self, rows: Array, shape: tuple[int, ...]) -> galois.FieldArray:
        return field_array(rows.reshape(*shape, rows.shape[1]), self.field.galois)

    def word_writer(self) -> Callable[[Array, bool], galois.FieldArray]:
        new, kind, dtype = np.ndarray.__new__, self.field.galois, self.field.dtype
        # As in `field_array`.
        return lambda symbols, is_batch: new(kind, (1, len(symbols)) if is_batch else len(symbols), dtype, symbols)

    def word_reader(self, length: int) -> Callable[[Any], Array | None]:
        kinds, dtype, shapes = (self.field.galois, np.ndarray), self.field.dtype, ((length,), (1, length))

        def read_word(value: Any) -> Array | None:
            if type(value) in kinds and value.shape in shapes:
                word: Array = value
                if word.dtype is dtype:
                    return word
                if word.dtype.kind in "biu":
                    narrow = np.array(word, dtype)
                    loses_nothing = narrow.astype(word.dtype).tobytes() == word.tobytes()
                    if loses_nothing and (word.dtype.kind != "i" or word.itemsize > narrow.itemsize):
                        return narrow
            return self._read_any_word(value, length)

        return read_word

    def _coordinates(self, value: object, name: str) -> Array:
        return self.field.read(value, name)[..., None]

    def _advice_on_numbers(self, numbers: Array, length: int) -> str:
        if numbers.dtype.kind == "c":
            return (
                f"For samples, first take constellation.demodulate(samples) or psk_demodulate(samples, {self.order})."
            )
        if self._are_log_likelihoods(numbers, length):
            return (
                "For log-likelihoods, give them to SoftDecoder(code), "
                "or take the hard decisions values.argmax(axis=-1)."
            )
        if numbers.dtype.kind == "f" and self.order == 2 and numbers.shape[-1:] == (length,):
            return (
                "For log-likelihood ratios log P(0)/P(1), take the hard decisions ratios < 0, "
                "or use SoftDecoder(code).decode_llrs()."
            )
        return ""


@dataclass(frozen=True)
class RingAlphabet(Alphabet[RingArray]):
    """The elements of a ring. Those of F_q + uF_q have the coordinates a and b."""

    ring: BaseRing

    @property
    def block(self) -> int:
        return array_arithmetic(self.ring).dimension

    @property
    def scalars(self) -> Scalars:
        return scalars_of(self.ring)

    @property
    def algebra(self) -> Algebra:
        return algebra_of(self.ring)

    def write(self, rows: Array, shape: tuple[int, ...]) -> RingArray:
        return wrap_coordinates(self.ring, rows.reshape(*shape, rows.shape[1] // self.block, self.block))

    def word_writer(self) -> Callable[[Array, bool], RingArray]:
        ring = self.ring
        return lambda pairs, is_batch: wrap_coordinates(ring, pairs[None] if is_batch else pairs)

    def word_reader(self, length: int) -> Callable[[Any], Array | None]:
        ring, shapes = self.ring, ((length, self.block), (1, length, self.block))

        def read_word(value: Any) -> Array | None:
            if type(value) is RingArray and (value.ring is ring or value.ring == ring):
                pairs = coordinates_of(value)
                return pairs if pairs.shape in shapes else None
            return self._read_any_word(value, length)

        return read_word

    def _coordinates(self, value: object, name: str) -> Array:
        return read_elements(self.ring, value, name)

    def _advice_on_numbers(self, numbers: Array, length: int) -> str:
        conversion = f"{self.ring!r}.Integers(numbers)"
        if numbers.dtype.kind == "c":
            return (
                f"For samples, first take constellation.demodulate(samples) or psk_demodulate(samples, {self.order}), "
                f"and then {conversion}."
            )
        if self._are_log_likelihoods(numbers, length):
            return (
                "For log-likelihoods, give them to SoftDecoder(code), "
                f"or take the hard decisions values.argmax(axis=-1), and then {conversion}."
            )
        if not checks.outside(numbers, min(self.order, 2**63)).any():
            q = self.scalars.order
            what = f"a + {q}b of a + ub" if is_dual_numbers(self.ring) else "of elements"
            return f"For the numbers {what}, as psk_demodulate() gives them, pass {conversion}."
        return ""

    def _advice_on_length(self, found: int, wanted: int) -> str:
        for_multiple = super()._advice_on_length(found, wanted)
        return f"{for_multiple} A word of a Gray image goes to code.gray_image(ell)." if for_multiple else ""


@dataclass(frozen=True)
class MixedAlphabet(RingAlphabet):
    """Quotients of one ring. Users have their representatives, and a row has them embedded. See `quotients.py`."""

    _mixing: Mixing

    @property
    def mixing(self) -> Mixing:
        return self._mixing

    @property
    def unmixed(self) -> RingAlphabet:
        return RingAlphabet(self.ring)

    def at(self, positions: Array | slice) -> Self:
        return type(self)(self.ring, self.mixing.with_blocks(self.mixing.block_numbers[positions]))

    def all_words(self, n: int) -> Span:
        return Span.of(self.embedded(super().all_words(n).rows), self.scalars)

    def embedded(self, rows: Array) -> Array:
        return as_rows(self.mixing.embedded(as_words(rows, self.algebra)))

    def check_unmixed(self) -> NoReturn:
        raise TypeError("This call needs one alphabet for all symbols, and this code has several. Use its gray_image.")

    def digits(self, rows: Array) -> NoReturn:
        self.check_unmixed()

    def rows_of_digits(self, digits: Array) -> NoReturn:
        self.check_unmixed()

    def write(self, rows: Array, shape: tuple[int, ...]) -> RingArray:
        embedded = coordinates_of(super().write(rows, shape))
        return wrap_mixed(self.ring, self.mixing.representatives(embedded), self.mixing)

    def _coordinates(self, value: object, name: str) -> Array:
        given = super()._coordinates(value, name)
        if given.shape[-2:-1] != (len(self.mixing.block_of),):  # the caller refuses that length
            return given
        embedded = self.mixing.embedded(given)
        if len(foreign := np.argwhere((self.mixing.representatives(embedded) != given).any(axis=-1))):
            index, position = tuple(foreign[0]), foreign[0][-1]
            wrong, right = (self.algebra.text(words[index]) for words in (given, self.mixing.reduced(given)))
            raise ValueError(
                f"Argument '{name}' has {wrong} at the position {position}, which is no symbol of that block. Modulo "
                f"the block's ideal it is written {right}."
            )
        return embedded


def ring_alphabet(ring: BaseRing, mixing: Mixing | None) -> RingAlphabet:
    """The alphabet of words with this mixing. One in which no position has a proper quotient is none."""
    if mixing is None or not any(len(at) and quotient.ideal.dimension for quotient, at in mixing.blocks()):
        return RingAlphabet(ring)
    return MixedAlphabet(ring, mixing)


def _plain_numbers(value: object) -> Array | None:
    """`value` as an array of numbers. None if it is anything else, an array over a field included."""
    if isinstance(value, galois.FieldArray):
        return None
    try:
        array = np.asarray(value)
    except (TypeError, ValueError):
        return None
    return array if array.dtype.kind in "uifc" else None


def _blanked(value: object, ignored: Array, order: int) -> object:
    """`value` with 0 for each ignored number that is no element. What it cannot read, it leaves to the caller."""
    numbers = _plain_numbers(value) if isinstance(value, np.ndarray | list | tuple) else None
    if numbers is None or numbers.dtype.kind == "c" or ignored.shape not in (numbers.shape, numbers.shape[-1:]):
        return value
    is_junk = ignored & checks.outside(numbers, order)
    return np.where(is_junk, 0, numbers) if is_junk.any() else value
