"""A code with its decoder, ours or anyone's, and one batch of frames through a channel."""

import contextlib
import dataclasses
import hashlib
import re
import threading
import uuid
from typing import Any, NamedTuple

import galois
import numpy as np

from .._algebra.border import GALOIS_LOCK, field_array
from .._codes.base import Code, default_decoder
from .._decoders.base import Decoder, HardDecoder, description_of, promise_of
from .._decoders.ordered import OrderedStatisticsDecoder, pattern_count
from .._support import checks, draws
from .._support.limits import LimitError
from .._support.parallel import slices
from .._support.pickling import Defined, definition_of
from . import symbols
from .contents import given_name
from .psk import PSKChannel

# A decoder of unknown speed gets small batches: galois takes about a second for this many words.
_FOREIGN_BATCH = 1024
_BATCH_SYMBOLS = 2**21
_KEPT_LINKS = 32


class Counts(NamedTuple):
    frames: int = 0
    failures: int = 0
    miscorrections: int = 0
    symbol_errors: int = 0

    def plus(self, other: "Counts") -> "Counts":
        return Counts(*(x + y for x, y in zip(self, other, strict=True)))


def _definition(value: Any) -> Any:
    if isinstance(value, Defined):
        return type(value).__name__, *map(_definition, definition_of(value))
    if isinstance(value, galois.BCH | galois.ReedSolomon):
        polynomials = value.generator_poly.coeffs.tolist(), int(value.field.irreducible_poly)
        return type(value).__name__, value.n, value.k, value.d, value.is_systematic, polynomials
    return value.tolist() if isinstance(value, np.ndarray) else value


def description(value: Any) -> str:
    """Text that is the same for the same object in another process. It need not tell two objects apart."""
    if name := given_name(value):
        return name
    if repr(value) != object.__repr__(value):
        return re.sub(r" at 0x[0-9a-fA-F]+", "", repr(value))
    plain = {name: item for name, item in getattr(value, "__dict__", {}).items() if isinstance(item, int | float | str)}
    return f"{type(value).__name__}({', '.join(f'{name}={item!r}' for name, item in plain.items() if name[0] != '_')})"


def _decode(decoder: Any, received: Any, options: dict[str, Any]) -> Any:
    """Past its radius `galois.BCH` can find an error value outside GF(p) and raise. That word counts as a failure."""
    try:
        return decoder.decode(received, errors=True, **options)
    except ValueError as error:
        if not isinstance(decoder, galois.BCH) or "arrays must have elements" not in str(error):
            raise
    if len(received) == 1:
        return received[:, : decoder.k], np.array([-1])
    parts = [
        _decode(decoder, received[part], {name: mask[part] for name, mask in options.items()})
        for part in slices(len(received), 1, max(1, len(received) // 8))
    ]
    return tuple(np.concatenate([np.asarray(part[i]) for part in parts]) for i in (0, 1))


class Link:
    """What `simulate` needs of one of its codes or decoders."""

    def __init__(self, subject: Any) -> None:
        self.decoder, self.code = subject, getattr(subject, "code", subject)
        code, ours = self.code, isinstance(self.code, Code)
        needed = [(subject, "decode"), *((code, name) for name in ("n", "k", "encode", "rate" if ours else "field"))]
        if isinstance(subject, type) or not all(hasattr(*item) for item in needed):
            raise TypeError(
                f"Argument 'codes' must be a code, a decoder or a dict of them, not {checks.describe(subject)}. "
                "A decoder needs .code and .decode, and a code .n, .k, .field and .encode. The channels come second."
            )
        if code.k == 0:
            raise ValueError("Argument 'codes' holds the zero code, which has no messages to send.")
        self.order: int = description_of(code).alphabet.order if ours else code.field.order
        self.rate: float = code.rate if ours else code.k / code.n
        self.soft = bool(getattr(subject, "soft", False))
        self.native = isinstance(subject, Code | Decoder)
        self._token, self._lock, self._is_prepared = uuid.uuid4().hex, threading.Lock(), False

    @property
    def hard_decoder(self) -> HardDecoder | None:
        """Ours that does the decoding, if there is one."""
        if not isinstance(self.decoder, Code):
            return self.decoder if isinstance(self.decoder, HardDecoder) else None
        try:
            return self.decoder.decoder
        except LimitError:  # erasures can still be filled
            return None

    @property
    def decoder_summary(self) -> str:
        """The decoder that runs."""
        ours = self.hard_decoder or self.decoder
        if isinstance(ours, HardDecoder):
            return f"{type(ours).__name__}, {promise_of(ours).reach}"
        if isinstance(ours, OrderedStatisticsDecoder):
            return f"{type(ours).__name__}, order {ours.order}"
        if isinstance(ours, Code):
            return "erasures only"
        if isinstance(ours, galois.BCH | galois.ReedSolomon):
            return f"galois.{type(ours).__name__}, designed distance {ours.d}"
        return description(ours)

    @property
    def note(self) -> str:
        """What a reader of the results must know of the decoder."""
        if decoder := self.hard_decoder:
            return promise_of(decoder).shortfall()
        return "corrects no errors" if isinstance(self.decoder, Code) else ""

    def warn_of_shortfall(self) -> None:
        if isinstance(self.decoder, Code) and self.hard_decoder:
            default_decoder(self.decoder).for_results()

    def prepare(self) -> None:
        """Choose the decoder and build its tables. Threads that come together wait for the first."""
        with self._lock:
            if not self._is_prepared and (decoder := self.hard_decoder):
                promise_of(decoder).corrector.prepare()
            self._is_prepared = True

    @property
    def label(self) -> str:
        code, name = self.code, type(self.decoder).__name__
        if isinstance(self.decoder, OrderedStatisticsDecoder):
            name = f"OSD-{self.decoder.order}"
        return f"{name} [{code.n}, {code.k}]"

    @property
    def identity(self) -> str:
        parts = [
            _definition(x) if isinstance(x, Defined | galois.BCH | galois.ReedSolomon) else description(x)
            for x in (self.decoder, self.code)
        ]
        return f"{self.label} {hashlib.sha256(repr(parts).encode()).hexdigest()[:12]}"

    @property
    def largest_batch(self) -> int:
        """The counts for a seed depend on this, so a change needs a new checkpoint format."""
        most = max(1, _BATCH_SYMBOLS // (self.code.n * (4 * self.order if self.soft else 1)))
        if isinstance(self.decoder, OrderedStatisticsDecoder):
            most = min(most, 1 + 10**8 // (self.code.n * pattern_count(description_of(self.code), self.decoder.order)))
        return int(most if self.native else min(most, _FOREIGN_BATCH))

    def tuned(self, channel: Any) -> Any:
        """The channel as this code meets it."""
        if type(channel) is PSKChannel and not self.soft:
            channel = dataclasses.replace(channel, soft=False)  # the same decisions, with less work
        return channel.for_rate(self.rate) if hasattr(channel, "for_rate") else channel

    def transmit(self, channel: Any, frames: int, rng: np.random.Generator) -> Counts:
        self.prepare()
        # Foreign code is likely to compute with galois, which is not thread-safe.
        foreign = not self.native or not type(channel).__module__.startswith("skewcyclic.")
        with GALOIS_LOCK if foreign else contextlib.nullcontext():
            if isinstance(self.code, Code):
                sent = self.code.random_messages(frames, rng)
            else:
                sent = field_array(draws.uniform(rng, self.order, (frames, self.code.k)), self.code.field)
            words = self.code.encode(sent)
            received, options = self._input(channel(words, seed=rng), words)
            result = _decode(self.decoder, received, options)
        if not isinstance(result, tuple) or [np.shape(part) for part in result] != [sent.shape, (frames,)]:
            raise TypeError(
                f"decode(..., errors=True) of {self.label} must return messages of shape {sent.shape} and counts of "
                f"shape {(frames,)}, not {checks.describe(result)}."
            )
        wrong, failed = np.flatnonzero(symbols.wrong_symbols(sent, result[0])), np.asarray(result[1]) < 0
        bad = failed.copy()
        bad[wrong // self.code.k] = True
        failures = int(np.count_nonzero(failed))
        return Counts(frames, failures, int(np.count_nonzero(bad)) - failures, len(wrong))

    def _input(self, output: Any, words: Any) -> tuple[Any, dict[str, Any]]:
        """What the channel gave, as the decoder takes it."""
        received, options = (output[0], {"erasures": output[1]}) if isinstance(output, tuple) else (output, {})
        if np.shape(received) not in (words.shape, (*words.shape, self.order)):
            raise TypeError(
                f"A channel must return words of shape {words.shape}, those and a mask, or log-likelihoods of shape "
                f"{(*words.shape, self.order)}, not {checks.describe(output)}."
            )
        if self.soft and np.ndim(received) == 2:
            received = (symbols.to_integers(received)[..., None] == np.arange(self.order)) - 1.0
        elif not self.soft and np.ndim(received) == 3:
            received = symbols.from_integers(received.argmax(axis=2), words)
        return received, options

    def __reduce__(self) -> tuple[Any, ...]:
        return _link_in_worker, (self._token, self.decoder)


_links: dict[str, Link] = {}
_links_lock = threading.Lock()


def _link_in_worker(token: str, subject: Any) -> Link:
    """The first copy that reached this process, so that its tables are built once and not for each batch."""
    with _links_lock:
        _links[token] = link = _links.pop(token, None) or Link(subject)
        link._token = token
        if isinstance(link.decoder, Code):
            default_decoder(link.decoder).accept_radius()  # the calling process has warned
        if len(_links) > _KEPT_LINKS:
            del _links[next(iter(_links))]
        return link
