"""The arithmetic modulo a prime or a power of one, for `arithmetic.py`."""

from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..integers import signed
from ..jit import helper, inlined
from ..lanes import Vector, add, add_mod, fill, leading_zeros, minimum, subtract

# Below this p, so many products fit in an int64 that their sum can be reduced once, at the end.
_LAZY_BELOW = 2**16


class Modular(NamedTuple):
    order: int


@helper
def settle(field: Modular, total: int) -> int:
    """The remainder. Unlike `%`, a loop of these vectorizes.

    The quotient is off by 1 at most, as long as |total| is below both 2^62 and 2^50·p.
    """
    p = field.order
    rest = total - signed(np.floor(total * (1.0 / p))) * p
    rest += p if rest < 0 else 0
    return rest - (p if rest >= p else 0)


@inlined
def plus(field: Modular, x: int, y: int) -> int:
    total = signed(x) + signed(y)
    return total - (field.order if total >= field.order else 0)


@inlined
def minus(field: Modular, x: int, y: int) -> int:
    difference = signed(x) - signed(y)
    # The shift gives all ones if it is negative. A branch would be mispredicted half the time.
    return difference + (field.order & (difference >> 63))


@helper
def times(field: Modular, x: int, y: int) -> int:
    return settle(field, signed(x) * signed(y))


@helper
def plus_product(field: Modular, x: int, y: int, z: int) -> int:
    return settle(field, signed(x) + signed(y) * signed(z))


@helper
def inverse(field: Modular, x: int) -> int:
    """1/x for a unit, by Euclid's algorithm. Throughout, rest = factor·x modulo p."""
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
def sign_representative(field: Modular, number: int) -> int:
    """Modulo p, the numbers up to p/2 are one of each pair ±c."""
    return number


@inlined
def conjugate(field: Modular, x: int, power: int) -> int:
    return signed(x)


@inlined
def conjugate_times(field: Modular, x: int, power: int, y: int) -> int:
    return times(field, x, y)


@inlined
def accumulate_multiple(field: Modular, totals: Array, factor: int, terms: Array, power: int) -> None:
    if field.order < _LAZY_BELOW:
        for i in range(len(totals)):
            totals[i] += factor * terms[i]
    else:
        for i in range(len(totals)):
            totals[i] = settle(field, totals[i] + factor * terms[i])


@inlined
def accumulate_products(field: Modular, totals: Array, x: Array, y: Array) -> None:
    if field.order < _LAZY_BELOW:
        for i in range(len(totals)):
            totals[i] += x[i] * y[i]
    else:
        for i in range(len(totals)):
            totals[i] = settle(field, totals[i] + x[i] * y[i])


@inlined
def add_vectors(field: Modular, x: Vector, y: Vector) -> Vector:
    return add_mod(x, y, fill(x, field.order))


@helper
def negate_vector(field: Modular, x: Vector) -> Vector:
    """The lesser of −x and p − x in the unsigned type, which is 0 for 0 and p − x for the rest."""
    wrapped = subtract(fill(x, 0), x)
    return minimum(wrapped, add(wrapped, fill(x, field.order)))


@helper
def scale_vector(field: Modular, x: Vector, factor: int) -> Vector:
    """factor·x, by doubling and adding."""
    modulus = fill(x, field.order)
    result = x
    for bit in range(62 - leading_zeros(factor), -1, -1):
        result = add_mod(result, result, modulus)
        if (factor >> bit) & 1:
            result = add_mod(result, x, modulus)
    return result
