"""Generalized minimum distance on one word. `_decoders/composite/generalized_distance.py` tells how it works."""

from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..field.arithmetic import KernelField, minus
from ..integers import signed
from ..jit import helper
from .binding import DECLINED, FAILED, Binder, CompiledFunction, buffer, compiled_function, mask_buffer, run
from .buffers import copy_into, move, weight


class SymbolTables(NamedTuple):
    """Between the symbols of an outer code and the words of its inner code."""

    of_message: Array  # [i] has the coordinates of the symbol whose message is i, written in base q
    inner_words: Array  # [a + Q·b] is the inner word of a + ub, where Q is the order of the outer field
    outer_order: int


class Distances(NamedTuple):
    inner: int
    outer: int


class _LevelOfAWord(NamedTuple):
    field: KernelField
    inner: CompiledFunction
    to_message: CompiledFunction
    outer: CompiledFunction
    tables: SymbolTables
    distances: Distances
    word: Array
    erased: Array
    symbols: Array
    unreliabilities: Array


@helper
def _correct_inner_words(level: _LevelOfAWord) -> int:
    inner, to_message = level.inner, level.to_message
    length, block = len(inner.word), level.tables.of_message.shape[1]
    for position in range(len(level.unreliabilities)):
        move(inner.word, 0, level.word, position * length, length)
        move(inner.erased, 0, level.erased, position * length, len(inner.erased))
        erasures = weight(inner.erased)
        errors = run(inner)
        if errors == DECLINED:
            return DECLINED
        number = 0
        level.unreliabilities[position] = level.distances.inner
        if errors >= 0:
            level.unreliabilities[position] = min(2 * errors + erasures, level.distances.inner)
            copy_into(to_message.word, inner.out)
            run(to_message)
            for digit in to_message.out:
                number = number * level.field.order + digit
        move(level.symbols, position * block, level.tables.of_message, number * block, block)
    return 0


@helper
def _try_outer(level: _LevelOfAWord, trusted: int) -> int:
    """Erase the symbols with more unreliability. It returns 0 if the outer word then costs less than the distance."""
    outer, block = level.outer, level.tables.of_message.shape[1]
    is_new = False
    for position in range(len(level.unreliabilities)):
        outer.erased[position] = level.unreliabilities[position] > trusted
        is_new |= level.unreliabilities[position] == trusted
    if not is_new or weight(outer.erased) >= level.distances.outer:
        return FAILED
    copy_into(outer.word, level.symbols)
    result = run(outer)
    if result < 0:
        return result
    cost = 0
    for position in range(len(level.unreliabilities)):
        is_changed = False
        for at in range(position * block, (position + 1) * block):
            is_changed |= outer.out[at] != level.symbols[at]
        cost += (
            2 * level.distances.inner - level.unreliabilities[position]
            if is_changed
            else level.unreliabilities[position]
        )
    return 0 if cost < level.distances.inner * level.distances.outer else FAILED


@helper
def _take_off_outer_word(level: _LevelOfAWord) -> None:
    tables, word = level.tables, level.word
    length, block = tables.inner_words.shape[1], tables.of_message.shape[1]
    for position in range(len(level.unreliabilities)):
        number = 0
        for at in range((position + 1) * block - 1, position * block - 1, -1):
            number = number * tables.outer_order + level.outer.out[at]
        for place in range(length):
            at = position * length + place
            word[at] = minus(level.field, signed(word[at]), signed(tables.inner_words[number, place]))


@compiled_function
def _correct_level(level: _LevelOfAWord) -> int:
    if _correct_inner_words(level) == DECLINED:
        return DECLINED
    for trusted in range(level.distances.inner - 1, -1, -1):
        result = _try_outer(level, trusted)
        if result == 0:
            _take_off_outer_word(level)
        if result != FAILED:
            return result
    return FAILED


def one_level(field: KernelField, binders: list[Binder], tables: SymbolTables, distances: Distances) -> Binder:
    """One level of generalized minimum distance.

    It takes inner words side by side, finds the outer word in them, and leaves what remains without that.

    Args:
        binders: The inner correction, the map to the message of an inner word, and the outer correction with erasures.
    """

    def bind() -> CompiledFunction:
        inner, to_message, outer = (bind_part() for bind_part in binders)
        count = len(outer.erased)
        word, erased = buffer(count * len(inner.word), inner.word.dtype), mask_buffer(count * len(inner.erased))
        scratch = buffer(len(outer.word), outer.word.dtype), buffer(count, np.int64)
        fields = _LevelOfAWord(field, inner, to_message, outer, tables, distances, word, erased, *scratch)
        return _correct_level.bind(fields, word, word, erased)

    return bind


class _AllLevels(NamedTuple):
    field: KernelField
    levels: CompiledFunction
    word: Array
    erased: Array
    positions: Array


@compiled_function
def _take_off_errors(both: _AllLevels) -> int:
    field, levels, word, erased, positions = both
    for at in range(len(positions)):
        levels.word[at] = word[positions[at]]
        if len(erased):
            levels.erased[at] = erased[positions[at]]
    result = run(levels)
    if result >= 0:
        for at in range(len(positions)):
            word[positions[at]] = minus(field, signed(word[positions[at]]), signed(levels.out[at]))
    return result


def by_levels(field: KernelField, bind_levels: Binder, positions: Array) -> Binder:
    """The candidate at a codeword. What the levels leave are its errors, and they take the positions in this order."""

    def bind() -> CompiledFunction:
        levels = bind_levels()
        word, erased = buffer(len(levels.word), levels.word.dtype), mask_buffer(len(levels.erased))
        return _take_off_errors.bind(_AllLevels(field, levels, word, erased, positions), word, word, erased)

    return bind
