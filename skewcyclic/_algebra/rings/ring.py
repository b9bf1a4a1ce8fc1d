"""The ring R = F_q + uF_q and its arrays, as users see them. Each of the two classes makes objects of the other.

The functions at the end are the way from these objects to the plain arrays that the rest of the package works on.
"""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NoReturn, Self, TypeAlias, cast

import galois
import numpy as np
import numpy.typing as npt

from ..._support import checks
from ..._support.arrays import as_symbols, from_stored_bytes, stored_bytes
from ..._support.checks import Array, Seed, Shape
from ..._support.limits import MAX_BYTES, check_bytes
from ..._support.naming import public
from ..._support.pickling import Defined
from ..fields.arguments import check_field, field_argument
from ..fields.conversion import GaloisField
from ..fields.field import Axis, Field
from ..text import parsing, printing
from . import elements, matrices, numpy_functions

# A notebook shows an array of more elements than this as text.
_MOST_IN_LATEX = 2000


@public
class Ring(Defined):
    """The ring F_q + uF_q with u² = 0. Call it to make arrays.

    Args:
        p: The order q, which is a prime below 2^31 or a prime power up to 2^16, or a field of galois.

    Raises:
        ValueError: If the order is no prime power, or is past those limits.

    References:
        Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.

    Examples:
        >>> R = sc.Ring(3)
        >>> print(R([1, 2, 0], [0, 1, 1]), R("1+2u"), R(["1+u", "2u"]))
        [1 2+u u] 1+2u [1+u 2u]
    """

    def __init__(self, p: int | GaloisField) -> None:
        self._field = check_field(p, "p")

    @property
    def p(self) -> int:
        """The characteristic.

        Returns:
            The prime p, also where the field has the order p^m.

        Examples:
            >>> sc.Ring(9).p
            3
        """
        return self._field.characteristic

    @property
    def order(self) -> int:
        """The number of elements.

        Returns:
            q², for the field of order q.

        Examples:
            >>> sc.Ring(3).order
            9
        """
        return self._field.order**2

    @property
    def field(self) -> GaloisField:
        """The galois field F_q.

        Returns:
            The class of the arrays `a` and `b`.

        Examples:
            >>> sc.Ring(9).field.order
            9
        """
        return self._field.galois

    @property
    def u(self) -> RingArray:
        """The element u.

        Returns:
            An array with no axes. Its square is 0.

        Examples:
            >>> R = sc.Ring(3)
            >>> print(R.u + 1, R.u * R.u)
            1+u 0
        """
        return self(0, 1)

    @property
    def elements(self) -> RingArray:
        """Every element, in the order of `RingArray.to_integers`.

        Returns:
            An array of shape (q²,).

        Raises:
            LimitError: If that array would be over 1 GiB.

        Examples:
            >>> print(sc.Ring(2).elements)
            [0 1 u 1+u]
        """
        check_bytes(f"The list of {self.order:,} elements", 32 * self.order, MAX_BYTES, "Use Ring.Integers.")
        return self.Integers(np.arange(self.order))

    def __call__(self, a: ArrayLike, b: ArrayLike | None = None) -> RingArray:
        """A new array a + ub from two arrays over F_q, or from one array of numbers, text or elements.

        Args:
            a: The parts a. Without `b`, it may also hold text such as "1+2u", or elements of this ring.
            b: The parts b, in the same shape, or one for all.

        Returns:
            The array, which shares no memory with the arguments.

        Raises:
            ValueError: If a number is no element of the field, text cannot be read, or the shapes differ.
            TypeError: If an array lies over another ring or field.

        Examples:
            >>> R = sc.Ring(3)
            >>> print(R([1, 2], [0, 1]), R(["1", "2+u"]))
            [1 2+u] [1 2+u]
        """
        if b is None:
            return wrap_pairs(self, read_pairs(self, a, "a").copy())
        first = self._field.read(a, "a")
        second = self._field.read(b, "b")
        if first.shape != second.shape and first.ndim and second.ndim:
            raise ValueError(f"Arguments 'a' and 'b' must have one shape, not {first.shape} and {second.shape}.")
        return join_parts(self, *np.broadcast_arrays(first, second))

    def Zeros(self, shape: Shape) -> RingArray:
        """An array of zeros.

        Args:
            shape: A length, or a tuple of them.

        Returns:
            A new array of that shape.

        Examples:
            >>> print(sc.Ring(3).Zeros(4))
            [0 0 0 0]
        """
        return wrap_pairs(self, np.zeros((*checks.shape_of(shape), 2), self._field.dtype))

    def Ones(self, shape: Shape) -> RingArray:
        """An array of ones.

        Args:
            shape: A length, or a tuple of them.

        Returns:
            A new array of that shape.

        Examples:
            >>> print(sc.Ring(3).Ones(4))
            [1 1 1 1]
        """
        return self(np.ones(checks.shape_of(shape), np.uint8))

    def Identity(self, n: int) -> RingArray:
        """The n × n identity matrix.

        Args:
            n: The number of rows.

        Returns:
            A new array of shape (n, n).

        Examples:
            >>> print(sc.Ring(3).Identity(2))
            [[1 0]
             [0 1]]
        """
        return self(np.eye(checks.integer(n, "n", 0), dtype=np.uint8))

    def Random(self, shape: Shape = (), seed: Seed = None) -> RingArray:
        """An array of uniformly random elements.

        Args:
            shape: A length, or a tuple of them.
            seed: For the same array in every run.

        Returns:
            A new array of that shape.

        Examples:
            >>> sc.Ring(3).Random((2, 5), seed=1).shape
            (2, 5)
        """
        size = (*checks.shape_of(shape), 2)
        return wrap_pairs(self, checks.generator(seed).integers(self._field.order, size=size, dtype=self._field.dtype))

    def Integers(self, integers: npt.ArrayLike) -> RingArray:
        """The elements a + ub with the numbers a + q·b.

        Args:
            integers: Numbers from 0 to q² − 1.

        Returns:
            An array of their shape.

        Raises:
            ValueError: If a number is outside that range.

        Examples:
            >>> print(sc.Ring(3).Integers([2, 3, 7]))
            [2 u 1+2u]
        """
        numbers, q = checks.symbols(integers, "integers", self.order), self._field.order
        b = numbers // q
        if numbers.itemsize > 1:
            return join_parts(self, numbers - q * b, b)
        # The two bytes of a pair are the number a + 256·b. NumPy writes that much faster than two columns.
        both = np.array(b, "<u2", order="C")
        both *= 256 - q
        both += numbers
        return wrap_pairs(self, both[..., None].view(np.uint8))

    def _definition(self) -> tuple[Any, ...]:
        return (self._field.definition,)

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        return cls(field_argument(*definition))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Ring) and other._field == self._field

    def __hash__(self) -> int:
        return hash((Ring, self._field))

    def __repr__(self) -> str:
        return f"Ring({self._field.source})"

    def __str__(self) -> str:
        q = self._field.order
        return f"F_{q} + uF_{q}" + ("" if self._field.is_default else f" with {self._field.source}")

    def _repr_latex_(self) -> str:
        return f"${printing.ring_latex(self._field)}$"


def _operator(
    operation: Callable[[Array, Array, Field], Array], *, reflected: bool = False, in_place: bool = False
) -> Callable[[RingArray, ArrayLike], RingArray]:
    def method(self: RingArray, other: ArrayLike) -> RingArray:
        if not isinstance(other, _OPERANDS):
            return cast(RingArray, NotImplemented)
        x = self._pairs
        y = self._operand(other)
        if operation is not matrices.matmul:
            np.broadcast_shapes(x.shape[:-1], y.shape[:-1])  # its error shows the user's shapes
        if reflected:
            x, y = y, x
        result = operation(x, y, self._field)
        if not in_place:
            return self._like(result)
        self._pairs[...] = result
        return self

    return method


@public
class RingArray(Defined):
    """An array over R, which is the pair `a`, `b` of galois arrays in a + ub. Make one by calling a `Ring`.

    It has NumPy's indexing, assignment, broadcasting and the operators `+ - * / ** @ ==`. A Python
    int in arithmetic is reduced modulo p, and over an extension field it must lie between −p and p. A NumPy function
    that it does not support raises `TypeError`.

    Examples:
        >>> v = sc.Ring(3)(["1+u", "2"])
        >>> print(v * v, 1 / v, v @ v, v.b)
        [1+2u 1] [1+2u 2] 2+2u [1 0]
    """

    _ring: Ring
    # a and b side by side on a last axis, so that a word of R^n is a word of F_q^2n with no copy.
    _pairs: Array

    __array_ufunc__ = None

    def __init__(self, *arguments: Any) -> None:
        raise TypeError("A RingArray is made by calling its ring, as in Ring(3)([1, 2], [0, 1]).")

    @property
    def ring(self) -> Ring:
        """The ring of the entries.

        Returns:
            The `Ring` that made the array.

        Examples:
            >>> sc.Ring(3)(["1+u"]).ring
            Ring(3)
        """
        return self._ring

    @property
    def a(self) -> galois.FieldArray:
        """The part a of a + ub, as a view.

        Returns:
            A galois array of the same shape. Writing to it changes this array.

        Examples:
            >>> print(sc.Ring(3)(["1+2u", "u"]).a)
            [1 0]
        """
        return self._pairs[..., 0].view(self._ring.field)

    @property
    def b(self) -> galois.FieldArray:
        """The part b of a + ub, as a view.

        Returns:
            A galois array of the same shape. Writing to it changes this array.

        Examples:
            >>> print(sc.Ring(3)(["1+2u", "u"]).b)
            [2 1]
        """
        return self._pairs[..., 1].view(self._ring.field)

    @property
    def shape(self) -> tuple[int, ...]:
        """The length of each axis.

        Returns:
            A tuple, which is empty for a single element.

        Examples:
            >>> sc.Ring(3).Zeros((2, 5)).shape
            (2, 5)
        """
        return tuple(self._pairs.shape[:-1])

    @property
    def ndim(self) -> int:
        """The number of axes.

        Returns:
            The length of `shape`.

        Examples:
            >>> sc.Ring(3).Zeros((2, 5)).ndim
            2
        """
        return self._pairs.ndim - 1

    @property
    def size(self) -> int:
        """The number of elements.

        Returns:
            The product of the lengths in `shape`.

        Examples:
            >>> sc.Ring(3).Zeros((2, 5)).size
            10
        """
        return math.prod(self.shape)

    @property
    def T(self) -> RingArray:
        """A view with the axes reversed.

        Returns:
            The transpose, for a matrix.

        Examples:
            >>> M = sc.Ring(3)([["1", "u", "0"], ["2", "1+u", "u"]])
            >>> print(M.T)
            [[1 2]
             [u 1+u]
             [0 u]]
        """
        return self._like(self._pairs.transpose(*reversed(range(self.ndim)), self.ndim))

    @property
    def is_unit(self) -> Array:
        """True where the element has an inverse, which is where a is not 0.

        Returns:
            A boolean array of the same shape.

        Examples:
            >>> print(sc.Ring(3)(["1+u", "u", "0"]).is_unit)
            [ True False False]
        """
        return cast(Array, self._pairs[..., 0] != 0)

    def reshape(self, *shape: Shape) -> RingArray:
        """An array with the same elements in another shape.

        Args:
            *shape: The new lengths. One of them may be −1, as in NumPy.

        Returns:
            A view where that is possible, and otherwise a copy.

        Raises:
            ValueError: If the shape has another number of elements.

        Examples:
            >>> sc.Ring(3).Zeros(6).reshape(2, -1).shape
            (2, 3)
        """
        sizes = np.broadcast_to(0, self.shape).reshape(*cast(Any, shape)).shape
        return self._like(self._pairs.reshape(*sizes, 2))

    def ravel(self) -> RingArray:
        """The elements on one axis.

        Returns:
            A view where that is possible, and otherwise a copy.

        Examples:
            >>> M = sc.Ring(3)([["1", "u", "0"], ["2", "1+u", "u"]])
            >>> print(M.ravel())
            [1 u 0 2 1+u u]
        """
        return self.reshape(self.size)

    def flatten(self) -> RingArray:
        """A copy of the elements on one axis.

        Returns:
            An array of shape (size,).

        Examples:
            >>> M = sc.Ring(3)([["1", "u", "0"], ["2", "1+u", "u"]])
            >>> print(M.flatten())
            [1 u 0 2 1+u u]
        """
        return self.copy().ravel()

    def tolist(self) -> list[Any] | str:
        """Nested lists of text such as "1+2u", which the ring reads back. For numbers, see `to_integers`.

        Returns:
            One list for each axis, or the text itself for a single element.

        Examples:
            >>> sc.Ring(3)([1, 2], [0, 1]).tolist()
            ['1', '2+u']
        """
        numbers, places = np.unique(self.to_integers().ravel(), return_inverse=True)
        texts = np.array([self._element_text(number) for number in numbers], object)
        return cast(list[Any] | str, texts[places].reshape(self.shape).tolist())

    def copy(self) -> RingArray:
        """A writable copy.

        Returns:
            An array that shares no memory with this one.

        Examples:
            >>> v = sc.Ring(3).Zeros(2)
            >>> w = v.copy()
            >>> w[0] = "u"
            >>> print(v, w)
            [0 0] [u 0]
        """
        return self._like(self._pairs.copy())

    def sum(self, axis: Axis = None) -> RingArray:
        """The sum in R.

        Args:
            axis: The axis or axes to sum over. None means all.

        Returns:
            An array without those axes.

        Examples:
            >>> M = sc.Ring(3)([["1", "u", "0"], ["2", "1+u", "u"]])
            >>> print(M.sum(), M.sum(axis=0))
            1 [0 1+2u u]
        """
        a = self._field.sum(self._pairs[..., 0], axis)
        b = self._field.sum(self._pairs[..., 1], axis)
        return join_parts(self._ring, a, b)

    def any(self, axis: Axis = None) -> np.bool_ | Array:
        """Whether any element is not zero.

        Args:
            axis: The axis or axes to look along. None means all.

        Returns:
            A boolean, or an array of them without those axes.

        Examples:
            >>> print(sc.Ring(3)([["0", "u"], ["0", "0"]]).any(axis=1))
            [ True False]
        """
        return is_nonzero(self).any(axis)

    def all(self, axis: Axis = None) -> np.bool_ | Array:
        """Whether no element is zero.

        Args:
            axis: The axis or axes to look along. None means all.

        Returns:
            A boolean, or an array of them without those axes.

        Examples:
            >>> print(sc.Ring(3)([["1", "u"], ["1", "0"]]).all(axis=1))
            [ True False]
        """
        return is_nonzero(self).all(axis)

    def to_integers(self) -> Array:
        """The int64 numbers a + q·b, for a modulator. `Ring.Integers` is the inverse.

        Returns:
            A NumPy array of the same shape.

        Examples:
            >>> print(sc.Ring(3)(["2", "u", "1+2u"]).to_integers())
            [2 3 7]
        """
        return numbers_of(self).astype(np.int64)

    def row_reduce(self) -> RingArray:
        """The standard form of a matrix: rows with the pivot 1, rows with the pivot u, then zero rows.

        Matrices of one shape have the same form exactly if their rows span the same module.

        Returns:
            A new matrix of the same shape.

        Raises:
            ValueError: If the array has not two axes.

        Examples:
            >>> print(sc.Ring(3)([["u", "u", "0"], ["2", "2", "u"], ["0", "u", "u"]]).row_reduce())
            [[1 1 2u]
             [0 u u]
             [0 0 0]]
        """
        form = matrices.standard_form(self._matrix("row_reduce"), self._field)
        result = np.zeros(self._pairs.shape, self._field.dtype)
        result[: len(form)] = form
        return self._like(result)

    def null_space(self) -> RingArray:
        """A matrix in standard form whose rows generate all x with `self @ x == 0`.

        Returns:
            A matrix with as many columns as this one.

        Raises:
            ValueError: If the array has not two axes.

        Examples:
            >>> print(sc.Ring(3)([["1", "1"], ["0", "u"]]).null_space())
            [[u 2u]]
        """
        return self._like(matrices.null_space(self._matrix("null_space"), self._field))

    @property
    def _field(self) -> Field:
        return field_of(self._ring)

    def _like(self, pairs: Array) -> RingArray:
        return wrap_pairs(self._ring, pairs)

    def _matrix(self, method: str) -> Array:
        if self.ndim != 2:
            raise ValueError(f"{method} needs a matrix, not an array of shape {self.shape}.")
        return self._pairs

    def _operand(self, other: object) -> Array:
        if isinstance(other, int | np.integer):
            other = parsing.read_integer(int(other), self._field, "other")
        return read_pairs(self._ring, other, "other")

    __add__ = __radd__ = _operator(elements.add)
    __iadd__ = _operator(elements.add, in_place=True)
    __sub__ = _operator(elements.subtract)
    __rsub__ = _operator(elements.subtract, reflected=True)
    __isub__ = _operator(elements.subtract, in_place=True)
    __mul__ = __rmul__ = _operator(elements.multiply)
    __imul__ = _operator(elements.multiply, in_place=True)
    __truediv__ = _operator(elements.divide)
    __rtruediv__ = _operator(elements.divide, reflected=True)
    __itruediv__ = _operator(elements.divide, in_place=True)
    __matmul__ = _operator(matrices.matmul)
    __rmatmul__ = _operator(matrices.matmul, reflected=True)

    def __neg__(self) -> RingArray:
        return self._like(self._field.negate(self._pairs))

    def __pos__(self) -> RingArray:
        return self.copy()

    def __pow__(self, exponent: npt.ArrayLike) -> RingArray:
        if np.ndim(exponent) == 0:
            return self._like(elements.power(self._pairs, checks.integer(exponent, "exponent"), self._field))
        bases, exponents = np.broadcast_arrays(self._pairs, np.asarray(exponent)[..., None])
        result = np.empty(bases.shape, bases.dtype)
        for value in np.unique(exponents):
            where = exponents[..., 0] == value
            result[where] = elements.power(bases[where], checks.integer(value, "exponent"), self._field)
        return self._like(result)

    def __eq__(self, other: object) -> Array:  # type: ignore[override]
        is_over_another_ring = isinstance(other, RingArray) and other.ring != self._ring
        if not isinstance(other, _OPERANDS) or is_over_another_ring:
            return NotImplemented
        theirs = np.asarray(self._operand(other), self._pairs.dtype)
        return cast(Array, packed_pairs(self._pairs) == packed_pairs(theirs))

    def __ne__(self, other: object) -> Array:  # type: ignore[override]
        same = self.__eq__(other)
        return same if same is NotImplemented else ~same

    def __bool__(self) -> bool:
        return bool(is_nonzero(self))

    def __len__(self) -> int:
        return len(self._pairs[..., 0])

    def __iter__(self) -> Iterator[RingArray]:
        return (self[i] for i in range(len(self)))

    def __contains__(self, element: object) -> bool:
        return bool(np.any(self == element))

    @staticmethod
    def _index(key: Any) -> tuple[Any, ...]:
        """The key that also takes the whole last axis (a, b)."""
        keys = key if isinstance(key, tuple) else (key,)
        return (*keys, slice(None))

    def __getitem__(self, key: Any) -> RingArray:
        try:
            pairs = self._pairs[self._index(key)]
        except IndexError:
            self._pairs[..., 0][key]  # the same error, with the user's number of axes
            raise
        return self._like(pairs.copy() if pairs.ndim == 1 else pairs)  # a scalar is no view, as in NumPy

    def __setitem__(self, key: Any, value: ArrayLike) -> None:
        self._pairs[self._index(key)] = read_pairs(self._ring, value, "value")

    def __array__(self, dtype: Any = None, copy: Any = None) -> NoReturn:
        raise TypeError(
            f"An array over {self._ring} is no array of numbers. Use its .a and .b, "
            ".to_integers() or gray_map(), or a code over the ring."
        )

    def __array_function__(self, function: Any, types: Any, args: Any, kwargs: Any) -> object:
        split = functools.partial(read_pairs, self._ring, name="arrays")
        return numpy_functions.apply(function, args, kwargs, split, functools.partial(join_parts, self._ring))

    def _definition(self) -> tuple[Any, ...]:
        return self._ring, self._pairs.shape, stored_bytes(self._pairs)

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        ring, shape, content = definition
        return cast(Self, wrap_pairs(ring, from_stored_bytes(content, field_of(ring).dtype, shape)))

    def _element_text(self, number: Any) -> str:
        b, a = divmod(int(number), self._field.order)
        return printing.element_text(a, b, self._field)

    def _text(self, quote: str, separator: str, prefix: str = "") -> str:
        def element(number: Any) -> str:
            return quote + self._element_text(number) + quote

        return np.array2string(self.to_integers(), separator=separator, prefix=prefix, formatter={"all": element})

    def __str__(self) -> str:
        return self._text("", " ")

    def __repr__(self) -> str:
        prefix = f"{self._ring!r}("
        return prefix + self._text("'", ", ", prefix) + ")"

    def _repr_latex_(self) -> str | None:
        def element(entry: RingArray) -> str:
            a, b = entry._pairs.tolist()
            return printing.element_text(a, b, self._field, latex=True)

        if self.ndim == 0:
            return f"${element(self)}$"
        if self.ndim > 2 or not 0 < self.size <= _MOST_IN_LATEX:
            return None
        rows = (" & ".join(map(element, row)) for row in self.reshape(-1, self.shape[-1]))
        return r"$\begin{bmatrix}" + r" \\ ".join(rows) + r"\end{bmatrix}$"


# What a user may give for words or elements: an array over R or over a field, numbers, text, or lists of those.
ArrayLike: TypeAlias = RingArray | npt.ArrayLike | Sequence[object]

_OPERANDS = (RingArray, int, np.integer, np.ndarray, list, tuple)


def field_of(ring: Ring) -> Field:
    return ring._field  # noqa: SLF001


def pairs_of(array: RingArray) -> Array:
    """The entries of an array over R, with a last axis (a, b) and no copy."""
    return array._pairs  # noqa: SLF001


def wrap_pairs(ring: Ring, pairs: Array) -> RingArray:
    """The inverse of `pairs_of`, for valid entries of the field's own type."""
    array = object.__new__(RingArray)
    array._ring, array._pairs = ring, pairs
    return array


def packed_pairs(pairs: Array) -> Array:
    """The bytes of each pair (a, b) as one number, which NumPy moves and compares faster than the two.

    It shares memory with pairs that are in the order of C.
    """
    return as_symbols(np.ascontiguousarray(pairs), 2)[..., 0]


def join_parts(ring: Ring, a: Array, b: Array) -> RingArray:
    """a + ub, for valid entries of one shape."""
    return wrap_pairs(ring, np.stack([a, b], axis=-1).astype(field_of(ring).dtype, copy=False))


def numbers_of(array: RingArray) -> Array:
    """a + q·b, in the smallest type that holds it."""
    pairs, q, dtype = pairs_of(array), field_of(array.ring).order, checks.storage(array.ring.order)
    if array.ring.order > 256:
        return np.asarray(pairs[..., 0] + q * pairs[..., 1].astype(dtype))
    # As in `Ring.Integers`. The second byte of (a + 256·b)·(256 + q) is a + q·b, since a·q < 256 has no carry.
    products = np.ascontiguousarray(pairs).view("<u2") * (256 + q)
    products >>= 8
    return np.asarray(products[..., 0], dtype)


def is_nonzero(array: RingArray) -> Array:
    pairs = pairs_of(array)
    return np.asarray(np.logical_or(pairs[..., 0], pairs[..., 1]))


def read_pairs(ring: Ring, value: object, name: str) -> Array:
    """A user's argument as a checked array with a last axis (a, b). It may share memory with `value`."""
    field = field_of(ring)
    if isinstance(value, RingArray):
        if value.ring != ring:
            raise TypeError(f"Argument '{name}' must be over {ring}, not over {value.ring}.")
        return checks.symbols(pairs_of(value), name, field.order)
    if isinstance(value, str):
        return np.array(parsing.parse_element(value, field), field.dtype)
    if isinstance(value, np.ndarray) and value.dtype.kind in "UO":
        value = value.tolist()
    if isinstance(value, list | tuple) and not set(map(type, value)) <= {int}:
        return checks.plain_array([read_pairs(ring, item, name) for item in value], name)
    a = field.read(value, name)
    return np.stack([a, np.zeros_like(a)], axis=-1)
