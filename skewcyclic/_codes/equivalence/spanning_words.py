"""Low-weight words that span a code, and that every equivalence takes to those of the other code.

They come in *classes*. The first is all words of the least weight. Each later one is all the lightest words outside the
span of the classes before it.
"""

import contextlib
import math
from typing import NamedTuple

import numpy as np

from ..._algebra.fields import linalg
from ..._spaces.base import CodeSpace, coset_count
from ..._support.arrays import digest
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.limits import LimitError, rounded
from ..._weights import costs
from ..._weights.bounds import sphere_sizes
from ..._weights.brouwer_zimmermann.level_problem import TooManyWords
from ..._weights.effort import Effort
from ..._weights.low_weight.basis import ROUNDS_AT_ONCE, LowWeightBasis
from ..._weights.subcodes import SubcodeChecks, checks_of_subcode
from ..._weights.words.listing import WordLister, WordPlan, count_if_known

# Several weights are listed in one go while that costs no more than this, and gives no more words than this.
_COST_OF_SEVERAL = 2e8
_WORDS_OF_SEVERAL = 20_000
# The first list should hold about this many words for each dimension.
_WORDS_TO_SPAN = 4
# Past this much work, as much again goes into a guess of the heaviest class. So a refusal comes soon.
_COST_OF_FORECAST = 1e9
# Up to this length, the fingerprint counts the words on each pair of positions.
_LONGEST_FOR_PAIRS = 512


class WordClass(NamedTuple):
    weight: int
    words: Array  # one for each set of multiples


class _NextList(NamedTuple):
    weights: range
    plan: WordPlan


def _spanning_weight_of_random_code(code: CodeSpace) -> int:
    q = code.field.order
    wanted = _WORDS_TO_SPAN * (code.k + 1) * (q - 1) * coset_count(code)
    for weight, size in enumerate(sphere_sizes(code.n, q)):
        wanted -= size
        if wanted <= 0:
            return weight
    return code.n


class SpanningWords:
    """Low-weight words that span a code. They are found a few weights at a time.

    Attributes:
        done: The classes up to this weight are complete.
        spent: The work so far.
        refusal: The error of a step that was past a limit. Then it cannot go on.
    """

    def __init__(self, code: CodeSpace, effort: Effort, max_edges: int) -> None:
        self.code = code
        self.classes: list[WordClass] = []
        self.done = 0
        self.spent = 0.0
        self._effort, self._max_edges = effort, max_edges
        self._lister = WordLister(code)
        self._span = code.echelon.rows[:0]
        self._checks: SubcodeChecks | None = None
        self._step: _NextList | None = None
        self._stride = 1
        self._lists_several = True
        self.refusal: LimitError | None = None
        singleton_bound = code.redundancy + 1
        if (count := count_if_known(code, singleton_bound)) is not None:  # then no word is lighter
            self.done = singleton_bound - 1
            if count > self._room(singleton_bound):
                self.refusal = self._too_many(singleton_bound)

    @property
    def spans(self) -> bool:
        return len(self._span) == self.code.k

    def counts(self, heaviest: float) -> list[tuple[int, int]]:
        """The weight and the size of each class up to this weight."""
        return [(weight, len(words)) for weight, words in self.classes if weight <= heaviest]

    @lazy
    def fingerprint(self) -> str:
        """Once they span the code, a hash of how many words meet each position, or each pair, in a fixed order."""
        supports = np.vstack([self._span[:0], *(words for _, words in self.classes)]) != 0
        if self.code.n > _LONGEST_FOR_PAIRS:
            return digest(np.sort(supports.sum(axis=0)))
        as_floats = supports.astype(np.float64)
        overlaps = np.sort(as_floats.T @ as_floats, axis=1)
        return digest(overlaps[np.lexsort(overlaps.T)])

    @lazy
    def _likely_weight(self) -> int:
        """The rows of G span the code, so no class is heavier than they are."""
        heaviest_row = int(np.count_nonzero(self.code.echelon.rows, axis=1).max())
        return min(_spanning_weight_of_random_code(self.code), heaviest_row)

    def _next_weights(self) -> range:
        first = self.done + 1
        last = min(max(self._likely_weight, self.done + self._stride), self.code.n) if self._lists_several else first
        while last > first and self._lister.cost_of_levels(range(first, last + 1)) > _COST_OF_SEVERAL:
            last = (first + last) // 2
        return range(first, last + 1)

    def _next_step(self) -> _NextList:
        if self._step is None:
            weights = self._next_weights()
            self._step = _NextList(weights, self._lister.plan(weights, self._effort, self._checks))
        return self._step

    @property
    def cost_after_next_step(self) -> float:
        """The total cost by the end of the next list: 0 if the words span the code, and infinite past a limit."""
        if self.refusal:
            return math.inf
        return 0.0 if self.spans else self.spent + self._next_step().plan.cost

    @lazy
    def _cost_of_last_class(self) -> float:
        """A guess, from the lighter of a basis that a short search finds and that of a random code."""
        code = self.code
        basis = LowWeightBasis(code.echelon.rows, code.field)
        for _ in range(int(_COST_OF_FORECAST / costs.of_basis_round(code.k, code.n)) // ROUNDS_AT_ONCE):
            basis.improve(self._effort.stop)
        weight = min(int(basis.weights.max()), self._likely_weight)
        return self._lister.plan(range(weight, weight + 1), self._effort).cost

    def _check_work(self, cost: float) -> None:
        effort = self._effort
        if self.spent + cost > min(_COST_OF_FORECAST, effort.max_words):
            cost = max(cost, self._cost_of_last_class)
        if cost > effort.max_words:
            what = f"Listing low-weight words that span a [{self.code.n}, {self.code.k}] code"
            raise effort.refusal(what, cost, "Raise 'max_words'.")

    def _room(self, weight: int) -> int:
        """How many more words of this weight fit. Each multiple of a word has an edge for each nonzero entry."""
        code, multiples = self.code, self.code.field.order - 1
        entries = code.n + sum(weight * len(words) for weight, words in self.classes)
        in_graph = (self._max_edges - multiples * entries) // (multiples * weight)
        return max(0, min(in_graph, code.max_bytes // (code.n * code.field.dtype.itemsize)))

    def _too_many(self, weight: int) -> LimitError:
        code = self.code
        return LimitError(
            f"Too many low-weight words: a [{code.n}, {code.k}] code over {code.field} has more than "
            f"{rounded(self._room(weight))} of weight {weight}. No more fit into a graph of {rounded(self._max_edges)} "
            "edges and into the code's 'max_bytes'. Raise 'max_edges'."
        )

    def advance(self) -> None:
        try:
            self._do_next_step()
        except LimitError as error:
            self.refusal = error

    def _do_next_step(self) -> None:
        weights, plan = self._next_step()
        self._check_work(plan.cost)
        self._step = None
        self.spent += plan.cost
        room = self._room(weights[-1])
        with contextlib.suppress(TooManyWords):
            most = room if len(weights) == 1 else min(room, _WORDS_OF_SEVERAL)
            words = self._lister.words(plan, most, self._effort)
            self._add_classes(words)
            self.done = weights[-1]
            self._stride = 1 if len(words) else 2 * self._stride
            return
        if len(weights) == 1:
            raise self._too_many(weights[0])
        self._lists_several = False

    def _add_classes(self, words: Array) -> None:
        weights = np.count_nonzero(words, axis=1)
        for weight in np.unique(weights).tolist():
            of_weight = words[weights == weight]
            outside = of_weight if self._checks is None else of_weight[self._checks.are_outside(of_weight)]
            if len(outside):
                self.classes.append(WordClass(weight, outside))
                self._span = linalg.eliminate(np.vstack([self._span, outside]), self.code.field).rows
                if self.spans:
                    return
                self._checks = checks_of_subcode(self.code, self._span)
