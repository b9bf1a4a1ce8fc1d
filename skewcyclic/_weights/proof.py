"""What is proved about the minimum distance d of a code over the field. Each method is one rule of inference."""

from collections.abc import Iterable

import numpy as np

from .._spaces.base import CodeSpace
from .._support.checks import Array
from .brouwer_zimmermann.information_sets import InformationSets
from .subcodes import SubcodeChecks


class Proof:
    """lower ≤ d ≤ upper. The zero code has d = n + 1.

    If a subcode is left out, d is the least weight outside it, and "codeword" below means a word outside it.
    The bounds of the information sets hold for every word that was not met, so they serve as they are.

    Attributes:
        word: A codeword of the weight `upper`, unless this is the zero code. After `add_cap` it may be heavier.
        levels: For each of `sets`, the level to which it is done.
    """

    def __init__(self, code: CodeSpace, subcode_checks: SubcodeChecks | None = None) -> None:
        self.subcode_checks = subcode_checks
        self.lower = 1 if code.dimension else code.n + 1
        self.upper = code.n + 1
        self.word: Array | None = None
        self.sets: InformationSets | None = None
        self.levels: list[int] = []

    def is_done(self, enough: int) -> bool:
        """Whether d is known, or is known to be at most `enough`."""
        return self.upper <= max(self.lower, enough)

    def add_word(self, word: Array) -> None:
        """A nonzero codeword weighs at least d."""
        weight = int(np.count_nonzero(word))
        if weight < self.upper and (self.subcode_checks is None or self.subcode_checks.are_outside(word)):
            self.word, self.upper = word.copy(), weight

    def add_cap(self, weight: int) -> None:
        """Let only lighter codewords matter from now on. `upper` then bounds the lesser of d and this weight."""
        self.upper = min(self.upper, weight)

    def add_bound(self, bound: int) -> None:
        """Every nonzero codeword weighs at least `bound` or at least `upper`, so d is at least the lesser."""
        self.lower = max(self.lower, min(bound, self.upper))

    def add_counts(self, counts: Iterable[int]) -> None:
        """d is the first weight after 0 that the weight distribution has."""
        self.add_bound(next(weight for weight, count in enumerate(counts) if weight and count))

    def add_weight(self, weight: int) -> None:
        """No codeword has this weight, which is the lower bound."""
        assert weight <= self.lower
        self.add_bound(weight + 1)

    def add_sets(self, sets: InformationSets) -> None:
        """Take information sets. Each is done to level 0, since only the zero word vanishes on one."""
        self.levels = [0] * len(sets.forms)
        self.sets = sets
        self.add_bound(sets.bound(self.levels))

    def add_level(self, index: int) -> None:
        """One set is done to its next level, and no word that this must meet is lighter than `upper`."""
        assert self.sets is not None
        self.levels[index] += 1
        self.add_bound(self.sets.bound(self.levels))
