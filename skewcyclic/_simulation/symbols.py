"""Words over R or over any galois field, seen as channel symbols 0..q−1."""

import math
from typing import Any

import galois
import numpy as np

from .._algebra.border import field_array
from .._algebra.ring import RingArray, pairs_of, wrap_pairs
from .._support import checks, draws
from .._support.arrays import add_modulo
from .._support.checks import Array


def order_of(words: Any) -> int:
    if isinstance(words, RingArray):
        return words.ring.order
    if not isinstance(words, galois.FieldArray) or words.dtype == object:
        raise TypeError(
            f"Argument 'words' must be an array over R or over a galois field with integer storage, not "
            f"{checks.describe(words)}. Make it by code.encode(), R(...) or GF(...)."
        )
    return type(words).order


def rows_and_length(words: Any) -> tuple[int, int]:
    return math.prod(words.shape[:-1]), math.prod(words.shape[-1:])


def to_integers(words: Any) -> Array:
    return words.to_integers() if isinstance(words, RingArray) else np.asarray(words)


def from_integers(integers: Array, like: Any) -> Any:
    if isinstance(like, RingArray):
        return like.ring.Integers(integers)
    return field_array(np.asarray(integers, like.dtype), type(like))


def _plain_copy(words: Any) -> tuple[Array, int]:
    """One row for each symbol, and the modulus of its entries."""
    if isinstance(words, RingArray):
        return np.array(pairs_of(words), order="C").reshape(-1, 2), words.ring.p
    return np.array(words, checks.storage(order_of(words)), order="C").reshape(-1, 1), order_of(words)


def _like(data: Array, words: Any) -> Any:
    if isinstance(words, RingArray):
        return wrap_pairs(words.ring, data.reshape(*words.shape, 2))
    return from_integers(data.reshape(words.shape), words)


def changed(words: Any, places: Array, rng: np.random.Generator, erased: Array | None = None) -> Any:
    """A copy with a uniformly random other symbol at the flat indices `places`, and 0 where it is `erased`."""
    (data, modulus), q = _plain_copy(words), order_of(words)
    steps = draws.uniform(rng, q - 1, (len(places),)).astype(checks.storage(q)) + 1
    flat = data.reshape(-1)
    if data.shape[1] == 2:
        high, low = np.divmod(steps, modulus)
        places, steps = (np.concatenate([2 * places, 2 * places + 1]), np.concatenate([low, high]).astype(data.dtype))
    if modulus > np.iinfo(data.dtype).max:  # the type itself wraps round there
        flat[places] += steps
    else:
        flat[places] = add_modulo(flat.take(places), steps, modulus)
    if erased is not None:
        data[erased.reshape(-1)] = 0
    return _like(data, words)


def wrong_symbols(sent: Any, decoded: Any) -> Array:
    """True for each symbol that differs."""
    return np.asarray(sent != decoded if isinstance(sent, RingArray) else np.asarray(sent) != np.asarray(decoded))
