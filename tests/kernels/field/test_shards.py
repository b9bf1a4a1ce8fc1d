"""The maps of whole vectors of bytes, in each form that a processor may need."""

import numba
import numpy as np
import pytest

from skewcyclic._kernels import bit_matrices, lanes
from skewcyclic._kernels.bit_matrices import times_matrix
from skewcyclic._kernels.lanes import load, shuffle_bytes, store


@pytest.mark.parametrize("lacking", [(), ("avx512bw",), ("avx512bw", "gfni")])
def test_bit_matrices_and_shuffles_on_whole_vectors(lacking, monkeypatch):
    has = lanes.has_instructions
    for module in lanes, bit_matrices:
        monkeypatch.setattr(module, "has_instructions", lambda name: name not in lacking and has(name))
    rng = np.random.default_rng(1)
    images, octets, out = rng.integers(256, size=8), rng.integers(256, size=64, dtype=np.uint8), np.zeros(64, np.uint8)
    (matrix,) = bit_matrices.bit_matrices(images[None])
    numba.njit(lambda x, matrix, out: store(out, 0, times_matrix(load(x, 0), matrix)))(octets, matrix, out)
    assert np.array_equal(out, np.bitwise_xor.reduce((octets[:, None] >> np.arange(8) & 1) * images, axis=1))
    if lanes.has_byte_shuffle():
        numba.njit(lambda table, x, out: store(out, 0, shuffle_bytes(table, 5, load(x, 0))))(octets, octets & 15, out)
        assert np.array_equal(out, octets[5 + (octets & 15)])
