"""Building the Gray images of many skew cyclic codes, and dropping those with a light word.

`polynomials` is int64 room for the rows G, A, LEAST, SHARED and W, lowest degree first, and `degrees` has theirs.
"""

from typing import Any

import numpy as np

from .._support.checks import Array
from .arithmetic import KernelField, settle
from .integers import random_below
from .jit import helper, kernel
from .rows import copy_row, reduce_on
from .walk import Route, Walker, lightest_nearby

# g; a; the least w; and the residue generator of the subcode that a whole family shares; then w.
G, A, LEAST, SHARED, W = range(5)


@helper
def _multiply_out(factors: Array, sizes: Array, exponents: Array, p: int, out: Array) -> int:
    for i in range(len(out)):
        out[i] = i == 0
    degree = 0
    for number in range(len(factors)):
        for _ in range(exponents[number]):
            degree += sizes[number]
            for i in range(degree, -1, -1):
                total = 0
                for j in range(min(i, sizes[number]) + 1):
                    total += settle(KernelField(p), factors[number, j] * out[i - j])
                out[i] = settle(KernelField(p), total)
    return degree


@helper
def _image(
    polynomials: Array,
    degrees: Array,
    residue: Any,
    p: int,
    s: int,
    ell: int,
    matrix: Array,
    zero: Array,
) -> Any:
    """Write the images of u·x^i·a and of x^i*(residue + u·w), and return their number."""
    n, row = polynomials.shape[1] - 1, 0
    for shift in range(n - degrees[A]):
        copy_row(matrix, row, zero, 0)
        for i in range(degrees[A] + 1):
            for j in range(ell):
                matrix[row, (shift + i) * ell + j] = polynomials[A, i]
        row += 1
    scale = 1
    for shift in range(n - degrees[residue]):
        copy_row(matrix, row, zero, 0)
        for i in range(degrees[residue] + 1):
            value = settle(KernelField(p), scale * polynomials[W, i])
            for j in range(ell):
                matrix[row, (shift + i) * ell + j] = value
                value += polynomials[residue, i]
                value -= p if value >= p else 0
        row, scale = row + 1, settle(KernelField(p), scale * s)
    return row


@kernel
def next_survivor(
    factors: Array,
    sizes: Array,
    exponents: Array,
    members: Array,
    cursor: Array,
    setting: tuple[int, int, int],
    drawn: bool,
    threshold: int,
    rounds: int,
    polynomials: Array,
    degrees: Array,
    matrix: Array,
    multiples: Array,
    word: Array,
    columns: Array,
    pivots: Array,
) -> int:
    """Go on to the next code in which a short walk finds no word as light as `threshold`.

    Family f has the four rows exponents[f], and members[f] = (first, count). The digits of w/least
    are those of the member's number, or with `drawn` pseudo-random. `cursor` is (family, members done,
    a bound for the family). It returns a weight in that code, which is in `polynomials`, or 0 at the end.
    """
    p, s, ell = setting
    while cursor[0] < len(members):
        first, count = members[cursor[0], 0], members[cursor[0], 1]
        for row in range(W):
            degrees[row] = _multiply_out(factors, sizes, exponents[cursor[0], row], p, polynomials[row])
        while cursor[1] < count and cursor[2] > threshold:
            shared, number = cursor[1] < 0, first + cursor[1]
            cursor[1] += 1
            for i in range(polynomials.shape[1]):
                polynomials[W, i] = 0
            for place in range(0 if shared else degrees[A] - degrees[LEAST]):
                digit = random_below(p, (number << 17) + place) if drawn else number % p
                number = number if drawn else number // p
                for i in range(degrees[LEAST] + 1 if digit else 0):
                    polynomials[W, place + i] = settle(
                        KernelField(p),
                        polynomials[W, place + i] + digit * polynomials[LEAST, i],
                    )
            image = matrix[: _image(polynomials, degrees, SHARED if shared else G, p, s, ell, matrix, multiples)]
            reduce_on(KernelField(p), image, columns, 0, pivots, multiples)
            effort = min(rounds, 1 + count // 4) if shared else rounds
            weight = lightest_nearby(
                KernelField(p),
                Walker(image, multiples, word),
                Route(0, effort, True),
                cursor[2],
                threshold,
            )
            if shared:
                cursor[2] = weight
            elif weight > threshold:
                return np.int64(weight)  # type: ignore[return-value]
        cursor[0], cursor[1], cursor[2] = cursor[0] + 1, -1, len(columns)
    return 0
