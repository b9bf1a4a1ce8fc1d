"""Many short vectors times one matrix, modulo a prime below 128."""

import numpy as np

from .._support.checks import Array
from .jit import kernel
from .lanes import LANES, add, fill, load, minimum, store, subtract


@kernel
def apply_table(words: Array, table: Array, sources: Array, starts: Array, p: int, out: Array, width: int) -> None:
    """Write the product of each of `words` to `width` bytes of the flat `out`, which has 64 to spare.

    The matrix is cut into strips of 64 columns, and only the nonzero rows of a strip are kept:
    entries starts[j]..starts[j+1] belong to strip j, entry e is from row sources[e], and
    table[e, v] is v times it. A store may run over into the next word, which is written later.
    """
    run = 255 // (p - 1) - 1  # this many terms and one reduced sum fit in a byte
    largest = p
    while 2 * largest <= (p - 1) * (min(run, words.shape[1]) + 1):
        largest *= 2
    for word in range(words.shape[0]):
        for strip in range(len(starts) - 1):
            total = fill(table, 0)
            entry, end = starts[strip], starts[strip + 1]
            while entry < end:
                stop = min(entry + run, end)
                for e in range(entry, stop):
                    value = words[np.uint64(word), sources[np.uint64(e)]]
                    total = add(total, load(table, (e * p + value) * LANES))
                entry, step = stop, largest
                while step >= p:  # a subtraction that wraps round loses the minimum
                    total = minimum(total, subtract(total, fill(table, step)))
                    step >>= 1
            store(out, word * width + strip * LANES, total)
