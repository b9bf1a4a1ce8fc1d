"""What happens to a batch of frames after the channel: the call of the decoder, and the count of the errors."""

from typing import Any, NamedTuple

import galois
import numpy as np

from .._support import checks
from .._support.checks import Array
from .._support.parallel import slices
from . import symbols
from .symbols import SameWords, Words

# A batch on which galois raises is decoded again in this many parts.
_PARTS_OF_A_RETRY = 8


class Counts(NamedTuple):
    frames: int = 0
    failures: int = 0
    miscorrections: int = 0
    symbol_errors: int = 0

    @property
    def frame_errors(self) -> int:
        return self.failures + self.miscorrections

    def plus(self, other: "Counts") -> "Counts":
        return Counts(*(x + y for x, y in zip(self, other, strict=True)))


class Received(NamedTuple):
    values: Any  # words, or log-likelihoods
    options: dict[str, Any]  # for `decode`: the erasures, if the channel gave any


def as_decoder_takes_it(output: Any, sent_words: SameWords, q: int, wants_soft: bool) -> Received:
    """A channel may give words, words and a mask, or log-likelihoods. A decoder takes the first or the last."""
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
    if wants_soft and not is_soft:
        is_received = symbols.to_integers(values)[..., None] == np.arange(q)
        values = np.where(is_received, 0.0, -1.0)
    elif is_soft and not wants_soft:
        values = symbols.from_integers(values.argmax(axis=2), sent_words)
    return Received(values, options)


def decode(decoder: Any, received: Received) -> object:
    """The messages and the counts of errors, if the decoder keeps its contract."""
    try:
        return decoder.decode(received.values, errors=True, **received.options)
    except ValueError as error:
        if not isinstance(decoder, galois.BCH) or "arrays must have elements" not in str(error):
            raise
    return _decode_in_parts(decoder, received)


def _decode_in_parts(decoder: galois.BCH, received: Received) -> tuple[Array, Array]:
    """Past its radius `galois.BCH` can find an error value outside GF(p) and raise. That word counts as a failure."""
    words, options = received
    if len(words) == 1:
        return words[:, : decoder.k], np.array([-1])
    results: list[Any] = [
        decode(decoder, Received(words[part], {name: mask[part] for name, mask in options.items()}))
        for part in slices(len(words), 1, len(words) // _PARTS_OF_A_RETRY)
    ]
    messages, counts = zip(*results, strict=True)
    return np.concatenate([np.asarray(part) for part in messages]), np.concatenate(counts)


def count_errors(sent: Words, result: object, label: str) -> Counts:
    """A frame that the decoder reports as failed is a failure, even if its message happens to be right."""
    frames, k = sent.shape
    if not isinstance(result, tuple) or [np.shape(part) for part in result] != [sent.shape, (frames,)]:
        raise TypeError(
            f"decode(..., errors=True) of {label} must return messages of shape {sent.shape} and counts of "
            f"shape {(frames,)}, not {checks.describe(result)}."
        )
    messages, corrected = result
    wrong_symbols = np.flatnonzero(symbols.wrong_symbols(sent, messages))
    is_bad = np.asarray(corrected) < 0
    failures = int(np.count_nonzero(is_bad))
    is_bad[wrong_symbols // k] = True
    return Counts(frames, failures, int(np.count_nonzero(is_bad)) - failures, len(wrong_symbols))
