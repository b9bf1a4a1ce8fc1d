"""Whether the codes of a simulation can be sent over its channels, and be compared there."""

import itertools

from .._support.alerts import warn
from .channels import AnyChannel, Channel
from .gaussian import SignalChannel, check_order
from .link import Link


def _counts_symbols(channel: object) -> bool:
    """Whether its parameter is about whole symbols, and so means something else for each alphabet."""
    if isinstance(channel, Channel):
        return not isinstance(channel, SignalChannel)
    return "symbol error" in str(getattr(channel, "parameter_name", "")).casefold()


def check_alphabets(links: dict[str, Link], channels: list[AnyChannel]) -> None:
    for link, channel in itertools.product(links.values(), channels):
        if isinstance(channel, SignalChannel):
            check_order(channel, link.order)
    label_by_order = {link.order: label for label, link in links.items()}
    if len(label_by_order) > 1 and any(map(_counts_symbols, channels)):
        sizes = ", ".join(f"{order} for {label!r}" for order, label in label_by_order.items())
        warn(
            f"The codes have alphabets of different sizes: {sizes}. A symbol of a larger one carries more bits, so one "
            "symbol error probability is not one channel, and the rates do not compare. Compare them at equal Eb/N0 "
            "on a Gaussian channel, or over one alphabet, as with a Gray image."
        )
