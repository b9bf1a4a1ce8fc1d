"""The changes that `matching.py` may make to a received word, with what each costs and what it does to the checks.

A word is a row of digits over F_p, in *digit groups* of a few digits that the channel ties together. costs[g, v] ≥ 0 is
the cost of the value v in digit group g, and a codeword costs the sum over its digit groups.

The most reliable check positions are the *control band*. A *change* gives other values to those digits of one digit
group that lie in the information set or in the band. Its cost is the least that the digit group can then have.

The *key* of a set of changes is the error that its codeword has at some check positions, less the error that the
changes themselves put there. Its first digits are the band, where a set that fits has zeros. The others are more check
positions, each from a digit group of its own that no change touches, so their errors add to the cost.
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.modular import Modular, minus
from ..integers import signed, unsigned
from ..jit import helper, inlined
from .keys import KeyLayout, add_keys, scale_key
from .tableau import Tableau


class SoftWord(NamedTuple):
    costs: Array
    decisions: Array  # the value of each digit group that has no cost
    by_cost: Array  # the numbers g·(values of a digit group) + v, the cheapest first
    digits_of: Array  # [v] has the digits of the value v


class Reliabilities(NamedTuple):
    """The hard decisions and their reliabilities, by the position of a digit."""

    hard: Array  # its hard decision
    costs: Array  # the least cost of an error there
    ranking: Array  # the positions, the most reliable first


class KeyTable(NamedTuple):
    layout: KeyLayout
    band: int  # its number of digits
    columns: Array  # that of the tableau for each digit of a key
    bit_costs: Array  # at the highest bit of each digit past the band, the least cost of an error there
    is_free: Array  # for each position, whether changes set it
    of_positions: Array  # the key of adding 1 at each free position
    is_touched: Array  # for each digit group, whether a change or a digit of the key has it


class Changes(NamedTuple):
    """The changes that a word may get, the cheapest first."""

    costs: Array
    keys: Array
    groups: Array
    values: Array
    is_listed: Array  # for each digit group and value, with zeros at the digits that are not free


@helper
def rank_digits(word: SoftWord, digits: Reliabilities) -> None:
    values, size = word.digits_of.shape
    for group in range(len(word.decisions)):
        for i in range(size):
            digits.hard[group * size + i] = word.digits_of[word.decisions[group], i]
            digits.costs[group * size + i] = -1
    left = len(digits.ranking)
    for number in word.by_cost:
        group, value = divmod(unsigned(number), unsigned(values))
        for i in range(size):
            position = signed(group) * size + i
            if word.digits_of[value, i] != digits.hard[position] and digits.costs[position] < 0:
                digits.costs[position] = word.costs[group, value]
                left -= 1
                digits.ranking[left] = position
        if left == 0:
            break


@helper
def choose_key_columns(tableau: Tableau, digits: Reliabilities, size: int, keys: KeyTable) -> int:
    """Return their number."""
    width = keys.layout.width
    for group in range(len(keys.is_touched)):
        keys.is_touched[group] = False
    count = 0
    for position in digits.ranking:
        place = tableau.places[position]
        keys.is_free[position] = place >= 0 or count < keys.band
        keys.is_touched[position // size] |= keys.is_free[position]
        if place < 0 and count < keys.band:
            keys.columns[count] = ~place
            keys.of_positions[position] = unsigned(keys.layout.p - 1) << unsigned(count * width)
            count += 1
    for position in digits.ranking:
        if count < keys.layout.size and not keys.is_touched[position // size]:
            keys.is_touched[position // size] = True
            keys.columns[count] = ~tableau.places[position]
            count += 1
            keys.bit_costs[count * width - 1] = digits.costs[position]
    return count


@inlined
def key_of_row(keys: KeyTable, count: int, matrix: Array, row: int) -> int:
    key = unsigned(0)
    for i in range(count):
        key |= unsigned(matrix[unsigned(row), unsigned(keys.columns[i])]) << unsigned(i * keys.layout.width)
    return key


@inlined
def _free_part(word: SoftWord, keys: KeyTable, group: int, value: int) -> int:
    size = word.digits_of.shape[1]
    part = 0
    for i in range(size):
        part = part * keys.layout.p + signed(word.digits_of[value, i]) * keys.is_free[group * size + i]
    return part


@inlined
def _key_of_change(field: Modular, word: SoftWord, keys: KeyTable, group: int, value: int) -> int:
    size = word.digits_of.shape[1]
    key = unsigned(0)
    for i in range(size):
        if keys.is_free[group * size + i]:
            amount = minus(field, word.digits_of[value, i], word.digits_of[word.decisions[group], i])
            key = add_keys(keys.layout, key, scale_key(keys.layout, keys.of_positions[group * size + i], amount))
    return key


@helper
def list_changes(field: Modular, word: SoftWord, keys: KeyTable, limit: float, changes: Changes) -> int:
    """List those that cost less than `limit`, and return their number."""
    groups, values = word.costs.shape
    for group in range(groups):
        for value in range(values):
            changes.is_listed[group, value] = False
        changes.is_listed[group, _free_part(word, keys, group, word.decisions[group])] = True
    count = 0
    for number in word.by_cost:
        group, value = divmod(signed(number), values)
        if not word.costs[group, value] < limit:
            break
        free_part = _free_part(word, keys, group, value)
        if not changes.is_listed[group, free_part]:
            changes.is_listed[group, free_part] = True
            changes.keys[count] = _key_of_change(field, word, keys, group, value)
            changes.costs[count], changes.groups[count], changes.values[count] = word.costs[group, value], group, value
            count += 1
    return count
