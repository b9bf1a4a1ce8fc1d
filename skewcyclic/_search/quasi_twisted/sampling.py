"""Random codes of one shape, of which screening leaves only those that may have a given distance."""

import math

import numpy as np

from ..._algebra.polynomials.blocks import Blocks
from ..._kernels.distance.canteaut_chabaud import PivotingScratch
from ..._kernels.field.rows import SMALL_FIELD, scratch_for_multiples
from ..._kernels.lanes import LANES, pad_rows, padded
from ..._kernels.search import sampling as kernels
from ..._support.checks import Array
from ..._support.running.halting import with_halt_flag
from ..._support.running.stopping import Stop
from .shapes import Shape, annihilated_by

# A code survives once screening would have met one orbit of low-weight words this often, within limits on the rounds.
_MEETINGS = 6
_FEWEST_ROUNDS = 8
_MOST_ROUNDS = 5000
_NANOSECONDS_FOR_A_VECTOR = 3
_VECTORS_BETWEEN_LOOKS = 10**7
# So many draws for each code of a family are enough to meet most of them, although some draws lack the full rank.
_DRAWS_FOR_A_CODE = 12


def chance_in_a_round(n: int, k: int, weight: int, q: int) -> float:
    """The chance that a round meets a given word of this weight. It tries one or two entries on the pivots."""
    most = 2 if q <= SMALL_FIELD else 1
    ways = sum(math.comb(k, inside) * math.comb(n - k, weight - inside) for inside in range(1, min(most, weight) + 1))
    return ways / math.comb(n, weight)


class Sampler:
    """Draws random generators with the check polynomials of `shape`, and puts them after the `given` ones.

    Args:
        given: A shape, and words that generate a code of it. Every drawn code then holds that code.

    Attributes:
        tried: The codes so far, and `withstood` the rounds of screening in which none of their low words showed.
        vectors_in_a_round: About the work of one round.
        enough: The draws after which it mostly repeats itself.
    """

    def __init__(self, shape: Shape, blocks: Blocks, first: int, given: tuple[Shape, Array] | None = None) -> None:
        field = blocks.field
        self.blocks = blocks
        self.shape = shape if given is None else Shape(shape.modulus, given[0].checks + shape.checks)
        self.tried = self.withstood = 0
        self.vectors_in_a_round = self.shape.k**2 * min(field.order, SMALL_FIELD) * padded(blocks.n) // LANES
        self._first = first
        words = np.zeros((len(self.shape.checks), blocks.n), field.dtype)
        fixed = len(words) - len(shape.checks)
        if given is not None:
            words[:fixed] = given[1]
        directions, owners = [], []
        for owner, check in enumerate(shape.checks, fixed):
            for modulus, end in zip(blocks.moduli, blocks.ends.tolist(), strict=True):
                basis = annihilated_by(check, modulus)
                placed = np.zeros((len(basis), blocks.n), field.dtype)
                placed[:, end - modulus.n : end] = basis
                directions.append(placed)
                owners += [owner] * len(basis)
        # A change of basis within each summand gives the same code, and there are about q^k of those.
        digits = max(0, len(owners) - field.degree * shape.k)
        self.enough = _DRAWS_FOR_A_CODE * field.characteristic**digits
        self._shift = kernels.Shift(blocks.sources, blocks.ends, blocks.factors, blocks.frobenius)
        self._generators = kernels.DrawnGenerators(
            pad_rows(words, field.dtype),
            np.array(self.shape.degrees),
            pad_rows(np.vstack(directions), field.dtype),
            np.array(owners, np.int64),
            field.characteristic,
        )
        matrix = pad_rows(np.zeros((self.shape.k, blocks.n)), field.dtype)
        pivoting = PivotingScratch(matrix, scratch_for_multiples(matrix), matrix[:1].copy())
        pivots = np.zeros(len(matrix), np.int64)
        self._scratch = kernels.SamplingScratch(pad_rows(words, field.dtype), pivoting, np.arange(blocks.n), pivots)

    @property
    def has_seen_most(self) -> bool:
        return bool(self.tried >= self.enough)

    def _rounds(self, distance: int) -> int:
        n, k = self.blocks.n, self.shape.k
        chance = self.blocks.longest * chance_in_a_round(n, k, min(distance - 1, n - k + 1), self.blocks.field.order)
        return max(_FEWEST_ROUNDS, int(_MEETINGS / max(chance, _MEETINGS / _MOST_ROUNDS)))

    def next_survivor(self, distance: int, codes: int, stop: Stop | None = None) -> Array | None:
        """The generators of a code that may have this distance. None if there is none among so many further codes.

        With a `stop` it may return None earlier, so that the caller can look at the clock.
        """
        field, rounds = self.blocks.field, self._rounds(distance)
        vectors_in_a_round = self.vectors_in_a_round
        if stop is not None:
            codes = min(codes, 1 + _VECTORS_BETWEEN_LOOKS // vectors_in_a_round)
        first = self._first + self.tried
        family = field.kernel, self._shift, self._generators

        def screen(halt: Array) -> tuple[bool, int, int]:
            return kernels.next_survivor(*family, (first, first + codes), distance - 1, rounds, self._scratch, halt)

        has_survived, following, withstood = with_halt_flag(
            screen, (codes + rounds) * vectors_in_a_round * _NANOSECONDS_FOR_A_VECTOR
        )
        self.tried += following - first
        self.withstood += withstood
        return self._scratch.words[:, : self.blocks.n].copy() if has_survived else None
