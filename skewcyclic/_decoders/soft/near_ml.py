"""The public soft decoder that comes near maximum likelihood, and its confidence. `matching.py` has the search."""

from __future__ import annotations

import math
from typing import Any, Self

import numpy as np
import numpy.typing as npt

from ..._algebra.rings.arrays import ArrayLike
from ..._spaces.digit_matrices import digit_basis
from ..._support import checks
from ..._support.arrays import nonzero_rows
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.limits import KERNEL_BLOCK, LimitError, power_as_float
from ..._support.naming import public
from ..._support.running.parallel import in_parts
from .. import costs
from ..base import AnyCode, Mask, Output, space_of
from .base import LikelihoodDecoder, SoftCandidates, candidates_of, component_code_of, longest_time_of, words_at_once
from .bit_llrs import LIST_SIZE, CodewordList, Unlisted, channel_llrs, llrs_after_decoding
from .matching import ListSearch, MatchingSearch, accepted
from .one_word import MOST_BITS, LlrPath
from .ordered_statistics import OrderedStatisticsDecoder
from .systematic import SystematicForm
from .values import SoftInput, SymbolCosts, costs_of_possible_words, words_of_frames

# At this effort, the patterns of one thread take 600 MB.
_MOST_EFFORT = 128
_LEAST_FALSE_ALARM = 1e-300
_ROUNDING = 1e-9
# With the effort 1, all the words of a code are tried if that takes this many nanoseconds at most.
_EXHAUSTIVE_UP_TO = 1e5
# A code is refused if finding the information set of one word can take longer.
_LONGEST_ELIMINATION = 1e9


@public
class SoftDecoder(LikelihoodDecoder[AnyCode]):
    """Soft decoding of any code, near maximum likelihood for up to about 64 bits of redundancy.

    `decode` takes log-likelihoods of shape (..., n, q), or (..., n, q²) over R, and gives the likeliest codeword that
    it finds. Entry [..., j, c] is log P(received | c was sent at position j), up to a constant for each j, and may be
    −inf. Over R, c is a + q·b for a + ub. The count of errors is the distance from the hard decisions. It is −1, and
    those come back, if every codeword that was tried is impossible. `decode_llrs` takes one value for each bit.

    It re-encodes from the most reliable digits of the word, and tries changes to them in the order of their cost.
    For that it need not know the noise power: soft values may have any common factor. Unless the code has few words,
    the search is cut short by a rule of thumb, so the result is no proof. A simulation shows how near it comes, by
    `ml_errors`.

    By default it gives a codeword for any input, also for noise. To have doubtful words fail, set `min_confidence`.

    For `output="llrs"` it counts the 64 likeliest codewords that it meets exactly, and takes all others for random
    words.

    Args:
        code: A code over a field or over R. If its last step is `interleave`, each word is decoded on its own.
        effort: The factor on the work for one word, above 0 and up to 128. With 1 the search for a word takes a few
            milliseconds at most, and 5 MB for each thread. More is nearer to maximum likelihood, and slower.
        min_confidence: A word with a lower `confidence` is a failure, with the count −1. The soft values must then be
            at their true scale. None accepts every word.
        false_alarm: A word fails too if noise comes as near to a codeword with a higher chance than this. So noise
            passes with about this chance at most, at any scale. A confidence cannot promise that, since it assumes
            that a codeword was sent. None makes no such test.

    Raises:
        LimitError: If the effort is over 128, or the code is so long that re-encoding one word takes seconds.
        ValueError: If `false_alarm` is below the chance that noise is itself a codeword.

    References:
        Valembois and Fossorier (2004) have the collision search on a control band, as "box and match".

    Examples:
        >>> code = sc.design_code(sc.Ring(4), 15, 5)
        >>> messages = code.random_messages(100, seed=1)
        >>> soft = sc.GaussianChannel(6, "bpsk", soft=True, rate=code.rate)(code.encode(messages), seed=2)
        >>> bool((sc.SoftDecoder(code).decode(soft) == messages).all())
        True
    """

    def __init__(
        self,
        code: AnyCode,
        effort: float = 1.0,
        *,
        min_confidence: float | None = None,
        false_alarm: float | None = None,
    ) -> None:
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
        self._min_confidence = None if min_confidence is None else checks.real(min_confidence, "min_confidence", 0, 1)
        self._false_alarm = (
            None if false_alarm is None else checks.real(false_alarm, "false_alarm", _LEAST_FALSE_ALARM, 1)
        )
        if self._false_alarm is not None and math.log(self._false_alarm, form.field.order) < -form.width - _ROUNDING:
            raise ValueError(
                f"Noise is itself a word of this code with the chance {form.field.order**-form.width:.3g}. "
                f"So 'false_alarm' must be at least that, not {false_alarm}."
            )
        self._needs_true_scale = bool(self._min_confidence) or self._false_alarm is not None
        self._search = MatchingSearch(form, self._effort, self._needs_true_scale, self._false_alarm)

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
    def min_confidence(self) -> float | None:
        """The confidence below which a word is a failure.

        Returns:
            The number that it was made with, or None.

        Examples:
            >>> decoder = sc.SoftDecoder(sc.LinearCode([[1, 1, 1]], field=2), min_confidence=0.9)
            >>> decoder.min_confidence, decoder.decode_llrs([1.0, 1.0, -3.0], errors=True)[1]
            (0.9, -1)
        """
        return self._min_confidence

    @property
    def false_alarm(self) -> float | None:
        """The chance with which noise may pass for a codeword.

        Returns:
            The number that it was made with, or None.

        Examples:
            >>> sc.SoftDecoder(sc.BCH(63, 36), false_alarm=1e-3).false_alarm
            0.001
        """
        return self._false_alarm

    def confidence(self, llrs: npt.ArrayLike, codewords: ArrayLike, *, erasures: Mask = None) -> float | Array:
        """The chance that each codeword is the one that was sent, given the soft values.

        It assumes that every codeword is as likely to be sent as any other. It is an estimate: it searches the word
        as `decode` does, counts the likeliest codewords exactly, and takes all others for random words.

        Args:
            llrs: The LLRs of `decode_llrs`, or the log-likelihoods of `decode`. They must be natural logarithms, at
                their true scale: so with the true noise power, and with no other factor.
            codewords: One word for each, of shape (..., n), as a decoder gives them with `output="codeword"`.
            erasures: As in `decode`.

        Returns:
            A float for one word, and an array of shape (...) for a batch. A word that is no codeword gets 0.

        Raises:
            ValueError: If the shapes do not fit the code or each other.

        Examples:
            >>> decoder = sc.SoftDecoder(sc.LinearCode([[1, 1, 1]], field=2))
            >>> round(decoder.confidence([1.0, 1.0, -3.0], [1, 1, 1]), 2)
            0.73
        """
        code = space_of(self.code)
        rows, batch = code.alphabet.read(codewords, "codewords", code.n)
        shape = checks.plain_array(llrs, "llrs").shape
        if shape[len(batch) :] == (code.n, code.alphabet.order):  # a table for each symbol
            soft = SoftInput.of_log_likelihoods(llrs, erasures, code, "llrs")
        else:
            soft = SoftInput.of_llrs(llrs, erasures, code)
        if soft.batch != batch:
            raise ValueError(
                f"The soft values are a batch of shape {soft.batch}, but the codewords one of shape {batch}."
            )

        result = np.empty(len(rows))

        def judge(part: slice) -> None:
            result[part] = self._confidence_in(rows[part], *soft.part(part))

        at_once = words_at_once(soft.values, self._depth * self._longest_time)
        in_parts(judge, len(rows), at_once, self._depth * self._usual_time, "Confidence")
        return result.reshape(batch) if batch else float(result[0])

    def _confidence_in(self, rows: Array, tables: Array, erased: Array | None) -> Array:
        """The confidence in one frame for each table. That of a frame is the product over its words."""
        code, depth = space_of(self.code), self._depth
        of_frames, is_impossible = costs_of_possible_words(tables, erased)
        soft = of_frames.of_component_words(depth)
        given = soft.of_codewords(words_of_frames(code.alphabet.numbers(rows), depth))
        best = self._search_with_confidence(soft, known=given)
        with np.errstate(invalid="ignore"):  # for two impossible words
            ratios = np.nan_to_num(np.exp(np.minimum(best.totals - given, 0)))
        confidences = (ratios * best.confidences).reshape(-1, depth).prod(axis=1)
        is_codeword = ~nonzero_rows(code.encode(code.messages(rows)) != rows)
        return np.where(is_codeword & ~is_impossible, confidences, 0.0)

    @lazy
    def _search_with_confidence(self) -> MatchingSearch:
        return self._search if self._needs_true_scale else MatchingSearch(self._form, self._effort, True, None)

    @property
    def _depth(self) -> int:
        return space_of(self.code).n // self._component.n

    @property
    def _tests(self) -> dict[str, float]:
        """The arguments that were given to make doubtful words fail."""
        given = {"min_confidence": self._min_confidence, "false_alarm": self._false_alarm}
        return {name: value for name, value in given.items() if value is not None}

    @property
    def _summary(self) -> str:
        return ", ".join([f"effort {self._effort:g}", *(f"{name} {value}" for name, value in self._tests.items())])

    @property
    def _longest_time(self) -> float:
        return self._search.longest_time

    @property
    def _usual_time(self) -> float:
        return self._search.usual_time

    @lazy
    def _exhaustive(self) -> OrderedStatisticsDecoder | None:
        """The decoder that tries all the words, for a code with so few that this is quick."""
        component, limit = self._component, _EXHAUSTIVE_UP_TO * self._effort
        if (
            power_as_float(component.field.order, component.dimension) > limit
            or component.n * component.alphabet.order > limit
        ):
            return None
        if component.block > KERNEL_BLOCK or self._needs_true_scale:  # it gives no confidence
            return None
        decoder = OrderedStatisticsDecoder(self.code, component.k)
        return decoder if longest_time_of(decoder) <= limit else None

    def _values_for_a_word(self, given: int) -> int:
        return given if self._exhaustive is None else space_of(self.code).n * self._component.alphabet.order

    def _find_candidates(self, soft: SymbolCosts) -> SoftCandidates:
        if self._exhaustive is not None:
            return candidates_of(self._exhaustive, soft)
        found = self._search(soft)
        is_found = accepted(found, self._min_confidence, self._depth)
        return SoftCandidates(self._component.alphabet.rows_of_digits(found.codewords), is_found)

    @lazy
    def _list_search(self) -> ListSearch:
        return ListSearch(self._form, self._effort)

    @lazy
    def _all_codewords(self) -> Array | None:
        """The bits of every codeword, if they fit in a list."""
        dimension = self._form.height
        if dimension >= LIST_SIZE.bit_length():
            return None
        messages = np.arange(2**dimension)[:, None] >> np.arange(dimension) & 1
        return np.asarray(messages @ digit_basis(self._component) % 2, np.uint8)

    def _lists(self, soft: SymbolCosts) -> tuple[CodewordList, Unlisted]:
        if self._all_codewords is None:
            return self._list_search.lists(soft)
        alphabet, count, bits = self._component.alphabet, len(soft.costs), self._all_codewords
        costs = [soft.of_codewords(numbers[None]) for numbers in alphabet.numbers(alphabet.rows_of_digits(bits))]
        everything = CodewordList(np.tile(np.arange(count), len(bits)), bits.repeat(count, axis=0), np.ravel(costs))
        nothing = Unlisted(np.full(count, -np.inf), np.zeros((count, self._form.length)))
        return CodewordList.empty(self._form.length).merged(everything), nothing

    def _soft_output(self, soft: SymbolCosts) -> Array:
        return llrs_after_decoding(*self._lists(soft), channel_llrs(soft.costs))

    @lazy
    def _llr_path(self) -> LlrPath | None:
        code = self._component
        is_short = code.k > 0 and self._form.length <= MOST_BITS and self._longest_time <= costs.CALL
        if code.field.characteristic != 2 or not is_short or self._depth > 1 or self._exhaustive is not None:
            return None
        return LlrPath(code, self._search, self._min_confidence or 0.0)

    def _decode_one_word_of_llrs(self, llrs: npt.ArrayLike, output: Output) -> tuple[Any, int] | None:
        is_one_word = isinstance(llrs, np.ndarray) and llrs.ndim == 1
        return self._llr_path(llrs, output) if is_one_word and self._llr_path else None

    def _definition(self) -> tuple[Any, ...]:
        """Checkpoints know a decoder by this. So the tests are there only if one is given."""
        return self.code, self._effort, *((self._min_confidence, self._false_alarm) if self._tests else ())

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        code, effort, *tests = definition
        return cls(code, effort, **dict(zip(("min_confidence", "false_alarm"), tests, strict=False)))

    def __repr__(self) -> str:
        tests = "".join(f", {name}={value}" for name, value in self._tests.items())
        return f"SoftDecoder({self.code!r}, effort={self._effort:g}{tests})"


def second_opinion(decoder: SoftDecoder, soft: SymbolCosts, known: Array) -> tuple[SoftCandidates, Array]:
    """The decoder's candidates for words that already have codewords of the costs `known`, and which are cheaper.

    Each word is judged on its own, by the cheaper of its two codewords.
    """
    found = decoder._search(soft, known)  # noqa: SLF001
    is_found = accepted(found, decoder.min_confidence)
    rows = space_of(decoder.code).alphabet.rows_of_digits(found.codewords)
    return SoftCandidates(rows, is_found), soft.of_codewords(space_of(decoder.code).alphabet.numbers(rows)) < known


def lists_of(decoder: SoftDecoder, soft: SymbolCosts) -> tuple[CodewordList, Unlisted]:
    return decoder._lists(soft)  # noqa: SLF001
