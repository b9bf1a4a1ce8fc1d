"""Linear codes over a prime field."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Literal, Self

import galois
import numpy as np

from .._algebra import linalg
from .._algebra.border import GaloisField, field_array, field_symbols, galois_field
from .._algebra.fields import check_prime, prime_field
from .._algebra.words import Alphabet
from .._decoders.protocol import Stages
from .._support import checks
from .._support.arrays import frozen
from .._support.checks import Array, storage
from .._support.lazy import lazy
from .._support.limits import MAX_BYTES
from .._weights.distance import DistanceSearch
from .base import Code, not_systematic
from .export import matrix_text
from .sources import Cyclic, Source

# A source that can do without G is asked to, once G has this many entries.
_LARGE_MATRIX = 2**20


class LinearCode(Code):
    """The code that the rows of a matrix over a prime field span.

    Args:
        G: A galois array, such as `galois.BCH(...).G`. If its rows are independent it stays the
            generator matrix. Otherwise its reduced row echelon form takes its place.
        field: `galois.GF(p)` or p, if `G` is a plain array, a list or a sparse matrix of SciPy.
        max_bytes: The most memory for one matrix or table of this code.

    Examples:
        >>> code = sc.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], field=3)
        >>> code.n, code.k, code.d, code.is_self_dual
        (4, 2, 3, True)
        >>> print(*code.decode([2, 1, 0, 0], errors=True))
        [2 1] 1
    """

    def __init__(self, G: Any, field: GaloisField | int | None = None, *, max_bytes: int = MAX_BYTES) -> None:
        alphabet = _alphabet_of(G, field)
        matrix = field_symbols(G, "G", alphabet.p)
        if matrix.ndim != 2 or matrix.shape[1] == 0:
            raise ValueError(f"Argument 'G' must be a matrix with at least one column, not of shape {matrix.shape}.")
        self._alphabet, self._n, self._source = alphabet, matrix.shape[1], Source(frozen(matrix))
        self._max_bytes = checks.integer(max_bytes, "max_bytes", 0)

    @classmethod
    def _of(cls, source: Source, n: int, alphabet: Alphabet, max_bytes: int) -> Self:
        code = object.__new__(cls)
        code._source, code._n, code._alphabet, code._max_bytes = source, n, alphabet, max_bytes
        return code

    def _sibling(self, matrix: Array) -> Self:
        return self._of(Source(frozen(matrix)), self._n, self._alphabet, self._max_bytes)

    @property
    def field(self) -> GaloisField:
        """The galois field of the symbols."""
        return self._alphabet.field

    @property
    def k(self) -> int:
        """The dimension."""
        return self._source.dimension(self)

    @property
    def dimension(self) -> int:
        """The same as `k`."""
        return self.k

    @property
    def G(self) -> galois.FieldArray:
        """The read-only k × n generator matrix."""
        return field_array(self._generator_matrix, self.field)

    @property
    def H(self) -> galois.FieldArray:
        """The read-only (n − k) × n parity-check matrix, in reduced row echelon form."""
        return field_array(self._check_rows, self.field)

    @property
    def is_systematic(self) -> bool:
        """Whether G is in reduced row echelon form, so that the message stands at its pivots."""
        return self._unmix is None

    @property
    def is_self_orthogonal(self) -> bool:
        """Whether it lies in its dual."""
        if self._source.matrix is None and 2 * self.k > self._n:
            return False
        return not self._inner_products().any()

    @property
    def is_lcd(self) -> bool:
        """Whether it meets its dual in the zero word alone."""
        # The hull of a code is that of its dual, and its dimension is what the inner products lack in rank.
        smaller = self._sibling(self._checks()) if self._spares_matrix and 2 * self.k > self._n else self
        p = self._alphabet.p
        return linalg.rank(smaller._inner_products(), prime_field(p)) == linalg.rank(smaller._rows, prime_field(p))

    def _inner_products(self) -> Array:
        return prime_field(self._alphabet.p).matmul(self._rows, self._rows.T)

    def dual(self) -> Self:
        """The dual code, whose generator matrix is H."""
        return self._sibling(self._check_rows)

    def export(self, system: Literal["magma", "gap", "sage"]) -> str:
        """Text that defines the generator matrix as G and the code as C in Magma, GAP or Sage.

        Examples:
            >>> print(sc.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], field=3).export("sage"))
            G = matrix(GF(3), 2, 4, [
                1,0,1,1,
                0,1,1,2])
            C = LinearCode(G)
        """
        return matrix_text(self._generator_matrix, self._alphabet.p, system)

    @lazy
    def _form(self) -> tuple[Array, Array]:
        reduced, pivots = self._source.form(self)
        return frozen(reduced), pivots

    @lazy
    def _generator_matrix(self) -> Array:
        given = self._source.matrix
        return given if given is not None and len(given) == self.k else self._form[0]

    @lazy
    def _rows(self) -> Array:
        """At most n rows that span it. Questions of rank are asked of these, since G can take far longer."""
        rows = self._source.rows(self)
        return rows if len(rows) <= self._n else self._form[0]

    @lazy
    def _pivots(self) -> Array:
        return self._source.pivots(self)

    @property
    def _spares_matrix(self) -> bool:
        """Whether G is large, and the source can do without it."""
        return self._source.matrix is None and self._n * self.k > min(_LARGE_MATRIX, self._max_bytes // 4)

    @lazy
    def _check_rows(self) -> Array:
        self._check_matrix("parity-check matrix", self._n - self.k)
        if self._spares_matrix and 2 * self.k > self._n:
            return frozen(linalg.row_reduce(self._checks(), prime_field(self._alphabet.p))[0])
        return frozen(linalg.null_space(self._form[0], prime_field(self._alphabet.p)))

    @lazy
    def _unmix(self) -> linalg.LinearMap | None:
        """From the symbols at the pivots to the message, unless they are the message."""
        if self._source.matrix is None or np.array_equal(self._form[0], self._generator_matrix):
            return None
        square = np.hstack([self._generator_matrix[:, self._pivots], np.eye(self.k, dtype=self._source.matrix.dtype)])
        return linalg.LinearMap(
            linalg.eliminate(square, prime_field(self._alphabet.p))[0][:, self.k :],
            prime_field(self._alphabet.p),
        )

    @lazy
    def _encoder(self) -> Callable[[Array], Array]:
        if self._spares_matrix and (encoder := self._source.encoder(self)):
            return encoder
        return linalg.LinearMap(self._generator_matrix, prime_field(self._alphabet.p))

    @lazy
    def _syndrome_map(self) -> linalg.LinearMap:
        return linalg.LinearMap(self._check_rows.T, prime_field(self._alphabet.p))

    def _new_distance_search(self) -> DistanceSearch:
        return DistanceSearch(*self._form, self._alphabet.p, self._source.ell, self._source.floor)

    def _encode(self, messages: Array) -> Array:
        return self._encoder(messages)

    def _parity(self, words: Array) -> Array:
        if not self.is_systematic:
            raise not_systematic()
        return np.delete(words, self._pivots, axis=1)

    def _messages(self, words: Array) -> Array:
        pivots = self._pivots
        chosen = words[:, : self.k] if not self.k or pivots[-1] < self.k else words.take(pivots, axis=1)
        return self._unmix(chosen) if self._unmix else chosen

    def _basis(self) -> Array:
        return self._form[0]

    def _checks(self) -> Array:
        self._check_matrix("parity-check matrix", self._n - self.k)
        return self._source.checks(self)

    def _cyclic_generator(self) -> Array | None:
        return self._source.generator(self)

    def _stages(self) -> Stages | None:
        return self._source.stages()

    def _setting(self) -> tuple[object, int]:
        return self._alphabet.p, self._n

    def __add__(self, other: Self) -> Self:
        self._check_partner(other)
        return self._sibling(
            linalg.row_reduce(np.vstack([self._basis(), other._basis()]), prime_field(self._alphabet.p))[0]
        )

    def __le__(self, other: Self) -> bool:
        self._check_partner(other)
        p = self._alphabet.p
        return linalg.rank(np.vstack([other._rows, self._rows]), prime_field(p)) == linalg.rank(
            other._rows,
            prime_field(p),
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, LinearCode) or self._setting() != other._setting():
            return False
        return np.array_equal(self._basis(), other._basis())

    def __hash__(self) -> int:
        return hash((self._setting(), self._basis().tobytes()))

    def _definition(self) -> tuple[Any, ...]:
        own = self._alphabet.own_field
        root = None if own is None else int(own.primitive_element)
        return self._alphabet.p, root, self._n, self._max_bytes, *self._source.definition(self)

    @classmethod
    def _from_definition(cls, *definition: Any) -> Any:
        p, root, n, max_bytes, kind, *details = definition
        if kind == "image":
            return details[0].gray_image(details[1])
        alphabet = Alphabet(p, 1, None if root is None else galois.GF(p, primitive_element=root))
        if kind == "cyclic":
            return cls._of(Cyclic(np.array(details[0], np.int64)), n, alphabet, max_bytes)
        matrix = np.frombuffer(details[1], storage(p).newbyteorder("<")).astype(storage(p))
        return cls._of(Source(frozen(matrix.reshape(details[0]))), n, alphabet, max_bytes)

    def __repr__(self) -> str:
        return f"<LinearCode [{self._n}, {self.k}] over GF({self._alphabet.p})>"


def _alphabet_of(G: Any, field: GaloisField | int | None) -> Alphabet:
    if hasattr(G, "G"):
        raise TypeError(f"Argument 'G' must be a matrix, not {checks.describe(G)}. Pass its .G.")
    if field is None:
        first = G[0] if isinstance(G, list | tuple) and G else G
        if not isinstance(first, galois.FieldArray):
            raise TypeError(
                f"Argument 'G' must be a galois array, not {checks.describe(G)}. For plain numbers pass field=p; "
                "for a code over R use SkewCyclicCode or its gray_image()."
            )
        field = type(first)
    if not (isinstance(field, type) and issubclass(field, galois.FieldArray)):
        return Alphabet(check_prime(field, "field").order, 1)
    if not field.is_prime_field or field.order >= 2**31:
        raise TypeError(f"Argument 'G' must be over a prime field below 2^31, not over {field.name}.")
    return Alphabet(field.order, 1, None if field is galois_field(field.order) else field)
