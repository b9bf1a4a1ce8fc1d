"""The two encoders of a skew cyclic code and their inverses, by polynomial arithmetic on rows.

A row holds a0, b0, a1, b1, … of its symbols a + ub, highest degree first. A message is m = m0 + u·m1 of k1 symbols
from R, and then j of k2 symbols from the field.

References:
    Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.
"""

import abc
from collections.abc import Callable

import numpy as np

from ..._algebra.fields.field import Field
from ..._algebra.fields.linear_map import LinearMap
from ..._algebra.polynomials.arithmetic import degree, times_power_of_x, widen
from ..._algebra.polynomials.modulus import Ambient
from ..._algebra.polynomials.pairs import Pair
from ..._support.checks import Array
from ..._support.running.parallel import slices

_LARGEST_MATRIX = 2**25
# In cutting a batch into parts, this many products in a division count as one entry of a row.
_PRODUCTS_TO_AN_ENTRY = 2000


class Tabulated:
    """A linear function of rows, which turns into a matrix once it has been used enough to pay for that.

    Args:
        shape: That of the matrix.
        products: About how many the function takes for one row.
    """

    def __init__(self, function: Callable[[Array], Array], shape: tuple[int, int], field: Field, products: int) -> None:
        self._function = function
        self._inputs, self._outputs = shape
        self._field = field
        self._row_size = sum(shape) + products // _PRODUCTS_TO_AN_ENTRY
        self._rows_seen = 0
        self._map: LinearMap | None = None

    def direct(self, rows: Array) -> Array:
        result = np.empty((len(rows), self._outputs), self._field.dtype)
        for part in slices(len(rows), self._row_size):
            result[part] = self._function(rows[part].astype(np.int64))
        return result

    def __call__(self, rows: Array) -> Array:
        self._rows_seen += len(rows)
        pays = self._rows_seen > self._inputs and self._inputs * self._outputs <= _LARGEST_MATRIX
        if self._map is None and pays:
            self._map = LinearMap(self.direct(np.eye(self._inputs, dtype=np.uint8)), self._field)
        return self._map(rows) if self._map else self.direct(rows)


def _interleave(a: Array, b: Array) -> Array:
    return np.stack([a, b], axis=-1).reshape(len(a), 2 * a.shape[1])


class Encoder(abc.ABC):
    """An encoder for the generators g + u·w, with a unit leading coefficient, and u·a.

    Attributes:
        encode: From messages to codewords.
        lift: From words a of the residue code to some b with a + ub in the code.
    """

    def __init__(self, first: Pair, a: Array, ambient: Ambient) -> None:
        self._g, self._w = first
        self._a = a
        self._ambient = ambient
        self._field = ambient.field
        self._polys = ambient.polys
        self._n = n = ambient.n
        self._k1 = ambient.modulus.dimension(self._g)
        self._k2 = degree(self._g) - degree(a)
        width = 2 * (self._k1 + self._k2)
        products = n * len(self._g)
        self.encode = Tabulated(self._words_of, (width, 2 * n), self._field, products)
        self.lift = Tabulated(self._lifts_of, (n, n), self._field, products)
        self._recover = Tabulated(self._messages_of, (2 * n, width), self._field, products)

    def messages(self, words: Array) -> Array:
        return self._recover(words)

    @abc.abstractmethod
    def _words_of(self, messages: Array) -> Array: ...

    @abc.abstractmethod
    def _messages_of(self, words: Array) -> Array: ...

    def _lifts_of(self, residues: Array) -> Array:
        quotients, _ = self._polys.divide_rows(residues, self._g)
        return self._u_parts(quotients)

    def _u_parts(self, factors: Array) -> Array:
        """For each row f over the field, the part in u of f*(g + u·w), which is f(sx)·w."""
        return self._polys.multiply_rows(self._ambient.pairs.past_u(factors), self._w, self._n)

    def _split(self, messages: Array) -> tuple[Array, Array, Array]:
        """m0, m1 and j."""
        end = 2 * self._k1
        return messages[:, :end:2], messages[:, 1:end:2], messages[:, end::2]

    def _join(self, m0: Array, m1: Array, j: Array) -> Array:
        return _interleave(np.hstack([m0, j]), np.hstack([m1, np.zeros_like(j)]))


class PaperEncoder(Encoder):
    """c = m*(g + u·w) + u·j·a = m0·g + u·(m0(sx)·w + m1·g + j·a)."""

    def _words_of(self, messages: Array) -> Array:
        m0, m1, j = self._split(messages)
        b = self._field.add(self._u_parts(m0), self._polys.multiply_rows(m1, self._g, self._n))
        b = self._field.add(b, self._polys.multiply_rows(j, self._a, self._n))
        return _interleave(self._polys.multiply_rows(m0, self._g, self._n), b)

    def _messages_of(self, words: Array) -> Array:
        """The paper's recovery: divide by g + u·w, and the remainder by u·a."""
        m0, _ = self._polys.divide_rows(words[:, ::2], self._g)
        m1, remainders = self._polys.divide_rows(self._field.subtract(words[:, 1::2], self._u_parts(m0)), self._g)
        j, _ = self._polys.divide_rows(remainders, self._a)
        return self._join(m0, m1, j)


class SystematicEncoder(Encoder):
    """The product with G in standard form. The first k1 symbols of a codeword are m."""

    def messages(self, words: Array) -> Array:
        return words[:, : 2 * self._k1] if self._k2 == 0 else super().messages(words)

    def _multiples_starting_with(self, top: Array, f: Array) -> tuple[Array, Array]:
        """The quotients by f, and the words, of the multiples top·x^r − (top·x^r modulo f), where r = deg f."""
        quotients, remainders = self._polys.divide_rows(times_power_of_x(top, degree(f)), f)
        return quotients, widen(np.hstack([top, self._field.negate(remainders)]), self._n)

    def _words_of(self, messages: Array) -> Array:
        m0, m1, j = self._split(messages)
        quotients, a = self._multiples_starting_with(m0, self._g)
        _, from_m1 = self._multiples_starting_with(m1, self._g)
        _, from_j = self._multiples_starting_with(j, self._a)
        b = self._field.add(from_m1, from_j)
        if len(self._w):
            # The residue brings a part in u along. Modulo the torsion code, that lies in the check symbols alone.
            _, remainders = self._polys.divide_rows(self._u_parts(quotients), self._a)
            b = self._field.add(b, widen(remainders, self._n))
        return _interleave(a, b)

    def _messages_of(self, words: Array) -> Array:
        m0, m1, _ = self._split(words)
        _, remainders = self._polys.divide_rows(words[:, 1::2], self._g)  # this removes what m1 gave
        return self._join(m0, m1, remainders[:, : self._k2])
