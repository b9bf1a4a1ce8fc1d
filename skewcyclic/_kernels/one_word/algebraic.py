"""Decoding one word from a run of zeros of its code.

Position j has the locator X_j, and syndrome i is Σ Y_j·X_j^i over the errors, where Y_j is the error times a constant.
The zeros lie in a *splitting field* of degree m over the code's field. The number of an element there has its m digits
in the base q, so the code's own elements are those below q.

References:
    The source of galois.BCH.decode has the steps: Berlekamp–Massey, Chien's search and Forney's formula.
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..decoding.berlekamp_massey import LocatorScratch, coefficient, shortest_recurrence
from ..field.arithmetic import KernelField, inverse, plus, plus_product, times
from ..integers import signed, unsigned
from ..jit import helper, inlined
from ..lanes import LANES, differ, fill, load
from .binding import FAILED, CompiledFunction, compiled_function, run
from .buffers import clear, list_set_bits, weight


class ForneyScratch(NamedTuple):
    """int64 rows with an entry for each syndrome, and one more."""

    places: Array  # the positions of the erasures, and then those of the errors
    of_erasures: Array  # their locator polynomial
    omega: Array
    derivative: Array
    points: Array  # 1/X_j for each of the places
    numerators: Array
    denominators: Array


class ErrorValues(NamedTuple):
    """What Forney's formula needs to know of the code."""

    p: int
    q: int
    locators: Array
    weights: Array  # X_j times the error for which Y_j is 1


class AlgebraicDecoding(NamedTuple):
    field: KernelField  # the splitting field
    values: ErrorValues
    is_narrow_binary: int  # whether q = 2, the zeros are X, X², …, X^2t, and there are no erasures
    erased: Array  # any positions after those of the locators are taken as right
    to_syndromes: (
        CompiledFunction  # it has the word, and gives the lowest digit of each syndrome, then the next, and so on
    )
    base: int  # of those digits
    find_roots: CompiledFunction  # one of `roots.py`
    syndromes: Array
    recurrence: LocatorScratch
    scratch: ForneyScratch


@inlined
def _join_digits(digits: Array, base: int, syndromes: Array) -> None:
    first = len(digits) - len(syndromes)
    place = 0  # the highest digit replaces the syndrome of the last word
    while first >= 0:
        for i in range(unsigned(len(syndromes))):
            syndromes[i] = syndromes[i] * place + digits[unsigned(first) + unsigned(i)]
        first, place = first - len(syndromes), base


@inlined
def _list_erasures(erased: Array, places: Array) -> int:
    """Return their number, up to len(places)."""
    count = 0
    for at in range(0, len(erased), LANES):
        count = list_set_bits(differ(load(erased, at), fill(erased, 0)), at, len(erased), places, count)
    return count


@helper
def _times_factor(field: KernelField, f: Array, highest: int, negated_locator: int) -> None:
    """Multiply by 1 − X·x, up to this degree."""
    for k in range(highest, 0, -1):
        f[unsigned(k)] = plus_product(field, f[unsigned(k)], negated_locator, f[unsigned(k - 1)])


@inlined
def _subtract_values(
    field: KernelField,
    values: ErrorValues,
    word: Array,
    syndromes: Array,
    of_errors: Array,
    errors: int,
    erasures: int,
    scratch: ForneyScratch,
) -> bool:
    """Subtract the errors.

    By Forney's formula Y_j is −X_j·Ω/Λ′ at 1/X_j, for the locator polynomial Λ of errors and erasures.

    It returns whether all the values lie in the code's field.
    """
    p, q, locators, weights = values
    places, of_erasures, omega, derivative, points, numerators, denominators = scratch
    count = errors + erasures
    multiple = 0  # k + 1 modulo p
    for k in range(count):
        multiple = multiple + 1 if multiple + 1 < p else 0
        omega[k] = coefficient(field, of_errors, errors + 1, syndromes, k)
        term = of_errors[k + 1]
        if erasures and multiple:
            term = coefficient(field, of_erasures, erasures + 1, of_errors, k + 1)
        derivative[k] = times(field, multiple, term)
        points[k] = inverse(field, locators[places[k]])
    for j in range(count):
        numerators[j], denominators[j] = omega[count - 1], derivative[count - 1]
    for k in range(count - 2, -1, -1):  # Horner's rule at all the points together, so that no step waits for the last
        of_omega, of_derivative = omega[k], derivative[k]
        for j in range(count):
            numerators[j] = plus_product(field, of_omega, numerators[j], points[j])
            denominators[j] = plus_product(field, of_derivative, denominators[j], points[j])
    for j in range(count):
        if denominators[j] == 0:  # an error was located at an erasure
            return False
        change = times(field, times(field, weights[places[j]], numerators[j]), inverse(field, denominators[j]))
        if change >= q:
            return False
        word[places[j]] = plus(field, signed(word[places[j]]), change)
    return True


@inlined
def _locate_errors(decoding: AlgebraicDecoding, erasures: int) -> int:
    """List the positions of the errors after those of the erasures, and return their number."""
    syndromes, find_roots, of_errors = decoding.syndromes, decoding.find_roots, decoding.recurrence.first
    # Where syndrome 2i is the square of syndrome i, every second step finds no discrepancy, and every error is 1.
    stride = 2 if decoding.is_narrow_binary else 1
    errors = shortest_recurrence(decoding.field, syndromes[erasures:], stride, decoding.recurrence)
    if 2 * errors + erasures > len(syndromes):
        return FAILED
    if errors:
        for k in range(len(find_roots.word)):  # a copy in one piece would wait for the writes just before it
            find_roots.word[k] = of_errors[k] if k <= errors else 0
        if run(find_roots) != errors:
            return FAILED
    for j in range(errors):
        decoding.scratch.places[erasures + j] = find_roots.out[j]
    return errors


@compiled_function
def decode_algebraically(decoding: AlgebraicDecoding) -> int:
    """Decode one word. After a success it vanishes at the run of zeros, and so at their conjugates."""
    field, values, is_narrow_binary, erased, to_syndromes, base, _, syndromes, recurrence, scratch = decoding
    word, digits = to_syndromes.word, to_syndromes.out
    places, of_erasures, of_errors = scratch.places, scratch.of_erasures, recurrence.first
    erasures = _list_erasures(erased, places)
    if erasures > len(syndromes):
        return FAILED
    run(to_syndromes)
    if weight(digits) == 0:
        return 0
    _join_digits(digits, base, syndromes)

    # Times the locator polynomial of the erasures, the later syndromes are Forney's, in which only the errors show.
    clear(of_errors)
    of_erasures[0] = of_errors[0] = 1
    for number in range(erasures):
        negated_locator = times(field, values.p - 1, values.locators[places[number]])
        of_erasures[number + 1] = 0
        _times_factor(field, of_erasures, number + 1, negated_locator)
        _times_factor(field, syndromes, len(syndromes) - 1, negated_locator)

    errors = _locate_errors(decoding, erasures)
    if errors == FAILED:
        return FAILED
    if is_narrow_binary:
        for j in range(errors):
            word[places[j]] ^= 1
    elif not _subtract_values(field, values, word, syndromes, of_errors, errors, erasures, scratch):
        return FAILED
    return errors


class PackedDecoding(NamedTuple):
    decoding: AlgebraicDecoding  # narrow and binary, for a word with eight bits in each byte, the highest first
    left_out: int  # the first positions, which are zero and not in the word
    filling: int  # the bits of the last byte that are not in the word


@compiled_function
def decode_packed_bits(packed: PackedDecoding) -> int:
    """Decode one packed word."""
    decoding, left_out, filling = packed
    word, digits = decoding.to_syndromes.word, decoding.to_syndromes.out
    word[len(word) - 1] &= 255 << filling
    run(decoding.to_syndromes)
    if weight(digits) == 0:
        return 0
    _join_digits(digits, decoding.base, decoding.syndromes)
    clear(decoding.recurrence.first)
    decoding.recurrence.first[0] = 1
    errors = _locate_errors(decoding, signed(0))
    for j in range(errors):
        position = decoding.scratch.places[j] - left_out
        if position < 0:
            return FAILED
        word[position >> 3] ^= 128 >> (position & 7)
    return errors
