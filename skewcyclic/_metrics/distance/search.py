"""The search for the distance of a code in the Lee or the homogeneous metric.

It works on the image of `images.py`. Where that has Hamming weights, the engine of `_weights` takes it. Otherwise
`levels.py` does, and over Z_4 also `residues.py`, whichever costs less.
"""

import abc
import contextlib
import dataclasses
import math
import threading
from collections.abc import Iterator
from typing import cast

import numpy as np

from ..._algebra.spans import Span, solution
from ..._spaces.alphabets import FieldAlphabet
from ..._spaces.base import CodeSpace
from ..._spaces.subspaces import Reduced
from ..._support.arrays import frozen
from ..._support.checks import Array
from ..._support.integers import ceil_div
from ..._support.lazy import lazy
from ..._support.limits import check_bytes
from ..._support.running.parallel import progress
from ..._support.running.stopping import check_abandoned
from ..._weights.distance import DistanceSearch, turn_at
from ..._weights.effort import Effort, Stopped
from ..symbol_weights import Homogeneous, SymbolMetric
from .bounds import Bounds
from .images import Image, image_of
from .levels import LevelSearch
from .residues import ResidueSearch

# Levels of this cost are done before the residues get a look, which takes about as long.
_QUICK_LEVELS = 4e7
# If the whole proof costs more than this, the choice of a method looks only at the next few weights.
_DISTANT_PROOF, _NEXT_WEIGHTS = 1e13, 4
# Random sets get one part in this many of the work so far, and of a proof that is within reach.
_SPENT_TO_SCOUTING, _PROOF_TO_SCOUTING = 4, 300


class MetricDistance(abc.ABC):
    """Bounds on the distance of a code that is not zero. Nothing is lost between two calls of `run`."""

    def __init__(self, code: CodeSpace, image: Image) -> None:
        self._code, self._image = code, image

    @property
    @abc.abstractmethod
    def _of_image(self) -> tuple[int, int, Array]:
        """The lower and the upper bound for the image, and its word that attains the upper one."""

    @property
    def lower(self) -> int:
        return ceil_div(self._of_image[0], self._image.scale)

    @property
    def upper(self) -> int:
        return self._of_image[1] // self._image.scale

    @property
    def word(self) -> Array:
        scalars = self._code.scalars
        message = cast(Array, solution(self._image.rows, self._of_image[2], scalars))
        return scalars.matmul(message[None], self._code.basis()).astype(scalars.dtype).ravel()

    @abc.abstractmethod
    def run(self, effort: Effort, enough: int = 0) -> None:
        """As `DistanceSearch.run`."""

    def settle(self, effort: Effort) -> int:
        """The distance, for an effort with no deadline."""
        self.run(effort)
        return self.upper


class _ByHammingWeights(MetricDistance):
    def __init__(self, code: CodeSpace, image: Image) -> None:
        super().__init__(code, image)
        if not code.alphabet.is_field:  # a code over a field is its own image
            code = Reduced(FieldAlphabet(code.field), image.rows.shape[1], code.max_bytes, frozen(image.rows))
        self._search = DistanceSearch(code, tries_clusters=True)

    @property
    def _of_image(self) -> tuple[int, int, Array]:
        proof = self._search.proof
        return proof.lower, proof.upper, cast(Array, proof.word)

    def run(self, effort: Effort, enough: int = 0) -> None:
        self._search.run(effort, enough * self._image.scale)


def _weights_of_entries(metric: SymbolMetric, max_bytes: int) -> Array:
    """The weight of each integer modulo m in the image."""
    scalars = metric.algebra.scalars
    check_bytes(
        f"The table of the weights modulo {scalars.order:,}", 32 * scalars.order, max_bytes, "Raise 'max_bytes'."
    )
    entries = np.arange(scalars.order)
    if not isinstance(metric, Homogeneous):
        return np.minimum(entries, scalars.order - entries)
    return np.where(
        entries % scalars.socle, scalars.socle - scalars.socle // scalars.prime, scalars.socle * (entries > 0)
    )


class _ModuloM(MetricDistance):
    def __init__(self, code: CodeSpace, image: Image, metric: SymbolMetric) -> None:
        super().__init__(code, image)
        self._name = f"The {metric.title} distance of this code of length {code.n}"
        weights = _weights_of_entries(metric, code.max_bytes)
        self._unit = int(np.gcd.reduce(weights))  # the methods count in these
        self._weights = weights // self._unit
        self._words = Span.of(image.rows, code.scalars)
        of_rows = self._weights[self._words.rows].sum(axis=1)
        divisor = image.scale // math.gcd(image.scale, self._unit)
        self._bounds = Bounds(self._words.rows[of_rows.argmin()], int(of_rows.min()), divisor)
        self._spent = self._spent_on_scouting = 0.0
        self._lock = threading.RLock()

    @property
    def _of_image(self) -> tuple[int, int, Array]:
        return self._bounds.lower * self._unit, self._bounds.upper * self._unit, self._bounds.word

    @lazy
    def _levels(self) -> LevelSearch:
        return LevelSearch(self._words, self._weights, self._bounds)

    @lazy
    def _residues(self) -> ResidueSearch:
        return ResidueSearch(self._words, self._bounds, self._code.max_bytes)

    def _cheapest(self, goal: int, effort: Effort) -> tuple[float, Iterator[float]]:
        """The cost of the bound `goal`, and the next step towards it."""
        cost, number = self._levels.plan(goal)
        if (
            self._words.scalars.order == 4
            and cost > _QUICK_LEVELS
            and (by_residues := self._residues.cost(goal)) < cost
        ):
            return by_residues, self._residues.step(dataclasses.replace(effort, show=False))
        return cost, self._levels.step(number)

    def _scouting(self) -> Iterator[float]:
        for work in self._levels.scout():
            self._spent_on_scouting += work
            yield work

    def _next_step(self, effort: Effort) -> Iterator[float]:
        bounds = self._bounds
        cost, step = self._cheapest(bounds.upper, effort)
        if cost > effort.max_words and self._spent > min(effort.patience, effort.max_words):
            advice = "Raise 'max_words', or use distance_bounds(timeout=...)."
            raise effort.refusal(f"{self._name} is from {self.lower} to {self.upper}, and settling it", cost, advice)
        share = max(self._spent / _SPENT_TO_SCOUTING, min(cost / _PROOF_TO_SCOUTING, effort.patience / 10))
        if cost > _QUICK_LEVELS and self._spent_on_scouting < min(share, cost / _SPENT_TO_SCOUTING):
            return self._scouting()
        if cost > _DISTANT_PROOF:
            _, step = self._cheapest(min(bounds.upper, bounds.lower + _NEXT_WEIGHTS * bounds.divisor), effort)
        return step

    def run(self, effort: Effort, enough: int = 0) -> None:
        def is_over() -> bool:
            return self.upper <= max(self.lower, enough) or bool(effort.stop)

        bar = progress("Distance", None, "words", effort.show, lambda: f"{self.lower} <= d <= {self.upper}")
        with turn_at(self._lock, effort.stop) as has_turn, contextlib.suppress(Stopped), bar as advance:
            while has_turn and not is_over():
                upper = self.upper
                for work in self._next_step(effort):
                    check_abandoned()
                    advance(work)
                    self._spent += work
                    if is_over() or self.upper < upper:  # a lighter word may change the plan
                        break


def distance_search(code: CodeSpace, metric: SymbolMetric) -> MetricDistance:
    image = image_of(code, metric)
    if isinstance(metric, Homogeneous) and code.scalars.exponent == 1:
        return _ByHammingWeights(code, image)
    return _ModuloM(code, image, metric)
