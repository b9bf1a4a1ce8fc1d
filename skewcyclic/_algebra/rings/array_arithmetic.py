"""The arithmetic behind a `RingArray`: the formulas of F_q + uF_q, or the structure constants of any ring."""

import abc
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from ..._support.checks import Array
from ..._support.lazy import lazy
from ..fields.field import Field, Scalars
from ..finite_rings import submodules
from ..finite_rings.algebra import Algebra, presented_algebra
from ..finite_rings.decomposition import decomposition_of
from ..finite_rings.polynomials import ElementParser
from ..finite_rings.relations import Base
from ..text import parsing, printing
from . import elements, matrices

Operation: TypeAlias = Callable[[Array, Array, Any], Array]


@dataclass(frozen=True)
class ArrayArithmetic(abc.ABC):
    """Arithmetic on plain arrays whose last axis has the `dimension` coordinates of each element."""

    scalars: Scalars
    dimension: int

    @property
    @abc.abstractmethod
    def algebra(self) -> Algebra: ...

    @lazy
    def order(self) -> int:
        return int(self.scalars.order**self.dimension) if self.scalars.exponent == 1 else self.algebra.order

    @abc.abstractmethod
    def power(self, x: Array, exponent: int) -> Array: ...

    @abc.abstractmethod
    def apply(self, operation: Operation, x: Array, y: Array) -> Array:
        """What an operation of F_q + uF_q is in this ring."""

    @abc.abstractmethod
    def are_units(self, x: Array) -> Array: ...

    @abc.abstractmethod
    def standard_form(self, matrix: Array) -> Array: ...

    @abc.abstractmethod
    def null_space(self, matrix: Array) -> Array: ...

    @abc.abstractmethod
    def text(self, element: Array, latex: bool = False) -> str: ...

    @abc.abstractmethod
    def parse(self, text: str) -> Array: ...


def dual_numbers(field: Field) -> Algebra:
    """F_q + uF_q by its structure constants, for what needs no speed."""
    return presented_algebra(Base(field), ("u^2",))


@dataclass(frozen=True)
class OfDualNumbers(ArrayArithmetic):
    scalars: Field
    dimension: int = 2

    @property
    def algebra(self) -> Algebra:
        return dual_numbers(self.scalars)

    def power(self, x: Array, exponent: int) -> Array:
        return elements.power(x, exponent, self.scalars)

    def apply(self, operation: Operation, x: Array, y: Array) -> Array:
        return operation(x, y, self.scalars)

    def are_units(self, x: Array) -> Array:
        return np.not_equal(x[..., 0], 0)

    def standard_form(self, matrix: Array) -> Array:
        return matrices.standard_form(matrix, self.scalars)

    def null_space(self, matrix: Array) -> Array:
        return matrices.null_space(matrix, self.scalars)

    def text(self, element: Array, latex: bool = False) -> str:
        a, b = element.tolist()
        return printing.element_text(a, b, self.scalars, latex=latex)

    def parse(self, text: str) -> Array:
        return np.array(parsing.parse_element(text, self.scalars), self.scalars.dtype)


@dataclass(frozen=True)
class OfAnyRing(ArrayArithmetic):
    _algebra: Algebra

    @property
    def algebra(self) -> Algebra:
        return self._algebra

    def power(self, x: Array, exponent: int) -> Array:
        if exponent < 0:
            if len(others := x[~self.are_units(x)]):
                raise elements.NotAUnitError(f"Cannot divide by {self.text(others[0])}, which is no unit.")
            exponent %= decomposition_of(self.algebra).unit_exponent
        return self.algebra.power(x, exponent)

    def apply(self, operation: Operation, x: Array, y: Array) -> Array:
        if operation is elements.multiply:
            return self.algebra.multiply(x, y)
        if operation is elements.divide:
            return self.algebra.multiply(x, self.power(y, -1))
        if operation is matrices.matmul:
            return self.algebra.matmul(x, y)
        return operation(x, y, self.scalars)  # sums and differences go by coordinates in every ring

    def are_units(self, x: Array) -> Array:
        return decomposition_of(self.algebra).are_units(x)

    def standard_form(self, matrix: Array) -> Array:
        return submodules.standard_form(submodules.span_over_ring(matrix, self.algebra), self.algebra)

    def null_space(self, matrix: Array) -> Array:
        return submodules.standard_form(submodules.orthogonal_to(matrix, self.algebra), self.algebra)

    def text(self, element: Array, latex: bool = False) -> str:
        return self.algebra.text(element, latex)

    def parse(self, text: str) -> Array:
        return ElementParser(text, self.algebra).whole()
