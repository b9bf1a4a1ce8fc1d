"""Words over a ring or over any galois field, seen as the channel symbols 0 to q − 1.

A channel needs no arithmetic of a field. It adds to the number of a symbol, or over a ring to those of its coordinates.
Words of any other alphabet are refused, by `order_of`.
"""

import math
from collections.abc import Sequence
from typing import Any, TypeAlias, TypeVar

import galois
import numpy as np

from .._algebra.digits import from_mixed_radix, to_mixed_radix
from .._algebra.fields.conversion import field_array
from .._algebra.finite_rings.quotients import Mixing
from .._algebra.rings.arrays import (
    BaseRing,
    RingArray,
    algebra_of,
    coordinates_of,
    mixing_of,
    numbers_of,
    packed_symbols,
    scalars_of,
    wrap_coordinates,
    wrap_reduced,
)
from .._support import checks, draws
from .._support.arrays import add_modulo
from .._support.checks import Array
from .._support.integers import is_power_of_2
from .signals import gray_label, place_of_gray_label

Words: TypeAlias = RingArray | galois.FieldArray
# Either kind, where a function gives back the kind that it got.
SameWords = TypeVar("SameWords", RingArray, galois.FieldArray)

# The elements of a larger ring are drawn by their coordinates.
_MOST_NUMBERED = 2**62


def order_of(words: object) -> int:
    """The number of symbols. Anything but words is an error."""
    if isinstance(words, RingArray):
        return words.ring.order
    if not isinstance(words, galois.FieldArray) or words.dtype == object:
        raise TypeError(
            f"Argument 'words' must be an array over R or over a galois field with integer storage, not "
            f"{checks.describe(words)}. Make it by code.encode(), R(...) or GF(...)."
        )
    return type(words).order


def rows_and_length(words: Words) -> tuple[int, int]:
    return math.prod(words.shape[:-1]), math.prod(words.shape[-1:])


def to_integers(words: Words) -> Array:
    return numbers_of(words) if isinstance(words, RingArray) else np.asarray(words)


def from_integers(integers: Array, like: SameWords) -> SameWords:
    if isinstance(like, RingArray):
        return like.ring.Integers(integers)
    return field_array(np.asarray(integers, like.dtype), type(like))


def _sums(x: Array, steps: Array, modulus: int) -> Array:
    if modulus > np.iinfo(x.dtype).max:  # the type itself wraps round there
        return np.asarray(x + steps)
    return add_modulo(x, steps, modulus)


def _nonzero_numbers(order: int, count: int, rng: np.random.Generator) -> Array:
    return np.asarray(draws.uniform(rng, order - 1, (count,)).astype(checks.storage(order)) + 1)


def _nonzero_elements(ring: BaseRing, count: int, rng: np.random.Generator) -> Array:
    """The coordinates of uniformly random nonzero elements."""
    if ring.order <= _MOST_NUMBERED:
        return coordinates_of(ring.Integers(_nonzero_numbers(ring.order, count, rng)))
    elements = coordinates_of(ring.Random(count, rng))
    while len(zeros := np.flatnonzero(~elements.any(axis=1))):
        elements[zeros] = coordinates_of(ring.Random(len(zeros), rng))
    return elements


def _nonzero_symbols(mixing: Mixing, positions: Array, rng: np.random.Generator) -> Array:
    """The coordinates of uniformly random nonzero symbols, each from the alphabet of its position."""
    algebra = mixing.quotients[0].algebra
    symbols = np.zeros((len(positions), algebra.dimension), algebra.scalars.dtype)
    for number, quotient in enumerate(mixing.quotients):
        own = np.flatnonzero(mixing.block_numbers[positions] == number)
        symbols[own] = quotient.of_numbers(_nonzero_numbers(quotient.order, len(own), rng))
    return symbols


def gray_code(numbers: Array, radices: Sequence[int], is_inverse: bool = False) -> Array:
    """The numbers with each digit in these bases, which are powers of 2, in Gray code. Neighbours differ in a bit."""
    digits = to_mixed_radix(numbers, radices)
    coded = place_of_gray_label(digits, max(radices)) if is_inverse else gray_label(digits)
    return from_mixed_radix(coded, radices)


def changed(words: SameWords, places: Array, rng: np.random.Generator, erased: Array | None = None) -> SameWords:
    """A copy with a uniformly random other symbol at the flat indices `places`, and 0 where it is `erased`."""
    q = order_of(words)
    if isinstance(words, RingArray):
        data, modulus = np.array(coordinates_of(words), order="C"), scalars_of(words.ring).order
        if mixing := mixing_of(words):
            steps = _nonzero_symbols(mixing, places % words.shape[-1], rng).reshape(-1)
        else:
            steps = _nonzero_elements(words.ring, len(places), rng).reshape(-1)
        whole_symbols = packed_symbols(data).reshape(-1)
    else:
        data, modulus = np.array(words, checks.storage(q), order="C"), q
        steps = _nonzero_numbers(q, len(places), rng)
        whole_symbols = data.reshape(-1)
    before = whole_symbols.take(places).view(data.dtype)
    whole_symbols[places] = _sums(before, steps, modulus).view(whole_symbols.dtype)
    if erased is not None:
        whole_symbols[erased.reshape(-1)] = np.zeros((), whole_symbols.dtype)
    if isinstance(words, RingArray):
        return wrap_reduced(words.ring, data, mixing_of(words))
    return from_integers(data, words)


def with_wrong_digits(words: SameWords, chance: float, rng: np.random.Generator) -> SameWords:
    """A copy in which each digit in base p of each symbol is a uniformly random other one with this chance."""
    field = words.ring.field if isinstance(words, RingArray) else type(words)
    p, q = field.characteristic, field.order
    data = np.array(coordinates_of(words) if isinstance(words, RingArray) else words, checks.storage(q), order="C")
    flat = data.reshape(-1)
    place = 1
    while place < q:
        wrong = draws.hits(rng, len(flat), chance)
        numbers = flat[wrong].astype(np.int64)
        digits = numbers // place % p
        others = (digits + 1 + (draws.uniform(rng, p - 1, wrong.shape) if p > 2 else 0)) % p
        flat[wrong] = numbers + (others - digits) * place
        place *= p
    return wrap_coordinates(words.ring, data) if isinstance(words, RingArray) else from_integers(data, words)


def wrong_symbols(sent: Words, decoded: object) -> Array:
    """True for each symbol that differs."""
    return np.asarray(sent != decoded if isinstance(sent, RingArray) else np.asarray(sent) != np.asarray(decoded))


def wrong_bits(sent: Words, decoded: Any, is_wrong: Array, in_gray_code: bool = False) -> int | None:
    """The number of wrong bits in the symbols that `is_wrong` marks. None unless the order is a power of 2.

    Args:
        in_gray_code: Whether the bits of an integer modulo 2^e are its Gray code. Otherwise they are its binary digits.
    """
    q = order_of(sent)
    if not is_power_of_2(q):
        return None
    places = np.flatnonzero(is_wrong)
    if isinstance(sent, RingArray):
        ours, theirs = (coordinates_of(words.ravel()[places]) for words in (sent, sent.ring(decoded)))
        if scalars_of(sent.ring).exponent == 1:
            differences: Array = ours ^ theirs
        else:
            differences = np.bitwise_xor(*map(algebra_of(sent.ring).coefficients, (ours, theirs)))
            if in_gray_code:  # that code is linear in the bits
                differences = gray_label(differences)
        return int(np.count_nonzero(np.unpackbits(np.ascontiguousarray(differences).view(np.uint8))))
    ours, theirs = (np.asarray(words).ravel()[places] for words in (sent, decoded))
    # A user's decoder may give a value that is no symbol, such as −1. That counts as at least one wrong bit.
    differences = np.maximum((ours.astype(np.int64) ^ theirs.astype(np.int64)) & (q - 1), 1)
    return int(np.count_nonzero(np.unpackbits(differences.astype(checks.storage(q)).view(np.uint8))))
