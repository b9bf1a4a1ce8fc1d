"""The border with galois: its prime fields, and arrays on their way in and out."""

import functools
import math
import threading
from typing import Any, TypeAlias

import galois
import numpy as np

from .._support import checks
from .._support.checks import Array

Field: TypeAlias = type[galois.FieldArray]

# galois compiles through module globals and flips a flag on the field class while it computes,
# so only one of our threads may be inside it.
GALOIS_LOCK = threading.RLock()


def check_prime(p: object, name: str = "p") -> int:
    number = checks.integer(p, name)
    if not 2 <= number < 2**31 or not galois.is_prime(number):
        raise ValueError(f"Argument '{name}' must be a prime below 2^31, not {number}.")
    return number


@functools.cache
def prime_field(p: int) -> Field:
    """`galois.GF(p)`, without the second or two that galois spends on compiling one self-check."""
    with GALOIS_LOCK:
        if any(getattr(field, "order", None) == p for field in galois.FieldArray.__subclasses__()):
            return galois.GF(p)  # it may be the user's, and keeps its mode
        field = galois.GF(p, compile="python-calculate")
        field.compile("auto")
        return field


def field_symbols(value: Any, name: str, p: int) -> Array:
    """`value` as a plain array over F_p. It may share memory with `value`."""
    _check_field(value, name, p)
    return checks.symbols(value, name, p)


def _check_field(value: Any, name: str, p: int) -> None:
    if isinstance(value, galois.FieldArray) and type(value).order != p:
        raise TypeError(f"Argument '{name}' must be over GF({p}), not over {type(value).name}.")
    if isinstance(value, list | tuple) and not set(map(type, value)) <= {int}:
        for item in value:
            _check_field(item, name, p)


def field_array(array: Array, field: Field) -> galois.FieldArray:
    """A galois view of valid entries of the field's own type."""
    if array.flags.c_contiguous and array.size and array.dtype != object:
        # A view would make galois read every entry again, which takes as long as encoding.
        return np.ndarray.__new__(field, array.shape, array.dtype, array)
    return array.view(field)


def frozen(array: Array) -> Array:
    """A copy that nobody can make writable."""
    return np.frombuffer(array.tobytes(), array.dtype).reshape(array.shape)


def powers(base: int, count: int, p: int) -> Array:
    """1, base, base², … modulo p, as `count` int64 entries."""
    result = np.ones(1, np.int64)
    while len(result) < count:
        result = np.concatenate([result, result * pow(base, len(result), p) % p])
    return result[:count]


def multiplicative_order(s: int, p: int) -> int:
    return next(int(e) for e in galois.divisors(p - 1) if pow(s, e, p) == 1)


def roots_of_unity(n: int, p: int) -> list[int]:
    """The s in 1..p−1 with s^n = 1."""
    count = math.gcd(n, p - 1)
    candidates = (pow(base, (p - 1) // count, p) for base in range(1, p))
    return sorted(powers(next(s for s in candidates if multiplicative_order(s, p) == count), count, p).tolist())
