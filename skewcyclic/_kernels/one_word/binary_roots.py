"""Berlekamp's trace algorithm in characteristic 2, as a compiled function like those of `roots.py`.

It is faster than the one for any field. A polynomial that is multiplied often is kept as the logarithms of
its coefficients, and factors up to the degree 4 are solved in closed form. Polynomials have the lowest degree first.
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.tabled import Tabled, inverse, times
from ..integers import signed, unsigned
from ..jit import helper, inlined
from .binding import compiled_function

# What a closed form gives in place of its number of roots, if it does not apply.
_DEGENERATE = -1
_LARGEST_CLOSED_FORM = 4


class BinarySplitting(NamedTuple):
    """The input and the scratch arrays. Those are int64, and each row holds a polynomial."""

    field: Tabled  # of order 2^m
    m: int
    polynomial: Array
    positions: Array
    position_of: Array  # [X_j] is j, and for any other element it is −1
    of_quadratic: Array  # [c] is a y with y² + y = c, if there is one
    of_cubic: Array  # [c] is a y with y³ + y = c, if there is one
    of_squares: Array  # [j] has the logarithms of x^(2j) modulo f
    conjugates: Array  # [i] has the logarithms of x^(2^i) modulo f
    traces: Array  # [k] is the trace of α^k·x modulo f
    factors: Array  # a stack of monic factors of f
    factor_degrees: Array
    next_traces: Array  # for each factor, the first trace that may split it
    spare: Array  # at least three rows


@inlined
def _log(field: Tabled, x: int) -> int:
    return signed(field.logs[0, unsigned(x)])


@inlined
def _power(field: Tabled, log: int) -> int:
    return signed(field.powers[unsigned(log)])


@inlined
def _reduced(field: Tabled, log: int) -> int:
    """A sum of two logarithms as a logarithm again. That of 0 stays where all the powers are 0."""
    units = field.order - 1
    if log >= 2 * units:
        return 2 * units
    return signed(min(unsigned(log), unsigned(log - units)))  # a branch would be mispredicted half the time


@inlined
def _quotient(field: Tabled, x: int, y: int) -> int:
    return _power(field, _log(field, x) + field.order - 1 - _log(field, y))


@inlined
def _add_multiple(field: Tabled, f: Array, log_of_factor: int, logs: Array, terms: int) -> None:
    """Add a multiple of the polynomial with these logarithms to f."""
    for k in range(unsigned(terms)):
        f[k] ^= _power(field, log_of_factor + logs[k])


@inlined
def _quadratic_root(splitting: BinarySplitting, b: int, c: int) -> int:
    """A root of x² + bx + c, or −1 unless it has two. The other is that plus b. With x = by, y² + y = c/b²."""
    field = splitting.field
    if b == 0:
        return -1
    constant = _quotient(field, c, times(field, b, b))
    y = signed(splitting.of_quadratic[unsigned(constant)])
    return times(field, b, y) if y or constant == 0 else -1


@inlined
def _cubic_root(splitting: BinarySplitting, a: int, p: int, q: int) -> int:
    """A root of y³ + py + q plus a, for p ≠ 0, or else −1. With y = z·√p, z³ + z = q/√p³."""
    field = splitting.field
    log = _log(field, p)
    root_of_p = _power(field, (log + (log & 1) * (field.order - 1)) >> 1)
    constant = _quotient(field, q, times(field, p, root_of_p))
    z = signed(splitting.of_cubic[unsigned(constant)])
    return times(field, z, root_of_p) ^ a if z or constant == 0 else -1


@inlined
def _write_pair(splitting: BinarySplitting, b: int, c: int, at: int) -> bool:
    """Write the two roots of x² + bx + c, if it has them."""
    root = _quadratic_root(splitting, b, c)
    splitting.positions[unsigned(at)], splitting.positions[unsigned(at + 1)] = root, root ^ b
    return root >= 0


@inlined
def _solve(splitting: BinarySplitting, f: Array, degree: int, at: int) -> int:
    """Write the roots of a monic f of a degree from 1 to 4. Return that degree if it has so many, and otherwise 0."""
    field = splitting.field
    if degree == 1:
        splitting.positions[unsigned(at)] = f[0]
        return 1
    if degree == 2:
        return 2 if _write_pair(splitting, f[1], f[0], at) else 0

    # A quartic with the roots r_i has the resolvent cubic with the root θ = r_1·r_2 + r_3·r_4.
    a, b, c = f[2], f[1], f[0]
    if degree == 4:
        b, c = times(field, f[3], f[1]), times(field, times(field, f[3], f[3]), f[0]) ^ times(field, f[1], f[1])
    p = times(field, a, a) ^ b
    if p == 0 or (degree == 4 and f[3] == 0):
        return _DEGENERATE
    theta = _cubic_root(splitting, a, p, times(field, a, b) ^ c)
    if theta < 0:
        return 0
    if degree == 3:
        splitting.positions[unsigned(at + 2)] = theta
        return 3 if _write_pair(splitting, a ^ theta, b ^ times(field, theta, a ^ theta), at) else 0
    # It is (x² + ux + v)(x² + (f_3 + u)x + θ + v).
    u = _quadratic_root(splitting, f[3], f[2] ^ theta)
    if u < 0:
        return 0
    v = _quotient(field, f[1] ^ times(field, u, theta), f[3])
    return 4 if _write_pair(splitting, u, v, at) & _write_pair(splitting, f[3] ^ u, theta ^ v, at + 2) else 0


@helper
def _splits(splitting: BinarySplitting, f: Array, degree: int) -> bool:
    """Compute the conjugates of x. The last is x again exactly if f is a product of distinct linear factors."""
    field, of_squares, conjugates = splitting.field, splitting.of_squares, splitting.conjugates
    power, logs_of_f = splitting.spare[0], splitting.spare[1]
    size, plain = unsigned(degree), unsigned((degree + 1) >> 1)  # so many of the x^(2j) need no reduction
    for k in range(size):
        power[k], logs_of_f[k] = f[k], _log(field, f[k])
    for exponent in range(degree, 2 * degree - 1):  # `power` is x^exponent modulo f
        if exponent & 1 == 0:
            for k in range(size):
                of_squares[unsigned(exponent >> 1), k] = _log(field, power[k])
        log_of_top, lower = _log(field, power[size - unsigned(1)]), 0
        for k in range(size):
            power[k], lower = lower ^ _power(field, log_of_top + logs_of_f[k]), power[k]

    log_of_zero = _log(field, 0)
    i = 0
    while 1 << i < degree and i <= splitting.m:
        for k in range(size):
            conjugates[unsigned(i), k] = log_of_zero
        conjugates[i, 1 << i] = 0
        i += 1
    for following in range(unsigned(i), unsigned(splitting.m + 1)):  # the square of Σ c_j·x^j is Σ c_j²·x^(2j)
        last = conjugates[following - unsigned(1)]
        for j in range(plain):
            power[j + j], power[j + j + unsigned(1)] = _power(field, _reduced(field, 2 * last[j])), 0
        for j in range(plain, size):
            _add_multiple(field, power, _reduced(field, 2 * last[j]), of_squares[j], size)
        for k in range(size):
            conjugates[following, k] = _log(field, power[k])
    is_x = True
    for k in range(size):
        is_x &= conjugates[splitting.m, k] == (0 if k == 1 else log_of_zero)
    return is_x


@inlined
def _compute_trace(splitting: BinarySplitting, number: int, degree: int) -> None:
    field, trace, log_of_factor = splitting.field, splitting.traces[number], number
    for k in range(unsigned(degree)):
        trace[k] = 0
    for i in range(unsigned(splitting.m)):
        _add_multiple(field, trace, log_of_factor, splitting.conjugates[i], degree)
        log_of_factor = _reduced(field, 2 * log_of_factor)


@inlined
def _divide(field: Tabled, f: Array, degree: int, g: Array, degree_of_g: int, logs: Array) -> int:
    """f becomes its remainder, followed by its quotient if g is monic. Return the degree of the remainder."""
    log_of_scale = field.order - 1 - _log(field, g[unsigned(degree_of_g)])
    for k in range(unsigned(degree_of_g)):
        logs[k] = _reduced(field, _log(field, g[k]) + log_of_scale)
    while degree >= degree_of_g:
        log_of_top, shift = _log(field, f[unsigned(degree)]), unsigned(degree - degree_of_g)
        for k in range(unsigned(degree_of_g)):
            f[shift + k] ^= _power(field, log_of_top + logs[k])
        degree -= 1
    while degree >= 0 and f[unsigned(degree)] == 0:
        degree -= 1
    return degree


@inlined
def _split_by_trace(splitting: BinarySplitting, top: int, number: int, degree_of_f: int) -> int:
    """Replace the top factor by its parts on whose roots this trace is 0 and 1. Return the new top."""
    field, factor, degree = splitting.field, splitting.factors[top], splitting.factor_degrees[top]
    first, second, logs = splitting.spare[0], splitting.spare[1], splitting.spare[2]
    splitting.next_traces[top] = number + 1
    for k in range(unsigned(degree_of_f + 1)):
        first[k], second[k] = splitting.traces[unsigned(number), k], factor[k]
    larger, smaller = degree_of_f - 1, degree
    while smaller > 0:  # Euclid's algorithm
        larger, smaller = smaller, _divide(field, first, larger, second, smaller, logs)
        first, second = second, first
    if smaller == 0 or larger == degree:
        return top

    part, scale = splitting.factors[top + 1], inverse(field, first[larger])
    for k in range(unsigned(larger + 1)):
        part[k] = times(field, first[k], scale)
    _divide(field, factor, degree, part, larger, logs)
    for k in range(unsigned(degree - larger + 1)):
        factor[k] = factor[k + unsigned(larger)]
    splitting.factor_degrees[top], splitting.factor_degrees[top + 1] = degree - larger, larger
    splitting.next_traces[top + 1] = number + 1
    return top + 1


@compiled_function
def roots_by_binary_traces(splitting: BinarySplitting) -> int:
    """The trace of α^k·x is 0 or 1, and any two elements differ in it for some k below m."""
    factors, positions, polynomial = splitting.factors, splitting.positions, splitting.polynomial
    degree = len(polynomial) - 1
    while polynomial[degree] == 0:
        degree -= 1
    for k in range(degree + 1):  # the mirror image is monic, and has the roots X_j
        factors[0, k] = polynomial[degree - k]

    splitting.factor_degrees[0], splitting.next_traces[0] = degree, 0
    top = count = known_traces = 0
    while top >= 0 and degree:
        found = _DEGENERATE
        if splitting.factor_degrees[top] <= _LARGEST_CLOSED_FORM:
            found = _solve(splitting, factors[top], splitting.factor_degrees[top], count)
        if found == 0:
            return 0
        if found > 0:
            count, top = count + found, top - 1
            continue
        if known_traces == 0 and not _splits(splitting, factors[0], degree):
            return 0
        number = splitting.next_traces[top]
        if number == known_traces:
            _compute_trace(splitting, number, degree)
            known_traces += 1
        top = _split_by_trace(splitting, top, number, degree)

    for i in range(count):
        positions[i] = splitting.position_of[unsigned(positions[i])]
        if positions[i] < 0:
            return 0
        for j in range(0 if known_traces else i):  # `_splits` has not shown that they differ
            if positions[j] == positions[i]:
                return 0
    return count
