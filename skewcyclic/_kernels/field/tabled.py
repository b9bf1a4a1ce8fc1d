"""The arithmetic of an extension field of order q = p^m, for `arithmetic.py`.

The digits of an element in base p are its coefficients, so a sum is taken digit by digit, and for p = 2 by XOR.
A product goes through logarithms. That of 0 is 2(q − 1), and from there on `powers` is 0, so zero needs no branch.
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..integers import signed, unsigned
from ..jit import helper, inlined
from ..lanes import Vector, add, add_mod, bit_and, bit_xor, fill, leading_zeros, look_up, minimum, subtract


class Tabled(NamedTuple):
    order: int
    characteristic: int
    logs: Array  # [j, x] is the logarithm of x^(p^j), as uint32
    powers: Array  # [i] is α^i, in the type of a word
    plus_one: Array  # [i] is the logarithm of 1 + powers[i], which is Zech's
    places: Array  # p^m, …, p, 1


@inlined
def _log(field: Tabled, x: int) -> int:
    return unsigned(field.logs[0, unsigned(x)])


@inlined
def settle(field: Tabled, total: int) -> int:
    return signed(total)


@inlined
def times(field: Tabled, x: int, y: int) -> int:
    return signed(field.powers[_log(field, x) + _log(field, y)])


@inlined
def plus(field: Tabled, x: int, y: int) -> int:
    """x + y = x·(1 + y/x)."""
    if field.characteristic == 2 or x == 0:
        return signed(x) ^ signed(y)
    log_of_ratio = _log(field, y) + unsigned(field.order - 1) - _log(field, x)
    return signed(field.powers[_log(field, x) + unsigned(field.plus_one[log_of_ratio])])


@inlined
def minus(field: Tabled, x: int, y: int) -> int:
    if field.characteristic == 2:
        return signed(x) ^ signed(y)
    return plus(field, x, times(field, field.characteristic - 1, y))


@inlined
def plus_product(field: Tabled, x: int, y: int, z: int) -> int:
    return plus(field, x, times(field, y, z))


@inlined
def inverse(field: Tabled, x: int) -> int:
    return signed(field.powers[unsigned(field.order - 1) - _log(field, x)])


@inlined
def conjugate(field: Tabled, x: int, power: int) -> int:
    return signed(field.powers[field.logs[unsigned(power), unsigned(x)]])


@inlined
def conjugate_times(field: Tabled, x: int, power: int, y: int) -> int:
    return signed(field.powers[unsigned(field.logs[unsigned(power), unsigned(x)]) + _log(field, y)])


@inlined
def sign_representative(field: Tabled, number: int) -> int:
    """One element of each pair ±c. For odd p, −1 is α^((q − 1)/2), so the lower powers will do."""
    return signed(field.powers[number - 1])


@inlined
def accumulate_multiple(field: Tabled, totals: Array, factor: int, terms: Array, power: int) -> None:
    logs, multiples = field.logs[power], field.powers[_log(field, factor) :]
    for i in range(len(totals)):
        totals[i] = plus(field, totals[i], multiples[logs[unsigned(terms[i])]])


@inlined
def accumulate_products(field: Tabled, totals: Array, x: Array, y: Array) -> None:
    for i in range(len(totals)):
        totals[i] = plus_product(field, totals[i], x[i], y[i])


@inlined
def _lower_digits(field: Tabled, x: Vector, place: int) -> Vector:
    """x modulo `place`, if it is below p times that. A subtraction that wraps round loses the minimum."""
    for bit in range(63 - leading_zeros(field.characteristic), -1, -1):
        x = minimum(x, subtract(x, fill(x, place << bit)))
    return x


@inlined
def _add_digits(field: Tabled, x: Vector, y: Vector) -> Vector:
    """x + y for odd p. It adds the top digits modulo the place above, and goes on with the rest."""
    total = fill(x, 0)
    for digit in range(1, len(field.places) - 1):
        rest_of_x = _lower_digits(field, x, field.places[digit])
        rest_of_y = _lower_digits(field, y, field.places[digit])
        tops = add_mod(subtract(x, rest_of_x), subtract(y, rest_of_y), fill(x, field.places[digit - 1]))
        total = add(total, tops)
        x, y = rest_of_x, rest_of_y
    return add(total, add_mod(x, y, fill(x, field.characteristic)))


@inlined
def add_vectors(field: Tabled, x: Vector, y: Vector) -> Vector:
    if field.characteristic == 2:
        return bit_xor(x, y)
    return _add_digits(field, x, y)


@helper
def _scale_by_bits(field: Tabled, x: Vector, factor: int) -> Vector:
    """factor·x for p = 2, as the sum of factor·2^i over the bits i of x."""
    total = zeros = fill(x, 0)
    for place in field.places[1:]:
        ones_where_set = subtract(zeros, minimum(bit_and(x, fill(x, place)), fill(x, 1)))
        total = bit_xor(total, bit_and(ones_where_set, fill(x, times(field, factor, place))))
    return total


@helper
def _scale_by_logs(field: Tabled, x: Vector, factor: int) -> Vector:
    return look_up(field.powers[_log(field, factor) :], look_up(field.logs[0], x))


@inlined
def scale_vector(field: Tabled, x: Vector, factor: int) -> Vector:
    if factor == 1:
        return x
    if field.characteristic == 2:
        return _scale_by_bits(field, x, factor)
    return _scale_by_logs(field, x, factor)


@inlined
def negate_vector(field: Tabled, x: Vector) -> Vector:
    return scale_vector(field, x, field.characteristic - 1)
