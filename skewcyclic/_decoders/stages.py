"""Decoding the residue and then the torsion."""

from collections.abc import Callable

import numpy as np

from .._algebra.description import Description, Stages
from .._algebra.fields import prime_field
from .._support.checks import Array
from .corrector import Corrector, row_counts

# Nanoseconds for each coordinate, to take a word apart and to put it together again.
_COST_OF_COORDINATE = 3


class TwoStages(Corrector):
    """For a code over R, or its image with ℓ = 2. `choose` gives the corrector of each stage."""

    def __init__(self, code: Description, stages: Stages, choose: Callable[[Description], Corrector]) -> None:
        self._lift, self._second = stages.lift, choose(stages.torsion)
        # The torsion code holds the residue code, so its decoder serves both. Only an image gains from a better one.
        self._first, distance = self._second, self._second.distance
        if code.block == 1:
            if stages.residue.dimension < stages.torsion.dimension:
                self._first = max(choose(stages.residue), self._second, key=lambda stage: stage.distance)
            # The zero code has one word, so that its stage cannot fail.
            distance = min(2 * distance, self._first.distance if stages.residue.dimension else code.n + 1)
        self._no_residue = stages.residue.dimension == 0
        self._sure = self._no_residue or self._first.code.dimension == stages.residue.dimension
        super().__init__(code, distance)

    @property
    def cost(self) -> float:
        copies = 2 // self.block  # an image has two of the torsion word
        return self._first.cost + copies * self._second.cost + _COST_OF_COORDINATE * self.code.n * self.block

    def prepare(self) -> None:
        self._first.prepare()
        self._second.prepare()

    def _errors_and_erasures(self, rows: Array, erased: Array | None) -> Array:
        guesses = np.empty_like(rows)
        valid = (self._over_ring if self.block == 2 else self._over_image)(rows, erased, guesses)
        if not self._sure:
            valid &= ~self.syndromes(guesses).any(axis=1)
        return self._accept(rows, guesses, valid, erased, self.distance)

    def _residue(self, a: Array, erased: Array | None) -> Array:
        if self._no_residue:
            a[...] = 0
            return np.ones(len(a), bool)
        return self._first.correct(a, erased) >= 0

    def _torsion(self, b: Array, lift: Array | None, erased: Array | None) -> tuple[Array, Array]:
        """The corrected b, and where that succeeded."""
        word = b.copy() if lift is None else prime_field(self.p).subtract(b, lift)
        valid = self._second.correct(word, erased) >= 0
        return (word if lift is None else prime_field(self.p).add(word, lift)), valid

    def _over_ring(self, rows: Array, erased: Array | None, guesses: Array) -> Array:
        a = rows[:, ::2].copy()
        valid = self._residue(a, erased)
        b, second = self._torsion(rows[:, 1::2], self._lift(a) if self._lift else None, erased)
        guesses[:, ::2], guesses[:, 1::2] = a, b
        return np.asarray(valid & second)

    def _over_image(self, rows: Array, erased: Array | None, guesses: Array) -> Array:
        """The image is (b, b + a): the difference gives a, and then there are two noisy copies of b."""
        masks = (None, None) if erased is None else (erased[:, ::2], erased[:, 1::2])
        a = prime_field(self.p).subtract(rows[:, 1::2], rows[:, ::2])
        valid = self._residue(a, None if erased is None else erased[:, ::2] | erased[:, 1::2])
        lift, copies = (
            self._lift(a) if self._lift else None,
            (rows[:, ::2], prime_field(self.p).subtract(rows[:, 1::2], a)),
        )
        (b, first), (other, second) = (
            self._torsion(copy, lift, mask) for copy, mask in zip(copies, masks, strict=True)
        )

        def errors(word: Array) -> Array:
            wrong = (
                (word != copy) if mask is None else (word != copy) & ~mask
                for copy, mask in zip(copies, masks, strict=True)
            )
            return np.asarray(sum(map(row_counts, wrong)))

        closer = second & (~first | (errors(other) < errors(b)))
        b[closer] = other[closer]
        guesses[:, ::2], guesses[:, 1::2] = b, prime_field(self.p).add(b, a)
        return np.asarray(valid & (first | second))
