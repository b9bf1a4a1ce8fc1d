"""The Gray map and the two weights."""

from typing import Any

import galois
import numpy as np

from .._support import checks
from .._support.checks import Array
from .border import field_array, field_symbols
from .fields import prime_field
from .ring import Ring
from .ring_array import RingArray


def check_ell(ell: object, p: int, low: int = 1) -> int:
    number = checks.integer(ell, "ell")
    if not low <= number <= p:
        raise ValueError(f"Argument 'ell' must be from {low} to p = {p}, not {number}.")
    return number


def gray_symbols(data: Array, ell: int, p: int) -> Array:
    """The Gray map on a plain array of shape (..., n, 2)."""
    image = np.empty((*data.shape[:-1], ell), data.dtype)
    image[..., 0] = data[..., 1]
    for j in range(1, ell):
        image[..., j] = prime_field(p).add(image[..., j - 1], data[..., 0])
    return image.reshape(*data.shape[:-2], data.shape[-2] * ell)


def gray_map(v: RingArray, ell: int) -> galois.FieldArray:
    """φ(a + ub) = (b, b + a, …, b + (ℓ−1)a), symbol after symbol: shape (..., n) becomes (..., n·ℓ).

    Examples:
        >>> print(sc.gray_map(sc.Ring(3)(["1+u", "2"]), 3))
        [1 2 0 0 2 1]
    """
    ring = checks.instance(v, "v", RingArray, " Make one by calling a Ring.").ring
    return field_array(gray_symbols(np.atleast_2d(v._data), check_ell(ell, ring.p), ring.p), ring.field)


def gray_inverse(w: galois.FieldArray, ell: int) -> RingArray:
    """The word over R whose Gray image is `w`, for ℓ ≥ 2.

    From ℓ = 3 most words are no image, and that is an error. Decode a noisy image first.
    """
    field = type(checks.instance(w, "w", galois.FieldArray, " Make one by calling galois.GF(p)."))
    if not field.is_prime_field:
        raise TypeError(f"Argument 'w' must be over a prime field, not over {field.name}.")
    p = field.order
    ell, plain = check_ell(ell, p, 2), field_symbols(w, "w", p)
    if plain.ndim == 0 or plain.shape[-1] % ell:
        raise ValueError(f"Argument 'w' must have a length that ell = {ell} divides, not shape {plain.shape}.")
    b = plain[..., ::ell]
    word = Ring(p)._join(prime_field(p).subtract(plain[..., 1::ell], b), b)
    wrong = np.argwhere(gray_symbols(word._data, ell, p) != plain)
    if len(wrong):
        raise ValueError(
            f"Argument 'w' is no Gray image: the entry at index {tuple(wrong[0].tolist())} does not fit "
            "the first two of its block. Decode it with code.gray_image(ell) first."
        )
    return word


def hamming_weight(v: Any) -> Any:
    """The number of nonzero symbols in each word, over R or over a field. One word gives an int."""
    if isinstance(v, RingArray):
        nonzero = v._nonzero()
    else:
        nonzero = checks.symbols(v, "v", type(v).order if isinstance(v, galois.FieldArray) else 2**62) != 0
    weights = np.count_nonzero(np.atleast_1d(nonzero), axis=-1)
    return weights if np.ndim(weights) else int(weights)


def gray_weight(v: RingArray, ell: int) -> Any:
    """The Hamming weight of the Gray image of each word.

    Examples:
        >>> v = sc.Ring(3)(["1", "u", "0"])
        >>> sc.hamming_weight(v), sc.gray_weight(v, 3)
        (2, 5)
    """
    return hamming_weight(gray_map(v, ell))
