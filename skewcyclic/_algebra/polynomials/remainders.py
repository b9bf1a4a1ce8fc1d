"""The compiled function that gives the parity symbols of a word of any length, for σ = 1."""

import numpy as np

from ..._kernels.lanes import LANES, padded
from ..._kernels.one_word import maps
from ..._kernels.one_word.binding import Binder
from ..._support.checks import Array
from ..._support.integers import ceil_div
from ..fields.compiled_products import bit_product, dense_product, table_bytes
from .arithmetic import PolynomialRing, degree

# The table for one block should stay in the first-level cache.
_TABLE_OF_A_BLOCK = 2**15
# A word of up to this many blocks has one table for all of it.
_FEW_BLOCKS = 4
_LIMB_BITS = 64


def block_length(polys: PolynomialRing, g: Array, length: int) -> int:
    """The symbols that `compiled_parity` takes at a time."""
    of_one_vector = table_bytes((LANES, degree(g)), polys.field) or _TABLE_OF_A_BLOCK
    block = max(padded(degree(g)), _TABLE_OF_A_BLOCK // of_one_vector * LANES)
    return block if length > _FEW_BLOCKS * block else length


def _parity_matrix(polys: PolynomialRing, g: Array, length: int) -> Array:
    return polys.field.negate(polys.powers_of_x(g, degree(g) + length)[degree(g) :][::-1])


def compiled_packed_parity(polys: PolynomialRing, g: Array, length: int) -> Binder:
    """`compiled_parity` for a long binary word, with eight bits in each byte of the output."""
    of_block = bit_product(
        _parity_matrix(polys, g, block_length(polys, g, length)), takes_octets=True, gives_octets=True
    )
    return maps.by_blocks(of_block, length, None)


def compiled_parity(polys: PolynomialRing, g: Array, length: int) -> Binder:
    """The map from a word w to −(w·x^r modulo g), for a monic g of degree r > 0."""
    block = block_length(polys, g, length)
    if block < length and polys.field.order == 2:
        unpack = bit_product(np.eye(degree(g), dtype=np.uint8), takes_octets=True, gives_octets=False)
        return maps.chained(compiled_packed_parity(polys, g, length), unpack)
    of_block = dense_product(_parity_matrix(polys, g, block), polys.field)
    return of_block if block == length else maps.by_blocks(of_block, length, polys.field.kernel)


def compiled_folding(polys: PolynomialRing, g: Array, length: int) -> tuple[Binder, Array]:
    """The map from a packed binary word to a few limbs that are congruent to it modulo g, and the degree of each bit.

    The degrees may be negative, so g must have the constant term 1.
    """
    limbs, of_remainder = ceil_div(length, _LIMB_BITS), ceil_div(degree(g), _LIMB_BITS)
    remainders = polys.powers_of_x(g, _LIMB_BITS * (limbs - 1) + 1)[::-_LIMB_BITS, ::-1]
    bits = np.pad(remainders.astype(np.uint8), ((0, 0), (0, -degree(g) % _LIMB_BITS)))
    factors = np.ascontiguousarray(np.ascontiguousarray(np.packbits(bits, axis=1, bitorder="little")).view(np.uint64).T)
    degrees = np.arange(_LIMB_BITS * (of_remainder + 1)) - (_LIMB_BITS * limbs - length)
    return maps.folding(factors, ceil_div(length, 8)), degrees
