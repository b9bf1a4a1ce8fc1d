"""A call runs the code that was compiled for the types of its arguments."""

import collections

import numpy as np

from skewcyclic._kernels.jit import kernel

# Numba 0.60 loses the first 40 bytes of a long description of a type. Here they hold the type of `values`.
Tables = collections.namedtuple("Tables", ["values", "long_name" * 20])


@kernel
def first_value(tables):
    return tables.values[0]


def test_named_tuples_that_differ_only_in_their_first_array_are_told_apart():
    unsigned, signed = Tables(np.array([200], np.uint8), 0), Tables(np.array([-3], np.int8), 0)
    assert [first_value(tables) for tables in [unsigned, signed] * 200] == [200, -3] * 200
