"""Phase-shift keying with the symbol v at the angle 2π·v/q, for every q. `Constellation.psk` has Gray labels."""

from __future__ import annotations

from dataclasses import dataclass

import numpy.typing as npt

from .._support.checks import Array
from .._support.naming import public
from . import symbols
from .constellation import Constellation, natural_psk
from .gaussian import SignalChannel
from .symbols import Words


@public
def psk_modulate(words: Words) -> Array:
    """Phase-shift keying, with no Gray labels.

    Args:
        words: Over GF(q), the symbol v is galois's integer. Over R, q is the order of R, and v is as in `to_integers`.

    Returns:
        The complex points exp(2πi·v/q), in the shape of the words.

    Raises:
        TypeError: If the words are plain numbers, whose alphabet is unknown.

    Examples:
        >>> print(sc.psk_modulate(sc.Ring(2)(["0", "1", "u"])).round(2))
        [ 1.+0.j  0.+1.j -1.+0.j]
    """
    return natural_psk(symbols.order_of(words)).modulate(words)


@public
def psk_demodulate(samples: npt.ArrayLike, q: int) -> Array:
    """Hard decisions for `psk_modulate`.

    Args:
        samples: Received complex values.
        q: The number of points.

    Returns:
        For each sample, the integer v of the nearest point.

    Raises:
        ValueError: If a sample is not a finite number.

    Examples:
        >>> print(sc.psk_demodulate([0.9, 0.1 + 1j, -1.2], 4))
        [0 1 2]
    """
    return natural_psk(q).demodulate(samples)


@public
def psk_log_likelihoods(samples: npt.ArrayLike, q: int, n0: npt.ArrayLike) -> Array:
    """The log-density of each sample under each of the q points, on a new last axis.

    Args:
        samples: Received complex values, for points on the unit circle.
        q: The number of points.
        n0: The variance of the complex noise, which is n0/2 in each real dimension. It may differ for each sample.

    Returns:
        Real values of shape (*samples.shape, q), as a soft decoder takes them.

    Raises:
        ValueError: If a sample is not a finite number, or `n0` is not positive.

    Examples:
        >>> print(sc.psk_log_likelihoods(0.9, 2, n0=0.5).round(2))
        [-0.47 -7.67]
    """
    return natural_psk(q).log_likelihoods(samples, n0)


@public
@dataclass(frozen=True)
class PSKChannel(SignalChannel):
    """`GaussianChannel` with the points of `psk_modulate`, which are not Gray-labelled, and no fading.

    Args:
        ebn0_db: Eb/N0 in dB, where Eb is the energy for one information bit.
        soft: Whether it gives log-likelihoods of shape (..., n, q), or hard decisions.
        rate: The rate of the code. With None, `simulate` takes that of each code, and a direct call takes 1 and warns.

    Examples:
        >>> sc.PSKChannel(3, soft=True, rate=0.5)(sc.Ring(3).Zeros((100, 8)), seed=1).shape
        (100, 8, 9)
    """

    ebn0_db: float
    soft: bool = False
    rate: float | None = None

    def _constellation(self, q: int) -> Constellation:
        return natural_psk(q)
