"""A second form of a small table, for large batches. `_kernels/decoding/patterns.py` has its layout."""

import numpy as np

from ..._algebra.digits import to_digits
from ..._kernels.decoding.patterns import TILE, PatternTable, SyndromeNumbers, Tile, add_patterns
from ..._kernels.integers import unsigned
from ..._kernels.lanes import HALF, LANES, aligned_zeros
from ..._spaces.base import CodeSpace, syndrome_count
from ..._support.checks import Array
from ..._support.integers import ceil_div, round_up
from .leaders import Leaders, leader_rows, table_bytes

# Entries are uint16, and one more than the leaders.
_MOST_LEADERS = 2**16 - 1
# A weight is an int8.
_MOST_WEIGHTS = 2**7
# Past this, the table is too far outside the cache to gain.
_MOST_BYTES = 2**24
# The tables of all chunks should stay in the first-level cache.
_MOST_CHUNK_BITS = 12


def _syndrome_numbers(code: CodeSpace, columns: Array) -> SyndromeNumbers | None:
    """The tables, from the syndrome of each coordinate. None if the sums of the digits do not fit in 64 bits."""
    scalars, p, q = code.scalars, code.scalars.characteristic, code.scalars.order
    group = max(size for size in range(1, 9) if q**size <= 256)
    groups, digits = ceil_div(code.width, group), code.redundancy * scalars.degree
    digit_bits = 1 if p == 2 else (groups * (p - 1)).bit_length()
    if digits * digit_bits > 64 or digit_bits > _MOST_CHUNK_BITS:
        return None

    # The last group may run into the next word. Those coordinates get zero columns.
    by_groups = np.pad(columns, ((0, -code.width % group), (0, 0))).reshape(groups, group, -1)
    values = to_digits(np.arange(q**group)[:, None], q, group)[:, ::-1]
    syndromes = np.stack([to_digits(scalars.matmul(values, rows), p, scalars.degree) for rows in by_groups])
    of_groups = syndromes.astype(np.uint64) @ (
        np.uint64(1) << np.arange(digits, dtype=np.uint64) * np.uint64(digit_bits)
    )
    spread = unsigned(sum(q**i << 56 - 8 * i for i in range(group)))

    chunk_digits = _MOST_CHUNK_BITS // digit_bits
    chunks = 0 if p == 2 else ceil_div(digits, chunk_digits)
    sums = to_digits(np.arange(2 ** (chunk_digits * digit_bits))[:, None], 2**digit_bits, chunk_digits)[:, ::-1]
    of_chunk = sums.astype(np.int64) % p @ p ** np.arange(chunk_digits)
    of_chunks = np.outer(p ** (chunk_digits * np.arange(chunks)), of_chunk).astype(np.uint32)
    return SyndromeNumbers(group, spread, of_groups, chunks, chunk_digits * digit_bits, of_chunks)


def pattern_table(code: CodeSpace, columns: Array, leaders: Leaders, max_bytes: int) -> PatternTable | None:
    """The table with whole patterns. None unless symbols are bytes, and it is small and fits beside the leaders."""
    scalars, count, stride = code.scalars, sum(leaders.weights), round_up(code.width, HALF)
    size = 2 * syndrome_count(code) + count * stride
    if (
        scalars.dtype != np.uint8
        or count > _MOST_LEADERS
        or len(leaders.weights) > _MOST_WEIGHTS
        or size > min(_MOST_BYTES, max_bytes - table_bytes(code, count))
    ):
        return None
    numbers = _syndrome_numbers(code, columns) if code.redundancy else None
    if numbers is None:
        return None

    rows = leader_rows(code, leaders, count)
    digits = to_digits(scalars.matmul(rows, columns), scalars.characteristic, scalars.degree)
    entries = np.full(syndrome_count(code), count, np.uint16)
    entries[digits @ scalars.characteristic ** np.arange(digits.shape[1])] = np.arange(count)
    patterns = aligned_zeros((count + 1, stride), np.uint8)
    patterns[:count, : code.width] = scalars.negate(rows)
    weights = np.append(np.repeat(np.arange(len(leaders.weights)), leaders.weights), -1).astype(np.int8)
    return PatternTable(scalars.kernel, numbers, entries, patterns, weights)


def correct_by_patterns(table: PatternTable, rows: Array, target: Array) -> Array:
    """Write the start of each corrected row to `target`, and return the counts of errors."""
    words, out = np.zeros((2, TILE * rows.shape[1] + LANES), np.uint8)
    tile = Tile(words, np.empty(TILE, np.uint64), np.empty(TILE, np.uint64), out)
    counts = np.empty(len(rows), np.int64)
    whole_target = np.ascontiguousarray(target)
    add_patterns(table, np.require(rows, np.uint8, ["C", "W"]), tile, whole_target, counts)
    if not target.flags.c_contiguous:
        target[...] = whole_target
    return counts
