"""The searches for a light word modulo m, where the weight of a word is the sum of those of its entries."""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.arithmetic import minus
from ..field.modular import Modular
from ..field.rows import add_row, copy_row
from ..integers import signed, unsigned
from ..jit import helper, kernel
from ..lanes import count_bits, lowest_bit


class Level(NamedTuple):
    """The words that have one weight on the pivots of rows in Howell's form.

    Attributes:
        units: The number of rows with the pivot 1. They come first.
        weights: Of each integer modulo m.
        entries: Those that may stand at a pivot, lightest first.
    """

    ring: Modular
    rows: Array
    pivots: Array
    units: int
    n: int
    weights: Array
    entries: Array
    weight: int


class Path(NamedTuple):
    """Where a search stands. All but `words` have an int64 for each row.

    Attributes:
        words: The partial sums. The first is zero, and the last gets the word that is found.
        choices: The number of the entry that is tried next.
        sums: The number of the partial sum of the earlier rows.
        spent: The weight on the earlier pivots.
        earlier: The row to go back to.
    """

    words: Array
    choices: Array
    sums: Array
    spent: Array
    earlier: Array


@helper
def _weight_below(level: Level, word: Array, limit: int) -> int:
    """The weight, or any number from the limit on."""
    total = 0
    for start in range(0, level.n, 32):
        for at in range(unsigned(start), unsigned(min(start + 32, level.n))):
            total += level.weights[word[at]]
        if total >= limit:
            break
    return total


@kernel
def search_level(level: Level, path: Path, row: int, steps: int, limit: int) -> tuple[int, int]:
    """Go on from this row for some steps, or until a word is lighter than the limit. Of ±word it tries one.

    It returns the row to go on from, which is −1 at the end, and the weight of that word, or else 0.
    """
    ring, count, words = level.ring, len(level.pivots), path.words
    heaviest = level.weights[level.entries[-1]]
    while row >= 0 and steps > 0:
        steps -= 1
        choice, spent, source = path.choices[row], path.spent[row], path.sums[row]
        if choice == len(level.entries) or spent + level.weights[level.entries[choice]] > level.weight:
            row = path.earlier[row]
            continue
        path.choices[row] = choice + 1
        entry = level.entries[choice]
        if spent == 0 and 2 * entry > ring.order:
            continue
        factor = minus(ring, entry, words[source, level.pivots[row]])
        if row >= level.units:
            power = signed(level.rows[row, level.pivots[row]])
            if factor % power:
                continue
            factor //= power
        if factor:
            copy_row(words, row + 1, words, source)
            add_row(ring, words, row + 1, level.rows, row, factor)
            source = row + 1
        spent += level.weights[entry]
        # Once the weight is spent, the other pivots are zero. Those with the entry 1 are so already.
        following = max(row + 1, level.units) if spent == level.weight else row + 1
        if following < count:
            if spent + (count - following) * heaviest >= level.weight:
                path.choices[following], path.earlier[following] = 0, row
                path.spent[following], path.sums[following] = spent, source
                row = following
        elif spent == level.weight:
            weight = _weight_below(level, words[source], limit)
            if weight < limit:
                copy_row(words, count + 1, words, source)
                return row, weight
    return row, 0


class CosetScratch(NamedTuple):
    """Each has n + 65 entries. The first four are uint64, and the others int64."""

    basis: Array
    lowest: Array  # the pivot bit of each row of the basis
    columns: Array
    sums: Array
    places: Array  # the position of each of the `columns`
    place_of_bit: Array  # the position whose column has become that single bit
    chosen: Array


@helper
def _reduced(scratch: CosetScratch, rank: int, vector: int) -> int:
    for i in range(unsigned(rank)):
        vector ^= scratch.basis[i] * unsigned(vector & scratch.lowest[i] != 0)
    return vector


@helper
def _make_systematic(scratch: CosetScratch, count: int) -> int:
    """Row-reduce `count` columns and the syndrome after them. Keep the columns that are no pivots, and count those."""
    columns, used, kept = scratch.columns, unsigned(0), 0
    for i in range(count):
        fresh = columns[i] & ~used
        if fresh == 0:  # no later step changes this column
            columns[kept], scratch.places[kept] = columns[i], scratch.places[i]
            kept += 1
            continue
        bit = fresh & (unsigned(0) - fresh)
        others, used = columns[i] ^ bit, used | bit
        scratch.place_of_bit[lowest_bit(bit)] = scratch.places[i]
        for later in range(unsigned(i + 1), unsigned(count + 1)):
            columns[later] ^= others * unsigned(columns[later] & bit != 0)
    columns[kept] = columns[count]
    return kept


@helper
def _choose(scratch: CosetScratch, depth: int, rest: int) -> None:
    """Turn the numbers of the chosen columns into positions, and add those of the bits that are left."""
    for i in range(depth):
        scratch.chosen[i] = scratch.places[scratch.chosen[i]]
    while rest:
        scratch.chosen[depth] = scratch.place_of_bit[lowest_bit(rest)]
        depth, rest = depth + 1, rest & (rest - unsigned(1))


@helper
def _has_error(scratch: CosetScratch, count: int, weight: int) -> bool:
    """Whether so many positions have the syndrome. It tries those of the `count` columns, and the pivots follow."""
    columns, sums, chosen = scratch.columns, scratch.sums, scratch.chosen
    depth, sums[0], chosen[0] = 0, columns[count], 0
    if count_bits(sums[0]) == weight:
        _choose(scratch, 0, sums[0])
        return True
    while depth >= 0:
        if chosen[depth] == count:
            depth -= 1
            chosen[max(depth, 0)] += 1
            continue
        rest = sums[depth] ^ columns[chosen[depth]]
        if count_bits(rest) + depth + 1 == weight:
            _choose(scratch, depth + 1, rest)
            return True
        if depth + 1 < weight:
            sums[depth + 1], chosen[depth + 1] = rest, chosen[depth] + 1
            depth += 1
        else:
            chosen[depth] += 1
    return False


@kernel
def first_with_twos(words: Array, checks: Array, twos: int, scratch: CosetScratch) -> int:
    """The first word over Z_4 to which twice a torsion word can be added so that it has this many 2s, or else −1.

    `checks` has the syndrome of each position in the torsion code, as bits. `chosen` gets the positions of those 2s.
    Where the word is odd, adding 2 costs nothing, and so all syndromes are taken modulo those of such positions.
    """
    for number in range(len(words)):
        word, rank, count, syndrome = words[number], 0, 0, unsigned(0)
        odd = 0
        for at in range(len(word)):  # with no branch: `chosen` lists the odd positions, and `places` the others
            scratch.chosen[odd], scratch.places[count] = at, at
            odd += word[at] & 1
            count = at + 1 - odd
            syndrome ^= checks[at] * unsigned(word[at] >> 1)
        for i in range(odd):
            vector = _reduced(scratch, rank, checks[scratch.chosen[i]])
            scratch.basis[rank], scratch.lowest[rank] = vector, vector & (unsigned(0) - vector)
            rank += vector != 0
        syndrome = _reduced(scratch, rank, syndrome)
        if twos == 0:
            if syndrome == 0:
                return number
            continue
        for i in range(count):
            scratch.columns[i] = _reduced(scratch, rank, checks[scratch.places[i]])
        scratch.columns[count] = syndrome
        if _has_error(scratch, _make_systematic(scratch, count), twos):
            return number
    return -1
