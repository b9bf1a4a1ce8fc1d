"""Error rates too low to sample directly: sample each error weight, and reweight."""

from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Any

import galois

from .._codes.base import Code
from .._decoders.base import HardDecoder
from .._decoders.information_set import sure_radius
from .._support import checks
from .._support.checks import Seed
from .._support.files import PathLike
from .._support.pickling import Defined
from .channels import FixedErrorChannel
from .engine import simulate
from .exact import mean_over_weights
from .link import Link
from .results import Results

_DEFAULT_WEIGHTS = 40


@dataclass(frozen=True)
class WeightProfile(Defined):
    """How often a decoder fails at each error weight, which gives its whole curve on the symmetric channel.

    Attributes:
        n: The length of the code.
        radius: Up to this weight the decoder is taken to be always right.
        results: One point for each weight from radius + 1 on.
    """

    n: int
    radius: int
    results: Results

    def _mean(self, rates: list[float], beyond: float, probability: Any) -> Any:
        shares = [0.0] * (self.radius + 1) + rates
        return mean_over_weights(shares + [beyond] * (self.n + 1 - len(shares)), probability)

    def fer(self, probability: Any) -> Any:
        """The estimated frame error rate, with `probability` as in `exact_fer`. Weights not sampled count as errors."""
        return self._mean([point.fer if point.frames else 1.0 for point in self.results], 1.0, probability)

    def fer_interval(self, probability: Any, confidence: float = 0.95) -> tuple[Any, Any]:
        """Bounds that hold for all probabilities at once with this confidence, by Bonferroni's inequality."""
        each = 1 - (1 - checks.real(confidence, "confidence", 0, 1 - 1e-9)) / max(1, len(self.results))
        low, high = ([point.interval(each)[side] for point in self.results] for side in (0, 1))
        return self._mean(low, 0.0, probability), self._mean(high, 1.0, probability)

    def _definition(self) -> tuple[Any, ...]:
        return self.n, self.radius, self.results


def _guaranteed_radius(subject: Any) -> int:
    decoder = subject.decoder if isinstance(subject, Code) else subject
    if isinstance(decoder, HardDecoder):
        return sure_radius(decoder)
    return int(
        decoder.t if isinstance(decoder, galois.BCH | galois.ReedSolomon) else getattr(decoder, "radius", 0) or 0
    )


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
    """Simulate any hard decoder at each error weight past its `.radius`, up to `max_weight`.

    None means 40 weights. The other arguments are those of `simulate`, and hold for each weight.

    Examples:
        >>> code = sc.design_code(sc.SkewPolyRing(3), 26, 5)
        >>> low, high = sc.sample_by_weight(code, seed=1).fer_interval(1e-7)
        >>> low < sc.exact_fer(code, 1e-7) <= high < 3e-18
        True
    """
    n, radius = Link(decoder).code.n, _guaranteed_radius(decoder)
    top = (
        min(n, radius + _DEFAULT_WEIGHTS)
        if max_weight is None
        else checks.integer(max_weight, "max_weight", radius + 1, n)
    )
    results = simulate(
        decoder,
        [FixedErrorChannel(weight) for weight in range(radius + 1, top + 1)],
        max_frames=max_frames,
        target_errors=target_errors,
        timeout=timeout,
        seed=seed,
        workers=workers,
        executor=executor,
        checkpoint=checkpoint,
    )
    return WeightProfile(n, radius, results)
