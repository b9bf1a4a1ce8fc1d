"""The candidates of one dimension, cut into batches, and the work on one batch."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._algebra import linalg
from .._algebra import polynomials as poly
from .._algebra.alphabets import FieldAlphabet
from .._algebra.fields import prime_field
from .._algebra.gray import gray_symbols
from .._algebra.modulus import Ambient
from .._algebra.pairs import PairRing
from .._codes import canonical
from .._codes.families import Factors, factors_of
from .._codes.numbering import numbering_of
from .._codes.subspaces import Spanned
from .._kernels import screening
from .._kernels.lanes import aligned_zeros, padded
from .._kernels.rows import room_for_multiples
from .._support.checks import Array, storage
from .._support.draws import below
from .._support.limits import MAX_BYTES, LimitError
from .._support.parallel import Stop
from .._weights.distance import DistanceSearch
from .._weights.effort import Effort

_FAMILIES_AT_ONCE = 2048
# Members of a drawn family that are tried together, since multiplying out g and a costs as much as one.
_DRAWN_TOGETHER = 8


@dataclass(frozen=True)
class Setting:
    p: int
    s: int
    n: int
    ell: int
    free: bool | None
    max_words: float

    @property
    def factors(self) -> Factors:
        return factors_of(Ambient.of_length(PairRing(prime_field(self.p), self.s), self.n))

    def count(self, dimension: int, by_codes: bool = True) -> int:
        return numbering_of(self.factors, self.free, 2 * self.n, by_codes).count(dimension)

    def families(self, dimension: int, numbers: list[int] | range) -> tuple[Array, list[int]]:
        """The four rows of exponents that the kernel takes for each family, and its number of codes."""
        factors = self.factors
        gamma, alpha = numbering_of(factors, self.free, 2 * self.n, False).unrank(dimension, numbers)
        common, shared = factors.common(gamma, alpha), gamma.copy()
        # If c divides m(sx), then m*(g + u·w) is m·g plus a torsion word, whatever w is.
        shared[:, factors.previous] += common
        sizes = [self.p**degree for degree in (common @ factors.degrees).tolist()]
        return np.stack([gamma, alpha, alpha - common, shared], axis=1).astype(np.int32), sizes

    def round_cost(self, dimension: int) -> int:
        return dimension**2 * min(self.p + 3, 16) * padded(self.n * self.ell) // 64 + self.n**2

    def batch_size(self, dimension: int) -> int:
        """Checkpoints count batches, so a change here needs a new format."""
        return max(8, min(8192, 3 * 10**7 // self.round_cost(dimension)))


class Batch(NamedTuple):
    exponents: Array
    members: Array  # (first, count) for each family
    drawn: bool


class Outcome(NamedTuple):
    """What a batch gave: its first code with the best d over the threshold, if there is one."""

    dimension: int
    d: int
    form: canonical.Form | None
    unsettled: int  # no code whose distance was too costly to find has more than this
    visited: int
    complete: bool


def every_code(setting: Setting, dimension: int) -> Iterator[Batch]:
    total, limit = setting.count(dimension, by_codes=False), setting.batch_size(dimension)
    for start in range(0, total, _FAMILIES_AT_ONCE):
        exponents, sizes = setting.families(dimension, range(start, min(start + _FAMILIES_AT_ONCE, total)))
        rows: list[tuple[int, int, int]] = []
        room = limit
        for family, size in enumerate(sizes):
            first = 0
            while first < size:
                rows.append((family, first, count := min(room, size - first)))
                first, room = first + count, room - count
                if room == 0 or (first == size and family == len(sizes) - 1):
                    table = np.array(rows, np.int64)
                    yield Batch(exponents[table[:, 0]], table[:, 1:].copy(), False)
                    rows, room = [], limit


def drawn_codes(setting: Setting, dimension: int, samples: int | None, entropy: int, skip: int) -> Iterator[Batch]:
    """Random members of uniformly random families. Most codes lie in a few large ones, but good codes often do not."""
    total, limit = setting.count(dimension, by_codes=False), setting.batch_size(dimension)
    for number in itertools.count(skip) if samples is None else range(skip, -(-samples // limit)):
        rng = np.random.default_rng(np.random.SeedSequence(entropy, spawn_key=(dimension, number)))
        wanted = limit if samples is None else min(limit, samples - number * limit)
        together = 1 + min(wanted // 64, _DRAWN_TOGETHER - 1)
        numbers = below(rng, total, wanted)
        for enough in (2 * wanted // together, wanted):  # the first suffices unless most families are tiny
            exponents, sizes = setting.families(dimension, numbers[:enough])
            ends = np.cumsum([min(size, together) for size in sizes])
            if ends[-1] >= wanted:
                break
        counts = np.diff(np.minimum(ends, wanted), prepend=0)
        members = np.stack([rng.integers(2**45, size=len(counts)), counts], axis=1)
        yield Batch(exponents[counts > 0], members[counts > 0], True)


@dataclass(frozen=True, eq=False)
class _Candidate(Spanned):
    """A Gray image that may soon be dropped. Its row reduction spares galois, which takes longer than its distance."""

    entries_to_a_symbol: int

    @property
    def ell(self) -> int:
        return self.entries_to_a_symbol

    def _reduce(self) -> linalg.Echelon:
        return linalg.eliminate(self.matrix, self.field)


def best_in_batch(setting: Setting, dimension: int, batch: Batch, threshold: int, stop: Stop) -> Outcome:
    p, s, n, ell, factors = setting.p, setting.s, setting.n, setting.ell, setting.factors
    table = np.array([poly.widen(f, factors.degrees.max() + 1)[::-1] for f in factors.polynomials])
    polynomials, degrees = np.zeros((5, n + 1), np.int64), np.zeros(5, np.int64)
    matrix, word = (aligned_zeros((rows, padded(n * ell)), storage(p)) for rows in (dimension, 1))
    room = (
        polynomials,
        degrees,
        matrix,
        room_for_multiples(matrix),
        word,
        np.arange(n * ell),
        np.zeros(dimension, np.int64),
    )
    cursor, rounds = np.array([0, -1, n * ell], np.int64), max(4, min(300, 2 * 10**6 // setting.round_cost(dimension)))
    work = (
        table,
        factors.degrees,
        np.array(batch.exponents),
        np.array(batch.members),
        cursor,
        (p, s, ell),
        batch.drawn,
    )
    effort = Effort(1, setting.max_words, stop, show=False, patience=setting.max_words / 1000)
    best, unsettled = None, 0
    while not stop and (weight := screening.next_survivor(*work, threshold, rounds, *room)):
        form = canonical.Form(*(poly.trim(polynomials[row, ::-1]) for row in (screening.G, screening.W, screening.A)))
        field = prime_field(p)
        image = gray_symbols(canonical.basis(form, factors.ambient), ell, field)
        distance = DistanceSearch(_Candidate(FieldAlphabet(field), n * ell, MAX_BYTES, image, ell))
        try:
            distance.run(effort, enough=threshold)
        except LimitError:
            unsettled = max(unsettled, min(weight, distance.proof.upper))
        if distance.proof.lower == distance.proof.upper > threshold:
            best, threshold = form, distance.proof.upper
    return Outcome(dimension, threshold, best, unsettled, int(batch.members[:, 1].sum()), not stop)
