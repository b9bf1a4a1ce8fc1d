"""Read-only copies and hashes of arrays, also past the size from which they go in parts."""

import hashlib

import numpy as np
import pytest

from skewcyclic._support.arrays import digest, frozen, nonzero_rows

from ..helpers import random_matrix


@pytest.mark.parametrize("shape", [(3, 5), (1500, 1501)])
def test_a_frozen_array_is_a_copy_that_stays_read_only(shape):
    original = random_matrix(257, shape).T
    copy = frozen(original)
    assert np.array_equal(copy, original) and not np.shares_memory(copy, original) and copy.flags.c_contiguous
    assert np.shares_memory(frozen(copy), copy)
    for array in copy, copy.base:
        with pytest.raises(ValueError, match="WRITEABLE"):
            array.setflags(write=True)
    assert digest(original) == hashlib.sha256(repr(copy.shape).encode() + copy.astype("<u4").tobytes()).hexdigest()[:32]


@pytest.mark.parametrize("dtype", [bool, np.uint8, np.uint16, np.uint32])
def test_nonzero_rows_sees_each_entry_of_a_row_and_no_other(dtype):
    for width in range(70):
        padded = np.ones((1100, width + 1), dtype)
        padded[:, :width] = np.eye(1100, width)
        for matrix in padded[:, :width], padded[::-1, :width], np.asfortranarray(padded[:, :width]):
            assert np.array_equal(nonzero_rows(matrix), matrix.any(axis=1))
