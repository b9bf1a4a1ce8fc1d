"""Hard decisions on PSK, PAM and QAM as a discrete memoryless channel: its transition matrix, and draws from it."""

import functools
import math
from typing import TypeGuard

import numpy as np

from .._algebra.rings.arrays import (
    BaseRing,
    RingArray,
    coordinates_of,
    is_dual_numbers,
    packed_symbols,
    wrap_coordinates,
)
from .._kernels.lanes import pad_rows
from .._kernels.soft import decisions
from .._support.checks import Array
from .._support.integers import ceil_div
from .._support.running.parallel import slices
from . import symbols
from .gaussian import Modem
from .signals import Circle, Grid, Signals, gain_powers
from .symbols import SameWords

_BYTE_VALUES = 256
_MOST_POINTS = 256  # so that a label is one byte
_ITEMS_AT_ONCE = 2**18  # so that their random bytes stay in the cache


def _transitions_on_line(levels: Array, snr: float) -> Array:
    """The transition matrix for levels that rise, and are symmetric about 0."""
    from scipy import special  # only now, since the import takes a quarter of a second

    borders = np.concatenate([[-np.inf], (levels[1:] + levels[:-1]) / 2, [np.inf]])
    matrix = np.diff(special.ndtr((borders - levels[:, None]) * math.sqrt(2 * snr)))
    # The chance of a higher level is a difference of two numbers near 1. Its mirror image has all its digits.
    return np.asarray(np.tril(matrix) + np.tril(matrix, -1)[::-1, ::-1])


def transition_matrix(signals: Circle | Grid, snr: float, fades: bool) -> Array:
    """[x, y] is the chance that the nearest point has the label y, if the label x is sent."""
    places = np.arange(signals.order)
    if isinstance(signals, Circle):
        points = np.exp(2j * np.pi * places / signals.order)
        by_place = signals.turn_chances(snr, fades).clip(0)[places - places[:, None]]
    else:
        rows, columns = signals.axes()
        points = np.add.outer(1j * rows, columns).ravel()
        by_place = np.zeros((signals.order, signals.order))
        for power, weight in zip(*gain_powers(snr, fades), strict=True):
            by_place += weight * np.kron(*(_transitions_on_line(levels, snr * power) for levels in (rows, columns)))
    place_of_label = np.argsort(signals.nearest(points))
    return np.asarray(by_place[np.ix_(place_of_label, place_of_label)])


def has_transition_matrix(signals: Signals) -> TypeGuard[Circle | Grid]:
    """Whether the transitions have a closed form. They have none for a user's points, or for very many."""
    return isinstance(signals, Circle | Grid) and signals.order <= _MOST_POINTS


def tables_of(matrix: Array, item_of_label: Array) -> decisions.Tables:
    """The wrong labels are the first outcomes of each row, so that small chances keep their digits."""
    labels = np.arange(len(matrix))
    outcomes = (labels[:, None] + 1 + labels) % len(matrix)
    items = item_of_label.astype(np.uint16)[outcomes]
    ends = np.take_along_axis(matrix, outcomes[:, :-1], axis=1).cumsum(axis=1) * _BYTE_VALUES
    first_bytes = np.arange(_BYTE_VALUES)
    lowest = np.array([row.searchsorted(first_bytes, "right") for row in ends])
    highest = np.array([row.searchsorted(first_bytes + 1, "left") for row in ends])
    item_of_byte = np.take_along_axis(items, lowest, axis=1)
    item_of_byte[lowest != highest] = decisions.UNDECIDED
    label_of_item = np.zeros(int(item_of_label.max()) + 1, np.uint8)
    label_of_item[item_of_label] = labels
    last_changing_byte = min(int(ends[:, -1].max()), _BYTE_VALUES - 1)
    return decisions.Tables(label_of_item, item_of_byte, items, ends, last_changing_byte)


def draw(tables: decisions.Tables, items: Array, rng: np.random.Generator) -> None:
    """Overwrite a flat array of what is sent with what is received."""
    undecided = np.empty(min(len(items), _ITEMS_AT_ONCE), np.uint32)
    for part in slices(len(items), 1, _ITEMS_AT_ONCE):
        eight_bytes = rng.integers(2**64, size=ceil_div(part.stop - part.start, 8), dtype=np.uint64)
        first_bytes = pad_rows(eight_bytes.astype("<u8", copy=False).view(np.uint8), np.uint8)
        count = decisions.decide_by_first_bytes(tables, items[part], first_bytes, undecided)
        decisions.decide_the_rest(tables, items[part], first_bytes, undecided[:count], rng.random(count))


@functools.lru_cache(64)
def _tables(signals: Circle | Grid, snr: float, fades: bool, ring: BaseRing | None) -> decisions.Tables:
    labels = np.arange(signals.order)
    item_of_label = labels if ring is None else packed_symbols(coordinates_of(ring.Integers(labels)))
    return tables_of(transition_matrix(signals, snr, fades), item_of_label)


def hard_decisions(words: SameWords, modem: Modem, rng: np.random.Generator) -> SameWords:
    """What is received for a batch with a word in each row, if the modem `has_transition_matrix`."""
    signals, labelling, snr, fades = modem
    if isinstance(words, RingArray) and is_dual_numbers(words.ring) and labelling.is_one_to_one:
        # The pairs need not become labels.
        pairs = np.array(coordinates_of(words), order="C")
        draw(_tables(signals, snr, fades, words.ring), packed_symbols(pairs).reshape(-1), rng)
        return wrap_coordinates(words.ring, pairs)
    labels = np.array(labelling.labels(symbols.to_integers(words)), np.uint8, order="C")
    draw(_tables(signals, snr, fades, None), labels.reshape(-1), rng)
    return symbols.from_integers(labelling.numbers(labels), words)
