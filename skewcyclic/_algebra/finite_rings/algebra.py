"""A finite commutative ring as an algebra over a field: a basis of monomials, and its structure constants.

An element is its m coordinates, on the last axis of a plain array. The first basis element is 1.
"""

import functools
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from ..._support.checks import Array
from ..._support.integers import power_by_squaring
from ..._support.lazy import lazy
from ..._support.running.parallel import slices
from ..fields import linalg
from ..fields.field import Field
from ..inner_products import InnerProduct
from ..polynomials.arithmetic import trim
from ..text import printing
from . import groebner
from .groebner import Monomial, Multivariate
from .relations import Presentation, read_presentation

T = TypeVar("T")


def first_relation(powers: Array, field: Field) -> Array:
    """The monic polynomial of the least degree whose coefficients combine the rows 1, z, z², … to zero."""
    relation = linalg.complement(linalg.eliminate(powers.T, field), field)[0]
    return trim(relation[::-1])


@dataclass(frozen=True, eq=False)
class Algebra:
    field: Field
    presentation: Presentation

    @property
    def letters(self) -> tuple[str, ...]:
        return self.presentation.letters

    @property
    def texts(self) -> tuple[str, ...]:
        """The relations as they were given."""
        return tuple(relation.text for relation in self.presentation.relations)

    @lazy
    def dimension(self) -> int:
        return len(self.presentation.monomials)

    @property
    def order(self) -> int:
        return int(self.field.order**self.dimension)

    @property
    def basis(self) -> Array:
        return np.eye(self.dimension, dtype=self.field.dtype)

    @property
    def one(self) -> Array:
        return np.eye(1, self.dimension, dtype=self.field.dtype).ravel()

    def element(self, f: Multivariate) -> Array:
        """The coordinates of a polynomial in the generators."""
        normal_form = groebner.remainder(f, self.presentation.groebner_basis, self.field)
        return np.array([normal_form.get(monomial, 0) for monomial in self.presentation.monomials], self.field.dtype)

    @lazy
    def generators(self) -> Array:
        monomials = np.eye(len(self.letters), dtype=int).tolist()
        elements = [self.element({tuple(monomial): 1}) for monomial in monomials]
        return np.array(elements, self.field.dtype).reshape(len(self.letters), self.dimension)

    def of_monomials(self, one: T, times_generator: Callable[[T, int], T]) -> list[T]:
        """A value for each basis monomial, from that of 1 and a step that multiplies by the generator of a number."""
        values = {self.presentation.monomials[0]: one}
        for monomial in self.presentation.monomials[1:]:
            last = max(index for index, exponent in enumerate(monomial) if exponent)
            divisor = (*monomial[:last], monomial[last] - 1, *monomial[last + 1 :])
            values[monomial] = times_generator(values[divisor], last)
        return list(values.values())

    @lazy
    def table(self) -> Array:
        """The structure constants: [i, j] is the product of the basis elements i and j."""

        def times(index: int, monomial: Monomial) -> Array:
            return self.element({(*monomial[:index], monomial[index] + 1, *monomial[index + 1 :]): 1})

        monomials = self.presentation.monomials
        of_generators = [np.array([times(i, monomial) for monomial in monomials]) for i in range(len(self.letters))]
        return np.array(self.of_monomials(self.basis, lambda matrix, i: self.mapped(matrix, of_generators[i])))

    def mapped(self, x: Array, matrix: Array) -> Array:
        """x @ matrix over the field, in the field's own type."""
        rows = x.reshape(math.prod(x.shape[:-1]), x.shape[-1])
        return self.field.matmul(rows, matrix).astype(self.field.dtype).reshape(*x.shape[:-1], matrix.shape[1])

    def matrix_of(self, x: Array) -> Array:
        """For each element, the matrix that multiplies by it. Row i is its product with the basis element i."""
        m = self.dimension
        return self.mapped(x, self.table.reshape(m, m * m)).reshape(*x.shape[:-1], m, m)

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
        xs, ys = (np.asarray(z, self.field.dtype).reshape(-1, self.dimension) for z in (x, y))
        result = np.empty(xs.shape, self.field.dtype)
        for part in slices(len(xs), len(left)):
            result[part] = self.field.matmul(self.field.multiply(xs[part][:, left], ys[part][:, right]), products)
        return result.reshape(x.shape)

    def power(self, x: Array, exponent: int) -> Array:
        """A power of each element, for an exponent of 0 or more."""
        return power_by_squaring(x, exponent, np.broadcast_to(self.one, x.shape), self.multiply)

    def value(self, f: Multivariate, images: Array) -> Array:
        """f at the elements on the axis before the last, one for each generator."""
        total = np.zeros((*images.shape[:-2], self.dimension), self.field.dtype)
        for monomial, coefficient in f.items():
            powers = (self.power(images[..., i, :], exponent) for i, exponent in enumerate(monomial) if exponent)
            total = self.field.add(
                total, self.field.scale(functools.reduce(self.multiply, powers, self.one), coefficient)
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
        return first_relation(self.powers(element, self.dimension + 1, identity), self.field)

    def expand(self, matrix: Array) -> Array:
        """The matrix over the field that acts on rows of coordinates as `matrix` acts on words. It may be a stack.

        Its rows are those of `matrix`, each times each basis element, and so they span what those span over the ring.
        """
        *stack, height, width, m = matrix.shape
        expanded = np.empty((*stack, height, m, width, m), self.field.dtype)
        for index, multiplication in enumerate(self.table):
            expanded[..., index, :, :] = self.mapped(matrix, multiplication)
        return expanded.reshape(*stack, height * m, width * m)

    def matmul(self, x: Array, y: Array) -> Array:
        """x @ y over the ring, by NumPy's rules for vectors and stacks."""
        if min(x.ndim, y.ndim) < 2 or x.shape[-2] != y.shape[-min(y.ndim, 3)]:
            raise ValueError(f"Arrays of the shapes {x.shape[:-1]} and {y.shape[:-1]} have no matrix product.")
        if y.ndim == 2:
            return self.matmul(x, y[:, None])[..., 0, :]
        product = self.field.matmul(x.reshape(*x.shape[:-2], x.shape[-2] * self.dimension), self.expand(y))
        return product.astype(self.field.dtype).reshape(*product.shape[:-1], y.shape[-2], self.dimension)

    def monomial_text(self, monomial: Monomial, latex: bool = False) -> str:
        """A monomial as text, which is empty for 1."""
        names = (printing.name_text(letter, latex) for letter in self.letters)
        return "".join(printing.power_text(name, e, latex) for name, e in zip(names, monomial, strict=True) if e)

    def terms(self, x: Array, latex: bool = False) -> list[str]:
        """The nonzero terms of one element, as text."""
        terms = []
        for coefficient, monomial in zip(x.tolist(), self.presentation.monomials, strict=True):
            if coefficient:
                is_implied = coefficient == 1 and any(monomial)
                factor = "" if is_implied else printing.element_text(coefficient, 0, self.field, latex=latex)
                terms.append(factor + self.monomial_text(monomial, latex))
        return terms

    def text(self, x: Array, latex: bool = False) -> str:
        return "+".join(self.terms(x, latex)) or "0"

    def in_ascii(self, text: str) -> str:
        """The text of an element or a polynomial with α spelled so that no editor spoils it."""
        return text.replace("α", r"\alpha " if "a" in self.letters else "a")

    @lazy
    def _key(self) -> tuple[Any, ...]:
        return self.field, self.letters, tuple(frozenset(g.items()) for g in self.presentation.groebner_basis)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Algebra) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __reduce__(self) -> tuple[Any, ...]:
        return presented_algebra, (self.field, self.texts)


@functools.lru_cache(64)
def presented_algebra(field: Field, relations: tuple[str, ...]) -> Algebra:
    return Algebra(field, read_presentation(relations, field))


def check_conjugation(algebra: Algebra, inner: InnerProduct) -> None:
    """Refuse the Hermitian form, unless conjugating all coordinates is an automorphism of the ring."""
    if not np.array_equal(inner.conjugate(algebra.table), algebra.table):
        raise ValueError(
            f"The Hermitian form conjugates the coordinates of a symbol, and that breaks the relations "
            f"{', '.join(algebra.texts)}. Take the Hermitian dual of a Gray image."
        )
