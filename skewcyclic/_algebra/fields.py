"""The finite field F_q. All arithmetic on its elements, outside the kernels, is here.

An element is galois's integer for it, from 0 to q − 1. Words and matrices hold elements in the narrow unsigned type
`Field.dtype`, polynomials hold them as int64, and a single one is a Python int.
"""

import abc
import functools
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeGuard, TypeVar

import galois
import numpy as np

from .._kernels.arithmetic import KernelField
from .._support import checks
from .._support.arrays import add_modulo, subtract_modulo
from .._support.checks import Array, storage
from .._support.lazy import lazy
from .border import GaloisField, field_symbols, galois_field

Elements = TypeVar("Elements", int, Array)
Axis = int | tuple[int, ...] | None

# Floats hold every whole number below this.
_EXACT_IN_FLOATS = 2**53
# The error of an FFT is a small multiple of 2^−53·‖f‖·‖g‖. Below this bound on ‖f‖·‖g‖, rounding removes it.
_EXACT_IN_FFT = 2**42
# From this length of both factors, an FFT is faster than the direct product.
_FFT_FROM = 400


@dataclass(frozen=True)
class Field(abc.ABC):
    """A finite field. A kind of field supplies the abstract methods, and everything above works through them."""

    order: int

    @property
    @abc.abstractmethod
    def characteristic(self) -> int: ...

    @property
    @abc.abstractmethod
    def galois(self) -> GaloisField:
        """The class of users' arrays."""

    @property
    @abc.abstractmethod
    def kernel(self) -> KernelField:
        """The same field, as an argument of kernels."""

    @abc.abstractmethod
    def add(self, x: Elements, y: Elements | int) -> Elements: ...

    @abc.abstractmethod
    def subtract(self, x: Elements, y: Elements | int) -> Elements: ...

    @abc.abstractmethod
    def negate(self, x: Elements) -> Elements: ...

    @abc.abstractmethod
    def multiply(self, x: Elements, y: Elements | int) -> Elements:
        """The products, in the type of x."""

    @abc.abstractmethod
    def power(self, element: int, exponent: int) -> int:
        """The exponent may be negative."""

    @abc.abstractmethod
    def sum(self, x: Array, axis: Axis) -> Array: ...

    @abc.abstractmethod
    def matmul(self, x: Array, y: Array) -> Array:
        """x @ y, as int64."""

    @abc.abstractmethod
    def convolve(self, f: Array, g: Array) -> Array:
        """The int64 coefficients of f·g, or of each row of f times g. Neither may be empty."""

    @abc.abstractmethod
    def accumulator(self, terms: int) -> type[np.signedinteger[Any]]:
        """The narrowest type in which a kernel can add up this many products before it settles their sum."""

    @abc.abstractmethod
    def sign_representative(self, number: int) -> int:
        """One element of each pair ±c of nonzero elements, numbered from 1. The first is 1."""

    @lazy
    def dtype(self) -> np.dtype[Any]:
        return storage(self.order)

    @property
    def signs(self) -> int:
        """How many elements 1 and −1 are."""
        return 1 if self.characteristic == 2 else 2

    def from_integer(self, number: int) -> int:
        """The sum of `number` ones."""
        return number % self.characteristic

    def inverse(self, element: int) -> int:
        return self.power(element, -1)

    def scale(self, x: Array, factor: int) -> Array:
        """factor·x, which is x itself if the factor is 1."""
        return x if factor == 1 else self.multiply(x, factor)

    def powers(self, element: int, count: int) -> Array:
        """1, c, c², …, as `count` int64 entries."""
        result = np.ones(1, np.int64)
        while len(result) < count:
            following = self.multiply(result, self.power(element, len(result)))
            result = np.concatenate([result, following])
        return result[:count]

    def multiplicative_order(self, element: int) -> int:
        return next(int(e) for e in galois.divisors(self.order - 1) if self.power(element, e) == 1)

    def roots_of_unity(self, n: int) -> list[int]:
        """The elements with c^n = 1. They are a cyclic group of the order gcd(n, q − 1)."""
        count = math.gcd(n, self.order - 1)
        members = (self.power(element, (self.order - 1) // count) for element in range(1, self.order))
        generator = next(c for c in members if self.multiplicative_order(c) == count)
        return sorted(self.powers(generator, count).tolist())

    def read(self, value: object, name: str) -> Array:
        """A user's argument as a checked plain array. It may share memory with `value`."""
        return field_symbols(value, name, self.order)

    def __str__(self) -> str:
        return f"GF({self.order})"


def _is_narrow(x: object) -> TypeGuard[Array]:
    """Whether it is an unsigned array, whose type may be too narrow for a sum or a product."""
    return isinstance(x, np.ndarray) and x.dtype.kind == "u"


@dataclass(frozen=True)
class PrimeField(Field):
    """The integers modulo a prime below 2^31."""

    @property
    def characteristic(self) -> int:
        return self.order

    @property
    def galois(self) -> GaloisField:
        return galois_field(self.order)

    @lazy
    def kernel(self) -> KernelField:
        return KernelField(self.order)

    def add(self, x: Elements, y: Elements | int) -> Elements:
        if not isinstance(x, int) and _is_narrow(x):
            return add_modulo(x, np.asarray(y, x.dtype), self.order)
        return (x + y) % self.order

    def subtract(self, x: Elements, y: Elements | int) -> Elements:
        if not isinstance(x, int) and _is_narrow(x):
            return subtract_modulo(x, np.asarray(y, x.dtype), self.order)
        return (x - y) % self.order

    def negate(self, x: Elements) -> Elements:
        if isinstance(x, int):
            return -x % self.order
        return np.asarray((self.order - x) * (x != 0), x.dtype)

    def multiply(self, x: Elements, y: Elements | int) -> Elements:
        p = self.order
        if not isinstance(x, int) and _is_narrow(x):
            wide = storage(p * p)
            products = x.astype(wide, copy=False) * np.asarray(y, wide)
            return np.asarray(products - products // p * p, x.dtype)  # NumPy vectorizes //, but not %
        return x * y % p

    def power(self, element: int, exponent: int) -> int:
        return pow(element, exponent, self.order)

    def sum(self, x: Array, axis: Axis) -> Array:
        return np.asarray(x.sum(axis, np.int64) % self.order)

    def matmul(self, x: Array, y: Array) -> Array:
        top_x = int(x.max(initial=0))
        top_y = int(y.max(initial=0))
        if top_x * top_y * x.shape[-1] >= _EXACT_IN_FLOATS:
            return self._in_halves(self.matmul, x, y)
        product = x.astype(np.float64) @ y.astype(np.float64)
        return np.asarray(product.astype(np.int64) % self.order)

    def convolve(self, f: Array, g: Array) -> Array:
        if int(f.max()) * int(g.max()) * math.sqrt(f.shape[-1] * len(g)) > _EXACT_IN_FFT:
            return self._in_halves(self.convolve, f, g)
        if f.ndim == 1 and min(len(f), len(g)) < _FFT_FROM:
            product = np.convolve(f.astype(np.float64), g.astype(np.float64))
        else:
            length = f.shape[-1] + len(g) - 1
            size = 1 << length.bit_length()
            spectrum = np.fft.rfft(f, size) * np.fft.rfft(g, size)
            product = np.rint(np.fft.irfft(spectrum, size)[..., :length])
        return product.astype(np.int64) % self.order

    def _in_halves(self, product: Callable[[Array, Array], Array], x: Array, y: Array) -> Array:
        """A product too large for floats, by (high·2^b + low)·y = 2^b·(high·y) + low·y on the larger factor."""
        top_x = int(x.max())
        top_y = int(y.max())
        bits = max(top_x, top_y).bit_length() // 2
        mask = (1 << bits) - 1
        if top_x >= top_y:
            high = product(x >> bits, y)
            low = product(x & mask, y)
        else:
            high = product(x, y >> bits)
            low = product(x, y & mask)
        return np.asarray(((high << bits) + low) % self.order)

    def accumulator(self, terms: int) -> type[np.signedinteger[Any]]:
        return np.int16 if terms * self.order**2 < 2**15 else np.int64

    def sign_representative(self, number: int) -> int:
        return number


@functools.cache
def prime_field(p: int) -> Field:
    return PrimeField(p)


def check_prime(p: object, name: str = "p") -> Field:
    """The field that a user's prime stands for."""
    number = checks.integer(p, name)
    if not 2 <= number < 2**31 or not galois.is_prime(number):
        raise ValueError(f"Argument '{name}' must be a prime below 2^31, not {number}.")
    return prime_field(number)
