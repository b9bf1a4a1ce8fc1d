"""A matrix over the field, applied at each place of some shards."""

import ctypes

import numpy as np

from ..._kernels import bit_matrices, lanes
from ..._kernels.field import shards as kernels
from ..._spaces.alphabets import Alphabet
from ..._support.checks import Array
from ..._support.integers import round_up
from ..._support.running.parallel import slices

# One call of a kernel maps about this many bytes, so that Ctrl-C gets in.
_BYTES_IN_A_CALL = 2**29
# Shards that must be copied are taken in parts, which have this many bytes together.
_BYTES_OF_COPIES = 2**20
# The kernels take no shorter shard.
_SHORTEST = 2 * lanes.LANES
OCTET = np.dtype(np.uint8)


def _images_of_bits(matrix: Array, alphabet: Alphabet) -> Array:
    """[t, s, i] is what bit i of source byte s adds to target byte t. A symbol has its low byte first."""
    field, block = alphabet.field, alphabet.block
    rows = field.multiply(np.asarray(matrix, np.int64)[:, None], 1 << np.arange(field.degree)[:, None])
    numbers = alphabet.numbers(rows.reshape(-1, matrix.shape[1]))
    octets = np.array(numbers, f"<u{alphabet.digit_count // 8}", order="C").view(np.uint8)
    return octets.reshape(len(matrix) // block * alphabet.digit_count // 8, 8, -1).transpose(2, 0, 1)


def _byte_maps(images: Array) -> kernels.ByteMaps:
    """The maps in the kernels' order, and in the form that is fastest on this processor."""
    missing = round_up(len(images), kernels.TARGETS_AT_ONCE) - len(images)
    filled_up = np.pad(images, ((0, missing), (0, 0), (0, 0)), mode="edge")
    in_groups = filled_up.reshape(-1, kernels.TARGETS_AT_ONCE, *images.shape[1:])
    in_order = in_groups.swapaxes(1, 2).reshape(-1, 8)
    if bit_matrices.has_gfni() or not lanes.has_byte_shuffle():
        return kernels.BitMatrices(bit_matrices.bit_matrices(in_order))
    tables, of_nibbles = np.zeros((len(in_order), 2, 16), np.uint8), in_order.reshape(-1, 2, 4)
    for bit in range(4):
        tables[:, :, 1 << bit : 2 << bit] = tables[:, :, : 1 << bit] ^ of_nibbles[:, :, bit, None]
    return kernels.NibbleTables(tables)


def addresses_of(arrays: list[Array] | Array) -> Array:
    return np.fromiter(map(kernels.address_of, arrays), np.int64)


class ShardMap:
    """Computes shards from others. At each place, the symbols of the targets are those of the sources times a matrix.

    A symbol has one byte or two. The matrix has a row for each coordinate of the sources, and must not be empty.
    """

    def __init__(self, matrix: Array, alphabet: Alphabet) -> None:
        self._symbol = np.dtype(f"<u{alphabet.digit_count // 8}")
        self._maps = _byte_maps(_images_of_bits(matrix, alphabet))

    def _combine(self, sources: Array, targets: Array, length: int) -> None:
        if self._symbol.itemsize == 1:
            kernels.combine_bytes(self._maps, sources, targets, length)
            return
        count, stride = 2 * (len(sources) + len(targets)), kernels.BLOCK + lanes.LANES  # so they share no cache set
        scratch = lanes.aligned_zeros((count, stride), np.uint8)
        kernels.combine_pairs(self._maps, sources, targets, length, scratch.ctypes.data + stride * np.arange(count))

    def _is_plain(self, shard: Array) -> bool:
        return shard.flags.c_contiguous and shard.dtype in (OCTET, self._symbol)

    def _through_copies(self, sources: list[Array], targets: Array, part: slice) -> None:
        """These bytes of shards that are too short for the kernels, or lie in memory in another way."""
        length, size = part.stop - part.start, self._symbol.itemsize
        copies = np.zeros((len(sources) + len(targets), max(length, _SHORTEST)), np.uint8)
        for copy, source in zip(copies[:, :length], sources, strict=False):
            if source.dtype == OCTET:
                copy[...] = source[part]
            else:
                copy.view(self._symbol)[...] = source[part.start // size : part.stop // size]
        self._combine(addresses_of(copies[: len(sources)]), addresses_of(copies[len(sources) :]), copies.shape[1])
        for target, copy in zip(targets.tolist(), copies[len(sources) :], strict=True):
            ctypes.memmove(target + part.start, copy.ctypes.data, length)

    def __call__(self, sources: list[Array], targets: Array, length: int) -> None:
        """Fill `length` bytes at each address of `targets`. A source is bytes as uint8, or symbols in another type."""
        are_plain = all(map(self._is_plain, sources))
        if are_plain:
            step = _BYTES_IN_A_CALL // (len(sources) * len(targets))
        else:
            step = _BYTES_OF_COPIES // (len(sources) + len(targets))
        of_sources = addresses_of(sources if are_plain else [])
        for part in slices(length, 1, round_up(max(step, 1), 2 * kernels.BLOCK)):
            if are_plain and part.stop - part.start >= _SHORTEST:
                self._combine(of_sources + part.start, targets + part.start, part.stop - part.start)
            else:
                self._through_copies(sources, targets, part)
