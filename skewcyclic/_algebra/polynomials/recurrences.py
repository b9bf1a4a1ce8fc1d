"""The shortest linear recurrences of many sequences at once, by the Berlekamp–Massey algorithm in NumPy.

An *element* here is an array (digits, sequences), so that the algorithm also serves an extension that has no tables.
A polynomial or a sequence is an array of elements, with the lowest degree first.
"""

from collections.abc import Callable

import numpy as np

from ..._support.checks import Array
from ..._support.running.stopping import check_abandoned
from ..fields.field import Field


def times_x(f: Array) -> Array:
    """The polynomial x·f, cut to the length of f."""
    return np.concatenate([np.zeros_like(f[:1]), f[:-1]])


def _select(which: Array, x: Array, y: Array) -> Array:
    """`np.where`, which takes five times as long on a mask that it must broadcast."""
    return np.asarray(y + (x - y) * which.astype(x.dtype))


def berlekamp_massey(
    sequences: Array,
    terms: int,
    dot: Callable[[Array, Array], Array],
    combine: Callable[[Array, Array, Array, Array], Array],
    sizes: Array | None = None,
) -> tuple[Array, Array]:
    """For each sequence s, a shortest f with Σ f_i·s_(j−i) = 0 for all j from its length on; and those lengths.

    Args:
        terms: The number of coefficients to keep. A longer recurrence comes out wrong.
        dot: From two arrays of elements to Σ x_i·y_i.
        combine: From α, f, β and g to α·f − β·g.
        sizes: For each sequence, the number of its elements that count. None means all.
    """
    f = np.zeros((terms, *sequences.shape[1:]), sequences.dtype)
    f[0, 0] = 1
    lengths = np.zeros(sequences.shape[2], np.int64)
    # The f from before its length last grew, and its discrepancy then. Scaling f by that spares an inverse.
    previous, scales = f.copy(), f[0].copy()
    for step in range(len(sequences)):
        check_abandoned()
        previous = times_x(previous)
        used = min(lengths.max(initial=0) + 1, terms)
        discrepancies = dot(f[:used], sequences[step::-1][:used]).astype(f.dtype, copy=False)
        if sizes is not None:
            discrepancies *= step < sizes
        grows = discrepancies.any(axis=0) & (2 * lengths <= step)
        lengths = np.where(grows, step + 1 - lengths, lengths)
        used = lengths.max(initial=0) + 1
        corrected = combine(scales, f[:used], discrepancies, previous[:used])
        previous[:used], scales = _select(grows, f[:used], previous[:used]), _select(grows, discrepancies, scales)
        f[:used] = corrected
    return f, lengths


def shortest_recurrences(sequences: Array, field: Field) -> tuple[Array, Array]:
    """`berlekamp_massey` for rows over a field. Each f is a row with f_0 = 1 first, and zeros past its length.

    Up to its length, f is the connection polynomial from the lowest degree up, and the characteristic polynomial from
    the highest degree down.
    """
    polynomials, lengths = berlekamp_massey(
        np.ascontiguousarray(sequences.T[:, None], field.dtype),
        sequences.shape[1] + 1,
        dot=lambda x, y: field.sum(field.multiply(x, y), 0),
        combine=lambda alpha, f, beta, g: field.subtract(field.multiply(f, alpha), field.multiply(g, beta)),
    )
    f = polynomials[:, 0].T
    return field.multiply(f, field.inverses(f[:, :1])).astype(np.int64, order="C"), lengths
