"""Two ways from a locator polynomial to the positions of the errors.

In characteristic 2, `binary_roots.py` takes the place of the trace algorithm here.
The `word` of such a compiled function is the polynomial f, with the lowest degree first, f(0) = 1 and zeros at the end.
It writes each position j with f(1/X_j) = 0 to `out`, and returns their number. If f has other roots too, it may return
less.

References:
    The file lib/bch.c of Linux finds roots by Berlekamp's trace algorithm, for binary codes.
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.tabled import Tabled, conjugate, inverse, minus, plus, plus_product, times
from ..integers import signed, unsigned
from ..jit import helper, inlined
from ..lanes import LANES, bit_or, differ, fill, load, load_octets, store_octets
from .binding import CompiledFunction, compiled_function, run
from .buffers import clear, list_set_bits, move

# The positions that one table of Chien's search serves, in a binary code.
BINARY_BLOCK = 256


class Evaluation(NamedTuple):
    polynomial: Array
    positions: Array
    n: int
    m: int
    digits: Array  # [x] has the m digits of the element x. It has no rows if m is 1.
    evaluate: (
        CompiledFunction  # from the digits of the coefficients to the lowest digit of the n values, then the next, …
    )


@compiled_function
def roots_by_chien(evaluation: Evaluation) -> int:
    """Chien's search, as one product with a matrix."""
    polynomial, positions, n, m, digits, evaluate = evaluation
    for k in range(len(polynomial)):
        if m == 1:
            evaluate.word[k] = polynomial[k]
        else:
            move(evaluate.word, k * m, digits, polynomial[k] * m, m)
    run(evaluate)
    count = 0
    for at in range(0, n, LANES):
        any_bits = load(evaluate.out, at)
        for digit in range(1, m):
            any_bits = bit_or(any_bits, load(evaluate.out, digit * n + at))
        count = list_set_bits(~differ(any_bits, fill(any_bits, 0)), at, n, positions, count)
    return count


class BinaryEvaluation(NamedTuple):
    field: Tabled  # of order 2^m
    m: int
    polynomial: Array
    positions: Array
    n: int
    step: int  # X_j/X_(j + BINARY_BLOCK), which is the same for all j
    # From the bits of the coefficients to the lowest bit of the first values, then the next, …, all packed in bytes.
    evaluate: CompiledFunction


@inlined
def _pack(coefficients: Array, m: int, octets: Array) -> None:
    """Write the m bits of each, with no gap."""
    waiting = waiting_bits = written = 0
    for coefficient in coefficients:
        waiting |= coefficient << waiting_bits
        store_octets(octets, written, waiting)
        whole_octets = (waiting_bits + m) >> 3
        written += whole_octets
        waiting >>= 8 * whole_octets
        waiting_bits = (waiting_bits + m) & 7


@compiled_function
def roots_by_binary_chien(evaluation: BinaryEvaluation) -> int:
    """Chien's search on packed bits. The values of f on the next block are those of f(step·x) on the first."""
    field, m, polynomial, positions, n, step, evaluate = evaluation
    degree = _degree(polynomial, len(polynomial) - 1)
    count = 0
    for first in range(0, n, BINARY_BLOCK):
        _pack(polynomial, m, evaluate.word)
        run(evaluate)
        for at in range(0, BINARY_BLOCK, LANES):
            any_bits = unsigned(0)
            for plane in range(m):
                any_bits |= load_octets(evaluate.out, (plane * BINARY_BLOCK + at) >> 3)
            count = list_set_bits(~any_bits, first + at, n, positions, count)
        if count == degree:
            break
        factor = 1
        for k in range(1, degree + 1):
            factor = times(field, factor, step)
            polynomial[k] = times(field, polynomial[k], factor)
    return count


class Splitting(NamedTuple):
    """The input and the scratch arrays of the trace algorithm. Those are int64, and each row holds a polynomial."""

    field: Tabled  # of order p^degree
    degree: int
    polynomial: Array
    positions: Array
    position_of: Array  # [X_j] is j, and for any other element it is −1
    solutions: Array  # [c] is a y with y² + y = c, if there is one
    of_monomials: Array  # [j] is x^(p·j) modulo f
    conjugates: Array  # [i] is x^(p^i) modulo f
    traces: Array  # [k] is the trace of α^k·x modulo f
    factors: Array  # a stack of monic factors of f
    factor_degrees: Array
    next_traces: Array  # for each factor, the first trace that may split it
    spare: Array  # four rows


@inlined
def _degree(f: Array, highest: int) -> int:
    """−1 for the zero polynomial."""
    while highest >= 0 and f[highest] == 0:
        highest -= 1
    return highest


@inlined
def _add_multiple(field: Tabled, f: Array, shift: int, factor: int, g: Array, terms: int) -> None:
    """f += factor·x^shift·g."""
    log_of_factor = unsigned(field.logs[0, unsigned(factor)])
    for k in range(unsigned(terms)):
        at = unsigned(shift) + unsigned(k)
        f[at] = plus(field, f[at], field.powers[log_of_factor + field.logs[0, unsigned(g[unsigned(k)])]])


@helper
def _divide(field: Tabled, f: Array, degree: int, g: Array, degree_of_g: int) -> int:
    """f becomes its remainder, followed by its quotient if g is monic. Return the degree of the remainder."""
    scale = minus(field, 0, inverse(field, g[degree_of_g]))
    for top in range(degree, degree_of_g - 1, -1):
        _add_multiple(field, f, top - degree_of_g, times(field, f[top], scale), g, degree_of_g)
    return _degree(f, degree if degree < degree_of_g else degree_of_g - 1)


@helper
def _splits(splitting: Splitting, f: Array, degree: int) -> bool:
    """Compute the conjugates of x. The last is x again exactly if f is a product of distinct linear factors."""
    field, of_monomials, conjugates, power = (
        splitting.field,
        splitting.of_monomials,
        splitting.conjugates,
        splitting.spare[0],
    )
    p = field.characteristic
    plain = (degree + p - 1) // p  # so many of the x^(p·j) need no reduction
    clear(power)
    power[p * (plain - 1)] = 1
    for j in range(plain, degree):
        for _ in range(p):
            move(power, 1, power, 0, degree)
            power[0] = 0
            _add_multiple(field, power, signed(0), minus(field, signed(0), power[degree]), f, degree)
        move(of_monomials[j], 0, power, 0, degree)

    clear(conjugates)
    conjugates[0, 1] = 1
    for i in range(splitting.degree):  # the p-th power of Σ c_j·x^j is Σ c_j^p·x^(p·j)
        last, following = conjugates[i], conjugates[i + 1]
        for j in range(plain):
            following[p * j] = conjugate(field, last[j], 1)
        for j in range(plain, degree):
            _add_multiple(field, following, signed(0), conjugate(field, last[j], 1), of_monomials[j], degree)
    last = conjugates[splitting.degree]
    return bool(_degree(last, degree - 1) == 1 and last[1] == 1 and last[0] == 0)


@inlined
def _compute_trace(splitting: Splitting, k: int, degree: int) -> None:
    field, trace = splitting.field, splitting.traces[k]
    clear(trace)
    factor = signed(field.powers[k])
    for i in range(splitting.degree):
        _add_multiple(field, trace, signed(0), factor, splitting.conjugates[i], degree)
        factor = conjugate(field, factor, 1)


@helper
def _split_by_trace(splitting: Splitting, top: int, k: int, degree_of_f: int) -> int:
    """Replace the top factor by its parts, on each of whose roots trace k has one value. Return the new top."""
    field, factors, degrees = splitting.field, splitting.factors, splitting.factor_degrees
    trace, rest, first, second = splitting.spare[0], splitting.spare[1], splitting.spare[2], splitting.spare[3]
    degree = degrees[top]
    move(rest, 0, factors[top], 0, degree + 1)
    move(trace, 0, splitting.traces[k], 0, degree_of_f)
    degree_of_trace = _divide(field, trace, degree_of_f - 1, rest, degree)
    for value in range(field.characteristic - 1):  # what is left has the last value
        if degree_of_trace < 1 or degree == 1:
            break
        # Euclid's algorithm gives the greatest common divisor of the rest and trace − value.
        move(first, 0, rest, 0, degree + 1)
        move(second, 0, trace, 0, degree_of_trace + 1)
        second[0] = minus(field, second[0], value)
        larger, smaller = degree, degree_of_trace
        while smaller > 0:
            larger, smaller = smaller, _divide(field, first, larger, second, smaller)
            first, second = second, first
        if smaller == 0 or larger == degree:
            continue
        part, scale = factors[top], inverse(field, first[larger])
        for j in range(larger + 1):
            part[j] = times(field, first[j], scale)
        degrees[top], splitting.next_traces[top] = larger, k + 1
        top += 1
        _divide(field, rest, degree, part, larger)
        degree -= larger
        move(rest, 0, rest, larger, degree + 1)
    move(factors[top], 0, rest, 0, degree + 1)
    degrees[top], splitting.next_traces[top] = degree, k + 1
    return top


@compiled_function
def roots_by_traces(splitting: Splitting) -> int:
    """Berlekamp's trace algorithm, whose cost does not grow with the length.

    The trace of α^k·x takes its values in F_p, and any two elements differ in it for some k below the degree.
    """
    field, factors, positions = splitting.field, splitting.factors, splitting.positions
    degree = _degree(splitting.polynomial, len(splitting.polynomial) - 1)
    for k in range(degree + 1):  # the mirror image is monic, and has the roots X_j
        factors[0, k] = splitting.polynomial[degree - k]
    is_in_closed_form = degree == 1 or (degree == 2 and factors[0, 1] != 0)
    if degree == 0 or not (is_in_closed_form or _splits(splitting, factors[0], degree)):
        return 0

    splitting.factor_degrees[0], splitting.next_traces[0] = degree, 0
    top = count = known_traces = 0
    while top >= 0:
        c, b = factors[top, 0], factors[top, 1]
        if splitting.factor_degrees[top] == 1:
            positions[count] = minus(field, 0, c)
            count += 1
            top -= 1
        elif splitting.factor_degrees[top] == 2 and b != 0:  # with x = b·y, x² + b·x + c = 0 is y² + y = −c/b²
            constant = minus(field, 0, times(field, c, inverse(field, times(field, b, b))))
            y = signed(splitting.solutions[constant])
            positions[count] = times(field, b, y)
            positions[count + 1] = minus(field, minus(field, 0, b), positions[count])
            if plus_product(field, y, y, y) != constant or positions[count] == positions[count + 1]:
                return 0
            count += 2
            top -= 1
        else:
            k = splitting.next_traces[top]
            if k == known_traces:
                _compute_trace(splitting, k, degree)
                known_traces += 1
            top = _split_by_trace(splitting, top, k, degree)
    for i in range(count):
        positions[i] = splitting.position_of[positions[i]]
        if positions[i] < 0:
            return 0
    return count
