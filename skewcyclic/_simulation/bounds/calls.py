"""The public bounds, and the channels that have them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, overload

import numpy as np

from ..._channels.discrete import Channel, ErasureChannel, SymmetricChannel
from ..._channels.gaussian import GaussianChannel, Modem, modem_of
from ..._channels.psk import PSKChannel
from ..._support import checks
from ..._support.checks import Array
from ..._support.naming import public
from . import bpsk, symmetric
from .sizes import Size, size_of

_WHICH_CHANNELS = (
    "The bounds are for a SymmetricChannel, an ErasureChannel, and BPSK or QPSK with soft=True and no fading"
)
_WAY_FORWARD = "normal_approximation() takes any channel of ours whose noise has no memory."


@dataclass(frozen=True)
class Bound:
    on_symbols: Callable[[Size, float, float], float]  # from the chances of an erasure and of an error
    on_bpsk: Callable[[Size, float], float]  # from the Es/N0 of a bit

    def __call__(self, channel: object, size: Size) -> float:
        if isinstance(channel, SymmetricChannel):
            return self.on_symbols(size, 0, channel.probability)
        if isinstance(channel, ErasureChannel):
            return self.on_symbols(size, channel.probability, channel.error_probability)
        if not isinstance(channel, GaussianChannel | PSKChannel):
            raise TypeError(f"{_WHICH_CHANNELS}, not for {checks.describe(channel)}. {_WAY_FORWARD}")
        modem = modem_of(channel.for_rate(size.rate), size.q, size.n)
        if not channel.soft or modem.fades or not _is_bpsk_on_each_axis(modem):
            raise ValueError(
                f"{_WHICH_CHANNELS}, not for {channel} with a code of {size.q} different symbols. {_WAY_FORWARD}"
            )
        return self.on_bpsk(size, modem.snr / (modem.signals.order // 2))


RANDOM_CODING = Bound(symmetric.random_coding_union, bpsk.random_coding_union)
CONVERSE = Bound(symmetric.meta_converse, bpsk.meta_converse)


def _is_bpsk_on_each_axis(modem: Modem) -> bool:
    """Whether the points are two opposite ones, or a square whose two axes carry the bits of the words."""
    count = modem.signals.order
    if count not in (2, 4):
        return False
    points = modem.signals.points(np.arange(count))
    is_regular = np.allclose(points**count, points[0] ** count)  # one of them times all the roots of unity
    has_gray_labels = bool(np.isclose(points[-1], -points[0]))
    # Where each symbol has points of its own, the labels only rename the symbols.
    return bool(is_regular) and (has_gray_labels or modem.labelling.has_whole_labels)


def _for_each(bound: Bound, code: Any, channel: Channel | Iterable[Channel]) -> float | Array:
    size = size_of(code)
    if isinstance(channel, Iterable) and not isinstance(channel, str):
        return np.array([bound(each, size) for each in channel])
    return bound(channel, size)


@overload
def random_coding_bound(code: Any, channel: Channel) -> float: ...
@overload
def random_coding_bound(code: Any, channel: Iterable[Channel]) -> Array: ...
@public
def random_coding_bound(code: Any, channel: Channel | Iterable[Channel]) -> float | Array:
    """A frame error rate that some code of this length and size reaches, with maximum likelihood decoding.

    It is the random-coding union bound: the mean of min(1, (M − 1)·P) over the noise, for M words. P is the chance that
    a random word is at least as likely as the one that was sent. So it is never below (M − 1)/q^n, and a good short
    code can do far better.

    On a symmetric or an erasure channel it is an exact sum. On BPSK and QPSK it rests on a saddle point for P. It is
    then within about 8% of that mean, and mostly within 3%.

    Args:
        code: Anything that `simulate` takes as one code. Only its alphabet, length and size count.
        channel: A `SymmetricChannel`, an `ErasureChannel`, or BPSK or QPSK with `soft=True` and no fading; or several.

    Returns:
        A float, or an array for several channels.

    Raises:
        TypeError: For another kind of channel, or a code with mixed alphabets.
        ValueError: For another modulation, for fading, or for hard decisions.

    References:
        Polyanskiy, Poor and Verdú (2010).

    Examples:
        >>> code = sc.BCH(127, 64).extend()
        >>> print(f"{sc.random_coding_bound(code, sc.GaussianChannel(2.5, 'bpsk', soft=True)):.1e}")
        1.1e-03
    """
    return _for_each(RANDOM_CODING, code, channel)


@overload
def converse_bound(code: Any, channel: Channel) -> float: ...
@overload
def converse_bound(code: Any, channel: Iterable[Channel]) -> Array: ...
@public
def converse_bound(code: Any, channel: Channel | Iterable[Channel]) -> float | Array:
    """A frame error rate below which no code of this length and size can be, with any decoder.

    It is the meta-converse. On a symmetric channel that is the sphere-packing bound, which a perfect code meets. With
    erasures it is the mean of that bound for the symbols that are left. Both are exact sums. On BPSK and QPSK it is a
    numerical integral, good to about three digits.

    Args:
        code: Anything that `simulate` takes as one code. Only its alphabet, length and size count.
        channel: As in `random_coding_bound`.

    Returns:
        A float, or an array for several channels.

    Raises:
        TypeError: For another kind of channel, or a code with mixed alphabets.
        ValueError: For another modulation, for fading, or for hard decisions.

    References:
        Polyanskiy, Poor and Verdú (2010).

    Examples:
        >>> hamming, channel = sc.BCH(7, 4), sc.SymmetricChannel(0.01)
        >>> print(f"{sc.converse_bound(hamming, channel):.4e} {sc.exact_fer(hamming, channel):.4e}")
        2.0310e-03 2.0310e-03
    """
    return _for_each(CONVERSE, code, channel)
