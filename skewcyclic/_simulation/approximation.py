"""About the least frame error rate that a code of a given length and size can have."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any, overload

import numpy as np

from .._channels import information
from .._channels.discrete import Channel, ErasureChannel, SymmetricChannel
from .._channels.gaussian import GaussianChannel, modem_of, warn_of_crowded_default
from .._channels.psk import PSKChannel
from .._support import checks
from .._support.checks import Array
from .._support.naming import public
from .bounds.sizes import Size, size_of


def best_rate(channel: object, size: Size) -> float:
    """The approximate best error rate of a code of this size."""
    q, n, _ = size
    uses, has_log_term = n, True
    if isinstance(channel, GaussianChannel | PSKChannel):
        modem = modem_of(channel.for_rate(size.rate), q, n)
        uses, of_one_use = modem.labelling.points, information.of_modem(modem, channel.soft)
    elif isinstance(channel, SymmetricChannel):
        of_one_use = information.of_symbols(q, 0, channel.probability)
    elif isinstance(channel, ErasureChannel):
        of_one_use = information.of_symbols(q, channel.probability, channel.error_probability)
        has_log_term = channel.error_probability > 0  # with erasures alone, all words that fit are equally likely
    else:
        raise TypeError(
            "The normal approximation needs a GaussianChannel, PSKChannel, SymmetricChannel or ErasureChannel, whose "
            f"noise has no memory, not {checks.describe(channel)}."
        )
    margin = uses * of_one_use.capacity - size.message_digits * math.log2(size.p) + has_log_term * math.log2(uses) / 2
    if of_one_use.dispersion == 0:
        return float(margin < -1e-9)
    return math.erfc(margin / math.sqrt(2 * uses * of_one_use.dispersion)) / 2


@overload
def normal_approximation(code: Any, channel: Channel) -> float: ...
@overload
def normal_approximation(code: Any, channel: Iterable[Channel]) -> Array: ...
@public
def normal_approximation(code: Any, channel: Channel | Iterable[Channel]) -> float | Array:
    """About the best frame error rate that any code of this length and size can have on a channel.

    For n uses of the channel and 2^k words it is Q((n·C − k + ½·log2 n) / √(n·V)). C and V are the mean and the
    variance of the information density, with all signal points equally likely. With erasures alone there is no
    logarithm. It is no bound: it is rough below about 100 bits, at very low or high code rates, and at very low error
    rates. For true bounds, see `random_coding_bound` and `converse_bound`.

    Args:
        code: Anything that `simulate` takes as one code. Only its alphabet, length and size count.
        channel: A `GaussianChannel`, `PSKChannel`, `SymmetricChannel` or `ErasureChannel`, or several. Without
            `soft=True`, the result is the best with hard decisions.

    Returns:
        A float, or an array for several channels.

    Raises:
        TypeError: For another channel, or a code with mixed alphabets.
        LimitError: For a constellation with so many points that the integrals would take long.

    References:
        Polyanskiy, Poor and Verdú (2010).

    Examples:
        >>> code = sc.design_code(sc.OrePolyRing(2), 127, 21).extend()
        >>> for soft in (True, False):
        ...     print(f"{sc.normal_approximation(code, sc.GaussianChannel(3, 'bpsk', soft)):.1e}")
        6.2e-05
        6.3e-02
    """
    size = size_of(code)
    if isinstance(channel, Iterable) and not isinstance(channel, str):
        channels = list(channel)
        warn_of_crowded_default(channels, size.q)
        return np.array([best_rate(each, size) for each in channels])
    warn_of_crowded_default([channel], size.q)
    return best_rate(channel, size)
