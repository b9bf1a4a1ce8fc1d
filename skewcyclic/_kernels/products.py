"""Many short vectors times one matrix, modulo a prime below 128."""

from typing import Any

import numpy as np

from .._support.checks import Array
from .jit import helper, kernel
from .lanes import LANES, add, fill, load, minimum, store, subtract

# Words that share one pass over a strip of the table, while that is in the cache.
_TILE = 32


@helper
def _reduced(total: Any, like: Array, step: Any, p: int) -> Any:
    """`total` modulo p, if it is below twice `step`, which is p times a power of 2."""
    while step >= p:  # a subtraction that wraps round loses the minimum
        total = minimum(total, subtract(total, fill(like, step)))
        step >>= 1
    return total


@kernel
def apply_table(words: Array, table: Array, spans: Array, p: int, out: Array, width: int) -> None:
    """Write the product of each of `words` to `width` bytes of the flat `out`, which has 64 to spare.

    The matrix is cut into strips of 64 columns. With spans[j] = (first, end, entry), strip j is zero outside
    the rows first..end, and table[entry + i, v] is v times its row first + i. A store may run over into
    the next word, so the last strip goes first.
    """
    count, length = words.shape
    run = 255 // (p - 1) - 1  # this many terms and one reduced sum fit in a byte
    step = p
    while 2 * step <= (p - 1) * (min(run, length) + 1):
        step *= 2
    for tile in range(0, count, _TILE):
        for strip in range(len(spans) - 1, -1, -1):
            for i in range(tile, min(tile + _TILE, count), 4):  # four at a time share the loop's overhead
                j, k, m = min(i + 1, count - 1), min(i + 2, count - 1), min(i + 3, count - 1)
                w, x, y, z = words[i], words[j], words[k], words[m]
                a = b = c = d = fill(table, 0)
                at = spans[strip, 2] * p * LANES
                for first in range(spans[strip, 0], spans[strip, 1], run):
                    for row in range(np.uint64(first), np.uint64(min(first + run, spans[strip, 1]))):
                        a, b = add(a, load(table, at + w[row] * LANES)), add(b, load(table, at + x[row] * LANES))
                        c, d = add(c, load(table, at + y[row] * LANES)), add(d, load(table, at + z[row] * LANES))
                        at += p * LANES
                    a, b = _reduced(a, table, step, p), _reduced(b, table, step, p)
                    c, d = _reduced(c, table, step, p), _reduced(d, table, step, p)
                store(out, i * width + strip * LANES, a)
                store(out, j * width + strip * LANES, b)
                store(out, k * width + strip * LANES, c)
                store(out, m * width + strip * LANES, d)
