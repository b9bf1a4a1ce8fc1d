"""The Welch–Berlekamp decoder of skew polynomials, by interpolation through one triple (a, b, y) after the other.

It keeps two *rows*. A row is a pair of polynomials (V, N) with V(a, y) + N(a, b) = 0 at the triples so far, and has a
weight w with deg N ≤ w and deg V ≤ w − k + 1. In the end the lighter row has the annihilator of the errors as its V,
and N = −V·f for the message f.

References:
    Loidreau, "A Welch–Berlekamp like algorithm for decoding Gabidulin codes", Coding and Cryptography (2006).
    Kötter and Kschischang, "Coding for errors and erasures in random network coding" (2008).
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.arithmetic import KernelField, conjugate, conjugate_times, inverse, minus, plus_product, times
from ..field.polynomials import Sigma
from ..halting import is_halted
from ..integers import signed, unsigned
from ..jit import inlined
from .binding import FAILED, compiled_function
from .buffers import clear


class Interpolation(NamedTuple):
    """The input, the output and the int64 scratch, in which the first index is that of the row."""

    field: KernelField
    sigma: Sigma
    a: Array
    b: Array
    y: Array
    erased: Array  # the triples to leave out. It is empty if there are none.
    message: Array  # the k coefficients of f, highest degree first
    values: Array  # V(a, y) + N(a, b) at each triple
    of_v: Array  # the coefficients of V, lowest degree first, after one zero
    of_n: Array  # those of N, alike
    halt: Array


@inlined
def _step_polynomials(
    field: KernelField, frobenius: int, pivot: Array, other: Array, degree: int, ratio: int, c: int
) -> None:
    """other += ratio·pivot, and pivot = (x + c)·pivot, for a pivot of at most this degree."""
    lower = 0
    for place in range(1, degree + 2):
        at = unsigned(place)
        entry = pivot[at]
        shifted = conjugate(field, entry, frobenius)
        other[at], pivot[at] = plus_product(field, other[at], ratio, entry), plus_product(field, lower, c, entry)
        lower = shifted
    pivot[unsigned(max(0, degree + 2))] = lower


@inlined
def _take_triple(state: Interpolation, triple: int, pivot: int, weight: int) -> None:
    """Make both rows zero at a triple. The pivot is the lighter row of those that are not, and has this weight."""
    field, frobenius, a = state.field, state.sigma.frobenius, state.a
    of_pivot, of_other = state.values[pivot], state.values[1 - pivot]
    scale = minus(field, 0, inverse(field, of_pivot[triple]))
    ratio = times(field, of_other[triple], scale)
    # With c = −D_a(Δ)/Δ for the value Δ, the factor x + c is zero at (a, Δ).
    c = times(field, conjugate_times(field, of_pivot[triple], frobenius, a[triple]), scale)
    for later in range(triple + 1, len(a)):
        at = unsigned(later)
        value = of_pivot[at]
        stepped = plus_product(field, conjugate_times(field, value, frobenius, a[at]), c, value)
        of_other[at], of_pivot[at] = plus_product(field, of_other[at], ratio, value), stepped
    degree_of_v = weight - len(state.message) + 1
    _step_polynomials(field, frobenius, state.of_v[pivot], state.of_v[1 - pivot], degree_of_v, ratio, c)
    _step_polynomials(field, frobenius, state.of_n[pivot], state.of_n[1 - pivot], weight, ratio, c)


@inlined
def _divide(state: Interpolation, t: int) -> bool:
    """Solve V·f + N = 0 in the second row, whose V has the degree t. It returns False if a remainder is left."""
    field, (frobenius, field_degree), message = state.field, state.sigma, state.message
    v, rest = state.of_v[1, 1:], state.of_n[1, 1:]
    scale = minus(field, 0, inverse(field, v[t]))
    for degree in range(len(message) - 1, -1, -1):
        # The term c·x^degree of f adds V_j·σ^j(c) to the coefficient of x^(degree + j).
        c = conjugate(field, times(field, rest[degree + t], scale), -t * frobenius % field_degree)
        message[len(message) - 1 - degree] = c
        for j in range(t):
            rest[unsigned(degree + j)] = plus_product(field, rest[unsigned(degree + j)], v[unsigned(j)], c)
            c = conjugate(field, c, frobenius)
    remainder = 0
    for degree in range(t):
        remainder |= rest[degree]
    return remainder == 0


@compiled_function
def find_message(state: Interpolation) -> int:
    """The correction from triples to their message. Its count is the sum-rank weight of the y − f(a, b)."""
    values, k = state.values, len(state.message)
    for triple in range(len(state.a)):
        is_kept = len(state.erased) == 0 or state.erased[triple] == 0
        values[0, triple] = signed(state.b[triple]) if is_kept else 0
        values[1, triple] = signed(state.y[triple]) if is_kept else 0
    clear(state.of_v)
    clear(state.of_n)
    state.of_n[0, 1] = state.of_v[1, 1] = 1
    first_weight, second_weight = 0, k - 1
    for triple in range(len(state.a)):
        if is_halted(state.halt):
            return FAILED
        if values[0, triple] == 0 and values[1, triple] == 0:
            continue
        takes_first = values[1, triple] == 0 or (values[0, triple] != 0 and first_weight <= second_weight)
        _take_triple(state, triple, 0 if takes_first else 1, first_weight if takes_first else second_weight)
        first_weight += takes_first
        second_weight += not takes_first
    t = second_weight - k + 1
    return t if second_weight < first_weight and _divide(state, t) else FAILED
