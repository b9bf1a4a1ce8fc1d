"""Where a `LinearCode` comes from: a matrix, or a structure that spares the matrix."""

from collections.abc import Callable
from typing import Any, Protocol

import numpy as np

from .._algebra import linalg
from .._algebra.fields import prime_field
from .._algebra.modulus import Modulus
from .._algebra.polynomials import PolynomialRing
from .._algebra.words import Alphabet
from .._decoders.protocol import Stages
from .._support.checks import Array
from .._support.parallel import slices

# A cyclic code whose G has more check symbols than this, in all its rows, encodes by division.
_PARITY_ENTRIES = 2**24


class Owner(Protocol):
    """The code that a source belongs to, which keeps the results and the limit on memory."""

    _alphabet: Alphabet
    _max_bytes: int

    @property
    def n(self) -> int: ...

    @property
    def k(self) -> int: ...

    @property
    def _form(self) -> tuple[Array, Array]: ...

    def _check_matrix(self, name: str, rows: int) -> None: ...


class Source:
    """The rows of a matrix. A subclass has no matrix, and its G is the reduced row echelon form."""

    ell = 1
    floor: Callable[[], int] | None = None

    def __init__(self, matrix: Array) -> None:
        self.matrix: Array | None = matrix

    def dimension(self, code: Owner) -> int:
        return len(code._form[0])

    def rows(self, code: Owner) -> Array:
        """Any rows that span the code."""
        return code._form[0] if self.matrix is None else self.matrix

    def form(self, code: Owner) -> tuple[Array, Array]:
        """The reduced row echelon form and its pivots."""
        return linalg.row_reduce(self.rows(code), prime_field(code._alphabet.p))

    def pivots(self, code: Owner) -> Array:
        return code._form[1]

    def encoder(self, code: Owner) -> Callable[[Array], Array] | None:
        """The product with G, if that can be had without G."""
        return None

    def checks(self, code: Owner) -> Array:
        return linalg.complement(linalg.Echelon(*code._form), prime_field(code._alphabet.p))

    def generator(self, code: Owner) -> Array | None:
        return Modulus(prime_field(code._alphabet.p), code._form[0].shape[1]).generator_of(code._form[0])

    def stages(self) -> Stages | None:
        return None

    def definition(self, code: Owner) -> tuple[Any, ...]:
        assert self.matrix is not None
        return "matrix", self.matrix.shape, self.matrix.astype(self.matrix.dtype.newbyteorder("<")).tobytes()


class Cyclic(Source):
    """The multiples of a divisor of x^n − 1."""

    def __init__(self, g: Array) -> None:
        self.matrix, self._g = None, g

    def dimension(self, code: Owner) -> int:
        return code.n + 1 - len(self._g)

    def _remainders(self, code: Owner) -> Array:
        """For each position, its power of x modulo g."""
        return PolynomialRing(prime_field(code._alphabet.p)).powers_of_x(self._g, code.n)[::-1]

    def form(self, code: Owner) -> tuple[Array, Array]:
        code._check_matrix("generator matrix", code.k)
        parity = prime_field(code._alphabet.p).negate(self.checks(code).T[: code.k])
        return np.hstack([np.eye(code.k, dtype=parity.dtype), parity]), self.pivots(code)

    def pivots(self, code: Owner) -> Array:
        return np.arange(code.k)

    def encoder(self, code: Owner) -> Callable[[Array], Array]:
        """The word of m is m·x^r − (m·x^r modulo g), where r is the degree of g."""
        n, k, p, g = code.n, code.k, code._alphabet.p, self._g
        if n * (n - k) <= min(_PARITY_ENTRIES, code._max_bytes // 8):
            parity = linalg.LinearMap(prime_field(p).negate(self._remainders(code)[:k]), prime_field(p))
            return lambda messages: np.hstack([messages, parity(messages)])

        def by_division(messages: Array) -> Array:
            words = np.pad(messages, ((0, 0), (0, n - k)))
            for part in slices(len(words), k * (n - k) + 2**10 * n, 2**28):
                words[part, k:] = -PolynomialRing(prime_field(p)).divide_rows(words[part], g)[1] % p
            return words

        return by_division

    def checks(self, code: Owner) -> Array:
        code._check_matrix("parity-check matrix", code.n - code.k)
        return self._remainders(code).T

    def generator(self, code: Owner) -> Array:
        return self._g

    def definition(self, code: Owner) -> tuple[Any, ...]:
        return "cyclic", self._g.tolist()
