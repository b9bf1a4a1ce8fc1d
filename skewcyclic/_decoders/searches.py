"""The two searches for a nearest codeword: their memory, what they cost, and which is cheaper.

Costs are in *words*: comparisons of 64 coordinates, which take about a nanosecond each. They steer the work and the
choice of a decoder. No decoded word depends on them, but for which of several equally near ones comes back past t.
"""

import abc
import bisect
import math

import numpy as np

from .._algebra.description import Description
from .._kernels import coverings, guessing, reencoding
from .._kernels.lanes import LANES, aligned_zeros, pad_rows, padded
from .._kernels.nearest import Best, Goal
from .._kernels.rows import room_for_multiples
from .._support.checks import Array, storage
from .._support.lazy import lazy
from .._support.limits import as_float
from .._support.parallel import slices

# The most work for one word, which is a second or two.
MAX_SEARCH_WORDS = 1e9

_MOST_SETS = 256
# Sets are built until they take this much memory, or this much work.
_BYTES_OF_SETS = 2**24
_COST_OF_SETS = 3e8
# A search that needs more than this for a single set, or for its stack, is not considered.
_LARGEST_PART = 2**26
# One call of a kernel does at most this much, or one word, so that Ctrl-C gets in.
_COST_OF_CALL = 3e8
# Adding two vectors modulo p, and the steps round it.
_ADDITION = 3
# Reducing one entry modulo a large p.
_REDUCTION = 2


def _new_best(width: int, dtype: np.dtype[np.generic]) -> Best:
    return Best(np.zeros(width, dtype), *np.zeros((4, 1), np.int64))


class Search(abc.ABC):
    """Finds the lightest error of each word, up to `radius`."""

    def __init__(self, code: Description, radius: int) -> None:
        self.code, self.radius = code, radius
        self.p, self.block = code.field.order, code.block

    @property
    @abc.abstractmethod
    def least_cost(self) -> float:
        """`worst_cost` at best. It takes no work and no memory."""

    @property
    def worst_cost(self) -> float:
        """The cost of a word that is past the radius."""
        return self.least_cost

    @abc.abstractmethod
    def typical_cost(self, errors: int) -> float:
        """The mean cost of a word with this many errors."""

    @abc.abstractmethod
    def correct(self, rows: Array, erased: Array, distance: int) -> Array:
        """As `Corrector.correct`. `distance` is a proven lower bound on d."""

    def _calls(self, count: int) -> list[slice]:
        return list(slices(count, int(self.worst_cost) + 1, int(_COST_OF_CALL)))


class Reencoding(Search):
    """Small changes on each of many information sets. See the kernel for the proof that nothing is missed."""

    def __init__(self, code: Description, radius: int) -> None:
        super().__init__(code, radius)
        self._dtype, self._width = storage(self.p), padded(code.n * self.block)
        self._vectors = self._width * self._dtype.itemsize // LANES
        self._entries = 1 + -(-code.dimension // self.block) * (code.alphabet.order - 1)
        self._building = float(_ADDITION * (code.dimension**2 + self._entries) * self._vectors + 10 * code.n)
        self._set_bytes = self._entries * (self._vectors * LANES + 8) + 8 * (4 * code.dimension + radius)
        affordable = min(min(_BYTES_OF_SETS, code.max_bytes) // self._set_bytes, int(_COST_OF_SETS / self._building))
        self._count = max(1, min(_MOST_SETS, affordable))

    @lazy
    def _levels(self) -> Array:
        """The cost of the first 0, 1, 2, … levels of one set."""
        code, values = self.code, self.code.alphabet.order - 1
        # A wrong guess is dropped after about this many vectors, when its weight has passed the radius.
        weight_of_guess = max(1.0, code.n * (1 - code.dimension / (code.n * self.block)) * values / (values + 1))
        compared = min(self._vectors, 1 + self._vectors * self.radius / weight_of_guess)
        costs, guesses = [0.0], 1
        for level in range(min(self.radius, code.k) + 1):
            sums = code.dimension + (guesses if level > 1 else 0)
            if level and costs[-1] < 1e200:
                guesses = guesses * (code.k - level + 1) * values // level
            costs.append(costs[-1] + as_float(guesses) * compared + as_float(sums) * self._vectors * _ADDITION)
        return np.array(costs)

    def _cost_with(self, loads: list[int]) -> float:
        """The cheapest proof, if the `radius` largest loads of the first m sets add up to loads[m − 1]."""
        top, costs = len(self._levels) - 1, []
        for count, load in enumerate(loads, 1):
            each, extra = divmod(load + 1, count)
            costs.append(extra * self._levels[min(each + 1, top)] + (count - extra) * self._levels[min(each, top)])
        return float(min(costs))

    @lazy
    def least_cost(self) -> float:
        if self._set_bytes > min(_LARGEST_PART, self.code.max_bytes):
            return math.inf
        # Sets that cover perfectly give every position one of two loads.
        divisions = (divmod(count * self.code.k, self.code.n) for count in range(1, self._count + 1))
        return self._cost_with([self.radius * each + min(self.radius, extra) for each, extra in divisions])

    @lazy
    def worst_cost(self) -> float:
        return self._cost_with(self._sets.heaviest[:, self.radius].tolist())

    def typical_cost(self, errors: int) -> float:
        n, k, best = self.code.n, self.code.k, self.least_cost
        patterns, found = math.comb(n, errors), 0
        for level in range(min(errors, k, 8) + 1):
            found += math.comb(k, level) * math.comb(n - k, errors - level)
            if patterns <= found * self._count:  # one set in patterns / found has at most `level` of the errors
                best = min(best, patterns / found * self._levels[min(level + 1, len(self._levels) - 1)])
        return float(best)

    def _new_sets(self) -> coverings.Sets:
        def numbers(*shape: int) -> Array:
            return np.zeros((self._count, *shape), np.int64)

        dimension = self.code.dimension
        return coverings.Sets(
            entries=aligned_zeros((self._count, self._entries, self._width), self._dtype),
            owners=numbers(self._entries),
            starts=numbers(dimension + 1),
            sizes=numbers(),
            pivots=numbers(dimension),
            origins=numbers(dimension),
            strides=numbers(dimension),
            heaviest=numbers(self.radius + 1),
        )

    def _new_shop(self, basis: Array) -> coverings.Workshop:
        matrix, n = pad_rows(basis, self._dtype), self.code.n
        counters = (np.zeros(size, np.int64) for size in (n, n, n * self.block))
        return coverings.Workshop(matrix, room_for_multiples(matrix), *counters)

    @lazy
    def _basis(self) -> Array:
        return self.code.basis()

    @lazy
    def _sets(self) -> coverings.Sets:
        sets, goal = self._new_sets(), Goal(self.p, self.block, self.radius, 1)
        coverings.build_sets(sets, np.zeros(self.code.n, bool), goal, self._new_shop(self._basis))
        return sets

    def correct(self, rows: Array, erased: Array, distance: int) -> Array:
        depth, has_erasures = min(self.radius, self.code.dimension) + 2, erased.any()
        room = reencoding.Room(
            best=_new_best(self._width, self._dtype),
            sums=aligned_zeros((depth, self._width), self._dtype),
            cursors=np.zeros(depth, np.int64),
            terms=np.zeros(self.code.dimension, np.int64),
            counted=np.zeros(self._width // LANES, np.uint64),
            # Without erasures these two are not used.
            punctured=self._new_sets() if has_erasures else self._sets,
            shop=self._new_shop(self._basis if has_erasures else self._basis[:0]),
        )
        goal, costs = Goal(self.p, self.block, self.radius, distance), reencoding.Costs(self._levels, self._building)
        words, counts = pad_rows(rows, self._dtype), np.empty(len(rows), np.int64)
        for part in self._calls(len(rows)):
            reencoding.reencode_words(words[part], erased[part], self._sets, goal, costs, room, counts[part])
        rows[...] = words[:, : rows.shape[1]]
        return counts


class Guessing(Search):
    """Guessing the right positions. It serves short codes over alphabets too large to try every change."""

    @property
    def _shape(self) -> tuple[int, int, int]:
        return self.code.dimension + 2, self.code.dimension + 1, self.code.n * self.block

    @property
    def least_cost(self) -> float:
        if 8 * math.prod(self._shape) > min(_LARGEST_PART, self.code.max_bytes):
            return math.inf
        # Most nodes are near the leaves, where few rows are left. Each also takes an inverse.
        nodes = as_float(math.comb(self.code.k + self.radius + 1, self.radius + 1))
        rows = 2 + self.code.dimension / (self.radius + 1)
        return nodes * (rows * self.code.n * self.block * _REDUCTION + 10 * self.p.bit_length())

    def typical_cost(self, errors: int) -> float:
        return self.least_cost / 2

    def correct(self, rows: Array, erased: Array, distance: int) -> Array:
        stack = guessing.Stack(np.zeros(self._shape, np.int64), *np.zeros((3, self._shape[0]), np.int64))
        stack.matrices[0, 1:] = self.code.basis()
        goal, best = Goal(self.p, self.block, self.radius, distance), _new_best(rows.shape[1], np.dtype(np.int64))
        counts = np.empty(len(rows), np.int64)
        for part in self._calls(len(rows)):
            guessing.guess_words(rows[part], erased[part], goal, stack, best, counts[part])
        return counts


def _both(code: Description, radius: int) -> list[Search]:
    return sorted([Reencoding(code, radius), Guessing(code, radius)], key=lambda search: search.least_cost)


def cheapest_search(code: Description, radius: int, max_words: float) -> Search | None:
    """The cheaper search, unless one word could take more than `max_words` with either."""
    for search in _both(code, radius):
        if search.least_cost < math.inf and search.least_cost <= max_words and search.worst_cost <= max_words:
            return search
    return None


def least_cost(code: Description, radius: int) -> float:
    return _both(code, radius)[0].least_cost


def widest_search(code: Description, radius: int, max_words: float) -> Search | None:
    """The search within `max_words` that has the largest radius from 1 to `radius`."""
    largest = bisect.bisect_right(range(1, radius + 1), max_words, key=lambda r: least_cost(code, r))
    searches = (cheapest_search(code, r, max_words) for r in range(largest, 0, -1))
    return next(filter(None, searches), None)
