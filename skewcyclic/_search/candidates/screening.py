"""Screening: each code of a batch gets a short Canteaut–Chabaud search, and is dropped at a low-weight codeword."""

import functools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._algebra.polynomials.arithmetic import trim, widen
from ..._algebra.polynomials.pairs import Pair
from ..._algebra.rings.gray import gray_matrix
from ..._kernels.distance import screening_by_factors, screening_by_generators
from ..._kernels.distance.canteaut_chabaud import PivotingScratch
from ..._kernels.field.rows import scratch_for_multiples
from ..._kernels.lanes import aligned_zeros, padded
from ..._spaces.dual_numbers.canonical import Form, canonical_form
from ..._support.checks import Array
from ..._support.running.halting import with_halt_flag
from ..._support.running.stopping import Stop
from ..plan import Batch
from ..space import Images, SearchSpace
from .generated import Runs, generators

# The rounds for one code cost this much of `Images.round_cost`, within limits on its rounds.
_COST_OF_ROUNDS = 2 * 10**6
_FEWEST_ROUNDS = 4
_MOST_ROUNDS = 300


class Survivor(NamedTuple):
    form: Form
    bound: int  # its distance is at most this


def screening_rounds(images: Images, dimension: int) -> int:
    return max(_FEWEST_ROUNDS, min(_MOST_ROUNDS, _COST_OF_ROUNDS // images.round_cost(dimension)))


def batch_nanoseconds(images: Images, dimension: int) -> float:
    """About the longest that a kernel takes for a batch. Only long codes exceed a fraction of a second."""
    return images.batch_size(dimension) * images.round_cost(dimension) * _FEWEST_ROUNDS


def scratch_for_rounds(images: Images, dimension: int) -> tuple[PivotingScratch, Array, Array]:
    """The last three fields of the scratch arrays of each kernel."""
    matrix = aligned_zeros((dimension, padded(images.length)), images.scalars.dtype)
    pivoting = PivotingScratch(matrix, scratch_for_multiples(matrix), aligned_zeros((1, matrix.shape[1]), matrix.dtype))
    return pivoting, np.arange(images.length), np.zeros(dimension, np.int64)


class FactoredScreening:
    """The screening for a batch of `factored.py`."""

    def __init__(self, space: SearchSpace, dimension: int, batch: screening_by_factors.FactoredBatch) -> None:
        ambient = space.ambient
        factors = space.enumeration.factors
        gray = gray_matrix(space.gray)
        lowest_first = np.array([widen(f, factors.degrees.max() + 1)[::-1] for f in factors.polynomials])
        self._space = screening_by_factors.FactoredSpace(
            ambient.field.kernel,
            ambient.pairs.s,
            ambient.field.multiplicative_order(ambient.pairs.s),
            ambient.n,
            gray,
            lowest_first,
            factors.degrees,
        )
        # Arrays from an executor may be read-only or strided, and each such kind would be compiled anew.
        exponents = screening_by_factors.Exponents(*np.array(batch.exponents))
        firsts, counts, first_digits = map(np.array, (batch.firsts, batch.counts, batch.first_digits))
        self._batch = screening_by_factors.FactoredBatch(exponents, firsts, counts, batch.is_drawn, first_digits)
        self._room = screening_by_factors.FactoredScratch(
            screening_by_factors.Polynomials(
                *np.zeros((len(screening_by_factors.Polynomials._fields), ambient.n + 1), np.int64)
            ),
            screening_by_factors.Images(
                *np.zeros((len(screening_by_factors.Images._fields), space.length + gray.shape[1]), np.int64)
            ),
            *scratch_for_rounds(space.images, dimension),
        )
        self._rounds = screening_rounds(space.images, dimension)
        self._nanoseconds = batch_nanoseconds(space.images, dimension)
        self._place = screening_by_factors.ScreeningProgress(family=0, members_done=0, bound=0)

    def next_survivor(self, threshold: int) -> Survivor | None:
        """The next code that shows no weight up to `threshold`."""
        arguments = self._space, self._batch, self._place, threshold, self._rounds, self._room
        screen = functools.partial(screening_by_factors.next_survivor, *arguments)
        weight, family, members_done, bound = with_halt_flag(screen, self._nanoseconds)
        self._place = screening_by_factors.ScreeningProgress(family, members_done, bound)
        if weight == 0:
            return None
        found = self._room.polynomials
        return Survivor(Form(*(trim(f[::-1]) for f in (found.g, found.w, found.a))), weight)


class GeneratedScreening:
    """The screening for a batch of `generated.py`."""

    def __init__(self, space: SearchSpace, dimension: int, batch: Runs, stop: Stop) -> None:
        ambient = space.ambient
        field = ambient.field
        self._enumeration = space.enumeration
        self._space = screening_by_generators.GeneratedSpace(
            field.kernel,
            field.characteristic,
            ambient.pairs.frobenius,
            ambient.pairs.s,
            ambient.modulus.constant,
            gray_matrix(space.gray),
        )
        self._scratch_for_rounds = scratch_for_rounds(space.images, dimension)
        self._rounds = screening_rounds(space.images, dimension)
        self._nanoseconds = batch_nanoseconds(space.images, dimension)
        self._threshold = 0
        self._survivors = self._screen(batch, stop)

    def next_survivor(self, threshold: int) -> Survivor | None:
        self._threshold = threshold
        return next(self._survivors, None)

    def _screen(self, batch: Runs, stop: Stop) -> Iterator[Survivor]:
        for key, members in batch:
            if stop:
                return
            family = generators(key, self._enumeration)
            if family is None:
                continue
            scratch = screening_by_generators.GeneratedScratch(
                np.zeros_like(family.words), np.zeros_like(family.words[0]), *self._scratch_for_rounds
            )
            while members.first < members.end:
                arguments = self._space, family, members, self._threshold, self._rounds, scratch
                screen = functools.partial(screening_by_generators.next_survivor, *arguments)
                weight, following = with_halt_flag(screen, self._nanoseconds)
                members = members._replace(first=following)
                if weight:
                    found = (Pair(trim(a), trim(b)) for a, b in scratch.words)
                    yield Survivor(canonical_form(found, self._enumeration.ambient), weight)


def screening_of(
    space: SearchSpace, dimension: int, batch: Batch, stop: Stop
) -> FactoredScreening | GeneratedScreening:
    if isinstance(batch, screening_by_factors.FactoredBatch):
        return FactoredScreening(space, dimension, batch)
    return GeneratedScreening(space, dimension, batch, stop)
