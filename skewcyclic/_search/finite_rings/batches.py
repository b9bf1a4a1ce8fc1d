"""The batches of a search over any finite ring, and the work on one. All codes of a batch have one Gray map.

Checkpoints count batches, so any change to their sizes, their order or their random streams needs a new format.
"""

import functools
import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..._algebra.fields.field import as_field
from ..._algebra.finite_rings.gray_maps import image_rows
from ..._algebra.finite_rings.submodules import as_words
from ..._algebra.rings.block_maps import Gray
from ..._algebra.rings.finite_ring import FiniteRing
from ..._algebra.rings.gray import gray_length, gray_matrix, gray_symbols
from ..._algebra.rings.skew import SkewPolyRing
from ..._algebra.spans import Span
from ..._codes.classification.finite_rings.enumeration import FiniteEnumeration
from ..._codes.classification.finite_rings.pools import Pool, Thinned
from ..._kernels.distance import screening_of_sums
from ..._kernels.lanes import pad_rows
from ..._metrics.distance.search import distance_search
from ..._metrics.symbol_weights import read_metric
from ..._spaces.alphabets import RingAlphabet
from ..._spaces.finite_rings.image import finite_image_of
from ..._spaces.finite_rings.modules import FiniteModule
from ..._support import draws
from ..._support.checks import Array
from ..._support.limits import MAX_BYTES
from ..._support.running.halting import with_halt_flag
from ..._support.running.stopping import Stop
from ..candidates.screening import batch_nanoseconds, scratch_for_rounds, screening_rounds
from ..contest import Contest
from ..progress import Outcome
from ..space import Images
from .gray_choice import GrayChoice

# Building a submodule takes as long as screening a hundred codes. So of a size with more than this many, a drawn batch
# takes only a few, up to this many, and combines them with the others in all ways.
_FEW_MEMBERS = 128
_MOST_DRAWN_MEMBERS = 64
# A batch with a map of its own, with a random chain, or of Lee distances, is short.
_SHORT_BATCH = 256


@dataclass(frozen=True)
class FiniteSpace:
    """The codes to search, and their Gray map or the choice of one."""

    S: SkewPolyRing
    enumeration: FiniteEnumeration
    gray: Gray | GrayChoice
    max_words: float

    @property
    def images(self) -> Images:
        ambient = self.enumeration.ambient
        ell = ambient.algebra.dimension if isinstance(self.gray, GrayChoice) else gray_length(self.gray)
        return Images(ambient.scalars, ambient.n, ambient.n * ell)

    @property
    def maps(self) -> list[Gray] | None:
        """All its Gray maps. None if they are too many."""
        return self.gray.listed if isinstance(self.gray, GrayChoice) else [self.gray]

    def batch_size(self, dimension: int) -> int:
        size = self.images.batch_size(dimension)
        return size if self.images.scalars.exponent == 1 else min(size, _SHORT_BATCH)

    def drawn_size(self, dimension: int) -> int:
        size = self.batch_size(dimension)
        return min(size, _SHORT_BATCH) if isinstance(self.gray, GrayChoice) or self.enumeration.refusal else size


class Numbered(NamedTuple):
    """The codes with the numbers from `first` on."""

    gray: Gray
    first: int
    codes: int


class Drawn(NamedTuple):
    """Random codes, from the random streams of a batch."""

    entropy: int
    number: int
    codes: int


class Candidate(NamedTuple):
    words: Span
    gray: Gray


@functools.lru_cache(8)
def _pools_of_batch(enumeration: FiniteEnumeration, entropy: int, number: int) -> list[Pool]:
    """The pools of a drawn batch. A random chain has all dimensions, and so serves this batch in each of them."""
    return enumeration.pools(np.random.default_rng(np.random.SeedSequence(entropy, spawn_key=(0, number))))


def _thinned(pools: list[Pool], codes: int, rng: np.random.Generator) -> list[Pool]:
    large = sum(max(pool.counts.values(), default=0) > _FEW_MEMBERS for pool in pools)
    kept = min(_MOST_DRAWN_MEMBERS, math.ceil(codes ** (1 / max(large, 1))))
    return [Thinned(pool, _FEW_MEMBERS, kept, rng) for pool in pools]


def _summands(pools: list[Pool], taken: list[tuple[Array, Array]]) -> tuple[list[Span], Array]:
    """The submodules that the codes take, and for each code the numbers of its own in that list."""
    submodules: list[Span] = []
    columns = []
    for pool, (options, members) in zip(pools, taken, strict=True):
        sizes = list(pool.counts)
        if (longest := max(pool.counts.values())) <= _FEW_MEMBERS:  # then no sorting is needed
            labels = np.asarray(members * len(sizes) + options, np.int64)
            is_used = np.bincount(labels, minlength=longest * len(sizes)) > 0
            distinct, places = np.flatnonzero(is_used), (is_used.cumsum() - 1)[labels]
        else:
            distinct, places = np.unique(members * len(sizes) + options, return_inverse=True)
        columns.append(len(submodules) + places)
        submodules += [pool.member(sizes[label % len(sizes)], label // len(sizes)) for label in distinct.tolist()]
    return submodules, np.stack(columns, axis=1)


def _contents(space: FiniteSpace, dimension: int, batch: Numbered | Drawn) -> tuple[Gray, list[Span], Array] | None:
    """The Gray map of a batch, and its `_summands`. None if its sample has no code of this dimension."""
    enumeration = space.enumeration
    if isinstance(batch, Numbered):
        pools = enumeration.pools()
        numbers = batch.first + np.arange(batch.codes)
        return batch.gray, *_summands(pools, enumeration.sums(pools, dimension).unrank(numbers))
    rng = np.random.default_rng(np.random.SeedSequence(batch.entropy, spawn_key=(dimension, batch.number)))
    gray = space.gray.drawn(rng) if isinstance(space.gray, GrayChoice) else space.gray
    pools = _thinned(_pools_of_batch(enumeration, batch.entropy, batch.number), batch.codes, rng)
    sums = enumeration.sums(pools, dimension)
    if gray is None or sums.count == 0:
        return None
    if sums.count < 2**62:  # a code that is drawn twice is screened once
        drawn = np.unique(rng.integers(sums.count, size=batch.codes))
    else:
        drawn = np.array(draws.below(rng, sums.count, batch.codes), object)
    return gray, *_summands(pools, sums.unrank(drawn))


def best_in_batch(
    space: FiniteSpace, dimension: int, batch: Numbered | Drawn, threshold: int, stop: Stop
) -> Outcome[Candidate]:
    """Screening drops most codes, and the rest get their exact distance."""
    contest: Contest[Candidate] = Contest(threshold, space.max_words, stop)
    if (contents := _contents(space, dimension, batch)) is None:
        return contest.outcome(dimension, 1, batch.codes)
    enter = _enter_by_hamming_weights if space.images.scalars.exponent == 1 else _enter_by_lee_weights
    enter(contest, space, dimension, *contents, stop)
    return contest.outcome(dimension, 1, batch.codes)


def _enter_by_lee_weights(
    contest: Contest[Candidate],
    space: FiniteSpace,
    dimension: int,
    gray: Gray,
    submodules: list[Span],
    summands: Array,
    stop: Stop,
) -> None:
    """A code is dropped if one of its summands has a row that is too light."""
    algebra, scalars, length = space.enumeration.ambient.algebra, space.images.scalars, space.images.length
    alphabet = RingAlphabet(FiniteRing(f"Z{scalars.order}"))
    metric, matrix = read_metric("lee", alphabet, length, str(scalars)), algebra.linear_map(gray_matrix(gray))
    images = [image_rows(module.rows, matrix, scalars) for module in submodules]
    lightest = np.array([metric.weights(rows).min(initial=metric.largest_weight) for rows in images])
    for own, bound in zip(summands, lightest[summands].min(axis=1).tolist(), strict=True):
        if stop or bound <= contest.d:
            continue
        image = Span.of(np.vstack([images[summand] for summand in own]), scalars)
        if metric.weights(image.rows).min() > contest.d:
            words = Span.of(np.vstack([submodules[summand].rows for summand in own]), scalars)
            if space.enumeration.accepts(words):
                search = distance_search(FiniteModule(alphabet, length, MAX_BYTES, image), metric)
                contest.enter_search(Candidate(words, gray), search, search, bound)


def _enter_by_hamming_weights(
    contest: Contest[Candidate],
    space: FiniteSpace,
    dimension: int,
    gray: Gray,
    submodules: list[Span],
    summands: Array,
    stop: Stop,
) -> None:
    ambient, images = space.enumeration.ambient, space.images
    field = as_field(ambient.scalars)
    rows = gray_symbols(as_words(np.vstack([module.rows for module in submodules]), ambient.algebra), gray, field)
    starts = np.cumsum([0, *(module.dimension for module in submodules)])
    sums = screening_of_sums.Sums(pad_rows(rows, field.dtype), starts, summands, np.zeros(len(submodules), np.int64))
    scratch = screening_of_sums.SumsScratch(*scratch_for_rounds(images, dimension))
    rounds, number = screening_rounds(images, dimension), -1
    while not stop:
        screen = functools.partial(
            screening_of_sums.next_survivor, field.kernel, sums, number + 1, contest.d, rounds, scratch
        )
        bound, number = with_halt_flag(screen, batch_nanoseconds(images, dimension))
        if bound == 0:
            break
        words = Span.of(np.vstack([submodules[summand].rows for summand in summands[number]]), field)
        if space.enumeration.accepts(words):
            code = FiniteModule(RingAlphabet(space.S.ring), ambient.n, MAX_BYTES, words, None, ambient)
            contest.enter(Candidate(words, gray), finite_image_of(code, gray), bound)
