"""What happens to a batch of frames after the channel: the call of the decoder, and the count of the errors."""

import inspect
import traceback
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeAlias

import galois
import numpy as np

from .._channels import symbols
from .._channels.symbols import SameWords, Words
from .._decoders.soft.values import DigitGroups, scale_into_range, values_at
from .._support import checks
from .._support.arrays import nonzero_rows
from .._support.checks import Array
from .._support.running.parallel import slices

Encoder: TypeAlias = Callable[[Any], Words]

# A batch on which galois raises is decoded again in this many parts.
_PARTS_OF_A_RETRY = 8


class Counts(NamedTuple):
    frames: int = 0
    failures: int = 0
    miscorrections: int = 0
    symbol_errors: int = 0
    bit_errors: int | None = 0  # None if a symbol is no whole number of bits, or if some were not counted
    ml_errors: int | None = 0  # None if some frame errors were not judged by their likelihood

    @classmethod
    def from_stored(cls, values: Sequence[Any]) -> "Counts":
        """Format 1 has no bit errors, and format 2 no `ml_errors`."""
        counts = cls(*values)
        lacking = cls._fields[len(values) :]
        if "bit_errors" in lacking and counts.symbol_errors:
            counts = counts._replace(bit_errors=None)
        if "ml_errors" in lacking and counts.miscorrections:
            counts = counts._replace(ml_errors=None)
        return counts

    @property
    def frame_errors(self) -> int:
        return self.failures + self.miscorrections

    def plus(self, other: "Counts") -> "Counts":
        sums: list[Any] = [None if x is None or y is None else x + y for x, y in zip(self, other, strict=True)]
        return Counts(*sums)


class Received(NamedTuple):
    values: Any  # words, or log-likelihoods
    options: dict[str, Any]  # for `decode`: the erasures, if the channel gave any
    lacks_soft_values: bool = False  # whether a soft decoder gets hard decisions
    # If it gets soft values, those as `DigitGroups` holds them, in an array that it cannot change.
    tables: Array | None = None
    has_gray_bits: bool = False  # as in `wrong_bits`. It is so unless the labels of the channel are no Gray labels

    def part(self, frames: slice) -> "Received":
        options = {name: mask[frames] if np.ndim(mask) > 1 else mask for name, mask in self.options.items()}
        tables = None if self.tables is None else self.tables[frames]
        values = (
            DigitGroups(self.values.tables[frames]) if isinstance(self.values, DigitGroups) else self.values[frames]
        )
        return self._replace(values=values, options=options, tables=tables)


def as_decoder_takes_it(output: Any, sent_words: SameWords, q: int, wants_soft: bool) -> Received:
    """The output of a channel as a decoder takes it. That is words or log-likelihoods, with any mask apart."""
    if isinstance(output, tuple):
        values, options = output[0], {"erasures": output[1]}
    else:
        values, options = output, {}
    soft_shape = (*sent_words.shape, q)
    if np.shape(values) not in (sent_words.shape, soft_shape):
        raise TypeError(
            f"A channel must return words of shape {sent_words.shape}, those and a mask, or log-likelihoods of shape "
            f"{soft_shape}, not {checks.describe(output)}."
        )
    is_soft = np.shape(values) == soft_shape
    if wants_soft and is_soft:
        tables = np.array(values, np.float64)[:, :, None]
        if options:
            tables[np.broadcast_to(options["erasures"], sent_words.shape)] = 0
        scale_into_range(tables)
        return Received(values, options, tables=tables)
    if wants_soft:
        is_received = symbols.to_integers(values)[..., None] == np.arange(q)
        values = np.where(is_received, 0.0, -1.0)
    elif is_soft:
        values = symbols.from_integers(values.argmax(axis=2), sent_words)
    return Received(values, options, lacks_soft_values=wants_soft)


def decode_and_count(decoder: Any, encode: Encoder, sent: Words, received: Received, label: str) -> Counts:
    """Past its radius `galois.BCH` can find an error value outside GF(p) and raise. That word counts as a failure."""
    try:
        result = decoder.decode(received.values, **{_keyword_for_counts(decoder): True}, **received.options)
    except ValueError as error:
        if not _is_raised_by_galois_bch(error):
            raise
        if len(sent) > 1:
            return _in_parts(decoder, encode, sent, received, label)
        result = _uncorrected_message(sent, received), np.array([-1])
    counts, is_miscorrected = count_errors(sent, result, label, received.has_gray_bits)
    if received.tables is None:
        return counts._replace(ml_errors=None)
    miscorrected = np.flatnonzero(is_miscorrected)
    return counts._replace(ml_errors=_count_ml_errors(encode, sent, result[0], received.tables, miscorrected))


def _keyword_for_counts(decoder: Any) -> str:
    """The argument of `decode` that asks for the counts of errors. galois renamed it in its version 0.5."""
    try:
        names = inspect.signature(decoder.decode).parameters
    except ValueError:  # a compiled method may have no signature
        return "errors"
    return "return_errors" if "return_errors" in names and "errors" not in names else "errors"


def _count_ml_errors(encode: Encoder, sent: Words, decoded: Any, tables: Array, frames: Array) -> int:
    """The number of these frames in which the decoded word is at least as likely as the one that was sent."""
    if len(frames) == 0:
        return 0
    try:
        ours, theirs = (symbols.to_integers(encode(messages[frames])) for messages in (sent, decoded))
    except (TypeError, ValueError):  # a user's decoder gave something that is no message, and so proves nothing
        return 0
    # Where the two words agree, their terms would only add rounding errors.
    index, position = np.nonzero(ours != theirs)
    with np.errstate(over="ignore"):
        of_sent, of_decoded = (
            np.bincount(index, values_at(tables, (frames[index], position), word[index, position]).sum(axis=1))
            for word in (ours, theirs)
        )
    return int(np.count_nonzero(of_decoded >= of_sent))


def _is_raised_by_galois_bch(error: ValueError) -> bool:
    """Also where a user's decoder called it. Any other error, such as galois's refusal of a bad word, is a real one."""
    stack = [frame for frame, _ in traceback.walk_tb(error.__traceback__)]
    is_decoding = any(
        frame.f_code.co_name == "_decode_codeword" and isinstance(frame.f_locals.get("self"), galois.BCH)
        for frame in stack
    )
    return is_decoding and "arrays must have elements" in str(error)


def _uncorrected_message(sent: Words, received: Received) -> object:
    """The start of the word, as galois gives it for a failure. Of soft values it takes the hard decisions."""
    start = received.values[:, : sent.shape[1]]
    return symbols.from_integers(start.argmax(axis=2), sent) if start.ndim == 3 else start  # type: ignore[type-var]


def _in_parts(decoder: Any, encode: Encoder, sent: Words, received: Received, label: str) -> Counts:
    total = Counts()
    for part in slices(len(sent), 1, len(sent) // _PARTS_OF_A_RETRY):
        total = total.plus(decode_and_count(decoder, encode, sent[part], received.part(part), label))
    return total


def count_errors(sent: Words, result: object, label: str, has_gray_bits: bool = False) -> tuple[Counts, Array]:
    """The counts of a batch, and a mask of its miscorrected frames. A reported failure is one, whatever its message."""
    frames = len(sent)
    if not isinstance(result, tuple) or [np.shape(part) for part in result] != [sent.shape, (frames,)]:
        raise TypeError(
            f"decode(..., errors=True) of {label} must return messages of shape {sent.shape} and counts of "
            f"shape {(frames,)}, not {checks.describe(result)}."
        )
    messages, corrected = result
    is_wrong = symbols.wrong_symbols(sent, messages)
    has_failed = np.asarray(corrected) < 0
    is_miscorrected = nonzero_rows(is_wrong) & ~has_failed
    failures, miscorrections, symbol_errors = (
        int(np.count_nonzero(mask)) for mask in (has_failed, is_miscorrected, is_wrong)
    )
    bit_errors = symbols.wrong_bits(sent, messages, is_wrong, has_gray_bits)
    return Counts(frames, failures, miscorrections, symbol_errors, bit_errors), is_miscorrected
