"""The search of `SoftDecoder`: its budget, its scratch arrays and the call of its kernel."""

import functools
import math
from collections import defaultdict
from collections.abc import Callable, Iterator

import numpy as np

from ..._algebra.digits import joined_tables, to_digits
from ..._kernels.lanes import aligned_zeros
from ..._kernels.soft import matching
from ..._kernels.soft.changes import Changes, KeyTable, Reliabilities
from ..._kernels.soft.confidence import Results, SoftDecoding, SoftWords, decode_words
from ..._kernels.soft.keys import key_layout
from ..._kernels.soft.lists import Lists, list_codewords
from ..._kernels.soft.rivals import Rivals
from ..._support.checks import Array
from ..._support.limits import power_as_float
from ..._support.running.halting import with_halt_flag
from .bit_llrs import LIST_SIZE, CodewordList, Unlisted, channel_llrs
from .systematic import SystematicForm
from .values import SymbolCosts

# With the effort 1, a word gets the work of this many patterns at most, and at least the second number if it needs it.
_MOST_PATTERNS = 2**16
_LEAST_PATTERNS = 2**8
# A wider band leaves fewer matches to look at, but holds more errors. About this many patterns to a key is best.
_PATTERNS_TO_A_KEY = 24
# The checks past the band are expected to have at least this share of a codeword's cost, if they are so many
# digit groups. Fewer of them are more often free of errors. These are fitted to simulations.
_SHARE_OF_CHECKS, _MANY_GROUPS = 0.5, 30
_NANOSECONDS_FOR_A_PATTERN = 40
# A confidence counts so many of the cheapest codewords exactly, within this margin of the best cost.
_RIVALS, _MARGIN = 8, 30.0
_PATTERNS_TO_A_CODEWORD = 4
# Costs that agree this well with the sums over their digits are taken for those sums. It allows for float32.
_TOLERANCE = 1e-4


def _costs_of_digits(soft: SymbolCosts, p: int, size: int) -> tuple[SymbolCosts, Array]:
    """The costs of changing one digit alone in groups of `size` digits, and for each word whether they tell all."""
    words, n, groups, _ = soft.costs.shape
    decisions = to_digits(soft.decisions[..., None], p, size).astype(np.int64)
    steps = (np.arange(p) - decisions[..., None]) * p ** np.arange(size - 1, -1, -1)[:, None]
    values = soft.decisions[..., None] + steps.reshape(words, n, groups, size * p)
    costs = np.take_along_axis(soft.costs, values, axis=3).reshape(steps.shape)
    sums = joined_tables(costs)
    is_sum = (sums * (1 - _TOLERANCE) <= soft.costs) & (soft.costs * (1 - _TOLERANCE) <= sums)
    of_digits = SymbolCosts(costs.reshape(words, n, -1, p), decisions.reshape(words, n, -1), soft.erased)
    return of_digits, np.asarray(is_sum.reshape(words, -1).all(axis=1))


def _may_be_sums_over_digits(soft: SymbolCosts, p: int) -> bool:
    """False if the first group of each word shows that its costs are no sums over digits, as on most constellations.

    For such sums, the values with the digits 00 and 11 cost together as much as those with 01 and 10.
    """
    costs = soft.costs[:, 0, 0]
    alike, unlike = costs[:, 0] + costs[:, p + 1], costs[:, 1] + costs[:, p]
    return bool((np.maximum(alike, unlike) * (1 - 2 * _TOLERANCE) <= np.minimum(alike, unlike)).any())


def _order_by_cost(costs: Array) -> Array:
    """A stable `argsort` of each row but for the last bits of the costs, and faster than that.

    Floats that are not negative are in the order of their bits. So an index can take the place of the last of them.
    """
    index_bits = costs.shape[1].bit_length()
    keys = costs.view(np.int64) >> index_bits << index_bits | np.arange(costs.shape[1])
    keys.sort()
    return np.asarray(keys & (2**index_bits - 1))


def _empty_rivals(margin: float, digits: Array) -> Rivals:
    count = len(digits)
    return Rivals(np.zeros(count), np.zeros(count, np.uint64), margin, digits, np.arange(count))


def accepted(results: Results, min_confidence: float | None, depth: int = 1) -> Array:
    """Which words pass. The confidence in a frame of `depth` words is the product of theirs."""
    is_sure = results.confidences.reshape(-1, depth).prod(axis=1) >= (min_confidence or 0)
    return np.asarray((results.totals < np.inf) & ~results.may_be_noise & is_sure.repeat(depth))


class MatchingSearch:
    """The search for likely codewords of one code. Any number of threads may share it.

    Args:
        with_confidence: Whether it judges what it finds. If not, each confidence is 1.
        false_alarm: The chance with which noise may pass for a codeword. None lets any word pass.
    """

    def __init__(self, form: SystematicForm, effort: float, with_confidence: bool, false_alarm: float | None) -> None:
        self.form = form
        self._least_work, self._most_work = _LEAST_PATTERNS * effort, _MOST_PATTERNS * effort
        if with_confidence:  # then no decoder that tries all the words takes the codes that have few
            words = power_as_float(form.field.order, form.height)
            self._most_work = min(self._most_work, max(self._least_work, _PATTERNS_TO_A_CODEWORD * words * effort))
        self._rivals = _RIVALS if with_confidence else 0
        self._log_false_alarm = math.inf if false_alarm is None else math.log(false_alarm)
        # A code with few checks or few words needs far fewer patterns than it may have, and so a narrower band.
        band = max(0, round(math.log(self._most_work / _PATTERNS_TO_A_KEY, form.field.order)))
        self._band = min(band, form.height // 2, 2 * form.width // 5)
        # Scratch arrays that no thread is using, by the digits of a digit group.
        self._spare: dict[int, list[SoftDecoding]] = defaultdict(list)

    @property
    def longest_time(self) -> float:
        return self.form.longest_time + self._most_work * _NANOSECONDS_FOR_A_PATTERN

    @property
    def usual_time(self) -> float:
        return self.form.longest_time + 4 * self._least_work * _NANOSECONDS_FOR_A_PATTERN

    def __call__(self, soft: SymbolCosts, known: Array | None = None) -> Results:
        """Search some words. One whose costs are sums over its digits is decoded on digits, which is faster.

        Args:
            known: For each word, the cost of a codeword that is at hand. Where the search does worse, the cost and
                the confidence are those of that codeword.
        """
        count = len(soft.costs)
        digits = np.zeros((count, self.form.length), self.form.dtype)
        costs = np.full(count, np.inf) if known is None else np.array(known, np.float64)
        results = Results(digits, costs, np.zeros(count), np.zeros(count, bool))
        self._run(decode_words, soft, results)
        return results

    def _by_size_of_groups(self, soft: SymbolCosts) -> Iterator[tuple[Array | slice, SymbolCosts, int]]:
        """The words in one or two lots, each with its costs and the digits in one of its digit groups."""
        _, n, groups, _ = soft.costs.shape
        p, size = self.form.field.order, self.form.length // (n * groups)
        if size == 1 or not _may_be_sums_over_digits(soft, p):
            yield slice(None), soft, size
            return
        of_digits, is_sum = _costs_of_digits(soft, p, size)
        for chosen, costs, digits_of_a_group in ((is_sum, of_digits, 1), (~is_sum, soft, size)):
            if chosen.any():
                yield chosen, costs.select(chosen), digits_of_a_group

    def _run(self, kernel: Callable[..., None], soft: SymbolCosts, results: Results | Lists) -> None:
        """Have a kernel search each word, and fill in the results."""
        for chosen, lot, size in self._by_size_of_groups(soft):
            count, _, _, values = lot.costs.shape
            words = SoftWords(
                lot.costs.reshape(count, -1, values),
                np.ascontiguousarray(lot.decisions.reshape(count, -1)),
                _order_by_cost(lot.costs.reshape(count, -1)),
                to_digits(np.arange(values)[:, None], self.form.field.order, size),
            )
            of_lot = type(results)(*(array[chosen] for array in results))
            try:
                decoding = self._spare[size].pop()
            except IndexError:
                decoding = self.new_decoding(*words.costs.shape[1:])
            with_halt_flag(functools.partial(kernel, decoding, words, of_lot), count * self.longest_time)
            self._spare[size].append(decoding)  # not after Ctrl-C, when the kernel may still be running
            for array, part in zip(results, of_lot, strict=True):
                array[chosen] = part

    def _new_rivals(self) -> Rivals:
        return _empty_rivals(_MARGIN, np.zeros((self._rivals, 0), self.form.dtype))

    def new_decoding(self, groups: int, values: int) -> SoftDecoding:
        """New scratch arrays, for words of so many digit groups with so many values. Each thread needs its own."""
        form = self.form
        tableau = form.new_tableau()
        length = len(tableau.places)
        layout = key_layout(form.field.order)
        keys = KeyTable(
            layout,
            self._band,
            columns=np.zeros(layout.size, np.int64),
            bit_costs=np.zeros(64),
            is_free=np.zeros(length, bool),
            of_positions=np.zeros(length, np.uint64),
            is_touched=np.zeros(groups, bool),
        )
        changes = Changes(
            costs=np.zeros(groups * values),
            keys=np.zeros(groups * values, np.uint64),
            groups=np.zeros(groups * values, np.int64),
            values=np.zeros(groups * values, np.int64),
            is_listed=np.zeros((groups, values), bool),
        )
        capacity = 2 * math.ceil(self._most_work) + 8
        patterns = matching.Patterns(
            reaches=np.empty(capacity),
            costs=np.empty(capacity),
            keys=np.empty(capacity, np.uint64),
            parents=np.empty(capacity, np.int32),
            changes=np.empty(capacity, np.int32),
            links=np.empty(capacity, np.int32),
            buckets=np.zeros(matching.BUCKETS, np.int32),
            slots=np.zeros(2 ** min(form.field.order**self._band, capacity).bit_length(), np.int32),
        )
        digits = Reliabilities(np.zeros(length, form.dtype), np.zeros(length), np.zeros(length, np.int64))
        candidate = matching.Candidate(
            np.zeros(length, form.dtype), aligned_zeros((2, tableau.entries.shape[1]), form.dtype)
        )
        scratch = matching.MatchingScratch(tableau, digits, keys, changes, patterns, candidate, self._new_rivals())
        group_digits = length // groups
        share_left = _SHARE_OF_CHECKS * min(1, (form.width - self._band + 1) / group_digits / _MANY_GROUPS)
        budget = matching.Budget(self._least_work, self._most_work, share_left)
        return SoftDecoding(form.field, budget, scratch, np.zeros((groups, values)), self._log_false_alarm)


class ListSearch(MatchingSearch):
    """The search for soft output, which keeps the likeliest codewords of a code of characteristic 2."""

    def __init__(self, form: SystematicForm, effort: float) -> None:
        super().__init__(form, effort, with_confidence=False, false_alarm=None)

    def _new_rivals(self) -> Rivals:
        """However much a rival costs, it may be the only one that differs in some bit."""
        return _empty_rivals(math.inf, np.zeros((LIST_SIZE, self.form.length), self.form.dtype))

    def lists(self, soft: SymbolCosts) -> tuple[CodewordList, Unlisted]:
        count = len(soft.costs)
        digits = np.zeros((count, LIST_SIZE, self.form.length), self.form.dtype)
        lists = Lists(digits, np.zeros((count, LIST_SIZE)), *np.zeros((3, count)))
        self._run(list_codewords, soft, lists)
        is_listed = lists.costs < np.inf
        listed = CodewordList(np.nonzero(is_listed)[0], digits[is_listed], lists.costs[is_listed])
        # The unlisted strings with some value in a group have no more mass than all strings with that value.
        tilts, log_shares = (array[:, None, None, None] for array in (lists.tilts, lists.log_shares))
        with np.errstate(invalid="ignore"):  # an infinite cost, with nothing unlisted
            costs_of_rest = np.fmax(tilts * soft.costs, soft.costs + log_shares)
        return listed, Unlisted(lists.log_totals + lists.log_shares, channel_llrs(costs_of_rest))
