"""Table decoding of short words in one pass, from a table that holds each whole error pattern.

A syndrome is a vector modulo p, and its *number* has its digits in base p. It is first summed in one uint64, by XOR for
p = 2. For any other p each digit has bits enough for the whole sum, so that it is reduced once, a *chunk* of digits
at a time. The words go through in tiles, with one loop for each step, so that its cache misses overlap.
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.arithmetic import KernelField, add_vectors
from ..integers import signed, unsigned
from ..jit import inlined, kernel
from ..lanes import HALF, load_half, load_octets, store
from ..one_word.buffers import move

TILE = 256


class SyndromeNumbers(NamedTuple):
    """The way from a word to the number of its syndrome."""

    group: int  # the coordinates to one lookup
    spread: int  # a uint64, as in `number_groups`
    of_groups: Array  # [i, v] is the packed syndrome of the word whose group i has the number v
    chunks: int  # 0 for p = 2
    chunk_bits: int
    of_chunks: Array  # [i, x] is what chunk i adds to the number, if its bits are x


class PatternTable(NamedTuple):
    field: KernelField
    numbers: SyndromeNumbers
    entries: Array  # for each number of a syndrome. Where there is no leader, it is that of a zero pattern.
    patterns: Array  # the negated leaders, in rows of a whole number of half vectors
    weights: Array  # of each entry, and −1 for that with no leader


class Tile(NamedTuple):
    """Scratch for one tile. The words have room for a vector behind them."""

    words: Array
    sums: Array  # uint64
    numbers: Array  # uint64
    out: Array


@inlined
def _number_syndromes(tables: SyndromeNumbers, tile: Tile, count: int, width: int) -> None:
    group, spread, of_groups, chunks, chunk_bits, of_chunks = tables
    words, sums, numbers, _ = tile
    size, step = unsigned(count), unsigned(width)
    for i in range(size):
        sums[i] = numbers[i] = 0
    for number in range(len(of_groups)):
        table, first = of_groups[number], unsigned(number * group)
        if chunks:
            for i in range(size):
                sums[i] += table[load_octets(words, first + i * step) * spread >> unsigned(56)]
        else:
            for i in range(size):
                numbers[i] ^= table[load_octets(words, first + i * step) * spread >> unsigned(56)]
    mask = unsigned((1 << chunk_bits) - 1)
    for chunk in range(chunks):
        table, shift = of_chunks[chunk], unsigned(chunk * chunk_bits)
        for i in range(size):
            numbers[i] += table[sums[i] >> shift & mask]


@kernel
def add_patterns(table: PatternTable, words: Array, tile: Tile, target: Array, counts: Array) -> None:
    """Write the start of each corrected word to `target`, which may be `words`. Both are C-contiguous."""
    field, _, entries, patterns, weights = table
    width, kept, stride = words.shape[1], target.shape[1], patterns.shape[1]
    for first in range(0, len(words), TILE):
        count = min(TILE, len(words) - first)
        move(tile.words, 0, words, first * width, count * width)
        _number_syndromes(table.numbers, tile, count, width)
        numbers, of_tile = tile.numbers, counts[first:]
        for i in range(unsigned(count)):
            numbers[i] = entries[numbers[i]]
        for i in range(unsigned(count)):
            of_tile[i] = weights[numbers[i]]
        if kept <= HALF:
            for i in range(count):  # a store runs over into the next word, which is written later
                pattern = load_half(patterns, signed(numbers[unsigned(i)]) * stride)
                store(tile.out, i * kept, add_vectors(field, load_half(tile.words, i * width), pattern))
        else:
            for i in range(count):
                for at in range(0, kept, HALF):
                    pattern = load_half(patterns, signed(numbers[unsigned(i)]) * stride + at)
                    store(tile.out, i * kept + at, add_vectors(field, load_half(tile.words, i * width + at), pattern))
        move(target, first * kept, tile.out, 0, count * kept)
