"""One level by a collision search (meet in the middle).

It compares only those halves of a message that nearly agree on a block of checks.

*The halves.* Of the w rows of a choice, at least ⌈w/2⌉ lie in the first half of the matrix or in the second. Seen from
that end, the first ⌈w/2⌉ are a *probe* and the rest an entry of the *table*. The combination is their difference.

*The blocks* are disjoint runs of checks with thresholds t_1, t_2, …. Two words that differ in more than t_i checks of
each block i differ in at least Σ(t_i + 1). So if that sum reaches the limit, no pair below the limit is missed.

References:
    Löndahl, "Stern's algorithm: a short introduction", grocid.net (2013).
"""

import functools
import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._algebra.fields.field import Field
from ..._kernels.distance import buckets
from ..._kernels.distance.combinations import Cursor
from ..._kernels.lanes import LANES, aligned_zeros, padded
from ..._kernels.planes import masks
from ..._support.checks import Array
from ..._support.integers import round_up
from ..._support.running.stopping import Stop
from .. import costs
from ..effort import check_time
from . import collision_costs
from .choices import Choices, Half, halves
from .collision_costs import Block, CollisionSearch
from .level_problem import LevelProblem, LevelResult, Task, listed_pairs


class _Piece(NamedTuple):
    """A run of one list."""

    choices: Choices
    rows: Array  # for each of its rows, the number of that in the problem
    start: int
    length: int

    def message(self, number: int, k: int) -> Array:
        message = np.zeros(k, np.int64)
        message[self.rows] = self.choices.message(self.start + number, len(self.rows))
        return message

    def messages(self, numbers: Array, k: int) -> Array:
        messages = np.zeros((len(numbers), k), self.choices.field.dtype)
        messages[:, self.rows] = self.choices.messages(self.start, numbers, len(self.rows))
        return messages


class _Pieces(NamedTuple):
    probes: _Piece
    table: _Piece
    gap: int  # as in the kernel


def tasks(problem: LevelProblem, collisions: CollisionSearch, done: int, stop: Stop) -> Iterator[Task]:
    """The tasks after the first `done`. Checkpoints count them, so any change to their order needs a new format."""
    ends = list(itertools.accumulate(block.size for block in collisions.blocks))
    every_task = (
        functools.partial(_compare, problem, pieces, block, end, stop)
        for half in halves(problem.level, collisions.scales_table, is_affine=problem.offset is not None)
        for pieces in _pieces(half, collisions, problem.level.k)
        for block, end in zip(collisions.blocks, ends, strict=True)
    )
    return itertools.islice(every_task, done, None)


def _pieces(half: Half, collisions: CollisionSearch, k: int) -> Iterator[_Pieces]:
    """Each piece of the table, with each piece of the probes that end before the start of some entry in it."""
    probes, table = half.probes, half.table
    order = np.arange(k)[::-1] if half.is_reversed else np.arange(k)
    # Both lists run away from the place where they meet.
    probe_rows, table_rows = order[: probes.rows][::-1], order[probes.size :]
    gap = probes.rows - probes.size
    # The first entries meet the fewest probes, so the piece that is not full costs least there.
    for end in reversed(range(half.entries, 0, -collisions.table_piece)):
        start = max(end - collisions.table_piece, 0)
        entries = _Piece(table, table_rows, start, end - start)
        latest_first_row = int(table.unrank(end - 1).rows[0])
        for first in range(probes.before_row(max(gap - latest_first_row, 0)), probes.total, collisions.probe_piece):
            yield _Pieces(
                _Piece(probes, probe_rows, first, min(collisions.probe_piece, probes.total - first)), entries, gap
            )


def _with_key_last(rows: Array, block: Block, end: int, field: Field) -> Array:
    """Padded rows that end in the block. The other checks are at their start."""
    others = rows.shape[-1] - block.size
    start = end - block.size
    arranged = aligned_zeros((*rows.shape[:-1], padded(rows.shape[-1])), field.dtype)
    arranged[..., :start] = rows[..., :start]
    arranged[..., start:others] = rows[..., end:]
    arranged[..., -block.size :] = rows[..., start:end]
    return arranged


def _with_syndromes(problem: LevelProblem, block: Block, end: int) -> tuple[Array, Array]:
    """The rows of `_with_key_last`, with any syndromes between the other checks and the key, and the bits of those."""
    level = problem.level
    matrix = _with_key_last(problem.rows, block, end, level.field)
    if problem.syndromes is None:
        return matrix, np.zeros(matrix.shape[1] // LANES, np.uint64)
    others = level.redundancy - block.size
    start = round_up(max(others, 1), 8)  # the filter reads whole bytes
    place = slice(start, start + problem.syndromes.shape[1])
    wider = aligned_zeros((level.k, padded(place.stop + block.size)), level.field.dtype)
    wider[:, :others] = matrix[:, :others]
    wider[:, place] = problem.syndromes
    wider[:, -block.size :] = matrix[:, -block.size :]
    is_syndrome = np.zeros(wider.shape[1], bool)
    is_syndrome[place] = True
    return wider, np.packbits(is_syndrome, bitorder="little").view(np.uint64)


@functools.lru_cache(64)
def _keys(q: int, size: int) -> buckets.Keys:
    digits = np.arange(2**size)[:, None] >> np.arange(size) & 1
    return buckets.Keys(masks(q), q, size, (digits @ q ** np.arange(size)).astype(np.uint32))


def _sorted(piece: _Piece, matrix: Array, offset: Array | None, keys: buckets.Keys) -> buckets.Sorted:
    choices = piece.choices
    field, width = choices.field, matrix.shape[1]
    rows = matrix[piece.rows]
    sums = aligned_zeros((choices.size + 2, width), field.dtype)
    if offset is not None:
        sums[0] = offset
    cursor = Cursor(rows, choices.rows, choices.leading, choices.unrank(piece.start), sums)
    multiples = aligned_zeros((1 + len(rows) * (field.order - 1) if choices.size > 1 else 1, width), field.dtype)
    words = len(keys.masks) * width // LANES
    listed = buckets.ListedSums(np.empty((piece.length, words), np.uint64), np.zeros(len(rows), np.int64))
    buckets.list_sums(field.kernel, buckets.Listing(cursor, multiples), keys.masks, listed)
    out = buckets.Sorted(np.empty((piece.length, words + 1), np.uint64), np.zeros(field.order**keys.size + 1, np.int32))
    buckets.sort_sums(listed, keys, out)
    return out


def _compare(problem: LevelProblem, pieces: _Pieces, block: Block, end: int, stop: Stop, limit: int) -> LevelResult:
    """The nearest pair of two pieces, among those within the threshold of the block that ends at the check `end`."""
    check_time(stop)
    level = problem.level
    field = level.field
    keys = _keys(field.order, block.size)
    matrix, syndrome_bits = _with_syndromes(problem, block, end)
    offset = None if problem.offset is None else _with_key_last(problem.offset, block, end, field)
    table = _sorted(pieces.table, matrix, None, keys)
    probes = _sorted(pieces.probes, matrix, offset, keys)
    probe_bytes = probes.records[:, :-1].view(np.uint8).reshape(pieces.probes.length, len(keys.masks), -1)
    sides = buckets.Sides(probes, probe_bytes, table, pieces.gap, syndrome_bits, problem.scratch_for_matches())

    enough = max(problem.enough, 0)  # no pair is nearer than 0
    filter_bytes = collision_costs.filter_bytes(level, limit, block.size)
    in_a_call = collision_costs.VISITS_IN_A_CALL // (1 if problem.syndromes is None else costs.SLOWDOWN_BY_SUBCODE)
    nearness = buckets.Nearness(block.threshold, filter_bytes, enough, in_a_call or 1)
    near = np.zeros((2, collision_costs.near_buckets(field.order, block)), np.int64)
    scratch = buckets.BucketScratch(aligned_zeros((filter_bytes, len(keys.masks), LANES), np.uint8), *near)
    nearest = buckets.Nearest(limit, -1, -1)
    compared = visits = 0
    pairs = listed_pairs(sides.matches)
    while compared < pieces.table.length and nearest.distance > enough:
        check_time(stop)
        distance, probe, entry, compared, more = buckets.nearest_pair(sides, keys, nearness, scratch, compared, nearest)
        nearest = buckets.Nearest(distance, probe, entry)
        visits += more
        pairs = listed_pairs(sides.matches)

    work = collision_costs.of_task(level, pieces.probes.length + pieces.table.length, visits, filter_bytes)
    if len(pairs):
        of_probes, of_table = pieces.probes.messages(pairs[:, 0], level.k), pieces.table.messages(pairs[:, 1], level.k)
        return LevelResult(field.subtract(of_probes, of_table), 1, work)
    if nearest.probe < 0:
        return LevelResult(None, 1, work)
    message = field.subtract(
        pieces.probes.message(nearest.probe, level.k), pieces.table.message(nearest.entry, level.k)
    )
    return LevelResult(message, 1, work)
