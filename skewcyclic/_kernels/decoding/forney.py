"""Decoding one word at a time, where the zeros of the code are a run of elements of the field itself.

Position j has the locator X_j, and syndrome i is Σ Y_j·X_j^i over the errors, where Y_j is the error times a constant.
Polynomials are rows with the lowest degree first.

References:
    The source of galois.BCH.decode has the steps: Berlekamp–Massey, Chien's search and Forney's formula.
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.arithmetic import KernelField, inverse, minus, plus_product, times
from ..integers import signed, unsigned
from ..jit import inlined, kernel

FAILED = -1


class Positions(NamedTuple):
    """The first axis of each array is the position j."""

    locators: Array
    inverse_powers: Array  # [j, k] is X_j^−k
    weights: Array  # X_j times the error for which Y_j is 1


class LocatorScratch(NamedTuple):
    """int64 rows with an entry for each syndrome, and one more."""

    first: Array
    second: Array
    third: Array


@inlined
def coefficient(field: KernelField, f: Array, terms: int, syndromes: Array, degree: int) -> int:
    """That of x^degree in the product of the syndromes and the first `terms` of f."""
    total = 0
    for k in range(unsigned(min(terms, degree + 1))):
        total = plus_product(field, total, f[k], syndromes[unsigned(degree) - unsigned(k)])
    return total


@inlined
def _erasure_locator(field: KernelField, erased: Array, locators: Array, f: Array) -> int:
    """Write the product of 1 − X_j·x over the erased positions to f, and return their number, up to len(f)."""
    for k in range(len(f)):
        f[k] = 0
    f[0] = 1
    count = 0
    for j in range(len(erased)):
        if erased[j]:
            count += 1
            if count == len(f):
                break
            for k in range(count, 0, -1):
                f[k] = minus(field, f[k], times(field, locators[j], f[k - 1]))
    return count


@inlined
def shortest_recurrence(
    field: KernelField, syndromes: Array, erasures: int, stride: int, scratch: LocatorScratch
) -> int:
    """Berlekamp–Massey, from the erasures' locator in `scratch.first` to that of the errors too. Return its length.

    `previous` is the recurrence from before the length last grew, `gap` steps ago, and `scale` is −1/its discrepancy.
    A `stride` of 2 leaves out every second step, where those are known to find no discrepancy.
    """
    f, previous, spare = scratch
    length = previous_length = erasures
    for k in range(erasures + 1):
        previous[k] = f[k]
    gap, scale = 1 - stride, minus(field, 0, 1)
    step = erasures - stride
    while step + stride < len(syndromes):  # a range with this stride would take a division
        step += stride
        gap += stride
        discrepancy = coefficient(field, f, length + 1, syndromes, step)
        if discrepancy == 0:
            continue
        grows = 2 * length <= step + erasures
        if grows:
            for k in range(length + 1):
                spare[k] = f[k]
        factor = times(field, discrepancy, scale)
        shifted = f[gap:]
        for k in range(previous_length + 1):
            shifted[k] = plus_product(field, shifted[k], factor, previous[k])
        if grows:
            previous, spare = spare, previous
            previous_length, length = length, step + 1 + erasures - length
            gap, scale = 0, minus(field, 0, inverse(field, discrepancy))
    return length


@kernel
def find_locators(
    field: KernelField,
    syndromes: Array,
    erased: Array,
    positions: Positions,
    scratch: LocatorScratch,
    out: Array,
    counts: Array,
) -> None:
    """Write the locator polynomial of each word to `out`, and its length to `counts`, or else FAILED.

    The rows of `erased` are empty if there are no erasures.
    """
    for i in range(len(syndromes)):
        counts[i] = FAILED
        erasures = _erasure_locator(field, erased[i], positions.locators, scratch.first)
        if erasures > syndromes.shape[1]:
            continue
        length = shortest_recurrence(field, syndromes[i], erasures, signed(1), scratch)
        if 2 * length - erasures <= syndromes.shape[1]:
            counts[i] = length
            for k in range(length + 1):
                out[i, k] = scratch.first[k]


class Located(NamedTuple):
    """A row for each word."""

    syndromes: Array
    polynomials: Array  # the locator polynomial
    values: Array  # its value at each 1/X_j


@inlined
def _value(field: KernelField, f: Array, terms: int, powers: Array) -> int:
    total = 0
    for k in range(terms):
        total = plus_product(field, total, f[k], powers[k])
    return total


@kernel
def subtract_errors(
    field: KernelField,
    p: int,
    located: Located,
    positions: Positions,
    scratch: LocatorScratch,
    words: Array,
    counts: Array,
) -> None:
    """Correct each word whose locator f has as many roots as its length in `counts`, and mark the others as FAILED.

    By Forney's formula Y_j is −X_j·Ω/f′ at 1/X_j, where Ω is the start of the product of f and the syndromes.
    """
    roots, omega, derivative = scratch
    for i in range(len(words)):
        length, f, values = counts[i], located.polynomials[i], located.values[i]
        if length <= 0:
            continue
        found = 0
        for j in range(len(values)):  # with no branch; there are at most `length` roots, and room for one more
            roots[unsigned(found)] = j
            found += values[j] == 0
        if found != length:
            counts[i] = FAILED
            continue
        for k in range(length):
            omega[k] = coefficient(field, f, length, located.syndromes[i], k)
            derivative[k] = times(field, (k + 1) % p, f[k + 1])
        for j in roots[:length]:
            powers = positions.inverse_powers[j]
            slope = _value(field, derivative, length, powers)
            ratio = times(field, _value(field, omega, length, powers), inverse(field, slope))
            words[i, j] = plus_product(field, words[i, j], positions.weights[j], ratio)
