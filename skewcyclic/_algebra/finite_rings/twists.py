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
from ..fields import linalg
from ..fields.field import Field
from ..fields.prime_fields import prime_field
from .algebra import Algebra
from .decomposition import decomposition_of
from .groebner import Multivariate

# The order of θ is sought up to this.
LARGEST_ORDER = 2**16

Element: TypeAlias = tuple[int, ...]


def to_prime_field(x: Array, field: Field) -> Array:
    """Each coordinate on the last axis as its digits over F_p, side by side."""
    return x if field.degree == 1 else field.digits(x).reshape(*x.shape[:-1], x.shape[-1] * field.degree)


def from_prime_field(digits: Array, field: Field) -> Array:
    if field.degree > 1:
        groups = digits.reshape(*digits.shape[:-1], digits.shape[-1] // field.degree, field.degree)
        digits = groups @ field.characteristic ** np.arange(field.degree)
    return digits.astype(field.dtype, copy=False)


@dataclass(frozen=True, eq=False)
class AdditiveMap:
    """A map on rows of coordinates over a field that is linear over F_p. Its matrix acts on their digits."""

    field: Field
    matrix: Array

    @classmethod
    def of(cls, function: Callable[[Array], Array], width: int, field: Field) -> "AdditiveMap":
        basis = from_prime_field(np.eye(width * field.degree, dtype=np.int64), field)
        return cls(field, to_prime_field(function(basis), field))

    def __call__(self, x: Array) -> Array:
        digits = to_prime_field(x, self.field)
        images = prime_field(self.field.characteristic).matmul(digits.reshape(-1, digits.shape[-1]), self.matrix)
        return from_prime_field(images, self.field).reshape(*x.shape[:-1], self.matrix.shape[1] // self.field.degree)

    def power(self, exponent: int) -> "AdditiveMap":
        """The map applied so many times. A negative number applies its inverse."""
        small = prime_field(self.field.characteristic)
        base = linalg.inverse(self.matrix, small) if exponent < 0 else self.matrix
        identity = np.eye(len(base), dtype=np.int64)
        return AdditiveMap(self.field, power_by_squaring(base, abs(exponent), identity, small.matmul))


class _Triangular(NamedTuple):
    """The matrix [[θ(a), δ(a)], [0, a]]."""

    theta: Array
    delta: Array
    itself: Array


@dataclass(frozen=True)
class Twist:
    """θ and δ, as `check` must find them to be.

    Attributes:
        frobenius: On the base field, θ(c) is c^(p^frobenius).
        images: θ of each generator.
        derivatives: δ of each generator, and then of α.
    """

    algebra: Algebra
    frobenius: int
    images: tuple[Element, ...]
    derivatives: tuple[Element, ...]

    @property
    def field(self) -> Field:
        return self.algebra.field

    @property
    def has_derivation(self) -> bool:
        return any(map(any, self.derivatives))

    def _scalar(self, c: int, derivative: Array) -> _Triangular:
        one, field = self.algebra.one, self.field
        return _Triangular(field.scale(one, field.conjugate(c, self.frobenius)), derivative, field.scale(one, c))

    @lazy
    def _one(self) -> _Triangular:
        return self._scalar(1, np.zeros_like(self.algebra.one))

    @lazy
    def _generators(self) -> list[_Triangular]:
        """The matrices of the generators, and then that of α."""
        images, derivatives = ([np.array(x, self.field.dtype) for x in xs] for xs in (self.images, self.derivatives))
        of_generators = map(_Triangular, images, derivatives, self.algebra.generators)
        return [*of_generators, self._scalar(self.field.alpha, derivatives[-1])]

    def _times(self, a: _Triangular, b: _Triangular) -> _Triangular:
        """The matrix of a·b, by δ(ab) = θ(a)·δ(b) + δ(a)·b."""
        left, right = np.array([a.theta, a.theta, a.delta, a.itself]), np.array([b.theta, b.delta, b.itself, b.itself])
        theta, first, second, itself = self.algebra.multiply(left, right)
        return _Triangular(theta, self.field.add(first, second), itself)

    @lazy
    def _powers_of_alpha(self) -> list[_Triangular]:
        """The matrices of 1, α, …, α^m, for a field of the order p^m. All but the last are a basis over F_p."""
        factors = [self._generators[-1]] * self.field.degree
        return list(itertools.accumulate(factors, self._times, initial=self._one))

    def _derivative_of_scalars(self, scalars: Array) -> Array:
        field, small = self.field, prime_field(self.field.characteristic)
        to_powers = linalg.inverse(field.digits(field.powers(field.alpha, field.degree)), small)
        of_powers = np.array([power.delta for power in self._powers_of_alpha[:-1]])
        return self.algebra.mapped(small.matmul(field.digits(scalars), to_powers), of_powers)

    def _value(self, f: Multivariate) -> _Triangular:
        total = np.zeros((3, self.algebra.dimension), self.field.dtype)
        for monomial, c in f.items():
            term = self._scalar(c, self._derivative_of_scalars(np.array([c]))[0])
            for generator, exponent in zip(self._generators, monomial, strict=False):
                term = self._times(term, power_by_squaring(generator, exponent, self._one, self._times))
            total = self.field.add(total, np.array(term))
        return _Triangular(*total)

    @lazy
    def _of_basis(self) -> _Triangular:
        """The three parts for all basis elements, each as a matrix."""
        values = self.algebra.of_monomials(self._one, lambda value, i: self._times(value, self._generators[i]))
        return _Triangular(*np.array(values).transpose(1, 0, 2))

    def check(self) -> None:
        """Refuse a θ that is no automorphism, or a δ that is no θ-derivation, with the relation that it breaks."""
        algebra, field = self.algebra, self.field
        values = [(text, self._value(f)) for text, zeros in algebra.presentation.relations for f in zeros]
        for text, value in values:
            if value.theta.any():
                on_base = (
                    f" It takes each c of {field} to c^{field.characteristic**self.frobenius}, as 'frobenius' says."
                )
                raise ValueError(
                    f"θ breaks the relation {text!r}: it takes the difference of its sides to "
                    f"{algebra.text(value.theta)}, not to 0.{on_base if self.frobenius else ''}"
                )
        if (lost := linalg.null_space(self._of_basis.theta.T, field)).size:
            element = field.conjugate(lost[0], -self.frobenius)
            raise ValueError(f"θ is no automorphism: it takes {algebra.text(element)} to 0.")
        top = self._powers_of_alpha[-1]
        if not np.array_equal(top.delta, self._derivative_of_scalars(top.itself[:1])[0]):
            raise ValueError(f"δ breaks the relation that α has in {field}, which is its minimal polynomial.")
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
        algebra, field = self.algebra, self.field
        return AdditiveMap.of(
            lambda x: algebra.mapped(field.conjugate(x, self.frobenius), self._of_basis.theta), algebra.dimension, field
        )

    @lazy
    def delta(self) -> AdditiveMap:
        algebra, field = self.algebra, self.field

        def derivative(x: Array) -> Array:
            """δ(c·b) = σ(c)·δ(b) + δ(c)·b, for each coordinate c and its basis element b."""
            of_basis = algebra.mapped(field.conjugate(x, self.frobenius), self._of_basis.delta)
            of_scalars = self._derivative_of_scalars(x.ravel()).reshape(*x.shape, algebra.dimension)
            return field.add(of_basis, field.sum(algebra.multiply(of_scalars, algebra.basis), 1))

        return AdditiveMap.of(derivative, algebra.dimension, field)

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
        product = np.zeros((*batch, length + 1, m), self.field.dtype)
        product[..., :-1, :] = self.theta(coefficients)
        if self.has_derivation:
            product[..., 1:, :] = self.field.add(product[..., 1:, :], self.delta(coefficients))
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
