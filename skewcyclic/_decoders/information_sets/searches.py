"""The two searches for a nearest codeword: their memory, what they cost, and which is cheaper."""

import abc
import bisect
import functools
import math
from collections.abc import Callable

import numpy as np

from ..._kernels.decoding import coverings, prange, reencoding
from ..._kernels.decoding.nearest import Best, DecodingGoal
from ..._kernels.field.rows import scratch_for_multiples
from ..._kernels.lanes import LANES, aligned_zeros, pad_rows, padded
from ..._kernels.one_word import searches
from ..._kernels.one_word.binding import Binder, CompiledFunction, buffer, mask_buffer
from ..._spaces.base import CodeSpace
from ..._support.checks import Array
from ..._support.integers import ceil_div
from ..._support.lazy import lazy
from ..._support.limits import as_float
from ..._support.running.halting import with_halt_flag
from ..._support.running.parallel import slices
from .. import costs
from .deep_levels import DeepLevels


def _new_best(width: int, dtype: np.dtype[np.generic]) -> Best:
    weight, limit, erasures, tied = np.zeros((4, 1), np.int64)
    return Best(np.zeros(width, dtype), weight, limit, erasures, tied)


class CodewordSearch(abc.ABC):
    """Finds the lightest error of each word, up to `radius`."""

    def __init__(self, code: CodeSpace, radius: int) -> None:
        self.code = code
        self.radius = radius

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
        """Correct rows as `Corrector.correct` does. `distance` is a proven lower bound on d."""

    @abc.abstractmethod
    def _bind(self, with_erasures: bool, distance: int) -> CompiledFunction: ...

    def compiled(self, with_erasures: bool, distance: int) -> Binder | None:
        """`correct` for one word. None if that can take so long that Ctrl-C must be able to end it."""
        if self.worst_cost > costs.CALL:
            return None
        return functools.partial(self._bind, with_erasures, distance)

    def _goal(self, distance: int, halt: Array) -> DecodingGoal:
        return DecodingGoal(self.code.field.kernel, self.code.block, self.radius, distance, halt)

    def _in_parts(
        self, count: int, distance: int, call_kernel: Callable[[slice, DecodingGoal], None], setting_up: float = 0
    ) -> None:
        """Go through `count` words so that Ctrl-C gets in: between two parts, or by the flag if one word takes long.

        Args:
            setting_up: The cost of a word before its search.
        """

        def work(halt: Array) -> None:
            goal = self._goal(distance, halt)
            for part in slices(count, int(self.worst_cost) + 1, int(costs.CALL)):
                if not halt[0]:
                    call_kernel(part, goal)

        with_halt_flag(work, self.worst_cost + setting_up)


class Reencoding(CodewordSearch):
    """Small changes on each of many information sets. See the kernel for the proof that nothing is missed.

    The kernel takes symbols of one or two coordinates. For any others the cost is infinite, so it is never chosen.
    """

    def __init__(self, code: CodeSpace, radius: int) -> None:
        super().__init__(code, radius)
        self._dtype = code.field.dtype
        self._width = padded(code.width)
        self._vectors = self._width * self._dtype.itemsize // LANES
        self._entries = 1 + ceil_div(code.dimension, code.block) * (code.alphabet.order - 1)
        additions = (code.dimension**2 + self._entries) * self._vectors
        self._building = float(costs.ADDITION * additions + costs.SET_POSITION * code.n)
        numbers = self._entries + 4 * code.dimension + radius  # the int64 of one of `Sets`
        self._set_bytes = self._entries * self._vectors * LANES + 8 * numbers
        within_memory = min(costs.BYTES_OF_SETS, code.max_bytes) // self._set_bytes
        within_time = int(costs.BUILDING_SETS / self._building)
        self._count = max(1, min(costs.MOST_SETS, within_memory, within_time))

    @lazy
    def _levels(self) -> Array:
        """The cost of the first 0, 1, 2, … levels of one set."""
        code = self.code
        values = code.alphabet.order - 1
        # A wrong candidate is dropped after about this many vectors, when its weight has passed the radius.
        weight_of_candidate = max(1.0, code.n * (1 - code.dimension / code.width) * values / (values + 1))
        compared = min(self._vectors, 1 + self._vectors * self.radius / weight_of_candidate)
        totals = [0.0]
        candidates = 1
        for level in range(min(self.radius, code.k) + 1):
            # The last change is only compared. Those before it are added, as are the rows that re-encode the word.
            sums = code.dimension + (candidates if level > 1 else 0)
            if level and totals[-1] < costs.ENDLESS:
                candidates = candidates * (code.k - level + 1) * values // level  # C(k, level)·values^level
            totals.append(
                totals[-1] + as_float(candidates) * compared + as_float(sums) * self._vectors * costs.ADDITION
            )
        return np.array(totals)

    def _cost_of_levels(self, count: int) -> float:
        return float(self._levels[min(count, len(self._levels) - 1)])

    def _cost_with(self, loads: list[int]) -> float:
        """The cheapest proof, if the `radius` largest loads of the first m sets add up to loads[m − 1]."""
        proofs = []
        for count, load in enumerate(loads, 1):
            each, extra = divmod(load + 1, count)  # the levels of each set, and how many get one more
            proofs.append(extra * self._cost_of_levels(each + 1) + (count - extra) * self._cost_of_levels(each))
        return min(proofs)

    @lazy
    def least_cost(self) -> float:
        if not self.code.suits_searches or self._set_bytes > min(costs.LARGEST_PART, self.code.max_bytes):
            return math.inf
        # Sets that cover perfectly give every position one of two loads.
        divisions = (divmod(count * self.code.k, self.code.n) for count in range(1, self._count + 1))
        return self._cost_with([self.radius * each + min(self.radius, extra) for each, extra in divisions])

    @lazy
    def worst_cost(self) -> float:
        return self._cost_with(self._sets.heaviest[:, self.radius].tolist())

    def typical_cost(self, errors: int) -> float:
        n, k = self.code.n, self.code.k
        patterns = math.comb(n, errors)
        found = 0
        best = self.least_cost
        for level in range(min(errors, k, costs.DEEPEST_LIKELY_LEVEL) + 1):
            found += math.comb(k, level) * math.comb(n - k, errors - level)
            if patterns <= found * self._count:  # one set in patterns / found has at most `level` of the errors
                best = min(best, patterns / found * self._cost_of_levels(level + 1))
        return best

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

    def _new_workspace(self, basis: Array) -> coverings.Workspace:
        matrix = pad_rows(basis, self._dtype)
        return coverings.Workspace(
            matrix=matrix,
            multiples=scratch_for_multiples(matrix),
            loads=np.zeros(self.code.n, np.int64),
            shuffled=np.zeros(self.code.n, np.int64),
            columns=np.zeros(self.code.width, np.int64),
        )

    @lazy
    def _basis(self) -> Array:
        return self.code.basis()

    @lazy
    def _sets(self) -> coverings.Sets:
        sets = self._new_sets()
        none_erased, workspace = np.zeros(self.code.n, bool), self._new_workspace(self._basis)
        with_halt_flag(
            lambda halt: coverings.build_sets(sets, none_erased, self._goal(1, halt), workspace), self._building
        )
        return sets

    @lazy
    def _deep_levels(self) -> DeepLevels | None:
        """A collision search knows neither erasures nor symbols of R, so `worst_cost` does not count on it."""
        if self.code.is_over_ring or self.worst_cost < costs.COLLISIONS_FROM:
            return None
        return DeepLevels(self.code, self.radius, self._levels)

    def _new_scratch(self, has_erasures: bool) -> reencoding.ReencodingScratch:
        depth = min(self.radius, self.code.dimension) + 2
        return reencoding.ReencodingScratch(
            best=_new_best(self._width, self._dtype),
            sums=aligned_zeros((depth, self._width), self._dtype),
            cursors=np.zeros(depth, np.int64),
            terms=np.zeros(self.code.dimension, np.int64),
            counted=np.zeros(self._width // LANES, np.uint64),
            # Without erasures these two are not used.
            punctured=self._new_sets() if has_erasures else self._sets,
            workspace=self._new_workspace(self._basis if has_erasures else self._basis[:0]),
        )

    def _estimates(self, deep: DeepLevels | None) -> reencoding.Costs:
        if deep is None:
            return reencoding.Costs(self._levels, self._building, costs.SCOUTING, self.code.dimension)
        return reencoding.Costs(deep.totals, self._building, costs.SCOUTING, deep.first - 1)

    def _bind(self, with_erasures: bool, distance: int) -> CompiledFunction:
        words, erased = aligned_zeros((1, self._width + LANES), self._dtype), mask_buffer(self.code.n)
        fields = searches.ReencodingOfAWord(
            words[:, : self._width],
            erased.view(bool)[None],
            self._sets,
            self._goal(distance, np.zeros(1, np.uint8)),
            self._estimates(None if with_erasures else self._deep_levels),
            self._new_scratch(with_erasures),
            reencoding.ReencodingResults(*np.zeros((3, 1), np.int64)),
        )
        word = words[0, : self.code.width]
        return searches.reencode_word.bind(fields, word, word, erased if with_erasures else erased[:0])

    def correct(self, rows: Array, erased: Array, distance: int) -> Array:
        has_erasures = bool(erased.any())
        deep = None if has_erasures else self._deep_levels
        scratch, estimates = self._new_scratch(has_erasures), self._estimates(deep)
        words = pad_rows(rows, self._dtype)
        counts, provers, limits = np.empty((3, len(rows)), np.int64)

        def reencode(part: slice, goal: DecodingGoal) -> None:
            results = reencoding.ReencodingResults(counts[part], provers[part], limits[part])
            reencoding.reencode_words(words[part], erased[part], self._sets, goal, estimates, scratch, results)

        self._in_parts(len(rows), distance, reencode, self._building if has_erasures else 0)
        if deep is not None:
            for i in np.flatnonzero(provers):
                error = deep.lightest_error(rows[i], self._sets, int(provers[i]), int(limits[i]), distance)
                if error is not None:
                    words[i, : len(error)] = self.code.field.subtract(rows[i], error)
                    counts[i] = np.count_nonzero(error)
        rows[...] = words[:, : rows.shape[1]]
        return counts


class Prange(CodewordSearch):
    """Prange's algorithm. It serves short codes over alphabets too large to try every change."""

    @property
    def _shape(self) -> tuple[int, int, int]:
        return self.code.dimension + 2, self.code.dimension + 1, self.code.width

    @property
    def least_cost(self) -> float:
        if 8 * math.prod(self._shape) > min(costs.LARGEST_PART, self.code.max_bytes):
            return math.inf
        # Most nodes are near the leaves, where few rows are left. Each also takes an inverse.
        nodes = as_float(math.comb(self.code.k + self.radius + 1, self.radius + 1))
        rows = 2 + self.code.dimension / (self.radius + 1)
        return nodes * (
            rows * self.code.width * costs.REDUCTION + costs.INVERSE_BIT * self.code.field.order.bit_length()
        )

    def typical_cost(self, errors: int) -> float:
        return self.least_cost / 2

    def _new_scratch(self) -> tuple[prange.PrangeStack, Best]:
        stack = prange.PrangeStack(np.zeros(self._shape, np.int64), *np.zeros((3, self._shape[0]), np.int64))
        stack.matrices[0, 1:] = self.code.basis()
        return stack, _new_best(self.code.width, np.dtype(np.int64))

    def _bind(self, with_erasures: bool, distance: int) -> CompiledFunction:
        word, erased = buffer(self.code.width, self.code.field.dtype), mask_buffer(self.code.n)
        goal = self._goal(distance, np.zeros(1, np.uint8))
        fields = searches.PrangeOfAWord(
            word[None], erased.view(bool)[None], goal, *self._new_scratch(), np.zeros(1, np.int64)
        )
        return searches.prange_word.bind(fields, word, word, erased if with_erasures else erased[:0])

    def correct(self, rows: Array, erased: Array, distance: int) -> Array:
        stack, best = self._new_scratch()
        counts = np.empty(len(rows), np.int64)

        def candidate(part: slice, goal: DecodingGoal) -> None:
            prange.prange_words(rows[part], erased[part], goal, stack, best, counts[part])

        self._in_parts(len(rows), distance, candidate)
        return counts


def _both(code: CodeSpace, radius: int) -> list[CodewordSearch]:
    """The two searches on information sets, the cheaper first. Modulo p^e there is none."""
    if code.scalars.exponent > 1:
        return []
    return sorted([Reencoding(code, radius), Prange(code, radius)], key=lambda search: search.least_cost)


def cheapest_search(code: CodeSpace, radius: int, longest: float) -> CodewordSearch | None:
    """The cheaper search, unless one word could take more than `longest` with either."""
    for search in _both(code, radius):
        if search.least_cost < math.inf and search.least_cost <= longest and search.worst_cost <= longest:
            return search
    return None


def least_cost(code: CodeSpace, radius: int) -> float:
    return min((search.least_cost for search in _both(code, radius)), default=math.inf)


def widest_search(code: CodeSpace, radius: int, longest: float) -> CodewordSearch | None:
    """The search within `longest` that has the largest radius from 1 to `radius`."""
    largest = bisect.bisect_right(range(1, radius + 1), longest, key=lambda r: least_cost(code, r))
    searches = (cheapest_search(code, r, longest) for r in range(largest, 0, -1))
    return next(filter(None, searches), None)
