"""Which codes a search over any finite ring visits, and its findings."""

import functools
import itertools
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from ..._algebra.finite_rings import gray_maps
from ..._algebra.rings.arrays import algebra_of
from ..._algebra.rings.block_maps import Gray
from ..._algebra.rings.gray import finite_gray_from_text, gray_matrix, gray_text, read_gray
from ..._algebra.rings.skew import SkewPolyRing, twist_of
from ..._codes.classification.finite_rings.enumeration import FiniteEnumeration
from ..._codes.classification.finite_rings.parts import check_width
from ..._codes.classification.ring_or_field import (
    code_from_texts,
    finite_code_from_texts,
    generator_texts,
    read_ambient,
)
from ..._codes.skew_cyclic import code_of_words
from ..._support.alerts import warn
from ..._support.integers import ceil_div
from ..._support.running.experiment import Experiment
from ..filters import among_text
from ..finding import Finding
from ..plan import FEASIBLE
from ..progress import Outcome
from ..running import CodeSearch
from .batches import Candidate, Drawn, FiniteSpace, Numbered, best_in_batch
from .gray_choice import GrayChoice


def is_any(ell: object) -> bool:
    """Whether a user's Gray map asks the search to choose one."""
    return isinstance(ell, str) and ell.strip().casefold() == "any"


def read_gray_or_choice(S: SkewPolyRing, ell: object, enumeration: FiniteEnumeration) -> Gray | GrayChoice:
    algebra = algebra_of(S.ring)
    if is_any(ell):
        if not algebra.is_free:
            raise ValueError(f"No Gray map of {S.ring} is onto, and so 'any' has none to try. Give a map.")
        return GrayChoice(algebra, enumeration.inner if enumeration.having else None)
    if algebra.scalars.exponent > 1 and algebra.dimension == 1 and isinstance(ell, int) and ell == 2:
        ell = [[1]]  # the default, with which a code over Z_m is its own image
    gray = read_gray(S.ring, ell, needs_inverse=True)
    if isinstance(gray, int):
        raise ValueError(f"A search over {S.ring} ranks by the Lee distance of the code itself. Leave 'ell' out.")
    needs_duals = enumeration.having - {"self_orthogonal"}
    keeps = gray_maps.keeps_duals if needs_duals else gray_maps.keeps_orthogonality
    if enumeration.having and not keeps(gray_matrix(gray), algebra, enumeration.inner):
        warn(
            "The filters hold for the codes over the ring. This Gray map does not keep duals, so their images need not "
            "pass them. With 'any' in its place, the search takes maps that do."
        )
    return gray


class FinitePlan:
    """What `SearchPlan` is over F_q + uF_q. Past the limit of a list, every dimension is sampled."""

    def __init__(self, space: FiniteSpace, lower_bounds: Mapping[int, int], samples: int | None) -> None:
        enumeration = space.enumeration
        check_width(enumeration.ambient)
        if isinstance(space.gray, GrayChoice) and space.gray.drawn(np.random.default_rng(0)) is None:
            how = "has no" if space.maps is not None else "showed in many random tries no"
            raise ValueError(
                f"The ring {space.S.ring} {how} Gray map that keeps duals, as this filter needs with 'any'. "
                "Give a map, or leave the filter out."
            )
        self.space = space
        self.length, self.max_words = space.images.length, space.max_words
        self._samples = samples
        wanted = [k for k in lower_bounds if not enumeration.is_void(k)]
        self._counts = (
            {} if enumeration.refusal else {k: enumeration.sums(enumeration.pools(), k).count for k in wanted}
        )
        self.lower_bounds = {k: lower_bounds[k] for k in wanted if self._counts.get(k, 1)}
        self.sampled = [k for k in self.lower_bounds if self.refusal or self.count(k) > (samples or FEASIBLE)]

    @property
    def refusal(self) -> str | None:
        """Why no dimension can be searched in full. None if that depends on their counts."""
        if self.space.maps is None:
            return "The Gray maps of this ring are too many to try them all. Give 'samples' or 'timeout'."
        return self.space.enumeration.refusal

    def count(self, dimension: int) -> int:
        """The pairs of a code and a Gray map."""
        return self._counts[dimension] * len(self.space.maps or ())

    def visits(self, dimension: int) -> int | None:
        return self._samples if dimension in self.sampled else self.count(dimension)

    @property
    def identity(self) -> dict[str, Any]:
        """What a checkpoint knows it by."""
        enumeration, gray = self.space.enumeration, self.space.gray
        ambient = enumeration.ambient
        algebra, twist = ambient.algebra, ambient.twist
        return {
            "p": algebra.base.definition,
            "generators": algebra.letters,
            "relations": [sorted(f.items()) for f in algebra.presentation.groebner_basis],
            "frobenius": twist.frobenius,
            "theta": twist.images,
            "delta": twist.derivatives,
            "n": ambient.n,
            "constant": ambient.constant,
            "ell": "any" if isinstance(gray, GrayChoice) else gray,
            "free": enumeration.free,
            "with": sorted(enumeration.having),
            "without": sorted(enumeration.lacking),
            "hermitian": enumeration.is_hermitian,
            "dimension": list(self.lower_bounds),
            "min_distance": [lower_bound + 1 for lower_bound in self.lower_bounds.values()],
            "samples": self._samples if self.sampled else None,
        }

    def batches(self, dimension: int, entropy: int, skip: int) -> Iterator[Numbered | Drawn]:
        """The batches after the first `skip`. In a full search the maps take turns."""
        if dimension in self.sampled:
            size, samples = self.space.drawn_size(dimension), self._samples
            for number in itertools.count(skip) if samples is None else range(skip, ceil_div(samples, size)):
                yield Drawn(entropy, number, size if samples is None else min(size, samples - number * size))
            return
        size, count, maps = self.space.batch_size(dimension), self._counts[dimension], self.space.maps or []
        for number in range(skip, ceil_div(count, size) * len(maps)):
            run, index = divmod(number, len(maps))
            yield Numbered(maps[index], run * size, min(size, count - run * size))


class FiniteSearch(CodeSearch[Candidate]):
    """The search over a `FiniteRing`. A checkpoint keeps the Gray map of a finding, and then its generators.

    Args:
        S: The ring of the findings. It is that of the plan, or else the same ring as F_q + uF_q.
    """

    _plan: FinitePlan

    def __init__(self, S: SkewPolyRing, plan: FinitePlan, experiment: Experiment) -> None:
        super().__init__(plan, experiment)
        self._ring = S
        self._space = plan.space

    def _tasks(self, dimension: int) -> Iterator[Callable[[], Outcome[Candidate]]]:
        first = self.progress(dimension).batches
        for number, batch in enumerate(self._plan.batches(dimension, self.experiment.entropy, first), first):
            threshold = self.progress(dimension).threshold(number)
            yield functools.partial(best_in_batch, self._space, dimension, batch, threshold, self.experiment.stop)

    def _generator_texts(self, best: Candidate) -> tuple[str, ...]:
        code = code_of_words(self._space.S, self._space.enumeration.ambient, best.words)
        return gray_text(best.gray), *generator_texts(code)

    def _finding(self, dimension: int) -> Finding[Any]:
        S, done, enumeration = self._ring, self.progress(dimension), self._space.enumeration
        gray, *texts = done.generators
        ambient = enumeration.ambient
        if twist_of(S):
            code: Any = finite_code_from_texts(S, ambient, texts)
        else:
            code = code_from_texts(S, read_ambient(S, ambient.n, ambient.algebra.text(ambient.unit)), texts)
        matrix = finite_gray_from_text(S.ring, gray)
        return Finding(code, matrix, done.d, self.is_settled(dimension), among=among_text(enumeration))

    def sampled_in_vain(self) -> list[int]:
        progresses = {k: self.progress(k) for k in self._plan.sampled}
        return [k for k, done in progresses.items() if not done.generators and done.visited == self._plan.visits(k)]
