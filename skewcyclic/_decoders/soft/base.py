"""The calls that every soft decoder answers. A subclass only turns costs into codewords."""

from __future__ import annotations

import abc
from typing import Any, Literal, NamedTuple, cast, overload

import numpy as np
import numpy.typing as npt

from ..._algebra.rings.arrays import ArrayLike
from ..._spaces.alphabets import Word
from ..._spaces.base import CodeSpace
from ..._spaces.modifications import Interleaving, Modified
from ..._support import checks
from ..._support.checks import Array
from ..._support.naming import stored_as
from ..._support.running.parallel import in_parts
from ..base import (
    AnyCode,
    Decodable,
    Decoder,
    ErrorCounts,
    Job,
    Mask,
    Output,
    run_job,
    space_of,
)
from ..parity import row_counts
from .values import SoftInput, SymbolCosts, costs_of_possible_words, scale_into_range

# One part of a batch has at most this many soft values, and takes at most this long, so that progress shows.
_VALUES_AT_ONCE = 2**17
_NANOSECONDS_AT_ONCE = 3e8


def component_code_of(code: CodeSpace) -> CodeSpace:
    """The code of the words that an interleaved code sends in turn, and otherwise the code itself."""
    modified = code.find(Modified)
    if modified and isinstance(modified.modification, Interleaving):
        return component_code_of(modified.parent)
    return code


class SoftCandidates(NamedTuple):
    rows: Array  # of coordinates; where nothing was found, any will do
    is_found: Array


def words_at_once(values: int, nanoseconds: float) -> int:
    """The words in one part of a batch, if each has so many soft values and may take so long."""
    return max(1, int(min(_VALUES_AT_ONCE // values, _NANOSECONDS_AT_ONCE // (nanoseconds + 1))))


@stored_as("_LikelihoodDecoder")
class LikelihoodDecoder(Decoder[AnyCode]):
    """A decoder of soft values."""

    soft = True
    _needs_true_scale = False  # whether a common factor on the soft values changes its results
    _has_soft_output = True

    @overload
    def decode_llrs(
        self, llrs: npt.ArrayLike, output: Literal["llrs"], *, errors: Literal[False] = False, erasures: Mask = None
    ) -> Array: ...
    @overload
    def decode_llrs(
        self, llrs: npt.ArrayLike, output: Literal["llrs"], *, errors: Literal[True], erasures: Mask = None
    ) -> tuple[Array, ErrorCounts]: ...
    @overload
    def decode_llrs(
        self: LikelihoodDecoder[Decodable[Word]],
        llrs: npt.ArrayLike,
        output: Output = "message",
        *,
        errors: Literal[False] = False,
        erasures: Mask = None,
    ) -> Word: ...
    @overload
    def decode_llrs(
        self: LikelihoodDecoder[Decodable[Word]],
        llrs: npt.ArrayLike,
        output: Output = "message",
        *,
        errors: Literal[True],
        erasures: Mask = None,
    ) -> tuple[Word, ErrorCounts]: ...
    @overload
    def decode_llrs(
        self: LikelihoodDecoder[Decodable[Word]],
        llrs: npt.ArrayLike,
        output: Output = "message",
        *,
        errors: bool = False,
        erasures: Mask = None,
    ) -> Word | tuple[Word, ErrorCounts]: ...
    def decode_llrs(
        self: LikelihoodDecoder[Decodable[Word]],
        llrs: npt.ArrayLike,
        output: Output | Literal["llrs"] = "message",
        *,
        errors: bool = False,
        erasures: Mask = None,
    ) -> Word | Array | tuple[Word | Array, ErrorCounts]:
        """Decode from one log-likelihood ratio for each bit, as a demodulator gives them.

        Args:
            llrs: The ratios log P(0)/P(1), of shape (..., n·m) for symbols of m bits. The most significant bit of each
                symbol's number comes first. +inf is a known 0, −inf a known 1, and 0 a bit that was lost.
            output: "message", "codeword" or "llrs". The last is soft output: the ratio of each bit of the word after
                decoding, with the given ratio in it. It needs ratios at their true scale, and also comes for a failure.
            errors: Also return for each word how many symbols differ from the hard decisions, or −1 for a failure.
            erasures: As in `decode`.

        Returns:
            What `decode` returns, or floats in the shape of `llrs` in place of the words.

        Raises:
            ValueError: If the number of symbols is no power of 2, the shape is wrong, or a ratio is NaN. Also for
                soft output from an `OrderedStatisticsDecoder`.
            TypeError: If the ratios are not real numbers with a sign.

        Examples:
            >>> repetition = sc.LinearCode([[1, 1, 1]], field=2)
            >>> print(*sc.SoftDecoder(repetition).decode_llrs([0.5, 0.8, -3.0], errors=True))
            [1] 2
            >>> print(sc.SoftDecoder(repetition).decode_llrs([0.5, 0.8, -3.0], output="llrs"))
            [-1.7 -1.7 -1.7]
        """
        is_simple = erasures is None and type(errors) is bool and type(output) is str
        if is_simple and output != "llrs" and (answer := self._decode_one_word_of_llrs(llrs, output)):
            return answer if errors else answer[0]
        return self._answer(SoftInput.of_llrs(llrs, erasures, space_of(self.code)), output, errors)

    def _decode_batch(
        self: LikelihoodDecoder[Decodable[Word]], codeword: ArrayLike, erasures: Mask, output: str, errors: bool
    ) -> Word | Array | tuple[Word | Array, ErrorCounts]:
        return self._answer(SoftInput.of_log_likelihoods(codeword, erasures, space_of(self.code)), output, errors)

    def _answer(
        self: LikelihoodDecoder[Decodable[Word]], soft: SoftInput, output: str, errors: bool
    ) -> Word | Array | tuple[Word | Array, ErrorCounts]:
        """With soft output, the counts take a second decoding. So they are those of any other output."""
        code, job = space_of(self.code), self._job(soft)
        if checks.choice(output, "output", ("message", "codeword", "llrs")) != "llrs":
            return run_job(job, code, output, errors)
        if code.field.characteristic != 2:
            raise ValueError(f"Soft output is for bits, but the {code.alphabet.order} symbols are no power of 2.")
        wants_counts = checks.flag(errors, "errors")
        n, bits = component_code_of(code).n, code.alphabet.digit_count
        frames = Interleaving(code.field, n, bits, depth=code.n // n)
        llrs = np.empty((len(soft.rows), code.n * bits))

        def decode_part(part: slice) -> None:
            costs, _ = costs_of_possible_words(*soft.part(part))
            llrs[part] = frames.forward(self._soft_output(costs.of_component_words(frames.depth)))

        in_parts(decode_part, len(llrs), job.words_at_once, job.cost, "Decoding")
        result = llrs.reshape(*soft.batch, code.n * bits)
        if not wants_counts:
            return result
        _, counts = cast(tuple[Word, ErrorCounts], run_job(job, code, "codeword", errors=True))
        return result, counts

    def _decode_one_word_of_llrs(self, llrs: npt.ArrayLike, output: Output) -> tuple[Any, int] | None:
        """The result for one word. None if there is no fast path for these arguments."""
        return None

    def _prepare_decoding(self) -> None:
        """Decode noise, and then noise with a symbol that is certain and one that is lost."""
        code = space_of(self.code)
        values = np.random.default_rng(0).normal(size=(2, code.n, code.alphabet.order))
        self.decode(values)
        values[:, -1, 1:] = -np.inf
        self.decode(values, np.arange(code.n) == 0)
        if code.field.characteristic == 2:
            llrs = np.random.default_rng(0).normal(size=(2, code.n * code.alphabet.digit_count))
            self.decode_llrs(llrs)
            self.decode_llrs(llrs[0])
            if self._has_soft_output:
                self.decode_llrs(llrs, "llrs")

    def _job(self, soft: SoftInput) -> Job:
        def correct(part: slice) -> tuple[Array, Array]:
            tables, erased = soft.part(part)
            if not self._needs_true_scale:
                scale_into_range(tables)
            return self._correct(tables, erased)

        code = space_of(self.code)
        values = self._values_for_a_word(soft.values)
        depth = code.n // component_code_of(code).n
        return Job(
            soft.batch, words_at_once(values, depth * self._longest_time), values + depth * self._usual_time, correct
        )

    def _correct(self, tables: Array, erased: Array | None) -> tuple[Array, Array]:
        """Decode frames of `depth` interleaved words. A frame fails if one of its words does."""
        code = space_of(self.code)
        component = component_code_of(code)
        depth = code.n // component.n
        soft, has_failed = costs_of_possible_words(tables, erased)
        rows, is_found = self._find_candidates(soft.of_component_words(depth))
        if depth > 1:
            rows = Interleaving(component.field, component.n, component.block, depth).forward(rows)
        has_failed |= ~is_found.reshape(-1, depth).all(axis=1)

        hard = soft.numbers()
        is_changed = code.alphabet.numbers(rows) != hard
        counts = row_counts(is_changed if erased is None else is_changed & ~erased)
        if has_failed.any():
            rows[has_failed] = code.alphabet.rows_of_numbers(hard[has_failed])
        return rows, np.where(has_failed, -1, counts)

    @abc.abstractmethod
    def _find_candidates(self, soft: SymbolCosts) -> SoftCandidates:
        """The cheapest codewords that it finds, for words of `component_code_of` its code."""

    @abc.abstractmethod
    def _soft_output(self, soft: SymbolCosts) -> Array:
        """The LLRs of the bits after decoding, in a row for each word of `component_code_of` its code."""

    @property
    @abc.abstractmethod
    def _summary(self) -> str:
        """The settings, as results report them. Decoders of one kind, code and summary give the same words."""

    @property
    @abc.abstractmethod
    def _longest_time(self) -> float:
        """About the most nanoseconds for one word."""

    @property
    def _usual_time(self) -> float:
        return self._longest_time

    def _values_for_a_word(self, given: int) -> int:
        """The floats that it holds for a word of so many soft values."""
        return given


def summary_of(decoder: LikelihoodDecoder) -> str:
    return decoder._summary  # noqa: SLF001


def candidates_of(decoder: LikelihoodDecoder, soft: SymbolCosts) -> SoftCandidates:
    return decoder._find_candidates(soft)  # noqa: SLF001


def longest_time_of(decoder: LikelihoodDecoder) -> float:
    return decoder._longest_time  # noqa: SLF001
