"""Error rates too low to sample directly: sample each error weight, and reweight."""

from __future__ import annotations

from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Any, overload

import galois

from .._channels.discrete import FixedErrorChannel
from .._codes.hamming import Code
from .._decoders.base import HardDecoder, guarantee_of
from .._decoders.information_sets.decoder import sure_radius
from .._support import checks
from .._support.checks import Array, Seed
from .._support.files import PathLike
from .._support.naming import public
from .._support.pickling import Defined
from .._support.running.experiment import stop_of_setup
from .._support.running.stopping import Stop, run_until
from .codec import Codec
from .exact import Probability, check_hamming_weights_tell, mean_over_weights
from .reporting.results import Results
from .simulating import longest_code, simulate, warn_of_no_time_for_decoders

_DEFAULT_WEIGHTS = 40
# What is left of a timeout stays above 0, which means that a checkpoint is opened however long that takes.
_LEAST_TIMEOUT = 1e-9


@public
@dataclass(frozen=True)
class WeightProfile(Defined):
    """How often a decoder fails at each error weight, which gives its whole curve on the symmetric channel.

    Attributes:
        n: The length of the code.
        radius: Up to this weight the decoder is taken to be always right.
        results: One point for each weight from radius + 1 on.

    Examples:
        >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
        >>> profile = sc.sample_by_weight(golay, seed=1)
        >>> profile.radius, len(profile.results)
        (2, 9)
    """

    n: int
    radius: int
    results: Results

    def _shares(self, sampled: list[float], beyond: float) -> list[float]:
        """For each weight, the share of its errors on which the decoder fails."""
        shares = [0.0] * (self.radius + 1) + sampled
        return shares + [beyond] * (self.n + 1 - len(shares))

    @overload
    def fer(self, probability: Probability) -> float: ...
    @overload
    def fer(self, probability: Iterable[Probability]) -> Array: ...
    def fer(self, probability: Probability | Iterable[Probability]) -> float | Array:
        """The estimated frame error rate on the symmetric channel. Weights that were not sampled count as errors.

        Args:
            probability: As in `exact_fer`.

        Returns:
            A float, or an array for several probabilities.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> print(f"{sc.sample_by_weight(golay, seed=1).fer(1e-6):.2e}")
            1.65e-16
        """
        sampled = [point.fer if point.frames else 1.0 for point in self.results]
        return mean_over_weights(self._shares(sampled, beyond=1.0), probability)

    @overload
    def fer_interval(self, probability: Probability, confidence: float = 0.95) -> tuple[float, float]: ...
    @overload
    def fer_interval(self, probability: Iterable[Probability], confidence: float = 0.95) -> tuple[Array, Array]: ...
    def fer_interval(
        self, probability: Probability | Iterable[Probability], confidence: float = 0.95
    ) -> tuple[float | Array, float | Array]:
        """Bounds that hold for all probabilities at once with this confidence, by Bonferroni's inequality.

        Args:
            probability: As in `exact_fer`.
            confidence: The chance that the bounds hold.

        Returns:
            The lower and the upper bound on the frame error rate, as floats or as arrays.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> low, high = sc.sample_by_weight(golay, seed=1).fer_interval(0.01)
            >>> low < sc.exact_fer(golay, 0.01) < 1.001 * high
            True
        """
        risk = 1 - checks.real(confidence, "confidence", 0, 1 - 1e-9)
        intervals = [point.interval(1 - risk / len(self.results)) for point in self.results]
        lows = self._shares([low for low, _ in intervals], beyond=0.0)
        highs = self._shares([high for _, high in intervals], beyond=1.0)
        return mean_over_weights(lows, probability), mean_over_weights(highs, probability)

    def _definition(self) -> tuple[Any, ...]:
        return self.n, self.radius, self.results


def _guaranteed_radius(subject: Any) -> int:
    decoder = subject.decoder if isinstance(subject, Code) else subject
    if isinstance(decoder, HardDecoder):
        return sure_radius(decoder)
    if isinstance(decoder, galois.BCH | galois.ReedSolomon):
        return int(decoder.t)
    return int(getattr(decoder, "radius", 0) or 0)


def _most_corrected(subject: Any) -> int:
    """The weight of the heaviest error that a decoder is known to correct far past its radius, or else 0."""
    decoder = subject.decoder if isinstance(subject, Code) else subject
    if not isinstance(decoder, HardDecoder) or (corrector := guarantee_of(decoder).corrector).is_bounded:
        return 0
    return corrector.most_errors


@public
def sample_by_weight(
    decoder: Any,
    *,
    max_weight: int | None = None,
    max_frames: int = 10**5,
    target_errors: int | None = 400,
    timeout: float | None = None,
    seed: Seed = None,
    workers: int | None = None,
    executor: Executor | None = None,
    checkpoint: PathLike | None = None,
) -> WeightProfile:
    """Simulate a hard decoder at each number of errors past its radius. That reaches rates which `simulate` cannot.

    Args:
        decoder: Any hard decoder, or a code for its own.
        max_weight: The most errors. None means 40 weights, and for an interleaved code also all that it may correct.
        max_frames: The most frames for one weight.
        target_errors: A weight ends with the batch that brings it to this many frame errors.
        timeout: As in `simulate`.
        seed: As in `simulate`.
        workers: As in `simulate`.
        executor: As in `simulate`.
        checkpoint: As in `simulate`.

    Returns:
        The counts for each weight, which give the rate at any error probability.

    Raises:
        ValueError: If `max_weight` is within the radius, or over the length.

    Examples:
        >>> code = sc.design_code(sc.SkewPolyRing(3), 26, 5)
        >>> low, high = sc.sample_by_weight(code, seed=1).fer_interval(1e-7)
        >>> low < sc.exact_fer(code, 1e-7) <= high < 3e-18
        True
    """
    check_hamming_weights_tell(decoder, "sample_by_weight")
    stop = Stop(timeout)

    def limits_of_decoder() -> tuple[int, int, int]:
        return Codec(decoder).code.n, _guaranteed_radius(decoder), _most_corrected(decoder)

    limits = run_until(stop_of_setup(stop, timeout, checkpoint), limits_of_decoder, longest_code(decoder))
    if limits is None:
        warn_of_no_time_for_decoders()
        return WeightProfile(getattr(decoder, "code", decoder).n, 0, Results([]))
    ((n, radius, most_corrected),) = limits
    if max_weight is None:
        top = min(n, max(radius, most_corrected) + _DEFAULT_WEIGHTS)
    else:
        top = checks.integer(max_weight, "max_weight", radius + 1, n)
    results = simulate(
        decoder,
        [FixedErrorChannel(weight) for weight in range(radius + 1, top + 1)],
        max_frames=max_frames,
        target_errors=target_errors,
        timeout=timeout and max(_LEAST_TIMEOUT, stop.seconds_left),
        seed=seed,
        workers=workers,
        executor=executor,
        checkpoint=checkpoint,
    )
    return WeightProfile(n, radius, results)
