"""The shortest linear recurrences of many sequences at once, by Berlekamp–Massey in plain NumPy."""

import numpy as np

from ..._support.checks import Array
from ..._support.running.stopping import check_abandoned
from ..fields.field import Field


def shortest_recurrences(sequences: Array, field: Field) -> tuple[Array, Array]:
    """For each row s, the shortest f with Σ f_i·s_(j−i) = 0 for all j from its length on; and those lengths.

    Each f is a row with f_0 = 1 first, and zeros past its length. So the row up to its length is the connection
    polynomial from the lowest degree up, and the characteristic polynomial from the highest degree down.
    """
    count, size = sequences.shape
    sequences = sequences.astype(field.dtype)
    f = np.zeros((count, size + 1), field.dtype)
    f[:, 0] = 1
    lengths = np.zeros(count, np.int64)
    # The f from before its length last grew, and its discrepancy then. Scaling f by that spares an inverse.
    previous, scales = f.copy(), np.ones((count, 1), field.dtype)
    for step in range(size):
        check_abandoned()
        previous = np.roll(previous, 1, axis=1)
        used = slice(lengths.max(initial=0) + 1)
        discrepancies = field.sum(field.multiply(f[:, used], sequences[:, step::-1][:, used]), 1)[:, None]
        grows = (discrepancies[:, 0] != 0) & (2 * lengths <= step)
        lengths[grows] = step + 1 - lengths[grows]
        used = slice(lengths.max(initial=0) + 1)
        corrected = field.subtract(field.multiply(f[:, used], scales), field.multiply(previous[:, used], discrepancies))
        previous[grows], scales[grows] = f[grows], discrepancies[grows]
        f[:, used] = corrected
    return field.multiply(f, field.inverses(f[:, :1])).astype(np.int64), lengths
