"""Words as bit planes, in which 64 distances take a few instructions for any p.

Plane j holds bit j of every entry, in *pieces* of 8 or 32 positions, as the array's type says. Two words
differ wherever any plane differs, so no arithmetic modulo p is left in the innermost loop. A *probe* is
one word, of shape (pieces, planes). A *table* is many, of shape (pieces, planes, entries), with a
multiple of 64 entries. Distances have the type of the table.

`bits` is a tuple with one mask for each plane, so that the number of planes is known when a kernel
is compiled. Over R a row holds all a and then all b, and each half has its own planes.
"""

from typing import Any

from .._support.checks import Array
from .integers import unsigned
from .jit import helper
from .lanes import LANES, add, bit_and, bit_or, bit_xor, count_bits, differ, fill, lane_bits, load, minimum, popcount

PIECE = 32


def masks(p: int, block: int = 1) -> tuple[int, ...]:
    """The `bits` argument of the kernels."""
    return tuple(1 << bit for bit in range((p - 1).bit_length())) * block


@helper
def slice_row(rows: Array, row: Any, bits: Any, block: int, probe: Array) -> None:
    """Write the planes of rows[row] to `probe`, which has room for whole vectors."""
    width, step = rows.shape[1], lane_bits(probe)
    pieces = LANES // step
    for plane in range(len(bits)):
        start = row * width + (width >> 1 if block == 2 and 2 * plane >= len(bits) else 0)
        for vector in range(len(probe) // pieces):
            mask = differ(bit_and(load(rows, start + vector * LANES), fill(rows, bits[plane])), fill(rows, 0))
            for piece in range(pieces):
                probe[pieces * vector + piece, plane] = mask >> unsigned(piece * step)


@helper
def _piece_distances(table: Array, at: Any, probe: Array, piece: Any, bits: Any) -> Any:
    differing = fill(table, 0)
    for plane in range(len(bits)):
        entries = load(table, (piece * len(bits) + plane) * table.shape[2] + at)
        differing = bit_or(differing, bit_xor(entries, fill(table, probe[piece, plane])))
    return popcount(differing)


@helper
def distances(table: Array, at: Any, probe: Array, pieces: Any, bits: Any) -> Any:
    """The distances from `probe` to the 64 entries from `at` on, within the first `pieces` pieces."""
    total = _piece_distances(table, at, probe, 0, bits)
    for piece in range(1, pieces):
        total = add(total, _piece_distances(table, at, probe, piece, bits))
    return total


@helper
def nearer(table: Array, at: Any, probes: Array, pieces: Any, bits: Any) -> Any:
    """The least of `distances` over two probes, which share each read of the table. With one plane it takes one."""
    first = second = fill(table, 0)
    for piece in range(pieces):
        first = add(first, _piece_distances(table, at, probes[0], piece, bits))
        second = add(second, _piece_distances(table, at, probes[1], piece, bits))
    return first if len(bits) == 1 else minimum(first, second)


@helper
def one_distance(table: Array, entry: Any, probe: Array) -> int:
    total = 0
    for piece in range(table.shape[0]):
        differing = unsigned(0)
        for plane in range(table.shape[1]):
            differing |= unsigned(table[piece, plane, entry] ^ probe[piece, plane])
        total += count_bits(differing)
    return total
