"""The Berlekamp–Massey algorithm for one word. Polynomials are rows with the lowest degree first."""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.arithmetic import KernelField, inverse, minus, plus_product, times
from ..integers import unsigned
from ..jit import inlined


class LocatorScratch(NamedTuple):
    """int64 rows with an entry for each syndrome, and one more."""

    first: Array
    second: Array
    third: Array


@inlined
def coefficient(field: KernelField, f: Array, terms: int, syndromes: Array, degree: int) -> int:
    """The coefficient of x^degree in the product of the syndromes and the first `terms` of f."""
    total = 0
    for k in range(unsigned(min(terms, degree + 1))):
        total = plus_product(field, total, f[k], syndromes[unsigned(degree) - unsigned(k)])
    return total


@inlined
def shortest_recurrence(field: KernelField, syndromes: Array, stride: int, scratch: LocatorScratch) -> int:
    """Berlekamp–Massey: from 1 in `scratch.first` to the locator polynomial of the errors. Return its length.

    `previous` is the recurrence from before the length last grew, `gap` steps ago, and `scale` is −1/its discrepancy.
    A `stride` of 2 leaves out every second step, where those are known to find no discrepancy.
    """
    f, previous, spare = scratch
    length = previous_length = 0
    previous[0] = 1
    gap, scale = 1 - stride, minus(field, 0, 1)
    step = -stride
    while step + stride < len(syndromes):  # a range with this stride would take a division
        step += stride
        gap += stride
        discrepancy = coefficient(field, f, length + 1, syndromes, step)
        if discrepancy == 0:
            continue
        grows = 2 * length <= step
        if grows:
            for k in range(length + 1):
                spare[k] = f[k]
        factor = times(field, discrepancy, scale)
        shifted = f[gap:]
        for k in range(previous_length + 1):
            shifted[k] = plus_product(field, shifted[k], factor, previous[k])
        if grows:
            previous, spare = spare, previous
            previous_length, length = length, step + 1 - length
            gap, scale = 0, minus(field, 0, inverse(field, discrepancy))
    return length
