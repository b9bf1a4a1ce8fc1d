"""The two bounds for bits on BPSK with soft values.

If a 0 is sent, the LLR L of a bit is normal, with the mean 4·Es/N0 and twice that variance. Both bounds rest on the
*information density* i = log 2 − log(1 + e^(−s·L)) with s = 1/(1 + ρ), and on its sum I over the word. Gallager's
function is E0(ρ) = −log E[e^(−ρ·i)].

The distribution of I is an n-fold convolution, made by the Fourier transform on a fine grid. That has no digits to
spare in the tails, so each chance is first *tilted* by e^(−ρ·i). The ρ with E0′(ρ) = log(M)/n moves the part that
matters to the middle.

References:
    Font-Segura, Vazquez-Vilar, Martinez, Guillén i Fàbregas and Lancho (2018) have the output distribution of the
    meta-converse, and the saddle point of the pairwise error probability.
"""

import math
from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from .sizes import Size

# The LLR is followed to this many standard deviations, in this many steps.
_DEVIATIONS, _STEPS = 10, 2**13
# The grid of a sum spans this many standard deviations, and the whole range of one term to either side.
_DEVIATIONS_OF_A_SUM = 24
# It has at least this many points, and the second number times √n. A step is then a tenth of a term's deviation.
_LEAST_POINTS, _POINTS_TO_A_ROOT = 2**14, 256
_LEAST_STEP = 1e-15
# A value with a lower chance is left out.
_UNLIKELY = 1e-20
# Below this share of the largest chance, the Fourier transform gives noise.
_ROUNDING = 1e-13
# Outside this range of Es/N0, no digit of a bound changes any more.
_LOWEST_SNR, _HIGHEST_SNR = 1e-14, 1000.0
_LARGEST_RHO = 1e6
# A change of ρ may move the tilted I by this many standard deviations. The threshold then stays in the precise part.
_DEVIATIONS_OF_A_SHIFT = 2
_NODES_OF_A_NORMAL = 24


class _Tilted(NamedTuple):
    """The LLRs of one bit, with their information densities and their tilted chances."""

    rho: float
    llrs: Array
    densities: Array
    chances: Array
    e0: float

    def covariance(self, x: Array, y: Array) -> float:
        return float(self.chances @ ((x - self.chances @ x) * (y - self.chances @ y)))

    def deviation(self, x: Array) -> float:
        """The standard deviation. It is never 0, so that it can divide."""
        return math.sqrt(max(self.covariance(x, x), np.finfo(float).tiny))


def _tilted(snr: float, rho: float) -> _Tilted:
    mean = 4 * min(max(snr, _LOWEST_SNR), _HIGHEST_SNR)
    deviation = math.sqrt(2 * mean)
    llrs = np.linspace(-1, 1, _STEPS) * (mean + _DEVIATIONS * deviation)  # a tilt moves the mean as far as to −mean
    log_chances = -(((llrs - mean) / deviation) ** 2) / 2
    densities = math.log(2) - np.logaddexp(0, -llrs / (1 + rho))
    log_tilted = log_chances - rho * densities
    weights = np.exp(log_tilted - log_tilted.max())
    log_of_mean = log_tilted.max() + math.log(weights.sum() / np.exp(log_chances).sum())
    return _Tilted(rho, llrs, densities, weights / weights.sum(), -log_of_mean)


def _at_rate(snr: float, size: Size, largest_rho: float) -> _Tilted:
    """The tilt for the rate of the code. E0′(ρ) is the tilted mean of i, and falls from the capacity on."""
    from scipy import optimize  # only now, since the import takes a quarter of a second

    def excess(rho: float) -> float:
        bit = _tilted(snr, rho)
        return float(bit.chances @ bit.densities) - size.log_of_words / size.digits

    if excess(0) <= 0:
        return _tilted(snr, 0)
    if excess(largest_rho) >= 0:
        return _tilted(snr, largest_rho)
    return _tilted(snr, optimize.brentq(excess, 0, largest_rho, rtol=1e-6))


def _sum_of(values: Array, chances: Array, n: int) -> tuple[Array, Array]:
    """The rising values of a sum of n independent terms, with their chances."""
    points = max(_LEAST_POINTS, 2 ** math.ceil(math.log2(_POINTS_TO_A_ROOT * math.sqrt(n))))
    origin = values[chances.argmax()]  # on a good channel nearly all terms have this value, so it must be on the grid
    values, chances = values[chances > _UNLIKELY] - origin, chances[chances > _UNLIKELY]
    mean = chances @ values
    deviation = math.sqrt(n * (chances @ (values - mean) ** 2))
    step = (_DEVIATIONS_OF_A_SUM * deviation + 2 * np.ptp(values)) / points
    step = max(step, _LEAST_STEP)  # for terms that all have one value
    below, share_above = np.divmod(values / step, 1)  # two neighbours share each chance, which keeps the mean
    places = below.astype(np.int64)
    of_one = np.bincount(places % points, chances * (1 - share_above), points)
    of_one += np.bincount((places + 1) % points, chances * share_above, points)
    of_sum = np.fft.irfft(np.fft.rfft(of_one) ** n)
    places = round(n * mean / step) + np.arange(-points // 2, points // 2)
    # Past the largest sum, and what the sharing has added to that, there is only the noise of rounding.
    places = places[places <= n * values.max() / step + _DEVIATIONS * math.sqrt(n)]
    return n * origin + places * step, of_sum[places % points].clip(0)


def _log_of_running_sums(chances: Array, exponents: Array) -> Array:
    """The logarithms of the partial sums of chances·e^exponents."""
    return np.asarray(np.logaddexp.accumulate(np.log(chances.clip(np.finfo(float).tiny)) + exponents))


def _error_of_test(size: Size, bit: _Tilted) -> float:
    """The least error of a test that tells the channel's output from one of the distribution Q, and accepts 1/M of Q.

    Q is in proportion to (Σ_x P(y | x)^s)^(1/s) for each bit. The best test then accepts I above a threshold. Under Q
    the chances of I are the tilted ones times e^−I.
    """
    sums, chances = _sum_of(bit.densities, bit.chances, size.digits)
    log_of_accepted = _log_of_running_sums(chances[::-1], -sums[::-1])  # from the highest threshold down
    log_of_missed = _log_of_running_sums(chances, bit.rho * sums)[::-1] - size.digits * bit.e0
    return math.exp(min(np.interp(-size.log_of_words, log_of_accepted[:-1], log_of_missed[1:]), 0))


def meta_converse(size: Size, snr: float) -> float:
    """Each ρ gives a bound. The best is a little above that for the rate, and further for a short code."""
    from scipy import optimize

    n = size.digits
    if size.message_digits == n:  # every word is sent, so each bit is decided alone
        return -math.expm1(n * math.log1p(-math.erfc(math.sqrt(snr)) / 2))
    bit = _at_rate(snr, size, _LARGEST_RHO)
    span = min(_DEVIATIONS_OF_A_SHIFT / (math.sqrt(n) * bit.deviation(bit.densities)), _LARGEST_RHO)
    best = optimize.minimize_scalar(
        lambda rho: -_error_of_test(size, _tilted(snr, rho)),
        bounds=(bit.rho, bit.rho + span),
        method="bounded",
        options={"xatol": span / 100},
    )
    return max(-float(best.fun), _error_of_test(size, bit))


def _chances_of_a_flip(bit: _Tilted) -> Array:
    return np.asarray(np.exp(-np.logaddexp(0, bit.llrs / (1 + bit.rho))))


def _mean_prefactor(bit: _Tilted, n: int) -> float:
    """The tilted mean of θ, where θ·e^−I is the chance that a random word is likelier than the one that was sent.

    Such a word flips bits whose LLRs have a sum S < 0. If each bit is flipped with the chance 1/(1 + e^(s·L)), then
    θ = E[e^(s·S); S < 0].
    """
    s = 1 / (1 + bit.rho)
    flipped = bit.chances * _chances_of_a_flip(bit)
    of_no_flip = (1 - flipped.sum()) ** n
    sums, chances = _sum_of(np.append(bit.llrs, 0), np.append(flipped, 1 - flipped.sum()), n)
    # S is symmetric about 0, and is 0 only if no bit is flipped.
    return max(float(chances @ np.exp(-s * np.abs(sums)) - of_no_flip) / 2, 0)


def _log_of_prefactors(bit: _Tilted, n: int, sums: Array, chances: Array) -> tuple[Array, Array]:
    """The logarithm of θ for each value of I and each node of a normal variable, and the weights of those nodes.

    For one received word, S is taken as normal, with a mean of Z standard deviations. And Z is taken as jointly normal
    with I. These are the only approximations, and a common factor gives θ its true mean.
    """
    from scipy import special

    flips = _chances_of_a_flip(bit)
    means = bit.llrs * flips
    deviation = bit.deviation(bit.densities)
    correlation = np.clip(bit.covariance(bit.densities, means) / deviation / bit.deviation(means), -1, 1)
    scores = ((sums - chances @ sums) / (math.sqrt(n) * deviation)).clip(-_DEVIATIONS, _DEVIATIONS)
    nodes, weights = np.polynomial.hermite_e.hermegauss(_NODES_OF_A_NORMAL)
    weights /= weights.sum()
    z = np.add.outer(correlation * scores, math.sqrt(1 - correlation**2) * nodes)

    slope = math.sqrt(n * (bit.chances @ (bit.llrs**2 * flips * (1 - flips)))) / (1 + bit.rho)  # s·(deviation of S)
    logarithms = slope * z + slope**2 / 2 + special.log_ndtr(-z - slope)
    with np.errstate(divide="ignore"):
        log_of_factor = np.log(_mean_prefactor(bit, n)) - special.logsumexp(logarithms, b=np.outer(chances, weights))
    return logarithms + log_of_factor, weights


def random_coding_union(size: Size, snr: float) -> float:
    """The mean of min(1, (M − 1)·(θ·e^−I + 2^−n)), whose last term is for a random word that equals the one sent."""
    n = size.digits
    bit = _at_rate(snr, size, largest_rho=1)
    sums, chances = _sum_of(bit.densities, bit.chances, n)
    is_counted = chances > _ROUNDING * chances.max()
    sums, chances = sums[is_counted], chances[is_counted]
    log_of_prefactors, weights = _log_of_prefactors(bit, n, sums, chances)
    log_of_rivals = size.log_of_other_words + np.logaddexp(log_of_prefactors - sums[:, None], -n * math.log(2))
    log_of_terms = np.minimum(log_of_rivals, 0) + (bit.rho * sums - n * bit.e0)[:, None]
    return min(float(chances @ np.exp(log_of_terms) @ weights), 1.0)
