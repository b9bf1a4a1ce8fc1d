"""The search over unions of orbits, for a low dimension.

The columns of a generator matrix are points of a projective space. In a quasi-twisted code, those of a block are an
orbit under the shift, and all messages of one orbit have the same weight. So a table of orbits of points against orbits
of messages tells the distance of any union, and a tabu search on that table chooses the blocks.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..._algebra.fields.linalg import leading_ones
from ..._algebra.polynomials.blocks import Blocks
from ..._algebra.polynomials.modulus import Modulus
from ..._kernels.lanes import LANES
from ..._kernels.search import orbits as kernels
from ..._support.checks import Array
from ..._support.integers import round_up
from ..._support.running.stopping import check_abandoned
from .shapes import Shape, annihilated_by

# Entries and weights are bytes.
LARGEST_FIELD = 256
LONGEST_BLOCK = kernels.MOST
# The vectors that one search may add up if it never leaves a sum early, within limits on its steps.
_COST_OF_SEARCH = 10**8
_FEWEST_STEPS = 20
_MOST_STEPS = 600


def point_count(q: int, k: int) -> int:
    return int((q**k - 1) // (q - 1))


def message_orbits(shape: Shape) -> Array:
    """One message of each orbit under the shift and the scalars."""
    field, k = shape.modulus.field, shape.k
    places = field.order ** np.arange(k)[::-1]
    numbers = np.concatenate([np.arange(place, 2 * place) for place in places[::-1]])  # those that start with a 1
    messages = (numbers[:, None] // places % field.order).astype(field.dtype)
    shifted = field.matmul(field.conjugate(messages, shape.modulus.frobenius), shape.shift_of_messages())
    successors = numbers.searchsorted(leading_ones(shifted, field) @ places)
    least = np.arange(len(messages))
    for _ in range(shape.modulus.n.bit_length()):  # each round doubles the stretch of the orbit that was seen
        least = np.minimum(least, least[successors])
        successors = successors[successors]
    return np.asarray(messages[least == np.arange(len(messages))])


class _Candidates:
    """Random blocks modulo one x^m − λ, in a multiple of 64.

    Attributes:
        words: [candidate, generator] is that block of the generator.
    """

    def __init__(self, shape: Shape, modulus: Modulus, most: int, rng: np.random.Generator) -> None:
        field = modulus.field
        self._shape, self._block = shape, Blocks((modulus,))
        parts = []
        for check in shape.checks:
            basis = annihilated_by(check, modulus)
            digits = rng.integers(field.characteristic, size=(most, len(basis))).astype(field.dtype)
            parts.append(field.matmul(digits, basis) if len(basis) else np.zeros((most, modulus.n)))
        drawn = np.stack(parts, axis=1).astype(field.dtype)
        distinct = drawn[np.sort(self._of_distinct_orbits(drawn))]
        self.words: Array = distinct[np.arange(round_up(len(distinct), LANES)) % len(distinct)]

    def _of_distinct_orbits(self, words: Array) -> Array:
        """The places of blocks of which no two are the same but for a shift and a scalar."""
        field = self._block.field
        columns = self.matrices(words).transpose(0, 2, 1).reshape(-1, self._shape.k)
        numbers = leading_ones(columns, field).astype(np.int64) @ field.order ** np.arange(self._shape.k)
        least_points = numbers.reshape(len(words), -1).min(axis=1)
        return np.unique(least_points, return_index=True)[1]

    def matrices(self, words: Array) -> Array:
        """For each candidate, its columns of the generator matrix."""
        shifts = [self._block.shifts(words[:, index], degree) for index, degree in enumerate(self._shape.degrees)]
        return np.concatenate(shifts).transpose(1, 0, 2)

    def weights(self, messages: Array) -> Array:
        """The weights of the candidates for these messages, as the kernels take them."""
        field = self._block.field
        entries = self.matrices(self.words).reshape(-1, LANES, self._shape.k, self._block.n).transpose(0, 3, 2, 1)
        elements = np.arange(field.order, dtype=field.dtype)
        products = field.multiply(np.tile(elements, (field.order, 1)), elements[:, None])
        weights = np.empty((len(entries), len(messages), LANES), np.uint8)
        for of_group, weights_of_group in zip(entries, weights, strict=True):
            check_abandoned()
            multiples = np.ascontiguousarray(products[:, of_group].transpose(1, 2, 0, 3))
            kernels.weigh(field.kernel, multiples, messages, weights_of_group)
        return weights


class Attempt(NamedTuple):
    """The end of one search."""

    words: Array  # the generators of the best code,
    distance: int  # and its distance, or 0 if no choice had the full rank
    deficits: int  # the least sum of them that it saw for a distance of one more, or 0 if it needed no more


class OrbitTable:
    """The weights that random blocks give to the orbits of messages.

    Args:
        moduli: The kinds of block.
        most: The blocks to draw of each kind.
    """

    def __init__(self, shape: Shape, moduli: Sequence[Modulus], most: int, rng: np.random.Generator) -> None:
        messages = message_orbits(shape)
        candidates = {modulus: _Candidates(shape, modulus, most, rng) for modulus in moduli}
        self.orbits = len(messages)
        self._words = [words for of_kind in candidates.values() for words in of_kind.words]
        self._weights = np.concatenate([of_kind.weights(messages) for of_kind in candidates.values()])
        ends = np.cumsum([len(of_kind.words) // LANES for of_kind in candidates.values()]).tolist()
        self._groups = dict(zip(candidates, zip([0, *ends[:-1]], ends, strict=True), strict=True))

    def steps_for(self, blocks: Blocks) -> int:
        """The number of steps that take a small part of a second."""
        vectors = self.orbits * sum(end - first for first, end in map(self._groups.__getitem__, blocks.moduli))
        return min(max(_COST_OF_SEARCH // vectors, _FEWEST_STEPS), _MOST_STEPS)

    def search(self, blocks: Blocks, distance: int, steps: int, rng: np.random.Generator) -> Attempt:
        """Raise the distance of random blocks one at a time, up to this one or until so many steps fail."""
        firsts, ends = (np.array(part) for part in zip(*map(self._groups.__getitem__, blocks.moduli), strict=True))
        choice = kernels.ChosenBlocks(rng.integers(firsts * LANES, ends * LANES), firsts, ends)
        scratch = kernels.TabuScratch(
            totals=np.empty(self.orbits, np.int32),
            free_from=np.empty(len(self._words), np.int64),
            near=np.empty(self.orbits, np.int32),
            counts=np.empty(blocks.n + 2, np.int32),
            short=np.empty(self.orbits, np.int32),
            needs=np.empty(self.orbits, np.int32),
            sums=np.empty(LANES, np.uint8),
        )
        best, reached = choice.chosen.copy(), 0
        deficits = 0
        while reached < distance and not deficits:
            check_abandoned()
            seed = int(rng.integers(2**62))
            deficits = kernels.tabu_search(self._weights, choice, reached + 1, blocks.longest, steps, seed, scratch)
            if not deficits:
                best, reached = choice.chosen.copy(), int(scratch.totals.min())
        return Attempt(np.hstack([self._words[candidate] for candidate in best]), reached, deficits)
