"""Turbo decoding of a product code: its rows and its columns in turn, each with what the others have learnt.

The *extrinsic* LLR of a bit is what one row or column adds to the LLR that it was given. A list misses some
competitors, and after the first turn the inputs depend on each other. Both make it too large, so it is given a weight.

References:
    Pyndiah (1998).
"""

from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..halting import is_halted
from ..integers import unsigned
from ..jit import helper, kernel
from ..lanes import HALF, count_bits
from .competitors import ListScratch, ShortCode, find_competitors

# It stands for an infinite LLR. No sum over a word of such values overflows a float32, if the weights are below 1.
CERTAIN = 2.0**100


class Direction(NamedTuple):
    """The rows of the array, or its columns."""

    code: ShortCode
    scratch: ListScratch
    positions: Array  # uint32; for each of those words, the positions of its bits in the array
    extrinsic: Array  # weighted, by the position in the array


class Frames(NamedTuple):
    llrs: Array  # float32, from −CERTAIN to CERTAIN; it gets those after decoding
    is_decoded: Array  # it gets whether their signs are a codeword that has all the certain bits


@helper
def _half_iteration(
    own: Direction, other: Direction, channel: Array, weight: float, output: Array, halt: Array
) -> None:
    """Decode each word of one direction, and write the LLRs that result."""
    scratch, largest = own.scratch, np.float32(CERTAIN)
    for word in range(len(own.positions)):
        if is_halted(halt):
            return
        for i in range(own.code.length):
            position = own.positions[word, i]
            scratch.llrs[i] = channel[position] + other.extrinsic[position]
        best = find_competitors(own.code, scratch)
        for i in range(own.code.length):
            position, given = own.positions[word, i], scratch.llrs[i]
            size = min(scratch.competitors[i] - best, largest)
            output[position] = -size if (given < 0) != scratch.is_flipped[i] else size
            own.extrinsic[position] = weight * (output[position] - given)


@helper
def _are_codewords(direction: Direction, llrs: Array) -> bool:
    """Whether the signs are a codeword in each word of this direction. An LLR of 0 has no sign."""
    code, bits = direction.code, direction.scratch.hard
    for word in range(len(direction.positions)):
        for limb in range(len(bits)):
            bits[limb] = 0
        for i in range(code.length):
            llr = llrs[direction.positions[word, i]]
            if llr == 0:
                return False
            bits[i // HALF] |= (llr < 0) << i % HALF
        for row in range(len(code.checks)):
            ones = 0
            for limb in range(len(bits)):
                ones += count_bits(unsigned(code.checks[row, limb] & bits[limb]))
            if ones % 2:
                return False
    return True


@helper
def _keeps_certain_bits(channel: Array, output: Array) -> bool:
    changed = 0
    for position in range(len(channel)):
        changed += (abs(channel[position]) == CERTAIN) & ((channel[position] < 0) != (output[position] < 0))
    return changed == 0


@kernel
def decode_frames(
    rows: Direction, columns: Direction, weights: Array, frames: Frames, channel: Array, halt: Array
) -> None:
    """Decode each frame until it is a codeword.

    Args:
        weights: A float32 for each half iteration.
        channel: Scratch for the LLRs of one frame.
    """
    for frame in range(len(frames.llrs)):
        output = frames.llrs[frame]
        for position in range(len(channel)):
            channel[position], columns.extrinsic[position] = output[position], 0
        for turn in range(len(weights)):
            own, other = (columns, rows) if turn % 2 else (rows, columns)
            _half_iteration(own, other, channel, weights[turn], output, halt)
            if is_halted(halt):
                return
            if _are_codewords(other, output) and _are_codewords(own, output):
                frames.is_decoded[frame] = _keeps_certain_bits(channel, output)
                break
