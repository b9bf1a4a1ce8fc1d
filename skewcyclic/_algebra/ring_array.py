"""Arrays over R."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, NoReturn, Self

import galois
import numpy as np

from .._support import checks
from .._support.checks import Array, storage
from .._support.pickling import Defined
from . import matrices, numpy_functions, text
from .fields import prime_field

if TYPE_CHECKING:
    from .ring import Ring


class NotAUnitError(ZeroDivisionError, ValueError):
    """A division by something that has no inverse."""


def _add(x: Array, y: Array, p: int) -> Array:
    return prime_field(p).add(x, y)


def _subtract(x: Array, y: Array, p: int) -> Array:
    return prime_field(p).subtract(x, y)


def _multiply(x: Array, y: Array, p: int) -> Array:
    a, b, c, d = (part.astype(storage(2 * p * p)) for part in (x[..., 0], x[..., 1], y[..., 0], y[..., 1]))
    return np.stack([a * c % p, (a * d + b * c) % p], axis=-1).astype(x.dtype)


def _power(x: Array, exponent: int, p: int) -> Array:
    if exponent < 0 and not x[..., 0].all():
        raise NotAUnitError("Cannot divide by a multiple of u: a + ub is a unit only if a is not 0.")
    result = np.zeros_like(x)
    result[..., 0] = 1
    # The units form a group of order p(p − 1).
    for bit in f"{exponent % (p * (p - 1)) if exponent < 0 else exponent:b}":
        result = _multiply(result, result, p)
        if bit == "1":
            result = _multiply(result, x, p)
    return result


def _divide(x: Array, y: Array, p: int) -> Array:
    return _multiply(x, _power(y, -1, p), p)


def _operator(
    operation: Callable[[Array, Array, int], Array],
    reflected: bool = False,
    in_place: bool = False,
) -> Callable[[RingArray, Any], RingArray]:
    def method(self: RingArray, other: Any) -> RingArray:
        if not isinstance(other, _OPERANDS):
            return NotImplemented  # type: ignore[no-any-return]
        x, y = self._data, self._operand(other)
        if operation is not matrices.matmul:
            np.broadcast_shapes(x.shape[:-1], y.shape[:-1])  # its error shows the user's shapes
        result = operation(*((y, x) if reflected else (x, y)), self._ring.p)
        if in_place:
            self._data[...] = result
        return self if in_place else self._ring._wrap(result)

    return method


class RingArray(Defined):
    """An array over R, which is the pair `a`, `b` of galois arrays in a + ub. Make one by calling a `Ring`.

    It has NumPy's indexing, assignment, broadcasting and the operators `+ - * / ** @ ==`. A Python
    int in arithmetic is reduced modulo p. A NumPy function that it does not support raises `TypeError`.

    Examples:
        >>> v = sc.Ring(3)(["1+u", "2"])
        >>> print(v * v, 1 / v, v @ v, v.b)
        [1+2u 1] [1+2u 2] 2+2u [1 0]
    """

    _ring: Ring
    # a and b side by side on a last axis, so that a word of R^n is a word of F_p^2n with no copy.
    _data: Array

    __array_ufunc__ = None

    def __init__(self, *arguments: Any) -> None:
        raise TypeError("A RingArray is made by calling its ring, as in Ring(3)([1, 2], [0, 1]).")

    @property
    def ring(self) -> Ring:
        """The ring of the entries."""
        return self._ring

    @property
    def a(self) -> galois.FieldArray:
        """The part a of a + ub, as a view."""
        return self._data[..., 0].view(self._ring.field)

    @property
    def b(self) -> galois.FieldArray:
        """The part b of a + ub, as a view."""
        return self._data[..., 1].view(self._ring.field)

    @property
    def shape(self) -> tuple[int, ...]:
        """The length of each axis."""
        return tuple(self._data.shape[:-1])

    @property
    def ndim(self) -> int:
        """The number of axes."""
        return self._data.ndim - 1

    @property
    def size(self) -> int:
        """The number of elements."""
        return math.prod(self.shape)

    @property
    def T(self) -> RingArray:
        """A view with the axes reversed."""
        return self._ring._wrap(self._data.transpose(*reversed(range(self.ndim)), self.ndim))

    @property
    def is_unit(self) -> Any:
        """True where the element has an inverse, which is where a is not 0."""
        return self._data[..., 0] != 0

    def reshape(self, *shape: Any) -> RingArray:
        """The same elements in another shape."""
        sizes = np.broadcast_to(0, self.shape).reshape(*shape).shape
        return self._ring._wrap(self._data.reshape(*sizes, 2))

    def copy(self) -> RingArray:
        """A writable copy."""
        return self._ring._wrap(self._data.copy())

    def sum(self, axis: int | tuple[int, ...] | None = None) -> RingArray:
        """The sum in R."""
        return self._ring._join(*(part.sum(axis, np.int64) % self._ring.p for part in self._parts()))

    def any(self, axis: int | tuple[int, ...] | None = None) -> Any:
        """Whether any element is not zero."""
        return self._nonzero().any(axis)

    def all(self, axis: int | tuple[int, ...] | None = None) -> Any:
        """Whether no element is zero."""
        return self._nonzero().all(axis)

    def to_integers(self) -> Array:
        """The int64 numbers a + p·b, for a modulator. `Ring.Integers` is the inverse."""
        a, b = self._parts()
        return np.asarray(a + self._ring.p * b.astype(np.int64))

    def row_reduce(self) -> RingArray:
        """The standard form of a matrix: rows with the pivot 1, rows with the pivot u, then zero rows.

        Matrices of one shape have the same form exactly if their rows span the same module.

        Examples:
            >>> print(sc.Ring(3)([["u", "u", "0"], ["2", "2", "u"], ["0", "u", "u"]]).row_reduce())
            [[1 1 2u]
             [0 u u]
             [0 0 0]]
        """
        form = matrices.standard_form(self._matrix("row_reduce"), self._ring.p)
        result = self._ring.Zeros(self.shape)
        result._data[: len(form)] = form
        return result

    def null_space(self) -> RingArray:
        """A matrix in standard form whose rows generate all x with `self @ x == 0`."""
        return self._ring._wrap(matrices.null_space(self._matrix("null_space"), self._ring.p))

    def _matrix(self, method: str) -> Array:
        if self.ndim != 2:
            raise ValueError(f"{method} needs a matrix, not an array of shape {self.shape}.")
        return self._data

    def _parts(self) -> tuple[Array, Array]:
        return self._data[..., 0], self._data[..., 1]

    def _nonzero(self) -> Array:
        return np.asarray(np.logical_or(*self._parts()))

    def _operand(self, other: Any) -> Array:
        if isinstance(other, int | np.integer):
            other = int(other) % self._ring.p
        return self._ring._pairs(other, "other")

    __add__ = __radd__ = _operator(_add)
    __iadd__ = _operator(_add, in_place=True)
    __sub__ = _operator(_subtract)
    __rsub__ = _operator(_subtract, reflected=True)
    __isub__ = _operator(_subtract, in_place=True)
    __mul__ = __rmul__ = _operator(_multiply)
    __imul__ = _operator(_multiply, in_place=True)
    __truediv__ = _operator(_divide)
    __rtruediv__ = _operator(_divide, reflected=True)
    __itruediv__ = _operator(_divide, in_place=True)
    __matmul__ = _operator(matrices.matmul)
    __rmatmul__ = _operator(matrices.matmul, reflected=True)

    def __neg__(self) -> RingArray:
        return self._ring._wrap(prime_field(self._ring.p).negate(self._data))

    def __pos__(self) -> RingArray:
        return self.copy()

    def __pow__(self, exponent: Any) -> RingArray:
        p = self._ring.p
        if np.ndim(exponent) == 0:
            return self._ring._wrap(_power(self._data, checks.integer(exponent, "exponent"), p))
        data, exponents = np.broadcast_arrays(self._data, np.asarray(exponent)[..., None])
        result = np.empty(data.shape, data.dtype)
        for value in np.unique(exponents):
            where = exponents[..., 0] == value
            result[where] = _power(data[where], checks.integer(value, "exponent"), p)
        return self._ring._wrap(result)

    def __eq__(self, other: object) -> Any:
        if not isinstance(other, _OPERANDS) or (isinstance(other, RingArray) and other._ring != self._ring):
            return NotImplemented
        same = self._data == self._operand(other)
        return same[..., 0] & same[..., 1]

    def __ne__(self, other: object) -> Any:
        same = self.__eq__(other)
        return same if same is NotImplemented else ~same

    def __bool__(self) -> bool:
        return bool(self._nonzero())

    def __len__(self) -> int:
        return len(self._data[..., 0])

    def __iter__(self) -> Iterator[RingArray]:
        return (self[i] for i in range(len(self)))

    def __contains__(self, element: object) -> bool:
        return bool(np.any(self == element))

    @staticmethod
    def _index(key: Any) -> tuple[Any, ...]:
        return (*(key if isinstance(key, tuple) else (key,)), slice(None))

    def __getitem__(self, key: Any) -> RingArray:
        try:
            data = self._data[self._index(key)]
        except IndexError:
            self._data[..., 0][key]  # the same error, with the user's number of axes
            raise
        return self._ring._wrap(data.copy() if data.ndim == 1 else data)  # a scalar is no view, as in NumPy

    def __setitem__(self, key: Any, value: Any) -> None:
        self._data[self._index(key)] = self._ring._pairs(value, "value")

    def __array__(self, dtype: Any = None, copy: Any = None) -> NoReturn:
        raise TypeError(
            f"An array over {self._ring} is no array of numbers. Use its .a and .b, "
            ".to_integers() or gray_map(), or a code over the ring."
        )

    def __array_function__(self, function: Any, types: Any, args: Any, kwargs: Any) -> Any:
        ring = self._ring
        return numpy_functions.apply(function, args, kwargs, lambda x: ring._pairs(x, "arrays"), ring._join)

    def _definition(self) -> tuple[Any, ...]:
        return self._ring, self._data.shape, self._data.astype(self._data.dtype.newbyteorder("<")).tobytes()

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        ring, shape, content = definition
        data = np.frombuffer(content, storage(ring.p).newbyteorder("<")).astype(storage(ring.p))
        return ring._wrap(data.reshape(shape))  # type: ignore[no-any-return]

    def _text(self, quote: str, separator: str, prefix: str = "") -> str:
        def element(number: Any) -> str:
            b, a = divmod(int(number), self._ring.p)
            return quote + text.element_text(a, b) + quote

        return np.array2string(self.to_integers(), separator=separator, prefix=prefix, formatter={"all": element})

    def __str__(self) -> str:
        return self._text("", " ")

    def __repr__(self) -> str:
        prefix = f"{self._ring!r}("
        return prefix + self._text("'", ", ", prefix) + ")"

    def _repr_latex_(self) -> str | None:
        if self.ndim == 0:
            return f"${self}$"
        if self.ndim > 2 or not 0 < self.size <= 2000:
            return None
        rows = (" & ".join(map(str, row)) for row in self.reshape(-1, self.shape[-1]))
        return r"$\begin{bmatrix}" + r" \\ ".join(rows) + r"\end{bmatrix}$"


_OPERANDS = (RingArray, int, np.integer, np.ndarray, list, tuple)
