"""Two lists of sums of rows, sorted into buckets, and the nearest pair among buckets that are near each other.

The *key* of a sum is its last few entries, read as a number to the base q. A *record* is a row of uint64: the bit
planes of a sum, one after the other, and once it is sorted a *tag*. That holds the first row of its choice, above its
number in the list. Within a bucket the tags fall.
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.arithmetic import KernelField, add_vectors
from ..field.rows import tabulate
from ..integers import signed, unsigned
from ..jit import helper, inlined, kernel
from ..lanes import LANES, below, bit_and, count_bits, differ, fill, load, lowest_bit
from ..planes import Masks, distances
from .combinations import Cursor, advance, begin
from .matches import Matches, add_match, has_overflowed

# The bits of a tag that hold the number.
_NUMBER_BITS = 32


class Keys(NamedTuple):
    masks: Masks
    order: int  # q
    size: int  # the entries in a key
    values: Array  # [bits] is the key whose digits are those bits


class Listing(NamedTuple):
    cursor: Cursor
    multiples: Array  # zeros, where [i·(q − 1) + c] will be c times row i; for choices of one row, one zero row


class ListedSums(NamedTuple):
    records: Array
    ends: Array  # [i] is the number after the last record whose first row is i, or 0


class Sorted(NamedTuple):
    records: Array
    starts: Array  # bucket b is from starts[b] to before starts[b + 1]


class Sides(NamedTuple):
    """A probe and an entry of the table are a pair if their first rows add up to `gap` or more."""

    probes: Sorted
    probe_bytes: Array  # their planes again, of the shape (records, planes, bytes)
    table: Sorted
    gap: int
    # For each vector, the entries that do not count. If there are any, they are a syndrome in which a pair must differ.
    syndrome_bits: Array
    matches: Matches


class Nearness(NamedTuple):
    threshold: int  # the most digits in which the keys of a pair differ
    pieces: int  # this many bytes of the planes rule out most pairs
    enough: int  # a distance that ends the search
    visits: int  # a call returns after about this many comparisons of a probe with a tile


class BucketScratch(NamedTuple):
    tile: Array  # 64 entries of the table, as a table of `planes.py` in bytes
    near: Array  # buckets
    changes: Array  # for each of those, in how many digits it differs


class Nearest(NamedTuple):
    distance: int  # at the start, the limit that a pair must be below
    probe: int  # the numbers in the tags, or −1
    entry: int


@inlined
def _write_run(field: KernelField, listing: Listing, masks: Masks, base: int, first: int, records: Array) -> None:
    """The planes of sums[base] plus each of the multiples from `first` on."""
    sums, multiples = listing.cursor.sums, listing.multiples
    width = sums.shape[1]
    vectors = unsigned(width // LANES)
    for vector in range(vectors):
        at = signed(vector) * LANES
        common = load(sums, base * width + at)
        for index in range(unsigned(len(records))):
            total = add_vectors(field, common, load(multiples, (first + signed(index)) * width + at))
            for plane in range(len(masks)):
                bits = differ(bit_and(total, fill(sums, masks[plane])), fill(sums, 0))
                records[index, unsigned(plane) * vectors + vector] = bits


@kernel
def list_sums(field: KernelField, listing: Listing, masks: Masks, out: ListedSums) -> None:
    """Write the sums from the cursor on, as many as there are records."""
    (cursor, multiples), records = listing, out.records
    rows, coefficients = cursor.choice
    last, values = len(rows) - 1, field.order - 1
    for row in range((len(multiples) - 1) // values):
        tabulate(field, multiples[row * values :], cursor.matrix, row)
    begin(field, cursor)
    number = 0
    while True:
        # The last term runs through all its values at once. A first term has its own values, so it comes alone.
        base, first, count = 1, 0, 1
        if last:
            base, first = last, rows[last] * values + coefficients[last]
            count = min(cursor.end * values + 1 - first, len(records) - number)
            rows[last], coefficients[last] = cursor.end - 1, values
        _write_run(field, listing, masks, base, first, records[number : number + count])
        number += count
        out.ends[rows[0]] = number
        if number == len(records):
            return
        advance(field, cursor)


@inlined
def _key(record: Array, keys: Keys) -> int:
    vectors = len(record) // len(keys.masks)
    key = unsigned(0)
    for plane in range(len(keys.masks)):
        digits = record[unsigned((plane + 1) * vectors - 1)] >> unsigned(LANES - keys.size)
        key += unsigned(keys.values[digits]) << unsigned(plane)
    return key


@kernel
def sort_sums(listed: ListedSums, keys: Keys, out: Sorted) -> None:
    """A counting sort, which fills each bucket from its end. `out.starts` must be zero."""
    records, starts = out
    for number in range(len(records)):
        starts[_key(listed.records[number], keys)] += 1
    for bucket in range(1, len(starts)):
        starts[bucket] += starts[bucket - 1]
    number = 0
    for row in range(len(listed.ends)):
        while number < listed.ends[row]:
            source = listed.records[unsigned(number)]
            key = _key(source, keys)
            starts[key] -= 1
            record = records[unsigned(starts[key])]
            # The compiler unrolls the first loop, and with up to 64 checks the second is empty.
            for column in range(len(keys.masks)):
                record[column] = source[column]
            for column in range(len(keys.masks), len(source)):
                record[column] = source[column]
            record[unsigned(len(source))] = (row << _NUMBER_BITS) + number
            number += 1


@helper
def _list_near_buckets(bucket: int, keys: Keys, threshold: int, scratch: BucketScratch) -> int:
    """Write those that differ from it in at most `threshold` digits, and return their number."""
    near, changes = scratch.near, scratch.changes
    near[0], changes[0] = bucket, 0
    count, place, rest = 1, 1, bucket
    for _ in range(keys.size if threshold else 0):
        rest, own_digit = divmod(rest, keys.order)
        for index in range(count):
            if changes[index] < threshold:
                for digit in range(keys.order):
                    if digit != own_digit:
                        near[count], changes[count] = near[index] + (digit - own_digit) * place, changes[index] + 1
                        count += 1
        place *= keys.order
    return count


@inlined
def _fill_tile(records: Array, first: int, count: int, masks: Masks, tile: Array) -> None:
    vectors = (records.shape[1] - 1) // len(masks)
    for piece in range(len(tile)):
        for plane in range(len(masks)):
            column, shift = unsigned(plane * vectors + (piece >> 3)), unsigned(8 * (piece & 7))
            for lane in range(unsigned(count)):
                tile[piece, plane, lane] = records[unsigned(first) + lane, column] >> shift


@inlined
def _first_row(records: Array, index: int) -> int:
    return signed(records[unsigned(index), unsigned(records.shape[1] - 1)]) >> _NUMBER_BITS


@helper
def _nearest_of(sides: Sides, probe: int, first: int, lanes: int, masks: Masks, nearest: Nearest) -> Nearest:
    """Compare a probe in full with the entries from `first` on that have a bit in `lanes`."""
    probes, table = sides.probes.records, sides.table.records
    vectors = (table.shape[1] - 1) // len(masks)
    while lanes:
        entry = first + lowest_bit(lanes)
        lanes &= lanes - unsigned(1)
        distance = 0
        syndrome_bits = syndrome = unsigned(0)
        for vector in range(vectors):
            differing = unsigned(0)
            for plane in range(len(masks)):
                differing |= probes[probe, plane * vectors + vector] ^ table[entry, plane * vectors + vector]
            distance += count_bits(differing & ~sides.syndrome_bits[vector])
            syndrome |= differing & sides.syndrome_bits[vector]
            syndrome_bits |= sides.syndrome_bits[vector]
        if distance >= nearest.distance or _first_row(probes, probe) + _first_row(table, entry) < sides.gap:
            continue
        if syndrome_bits and not syndrome:
            continue
        numbers = (1 << _NUMBER_BITS) - 1
        pair = Nearest(distance, signed(probes[probe, -1]) & numbers, signed(table[entry, -1]) & numbers)
        if len(sides.matches.pairs):
            add_match(sides.matches, distance, pair.probe, pair.entry, signed(0))
        else:
            nearest = pair
    return nearest


@kernel
def nearest_pair(
    sides: Sides, keys: Keys, nearness: Nearness, scratch: BucketScratch, first: int, nearest: Nearest
) -> tuple[int, int, int, int, int]:
    """Go on with the table from the record `first`.

    It returns the three fields of the nearest pair so far, the next record, and the visits.
    If `sides.matches` has room, all pairs below the limit go there instead.
    """
    probes, table, tile, masks = sides.probes, sides.table, scratch.tile, keys.masks
    visits = 0
    for bucket in range(len(table.starts) - 1):
        end = table.starts[bucket + 1]
        if first >= end:
            continue
        near_buckets = _list_near_buckets(bucket, keys, nearness.threshold, scratch)
        while first < end:
            if visits > nearness.visits or nearest.distance <= nearness.enough or has_overflowed(sides.matches):
                return nearest.distance, nearest.probe, nearest.entry, first, visits
            count = min(end - first, LANES)
            _fill_tile(table.records, first, count, masks, tile)
            used_lanes = ~unsigned(0) >> unsigned(LANES - count)
            least_row = sides.gap - _first_row(table.records, first)
            for other in scratch.near[:near_buckets]:
                for probe in range(unsigned(probes.starts[other]), unsigned(probes.starts[other + 1])):
                    if _first_row(probes.records, probe) < least_row:  # and so for the rest of its bucket
                        break
                    visits += 1
                    # Nearly all the time is spent here.
                    partial = distances(tile, 0, sides.probe_bytes[probe].T, nearness.pieces, masks)
                    lanes = below(partial, fill(tile, nearest.distance)) & used_lanes
                    if lanes:
                        nearest = _nearest_of(sides, signed(probe), first, lanes, masks, nearest)
            first += count
    return nearest.distance, nearest.probe, nearest.entry, first, visits
