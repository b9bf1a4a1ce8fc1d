"""Nonzero codewords that take no search, and so give a first upper bound on a distance."""

import itertools

import numpy as np

from .._algebra.fields import linalg
from .._algebra.rings.gray import gray_symbols
from .._support.checks import Array
from .base import CodeSpace
from .dual_numbers.image import GrayImage
from .modifications import Modified
from .modified import RelayedSubspace
from .reductions import distance_reduction
from .subspaces import ByRemainders, Reduced, Spanned


def words_at_hand(code: CodeSpace) -> list[Array]:
    """A nonzero codeword that takes neither G nor an elimination, or none. The code is over the field."""
    if isinstance(code, ByRemainders):
        return [code.generator_word] if code.k else []
    if isinstance(code, Spanned | Reduced):
        return list(itertools.islice(filter(np.any, code.matrix), 1))
    if isinstance(code, GrayImage):
        torsion, lift, _ = distance_reduction(code.parent)
        over_ring = map(lift, words_at_hand(torsion))
        images = (gray_symbols(word.reshape(1, -1, 2), code.gray, code.field)[0] for word in over_ring)
        return list(filter(np.any, images))
    if modified := code.find(Modified):
        return modified.surviving(words_at_hand(modified.parent))
    return []


def light_row(code: CodeSpace) -> Array:
    """A row of the reduced G, which weighs n − k + 1 at most. It is the lightest, unless that would build a large G."""
    if isinstance(code, ByRemainders) and code.has_large_matrix:
        return code.generator_word
    if isinstance(code, RelayedSubspace) and code.has_large_matrix and code.is_systematic:
        return np.asarray(code.encode(np.eye(1, code.k, dtype=code.field.dtype))[0])
    rows = code.echelon.rows
    return np.asarray(rows[linalg.weights(rows).argmin()])
