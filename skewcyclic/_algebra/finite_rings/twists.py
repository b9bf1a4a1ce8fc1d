"""An automorphism θ of a ring and a θ-derivation δ, from the images of the generators.

They are the upper row of a homomorphism a → [[θ(a), δ(a)], [0, a]] to triangular matrices. So they exist exactly if
those matrices commute for the generators, and satisfy the relations.
"""

import functools
import itertools
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from ..._support.checks import Array
from ..._support.integers import power_by_squaring
from ..._support.lazy import lazy
from ..fields.field import Scalars
from ..spans import Span, inverse_matrix
from .algebra import Algebra
from .decomposition import decomposition_of
from .groebner import Multivariate

# The order of θ is sought up to this.
LARGEST_ORDER = 2**16

Element: TypeAlias = tuple[int, ...]


def to_prime_ring(x: Array, scalars: Scalars) -> Array:
    """Each coordinate on the last axis as its digits over the prime ring, side by side."""
    return x if scalars.degree == 1 else scalars.digits(x).reshape(*x.shape[:-1], x.shape[-1] * scalars.degree)


def from_prime_ring(digits: Array, scalars: Scalars) -> Array:
    if scalars.degree > 1:
        groups = digits.reshape(*digits.shape[:-1], digits.shape[-1] // scalars.degree, scalars.degree)
        digits = groups @ scalars.characteristic ** np.arange(scalars.degree)
    return digits.astype(scalars.dtype, copy=False)


def additive_generators(rows: Array, scalars: Scalars) -> Array:
    """Rows that span over the prime ring what these span over the scalars."""
    multiples = [scalars.scale(rows, scalars.characteristic**place) for place in range(scalars.degree)]
    return np.stack(multiples, axis=1).reshape(len(rows) * scalars.degree, rows.shape[1])


@dataclass(frozen=True, eq=False)
class AdditiveMap:
    """A map on words over a ring that keeps sums. Its matrix acts on the digits of their coordinates."""

    algebra: Algebra
    matrix: Array

    @classmethod
    def of(cls, function: Callable[[Array], Array], n: int, algebra: Algebra) -> "AdditiveMap":
        """The map of a function on the rows of coordinates of n symbols."""
        images = function(additive_generators(algebra.all_words(n).rows, algebra.scalars))
        return cls(algebra, algebra.linear_map(to_prime_ring(images, algebra.scalars)))

    def __call__(self, x: Array) -> Array:
        scalars = self.algebra.scalars
        digits = to_prime_ring(x, scalars)
        images = scalars.prime_ring.matmul(digits.reshape(-1, digits.shape[-1]), self.matrix)
        return from_prime_ring(images, scalars).reshape(*x.shape[:-1], self.matrix.shape[1] // scalars.degree)

    def _inverse(self) -> Array:
        """The matrix of the inverse of an automorphism of the ring."""
        algebra, scalars = self.algebra, self.algebra.scalars
        basis = additive_generators(algebra.basis, scalars)
        pairs = to_prime_ring(np.hstack([self(basis), basis]), scalars)
        return algebra.linear_map(Span.of(pairs, scalars.prime_ring).rows[:, len(basis) :])

    def power(self, exponent: int) -> "AdditiveMap":
        """The map applied so many times. A negative number applies its inverse."""
        base = self._inverse() if exponent < 0 else self.matrix
        identity, matmul = np.eye(len(base), dtype=np.int64), self.algebra.scalars.prime_ring.matmul
        return AdditiveMap(self.algebra, power_by_squaring(base, abs(exponent), identity, matmul))


class _Triangular(NamedTuple):
    """The matrix [[θ(a), δ(a)], [0, a]]."""

    theta: Array
    delta: Array
    itself: Array


@dataclass(frozen=True)
class Twist:
    """θ and δ, as `check` must find them to be.

    Attributes:
        frobenius: On a field, θ(c) is c^(p^frobenius). In a Galois ring that holds for α.
        images: θ of each generator.
        derivatives: δ of each generator, and then of the α of the scalars.
    """

    algebra: Algebra
    frobenius: int
    images: tuple[Element, ...]
    derivatives: tuple[Element, ...]

    @property
    def scalars(self) -> Scalars:
        return self.algebra.scalars

    @property
    def has_derivation(self) -> bool:
        return any(map(any, self.derivatives))

    def _scalar(self, c: int, derivative: Array) -> _Triangular:
        one, scalars = self.algebra.one, self.scalars
        return _Triangular(scalars.scale(one, scalars.conjugate(c, self.frobenius)), derivative, scalars.scale(one, c))

    @lazy
    def _one(self) -> _Triangular:
        return self._scalar(1, np.zeros_like(self.algebra.one))

    @lazy
    def _generators(self) -> list[_Triangular]:
        """The matrices of the generators, and then that of α."""
        images, derivatives = ([np.array(x, self.scalars.dtype) for x in xs] for xs in (self.images, self.derivatives))
        of_generators = map(_Triangular, images, derivatives, self.algebra.generators)
        return [*of_generators, self._scalar(self.scalars.alpha, derivatives[-1])]

    def _times(self, a: _Triangular, b: _Triangular) -> _Triangular:
        """The matrix of a·b, by δ(ab) = θ(a)·δ(b) + δ(a)·b."""
        left, right = np.array([a.theta, a.theta, a.delta, a.itself]), np.array([b.theta, b.delta, b.itself, b.itself])
        theta, first, second, itself = self.algebra.multiply(left, right)
        return _Triangular(theta, self.scalars.add(first, second), itself)

    @lazy
    def _powers_of_alpha(self) -> list[_Triangular]:
        """The matrices of 1, α, …, α^m, for a field of the order p^m. All but the last are a basis over F_p."""
        factors = [self._generators[-1]] * self.scalars.degree
        return list(itertools.accumulate(factors, self._times, initial=self._one))

    def _derivative_of_scalars(self, elements: Array) -> Array:
        scalars, small = self.scalars, self.scalars.prime_ring
        powers = self._powers_of_alpha[:-1]
        to_powers = inverse_matrix(scalars.digits(np.array([power.itself[0] for power in powers])), small)
        of_powers = np.array([power.delta for power in powers])
        return self.algebra.mapped(small.matmul(scalars.digits(elements), to_powers), of_powers)

    def _value(self, f: Multivariate) -> _Triangular:
        total = np.zeros((3, self.algebra.dimension), self.scalars.dtype)
        for monomial, c in f.items():
            term = self._scalar(c, self._derivative_of_scalars(np.array([c]))[0])
            for generator, exponent in zip(self._generators, monomial, strict=False):
                term = self._times(term, power_by_squaring(generator, exponent, self._one, self._times))
            total = self.scalars.add(total, np.array(term))
        return _Triangular(*total)

    @lazy
    def _of_basis(self) -> _Triangular:
        """The three parts for all basis elements, each as a matrix."""

        def times_generator(value: Array, number: int) -> Array:
            return np.array(self._times(_Triangular(*value), self._generators[number]))

        return _Triangular(*self.algebra.of_basis(np.array(self._one), times_generator).transpose(1, 0, 2))

    def check(self) -> None:
        """Refuse a θ that is no automorphism, or a δ that is no θ-derivation, with the relation that it breaks."""
        algebra, scalars = self.algebra, self.scalars
        values = [(text, self._value(f)) for text, zeros in algebra.presentation.relations for f in zeros]
        for text, value in values:
            if value.theta.any():
                moved = "α to α" if algebra.base.modulus else f"each c of {scalars} to c"
                on_base = f" It takes {moved}^{scalars.prime**self.frobenius}, as 'frobenius' says."
                raise ValueError(
                    f"θ breaks the relation {text!r}: it takes the difference of its sides to "
                    f"{algebra.text(value.theta)}, not to 0.{on_base if self.frobenius else ''}"
                )
        if (lost := algebra.all_words(1).preimage(self._of_basis.theta).rows).size:
            element = scalars.conjugate(lost[0], -self.frobenius)
            raise ValueError(f"θ is no automorphism: it takes {algebra.text(element)} to 0.")
        top = self._powers_of_alpha[-1]
        if not np.array_equal(top.delta, self._derivative_of_scalars(top.itself[:1])[0]):
            raise ValueError(f"δ breaks the relation that α has in {scalars}, which is its minimal polynomial.")
        for (s, a), (t, b) in itertools.combinations(zip((*algebra.letters, "α"), self._generators, strict=True), 2):
            ab, ba = self._times(a, b).delta, self._times(b, a).delta
            if not np.array_equal(ab, ba):
                raise ValueError(
                    f"δ breaks the relation '{s}{t} = {t}{s}': by δ(ab) = θ(a)δ(b) + δ(a)b, it takes the sides to "
                    f"{algebra.text(ab)} and {algebra.text(ba)}."
                )
        for text, value in values:
            if value.delta.any():
                raise ValueError(
                    f"δ breaks the relation {text!r}: by δ(ab) = θ(a)δ(b) + δ(a)b, it takes the difference of its "
                    f"sides to {algebra.text(value.delta)}, not to 0."
                )

    @lazy
    def theta(self) -> AdditiveMap:
        algebra, scalars = self.algebra, self.scalars
        matrix = algebra.linear_map(self._of_basis.theta)
        return AdditiveMap.of(lambda x: algebra.mapped(scalars.conjugate(x, self.frobenius), matrix), 1, algebra)

    @lazy
    def delta(self) -> AdditiveMap:
        algebra, scalars = self.algebra, self.scalars

        def derivative(x: Array) -> Array:
            """δ(c·b) = σ(c)·δ(b) + δ(c)·b, for each coefficient c and its basis element b."""
            x = algebra.coefficients(x)
            of_basis = algebra.mapped(scalars.conjugate(x, self.frobenius), self._of_basis.delta)
            of_scalars = self._derivative_of_scalars(x.ravel()).reshape(*x.shape, algebra.dimension)
            return scalars.add(of_basis, scalars.sum(algebra.multiply(of_scalars, algebra.basis), 1))

        return AdditiveMap.of(derivative, 1, algebra)

    @lazy
    def order(self) -> int | None:
        """The order of θ. None if it is over `LARGEST_ORDER`."""
        start = images = np.array([generator.itself for generator in self._generators])
        for order in range(1, LARGEST_ORDER + 1):
            if np.array_equal(images := self.theta(images), start):
                return order
        return None

    @lazy
    def following(self) -> list[int]:
        """For each local ring, the number of the one to which θ takes it."""
        idempotents = decomposition_of(self.algebra).idempotents
        return [idempotents.tolist().index(image) for image in self.theta(idempotents).tolist()]

    def frobenius_on(self, number: int, steps: int) -> int:
        """The f for which θ^steps, which must keep a local ring, is c → c^(p^f) on its residue field."""
        parts = decomposition_of(self.algebra)
        local = parts.local_rings[number]
        assert local.tower is not None
        field = local.tower.large
        image = parts.in_residue_field(self.theta.power(steps)(local.embedded(np.array(field.alpha))), number)
        return next(f for f in range(field.degree) if field.conjugate(field.alpha, f) == image)

    def times_x(self, coefficients: Array) -> Array:
        """The coefficients of x·f, highest degree first, by x·a = θ(a)·x + δ(a). There is one more of them."""
        *batch, length, m = coefficients.shape
        product = np.zeros((*batch, length + 1, m), self.scalars.dtype)
        product[..., :-1, :] = self.theta(coefficients)
        if self.has_derivation:
            product[..., 1:, :] = self.scalars.add(product[..., 1:, :], self.delta(coefficients))
        return product

    def __reduce__(self) -> tuple[object, ...]:
        return checked_twist, (self.algebra, self.frobenius, self.images, self.derivatives)


@functools.lru_cache(64)
def checked_twist(
    algebra: Algebra, frobenius: int, images: tuple[Element, ...], derivatives: tuple[Element, ...]
) -> Twist:
    twist = Twist(algebra, frobenius, images, derivatives)
    twist.check()
    return twist
