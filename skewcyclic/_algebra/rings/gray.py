"""Gray maps and the two weights."""

from __future__ import annotations

import functools
import re
from collections.abc import Mapping
from typing import cast

import galois
import numpy as np

from ..._support import checks
from ..._support.checks import Array
from ..._support.naming import public
from ..fields import linalg
from ..fields.arguments import check_field
from ..fields.conversion import field_array
from ..fields.field import Field
from ..finite_rings import gray_maps
from ..finite_rings.quotients import whole_ring
from ..finite_rings.submodules import as_rows
from ..spans import Solver
from ..text.parsing import read_scalars
from .array_arithmetic import dual_numbers
from .arrays import (
    ArrayLike,
    BaseRing,
    GrayLike,
    RingArray,
    algebra_of,
    coordinates_of,
    field_of,
    is_dual_numbers,
    is_nonzero,
    join_parts,
    mixing_of,
    scalars_of,
    wrap_coordinates,
)
from .block_maps import Gray, as_gray, block_images, read_block_map, read_block_maps
from .dual_numbers import Ring, paper_gray_matrix
from .finite_ring import FiniteRing


def gray_length(gray: Gray) -> int:
    return gray if isinstance(gray, int) else len(gray[0])


def gray_matrix(gray: Gray) -> Array:
    if isinstance(gray, int):
        return paper_gray_matrix(gray)
    return np.array(gray, np.int64)


def check_ell(ell: object, field: Field, low: int = 1) -> Gray:
    """A user's Gray map. With `low` = 2 it must be one-to-one. The matrix of the paper's map gives its ℓ."""
    p = field.characteristic
    if isinstance(ell, Mapping) or (isinstance(ell, str) and gray_maps.has_arrow(ell)):
        ell = gray_maps.read_gray_map(ell, dual_numbers(field), "ell")
    if not isinstance(ell, list | tuple) and not getattr(ell, "ndim", 0):
        number = checks.integer(ell, "ell")
        if not low <= number <= p:
            raise ValueError(f"Argument 'ell' must be from {low} to p = {p}, not {number}, or else a 2 × ℓ matrix.")
        return number
    matrix = read_scalars(field, ell, "ell")
    if matrix.ndim != 2 or len(matrix) != 2 or matrix.size == 0:
        raise ValueError(f"Argument 'ell' must be an integer or a 2 × ℓ matrix, not of the shape {matrix.shape}.")
    if low == 2 and linalg.rank(matrix, field) < 2:
        raise ValueError(
            f"Argument 'ell' must have the rank 2, so that the map is one-to-one, unlike {matrix.tolist()}."
        )
    length = matrix.shape[1]
    if length <= p and np.array_equal(matrix, gray_matrix(length)):
        return int(length)
    return as_gray(matrix)


def read_gray(ring: BaseRing, ell: object, needs_inverse: bool = False) -> Gray:
    """A user's Gray map on any ring."""
    if is_dual_numbers(ring):
        return check_ell(ell, field_of(ring), 2 if needs_inverse else 1)
    return read_block_map(ring, whole_ring(algebra_of(ring)), ell, needs_inverse)


def gray_text(gray: Gray) -> str:
    """The text that `gray_from_text` reads."""
    return str(gray) if isinstance(gray, int) else " / ".join(" ".join(map(str, row)) for row in gray)


def gray_from_text(text: str) -> int | str | list[list[int | str]]:
    """An ℓ, a formula, or a matrix with "/" or ";" between its rows or as Python prints it, in galois's integers."""
    if gray_maps.has_arrow(text):
        return text
    rows = [re.findall(r"[^\s,\[\]()]+", row) for row in re.split(r"[/;]|[\])]\s*,?\s*[\[(]", text)]
    matrix = [[int(entry) if re.fullmatch(r"-?[0-9]{1,20}", entry) else entry for entry in row] for row in rows]
    is_one_number = len(matrix) == 1 and len(matrix[0]) == 1
    return matrix[0][0] if is_one_number and isinstance(matrix[0][0], int) else matrix


def finite_gray_from_text(ring: BaseRing, text: str) -> Gray:
    """The one-to-one map of a text that is no ℓ. So a single number is a matrix of one entry."""
    given = gray_from_text(text)
    return read_gray(ring, [[given]] if isinstance(given, int) else given, needs_inverse=True)


def _combination(x: Array, of_x: int, y: Array, of_y: int, field: Field) -> Array:
    return field.add(field.scale(x, of_x), field.scale(y, of_y))


def gray_symbols(pairs: Array, gray: Gray, field: Field) -> Array:
    """The Gray map on a plain array of shape (..., n, 2), or with any other number of coordinates."""
    if pairs.shape[-1] != 2:
        return gray_maps.image_rows(as_rows(pairs), gray_matrix(gray), field)
    a, b = pairs[..., 0], pairs[..., 1]
    ell = gray_length(gray)
    image = np.empty((*pairs.shape[:-1], ell), pairs.dtype)
    for j in range(ell):
        if isinstance(gray, int):  # b, b + a, b + a + a, …
            image[..., j] = field.add(image[..., j - 1], a) if j else b
        else:
            image[..., j] = _combination(a, gray[0][j], b, gray[1][j], field)
    return image.reshape(*pairs.shape[:-2], pairs.shape[-2] * ell)


@public
def gray_map(v: RingArray, ell: GrayLike) -> galois.FieldArray:
    """φ(a + ub) = (b, b + a, …, b + (ℓ−1)a), symbol after symbol: shape (..., n) becomes (..., n·ℓ).

    In place of ℓ, here and wherever it is taken, a 2 × ℓ matrix M gives the map φ(a + ub) = (a, b) @ M. So does a
    formula or a dict, as `RingCode.gray_image` takes them. Words over a `FiniteRing` need one of these three.
    Over Z_4, ℓ = 2 gives the bits 00, 01, 11 and 10 for 0, 1, 2 and 3. So it does for Z/p², with p in the place of u.

    Args:
        v: Words over R.
        ell: The ℓ, from 1 to p, or a 2 × ℓ matrix. For mixed alphabets, as in `RingCode.gray_image`.

    Returns:
        The images, as a galois array. Those of a matrix over Z/p^e are a `RingArray` over that.

    Raises:
        ValueError: If `ell` is neither.

    References:
        Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.

    Examples:
        >>> v = sc.Ring(3)(["1+u", "2"])
        >>> print(sc.gray_map(v, 3), sc.gray_map(v, [[1, 1], [1, 2]]))
        [1 2 0 0 2 1] [2 0 2 2]
    """
    ring = checks.instance(v, "v", RingArray, " Make one by calling a Ring.").ring
    if mixing := mixing_of(v):
        return cast(galois.FieldArray, block_images(v, read_block_maps(ring, mixing, ell)))
    if scalars_of(ring).exponent > 1:
        return cast(galois.FieldArray, block_images(v, [read_gray(ring, ell)]))
    field = field_of(ring)
    return field_array(gray_symbols(np.atleast_2d(coordinates_of(v)), read_gray(ring, ell), field), field.galois)


@public
def gray_inverse(w: galois.FieldArray | RingArray, ell: GrayLike, *, ring: BaseRing | None = None) -> RingArray:
    """The word over R whose Gray image is `w`.

    From ℓ = 3 most words are no image. Decode a noisy image first.

    Args:
        w: Words over the field, or over Z/p^e for a matrix over that, of shape (..., n·ℓ).
        ell: The ℓ, from 2 to p, or any other Gray map that is one-to-one.
        ring: The ring of the words. None means F_q + uF_q.

    Returns:
        Words over R, of shape (..., n).

    Raises:
        ValueError: If a word is no image, or the map is not one-to-one.

    Examples:
        >>> image = sc.gray_map(sc.Ring(3)(["1+u", "2"]), 2)
        >>> print(image, sc.gray_inverse(image, 2))
        [1 2 0 2] [1+u 2]
    """
    if isinstance(ring, BaseRing) and scalars_of(ring).exponent > 1:
        return _inverse_modulo_prime_power(w, read_gray(ring, ell, needs_inverse=True), ring)
    field = check_field(type(checks.instance(w, "w", galois.FieldArray, " Make one by calling galois.GF(p).")), "w")
    ring = Ring(field.galois) if ring is None else ring
    if not isinstance(ring, BaseRing):
        raise TypeError(f"Argument 'ring' must be a Ring or a FiniteRing, not {checks.describe(ring)}.")
    field, gray = field_of(ring), read_gray(ring, ell, needs_inverse=True)
    image = field.read(w, "w")
    length = _length_that_divides(image, gray)
    # Reducing [M | I] picks independent columns of M, and leaves their inverse on the right.
    matrix = gray_matrix(gray)
    reduced, columns = linalg.eliminate(np.hstack([matrix, np.eye(len(matrix), dtype=np.int64)]), field)
    entries = [image[..., column::length] for column in columns]
    parts = (functools.reduce(field.add, map(field.scale, entries, row)) for row in reduced[:, length:].T.tolist())
    word = join_parts(ring, *parts)
    _check_image(gray_symbols(coordinates_of(word), gray, field) != image)
    return word


def _length_that_divides(image: Array, gray: Gray) -> int:
    length = gray_length(gray)
    if image.ndim == 0 or image.shape[-1] % length:
        raise ValueError(f"Argument 'w' must have a length that ell = {length} divides, not shape {image.shape}.")
    return length


def _check_image(is_wrong: Array) -> None:
    if len(wrong := np.argwhere(is_wrong)):
        raise ValueError(
            f"Argument 'w' is no Gray image: the entry at index {tuple(wrong[0].tolist())} does not fit "
            "the others of its block. Decode it with code.gray_image(ell) first."
        )


def _inverse_modulo_prime_power(w: ArrayLike, gray: Gray, ring: BaseRing) -> RingArray:
    algebra, scalars = algebra_of(ring), scalars_of(ring)
    if isinstance(gray, int):  # the number of a + u·b is a + p·b
        return ring.Integers(gray_inverse(cast(galois.FieldArray, w), gray, ring=Ring(ring.p)).to_integers())
    image = coordinates_of(FiniteRing(f"Z{scalars.order}")(w))[..., 0]
    length = _length_that_divides(image, gray)
    coefficients, left_over = Solver(gray_matrix(gray), scalars)(image.reshape(-1, length))
    _check_image(left_over.reshape(image.shape) != 0)
    shape = *image.shape[:-1], image.shape[-1] // length, algebra.dimension
    return wrap_coordinates(ring, np.ascontiguousarray(algebra.from_coefficients(coefficients)).reshape(shape))


@public
def hamming_weight(v: ArrayLike) -> int | Array:
    """The number of nonzero symbols in each word, over R or over a field.

    Args:
        v: Words of shape (..., n).

    Returns:
        An int for one word, and an array for a batch.

    Examples:
        >>> print(sc.hamming_weight(sc.Ring(3)([["1", "u", "0"], ["0", "0", "2"]])))
        [2 1]
    """
    if isinstance(v, RingArray):
        nonzero = is_nonzero(v)
    else:
        order = type(v).order if isinstance(v, galois.FieldArray) else 2**62
        nonzero = checks.symbols(v, "v", order) != 0
    weights = np.count_nonzero(np.atleast_1d(nonzero), axis=-1)
    return np.asarray(weights) if np.ndim(weights) else int(weights)


@public
def gray_weight(v: RingArray, ell: GrayLike) -> int | Array:
    """The Hamming weight of the Gray image of each word. For an image over Z/p^e it is the Lee weight.

    Args:
        v: Words over R, of shape (..., n).
        ell: As in `gray_map`.

    Returns:
        An int for one word, and an array for a batch.

    Examples:
        >>> v = sc.Ring(3)(["1", "u", "0"])
        >>> sc.hamming_weight(v), sc.gray_weight(v, 3)
        (2, 5)
    """
    image: ArrayLike = gray_map(v, ell)
    if not isinstance(image, RingArray):
        return hamming_weight(image)
    numbers, negated = (coordinates_of(words)[..., 0] for words in (image, -image))
    weights = np.minimum(numbers, negated).sum(axis=-1, dtype=np.int64)
    return np.asarray(weights) if np.ndim(weights) else int(weights)
