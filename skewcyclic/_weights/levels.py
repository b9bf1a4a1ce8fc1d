"""One level of Brouwer–Zimmermann: all codewords with a given weight on an information set."""

import functools
import math
from collections.abc import Callable, Iterator

import numpy as np

from .._algebra.fields import prime_field
from .._kernels.combinations import lightest_difference, tabulate_sums
from .._kernels.lanes import aligned_zeros, pad_rows, padded
from .._kernels.planes import PIECE, masks
from .._support.checks import Array
from .._support.limits import as_float
from .._support.parallel import in_order
from .effort import Effort, Stopped

_TABLE_BYTES = 2**26


def _choices(rows: int, size: int, p: int) -> int:
    return int(math.comb(rows, size) * (p - 1) ** size)


def _entries(rows: int, size: int, p: int) -> int:
    """A table has one of each choice and its negative."""
    return _choices(rows, size, p) // (2 if size and p > 2 else 1)


def _unrank(number: int, rows: int, size: int, p: int, first_scales: int) -> Array:
    """The choice with this number, in the order of the kernels."""
    choice, row = np.zeros((2, size), np.int64), 0
    for i in range(size):
        scales = p - 1 if i else first_scales
        while number >= scales * (each := _choices(rows - row - 1, size - i - 1, p)):
            number, row = number - scales * each, row + 1
        choice[:, i] = row, 1 + number // each
        number, row = number % each, row + 1
    return choice


@functools.lru_cache(4096)
def _filter_pieces(redundancy: int, p: int, limit: int, piece: int) -> int:
    """The fewest pieces on which hardly any random word is lighter than `limit`."""
    most = -(-redundancy // piece)
    for pieces in range(1, most):
        size = pieces * piece
        if (size * (p - 1) / p - limit + 0.5) > 3.2 * math.sqrt(size * (p - 1)) / p:
            return pieces
    return max(most, 1)


@functools.lru_cache(4096)
def split(k: int, redundancy: int, p: int, level: int) -> tuple[float, int]:
    """The overhead of a level, and how many of its rows come from a table to make that least."""
    planes, vectors = len(masks(p)), padded(redundancy) // 64
    options = []
    for size in range(level):
        entries = _entries(k, size, p)
        if size and entries * 4 * planes * -(-redundancy // PIECE) > _TABLE_BYTES:
            break
        probes = as_float(_choices(k - size, level - size, p) // (p - 1))
        options.append((2e6 + (entries * 250 + probes * 400) * vectors, size))
    return min(options)


def cost(k: int, redundancy: int, p: int, level: int, upper: int) -> float:
    words = as_float(_choices(k, level, p) // (p - 1))
    pieces = _filter_pieces(redundancy, p, upper - level, PIECE)
    return split(k, redundancy, p, level)[0] + words * pieces * len(masks(p)) / 2


def lighter_words(
    reduced: Array,
    pivots: Array,
    p: int,
    level: int,
    upper: int,
    enough: int,
    effort: Effort,
    advance: Callable[[float], object],
) -> Iterator[Array]:
    """Ever lighter words below `upper`, down to the lightest of this level or a weight of `enough`."""
    k, redundancy = len(reduced), reduced.shape[1] - len(reduced)
    rows, bits = pad_rows(np.delete(reduced, pivots, axis=1), reduced.dtype), masks(p)
    size, work = split(k, redundancy, p, level)[1], cost(k, redundancy, p, level, upper)
    entries, probes = _entries(k, size, p), _choices(k - size, level - size, p) // (p - 1)
    # Bits are counted fastest in bytes, but a lane must also hold any distance, and a limit above that.
    piece, kind = (8, np.uint8) if redundancy < 255 else (PIECE, np.uint32)

    def scratch() -> tuple[Array, Array]:
        probe = aligned_zeros((2, rows.shape[1] // piece, len(bits)), kind)
        return aligned_zeros((level + 2, rows.shape[1]), rows.dtype), probe

    table = aligned_zeros((max(1, -(-redundancy // piece)), len(bits), padded(entries)), kind)
    if size:
        tabulate_sums(rows, _unrank(0, k, size, p, p // 2), entries, p, bits, *scratch(), table)
    starts = np.array([entries] + [entries - _entries(k - row, size, p) for row in range(1, k - size + 1)], np.int64)

    def scan(start: int, count: int) -> tuple[int, int, int]:
        if effort.stop:
            raise Stopped
        choice, limit = _unrank(start, k - size, level - size, p, 1), min(max(upper - level, 0), redundancy + 1)
        pieces = _filter_pieces(redundancy, p, limit, piece)
        weight, number, entry = lightest_difference(
            rows,
            choice,
            count,
            p,
            bits,
            *scratch(),
            table,
            starts,
            pieces,
            limit,
            enough - level,
        )
        return weight + level, start + number, entry

    share = -(-probes // effort.tasks(work))
    tasks = (functools.partial(scan, start, min(share, probes - start)) for start in range(0, probes, share))
    for weight, number, entry in in_order(tasks, effort.threads(work)):
        advance(work * share / probes)
        if entry >= 0 and weight < upper:
            upper, message = weight, np.zeros(k, np.int64)
            head, tail = _unrank(number, k - size, level - size, p, 1), _unrank(entry // 2, k, size, p, p // 2)
            message[head[0]], message[tail[0]] = head[1], tail[1] if entry % 2 else p - tail[1]
            yield prime_field(p).matmul(message, reduced).astype(reduced.dtype)
            if upper <= enough:
                return
