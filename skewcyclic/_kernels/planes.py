"""Words as bit planes, in which 64 distances take a few instructions over any field.

Plane j holds bit j of every entry, in *pieces* of 8 or 32 positions, as the array's type says. Two words differ
wherever any plane differs, so no arithmetic of the field is left in the innermost loop. A *probe* is one word, of shape
(pieces, planes). A *table* is many, of shape (pieces, planes, entries), with a multiple of 64 entries. Distances have
the type of the table.

Over R a row holds all a and then all b, and each half has its own planes. So has each further coordinate.
"""

from typing import TypeAlias

from .._support.checks import Array
from .integers import unsigned
from .jit import helper
from .lanes import (
    LANES,
    Vector,
    add,
    bit_and,
    bit_or,
    bit_xor,
    count_bits,
    differ,
    fill,
    lane_bits,
    load,
    minimum,
    popcount,
)

PIECE = 32

# The bit that each plane holds. It is a tuple, so that the number of planes is known when a kernel is compiled.
Masks: TypeAlias = tuple[int, ...]


def plane_count(order: int, block: int = 1) -> int:
    return (order - 1).bit_length() * block


def masks(order: int, block: int = 1) -> Masks:
    return tuple(1 << bit for bit in range(plane_count(order))) * block


@helper
def slice_row(rows: Array, row: int, masks: Masks, block: int, probe: Array) -> None:
    """Write the planes of rows[row] to `probe`, which has room for whole vectors."""
    width, piece_size = rows.shape[1], lane_bits(probe)
    pieces_in_a_vector = LANES // piece_size
    for plane in range(len(masks)):
        start = row * width
        if block > 1:
            start += plane * block // len(masks) * (width // block)
        for vector in range(len(probe) // pieces_in_a_vector):
            entries = load(rows, start + vector * LANES)
            bits = differ(bit_and(entries, fill(rows, masks[plane])), fill(rows, 0))
            for piece in range(pieces_in_a_vector):
                probe[pieces_in_a_vector * vector + piece, plane] = bits >> unsigned(piece * piece_size)


@helper
def _piece_distances(table: Array, at: int, probe: Array, piece: int, masks: Masks) -> Vector:
    differing = fill(table, 0)
    for plane in range(len(masks)):
        entries = load(table, (piece * len(masks) + plane) * table.shape[2] + at)
        differing = bit_or(differing, bit_xor(entries, fill(table, probe[piece, plane])))
    return popcount(differing)


@helper
def distances(table: Array, at: int, probe: Array, pieces: int, masks: Masks) -> Vector:
    """The distances from `probe` to the 64 entries from `at` on, within the first `pieces` pieces."""
    total = _piece_distances(table, at, probe, 0, masks)
    for piece in range(1, pieces):
        total = add(total, _piece_distances(table, at, probe, piece, masks))
    return total


@helper
def nearer(table: Array, at: int, probes: Array, pieces: int, masks: Masks, signs: tuple[int, ...]) -> Vector:
    """The least of `distances` over a probe for each of one or two signs. They share each read of the table."""
    first = second = fill(table, 0)
    for piece in range(pieces):
        first = add(first, _piece_distances(table, at, probes[0], piece, masks))
        second = add(second, _piece_distances(table, at, probes[1], piece, masks))
    return first if len(signs) == 1 else minimum(first, second)


@helper
def one_distance(table: Array, entry: int, probe: Array) -> int:
    total = 0
    for piece in range(table.shape[0]):
        differing = unsigned(0)
        for plane in range(table.shape[1]):
            differing |= unsigned(table[piece, plane, entry] ^ probe[piece, plane])
        total += count_bits(differing)
    return total
