"""The Gray map and the two weights."""

import galois
import numpy as np

from .._support import checks
from .._support.checks import Array
from .border import field_array
from .fields import Field
from .ring import ArrayLike, Ring, RingArray, field_of, is_nonzero, join_parts, pairs_of


def check_ell(ell: object, field: Field, low: int = 1) -> int:
    number = checks.integer(ell, "ell")
    if not low <= number <= field.order:
        raise ValueError(f"Argument 'ell' must be from {low} to p = {field.order}, not {number}.")
    return number


def gray_symbols(pairs: Array, ell: int, field: Field) -> Array:
    """The Gray map on a plain array of shape (..., n, 2). Entry j of a symbol is b + j·a, for the element j."""
    a, b = pairs[..., 0], pairs[..., 1]
    image = np.empty((*pairs.shape[:-1], ell), pairs.dtype)
    image[..., 0] = b
    for j in range(1, ell):
        step = field.subtract(j, j - 1)  # it is mostly 1, which spares the product
        image[..., j] = field.add(image[..., j - 1], field.scale(a, step))
    return image.reshape(*pairs.shape[:-2], pairs.shape[-2] * ell)


def gray_map(v: RingArray, ell: int) -> galois.FieldArray:
    """φ(a + ub) = (b, b + a, …, b + (ℓ−1)a), symbol after symbol: shape (..., n) becomes (..., n·ℓ).

    Examples:
        >>> print(sc.gray_map(sc.Ring(3)(["1+u", "2"]), 3))
        [1 2 0 0 2 1]
    """
    field = field_of(checks.instance(v, "v", RingArray, " Make one by calling a Ring.").ring)
    image = gray_symbols(np.atleast_2d(pairs_of(v)), check_ell(ell, field), field)
    return field_array(image, field.galois)


def gray_inverse(w: galois.FieldArray, ell: int) -> RingArray:
    """The word over R whose Gray image is `w`, for ℓ ≥ 2.

    From ℓ = 3 most words are no image, and that is an error. Decode a noisy image first.
    """
    kind = type(checks.instance(w, "w", galois.FieldArray, " Make one by calling galois.GF(p)."))
    if not kind.is_prime_field:
        raise TypeError(f"Argument 'w' must be over a prime field, not over {kind.name}.")
    ring = Ring(kind.order)
    field = field_of(ring)
    ell = check_ell(ell, field, 2)
    image = field.read(w, "w")
    if image.ndim == 0 or image.shape[-1] % ell:
        raise ValueError(f"Argument 'w' must have a length that ell = {ell} divides, not shape {image.shape}.")
    b = image[..., ::ell]
    word = join_parts(ring, field.subtract(image[..., 1::ell], b), b)
    wrong = np.argwhere(gray_symbols(pairs_of(word), ell, field) != image)
    if len(wrong):
        raise ValueError(
            f"Argument 'w' is no Gray image: the entry at index {tuple(wrong[0].tolist())} does not fit "
            "the first two of its block. Decode it with code.gray_image(ell) first."
        )
    return word


def hamming_weight(v: ArrayLike) -> int | Array:
    """The number of nonzero symbols in each word, over R or over a field. One word gives an int."""
    if isinstance(v, RingArray):
        nonzero = is_nonzero(v)
    else:
        order = type(v).order if isinstance(v, galois.FieldArray) else 2**62
        nonzero = checks.symbols(v, "v", order) != 0
    weights = np.count_nonzero(np.atleast_1d(nonzero), axis=-1)
    return np.asarray(weights) if np.ndim(weights) else int(weights)


def gray_weight(v: RingArray, ell: int) -> int | Array:
    """The Hamming weight of the Gray image of each word.

    Examples:
        >>> v = sc.Ring(3)(["1", "u", "0"])
        >>> sc.hamming_weight(v), sc.gray_weight(v, 3)
        (2, 5)
    """
    return hamming_weight(gray_map(v, ell))
