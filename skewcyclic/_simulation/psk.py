"""Phase-shift keying over Gaussian noise."""

import dataclasses
import math
from dataclasses import dataclass
from typing import Self

import numpy as np
import numpy.typing as npt

from .._support import checks
from .._support.checks import Array, Seed
from .._support.limits import MAX_BYTES, check_bytes
from . import symbols
from .channels import Channel, at_least_one, set_fields
from .symbols import SameWords, Words

_STEPS_OF_INTEGRAL = 4096


def _points(integers: Array, q: int) -> Array:
    if q < integers.size:
        return np.asarray(_points(np.arange(q), q)[integers])
    return np.asarray(np.exp(2j * np.pi / q * integers.astype(np.float64)))


def _samples(samples: npt.ArrayLike) -> Array:
    array = checks.plain_array(samples, "samples")
    if array.dtype.kind not in "cfi" or not np.isfinite(array).all():
        raise ValueError(
            f"Argument 'samples' must be finite complex numbers, not {checks.describe(samples)} of {array.dtype}."
        )
    return array.astype(np.complex128, copy=False)


def psk_modulate(words: Words) -> Array:
    """The points exp(2πi·v/q) of energy 1. Over GF(q), v is the symbol; over R, q = p² and v = a + p·b."""
    q = symbols.order_of(words)
    return _points(symbols.to_integers(words), q)


def psk_demodulate(samples: npt.ArrayLike, q: int) -> Array:
    """The integer v of the nearest of the q points to each sample."""
    q = checks.integer(q, "q", 2, 2**62)
    return np.asarray(np.rint(np.angle(_samples(samples)) * (q / (2 * np.pi))).astype(np.int64) % q)


def psk_log_likelihoods(samples: npt.ArrayLike, q: int, n0: float) -> Array:
    """The log-density of each sample under each of the q points, on a new last axis.

    Args:
        samples: Received complex values.
        q: The number of points.
        n0: The variance of the complex noise, which is n0/2 in each real dimension.
    """
    array = _samples(samples)
    q = checks.integer(q, "q", 2)
    n0 = checks.real(n0, "n0", 1e-300, 1e300)
    check_bytes(
        "The array of log-likelihoods",
        8 * array.size * q,
        max(MAX_BYTES, 32 * array.nbytes),
        "Use hard decisions.",
    )
    # The density is exp(−|y − x|²/n0) / (π·n0), and |y − x|² = |y|² + 1 − 2·Re(y·x̄).
    points = _points(np.arange(q), q)
    result = array.real[..., None] * (2 / n0 * points.real)
    result += array.imag[..., None] * (2 / n0 * points.imag)
    result -= ((array.real**2 + array.imag**2 + 1) / n0 + math.log(math.pi * n0))[..., None]
    return np.asarray(result)


@dataclass(frozen=True)
class PSKChannel(Channel):
    """One point of q-ary PSK for each symbol, over white Gaussian noise.

    Args:
        ebn0_db: Eb/N0 in dB, where Eb is the energy for one information bit.
        soft: Whether it gives log-likelihoods of shape (..., n, q), or hard decisions.
        rate: The rate of the code. With None, `simulate` takes that of each code, and a direct call takes 1.
    """

    ebn0_db: float
    soft: bool = False
    rate: float | None = None
    parameter_name = "Eb/N0 (dB)"

    def __post_init__(self) -> None:
        set_fields(
            self,
            ebn0_db=checks.real(self.ebn0_db, "ebn0_db", -300, 300),
            soft=checks.flag(self.soft, "soft"),
            rate=None if self.rate is None else checks.real(self.rate, "rate", 1e-12, 1),
        )

    def for_rate(self, rate: float) -> Self:
        """The channel for a code of this rate, unless it has a rate already."""
        return dataclasses.replace(self, rate=self.rate or rate)

    def n0(self, q: int) -> float:
        """The variance of the complex noise on points of energy 1, each of which carries rate·log2(q) bits."""
        return float(10 ** (-self.ebn0_db / 10) / ((self.rate or 1) * math.log2(checks.integer(q, "q", 2))))

    def __call__(self, words: SameWords, seed: Seed = None) -> SameWords | Array:
        """The hard decisions, as words of the same kind, or with `soft` the log-likelihoods."""
        q = symbols.order_of(words)
        noise = checks.generator(seed).normal(0, math.sqrt(self.n0(q) / 2), (*words.shape, 2))
        samples = psk_modulate(words) + noise.view(np.complex128)[..., 0]
        if self.soft:
            return psk_log_likelihoods(samples, q, self.n0(q))
        return symbols.from_integers(psk_demodulate(samples, q), words)

    def _uncoded(self, q: int, k: int) -> float:
        # Craig's integral, by the midpoint rule.
        angles = (np.arange(_STEPS_OF_INTEGRAL) + 0.5) / _STEPS_OF_INTEGRAL * math.pi * (q - 1) / q
        snr = 1 / PSKChannel(self.ebn0_db).n0(q)
        integrand = np.exp(-snr * (math.sin(math.pi / q) / np.sin(angles)) ** 2)
        return at_least_one(integrand.mean() * (q - 1) / q, k)
