"""The spaces of codes over the field: from a matrix, or from a polynomial that spares the matrix."""

import abc
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import galois
import numpy as np

from .._algebra.fields import linalg
from .._algebra.fields.linear_map import LinearMap, RoutineMap
from .._algebra.fields.product_routines import product_cost, table_bytes
from .._algebra.inner_products import InnerProduct
from .._algebra.polynomials.arithmetic import PolynomialRing, degree, times_power_of_x, widen
from .._algebra.polynomials.modulus import Modulus
from .._algebra.polynomials.orders import period_of
from .._algebra.polynomials.remainders import block_length, parity_routine
from .._kernels.routines import maps
from .._kernels.routines.binding import Binder
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.running.parallel import slices
from .alphabets import FieldAlphabet
from .base import CodeSpace

# A cyclic code whose G has more check symbols than this, in all its rows, encodes by division.
_PARITY_ENTRIES = 2**24
# One division takes words with this many products in all, so that Ctrl-C gets in. An entry in memory counts as 2^10.
_PRODUCTS_IN_A_CALL = 2**28
_PRODUCTS_TO_AN_ENTRY = 2**10


@dataclass(frozen=True, eq=False)
class Subspace(CodeSpace[galois.FieldArray]):
    """A code over the field. Unless a subclass says otherwise, its G is the reduced row echelon form."""

    alphabet: FieldAlphabet

    @abc.abstractmethod
    def spanning_rows(self) -> Array:
        """Any rows that span it."""

    @property
    def dimension(self) -> int:
        return self.k

    def _reduce(self) -> linalg.Echelon:
        return linalg.row_reduce(self.spanning_rows(), self.field)

    def basis(self) -> Array:
        return self.echelon.rows

    def checks(self) -> Array:
        self.check_size("parity-check matrix", self.redundancy)
        return linalg.complement(self.echelon, self.field)

    @property
    def pivots(self) -> Array:
        return self.echelon.pivots

    @property
    def generator_matrix(self) -> Array:
        return self.echelon.rows

    @property
    def is_systematic(self) -> bool:
        return True

    @lazy
    def few_rows(self) -> Array:
        """At most n rows that span it. Questions of rank are asked of these, since G can take far longer."""
        rows = self.spanning_rows()
        return frozen(rows) if len(rows) <= self.n else self.echelon.rows

    @property
    def prefers_checks(self) -> bool:
        """Whether a question is better asked of `checks()`, which then needs no G."""
        return False

    @lazy
    def check_matrix(self) -> Array:
        """H, in reduced row echelon form."""
        self.check_size("parity-check matrix", self.redundancy)
        if self.prefers_checks:
            return frozen(linalg.row_reduce(self.checks(), self.field).rows)
        return frozen(linalg.null_space(self.echelon.rows, self.field))

    @lazy
    def cyclic_generator(self) -> Array | None:
        generator = self.modulus.generator_of(self.echelon.rows)
        return None if generator is None else frozen(generator)

    @lazy
    def _encoder(self) -> Callable[[Array], Array]:
        return self._new_encoder()

    def _new_encoder(self) -> Callable[[Array], Array]:
        return LinearMap(self.generator_matrix, self.field)

    def encode(self, messages: Array) -> Array:
        return self._encoder(messages)

    def messages(self, words: Array) -> Array:
        k = self.k
        if k == 0 or self.pivots[-1] < k:
            return words[:, :k]
        return words.take(self.pivots, axis=1)


@dataclass(frozen=True, eq=False)
class Spanned(Subspace):
    """The span of the rows of a read-only matrix. If they are independent, that matrix is G."""

    matrix: Array

    @property
    def k(self) -> int:
        return len(self.echelon.rows)

    def spanning_rows(self) -> Array:
        return self.matrix

    @property
    def generator_matrix(self) -> Array:
        return self.matrix if len(self.matrix) == self.k else self.echelon.rows

    @lazy
    def is_systematic(self) -> bool:
        return np.array_equal(self.generator_matrix, self.echelon.rows)

    @property
    def is_triangular(self) -> bool:
        return not np.tril(self.generator_matrix[:, self.pivots], -1).any()

    @lazy
    def _unmix(self) -> LinearMap:
        """From the symbols at the pivots to the message."""
        return LinearMap(linalg.inverse(self.generator_matrix[:, self.pivots], self.field), self.field)

    def messages(self, words: Array) -> Array:
        at_pivots = super().messages(words)
        return at_pivots if self.is_systematic else self._unmix(at_pivots)


@dataclass(frozen=True, eq=False)
class Encoded(Spanned):
    """The span of rows that are known to be independent, and so are G. Like `Reduced`, it spares galois."""

    @property
    def k(self) -> int:
        return len(self.matrix)

    def _reduce(self) -> linalg.Echelon:
        return linalg.eliminate(self.matrix, self.field)


@dataclass(frozen=True, eq=False)
class Reduced(Subspace):
    """The span of the rows of a read-only matrix, with the reduced G. It spares galois, which would first compile."""

    matrix: Array

    @property
    def k(self) -> int:
        return len(self.echelon.rows)

    def spanning_rows(self) -> Array:
        return self.echelon.rows

    def _reduce(self) -> linalg.Echelon:
        return linalg.eliminate(self.matrix, self.field)


@dataclass(frozen=True, eq=False)
class Structured(Subspace):
    """A code that knows its dimension and its pivots, and can encode, without G."""

    @property
    def prefers_checks(self) -> bool:
        return self.has_large_matrix and self.k > self.redundancy

    def _new_encoder(self) -> Callable[[Array], Array]:
        return self._encoder_without_matrix() if self.has_large_matrix else super()._new_encoder()

    @abc.abstractmethod
    def _encoder_without_matrix(self) -> Callable[[Array], Array]:
        """It gives the product with G."""


class _Divisor(NamedTuple):
    polys: PolynomialRing
    g: Array


@dataclass(frozen=True, eq=False)
class ByRemainders(Structured):
    """The left multiples of a monic g. The word of m is m·x^r − (m·x^r modulo g), where r = deg g."""

    @property
    @abc.abstractmethod
    def _divisor(self) -> _Divisor: ...

    @lazy
    def k(self) -> int:
        return self.n - degree(self._divisor.g)

    @lazy
    def pivots(self) -> Array:
        return frozen(np.arange(self.k))

    @property
    def has_large_matrix(self) -> bool:
        """Its G is made from its checks, so at a low rate it is those that may not fit."""
        bytes_of_checks = self.redundancy * self.n * self.field.dtype.itemsize
        return super().has_large_matrix or bytes_of_checks > self.max_bytes

    @property
    def generator_word(self) -> Array:
        """g as a codeword, unless this is the zero code."""
        return widen(self._divisor.g, self.n).astype(self.field.dtype)

    def low_weight_word(self) -> Array:
        return self.generator_word if self.has_large_matrix else super().low_weight_word()

    def _remainders(self) -> Array:
        """For each position, its power of x modulo g."""
        polys, g = self._divisor
        return polys.powers_of_x(g, self.n)[::-1]

    def checks(self) -> Array:
        self.check_size("parity-check matrix", self.redundancy)
        return self._remainders().T

    def _reduce(self) -> linalg.Echelon:
        self.check_size("generator matrix", self.k)
        parity = self.checks().T[: self.k]
        rows = np.zeros((self.k, self.n), self.field.dtype)
        rows[self.pivots, self.pivots] = 1
        for part in slices(self.k, self.redundancy):
            rows[part, self.k :] = self.field.negate(parity[part])
        return linalg.Echelon(rows, self.pivots)

    def spanning_rows(self) -> Array:
        return self.echelon.rows

    def _routine_by_division(self, most_entries: int) -> Binder | None:
        polys, g = self._divisor
        if polys.frobenius or not 0 < block_length(polys, g, self.k) * self.redundancy <= most_entries:
            return None
        return maps.appended(parity_routine(polys, g, self.k), self.k, self.redundancy)

    def encoding_routine(self, most_entries: int) -> Binder | None:
        return self._routine_by_division(most_entries) or super().encoding_routine(most_entries)

    def _encoder_without_matrix(self) -> Callable[[Array], Array]:
        has_table = table_bytes((1, 1), self.field) is not None
        if has_table and (routine := self._routine_by_division(min(_PARITY_ENTRIES, self.max_bytes // 8))):
            return RoutineMap(routine, self.n, self.field, product_cost((self.k, self.redundancy), self.field))
        if self.n * self.redundancy > min(_PARITY_ENTRIES, self.max_bytes // 8):
            return self._encode_by_division
        parity = LinearMap(self.field.negate(self._remainders()[: self.k]), self.field)
        return lambda messages: np.hstack([messages, parity(messages)])

    def _encode_by_division(self, messages: Array) -> Array:
        polys, g = self._divisor
        words = times_power_of_x(messages, self.redundancy)
        products = self.k * self.redundancy + _PRODUCTS_TO_AN_ENTRY * self.n
        for part in slices(len(words), products, _PRODUCTS_IN_A_CALL):
            _, remainders = polys.divide_rows(words[part], g)
            words[part, self.k :] = self.field.negate(remainders)
        return words


@dataclass(frozen=True, eq=False)
class Multiples(ByRemainders):
    """Those of any g."""

    polys: PolynomialRing
    g: Array

    @property
    def _divisor(self) -> _Divisor:
        return _Divisor(self.polys, self.g)

    @property
    def cyclic_generator(self) -> None:
        """If it is a shortened cyclic code, its structure is that of its root."""
        return None

    def floor_from_structure(self) -> int:
        return max(self.elementary_floor(), super().floor_from_structure())

    def elementary_floor(self) -> int:
        """A word of weight 1 is some c·x^i, and one of weight 2 is that times some x^e − λ."""
        g, field = self.g, self.field
        if degree(g) == 0 or g[-1] == 0:
            return 1
        floor = 3 if self.polys.is_fixed_by_sigma(g) and period_of(g, field, self.n - 1) is None else 2
        if field.order == 2 and g.sum() % 2 == 0:  # then every weight is even
            floor += floor % 2
        return floor


@dataclass(frozen=True, eq=False)
class Cyclic(ByRemainders):
    """The multiples of a right divisor g of `ideal`."""

    ideal: Modulus
    g: Array

    @property
    def modulus(self) -> Modulus:
        return replace(self.ideal, frobenius=0)

    @property
    def dual(self) -> "Cyclic":
        return replace(self, ideal=self.ideal.dual, g=self.ideal.dual_generator(self.g))

    def conjugate(self, inner: InnerProduct) -> "Cyclic":
        return replace(self, ideal=self.ideal.conjugate(inner), g=inner.conjugate(self.g))

    @property
    def _divisor(self) -> _Divisor:
        return _Divisor(self.ideal.polys, self.g)

    @property
    def cyclic_generator(self) -> Array | None:
        """If σ fixes g, its left multiples are its plain multiples."""
        return self.g if self.ideal.polys.is_fixed_by_sigma(self.g) else None
