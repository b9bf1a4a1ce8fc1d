"""The stabilizers of a quantum code as text: Pauli strings, and MatrixMarket files for GAP's package QDistRnd."""

import numpy as np

from .._algebra.fields.embeddings import conway_generator
from .._algebra.fields.field import Field
from .._support.checks import Array

# By 2·x + z.
_PAULI_LETTERS = np.array(list("IZXY"))


def pauli_strings(x: Array, z: Array) -> str:
    """One line for each row of the binary matrix (x | z)."""
    return "\n".join("".join(row) for row in _PAULI_LETTERS[2 * x + z].tolist())


def _as_written(entries: Array, field: Field) -> Array:
    """Over an extension field QDistRnd takes exponents of GAP's Z(q), with −1 for zero."""
    if field.degree == 1:
        return entries
    exponents = field.logarithms(conway_generator(field))
    return np.where(entries == 0, -1, exponents[entries])


def matrix_market_text(parts: list[Array], field: Field, comment: str) -> str:
    """One matrix has the type "integer". A pair (x, z) has the type "complex", with both values in each entry.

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
