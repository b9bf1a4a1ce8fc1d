"""Bringing a code to a given length and dimension."""

import numpy as np

from .._algebra.fields.field import Field
from .._codes.constructions.composite.construction_x import code_with_tail
from .._codes.constructions.stored_distance import with_stored_distance
from .._codes.families.mds import mds_code
from .._codes.linear import LinearCode, linear_code, subspace_of
from .._spaces.alphabets import FieldAlphabet
from .._spaces.subspaces import Encoded, Reduced
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.limits import MAX_BYTES

# A code whose G is too large for Construction X is lengthened by up to this many check symbols.
_MOST_EXTENSIONS = 64
_QUICK_PRODUCTS = 2**28
_QUICK_ENTRIES = 2**22


def is_quick_to_reduce(n: int, k: int) -> bool:
    """Whether a generator matrix of this size is."""
    return n * k <= _QUICK_ENTRIES and n * k * k <= _QUICK_PRODUCTS


def span(rows: Array, field: Field) -> LinearCode:
    matrix = frozen(rows.astype(field.dtype))
    return linear_code(Reduced(FieldAlphabet(field), rows.shape[1], MAX_BYTES, matrix), LinearCode)


def classical_mds_code(field: Field, n: int, k: int) -> LinearCode:
    name, rows = mds_code(field, n, k)
    line = f"Take the [{n}, {k}, {n - k + 1}] {name}. It is a classical MDS code, and not skew."
    if is_quick_to_reduce(n, k):
        return with_stored_distance(span(rows, field), n - k + 1, [line])
    as_it_is = Encoded(FieldAlphabet(field), n, MAX_BYTES, frozen(rows))
    return with_stored_distance(linear_code(as_it_is, LinearCode), n - k + 1, [line])


def zero_code(field: Field, n: int) -> LinearCode:
    return with_stored_distance(span(np.zeros((0, n)), field), n + 1, [f"Take the zero code of length {n}."])


def side_by_side(first: LinearCode, second: LinearCode) -> LinearCode:
    return code_with_tail(first, zero_code(subspace_of(first).field, first.n), second)


def _lengthened(code: LinearCode, count: int) -> LinearCode:
    """A code with more symbols.

    It gets a check symbol if that is not always zero, or else Construction X with the first message symbols.
    """
    space = subspace_of(code)
    field = space.field
    if space.has_large_matrix and count <= _MOST_EXTENSIONS:
        for _ in range(count):
            code = code.extend()
        return code
    rows = space.basis()
    if count == 1 and field.sum(rows, axis=1).any():
        return code.extend()
    symbols = min(count, code.k)
    line = f"Keep the words whose first {symbols} message symbols are zero."
    subcode = with_stored_distance(span(rows[symbols:], field), code.designed_distance, [line])
    repeated = span(np.eye(symbols)[:, np.arange(count) % symbols], field)
    tail = with_stored_distance(repeated, count // symbols, [f"Write those symbols in turn, to the length {count}."])
    return code_with_tail(code, subcode, tail)


def fitted(code: LinearCode, n: int, k: int) -> LinearCode:
    """A code shortened to the dimension k, and then punctured or lengthened to n, so that it keeps its decoder."""
    code = code.shorten(code.k - k)
    if code.n > n:  # check symbols, so that the messages stay
        check_positions = np.setdiff1d(np.arange(code.n), subspace_of(code).pivots)
        return code.puncture(check_positions[n - code.n :])
    return _lengthened(code, n - code.n) if code.n < n else code
