"""R[x; θ, δ] modulo the left ideal of x^n − λ. Its left submodules are the skew cyclic codes over any finite ring."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.running.stopping import check_abandoned
from ..fields.field import Scalars
from ..spans import Span
from .algebra import Algebra
from .decomposition import decomposition_of
from .polynomials import SkewArithmetic, widened
from .submodules import as_rows, as_words
from .twists import Element, Twist


@dataclass(frozen=True)
class FiniteAmbient:
    twist: Twist
    n: int
    constant: Element

    @property
    def algebra(self) -> Algebra:
        return self.twist.algebra

    @property
    def scalars(self) -> Scalars:
        return self.twist.scalars

    @property
    def width(self) -> int:
        """The number of coordinates in a word."""
        return self.n * self.algebra.dimension

    @property
    def dimension(self) -> int:
        """The dimension of the code of all words. Over a field it is the `width`."""
        return self.n * self.algebra.log_order

    @property
    def unit(self) -> Array:
        """λ, as an array."""
        return np.array(self.constant, self.scalars.dtype)

    def with_constant(self, unit: Array) -> "FiniteAmbient":
        return replace(self, constant=tuple(unit.tolist()))

    @property
    def dual(self) -> "FiniteAmbient":
        """The ambient space for 1/λ. With δ = 0 it has the duals of the codes."""
        return self.with_constant(decomposition_of(self.algebra).inverses(self.unit))

    @property
    def polynomial(self) -> Array:
        f = widened(self.scalars.negate(self.unit)[None], self.n + 1)
        f[0] = self.algebra.one
        return f

    def word_of(self, f: Array) -> Array:
        """The word of a polynomial, as a row of coordinates."""
        if len(f) > self.n:
            _, f = SkewArithmetic(self.twist).right_divide(f, self.polynomial)
        return widened(f, self.n).ravel()

    @lazy
    def _times_constant(self) -> Array:
        return self.algebra.matrix_of(self.unit)

    def shift(self, rows: Array) -> Array:
        """x times each word. Modulo the left ideal, a·x^n is a·λ."""
        product = self.twist.times_x(as_words(rows, self.algebra))
        wrapped = self.algebra.mapped(product[..., 0, :], self._times_constant)
        product[..., -1, :] = self.scalars.add(product[..., -1, :], wrapped)
        return as_rows(product[..., 1:, :])

    def shifts(self, rows: Array) -> Iterator[Array]:
        """The words, x times the words, and so on."""
        while True:
            check_abandoned()
            yield rows
            rows = self.shift(rows)

    def closure(self, rows: Array, code: Span | None = None) -> Span:
        """The least code that holds these words, and `code` if it is given."""
        return closure([self], rows, code)

    def is_code(self, module: Span) -> bool:
        """Whether the shift keeps a submodule of R^n."""
        return module.holds(self.shift(module.rows))

    def __str__(self) -> str:
        terms = self.algebra.terms(self.unit)
        return f"x^{self.n} - " + (terms[0] if len(terms) == 1 else f"({'+'.join(terms)})")


def closure(blocks: Sequence[FiniteAmbient], rows: Array, code: Span | None = None) -> Span:
    """The least submodule with these words and with `code`, which is kept when all blocks of a word shift at once.

    As x·(a·w) = θ(a)·(x·w) + δ(a)·w, the span over R of some shifts is such a code once it holds the next shifts too.
    That can take more than n of them.
    """
    algebra, longest = blocks[0].algebra, max(block.n for block in blocks)
    span = Span.zero(rows.shape[-1], algebra.scalars) if code is None else code
    if len(blocks) == 1:
        shifts = blocks[0].shifts(rows)
    else:
        parts = np.split(rows, np.cumsum([block.width for block in blocks[:-1]]), axis=-1)
        shifts = map(np.hstack, zip(*map(FiniteAmbient.shifts, blocks, parts), strict=True))
    following, count = next(shifts), 1
    while not span.holds(following):
        words = np.vstack([following, *itertools.islice(shifts, count - 1)])
        span = span.with_rows(algebra.expand(as_words(words, algebra)))
        following, count = next(shifts), min(2 * count + 2, longest)
    return span
