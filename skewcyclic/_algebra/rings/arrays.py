"""What all rings share, and their arrays, as users see them. Each of the two classes makes objects of the other.

The functions at the end are the way from these objects to the plain arrays that the rest of the package works on.
"""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NoReturn, Self, TypeAlias, cast

import galois
import numpy as np
import numpy.typing as npt

from ..._support import checks
from ..._support.arrays import as_symbols, from_stored_bytes, frozen, stored_bytes
from ..._support.checks import Array, Seed, Shape
from ..._support.limits import MAX_BYTES, LimitError, check_bytes, rounded
from ..._support.naming import public, stored_as
from ..._support.pickling import Defined
from ..digits import from_digits, from_mixed_radix, to_digits, to_mixed_radix
from ..fields.conversion import GaloisField
from ..fields.field import Axis, Field, Scalars, as_field
from ..finite_rings import gray_maps
from ..finite_rings.algebra import Algebra, check_conjugation
from ..finite_rings.automorphisms import automorphisms
from ..finite_rings.decomposition import decomposition_of
from ..finite_rings.quotients import Mixing
from ..inner_products import FormName, read_form
from ..text import parsing
from . import elements, matrices, numpy_functions
from .array_arithmetic import ArrayArithmetic, OfDualNumbers, Operation

# A notebook shows an array of more elements than this as text.
_MOST_IN_LATEX = 2000


@stored_as("Ring")
class BaseRing(Defined):
    """What `Ring` and `FiniteRing` share."""

    _arithmetic: ArrayArithmetic
    _scalars: Scalars

    @property
    def p(self) -> int:
        """The prime of the characteristic.

        Returns:
            The prime p, also for a field of the order p^m and for the integers modulo p^e.

        Examples:
            >>> sc.Ring(9).p
            3
        """
        return self._scalars.prime

    @property
    def characteristic(self) -> int:
        """The least number of ones whose sum is zero.

        Returns:
            p for a ring over a field, and p^e for one over Z/p^e or a Galois ring.

        Examples:
            >>> sc.Ring(9).characteristic, sc.FiniteRing("Z9").characteristic
            (3, 9)
        """
        return self._scalars.characteristic

    @property
    def order(self) -> int:
        """The number of elements.

        Returns:
            q^m, for the field of order q and m basis elements. For F_q + uF_q that is q².

        Examples:
            >>> sc.Ring(3).order
            9
        """
        return self._arithmetic.order

    @property
    def field(self) -> GaloisField:
        """The galois field F_q.

        Returns:
            The class of the coordinates, such as the arrays `a` and `b`.

        Raises:
            TypeError: Over Z/p^e or a Galois ring, whose coordinates are plain integers.

        Examples:
            >>> sc.Ring(9).field.order
            9
        """
        return field_of(self).galois

    @property
    def elements(self) -> RingArray:
        """Every element, in the order of `RingArray.to_integers`.

        Returns:
            An array of shape (order,).

        Raises:
            LimitError: If that array would be over 1 GiB.

        Examples:
            >>> print(sc.Ring(2).elements)
            [0 1 u 1+u]
        """
        check_bytes(
            f"The list of {self.order:,} elements",
            16 * self._arithmetic.dimension * self.order,
            MAX_BYTES,
            "Use Ring.Integers.",
        )
        return self.Integers(np.arange(self.order))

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
        return wrap_coordinates(
            self, np.zeros((*checks.shape_of(shape), self._arithmetic.dimension), self._scalars.dtype)
        )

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
        size = (*checks.shape_of(shape), self._arithmetic.dimension)
        drawn = checks.generator(seed).integers(self._scalars.order, size=size, dtype=self._scalars.dtype)
        return wrap_coordinates(self, algebra_of(self).from_coefficients(drawn))

    def Integers(self, integers: npt.ArrayLike) -> RingArray:
        """The elements whose coordinates are the digits of these numbers in base q. So a + q·b stands for a + ub.

        Args:
            integers: Numbers below `order`.

        Returns:
            An array of their shape.

        Raises:
            ValueError: If a number is outside that range.

        Examples:
            >>> print(sc.Ring(3).Integers([2, 3, 7]))
            [2 u 1+2u]
        """
        _check_numbers_fit(self)
        numbers, q = checks.symbols(integers, "integers", self.order), self._scalars.order
        if self._scalars.exponent > 1:
            algebra = algebra_of(self)
            return wrap_coordinates(self, algebra.from_coefficients(to_mixed_radix(numbers, algebra.orders)))
        if (m := self._arithmetic.dimension) != 2:
            return wrap_coordinates(self, to_digits(numbers[..., None], q, m)[..., ::-1].copy())
        b = numbers // q
        if numbers.itemsize > 1:
            return join_parts(self, numbers - q * b, b)
        # The two bytes of a pair are the number a + 256·b. NumPy writes that much faster than two columns.
        both = np.array(b, "<u2", order="C")
        both *= 256 - q
        both += numbers
        return wrap_coordinates(self, both[..., None].view(np.uint8))

    @property
    def u(self) -> RingArray:
        """The element u.

        Returns:
            An array with no axes. In F_q + uF_q its square is 0.

        Raises:
            ValueError: If a `FiniteRing` has no generator of that name.

        Examples:
            >>> R = sc.Ring(3)
            >>> print(R.u + 1, R.u * R.u)
            1+u 0
        """
        return self("u")

    def __call__(self, a: ArrayLike, b: ArrayLike | None = None) -> RingArray:
        """A new array a + ub from two arrays over F_q, or from one array of numbers, text or elements.

        Args:
            a: The parts a. Without `b`, it may also hold text such as "1+2u", or elements of this ring.
            b: The parts b, in the same shape, or one for all. A `FiniteRing` takes none.

        Returns:
            The array, which shares no memory with the arguments.

        Raises:
            ValueError: If a number is no element of the field, text cannot be read, or the shapes differ.
            TypeError: If an array lies over another ring or field.

        Examples:
            >>> R = sc.Ring(3)
            >>> print(R([1, 2], [0, 1]), R(["1", "2+u"]))
            [1 2+u] [1 2+u]
            >>> print(sc.FiniteRing(3, "v^2 = v")([2, "v", "(1 - v)^2"]))
            [2 v 1+2v]
        """
        if b is None:
            return wrap_coordinates(self, read_elements(self, a, "a").copy())
        if not is_dual_numbers(self):
            raise elements.needs_dual_numbers("Use text, or coordinates @ R.basis: the call R(a, b)")
        first = self._scalars.read(a, "a")
        second = self._scalars.read(b, "b")
        if first.shape != second.shape and first.ndim and second.ndim:
            raise ValueError(f"Arguments 'a' and 'b' must have one shape, not {first.shape} and {second.shape}.")
        return join_parts(self, *np.broadcast_arrays(first, second))

    @property
    def basis(self) -> RingArray:
        """The basis over the field or over Z/p^e, to which coordinates and the rows of a Gray map belong.

        Returns:
            The monomials, with the first generator running fastest.

        Examples:
            >>> print(sc.FiniteRing(2, "u^2, v^2").basis)
            [1 u v uv]
        """
        return wrap_coordinates(self, algebra_of(self).basis)

    @property
    def idempotents(self) -> RingArray:
        """The primitive idempotents. They sum to 1, and the ring is the product of the local rings that they generate.

        Returns:
            An array, in the order of `RingArray.to_integers`. `RingCode.components` has the same order.

        Examples:
            >>> print(sc.FiniteRing(3, "v^2 = v").idempotents)
            [v 1+2v]
        """
        return wrap_coordinates(self, decomposition_of(algebra_of(self)).idempotents)

    @property
    def is_local(self) -> bool:
        """Whether the ring has one maximal ideal.

        Returns:
            True if 1 is its only primitive idempotent.

        Examples:
            >>> sc.FiniteRing(2, "v^2 = 1").is_local, sc.FiniteRing(3, "v^2 = 1").is_local
            (True, False)
        """
        return len(self.idempotents) == 1

    @property
    def is_frobenius(self) -> bool:
        """Whether each of its local rings has one minimal ideal. Exactly then is every code the dual of its dual.

        Returns:
            True for a Frobenius ring.

        Examples:
            >>> sc.FiniteRing(2, "u^2, v^2").is_frobenius, sc.FiniteRing(2, "u^2, v^2, uv").is_frobenius
            (True, False)
        """
        return decomposition_of(algebra_of(self)).is_frobenius

    def automorphisms(self, *, frobenius: int = 0) -> list[dict[str, str]]:
        """All automorphisms that act on the field as c → c^(p^frobenius), or so on the α of a Galois ring.

        Args:
            frobenius: With 0 they fix the field.

        Returns:
            For each, the images of the generators, as `theta` of `SkewPolyRing` takes them over a `FiniteRing`. The one
                that fixes all generators comes first.

        Raises:
            LimitError: If there are over 50,000, or finding them takes over two million trials.

        Examples:
            >>> sc.FiniteRing(3, "v^2 = v").automorphisms()
            [{'v': 'v'}, {'v': '1+2v'}]
        """
        algebra = algebra_of(self)
        found = automorphisms(algebra, checks.integer(frobenius, "frobenius") % algebra.base.degree)
        named = (dict(zip(algebra.letters, map(algebra.text, images), strict=True)) for images in found)
        return [{letter: images[letter] for letter in algebra.own_letters} for images in named]

    def keeps_duals(self, gray_map: GrayLike, *, form: FormName = "euclidean") -> bool:
        """Whether a Gray map takes the dual of every code to the dual of its image.

        Such a map takes self-dual, dual-containing and LCD codes to codes of the same kind.

        Args:
            gray_map: As `RingCode.gray_image` takes it.
            form: "euclidean", or "hermitian" if the order of the field is a square.

        Returns:
            True if it does so for all linear codes of all lengths.

        Raises:
            ValueError: If it is no Gray map of this ring.

        Examples:
            >>> R = sc.FiniteRing(5, "v^2 = 1")
            >>> R.keeps_duals("a + bv -> (a, b)"), R.keeps_duals("a + bv -> (a, a + b)")
            (True, False)
        """
        algebra, inner = algebra_of(self), read_form(form, self._scalars)
        check_conjugation(algebra, inner)
        return gray_maps.keeps_duals(self._gray_matrix(gray_map), algebra, inner)

    def _gray_matrix(self, gray_map: GrayLike) -> Array:
        return gray_maps.read_gray_map(gray_map, algebra_of(self), "gray_map")


def _check_numbers_fit(ring: BaseRing) -> None:
    if ring.order > 2**63:
        raise LimitError(
            f"The {rounded(ring.order)} elements of {ring} have no numbers in 64 bits. Use the coordinates of an array."
        )


def _operator(
    operation: Operation, *, reflected: bool = False, in_place: bool = False
) -> Callable[[RingArray, ArrayLike], RingArray]:
    def method(self: RingArray, other: ArrayLike) -> RingArray:
        if not isinstance(other, _OPERANDS):
            return cast(RingArray, NotImplemented)
        x = self._coordinates
        y = self._operand(other)
        if operation is not matrices.matmul:
            np.broadcast_shapes(x.shape[:-1], y.shape[:-1])  # its error shows the user's shapes
        if reflected:
            x, y = y, x
        result = self._arithmetic.apply(operation, x, y)
        if not in_place:
            operands = [self, other] if reflected else [other, self]
            if operation is matrices.matmul:  # only the columns of a matrix on the right are positions of the result
                operands = operands[:1] if y.ndim > 2 else []
            return wrap_reduced(self._ring, result, next(filter(None, map(mixing_of, operands)), None))
        self[...] = self._like(result)
        return self

    return method


@public
class RingArray(Defined):
    """An array over a ring. Make one by calling a `Ring` or a `FiniteRing`.

    Over R = F_q + uF_q it is the pair `a`, `b` of galois arrays in a + ub. Over any ring it has `coordinates`.

    It has NumPy's indexing, assignment, broadcasting and the operators `+ - * / ** @ ==`. A Python
    int in arithmetic is reduced modulo the characteristic, and over an extension field it must lie between −p and p.
    A NumPy function that it does not support raises `TypeError`. Words with mixed alphabets stay within those.

    Examples:
        >>> v = sc.Ring(3)(["1+u", "2"])
        >>> print(v * v, 1 / v, v @ v, v.b)
        [1+2u 1] [1+2u 2] 2+2u [1 0]
    """

    _ring: BaseRing
    # They lie side by side on a last axis, so that a word of R^n is a word over the field with no copy.
    _coordinates: Array
    # The words of a code over mixed alphabets know those, for arithmetic and for channels.
    _mixing: Mixing | None = None

    __array_ufunc__ = None

    def __init__(self, *arguments: Any) -> None:
        raise TypeError("A RingArray is made by calling its ring, as in Ring(3)([1, 2], [0, 1]).")

    @property
    def ring(self) -> BaseRing:
        """The ring of the entries.

        Returns:
            The `Ring` or the `FiniteRing` that made the array.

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
        return self._part("a", 0)

    @property
    def b(self) -> galois.FieldArray:
        """The part b of a + ub, as a view.

        Returns:
            A galois array of the same shape. Writing to it changes this array.

        Examples:
            >>> print(sc.Ring(3)(["1+2u", "u"]).b)
            [2 1]
        """
        return self._part("b", 1)

    def _part(self, name: str, index: int) -> galois.FieldArray:
        if not is_dual_numbers(self._ring):
            raise elements.needs_dual_numbers(f"Use .coordinates: the part .{name} of a + ub")
        return self._coordinates[..., index].view(self._ring.field)

    @property
    def coordinates(self) -> galois.FieldArray:
        """The coordinates in the `basis` of the ring, as a view. `coordinates @ ring.basis` is the array again.

        Returns:
            A galois array with one more axis at the end. Writing to it changes this array. Over Z/p^e or a Galois
                ring it is a read-only copy in plain integers, each below the order of its basis element.

        Examples:
            >>> print(sc.FiniteRing(2, "u^2, v^2")("1 + uv").coordinates)
            [1 0 0 1]
        """
        if self._scalars.exponent > 1:
            return cast(galois.FieldArray, frozen(algebra_of(self._ring).coefficients(self._coordinates).copy()))
        return self._coordinates.view(self._ring.field)

    @property
    def shape(self) -> tuple[int, ...]:
        """The length of each axis.

        Returns:
            A tuple, which is empty for a single element.

        Examples:
            >>> sc.Ring(3).Zeros((2, 5)).shape
            (2, 5)
        """
        return tuple(self._coordinates.shape[:-1])

    @property
    def ndim(self) -> int:
        """The number of axes.

        Returns:
            The length of `shape`.

        Examples:
            >>> sc.Ring(3).Zeros((2, 5)).ndim
            2
        """
        return self._coordinates.ndim - 1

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
        return self._like(self._coordinates.transpose(*reversed(range(self.ndim)), self.ndim))

    @property
    def is_unit(self) -> Array:
        """True where the element has an inverse. For a + ub that is where a is not 0.

        Returns:
            A boolean array of the same shape.

        Examples:
            >>> print(sc.Ring(3)(["1+u", "u", "0"]).is_unit)
            [ True False False]
        """
        return self._arithmetic.are_units(self._coordinates)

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
        result = self._like(self._coordinates.reshape(*sizes, self._arithmetic.dimension))
        return self._after_move(result, lambda blocks: blocks.reshape(sizes))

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
        symbols, places = np.unique(packed_symbols(self._coordinates).ravel(), return_inverse=True)
        distinct = symbols.view(self._coordinates.dtype).reshape(len(symbols), self._arithmetic.dimension)
        texts = np.array(list(map(self._arithmetic.text, distinct)), object)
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
        return wrap_reduced(self._ring, self._coordinates.copy(), self._mixing)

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
        return join_parts(
            self._ring, *(self._scalars.sum(part, axis) for part in np.moveaxis(self._coordinates, -1, 0))
        )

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
        """The int64 numbers a + q·b + q²·c + … of the coordinates, for a modulator. `Ring.Integers` is the inverse.

        Returns:
            A NumPy array of the same shape.

        Raises:
            LimitError: If the ring has over 2^63 elements.

        Examples:
            >>> print(sc.Ring(3)(["2", "u", "1+2u"]).to_integers())
            [2 3 7]
        """
        return numbers_of(self).astype(np.int64)

    def row_reduce(self) -> RingArray:
        """The standard form of a matrix: rows with the pivot 1, rows with the pivot u, then zero rows.

        Over a `FiniteRing` it has the fewest rows that span the module, those with a unit first.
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
        form = self._arithmetic.standard_form(self._matrix("row_reduce"))
        result = np.zeros(self._coordinates.shape, self._scalars.dtype)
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
        return self._like(self._arithmetic.null_space(self._matrix("null_space")))

    @property
    def _scalars(self) -> Scalars:
        return scalars_of(self._ring)

    @property
    def _arithmetic(self) -> ArrayArithmetic:
        return self._ring._arithmetic  # noqa: SLF001

    def _like(self, coordinates: Array) -> RingArray:
        return wrap_coordinates(self._ring, coordinates)

    def _block_numbers(self, value: object) -> Array:
        """For each element of an array, the number of its block in this array's mixing, or −1 if it has no such."""
        ours, theirs = cast(Mixing, self._mixing), mixing_of(value)
        numbers = theirs.block_numbers if theirs and theirs.quotients == ours.quotients else np.array(-1)
        return np.broadcast_to(numbers, read_elements(self._ring, value, "arrays").shape[:-1])

    def _after_move(self, result: RingArray, move: Callable[[Array], Any]) -> RingArray:
        """The result of a move of the elements. It has mixed alphabets if all its words have the same ones."""
        if self._mixing and result.ndim and result.size:
            rows = move(self._block_numbers(self)).reshape(-1, result.shape[-1])
            if rows[0].min() >= 0 and (rows == rows[0]).all():
                result._mixing = self._mixing.with_blocks(rows[0])
        return result

    def _matrix(self, method: str) -> Array:
        if self.ndim != 2:
            raise ValueError(f"{method} needs a matrix, not an array of shape {self.shape}.")
        return self._coordinates

    def _operand(self, other: object) -> Array:
        if isinstance(other, int | np.integer):
            other = parsing.read_integer(int(other), self._scalars, "other")
        return read_elements(self._ring, other, "other")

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
        return wrap_reduced(self._ring, self._scalars.negate(self._coordinates), self._mixing)

    def __pos__(self) -> RingArray:
        return self.copy()

    def __pow__(self, exponent: npt.ArrayLike) -> RingArray:
        if np.ndim(exponent) == 0:
            return self._like(self._arithmetic.power(self._coordinates, checks.integer(exponent, "exponent")))
        bases, exponents = np.broadcast_arrays(self._coordinates, np.asarray(exponent)[..., None])
        result = np.empty(bases.shape, bases.dtype)
        for value in np.unique(exponents):
            where = exponents[..., 0] == value
            result[where] = self._arithmetic.power(bases[where], checks.integer(value, "exponent"))
        return self._like(result)

    def __eq__(self, other: object) -> Array:  # type: ignore[override]
        is_over_another_ring = isinstance(other, RingArray) and other.ring != self._ring
        if not isinstance(other, _OPERANDS) or is_over_another_ring:
            return NotImplemented
        theirs = np.asarray(self._operand(other), self._coordinates.dtype)
        return cast(Array, packed_symbols(self._coordinates) == packed_symbols(theirs))

    def __ne__(self, other: object) -> Array:  # type: ignore[override]
        same = self.__eq__(other)
        return same if same is NotImplemented else ~same

    def __bool__(self) -> bool:
        return bool(is_nonzero(self))

    def __len__(self) -> int:
        return len(self._coordinates[..., 0])

    def __iter__(self) -> Iterator[RingArray]:
        return (self[i] for i in range(len(self)))

    def __contains__(self, element: object) -> bool:
        return bool(np.any(self == element))

    @staticmethod
    def _index(key: Any) -> tuple[Any, ...]:
        """The key that also takes the whole last axis, of the coordinates."""
        keys = key if isinstance(key, tuple) else (key,)
        return (*keys, slice(None))

    def __getitem__(self, key: Any) -> RingArray:
        try:
            entries = self._coordinates[self._index(key)]
        except IndexError:
            self._coordinates[..., 0][key]  # the same error, with the user's number of axes
            raise
        result = self._like(entries.copy() if entries.ndim == 1 else entries)  # a scalar is no view, as in NumPy
        return self._after_move(result, lambda blocks: blocks[key])

    def __setitem__(self, key: Any, value: ArrayLike) -> None:
        self._coordinates[self._index(key)] = read_elements(self._ring, value, "value")
        if self._mixing:
            self._coordinates[...] = self._mixing.reduced(self._coordinates)

    def __array__(self, dtype: Any = None, copy: Any = None) -> NoReturn:
        parts = ".a and .b" if is_dual_numbers(self._ring) else ".coordinates"
        raise TypeError(
            f"An array over {self._ring} is no array of numbers. Use its {parts}, "
            ".to_integers() or gray_map(), or a code over the ring."
        )

    def __array_function__(self, function: Any, types: Any, args: Any, kwargs: Any) -> object:
        split = functools.partial(read_elements, self._ring, name="arrays")
        result = numpy_functions.apply(function, args, kwargs, split, functools.partial(join_parts, self._ring))
        if not (self._mixing and isinstance(result, RingArray)) or function in (np.sum, np.diag):
            return result
        move = np.copy if function is np.zeros_like else function
        blocks = numpy_functions.apply(move, args, kwargs, lambda x: self._block_numbers(x)[..., None], np.asarray)
        return self._after_move(result, lambda _: blocks)

    def _definition(self) -> tuple[Any, ...]:
        of_mixing = self._mixing.definition if self._mixing else ()
        return self._ring, self._coordinates.shape, stored_bytes(self._coordinates), *of_mixing

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        ring, shape, content, *of_mixing = definition
        mixing = Mixing.defined(algebra_of(ring), *of_mixing) if of_mixing else None
        return cast(Self, wrap_reduced(ring, from_stored_bytes(content, scalars_of(ring).dtype, shape), mixing))

    def _text(self, quote: str, separator: str, prefix: str = "") -> str:
        flat = self._coordinates.reshape(self.size, self._arithmetic.dimension)

        def element(index: Any) -> str:
            return quote + self._arithmetic.text(flat[index]) + quote

        indices = np.arange(self.size).reshape(self.shape)
        return np.array2string(indices, separator=separator, prefix=prefix, formatter={"all": element})

    def __str__(self) -> str:
        return self._text("", " ")

    def __repr__(self) -> str:
        prefix = f"{self._ring!r}("
        return prefix + self._text("'", ", ", prefix) + ")"

    def _repr_latex_(self) -> str | None:
        def element(entry: RingArray) -> str:
            return self._arithmetic.text(entry._coordinates, latex=True)

        if self.ndim == 0:
            return f"${element(self)}$"
        if self.ndim > 2 or not 0 < self.size <= _MOST_IN_LATEX:
            return None
        rows = (" & ".join(map(element, row)) for row in self.reshape(-1, self.shape[-1]))
        return r"$\begin{bmatrix}" + r" \\ ".join(rows) + r"\end{bmatrix}$"


# What a user may give for words or elements: an array over R or over a field, numbers, text, or lists of those.
ArrayLike: TypeAlias = RingArray | npt.ArrayLike | Sequence[object]
# What a user may give for a Gray map: the ℓ of the paper's, a matrix, a dict of its rows, or a formula.
GrayLike: TypeAlias = int | ArrayLike | Mapping[str, Any]

_OPERANDS = (RingArray, int, np.integer, np.ndarray, list, tuple)


def scalars_of(ring: BaseRing) -> Scalars:
    return ring._scalars  # noqa: SLF001


def field_of(ring: BaseRing) -> Field:
    return as_field(scalars_of(ring))


def array_arithmetic(ring: BaseRing) -> ArrayArithmetic:
    return ring._arithmetic  # noqa: SLF001


def algebra_of(ring: BaseRing) -> Algebra:
    return array_arithmetic(ring).algebra


def is_dual_numbers(ring: BaseRing) -> bool:
    """Whether it is a `Ring`. A `FiniteRing` is none, whatever its relations are."""
    return isinstance(array_arithmetic(ring), OfDualNumbers)


def coordinates_of(array: RingArray) -> Array:
    """The entries of an array over a ring, with their coordinates on a last axis and no copy."""
    return array._coordinates  # noqa: SLF001


def wrap_coordinates(ring: BaseRing, coordinates: Array) -> RingArray:
    """The inverse of `coordinates_of`, for valid entries of the field's own type."""
    array = object.__new__(RingArray)
    array._ring, array._coordinates = ring, coordinates
    return array


def mixing_of(value: object) -> Mixing | None:
    """The alphabets of words that have mixed ones. None for anything else."""
    return value._mixing if isinstance(value, RingArray) else None  # noqa: SLF001


def wrap_mixed(ring: BaseRing, representatives: Array, mixing: Mixing) -> RingArray:
    array = wrap_coordinates(ring, representatives)
    array._mixing = mixing  # noqa: SLF001
    return array


def wrap_reduced(ring: BaseRing, coordinates: Array, mixing: Mixing | None) -> RingArray:
    """`wrap_coordinates`, with each symbol reduced to its own alphabet if the words have the length of a mixing."""
    if mixing is None or coordinates.shape[-2:-1] != (len(mixing.block_of),):
        return wrap_coordinates(ring, coordinates)
    return wrap_mixed(ring, mixing.reduced(coordinates), mixing)


def packed_symbols(coordinates: Array) -> Array:
    """The bytes of the coordinates of each symbol as one item, which NumPy moves and compares faster than those.

    It shares memory with coordinates that are in the order of C.
    """
    return as_symbols(np.ascontiguousarray(coordinates), coordinates.shape[-1])[..., 0]


def join_parts(ring: BaseRing, *parts: Array) -> RingArray:
    """The array with these coordinates, such as a + ub, for valid entries of one shape."""
    return wrap_coordinates(ring, np.stack(parts, axis=-1).astype(scalars_of(ring).dtype, copy=False))


def numbers_of(array: RingArray) -> Array:
    """The numbers a + q·b + …, in the smallest type that holds them."""
    _check_numbers_fit(array.ring)
    coordinates, q, dtype = coordinates_of(array), scalars_of(array.ring).order, checks.storage(array.ring.order)
    if scalars_of(array.ring).exponent > 1:
        algebra = algebra_of(array.ring)
        return from_mixed_radix(algebra.coefficients(coordinates), algebra.orders)
    if coordinates.shape[-1] != 2:
        return from_digits(coordinates[..., ::-1], q, coordinates.shape[-1])[..., 0]
    if array.ring.order > 256:
        return np.asarray(coordinates[..., 0] + q * coordinates[..., 1].astype(dtype))
    # As in `Ring.Integers`. The second byte of (a + 256·b)·(256 + q) is a + q·b, since a·q < 256 has no carry.
    products = np.ascontiguousarray(coordinates).view("<u2") * (256 + q)
    products >>= 8
    return np.asarray(products[..., 0], dtype)


def is_nonzero(array: RingArray) -> Array:
    return numpy_functions.are_nonzero(coordinates_of(array))


def read_elements(ring: BaseRing, value: object, name: str) -> Array:
    """A user's argument as a checked array with the coordinates on a last axis. It may share memory with `value`."""
    scalars, arithmetic = scalars_of(ring), array_arithmetic(ring)
    if isinstance(value, RingArray):
        if value.ring != ring:
            raise TypeError(f"Argument '{name}' must be over {ring}, not over {value.ring}.")
        return checks.symbols(coordinates_of(value), name, scalars.order).astype(scalars.dtype, copy=False)
    if isinstance(value, str):
        return arithmetic.parse(value)
    if isinstance(value, np.ndarray) and value.dtype.kind in "UO":
        value = value.tolist()
    if isinstance(value, list | tuple) and not set(map(type, value)) <= {int}:
        return checks.plain_array([read_elements(ring, item, name) for item in value], name)
    numbers = scalars.read(value, name)
    coordinates = np.zeros((*numbers.shape, arithmetic.dimension), numbers.dtype)
    coordinates[..., 0] = numbers
    return coordinates
