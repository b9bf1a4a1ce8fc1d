"""The weight distribution of a span, word by word."""

import functools
from collections.abc import Callable, Iterator

import numpy as np

from .._algebra.fields import prime_field
from .._kernels.histogram import count_distances
from .._kernels.lanes import LANES, aligned_zeros, pad_rows, padded
from .._kernels.planes import PIECE, masks
from .._support.checks import Array, storage
from .._support.limits import as_float
from .._support.parallel import in_order, progress
from .effort import Effort, Stopped


def _entry_bytes(n: int, p: int, block: int) -> int:
    return 4 * -(-n // PIECE) * len(masks(p, block))


def _tabulated_rows(k: int, n: int, p: int, block: int) -> int:
    """As many rows as keep the table in the first-level cache, unless that makes it too short."""
    rows, size = 0, _entry_bytes(n, p, block)
    while rows < k and p ** (rows + 1) * size <= (24_000 if p**rows >= 512 else 2**22):
        rows += 1
    return rows


def cost(k: int, n: int, p: int, block: int) -> float:
    low = _tabulated_rows(k, n, p, block)
    probes = 1 + as_float(p ** min(k - low, 900)) / (p - 1)
    return 5e6 + probes * (max(p**low, LANES) * (2 + _entry_bytes(n, p, block) / 8) + 10 * n)


def _span_table(rows: Array, n: int, p: int, block: int, multiple: int) -> Array:
    words = np.zeros((1, rows.shape[1]), rows.dtype)
    for row in rows:
        multiples = (np.arange(p, dtype=np.int64)[:, None] * row % p).astype(rows.dtype)
        words = prime_field(p).add(multiples[:, None], words[None]).reshape(-1, rows.shape[1])
    bits, pieces = masks(p, block), -(-n // PIECE)
    table = aligned_zeros((pieces, len(bits), -(-len(words) // multiple) * multiple), np.uint32)
    halves = words.reshape(len(words), block, -1)[..., : pieces * PIECE]
    for plane, bit in enumerate(bits):
        packed = np.packbits(halves[:, plane * block // len(bits)] & bit != 0, axis=1, bitorder="little")
        table[:, plane, : len(words)] = packed.view("<u4").T
    return table


def count_weights(basis: Array, p: int, block: int, effort: Effort) -> list[int]:
    """How many words of each weight the independent rows of `basis` span."""
    k, n = len(basis), basis.shape[1] // block
    halves = basis.reshape(k, n, block).transpose(0, 2, 1)
    rows = pad_rows(halves, storage(p)).reshape(k, block * padded(n))
    low, work = _tabulated_rows(k, n, p, block), cost(k, n, p, block)
    group = 3 if n < 64 and work > 2e8 else 2 if n < 256 and work > 2e7 else 1
    table, high, bits = _span_table(rows[:low], n, p, block, group * LANES), rows[low:], masks(p, block)

    def count(word: Array, start: int, steps: int, copies: int) -> tuple[Array, int]:
        if effort.stop:
            raise Stopped
        probe = np.zeros((padded(n) // PIECE, len(bits)), np.uint32)
        keys, joint = (aligned_zeros((table.shape[2] // group,), np.uint32), np.zeros((n + 1,) * group, np.uint32))
        to_first, word = np.zeros(n + 1, np.int64), pad_rows(word[None], rows.dtype)
        count_distances(high, word, start, steps, p, bits, block, probe, table, group, keys, joint.ravel(), to_first)
        counts = to_first * (p**low - table.shape[2])
        for axis in range(group):
            counts += joint.sum(tuple(other for other in range(group) if other != axis), np.int64)
        return counts, copies

    def tasks() -> Iterator[Callable[[], tuple[Array, int]]]:
        yield functools.partial(count, np.zeros(rows.shape[1]), 0, 1, 1)
        share = p ** (k - low) // (p - 1) // effort.tasks(work) + 1
        # Scaling keeps the weight, so the last nonzero coefficient may be 1.
        for lead in reversed(range(k - low)):
            for start in range(0, p**lead, share):
                digits = [start // p**i % p for i in range(lead + 1)]
                gray = np.array([(digits[i] - digits[i + 1]) % p for i in range(lead)] + [1], np.int64)
                word = prime_field(p).matmul(gray, high[: lead + 1])
                yield functools.partial(count, word, start, min(share, p**lead - start), p - 1)

    total = np.zeros(n + 1, object)
    with progress("Weights", float(p**k), "words", effort.show) as advance:
        for counts, copies in in_order(tasks(), effort.threads(work)):
            total += counts.astype(object) * copies
            advance(float(counts.sum()) * copies)
    return [int(number) for number in total]
