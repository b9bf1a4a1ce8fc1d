"""The arithmetic of the field in kernels, on single elements and on vectors of 64.

The other kernels know only that the elements are numbered from 0 to q − 1, with 0 and 1 in their usual roles. To run
through the multiples c·v they add (c − c′)·v to the last multiple c′·v, and never assume that c − c′ is 1.
"""

from typing import NamedTuple

import numpy as np

from .._support.checks import Array
from .integers import signed
from .jit import helper, inlined
from .lanes import Vector, add, add_mod, fill, leading_zeros, minimum, subtract

# Below this p, so many products fit in an int64 that their sum can be reduced once, at the end.
_LAZY_BELOW = 2**16


class KernelField(NamedTuple):
    """A prime field."""

    order: int


@helper
def settle(field: KernelField, total: int) -> int:
    """The element that an accumulated total stands for. Unlike `%`, a loop of these vectorizes.

    The quotient is off by 1 at most, as long as |total| is below both 2^62 and 2^50·p.
    """
    p = field.order
    rest = total - signed(np.floor(total * (1.0 / p))) * p
    rest += p if rest < 0 else 0
    return rest - (p if rest >= p else 0)


@inlined
def plus(field: KernelField, x: int, y: int) -> int:
    total = signed(x) + signed(y)
    return total - (field.order if total >= field.order else 0)


@inlined
def minus(field: KernelField, x: int, y: int) -> int:
    difference = signed(x) - signed(y)
    # The shift gives all ones if it is negative. A branch would be mispredicted half the time.
    return difference + (field.order & (difference >> 63))


@helper
def times(field: KernelField, x: int, y: int) -> int:
    return settle(field, signed(x) * signed(y))


@helper
def plus_product(field: KernelField, x: int, y: int, z: int) -> int:
    """x + y·z."""
    return settle(field, signed(x) + signed(y) * signed(z))


@helper
def inverse(field: KernelField, x: int) -> int:
    """1/x for x ≠ 0, by Euclid's algorithm. Throughout, rest = factor·x modulo p."""
    p = field.order
    if x == 1 or x == p - 1:
        return signed(x)
    rest, next_rest = p, signed(x)
    factor, next_factor = 0, 1
    while next_rest:
        quotient = rest // next_rest
        rest, next_rest = next_rest, rest - quotient * next_rest
        factor, next_factor = next_factor, factor - quotient * next_factor
    return factor + p if factor < 0 else factor


@helper
def sign_representative(field: KernelField, number: int) -> int:
    """As `Field.sign_representative`: modulo p, the numbers up to p/2 are one of each pair ±c."""
    return number


@inlined
def accumulate_multiple(field: KernelField, totals: Array, factor: int, terms: Array) -> None:
    """totals += factor·terms, where the totals are signed and wait for `settle`."""
    if field.order < _LAZY_BELOW:
        for i in range(len(totals)):
            totals[i] += factor * terms[i]
    else:
        for i in range(len(totals)):
            totals[i] = settle(field, totals[i] + factor * terms[i])


@inlined
def accumulate_products(field: KernelField, totals: Array, x: Array, y: Array) -> None:
    """totals += x·y entry by entry, where the totals are signed and wait for `settle`."""
    if field.order < _LAZY_BELOW:
        for i in range(len(totals)):
            totals[i] += x[i] * y[i]
    else:
        for i in range(len(totals)):
            totals[i] = settle(field, totals[i] + x[i] * y[i])


@inlined
def add_vectors(field: KernelField, x: Vector, y: Vector) -> Vector:
    return add_mod(x, y, fill(x, field.order))


@helper
def negate_vector(field: KernelField, x: Vector) -> Vector:
    """The lesser of −x and p − x in the unsigned type, which is 0 for 0 and p − x for the rest."""
    wrapped = subtract(fill(x, 0), x)
    return minimum(wrapped, add(wrapped, fill(x, field.order)))


@helper
def scale_vector(field: KernelField, x: Vector, factor: int) -> Vector:
    """factor·x for a factor that is not 0, by doubling and adding."""
    modulus = fill(x, field.order)
    result = x
    for bit in range(62 - leading_zeros(factor), -1, -1):
        result = add_mod(result, result, modulus)
        if (factor >> bit) & 1:
            result = add_mod(result, x, modulus)
    return result
