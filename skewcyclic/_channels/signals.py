"""Sets of signal points of mean energy 1: where each label lies, which is nearest, and the error rates with no code.

`snr` is Es/N0. With `fades`, each sample has its own Rayleigh gain of mean power 1, which the receiver knows.
"""

import abc
import math
from dataclasses import dataclass

import numpy as np

from .._support.checks import Array
from .._support.integers import is_power_of_2
from .._support.running.parallel import slices

_STEPS_OF_INTEGRAL = 4096
# Natural logarithms of the power of a Rayleigh gain.
_LOWEST_LOG_POWER, _HIGHEST_LOG_POWER, _STEP_OF_LOG_POWER = -18, 3.5, 0.5
# The bit error rate of PSK takes time quadratic in the number of points.
_MOST_POINTS_FOR_BITS = 256


def gray_label(places: Array) -> Array:
    """The Gray label of each place. The labels of two neighbours differ in one bit."""
    return np.asarray(places ^ (places >> 1))


def place_of_gray_label(labels: Array, count: int) -> Array:
    """The inverse of `gray_label`, for labels below `count`."""
    places = labels.astype(np.int64)
    shift = 1
    while count >> shift > 1:
        places = places ^ (places >> shift)
        shift *= 2
    return places


def _craig(exponent: float, end: float, fades: bool) -> float:
    """The integral of exp(−exponent/sin²φ)/π from 0 to `end`, by the midpoint rule. Fading averages the integrand."""
    angles = (np.arange(_STEPS_OF_INTEGRAL) + 0.5) / _STEPS_OF_INTEGRAL * end
    x = exponent / np.sin(angles) ** 2
    return float((1 / (1 + x) if fades else np.exp(-x)).mean() * end / math.pi)


def _tail(exponents: Array, fades: bool) -> Array:
    """The chance that the noise passes a line at a distance δ, for each exponent δ²·snr."""
    if fades:  # (1 − √(x/(1 + x)))/2, with no cancellation
        return np.asarray(0.5 / (1 + exponents + np.sqrt(exponents * (1 + exponents))))
    return np.array([math.erfc(math.sqrt(x)) / 2 for x in exponents.tolist()])


def gain_powers(snr: float, fades: bool) -> tuple[Array, Array]:
    """Powers of the gain with their chances, for a sum in place of an integral. Rayleigh fading makes them exponential.

    Errors come from the fades that bring `snr` down to about 1, so the powers reach far below those.
    """
    if not fades:
        return np.ones(1), np.ones(1)
    logarithms = np.arange(_HIGHEST_LOG_POWER, _LOWEST_LOG_POWER - math.log(max(snr, 1)), -_STEP_OF_LOG_POWER)
    weights = np.exp(logarithms - np.exp(logarithms))
    return np.exp(logarithms), weights / weights.sum()


class Signals(abc.ABC):
    @property
    @abc.abstractmethod
    def order(self) -> int: ...

    @abc.abstractmethod
    def points(self, labels: Array) -> Array: ...

    @abc.abstractmethod
    def nearest(self, samples: Array) -> Array:
        """The label of each sample's nearest point."""

    @property
    def has_gray_labels(self) -> bool:
        return False

    def symbol_error_rate(self, snr: float, fades: bool) -> float | None:
        """The symbol error rate without a code. None if there is no closed form."""
        return None

    def bit_error_rate(self, snr: float, fades: bool) -> float | None:
        """The bit error rate without a code, for an order that is a power of 2. None if there is no closed form."""
        return None


@dataclass(frozen=True)
class Circle(Signals):
    """The points exp(2πi·place/count)."""

    count: int
    is_gray: bool  # otherwise the label is the place

    @property
    def order(self) -> int:
        return self.count

    @property
    def has_gray_labels(self) -> bool:
        return self.is_gray

    def _labels(self, places: Array) -> Array:
        return gray_label(places) if self.is_gray else places

    def points(self, labels: Array) -> Array:
        places = place_of_gray_label(labels, self.count) if self.is_gray else labels
        return np.asarray(np.exp(2j * np.pi / self.count * places.astype(np.float64)))

    def nearest(self, samples: Array) -> Array:
        places = np.rint(np.angle(samples) * (self.count / (2 * np.pi))).astype(np.int64) % self.count
        return self._labels(np.asarray(places))

    def _turns_past(self, angle: float, snr: float, fades: bool) -> float:
        """The chance that the phase is off by more than this angle, to either side."""
        return _craig(snr * math.sin(angle) ** 2, math.pi - angle, fades)

    def turn_chances(self, snr: float, fades: bool) -> Array:
        """[j] is the chance that the nearest point is j places from the one that was sent."""
        q = self.count
        at_least = [1, *(self._turns_past((2 * j - 1) * math.pi / q, snr, fades) for j in range(1, q // 2 + 1)), 0]
        places = np.minimum(np.arange(q), q - np.arange(q))
        return np.asarray(-np.diff(at_least)[places] / np.bincount(places)[places])  # most turns go to either side

    def symbol_error_rate(self, snr: float, fades: bool) -> float:
        return self._turns_past(math.pi / self.count, snr, fades)

    def bit_error_rate(self, snr: float, fades: bool) -> float | None:
        q = self.count
        if q > _MOST_POINTS_FOR_BITS:
            return None
        labels = self._labels(np.arange(q))
        # The chance to be off by at least j places, and the wrong bits when off by exactly j, for j up to q/2.
        at_least = [self._turns_past((2 * j - 1) * math.pi / q, snr, fades) for j in range(1, q // 2 + 1)]
        wrong_bits = [sum(x.bit_count() for x in (labels ^ np.roll(labels, j)).tolist()) / q for j in range(q // 2 + 1)]
        return float(np.diff(wrong_bits) @ at_least / math.log2(q))


@dataclass(frozen=True)
class Grid(Signals):
    """The label a + width·b is in the column a and the row b, which are Gray labels if the order is a power of 2."""

    width: int
    height: int

    @property
    def order(self) -> int:
        return self.width * self.height

    @property
    def has_gray_labels(self) -> bool:
        return is_power_of_2(self.order)

    @property
    def _half_step(self) -> float:
        """M levels at the odd multiples of δ have the mean energy δ²·(M² − 1)/3."""
        return math.sqrt(3 / (self.width**2 + self.height**2 - 2))

    def _levels(self, labels: Array, count: int) -> Array:
        places = place_of_gray_label(labels, count) if is_power_of_2(self.order) else labels
        return np.asarray((2 * places - (count - 1)) * self._half_step)

    def _labels(self, levels: Array, count: int) -> Array:
        places = np.rint((levels / self._half_step + (count - 1)) / 2).clip(0, count - 1).astype(np.int64)
        return gray_label(places) if is_power_of_2(self.order) else places

    def points(self, labels: Array) -> Array:
        rows, columns = np.divmod(labels.astype(np.int64), self.width)
        return np.asarray(self._levels(columns, self.width) + 1j * self._levels(rows, self.height))

    def axes(self) -> list[Array]:
        """The levels of the rows and of the columns, each in rising order."""
        points = self.points(np.arange(self.order))
        return [np.unique(points.imag), np.unique(points.real)]

    def nearest(self, samples: Array) -> Array:
        return np.asarray(self._labels(samples.real, self.width) + self.width * self._labels(samples.imag, self.height))

    def symbol_error_rate(self, snr: float, fades: bool) -> float:
        """The symbol error rate.

        A column is wrong with the chance `across`·Q, and a row with `down`·Q, and Craig's integral to π/4 is Q².
        """
        exponent = self._half_step**2 * snr
        across, down = 2 - 2 / self.width, 2 - 2 / self.height
        tail = float(_tail(np.array([exponent]), fades)[0])
        return (across + down) * tail - across * down * _craig(exponent, math.pi / 4, fades)

    def _wrong_bits(self, count: int, snr: float, fades: bool) -> float:
        """The mean number of wrong bits on one axis, by the formula of Cho and Yoon (IEEE Trans. Commun. 50, 2002)."""
        i = np.arange(count - 1)
        tails = _tail((2 * i + 1.0) ** 2 * self._half_step**2 * snr, fades)
        total = 0.0
        for bit in range(count.bit_length() - 1):
            weights = (-1) ** (i * 2**bit // count) * (2**bit - (i * 2**bit + count // 2) // count)
            terms = count - (count >> (bit + 1))
            total += 2 / count * float(weights[:terms] @ tails[:terms])
        return total

    def bit_error_rate(self, snr: float, fades: bool) -> float:
        wrong_bits = self._wrong_bits(self.width, snr, fades) + self._wrong_bits(self.height, snr, fades)
        return wrong_bits / math.log2(self.order)


@dataclass(frozen=True)
class ListedPoints(Signals):
    """A user's points, in the order of their labels."""

    values: tuple[complex, ...]

    @property
    def order(self) -> int:
        return len(self.values)

    def points(self, labels: Array) -> Array:
        return np.asarray(np.array(self.values)[labels])

    def nearest(self, samples: Array) -> Array:
        points = np.array(self.values)
        flat = samples.reshape(-1, 1)
        labels = np.empty(len(flat), np.int64)
        for part in slices(len(flat), len(points)):
            # |y − x|² is least where Re(y·x̄) − |x|²/2 is greatest.
            scores = flat[part].real * points.real + flat[part].imag * points.imag - np.abs(points) ** 2 / 2
            labels[part] = scores.argmax(axis=1)
        return labels.reshape(samples.shape)
