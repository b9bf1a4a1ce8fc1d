"""The candidates of one dimension, cut into batches.

Checkpoints count batches, so any change to their sizes, their order or their random streams needs a new format.
The codes that equivalences leave out keep their places, and one task may then do several batches.
"""

import abc
import itertools
from collections.abc import Iterator
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from ..._support.integers import ceil_div
from ..._support.lazy import lazy
from ..space import SearchSpace
from .equivalences import FamilyClasses

B = TypeVar("B", covariant=True)

# A drawn member of a family has a number below this, from which a kernel derives its digits.
SEEDS_OF_MEMBERS = 2**45


class Stretch(NamedTuple, Generic[B]):
    """Batches that follow each other, with their number of codes, and those of the codes that need a visit."""

    batches: int
    codes: int
    visits: B


class CandidateSource(abc.ABC, Generic[B]):
    """One way to go through the codes of a search space. It may give some that the filters then drop."""

    def __init__(self, space: SearchSpace) -> None:
        self.space = space

    @lazy
    def classes(self) -> FamilyClasses:
        return FamilyClasses(self.space)

    @property
    def class_size(self) -> int:
        """About how many codes of `every_code` there are to each that needs a visit."""
        return self.classes.size

    def count(self, dimension: int) -> int:
        """The codes in the batches of `every_code`."""
        return self.space.numbering("codes").count(dimension)

    def drawn_size(self, dimension: int) -> int:
        """The codes in a batch of `drawn_codes`."""
        return self.space.images.batch_size(dimension)

    @abc.abstractmethod
    def every_code(self, dimension: int, skip: int) -> Iterator[Stretch[B]]:
        """The batches from `skip` on."""

    @abc.abstractmethod
    def drawn_batch(self, dimension: int, wanted: int, rng: np.random.Generator) -> B:
        """Random members of uniformly random families. Most codes lie in a few large ones, but good codes often not."""

    def drawn_codes(self, dimension: int, samples: int | None, entropy: int, skip: int) -> Iterator[Stretch[B]]:
        """The batches from `skip` on. With no `samples` they never end."""
        size = self.drawn_size(dimension)
        for number in itertools.count(skip) if samples is None else range(skip, ceil_div(samples, size)):
            rng = np.random.default_rng(np.random.SeedSequence(entropy, spawn_key=(dimension, number)))
            wanted = size if samples is None else min(size, samples - number * size)
            yield Stretch(1, wanted, self.drawn_batch(dimension, wanted, rng))
