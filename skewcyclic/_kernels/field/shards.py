"""Sums of byte-wise linear maps of long runs of bytes, the *shards*. Each shard is given by its address.

The map from source s to target 4·g + i has the number 4·(g·sources + s) + i. If the last group has fewer than four
targets, the maps to the last one fill it up.
"""

from typing import Any, NamedTuple, TypeAlias

from ..._support.checks import Array
from ..bit_matrices import times_matrix
from ..integers import signed, unsigned
from ..jit import by_first_argument, helper, inlined, kernel
from ..lanes import (
    LANES,
    Vector,
    bit_and,
    bit_xor,
    even_lanes,
    fill,
    first_zipped,
    load_at,
    odd_lanes,
    prefetch_at,
    second_zipped,
    shift_right,
    shuffle_bytes,
    store_at,
)

TARGETS_AT_ONCE = 4
# All targets are computed for this many bytes of each source before the next are read, so that those stay in the cache.
BLOCK = 2048
NIBBLE_TABLE = 32
# Sources are fetched this many bytes ahead, and each a little further than the last. Shards often start a power of 2
# apart, and the processor's own guesses then push each other out of the cache.
_AHEAD = 256


class BitMatrices(NamedTuple):
    matrices: Array  # as `bit_matrices.py` has them


class NibbleTables(NamedTuple):
    """For a processor with byte shuffles and no GFNI."""

    images: Array  # for each map, the images of the 16 low nibbles and then those of the high ones


ByteMaps: TypeAlias = BitMatrices | NibbleTables


@inlined
def _by_matrix(maps: BitMatrices, number: int, octets: Vector) -> Vector:
    return times_matrix(octets, maps.matrices[unsigned(number)])


@inlined
def _by_nibbles(maps: NibbleTables, number: int, octets: Vector) -> Vector:
    of_low = shuffle_bytes(maps.images, number * NIBBLE_TABLE, bit_and(octets, fill(octets, 15)))
    of_high = shuffle_bytes(maps.images, number * NIBBLE_TABLE + 16, shift_right(octets, fill(octets, 4)))
    return bit_xor(of_low, of_high)


_WAYS: dict[type, Any] = {BitMatrices: _by_matrix, NibbleTables: _by_nibbles}
_mapped = by_first_argument(_WAYS)


@inlined
def _load_source(sources: Array, source: int, at: int) -> Vector:
    address = sources[unsigned(source)] + at
    prefetch_at(address + _AHEAD + LANES * source)
    return load_at(address)


@helper
def _one_target(maps: ByteMaps, number: int, sources: Array, target: int, start: int, end: int) -> None:
    for vector in range(start, end, LANES):
        at = min(vector, end - LANES)
        total = fill(load_at(target), 0)
        for source in range(len(sources)):
            octets = _load_source(sources, source, at)
            total = bit_xor(total, _mapped(maps, number + TARGETS_AT_ONCE * source, octets))
        store_at(target + at, total)


@helper
def _four_targets(maps: ByteMaps, number: int, sources: Array, targets: Array, start: int, end: int) -> None:
    """Up to four targets, and at least two, from one load of each source."""
    to_first, to_second, to_third, to_fourth = targets[0], targets[1], targets[min(2, len(targets) - 1)], targets[-1]
    for vector in range(start, end, LANES):
        at = min(vector, end - LANES)
        first = second = third = fourth = fill(load_at(to_first), 0)
        for source in range(len(sources)):
            octets, own = _load_source(sources, source, at), number + TARGETS_AT_ONCE * source
            first = bit_xor(first, _mapped(maps, own, octets))
            second = bit_xor(second, _mapped(maps, own + 1, octets))
            third = bit_xor(third, _mapped(maps, own + 2, octets))
            fourth = bit_xor(fourth, _mapped(maps, own + 3, octets))
        store_at(to_first + at, first)
        store_at(to_second + at, second)
        store_at(to_third + at, third)
        store_at(to_fourth + at, fourth)


@inlined
def _combine_block(maps: ByteMaps, sources: Array, targets: Array, start: int, end: int) -> None:
    """The bytes from `start` to before `end`. The last vector ends there, and so may overlap the one before."""
    for first in range(0, len(targets), TARGETS_AT_ONCE):
        number, group = first * len(sources), targets[first : first + TARGETS_AT_ONCE]
        if len(group) == 1:
            _one_target(maps, number, sources, group[0], start, end)
        else:
            _four_targets(maps, number, sources, group, start, end)


@kernel
def address_of(array: Array) -> int:
    """`array.ctypes.data`, in a fifth of the time."""
    return signed(array.ctypes.data)


@kernel
def combine_bytes(maps: ByteMaps, sources: Array, targets: Array, length: int) -> None:
    """Fill each target with the sum of its maps of the sources. The shards have at least 64 bytes."""
    for start in range(0, length, BLOCK):
        _combine_block(maps, sources, targets, start, min(start + BLOCK, length))


@kernel
def combine_pairs(maps: ByteMaps, sources: Array, targets: Array, length: int, planes: Array) -> None:
    """`combine_bytes` for symbols of two bytes, in shards of at least 128 bytes.

    The maps take the even bytes of shard i as source or target 2i, and the odd ones as 2i + 1. `planes` has the
    address of a scratch buffer of `BLOCK` bytes for each of those sources, and then for each of those targets.
    """
    of_sources, of_targets = planes[: 2 * len(sources)], planes[2 * len(sources) :]
    for start in range(0, length, 2 * BLOCK):
        vectors = min(BLOCK, (length - start) // 2 + LANES - 1) // LANES
        for shard in range(len(sources)):
            for vector in range(vectors):
                address = sources[shard] + min(start + 2 * LANES * vector, length - 2 * LANES)
                first, second = load_at(address), load_at(address + LANES)
                store_at(of_sources[2 * shard] + LANES * vector, even_lanes(first, second))
                store_at(of_sources[2 * shard + 1] + LANES * vector, odd_lanes(first, second))
        _combine_block(maps, of_sources, of_targets, signed(0), LANES * vectors)
        for shard in range(len(targets)):
            for vector in range(vectors):
                address = targets[shard] + min(start + 2 * LANES * vector, length - 2 * LANES)
                even = load_at(of_targets[2 * shard] + LANES * vector)
                odd = load_at(of_targets[2 * shard + 1] + LANES * vector)
                store_at(address, first_zipped(even, odd))
                store_at(address + LANES, second_zipped(even, odd))
