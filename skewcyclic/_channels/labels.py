"""How the symbols of a word become the labels of signal points, and back.

A word is written as its digits in base p, the most significant digit of each symbol first. They may be permuted. Then
each few of them are one label, and zeros fill the last.
"""

import functools
import math
from dataclasses import dataclass

import galois
import numpy as np

from .._algebra.digits import from_digits, to_digits
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.integers import ceil_div
from .demapping import Samples, group_log_likelihoods, is_square, log_densities, real_points
from .signals import Signals

# The step and the two multipliers of the generator SplitMix64.
_STEP, _FIRST_MULTIPLIER, _SECOND_MULTIPLIER = 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB


@functools.lru_cache(16)
def interleaver(length: int) -> Array:
    """The digit that is sent in each place: the order of the first outputs of SplitMix64 with the seed `length`.

    Two ends of a link must agree on it, so it cannot change, and cannot come from NumPy's generators.
    """
    z = np.arange(1, length + 1, dtype=np.uint64) * np.uint64(_STEP) + np.uint64(length)
    z = (z ^ (z >> np.uint64(30))) * np.uint64(_FIRST_MULTIPLIER)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(_SECOND_MULTIPLIER)
    return frozen(np.argsort(z ^ (z >> np.uint64(31))))


@functools.lru_cache(64)
def prime_and_exponent(number: int) -> tuple[int, int] | None:
    """The p and m of a number p^m. None unless it is the power of a prime."""
    base, exponent = galois.perfect_power(number)
    return (base, exponent) if galois.is_prime(base) else None


def base_and_digits(q: int) -> tuple[int, int]:
    """The base and the number of the digits of one of q symbols: p and m for q = p^m, and otherwise q and 1."""
    return prime_and_exponent(q) or (q, 1)


@dataclass(frozen=True)
class Labelling:
    """The map to labels from words of n symbols, which have their last axis.

    Attributes:
        symbol_digits: The m of an alphabet of p^m symbols.
        label_digits: The b of a constellation of p^b points.
    """

    p: int
    symbol_digits: int
    label_digits: int
    n: int
    interleave: bool

    @property
    def digits(self) -> int:
        return self.n * self.symbol_digits

    @property
    def points(self) -> int:
        """The number of signal points of one word."""
        return ceil_div(self.digits, self.label_digits)

    @property
    def padding(self) -> int:
        """The zeros in the last label."""
        return self.points * self.label_digits - self.digits

    @property
    def used_share(self) -> float:
        """The share of the digits that are sent which belong to the word."""
        return self.digits / (self.digits + self.padding) if self.padding else 1.0

    @property
    def is_one_to_one(self) -> bool:
        """Whether each symbol is its own label."""
        return self.symbol_digits == self.label_digits and not self.interleave

    @property
    def has_whole_labels(self) -> bool:
        """Whether each label lies within one symbol."""
        return self.label_digits == 1 or (self.symbol_digits % self.label_digits == 0 and not self.interleave)

    def labels(self, numbers: Array) -> Array:
        if self.is_one_to_one:
            return numbers
        digits = to_digits(numbers, self.p, self.symbol_digits)
        if self.interleave:
            digits = digits.take(interleaver(self.digits), axis=-1)
        if self.padding:
            digits = np.concatenate([digits, np.zeros((*digits.shape[:-1], self.padding), digits.dtype)], axis=-1)
        return from_digits(digits, self.p, self.label_digits)

    def numbers(self, labels: Array) -> Array:
        """The inverse of `labels`."""
        if self.is_one_to_one:
            return labels
        digits = to_digits(labels, self.p, self.label_digits)[..., : self.digits]
        if self.interleave:
            digits = digits.take(np.argsort(interleaver(self.digits)), axis=-1)
        return from_digits(digits, self.p, self.symbol_digits)

    def group_digits(self, signals: Signals) -> int:
        """The digits that always stay together in a symbol and in a label, and that their noise ties together."""
        together = 1 if self.interleave else math.gcd(self.symbol_digits, self.label_digits)
        return together // 2 if together == self.label_digits and is_square(signals) else together

    def soft_values(self, signals: Signals, samples: Samples) -> Array:
        """Log-likelihoods of each symbol's digit groups, of shape (words, n, groups, values), from (words, points)."""
        size = self.group_digits(signals)
        values, count = self.p**size, len(samples.values)
        if np.isrealobj(samples.values) and (points := real_points(signals)):
            tables = log_densities(points, samples.values, float(samples.n0))
        else:
            tables = group_log_likelihoods(signals, samples, values)
        if self.padding:
            last = samples.select(np.s_[:, -1])
            tables[:, -1] = group_log_likelihoods(signals, last, values, self.p**self.padding)
        tables = tables.reshape(count, self.points * self.label_digits // size, values)[:, : self.digits // size]
        if self.interleave:
            tables = tables.take(np.argsort(interleaver(self.digits)), axis=1)
        return tables.reshape(count, self.n, self.symbol_digits // size, values)
