"""The stabilizers of a quantum code as text: Pauli strings, and MatrixMarket files for GAP's package QDistRnd."""

import re
import reprlib
from collections.abc import Iterable

import galois
import numpy as np

from .._algebra.fields import linalg
from .._algebra.fields.arguments import check_field
from .._algebra.fields.conversion import GaloisField, field_array
from .._algebra.fields.embeddings import conway_generator
from .._algebra.fields.field import Field
from .._algebra.fields.prime_fields import prime_field
from .._support.checks import Array
from .._support.files import PathLike
from .._support.limits import MAX_BYTES
from . import remarks
from .matrices import source_of_file
from .whole_numbers.matrix_market import is_matrix_market, read_matrix_market
from .whole_numbers.numbers import Target

# By 2·x + z.
_PAULI_LETTERS = np.array(list("IZXY"))
# The letters have one case, since the i of iXZ is a phase and no identity.
_PAULI_STRING = re.compile(r"[-+]? ?(?:[IXYZ_]+|[ixyz_]+|[IXYZ_](?:[ \t]+[IXYZ_])+)")


def pauli_strings(x: Array, z: Array) -> str:
    """The Pauli strings, with one line for each row of the binary matrix (x | z)."""
    return "\n".join("".join(row) for row in _PAULI_LETTERS[2 * x + z].tolist())


def _pauli_rows(given: str | Iterable[str]) -> list[str]:
    """The rows of Pauli strings. A text may hold several, and each may have a space after every letter, or none."""
    pieces = re.split(r"[\n,;]", given) if isinstance(given, str) else list(given)
    rows = []
    for piece in filter(str.strip, pieces):
        if not _PAULI_STRING.fullmatch(piece.strip()):
            raise ValueError(
                f"Argument 'rows' has {reprlib.repr(piece)}, which is no Pauli string such as 'XZZXI' or '-X_Y'. Write "
                "a letter for every qubit, and put a comma or a line end between two strings."
            )
        rows.append("".join(piece.upper().replace("_", "I").split()))
    return rows


def _check_signs(matrix: Array, is_negative: Array) -> None:
    """Refuse commuting operators of which some have the product −I, since no state is fixed by them all."""
    for relation in linalg.null_space(matrix.T, prime_field(2)):
        chosen = np.flatnonzero(relation)
        x, z = np.hsplit(matrix[chosen].astype(np.int64), 2)
        # Each Y is i·X·Z, and each Z that an X of a later row passes gives a factor of −1.
        passes = ((np.cumsum(z, axis=0) - z) * x).sum()
        if ((x * z).sum() // 2 + passes + is_negative[chosen].sum()) % 2:
            raise ValueError(
                f"With their signs, the rows {reprlib.repr(chosen.tolist())} have the product -I, so no state is "
                "fixed by them. Change one of those signs, or leave all signs out."
            )


def check_commuting(matrix: Array, field: Field) -> None:
    """Refuse a matrix (X | Z) unless x·z′ − z·x′ is zero for every two rows."""
    x, z = np.hsplit(matrix, 2)
    products = field.matmul(x, z.T)
    if (clashes := np.argwhere(products != products.T)).size:
        first, second = clashes[0]
        raise ValueError(
            f"The rows {first} and {second}, counted from 0, do not commute, so they are no stabilizers. In a matrix "
            "(X | Z), the first half of the columns is X, and two rows commute if x·z′ − z·x′ is 0."
        )


def read_pauli_strings(given: str | Iterable[str]) -> Array:
    """The binary matrix (X | Z) of commuting Pauli strings. Signs are checked, and then dropped."""
    signed = _pauli_rows(given)
    rows = [row.lstrip("+-") for row in signed]
    lengths = sorted(set(map(len, rows)))
    if len(lengths) != 1:
        raise ValueError(f"Argument 'rows' must be Pauli strings of one length, but their lengths are {lengths}.")
    letters = np.array([list(row) for row in rows])
    matrix = np.hstack([np.isin(letters, ["X", "Y"]), np.isin(letters, ["Z", "Y"])]).astype(np.uint8)
    if rows != signed:
        check_commuting(matrix, prime_field(2))
        _check_signs(matrix, np.array([row.startswith("-") for row in signed]))
    return matrix


def read_stabilizer_file(path: PathLike, field: GaloisField | int | None) -> galois.FieldArray:
    """The matrix (X | Z) in a complex MatrixMarket file. As in QDistRnd, its field is GF(2) unless one is named."""
    source = source_of_file(path)
    source.blank_comments()
    if not is_matrix_market(source):
        source.fail(1, "it lacks the line %%MatrixMarket. For Pauli strings or a matrix, use from_stabilizers().")
    ours = check_field((remarks.stated_order(source) or 2) if field is None else field, "field")
    matrix = read_matrix_market(source, Target(ours, 1, MAX_BYTES), wants_complex=True)
    remarks.check_remarks(source, ours)
    return field_array(matrix[..., 0], ours.galois)


def _as_written(entries: Array, field: Field) -> Array:
    """The entries as QDistRnd takes them: in an extension field, exponents of GAP's Z(q), with −1 for zero."""
    if field.degree == 1:
        return entries
    exponents = field.logarithms(conway_generator(field))
    return np.where(entries == 0, -1, exponents[entries])


def matrix_market_text(parts: list[Array], field: Field, comment: str) -> str:
    """A Matrix Market file: of the type "integer" for one matrix, and "complex" for the two values of (x, z).

    QDistRnd needs the field in line 2, a comment in line 3, and no empty line among the entries.
    """
    stacked = np.stack(parts, axis=-1)
    rows, columns = np.nonzero(stacked.any(axis=-1))
    entries = np.column_stack([rows + 1, columns + 1, _as_written(stacked[rows, columns], field)])
    lines = [
        f"%%MatrixMarket matrix coordinate {'integer' if len(parts) == 1 else 'complex'} general",
        f"% Field: GF({field.order})",
        f"% {comment}",
        f"{stacked.shape[0]} {stacked.shape[1]} {len(entries)}",
    ]
    return "\n".join([*lines, *(" ".join(map(str, entry)) for entry in entries.tolist())])
