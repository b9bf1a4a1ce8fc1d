"""A code with its decoder, ours or anyone's, and one batch of frames through a channel."""

import contextlib
import dataclasses
import functools
import math
import threading
import time
import uuid
from typing import Any, cast

import galois
import numpy as np

from .._algebra.fields.conversion import GALOIS_LOCK, field_array
from .._channels.demapping import real_points
from .._channels.discrete import AnyChannel
from .._channels.gaussian import GaussianChannel, Modem, modem_of, soft_groups, with_named_modulation
from .._channels.labels import base_and_digits
from .._channels.psk import PSKChannel
from .._channels.rank import RankChannel, in_metric_of_code
from .._channels.symbols import Words, with_wrong_digits
from .._channels.symmetry import digit_errors
from .._channels.transitions import hard_decisions, has_transition_matrix
from .._codes.decoding import CodeWithMetric, decoder_choice
from .._codes.metric import MetricCode
from .._decoders.base import Decoder, HardDecoder, guarantee_of, space_of
from .._decoders.soft.base import LikelihoodDecoder, summary_of
from .._decoders.soft.chase import ChaseDecoder
from .._decoders.soft.near_ml import SoftDecoder
from .._decoders.soft.ordered_statistics import OrderedStatisticsDecoder, pattern_count
from .._decoders.soft.values import DigitGroups
from .._metrics.rank.weights import SumRank
from .._support import checks, draws
from .._support.integers import is_power_of_2
from .._support.lazy import lazy
from .._support.naming import is_our_module
from .._support.running.stopping import Abandoned, Stop
from . import frames
from .checkpoints.naming import description, digest, kind_name
from .exact import exact_rate_at_hand

# The limits on a batch. A checkpoint counts in batches, so a change needs a new format.
_BATCH_SYMBOLS = 2**21
_SYMBOLS_TO_A_SOFT_VALUE = 4  # by the memory that it takes
_BATCH_PATTERN_SYMBOLS = 10**8  # those of all the codewords that ordered statistics may try
_BATCH_AT_EFFORT_1 = 512
_BATCH_TRIAL_SYMBOLS = 2**24  # those of all the words that Chase decoding tries
_FOREIGN_BATCH = 1024  # for a decoder of unknown speed; galois takes about a second for this many words

# Before a deadline, one call of a decoder should take this long. Its frames grow by this factor at most.
_SECONDS_OF_A_PART = 0.1
_GROWTH_OF_A_PART = 8
# The codecs that a worker process keeps, with their tables.
_KEPT_CODECS = 32


def _has_our_class(value: object) -> bool:
    """Whether a value's class is ours, and no subclass of the user's."""
    return is_our_module(type(value).__module__)


def _check_subject(subject: object, code: object) -> None:
    of_a_code = ("n", "k", "encode") if isinstance(code, CodeWithMetric) else ("n", "k", "encode", "field")
    is_complete = hasattr(subject, "decode") and all(hasattr(code, name) for name in of_a_code)
    if isinstance(subject, type) or not is_complete:
        raise TypeError(
            f"Argument 'codes' must be a code, a decoder or a dict of them, not {checks.describe(subject)}. "
            "A decoder needs .code and .decode, and a code .n, .k, .field and .encode. The channels come second."
        )


class Codec:
    """What `simulate` needs of one of its codes or decoders.

    Attributes:
        decoder: What the user gave, whose `decode` is called. It may be a code.
        order: The number of channel symbols.
        soft: Whether the decoder takes log-likelihoods.
        native: Whether it is one of ours.
    """

    def __init__(self, subject: Any, token: str | None = None) -> None:
        code = getattr(subject, "code", subject)
        _check_subject(subject, code)
        if code.k == 0:
            raise ValueError("Argument 'codes' holds the zero code, which has no messages to send.")
        self.decoder = subject
        self.code: Any = code
        self.order = int(space_of(code).alphabet.order if isinstance(code, CodeWithMetric) else code.field.order)
        self.rate: float = code.rate if isinstance(code, CodeWithMetric) else code.k / code.n
        self.soft = bool(getattr(subject, "soft", False))
        self.native = isinstance(subject, CodeWithMetric | Decoder)
        self._token = token or uuid.uuid4().hex  # its copies in other processes share it
        self._lock = threading.Lock()
        self._is_prepared = False
        # For `_decode_in_time`, which learns how fast the decoder is. Ours would build other tables for a single word.
        self._frames_at_once = self._fewest_frames = 2 if self.native else 1

    @property
    def message_bits(self) -> int | None:
        """The bits of a message. None unless the number of symbols is a power of 2."""
        return self.message_digits if is_power_of_2(self.order) else None

    @property
    def message_digits(self) -> int:
        """The digits in base p that a message holds."""
        if isinstance(self.code, CodeWithMetric):
            return self.code.dimension * space_of(self.code).scalars.degree
        _, exponent = base_and_digits(self.order)
        return int(self.code.k) * exponent

    @property
    def has_mixed_alphabets(self) -> bool:
        return isinstance(self.code, CodeWithMetric) and space_of(self.code).alphabet.mixing is not None

    @property
    def hard_decoder(self) -> HardDecoder | None:
        """Ours that does the decoding, if there is one."""
        if isinstance(self.decoder, CodeWithMetric):  # one with no decoder can still fill erasures
            choice = decoder_choice(self.decoder)
            return choice.decoder() if choice.exists else None
        return self.decoder if isinstance(self.decoder, HardDecoder) else None

    @lazy
    def decoder_summary(self) -> str:
        """The decoder that runs."""
        ours = self.hard_decoder or self.decoder
        if isinstance(ours, HardDecoder):
            return f"{type(ours).__name__}, {guarantee_of(ours).summary}"
        if isinstance(ours, LikelihoodDecoder):
            return f"{type(ours).__name__}, {summary_of(ours)}"
        if isinstance(ours, CodeWithMetric):
            return "erasures only"
        if isinstance(ours, galois.BCH | galois.ReedSolomon):
            return f"galois.{type(ours).__name__}, designed distance {ours.d}"
        return description(ours)

    @lazy
    def note(self) -> str:
        """What a reader of the results must know of the decoder."""
        if decoder := self.hard_decoder:
            return guarantee_of(decoder).shortfall()
        return "corrects no errors" if isinstance(self.decoder, CodeWithMetric) else ""

    def choose_decoder(self) -> None:
        """Work out what results say of the decoder. For a code, that can take a search for its distance."""
        _ = self.decoder_summary, self.note

    def warn_of_shortfall(self) -> None:
        if isinstance(self.decoder, CodeWithMetric) and self.hard_decoder:
            decoder_choice(self.decoder).decoder_with_warning()

    def prepare(self) -> None:
        """Choose the decoder and build its tables. Threads that come together wait for the first."""
        with self._lock:
            if not self._is_prepared and (decoder := self.hard_decoder):
                guarantee_of(decoder).corrector.prepare()
            self._is_prepared = True

    def exact_rate(self, channel: AnyChannel) -> float | None:
        """The exact frame error rate on a channel, where that is at hand."""
        is_ours = _has_our_class(self.decoder) and _has_our_class(channel)
        decoder = self.hard_decoder if is_ours else None
        return None if decoder is None else exact_rate_at_hand(decoder, self.tuned(channel), self._is_prepared)

    @property
    def label(self) -> str:
        if isinstance(self.decoder, OrderedStatisticsDecoder):
            name = f"OSD-{self.decoder.order}"
        else:
            name = kind_name(self.decoder)
        if type(self.code) is MetricCode:
            hamming = self.code.with_metric("hamming")
            name = f"{kind_name(hamming) if self.decoder is self.code else name} ({self.code.metric.capitalize()})"
        return f"{name} [{self.code.n}, {self.code.k}]"

    @property
    def identity(self) -> str:
        """What a checkpoint knows it by."""
        return f"{self.label} {digest(self.decoder, self.code)}"

    def _gets_groups(self, channel: AnyChannel) -> bool:
        """Whether the soft values can go to the decoder as they are, with no table for each symbol."""
        is_soft_channel = type(channel) in (PSKChannel, GaussianChannel) and cast(PSKChannel, channel).soft
        return is_soft_channel and isinstance(self.decoder, LikelihoodDecoder) and _has_our_class(self.decoder)

    def _soft_values_of_a_symbol(self, channel: AnyChannel) -> int:
        if not self._gets_groups(channel) or isinstance(self.decoder, OrderedStatisticsDecoder):
            return self.order
        signals, labelling, _, _ = modem_of(cast(PSKChannel, channel), self.order, self.code.n)
        size = labelling.group_digits(signals)
        return int(labelling.symbol_digits // size * labelling.p**size)

    def largest_batch(self, channel: AnyChannel) -> int:
        n = int(self.code.n)
        if self.soft:
            symbols_in_a_frame = n * self._soft_values_of_a_symbol(channel) * _SYMBOLS_TO_A_SOFT_VALUE
        else:  # an element of R takes the memory of two
            symbols_in_a_frame = space_of(self.code).width if isinstance(self.code, CodeWithMetric) else n
        limits = [max(1, _BATCH_SYMBOLS // symbols_in_a_frame)]
        if isinstance(self.decoder, OrderedStatisticsDecoder):
            patterns = pattern_count(space_of(self.code), self.decoder.order)
            limits.append(1 + _BATCH_PATTERN_SYMBOLS // (n * patterns))
        if isinstance(self.decoder, SoftDecoder):
            limits.append(int(_BATCH_AT_EFFORT_1 / max(self.decoder.effort, 1)))
        if isinstance(self.decoder, ChaseDecoder):
            limits.append(1 + _BATCH_TRIAL_SYMBOLS // (n * 2**self.decoder.positions))
        if not self.native:
            limits.append(_FOREIGN_BATCH)
        return int(min(limits))

    @property
    def rank_metric(self) -> SumRank | None:
        """The metric of the code, if that is the rank or the sum-rank metric."""
        return space_of(self.code).find(SumRank) if isinstance(self.code, CodeWithMetric) else None

    def tuned(self, channel: AnyChannel) -> AnyChannel:
        """The channel as this code meets it."""
        if type(channel) is GaussianChannel:  # `simulate` has warned once, and no batch need do it again
            channel = with_named_modulation(channel)
        if type(channel) in (PSKChannel, GaussianChannel) and not self.soft:
            channel = dataclasses.replace(cast(PSKChannel, channel), soft=False)  # the same decisions, with less work
        if isinstance(channel, RankChannel) and (metric := self.rank_metric):
            channel = in_metric_of_code(channel, metric)
        return channel.for_rate(self.rate) if hasattr(channel, "for_rate") else channel

    def transmit(
        self, channel: AnyChannel, count: int, rng: np.random.Generator, stop: Stop
    ) -> tuple[frames.Counts, bool]:
        """Send `count` random messages and decode them. It returns the counts, and whether soft values were lacking.

        At `stop` the counts are those of the first frames alone.
        """
        self.prepare()
        # Foreign code is likely to compute with galois, which is not thread-safe.
        is_all_ours = self.native and _has_our_class(channel)
        with contextlib.nullcontext() if is_all_ours else GALOIS_LOCK:
            sent = self._random_messages(count, rng)
            words = self.code.encode(sent)
            if self._gets_groups(channel):
                tables = soft_groups(cast(PSKChannel, channel), words, rng)
                received = frames.Received(DigitGroups(tables), {}, tables=tables)
            else:
                received = frames.as_decoder_takes_it(self._send(channel, words, rng), words, self.order, self.soft)
            received = received._replace(has_gray_bits=not isinstance(channel, PSKChannel))
            return self._decode_in_time(sent, received, stop), received.lacks_soft_values

    def _decode_in_time(self, sent: Words, received: frames.Received, stop: Stop) -> frames.Counts:
        """Decode a few frames at a time before a deadline, since a user's decoder cannot be ended within a call."""
        decode = functools.partial(frames.decode_and_count, self.decoder, self.code.encode, label=self.label)
        if stop.seconds_left == math.inf:
            return decode(sent, received)
        total = frames.Counts()
        with contextlib.suppress(Abandoned):  # what was counted before is still good
            while total.frames < len(sent) and not stop:
                part, start = slice(total.frames, total.frames + self._frames_at_once), time.perf_counter()
                counts = decode(sent[part], received.part(part))
                frames_in_a_second = counts.frames / max(time.perf_counter() - start, 1e-9)
                most = _GROWTH_OF_A_PART * self._frames_at_once
                self._frames_at_once = max(self._fewest_frames, min(int(frames_in_a_second * _SECONDS_OF_A_PART), most))
                total = total.plus(counts)
        return total

    def _send(self, channel: AnyChannel, words: Words, rng: np.random.Generator) -> object:
        """Send words through a channel. Where the chances of hard decisions are known, it draws those, and no noise."""
        modem = self._modem(channel)
        if (
            modem is None
            or cast(PSKChannel, channel).soft
            or not isinstance(words, Words)
            or not self._has_plain_labels
        ):
            return channel(words, seed=rng)
        if (chance := digit_errors(modem)) is not None:
            return with_wrong_digits(words, chance, rng)  # type: ignore[type-var]
        if has_transition_matrix(modem.signals):
            return hard_decisions(words, modem, rng)  # type: ignore[type-var]
        return channel(words, seed=rng)

    @property
    def _has_plain_labels(self) -> bool:
        """Whether a label is the number of a symbol, as it is over a field and one alphabet."""
        return not isinstance(self.code, CodeWithMetric) or space_of(self.code).alphabet.has_fast_path

    def _modem(self, channel: AnyChannel) -> Modem | None:
        """The modem of a channel. None for any but our two with Gaussian noise."""
        is_ours = type(channel) in (PSKChannel, GaussianChannel)
        return modem_of(cast(PSKChannel, channel), self.order, self.code.n) if is_ours else None

    def first_format_with_its_noise(self, channel: AnyChannel) -> int:
        """The earliest format of checkpoints whose frames had the noise that `transmit` draws from the same stream."""
        channel = self.tuned(channel)
        if (modem := self._modem(channel)) is None:
            return 1
        is_hard = not cast(PSKChannel, channel).soft
        has_real_noise = not modem.fades and real_points(modem.signals) is not None
        if has_real_noise or (is_hard and digit_errors(modem) is not None):
            return 3
        return 4 if is_hard and has_transition_matrix(modem.signals) else 1

    def _random_messages(self, count: int, rng: np.random.Generator) -> Words:
        if isinstance(self.code, CodeWithMetric):
            messages: Words = self.code.random_messages(count, rng)
            return messages
        return field_array(draws.uniform(rng, self.order, (count, self.code.k)), self.code.field)

    def __reduce__(self) -> tuple[Any, ...]:
        return _codec_in_worker, (self._token, self.decoder)


_codecs: dict[str, Codec] = {}
_codecs_lock = threading.Lock()


def _codec_in_worker(token: str, subject: Any) -> Codec:
    """The first copy that reached this process, so that its tables are built once and not for each batch."""
    with _codecs_lock:
        codec = _codecs.pop(token, None) or Codec(subject, token)
        _codecs[token] = codec  # now it is the newest
        if isinstance(codec.decoder, CodeWithMetric):
            decoder_choice(codec.decoder).accept_radius()  # the calling process has warned
        if len(_codecs) > _KEPT_CODECS:
            del _codecs[next(iter(_codecs))]
        return codec
