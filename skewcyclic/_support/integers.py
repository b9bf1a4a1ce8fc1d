"""Small facts about whole numbers."""

import functools
import itertools
import math
from collections.abc import Callable, Iterator, Mapping
from typing import TypeVar

T = TypeVar("T")


def ceil_div(numerator: int, denominator: int) -> int:
    """The quotient, rounded up."""
    return -(-numerator // denominator)


def round_up(number: int, step: int) -> int:
    """The least multiple of `step` that is at least `number`."""
    return ceil_div(number, step) * step


def digits_in_64_bits(base: int) -> int:
    """The most digits of this base that an unsigned 64-bit number holds."""
    return next(digits for digits in range(64, 0, -1) if base**digits <= 2**64)


def is_power_of_2(number: int) -> bool:
    return number.bit_count() == 1


def power_above(base: int, number: int) -> int:
    """The least of base, base², … that is greater than `number`."""
    power = base
    while power <= number:
        power *= base
    return power


@functools.lru_cache(2**16)
def gaussian_binomial(n: int, k: int, q: int) -> int:
    """The number of subspaces of the dimension k in GF(q)^n."""
    if not 0 <= k <= n:
        return 0
    return int(math.prod(q ** (n - i) - 1 for i in range(k)) // math.prod(q ** (i + 1) - 1 for i in range(k)))


def power_by_squaring(base: T, exponent: int, one: T, multiply: Callable[[T, T], T]) -> T:
    """A power under any associative product, by the bits of an exponent of 0 or more."""
    result = one
    for bit in f"{exponent:b}":
        result = multiply(result, result)
        if bit == "1":
            result = multiply(result, base)
    return result


def power_of_series(terms: Callable[[int], Mapping[int, int]], exponent: int) -> Iterator[int]:
    """The coefficients of B = A^e, without end. Comparing those of A·B′ = e·A′·B gives each from the ones before.

    Args:
        terms: For a degree, the coefficient of each positive power in A, at least up to that one. A starts with 1.
    """
    found = [1]
    for j in itertools.count(1):
        yield found[-1]
        found.append(sum((w * (exponent + 1) - j) * a * found[j - w] for w, a in terms(j).items() if w <= j) // j)
