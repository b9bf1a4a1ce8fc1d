"""Channels that change or erase symbols. One symbol is one element of R, or of the field."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ClassVar, TypeAlias

import numpy as np

from .._support import checks, draws
from .._support.checks import Array, Seed
from .._support.naming import public, stored_as
from .._support.pickling import Defined
from .._support.running.stopping import check_abandoned
from . import symbols
from .symbols import SameWords

# Ours or a user's. It is called with the words and seed=.
AnyChannel: TypeAlias = Callable[..., Any]


@stored_as("_Channel")
@dataclass(frozen=True)
class Channel(Defined):
    """The base of our channels, whose first field is what a plot has on its x axis."""

    parameter_name: ClassVar[str]

    @property
    def parameter(self) -> float:
        """The value on the x axis of a plot.

        Returns:
            Its first argument.

        Examples:
            >>> sc.SymmetricChannel(0.1).parameter, sc.GaussianChannel(4).parameter
            (0.1, 4.0)
        """
        return float(self._definition()[0])

    def _uncoded(self, q: int, k: int) -> float | None:
        """The chance that k symbols sent without a code do not all arrive."""
        return None

    def _uncoded_bits(self, q: int) -> float | None:
        """The chance that a bit sent without a code is wrong, for a power of 2. Of the other symbols, q/2 change it."""
        symbol_rate = self._uncoded(q, 1)
        return None if symbol_rate is None else symbol_rate * q / (2 * (q - 1))

    def _definition(self) -> tuple[Any, ...]:
        return dataclasses.astuple(self)


def uncoded_rate(channel: Channel, q: int, k: int) -> float | None:
    return channel._uncoded(q, k)  # noqa: SLF001


def uncoded_bit_rate(channel: Channel, q: int) -> float | None:
    return channel._uncoded_bits(q)  # noqa: SLF001


def set_fields(channel: Channel, **values: object) -> None:
    """Store the checked arguments of a frozen channel."""
    for name, value in values.items():
        object.__setattr__(channel, name, value)


def _check_probabilities(channel: Channel) -> None:
    names = [field.name for field in dataclasses.fields(channel)]
    set_fields(channel, **{name: checks.real(getattr(channel, name), name, 0, 1) for name in names})


def at_least_one(probability: float, trials: int) -> float:
    """1 − (1 − probability)^trials, with no cancellation."""
    return -math.expm1(trials * math.log1p(-probability)) if probability < 1 else 1.0


@public
@dataclass(frozen=True)
class SymmetricChannel(Channel):
    """Each symbol turns into a uniformly random other one with this `probability`.

    Args:
        probability: From 0 to 1.

    Raises:
        ValueError: If it is outside that range.

    Examples:
        >>> words = sc.Ring(3).Zeros((1000, 100))
        >>> round(sc.hamming_weight(sc.SymmetricChannel(0.1)(words, seed=1)).mean())
        10
    """

    probability: float
    parameter_name = "Symbol error probability"

    def __post_init__(self) -> None:
        _check_probabilities(self)

    def __call__(self, words: SameWords, seed: Seed = None) -> SameWords:
        """Send words through the channel.

        Args:
            words: An array over R or over a galois field. It is not changed.
            seed: For the same errors in every run.

        Returns:
            The received words, of the same kind and shape.

        Raises:
            TypeError: If the words are plain numbers, whose alphabet is unknown.

        Examples:
            >>> sc.hamming_weight(sc.SymmetricChannel(1)(sc.Ring(3).Zeros(8), seed=1))
            8
        """
        symbols.order_of(words)
        rng = checks.generator(seed)
        return symbols.changed(words, draws.hits(rng, words.size, self.probability), rng)

    def _uncoded(self, q: int, k: int) -> float:
        return at_least_one(self.probability, k)


@public
@dataclass(frozen=True)
class FixedErrorChannel(Channel):
    """Exactly this many `errors` in each word, at random positions and of random values.

    Args:
        errors: The number of wrong symbols.

    Examples:
        >>> print(sc.hamming_weight(sc.FixedErrorChannel(2)(sc.Ring(3).Zeros((4, 8)), seed=1)))
        [2 2 2 2]
    """

    errors: int
    parameter_name = "Errors in a word"

    def __post_init__(self) -> None:
        set_fields(self, errors=checks.integer(self.errors, "errors", 0))

    def __call__(self, words: SameWords, seed: Seed = None) -> SameWords:
        """Send words through the channel.

        Args:
            words: An array over R or over a galois field. It is not changed.
            seed: For the same errors in every run.

        Returns:
            The received words, of the same kind and shape.

        Raises:
            ValueError: If a word is shorter than the number of errors.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> golay.decode(sc.FixedErrorChannel(2)(golay.G[0], seed=1), errors=True)[1]
            2
        """
        symbols.order_of(words)
        rng = checks.generator(seed)
        count, n = symbols.rows_and_length(words)
        if self.errors > n:
            raise ValueError(f"Argument 'errors' must be at most the length of a word, {n}, not {self.errors}.")
        chosen = np.zeros(count * n, bool)
        starts = np.arange(count, dtype=np.int64) * n
        for last in range(n - self.errors, n):  # Floyd's sampling without replacement
            check_abandoned()
            places = starts + rng.integers(last + 1, size=count)
            chosen[np.where(chosen[places], starts + last, places)] = True
        return symbols.changed(words, np.flatnonzero(chosen), rng)


@public
@dataclass(frozen=True)
class ErasureChannel(Channel):
    """Each symbol is lost with this `probability`, and one that is not lost is wrong with `error_probability`.

    Args:
        probability: That of an erasure.
        error_probability: That of an error in a symbol which arrives.

    Raises:
        ValueError: If one of them is not from 0 to 1.

    Examples:
        >>> _, erased = sc.ErasureChannel(0.25)(sc.Ring(3).Zeros(100_000), seed=1)
        >>> round(float(erased.mean()), 2)
        0.25
    """

    probability: float
    error_probability: float = 0.0
    parameter_name = "Erasure probability"

    def __post_init__(self) -> None:
        _check_probabilities(self)

    def __call__(self, words: SameWords, seed: Seed = None) -> tuple[SameWords, Array]:
        """Send words through the channel.

        Args:
            words: An array over R or over a galois field. It is not changed.
            seed: For the same losses in every run.

        Returns:
            The received words, with 0 for each lost symbol, and the mask of those for `decode`.

        Examples:
            >>> print(*sc.ErasureChannel(1)(sc.Ring(3).Ones(3), seed=1))
            [0 0 0] [ True  True  True]
        """
        symbols.order_of(words)
        rng = checks.generator(seed)
        erased = np.zeros(words.size, bool)
        erased[draws.hits(rng, words.size, self.probability)] = True
        received = symbols.changed(words, draws.hits(rng, words.size, self.error_probability), rng, erased)
        return received, erased.reshape(words.shape)

    def _uncoded(self, q: int, k: int) -> float:
        return at_least_one(self.probability + (1 - self.probability) * self.error_probability, k)

    def _uncoded_bits(self, q: int) -> float:
        """A lost bit is guessed."""
        return self.probability / 2 + (1 - self.probability) * self.error_probability * q / (2 * (q - 1))


@public
@dataclass(frozen=True)
class GilbertElliottChannel(Channel):
    """Bursts: a symmetric channel that moves between a good and a bad state. Words are independent.

    Args:
        to_bad: The chance that a good symbol period is followed by a bad one.
        to_good: The chance of the way back. A burst lasts 1/to_good symbols on average.
        error_good: The error probability in the good state.
        error_bad: That in the bad state.

    Raises:
        ValueError: If a chance is not from 0 to 1, or the first two are both 0.

    References:
        Wikipedia, "Burst error", describes the model of Gilbert and Elliott.

    Examples:
        >>> channel = sc.GilbertElliottChannel(to_bad=0.05, to_good=0.2)
        >>> round(sc.hamming_weight(channel(sc.Ring(3).Zeros((10_000, 100)), seed=1)).mean())
        10
    """

    to_bad: float
    to_good: float
    error_good: float = 0.0
    error_bad: float = 0.5
    parameter_name = "Probability that a burst starts"

    def __post_init__(self) -> None:
        _check_probabilities(self)
        if self.to_bad == self.to_good == 0:
            raise ValueError("Arguments 'to_bad' and 'to_good' cannot both be 0: no state would be the typical one.")

    @property
    def _bad_share(self) -> float:
        return self.to_bad / (self.to_bad + self.to_good)

    def __call__(self, words: SameWords, seed: Seed = None) -> SameWords:
        """Send words through the channel. Each starts in a state drawn from the stationary distribution.

        Args:
            words: An array over R or over a galois field. It is not changed.
            seed: For the same errors in every run.

        Returns:
            The received words, of the same kind and shape.

        Examples:
            >>> sc.GilbertElliottChannel(0.05, 0.2)(sc.Ring(3).Zeros((4, 8)), seed=1).shape
            (4, 8)
        """
        symbols.order_of(words)
        rng = checks.generator(seed)
        count, n = symbols.rows_and_length(words)
        wrong = np.empty((count, n), bool)
        bad = rng.random(count) < self._bad_share
        for position in range(n):
            check_abandoned()
            wrong[:, position] = rng.random(count) < np.where(bad, self.error_bad, self.error_good)
            bad ^= rng.random(count) < np.where(bad, self.to_good, self.to_bad)
        return symbols.changed(words, np.flatnonzero(wrong), rng)

    def _uncoded(self, q: int, k: int) -> float:
        errors = np.array([self.error_good, self.error_bad])
        moves = np.array([[1 - self.to_bad, self.to_bad], [self.to_good, 1 - self.to_good]])
        # A third state absorbs the paths that have had an error.
        chain = np.vstack([np.column_stack([(1 - errors)[:, None] * moves, errors]), [0, 0, 1]])
        start = np.array([1 - self._bad_share, self._bad_share, 0])
        return float((start @ np.linalg.matrix_power(chain, k))[2])
