"""Many short words times one matrix. Over a small field that adds tabulated multiples of its rows, as bytes.

For a large batch the table holds the combinations of a few rows at a time, and a *group* of symbols is one lookup.
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..integers import signed, unsigned
from ..jit import helper, kernel
from ..lanes import LANES, Vector, add, fill, load, load_octets, minimum, store, subtract
from .arithmetic import KernelField, accumulate_multiple, add_vectors

# Over a prime field the sum of two elements must fit in a byte, and over any other an element.
LARGEST_PRIME = 127
LARGEST_ORDER = 256
# Words that share one pass over a strip of the table, while that is in the cache.
_TILE = 32


class Strips(NamedTuple):
    """A matrix, cut into strips of 64 columns. Strip j is zero outside the rows from firsts[j] to before ends[j]."""

    multiples: Array  # [offsets[j] + i, c] is c times the row firsts[j] + i of strip j; or the same for groups
    firsts: Array
    ends: Array
    offsets: Array


@kernel
def number_groups(words: Array, q: int, size: int, numbers: Array) -> None:
    """Write each group of `size` symbols as the number Σ symbol_i·q^i, which must fit in a byte.

    The last group of a word may run into the next word, or be filled up with zeros. The table ignores those symbols.
    """
    count, length = words.shape
    # In the product of eight symbols as one uint64 and this, the top byte is that sum. No lower byte carries.
    spread = unsigned(0)
    for i in range(size):
        spread += unsigned(q**i) << unsigned(56 - 8 * i)
    with_room_behind = max(count - 1 - 7 // length, 0)
    for group in range(numbers.shape[1]):
        column = numbers[:, group]
        for word in range(with_room_behind):
            column[word] = load_octets(words, word * length + group * size) * spread >> unsigned(56)
    for word in range(with_room_behind, count):
        for group in range(numbers.shape[1]):
            number = 0
            for i in range(min((group + 1) * size, length) - 1, group * size - 1, -1):
                number = number * q + words[word, i]
            numbers[word, group] = number


@helper
def reduced(total: Vector, step: int, p: int) -> Vector:
    """`total` modulo p, if it is below twice `step`, which is p times a power of 2."""
    while step >= p:  # a subtraction that wraps round loses the minimum
        total = minimum(total, subtract(total, fill(total, step)))
        step >>= 1
    return total


@kernel
def apply_table(field: KernelField, words: Array, strips: Strips, out: Array, width: int) -> None:
    """Write the product of each of `words` to `width` bytes of the flat `out`, which has 64 to spare.

    The field is prime, so that a sum can wait for its reduction. A store may run over into the next word, so the last
    strip goes first. Four words at a time share the overhead of the loop over the rows. Where fewer are left, the last
    one is done again.
    """
    p = field.order
    table = strips.multiples
    stride = table.shape[1] * LANES
    count, length = words.shape
    run = 255 // (p - 1) - 1  # this many terms and one reduced sum fit in a byte
    largest_sum = (p - 1) * (min(run, length) + 1)
    step = p
    while 2 * step <= largest_sum:
        step *= 2
    for tile in range(0, count, _TILE):
        for strip in range(len(strips.firsts) - 1, -1, -1):
            end = strips.ends[strip]
            for i0 in range(tile, min(tile + _TILE, count), 4):
                i1, i2, i3 = min(i0 + 1, count - 1), min(i0 + 2, count - 1), min(i0 + 3, count - 1)
                word0, word1, word2, word3 = words[i0], words[i1], words[i2], words[i3]
                sum0 = sum1 = sum2 = sum3 = fill(table, 0)
                at = strips.offsets[strip] * stride
                first = strips.firsts[strip]
                while first < end:  # a range with this step would take a division
                    for row in range(unsigned(first), unsigned(min(first + run, end))):
                        sum0 = add(sum0, load(table, at + word0[row] * LANES))
                        sum1 = add(sum1, load(table, at + word1[row] * LANES))
                        sum2 = add(sum2, load(table, at + word2[row] * LANES))
                        sum3 = add(sum3, load(table, at + word3[row] * LANES))
                        at += stride
                    sum0 = reduced(sum0, step, p)
                    sum1 = reduced(sum1, step, p)
                    sum2 = reduced(sum2, step, p)
                    sum3 = reduced(sum3, step, p)
                    first += run
                store(out, i0 * width + strip * LANES, sum0)
                store(out, i1 * width + strip * LANES, sum1)
                store(out, i2 * width + strip * LANES, sum2)
                store(out, i3 * width + strip * LANES, sum3)


@kernel
def apply_table_in_any_field(field: KernelField, words: Array, strips: Strips, out: Array, width: int) -> None:
    """Multiply by a table as `apply_table` does, with one addition of the field for each row."""
    table = strips.multiples
    stride = table.shape[1] * LANES
    for tile in range(0, len(words), _TILE):
        for strip in range(len(strips.firsts) - 1, -1, -1):
            for i in range(tile, min(tile + _TILE, len(words))):
                total = fill(table, 0)
                at = strips.offsets[strip] * stride
                for symbol in words[i, strips.firsts[strip] : strips.ends[strip]]:
                    total = add_vectors(field, total, load(table, at + symbol * LANES))
                    at += stride
                store(out, i * width + strip * LANES, total)


@kernel
def accumulate_product(field: KernelField, words: Array, matrix: Array, totals: Array) -> None:
    """totals += words @ matrix, with no table. The totals then wait for `settle`."""
    for i in range(len(words)):
        for row in range(len(matrix)):
            if words[i, row]:
                accumulate_multiple(field, totals[i], words[i, row], matrix[row], signed(0))
