"""The candidates of one dimension, cut into batches.

Checkpoints count batches, so any change to their sizes, their order or their random streams needs a new format.
"""

import abc
import itertools
from collections.abc import Iterator
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from .._support.integers import ceil_div
from .setting import Setting

B = TypeVar("B", covariant=True)

# A drawn member of a family has a number below this, from which a kernel derives its digits.
SEEDS_OF_MEMBERS = 2**45


class Run(NamedTuple):
    """Members of one family."""

    family: int
    first: int
    length: int


def cut(sizes: list[int], batch_size: int) -> Iterator[list[Run]]:
    """All the codes of families of these sizes, in order. A large family runs over several batches."""
    runs = []
    room = batch_size
    for family, size in enumerate(sizes):
        first = 0
        while first < size:
            length = min(room, size - first)
            runs.append(Run(family, first, length))
            first += length
            room -= length
            if room == 0:
                yield runs
                runs = []
                room = batch_size
    if runs:
        yield runs


class Source(abc.ABC, Generic[B]):
    """One way to go through the codes of a setting. It may give some that the filters then drop."""

    def __init__(self, setting: Setting) -> None:
        self.setting = setting

    def count(self, dimension: int) -> int:
        """The codes in the batches of `every_code`."""
        return self.setting.numbering("codes").count(dimension)

    def drawn_size(self, dimension: int) -> int:
        """The codes in a batch of `drawn_codes`."""
        return self.setting.batch_size(dimension)

    @abc.abstractmethod
    def every_code(self, dimension: int) -> Iterator[B]: ...

    @abc.abstractmethod
    def drawn_batch(self, dimension: int, wanted: int, rng: np.random.Generator) -> B:
        """Random members of uniformly random families. Most codes lie in a few large ones, but good codes often not."""

    def drawn_codes(self, dimension: int, samples: int | None, entropy: int, skip: int) -> Iterator[B]:
        """The batches from `skip` on. With no `samples` they never end."""
        size = self.drawn_size(dimension)
        for number in itertools.count(skip) if samples is None else range(skip, ceil_div(samples, size)):
            rng = np.random.default_rng(np.random.SeedSequence(entropy, spawn_key=(dimension, number)))
            wanted = size if samples is None else min(size, samples - number * size)
            yield self.drawn_batch(dimension, wanted, rng)
