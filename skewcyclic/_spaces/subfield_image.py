"""The space of a code whose symbols are written as their digits over the prime field."""

from dataclasses import dataclass

import numpy as np

from .._algebra.fields.prime_fields import prime_field
from .._support.arrays import frozen
from .alphabets import FieldAlphabet
from .base import CodeSpace
from .digit_matrices import check_digit_matrix
from .subspaces import Encoded


@dataclass(frozen=True, eq=False)
class SubfieldImage(Encoded):
    original: CodeSpace

    @property
    def symbol_code(self) -> CodeSpace:
        return self.original

    def floor_from_structure(self) -> int:
        """A symbol that is not zero has a digit that is not."""
        return self.original.lower_bound() if self.k else self.n + 1


def subfield_image_of(code: CodeSpace) -> SubfieldImage:
    """Its G takes the digits of a message to those of its codeword. Digits that are always zero are left out."""
    check_digit_matrix(code, "generator matrix", code.dimension)
    alphabet, field = code.alphabet, prime_field(code.field.characteristic)
    unit_messages = alphabet.rows_of_digits(np.eye(code.k * alphabet.digit_count, dtype=field.dtype))
    are_allowed = ~unit_messages[:, code.unused_coordinates].any(axis=1)
    matrix = frozen(alphabet.digits(code.encode(unit_messages[are_allowed])))
    return SubfieldImage(FieldAlphabet(field), code.n * alphabet.digit_count, code.max_bytes, matrix, code)
