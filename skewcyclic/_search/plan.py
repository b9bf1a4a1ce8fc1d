"""Which codes a search visits in each dimension: all of them, or a sample."""

import functools
import itertools
from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

from .._kernels.distance import screening_by_factors
from .._support.integers import ceil_div
from .candidates.factored import Factored
from .candidates.generated import Filtered, InCells, Numbered, Runs
from .candidates.sources import CandidateSource, Stretch
from .space import SearchSpace

# The codes of one dimension that are visited in full without being asked: some minutes' work.
FEASIBLE = 10**8
# From this many codes on, a sample goes first. It sets a threshold early, and a timeout then has seen all kinds of
# family. It is one code in 16, up to a limit.
_WARM_UP_FROM = 10**5
_CODES_TO_A_WARM_UP = 16
_LONGEST_WARM_UP = 10**7

Batch: TypeAlias = screening_by_factors.FactoredBatch | Runs


def source_of(space: SearchSpace) -> CandidateSource[Batch]:
    enumeration = space.enumeration
    if enumeration.having:
        return Filtered(space)
    if enumeration.is_over_field:
        return InCells(space) if enumeration.is_skew else Numbered(space)
    return Numbered(space) if enumeration.is_skew or enumeration.ambient.u_constant else Factored(space)


class SearchPlan:
    """Which codes a search looks at. It leaves out the dimensions that have no code.

    Attributes:
        count: The codes that a full search of a dimension visits.
        lower_bounds: For each dimension, the distance that a finding must exceed.
        sampled: The dimensions that have too many codes to visit.
    """

    def __init__(self, space: SearchSpace, lower_bounds: Mapping[int, int], samples: int | None) -> None:
        self.space = space
        self.length, self.max_words = space.length, space.max_words
        self._source = source_of(space)
        self.count = functools.cache(self._source.count)
        self.lower_bounds = {
            k: lower_bound
            for k, lower_bound in lower_bounds.items()
            if not space.enumeration.is_void(k) and self.count(k)
        }
        self.sampled = [dimension for dimension in self.lower_bounds if self.count(dimension) > (samples or FEASIBLE)]
        self._samples = samples

    @property
    def identity(self) -> dict[str, Any]:
        """What a checkpoint knows it by."""
        enumeration = self.space.enumeration
        ambient = enumeration.ambient
        # Format 1 has none of these, so each is left out at its default.
        additions = {
            "frobenius": ambient.pairs.frobenius,
            "constant": None if ambient.constant == (1, 0) else ambient.constant,
            "over the field": enumeration.is_over_field,
            "with": sorted(enumeration.having),
            "without": sorted(enumeration.lacking),
            "hermitian": enumeration.is_hermitian,
        }
        return {name: value for name, value in additions.items() if value} | {
            "p": ambient.field.definition,
            "s": ambient.pairs.s,
            "n": ambient.n,
            "ell": self.space.gray,
            "free": enumeration.free,
            "dimension": list(self.lower_bounds),
            "min_distance": [lower_bound + 1 for lower_bound in self.lower_bounds.values()],
            "samples": self._samples if self.sampled else None,
        }

    def _warm_up(self, dimension: int) -> int:
        count = self.count(dimension)
        return min(count // _CODES_TO_A_WARM_UP, _LONGEST_WARM_UP) if count > _WARM_UP_FROM else 0

    def visits(self, dimension: int) -> int | None:
        """The codes in all its batches. None if it is sampled until the timeout."""
        if dimension in self.sampled:
            return self._samples
        return self._warm_up(dimension) + self.count(dimension)

    def stretches(self, dimension: int, entropy: int, skip: int) -> Iterator[Stretch[Batch]]:
        """The batches after the first `skip`."""
        source = self._source
        if dimension in self.sampled:
            yield from source.drawn_codes(dimension, self._samples, entropy, skip)
            return
        warm_up, size = self._warm_up(dimension), source.drawn_size(dimension)
        batches_of_warm_up = ceil_div(warm_up, size)
        # It shrinks as the search does. The batches that it leaves out count with the first one after it.
        drawn = ceil_div(batches_of_warm_up, source.class_size)
        yield from itertools.islice(source.drawn_codes(dimension, warm_up, entropy=0, skip=skip), max(drawn - skip, 0))
        done = max(drawn, skip)
        stretches = source.every_code(dimension, max(done - batches_of_warm_up, 0))
        if done < batches_of_warm_up:
            batches, codes, visits = next(stretches)
            yield Stretch(batches + batches_of_warm_up - done, codes + warm_up - done * size, visits)
        yield from stretches
