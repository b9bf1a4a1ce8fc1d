"""The blocks, thresholds and pieces that make a collision search cheapest. Costs are in words, as in `costs.py`."""

import functools
import math
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from ..._kernels.lanes import LANES, padded
from ..._kernels.planes import plane_count
from ..._support.integers import ceil_div
from ..._support.limits import as_float
from .. import costs
from .choices import Level, halves

# One call of the kernel, between which Ctrl-C and timeouts get in.
VISITS_IN_A_CALL = 2**22
# A task takes at most this much memory, and at most one part in `_TASKS_AT_ONCE` of the code's `max_bytes`.
_BYTES_OF_A_TASK = 2**26
_TASKS_AT_ONCE = 4
_SHARE_OF_TABLE = 0.75
_SMALLEST_PIECE = 256
_MOST_BUCKETS = 2**16 + 1
_LARGEST_THRESHOLD = 2
# Distances within the filter are counted in bytes.
_LARGEST_LIMIT = 255
_LONGEST_FILTER = 31

_TASK = 2e6  # to start a task
_RECORD = 45  # to sort one sum into its bucket,
_RECORD_WORD = 20  # and for each uint64 of its planes
_TILE_BYTE = 250  # to turn one byte of one plane of 64 records
_BUCKET = 40  # to find a near bucket for a tile, and to start on it
_VISIT = 10  # to compare a probe with a tile,
_VISIT_BYTE = 10  # and for each byte of the filter,
_VISIT_PLANE = 3  # and for each plane of that


class Block(NamedTuple):
    size: int
    threshold: int


class CollisionSearch(NamedTuple):
    """A checkpoint stores these fields. No result depends on them, as long as the thresholds suit the limit."""

    blocks: tuple[Block, ...]
    scales_table: bool  # as in `halves`
    table_piece: int  # the most records in a task
    probe_piece: int


class Priced(NamedTuple):
    cost: float
    collisions: CollisionSearch


@functools.lru_cache(1024)
def near_buckets(q: int, block: Block) -> int:
    return sum(math.comb(block.size, changes) * (q - 1) ** changes for changes in range(block.threshold + 1))


def filter_bytes(level: Level, limit: int, key_size: int) -> int:
    return min(costs.filter_pieces(level.field.order, level.redundancy - key_size, limit, 8), _LONGEST_FILTER)


def _words_of_planes(level: Level) -> int:
    return plane_count(level.field.order) * padded(level.width) // LANES


def _record_bytes(level: Level) -> int:
    """The bytes of a record, with its tag and with the copy from which it is sorted."""
    return 8 * (2 * _words_of_planes(level) + 1)


def _fixed_bytes(level: Level) -> int:
    """The bytes of the multiples of the rows."""
    multiples = level.field.order if level.weight > 2 else 1
    return int(level.k * multiples * padded(level.width) * level.field.dtype.itemsize)


def bytes_of_a_task(level: Level, collisions: CollisionSearch) -> int:
    starts: int = 8 * level.field.order ** max(block.size for block in collisions.blocks)
    return _fixed_bytes(level) + starts + (collisions.table_piece + collisions.probe_piece) * _record_bytes(level)


def tasks_at_once(level: Level, collisions: CollisionSearch, max_bytes: int) -> int:
    return max(1, max_bytes // bytes_of_a_task(level, collisions))


def of_task(level: Level, records: float, visits: float, filter_size: int) -> float:
    planes = plane_count(level.field.order)
    visit = _VISIT + filter_size * (_VISIT_BYTE + _VISIT_PLANE * planes)
    return _TASK + records * (_RECORD + _RECORD_WORD * _words_of_planes(level)) + visits * visit


class Lists:
    """The sizes of the lists of a level, added up over its halves and pieces."""

    def __init__(self, level: Level, scales_table: bool, records: int, is_affine: bool = False) -> None:
        self._level = level
        self._scales_table = scales_table
        both = halves(level, scales_table, is_affine)
        longest_table, most_probes = max(half.entries for half in both), max(half.probes.total for half in both)
        self._table_piece = min(longest_table, max(int(records * _SHARE_OF_TABLE), records - most_probes))
        self._probe_piece = min(most_probes, records - self._table_piece)
        self._pairs = as_float(level.words * (level.field.order - 1 if is_affine else 1))
        # A list is sorted once more for each further piece of the other that it meets.
        self._entries = as_float(sum(half.entries for half in both))
        if self._probe_piece < most_probes:
            self._entries += self._pairs / self._probe_piece
        self._probes = as_float(sum(half.probes.total for half in both))
        if self._table_piece < longest_table:
            self._probes += self._pairs / self._table_piece
        self._tasks = max(len(both), self._entries / self._table_piece)

    def join(self, blocks: tuple[Block, ...]) -> CollisionSearch:
        return CollisionSearch(blocks, self._scales_table, self._table_piece, self._probe_piece)

    def cost(self, block: Block, limit: int) -> float:
        level = self._level
        q = level.field.order
        keys, near = q**block.size, near_buckets(q, block)
        filter_size = filter_bytes(level, limit, block.size)
        # The last tile that a probe meets in a bucket is half full, or emptier if the buckets are small.
        in_a_bucket = self._pairs / self._probes / keys
        tiles_for_a_probe = max(in_a_bucket / LANES + 0.5, 1.0)
        tiles = self._entries / LANES + min(self._tasks * keys / 2, self._entries)
        on_tiles = tiles * (near * _BUCKET + filter_size * plane_count(q) * _TILE_BYTE)
        visits = self._probes * near * tiles_for_a_probe
        return (self._tasks - 1) * _TASK + on_tiles + of_task(level, self._probes + self._entries, visits, filter_size)


def longest_key(level: Level, max_bytes: int) -> int:
    """The starts of the buckets get a quarter of a task's memory at most."""
    most = min(_MOST_BUCKETS, _bytes_for_a_task(max_bytes) // 4 // 8)
    size = 0
    while size < level.redundancy and level.field.order ** (size + 1) <= most:
        size += 1
    return size


def _bytes_for_a_task(max_bytes: int) -> int:
    return min(_BYTES_OF_A_TASK, max_bytes // _TASKS_AT_ONCE)


def possible_lists(level: Level, limit: int, max_bytes: int, is_affine: bool = False) -> list[Lists]:
    """The ways to hold the lists of a level. There is none if a collision search cannot do it."""
    key_size = longest_key(level, max_bytes)
    room = _bytes_for_a_task(max_bytes) - _fixed_bytes(level) - 8 * level.field.order**key_size
    records = room // _record_bytes(level)
    if not (2 <= level.weight <= level.k and 1 <= limit <= _LARGEST_LIMIT and key_size and records >= _SMALLEST_PIECE):
        return []
    ways = (True,) if is_affine or level.field.order == 2 else (True, False)
    return [Lists(level, scales_table, records, is_affine) for scales_table in ways]


def _grown(blocks: Counter[Block], spare: int, longest: int, cost: Callable[[Block], float]) -> Counter[Block]:
    """Give the `spare` checks away, each time one to every block of the kind that gains the most."""
    while spare:
        gains = [
            (cost(block) - cost(Block(block.size + 1, block.threshold)), block)
            for block in blocks
            if block.size < longest
        ]
        gain, block = max(gains, default=(0, None))
        if block is None or gain <= 0:
            break
        count = min(blocks[block], spare)
        blocks = blocks - Counter({block: count}) + Counter({Block(block.size + 1, block.threshold): count})
        spare -= count
    return blocks


def cheapest_collision_search(level: Level, limit: int, max_bytes: int, is_affine: bool = False) -> Priced | None:
    """The cheapest collision search that misses no word lighter than `limit`. None if there is none."""
    if limit > level.redundancy:
        return None
    longest = longest_key(level, max_bytes)
    options = []
    for lists in possible_lists(level, limit, max_bytes, is_affine):
        cost = functools.cache(functools.partial(lists.cost, limit=limit))
        for count in {ceil_div(limit, threshold + 1) for threshold in range(min(_LARGEST_THRESHOLD + 1, longest))}:
            # The blocks share the limit as evenly as they can. Each starts as the shortest that rules out a pair.
            shares = ((limit + index) // count for index in range(count))
            shortest = Counter(Block(share, share - 1) for share in shares)
            blocks = tuple(sorted(_grown(shortest, level.redundancy - limit, longest, cost).elements()))
            options.append(Priced(sum(map(cost, blocks)), lists.join(blocks)))
    return min(options, default=None)
