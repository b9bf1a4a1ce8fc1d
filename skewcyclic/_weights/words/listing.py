"""The choice among the ways to list low-weight words, and the limits on the work and on the list."""

import contextlib
import itertools
import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..._algebra.fields.linalg import distinct_words
from ..._spaces.base import CodeSpace, Reduction
from ..._spaces.reductions import weight_reduction
from ..._spaces.simplex_image import simplex_weight
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.limits import LimitError, rounded
from ..._support.running.parallel import progress
from .. import costs, known_weights
from ..brouwer_zimmermann import covers
from ..brouwer_zimmermann.information_sets import InformationSets
from ..brouwer_zimmermann.level_problem import TooManyWords, WordList
from ..clusters.search import ClusterSearch
from ..effort import Effort
from ..subcodes import SubcodeChecks
from . import by_supports
from .by_levels import LevelListing

# Over a smaller field, too many words on a set of positions have a zero in it.
_SUPPORTS_FROM_ORDER = 16
# Over R and a larger field, the simplex image is too long to be of use.
_HEAVIEST_SIMPLEX_WORD = 1024


class WordPlan(NamedTuple):
    cost: float
    # For the most words and the effort: batches of words, each with its work. A word may come more than once.
    batches: Callable[[int, Effort], Iterator[tuple[Array, float]]]


class WordLister:
    """Lists the words of some weights, in a code that is not zero.

    It keeps its information sets and its sparse checks from one list to the next.
    """

    def __init__(self, code: CodeSpace) -> None:
        self._code = code

    @lazy
    def _image(self) -> Reduction:
        return weight_reduction(self._code)

    @lazy
    def _sets(self) -> InformationSets:
        return covers.sets_without_symmetries(self._image.code)

    @lazy
    def _clusters(self) -> ClusterSearch:
        return ClusterSearch(self._image.code)

    @property
    def divisor(self) -> int:
        """A number that divides every weight of a code over the field."""
        return self._sets.divisor

    def cost_of_levels(self, weights: range) -> float:
        """The cost of listing by levels over the field. Unlike `plan` it takes no work, and no plan costs more."""
        return LevelListing(self._code, self._sets, weights, None).cost

    def plan(self, weights: range, effort: Effort, subcode_checks: SubcodeChecks | None = None) -> WordPlan:
        """The cheapest plan for the words of these weights. Over the field, a subcode can be left out."""
        code = self._code
        by_support = self._plan_by_supports(weights, subcode_checks)
        if simplex_weight(code.field, code.block) > _HEAVIEST_SIMPLEX_WORD:
            return by_support
        in_image = range(weights.start * self._image.scale, weights[-1] * self._image.scale + 1)
        listing = LevelListing(self._image.code, self._sets, in_image, subcode_checks)
        best = min(self._from_image(WordPlan(listing.cost, listing.words)), by_support, key=lambda plan: plan.cost)
        by_clusters = self._plan_by_clusters(in_image, subcode_checks, best.cost, effort)
        return self._from_image(by_clusters) if by_clusters.cost < best.cost else best

    def _from_image(self, plan: WordPlan) -> WordPlan:
        def batches(most: int, effort: Effort) -> Iterator[tuple[Array, float]]:
            return ((self._image.lift(words), work) for words, work in plan.batches(most, effort))

        return WordPlan(plan.cost, batches)

    def _plan_by_supports(self, weights: range, subcode_checks: SubcodeChecks | None) -> WordPlan:
        code = self._code

        def batches(most: int, effort: Effort) -> Iterator[tuple[Array, float]]:
            for words, work in itertools.chain.from_iterable(by_supports.words(code, weight) for weight in weights):
                yield (words if subcode_checks is None else words[subcode_checks.are_outside(words)]), work

        if max(code.field.order, simplex_weight(code.field, code.block)) < _SUPPORTS_FROM_ORDER:
            return WordPlan(math.inf, batches)
        return WordPlan(sum(by_supports.cost(code, weight) for weight in weights), batches)

    def _plan_by_clusters(
        self, weights: range, subcode_checks: SubcodeChecks | None, rival_cost: float, effort: Effort
    ) -> WordPlan:
        """The plan by clusters, after a share of the cost on sparse checks and on trials that list nothing."""
        clusters, heaviest = self._clusters, weights[-1]
        while True:
            cost = min(rival_cost, clusters.cost(heaviest))
            budget = min(costs.share_of_sparse_checks(cost, cost), effort.patience, effort.max_words)
            if clusters.is_worth_a_trial(heaviest - 1):
                for _ in clusters.search_next_weight(None, WordList(clusters.next_weight + 1, 0), effort):
                    pass
            elif clusters.wants_checks(budget, heaviest, cost):
                clusters.seek_checks(self._sets.symmetries.orbits, effort.stop)
            else:
                break

        def batches(most: int, effort: Effort) -> Iterator[tuple[Array, float]]:
            return clusters.words(heaviest, subcode_checks, WordList(weights.start, most), effort)

        return WordPlan(clusters.cost(heaviest), batches)

    def words(self, plan: WordPlan, most: int, effort: Effort) -> Array:
        """The words of a plan, as `distinct_words` gives them. More than `most` are `TooManyWords`."""
        code = self._code
        found = [np.zeros((0, code.width), code.field.dtype)]
        count = 0

        def merged() -> Array:
            words = distinct_words(np.vstack(found), code.field)
            if len(words) > most:
                raise TooManyWords
            return words

        with progress("Words", plan.cost, "words", effort.show) as advance:
            for words, work in plan.batches(most, effort):
                advance(work)
                if len(words):
                    found.append(words)
                    count += len(words)
                if count > most + len(found[0]):
                    found = [merged()]
                    count = len(found[0])
        return merged()


def count_if_known(code: CodeSpace, weight: int) -> int | None:
    """The number of the words up to scalars. In a Reed–Solomon code, every d positions hold one word."""
    d = code.redundancy + 1
    if weight > d or not known_weights.is_reed_solomon(code):
        return None
    return math.comb(code.n, d) if weight == d else 0


def check_cost_of_listing(code: CodeSpace, weight: int, cost: float, effort: Effort) -> None:
    if cost > effort.max_words:
        what = f"Listing the words of weight {weight} in this code of length {code.n}"
        raise effort.refusal(what, cost, "Raise 'max_words'.")


def most_listed(code: CodeSpace, limit: int) -> int:
    """The most words in a list, which must also fit into the code's `max_bytes`."""
    return min(limit, code.max_bytes // (code.width * code.scalars.dtype.itemsize))


def too_many_words(code: CodeSpace, weight: int, limit: int) -> LimitError:
    most = most_listed(code, limit)
    advice = "Raise 'limit'" if most == limit else "Raise the code's 'max_bytes'"
    return LimitError(
        f"This code has more than {rounded(most)} words of weight {weight}, up to scalars, which is the limit. "
        f"{advice}, or count them with weight_distribution()."
    )


def words_of_weight(code: CodeSpace, weight: int, limit: int, effort: Effort) -> Array:
    """The words of one weight over a field, up to scalars, within a user's limits."""
    code.field.refuse_large("A list of words")
    known_count = count_if_known(code, weight)
    if weight == 0 or code.dimension == 0 or known_count == 0:
        return np.zeros((int(weight == 0), code.width), code.field.dtype)
    most = most_listed(code, limit)
    if known_count is None or known_count <= most:
        lister = WordLister(code)
        plan = lister.plan(range(weight, weight + 1), effort)
        check_cost_of_listing(code, weight, plan.cost, effort)
        with contextlib.suppress(TooManyWords):
            return lister.words(plan, most, effort)
    raise too_many_words(code, weight, limit)
