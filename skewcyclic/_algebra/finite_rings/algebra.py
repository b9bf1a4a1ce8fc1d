"""A finite commutative ring as an algebra over its scalars: a basis, and its structure constants.

An element is its m coordinates, on the last axis of a plain array. The first basis element is 1.

Modulo p^e a basis element may have a lower order p^j, as u has in Z_4[u]/(2u, u²). Its coordinate is then its
*coefficient* times the *step* p^(e − j), so that all coordinates add modulo p^e. Every other step is 1.
"""

import functools
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._support.checks import Array
from ..._support.integers import power_by_squaring
from ..._support.lazy import lazy
from ..._support.running.parallel import slices
from ..fields.field import Scalars
from ..inner_products import InnerProduct
from ..polynomials.arithmetic import trim
from ..spans import Span, kernel_of
from ..text import printing
from . import groebner
from .additive_group import AdditiveGroup, additive_group
from .groebner import Monomial, Multivariate
from .relations import Base, Presentation, read_presentation


def first_relation(powers: Array, scalars: Scalars) -> Array:
    """The monic polynomial of the least degree whose coefficients combine the rows 1, z, z², … to zero."""
    relations = kernel_of(powers[::-1], scalars)  # their degrees fall from row to row
    return trim(relations.rows[relations.pivot_entries == 1][-1])


@dataclass(frozen=True, eq=False)
class Algebra:
    """A finite commutative ring, given by a base and by relations among its generators.

    Attributes:
        texts: The relations as they were given.
    """

    base: Base
    texts: tuple[str, ...]
    presentation: Presentation

    @lazy
    def scalars(self) -> Scalars:
        return self.base.scalars

    @property
    def letters(self) -> tuple[str, ...]:
        return self.presentation.letters

    @property
    def own_letters(self) -> tuple[str, ...]:
        """The `letters` without the α of a Galois ring."""
        return self.letters[1:] if self.base.modulus else self.letters

    @lazy
    def _group(self) -> AdditiveGroup:
        return additive_group(self.presentation, self.scalars)

    @lazy
    def dimension(self) -> int:
        """The number of basis elements."""
        return len(self.steps)

    @property
    def steps(self) -> Array:
        return self._group.steps

    @lazy
    def is_free(self) -> bool:
        """Whether every step is 1, as it is over a field."""
        return bool((self.steps == 1).all())

    @property
    def orders(self) -> list[int]:
        """How many coefficients each basis element can have."""
        return [self.scalars.order // step for step in self.steps.tolist()]

    @lazy
    def order(self) -> int:
        return math.prod(self.orders)

    @lazy
    def log_order(self) -> int:
        """The `Span.dimension` of the whole ring. Over a field it is the `dimension`."""
        return self.all_words(1).dimension

    @property
    def basis(self) -> Array:
        return np.diag(self.steps)

    @property
    def one(self) -> Array:
        return np.eye(1, self.dimension, dtype=self.scalars.dtype).ravel()

    def all_words(self, n: int) -> Span:
        return Span(self.scalars, np.diag(np.tile(self.steps, n)), np.arange(n * self.dimension))

    def coefficients(self, x: Array) -> Array:
        return x if self.is_free else x // self.steps

    def from_coefficients(self, coefficients: Array) -> Array:
        """The inverse of `coefficients`. It reduces each one modulo the order of its basis element."""
        coefficients = coefficients.astype(self.scalars.dtype, copy=False)
        return coefficients if self.is_free else self.scalars.multiply(coefficients, self.steps)

    def linear_map(self, images: Array) -> Array:
        """The matrix that acts on coordinates, from the images of the basis of the ring, or of that of its words."""
        if self.is_free:
            return images
        return np.asarray(images // np.tile(self.steps, images.shape[-2] // self.dimension)[:, None])

    def element(self, f: Multivariate) -> Array:
        """The coordinates of a polynomial in the generators."""
        normal_form = groebner.remainder(f, self.presentation.groebner_basis, self.scalars)
        of_monomials = np.array([normal_form.get(m, 0) for m in self.presentation.monomials], self.scalars.dtype)
        return of_monomials if self._group.is_trivial else self.mapped(of_monomials, self._group.monomials)

    def polynomial(self, x: Array) -> Multivariate:
        """The normal form of one element, which is the inverse of `element`."""
        of_monomials = x if self._group.is_trivial else self.mapped(self.coefficients(x), self._group.basis)
        f = {monomial: c for monomial, c in zip(self.presentation.monomials, of_monomials.tolist(), strict=True) if c}
        return f if self._group.is_trivial else groebner.remainder(f, self.presentation.groebner_basis, self.scalars)

    @lazy
    def generators(self) -> Array:
        monomials = np.eye(len(self.letters), dtype=int).tolist()
        elements = [self.element({tuple(monomial): 1}) for monomial in monomials]
        return np.array(elements, self.scalars.dtype).reshape(len(self.letters), self.dimension)

    def of_basis(self, one: Array, times_generator: Callable[[Array, int], Array]) -> Array:
        """An additive map on the basis, from its value at 1 and a step that multiplies by the generator of a number."""
        values = {self.presentation.monomials[0]: one}
        for monomial in self.presentation.monomials[1:]:
            last = max(index for index, exponent in enumerate(monomial) if exponent)
            divisor = (*monomial[:last], monomial[last] - 1, *monomial[last + 1 :])
            values[monomial] = times_generator(values[divisor], last)
        of_monomials = np.array(list(values.values()))
        if self._group.is_trivial:
            return of_monomials
        return self.mapped(self._group.basis, of_monomials.reshape(len(values), -1)).reshape(-1, *one.shape)

    @lazy
    def table(self) -> Array:
        """The structure constants: [i, j] is the product of the basis elements i and j."""

        def times(index: int, f: Multivariate) -> Array:
            return self.element({(*m[:index], m[index] + 1, *m[index + 1 :]): c for m, c in f.items()})

        basis = list(map(self.polynomial, self.basis))
        of_generators = [self.linear_map(np.array([times(i, f) for f in basis])) for i in range(len(self.letters))]
        return self.of_basis(self.basis, lambda matrix, i: self.mapped(matrix, of_generators[i]))

    def mapped(self, x: Array, matrix: Array) -> Array:
        """x @ matrix over the scalars, in their own type."""
        rows = x.reshape(math.prod(x.shape[:-1]), x.shape[-1])
        return self.scalars.matmul(rows, matrix).astype(self.scalars.dtype).reshape(*x.shape[:-1], matrix.shape[1])

    def matrix_of(self, x: Array) -> Array:
        """For each element, the matrix that multiplies coordinates by it."""
        m = self.dimension
        products = self.mapped(self.coefficients(x), self.table.reshape(m, m * m))
        return self.linear_map(products.reshape(*x.shape[:-1], m, m))

    def scale(self, x: Array, element: Array) -> Array:
        """Each element of x times one element."""
        return self.mapped(x, self.matrix_of(element))

    @lazy
    def _nonzero_products(self) -> tuple[Array, Array, Array]:
        """The pairs of basis elements whose product is not zero, and those products."""
        left, right = np.nonzero(self.table.any(axis=2))
        return left, right, self.table[left, right]

    def multiply(self, x: Array, y: Array) -> Array:
        x, y = np.broadcast_arrays(x, y)
        left, right, products = self._nonzero_products
        xs, ys = (self.coefficients(np.asarray(z, self.scalars.dtype)).reshape(-1, self.dimension) for z in (x, y))
        result = np.empty(xs.shape, self.scalars.dtype)
        for part in slices(len(xs), len(left)):
            result[part] = self.scalars.matmul(self.scalars.multiply(xs[part][:, left], ys[part][:, right]), products)
        return result.reshape(x.shape)

    def power(self, x: Array, exponent: int) -> Array:
        """A power of each element, for an exponent of 0 or more."""
        return power_by_squaring(x, exponent, np.broadcast_to(self.one, x.shape), self.multiply)

    def value(self, f: Multivariate, images: Array) -> Array:
        """f at the elements on the axis before the last, one for each generator."""
        total = np.zeros((*images.shape[:-2], self.dimension), self.scalars.dtype)
        for monomial, coefficient in f.items():
            powers = (self.power(images[..., i, :], exponent) for i, exponent in enumerate(monomial) if exponent)
            total = self.scalars.add(
                total, self.scalars.scale(functools.reduce(self.multiply, powers, self.one), coefficient)
            )
        return total

    def powers(self, element: Array, count: int, first: Array) -> Array:
        """The rows first, first·element, first·element², and so on."""
        rows, matrix = [first], self.matrix_of(element)
        for _ in range(count - 1):
            rows.append(self.mapped(rows[-1], matrix))
        return np.array(rows)

    def minimal_polynomial(self, element: Array, identity: Array) -> Array:
        """The minimal polynomial of an element, in the ideal that has this idempotent as its 1."""
        return first_relation(self.powers(element, self.dimension + 1, identity), self.scalars)

    def expand(self, matrix: Array) -> Array:
        """The rows of a matrix over the ring, each times each basis element, as coordinates. It may be a stack.

        They span over the scalars what those span over the ring. Their `linear_map` acts as `matrix` does.
        """
        *stack, height, width, m = matrix.shape
        expanded = np.empty((*stack, height, m, width, m), self.scalars.dtype)
        for index, multiplication in enumerate(self.table):
            expanded[..., index, :, :] = self.mapped(matrix, self.linear_map(multiplication))
        return expanded.reshape(*stack, height * m, width * m)

    def matmul(self, x: Array, y: Array) -> Array:
        """x @ y over the ring, by NumPy's rules for vectors and stacks."""
        if min(x.ndim, y.ndim) < 2 or x.shape[-2] != y.shape[-min(y.ndim, 3)]:
            raise ValueError(f"Arrays of the shapes {x.shape[:-1]} and {y.shape[:-1]} have no matrix product.")
        if y.ndim == 2:
            return self.matmul(x, y[:, None])[..., 0, :]
        rows = self.coefficients(x).reshape(*x.shape[:-2], x.shape[-2] * self.dimension)
        product = self.scalars.matmul(rows, self.expand(y))
        return product.astype(self.scalars.dtype).reshape(*product.shape[:-1], y.shape[-2], self.dimension)

    def term_text(self, monomial: Monomial, coefficient: int, latex: bool = False) -> str:
        is_implied = coefficient == 1 and any(monomial)
        factor = "" if is_implied else printing.element_text(coefficient, 0, self.scalars, latex=latex)
        names = (printing.name_text(letter, latex) for letter in self.letters)
        return factor + "".join(printing.power_text(x, e, latex) for x, e in zip(names, monomial, strict=True) if e)

    def terms(self, x: Array, latex: bool = False) -> list[str]:
        """The nonzero terms of one element, as text."""
        f = self.polynomial(x)
        return [self.term_text(monomial, f[monomial], latex) for monomial in sorted(f, key=groebner.rank_of)]

    def text(self, x: Array, latex: bool = False) -> str:
        return "+".join(self.terms(x, latex)) or "0"

    def in_ascii(self, text: str) -> str:
        """The text of an element or a polynomial with α spelled so that no editor spoils it."""
        return text.replace("α", r"\alpha " if "a" in self.letters else "a")

    @lazy
    def _key(self) -> tuple[Any, ...]:
        return self.scalars, self.letters, tuple(frozenset(g.items()) for g in self.presentation.groebner_basis)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Algebra) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __reduce__(self) -> tuple[Any, ...]:
        return presented_algebra, (self.base, self.texts)


@functools.lru_cache(64)
def presented_algebra(base: Base, relations: tuple[str, ...]) -> Algebra:
    return Algebra(base, relations, read_presentation(relations, base))


def check_conjugation(algebra: Algebra, inner: InnerProduct) -> None:
    """Refuse the Hermitian form, unless conjugating all coordinates is an automorphism of the ring."""
    if not np.array_equal(inner.conjugate(algebra.table), algebra.table):
        raise ValueError(
            f"The Hermitian form conjugates the coordinates of a symbol, and that breaks the relations "
            f"{', '.join(algebra.texts)}. Take the Hermitian dual of a Gray image."
        )
