"""Gray maps on words modulo p^e, and on words of mixed alphabets. Each block has a map of its own.

The map of a block is a matrix with a row for each basis element of its quotient. It gives scalars modulo the
characteristic of that quotient. Or else it is the ℓ of a + u·b → (b, b + a, …), where over Z/p² the u is p.
"""

from collections.abc import Sequence
from typing import TypeAlias

import galois
import numpy as np

from ..._support import checks
from ..._support.checks import Array
from ..fields.conversion import field_array
from ..finite_rings import gray_maps
from ..finite_rings.quotients import Mixing, Quotient, whole_ring
from .arrays import BaseRing, RingArray, algebra_of, coordinates_of, is_dual_numbers, mixing_of, wrap_mixed
from .dual_numbers import paper_gray_matrix
from .finite_ring import FiniteRing

# A Gray map: the ℓ of the paper's, or the rows of any other matrix M with a + ub → (a, b) @ M.
Gray: TypeAlias = int | tuple[tuple[int, ...], ...]


def as_gray(matrix: Array) -> Gray:
    return tuple(map(tuple, matrix.tolist()))


def _is_modulo_p_squared(quotient: Quotient) -> bool:
    """Whether a quotient is Z/p², whose symbols have two digits."""
    scalars = quotient.algebra.scalars
    return scalars.exponent > 1 and quotient.order == quotient.order_of_one == scalars.prime**2


def read_block_map(ring: BaseRing, quotient: Quotient, ell: object, needs_inverse: bool = False) -> Gray:
    algebra, basis = quotient.algebra, quotient.basis_numbers
    if ell is None and len(basis) == 1:
        return ((1,),)
    takes_ell = _is_modulo_p_squared(quotient) or (is_dual_numbers(ring) and len(basis) == 2)
    if takes_ell and isinstance(ell, int | np.integer):
        return checks.integer(ell, "ell", 2 if needs_inverse else 1, algebra.scalars.prime)
    matrix = gray_maps.read_gray_map(ell, algebra, "ell", needs_inverse, quotient.ideal)
    return as_gray(matrix[basis] // (algebra.scalars.order // quotient.order_of_one))


def read_block_maps(ring: BaseRing, mixing: Mixing, ell: object) -> tuple[Gray, ...]:
    """A user's list with a map for each block, or one map for all blocks but those of single residues."""
    if not isinstance(ell, list | tuple):
        are_residues = (quotient.order == quotient.algebra.scalars.residue_field.order for quotient in mixing.quotients)
        ell = [None if is_residue else ell for is_residue in are_residues]
    if len(ell) != len(mixing.quotients):
        raise ValueError(f"Argument 'ell' must have a map for each of {len(mixing.quotients)} blocks, not {len(ell)}.")
    return tuple(read_block_map(ring, quotient, own) for quotient, own in zip(mixing.quotients, ell, strict=True))


def _images_of_symbols(symbols: Array, quotient: Quotient, gray: Gray) -> tuple[Array, int]:
    """The entries of the image of each symbol, on a last axis, and the number of values that an entry can have."""
    algebra, scalars = quotient.algebra, quotient.algebra.scalars
    coefficients = algebra.coefficients(symbols)[..., quotient.basis_numbers]
    if isinstance(gray, int) and _is_modulo_p_squared(quotient):
        digits = np.stack([coefficients[..., 0] % scalars.prime, coefficients[..., 0] // scalars.prime], axis=-1)
        return algebra.mapped(digits, paper_gray_matrix(gray)) % scalars.prime, scalars.prime
    images = algebra.mapped(coefficients, paper_gray_matrix(gray) if isinstance(gray, int) else np.array(gray))
    return (images, scalars.order) if scalars.exponent == 1 else (images % quotient.order_of_one, quotient.order_of_one)


def block_images(words: RingArray, maps: Sequence[Gray], over_ring: bool = False) -> galois.FieldArray | RingArray:
    """The images of words. They lie over the residue field if all entries do, unless `over_ring` is set."""
    algebra, symbols = algebra_of(words.ring), np.atleast_2d(coordinates_of(words))
    scalars, field = algebra.scalars, algebra.scalars.residue_field
    mixing = mixing_of(words) or Mixing((whole_ring(algebra),), (0,) * symbols.shape[-2])
    blocks = [
        (at, *_images_of_symbols(symbols[..., at, :], q, gray))
        for (q, at), gray in zip(mixing.blocks(), maps, strict=True)
    ]
    lengths = np.array([entries.shape[-1] for _, entries, _ in blocks])[mixing.block_numbers]
    starts = lengths.cumsum() - lengths
    image = np.empty((*symbols.shape[:-2], lengths.sum()), scalars.dtype)
    for at, entries, _ in blocks:
        image[..., starts[at, None] + np.arange(entries.shape[-1])] = entries
    moduli = [modulus for _, _, modulus in blocks]
    if set(moduli) == {field.order} and not over_ring:
        return field_array(image.astype(field.dtype, copy=False), field.galois)
    integers = FiniteRing(f"Z{scalars.order}")
    if set(moduli) == {scalars.order}:
        return integers(image)
    quotients = tuple(Quotient(algebra_of(integers), (scalars.order // modulus,)) for modulus in moduli)
    return wrap_mixed(
        integers, image[..., None], Mixing(quotients, tuple(mixing.block_numbers.repeat(lengths).tolist()))
    )
