"""The table of `leaders.py` in NumPy, for a job so small that compiling would take longer."""

import itertools
from typing import NamedTuple

import numpy as np

from ..._spaces.base import CodeSpace
from ..._support.checks import Array
from ..._weights.bounds import sphere_sizes

# The nanoseconds for a pattern of errors, or for a word that is looked up, and for each of its coordinates.
_PATTERN, _COORDINATE = 1000, 10


class NumPyLeaders(NamedTuple):
    rows: Array  # of coordinates
    number_of: dict[bytes, int]  # for each syndrome, the row of its leader
    t: int

    def subtract(self, code: CodeSpace, words: Array, syndromes: Array) -> Array:
        """Subtract the coset leaders from the words, as `cosets.subtract_leaders` does."""
        numbers = np.array([self.number_of.get(syndrome.tobytes(), -1) for syndrome in syndromes], np.int64)
        errors = self.rows[np.maximum(numbers, 0)]  # the first is zero
        words[...] = code.scalars.subtract(words, errors)
        return np.where(numbers < 0, -1, np.count_nonzero(code.alphabet.numbers(errors), axis=1))


def numpy_cost(code: CodeSpace, patterns: int) -> float:
    return float(min(patterns, 2**64) * (_PATTERN + _COORDINATE * code.width))


def cost_of_table(code: CodeSpace, depth: int) -> float:
    most_weights = 64  # far past the time before compiling
    return numpy_cost(
        code, sum(itertools.islice(sphere_sizes(code.n, code.alphabet.order), min(depth, most_weights) + 1))
    )


def find_leaders_in_numpy(code: CodeSpace, columns: Array, depth: int, stops_at_repeat: bool) -> NumPyLeaders:
    """The coset leaders that `find_leaders` gives, found in NumPy. `columns` has the syndrome of each coordinate."""
    scalars, n = code.scalars, code.n
    rows, syndromes, ends = np.zeros((1, code.width), scalars.dtype), np.zeros_like(columns[:1]), np.zeros(1, np.int64)
    found, number_of, t = [rows], {syndromes.tobytes(): 0}, 0
    for weight in range(1, depth + 1):
        # A child is a leader of the last weight, with one more symbol from the position in `ends` on.
        symbols = code.alphabet.rows_of_numbers(np.arange(1, code.alphabet.order)[:, None])
        is_free = (np.arange(n) >= ends[:, None])[:, :, None].repeat(len(symbols), axis=2)
        parents, positions, values = np.nonzero(is_free)
        rows, syndromes = rows[parents], syndromes[parents]
        for part in range(code.block):
            coordinates = positions * code.block + part
            rows[np.arange(len(rows)), coordinates] = symbols[values, part]
            syndromes = scalars.add(syndromes, scalars.multiply(columns[coordinates], symbols[values, part, None]))
        is_new = np.zeros(len(rows), bool)
        for child, syndrome in enumerate(syndromes):
            size = len(number_of)
            is_new[child] = number_of.setdefault(syndrome.tobytes(), size) == size
            if stops_at_repeat and not is_new[child]:
                break
        if is_new.all() and t == weight - 1:
            t = weight
        elif stops_at_repeat:
            break
        rows, syndromes, ends = rows[is_new], syndromes[is_new], positions[is_new] + 1
        found.append(rows)
    return NumPyLeaders(np.vstack(found), number_of, min(t, n // 2))
