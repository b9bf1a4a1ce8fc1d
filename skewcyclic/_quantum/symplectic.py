"""Any stabilizer code, from a matrix (X | Z) of commuting rows."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from .._algebra.fields import linalg
from .._algebra.fields.arguments import check_field
from .._algebra.fields.conversion import classes_in
from .._algebra.fields.field import Field
from .._algebra.fields.towers import tower_of
from .._codes.linear import LinearCode, linear_code
from .._formats.stabilizers import read_pauli_strings
from .._spaces.alphabets import FieldAlphabet
from .._spaces.simplex_image import simplex_rows, symbols_of
from .._spaces.subspaces import Encoded, Reduced
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.limits import MAX_BYTES
from .constructions import CSS, Construction, Errors, Hermitian

# Up to this order of the qudits, GF(q²) is quick to make, and a code is tested for being linear over it.
_LARGEST_FOR_HERMITIAN = 16


@dataclass(frozen=True, eq=False)
class Symplectic(Construction):
    """The code of independent commuting rows, with no further structure.

    The weight of an error counts the qudits on which the pair (x, z) is not zero. The simplex code turns each such pair
    into q nonzero entries, as it does a symbol of R. So the search for a Hamming distance serves.
    """

    _field: Field
    rows: Array

    @property
    def field(self) -> Field:
        return self._field

    @property
    def n(self) -> int:
        return int(self.rows.shape[1] // 2)

    @property
    def k(self) -> int:
        return self.n - len(self.rows)

    @property
    def unit(self) -> int:
        return self.field.order

    def _image(self, errors: Array) -> LinearCode:
        matrix = simplex_rows(_in_pairs(errors), self.field, MAX_BYTES, "A CSS code has no need of it.")
        return linear_code(Encoded(FieldAlphabet(self.field), matrix.shape[1], MAX_BYTES, matrix), LinearCode)

    @lazy
    def kinds(self) -> list[Errors]:
        # An error commutes with the stabilizer (x | z) exactly if it is orthogonal to (z | −x).
        x, z = np.hsplit(self.rows, 2)
        normalizer = linalg.complement(linalg.eliminate(np.hstack([z, self.field.negate(x)]), self.field), self.field)
        return [Errors(self._image(normalizer), self._image(self.rows))]

    def as_errors(self, kind: int, words: Array) -> Array:
        pairs = symbols_of(words, self.n, self.field)
        return np.hstack([pairs[:, ::2], pairs[:, 1::2]])

    def stabilizers(self) -> Array:
        return self.rows


def _in_pairs(errors: Array) -> Array:
    """Rows (x | z) with the x and the z of each qudit side by side."""
    return np.stack(np.hsplit(errors, 2), axis=-1).reshape(errors.shape)


def _span(rows: Array, field: Field) -> LinearCode:
    return linear_code(Reduced(FieldAlphabet(field), rows.shape[1], MAX_BYTES, frozen(rows)), LinearCode)


def construction_of_rows(rows: Array, field: Field) -> Construction:
    """The construction for independent commuting rows. A CSS or a Hermitian code has a far quicker distance."""
    of_x, of_z = (_span(half, field) for half in np.hsplit(rows, 2))
    if of_x.k + of_z.k == len(rows):  # the span is the direct sum of its two projections
        return CSS(of_z.dual(), of_x.dual(), of_x == of_z)
    if field.is_default and field.order <= _LARGEST_FOR_HERMITIAN and len(rows) % 2 == 0:
        square = check_field(field.order**2, "q")
        harmless = _span(tower_of(square, field).join(_in_pairs(rows)), square)
        if 2 * harmless.k == len(rows):  # their span over GF(q²) holds nothing new
            return Hermitian(Errors(harmless.dual(form="hermitian"), harmless))
    return Symplectic(field, rows)


def read_stabilizers(rows: object, field: object) -> tuple[Array, Field]:
    """A user's Pauli strings or matrix as (X | Z), and its field."""
    if isinstance(rows, Iterator) or (isinstance(rows, np.ndarray) and rows.dtype.kind == "U"):
        rows = list(rows)
    ours = check_field(next(classes_in(rows), 2) if field is None else field, "field")
    if isinstance(rows, str) or (isinstance(rows, list | tuple | set) and all(isinstance(row, str) for row in rows)):
        if ours.order != 2:
            raise ValueError(f"Pauli strings are for qubits. Over {ours}, give a matrix (X | Z).")
        return read_pauli_strings(rows), ours
    matrix = ours.read(rows, "rows")
    if matrix.ndim != 2 or matrix.shape[1] == 0 or matrix.shape[1] % 2:
        raise ValueError(f"Argument 'rows' must be a matrix (X | Z) of 2n columns, not of shape {matrix.shape}.")
    return matrix, ours
