"""Linear codes over a field."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any, Literal, Self, TypeVar, cast

import galois
import numpy as np

from .._algebra.fields import linalg
from .._algebra.fields.arguments import check_field, defined_field
from .._algebra.fields.conversion import GaloisField, classes_in, field_array
from .._algebra.fields.field import Field
from .._algebra.fields.prime_fields import PrimeField
from .._algebra.inner_products import FormName, read_form
from .._algebra.text import printing
from .._decoders.base import space_of
from .._formats.export import matrix_text, notebook_latex
from .._spaces.alphabets import FieldAlphabet
from .._spaces.modifications import Modification
from .._spaces.modified import modified_subspace
from .._spaces.subspaces import Spanned, Structured, Subspace
from .._support import checks
from .._support.arrays import from_stored_bytes, frozen, stored_bytes
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.limits import MAX_BYTES
from .._support.naming import public
from .._support.pickling import restore
from .constructions.modified import modified_origin
from .constructions.origin import Origin, builder_named
from .constructions.subfield_image import subfield_image_of, subfield_origin
from .hamming import Code

Kind = TypeVar("Kind", bound="LinearCode")


@public
class LinearCode(Code[galois.FieldArray, "LinearCode"]):
    """The code that the rows of a matrix over a galois field span.

    Args:
        G: A galois array, or a `galois.BCH` or `galois.ReedSolomon` for its G. If the rows are independent, it
            stays the generator matrix. Otherwise its reduced row echelon form takes its place.
        field: `galois.GF(q)` or q, if `G` is a plain array, a list or a sparse matrix of SciPy.
            **With 4 it is the field GF(4), and so a matrix over Z_4 gives a different code.** For the code over Z_4,
            use `RingCode(FiniteRing("Z4")(G))`.
        max_bytes: The most memory for one matrix or table of this code.

    Raises:
        TypeError: If `G` has plain numbers and no `field` is given.
        ValueError: If `G` is no matrix, or has a number that is no element of the field.

    Examples:
        >>> code = sc.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], field=3)
        >>> code.n, code.k, code.d, code.is_self_dual
        (4, 2, 3, True)
        >>> print(*code.decode([2, 1, 0, 0], errors=True))
        [2 1] 1
    """

    _space: Subspace

    def __init__(self, G: Any, field: GaloisField | int | None = None, *, max_bytes: int = MAX_BYTES) -> None:
        if isinstance(G, galois.BCH | galois.ReedSolomon):
            G = G.G
        self._space = _row_span(G, "G", field, max_bytes)

    @staticmethod
    def from_checks(H: Any, field: GaloisField | int | None = None, *, max_bytes: int = MAX_BYTES) -> LinearCode:
        """The words to which every row of H is orthogonal. The rows may be dependent.

        Args:
            H: A parity-check matrix, in any form that `G` may have.
            field: `galois.GF(q)` or q, unless `H` is a galois array. With 4 it is the field GF(4), and not Z_4.
            max_bytes: The most memory for one matrix or table of this code.

        Returns:
            The code, with G in reduced row echelon form.

        Raises:
            ValueError: If `H` is no matrix, or has a number that is no element of the field.

        Examples:
            >>> sc.LinearCode.from_checks([[1, 1, 1, 1, 0], [0, 1, 2, 3, 1]], field=4).d
            3
        """
        return linear_code(_row_span(H, "H", field, max_bytes), LinearCode).dual()

    def _like(self, space: Subspace) -> Self:
        return linear_code(space, type(self))

    def _after(self, modification: Modification) -> LinearCode:
        space = modified_subspace(self._space, modification)
        return linear_code(space, LinearCode, modified_origin(self, space))

    def _span(self, matrix: Array) -> Spanned:
        return Spanned(self._space.alphabet, self.n, self._space.max_bytes, frozen(matrix))

    @property
    def field(self) -> GaloisField:
        """The galois field of the symbols.

        Returns:
            The class of its words and messages.

        Examples:
            >>> code = sc.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], field=3)
            >>> print(code.field([1, 2]) + code.field([2, 2]))
            [0 1]
        """
        return self._space.field.galois

    @property
    def G(self) -> galois.FieldArray:
        """The read-only k × n generator matrix.

        Returns:
            A galois array. The codeword of m is `m @ G`.

        Raises:
            LimitError: If it is over `max_bytes`.

        Examples:
            >>> code = sc.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], field=3)
            >>> print(code.G)
            [[1 0 1 1]
             [0 1 1 2]]
        """
        return field_array(self._space.generator_matrix, self.field)

    @property
    def H(self) -> galois.FieldArray:
        """The read-only (n − k) × n parity-check matrix.

        Returns:
            A galois array. Exactly the codewords c have `c @ H.T == 0`. It is in reduced row echelon form, except
                that `BCH` and `ReedSolomon` have the H of galois.

        Raises:
            LimitError: If it is over `max_bytes`.

        Examples:
            >>> print(sc.LinearCode([[1, 1, 1]], field=3).H)
            [[1 0 2]
             [0 1 2]]
        """
        return field_array(self._parity_check_matrix, self.field)

    @lazy
    def _parity_check_matrix(self) -> Array:
        return self._space.check_matrix

    def _is_self_orthogonal(self) -> bool:
        code = self._space
        if isinstance(code, Structured) and code.k > code.redundancy:  # for the others, k would take longer
            return False
        return linalg.are_orthogonal(code.few_rows, code.few_rows, code.field)

    def _is_lcd(self) -> bool:
        # The hull of a code is that of its dual, and its dimension is what the inner products lack in rank.
        code = self._space
        rows = code.checks() if code.prefers_checks else code.few_rows
        return linalg.rank(code.field.matmul(rows, rows.T), code.field) == linalg.rank(rows, code.field)

    def dual(self, *, form: FormName = "euclidean") -> Self:
        """The dual code, whose generator matrix is H. That of the Hermitian dual is the conjugate of H.

        Args:
            form: "euclidean", or "hermitian" if the order of the field is a square.

        Returns:
            An [n, n − k] code over the same field.

        Examples:
            >>> sc.LinearCode([[1, 1, 1]], field=3).dual()
            <LinearCode [3, 2] over GF(3)>
        """
        inner = read_form(form, self._space.field)
        return self._like(self._span(inner.conjugate(self._parity_check_matrix)))

    def subfield_image(self) -> LinearCode:
        """The code over GF(p) that has the m digits of each symbol of GF(p^m), the most significant first.

        Those are the digits that a `GaussianChannel` sends. Its messages are the digits of this code's messages.

        Returns:
            An [n·m, k·m] code whose distance is at least d. Over a prime field, this code itself.

        Raises:
            LimitError: If its generator matrix is over `max_bytes`.

        Examples:
            >>> code = sc.LinearCode([[1, 2, 3]], field=4)
            >>> print(code.encode([2]), code.subfield_image().encode([1, 0]))
            [2 3 1] [1 0 1 1 0 1]
        """
        return self if self._space.field.degree == 1 else self._subfield_image

    @lazy
    def _subfield_image(self) -> LinearCode:
        return digit_code(self)

    def export(self, system: Literal["magma", "gap", "sage", "latex"]) -> str:
        """Text that defines the generator matrix as G and the code as C in Magma, GAP or Sage.

        With "latex" it is G alone, for math mode.

        Args:
            system: "magma", "gap", "sage" or "latex".

        Returns:
            The text, which `parse_matrix` reads back.

        Raises:
            ValueError: For another system.

        Examples:
            >>> print(sc.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], field=3).export("sage"))
            G = matrix(GF(3), 2, 4, [
                1,0,1,1,
                0,1,1,2])
            C = LinearCode(G)
        """
        return matrix_text(self._space.generator_matrix, self._space.field, system)

    def _transposed_checks(self) -> Array:
        return self._parity_check_matrix.T

    @property
    def _ambient_key(self) -> tuple[Hashable, int]:
        return (self._space.field.key, self.n)

    def _sum(self, other: Self) -> Self:
        both = np.vstack([self._space.basis(), other._space.basis()])
        return self._like(self._span(linalg.row_reduce(both, self._space.field).rows))

    def _lies_in(self, other: Self) -> bool:
        field = self._space.field
        theirs = other._space.few_rows
        return linalg.rank(np.vstack([theirs, self._space.few_rows]), field) == linalg.rank(theirs, field)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, LinearCode) or self._ambient_key != other._ambient_key:
            return False
        return np.array_equal(self._space.basis(), other._space.basis())

    def __hash__(self) -> int:
        return hash((self._ambient_key, self._space.basis().tobytes()))

    def _definition(self) -> tuple[Any, ...]:
        if self._origin:
            return *stored_header(self._space), self._origin.name, *self._origin.arguments
        return matrix_definition(self._space)

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        field, root, n, max_bytes, kind, *details = definition
        if kind == "cyclic":  # format 1 has no class for it
            return cast(Self, restore("CyclicCode", 1, *definition))
        if kind != "matrix":
            return cast(Self, builder_named(kind)(*details))
        alphabet = stored_alphabet(field, root)
        shape, content = details
        matrix = frozen(from_stored_bytes(content, alphabet.field.dtype, shape))
        return linear_code(Spanned(alphabet, n, max_bytes, matrix), cls)

    def __repr__(self) -> str:
        return f"<LinearCode [{self.n}, {self.k}] over {self._space.field}>"

    def _repr_latex_(self) -> str | None:
        field = printing.field_latex(self._space.field)
        return notebook_latex(self._space, rf"[{self.n}, {self.k}] \text{{ code over }} {field}")


def linear_code(space: Subspace, kind: type[Kind], origin: Origin | None = None) -> Kind:
    """The public code of a space."""
    code = object.__new__(kind)
    code._space, code._origin = space, origin
    return code


def digit_code(code: Code) -> LinearCode:
    """A new subfield image."""
    space = subfield_image_of(space_of(code))
    return linear_code(space, LinearCode, subfield_origin(code, space))


def subspace_of(code: LinearCode) -> Subspace:
    """`space_of`, with the type that a code over the field has."""
    return code._space  # noqa: SLF001


def stored_header(code: Subspace) -> tuple[Any, ...]:
    """How each definition starts. A prime field is p and a user's primitive element, any other its definition."""
    field = code.field
    stored = (field.order, field.root) if isinstance(field, PrimeField) else (field.definition, None)
    return *stored, code.n, code.max_bytes


def stored_alphabet(field: Any, root: int | None) -> FieldAlphabet:
    return FieldAlphabet(defined_field(field if root is None else (field, None, root)))


def matrix_definition(code: Subspace) -> tuple[Any, ...]:
    matrix = code.spanning_rows()
    return *stored_header(code), "matrix", matrix.shape, stored_bytes(matrix)


def _field_of(matrix: Any, field: GaloisField | int | None, name: str) -> Field:
    if hasattr(matrix, name) and not hasattr(matrix, "shape"):  # the .H of a numpy.matrix is its adjoint
        raise TypeError(f"Argument '{name}' must be a matrix, not {checks.describe(matrix)}. Pass its .{name}.")
    if field is not None:
        return check_field(field, "field")
    own_class = next(classes_in(matrix), None)
    if own_class is None:
        raise TypeError(
            f"Argument '{name}' must be a galois array, not {checks.describe(matrix)}. For plain numbers pass field=q; "
            "for a code over R use RingCode."
        )
    return check_field(own_class, name)


def _row_span(value: Any, name: str, field: GaloisField | int | None, max_bytes: int) -> Spanned:
    alphabet = FieldAlphabet(_field_of(value, field, name))
    matrix = alphabet.field.read(value, name)
    if matrix.ndim != 2 or matrix.shape[1] == 0:
        raise ValueError(f"Argument '{name}' must be a matrix with at least one column, not of shape {matrix.shape}.")
    return Spanned(alphabet, matrix.shape[1], checks.integer(max_bytes, "max_bytes", 0), frozen(matrix))
