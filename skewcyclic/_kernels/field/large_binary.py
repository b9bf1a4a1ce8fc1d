"""The arithmetic of GF(2^m) for m up to 63, by carry-less products, for `arithmetic.py`. An element is an int64."""

from typing import NamedTuple

from ..._support.checks import Array
from ..carryless import carryless_product
from ..integers import signed, unsigned
from ..jit import helper, inlined, kernel
from ..lanes import Vector, bit_and, bit_xor, fill, leading_zeros, minimum, subtract

BYTES_OF_AN_ELEMENT = 8


class LargeBinary(NamedTuple):
    """GF(2)[x] modulo f, which has the degree m. A polynomial is *raised* if it is multiplied by x^(64 − m)."""

    order: int  # 2^m, or for m = 63 the largest int64
    degree: int
    modulus: int  # f − x^m
    raised_modulus: int  # the same, raised
    raised_reciprocal: int  # the quotient of x^(2m) by f, without its term x^m, raised
    conjugates: Array  # [j, i, v] is y^(2^j) for the element y whose byte i is v, and whose other bytes are 0


@inlined
def settle(field: LargeBinary, total: int) -> int:
    return signed(total)


@inlined
def plus(field: LargeBinary, x: int, y: int) -> int:
    return signed(x) ^ signed(y)


@inlined
def times(field: LargeBinary, x: int, y: int) -> int:
    """The product, by Barrett's reduction. With one factor raised, its two halves are those above and below x^m."""
    shift = unsigned(64 - field.degree)
    low, high = carryless_product(unsigned(x) << shift, unsigned(y))
    quotient = high ^ carryless_product(high, unsigned(field.raised_reciprocal))[1]
    return signed((low ^ carryless_product(quotient, unsigned(field.raised_modulus))[0]) >> shift)


@inlined
def plus_product(field: LargeBinary, x: int, y: int, z: int) -> int:
    return signed(x) ^ times(field, y, z)


@helper
def inverse(field: LargeBinary, x: int) -> int:
    """1/x by Euclid's algorithm, one term of a quotient at a time. Throughout, rest = factor·x modulo f."""
    rest, other_rest = unsigned(x), unsigned(field.modulus) | (unsigned(1) << unsigned(field.degree))
    factor, other_factor = unsigned(1), unsigned(0)
    while rest > unsigned(1):
        if rest < other_rest:
            rest, other_rest = other_rest, rest
            factor, other_factor = other_factor, factor
        shift = unsigned(leading_zeros(other_rest) - leading_zeros(rest))
        rest ^= other_rest << shift
        factor ^= other_factor << shift
    return signed(factor)


@inlined
def conjugate(field: LargeBinary, x: int, power: int) -> int:
    """x^(2^power). That map is additive, so it is a sum over the bytes of x."""
    total = 0
    for place in range(BYTES_OF_AN_ELEMENT):
        octet = (unsigned(x) >> unsigned(8 * place)) & unsigned(255)
        total ^= field.conjugates[unsigned(power), place, octet]
    return total


@inlined
def conjugate_times(field: LargeBinary, x: int, power: int, y: int) -> int:
    image = conjugate(field, x, power)
    return image if y == 1 else times(field, image, y)  # 1 is the a of every Gabidulin code


@inlined
def accumulate_multiple(field: LargeBinary, totals: Array, factor: int, terms: Array, power: int) -> None:
    for i in range(len(totals)):
        term = conjugate(field, terms[i], power) if power else signed(terms[i])
        totals[i] ^= times(field, factor, term)


@inlined
def add_vectors(field: LargeBinary, x: Vector, y: Vector) -> Vector:
    return bit_xor(x, y)


@inlined
def negate_vector(field: LargeBinary, x: Vector) -> Vector:
    return x


@helper
def scale_vector(field: LargeBinary, x: Vector, factor: int) -> Vector:
    """factor·x, as the sum of factor·2^i over the bits i of x."""
    total = zeros = fill(x, 0)
    for bit in range(field.degree):
        ones_where_set = subtract(zeros, minimum(bit_and(x, fill(x, 1 << bit)), fill(x, 1)))
        total = bit_xor(total, bit_and(ones_where_set, fill(x, times(field, factor, 1 << bit))))
    return total


@kernel
def multiply_each(field: LargeBinary, x: Array, y: Array) -> None:
    """Overwrite each x[i] by its product with y[i]."""
    for i in range(len(x)):
        x[i] = times(field, x[i], y[i])


@kernel
def conjugate_each(field: LargeBinary, x: Array, powers: Array) -> None:
    """Overwrite each x[i] by its conjugate for powers[i], which is below the degree."""
    for i in range(len(x)):
        x[i] = conjugate(field, x[i], powers[i])


@kernel
def invert_each(field: LargeBinary, x: Array) -> None:
    """Overwrite each entry but 0 by its inverse."""
    for i in range(len(x)):
        if x[i]:
            x[i] = inverse(field, x[i])
