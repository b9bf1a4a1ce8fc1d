"""The spaces of codes over the field: from a matrix, or from a polynomial that spares the matrix."""

import abc
from collections.abc import Callable
from dataclasses import dataclass, replace

import galois
import numpy as np

from .._algebra.fields import linalg
from .._algebra.fields.compiled_products import product_cost, table_bytes
from .._algebra.fields.linear_map import CompiledMap, LinearMap
from .._algebra.inner_products import InnerProduct
from .._algebra.polynomials.arithmetic import PolynomialRing, degree, shifts_of, times_power_of_x, widen
from .._algebra.polynomials.modulus import Modulus
from .._algebra.polynomials.orders import period_of
from .._algebra.polynomials.remainders import block_length, compiled_parity
from .._kernels.one_word import maps
from .._kernels.one_word.binding import Binder
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.running.parallel import slices
from .alphabets import FieldAlphabet
from .base import Bounds, CodeSpace, Constacyclic, Structure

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
        """Any rows that span the code."""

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
        """At most n rows that span the code. Questions of rank are asked of these, since G can take far longer."""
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

    @property
    def is_triangular(self) -> bool:
        """Whether, for each s, a message that starts with s zeros gives a word that is zero at the first s pivots."""
        return self.is_systematic

    @lazy
    def constacyclic(self) -> Constacyclic | None:
        return None if self.field.is_large else self.recognize_divisor_of(Modulus(self.field, self.n))

    def recognize_divisor_of(self, modulus: Modulus) -> Constacyclic | None:
        """The constacyclic structure for this modulus, if G shows one."""
        generator = modulus.generator_of(self.echelon.rows)
        return None if generator is None else Constacyclic(modulus, frozen(generator))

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
        """The map from the symbols at the pivots to the message."""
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
        """An encoder that gives the product with G, and needs no G."""


@dataclass(frozen=True, eq=False)
class ByRemainders(Structured):
    """The left multiples of a monic g. The word of m is m·x^r − (m·x^r modulo g), where r = deg g."""

    @property
    @abc.abstractmethod
    def divisor(self) -> tuple[PolynomialRing, Array]:
        """The ring of polynomials, and g."""

    @lazy
    def k(self) -> int:
        return self.n - degree(self.divisor[1])

    @lazy
    def pivots(self) -> Array:
        return frozen(np.arange(self.k))

    @property
    def has_large_matrix(self) -> bool:
        """Whether G is large. It is made from the checks, so at a low rate it is those that may not fit."""
        bytes_of_checks = self.redundancy * self.n * self.field.dtype.itemsize
        return super().has_large_matrix or bytes_of_checks > self.max_bytes

    @property
    def generator_word(self) -> Array:
        """g as a codeword, unless this is the zero code."""
        return widen(self.divisor[1], self.n).astype(self.field.dtype)

    def _remainders(self) -> Array:
        """For each position, its power of x modulo g."""
        polys, g = self.divisor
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

    def compiled_division(self, most_entries: int) -> Binder | None:
        polys, g = self.divisor
        if polys.frobenius or not 0 < block_length(polys, g, self.k) * self.redundancy <= most_entries:
            return None
        return maps.appended(compiled_parity(polys, g, self.k), self.k, self.redundancy)

    def _encoder_without_matrix(self) -> Callable[[Array], Array]:
        has_table = table_bytes((1, 1), self.field) is not None
        if has_table and (compiled := self.compiled_division(min(_PARITY_ENTRIES, self.max_bytes // 8))):
            return CompiledMap(compiled, self.n, self.field, product_cost((self.k, self.redundancy), self.field))
        if self.n * self.redundancy > min(_PARITY_ENTRIES, self.max_bytes // 8):
            return self._encode_by_division
        parity = LinearMap(self.field.negate(self._remainders()[: self.k]), self.field)
        return lambda messages: np.hstack([messages, parity(messages)])

    def _encode_by_division(self, messages: Array) -> Array:
        polys, g = self.divisor
        words = times_power_of_x(messages, self.redundancy)
        products = self.k * self.redundancy + _PRODUCTS_TO_AN_ENTRY * self.n
        for part in slices(len(words), products, _PRODUCTS_IN_A_CALL):
            _, remainders = polys.divide_rows(words[part], g)
            words[part, self.k :] = self.field.negate(remainders)
        return words


@dataclass(frozen=True, eq=False)
class MultiplesOf(Structure):
    """The code is the left multiples of g that have a degree below n."""

    polys: PolynomialRing
    g: Array
    n: int

    def lower_bound(self, bound_of: Bounds) -> int:
        """A bound that needs no zero of g. A word of weight 1 is c·x^i, and one of weight 2 is that times x^e − λ."""
        g, field = self.g, self.polys.field
        if degree(g) == 0 or g[-1] == 0:
            return 1
        bound = 3 if self.polys.is_fixed_by_sigma(g) and period_of(g, field, self.n - 1) is None else 2
        if field.order == 2 and g.sum() % 2 == 0:  # then every weight is even
            bound += bound % 2
        return bound


@dataclass(frozen=True, eq=False)
class Multiples(ByRemainders):
    """The multiples of a polynomial g that need not divide x^n − λ."""

    polys: PolynomialRing
    g: Array

    @property
    def divisor(self) -> tuple[PolynomialRing, Array]:
        return self.polys, self.g

    @property
    def structures(self) -> tuple[Structure, ...]:
        return *self.attached, MultiplesOf(self.polys, self.g, self.n)

    @property
    def constacyclic(self) -> None:
        """No constacyclic structure, since a shortened cyclic code has the structure of its parent."""
        return None


@dataclass(frozen=True, eq=False)
class Cyclic(ByRemainders):
    """The multiples of a right divisor g of `ideal`."""

    ideal: Modulus
    g: Array

    @property
    def dual(self) -> "Cyclic":
        return replace(self, ideal=self.ideal.dual, g=self.ideal.dual_generator(self.g))

    def conjugate(self, inner: InnerProduct) -> "Cyclic":
        return replace(self, ideal=self.ideal.conjugate(inner), g=inner.conjugate(self.g))

    @property
    def divisor(self) -> tuple[PolynomialRing, Array]:
        return self.ideal.polys, self.g

    @property
    def constacyclic(self) -> Constacyclic | None:
        """The structure of g, if σ fixes it. Its left multiples are then its ordinary multiples."""
        if self.field.is_large or not self.ideal.polys.is_fixed_by_sigma(self.g):
            return None
        return Constacyclic(replace(self.ideal, frobenius=0), self.g)


@dataclass(frozen=True, eq=False)
class NonsystematicCyclic(Cyclic):
    """A cyclic code in which the word of m is m·g."""

    @property
    def is_systematic(self) -> bool:
        return False

    @property
    def is_triangular(self) -> bool:
        return True

    @lazy
    def generator_matrix(self) -> Array:
        self.check_size("generator matrix", self.k)
        return frozen(shifts_of(self.g.astype(self.field.dtype), self.n))

    def compiled_division(self, most_entries: int) -> None:
        return None

    def _in_parts(self, rows: Array, width: int, function: Callable[[Array], Array]) -> Array:
        out = np.empty((len(rows), width), self.field.dtype)
        for part in slices(len(rows), self.k * self.redundancy + _PRODUCTS_TO_AN_ENTRY * self.n, _PRODUCTS_IN_A_CALL):
            out[part] = function(rows[part])
        return out

    def _encoder_without_matrix(self) -> Callable[[Array], Array]:
        polys, g = self.divisor
        return lambda messages: self._in_parts(messages, self.n, lambda rows: polys.multiply_rows(rows, g, self.n))

    def _quotients(self, words: Array) -> Array:
        polys, g = self.divisor
        return self._in_parts(words, self.k, lambda rows: polys.divide_rows(rows, g)[0])

    @lazy
    def _message_reader(self) -> Callable[[Array], Array]:
        if self.has_large_matrix:
            return self._quotients
        return LinearMap(self._quotients(np.eye(self.n, dtype=self.field.dtype)), self.field)

    def messages(self, words: Array) -> Array:
        return self._message_reader(words)
