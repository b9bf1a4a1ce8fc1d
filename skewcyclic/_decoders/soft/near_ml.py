"""The public soft decoder that comes near maximum likelihood. `_kernels/soft/matching.py` has the search."""

import functools
import math
from collections import defaultdict
from typing import Any

import numpy as np

from ..._algebra.digits import joined_tables, to_digits
from ..._kernels.lanes import aligned_zeros
from ..._kernels.soft import matching
from ..._kernels.soft.changes import Changes, KeyTable, Reliabilities
from ..._kernels.soft.keys import key_layout
from ..._support import checks
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.limits import KERNEL_BLOCK, LimitError, power_as_float
from ..._support.naming import public
from ..._support.running.halting import with_halt_flag
from ..base import AnyCode, space_of
from .base import LikelihoodDecoder, SoftCandidates, candidates_of, component_code_of, longest_time_of
from .ordered_statistics import OrderedStatisticsDecoder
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
# At this effort, the patterns of one thread take 600 MB.
_MOST_EFFORT = 128
_NANOSECONDS_FOR_A_PATTERN = 40
# With the effort 1, all the words of a code are tried if that takes this many nanoseconds at most.
_EXHAUSTIVE_UP_TO = 1e5
# A code is refused if finding the information set of one word can take longer.
_LONGEST_ELIMINATION = 1e9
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


@public
class SoftDecoder(LikelihoodDecoder[AnyCode]):
    """Soft decoding of any code, near maximum likelihood for up to about 64 bits of redundancy.

    `decode` takes log-likelihoods of shape (..., n, q), or (..., n, q²) over R, and gives the likeliest codeword that
    it finds. Entry [..., j, c] is log P(received | c was sent at position j), up to a constant for each j, and may be
    −inf. Over R, c is a + q·b for a + ub. The count of errors is the distance from the hard decisions. It is −1, and
    those come back, if every codeword that was tried is impossible. `decode_llrs` takes one value for each bit.

    It re-encodes from the most reliable digits of the word, and tries changes to them in the order of their cost.
    It need not know the noise power: soft values may have any common factor. Unless the code has few words, the search
    is cut short by a rule of thumb, so the result is no proof. In a simulation, `ml_errors` shows how near it comes.

    Args:
        code: A code over a field or over R. If its last step is `interleave`, each word is decoded on its own.
        effort: The factor on the work for one word, above 0 and up to 128. With 1 the search for a word takes a few
            milliseconds at most, and 5 MB for each thread. More is nearer to maximum likelihood, and slower.

    Raises:
        LimitError: If the effort is over 128, or the code is so long that re-encoding one word takes seconds.

    References:
        Valembois and Fossorier (2004) have the collision search on a control band, as "box and match".

    Examples:
        >>> code = sc.design_code(sc.Ring(4), 15, 5)
        >>> messages = code.random_messages(100, seed=1)
        >>> soft = sc.GaussianChannel(6, "bpsk", soft=True, rate=code.rate)(code.encode(messages), seed=2)
        >>> bool((sc.SoftDecoder(code).decode(soft) == messages).all())
        True
    """

    def __init__(self, code: AnyCode, effort: float = 1.0) -> None:
        super().__init__(code)
        self._effort = checks.real(effort, "effort")
        if not self._effort > 0:
            raise ValueError(f"Argument 'effort' must be above 0, not {effort}.")
        if self._effort > _MOST_EFFORT:
            raise LimitError(
                f"The effort {effort} is over the limit of {_MOST_EFFORT}, which keeps the memory bounded."
            )
        self._component = component_code_of(space_of(code))
        form = self._form = SystematicForm(self._component)
        if form.longest_time > _LONGEST_ELIMINATION:
            raise LimitError(
                f"Re-encoding a word of {form.height:,} information digits and {form.width:,} check digits can take "
                f"{form.longest_time / 1e9:,.0f} s, over the limit of 1 s. Use ChaseDecoder(code)."
            )
        self._most_work = _MOST_PATTERNS * self._effort
        # A code with few checks or few words needs far fewer patterns than it may have, and so a narrower band.
        band = max(0, round(math.log(self._most_work / _PATTERNS_TO_A_KEY, form.field.order)))
        self._band = min(band, form.height // 2, 2 * form.width // 5)
        # Scratch arrays that no thread is using, by the digits of a digit group.
        self._spare: dict[int, list[matching.MatchingScratch]] = defaultdict(list)

    @property
    def effort(self) -> float:
        """The factor on the work for one word.

        Returns:
            The effort that it was made with.

        Examples:
            >>> sc.SoftDecoder(sc.LinearCode([[1, 1, 1]], field=2), effort=4).effort
            4.0
        """
        return self._effort

    @property
    def _summary(self) -> str:
        return f"effort {self._effort:g}"

    @property
    def _longest_time(self) -> float:
        return self._form.longest_time + self._most_work * _NANOSECONDS_FOR_A_PATTERN

    @property
    def _usual_time(self) -> float:
        return self._form.longest_time + 4 * _LEAST_PATTERNS * self._effort * _NANOSECONDS_FOR_A_PATTERN

    @lazy
    def _exhaustive(self) -> OrderedStatisticsDecoder | None:
        """The decoder that tries all the words, for a code with so few that this is quick."""
        component, limit = self._component, _EXHAUSTIVE_UP_TO * self._effort
        if (
            power_as_float(component.field.order, component.dimension) > limit
            or component.n * component.alphabet.order > limit
        ):
            return None
        if component.block > KERNEL_BLOCK:
            return None
        decoder = OrderedStatisticsDecoder(self.code, component.k)
        return decoder if longest_time_of(decoder) <= limit else None

    def _values_for_a_word(self, given: int) -> int:
        return given if self._exhaustive is None else space_of(self.code).n * self._component.alphabet.order

    def _find_candidates(self, soft: SymbolCosts) -> SoftCandidates:
        """A word whose costs are sums over its digits is decoded on digits, which is faster."""
        if self._exhaustive is not None:
            return candidates_of(self._exhaustive, soft)
        alphabet = self._component.alphabet
        size = alphabet.digit_count // soft.costs.shape[2]
        if size == 1 or not _may_be_sums_over_digits(soft, alphabet.field.characteristic):
            digits, totals = self._match(soft, size)
        else:
            of_digits, is_sum = _costs_of_digits(soft, alphabet.field.characteristic, size)
            digits = np.zeros((len(is_sum), self._component.n * alphabet.digit_count), self._form.dtype)
            totals = np.zeros(len(is_sum))
            for chosen, costs, digits_of_a_group in ((is_sum, of_digits, 1), (~is_sum, soft, size)):
                if chosen.any():
                    digits[chosen], totals[chosen] = self._match(costs.select(chosen), digits_of_a_group)
        return SoftCandidates(alphabet.rows_of_digits(digits), totals < np.inf)

    def _match(self, soft: SymbolCosts, size: int) -> tuple[Array, Array]:
        """The digits and the cost of a codeword for each word, whose digit groups have `size` digits."""
        form = self._form
        count, _, _, values = soft.costs.shape
        words = matching.SoftWords(
            costs=soft.costs.reshape(count, -1, values),
            decisions=np.ascontiguousarray(soft.decisions.reshape(count, -1)),
            by_cost=_order_by_cost(soft.costs.reshape(count, -1)),
            digits_of=to_digits(np.arange(values)[:, None], form.field.order, size),
            codewords=np.zeros((count, form.height + form.width), form.dtype),
            totals=np.zeros(count),
        )
        try:
            scratch = self._spare[size].pop()
        except IndexError:
            scratch = self._new_scratch(*words.costs.shape[1:])
        share_left = _SHARE_OF_CHECKS * min(1, (form.width - self._band + 1) / size / _MANY_GROUPS)
        budget = matching.Budget(_LEAST_PATTERNS * self._effort, self._most_work, share_left)
        match = functools.partial(matching.match_words, form.field, words, budget, scratch)
        with_halt_flag(match, count * self._longest_time)
        self._spare[size].append(scratch)  # not after Ctrl-C, when the kernel may still be running
        return words.codewords, words.totals

    def _new_scratch(self, groups: int, values: int) -> matching.MatchingScratch:
        form = self._form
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
        return matching.MatchingScratch(tableau, digits, keys, changes, patterns, candidate)

    def _definition(self) -> tuple[Any, ...]:
        return self.code, self._effort

    def __repr__(self) -> str:
        return f"SoftDecoder({self.code!r}, effort={self._effort:g})"
