"""A code as a linear code over F_p, with each symbol written as its digits."""

import numpy as np

from .._algebra.digits import to_digits
from .._support.checks import Array, storage
from .._support.limits import check_bytes
from .base import CodeSpace


def check_digit_matrix(code: CodeSpace, name: str, rows: int) -> None:
    """Refuse the matrix over F_p that stands for this many rows over F_q, if it is over `max_bytes`."""
    height, width = rows * code.field.degree, code.width * code.field.degree
    size = height * width * storage(code.field.characteristic).itemsize
    what = f"The {height:,} × {width:,} {name} over GF({code.field.characteristic})"
    check_bytes(what, size, code.max_bytes, "Raise the code's 'max_bytes'.")


def _times_each_digit(matrix: Array, code: CodeSpace) -> list[Array]:
    """The products with the elements that have a single digit 1, the most significant first."""
    field = code.field
    matrix = matrix.astype(field.dtype, copy=False)
    return [field.scale(matrix, field.characteristic**place) for place in reversed(range(field.degree))]


def digit_basis(code: CodeSpace) -> Array:
    """Independent rows of digits that span it over F_p."""
    check_digit_matrix(code, "generator matrix", code.dimension)
    return np.vstack([code.alphabet.digits(rows) for rows in _times_each_digit(code.basis(), code)])


def digit_checks(code: CodeSpace) -> Array:
    """Independent rows over F_p to which exactly the digits of its words are orthogonal.

    The column of a digit is the syndrome, in digits, of the word in which that digit is 1 and all others are 0.
    """
    check_digit_matrix(code, "parity-check matrix", code.redundancy)
    field = code.field
    coordinates = np.arange(code.width).reshape(code.n, code.block)[:, ::-1].ravel()  # over R, b comes before a
    syndromes = np.stack(_times_each_digit(code.checks().T[coordinates], code), axis=1)
    of_digits = syndromes.reshape(code.width * field.degree, code.redundancy)
    return to_digits(of_digits, field.characteristic, field.degree).T


def _used_digits(code: CodeSpace) -> Array:
    """For each digit of a message, whether it may be other than zero."""
    highest = np.full((1, code.k * code.block), code.field.order - 1, code.field.dtype)
    highest[:, code.unused_coordinates] = 0
    return np.asarray(code.alphabet.digits(highest)[0] != 0)


def messages_of_digits(code: CodeSpace, digits: Array) -> Array:
    """Messages from the digits that carry their information. Those are the messages of the subfield image."""
    if code.dimension < code.k * code.block:
        used, digits = digits, np.zeros((len(digits), code.k * code.alphabet.digit_count), digits.dtype)
        digits[:, _used_digits(code)] = used
    return code.alphabet.rows_of_digits(digits)


def digits_of_messages(code: CodeSpace, messages: Array) -> Array:
    """The inverse of `messages_of_digits`."""
    digits = code.alphabet.digits(messages)
    return digits[:, _used_digits(code)] if code.dimension < code.k * code.block else digits
