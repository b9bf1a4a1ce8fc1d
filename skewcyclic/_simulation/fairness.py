"""Whether the codes of a simulation can be sent over its channels, and be compared there."""

import itertools
from typing import cast

import numpy as np

from .._channels.discrete import AnyChannel, Channel
from .._channels.gaussian import GaussianChannel, SignalChannel, modem_of, warn_of_crowded_default
from .._channels.labels import base_and_digits
from .._channels.rank import RankChannel
from .._codes.ring_code import RingCode
from .._support.alerts import warn
from .checkpoints.fingerprints import is_ours
from .codec import Codec

NO_SOFT_VALUES = "no soft values"


def _counts_symbols(channel: object) -> bool:
    """Whether a channel's parameter is about whole symbols, and so means something else for each alphabet."""
    if isinstance(channel, Channel):
        return not isinstance(channel, SignalChannel)
    return "symbol error" in str(getattr(channel, "parameter_name", "")).casefold()


def check_alphabets(codecs: dict[str, Codec], channels: list[AnyChannel]) -> None:
    for codec, channel in itertools.product(codecs.values(), channels):
        if isinstance(channel, SignalChannel):
            modem_of(channel, codec.order, codec.code.n)
    label_by_order = {codec.order: label for label, codec in codecs.items()}
    for order in label_by_order:
        warn_of_crowded_default(channels, order)
    if len(label_by_order) > 1 and any(map(_counts_symbols, channels)):
        sizes = ", ".join(f"{order} for {label!r}" for order, label in label_by_order.items())
        warn(
            f"The codes have alphabets of different sizes: {sizes}. A symbol of a larger one carries more bits, so one "
            "symbol error probability is not one channel, and the rates do not compare. Compare them at equal Eb/N0 "
            "on a Gaussian channel, or over one alphabet, as with a Gray image."
        )


def check_ranks(codecs: dict[str, Codec], channels: list[AnyChannel]) -> None:
    """A channel with no subfield or blocks of its own takes those of each code, and these may differ."""
    for channel in channels:
        if isinstance(channel, RankChannel):
            label_by_metric = {_subfield_and_blocks(codec, channel): label for label, codec in codecs.items()}
            if len(label_by_metric) > 1:
                listed = ", ".join(f"{metric} for {label!r}" for metric, label in label_by_metric.items())
                warn(
                    f"{type(channel).__name__} takes the metric of each code, so its errors differ: {listed}. The "
                    "rates do not compare. Give the channel its own 'over' and 'blocks'."
                )
                return


def _subfield_and_blocks(codec: Codec, channel: RankChannel) -> str:
    met = cast(RankChannel, codec.tuned(channel))
    prime, _ = base_and_digits(codec.order)
    blocks = f" in the blocks {list(met.blocks)}" if met.blocks and len(met.blocks) > 1 else ""
    return f"over GF({met.over or prime}){blocks}"


def is_known_to_be_hard(channel: AnyChannel) -> bool:
    """Whether a channel is one of ours, and gives no log-likelihoods. For a user's channel, only a batch tells."""
    return is_ours(channel) and not getattr(channel, "soft", False)


def warn_of_no_soft_values(label: str, channel_text: str) -> None:
    warn(
        f"The soft decoder of {label!r} gets no soft values from {channel_text}, only hard decisions. So its error "
        "rates are not those of soft decoding. Use a channel that gives log-likelihoods, as a GaussianChannel or a "
        "PSKChannel does with soft=True."
    )


def _has_u_beside_0(channel: GaussianChannel) -> bool:
    """Whether a channel has 4 points on a circle, and that of u is not opposite that of 0. The number of u is 2."""
    modem = modem_of(channel, 4, 1)
    if not modem.labelling.is_one_to_one:
        return False
    points = modem.signals.points(np.arange(4))
    from_0 = np.abs(points - points[0])
    return bool(np.allclose(np.abs(points), 1) and from_0[2] < from_0.max() - 1e-9)


def check_labels(codecs: dict[str, Codec], channels: list[AnyChannel]) -> None:
    """The Gray map of F_2 + uF_2 takes u to 11, so a code that is good for it needs u opposite 0."""
    for (label, codec), channel in itertools.product(codecs.items(), channels):
        is_soft_over_4 = codec.soft and isinstance(codec.code, RingCode) and codec.order == 4
        if is_soft_over_4 and isinstance(channel, GaussianChannel) and channel.soft and _has_u_beside_0(channel):
            if channel.fading:
                fitting = f"GaussianChannel({channel.ebn0_db:g}, Constellation([1, 1j, -1, -1j]), True, 'rayleigh')"
            else:
                fitting = f"PSKChannel({channel.ebn0_db:g}, soft=True)"
            warn(
                f"The labels of {channel} do not match the Gray map of {label!r}: they put u next to 0, and the Gray "
                f"map puts it opposite. So the code can fail far more often than its Gray distance allows. Use "
                f"{fitting}, or send code.gray_image(2)."
            )
            return
