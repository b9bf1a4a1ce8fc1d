"""BCH and Reed–Solomon codes with the arguments, the attributes and the words of galois's classes."""

from __future__ import annotations

from typing import Any, NamedTuple, Self, cast

import galois
import numpy as np
from galois.typing import ElementLike

from ..._algebra.fields.arguments import check_field, defined_field
from ..._algebra.fields.conversion import GALOIS_LOCK, GaloisField, field_array
from ..._algebra.fields.field import Field
from ..._algebra.polynomials.arithmetic import shifts_of
from ..._algebra.polynomials.modulus import Modulus
from ..._spaces.alphabets import FieldAlphabet
from ..._spaces.base import DesignedDistance, with_structure
from ..._spaces.subspaces import Cyclic, NonsystematicCyclic, Subspace
from ..._support import checks
from ..._support.arrays import frozen
from ..._support.checks import Array
from ..._support.integers import power_above
from ..._support.lazy import lazy
from ..._support.limits import LARGEST_EXTENSION, MAX_BYTES, MAX_LENGTH
from ..._support.naming import public, stored_as
from ..linear import LinearCode, linear_code
from .extensions import Extension
from .given_zeros import RootOfUnity
from .short_words import TakesShortWords


class _Design(NamedTuple):
    """The zeros α^c, …, α^(c + d − 2), where α is an element of the extension, in galois's integer."""

    n: int
    d: int
    c: int
    extension: Extension
    alpha: int


def _dimensions(field: Field, root: RootOfUnity, c: int) -> Array:
    """The dimension for each designed distance from 1 to n."""
    n = root.order
    roots = Modulus(field, n).roots
    labels = roots.labels[(c % n + np.arange(n - 1)) * root.number % n]
    cosets, firsts = np.unique(labels, return_index=True)
    new_zeros = np.zeros(n, np.int64)
    new_zeros[firsts + 1] = roots.sizes[cosets]
    return n - np.cumsum(new_zeros)


def _designed_distance(dimensions: Array, k: int | None, d: int | None) -> int:
    """The d that was given, or else the largest for the dimension k."""
    n = len(dimensions)
    k, d = checks.optional_integer(k, "k", 1, n), checks.optional_integer(d, "d", 1, n)
    if d is not None:
        if dimensions[d - 1] == 0:
            raise ValueError(
                f"With d = {d} only the zero word is left. Use d = {np.count_nonzero(dimensions)} or less."
            )
        if k not in (None, dimensions[d - 1]):
            raise ValueError(
                f"The designed distance {d} gives k = {dimensions[d - 1]}, not {k}. Give only one of them."
            )
        return d
    if k is None:
        raise ValueError("Give the dimension 'k' or the designed distance 'd'.")
    if k not in dimensions:
        nearest = [*dimensions[(dimensions > 0) & (dimensions < k)][:1], dimensions[dimensions > k][-1]]
        raise ValueError(
            f"No BCH code of length {n} with these zeros has k = {k}. The nearest have k = "
            f"{' and '.join(map(str, nearest))}. To lower both n and k, use shorten()."
        )
    return int(np.count_nonzero(dimensions >= k))


@stored_as("_ByRunOfZeros")
class ByRunOfZeros(TakesShortWords):
    """What `BCH` and `ReedSolomon` share."""

    _space: Cyclic

    def _build(self, field: Field, design: _Design, systematic: bool, max_bytes: int) -> None:
        n, d, c, extension, alpha = self._design = design
        modulus = Modulus(field, n)
        root = extension.root_of_unity(alpha, field, n)
        g = modulus.roots.divisor(root.cosets(field, c, d - 1))
        kind = Cyclic if checks.flag(systematic, "systematic") else NonsystematicCyclic
        space = kind(FieldAlphabet(field), n, checks.integer(max_bytes, "max_bytes", 0), modulus, g)
        self._space = with_structure(space, DesignedDistance(d))

    @property
    def t(self) -> int:
        """The number of errors that `decode` corrects, as in galois.

        Returns:
            (designed_distance − 1) // 2. The true distance `d` may allow more.

        Examples:
            >>> golay = sc.BCH(23, 12)
            >>> golay.t, golay.designed_distance, golay.d
            (2, 5, 7)
        """
        return (self._design.d - 1) // 2

    @property
    def c(self) -> int:
        """The exponent of the first zero.

        Returns:
            The c of α^c.

        Examples:
            >>> sc.ReedSolomon(15, 9).c
            1
        """
        return self._design.c

    @property
    def alpha(self) -> galois.FieldArray:
        """The root of unity whose powers are the zeros.

        Returns:
            An array scalar of the order n. For a `BCH` code it lies in `extension_field`.

        Examples:
            >>> print(sc.ReedSolomon(5, 3, field=16).alpha)
            8
        """
        return self._design.extension.galois(self._design.alpha)

    @property
    def roots(self) -> galois.FieldArray:
        """The run of zeros that gives the designed distance.

        Returns:
            α^c, α^(c+1), …, which are designed_distance − 1 in all.

        Examples:
            >>> print(sc.ReedSolomon(15, 11).roots)
            [2 4 8 3]
        """
        with GALOIS_LOCK:
            return self.alpha ** (self.c % self.n + np.arange(self._design.d - 1))

    @property
    def is_primitive(self) -> bool:
        """Whether α is a primitive element.

        Returns:
            True if n + 1 is the order of the field of α.

        Examples:
            >>> sc.BCH(15, 7).is_primitive, sc.BCH(23, 12).is_primitive
            (True, False)
        """
        return self.n == self._design.extension.order - 1

    @property
    def is_narrow_sense(self) -> bool:
        """Whether the zeros start at α itself.

        Returns:
            True if c is 1.

        Examples:
            >>> sc.ReedSolomon(15, 9, c=0).is_narrow_sense
            False
        """
        return self.c == 1

    @property
    def generator_poly(self) -> galois.Poly:
        """The generator polynomial g.

        Returns:
            The monic `galois.Poly` of the least degree that has the `roots`.

        Examples:
            >>> print(sc.BCH(15, 7).generator_poly)
            x^8 + x^7 + x^6 + x^4 + 1
        """
        return self._as_poly(self._space.g)

    @property
    def parity_check_poly(self) -> galois.Poly:
        """The parity-check polynomial h.

        Returns:
            The `galois.Poly` (x^n − 1)/g.

        Examples:
            >>> print(sc.BCH(15, 7).parity_check_poly)
            x^7 + x^6 + x^4 + 1
        """
        return self._as_poly(self._space.ideal.cofactor(self._space.g))

    def _as_poly(self, coefficients: Array) -> galois.Poly:
        with GALOIS_LOCK:
            return galois.Poly(field_array(coefficients.astype(self._space.field.dtype), self.field))

    def _like(self, space: Subspace) -> Self:
        return cast(Self, linear_code(space, LinearCode))  # a dual or a sum has no designed distance

    def _definition(self) -> tuple[Any, ...]:
        code = self._space
        n, d, c, extension, alpha = self._design
        return code.field.definition, n, d, c, tuple(extension), alpha, code.is_systematic, code.max_bytes

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        field, n, d, c, extension, alpha, systematic, max_bytes = definition
        code = object.__new__(cls)
        code._build(defined_field(field), _Design(n, d, c, Extension(*extension), alpha), systematic, max_bytes)
        return code

    def __repr__(self) -> str:
        size = f"[{self.n}, {self.k}] over {self._space.field}"
        return f"<{type(self).__name__} {size}, designed distance {self._design.d}>"


def _design_of(n: int, k: int | None, d: int | None, c: int, field: Field, extension: Extension, alpha: Any) -> _Design:
    c = checks.integer(c, "c", 0)
    number = extension.default_root(n) if alpha is None else extension.read(alpha, "alpha")
    dimensions = _dimensions(field, extension.root_of_unity(number, field, n), c)
    return _Design(n, _designed_distance(dimensions, k, d), c, extension, number)


@public
class BCH(ByRunOfZeros):
    """A BCH code, with the arguments, the attributes, the matrices and the words of `galois.BCH`.

    It decodes up to the designed distance, and `t` is that radius. `encode`, `detect` and `decode` take a short message
    or word for one of the shortened code. It is a `LinearCode`, and differs from galois's class in these points:

    - `d` is the true distance, which can take long to find. galois's `d` is `designed_distance` here.
    - A count of errors of 0 or more always means a codeword. Past `t`, galois may return another word, or raise.
    - Erasures are filled whenever the solution is unique, also past the designed distance.
    - It takes any number of batch axes, a field whose order is no prime, and any n that is prime to that order.
    - α must have the order n, and k must be at least 1.
    - `G` and `H` are read-only, `==` compares the sets of words, and the code prints as one line.

    Args:
        n: The length, up to 65,536.
        k: The dimension. Give this or `d`.
        d: The designed distance. With `k` alone it is the largest that has this dimension.
        field: A galois field or its order. None means GF(2).
        extension_field: The field of α, or its order. None means the smallest, with the modulus that galois takes.
        alpha: An element of that field, of the order n. None means a power of its primitive element.
        c: The exponent of the first zero α^c.
        systematic: Whether a word starts with its message. If not, the word of m is m·g.
        max_bytes: The most memory for one matrix or table of this code.

    Raises:
        ValueError: If no such code exists. The message names the nearest dimensions.

    Examples:
        >>> code = sc.BCH(15, 7)
        >>> word = code.encode([1, 0, 1])
        >>> word[:2] ^= 1
        >>> print(code.t, *code.decode(word, errors=True))
        2 [1 0 1] 2
    """

    def __init__(
        self,
        n: int,
        k: int | None = None,
        d: int | None = None,
        field: GaloisField | int | None = None,
        extension_field: GaloisField | int | None = None,
        alpha: ElementLike | None = None,
        c: int = 1,
        systematic: bool = True,
        *,
        max_bytes: int = MAX_BYTES,
    ) -> None:
        n = checks.integer(n, "n", 1, MAX_LENGTH)
        symbols = check_field(2 if field is None else field, "field")
        if n % symbols.characteristic == 0:
            raise ValueError(
                f"No BCH code over {symbols} has the length {n}, which is a multiple of {symbols.characteristic}. "
                f"Use extend() on a shorter code, or shorten() on one of length {power_above(symbols.order, n) - 1}."
            )
        if extension_field is None:
            extension = Extension.smallest(symbols, n)
        else:
            extension = Extension.given(extension_field, symbols, "extension_field")
        self._build(symbols, _design_of(n, k, d, c, symbols, extension, alpha), systematic, max_bytes)

    @property
    def extension_field(self) -> GaloisField:
        """The field in which the zeros lie.

        Returns:
            The galois class of `alpha` and `roots`.

        Examples:
            >>> sc.BCH(15, 7).extension_field.order
            16
        """
        return self._design.extension.galois

    @lazy
    def _parity_check_matrix(self) -> Array:
        """The shifts of the reversed parity-check polynomial."""
        code = self._space
        code.check_size("parity-check matrix", code.redundancy)
        return frozen(shifts_of(code.ideal.cofactor(code.g)[::-1].astype(code.field.dtype), code.n))


@public
class ReedSolomon(ByRunOfZeros):
    """A Reed–Solomon code, with the arguments, the attributes, the matrices and the words of `galois.ReedSolomon`.

    `encode`, `detect` and `decode` take a short message or word for one of the shortened code. It is a `LinearCode`,
    and differs from galois's class in these points:

    - A count of errors of 0 or more always means a codeword. Past `t`, galois may return another word.
    - It takes any number of batch axes, and a field by its order. The field has at most 2^16 elements, or is prime.
    - α must have the order n, and k must be at least 1.
    - `G` and `H` are read-only, `==` compares the sets of words, and the code prints as one line.

    Args:
        n: The length, which divides the order of the field minus 1. For another length, use `shorten`.
        k: The dimension. Give this or `d`.
        d: The distance, n − k + 1.
        field: A galois field or its order. None means the smallest GF(2^m), with the modulus that galois takes here.
        alpha: An element of the order n. None means a power of the primitive element.
        c: The exponent of the first zero α^c.
        systematic: Whether a word starts with its message. If not, the word of m is m·g.
        max_bytes: The most memory for one matrix or table of this code.

    Raises:
        ValueError: If the field has no element of the order n, or k and d do not agree.

    Examples:
        >>> code = sc.ReedSolomon(255, 223, c=0)
        >>> word = code.encode(b"skew cyclic")
        >>> word[:16] = 0
        >>> code.t, len(word), code.decode(word).tobytes()
        (16, 43, b'skew cyclic')
    """

    def __init__(
        self,
        n: int,
        k: int | None = None,
        d: int | None = None,
        field: GaloisField | int | None = None,
        alpha: ElementLike | None = None,
        c: int = 1,
        systematic: bool = True,
        *,
        max_bytes: int = MAX_BYTES,
    ) -> None:
        n = checks.integer(n, "n", 1, LARGEST_EXTENSION - 1 if field is None else MAX_LENGTH)
        if field is None:
            symbols = Extension.smallest(check_field(2, "field"), power_above(2, n) - 1).field
        else:
            symbols = check_field(field, "field")
        units = symbols.order - 1
        if units % n:
            can_shorten = n < units <= MAX_LENGTH
            advice = f"For a shortened code, make one of length {units} with this d, and call shorten({units - n})."
            raise ValueError(
                f"The length of a Reed–Solomon code over {symbols} divides {units}, unlike {n}. "
                + (advice if can_shorten else "Pass another 'field'.")
            )
        self._build(symbols, _design_of(n, k, d, c, symbols, Extension.of(symbols), alpha), systematic, max_bytes)

    @lazy
    def _parity_check_matrix(self) -> Array:
        """Row i has the powers of the zero α^(c+i)."""
        code = self._space
        code.check_size("parity-check matrix", code.redundancy)
        n, d, c, _, alpha = self._design
        zeros = code.field.powers(alpha, n)[(c % n + np.arange(d - 1)) % n]
        powers = code.field.powers_of_each(zeros, n)
        return frozen(powers[:, ::-1].astype(code.field.dtype))
