"""Words that are polynomials side by side, each modulo its own x^m − λ. A quasi-twisted code is a submodule of them."""

from dataclasses import dataclass

import numpy as np

from ..._support.checks import Array
from ..._support.lazy import lazy
from ..fields import linalg
from ..fields.field import Field
from .modulus import Modulus


@dataclass(frozen=True)
class Blocks:
    """The moduli share their field and σ. Each block runs from the highest degree down."""

    moduli: tuple[Modulus, ...]

    @property
    def field(self) -> Field:
        return self.moduli[0].field

    @property
    def frobenius(self) -> int:
        return self.moduli[0].frobenius

    @lazy
    def ends(self) -> Array:
        """For each block, the position after its last."""
        return np.cumsum([modulus.n for modulus in self.moduli])

    @property
    def n(self) -> int:
        return int(self.ends[-1])

    @property
    def longest(self) -> int:
        return max(modulus.n for modulus in self.moduli)

    @property
    def are_alike(self) -> bool:
        return len(set(self.moduli)) == 1

    @property
    def dual(self) -> "Blocks":
        """The blocks of the duals of its codes. With 1/λ for λ, the shift keeps an inner product but for σ."""
        return Blocks(tuple(modulus.dual for modulus in self.moduli))

    @lazy
    def sources(self) -> Array:
        """For each position, the one whose entry the shift brings there."""
        sources = np.arange(1, self.n + 1)
        sources[self.ends - 1] = np.append(0, self.ends[:-1])
        return sources

    @lazy
    def factors(self) -> Array:
        """For each position, what the shift multiplies that entry by: λ where it wraps round, and elsewhere 1."""
        factors = np.ones(self.n, self.field.dtype)
        factors[self.ends - 1] = [modulus.constant for modulus in self.moduli]
        return factors

    def split(self, word: Array) -> list[Array]:
        return np.split(word, self.ends[:-1], axis=-1)

    def shift(self, words: Array) -> Array:
        """x times each word. That is σ of its entries, one place further up in each block."""
        moved = self.field.conjugate(words[..., self.sources], self.frobenius)
        return self.field.multiply(moved, self.factors).astype(self.field.dtype, copy=False)

    def shifts(self, words: Array, count: int) -> Array:
        """On a new first axis, x^i times the words, for each i below `count`."""
        shifted = [words]
        while len(shifted) < count:
            shifted.append(self.shift(shifted[-1]))
        return np.stack(shifted)

    def span(self, words: Array) -> linalg.Echelon:
        """The reduced basis of the least code that holds these words, and with each word its shift."""
        span = linalg.eliminate(words[:0], self.field)
        for word in words:
            # Once a shift adds nothing, no later one does. That may take more than m of them, if x^m is no scalar.
            while True:
                shifted = self.shifts(word, self.longest + 1)
                rank = len(span.rows)
                span = linalg.eliminate(np.vstack([span.rows, shifted]), self.field)
                if len(span.rows) - rank < len(shifted):
                    break
                word = self.shift(shifted[-1])
        return span

    def generators(self, echelon: linalg.Echelon) -> Array:
        """Few words that generate the code with this reduced basis: of those that start in a block, the last.

        It has the least degree there, so its shifts give a word for each higher degree.
        """
        block_of_row = self.ends.searchsorted(echelon.pivots, "right")
        is_last = np.diff(block_of_row, append=len(self.moduli)) > 0
        return np.asarray(echelon.rows[is_last])
