"""Building the Gray images of many skew cyclic codes < g + u·w, u·a >, and screening them.

This is for σ = 1 and λ1 = 0, where g and a are products of factors. `screening_by_generators.py` takes any code.

A polynomial here is an int64 array, lowest degree first, that ends at its degree. The codes of a family share g and a,
and their w are the multiples of one *least* w that have a lower degree than a. They also share a subcode, that of the
residue generator *shared* with w = 0, so a low-weight word in that drops them all.
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.arithmetic import KernelField, plus_product, times
from ..field.rows import clear_row, reduce_unless_halted
from ..halting import is_halted
from ..integers import random_below
from ..jit import helper, inlined, kernel
from .canteaut_chabaud import PivotingScratch, Rounds, lightest_nearby

# A drawn w takes one pseudo-random number for each digit, and has fewer digits than this.
DRAWS_FOR_A_MEMBER = 2**17
# The shared subcode gets a round for this many members, up to the rounds of one member.
_MEMBERS_TO_A_ROUND = 4


class FactoredSpace(NamedTuple):
    field: KernelField
    s: int
    order_of_s: int
    n: int
    gray: Array  # the 2 × ℓ matrix
    factors: Array  # those of the modulus, with zeros after them
    degrees: Array  # of the factors


class Exponents(NamedTuple):
    """[family, factor] is the exponent of that factor."""

    g: Array
    a: Array
    least: Array
    shared: Array


class FactoredBatch(NamedTuple):
    """A batch of codes: of family f, the counts[f] members with the numbers from firsts[f] on."""

    exponents: Exponents
    firsts: Array
    counts: Array
    is_drawn: bool  # whether the digits of w/least are pseudo-random, or else those of the member's number
    first_digits: Array  # unless it is empty, a member is left out if this is False at the top digit of its number


class Polynomials(NamedTuple):
    """Scratch buffers for n + 1 coefficients each."""

    g: Array
    w: Array
    a: Array
    least: Array
    shared: Array


class Images(NamedTuple):
    """Scratch buffers for (n + 1)·ℓ entries each."""

    of_a: Array
    of_g: Array
    of_w: Array
    of_row: Array


class FactoredScratch(NamedTuple):
    polynomials: Polynomials
    images: Images
    pivoting: PivotingScratch  # with a row for each dimension
    columns: Array  # 0, 1, 2, … for each entry of an image
    pivots: Array


class ScreeningProgress(NamedTuple):
    """How far the screening is."""

    family: int
    members_done: int
    bound: int  # no member of the family has a larger distance; it is set before the first


@helper
def _multiply_out(space: FactoredSpace, exponents: Array, out: Array) -> int:
    """Write the product of the factors to `out`, and return its degree."""
    for i in range(len(out)):
        out[i] = 0
    out[0] = 1
    degree = 0
    for number in range(len(space.factors)):
        factor, factor_degree = space.factors[number], space.degrees[number]
        for _ in range(exponents[number]):
            degree += factor_degree
            for i in range(degree, -1, -1):  # from the top, so that it can work in place
                total = 0
                for j in range(min(i, factor_degree) + 1):
                    total = plus_product(space.field, total, factor[j], out[i - j])
                out[i] = total
    return degree


@helper
def _choose_w(field: KernelField, least: Array, digits: int, number: int, is_drawn: bool, w: Array) -> None:
    """w = least times the polynomial with this many digits that the number stands for."""
    for i in range(len(w)):
        w[i] = 0
    rest = number
    for place in range(digits):
        if is_drawn:
            digit = random_below(field.order, number * DRAWS_FOR_A_MEMBER + place)
        else:
            rest, digit = divmod(rest, field.order)
        if digit:
            for i in range(len(least)):
                w[place + i] = plus_product(field, w[place + i], digit, least[i])


@helper
def _left_out_from(number: int, q: int, first_digits: Array) -> int:
    """How many members in a row are left out from this one on, since they share its top digit."""
    if len(first_digits) == 0:
        return 0
    place = 1
    while number // q >= place:
        place *= q
    top_digit = number // place
    return 0 if first_digits[top_digit] else (top_digit + 1) * place - number


@inlined
def _spread(field: KernelField, f: Array, factors: Array, out: Array) -> None:
    """Write each coefficient of f times each of the ℓ factors to `out`."""
    for j in range(len(factors)):
        factor, target = factors[j], out[j :: len(factors)]
        for i in range(len(f)):
            target[i] = f[i] * factor if factor <= 1 else times(field, f[i], factor)


@inlined
def _write_shifted(matrix: Array, row: int, start: int, entries: Array) -> None:
    clear_row(matrix, row)
    target = matrix[row, start:]
    for i in range(len(entries)):
        target[i] = entries[i]


@helper
def _write_image(space: FactoredSpace, g: Array, a: Array, scratch: FactoredScratch) -> int:
    """Write the images of u·x^i·a and of x^i*(g + u·w) = x^i·g + u·s^i·x^i·w, and return their number."""
    field, n, ell = space.field, space.n, space.gray.shape[1]
    matrix = scratch.pivoting.matrix
    of_a, of_g, of_w, entries = scratch.images
    first_of_g, k1 = n + 1 - len(a), n + 1 - len(g)
    _spread(field, a, space.gray[1], of_a)
    for shift in range(first_of_g):
        _write_shifted(matrix, shift, shift * ell, of_a[: len(a) * ell])
    _spread(field, g, space.gray[0], of_g)
    _spread(field, scratch.polynomials.w[: len(g)], space.gray[1], of_w)
    power_of_s = 1
    for first in range(min(space.order_of_s, k1)):  # the rows with one power of s have the same entries
        for i in range(len(g) * ell):
            entries[i] = plus_product(field, of_g[i], power_of_s, of_w[i])
        for shift in range(first, k1, space.order_of_s):
            _write_shifted(matrix, first_of_g + shift, shift * ell, entries[: len(g) * ell])
        power_of_s = times(field, power_of_s, space.s)
    return first_of_g + k1


@helper
def _least_weight_found(
    space: FactoredSpace,
    g: Array,
    a: Array,
    scratch: FactoredScratch,
    rounds: int,
    limit: int,
    enough: int,
    halt: Array,
) -> int:
    """The least weight that `lightest_nearby` finds in the image of the code of g, a and the w in `scratch`."""
    matrix, multiples, word = scratch.pivoting
    image = matrix[: _write_image(space, g, a, scratch)]
    reduce_unless_halted(space.field, image, scratch.columns, 0, scratch.pivots, multiples, halt)
    if is_halted(halt):
        return 0
    return lightest_nearby(space.field, PivotingScratch(image, multiples, word), Rounds(0, rounds, True), limit, enough)


@kernel
def next_survivor(
    space: FactoredSpace,
    batch: FactoredBatch,
    place: ScreeningProgress,
    threshold: int,
    rounds: int,
    scratch: FactoredScratch,
    halt: Array,
) -> tuple[int, int, int, int]:
    """Go on to the next code in which `rounds` rounds of Canteaut–Chabaud find no weight up to `threshold`.

    It returns the weight of some word in that code, whose polynomials are then in `scratch`, or 0 at the end. The three
    fields of the new `ScreeningProgress` follow.
    """
    exponents, out = batch.exponents, scratch.polynomials
    family, done, bound = place
    while family < len(batch.counts) and not is_halted(halt):
        count = batch.counts[family]
        g = out.g[: 1 + _multiply_out(space, exponents.g[family], out.g)]
        a = out.a[: 1 + _multiply_out(space, exponents.a[family], out.a)]
        least = out.least[: 1 + _multiply_out(space, exponents.least[family], out.least)]
        if done == 0:
            shared = out.shared[: 1 + _multiply_out(space, exponents.shared[family], out.shared)]
            for i in range(len(out.w)):
                out.w[i] = 0
            shared_rounds = min(rounds, 1 + count // _MEMBERS_TO_A_ROUND)
            bound = _least_weight_found(space, shared, a, scratch, shared_rounds, len(scratch.columns), threshold, halt)
        while done < count and bound > threshold:
            number = batch.firsts[family] + done
            left_out = _left_out_from(number, space.field.order, batch.first_digits)
            if left_out:
                done += left_out
                continue
            _choose_w(space.field, least, len(a) - len(least), number, batch.is_drawn, out.w)
            done += 1
            weight = _least_weight_found(space, g, a, scratch, rounds, bound, threshold, halt)
            if weight > threshold:
                return weight, family, done, bound
        family += 1
        done = 0
    return 0, family, done, bound
