"""`search` with an index. Each batch draws one shape, and then samples its codes or searches its orbits."""

import functools
import itertools
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._algebra.polynomials.blocks import Blocks
from ..._codes.classification.enumeration import CodeEnumeration
from ..._codes.classification.properties import has_property
from ..._codes.linear import linear_code
from ..._codes.quasi_twisted import QuasiTwistedCode, code_in, generator_rows
from ..._spaces.quasi_twisted import QuasiTwisted, generated_by
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.running.stopping import Stop
from ..._weights.bounds import griesmer_bound, griesmer_length
from ..contest import Contest
from ..filters import among_text
from ..finding import Finding
from ..progress import Outcome
from ..running import CodeSearch
from .orbits import LARGEST_FIELD, LONGEST_BLOCK, OrbitTable, point_count
from .sampling import Sampler
from .shapes import shapes_of

DEFAULT_SAMPLES = 20_000
# The batches grow by this many codes up to a limit, so that even a few samples meet many shapes.
_GROWTH = 10
_GROWING_BATCHES = 50
# Orbits are searched from this index on, and up to this many points and this many of their orbits.
_LEAST_INDEX = 3
_MOST_POINTS = 300_000
_MOST_ORBITS = 20_000
_CANDIDATES = 1024


@dataclass(frozen=True)
class IndexPlan:
    """`enumeration` has the modulus of a block, and the filters. `samples` is None if it runs until the timeout."""

    enumeration: CodeEnumeration
    index: int
    wanted: Mapping[int, int]  # the lower bounds that were asked for
    samples: int | None
    max_words: float

    @property
    def blocks(self) -> Blocks:
        return Blocks((self.enumeration.ambient.modulus,) * self.index)

    @property
    def length(self) -> int:
        return self.enumeration.ambient.n * self.index

    @lazy
    def lower_bounds(self) -> dict[int, int]:
        """The lower bounds on d, for the dimensions that have a code."""
        enumeration, shapes = self.enumeration, shapes_of(self.enumeration.ambient.modulus)
        dimensions = (
            k for k in self.wanted if enumeration.allows_dimension(k, self.length) and enumeration.free is not False
        )
        return {k: self.wanted[k] for k in dimensions if shapes.allow(k, self.index)}

    @property
    def sampled(self) -> list[int]:
        return list(self.lower_bounds)

    def visits(self, dimension: int) -> int | None:
        return self.samples

    @property
    def identity(self) -> dict[str, Any]:
        """What a checkpoint knows it by."""
        enumeration, modulus = self.enumeration, self.enumeration.ambient.modulus
        return {
            "p": modulus.field.definition,
            "frobenius": modulus.frobenius,
            "constant": modulus.constant,
            "n": self.length,
            "index": self.index,
            "with": sorted(enumeration.having),
            "without": sorted(enumeration.lacking),
            "dimension": list(self.lower_bounds),
            "min_distance": [lower_bound + 1 for lower_bound in self.lower_bounds.values()],
            "samples": self.samples,
        } | ({"hermitian": True} if enumeration.is_hermitian else {})

    def accepts(self, code: QuasiTwisted) -> bool:
        public = linear_code(code, QuasiTwistedCode)
        having, lacking, inner = self.enumeration.having, self.enumeration.lacking, self.enumeration.duality.inner
        return all(has_property(public, name, inner) == (name in having) for name in having | lacking)

    def suits_orbits(self, dimension: int) -> bool:
        """The tabu search knows nothing of filters."""
        m, q = self.enumeration.ambient.n, self.enumeration.ambient.field.order
        is_small = point_count(q, dimension) <= min(_MOST_POINTS, _MOST_ORBITS * m)
        fits_bytes = q <= LARGEST_FIELD and m <= LONGEST_BLOCK
        return (
            is_small
            and fits_bytes
            and self.index >= _LEAST_INDEX
            and not self.enumeration.having | self.enumeration.lacking
        )

    def highest_distance(self, dimension: int) -> int:
        """The highest distance that Griesmer's bound allows."""
        return griesmer_bound(self.enumeration.ambient.field.order, self.length, dimension)


def _codes_before(batch: int) -> int:
    growing = min(batch, _GROWING_BATCHES)
    return _GROWTH * (growing * (growing + 1) // 2 + (batch - growing) * _GROWING_BATCHES)


def best_in_batch(
    plan: IndexPlan, dimension: int, number: int, codes: int, entropy: int, threshold: int, stop: Stop
) -> Outcome[Array]:
    rng, blocks = np.random.default_rng([entropy, dimension, number]), plan.blocks
    shape = shapes_of(blocks.moduli[0]).drawn(dimension, plan.index, rng)
    contest: Contest[Array] = Contest(threshold, plan.max_words, stop)
    if number % 2 == 0 and plan.suits_orbits(dimension):
        table = OrbitTable(shape, [shape.modulus], _CANDIDATES, rng)
        best = table.search(blocks, plan.highest_distance(dimension), table.steps_for(blocks), rng)
        if best.distance > threshold:
            contest.enter(best.words, generated_by(best.words, blocks), best.distance)
        return contest.outcome(dimension, 1, codes)
    sampler = Sampler(shape, blocks, int(rng.integers(2**50)))
    while not stop and sampler.tried < codes:
        words = sampler.next_survivor(contest.d + 1, codes - sampler.tried, stop)
        if words is not None and plan.accepts(code := generated_by(words, blocks)):
            contest.enter(words, code, blocks.n)
    return contest.outcome(dimension, 1, codes)


class IndexSearch(CodeSearch[Array]):
    _plan: IndexPlan

    def is_settled(self, dimension: int) -> bool:
        """Samples prove nothing, but Griesmer's bound may."""
        q = self._plan.enumeration.ambient.field.order
        return griesmer_length(q, dimension, self.progress(dimension).d + 1) > self._plan.length

    def cut_short(self) -> list[int]:
        return [dimension for dimension in super().cut_short() if not self.is_settled(dimension)]

    def sampled_in_vain(self) -> list[int]:
        """The dimensions whose samples gave no code. A user who named no samples may take that for a full search."""
        progresses = {k: self.progress(k) for k in self._plan.lower_bounds if str(k) in self.experiment.state}
        all_tried = (k for k, done in progresses.items() if not done.generators and done.visited == self._plan.samples)
        return sorted({k for k in all_tried if not self.is_settled(k)} - set(self.without_finding()))

    def _tasks(self, dimension: int) -> Iterator[Callable[[], Outcome[Array]]]:
        plan, experiment = self._plan, self.experiment
        highest = plan.highest_distance(dimension)
        for number in itertools.count(self.progress(dimension).batches):
            threshold = self.progress(dimension).threshold(number)
            first, end = _codes_before(number), _codes_before(number + 1)
            codes = (end if plan.samples is None else min(end, plan.samples)) - first
            if codes <= 0 or threshold >= highest:
                return
            batch = dimension, number, codes
            yield functools.partial(best_in_batch, plan, *batch, experiment.entropy, threshold, experiment.stop)

    def _generator_texts(self, best: Array) -> tuple[str, ...]:
        return tuple(row.replace("α", "a") for row in generator_rows(generated_by(best, self._plan.blocks)))

    def _finding(self, dimension: int) -> Finding[QuasiTwistedCode]:
        done, enumeration = self.progress(dimension), self._plan.enumeration
        code = code_in(", ".join(done.generators), enumeration.ambient.modulus)
        return Finding(code, 1, done.d, self.is_settled(dimension), among=among_text(enumeration))
