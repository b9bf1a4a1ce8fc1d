"""Chase decoding: a hard decoder on the received word, with its least reliable symbols changed or erased."""

import itertools
import math
from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NamedTuple, Self

import numpy as np

from ..._spaces.base import coset_count
from ..._support import checks
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.limits import LimitError
from ..._support.naming import public
from ..._support.running.parallel import slices
from ..._weights.bounds import packing_radius
from .. import costs
from ..base import AnyCode, guarantee_of, space_of
from ..composite.inherited import Interleaved
from ..parity import row_counts
from ..preparing import rehearse
from ..tables.syndrome_table import SyndromeTable
from .base import LikelihoodDecoder, SoftCandidates, component_code_of, longest_time_of, summary_of
from .bit_llrs import CodewordList, channel_llrs, llrs_after_decoding
from .chase_reach import out_of_reach
from .near_ml import SoftDecoder, lists_of, second_opinion
from .values import SymbolCosts, values_at

_USUAL_POSITIONS = 6
_MOST_POSITIONS = 20
# With these odds for an answer, no fallback is asked.
_SURE_ODDS = 1e9
_NEGLIGIBLE_COST = 50
# Nor is it asked if a random word is as near to a codeword with at most this chance.
_SELDOM = 1e-4
# One call of the hard decoder gets at most this many coordinates, and this much work, so that Ctrl-C gets in.
_COORDINATES_AT_ONCE = 2**19
_NANOSECONDS_AT_ONCE = 1e8


class _Trials(NamedTuple):
    """Words for the hard decoder."""

    owners: Array  # the received word that each is made from; they are sorted
    numbers: Array
    erased: Array | None


class _Cheapest(NamedTuple):
    """The best codeword so far for each received word."""

    numbers: Array
    costs: Array


def _least_reliable_first(reliabilities: Array, erased: Array | None) -> Array:
    """The positions of each word. The erased ones come last, since the hard decoder fills those."""
    if erased is not None:
        reliabilities = np.where(erased, np.inf, reliabilities)
    return np.argsort(reliabilities, kind="stable")


def _runners_up(soft: SymbolCosts, positions: Array) -> Array:
    """The second-likeliest symbols at these positions of each word. They differ from the likeliest in one group."""
    words = np.arange(len(positions))[:, None]
    tables, decisions = soft.costs[words, positions], soft.decisions[words, positions]
    groups, values = tables.shape[2:]
    np.put_along_axis(tables, decisions[..., None], np.inf, axis=3)
    group, value = np.divmod(tables.reshape(*positions.shape, groups * values).argmin(axis=2), values)
    np.put_along_axis(decisions, group[..., None], value[..., None], axis=2)
    return soft._replace(decisions=decisions).numbers()


def _costs_of(owners: Array, numbers: Array, soft: SymbolCosts, hard: Array) -> Array:
    """The cost of each codeword for its owner. Only the symbols that differ from the hard decisions have one."""
    codeword, position = np.divmod(np.flatnonzero(numbers != hard[owners]), hard.shape[1])
    with np.errstate(over="ignore"):
        of_errors = values_at(soft.costs, (owners[codeword], position), numbers[codeword, position]).sum(axis=1)
    return np.bincount(codeword, of_errors, len(owners))


def _is_surely_likeliest(best: _Cheapest, hard: Array, reliabilities: Array, distance: int) -> Array:
    """Another codeword differs from this one in d places, so in d − v where this one has none of its v errors."""
    is_error = best.numbers != hard
    least_first = np.sort(np.where(is_error, np.inf, reliabilities), axis=1)[:, :distance]
    must_differ = np.arange(least_first.shape[1]) < distance - is_error.sum(axis=1, keepdims=True)
    with np.errstate(over="ignore"):
        return np.asarray((best.costs <= np.where(must_differ, least_first, 0).sum(axis=1)) & (best.costs < np.inf))


@public
class ChaseDecoder(LikelihoodDecoder[AnyCode]):
    """Soft decoding of long codes, by running the code's own hard decoder on several versions of the received word.

    The least reliable positions get their second-likeliest symbols, in every combination. Unless the code is binary,
    it also erases the 2, 4, … least reliable ones, up to twice that many positions. The likeliest codeword wins.
    It takes soft values as `SoftDecoder` does. The count of errors is −1 if no trial gives a codeword.

    For `output="llrs"` it counts the codewords of the trials exactly, and takes any word that is out of their reach for
    a codeword by chance.

    Args:
        code: Any code that has a `decoder`. For a long code it is far faster than `SoftDecoder`, but often loses more.
        positions: How many may change, which makes 2^positions trials. None means 6, or n if that is less.
        fallback: A `SoftDecoder` of the code. It also searches each word whose answer is missing, or so far away that
            it may be there by chance. The likelier codeword wins, and the fallback's `min_confidence` and
            `false_alarm` judge it.

    Raises:
        LimitError: If the code has no decoder, or `positions` is over 20.

    Examples:
        >>> code = sc.design_code(sc.OrePolyRing(2), 63, 5)
        >>> llrs = [-0.5, -0.5, -0.5, -0.5] + [4.0] * 59
        >>> code.decoder.radius, sc.ChaseDecoder(code).decode_llrs(llrs, errors=True)[1]
        (2, 4)
    """

    def __init__(self, code: AnyCode, positions: int | None = None, *, fallback: SoftDecoder | None = None) -> None:
        super().__init__(code)
        self._fallback = None if fallback is None else checks.instance(fallback, "fallback", SoftDecoder)
        if fallback is not None:
            if fallback.code is not code and (
                fallback.code != code
                or component_code_of(space_of(fallback.code)).n != component_code_of(space_of(code)).n
            ):
                raise ValueError(f"Argument 'fallback' must be a decoder of {code!r}, not of {fallback.code!r}.")
            self._needs_true_scale = bool(fallback.min_confidence)
        self._component = component_code_of(space_of(code))
        given = checks.optional_integer(positions, "positions", 0, self._component.n)
        self._positions = min(_USUAL_POSITIONS, self._component.n) if given is None else given
        if self._positions > _MOST_POSITIONS:
            raise LimitError(
                f"{given} positions mean 2^{given} trials for each word, over the limit of 2^{_MOST_POSITIONS}. "
                "Use fewer, or SoftDecoder(code)."
            )
        self._hard_decoder = code.decoder
        corrector = guarantee_of(self._hard_decoder).corrector
        while isinstance(corrector, Interleaved):
            corrector = corrector.inner
        if corrector.code.n != self._component.n:  # a frame is decoded as a whole only if no error is corrected
            corrector = SyndromeTable(self._component, 0)
        self._corrector = corrector
        # An erased bit is no better than the two trials of a changed one.
        most_erased = 0 if self._component.alphabet.order == 2 else min(2 * self._positions, corrector.distance - 1)
        self._erasure_counts = np.arange(2, most_erased + 1, 2)

    @property
    def positions(self) -> int:
        """How many of the least reliable symbols may change.

        Returns:
            The number that was given, or else the one that it chose.

        Examples:
            >>> sc.ChaseDecoder(sc.design_code(sc.OrePolyRing(2), 63, 5)).positions
            6
        """
        return self._positions

    @property
    def _summary(self) -> str:
        hard = self._hard_decoder
        then = f", then SoftDecoder, {summary_of(self._fallback)}" if self._fallback else ""
        return f"{self._positions} positions, on {type(hard).__name__}, {guarantee_of(hard).summary}{then}"

    @property
    def _longest_time(self) -> float:
        trials = float(2**self._positions + costs.WITH_ERASURES * len(self._erasure_counts))
        return trials * self._corrector.cost + (longest_time_of(self._fallback) if self._fallback else 0)

    def _prepare_decoding(self) -> None:
        rehearse(self._corrector)
        super()._prepare_decoding()

    def _find_candidates(self, soft: SymbolCosts) -> SoftCandidates:
        hard, reliabilities = soft.numbers(), soft.reliabilities()
        best = _Cheapest(hard.copy(), np.full(len(hard), np.inf))
        self._try(_Trials(np.arange(len(hard)), hard, soft.erased), soft, hard, best)
        is_done = _is_surely_likeliest(best, hard, reliabilities, self._corrector.distance)
        open_words = np.flatnonzero(~is_done)
        of_open_words = soft.select(open_words)
        least_reliable = _least_reliable_first(reliabilities[open_words], of_open_words.erased)
        for trials in self._trials(of_open_words, least_reliable):
            self._try(trials._replace(owners=open_words[trials.owners]), soft, hard, best)
        rows, is_found = self._component.alphabet.rows_of_numbers(best.numbers), best.costs < np.inf
        if self._fallback and len(doubtful := self._doubtful_words(soft, best)):
            others, is_cheaper = second_opinion(self._fallback, soft.select(doubtful), best.costs[doubtful])
            rows[doubtful[is_cheaper]], is_found[doubtful] = others.rows[is_cheaper], others.is_found
        return SoftCandidates(rows, is_found)

    def _soft_output(self, soft: SymbolCosts) -> Array:
        """Every trial is made, and all their codewords count. A fallback adds its own, and then estimates the rest."""
        code, hard = self._component, soft.numbers()
        least_reliable = _least_reliable_first(soft.reliabilities(), soft.erased)
        listed = CodewordList.empty(code.n * code.alphabet.digit_count)
        unchanged = _Trials(np.arange(len(hard)), hard, soft.erased)
        for trials in itertools.chain([unchanged], self._trials(soft, least_reliable)):
            owners, numbers = self._codewords(trials)
            bits = code.alphabet.digits(code.alphabet.rows_of_numbers(numbers))
            listed = listed.merged(CodewordList(owners, bits, _costs_of(owners, numbers, soft, hard)))
        rest = out_of_reach(code, soft, least_reliable[:, : self._positions], self._corrector.distance)
        if self._fallback and len(doubtful := self._doubtful_words(soft, self._cheapest_in(listed, hard))):
            searched, their_rest = lists_of(self._fallback, soft.select(doubtful))
            listed = listed.merged(searched._replace(owners=doubtful[searched.owners]))
            rest.log_masses[doubtful], rest.llrs[doubtful] = their_rest
        return llrs_after_decoding(listed, rest, channel_llrs(soft.costs))

    def _cheapest_in(self, listed: CodewordList, hard: Array) -> _Cheapest:
        alphabet, best = self._component.alphabet, _Cheapest(hard.copy(), np.full(len(hard), np.inf))
        owners, first = np.unique(listed.owners, return_index=True)
        best.numbers[owners] = alphabet.numbers(alphabet.rows_of_digits(listed.bits[first]))
        best.costs[owners] = listed.costs[first]
        return best

    def _doubtful_words(self, soft: SymbolCosts, best: _Cheapest) -> Array:
        """The words whose codeword neither its likelihood nor its Hamming distance sets apart from a random one.

        The distance counts since a burst can make symbols wrong that look reliable.
        """
        code = self._component
        masses = np.exp(-np.minimum(soft.costs, _NEGLIGIBLE_COST)) @ np.ones(soft.costs.shape[3])
        log_of_odds = code.redundancy * math.log(code.field.order) - best.costs - np.log(masses).sum(axis=(1, 2))
        distances = row_counts((best.numbers != soft.numbers()) | (soft.reliabilities() == 0))
        is_near = (distances <= self._telling_distance) & (best.costs < np.inf)
        return np.flatnonzero((log_of_odds < math.log(_SURE_ODDS)) & ~is_near)

    @lazy
    def _telling_distance(self) -> int:
        """The largest distance within which a random word seldom has a codeword, and −1 if there is none."""
        assert self._fallback is not None
        code, fallback = self._component, self._fallback
        chance = Fraction(min(_SELDOM, fallback.false_alarm or 1, 1 - (fallback.min_confidence or 0)))
        most_words = int(chance * coset_count(code))
        return packing_radius(code.n, code.alphabet.order, most_words) if most_words else -1

    def _parts(self, words: int, trials: int, cost: float) -> Iterator[tuple[Array, Array]]:
        """Each pair of a word and the number of a trial, in runs that suit one call of the hard decoder."""
        at_once = min(_COORDINATES_AT_ONCE // self._component.width, int(_NANOSECONDS_AT_ONCE / cost))
        for part in slices(words * trials, 1, at_once):
            yield np.divmod(np.arange(part.start, part.stop), trials)

    def _trials(self, soft: SymbolCosts, least_reliable: Array) -> Iterator[_Trials]:
        hard = soft.numbers()
        changing = least_reliable[:, : self._positions]
        runners_up = _runners_up(soft, changing)
        for owners, number in self._parts(len(hard), 2**self._positions - 1, self._corrector.cost):
            trial, place = np.nonzero((number[:, None] + 1) >> np.arange(self._positions) & 1)
            numbers = hard[owners]
            numbers[trial, changing[owners[trial], place]] = runners_up[owners[trial], place]
            yield _Trials(owners, numbers, None if soft.erased is None else soft.erased[owners])

        counts = self._erasure_counts
        for owners, number in self._parts(len(hard), len(counts), costs.WITH_ERASURES * self._corrector.cost):
            trial, place = np.nonzero(np.arange(counts[-1]) < counts[number, None])
            erased = np.zeros((len(owners), self._component.n), bool) if soft.erased is None else soft.erased[owners]
            erased[trial, least_reliable[owners[trial], place]] = True
            yield _Trials(owners, hard[owners], erased)

    def _codewords(self, trials: _Trials) -> tuple[Array, Array]:
        """The owners of the trials that the hard decoder corrects, and the numbers of their codewords."""
        alphabet = self._component.alphabet
        rows = np.array(alphabet.rows_of_numbers(trials.numbers), order="C")
        is_found = self._corrector.correct(rows, trials.erased) >= 0
        return trials.owners[is_found], alphabet.numbers(rows[is_found])

    def _try(self, trials: _Trials, soft: SymbolCosts, hard: Array, best: _Cheapest) -> None:
        """Decode them, and keep each codeword that is cheaper than the best so far."""
        owners, numbers = self._codewords(trials)
        is_new = (numbers != best.numbers[owners]).any(axis=1) | (best.costs[owners] == np.inf)
        numbers, owners = numbers[is_new], owners[is_new]
        totals = _costs_of(owners, numbers, soft, hard)
        by_owner_and_cost = np.lexsort((totals, owners))
        cheapest = by_owner_and_cost[np.unique(owners[by_owner_and_cost], return_index=True)[1]]
        better = cheapest[totals[cheapest] < best.costs[owners[cheapest]]]
        best.numbers[owners[better]], best.costs[owners[better]] = numbers[better], totals[better]

    def _definition(self) -> tuple[Any, ...]:
        """Checkpoints know a decoder by this. So a fallback is there only if one is given."""
        return self.code, self._positions, *([self._fallback] if self._fallback else [])

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        code, positions, *fallback = definition
        return cls(code, positions, fallback=fallback[0] if fallback else None)

    def __repr__(self) -> str:
        fallback = f", fallback={self._fallback!r}" if self._fallback else ""
        return f"ChaseDecoder({self.code!r}, positions={self._positions}{fallback})"
