"""Products in an extension of degree m of the field, for many words at once. It needs no table, so m may be large.

An element for each word is a signed array of shape (m, words): its digits in the basis 1, δ, δ², …, lowest first.
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..integers import signed
from ..jit import kernel
from .arithmetic import KernelField, accumulate_multiple, accumulate_products, settle


class FieldExtension(NamedTuple):
    field: KernelField
    top: Array  # the digits of δ^m


class Multiplicands(NamedTuple):
    """Factor j of sum i is elements[numbers[i, j]]."""

    elements: Array
    numbers: Array


@kernel
def sums_of_products(extension: FieldExtension, x: Multiplicands, y: Multiplicands, totals: Array, out: Array) -> None:
    """out[i] = Σ_j x(i, j)·y(i, j). `totals` is a scratch buffer for the 2m − 1 digits of a product."""
    field, top = extension
    m, count = len(top), totals.shape[1]
    for i in range(len(out)):
        for digit in range(len(totals)):
            for word in range(count):
                totals[digit, word] = 0
        for j in range(x.numbers.shape[1]):
            first, second = x.elements[x.numbers[i, j]], y.elements[y.numbers[i, j]]
            for a in range(m):
                for b in range(m):
                    accumulate_products(field, totals[a + b], first[a], second[b])
        for digit in range(2 * m - 2, -1, -1):
            total = totals[digit]
            settled = out[i, min(digit, m - 1)]  # the digits past the last borrow its row
            for word in range(count):
                settled[word] = settle(field, total[word])
            if digit >= m:  # δ^digit = δ^(digit − m)·top
                for b in range(m):
                    if top[b]:
                        accumulate_multiple(field, totals[digit - m + b], top[b], settled, signed(0))
